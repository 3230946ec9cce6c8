//! The measures of each pulse of a recording.

use super::doubts::{PLATEAU, of_summation};
use super::options::MeasureOptions;
use super::outcome::{Measures, PulseMeasures};
use super::segment::Segment;
use super::surroundings::of_surroundings;
use super::trace::Trace;
use super::words::{duration, of_some_pulses};
use crate::Data;
use crate::shape::Deflection;
use synapse_model::{Error, Monitor, Result};

/// A response of fewer standard deviations of the noise may be noise.
const SIGNIFICANT: f64 = 3.0;

/// Measures the response to each stimulus in a recording. One with noise is smoothed first, so that the noise neither
/// adds to the peak nor cuts the decay short.
///
/// # Errors
/// The data are too few or not finite, a stimulus lies outside them, an option is one for scenarios, or `monitor` cancels.
pub fn measure_recording(data: &Data, options: &MeasureOptions, monitor: Monitor<'_>) -> Result<Measures> {
    options.validate_for_recording()?;
    let mut trace = Trace::new(data, options)?;
    let start = options.window.map_or(0, |[from, _]| trace.row(from));
    let stimuli = if options.at.is_empty() { vec![foot_of_largest(&trace, start)] } else { options.at.clone() };
    trace.include_noise_before(stimuli[0]);
    let segments = segments(&trace, &stimuli, options)?;

    let curve = |(index, segment): (usize, &Segment<'_>)| {
        monitor.report(index as u64, stimuli.len() as u64).map(|()| segment.curve())
    };
    let curves = segments.iter().enumerate().map(curve).collect::<Result<Vec<_>>>()?;
    let deflection = |index: usize| {
        let (curve, segment) = (&curves[index].0, &segments[index]);
        Deflection::new(curve, 0..curve.grid.len(), segment.baseline, segment.direction)
    };
    let (first, mut pulses, mut plateaus) = (deflection(0)?, Vec::new(), Vec::new());
    for (index, time) in stimuli.iter().enumerate() {
        let own = deflection(index)?;
        let pulse = PulseMeasures::new(*time, &own, &first)?;
        plateaus.extend((!is_faint(&trace, &pulse) && own.has_plateau()?).then_some(index));
        pulses.push(PulseMeasures { integral: pulse.integral.map(|area| area + curves[index].1), ..pulse });
    }

    let mut warnings = [data.notes.clone(), of_options(data, options), of_pulses(&trace, &pulses)].concat();
    warnings.extend(of_surroundings(&segments, &pulses));
    warnings.extend(of_some_pulses(plateaus.into_iter(), PLATEAU));
    warnings.extend(of_summation(&pulses, trace.noise));
    if trace.noise > 0.0 && trace.row(stimuli[0]) == 0 {
        warnings.push("no sample precedes the first pulse, so its baseline is that of a few noisy ones".to_owned());
    }
    if options.at.is_empty() && has_mirror_image(&segments[0]) {
        let warning = "the largest deflection is followed by a like one of the other sign, as in a test pulse or an \
                       artefact; choose the response with --at or --window";
        warnings.push(warning.to_owned());
    }
    let rows = curves.iter().flat_map(|(curve, _)| curve.grid.iter().zip(&curve.values).skip(1));
    let (times, values): (Vec<f64>, Vec<f64>) = rows.unzip();
    let mut measures = Measures::new(&data.column, pulses, [&times, &values], [&trace.times, &trace.values])?;
    measures.warnings = warnings;
    Ok(measures)
}

/// Where the largest response from the row `start` on begins.
fn foot_of_largest(trace: &Trace, start: usize) -> f64 {
    let all = Segment { trace, rows: start..trace.times.len(), baseline: trace.first_level(start), direction: 1.0 };
    let (top, deflection) = all.largest(false);
    Segment { direction: deflection.signum(), ..all }.foot(top).min(trace.times[trace.times.len() - 2])
}

fn has_mirror_image(segment: &Segment<'_>) -> bool {
    let heights = segment.rows.clone().map(|row| segment.height(row));
    let [low, high] = heights.fold([0f64; 2], |[low, high], height| [low.min(height), high.max(height)]);
    -low > (0.5 * high).max(SIGNIFICANT * segment.trace.noise)
}

fn segments<'a>(trace: &'a Trace, stimuli: &[f64], options: &MeasureOptions) -> Result<Vec<Segment<'a>>> {
    let (first, last) = (trace.times[0], trace.times[trace.times.len() - 1]);
    let earliest = options.window.map_or(first, |[from, _]| from.max(first));
    let baselines: Vec<_> = stimuli.iter().map(|time| trace.baseline(*time)).collect();
    let mut segments = Vec::new();
    for (index, &time) in stimuli.iter().enumerate() {
        let end = baselines.get(index + 1).map_or(trace.times.len(), |next| next.map_or(0, |(_, onset)| onset));
        let rows = trace.row(time)..end;
        if !(earliest - trace.interval..=last).contains(&time) {
            let [time, earliest, last] = [time, earliest, last].map(|time| duration(time, 7));
            let problem = format!("has a stimulus at {time}, and the samples to measure span {earliest} to {last}");
            return Err(Error::invalid("--at", problem, "give times among them, with their unit"));
        }
        if rows.len() < 2 && stimuli.get(index + 1).is_none_or(|next| *next <= last) {
            let problem = format!("leaves fewer than two samples after the stimulus at {}", duration(time, 7));
            return Err(Error::invalid(
                "--at",
                problem,
                "give the times with their unit, since a bare number is in µs",
            ));
        }
        let baseline = baselines[index].map_or_else(|| trace.first_level(0), |(level, _)| level);
        segments.push(Segment { trace, rows, baseline, direction: 1.0 });
    }
    // A later response may add less than the earlier ones lose meanwhile, so the first clear one gives the sign.
    let mut deflections = segments.iter().map(|segment| segment.largest(true).1);
    let clear = deflections.find(|deflection| deflection.abs() > SIGNIFICANT * trace.noise);
    let direction = clear.unwrap_or_else(|| segments[0].largest(true).1).signum();
    Ok(segments.into_iter().map(|segment| Segment { direction, ..segment }).collect())
}

fn of_options(data: &Data, options: &MeasureOptions) -> Vec<String> {
    let idle = options.exclude.iter().filter(|[from, to]| !data.times.iter().any(|time| (from..=to).contains(&time)));
    let warning = |[from, to]: &[f64; 2]| {
        format!("--exclude of {} to {} holds no sample; a bare number is in µs", duration(*from, 7), duration(*to, 7))
    };
    idle.map(warning).collect()
}

fn is_faint(trace: &Trace, pulse: &PulseMeasures) -> bool {
    pulse.amplitude.is_none_or(|size| size.abs() <= SIGNIFICANT * trace.noise)
}

fn of_pulses(trace: &Trace, pulses: &[PulseMeasures]) -> Vec<String> {
    let is_faint = |pulse: &PulseMeasures| is_faint(trace, pulse);
    let is_sudden =
        |pulse: &PulseMeasures| !is_faint(pulse) && pulse.rise_time.is_some_and(|rise| rise < 1.5 * trace.interval);
    let lacks_foot = |pulse: &PulseMeasures| !is_faint(pulse) && pulse.rise_time.is_none();
    let named = |is_doubtful: &dyn Fn(&PulseMeasures) -> bool, doubt: &str| {
        of_some_pulses((0..pulses.len()).filter(|index| is_doubtful(&pulses[*index])), doubt)
    };
    let last = pulses[pulses.len() - 1];
    let left = (trace.median[trace.median.len() - 1] - last.baseline) / last.amplitude.unwrap_or(f64::NAN);
    let lasts = last.time + last.peak_time.unwrap_or(0.0) + 5.0 * last.decay_time.unwrap_or(f64::INFINITY);
    let is_cut = !is_faint(&last) && left > 0.1 && lasts > trace.times[trace.times.len() - 1];
    let warnings = [
        named(&is_faint, "does not stand clear of the noise, so it may be a failure; check --at and its unit"),
        named(
            &is_sudden,
            "rises within about one sample, so the samples are too far apart or it is an artefact, which --exclude leaves out",
        ),
        named(
            &lacks_foot,
            "is under way at its first sample, so it has no rise time; check --at, or leave out an artefact with --exclude",
        ),
        is_cut.then(|| {
            "the last pulse has not decayed where the data or --window end, so its integral is too small".into()
        }),
    ];
    warnings.into_iter().flatten().collect()
}
