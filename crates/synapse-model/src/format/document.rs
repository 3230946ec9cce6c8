//! The fields of a scenario file. A document changes only what it states, so `--set` can use one too.

use super::quantity::Quantity;
use super::{FORMAT_VERSION, syntax};
use crate::error::excerpt;
use crate::parameter::{Slot, unquoted};
use crate::scheme::{BUILT_IN, FIELD as SCHEME};
use crate::units::{self, Dimension};
use crate::validate::AXES;
use crate::{Error, ReleaseTimes, Result, Scenario, Scheme, State, Step, Times, Wall, columns};
use ron::value::RawValue;
use serde::Deserialize;

type Stated = Option<Quantity>;
type Point = (Quantity, Quantity, Quantity);

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Scenario")]
pub(super) struct Document {
    version: Stated,
    title: Option<String>,
    diffusion: Stated,
    cleft: Cleft,
    presynapse: Presynapse,
    postsynapse: Postsynapse,
    walls: Walls,
    release: Release,
    degradation: Stated,
    probe: Option<Point>,
    times: Option<Grid>,
    simulation: Simulation,
}

/// Only the version, so that a later format is refused as such and not for its new fields.
#[derive(Deserialize)]
#[serde(rename = "Scenario")]
struct Versioned {
    version: Stated,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Cleft {
    x: Stated,
    y: Stated,
    z: Stated,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Presynapse {
    uptake: Stated,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Postsynapse {
    binding: Stated,
    unbinding: Stated,
    receptors: Option<Receptors>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Receptors {
    radius: Stated,
    coverage: Stated,
    count: Stated,
    homogenization: Stated,
    saturable: Option<bool>,
    scheme: Option<Kinetics>,
    conductance: Stated,
    driving_force: Stated,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
enum Kinetics {
    Ampa,
    Nmda,
    GabaA,
    Custom { states: Vec<StateEntry>, steps: Vec<StepEntry> },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "State")]
struct StateEntry {
    name: String,
    holds: Stated,
    #[serde(default)]
    open: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Step")]
struct StepEntry {
    from: String,
    to: String,
    forward: Quantity,
    backward: Stated,
}

/// A wall is a name or a bare number, which serde cannot tell apart without losing the name.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Walls {
    y_low: Option<Box<RawValue>>,
    y_high: Option<Box<RawValue>>,
    z_low: Option<Box<RawValue>>,
    z_high: Option<Box<RawValue>>,
}

#[derive(Deserialize)]
enum NamedWall {
    Reflecting,
    Absorbing,
    Uptake(Quantity),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Release {
    molecules: Stated,
    at: Option<(Quantity, Stated, Stated)>,
    extent: Option<Point>,
    times: Option<Train>,
    plasticity: Option<Plasticity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
enum Train {
    At(Vec<Quantity>),
    Regular { period: Quantity, count: Quantity },
    File { path: String, unit: Option<String> },
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Plasticity {
    fraction: Stated,
    recovery: Stated,
    facilitation: Stated,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
enum Grid {
    At(Vec<Quantity>),
    Linear { from: Stated, to: Stated, points: Stated },
    Log { from: Quantity, to: Stated, points: Stated },
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Simulation {
    time_step: Stated,
    realizations: Stated,
    seed: Stated,
}

impl Document {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let document = syntax::parse::<Self>(text);
        match &document {
            Ok(document) => check_version(&document.version)?,
            Err(_) if text.contains("version") => {
                syntax::parse::<Versioned>(text).map_or(Ok(()), |only| check_version(&only.version))?
            }
            Err(_) => {}
        }
        document
    }

    pub(super) fn apply(self, scenario: &mut Scenario) -> Result<()> {
        let Self { cleft, presynapse, postsynapse, walls, simulation, .. } = self;
        scenario.title = self.title.or(scenario.title.take());
        put(scenario, "", [("diffusion", self.diffusion), ("degradation", self.degradation)])?;
        put(scenario, "cleft.", [("x", cleft.x), ("y", cleft.y), ("z", cleft.z)])?;
        put(scenario, "presynapse.", [("uptake", presynapse.uptake)])?;
        put(scenario, "postsynapse.", [("binding", postsynapse.binding), ("unbinding", postsynapse.unbinding)])?;
        if let Some(receptors) = postsynapse.receptors {
            receptors.apply(scenario)?;
        }
        for (name, text) in columns::WALLS.into_iter().zip([walls.y_low, walls.y_high, walls.z_low, walls.z_high]) {
            if let Some(text) = text {
                scenario.set_field(&format!("walls.{name}"), text.trim().get_ron())?;
            }
        }
        self.release.apply(scenario)?;
        put_point(scenario, "probe.", self.probe)?;
        if let Some(times) = self.times {
            times.apply(scenario)?;
        }
        let Simulation { time_step, realizations, seed } = simulation;
        put(scenario, "simulation.", [("time_step", time_step), ("realizations", realizations), ("seed", seed)])
    }
}

fn check_version(version: &Stated) -> Result<()> {
    match version.as_ref().map(|version| version.count("version")).transpose()? {
        None | Some(FORMAT_VERSION) => Ok(()),
        Some(other) => Err(Error::invalid(
            "version",
            format!("is {other}, and this release reads version {FORMAT_VERSION}"),
            "use the release that wrote the file, or a later one",
        )),
    }
}

impl Receptors {
    fn apply(self, scenario: &mut Scenario) -> Result<()> {
        if self.coverage.is_some() && self.count.is_some() {
            return Err(Error::invalid(
                "postsynapse.receptors.count",
                "is given together with coverage",
                "keep one of the two",
            ));
        }
        let receptors = scenario.postsynapse.receptors.get_or_insert_default();
        receptors.saturable = self.saturable.or(receptors.saturable);
        if let Some(kinetics) = self.scheme {
            receptors.scheme = Some(kinetics.into_scheme()?);
        }
        let numbers = [
            ("radius", self.radius),
            ("coverage", self.coverage),
            ("count", self.count),
            ("homogenization", self.homogenization),
            ("conductance", self.conductance),
            ("driving_force", self.driving_force),
        ];
        put(scenario, "postsynapse.receptors.", numbers)
    }
}

pub(crate) fn scheme(text: &str) -> Result<Scheme> {
    syntax::parse::<Kinetics>(text)?.into_scheme()
}

impl Kinetics {
    fn into_scheme(self) -> Result<Scheme> {
        let [(_, ampa), (_, nmda), (_, gaba_a)] = BUILT_IN;
        let (states, steps) = match self {
            Self::Ampa => return scheme(ampa),
            Self::Nmda => return scheme(nmda),
            Self::GabaA => return scheme(gaba_a),
            Self::Custom { states, steps } => (states, steps),
        };
        let state = |(index, entry): (usize, StateEntry)| {
            let holds = entry.holds.map_or(Ok(0), |holds| holds.count(&format!("{SCHEME}.states.{index}.holds")))?;
            Ok(State::new(entry.name, holds, entry.open))
        };
        let states = states.into_iter().enumerate().map(state).collect::<Result<_>>()?;
        // The dimension of a rate follows from the states that it joins, so the rates come last.
        let mut scheme =
            Scheme::new(states, steps.iter().map(|step| Step::new(&step.from, &step.to, 0.0, 0.0)).collect());
        scheme.check_size()?;
        for (index, step) in steps.iter().enumerate() {
            let [from, to] = scheme.ends(index)?;
            let field = |name: &str| format!("{SCHEME}.steps.{index}.{name}");
            scheme.steps[index].forward = step.forward.real(&field("forward"), scheme.dimension(from, to))?;
            if let Some(backward) = &step.backward {
                scheme.steps[index].backward = backward.real(&field("backward"), scheme.dimension(to, from))?;
            }
        }
        Ok(scheme)
    }
}

pub(super) fn wall(field: &str, text: &str) -> Result<Wall> {
    match syntax::parse(text) {
        Ok(NamedWall::Reflecting) => Ok(Wall::Reflecting),
        Ok(NamedWall::Absorbing) => Ok(Wall::Absorbing),
        Ok(NamedWall::Uptake(coefficient)) => coefficient.real(field, Dimension::Speed).map(Wall::Uptake),
        Err(_) if unquoted(text).starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first)) => {
            units::parse(field, unquoted(text), Dimension::Speed).map(Wall::Uptake)
        }
        Err(_) => {
            let remedy = crate::suggest(unquoted(text), ["Reflecting", "Absorbing", "Uptake(2.6e-5)"]);
            Err(Error::invalid(field, format!("is `{}`, which is no kind of wall", excerpt(text)), remedy))
        }
    }
}

impl Release {
    fn apply(self, scenario: &mut Scenario) -> Result<()> {
        put(scenario, "release.", [("molecules", self.molecules)])?;
        if let Some((x, y, z)) = self.at {
            (scenario.release.at.y, scenario.release.at.z) = (None, None);
            put(scenario, "release.at.", [("x", Some(x)), ("y", y), ("z", z)])?;
        }
        put_point(scenario, "release.extent.", self.extent)?;
        if let Some(train) = self.times {
            scenario.release.times = match train {
                Train::At(times) => ReleaseTimes::At(list("release.times", &times)?),
                Train::Regular { period, count } => ReleaseTimes::Regular {
                    period: period.real("release.times.period", Dimension::Time)?,
                    count: count.count("release.times.count")?,
                },
                Train::File { path, unit } => ReleaseTimes::File { path, unit },
            };
        }
        let Some(Plasticity { fraction, recovery, facilitation }) = self.plasticity else { return Ok(()) };
        scenario.release.plasticity.get_or_insert_default();
        put(
            scenario,
            "release.plasticity.",
            [("fraction", fraction), ("recovery", recovery), ("facilitation", facilitation)],
        )
    }
}

impl Grid {
    fn apply(self, scenario: &mut Scenario) -> Result<()> {
        let (is_log, from, to, points) = match self {
            Self::At(times) => return list("times", &times).map(|times| scenario.times = Times::At(times)),
            Self::Linear { from, to, points } => (false, from, to, points),
            Self::Log { from, to, points } => (true, Some(from), to, points),
        };
        scenario.times = match Times::default() {
            Times::Linear { from, to, points } if is_log => Times::Log { from, to, points },
            linear => linear,
        };
        put(scenario, "times.", [("from", from), ("to", to), ("points", points)])
    }
}

fn put(scenario: &mut Scenario, parent: &str, fields: impl IntoIterator<Item = (&'static str, Stated)>) -> Result<()> {
    for (name, quantity) in fields {
        if let Some(quantity) = quantity {
            let path = format!("{parent}{name}");
            quantity.store(Slot::require(scenario, &path)?, &path)?;
        }
    }
    Ok(())
}

fn put_point(scenario: &mut Scenario, parent: &str, point: Option<Point>) -> Result<()> {
    let Some((x, y, z)) = point else { return Ok(()) };
    put(scenario, parent, AXES.into_iter().zip([x, y, z].map(Some)))
}

fn list(field: &str, times: &[Quantity]) -> Result<Vec<f64>> {
    // An entry's own path is spelt out only once it is known to be at fault.
    let read = |(index, time): (usize, &Quantity)| {
        time.real(field, Dimension::Time).or_else(|_| time.real(&format!("{field}.{index}"), Dimension::Time))
    };
    times.iter().enumerate().map(read).collect()
}
