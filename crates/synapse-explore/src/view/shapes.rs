//! The amplitude, rise and decay of each curve's highest peak.

use crate::question::spike_times;
use serde::Serialize;
use std::collections::BTreeMap;
use synapse_model::labels::Baseline;
use synapse_model::{Error, Monitor, Population, Result, Scenario, Table, columns};
use synapse_studies::{Peak, Peaks, SampledShape, main_column, measure};

#[derive(Clone, Copy, Default, Serialize)]
pub(crate) struct Shape {
    #[serde(flatten)]
    peak: Peak,
    /// From the baseline of the pulse in which the peak lies, where that is known.
    amplitude: Option<f64>,
}

#[derive(Default)]
pub(crate) struct Shapes {
    pub columns: BTreeMap<String, Shape>,
    pub warnings: Vec<String>,
}

impl Shapes {
    /// Those of the whole response, whose time course is `table`.
    pub fn of_solution(scenario: &Scenario, table: &Table, peaks: Peaks, monitor: Monitor<'_>) -> Result<Self> {
        let mut shapes = Self::new(scenario, peaks, resting(scenario, table));
        // Any other baseline takes another solution, so only the main column gets it, and none of a train that was cut.
        let main = shapes.columns.get_mut(main_column(scenario)).filter(|_| shapes.warnings.is_empty());
        if let Some(Shape { peak: Peak { peak_time: Some(time), .. }, amplitude: amplitude @ None }) = main {
            let pulses = match measure(scenario, &Default::default(), monitor) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                // The curve is shown even without its amplitude.
                measures => measures.map(|measures| measures.pulses).unwrap_or_default(),
            };
            let peaks = pulses.iter().filter_map(|pulse| Some(((pulse.time + pulse.peak_time? - *time).abs(), pulse)));
            *amplitude = peaks.min_by(|one, other| one.0.total_cmp(&other.0)).and_then(|(_, pulse)| pulse.amplitude);
        }
        Ok(shapes)
    }

    /// Those that the rows alone give. `rest` gives the value of a column at rest, if that is known.
    pub fn of_rows(scenario: &Scenario, table: &Table, rest: impl Fn(&str) -> Option<f64>) -> Self {
        let (mut peaks, times) = (Peaks::default(), table.numbers(columns::TIME).unwrap_or_default());
        for name in table.columns().iter().map(|column| &column.name) {
            let Ok(values @ [first, ..]) = table.numbers(name) else { continue };
            let rest = rest(name).unwrap_or(*first);
            let shape = SampledShape::of(times, &values.iter().map(|value| value - rest).collect::<Vec<_>>());
            let mut peak = Peak::default();
            // Without a time, the curve is still at its extreme in the last row.
            peak.peak = shape.peak_time.map(|_| rest + shape.peak);
            (peak.peak_time, peak.rise_time, peak.decay_time) = (shape.peak_time, shape.rise_time, shape.decay_time);
            peaks.columns.insert(name.clone(), peak);
        }
        Self::new(scenario, peaks, rest)
    }

    fn new(scenario: &Scenario, peaks: Peaks, rest: impl Fn(&str) -> Option<f64>) -> Self {
        let spikes = spike_times(scenario).unwrap_or_default();
        // The spikes are those of the first place to release.
        let first_delay = scenario.release.delays_of_places()[0];
        let delays: Vec<_> = scenario.release_places().iter().map(|place| place.delay - first_delay).collect();
        let lag = |peak: f64| {
            let last = |delay: &f64| spikes.iter().map(|spike| spike + delay).rfind(|release| *release < peak);
            delays
                .iter()
                .filter_map(last)
                .filter(|release| *release > spikes[0])
                .map(|last| peak - last)
                .reduce(f64::min)
        };
        let shape = |(name, mut peak): (String, Peak)| {
            // A rise that began before the last release would span the interval between two responses.
            peak.rise_time = peak.rise_time.filter(|rise| peak.peak_time.and_then(lag).is_none_or(|lag| *rise <= lag));
            let is_later = peak.peak_time.zip(spikes.get(1)).is_some_and(|(time, second)| time >= *second);
            let amplitude = peak.peak.zip(rest(&name)).filter(|_| !is_later).map(|(peak, rest)| peak - rest);
            (name, Shape { peak, amplitude })
        };
        Self { columns: peaks.columns.into_iter().map(shape).collect(), warnings: peaks.warnings }
    }
}

/// The value at rest of each column of a solution, where its rows tell that.
pub(crate) fn resting(scenario: &Scenario, table: &Table) -> impl Fn(&str) -> Option<f64> {
    let baseline = Baseline::of(scenario);
    let is_shut =
        |own: &Population| own.states.iter().zip(&own.resting).all(|(state, part)| !state.open || *part == 0.0);
    let is_silent = scenario.ambient == 0.0 && scenario.populations().is_ok_and(|all| all.iter().all(is_shut));
    move |name| {
        let stretch = baseline.stretch(name, table.numbers(columns::TIME).ok()?, table.numbers(name).ok()?, false);
        stretch.map(|(_, level)| level).or(is_silent.then_some(0.0))
    }
}
