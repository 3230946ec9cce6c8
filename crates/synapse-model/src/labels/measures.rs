//! The labels of the columns of `sweep`, `trials`, `measure` and `link`, and of the statistics of particles.

use super::colour::Colour;
use super::course::{Label, Labels, unknown};
use crate::columns;

/// The durations that describe a response: their columns, their words and their colours.
const DURATIONS: [(&[&str], &str, u32); 4] = [
    (&["peak_time_us", "peak_open_time_us"], "time to peak", 0x332288),
    (&["rise_time_us", "open_rise_time_us"], "10–90 % rise time", 0x44aa99),
    (&["fwhm_us", "half_width_us", "open_fwhm_us"], "half-width", 0x999933),
    (&["decay_time_us"], "decay time to 1/e", 0xaa4499),
];

/// The columns whose words and unit are the same for every curve.
const PLAIN: [(&str, &str, &str); 27] = [
    ("pulse", "pulse", ""),
    ("ratio", "ratio to the first amplitude", ""),
    ("summation_ratio", "summation ratio", ""),
    ("paired_pulse_ratio", "paired-pulse ratio", ""),
    ("last_pulse_ratio", "ratio of the last pulse to the first", ""),
    ("decay_rate", "decay rate", "/µs"),
    ("failure", "why it failed", ""),
    ("realization", "trial", ""),
    ("vesicles", "vesicles released", ""),
    ("molecules", "molecules released", ""),
    ("period_us", "symbol period", "µs"),
    ("sample_at_us", "sampling time", "µs"),
    ("threshold", "threshold", "molecules"),
    ("bit_error_rate", "bit error rate", ""),
    ("mutual_information_bits", "mutual information", "bit"),
    ("bits_per_second", "information rate", "bit/s"),
    ("interference_ratio", "interference ratio", ""),
    ("recycled_per_bit", "molecules recycled per bit", ""),
    ("detector", "detector", ""),
    ("samples", "samples in a symbol", ""),
    ("kind", "kind of figure", ""),
    ("achievable_bits_per_second", "achievable rate", "bit/s"),
    ("known_bits_kind", "kind of figure", ""),
    ("known_bits_error_rate", "error rate with other bits known", ""),
    ("errors", "errors", ""),
    ("bits", "bits", ""),
    ("memory_symbols", "memory", "symbols"),
];

/// The decisions of a link's detectors, whose words and colours also stand for the detectors.
const DETECTORS: [(&str, &str, u32); 3] = [
    ("threshold_bit", "threshold", 0x000000),
    ("feedback_bit", "decision feedback", 0x0072b2),
    ("sequence_bit", "likeliest sequence", 0xd55e00),
];

impl Labels {
    /// The label of a column of any table. `curve` is the column of the time course that the table measures, which
    /// gives a peak or an integral its unit and its colour.
    pub fn measure(&self, name: &str, curve: &str) -> Label {
        self.known_measure(name, curve).unwrap_or_else(|| unknown(name))
    }

    fn known_measure(&self, name: &str, curve: &str) -> Option<Label> {
        if let Some(label) = self.known_column(name) {
            return Some(label);
        }
        if let Some((_, words, colour)) = DURATIONS.iter().find(|(names, ..)| names.contains(&name)) {
            let of = if name.contains(columns::OPEN) { " of open receptors" } else { "" };
            return Some(Label::new(format!("{words}{of}"), "µs", Colour(*colour)).on_axis("time", *words));
        }
        let Label { text, unit, colour, .. } = self.column(curve);
        if let Some((_, words, colour)) = DETECTORS.iter().find(|(column, ..)| *column == name) {
            return Some(Label::new(*words, "", Colour(*colour)));
        }
        if name == "threshold" && curve != columns::BOUND {
            return Some(Label::new(name, &unit, Colour::BLACK));
        }
        if let Some((_, words, unit)) = PLAIN.iter().find(|(column, ..)| *column == name) {
            return Some(Label::new(*words, unit, if name.ends_with("ratio") { colour } else { Colour::BLACK }));
        }
        match name {
            "peak" | "baseline" => Some(Label::new(name, &unit, colour)),
            "amplitude" if unit.is_empty() => Some(Label::new(format!("amplitude of {text}"), "", colour)),
            "amplitude" => Some(Label::new(format!("{text} amplitude"), &unit, colour)),
            "peak_of_successes" => Some(Label::new("peak without failures", &unit, colour)),
            "integral" if unit == "pA" => Some(Label::new("charge", "pA µs", colour)),
            "integral" => Some(Label::new(format!("integral of {text}"), format!("{unit} µs").trim_start(), colour)),
            _ => self.of_another_column(name, curve),
        }
    }

    fn of_another_column(&self, name: &str, curve: &str) -> Option<Label> {
        if let Some(of) = name.strip_prefix("peak_").and_then(|column| self.known_column(column)) {
            return Some(Label { text: format!("peak {}", of.text), axis: format!("peak {}", of.axis), ..of });
        }
        if let Some(column) = name.strip_prefix("share_") {
            let of = self.known_column(if column == "recycled" { columns::PRESYNAPTIC } else { column })?;
            return Some(Label { text: format!("fraction {}", of.legend), axis: "fraction".to_owned(), ..of });
        }
        let (column, statistic) = name.rsplit_once('_')?;
        let of = self.known_measure(column, curve)?;
        match statistic {
            "sem" => Some(Label::new("standard error", &of.unit, of.colour)),
            "low" => Some(Label::new("95 % interval from", &of.unit, of.colour)),
            "high" => Some(Label::new("95 % interval to", &of.unit, of.colour)),
            "particles" => Some(Label { text: format!("{}, by particles", of.text), ..of }),
            "z" => Some(Label::new("difference", "standard errors", of.colour)),
            _ => None,
        }
    }
}
