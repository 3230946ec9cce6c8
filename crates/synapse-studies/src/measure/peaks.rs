//! The highest peak of every column at once.

use crate::shape::Deflection;
use crate::transient::{Transient, events};
use serde::Serialize;
use std::collections::BTreeMap;
use synapse_model::{Monitor, Result, Scenario};

/// So many releases are followed even if they come after the last output time.
const RELEASES: usize = 20;

/// The highest peak of a column. Times are in µs, and each is absent where the curve does not define it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Peak {
    /// The value that is farthest from the column's value at rest. Absent for a curve that never stops rising.
    pub peak: Option<f64>,
    /// Counted from time 0.
    pub peak_time: Option<f64>,
    /// From 10 to 90 % of the way to the peak, from the baseline of the pulse in which that lies.
    pub rise_time: Option<f64>,
    /// From the peak until 1/e of its height over rest is left.
    pub decay_time: Option<f64>,
}

/// The result of [`peaks()`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Peaks {
    /// For each column of the time course, without the states.
    pub columns: BTreeMap<String, Peak>,
    /// Where a part of the train was left out.
    pub warnings: Vec<String>,
}

/// Measures every column of a scenario, with one solution. Of a long train it follows the first 20 releases and all
/// others up to the last output time; nothing else depends on `times`.
///
/// # Errors
/// As for [`solve`](crate::solve()).
pub fn peaks(scenario: &Scenario, monitor: Monitor<'_>) -> Result<Peaks> {
    let (outputs, times, events) = (scenario.outputs(false), scenario.times.values()?, events(scenario)?);
    let names: Vec<_> = outputs.iter().map(|output| output.name.as_str()).collect();
    let end = events.iter().skip(RELEASES).copied().find(|event| *event > times[times.len() - 1]);
    let transient = Transient::interpolated(scenario, &names, None, end, monitor)?;
    let mut columns = BTreeMap::new();
    for (name, curve) in names.into_iter().filter_map(|name| Some((name, transient.curve(name)?))) {
        let whole = Deflection::from_rest(curve)?;
        let (peak, peak_time) = (whole.amplitude().map(|amplitude| whole.baseline + amplitude), whole.peak_time());
        // On top of earlier responses, the way from rest would span the intervals between them.
        let index = peak_time.and_then(|time| transient.stimuli.iter().rposition(|stimulus| stimulus.start <= time));
        let later = index.filter(|index| *index > 0).map_or(Ok(None), |index| transient.pulse(name, index))?;
        let peak = Peak {
            peak,
            peak_time,
            rise_time: later.as_ref().unwrap_or(&whole).rise_time()?,
            decay_time: whole.decay_time()?,
        };
        columns.insert(name.to_owned(), peak);
    }
    let warning = |end| format!("the measures leave out the releases from {} on", super::words::duration(end, 5));
    Ok(Peaks { columns, warnings: end.map(warning).into_iter().collect() })
}
