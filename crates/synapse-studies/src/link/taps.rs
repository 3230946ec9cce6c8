//! What a release adds to the samples of its own symbol and of each later one.

use super::block::Block;
use super::channel::{LinearChannel, Moments};
use super::rating::RateKind;
use super::regression::NormalEquations;
use crate::numbers::dot;
use synapse_model::{Result, Table};

/// The most earlier symbols whose taps are estimated, and the bits that each of them needs.
const MOST_ESTIMATED: usize = 200;
const BITS_FOR_EACH: usize = 20;

/// One sample, for a release so many symbols earlier or else for the background.
pub(super) struct Tap {
    period: f64,
    lag: Option<usize>,
    sample: usize,
    instant: f64,
    /// The mean, and then the covariances with the last sample of the symbol before and with each of this one.
    values: Vec<f64>,
    /// Their standard errors, if they were simulated.
    errors: Option<Vec<f64>>,
}

pub(super) fn exact(channel: &LinearChannel, period: f64, instants: &[f64]) -> Vec<Tap> {
    let releases = channel.taps[..=channel.memory].iter().enumerate().map(|(lag, moments)| (Some(lag), moments));
    let rows = |(lag, moments): (Option<usize>, &Moments)| {
        let tap = |(sample, &instant): (usize, &f64)| {
            let covariances = (0..=instants.len()).map(|other| moments.between(sample + 1, other));
            let values = [moments.mean[sample + 1]].into_iter().chain(covariances).collect();
            Tap { period, lag, sample, instant, values, errors: None }
        };
        instants.iter().enumerate().map(tap).collect::<Vec<_>>()
    };
    releases.chain([(None, &channel.background)]).flat_map(rows).collect()
}

/// The linear description that fits these `blocks` best: the samples are regressed on the bits, and then the products
/// of their residuals. The standard errors come from leaving out one block at a time.
pub(super) fn estimated(blocks: &[Block], memory: usize, period: f64, instants: &[f64]) -> Vec<Tap> {
    let (bits, width) = (blocks.iter().map(|block| block.scored.len()).sum::<usize>(), instants.len());
    let lags = 1 + memory.min(MOST_ESTIMATED).min(bits / BITS_FOR_EACH);
    type Targets<'a> = &'a dyn Fn(&[f64], &[f64]) -> Vec<f64>;
    let regress = |targets: usize, values: Targets| {
        let of_block = |block: &Block| {
            let mut equations = NormalEquations::new(lags + 1, targets);
            for symbol in block.scored.clone() {
                let bits = (0..lags).map(|lag| f64::from(block.bit_before(symbol, lag)));
                let regressors: Vec<_> = [1.0].into_iter().chain(bits).collect();
                equations.add(&regressors, &values(&regressors, block.observed(symbol, 1)));
            }
            equations
        };
        jackknife(&blocks.iter().map(of_block).collect::<Vec<_>>())
    };
    let means = regress(width + 1, &|_, samples| samples.to_vec());
    let covariances = regress(width * (width + 1), &|regressors, samples| {
        let residuals: Vec<_> = samples.iter().zip(&means[0]).map(|(own, taps)| own - dot(taps, regressors)).collect();
        residuals[1..].iter().flat_map(|own| residuals.iter().map(move |other| own * other)).collect()
    });
    let tap = |lag: Option<usize>, sample: usize| {
        let [values, errors] = [0, 1].map(|part| {
            let of_sample = &covariances[part][sample * (width + 1)..][..=width];
            let targets = [&means[part][sample + 1]].into_iter().chain(of_sample);
            targets.map(|coefficients| coefficients[lag.map_or(0, |lag| lag + 1)]).collect()
        });
        Tap { period, lag, sample, instant: instants[sample], values, errors: Some(errors) }
    };
    (0..lags).map(Some).chain([None]).flat_map(|lag| (0..width).map(move |sample| tap(lag, sample))).collect()
}

/// The coefficients of each target, and their standard errors.
fn jackknife(blocks: &[NormalEquations]) -> [Vec<Vec<f64>>; 2] {
    let all = blocks[1..].iter().fold(blocks[0].clone(), |sum, block| sum.joined(block, 1.0));
    let (values, count) = (all.solve(), blocks.len() as f64);
    let partial: Vec<_> = blocks.iter().map(|block| all.clone().joined(block, -1.0).solve()).collect();
    let error = |target: usize, regressor: usize| {
        let squares = partial.iter().map(|own| (own[target][regressor] - values[target][regressor]).powi(2));
        (squares.sum::<f64>() * (count - 1.0) / count).sqrt()
    };
    let errors = (0..values.len()).map(|target| (0..values[0].len()).map(|own| error(target, own)).collect()).collect();
    [values, errors]
}

pub(super) fn table(taps: &[Tap], width: usize) -> Result<Table> {
    let mut table = Table::new();
    let cells = |cell: &dyn Fn(&Tap) -> Option<f64>| taps.iter().map(cell).collect::<Vec<_>>();
    let words = |cell: &dyn Fn(&Tap) -> &str| taps.iter().map(|tap| cell(tap).to_owned()).collect::<Vec<_>>();
    table.push("period_us", cells(&|tap| Some(tap.period)))?;
    table.push("source", words(&|tap| if tap.lag.is_some() { "release" } else { "background" }))?;
    table.push("lag", cells(&|tap| tap.lag.map(|lag| lag as f64)))?;
    table.push("sample", cells(&|tap| Some(tap.sample as f64 + 1.0)))?;
    table.push("sample_at_us", cells(&|tap| Some(tap.instant)))?;
    table
        .push("kind", words(&|tap| if tap.errors.is_some() { RateKind::Simulated } else { RateKind::Exact }.name()))?;
    let mut push = |name: &str, place: &dyn Fn(&Tap) -> usize| {
        table.push(name, cells(&|tap| Some(tap.values[place(tap)])))?;
        if taps.iter().all(|tap| tap.errors.is_none()) {
            return Ok(());
        }
        table.push(format!("{name}_sem"), cells(&|tap| tap.errors.as_ref().map(|errors| errors[place(tap)])))
    };
    push("mean", &|_| 0)?;
    push("variance", &|tap| tap.sample + 2)?;
    for other in (0..=width).filter(|other| width > 1 || *other == 0) {
        push(&format!("covariance_{other}"), &|_| other + 1)?;
    }
    Ok(table)
}
