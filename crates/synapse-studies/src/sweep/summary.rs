//! The row that sums up one point of a sweep.

use crate::shape::{Deflection, Shape};
use crate::transient::{Overlap, Transient};
use std::collections::BTreeMap;
use synapse_model::{Quantity, Result, Scenario, columns};

/// What a column of the summary holds. A name is that of a column of the time course.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Measure {
    Peak(String),
    PeakTime(String),
    RiseTime(String),
    Width(String),
    DecayRate,
    FinalShare(String),
    Baseline,
    Amplitude,
    DecayTime,
    Integral,
    PairedPulseRatio,
    LastPulseRatio,
}

impl Measure {
    /// The curve whose shape it needs.
    pub fn curve(&self) -> Option<&str> {
        match self {
            Self::Peak(curve) | Self::PeakTime(curve) | Self::RiseTime(curve) | Self::Width(curve) => Some(curve),
            _ => None,
        }
    }
}

/// The measures of one point, which share their searches.
pub(super) struct Summary<'a> {
    point: &'a Transient<'a>,
    shapes: BTreeMap<&'a str, Option<Shape>>,
    /// The curve that the sweep is about.
    column: &'a str,
    first_pulse: Option<Deflection<'a>>,
}

impl<'a> Summary<'a> {
    pub fn new(point: &'a Transient<'a>, curves: &[&'a str], column: &'a str) -> Result<Self> {
        let mut shapes = BTreeMap::new();
        for (name, curve) in curves.iter().filter_map(|name| Some((*name, point.curve(name)?))) {
            if !shapes.contains_key(name) {
                shapes.insert(name, Shape::of(curve)?);
            }
        }
        Ok(Self { point, shapes, column, first_pulse: sound_pulse(point, column, 0)? })
    }

    pub fn cell(&self, measure: &Measure) -> Result<Option<f64>> {
        let shape = |pick: fn(Shape) -> Option<f64>| pick((*self.shapes.get(measure.curve()?)?)?);
        let first = self.first_pulse.as_ref();
        let ratio = |index: usize| {
            let later = if index > 0 { sound_pulse(self.point, self.column, index)? } else { None };
            Result::Ok(later.zip(first).and_then(|(later, first)| later.ratio_to(first)))
        };
        Ok(match measure {
            Measure::Peak(_) => shape(|shape| Some(shape.peak)),
            Measure::PeakTime(_) => shape(|shape| shape.peak_time),
            Measure::RiseTime(_) => shape(|shape| shape.rise_time),
            Measure::Width(_) => shape(|shape| shape.width),
            Measure::DecayRate => self.point.scales.decay_rate,
            Measure::FinalShare(column) => self.point.final_share(column),
            Measure::Baseline => self.point.pulse(self.column, 0)?.map(|first| first.baseline),
            Measure::Amplitude => first.and_then(Deflection::amplitude),
            // Where `measure` would warn of one of these, the cell is empty.
            Measure::DecayTime => match first {
                Some(first) if !first.has_arbitrary_peak()? => first.decay_time()?,
                _ => None,
            },
            Measure::Integral => first.filter(|own| !own.has_second_phase()).map_or(Ok(None), Deflection::integral)?,
            Measure::PairedPulseRatio => ratio(1)?,
            Measure::LastPulseRatio => ratio(self.point.stimuli.len() - 1)?,
        })
    }
}

/// A row has no place for a warning, so a pulse that its early start distorts has no measures.
fn sound_pulse<'a>(point: &'a Transient<'a>, column: &str, index: usize) -> Result<Option<Deflection<'a>>> {
    if point.overlap(column, index)? == Overlap::Negligible { point.pulse(column, index) } else { Ok(None) }
}

/// The columns of a summary that count from the baseline of each pulse.
pub(super) fn measures_of_pulses(has_train: bool) -> Vec<(String, Measure)> {
    let single = [
        ("amplitude", Measure::Amplitude),
        ("decay_time_us", Measure::DecayTime),
        ("integral", Measure::Integral),
        ("baseline", Measure::Baseline),
    ];
    let train = [("paired_pulse_ratio", Measure::PairedPulseRatio), ("last_pulse_ratio", Measure::LastPulseRatio)];
    let all = single.into_iter().chain(train.into_iter().filter(|_| has_train));
    all.map(|(name, measure)| (name.to_owned(), measure)).collect()
}

/// The peak current of each protein that any of the `points` has, unless the summary starts with it as its `curve`.
pub(super) fn peaks_of_currents(points: &[Scenario], curve: &str) -> Vec<(String, Measure)> {
    let mut names = Vec::new();
    for output in points.iter().flat_map(|point| point.outputs(false)) {
        if matches!(output.quantity, Quantity::CurrentOf(_)) && output.name != curve && !names.contains(&output.name) {
            names.push(output.name);
        }
    }
    names.into_iter().map(|name| (format!("peak_{name}"), Measure::Peak(name))).collect()
}

/// The columns of a scenario's summary, which starts with the shape of `curve`.
pub(super) fn measures(scenario: &Scenario, curve: &str) -> Vec<(String, Measure)> {
    let peak = |curve: &str| (format!("peak_{curve}"), Measure::Peak(curve.to_owned()));
    let shape = |curve: &str, times: [&str; 3]| {
        let measures = [Measure::PeakTime, Measure::RiseTime, Measure::Width].map(|measure| measure(curve.to_owned()));
        std::iter::once(peak(curve)).chain(times.map(str::to_owned).into_iter().zip(measures))
    };
    let share = |name: &str, column: &str| (format!("share_{name}"), Measure::FinalShare(column.to_owned()));
    let outputs = scenario.outputs(false);
    let named = |is_wanted: fn(Quantity) -> bool| {
        outputs.iter().filter(move |output| is_wanted(output.quantity)).map(|output| output.name.as_str())
    };

    let mut measures: Vec<_> = shape(curve, ["peak_time_us", "rise_time_us", "fwhm_us"]).collect();
    measures.extend([("decay_rate".to_owned(), Measure::DecayRate), share("recycled", columns::PRESYNAPTIC)]);
    let ways_out = named(|quantity| matches!(quantity, Quantity::Side(_) | Quantity::Outside | Quantity::TakenOutside));
    let removed = named(|quantity| matches!(quantity, Quantity::Removed(_)));
    measures.extend(ways_out.chain([columns::DEGRADED]).chain(removed).map(|name| share(name, name)));
    for open in named(|quantity| quantity == Quantity::Open).filter(|name| *name != curve) {
        measures.extend(shape(open, ["peak_open_time_us", "open_rise_time_us", "open_fwhm_us"]));
    }
    let of_proteins = named(|quantity| matches!(quantity, Quantity::OpenOf(_) | Quantity::Current));
    measures.extend(of_proteins.filter(|name| *name != curve && !scenario.proteins.is_empty()).map(peak));
    measures
}
