//! Tests the residuals against the noise that the data show: the F-test for lack of fit.
//!
//! With sweeps, the pure error is their scatter, and the degrees of freedom allow for its correlation in time as in the
//! F-test for functional data (Shen and Faraway 2004). A single trace shows its noise before the response.

use super::mean_trace::{MeanTrace, Replicates};
use super::time_series::{
    NoiseLevel, difference_variance, independent_samples, is_significant, quiet_stretch, winsorized,
};
use crate::numbers::{dot, sum_of_squares};

/// The chance of a false alarm in one test.
const SIGNIFICANCE: f64 = 1e-3;
/// The least ratio of variances that counts, since noise is never quite stationary.
const MIN_RATIO: f64 = 2.0;
/// A misfit below this fraction of the response, as root mean squares, is no concern however exact the data are.
const MIN_RELATIVE_MISFIT: f64 = 0.02;
/// So many samples before the response suffice for the noise. With fewer, the end of the trace may have more.
const ENOUGH_BASELINE: usize = 30;
/// That end is one part in so many of the trace.
const TAIL_PARTS: usize = 4;
/// Roughness during the response counts as the noise of channels up to this fraction of the response.
const MAX_CHANNEL_NOISE: f64 = 0.15;

/// The residuals of a fit beside an estimate of the noise that owes nothing to the model.
pub struct LackOfFitTest<'a> {
    /// With their weights.
    residuals: Vec<f64>,
    pure_error: PureError<'a>,
    /// The sum of squares below which a misfit is no concern.
    negligible: f64,
}

/// Where the noise is known from.
enum PureError<'a> {
    Sweeps(&'a Replicates),
    /// The noise at rest, and the variance at each entry.
    SingleTrace(NoiseLevel, Vec<f64>),
}

/// By how much the residuals exceed the noise in a part of the trace.
#[derive(Clone, Copy)]
pub struct Excess {
    /// Their sum of squares, less that of the noise.
    pub sum_of_squares: f64,
    /// The ratio of their root mean square to that of the noise, if it is beyond chance and large enough to matter.
    pub significant_ratio: Option<f64>,
}

impl<'a> LackOfFitTest<'a> {
    /// The first `baseline` entries of the trace precede the response, and `during` are those in it. The solver has
    /// this relative `tolerance`. There is no test where the data show no level of noise.
    pub fn new(trace: &'a MeanTrace, baseline: usize, during: &[usize], tolerance: f64) -> Option<Self> {
        let residuals = trace.weighted_residuals();
        let pure_error = match &trace.replicates {
            Some(replicates) => PureError::Sweeps(replicates),
            None => noise_of_trace(trace, &residuals, baseline, during)?,
        };
        let response = trace.product(&trace.response, &trace.response, 0..residuals.len());
        Some(Self { residuals, pure_error, negligible: MIN_RELATIVE_MISFIT.max(tolerance).powi(2) * response })
    }

    /// Tests some entries of the trace.
    pub fn excess(&self, entries: &[usize]) -> Excess {
        let squares = sum_of_squares(&picked(&self.residuals, entries));
        let (noise, freedom) = match &self.pure_error {
            PureError::SingleTrace(level, variances) => {
                let own = independent_samples(entries.len(), level.autocorrelation.powi(2)).max(1.0);
                (picked(variances, entries).iter().sum(), [own, level.degrees_of_freedom])
            }
            PureError::Sweeps(replicates) => noise_of_sweeps(replicates, entries),
        };
        // Exact data have no noise, and are measured against a misfit too small to see.
        let ratio = squares / noise.max(1e-6 * self.negligible);
        let matters = squares - noise > self.negligible && ratio > MIN_RATIO && ratio.is_finite();
        Excess {
            sum_of_squares: (squares - noise).max(0.0),
            significant_ratio: (matters && is_significant(ratio, freedom, SIGNIFICANCE)).then(|| ratio.sqrt()),
        }
    }
}

/// The noise before the response or else at the end of the trace. It is raised during a response that is rougher.
fn noise_of_trace(
    trace: &MeanTrace,
    residuals: &[f64],
    baseline: usize,
    during: &[usize],
) -> Option<PureError<'static>> {
    let (before, tail) = (&residuals[..baseline], &residuals[residuals.len() - residuals.len() / TAIL_PARTS..]);
    let [first, second] = if baseline >= ENOUGH_BASELINE.min(tail.len()) { [before, tail] } else { [tail, before] };
    let level_of = |part: &[f64]| {
        // The tail of an event may reach into the quiet stretch, so the lower of the two estimates counts.
        let levels = [NoiseLevel::of(&winsorized(part)), quiet_stretch(part).and_then(NoiseLevel::of)];
        levels.into_iter().flatten().min_by(|one, other| one.variance.total_cmp(&other.variance))
    };
    let level = level_of(first).or_else(|| level_of(second))?;
    let roughness = difference_variance(&picked(residuals, during)) / (1.0 - level.autocorrelation);
    let mean_square = trace.product(&trace.response, &trace.response, during.iter().copied()) / during.len() as f64;
    let added = (roughness - level.variance).min(MAX_CHANNEL_NOISE.powi(2) * mean_square).max(0.0);
    // The variance of channel noise is in proportion to the mean current, while few channels are open.
    let mean_size = during.iter().map(|&entry| trace.response[entry].abs()).sum::<f64>() / during.len() as f64;
    let mut variances = vec![level.variance; residuals.len()];
    during.iter().for_each(|&entry| variances[entry] += added * trace.response[entry].abs() / mean_size);
    Some(PureError::SingleTrace(level, variances))
}

/// The sum of squares that noise with the covariance Σ leaves, tr Σ, and the degrees of freedom of the test. Those of
/// the residuals are (tr Σ)² / tr Σ², from the unbiased estimates of both for a Wishart matrix.
fn noise_of_sweeps(replicates: &Replicates, entries: &[usize]) -> (f64, [f64; 2]) {
    let deviations: Vec<_> = replicates.deviations.iter().map(|deviation| picked(deviation, entries)).collect();
    let trace: f64 = deviations.iter().map(|deviation| sum_of_squares(deviation)).sum();
    let products = deviations.iter().flat_map(|one| deviations.iter().map(move |other| dot(one, other) / trace));
    let (of_square, sweeps) = (products.map(|product| product * product).sum::<f64>(), replicates.degrees_of_freedom);
    let estimate = (sweeps + 1.0 - 2.0 * of_square) / (sweeps * of_square - 1.0).max(0.0);
    let freedom = estimate.min(entries.len() as f64).max(1.0);
    (trace, [freedom, sweeps * freedom])
}

fn picked(cells: &[f64], entries: &[usize]) -> Vec<f64> {
    entries.iter().map(|&entry| cells[entry]).collect()
}
