//! The likelihood of any column, learnt from known bits.
//!
//! Each sample is regressed on the earlier bits and on the samples just before it, which carry what a membrane or a
//! failed release has left behind. A 0 and a 1 have regressions of their own, since saturation and depression make the
//! response to a 1 depend on the past. The errors have a law for each value of the present bit and of the one before.

use super::detectors::Metric;
use super::mixture::Mixture;
use crate::link::block::{Block, scored};
use crate::link::regression::NormalEquations;
use crate::numbers::dot;

/// The most earlier bits, and the known bits that each of them needs.
const MOST_MEMORY: usize = 32;
const BITS_FOR_EACH: usize = 100;
/// The most samples of the symbol before.
const MOST_EARLIER: usize = 4;

#[derive(Clone)]
pub(in crate::link) struct TrainedMetric {
    memory: usize,
    earlier: usize,
    /// Taken off every sample, so that a large resting value costs no digits.
    centre: f64,
    /// For each sample of a symbol: the coefficients for a 0 and a 1, and the errors for each of the last two bits.
    samples: Vec<([Vec<f64>; 2], [Mixture; 4])>,
    regressors: Vec<f64>,
}

impl TrainedMetric {
    /// From `blocks`, on a channel that remembers at most so many `symbols`.
    pub fn new(blocks: &[Block], symbols: usize) -> Self {
        let (width, bits) = (blocks[0].width, scored(blocks).count());
        let values = || scored(blocks).flat_map(|(block, symbol)| block.observed(symbol, 0));
        let centre = values().sum::<f64>() / (bits * width) as f64;
        let spread = values().map(|value| (value - centre).powi(2)).sum::<f64>() / (bits * width) as f64;
        // A count is not known better than to its rounding.
        let rounding = if values().all(|value| value.fract() == 0.0) { 1.0 / 12.0 } else { 1e-12 * spread };
        let memory = (bits / BITS_FOR_EACH).min(symbols).clamp(1, MOST_MEMORY);
        let mut metric =
            Self { memory, earlier: width.min(MOST_EARLIER), centre, samples: Vec::new(), regressors: Vec::new() };
        let register = |block: &Block, symbol: usize| {
            (0..=memory).map(|lag| u64::from(block.bit_before(symbol, lag)) << lag).sum::<u64>()
        };
        for sample in 0..width {
            let count = metric.regressors_of(sample);
            let mut equations = [0, 1].map(|_| NormalEquations::new(count, 1));
            for (block, symbol) in scored(blocks) {
                metric.look_at(block, symbol, register(block, symbol));
                equations[usize::from(block.bits[symbol])]
                    .add(&metric.regressors[..count], &metric.regressors[count..]);
            }
            let coefficients = equations.map(|equations| equations.solve().swap_remove(0));
            let mut errors: [Vec<f64>; 4] = Default::default();
            for (block, symbol) in scored(blocks) {
                let register = register(block, symbol);
                metric.look_at(block, symbol, register);
                errors[register as usize % 4].push(metric.error(&coefficients[register as usize % 2]));
            }
            let variance = errors.iter().flatten().map(|error| error * error).sum::<f64>() / bits as f64;
            let least = (1e-3 * variance).max(rounding).max(1e-100);
            let laws = errors.map(|errors| Mixture::fit(errors, least, (9.0 * variance).max(least)));
            metric.samples.push((coefficients, laws));
        }
        metric
    }

    fn regressors_of(&self, sample: usize) -> usize {
        1 + self.memory + self.earlier + sample
    }

    /// Lists a constant, the earlier bits and the samples. The regressors of a sample are all that come before it.
    fn look_at(&mut self, block: &Block, symbol: usize, register: u64) {
        self.regressors.clear();
        self.regressors.push(1.0);
        self.regressors.extend((1..=self.memory).map(|lag| (register >> lag & 1) as f64));
        self.regressors.extend(block.observed(symbol, self.earlier).iter().map(|sample| sample - self.centre));
    }

    fn error(&self, coefficients: &[f64]) -> f64 {
        self.regressors[coefficients.len()] - dot(coefficients, &self.regressors)
    }
}

impl Metric for TrainedMetric {
    fn memory(&self) -> usize {
        self.memory
    }

    fn cost(&mut self, block: &Block, symbol: usize, register: u64) -> f64 {
        self.look_at(block, symbol, register);
        let cost = |(coefficients, laws): &([Vec<f64>; 2], [Mixture; 4])| {
            laws[register as usize % 4].cost(self.error(&coefficients[register as usize % 2]))
        };
        self.samples.iter().map(cost).sum()
    }
}
