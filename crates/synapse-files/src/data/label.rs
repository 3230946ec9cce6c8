//! What the name of a column, a wave or a block says about the sweep that it holds.

const SWEEP_WORDS: [&str; 5] = ["sweep", "trace", "trial", "episode", "event"];
const CHANNEL_WORDS: [&str; 8] = ["ch", "chan", "channel", "ad", "adc", "ai", "imon", "mon"];
const OTHER_SIGNALS: [&str; 7] = ["vm", "vmon", "voltage", "potential", "cmd", "command", "ttl"];
const AVERAGES: [&str; 4] = ["mean", "avg", "average", "median"];
const SPREADS: [&str; 11] = ["sd", "std", "stdev", "stddev", "se", "sem", "stderr", "err", "error", "var", "variance"];

#[derive(Clone, Default)]
pub(super) struct Label {
    /// As the file has it, without its unit.
    pub text: String,
    /// The number that the file gives to the sweep.
    pub number: Option<usize>,
    /// The words around that number.
    pub stem: String,
    pub series: Option<String>,
    /// What tells its channel from the others.
    pub channel: Option<String>,
    /// Whether it is named like a mean of sweeps.
    pub is_average: bool,
    /// Whether it is named like their scatter or an error.
    pub is_spread: bool,
}

impl Label {
    pub fn new(text: &str) -> Self {
        let cased = runs(text);
        let lower: Vec<_> = cased.iter().map(|run| run.to_lowercase()).collect();
        let words: Vec<_> = lower.iter().map(String::as_str).collect();
        let number = |index: usize| words.get(index)?.parse::<usize>().ok();
        let mut label = Self { text: text.to_owned(), ..Self::default() };
        label.is_average = words.iter().any(|word| AVERAGES.contains(word));
        label.is_spread = words.iter().any(|word| SPREADS.contains(word));

        // Patchmaster counts group, series, sweep and channel, as in `Trace_1_2_3_1`.
        let numbers = (1..words.len()).map_while(number).count();
        if let (Some(&"sweep"), 3) | (Some(&("trace" | "pmpulse")), 4) = (words.first(), numbers) {
            (label.series, label.number) = (Some(words[1..3].join("_")), number(3));
            label.channel = (numbers == 4).then(|| words[4].to_owned());
            return label;
        }
        let is_letter = |index: usize| cased.get(index).is_some_and(|run| run.len() == 1);
        let names_channel = |index: usize| match words[index] {
            // Axon's `IN 0`, and SutterPatch's `R1_S2`.
            "in" => index == 0 && number(1).is_some(),
            "s" => index == 2 && words[0] == "r" && number(1).and(number(3)).is_some(),
            word => CHANNEL_WORDS.contains(&word) && (number(index + 1).is_some() || is_letter(index + 1)),
        };
        let channel = (0..words.len()).find(|&index| names_channel(index)).map(|index| index + 1);
        // NeuroMatic's `RecordB7` is sweep 7 of channel B.
        let lettered = words.first().and_then(|word| word.strip_prefix("record")).filter(|rest| rest.len() == 1);
        label.channel = channel.map(|index| words[index]).or(lettered).map(str::to_owned);

        let named = (1..words.len()).find(|&index| SWEEP_WORDS.contains(&words[index - 1]) && number(index).is_some());
        let last = words.len().checked_sub(1).filter(|&index| Some(index) != channel);
        let place = named.or(last).filter(|&index| number(index).is_some());
        label.number = place.and_then(number);
        let others = (0..words.len()).filter(|&index| Some(index) != place).map(|index| cased[index]);
        label.stem = others.collect::<Vec<_>>().join("_");
        label
    }

    /// For a name without a unit, in which a word such as `Vm` is all that sets it apart from a current.
    pub fn without_unit(mut self) -> Self {
        let stem = self.stem.to_lowercase();
        let signal = stem.split('_').find(|word| OTHER_SIGNALS.contains(word));
        self.channel = self.channel.or(signal.map(str::to_owned));
        self
    }

    /// A sweep that the file only counts.
    pub fn numbered(number: usize) -> Self {
        Self { number: Some(number), ..Self::default() }
    }
}

/// The runs of letters and of digits.
fn runs(text: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    for mut word in text.split(|letter: char| !letter.is_alphanumeric()) {
        while let Some(first) = word.chars().next() {
            let end = word.find(|letter: char| letter.is_ascii_digit() != first.is_ascii_digit()).unwrap_or(word.len());
            runs.push(&word[..end]);
            word = &word[end..];
        }
    }
    runs
}

/// Whether a name in lower case, with `_` between its words, starts like that of a mean, a spread or a count.
pub(super) fn names_statistic(name: &str) -> bool {
    let others = "min minimum max maximum sum total count cv standard_deviation standard_dev standard_error s_d s_e";
    // A number makes it the label of a stimulus, as in "Min 1".
    let is_suffix = |rest: &str| rest.strip_prefix('_').is_some_and(|rest| rest.parse::<u32>().is_err());
    let starts = |word: &str| name.strip_prefix(word).is_some_and(|rest| rest.is_empty() || is_suffix(rest));
    AVERAGES.into_iter().chain(SPREADS).chain(others.split(' ')).any(starts)
}
