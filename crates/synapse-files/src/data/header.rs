//! The name and the unit in a header cell, in any letter case.

/// A header cell such as `time_us`, `Time (ms)`, `t [s]`, `t/ms` or `time in ms`.
#[derive(Clone)]
pub(super) struct Heading {
    pub text: String,
    /// In lower case, with `_` between its words and without the unit.
    pub name: String,
    /// In lower case, with `u` for `µ`.
    pub unit: Option<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let lower = text.to_lowercase().replace(['\u{b5}', '\u{3bc}'], "u");
        let words = |text: &str| -> Vec<String> {
            text.split(|letter: char| !letter.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .map(str::to_owned)
                .collect()
        };
        let (mut name, mut unit) = match lower.split_once(['(', '[']) {
            Some((name, rest)) => (
                words(name),
                rest.split([')', ']']).next().map(|unit| unit.trim().trim_start_matches("in ").to_owned()),
            ),
            None => (words(&lower), None),
        };
        if unit.is_none() {
            unit = name.pop_if(|word| time_unit(word).is_some() || value_unit(word).is_some());
            name.pop_if(|word| word == "in");
        }
        Self { text: text.to_owned(), name: name.join("_"), unit }
    }

    pub fn is_time(&self) -> bool {
        ["t", "time", "times", "timestamp", "timestamps", "spike_time", "spike_times", "spiketime", "spiketimes"]
            .contains(&self.name.as_str())
    }

    pub fn time_unit(&self) -> Option<&'static str> {
        time_unit(self.unit.as_deref()?)
    }
}

/// The symbol of a unit of time, however it is spelt.
pub(super) fn time_unit(word: &str) -> Option<&'static str> {
    Some(match word.trim().to_lowercase().replace(['\u{b5}', '\u{3bc}'], "u").as_str() {
        "ns" | "nsec" | "nanosecond" | "nanoseconds" => "ns",
        "us" | "usec" | "microsecond" | "microseconds" => "us",
        "ms" | "msec" | "millisecond" | "milliseconds" => "ms",
        "s" | "sec" | "secs" | "second" | "seconds" => "s",
        "min" | "minute" | "minutes" => "min",
        "h" | "hour" | "hours" => "h",
        _ => return None,
    })
}

/// The base (ampere or molar) and the power of ten of a unit that output columns have.
pub(super) fn value_unit(word: &str) -> Option<(char, i32)> {
    let base = word.chars().next_back().filter(|base| matches!(base, 'a' | 'm'))?;
    let prefixes = [("", 0), ("m", -3), ("u", -6), ("n", -9), ("p", -12), ("f", -15)];
    prefixes.into_iter().find(|(prefix, _)| Some(*prefix) == word.strip_suffix(base)).map(|(_, decade)| (base, decade))
}

/// Cuts a header whose cells are set apart by spaces, and may contain them, into `width` cells.
pub(super) fn split_at_spaces(text: &str, words: &[&str], width: usize) -> Option<Vec<String>> {
    if width == 1 {
        return Some(vec![text.trim().trim_matches('"').to_owned()]);
    }
    let mut joined: Vec<String> = Vec::new();
    for word in words {
        let continues = word.starts_with(['(', '[', '/']) || *word == "in" || time_unit(word).is_some();
        match joined.last_mut() {
            Some(last) if continues && words.len() > width => *last = format!("{last} {word}"),
            _ => joined.push((*word).to_owned()),
        }
    }
    let aligned = text.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect();
    [joined, aligned].into_iter().find(|cells: &Vec<String>| cells.len() == width)
}
