//! All that is known of the noise in one recording, and what it adds to the variance of each estimate.

use super::autocorrelation::ResidualCorrelation;
use super::channel_noise::ChannelNoise;
use super::design::{Block, Variance, weighted_sum};
use super::sweep_scatter::SweepScatter;
use crate::fit::problem::{Point, Problem};
use crate::numbers::sum_of_squares;
use synapse_model::{Monitor, Result};

pub struct Noise<'a> {
    /// The rows of the whole design that belong to the recording.
    pub design: &'a Block,
    /// The squared length of each estimate's influence on those rows.
    pub squared_influences: Vec<f64>,
    pub correlation: ResidualCorrelation,
    /// Present where no sweeps show it, and a scheme predicts it.
    pub channels: Option<ChannelNoise>,
    scatter: Option<SweepScatter>,
    /// That of a weighted residual.
    residual: Variance,
    correlated: Vec<Variance>,
}

impl<'a> Noise<'a> {
    pub fn new(problem: &Problem<'_>, point: &Point, design: &'a Block, monitor: Monitor<'_>) -> Result<Self> {
        let correlation = ResidualCorrelation::new(problem, point);
        let scatter = SweepScatter::new(&problem.samples, &point.residuals, design);
        let is_needed = scatter.is_none() && correlation.exceeds_solver_error;
        let squares = design.sums().iter().map(|own| sum_of_squares(&weighted_sum(&design.columns, own))).collect();
        Ok(Self {
            squared_influences: design.for_estimates(squares).into_iter().map(|own| own.max(0.0)).collect(),
            channels: if is_needed { ChannelNoise::new(problem, point, design, monitor)? } else { None },
            residual: Variance { value: problem.variance(point), degrees_of_freedom: problem.degrees_of_freedom },
            correlated: correlation.variances(design),
            design,
            correlation,
            scatter,
        })
    }

    /// The number of sweeps whose scatter is known.
    pub fn sweeps(&self) -> Option<usize> {
        self.scatter.as_ref().map(|scatter| scatter.sweeps)
    }

    /// Two estimates of the recording's part in a variance: from its residuals, and from how another recording would
    /// differ. Independent noise would give `inflation` times the variance of a residual.
    pub fn variances(&self, index: usize, inflation: f64) -> [Variance; 2] {
        let independent = Variance { value: self.residual.value * inflation, ..self.residual };
        // Correlated noise is estimated roughly, so it may only widen an interval.
        let correlated = self.correlated.get(index).filter(|variance| variance.value > independent.value);
        let of_residuals = *correlated.unwrap_or(&independent);
        let of_repeats = match (&self.scatter, self.channels.as_ref().filter(|channels| channels.fraction > 0.0)) {
            (Some(scatter), _) => scatter.variance(self.design, index),
            (None, Some(channels)) => channels.variance(index, of_residuals),
            (None, None) => of_residuals,
        };
        [of_residuals, of_repeats]
    }
}
