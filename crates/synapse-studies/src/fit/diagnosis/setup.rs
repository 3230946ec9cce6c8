//! Finds what the options of a fit do not allow for: the sign of the data, a holding current, or another onset.

use crate::fit::data::Samples;
use crate::fit::model::{FreeParameter, Spline, TimeRange, own_release_times, release_times};
use crate::fit::problem::{Point, Problem, unless_failed};
use crate::fit::search::{Match, Template};
use crate::fit::statistics::{MeanTrace, NoiseLevel, independent_samples, is_significant, winsorized};
use crate::numbers::extreme;
use std::sync::Arc;
use synapse_model::{Monitor, Number, Quantity, Result};

/// A template is plainly better than the fit if it leaves less than this fraction of χ².
const PLAIN_FRACTION: f64 = 0.7;
/// In a long trace even a large response is a small part of χ², so this many variances of a residual count too.
const PLAIN_VARIANCES: f64 = 500.0;
/// The rise times by which the onset must differ, under the first of those rules and under the second.
const MISPLACED_RISES: [f64; 2] = [0.2, 10.0];
/// A train fits as well elsewhere if χ² is within this many variances, which is two standard errors.
const AMBIGUOUS_VARIANCES: f64 = 4.0;
/// An offset is read from this first fraction of the rows before the onset, since the data may rise earlier.
const BASELINE_FRACTION: f64 = 0.75;
/// The chance that noise passes for an offset.
const OFFSET_SIGNIFICANCE: f64 = 1e-4;
/// An offset below this fraction of the response's amplitude is no concern.
const MIN_OFFSET: f64 = 0.01;
/// Where the rows before the onset are too few for a test, a baseline must leave less than this fraction of χ².
const OFFSET_FRACTION: f64 = 0.25;

/// A warning for each such cause. Where the fit `is_suspect`, the response is sought anew with every option free.
pub fn setup_warnings(
    problem: &Problem<'_>,
    point: &Point,
    trace: &MeanTrace,
    is_suspect: bool,
    monitor: Monitor<'_>,
) -> Result<Vec<String>> {
    let Problem { model, samples, options, .. } = problem;
    let has_time = model.free.iter().any(FreeParameter::is_time);
    let mut warnings = Vec::new();
    if options.scale && model.is_below_tolerance(&point.curve, samples) {
        let warning = "at the times of the data the model is below the solver's tolerance, and counts as zero; check the \
                       times of the releases and --column, or lower --tolerance";
        warnings.push(warning.to_owned());
    }
    let is_sought = is_suspect && !(options.scale && options.baseline && has_time);
    let (range, responses) = if is_sought { responses(problem, point, monitor)? } else { (model.range, Vec::new()) };
    let templates: Vec<_> =
        responses.iter().map(|response| Template::new(model, samples, response, range, true)).collect();
    let matches = templates.iter().zip(&responses).map(|(template, response)| (template.best_at_any_speed(), response));
    let best = matches.min_by(|one, other| one.0.chi_squared.total_cmp(&other.0.chi_squared));

    if let (false, Some((found, response))) = (options.scale, best) {
        // A free voltage may have turned the fitted response over.
        let fitted = responses.iter().rev().map(|response| response.amplitude()).find(|amplitude| *amplitude != 0.0);
        let of_data = found.scale * response.amplitude();
        let is_plain = improves_plainly(problem, point, point.chi_squared, found.chi_squared).contains(&true);
        let flat = samples.chi_squared_of_shape(&vec![0.0; samples.times.len()], true);
        let is_response = improves_plainly(problem, point, flat, found.chi_squared).contains(&true);
        if is_plain && is_response && fitted.is_some_and(|fitted| fitted * of_data < 0.0) {
            warnings.push(opposite_sign(model.solver.quantity, of_data));
        }
    }
    if !options.baseline {
        let better = best.filter(|(found, _)| found.chi_squared < point.chi_squared);
        warnings.extend(offset_warning(problem, point, trace, better.map(|(found, _)| found))?);
    }
    if !has_time {
        let late = |(template, response): (&Template<'_>, &Arc<Spline>)| {
            misplaced_onset(problem, point, template, response, range)
        };
        warnings.extend(templates.iter().zip(&responses).find_map(late));
    }
    Ok(warnings)
}

/// The responses of the start and of the fit, over a range in which they can be shifted across the data. A fit that
/// lacks an option bends its curve, so the start may be the better template.
fn responses(problem: &Problem<'_>, point: &Point, monitor: Monitor<'_>) -> Result<(TimeRange, Vec<Arc<Spline>>)> {
    let model = &problem.model;
    if model.free.iter().any(FreeParameter::is_shift) {
        return Ok((model.range, model.start_response.iter().chain(&point.curve.response).cloned().collect()));
    }
    let range = TimeRange::for_shifts(&problem.samples, &release_times(&model.start)?, false);
    let mut responses = Vec::new();
    for coordinates in [&model.origin(), &point.coordinates] {
        responses.extend(unless_failed(model.response(coordinates, &range, monitor))?.map(Arc::new));
    }
    Ok((range, responses))
}

/// Whether χ² falls from `before` to `after` by [`PLAIN_FRACTION`], and whether by [`PLAIN_VARIANCES`].
fn improves_plainly(problem: &Problem<'_>, point: &Point, before: f64, after: f64) -> [bool; 2] {
    let variance = after.min(point.chi_squared) / problem.degrees_of_freedom;
    [after < PLAIN_FRACTION * before, before - after > PLAIN_VARIANCES * variance]
}

fn is_current(quantity: Quantity) -> bool {
    matches!(quantity, Quantity::Current | Quantity::CurrentOf(_) | Quantity::Recorded)
}

fn opposite_sign(quantity: Quantity, amplitude_of_data: f64) -> String {
    let (directions, remedy) = if is_current(quantity) {
        (
            ["inward", "outward"],
            "change the sign of the receptors' driving_force, or check their reversal and cell.voltage, or add --scale",
        )
    } else {
        (["downward", "upward"], "check --column, or add --scale")
    };
    let [data, model] = if amplitude_of_data < 0.0 { directions } else { [directions[1], directions[0]] };
    format!("the data have the opposite sign: their response is {data}, and the model's is {model}; {remedy}")
}

/// A warning if the data do not rest where the model does. A template that is `better` than the fit gives the onset.
fn offset_warning(
    problem: &Problem<'_>,
    point: &Point,
    trace: &MeanTrace,
    better: Option<Match>,
) -> Result<Option<String>> {
    let Problem { model, samples, options, .. } = problem;
    let onset = match better {
        Some(found) => model.range.first_release + found.shift,
        None => {
            release_times(&model.applied(&model.start, &point.coordinates)?)?[0] + model.onset_shift(&point.coordinates)
        }
    };
    let above_rest: Vec<_> =
        trace.response.iter().zip(&trace.residuals).map(|(fit, residual)| fit + residual).collect();
    let entries = (BASELINE_FRACTION * trace.times.partition_point(|time| *time < onset) as f64).ceil() as usize;
    let before = winsorized(&above_rest[..entries]);
    let offset = match NoiseLevel::of(&before) {
        Some(noise) => significant_mean(&before, noise),
        None => better.and_then(|found| offset_of_template(samples, point, found, &before)),
    };
    let amplitude = |offset: f64| extreme(above_rest.iter().map(|value| value - offset)).abs();
    let Some(offset) = offset.filter(|offset| offset.abs() > MIN_OFFSET * amplitude(*offset)) else { return Ok(None) };
    // Under a free scale the data may have any unit.
    let unit = if is_current(model.solver.quantity) && !options.scale { " pA" } else { "" };
    let name = if is_current(model.solver.quantity) { "a holding current" } else { "an offset" };
    let size = Number(offset).rounded(2);
    Ok(Some(format!("the data seem to have {name} of about {size}{unit}, which the model lacks; add --baseline")))
}

/// The mean of a series, if it differs from 0 by Student's t-test.
fn significant_mean(series: &[f64], noise: NoiseLevel) -> Option<f64> {
    let mean = series.iter().sum::<f64>() / series.len() as f64;
    let count = independent_samples(series.len(), noise.autocorrelation);
    is_significant(mean * mean * count / noise.variance, [1.0, noise.degrees_of_freedom], OFFSET_SIGNIFICANCE)
        .then_some(mean)
}

/// The baseline of a template that fits far better with it, unless the few rows `before` the onset speak against it.
fn offset_of_template(samples: &Samples, point: &Point, found: Match, before: &[f64]) -> Option<f64> {
    let offset = found.baseline + found.scale * point.curve.rest - point.terms.apply(point.curve.rest);
    let weight: f64 = samples.counted_rows().map(|row| samples.weight(row)).sum();
    let is_needed = found.chi_squared < OFFSET_FRACTION * point.chi_squared.min(weight * offset * offset);
    let is_seen = before.iter().sum::<f64>() / offset >= before.len() as f64 / 2.0;
    (is_needed && is_seen).then_some(offset)
}

/// A warning if the data plainly start at another time than a fit without a free time assumes.
fn misplaced_onset(
    problem: &Problem<'_>,
    point: &Point,
    template: &Template<'_>,
    response: &Spline,
    range: TimeRange,
) -> Option<String> {
    let found = template.best(None);
    let unshifted = if range.earliest_shift <= 0.0 { template.at(0.0).chi_squared } else { f64::INFINITY };
    let rules = improves_plainly(problem, point, point.chi_squared.min(unshifted), found.chi_squared);
    let rises = found.shift.abs() / range.rise_time(response, &problem.samples);
    let is_plain = rules.into_iter().zip(MISPLACED_RISES).any(|(improves, least)| improves && rises > least);
    let onset = range.first_release + found.shift;
    (is_plain && onset >= problem.samples.span()[0]).then(|| {
        let [onset, stated] = [onset, range.first_release].map(milliseconds);
        let side = if found.shift > 0.0 { "later" } else { "earlier" };
        format!(
            "the response seems to start at about {onset} ms, {side} than the release at {stated} ms; add --onset to fit its start"
        )
    })
}

/// A warning if the data hold only a part of a train, and suit it as well one spike earlier or later.
pub fn train_ambiguity(problem: &Problem<'_>, point: &Point, monitor: Monitor<'_>) -> Result<Option<String>> {
    let model = &problem.model;
    let Some(index) = model.free.iter().position(FreeParameter::is_shift) else { return Ok(None) };
    let mut releases = own_release_times(&model.applied(&model.start, &point.coordinates)?)?;
    releases.dedup();
    let [first, second, ..] = releases[..] else { return Ok(None) };
    for by in [second - first, first - second] {
        let other = problem.attempt(point.moved(index, by / model.free[index].unit), point, monitor)?;
        if other
            .is_some_and(|other| other.chi_squared < point.chi_squared + AMBIGUOUS_VARIANCES * problem.variance(point))
        {
            return Ok(Some(format!(
                "the data cannot determine {}: the train fits as well when moved by {} ms; include the time before its first response",
                model.free[index].path(),
                milliseconds(by)
            )));
        }
    }
    Ok(None)
}

/// A time in µs as ms with two decimals.
fn milliseconds(time: f64) -> Number {
    Number((time / 10.0).round() / 100.0)
}
