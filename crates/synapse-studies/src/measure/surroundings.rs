//! What lies before and after a recorded response, and casts doubt on its measures.

use super::doubts::SECOND_PHASE;
use super::options::NOISE_SPAN;
use super::outcome::PulseMeasures;
use super::segment::{CLEAR, Segment};
use super::trace::MILLISECOND;
use super::words::of_some_pulses;

/// The fractions of an amplitude and of an integral by which they may be off unremarked.
const OF_AMPLITUDE: f64 = 0.03;
const OF_INTEGRAL: f64 = 0.2;
/// A response that lasts for so many decay times has a slow tail, if its later half holds this fraction of its area.
const SLOW_TAIL: (f64, f64) = (10.0, 0.1);
/// A level is taken as real from so many standard errors on.
const SIGNIFICANT: f64 = 3.0;
/// Samples that are this far apart have independent noise, behind the usual filters.
const CORRELATION_TIME: f64 = 0.5 * MILLISECOND;
/// The longest span before the stimulus that gives the level at rest.
const QUIET_SPAN: f64 = 50.0 * MILLISECOND;
/// The shortest span in which a tail is sought.
const TAIL_SPAN: f64 = 20.0 * MILLISECOND;

/// The warnings for `pulses`, each of which was measured in one of the `segments`.
pub(super) fn of_surroundings(segments: &[Segment<'_>], pulses: &[PulseMeasures]) -> Vec<String> {
    let named = |is_doubtful: &dyn Fn(usize) -> bool, doubt: &str| {
        of_some_pulses((0..pulses.len()).filter(|index| is_doubtful(*index)), doubt)
    };
    // A spontaneous event in the baseline must not make all that follows look like a second phase.
    let Segment { trace, baseline, direction, .. } = segments[0];
    let earlier = trace.level(pulses[0].time - NOISE_SPAN, pulses[0].time);
    let rest = earlier.filter(|level| direction * (baseline - level) > 0.0).unwrap_or(baseline);
    let warnings = [
        named(
            &|index| begins_in_baseline(&segments[index], &pulses[index], index == 0),
            "has a baseline that is not flat, as when jitter begins the response before its stimulus, so its amplitude \
             is too small; give --at an earlier time",
        ),
        named(
            &|index| has_larger_successor(&segments[index]),
            "is the first clear response, and a larger one follows it; if that is the evoked one, leave out the first \
             with --exclude or give --at a later time",
        ),
        named(
            &|index| has_earlier_peak(&segments[index], &pulses[index]) == Some(true),
            "has two peaks, and the later was measured; if that is a spontaneous event, leave it out with --exclude",
        ),
        named(
            &|index| index == 0 && has_opposite_forerunner(&segments[0]),
            "follows a clear deflection of the other sign; if that is the evoked response, end --window after it",
        ),
        named(
            &|index| has_gap(&segments[index], &pulses[index]) == Some(true),
            "has a gap in its samples, which a straight line bridges, so its measures may be far off; shorten --exclude \
             or --artefacts, or fit the recording",
        ),
        named(&|index| has_second_phase(&segments[index], rest), SECOND_PHASE),
        named(
            &|index| {
                let checks = [has_doubtful_integral, loses_slow_tail];
                index == 0 && checks.iter().any(|check| check(&segments[0], &pulses[0]) == Some(true))
            },
            "has a doubtful integral, since a slow tail is lost in the noise or the noise of the baseline adds up; \
             average more sweeps, or fit the recording",
        ),
    ];
    warnings.into_iter().flatten().collect()
}

/// Whether the recording moves in the direction of the response just before the stimulus.
fn begins_in_baseline(segment: &Segment<'_>, pulse: &PulseMeasures, is_first: bool) -> bool {
    let Segment { trace, direction, .. } = segment;
    let (from, middle) = (pulse.time - MILLISECOND, pulse.time - 0.5 * MILLISECOND);
    let Some((late, amplitude)) = trace.level(middle, pulse.time).zip(pulse.amplitude) else { return false };
    let earlier = [trace.level(from, middle), trace.level(pulse.time - NOISE_SPAN, from).filter(|_| is_first)];
    let least = (SIGNIFICANT * trace.noise).max(OF_AMPLITUDE * amplitude.abs());
    earlier.into_iter().flatten().any(|level| direction * (late - level) > least)
}

fn has_larger_successor(segment: &Segment<'_>) -> bool {
    segment.trace.noise > 0.0 && {
        let (response, latest) = (segment.response(), segment.early_rows().end);
        response.end < latest && segment.height(segment.highest(response.end..latest)) > segment.height(response.top)
    }
}

/// Whether the recording falls back by a third of the amplitude on its way to the peak.
fn has_earlier_peak(segment: &Segment<'_>, pulse: &PulseMeasures) -> Option<bool> {
    let trace = Some(segment.trace).filter(|trace| trace.noise > 0.0)?;
    let least = (pulse.amplitude?.abs() / 3.0).max(CLEAR * trace.noise);
    let rows = segment.response().start..trace.row(pulse.time + pulse.peak_time?);
    // What falls from the first row on is the tail of an artefact or of the previous response.
    let mut highest = 0f64;
    let risen = rows.map(|row| segment.height(row)).skip_while(|height| *height > least);
    Some(risen.map(|height| height.max(0.0)).any(|height| {
        highest = highest.max(height);
        highest - height > least
    }))
}

/// The first two milliseconds are left to the artefact.
fn has_opposite_forerunner(segment: &Segment<'_>) -> bool {
    let trace = segment.trace;
    trace.noise > 0.0 && {
        let top = segment.response().top;
        let least = (CLEAR * trace.noise).max(0.25 * segment.height(top));
        (trace.row(trace.times[segment.rows.start] + 2.0 * MILLISECOND)..top).any(|row| -segment.height(row) > least)
    }
}

/// Whether samples are missing from the response, for longer than it stays straight.
fn has_gap(segment: &Segment<'_>, pulse: &PulseMeasures) -> Option<bool> {
    let (trace, response, rise) = (segment.trace, segment.response(), pulse.rise_time?);
    let least = (0.1 * pulse.amplitude?.abs()).max(SIGNIFICANT * trace.noise);
    let step = |row: usize| trace.times[row] - trace.times[row - 1];
    // Only a curve without noise begins with the sample before the stimulus.
    let first = (segment.rows.start + usize::from(trace.noise > 0.0)).max(2);
    Some((first..=response.end.min(trace.times.len() - 2)).any(|row| {
        step(row) > 3.0 * step(row - 1).max(step(row + 1))
            && step(row) > 0.25 * (trace.times[row - 1] - response.onset).max(rise)
            && segment.height(row - 1).max(segment.height(row)) > least
    }))
}

/// Whether the recording lies on the other side of its `rest` for as long again as the response has lasted.
fn has_second_phase(segment: &Segment<'_>, rest: f64) -> bool {
    let (trace, response) = (segment.trace, segment.response());
    let (end, top) = (trace.times[response.end], segment.height(response.top));
    let level = trace.level(end, (2.0 * end - response.onset).min(trace.times[segment.rows.end - 1]));
    let least = (SIGNIFICANT * trace.noise).max(0.1 * top);
    top > CLEAR * trace.noise && level.is_some_and(|level| segment.direction * (rest - level) > least)
}

/// Whether the response meets the noise in a tail that is far slower than its decay and still carries much of its area.
/// What follows may be too low for any baseline to show.
fn loses_slow_tail(segment: &Segment<'_>, pulse: &PulseMeasures) -> Option<bool> {
    let (trace, response) = (segment.trace, segment.response());
    let (peak, end) = (trace.times[response.top], trace.times[response.end]);
    let later_half =
        segment.direction * (trace.level(peak.midpoint(end), end)? - segment.baseline) * (end - peak) / 2.0;
    let meets_noise = trace.noise > 0.0 && response.end + 1 < segment.rows.end;
    let is_slow = end - peak > SLOW_TAIL.0 * pulse.decay_time?;
    Some(meets_noise && is_slow && later_half > SLOW_TAIL.1 * pulse.integral?.abs())
}

/// Whether the integral would be much different if it counted from the whole quiet time before the stimulus, and went on
/// for as long as ever longer spans stay clear of that level. Absent where the recording cannot tell.
fn has_doubtful_integral(segment: &Segment<'_>, pulse: &PulseMeasures) -> Option<bool> {
    let Segment { trace, direction, .. } = segment;
    let integral = pulse.integral.filter(|_| trace.noise > 0.0)?;
    let (response, quiet) = (segment.response(), QUIET_SPAN.min(pulse.time - trace.times[0]));
    let rest =
        trace.level(pulse.time - quiet, pulse.time).filter(|_| segment.height(response.top) > CLEAR * trace.noise)?;
    let (mut from, last) = (trace.times[response.end], trace.times[segment.rows.end - 1]);
    let mut missed = direction * (segment.baseline - rest) * (from - response.onset);
    while from < last {
        let to = (from + (0.5 * (from - response.onset)).max(TAIL_SPAN)).min(last);
        let error = trace.noise * (CORRELATION_TIME.max(trace.interval) * (1.0 / quiet + 1.0 / (to - from))).sqrt();
        let height = trace.level(from, to).map_or(0.0, |level| direction * (level - rest));
        if height <= SIGNIFICANT * error {
            break;
        }
        (missed, from) = (missed + height * (to - from), to);
    }
    Some(missed.abs() > OF_INTEGRAL * integral.abs())
}
