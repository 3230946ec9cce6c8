//! How a link is used and rated, and what it refuses.

use super::timing::first_release;
use crate::values;
use serde::{Deserialize, Serialize};
use std::hash::{BuildHasher, RandomState};
use std::str::FromStr;
use synapse_brownian::{Engine, Options, Plan};
use synapse_model::units::Dimension;
use synapse_model::{Error, Number, Output, Quantity, Release, Result, Scenario, Times, columns, limits, suggest};

/// How a receiver decides its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Detector {
    /// The sum of a symbol's samples against one threshold.
    Threshold,
    /// Decision feedback: the likelier bit, if the earlier decisions were right.
    Feedback,
    /// The likeliest sequence of bits.
    Sequence,
}

impl Detector {
    /// Every detector.
    pub const ALL: &[Self] = &[Self::Threshold, Self::Feedback, Self::Sequence];

    /// Its name in `--detector` and in tables.
    pub fn name(self) -> &'static str {
        match self {
            Self::Threshold => "threshold",
            Self::Feedback => "feedback",
            Self::Sequence => "sequence",
        }
    }
}

impl FromStr for Detector {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let unknown = || {
            Error::invalid("--detector", format!("is `{name}`"), suggest(name, Self::ALL.iter().map(|own| own.name())))
        };
        Self::ALL.iter().copied().find(|own| own.name() == name).ok_or_else(unknown)
    }
}

/// How the link is used and rated.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LinkOptions {
    /// The lengths of a symbol to rate, in µs.
    pub periods: Vec<f64>,
    /// When the receiver counts, in µs from the start of a symbol. Without it, the best instant is found.
    pub sample_at: Option<f64>,
    /// Sends random bits through this particle engine, in place of the exact method.
    pub simulate: Option<Engine>,
    /// How many bits to simulate at each period: unless stated 4000 by particles, and 100,000 from the law of the counts.
    pub bits: Option<u64>,
    /// The receivers to rate. With this or any later option the result has [`receivers`](super::Link::receivers) in
    /// place of `points`, and without this one it rates the threshold.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub detectors: Vec<Detector>,
    /// The samples in each symbol; 1 unless stated. They lie evenly from `sample_at` to the end of the symbol.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub samples: Option<usize>,
    /// The column that the receiver sees; `bound` unless stated. Any other needs particles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// Whether to give [`Link::taps`](super::Link::taps).
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub taps: bool,
    /// Whether to give [`Link::symbols`](super::Link::symbols).
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub symbols: bool,
}

impl LinkOptions {
    /// The most periods in one run.
    pub const MOST_PERIODS: u64 = 10_000;
    /// The most samples in one symbol.
    pub const MOST_SAMPLES: usize = 16;

    /// Options for periods written as `A,B,C` or `FROM:TO:POINTS[:log]`, with or without units.
    ///
    /// # Errors
    /// The text is neither.
    pub fn for_periods(text: &str) -> Result<Self> {
        let (periods, _) = values::numbers("--period", text, Dimension::Time, Self::MOST_PERIODS)?;
        Ok(Self { periods, ..Self::default() })
    }

    /// A rough guess at the time that the link takes on one core.
    pub fn estimated_cpu_seconds(&self, scenario: &Scenario) -> f64 {
        let mut release = scenario.clone();
        (release.times, release.simulation.realizations) = (Times::default(), 1);
        let plan = self.simulate.and_then(|engine| Plan::new(&release, &Options::default().engine(engine)).ok());
        // Half of the bits are releases, and the warm-ups and the pilot run add about as many.
        let synapses = scenario.cell.filter(|_| self.records_cell(scenario)).map_or(1.0, |cell| cell.synapses);
        let sending = plan.map_or(0.1, |plan| plan.estimated_cpu_seconds() * synapses * self.bits() as f64);
        let for_each_sample = if self.detectors.contains(&Detector::Sequence) { 6e-6 } else { 1e-6 };
        let samples = if self.rates_receivers() { self.bits() as f64 * self.samples() as f64 } else { 0.0 };
        self.periods.len() as f64 * (sending + samples * for_each_sample)
    }

    /// Whether any option asks for [`receivers`](super::Link::receivers), which are always rated with random bits.
    pub fn rates_receivers(&self) -> bool {
        !self.detectors.is_empty() || self.samples.is_some() || self.column.is_some() || self.taps || self.symbols
    }

    /// The scenario's seed or else a new one, if the link draws any random numbers.
    pub fn seed(&self, scenario: &Scenario) -> Option<u64> {
        // Below 2^53, so that JSON keeps it.
        let fresh = || RandomState::new().hash_one(()) >> 11;
        (self.simulate.is_some() || self.rates_receivers()).then(|| scenario.simulation.seed.unwrap_or_else(fresh))
    }

    /// The name of the column that the receiver sees.
    pub fn column(&self) -> &str {
        self.column.as_deref().unwrap_or(columns::BOUND)
    }

    /// That column of the scenario.
    ///
    /// # Errors
    /// Particles give no such column, or it never falls.
    pub fn signal(&self, scenario: &Scenario) -> Result<Output> {
        let is_signal = |output: &Output| match output.quantity {
            Quantity::Concentration | Quantity::OutsideConcentration => false,
            Quantity::Free | Quantity::Bound | Quantity::Held(_) => true,
            Quantity::Removed(_) => false,
            _ => !output.is_share,
        };
        let signals: Vec<_> = scenario.outputs(true).into_iter().filter(is_signal).collect();
        signals.iter().find(|output| output.name == self.column()).cloned().ok_or_else(|| {
            let remedy = match self.column() {
                columns::POTENTIAL => "give the receptors a conductance, and add a cell with clamp: Current".to_owned(),
                columns::RECORDED => "give the receptors a conductance, and add a cell with clamp: Voltage".to_owned(),
                name => suggest(name, signals.iter().map(|output| output.name.as_str())),
            };
            Error::invalid("--column", format!("is `{}`, which is no signal of this synapse", self.column()), remedy)
        })
    }

    /// Whether the receiver sees what the cell records from all its synapses.
    pub fn records_cell(&self, scenario: &Scenario) -> bool {
        self.signal(scenario).is_ok_and(|signal| matches!(signal.quantity, Quantity::Recorded | Quantity::Potential))
    }

    pub(super) fn bits(&self) -> u64 {
        self.bits.unwrap_or(if self.simulate.is_some() { 4000 } else { 100_000 })
    }

    pub(super) fn samples(&self) -> usize {
        self.samples.unwrap_or(1)
    }

    pub(super) fn detectors(&self) -> &[Detector] {
        if self.detectors.is_empty() { &[Detector::Threshold] } else { &self.detectors }
    }

    /// The instants of a symbol's samples, unless there is one whose instant must be found.
    pub(super) fn instants(&self, period: f64, delay: f64) -> Option<Vec<f64>> {
        let count = self.samples();
        if count == 1 {
            return self.sample_at.map(|instant| vec![instant]);
        }
        let first = self.sample_at.unwrap_or(delay + (period - delay) / count as f64);
        let instant = |sample: usize| (first + (period - first) * sample as f64 / (count - 1) as f64).min(period);
        Some((0..count).map(instant).collect())
    }

    pub(super) fn validate(&self, scenario: &Scenario) -> Result<()> {
        scenario.validate()?;
        check_senders(scenario, self.column() == columns::BOUND)?;
        if self.periods.is_empty() || self.periods.len() as u64 > Self::MOST_PERIODS {
            return Err(Error::invalid(
                "--period",
                format!("has {} values", self.periods.len()),
                format!("give 1 to {}", Self::MOST_PERIODS),
            ));
        }
        for &period in &self.periods {
            if !(1e-6..=1e12).contains(&period) {
                return Err(Error::invalid(
                    "--period",
                    format!("is {} µs", Number(period)),
                    "use a time from 1e-6 to 1e12 µs",
                ));
            }
            if let Some(instant) = self.sample_at.filter(|instant| !(1e-9..=period).contains(instant)) {
                let remedy = format!("use a time above 0 and at most the period, {}", in_both_units(period));
                return Err(Error::invalid(
                    "--sample-at",
                    format!("is {}, which is outside the symbol", in_both_units(instant)),
                    remedy,
                ));
            }
            let delay = first_release(&scenario.release);
            if delay >= self.sample_at.unwrap_or(period) {
                let problem = format!(
                    "is {}, so the release comes after its symbol is read",
                    scenario.spell(delay, Dimension::Time)
                );
                let field = if scenario.release.dead_time() > 0.0 {
                    "the delay until release.profile sets in"
                } else if delay > scenario.release.delay {
                    "the delay of release.places"
                } else {
                    "release.delay"
                };
                return Err(Error::invalid(field, problem, "use a longer --period or a later --sample-at"));
            }
        }
        match (self.bits, self.simulate) {
            _ if self.rates_receivers() => self.validate_receivers(scenario),
            (Some(bits), None) => Err(Error::invalid(
                "--bits",
                format!("is {bits}, but the exact method sends none"),
                "add --simulate or --detector",
            )),
            _ => Ok(()),
        }
    }

    fn validate_receivers(&self, scenario: &Scenario) -> Result<()> {
        let (samples, bits, detectors) = (self.samples(), self.bits(), self.detectors());
        if self.signal(scenario)?.quantity != Quantity::Bound && self.simulate.is_none() {
            let problem = format!("is `{}`, which only particles give", self.column());
            return Err(Error::invalid("--column", problem, "add --simulate"));
        }
        if let Some(index) = (1..detectors.len()).find(|&index| detectors[..index].contains(&detectors[index])) {
            let problem = format!("names `{}` twice", detectors[index].name());
            return Err(Error::invalid("--detector", problem, "name each once"));
        }
        if !(1..=Self::MOST_SAMPLES).contains(&samples) {
            let remedy = format!("use 1 to {}", Self::MOST_SAMPLES);
            return Err(Error::invalid("--samples", format!("is {samples}"), remedy));
        }
        let is_at_end = |first: &f64| self.periods.iter().any(|period| *first > 0.999_999 * period);
        if let Some(first) = self.sample_at.filter(|first| samples > 1 && is_at_end(first)) {
            let problem = format!("is {}, which leaves no time for {samples} samples", in_both_units(first));
            return Err(Error::invalid("--sample-at", problem, "give the time of the first, before the symbol ends"));
        }
        let most = if self.simulate.is_some() { 1_000_000 } else { 1_000_000_000 };
        if !(100..=most).contains(&bits) {
            return Err(Error::invalid("--bits", format!("is {bits}"), format!("use 100 to {most}")));
        }
        self.check_symbols(bits as f64 * self.periods.len() as f64)
    }

    /// Refuses a table of symbols with so many rows, if it is too large.
    pub(super) fn check_symbols(&self, rows: f64) -> Result<()> {
        let cells = if self.symbols { rows * (6 + self.samples() + self.detectors().len()) as f64 } else { 0.0 };
        limits::check("--symbols", "table cells", cells, limits::TABLE_CELLS as f64, "use fewer --bits or periods")
    }
}

/// A flag may have been given in either unit, so a message has both.
fn in_both_units(time: f64) -> String {
    format!("{} µs ({} ms)", Number(time).rounded(6), Number(time / 1000.0).rounded(6))
}

/// Refuses senders whose releases are not just the bits.
fn check_senders(scenario: &Scenario, counts_bound: bool) -> Result<()> {
    if scenario.application.is_some() {
        return Err(Error::invalid(
            "application",
            "is given, but a link sends its bits as releases into a cleft",
            "remove it",
        ));
    }
    if scenario.tissue.is_some() {
        let problem = "is given, but a link needs the mean response to know how long the synapse remembers a bit";
        return Err(Error::invalid("tissue", problem, "rate the cleft that `synapse tissue reduce` makes of it"));
    }
    if scenario.ambient > 0.0 && scenario.fills_up() && counts_bound {
        let problem = "is above 0, but a link cannot count the ambient molecules that its receptors hold";
        return Err(Error::invalid("ambient", problem, "set it to 0, or choose another --column"));
    }
    if let Some(sender) = scenario.trains().position(|times| *times != Release::default().times) {
        let field =
            sender.checked_sub(1).map_or("release.times".to_owned(), |index| format!("neighbours.{index}.times"));
        return Err(Error::invalid(field, "is set, but on a link the bits decide when to release", "remove it"));
    }
    if scenario.release.molecules == 0 {
        return Err(Error::invalid("release.molecules", "is 0, so the link carries nothing", "release some"));
    }
    if scenario.release.store.is_some_and(|store| store.refill.is_none()) {
        let problem = "is not stated, so the store runs dry and the link has no steady rate";
        return Err(Error::invalid("release.store.refill", problem, "state it"));
    }
    Ok(())
}

/// The field for which the count is no sum of independent binomial ones, and why.
pub(super) fn obstacle(scenario: &Scenario) -> Option<(&'static str, &'static str)> {
    let (release, nonlinear, random) = (&scenario.release, "makes the channel nonlinear", "makes each release random");
    let obstacles = [
        ("postsynapse.receptors", nonlinear, scenario.postsynapse.is_saturable()),
        ("proteins", nonlinear, !scenario.proteins.is_empty()),
        ("release.plasticity", nonlinear, release.plasticity.is_some()),
        ("release.store", nonlinear, release.store.is_some()),
        ("release.probability", random, release.probability < 1.0),
        ("release.variation", random, release.variation > 0.0),
        ("release.zone", random, release.zone > 0.0),
        ("release.places", "gives the molecules of one bit different chances", !release.places.is_empty()),
    ];
    obstacles.into_iter().find(|(.., is_there)| *is_there).map(|(field, reason, _)| (field, reason))
}
