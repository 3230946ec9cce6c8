//! From the coordinates of the free parameters to scenarios, and to their curve at the times of the data.

use super::column::{ColumnSolver, Conductances, WeightedScenarios, quantity_of};
use super::parameter::{FreeParameter, JoinedFields, Kind, Stage};
use super::releases::release_times;
use super::spline::{Grid, Spline};
use super::time_range::TimeRange;
use crate::fit::data::Samples;
use crate::fit::options::FitOptions;
use crate::numbers::extreme;
use std::sync::Arc;
use synapse_model::{Error, Monitor, Result, Scenario};

/// Up to this many rows, the model is solved at each of them.
const MAX_SOLVED_ROWS: usize = 2000;
/// Below one, a count continues the line from two to one, which loses its digits near 0.
const MIN_COUNT: f64 = 1e-3;

/// A scenario with free parameters, whose curve can be had for any of their coordinates.
pub struct Model {
    pub free: Vec<FreeParameter>,
    pub solver: ColumnSolver,
    pub range: TimeRange,
    /// The starting scenario, without the outputs that are not fitted.
    pub start: Scenario,
    /// The dense curve of the start, if the rows are read from dense curves.
    pub start_response: Option<Arc<Spline>>,
    start_conductances: Option<Arc<Conductances>>,
    /// Whether the rows are read from dense curves.
    is_dense: bool,
}

/// The model's values at the rows of the data, before any scale or baseline.
#[derive(Clone)]
pub struct Curve {
    pub values: Vec<f64>,
    /// The value before any release.
    pub rest: f64,
    /// The dense curve from which the values were read, before its shift.
    pub response: Option<Arc<Spline>>,
    /// Those from which a cell made that curve.
    conductances: Option<Arc<Conductances>>,
}

impl Model {
    pub fn new(
        scenario: &Scenario,
        column: &str,
        samples: &Samples,
        options: &FitOptions,
        acting: &JoinedFields,
    ) -> Result<Self> {
        let free = FreeParameter::all(scenario, options, acting, quantity_of(scenario, column)?)?;
        let varies_cell = free.iter().any(|free| free.changes(Stage::Recording) && !free.needs_solution());
        let solver = ColumnSolver::new(scenario, column, options, varies_cell)?;
        if samples.span()[1] <= 0.0 && !options.onset {
            let remedy = "count time from the release, or add --onset";
            return Err(Error::invalid("the data", "have no time after 0", remedy));
        }
        let releases = release_times(scenario)?;
        let is_between_rows = free.iter().any(FreeParameter::is_time) || options.filter.is_some() || solver.uses_cell();
        let range = if free.iter().any(FreeParameter::is_shift) {
            TimeRange::for_shifts(samples, &releases, !options.onset)
        } else if is_between_rows {
            TimeRange::for_moving_releases(samples, &releases)
        } else {
            TimeRange::for_fixed_releases(samples, &releases)
        };
        let start = solver.without_other_outputs(scenario);
        let is_dense = is_between_rows
            || samples.times.len() > MAX_SOLVED_ROWS.max(Grid::size(&releases, range.end, range.resolution));
        Ok(Self { free, solver, range, start, start_response: None, start_conductances: None, is_dense })
    }

    /// Finds the dense curve of the start, if one is needed, and measures the free times by its rise.
    pub fn solve_start(&mut self, samples: &Samples, monitor: Monitor<'_>) -> Result<()> {
        if self.is_dense {
            let (response, conductances) =
                self.solver.dense(self.scenarios(&self.origin())?, None, &self.range, monitor)?;
            let rise = self.range.rise_time(&response, samples);
            self.free.iter_mut().for_each(|free| free.set_time_unit(rise));
            (self.start_response, self.start_conductances) = (Some(Arc::new(response)), conductances);
        }
        Ok(())
    }

    /// The coordinates of the start.
    pub fn origin(&self) -> Vec<f64> {
        vec![0.0; self.free.len()]
    }

    /// The time by which the whole curve is moved.
    pub fn shift(&self, coordinates: &[f64]) -> f64 {
        self.shift_by(coordinates, FreeParameter::is_shift)
    }

    /// The part of that time which is due to `--onset`, and which [`Model::applied`] leaves out.
    pub fn onset_shift(&self, coordinates: &[f64]) -> f64 {
        self.shift_by(coordinates, |free| free.kind == Kind::Onset)
    }

    fn shift_by(&self, coordinates: &[f64], counts: impl Fn(&FreeParameter) -> bool) -> f64 {
        self.free.iter().zip(coordinates).filter(|(free, _)| counts(free)).map(|(free, at)| free.unit * at).sum()
    }

    /// A scenario with the values at these coordinates, apart from the onset. Counts are rounded.
    pub fn applied(&self, scenario: &Scenario, coordinates: &[f64]) -> Result<Scenario> {
        let mut scenario = scenario.clone();
        for (free, &coordinate) in self.free.iter().zip(coordinates).filter(|(free, _)| free.kind != Kind::Onset) {
            free.apply(&mut scenario, coordinate)?;
        }
        Ok(scenario)
    }

    /// Refuses coordinates outside the valid range, with the limit that they pass.
    pub fn validate(&self, coordinates: &[f64]) -> Result<()> {
        for (free, &coordinate) in self.free.iter().zip(coordinates) {
            if free.is_shift() && self.shift(coordinates) < self.range.earliest_shift {
                let problem = "puts the release more than half the data's length before them";
                return Err(Error::invalid(free.path(), problem, "include the rise of the response"));
            }
            if free.parameter.is_count() && free.value(coordinate) < MIN_COUNT {
                return Err(Error::invalid(free.path(), "is next to 0", "check the sign and the size of the data"));
            }
        }
        self.applied(&self.start, coordinates)?.validate()?;
        // Rounding may have hidden that a count is too large.
        if self.free.iter().any(|free| free.parameter.is_count()) {
            self.scenarios(coordinates)?.iter().try_for_each(|(_, scenario)| scenario.validate())?;
        }
        Ok(())
    }

    /// The scenarios to solve. Where a count must be whole, the curve is linear between its whole neighbours.
    fn scenarios(&self, coordinates: &[f64]) -> Result<WeightedScenarios> {
        let (mut below, mut counts) = (self.start.clone(), Vec::new());
        for (free, &coordinate) in self.free.iter().zip(coordinates).filter(|(free, _)| !free.is_shift()) {
            let value = free.value(coordinate);
            let whole = if free.is_whole { value.floor().max(1.0) } else { value };
            free.parameter.set(&mut below, whole)?;
            counts.extend((whole != value).then_some((&free.parameter, whole + 1.0, value - whole)));
        }
        let mut scenarios = vec![(1.0 - counts.iter().map(|(.., weight)| weight).sum::<f64>(), below)];
        for (parameter, above, weight) in counts {
            let mut scenario = scenarios[0].1.clone();
            parameter.set(&mut scenario, above)?;
            scenarios.push((weight, scenario));
        }
        Ok(scenarios)
    }

    /// The dense curve, before the shift.
    pub fn response(&self, coordinates: &[f64], range: &TimeRange, monitor: Monitor<'_>) -> Result<Spline> {
        Ok(self.solver.dense(self.scenarios(coordinates)?, None, range, monitor)?.0)
    }

    /// The curve at these coordinates. It reuses each stage of the start, or of a `known` curve with its coordinates,
    /// that no differing parameter changes.
    pub fn curve(
        &self,
        coordinates: &[f64],
        times: &[f64],
        known: Option<(&[f64], &Curve)>,
        monitor: Monitor<'_>,
    ) -> Result<Curve> {
        let Some(start_response) = &self.start_response else {
            let (rest, values) = self.solver.at(self.scenarios(coordinates)?, times, monitor)?;
            return Ok(Curve { values, rest, response: None, conductances: None });
        };
        let origin = self.origin();
        let known = known.and_then(|(other, curve)| Some((other, curve.response.as_ref()?, &curve.conductances)));
        let sharing = |stage: Stage| {
            known.into_iter().chain([(&origin[..], start_response, &self.start_conductances)]).find(|(other, ..)| {
                (0..other.len()).all(|index| !self.free[index].changes(stage) || other[index] == coordinates[index])
            })
        };
        let (response, conductances) = match sharing(Stage::Recording) {
            Some((_, response, conductances)) => (Arc::clone(response), conductances.clone()),
            None => {
                let solved = sharing(Stage::Solution).and_then(|(.., conductances)| conductances.clone());
                let (response, conductances) =
                    self.solver.dense(self.scenarios(coordinates)?, solved, &self.range, monitor)?;
                (Arc::new(response), conductances)
            }
        };
        let shift = self.shift(coordinates);
        let values = response.at(times.iter().map(|time| time - shift));
        Ok(Curve { values, rest: response.rest, response: Some(response), conductances })
    }

    /// Whether the curve stays within the solver's tolerance of its resting value at every row that counts.
    pub fn is_below_tolerance(&self, curve: &Curve, samples: &Samples) -> bool {
        let peak = curve.response.as_ref().map_or(0.0, |response| response.amplitude());
        let amplitude = extreme(samples.counted_rows().map(|row| curve.values[row] - curve.rest));
        amplitude.abs() <= self.solver.absolute_tolerance(peak)
    }
}
