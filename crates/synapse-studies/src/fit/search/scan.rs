//! Scans χ² far along one parameter, with the others held. Derivatives alone cannot tell a minimum from a plateau, a
//! ridge, or a response at the wrong time.

use super::levenberg_marquardt::Tolerances;
use super::template::Template;
use crate::fit::model::{Kind, release_times};
use crate::fit::objective::{Objective, Position};
use crate::fit::problem::{Point, Problem};
use std::f64::consts::LN_10;
use synapse_model::units::Dimension;
use synapse_model::{Monitor, Result};

/// A parameter is weak if a coordinate of 1 changes χ² by less than this many variances of a residual.
pub const WEAK_EFFECT: f64 = 4.0;
/// The most times across the data at which a single release is tried.
const MAX_RELEASE_TIMES: f64 = 40.0;
/// The steps of a scan, in coordinates.
const LINEAR_STEPS: [f64; 8] = [0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 8.0];
const TIME_STEPS: [f64; 5] = [1.0 / 256.0, 1.0 / 64.0, 1.0 / 16.0, 0.25, 1.0];
const FURTHER_PERIOD_STEPS: [f64; 4] = [2.0, 4.0, 8.0, 16.0];
/// A scan ends where χ² has risen by this many variances of a residual, which is five standard errors.
const PLAIN_RISE: f64 = 25.0;
/// A fitted response is turned upside down only where that leaves less than this fraction of χ².
const INVERSION_GAIN: f64 = 0.5;

/// What lies to one side of a point, along one parameter.
pub struct Scan {
    /// The lowest point, if one is lower than the start.
    pub lowest: Option<Position>,
    /// The furthest point at which χ² was still rising: off any plateau, and so a start for another descent.
    pub restart: Option<Position>,
    /// Whether χ² rises anywhere that way, or `None` if the parameter cannot go there.
    pub rises: Option<bool>,
}

/// Tries one parameter ever further down and up, until χ² has plainly risen or reached another plateau. One that
/// `is_weak` may have a ridge to cross, so χ² of its recordings may double first.
pub fn scan(
    objective: &Objective<'_>,
    point: &Position,
    index: usize,
    is_weak: bool,
    monitor: Monitor<'_>,
) -> Result<[Scan; 2]> {
    let (tolerances, variance) = (Tolerances::at(objective, point), objective.variance(point));
    let (problem, [number, there]) = (objective.owner(index), objective.unknowns[index].owner);
    let (steps, jumps) = (steps(problem, there), jumps(problem, &point.points[number], there)?);
    let ridge = if is_weak { objective.acted_on(index).map(|own| point.points[own].chi_squared).sum() } else { 0.0 };
    let ceiling = point.chi_squared + ridge + PLAIN_RISE * variance + tolerances.convergence;
    let side = |sign: f64| {
        let (mut lowest, mut restart) = (None::<Position>, None);
        let (mut highest, mut previous) = (f64::NEG_INFINITY, point.chi_squared);
        // Notes a trial, and says whether to go on.
        let mut visit = |by: f64| {
            let Some(trial) = objective.attempt(point.moved(index, by), point, monitor)? else { return Ok(false) };
            let chi_squared = trial.chi_squared;
            if chi_squared < lowest.as_ref().unwrap_or(point).chi_squared - tolerances.convergence {
                lowest = Some(trial);
            } else if chi_squared > highest.max(point.chi_squared) + variance {
                restart = Some(trial);
            }
            highest = highest.max(chi_squared);
            let is_other_plateau = (chi_squared - point.chi_squared).abs() > 10.0 * tolerances.equality
                && (chi_squared - previous).abs() <= tolerances.equality;
            previous = chi_squared;
            Ok(chi_squared <= ceiling && !(is_other_plateau && objective.free(index).is_logarithmic()))
        };
        for by in &steps {
            if !visit(sign * by)? {
                break;
            }
        }
        jumps.iter().filter(|by| sign * **by > 0.0).try_for_each(|by| visit(*by).map(drop))?;
        let rises = highest.is_finite().then_some(highest > point.chi_squared + tolerances.equality);
        Result::Ok(Scan { lowest, restart, rises })
    };
    let (below, above) = rayon::join(|| side(-1.0), || side(1.0));
    Ok([below?, above?])
}

/// The lowest of the points that scans from `base` have found, together with those that improve other recordings.
pub fn take_lowest(objective: &Objective<'_>, base: &Position, scans: &mut [[Scan; 2]]) -> Option<Position> {
    let mut points: Vec<_> = scans.iter_mut().flatten().filter_map(|side| side.lowest.take()).collect();
    points.sort_by(|one, other| one.chi_squared.total_cmp(&other.chi_squared));
    rounds(objective, base, points).into_iter().next()
}

/// Merges each of these `moves` from `base` into the first earlier one that changes none of its recordings. Many
/// recordings then need no more rounds of search than one.
pub fn rounds(objective: &Objective<'_>, base: &Position, moves: impl IntoIterator<Item = Position>) -> Vec<Position> {
    let mut rounds: Vec<Position> = Vec::new();
    for own in moves {
        let is_apart = |other: &&mut Position| {
            (0..base.points.len()).all(|number| own.shares_point(base, number) || other.shares_point(base, number))
        };
        match rounds.iter_mut().find(is_apart) {
            Some(round) => *round = objective.merged(base, [round, &own]),
            None => rounds.push(own),
        }
    }
    rounds
}

/// The growing distances that are tried to either side.
fn steps(problem: &Problem<'_>, index: usize) -> Vec<f64> {
    let free = &problem.model.free[index];
    // A mean field is slow at extreme values, above all at those that need a finer mesh.
    let decades: u32 = match free.parameter.dimension() {
        _ if !problem.model.start.fills_up() => 24,
        Dimension::Diffusivity | Dimension::Length => 2,
        _ => 8,
    };
    match free.kind {
        Kind::Logarithmic => (1..=decades).map(|decade| f64::from(decade) * LN_10).collect(),
        Kind::Linear => LINEAR_STEPS.to_vec(),
        Kind::Period => TIME_STEPS.into_iter().chain(FURTHER_PERIOD_STEPS).collect(),
        Kind::ReleaseTime | Kind::Shift | Kind::Onset => TIME_STEPS.to_vec(),
    }
}

/// The changes of a time's coordinate that take it elsewhere in the data. All of them are tried.
fn jumps(problem: &Problem<'_>, point: &Point, index: usize) -> Result<Vec<f64>> {
    let (model, samples) = (&problem.model, &problem.samples);
    let (free, shift) = (&model.free[index], model.shift(&point.coordinates));
    Ok(match &point.curve.response {
        Some(response) if free.is_shift() => {
            let template = Template::new(model, samples, response, model.range, problem.options.baseline);
            let sign = point.terms.scale.signum();
            let inverted = problem.options.scale.then(|| template.best(Some(-sign)));
            let inverted = inverted.filter(|found| found.chi_squared < INVERSION_GAIN * point.chi_squared);
            inverted
                .into_iter()
                .chain([template.best(Some(sign))])
                .map(|found| (found.shift - shift) / free.unit)
                .collect()
        }
        _ if free.kind == Kind::ReleaseTime => {
            let now = first_moved_release(problem, point, index)? + model.onset_shift(&point.coordinates);
            let count = (samples.duration() / free.unit).clamp(1.0, MAX_RELEASE_TIMES) as u32;
            let time = |step: u32| samples.span()[0] + samples.duration() * f64::from(step) / f64::from(count);
            (0..count).map(|step| (time(step) - now) / free.unit).collect()
        }
        _ => Vec::new(),
    })
}

/// The time of the first release that a parameter moves. Its own value may be a delay, or come before one.
fn first_moved_release(problem: &Problem<'_>, point: &Point, index: usize) -> Result<f64> {
    let model = &problem.model;
    let times = |coordinates: &[f64]| release_times(&model.applied(&model.start, coordinates)?);
    let (now, later) = (times(&point.coordinates)?, times(&point.moved(index, TIME_STEPS[0])).unwrap_or_default());
    Ok(now.iter().zip(&later).find(|(now, later)| now != later).map_or(now[0], |(now, _)| *now))
}
