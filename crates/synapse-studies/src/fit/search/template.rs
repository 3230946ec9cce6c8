//! Finds when the response starts, by sliding the model's curve along the data with a free scale: the scaled template
//! of Clements and Bekkers (1997).

use crate::fit::data::Samples;
use crate::fit::model::{Model, Spline, TimeRange};
use crate::numbers::sum_of_squares;

/// The most shifts that the coarse pass tries.
const MAX_SHIFTS: f64 = 4000.0;
/// The coarse shifts within one rise time, and also the fine shifts within a coarse one.
const SUBDIVISIONS: usize = 4;
/// Other speeds of the template that are tried, as factors on its time.
const STRETCHES: [f64; 3] = [0.25, 4.0, 16.0];
/// They are tried where the template leaves more than this fraction of the data's variance.
const POOR_MATCH: f64 = 0.2;
/// A difference of χ², in variances of a residual, that is two standard errors.
const SIGNIFICANT_DIFFERENCE: f64 = 4.0;

/// A response of the model, to be shifted and scaled onto the data.
#[derive(Clone, Copy)]
pub struct Template<'a> {
    samples: &'a Samples,
    response: &'a Spline,
    range: TimeRange,
    has_baseline: bool,
    /// A part of the response that stays below this is the solver's error, and matches nothing.
    tolerance: f64,
}

/// A shift of a template, with its best scale and baseline and the χ² that remains.
#[derive(Clone, Copy)]
pub struct Match {
    pub shift: f64,
    pub scale: f64,
    pub baseline: f64,
    pub chi_squared: f64,
}

impl<'a> Template<'a> {
    pub fn new(
        model: &Model,
        samples: &'a Samples,
        response: &'a Spline,
        range: TimeRange,
        has_baseline: bool,
    ) -> Self {
        Self {
            samples,
            response,
            range,
            has_baseline,
            tolerance: model.solver.absolute_tolerance(response.amplitude()),
        }
    }

    /// The best match whose scale has this `sign`, or either sign.
    pub fn best(&self, sign: Option<f64>) -> Match {
        let [from_first, from_last] = [self.range.first_release, self.range.last_release]
            .map(|release| TimeRange::shift_to_lead(self.samples, release).max(self.range.earliest_shift));
        let near = self.best_from(from_first, sign);
        if from_last >= from_first {
            return near;
        }
        // How far back a train can go depends on the clock, so the data must ask for it.
        let (far, variance) = (self.best_from(from_last, sign), near.chi_squared / self.samples.points() as f64);
        if far.chi_squared < near.chi_squared - SIGNIFICANT_DIFFERENCE * variance { far } else { near }
    }

    /// The best match of either sign, at this or another speed. It tells the sign and the start of a response that is
    /// much slower or faster than the model, where the template itself may suit a stretch of baseline, upside down.
    pub fn best_at_any_speed(&self) -> Match {
        let (own, release) = (self.best(None), self.range.first_release);
        let total = self.samples.chi_squared_of_shape(&vec![0.0; self.samples.times.len()], self.has_baseline);
        if own.chi_squared <= POOR_MATCH * total || self.range.last_release > release {
            return own;
        }
        let stretched = STRETCHES.map(|factor| {
            let response = self.response.stretched(release, factor);
            Template { response: &response, ..*self }.best_from(self.samples.span()[0] - release, None)
        });
        stretched.into_iter().fold(own, Match::better)
    }

    /// The match at one shift.
    pub fn at(&self, shift: f64) -> Match {
        let curve = self.response.at(self.samples.times.iter().map(|time| time - shift));
        let terms = self.samples.regress(&curve, true, self.has_baseline);
        Match {
            shift,
            scale: terms.scale,
            baseline: terms.baseline,
            chi_squared: sum_of_squares(&self.samples.residuals(&curve, terms)),
        }
    }

    fn best_from(&self, earliest: f64, sign: Option<f64>) -> Match {
        let (reach, parts) = (self.samples.span()[1] - self.range.first_release - earliest, SUBDIVISIONS as f64);
        let width = (self.range.rise_time(self.response, self.samples) / parts).max(reach / MAX_SHIFTS);
        let coarse = self.coarse_shift(earliest, (reach / width) as usize + 1, width, sign);
        let fine = (0..=2 * SUBDIVISIONS).map(|step| (coarse + (step as f64 / parts - 1.0) * width).max(earliest));
        fine.map(|shift| self.at(shift)).fold(self.at(coarse), Match::better)
    }

    /// The best of `count` shifts that are `width` apart, with the data and the curve in bins of that width. Where
    /// none explains anything, it is the last.
    fn coarse_shift(&self, earliest: f64, count: usize, width: f64, sign: Option<f64>) -> f64 {
        let level = if self.has_baseline { self.samples.mean(&self.samples.values) } else { 0.0 };
        let [weights, values] = self.samples.binned(width, level);
        // Under shift k, bin b meets entry b + count − 1 − k of the curve.
        let start = self.samples.span()[0] - earliest - (count - 1) as f64 * width;
        let curve = bin_means(self.response, start, width, weights.len() + count);
        let total: f64 = weights.iter().sum();
        let explained = |step: usize| {
            let (mut sum, mut squares, mut covariance, mut is_resolved) = (0.0, 0.0, 0.0, false);
            for ((model, weight), value) in curve[count - 1 - step..].iter().zip(&weights).zip(&values) {
                sum += weight * model;
                squares += weight * model * model;
                covariance += value * model;
                is_resolved |= (*weight > 0.0) & ((model - self.response.rest).abs() > self.tolerance);
            }
            let variance = if self.has_baseline { squares - sum * sum / total } else { squares };
            let is_allowed =
                is_resolved && variance > 1e-9 * squares && sign.is_none_or(|sign| sign * covariance > 0.0);
            if is_allowed { covariance * covariance / variance } else { 0.0 }
        };
        let best = (0..count).map(|step| (step, explained(step))).max_by(|one, other| one.1.total_cmp(&other.1));
        earliest + best.map_or(0.0, |(step, _)| step as f64 * width)
    }
}

impl Match {
    fn better(self, other: Self) -> Self {
        if other.chi_squared < self.chi_squared { other } else { self }
    }
}

/// The means of a response over `count` bins of `width` from `start` on.
pub fn bin_means(response: &Spline, start: f64, width: f64, count: usize) -> Vec<f64> {
    let parts = SUBDIVISIONS as f64;
    let values = response.at((0..SUBDIVISIONS * count).map(|index| start + (index as f64 + 0.5) * width / parts));
    values.chunks(SUBDIVISIONS).map(|bin| bin.iter().sum::<f64>() / parts).collect()
}
