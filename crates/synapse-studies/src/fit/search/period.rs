//! Finds the period of a regular train by a comb of matched filters.
//!
//! Where responses are brief, χ² has a narrow minimum at every period that puts some release on some response. So the
//! data are correlated once with a single response, and each of many periods is ranked by the sum of that correlation
//! over its releases. A multiple or a fraction of the true period meets fewer responses, and ranks lower.

use super::template::bin_means;
use crate::fit::model::{Spline, own_release_times};
use crate::fit::problem::{Point, Problem};
use crate::numbers::{dot, extreme};

/// Periods are tried from the start divided by this to the start times this.
const PERIOD_FACTOR: f64 = 2.0;
/// Bounds on the work: the bins of the data and of one response, the releases that are ranked, and the periods.
const MAX_BINS: f64 = 50_000.0;
const MAX_RESPONSE_BINS: usize = 256;
const MAX_RELEASES: usize = 100;
const MAX_PERIODS: f64 = 100_000.0;
/// A single response ends where it falls below this fraction of its peak for good.
const END_OF_RESPONSE: f64 = 0.02;

/// The coordinates with the best period for the parameter with this index, and with the best shift if one is free.
/// There are none unless it is the period of the synapse's own train.
pub fn best_period(problem: &Problem<'_>, point: &Point, index: usize) -> Option<Vec<f64>> {
    let (model, samples, response) = (&problem.model, &problem.samples, point.curve.response.as_ref()?);
    let period = model.free[index].value(point.coordinates[index]);
    let releases = own_release_times(&model.start).ok()?;
    let mut slower = model.start.clone();
    model.free[index].parameter.set(&mut slower, PERIOD_FACTOR * period).ok()?;
    if own_release_times(&slower).ok()? == releases {
        return None;
    }
    let width = (model.range.rise_time(response, samples) / 2.0).max(samples.duration() / MAX_BINS);
    let single = single_response(response, releases[0], period, width);
    let filter = MatchedFilter::new(problem, point, &single, width);

    let (count, first) = (releases.len().min(MAX_RELEASES), releases[0] + model.shift(&point.coordinates));
    let shift = model.free.iter().position(|free| free.is_shift());
    // With a free shift, the plainest response may belong to any release of the train.
    let (anchor, before) = if shift.is_some() { (filter.peak_time()?, count - 1) } else { (first, 0) };
    let [shortest, longest] = [period / PERIOD_FACTOR, period * PERIOD_FACTOR];
    let step = (width / count as f64).max((longest - shortest) / MAX_PERIODS);
    let (mut best_score, mut best) = (0.0, None);
    for trial in (0..=((longest - shortest) / step) as usize).map(|steps| shortest + steps as f64 * step) {
        let time = |tooth: usize| anchor + (tooth as f64 - before as f64) * trial;
        let sums = filter.cumulative_sums((0..before + count).map(time));
        // From the latest train to the earliest, so that a tie goes to the one with its first release in the data.
        for start in (0..=before).rev() {
            let [correlation, energy] = [0, 1].map(|part| sums[start + count][part] - sums[start][part]);
            if correlation > 0.0 && correlation * correlation > best_score * energy * (1.0 + 1e-9) && energy > 0.0 {
                (best_score, best) = (correlation * correlation / energy, Some((trial, time(start))));
            }
        }
    }
    let (trial, start) = best?;
    let mut coordinates = point.moved(index, (trial - period) / model.free[index].unit);
    if let Some(shift) = shift {
        coordinates[shift] += (start - first) / model.free[shift].unit;
    }
    Some(coordinates)
}

/// The departure from rest after the first release of a train, in bins.
fn single_response(response: &Spline, release: f64, period: f64, width: f64) -> Vec<f64> {
    let bins = ((period / width) as usize).clamp(1, MAX_RESPONSE_BINS);
    let mut single: Vec<_> =
        bin_means(response, release, width, bins).iter().map(|mean| mean - response.rest).collect();
    let level = END_OF_RESPONSE * extreme(single.iter().copied()).abs();
    single.truncate(single.iter().rposition(|value| value.abs() > level).map_or(1, |last| last + 1));
    single
}

/// For a release in each bin of the data: the correlation of its response with the data, and the response's energy.
struct MatchedFilter {
    start: f64,
    width: f64,
    outputs: Vec<[f64; 2]>,
}

impl MatchedFilter {
    fn new(problem: &Problem<'_>, point: &Point, single: &[f64], width: f64) -> Self {
        let samples = &problem.samples;
        let level =
            if problem.options.baseline { samples.mean(&samples.values) } else { point.terms.apply(point.curve.rest) };
        let [weights, values] = samples.binned(width, level);
        let (sign, squares): (_, Vec<_>) =
            (point.terms.scale.signum(), single.iter().map(|cell| cell * cell).collect());
        let output = |bin: usize| [sign * dot(single, &values[bin..]), dot(&squares, &weights[bin..])];
        Self { start: samples.span()[0], width, outputs: (0..weights.len()).map(output).collect() }
    }

    /// The time of the release that explains most on its own.
    fn peak_time(&self) -> Option<f64> {
        let scores = self.outputs.iter().map(|[correlation, energy]| correlation / energy.sqrt()).enumerate();
        let (bin, _) = scores.filter(|(_, score)| score.is_finite()).max_by(|one, other| one.1.total_cmp(&other.1))?;
        Some(self.start + bin as f64 * self.width)
    }

    /// The sums of the outputs before each of these releases, and after the last. One outside the data adds nothing.
    fn cumulative_sums(&self, releases: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
        let mut sums = vec![[0.0; 2]];
        for time in releases {
            let bin = ((time - self.start) / self.width).round();
            let output = self.outputs.get(bin as usize).filter(|_| bin >= 0.0).unwrap_or(&[0.0; 2]);
            sums.push([0, 1].map(|part| sums[sums.len() - 1][part] + output[part]));
        }
        sums
    }
}
