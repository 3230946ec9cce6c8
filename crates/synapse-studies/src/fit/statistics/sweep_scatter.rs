//! Standard errors from the scatter of sweeps: the cluster-robust sandwich estimator (Liang and Zeger 1986), in which
//! each sweep or group of sweeps is a cluster.
//!
//! Noise that looks like a change in the response, as that of channels and of vesicles does, is fitted and leaves no
//! residual. Only independent sweeps show it.

use super::design::{Block, Variance};
use crate::fit::data::{MIN_SWEEPS, Samples};
use crate::numbers::{dot, sum_of_squares};
use nalgebra::DVector;

/// Sweeps that differ by less than this fraction of their values are copies of one trace, apart from rounding.
const ROUNDING: f64 = 1e-12;
/// A sweep with less than this fraction of the whole weight does not count.
const MIN_WEIGHT: f64 = 1e-9;

/// How the estimates would differ from sweep to sweep.
pub struct SweepScatter {
    pub sweeps: usize,
    /// For each cluster, the products of its residuals with the columns of the design, so scaled that their squares add
    /// up to variances.
    scores: Vec<DVector<f64>>,
    degrees_of_freedom: f64,
}

impl SweepScatter {
    /// There is none unless the samples hold enough sweeps that differ. The `residuals` have their weights.
    pub fn new(samples: &Samples, residuals: &[f64], design: &Block) -> Option<Self> {
        let scatter = if samples.groups.is_empty() {
            Self::of_stacked_sweeps(samples, residuals, &design.columns)
        } else {
            Self::of_groups(samples, &design.columns)
        };
        let rounding = ROUNDING * ROUNDING * sum_of_squares(&samples.weighted(samples.values.clone()));
        let differ = scatter.scores.iter().map(DVector::norm_squared).sum::<f64>() > rounding;
        (scatter.scores.len() >= MIN_SWEEPS && differ).then_some(scatter)
    }

    /// By the method of batch means.
    fn of_groups(samples: &Samples, columns: &[Vec<f64>]) -> Self {
        let sweeps = samples.groups.iter().fold(0, |sum: usize, (count, _)| sum.saturating_add(*count));
        let degrees_of_freedom = samples.groups.len() as f64 - 1.0;
        let score = |(count, mean): &(usize, Vec<f64>)| {
            let deviation = samples.weighted(mean.iter().zip(&samples.values).map(|(own, all)| own - all).collect());
            let factor = (*count as f64 / sweeps as f64 / degrees_of_freedom).sqrt();
            DVector::from_fn(columns.len(), |index, _| factor * dot(&columns[index], &deviation))
        };
        Self { sweeps, scores: samples.groups.iter().map(score).collect(), degrees_of_freedom }
    }

    /// By a jackknife: the fit has followed each sweep by its fraction of the weight, and would move back without it.
    fn of_stacked_sweeps(samples: &Samples, residuals: &[f64], columns: &[Vec<f64>]) -> Self {
        let count = samples.sweep_of_row.iter().max().map_or(0, |last| last + 1);
        let mut sums = vec![(0.0, DVector::zeros(columns.len())); count];
        for (row, &sweep) in samples.sweep_of_row.iter().enumerate() {
            let (weight, products) = &mut sums[sweep];
            *weight += samples.weight(row);
            products.iter_mut().zip(columns).for_each(|(sum, column)| *sum += column[row] * residuals[row]);
        }
        let whole: f64 = sums.iter().map(|(weight, _)| weight).sum();
        sums.retain(|(weight, _)| *weight > MIN_WEIGHT * whole);
        let common = sums.iter().fold(DVector::zeros(columns.len()), |sum, (_, products)| sum + products);
        let freedom = (effective_count(sums.iter().map(|(weight, _)| weight / whole)) - 1.0).max(1.0);
        let score = |(weight, products): &(f64, DVector<f64>)| {
            (products - &common * (weight / whole)) * ((freedom / (freedom + 1.0)).sqrt() / (1.0 - weight / whole))
        };
        Self { sweeps: sums.len(), scores: sums.iter().map(score).collect(), degrees_of_freedom: freedom }
    }

    /// The variance of the estimate with this index.
    pub fn variance(&self, design: &Block, index: usize) -> Variance {
        let value = self.scores.iter().map(|score| score.dot(&design.factors.column(index)).powi(2)).sum();
        Variance { value, degrees_of_freedom: self.degrees_of_freedom }
    }
}

/// The number of equal clusters that is worth as much as those with these fractions of the weight (Kish 1965).
pub fn effective_count(fractions: impl Iterator<Item = f64>) -> f64 {
    fractions.map(|fraction| fraction * fraction).sum::<f64>().recip()
}
