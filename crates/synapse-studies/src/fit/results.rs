//! The fitted scenario and the tables of a fit.

use super::model::{Completed, Kind, TimeRange, release_times, shift_releases, whole_count};
use super::objective::{Objective, Position};
use super::options::FitOptions;
use super::outcome::{Estimate, Fit};
use super::problem::{Point, Problem, unless_failed};
use crate::numbers::sum_of_squares;
use std::sync::Arc;
use synapse_model::{Monitor, Number, Parameter, Result, Scenario, Table, Values, columns};

/// The even steps across the data at which the fitted curve is drawn.
const DRAWN_STEPS: u32 = 200;
/// Rounding a count is warned of where it changes it by more than this fraction, and more than its standard error.
const WARNED_ROUNDING: f64 = 0.01;

/// The scenario with the fitted values, and a warning if it cannot hold the fitted onset.
pub fn fitted_scenario(problem: &Problem<'_>, point: &Point) -> Result<(Scenario, Option<String>)> {
    let mut scenario = problem.model.applied(&problem.experiment.start.scenario, &point.coordinates)?;
    let shift = problem.model.onset_shift(&point.coordinates);
    let lag = if problem.options.onset { shift_releases(&mut scenario, shift)? } else { 0.0 };
    let warning = (lag > 0.0).then(|| {
        format!(
            "the release comes before time 0, which a scenario cannot hold: the fitted one runs {} µs behind the data",
            Number(lag).rounded(4)
        )
    });
    Ok((scenario, warning))
}

/// `common` with the shared values, in each of their fields that it has.
fn with_shared_values(common: &Scenario, objective: &Objective<'_>, position: &Position) -> Result<Scenario> {
    let (mut scenario, mut onset) = (common.clone(), None);
    for (problem, places) in objective.problems.iter().zip(&objective.places) {
        for (free, &place) in problem.model.free.iter().zip(places).filter(|own| objective.unknowns[*own.1].is_shared) {
            let value = free.held_value(position.coordinates[place]);
            if free.kind == Kind::Onset {
                onset = Some(value).filter(|_| common.application.is_none());
                continue;
            }
            for field in free.parameter.fields().iter().filter_map(|field| Parameter::new(common, field).ok()) {
                field.set(&mut scenario, value)?;
            }
        }
    }
    if let Some(shift) = onset.map(|delay| delay - scenario.release.delay) {
        shift_releases(&mut scenario, shift)?;
    }
    // One value may be valid only beside another, as a place is in a wider cleft.
    scenario.validate().map(|()| scenario)
}

/// The fits of several conditions as one, whose scenario is `common` with the shared values. Its warning says if that
/// cannot hold them.
pub fn joined(
    common: &Scenario,
    objective: &Objective<'_>,
    position: &Position,
    options: &FitOptions,
    conditions: Vec<Fit>,
) -> Result<(Fit, Option<String>)> {
    let start = Completed::new(common, options.free.iter().map(|path| path.trim())).scenario;
    let (scenario, warning) = match with_shared_values(&start, objective, position) {
        Ok(scenario) => (scenario, None),
        Err(error) => {
            let warning = format!(
                "the fitted scenario keeps its starting values, and only the scenario of each condition in JSON holds \
                 the fit, since with the shared values alone {error}"
            );
            (start, Some(warning))
        }
    };
    let mut table = Table::new();
    let names = conditions.iter().flat_map(|fit| vec![fit.name.clone().unwrap_or_default(); fit.table.rows()]);
    table.push("condition", Values::Text(names.collect()))?;
    for name in [columns::TIME, "data", "fit", "residual"] {
        table.push(name, conditions.iter().map(|fit| fit.table.numbers(name)).collect::<Result<Vec<_>>>()?.concat())?;
    }
    let empty = Fit::empty(conditions[0].column.clone(), conditions[0].method, scenario);
    let fit = Fit {
        weighted: conditions.iter().any(|fit| fit.weighted),
        residual_rms: (sum_of_squares(table.numbers("residual")?) / table.rows() as f64).sqrt(),
        reduced_chi_squared: conditions
            .iter()
            .map(|fit| fit.reduced_chi_squared * fit.table.rows() as f64)
            .sum::<f64>()
            / table.rows() as f64,
        lack_of_fit: conditions.iter().filter_map(|fit| fit.lack_of_fit).reduce(f64::max),
        table,
        conditions,
        ..empty
    };
    Ok((fit, warning))
}

/// A warning for each count that the fitted scenario cannot hold well enough.
pub fn rounding_warnings(objective: &Objective<'_>, estimates: &[Estimate]) -> Vec<String> {
    let counts = (0..objective.unknowns.len())
        .map(|index| objective.free(index))
        .zip(estimates)
        .filter(|(free, _)| free.parameter.is_count());
    let warning = |(_, Estimate { name, value, standard_error, .. }): (_, &Estimate)| {
        let whole = whole_count(*value);
        ((whole - value).abs() > standard_error.unwrap_or(0.0).max(WARNED_ROUNDING * value)).then(|| {
            format!("{name} comes out as {value:.3}, and the fitted scenario has {whole}, so its curve is not the fitted one")
        })
    };
    counts.filter_map(warning).collect()
}

/// The data, the fit and the residual at each fitted row.
pub fn fitted_rows(problem: &Problem<'_>, point: &Point) -> Result<Table> {
    let samples = &problem.samples;
    let fitted: Vec<_> = point.curve.values.iter().map(|value| point.terms.apply(*value)).collect();
    let residuals = samples.values.iter().zip(&fitted).map(|(value, fitted)| value - fitted).collect();
    table(samples.times.clone(), [("data", samples.values.clone()), ("fit", fitted), ("residual", residuals)])
}

/// The fitted curve at even steps across the data and wherever it bends; or at the rows, if it cannot be had so.
pub fn drawn_curve(problem: &Problem<'_>, point: &Point, monitor: Monitor<'_>) -> Result<Table> {
    let Problem { model, samples, .. } = problem;
    let response = match &point.curve.response {
        Some(response) => Some(Arc::clone(response)),
        None => {
            let range = TimeRange::for_moving_releases(samples, &release_times(&model.start)?);
            unless_failed(model.response(&point.coordinates, &range, monitor))?.map(Arc::new)
        }
    };
    let (times, curve) = match response {
        None => (samples.times.clone(), point.curve.values.clone()),
        Some(response) => {
            let ([first, last], shift) = (samples.span(), model.shift(&point.coordinates));
            let bends =
                response.pieces.iter().map(|piece| piece.start + shift).filter(|time| (first..last).contains(time));
            let steps = (0..=DRAWN_STEPS).map(|step| first + (last - first) * f64::from(step) / f64::from(DRAWN_STEPS));
            let mut times: Vec<_> = steps.chain(bends).collect();
            times.sort_by(f64::total_cmp);
            times.dedup();
            let curve = response.at(times.iter().map(|time| time - shift));
            (times, curve)
        }
    };
    table(times, [("fit", curve.into_iter().map(|value| point.terms.apply(value)).collect())])
}

/// Recorded times and values as a table.
pub fn data_table([times, values]: [Vec<f64>; 2]) -> Result<Table> {
    table(times, [("data", values)])
}

fn table<const COLUMNS: usize>(times: Vec<f64>, others: [(&str, Vec<f64>); COLUMNS]) -> Result<Table> {
    let mut table = Table::new();
    table.push(columns::TIME, times)?;
    others.into_iter().try_for_each(|(name, values)| table.push(name, values))?;
    Ok(table)
}
