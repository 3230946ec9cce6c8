//! The error of the point process against the mean field.

use crate::integration::Instance;
use crate::limits::{MEASURED_RELEASES, MEASURED_SPAN, MEASURED_TAIL, WARNING};
use crate::mean_field::{self, MILLISECOND};
use crate::mechanism::Mechanism;
use crate::receptors::{Kind, Receptors};
use serde::Serialize;
use std::fmt;
use synapse_kinetics::Options;
use synapse_model::{Monitor, Pulse, Quantity, Result, Scenario, Table, columns};

/// The train for a scenario that has none, in µs.
const FIVE_AT_50_HZ: [f64; 5] = [0.0, 20e3, 40e3, 60e3, 80e3];
/// Samples start this many µs after a release, and then lie this share of the time since it apart, if that is more.
const SAMPLING: [f64; 2] = [5.0, 0.03];
/// The open share below which a receptor counts as closed.
const CLOSED: f64 = 1e-9;

/// The error of an export. It prints as a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// For one release into a rested synapse.
    pub one_release: Trial,
    /// For the scenario's train, as far as the [`limits`](crate::limits) go, or without one for five releases at 50 Hz.
    pub train: Trial,
}

/// The error for one series of releases, until a second after the last.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trial {
    /// The releases, in words.
    pub releases: String,
    /// That of the current at the scenario's voltage, and then that of each kind of receptor if there are several.
    pub deviations: Vec<Deviation>,
}

/// How one curve of the point process differs from that of the mean field. Each is taken as its change from rest, so
/// that a tonic current hides no error.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Deviation {
    /// `current`, or the path of a kind of receptor, whose error is the same at every voltage.
    pub curve: String,
    /// In the size of its peak, as a share. It is positive where the point process gives more.
    pub peak: f64,
    /// In the integral of its size, likewise.
    pub charge: f64,
    /// The largest difference at any time, as a share of the peak.
    pub anywhere: f64,
}

impl Deviation {
    fn between(curve: &str, times: &[f64], [found, expected]: [&[f64]; 2], floor: f64) -> Self {
        let evoked = |values: &[f64]| values.iter().map(|value| value - values[0]).collect::<Vec<_>>();
        let (found, expected) = (&evoked(found), &evoked(expected));
        let peak = |values: &[f64]| values.iter().fold(floor, |most, value| most.max(value.abs()));
        let charge = |values: &[f64]| -> f64 {
            let area =
                |(ends, span): (&[f64], &[f64])| peak(&ends[..1]).midpoint(peak(&ends[1..])) * (span[1] - span[0]);
            values.windows(2).zip(times.windows(2)).map(area).sum()
        };
        let apart = found.iter().zip(expected).map(|(one, other)| (one - other).abs()).fold(0.0, f64::max);
        Self {
            curve: curve.to_owned(),
            peak: peak(found) / peak(expected) - 1.0,
            charge: charge(found) / charge(expected) - 1.0,
            anywhere: apart / peak(expected),
        }
    }

    /// The largest of its three errors.
    pub fn largest(&self) -> f64 {
        self.peak.abs().max(self.charge.abs()).max(self.anywhere)
    }
}

impl Trial {
    /// The largest of its errors.
    pub fn largest(&self) -> f64 {
        self.deviations.iter().map(Deviation::largest).fold(0.0, f64::max)
    }
}

impl Accuracy {
    /// The largest of all errors.
    pub fn largest(&self) -> f64 {
        self.one_release.largest().max(self.train.largest())
    }

    pub(crate) fn warning(&self, has_profile: bool) -> Option<String> {
        let (trial, cause) = if self.one_release.largest() > WARNING && has_profile {
            (
                &self.one_release,
                "decaying exponentials follow release.emptying better than the corners of release.profile",
            )
        } else if self.one_release.largest() > WARNING {
            (&self.one_release, "a few exponentials in a few rings of receptors cannot stand for this cleft")
        } else {
            (
                &self.train,
                "it adds up the transmitter of single releases, but here the proteins take too much of it for that",
            )
        };
        let worst = trial.deviations.iter().max_by(|one, other| one.largest().total_cmp(&other.largest()))?;
        (worst.largest() > WARNING).then(|| {
            format!(
                "the point process is off by {:.1} % in {} for {}, which is above {:.0} %: {cause}",
                100.0 * worst.largest(),
                worst.curve,
                trial.releases,
                100.0 * WARNING
            )
        })
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:<40}{:>10}{:>10}{:>10}", "error against solve", "peak", "charge", "anywhere")?;
        for trial in [&self.one_release, &self.train] {
            write!(formatter, "\n  {}", trial.releases)?;
            for Deviation { curve, peak, charge, anywhere } in &trial.deviations {
                let [peak, charge, anywhere] = [peak, charge, anywhere].map(|share| 100.0 * share);
                write!(formatter, "\n    {curve:<35} {peak:>+8.2} %{charge:>+8.2} %{anywhere:>8.2} %")?;
            }
        }
        Ok(())
    }
}

/// What the mean field gives for one series of releases.
pub(crate) struct Reference {
    releases: String,
    pulses: Vec<Pulse>,
    /// In µs. The time of every release is among them, so at the first the receptors are still at rest.
    times: Vec<f64>,
    /// In pA.
    current: Vec<f64>,
    /// The conductance of each kind, in units of one fully open channel.
    conducting: Vec<Vec<f64>>,
}

impl Reference {
    pub fn one_release(scenario: &Scenario, receptors: &Receptors, monitor: Monitor<'_>) -> Result<Self> {
        Self::new(mean_field::driven(scenario, vec![0.0]), receptors, "one release".to_owned(), monitor)
    }

    pub fn train(scenario: &Scenario, receptors: &Receptors, monitor: Monitor<'_>) -> Result<Self> {
        let all = scenario.release.pulses()?;
        let spikes = all.iter().map(|pulse| pulse.time - all[0].time).take_while(|time| *time <= MEASURED_SPAN);
        let spikes: Vec<_> = spikes.take(MEASURED_RELEASES).collect();
        let (spikes, releases) = match spikes.len() {
            1 => (FIVE_AT_50_HZ.to_vec(), "five releases at 50 Hz".to_owned()),
            count if count == all.len() => (spikes, format!("the scenario's {count} releases")),
            count => (spikes, format!("the first {count} of the scenario's {} releases", all.len())),
        };
        Self::new(mean_field::driven(scenario, spikes), receptors, releases, monitor)
    }

    fn new(scenario: Scenario, receptors: &Receptors, releases: String, monitor: Monitor<'_>) -> Result<Self> {
        let pulses = scenario.release.pulses()?;
        let times = sample_times(&pulses);
        let options = Options::default().states(receptors.kinds.iter().any(Kind::has_subconductances));
        let table = mean_field::solve(scenario.clone(), &times, &options, monitor)?;
        let conducting =
            receptors.kinds.iter().map(|kind| conducting(&scenario, &table, kind)).collect::<Result<_>>()?;
        Ok(Self { releases, pulses, times, current: table.numbers(columns::CURRENT)?.to_vec(), conducting })
    }

    pub fn measure(&self, mechanism: &Mechanism<'_>, monitor: Monitor<'_>) -> Result<Trial> {
        let (Receptors { kinds, voltage, .. }, times) = (mechanism.receptors, &self.times);
        let (mut instance, mut pulses, mut now) = (Instance::at_rest(mechanism), self.pulses.iter().peekable(), 0.0);
        let (mut open, mut current) = (vec![Vec::new(); kinds.len()], Vec::new());
        for (row, &time) in times.iter().enumerate() {
            monitor.report(row as u64, times.len() as u64)?;
            instance.advance((time - now) / MILLISECOND);
            now = time;
            while let Some(pulse) = pulses.next_if(|pulse| pulse.time <= time) {
                instance.release(pulse.molecules / self.pulses[0].molecules);
            }
            open.iter_mut().enumerate().for_each(|(owner, counts)| counts.push(instance.conducting(owner)));
            current.push(kinds.iter().zip(&open).map(|(kind, counts)| kind.unit_current(*voltage) * counts[row]).sum());
        }
        let floor = |kind: &Kind| (CLOSED * kind.population.count).max(f64::MIN_POSITIVE);
        let least: f64 = kinds.iter().map(|kind| floor(kind) * kind.unit_current(*voltage).abs()).sum();
        // At its reversal potential a synapse has no current to compare.
        let total = (least > 0.0).then(|| Deviation::between("current", times, [&current, &self.current], least));
        let mut deviations = Vec::from_iter(total);
        if kinds.len() > 1 || deviations.is_empty() {
            for ((kind, found), expected) in kinds.iter().zip(&open).zip(&self.conducting) {
                deviations.push(Deviation::between(&kind.population.field, times, [found, expected], floor(kind)));
            }
        }
        Ok(Trial { releases: self.releases.clone(), deviations })
    }
}

fn sample_times(pulses: &[Pulse]) -> Vec<f64> {
    let last = pulses[pulses.len() - 1].time + MEASURED_TAIL;
    let ends = pulses[1..].iter().map(|pulse| pulse.time).chain([last]);
    let after = |(pulse, end): (&Pulse, f64)| {
        let lags = std::iter::successors(Some(0.0), |lag| Some(lag + SAMPLING[0].max(SAMPLING[1] * lag)));
        let start = pulse.time;
        lags.map(move |lag| start + lag).take_while(move |time| *time < end)
    };
    pulses.iter().zip(ends).flat_map(after).chain([last]).collect()
}

/// The mean field's conductance of one kind, in units of one fully open channel.
fn conducting(scenario: &Scenario, table: &Table, kind: &Kind) -> Result<Vec<f64>> {
    let (populations, has_subconductances) = (scenario.populations()?, kind.has_subconductances());
    let is_unnamed = kind.population.name.is_none();
    let mut sum = vec![0.0; table.numbers(columns::TIME)?.len()];
    for output in scenario.outputs(has_subconductances) {
        let weight = match output.quantity {
            Quantity::State(own, state) if own == kind.index => kind.population.states[state].relative_conductance(),
            _ if has_subconductances => continue,
            Quantity::OpenOf(own) if own == kind.index => 1.0,
            // `postsynapse.receptors` have no column of their own.
            Quantity::Open if is_unnamed => 1.0,
            Quantity::OpenOf(other) if is_unnamed && populations[other].is_receptor => -1.0,
            _ => continue,
        };
        sum.iter_mut().zip(table.numbers(&output.name)?).for_each(|(sum, value)| *sum += weight * value);
    }
    Ok(sum)
}
