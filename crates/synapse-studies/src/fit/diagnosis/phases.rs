//! Divides a fitted trace into the baseline, the rises and the decays.

use crate::fit::statistics::MeanTrace;
use crate::numbers::extreme;
use std::ops::Range;

/// A rise is taken to go on after its midpoint for at least this fraction of the half-width.
const MIN_RISE_FRACTION: f64 = 0.15;
/// Data that rise more slowly than the model start earlier, by up to this many times that span.
const RISE_LEAD: f64 = 3.0;
/// A decay is followed for this many half-widths.
const DECAY_HALF_WIDTHS: f64 = 5.0;

/// The entries of a trace in each phase of the responses. The first response gives the timing for all.
#[derive(Default)]
pub struct Phases {
    /// The number of entries before the first rise.
    pub baseline: usize,
    /// Before and after the fitted curve has risen half-way.
    pub rise: [Vec<usize>; 2],
    /// Before and after it has fallen half-way.
    pub decay: [Vec<usize>; 2],
    /// What follows a decay.
    pub tail: Vec<usize>,
    /// From each release to the next.
    pub responses: Vec<Range<usize>>,
    /// The sign of the fitted response.
    pub sign: f64,
}

impl Phases {
    /// `releases` ascend, on the clock of the data.
    pub fn new(trace: &MeanTrace, releases: &[f64]) -> Self {
        let (times, count) = (&trace.times, trace.times.len());
        let starts: Vec<_> = releases.iter().map(|release| times.partition_point(|time| time < release)).collect();
        let ranges = starts.iter().zip(starts.iter().skip(1).chain([&count])).map(|(&from, &to)| from..to);
        let (releases, responses): (Vec<f64>, Vec<_>) =
            releases.iter().zip(ranges).filter(|(_, range)| !range.is_empty()).unzip();
        // The data may begin in the middle of a response.
        let first = usize::from(releases.len() > 1 && releases[0] < times[0]);
        let Some(timing) = responses.get(first).and_then(|range| Timing::new(trace, range.clone(), releases[first]))
        else {
            return Self { responses, ..Self::default() };
        };
        let mut phases = Self { responses, sign: timing.sign, ..Self::default() };
        for (entry, time) in times.iter().enumerate() {
            let begun = releases.partition_point(|release| release + timing.start <= *time);
            let phase = match releases[..begun].last().map(|release| time - release) {
                None => {
                    phases.baseline += 1;
                    continue;
                }
                Some(since) if since < timing.half_rise => &mut phases.rise[0],
                Some(since) if since <= timing.peak => &mut phases.rise[1],
                Some(since) if since <= timing.half_decay => &mut phases.decay[0],
                Some(since) if since <= timing.end => &mut phases.decay[1],
                Some(_) => &mut phases.tail,
            };
            phase.push(entry);
        }
        phases
    }
}

/// The landmarks of one response, as times since its release.
struct Timing {
    start: f64,
    half_rise: f64,
    /// That of the fit or of the data, whichever is later.
    peak: f64,
    half_decay: f64,
    end: f64,
    sign: f64,
}

impl Timing {
    fn new(trace: &MeanTrace, range: Range<usize>, release: f64) -> Option<Self> {
        let amplitude = Some(extreme(trace.response[range.clone()].iter().copied())).filter(|peak| *peak != 0.0)?;
        let (since, height) =
            (|entry: usize| trace.times[entry] - release, |entry: usize| trace.response[entry] / amplitude);
        let risen = range.clone().find(|&entry| height(entry) >= 0.5)?;
        let top = range.clone().find(|&entry| height(entry) >= 1.0)?;
        let fallen = (top..range.end).find(|&entry| height(entry) < 0.5).unwrap_or(range.end - 1);
        let (half_rise, half_width) = (since(risen), since(fallen) - since(risen));
        let span = (since(top) - half_rise).max(MIN_RISE_FRACTION * half_width);

        // The peak of the data is that of their running mean over about that span.
        let reach = (MIN_RISE_FRACTION / 2.0 * (fallen - risen) as f64) as usize;
        let mut sums = vec![0.0];
        for entry in risen..=fallen {
            sums.push(sums[entry - risen] + height(entry) + trace.residuals[entry] / amplitude);
        }
        let means = sums.windows(2 * reach + 2).map(|window| window[2 * reach + 1] - window[0]).enumerate();
        let data_top = means.max_by(|one, other| one.1.total_cmp(&other.1)).map_or(top, |(at, _)| risen + at + reach);
        let latest_peak = half_rise + (half_width / 2.0).max(span);
        Some(Self {
            start: (half_rise - RISE_LEAD * span).min(0.0).max(-half_width),
            half_rise,
            peak: since(data_top).max(half_rise + span).min(latest_peak),
            half_decay: since(fallen),
            end: half_rise + DECAY_HALF_WIDTHS * half_width,
            sign: amplitude.signum(),
        })
    }
}
