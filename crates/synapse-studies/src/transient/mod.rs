//! The whole response of a synapse, from its first release until it has settled, whatever `times` says.

mod grid;
mod overlap;
mod scales;
mod stimuli;

pub(crate) use overlap::Overlap;
pub(crate) use stimuli::{LEAD, Stimulus, events, stimuli};

use crate::curve::{Curve, is_jump};
use crate::shape::Deflection;
use crate::solve::{all_pulses, without_probes};
use crate::{Method, SolveOptions, solve};
use grid::grid;
use scales::Scales;
use std::rc::Rc;
use stimuli::onsets;
use synapse_green::Response;
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Monitor, Output, Quantity, Result, Scenario, Table, Times, columns};

/// The default tolerances of the series and of the mean field.
const SERIES_TOLERANCE: f64 = 1e-9;
const MEAN_FIELD_TOLERANCE: f64 = 1e-3;
/// What interpolation leaves of the accuracy of the series.
const INTERPOLATION_ERROR: f64 = 1e-5;

pub(crate) struct Transient<'a> {
    /// Those columns that were asked for and that the scenario has.
    curves: Vec<(String, Curve<'a>)>,
    pub stimuli: Vec<Stimulus>,
    pub scales: Scales,
    /// For each column among which the molecules are shared. Empty where a mean field has not settled.
    final_shares: Vec<(String, f64)>,
    /// The time after which a release is all but forgotten. Absent if molecules stay for good.
    pub clearance_time: Option<f64>,
}

/// A scenario with only the probes, states and jitter that some of its columns need.
struct Request {
    scenario: Scenario,
    options: SolveOptions,
    outputs: Vec<Output>,
}

impl Request {
    fn new(scenario: &Scenario, curves: &[&str], tolerance: Option<f64>) -> Result<Self> {
        scenario.validate_for(scenario.solver())?;
        let mut outputs = scenario.outputs(true);
        outputs.retain(|output| curves.contains(&output.name.as_str()));
        let asks_for = |quantity| outputs.iter().any(|output| output.quantity == quantity);
        let mut probed = without_probes(scenario);
        if asks_for(Quantity::Concentration) {
            probed.probe = scenario.probe;
        }
        if asks_for(Quantity::OutsideConcentration) {
            probed.neuropil = scenario.neuropil;
        }
        if !asks_for(Quantity::Recorded) && !asks_for(Quantity::Potential) {
            // It spreads only what the cell records, so other columns need no early start.
            probed.cell.iter_mut().for_each(|cell| cell.jitter = 0.0);
        }
        probed.probes.retain(|probe| curves.contains(&columns::probe(&probe.name).as_str()));
        let mut options = SolveOptions::with_tolerance(tolerance);
        options.states = outputs.iter().any(|output| matches!(output.quantity, Quantity::State(..)));
        Ok(Self { scenario: probed, options, outputs })
    }

    /// The rows at ascending `times`, which may begin before 0.
    fn solve_at(&self, times: &[f64], monitor: Monitor<'_>) -> Result<Table> {
        let (mut sampled, delay) = (self.scenario.clone(), (-times[0]).max(0.0).ceil());
        if delay > 0.0 {
            stimuli::postpone(&mut sampled, delay)?;
        }
        // The last instant before a jump must not be rounded onto it.
        let later = |row: usize| match times.get(row + 1) {
            Some(next) if delay > 0.0 && is_jump(times[row], *next) => (next + delay).next_down(),
            _ => times[row] + delay,
        };
        sampled.times = Times::At((0..times.len()).map(later).collect());
        Ok(solve(&sampled, &self.options, monitor)?.table)
    }

    /// The value of a column before any release, given its `first` one, at which it may have jumped already.
    fn rest(&self, output: &Output, first: f64) -> f64 {
        match output.quantity {
            quantity if quantity.is_concentration() => self.scenario.ambient / MILLIMOLAR,
            _ if output.is_share => 0.0,
            _ => first,
        }
    }
}

impl<'a> Transient<'a> {
    /// Follows a scenario to its end, for these `curves`. Those of the series are exact at any time,
    /// unless one of the `probes` is among them.
    pub fn new(scenario: &Scenario, curves: &[&str], tolerance: Option<f64>, monitor: Monitor<'a>) -> Result<Self> {
        // The series of a region costs much at the very short times that a search would ask for.
        let has_region = scenario.probes.iter().any(|probe| curves.contains(&columns::probe(&probe.name).as_str()));
        if Method::of(scenario) == Method::Series && !has_region {
            Self::exact(Request::new(scenario, curves, tolerance)?, monitor)
        } else {
            Self::interpolated(scenario, curves, tolerance, None, monitor)
        }
    }

    fn exact(request: Request, monitor: Monitor<'a>) -> Result<Self> {
        let request = Rc::new(request);
        let Request { scenario, options, outputs } = &*request;
        let (pulses, scales) = (all_pulses(scenario)?, Scales::linear(scenario)?);
        let earliest = 0.1 * scales.fastest;
        // A probe near a release peaks before anything else has begun.
        let has_probe = outputs.iter().any(|output| output.quantity.is_concentration());
        let grid =
            grid(&onsets(scenario)?, if has_probe { scales.lags } else { [earliest, scales.lags[1]] }, 10.0, None)?;
        let response = Rc::new(Response::new(&without_probes(scenario), &options.series(), earliest)?);
        let final_shares: Vec<_> =
            response.final_shares().into_iter().map(|(name, share)| (name.to_owned(), share)).collect();

        let tolerance = options.tolerance.unwrap_or(SERIES_TOLERANCE);
        let curve = |output @ Output { name, .. }: &Output| {
            let (column, rest) = (name.clone(), request.rest(output, 0.0));
            let (request, response) = (request.clone(), response.clone());
            let Some((_, share)) = final_shares.iter().find(|(count, _)| count == name) else {
                let probe = move |times: &[f64]| Ok(request.solve_at(times, monitor)?.numbers(&column)?.to_vec());
                return Ok((name.clone(), Curve::exact(rest, &grid, Box::new(probe), tolerance)?));
            };
            let largest = pulses.iter().map(|pulse| pulse.molecules).fold(0.0, f64::max);
            let count = move |times: &[f64]| response.curve(&column, times);
            let mut curve = Curve::exact(rest, &grid, Box::new(count), tolerance * largest)?;
            if scales.decay_rate.is_none() && scenario.release.store.is_none() {
                // No grid reaches the end of a power law.
                curve.limit = Some(share * pulses.iter().map(|pulse| pulse.molecules).sum::<f64>());
            }
            Ok((name.clone(), curve))
        };
        let curves = outputs.iter().map(curve).collect::<Result<_>>()?;
        let lets_go = scenario.postsynapse.unbinding() > 0.0 || scenario.binding() == 0.0;
        let [first_place, last_place] = scenario.release.delays_of_places();
        let clearance_time = match scales.decay_rate {
            _ if !lets_go => None,
            Some(rate) => (rate > 0.0).then(|| grid[0] + (last_place - first_place) + 1000f64.ln() * scales.slowest),
            None => end_of_tail(&grid, &response.curve(columns::BOUND, &grid)?),
        };
        Ok(Self { curves, stimuli: stimuli(scenario)?, scales, final_shares, clearance_time })
    }

    /// Like [`Transient::new`], but solves only once, whatever the method. It stops before `end`, if that is given,
    /// which is one of the later [`events`].
    pub fn interpolated(
        scenario: &Scenario,
        curves: &[&str],
        tolerance: Option<f64>,
        end: Option<f64>,
        monitor: Monitor<'_>,
    ) -> Result<Self> {
        let request = Request::new(scenario, curves, tolerance)?;
        let (scenario, onsets) = (&request.scenario, onsets(&request.scenario)?);
        let (scales, accuracy) = if Method::of(scenario) == Method::Series {
            (Scales::linear(scenario)?, INTERPOLATION_ERROR.max(tolerance.unwrap_or(0.0)))
        } else {
            (Scales::mean_field(scenario)?, tolerance.unwrap_or(MEAN_FIELD_TOLERANCE))
        };
        let grid = grid(&onsets, scales.lags, 40.0, end)?;
        let (table, last) = (request.solve_at(&grid, monitor)?, grid.len() - 1);
        let halfway = grid.partition_point(|time| *time < onsets[onsets.len() - 1].midpoint(grid[last]));
        let halfway = halfway.saturating_sub(1);
        let curve = |output: &Output| {
            let values = table.numbers(&output.name)?;
            let rest = request.rest(output, values[0]);
            let mut curve = Curve::interpolated(rest, &grid, values, accuracy.min(MEAN_FIELD_TOLERANCE));
            let (extreme, settled) = (curve.extreme_from(rest), accuracy.max(MEAN_FIELD_TOLERANCE));
            curve.is_whole = end.is_none();
            curve.still_grows = curve.is_whole
                && values[last] == extreme
                && (extreme - values[halfway]).abs() > (settled * (extreme - rest).abs()).max(curve.resolution);
            Ok((output.name.clone(), curve))
        };
        let curves = request.outputs.iter().map(curve).collect::<Result<_>>()?;

        let shares = scenario.outputs(false).into_iter().filter(|output| output.is_share);
        let counts = shares.map(|share| Ok((table.numbers(&share.name)?, share.name))).collect::<Result<Vec<_>>>()?;
        // A store decides only as it goes how many molecules are released.
        let total: f64 = counts.iter().map(|(values, _)| values[last]).sum();
        let is_settled =
            total > 0.0 && counts.iter().all(|(values, _)| (values[last] - values[halfway]).abs() <= accuracy * total);
        let final_shares =
            counts.into_iter().filter(|_| is_settled).map(|(values, name)| (name, values[last] / total)).collect();

        let clearance_time = match scenario.neuropil {
            Some(_) => end_of_tail(&grid, table.numbers(columns::BOUND)?),
            None if scenario.application.is_some() => None,
            None => emptied_at(&grid, &table, total)?,
        };
        Ok(Self { curves, stimuli: stimuli(scenario)?, scales, final_shares, clearance_time })
    }

    pub fn curve(&self, column: &str) -> Option<&Curve<'a>> {
        self.curves.iter().find(|(name, _)| name == column).map(|(_, curve)| curve)
    }

    /// The response of a column to the stimulus with this index.
    pub fn pulse(&self, column: &str, index: usize) -> Result<Option<Deflection<'_>>> {
        let next = self.stimuli.get(index + 1).map(|next| next.start);
        let pulse = self.curve(column).zip(self.stimuli.get(index));
        pulse.map(|(curve, stimulus)| Deflection::between(curve, stimulus.start, next)).transpose()
    }

    /// What its early start does to that [pulse](Transient::pulse).
    pub fn overlap(&self, column: &str, index: usize) -> Result<Overlap> {
        let curve = self.curve(column).filter(|_| index < self.stimuli.len());
        curve.map_or(Ok(Overlap::Negligible), |curve| Overlap::of(curve, &self.stimuli, index))
    }

    /// It is 0 for a way out that the scenario does not have.
    pub fn final_share(&self, column: &str) -> Option<f64> {
        let share = self.final_shares.iter().find(|(name, _)| name == column).map_or(0.0, |(_, share)| *share);
        (!self.final_shares.is_empty()).then_some(share)
    }
}

/// The time after which under a thousandth of the molecules are still free, bound or in the vesicle. A few receptors
/// can all be taken by fewer than that, so `bound` must also have fallen from its own peak.
fn emptied_at(grid: &[f64], table: &Table, total: f64) -> Result<Option<f64>> {
    let (free, bound, last) = (table.numbers(columns::FREE)?, table.numbers(columns::BOUND)?, grid.len() - 1);
    let peak = bound.iter().copied().fold(0.0, f64::max);
    let is_occupied = |&row: &usize| {
        let waiting = table.column(columns::VESICLE).and_then(|vesicle| vesicle.get(row)).unwrap_or(0.0);
        free[row] + bound[row] + waiting > 1e-3 * total || bound[row] > if row == last { 1e-3 } else { 0.1 } * peak
    };
    Ok(grid.get((0..=last).rev().find(is_occupied).map_or(0, |row| row + 1)).copied())
}

/// Twice the time after which a hundredth of the area under `bound` is left. In a neuropil the faint tails of many
/// releases add up, so it is their area that counts and not their height.
fn end_of_tail(grid: &[f64], bound: &[f64]) -> Option<f64> {
    let peak = bound.iter().copied().fold(0.0, f64::max);
    // Rounding errors would add up too.
    let height = |row: usize| if bound[row] > 1e-8 * peak { bound[row] } else { 0.0 };
    let area = |row: usize| height(row - 1).midpoint(height(row)) * (grid[row] - grid[row - 1]);
    let (whole, mut left) = ((1..grid.len()).map(area).sum::<f64>(), 0.0);
    let end = (1..grid.len()).rev().find(|&row| {
        left += area(row);
        left > 0.01 * whole
    });
    (bound[grid.len() - 1] <= 1e-3 * peak).then(|| 2.0 * grid[end.unwrap_or(0)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_before_0_show_the_rest_and_leave_the_later_rows_as_they_were() {
        let fields = "(cleft: (radius: 0.16), neuropil: (), neighbours: [(distance: 0.3, times: At([50]))])";
        let request = Request::new(&Scenario::from_ron(fields).unwrap(), &[], None).unwrap();
        let bound =
            |times: &[f64]| request.solve_at(times, Monitor::none()).unwrap().numbers(columns::BOUND).unwrap().to_vec();
        let (early, plain) = (bound(&[-400.0, 300.0]), bound(&[300.0]));
        assert!(early[0] == 0.0 && (early[1] - plain[0]).abs() < 1e-6 * plain[0], "{early:?}, {plain:?}");
    }
}
