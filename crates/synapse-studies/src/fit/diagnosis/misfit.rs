//! Tests each phase of the response for lack of fit, and says which the model cannot follow.

use super::phases::Phases;
use super::remedies;
use crate::fit::model::own_release_times;
use crate::fit::problem::{Point, Problem};
use crate::fit::statistics::{Excess, LackOfFitTest, MeanTrace};
use synapse_model::{Number, Result};

/// The size of the responses is the cause where changing it would remove this fraction of the misfit.
const SIZE_FRACTION: f64 = 0.5;
/// A phase is named where it holds this fraction of the misfit.
const PHASE_FRACTION: f64 = 0.25;
/// It is called too fast or too slow where the residuals that say so outweigh the others by this fraction of all.
const DIRECTION_FRACTION: f64 = 0.5;
/// A wrong decay pulls the size and the onset away. The rise is at fault itself where changing those two leaves this
/// fraction of its residuals.
const OWN_FRACTION: f64 = 0.3;

/// Residuals that are significantly larger than the noise.
pub struct Misfit {
    /// The ratio of the two as root mean squares, in the phase where it is largest.
    pub ratio: f64,
    has_sweeps: bool,
    /// What is wrong with the shape of the fitted curve, and what to do.
    causes: Vec<String>,
}

impl Misfit {
    pub fn find(problem: &Problem<'_>, point: &Point, trace: &MeanTrace) -> Result<Option<Self>> {
        let model = &problem.model;
        let mut releases = own_release_times(&model.applied(&model.start, &point.coordinates)?)?;
        releases.iter_mut().for_each(|time| *time += model.onset_shift(&point.coordinates));
        let phases = Phases::new(trace, &releases);
        let (rise, decay) = (phases.rise.concat(), phases.decay.concat());
        let mut during = [&rise[..], &decay[..]].concat();
        during.sort_unstable();
        let Some(test) = LackOfFitTest::new(trace, phases.baseline, &during, model.solver.tolerance) else {
            return Ok(None);
        };
        let all: Vec<_> = (0..trace.times.len()).collect();
        let [whole, rise, decay, tail] = [&all, &rise, &decay, &phases.tail].map(|entries| test.excess(entries));
        let Some(ratio) = [whole, rise, decay].iter().filter_map(|part| part.significant_ratio).reduce(f64::max) else {
            return Ok(None);
        };
        let total = whole.sum_of_squares.max(rise.sum_of_squares + decay.sum_of_squares);
        let causes = match size_cause(problem, trace, &phases, total) {
            Some(cause) => vec![cause],
            None => shape_causes(problem, trace, &phases, [rise, decay, tail], total),
        };
        Ok(Some(Self { ratio, has_sweeps: trace.replicates.is_some(), causes }))
    }

    /// The warning. It leaves out the shape of the curve if the misfit `is_explained` by another warning.
    pub fn warning(&self, is_explained: bool) -> String {
        let noise =
            if self.has_sweeps { "the noise that the scatter of the sweeps shows" } else { "the noise of the trace" };
        let mut sentences = vec![format!(
            "the model does not describe the data, so the estimates may be biased: the residuals are up to {} times {noise}",
            Number(self.ratio).rounded(2)
        )];
        if !is_explained {
            sentences.extend(self.causes.iter().cloned());
            let caveat =
                "In a single sweep the noise of channels can look the same; three sweeps or more tell the two apart";
            sentences.extend((!self.has_sweeps).then(|| caveat.to_owned()));
        }
        sentences.join(". ")
    }
}

/// Whether a factor on the whole response, or else one on each response of a train, would remove most of the misfit.
fn size_cause(problem: &Problem<'_>, trace: &MeanTrace, phases: &Phases, total: f64) -> Option<String> {
    let explained = |entries: std::ops::Range<usize>| {
        let covariance = trace.product(&trace.residuals, &trace.response, entries.clone());
        let squares = trace.product(&trace.response, &trace.response, entries);
        if squares > 0.0 { covariance * covariance / squares } else { 0.0 }
    };
    if explained(0..trace.times.len()) > SIZE_FRACTION * total {
        Some(
            "The size of the response does not fit; add --scale, which also stands for several synapses, or for a whole-cell recording free cell.synapses".to_owned(),
        )
    } else if phases.responses.iter().cloned().map(explained).sum::<f64>() > SIZE_FRACTION * total {
        Some(format!("The responses of the train differ in size from the model's; {}", remedies::for_train(problem)))
    } else {
        None
    }
}

fn shape_causes(
    problem: &Problem<'_>,
    trace: &MeanTrace,
    phases: &Phases,
    [rise, decay, tail]: [Excess; 3],
    total: f64,
) -> Vec<String> {
    let mut causes = Vec::new();
    let is_rise_poor = rise.significant_ratio.is_some() && rise.sum_of_squares > PHASE_FRACTION * total;
    let is_rise_at_fault = is_rise_poor && left_by_size_and_shift(trace, &phases.rise.concat()) > OWN_FRACTION;
    let is_decay_at_fault = decay.sum_of_squares + tail.sum_of_squares > PHASE_FRACTION * total
        && (decay.significant_ratio.is_some() || is_rise_poor && !is_rise_at_fault);
    if is_rise_at_fault || is_rise_poor && !is_decay_at_fault {
        // Data that rise more slowly lie above the fit at first, and below it afterwards.
        let (finding, advice) = match trend(trace, &phases.rise).map(|trend| phases.sign * trend < 0.0) {
            Some(true) => ("the model rises faster than the data", remedies::for_fast_rise(problem)),
            Some(false) => ("the model rises more slowly than the data", remedies::for_slow_rise(problem)),
            None => ("it has another shape than the model's", remedies::for_fast_rise(problem)),
        };
        causes.push(format!("The rise does not fit: {finding}; {advice}"));
    }
    if is_decay_at_fault {
        let finding = match trend(trace, &phases.decay).map(|trend| phases.sign * trend > 0.0) {
            Some(true) => "the model decays faster than the data",
            Some(false) => "the model decays more slowly than the data",
            None => "it has another shape than the model's",
        };
        causes.push(format!("The decay does not fit: {finding}; {}", remedies::for_decay(problem)));
    }
    if causes.is_empty() {
        let cause = "The data may hold an artefact, a drift or a response that the model lacks; look at the plot, and \
                     use --window or --exclude";
        causes.push(cause.to_owned());
    }
    causes
}

/// From −1 to 1: how far the squared residuals of a phase come from negative ones in its first half and positive ones
/// in its second, and not from the reverse. There is none unless one pattern prevails.
fn trend(trace: &MeanTrace, halves: &[Vec<usize>; 2]) -> Option<f64> {
    let sizes: Vec<_> = trace.residuals.iter().map(|residual| residual.abs()).collect();
    let [first, second] = halves.each_ref().map(|half| trace.product(&trace.residuals, &sizes, half.iter().copied()));
    Some((second - first) / trace.product(&sizes, &sizes, halves.concat()))
        .filter(|trend| trend.abs() > DIRECTION_FRACTION)
}

/// The fraction of the squared residuals at some entries that a regression on the response and its slope leaves.
fn left_by_size_and_shift(trace: &MeanTrace, entries: &[usize]) -> f64 {
    let (residuals, response) = (&trace.residuals, &trace.response);
    let difference = |entry: usize| response[(entry + 1).min(response.len() - 1)] - response[entry.saturating_sub(1)];
    let slope: Vec<_> = (0..response.len()).map(difference).collect();
    let product = |one: &[f64], other: &[f64]| trace.product(one, other, entries.iter().copied());
    let overlap = product(&slope, response) / product(response, response);
    let own_slope: Vec<_> = slope.iter().zip(response).map(|(slope, response)| slope - overlap * response).collect();
    // A regressor that is 0 gives NaN, which `max` turns into 0.
    let explained =
        |regressor: &[f64]| (product(residuals, regressor).powi(2) / product(regressor, regressor)).max(0.0);
    1.0 - (explained(response) + explained(&own_slope)) / product(residuals, residuals)
}
