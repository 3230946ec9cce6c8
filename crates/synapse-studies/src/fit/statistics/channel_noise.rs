//! Standard errors of a single trace, which allow for the noise of its channels.
//!
//! Most of that noise looks like a change in the response and is fitted, so it must be predicted from the scheme. What
//! the fit cannot follow shows whether the trace is as noisy as predicted; a mean taken beforehand is not. Contrasts
//! between neighbouring stretches of the residuals (Haar wavelets) each have the variance n + λ c, of which c is
//! predicted and n is other noise. The fraction λ is taken to be 1 unless a likelihood-ratio test rejects that.

use super::design::{Block, Variance, weighted_sum};
use crate::fit::model::Fluctuations;
use crate::fit::problem::{Point, Problem, unless_failed};
use crate::numbers::{dot, orthogonal_part, orthonormal_basis, sum_of_squares};
use std::ops::Range;
use synapse_model::{Monitor, Result};

/// The numbers of stretches into which the trace is cut, each of which gives a contrast between its halves.
const STRETCHES: [usize; 4] = [3, 6, 12, 24];
/// This fraction of the stretches follows the size of the response, and the rest are even.
const RESPONSE_FRACTION: f64 = 0.75;
/// A contrast is dropped where the fit follows all but this fraction of it.
const LEAST_LEFT: f64 = 0.1;
const MIN_CONTRASTS: usize = 4;
/// Twice the logarithm of the likelihood ratio, past which the predicted noise is rejected (at 0.1 %), and past which a
/// fraction of it is taken to be there (at 1 %, one-sided).
const REJECTED: f64 = 10.8;
const DETECTED: f64 = 5.4;
/// The ratios λ c / n of the noisiest contrast that are tried, in twentieths of a power of ten.
const RATIOS: Range<i32> = -160..200;

/// The noise of channels in a trace without enough sweeps to show it.
pub struct ChannelNoise {
    /// λ, the fraction of the predicted variance that the errors allow for.
    pub fraction: f64,
    /// Whether the residuals agree with the predicted noise, and better than with none.
    pub explains_residuals: bool,
    /// The predicted variance of each estimate.
    variances: Vec<f64>,
    degrees_of_freedom: f64,
    /// The fraction of the residuals' variance that is other noise.
    other_noise: f64,
}

impl ChannelNoise {
    /// There is none where no scheme predicts the noise of the column. `design` has the rows of this problem.
    pub fn new(problem: &Problem<'_>, point: &Point, design: &Block, monitor: Monitor<'_>) -> Result<Option<Self>> {
        let samples = &problem.samples;
        let found = unless_failed(Fluctuations::new(&problem.model, &point.coordinates, &samples.times, monitor))?;
        let Some(fluctuations) = found.flatten() else { return Ok(None) };
        // A free scale may be a gain or stand for several synapses. A gain is the noisier, and λ allows for the other.
        let sweeps = samples.groups.iter().map(|(count, _)| *count as f64).sum::<f64>().max(1.0);
        let factor = point.terms.scale / sweeps.sqrt();
        let binned =
            |cells: Vec<f64>| fluctuations.binned(samples.weighted(cells).into_iter().map(|cell| factor * cell));

        let mut sums: Vec<_> = design.sums().iter().map(|own| binned(weighted_sum(&design.columns, own))).collect();
        let (basis, mut observed) = (orthonormal_basis(design.columns.iter().cloned()), Vec::new());
        for halves in stretches(&point.scaled_response()) {
            let mut contrast = vec![0.0; samples.times.len()];
            for (rows, sign) in halves.into_iter().zip([1.0, -1.0]) {
                let level = sign / rows.len() as f64;
                rows.filter(|&row| samples.weight(row) > 0.0).for_each(|row| contrast[row] = level);
            }
            let (whole, mut contrast) = (sum_of_squares(&contrast), orthogonal_part(contrast, &basis));
            let left = sum_of_squares(&contrast);
            if left > LEAST_LEFT * whole {
                contrast.iter_mut().for_each(|cell| *cell /= left.sqrt());
                observed.push(dot(&contrast, &point.residuals).powi(2));
                sums.push(binned(contrast));
            }
        }
        let Some(mut variances) = unless_failed(fluctuations.variances(&sums, monitor))? else { return Ok(None) };
        let is_finite = variances.iter().all(|variance| variance.is_finite());
        let predicted = variances.split_off(variances.len() - observed.len());
        let variances = design.for_estimates(variances).into_iter().map(|own| own.max(0.0)).collect();
        Ok(Some(Contrasts { observed, predicted }).filter(|_| is_finite).and_then(|own| own.noise(variances)))
    }

    /// The variance of an estimate, given the one that the residuals alone show.
    pub fn variance(&self, index: usize, of_residuals: Variance) -> Variance {
        Variance::sum([
            Variance { value: self.fraction * self.variances[index], degrees_of_freedom: self.degrees_of_freedom },
            Variance { value: self.other_noise * of_residuals.value, ..of_residuals },
        ])
    }
}

/// The rows in each half of each stretch.
fn stretches(response: &[f64]) -> impl Iterator<Item = [Range<usize>; 2]> + use<> {
    let (total, mut reached) = (response.iter().map(|value| value.abs()).sum::<f64>().max(f64::MIN_POSITIVE), 0.0);
    let advance = |value: &f64| {
        reached += RESPONSE_FRACTION * value.abs() / total + (1.0 - RESPONSE_FRACTION) / response.len() as f64;
        reached
    };
    let measure: Vec<_> = response.iter().map(advance).collect();
    let all = STRETCHES.into_iter().flat_map(|count| (0..count).map(move |index| (index as f64, count as f64)));
    let halves = all.map(move |(index, count)| {
        let [from, middle, to] =
            [0.0, 0.5, 1.0].map(|part| measure.partition_point(|own| *own < (index + part) / count));
        [from..middle, middle..to]
    });
    halves.filter(|halves| halves.iter().all(|rows| !rows.is_empty()))
}

/// The square of each contrast, and its variance from the channels.
struct Contrasts {
    observed: Vec<f64>,
    predicted: Vec<f64>,
}

/// A pair of n and λ / n, with twice the negative logarithm of its likelihood.
#[derive(Clone, Copy)]
struct Hypothesis {
    other: f64,
    ratio: f64,
    deviance: f64,
}

impl Contrasts {
    fn noise(&self, variances: Vec<f64>) -> Option<ChannelNoise> {
        let largest = self.predicted.iter().copied().fold(0.0, f64::max);
        if self.observed.len() < MIN_CONTRASTS || !largest.is_normal() {
            return None;
        }
        let ratios = || RATIOS.map(|step| libm::exp10(f64::from(step) / 20.0) / largest);
        let best = likeliest(ratios().map(|ratio| self.at_best_level(ratio)))?;
        let as_predicted = likeliest(ratios().map(|ratio| self.at(ratio.recip(), ratio)))?;
        let without = self.at_best_level(0.0);
        let is_as_predicted = as_predicted.deviance - best.deviance < REJECTED;
        let (taken, fraction) = match best.ratio * best.other {
            fraction if is_as_predicted || fraction > 1.0 => (as_predicted, 1.0),
            fraction if without.deviance - best.deviance > DETECTED => (best, fraction),
            _ => (without, 0.0),
        };
        let in_units_of_other = || self.predicted.iter().map(|own| taken.ratio * own);
        let information = in_units_of_other().map(|own| (own / (1.0 + own)).powi(2)).sum::<f64>();
        Some(ChannelNoise {
            fraction,
            explains_residuals: is_as_predicted && as_predicted.deviance < without.deviance,
            variances,
            degrees_of_freedom: if fraction < 1.0 { information.max(1.0) } else { f64::INFINITY },
            other_noise: self.predicted.len() as f64 / in_units_of_other().map(|own| 1.0 + own).sum::<f64>(),
        })
    }

    fn at_best_level(&self, ratio: f64) -> Hypothesis {
        let scaled = self.observed.iter().zip(&self.predicted).map(|(observed, own)| observed / (1.0 + ratio * own));
        self.at(scaled.sum::<f64>() / self.observed.len() as f64, ratio)
    }

    fn at(&self, other: f64, ratio: f64) -> Hypothesis {
        let variances = self.predicted.iter().map(|own| other * (1.0 + ratio * own));
        let deviance = variances.zip(&self.observed).map(|(own, observed)| libm::log(own) + observed / own).sum();
        Hypothesis { other, ratio, deviance }
    }
}

fn likeliest(hypotheses: impl Iterator<Item = Hypothesis>) -> Option<Hypothesis> {
    hypotheses.filter(|own| own.deviance.is_finite()).min_by(|one, other| one.deviance.total_cmp(&other.deviance))
}
