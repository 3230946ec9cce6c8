//! Standard errors under noise that is correlated from row to row, as that of every filtered recording.
//!
//! An estimate errs by a weighted sum of the noise, so its variance follows from the autocovariance. That of the
//! residuals is weighted by a flat-top lag window (Politis and Romano 1995), which is 1 up to the lag at which the
//! correlation has faded and falls to 0 at twice that lag. The degrees of freedom are Satterthwaite's (1946).

use super::design::{Block, Variance, weighted_sum};
use super::time_series::{independent_samples, is_significant, lagged_product};
use crate::fit::data::Samples;
use crate::fit::problem::{Point, Problem};
use crate::numbers::{extreme, sum_of_squares};

/// Where the correlation lasts longer, rows are summed in blocks.
const MAX_LAGS: usize = 32;
/// The correlation has faded where it is below this fraction of that at a lag of one.
const FADED: f64 = 0.1;
/// The series is at least this many times as long as the lag at which its correlation is taken to have faded.
const MIN_LENGTH_IN_LAGS: usize = 8;
/// Below this many times, the correlation is warned of.
const SAFE_LENGTH_IN_LAGS: usize = 16;
/// A lag-one autocorrelation is allowed for from this many of its standard errors on, which are 1/√n.
const SIGNIFICANT_ERRORS: f64 = 2.0;
/// It can be warned of from this many on, and from this value.
const WARNED_ERRORS: f64 = 3.0;
const WARNED_AUTOCORRELATION: f64 = 0.3;
/// The correction for the noise that the fit has absorbed assumes that at least this fraction is left.
const MIN_UNABSORBED: f64 = 0.25;
/// In the test for unequal variances, the response is where the curve exceeds this fraction of its peak.
const RESPONSE_LEVEL: f64 = 0.25;
/// That test asks for this ratio of variances, this level of significance and these degrees of freedom.
const UNEQUAL_RATIO: f64 = 2.0;
const UNEQUAL_SIGNIFICANCE: f64 = 0.01;
const UNEQUAL_FREEDOM: f64 = 5.0;

/// The serial correlation of the residuals at the minimum.
pub struct ResidualCorrelation {
    /// The correlation of neighbouring residuals, if it is more than chance.
    pub lag_one_autocorrelation: Option<f64>,
    /// Present where the standard errors allow for the correlation.
    window: Option<LagWindow>,
    /// Whether the residuals are more than the solver's own error.
    pub exceeds_solver_error: bool,
    points: usize,
    /// The rows in the order in which they were recorded.
    order: Vec<usize>,
}

/// The residuals in blocks, which are so long that the correlation fades within a few lags.
struct LagWindow {
    rows_per_block: usize,
    block_sums: Vec<f64>,
    /// The lag, in blocks, at which the correlation has faded.
    bandwidth: usize,
}

impl ResidualCorrelation {
    pub fn new(problem: &Problem<'_>, point: &Point) -> Self {
        let samples = &problem.samples;
        let order = recorded_order(&samples.times, &point.residuals);
        let (residuals, points) = (in_order(&point.residuals, &order), samples.points());
        let exceeds_solver_error = point.chi_squared > problem.solver_error(point).powi(2);
        let lag_one_autocorrelation = Some(lagged_product(&residuals, &residuals, 1) / point.chi_squared)
            .filter(|value| *value > SIGNIFICANT_ERRORS / (points as f64).sqrt() && exceeds_solver_error);
        // Rows without weight break the series into pieces, which show its correlation only if most rows count.
        let pairs = order.windows(2).filter(|rows| samples.weight(rows[0]) * samples.weight(rows[1]) > 0.0).count();
        let is_unbroken = 3 * pairs > 2 * points && 3 * points > 2 * residuals.len();
        let window = (lag_one_autocorrelation.is_some() && is_unbroken).then(|| LagWindow::new(residuals));
        Self { lag_one_autocorrelation, window, exceeds_solver_error, points, order }
    }

    pub fn is_allowed_for(&self) -> bool {
        self.window.is_some()
    }

    /// A warning where the correlation cannot be allowed for, or looks like a misfit.
    pub fn warning(&self) -> Option<String> {
        let least = (WARNED_ERRORS / (self.points as f64).sqrt()).max(WARNED_AUTOCORRELATION);
        let autocorrelation = self.lag_one_autocorrelation.filter(|value| *value > least)?;
        let verdict = match &self.window {
            None => "the model misses a trend or the noise is filtered, so the standard errors are too small",
            Some(window) if SAFE_LENGTH_IN_LAGS * window.bandwidth <= window.block_sums.len() => return None,
            Some(_) => {
                "this lasts for much of the trace, so the model misses a trend or the noise is slow, and the standard errors are rough"
            }
        };
        Some(format!("neighbouring residuals are correlated ({autocorrelation:.2}): {verdict}"))
    }

    /// A warning where the residuals are clearly larger during the response (the test of Goldfeld and Quandt 1965). The
    /// errors assume one level of noise, and channels add theirs just where the estimates are decided.
    pub fn unequal_variance_warning(&self, samples: &Samples, point: &Point) -> Option<String> {
        let response = point.scaled_response();
        let level = RESPONSE_LEVEL * extreme(response.iter().copied()).abs();
        let squared_autocorrelation = self.lag_one_autocorrelation.unwrap_or(0.0).powi(2);
        let [during, outside] = [true, false].map(|is_response| {
            let rows = samples.counted_rows().filter(|&row| (response[row].abs() > level) == is_response);
            let residuals: Vec<_> = rows.map(|row| point.residuals[row]).collect();
            Variance {
                value: sum_of_squares(&residuals) / residuals.len() as f64,
                degrees_of_freedom: independent_samples(residuals.len(), squared_autocorrelation),
            }
        });
        let (ratio, freedom) = (during.value / outside.value, [during.degrees_of_freedom, outside.degrees_of_freedom]);
        // A few rows outside the response, or exact ones, give no level of noise to compare with.
        let is_testable =
            self.exceeds_solver_error && ratio.is_finite() && freedom[0].min(freedom[1]) >= UNEQUAL_FREEDOM;
        (is_testable && ratio > UNEQUAL_RATIO && is_significant(ratio, freedom, UNEQUAL_SIGNIFICANCE)).then(|| {
            "the residuals are larger during the response than outside it, as with the noise of channels or molecules, \
             so the standard errors are too small; they allow for it if the data hold three sweeps or more"
                .to_owned()
        })
    }

    /// The variance of each estimate, or nothing if the noise is independent.
    pub fn variances(&self, design: &Block) -> Vec<Variance> {
        let Some(LagWindow { rows_per_block, block_sums, bandwidth }) = &self.window else { return Vec::new() };
        let (blocks, size) = (block_sums.len() as f64, *rows_per_block as f64);
        let mean = |cells: &[f64]| cells.iter().sum::<f64>() / size;
        let block_means = |column: &Vec<f64>| in_order(column, &self.order).chunks(*rows_per_block).map(mean).collect();
        let columns: Vec<Vec<_>> = design.columns.iter().map(block_means).collect();
        let influence = |&place: &usize| weighted_sum(&columns, &design.factors.column(place).into_owned());
        let influences: Vec<_> = design.places.iter().map(influence).collect();
        let sums: Vec<_> = design.sums().iter().map(|own| weighted_sum(&columns, own)).collect();
        let at_lag = |lag: usize| {
            let taper = (2.0 - lag as f64 / *bandwidth as f64).min(1.0);
            let autocovariance = lagged_product(block_sums, block_sums, lag) / (blocks - lag as f64);
            // This diagonal of the hat matrix is the part of the noise that the fit has taken out of the residuals.
            let absorbed: f64 =
                columns.iter().zip(&influences).map(|(one, other)| size * lagged_product(one, other, lag)).sum();
            let products = design.for_estimates(sums.iter().map(|own| lagged_product(own, own, lag)).collect());
            (lag, taper, autocovariance, absorbed / blocks, products)
        };
        let by_lag: Vec<_> = (0..2 * bandwidth).map(at_lag).collect();
        let variance = |index: usize| {
            let (mut variance, mut unabsorbed, mut squared_weights) = (0.0, 1.0, 0.0);
            let (.., unlagged) = &by_lag[0];
            let squares = unlagged[index];
            for &(lag, taper, autocovariance, absorbed, ref products) in &by_lag {
                let sides = if lag == 0 { 1.0 } else { 2.0 };
                let weight = taper * products[index] / squares;
                variance += sides * weight * autocovariance * squares;
                unabsorbed -= sides * weight * absorbed;
                squared_weights += sides * weight * weight;
            }
            let unabsorbed = f64::max(unabsorbed, MIN_UNABSORBED);
            Variance {
                value: variance / unabsorbed,
                degrees_of_freedom: (unabsorbed * blocks / squared_weights).max(1.0),
            }
        };
        (0..design.factors.ncols()).map(variance).collect()
    }
}

impl LagWindow {
    fn new(residuals: Vec<f64>) -> Self {
        let (mut rows_per_block, mut block_sums) = (1, residuals);
        loop {
            let autocovariance = |lag: usize| lagged_product(&block_sums, &block_sums, lag);
            let (faded, longest) = (FADED * autocovariance(1), (block_sums.len() / MIN_LENGTH_IN_LAGS).max(1));
            match (2..=MAX_LAGS.min(longest)).find(|&lag| autocovariance(lag) < faded) {
                Some(bandwidth) => return Self { rows_per_block, block_sums, bandwidth },
                None if longest <= MAX_LAGS => return Self { rows_per_block, block_sums, bandwidth: longest },
                None => {
                    rows_per_block *= 2;
                    block_sums = block_sums.chunks(2).map(|pair| pair.iter().sum()).collect();
                }
            }
        }
    }
}

/// Rows that share a time belong to sweeps that were recorded one after the other, or to one whose times are rounded.
/// The order that makes neighbouring residuals more alike tells which.
fn recorded_order(times: &[f64], residuals: &[f64]) -> Vec<usize> {
    let by_time: Vec<_> = (0..times.len()).collect();
    let sweeps: Vec<_> = times.chunk_by(|one, other| one == other).flat_map(|rows| 0..rows.len()).collect();
    let mut by_sweep = by_time.clone();
    by_sweep.sort_by_key(|&row| sweeps[row]);
    let autocovariance =
        |order: &[usize]| order.windows(2).map(|rows| residuals[rows[0]] * residuals[rows[1]]).sum::<f64>();
    if autocovariance(&by_sweep) > autocovariance(&by_time) { by_sweep } else { by_time }
}

fn in_order(cells: &[f64], order: &[usize]) -> Vec<f64> {
    order.iter().map(|&row| cells[row]).collect()
}
