//! The data as one trace, with the deviations of the sweeps from it.

use super::sweep_scatter::effective_count;
use crate::fit::data::{MIN_SWEEPS, Samples};
use crate::fit::problem::Point;
use crate::numbers::{dot, orthogonal_part, orthonormal_basis};

/// Stacked sweeps are joined into at most this many groups, since each pair of groups costs a pass over the trace.
const MAX_GROUPS: usize = 16;

/// The mean of the sweeps beside the fit, with one entry for each time. Rows of weight 0 are left out.
pub struct MeanTrace {
    pub times: Vec<f64>,
    pub weights: Vec<f64>,
    /// The fitted curve's departure from rest.
    pub response: Vec<f64>,
    /// The data less the fit.
    pub residuals: Vec<f64>,
    /// Present where enough sweeps differ.
    pub replicates: Option<Replicates>,
}

/// How independent groups of sweeps deviate from their mean, in ways that the fit cannot follow.
pub struct Replicates {
    /// For each group, with the weights, and so scaled that their squares add up to the variance of the mean.
    pub deviations: Vec<Vec<f64>>,
    pub degrees_of_freedom: f64,
}

impl MeanTrace {
    /// `sweeps` is the number of sweeps in the samples, if they hold enough that differ. The fit can follow the
    /// `columns` of the design.
    pub fn new(samples: &Samples, point: &Point, columns: &[&[f64]], sweeps: Option<usize>) -> Self {
        let stacked = sweeps.filter(|_| samples.groups.is_empty());
        // In order of time, as many consecutive rows as there are stacked sweeps hold about one of each.
        let rows: Vec<_> = samples.counted_rows().collect();
        let bins: Vec<_> = rows.chunks(stacked.unwrap_or(1)).collect();
        let sums = |cell: &dyn Fn(usize) -> f64| -> Vec<f64> {
            bins.iter().map(|bin| bin.iter().map(|&row| samples.weight(row) * cell(row)).sum()).collect()
        };
        let weights = sums(&|_| 1.0);
        let means = |cell: &dyn Fn(usize) -> f64| -> Vec<f64> {
            sums(cell).iter().zip(&weights).map(|(sum, weight)| sum / weight).collect()
        };
        let residual = |row: usize| samples.values[row] - point.terms.apply(point.curve.values[row]);
        let (residuals, response) = (means(&residual), point.scaled_response());

        // For each group: its fraction of the weight, and its part in the error of the mean.
        let groups: Vec<(f64, Vec<f64>)> = match (sweeps, stacked) {
            (None, _) => Vec::new(),
            (Some(sweeps), None) => {
                let group = |(count, mean): &(usize, Vec<f64>)| {
                    let fraction = *count as f64 / sweeps as f64;
                    (fraction, means(&|row| fraction * (mean[row] - samples.values[row])))
                };
                samples.groups.iter().map(group).collect()
            }
            (_, Some(sweeps)) => {
                let (count, whole) = (sweeps.min(MAX_GROUPS), weights.iter().sum::<f64>());
                let group = |group: usize| {
                    let member = |row: usize| f64::from(samples.sweep_of_row[row] % count == group);
                    let (own, parts) = (means(&|row| member(row) * residual(row)), means(&member));
                    let errors = (0..own.len()).map(|bin| own[bin] - parts[bin] * residuals[bin]);
                    (dot(&parts, &weights) / whole, errors.collect())
                };
                (0..count).map(group).collect()
            }
        };
        let column_means =
            |column: &&[f64]| weighted(&means(&|row| column[row] / samples.weight(row).sqrt()), &weights);
        let replicates = Replicates::new(&groups, &weights, || columns.iter().map(column_means).collect());
        Self {
            times: bins.iter().map(|bin| samples.times[bin[bin.len() / 2]]).collect(),
            response: means(&|row| response[row]),
            weights,
            residuals,
            replicates,
        }
    }

    pub fn weighted_residuals(&self) -> Vec<f64> {
        weighted(&self.residuals, &self.weights)
    }

    /// The weighted sum of the products of two of its columns over some of its entries.
    pub fn product(&self, one: &[f64], other: &[f64], entries: impl IntoIterator<Item = usize>) -> f64 {
        entries.into_iter().map(|entry| self.weights[entry] * one[entry] * other[entry]).sum()
    }
}

impl Replicates {
    fn new(groups: &[(f64, Vec<f64>)], weights: &[f64], columns: impl FnOnce() -> Vec<Vec<f64>>) -> Option<Self> {
        let count = effective_count(groups.iter().map(|(fraction, _)| *fraction));
        if groups.is_empty() || count.round() < MIN_SWEEPS as f64 {
            return None;
        }
        // What the fit follows, such as a sweep's size or offset, leaves no residual: Gram–Schmidt takes it out.
        let basis = orthonormal_basis(columns());
        let deviation = |(fraction, errors): &(f64, Vec<f64>)| {
            // Bessel's correction, for a mean that has followed the group by its fraction.
            let corrected: Vec<_> = errors.iter().map(|error| error / (1.0 - fraction).sqrt()).collect();
            orthogonal_part(weighted(&corrected, weights), &basis)
        };
        Some(Self { deviations: groups.iter().map(deviation).collect(), degrees_of_freedom: count - 1.0 })
    }
}

fn weighted(cells: &[f64], weights: &[f64]) -> Vec<f64> {
    cells.iter().zip(weights).map(|(cell, weight)| cell * weight.sqrt()).collect()
}
