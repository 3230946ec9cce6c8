//! Estimators for a series of correlated samples, which is taken for a first-order autoregression.

use crate::numbers::{dot, median, robust_spread, sum_of_squares};
use statrs::distribution::{ContinuousCDF, FisherSnedecor};

/// The fewest samples that give a level of noise.
const MIN_SAMPLES: usize = 8;
/// A straight line takes this many degrees of freedom.
const LINE_PARAMETERS: f64 = 2.0;
/// Samples further from the median than this many robust standard deviations are artefacts or events, and no noise.
const OUTLIER_DEVIATIONS: f64 = 5.0;
/// A stretch between events stands for a series if it is at least one part in so many of it.
const QUIET_PARTS: usize = 3;

/// The series with its outliers moved in to the limit of the noise (winsorized, by Hampel's rule).
pub fn winsorized(series: &[f64]) -> Vec<f64> {
    let (centre, deviation) = robust_spread(series);
    let reach = OUTLIER_DEVIATIONS * deviation;
    series.iter().map(|value| value.max(centre - reach).min(centre + reach)).collect()
}

/// The longest stretch of a series without an event, if it holds a good part of it. An event is a run on one side of the
/// median that holds an outlier. Winsorizing is not enough for one, since it would pass for slow noise.
pub fn quiet_stretch(series: &[f64]) -> Option<&[f64]> {
    let (limited, centre) = (winsorized(series), median(series.to_vec()));
    let (mut longest, mut start, mut end) = (0..0, 0, 0);
    for run in series.chunk_by(|one, next| (*one > centre) == (*next > centre)) {
        let is_event = run != &limited[end..end + run.len()];
        end += run.len();
        if is_event {
            start = end;
        } else if end - start > longest.len() {
            longest = start..end;
        }
    }
    (QUIET_PARTS * longest.len() >= series.len()).then(|| &series[longest])
}

/// The sum of the products of one series with another that is `lag` samples ahead.
pub fn lagged_product(one: &[f64], other: &[f64], lag: usize) -> f64 {
    dot(one, other.get(lag..).unwrap_or_default())
}

/// So many independent samples give a mean as well as `count` samples with this lag-one autocorrelation do. For a
/// variance, pass the square of the autocorrelation (Bartlett 1935).
pub fn independent_samples(count: usize, autocorrelation: f64) -> f64 {
    count as f64 * (1.0 - autocorrelation) / (1.0 + autocorrelation)
}

/// Whether a ratio of variances with these degrees of freedom is less likely than `level`, by the F-test.
pub fn is_significant(ratio: f64, [numerator, denominator]: [f64; 2], level: f64) -> bool {
    ratio == f64::INFINITY
        || ratio > 0.0 && FisherSnedecor::new(numerator, denominator).is_ok_and(|law| law.sf(ratio) < level)
}

/// Half the mean square of successive differences (von Neumann 1941). It is the variance of white noise, and hardly
/// feels a smooth trend.
pub fn difference_variance(series: &[f64]) -> f64 {
    series.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum::<f64>() / (2 * series.len().max(2) - 2) as f64
}

/// The noise of a stretch of a trace, around the straight line through it.
#[derive(Clone, Copy)]
pub struct NoiseLevel {
    pub variance: f64,
    /// At a lag of one sample, and not below 0.
    pub autocorrelation: f64,
    /// Those of the variance.
    pub degrees_of_freedom: f64,
}

impl NoiseLevel {
    /// There is none where the series is too short for its correlation.
    pub fn of(series: &[f64]) -> Option<Self> {
        if series.len() < MIN_SAMPLES {
            return None;
        }
        let (count, noise) = (series.len() as f64, detrended(series));
        let squares = sum_of_squares(&noise);
        // What a constant leaves is rounding, whose correlation means nothing.
        if squares <= 1e-24 * sum_of_squares(series) {
            return Some(Self { variance: 0.0, autocorrelation: 0.0, degrees_of_freedom: count });
        }
        // A short series without its line underestimates the correlation by (2 + 4ρ)/n, and the variance too.
        let raw = lagged_product(&noise, &noise, 1) / squares;
        let autocorrelation = (raw + (2.0 + 4.0 * raw) / count).clamp(0.0, 1.0);
        let kept = 1.0 - LINE_PARAMETERS / independent_samples(series.len(), autocorrelation);
        (kept > 0.25).then(|| Self {
            variance: squares / count / kept,
            autocorrelation,
            degrees_of_freedom: kept * independent_samples(series.len(), autocorrelation.powi(2)),
        })
    }
}

fn detrended(series: &[f64]) -> Vec<f64> {
    let count = series.len() as f64;
    let ramp: Vec<_> = (0..series.len()).map(|index| index as f64 - (count - 1.0) / 2.0).collect();
    let (mean, slope) = (series.iter().sum::<f64>() / count, dot(&ramp, series) / sum_of_squares(&ramp));
    series.iter().zip(&ramp).map(|(value, place)| value - mean - slope * place).collect()
}
