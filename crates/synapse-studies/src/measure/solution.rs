//! The measures of each pulse of a scenario.

use super::doubts::{PLATEAU, SECOND_PHASE, of_summation};
use super::options::MeasureOptions;
use super::outcome::{Measures, PulseMeasures, drawn_span};
use super::words::{duration, of_some_pulses};
use crate::transient::{Overlap, Transient, events};
use synapse_model::{Error, Monitor, Result, Scenario};

/// Each exact value of the series costs a pass through the train, so a longer one is interpolated.
const EXACT_RELEASES: usize = 20;
/// The points of a plot, besides those of the search.
const DRAWN_POINTS: u32 = 500;

/// Solves a scenario until its response has decayed, and measures the pulse that follows each release.
///
/// ```
/// use synapse_studies::model::{Monitor, Scenario};
///
/// let pair = Scenario::default().with("release.times", "At([0, 2000])")?;
/// let measures = synapse_studies::measure(&pair, &Default::default(), Monitor::none())?;
/// assert!(measures.pulses[1].baseline > 0.0 && measures.pulses[1].ratio < Some(1.0));
/// # Ok::<(), synapse_studies::model::Error>(())
/// ```
///
/// # Errors
/// As for [`MeasureOptions::column_of`] and [`solve`](crate::solve()).
pub fn measure(scenario: &Scenario, options: &MeasureOptions, monitor: Monitor<'_>) -> Result<Measures> {
    scenario.validate_for(scenario.solver())?;
    let column = options.column_of(scenario)?;
    let transient = if events(scenario)?.len() <= EXACT_RELEASES {
        Transient::new(scenario, &[&column], options.tolerance, monitor)?
    } else {
        Transient::interpolated(scenario, &[&column], options.tolerance, None, monitor)?
    };
    let missing = || Error::invalid("--column", format!("is `{column}`, which has no time course"), "choose another");
    let (curve, first) = transient.curve(&column).zip(transient.pulse(&column, 0)?).ok_or_else(missing)?;
    let (mut pulses, mut overlaps, mut still_rises) = (Vec::new(), Vec::new(), false);
    let (mut plateaus, mut biphasic) = (Vec::new(), Vec::new());
    for (index, stimulus) in transient.stimuli.iter().enumerate() {
        monitor.report(1, 1)?;
        let pulse = transient.pulse(&column, index)?.ok_or_else(missing)?;
        overlaps.push(transient.overlap(&column, index)?);
        still_rises |= pulse.amplitude().is_none();
        if overlaps[index] != Overlap::Merges {
            plateaus.extend(pulse.has_arbitrary_peak()?.then_some(index));
            biphasic.extend(pulse.has_second_phase().then_some(index));
        }
        let own = PulseMeasures::new(stimulus.time, &pulse, &first)?;
        pulses.push(match overlaps[index] {
            Overlap::Merges => PulseMeasures::empty(own.time, own.baseline),
            _ => PulseMeasures { ratio: own.ratio.filter(|_| overlaps[0] != Overlap::Merges), ..own },
        });
    }

    let mut times = curve.grid.clone();
    if let Some([from, to]) = drawn_span(&pulses) {
        times.extend((0..=DRAWN_POINTS).map(|point| from + (to - from) * f64::from(point) / f64::from(DRAWN_POINTS)));
        times.sort_by(f64::total_cmp);
    }
    let mut measures = Measures::new(&column, pulses, [&times, &curve.at(&times)?], [&[], &[]])?;
    if still_rises {
        measures.warnings.push(format!("{column} still rises when the solution ends, so it has no amplitude"));
    }
    measures.warnings.extend(of_overlaps(&overlaps, transient.stimuli[0].time - transient.stimuli[0].start));
    measures.warnings.extend(of_some_pulses(plateaus.into_iter(), PLATEAU));
    measures.warnings.extend(of_some_pulses(biphasic.into_iter(), SECOND_PHASE));
    measures.warnings.extend(of_summation(&measures.pulses, 0.0));
    Ok(measures)
}

/// Each pulse starts `lead` before its stimulus.
fn of_overlaps(overlaps: &[Overlap], lead: f64) -> impl Iterator<Item = String> {
    let doubts = [
        (Overlap::Merges, "has no measures, since it cannot be told from its neighbour"),
        (
            Overlap::RaisesBaseline,
            "has too small an amplitude and ratio, since its baseline lies high on the previous response",
        ),
    ];
    doubts.into_iter().filter_map(move |(kind, doubt)| {
        let doubt = format!(
            "{doubt}: cell.jitter or application.rise starts each pulse {} before its stimulus; use a longer interval \
             or less of these, or read the time course of `solve`",
            duration(lead, 3)
        );
        of_some_pulses((0..overlaps.len()).filter(|index| overlaps[*index] == kind), &doubt)
    })
}
