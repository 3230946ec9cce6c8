//! The measures of each pulse, and what a plot needs to show them.

use crate::shape::Deflection;
use serde::Serialize;
use synapse_model::{Result, Table, columns};

/// The response to one stimulus. Times are in µs, and each measure is absent where the response does not define it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PulseMeasures {
    /// That of the release or the stimulus.
    pub time: f64,
    /// The value at the start of the pulse.
    pub baseline: f64,
    /// From the baseline to the peak, so negative for an inward current.
    pub amplitude: Option<f64>,
    /// From the release to the peak.
    pub peak_time: Option<f64>,
    /// From 10 to 90 % of the amplitude.
    pub rise_time: Option<f64>,
    /// From the peak to 1/e of the amplitude.
    pub decay_time: Option<f64>,
    /// The width at half the amplitude.
    pub half_width: Option<f64>,
    /// The area over the baseline.
    pub integral: Option<f64>,
    /// The amplitude over that of the first pulse.
    pub ratio: Option<f64>,
}

impl PulseMeasures {
    pub(super) fn new(time: f64, pulse: &Deflection<'_>, first: &Deflection<'_>) -> Result<Self> {
        Ok(Self {
            time,
            baseline: pulse.baseline,
            amplitude: pulse.amplitude(),
            peak_time: pulse.peak_time().map(|peak| peak - time),
            rise_time: pulse.rise_time()?,
            decay_time: pulse.decay_time()?,
            half_width: pulse.half_width()?,
            integral: pulse.integral()?,
            ratio: pulse.ratio_to(first),
        })
    }

    /// For a pulse that cannot be told from its neighbours.
    pub(super) fn empty(time: f64, baseline: f64) -> Self {
        let [amplitude, peak_time, rise_time, decay_time, half_width, integral, ratio] = [None; 7];
        Self { time, baseline, amplitude, peak_time, rise_time, decay_time, half_width, integral, ratio }
    }

    /// The height of its peak over the baseline of the `first` pulse, relative to the amplitude of that.
    fn summation_ratio(&self, first: &Self) -> Option<f64> {
        Some(self.ratio? + (self.baseline - first.baseline) / first.amplitude?)
    }

    /// How long after its stimulus a plot has shown the most of it.
    fn duration(&self) -> Option<f64> {
        let decayed = self.peak_time.zip(self.decay_time).map(|(peak, decay)| peak + 5.0 * decay);
        decayed.or(self.peak_time.or(self.rise_time).map(|time| 5.0 * time))
    }
}

/// The result of [`measure`](crate::measure()) or [`measure_recording`](crate::measure_recording). With serde it is
/// written as its column and its baselines.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Measures {
    /// The column that was measured.
    pub column: String,
    /// That of each pulse.
    baselines: Vec<f64>,
    /// In order of time. There is at least one.
    #[serde(skip)]
    pub pulses: Vec<PulseMeasures>,
    /// A row for each pulse: `pulse`, which counts from 1, `time_us`, `amplitude`, `peak_time_us`, `rise_time_us`,
    /// `decay_time_us`, `half_width_us`, `integral`, `ratio`, `baseline` and `summation_ratio`.
    #[serde(skip)]
    pub table: Table,
    /// `time_us` and `value` of the curve that was measured, from a little before the first pulse to after the last.
    #[serde(skip)]
    pub curve: Table,
    /// The same of a recording as it was read. It has no rows for a scenario.
    #[serde(skip)]
    pub recorded: Table,
    /// What makes a measure doubtful.
    #[serde(skip)]
    pub warnings: Vec<String>,
}

/// Times and their values.
pub(super) type Rows<'a> = [&'a [f64]; 2];

impl Measures {
    pub(super) fn new(column: &str, pulses: Vec<PulseMeasures>, curve: Rows<'_>, recorded: Rows<'_>) -> Result<Self> {
        type Cell = fn(&PulseMeasures) -> Option<f64>;
        let cells: [(&str, Cell); 9] = [
            (columns::TIME, |pulse| Some(pulse.time)),
            ("amplitude", |pulse| pulse.amplitude),
            ("peak_time_us", |pulse| pulse.peak_time),
            ("rise_time_us", |pulse| pulse.rise_time),
            ("decay_time_us", |pulse| pulse.decay_time),
            ("half_width_us", |pulse| pulse.half_width),
            ("integral", |pulse| pulse.integral),
            ("ratio", |pulse| pulse.ratio),
            ("baseline", |pulse| Some(pulse.baseline)),
        ];
        let mut table = Table::new();
        table.push("pulse", (1..=pulses.len()).map(|number| number as f64).collect::<Vec<_>>())?;
        for (name, cell) in cells {
            table.push(name, pulses.iter().map(cell).collect::<Vec<_>>())?;
        }
        table.push("summation_ratio", pulses.iter().map(|own| own.summation_ratio(&pulses[0])).collect::<Vec<_>>())?;
        let span = drawn_span(&pulses).unwrap_or([f64::NEG_INFINITY, f64::INFINITY]);
        let (curve, recorded) = (within(curve, span)?, within(recorded, span)?);
        let baselines = pulses.iter().map(|pulse| pulse.baseline).collect();
        Ok(Self { column: column.to_owned(), baselines, pulses, table, curve, recorded, warnings: Vec::new() })
    }
}

/// From a little before the first pulse until the last has decayed.
pub(super) fn drawn_span(pulses: &[PulseMeasures]) -> Option<[f64; 2]> {
    let longest = pulses.iter().filter_map(PulseMeasures::duration).reduce(f64::max)?;
    let (from, to) = (pulses[0].time, pulses[pulses.len() - 1].time + longest);
    Some([from - 0.05 * (to - from), to])
}

fn within([times, values]: Rows<'_>, [from, to]: [f64; 2]) -> Result<Table> {
    let rows = times.partition_point(|time| *time < from)..times.partition_point(|time| *time <= to);
    let mut table = Table::new();
    table.push(columns::TIME, times[rows.clone()].to_vec())?;
    table.push("value", values[rows].to_vec())?;
    Ok(table)
}
