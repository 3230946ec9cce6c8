//! The estimates with their errors and intervals, and whether the data determine them.

use super::design::{Design, Variance};
use super::noise::Noise;
use crate::fit::model::Kind;
use crate::fit::objective::{Objective, Position};
use crate::fit::outcome::Estimate;
use crate::fit::search::{End, FURTHEST_FACTOR, LinearProfile, profile_end};
use rayon::prelude::*;
use statrs::distribution::{ContinuousCDF, StudentsT};
use synapse_model::units::Dimension;
use synapse_model::{Monitor, Result, Scale};

/// The quantile at the upper end of a 95 % interval.
const UPPER_QUANTILE: f64 = 0.975;
/// Past this variance inflation factor, the other parameters mimic a parameter's effect to 1 % or better.
const COLLINEAR_INFLATION: f64 = 1e4;
/// Past this one, they are the reason why a parameter is imprecise.
const HARMFUL_INFLATION: f64 = 10.0;
/// A parameter that is correlated more than this with a collinear one is named with it.
const PARTNER_CORRELATION: f64 = 0.9;
/// The standard errors, in coordinates, past which a logarithm and any other parameter are imprecise.
const IMPRECISE_LOGARITHM: f64 = 0.5;
const IMPRECISE_POSITION: f64 = 2.0;
const UNLIMITED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// The estimates of a fit, and how well the data determine each.
pub struct Uncertainty {
    pub estimates: Vec<Estimate>,
    pub correlations: Vec<Vec<f64>>,
    identifiability: Vec<Identifiability>,
    /// One for each unknown.
    profiles: Vec<LinearProfile>,
    /// A sentence for each end of an interval that its profile did not find.
    open_ends: Vec<String>,
}

/// Whether the data determine a parameter, or why they do not.
#[derive(Clone, Copy, PartialEq)]
enum Identifiability {
    Determined,
    NoEffect,
    /// Other parameters have the same effect on the curve.
    Collinear,
    /// Its standard error is over half its value.
    ImpreciseSize,
    /// The same for a place or a time, whose value is no measure.
    ImprecisePosition,
}

impl Uncertainty {
    pub fn new(objective: &Objective<'_>, position: &Position, design: &Design, noises: &[Noise<'_>]) -> Self {
        let (mut estimates, mut identifiability, mut profiles) = (values(objective, position), Vec::new(), Vec::new());
        let quantile = |degrees_of_freedom: f64| {
            let law = StudentsT::new(0.0, 1.0, degrees_of_freedom.min(objective.degrees_of_freedom));
            law.map_or(f64::INFINITY, |law| law.inverse_cdf(UPPER_QUANTILE))
        };
        let unknowns = 0..objective.unknowns.len();
        for (index, estimate) in estimates.iter_mut().enumerate() {
            let free = unknowns.contains(&index).then(|| objective.free(index));
            let Some(norm) = design.norms[index] else {
                identifiability.push(Identifiability::NoEffect);
                let rise = quantile(f64::INFINITY).powi(2) * objective.variance(position);
                let slopes = unknowns.clone().map(|other| f64::from(other == index)).collect();
                profiles.extend(free.map(|_| LinearProfile { half_width: 1.0, rise, slopes }));
                continue;
            };
            let inflation = design.inverse[(index, index)];
            let (mut error, mut half_width) = (0.0, 0.0);
            for variance in variances(noises, index, inflation) {
                let own = variance.value.sqrt() / norm;
                (error, half_width) = (own.max(error), (quantile(variance.degrees_of_freedom) * own).max(half_width));
            }
            // The rise at which a linear fit has this interval, so that a profile allows for the same noise.
            let slope = |other: usize| {
                design.norms[other].map_or(0.0, |own| design.inverse[(other, index)] / inflation * (norm / own))
            };
            let (rise, slopes) = ((half_width * norm).powi(2) / inflation, unknowns.clone().map(slope).collect());
            profiles.extend(free.map(|_| LinearProfile { half_width, rise, slopes }));
            // Near the floor the inflation is a guess; but however rough the solver, one below 2 is real.
            if inflation < (0.01 / design.eigenvalue_floor).max(2.0) {
                let moved =
                    |by: f64| free.map_or(estimate.value + by, |free| free.value(position.coordinates[index] + by));
                let [one, other] = [moved(-half_width), moved(half_width)];
                let [low, high] = free.map_or(UNLIMITED, |_| valid_range(objective, index));
                let ends = [one.min(other).max(low.min(estimate.value)), one.max(other).min(high.max(estimate.value))];
                estimate.interval = Some(ends).filter(|_| (one - other).is_finite());
                let derivative = free.map_or(1.0, |free| free.derivative(position.coordinates[index]));
                estimate.standard_error = Some(error * derivative).filter(|error| error.is_finite());
            }
            let imprecision = match free {
                Some(free) if free.is_logarithmic() && error > IMPRECISE_LOGARITHM => {
                    Some(Identifiability::ImpreciseSize)
                }
                Some(_) if error > IMPRECISE_POSITION => Some(Identifiability::ImprecisePosition),
                _ => None,
            };
            let most_inflation = if imprecision.is_some() { HARMFUL_INFLATION } else { COLLINEAR_INFLATION };
            identifiability.push(if inflation > most_inflation || estimate.standard_error.is_none() {
                Identifiability::Collinear
            } else {
                imprecision.unwrap_or(Identifiability::Determined)
            });
        }
        Self { estimates, correlations: design.correlations(), identifiability, profiles, open_ends: Vec::new() }
    }

    /// Takes the intervals of the unknowns from their profiles, and gives a warning for each that a limit cuts short.
    pub fn profile(
        &mut self,
        objective: &Objective<'_>,
        position: &Position,
        monitor: Monitor<'_>,
    ) -> Result<Vec<String>> {
        let sign = |side: usize| if side == 0 { -1.0 } else { 1.0 };
        let end =
            |task: usize| profile_end(objective, position, task / 2, &self.profiles[task / 2], sign(task % 2), monitor);
        let ends = (0..2 * self.profiles.len()).into_par_iter().map(end).collect::<Result<Vec<_>>>()?;
        let mut edges = Vec::new();
        for (index, (ends, estimate)) in ends.chunks(2).zip(&mut self.estimates).enumerate() {
            let (free, name) = (objective.free(index), &estimate.name);
            estimate.interval = Some([(0, "lower"), (1, "upper")].map(|(side, word)| match ends[side] {
                End::At(coordinate) => free.value(coordinate),
                End::Edge(coordinate) => {
                    edges.push(format!(
                        "the {word} end of the interval of {name} is set by the scenarios that are valid and can be \
                         solved, and not by the data"
                    ));
                    free.value(coordinate)
                }
                End::Open => {
                    let how_far =
                        if free.is_logarithmic() { format!("a factor of {FURTHEST_FACTOR}") } else { "far".to_owned() };
                    self.open_ends
                        .push(format!("the data set no {word} limit on {name}: they fit as well {how_far} away"));
                    free.value(sign(side) * f64::INFINITY)
                }
            }));
        }
        Ok(edges)
    }

    /// Some estimates, without the name of their condition, and their correlations.
    pub fn among(&self, places: &[usize]) -> (Vec<Estimate>, Vec<Vec<f64>>) {
        let estimate = |&place: &usize| {
            let own = &self.estimates[place];
            Estimate {
                name: own.name.split_once(':').map_or(&own.name[..], |(_, path)| path).to_owned(),
                ..own.clone()
            }
        };
        let row = |&one: &usize| places.iter().map(|&other| self.correlations[one][other]).collect();
        (places.iter().map(estimate).collect(), places.iter().map(row).collect())
    }

    /// A sentence for each way in which the data fail to determine the parameters.
    pub fn warnings(&self) -> Vec<String> {
        let indices = || 0..self.estimates.len();
        let is_collinear = |one: usize| self.identifiability[one] == Identifiability::Collinear;
        let is_involved = |&one: &usize| {
            indices().any(|other| is_collinear(other) && self.correlations[one][other].abs() > PARTNER_CORRELATION)
        };
        let group: Vec<_> = indices().filter(is_involved).map(|index| self.estimates[index].name.as_str()).collect();
        let mut warnings = Vec::new();
        if !group.is_empty() {
            let names =
                if group.len() == 1 { format!("{} and the other parameters", group[0]) } else { group.join(" and ") };
            warnings.push(format!(
                "the data cannot tell {names} apart: they trade off against each other, so fix one of them"
            ));
        }
        for (Estimate { name, .. }, identifiability) in self.estimates.iter().zip(&self.identifiability) {
            let (degree, reason) = match identifiability {
                Identifiability::NoEffect => ("cannot", "near this value it has no effect on the curve"),
                Identifiability::ImpreciseSize => ("hardly", "its standard error is over half its value"),
                Identifiability::ImprecisePosition => ("hardly", "it could lie almost anywhere"),
                Identifiability::Determined | Identifiability::Collinear => continue,
            };
            warnings.push(format!("the data {degree} determine {name}: {reason}"));
        }
        warnings.extend(self.open_ends.iter().cloned());
        warnings
    }
}

/// The values that an unknown can have whatever the others are. The truth lies among them, so its interval ends there.
fn valid_range(objective: &Objective<'_>, index: usize) -> [f64; 2] {
    let (free, model) = (objective.free(index), &objective.owner(index).model);
    let (parameter, range) = (&free.parameter, free.parameter.range());
    let has_free_size =
        model.free.iter().any(|own| own.is_logarithmic() && own.parameter.dimension() == Dimension::Length);
    match parameter.span(&model.start) {
        _ if free.kind == Kind::Onset => UNLIMITED,
        Some(span) if parameter.scale() == Scale::Place && !has_free_size => span,
        // The curve continues below the least whole count.
        _ if range.or_zero || parameter.is_count() => [0.0, range.high],
        _ => [range.low, range.high],
    }
}

/// The two estimates of a variance that [`Noise::variances`] gives, summed over the recordings. Each is rough, so the
/// larger counts.
fn variances(noises: &[Noise<'_>], index: usize, inflation: f64) -> [Variance; 2] {
    let squares: Vec<_> = noises.iter().map(|noise| noise.squared_influences[index]).collect();
    let total: f64 = squares.iter().sum();
    let parts: Vec<_> =
        noises.iter().zip(squares).map(|(noise, own)| noise.variances(index, own / total * inflation)).collect();
    [0, 1].map(|kind| Variance::sum(parts.iter().map(|part| part[kind])))
}

/// The estimates without their errors, in the order of the design's columns.
fn values(objective: &Objective<'_>, position: &Position) -> Vec<Estimate> {
    let estimate = |name, value, unit| Estimate { name, value, standard_error: None, interval: None, unit };
    let mut estimates = Vec::new();
    for (index, unknown) in objective.unknowns.iter().enumerate() {
        let free = objective.free(index);
        estimates.push(estimate(
            unknown.name.clone(),
            free.value(position.coordinates[index]),
            free.parameter.dimension().unit(),
        ));
    }
    for (problem, point) in objective.problems.iter().zip(&position.points) {
        let linear = |name, value| estimate(problem.experiment.qualified(name), value, "");
        estimates.extend(problem.options.scale.then(|| linear("scale", point.terms.scale)));
        estimates.extend(problem.options.baseline.then(|| linear("baseline", point.terms.baseline)));
    }
    estimates
}
