//! What the page asks. The server keeps nothing between two questions.

use crate::limits;
use crate::start::Start;
use serde::Deserialize;
use std::sync::Arc;
use synapse_model::{Error, Positions, Result, Scenario, limits::check};

/// A value of `times` that only the page knows: output times that show the whole train, however it changes.
pub(crate) const WHOLE_TRAIN: &str = "Auto";

/// A path with its value, as `--set` takes them.
pub(crate) type Setting = (String, String);

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Wish {
    /// The controls and the drawing.
    Describe,
    /// Those and the time course.
    Solve,
    /// The same while a slider is dragged. The measures are read off the rows, which spares their own solution.
    Preview,
    /// The time course with its files.
    Files,
    /// The time course beside particles, with its files.
    Compare,
    /// The frames of one realization.
    Play,
    /// A figure of curves that the page already has.
    Plot(Plot),
    /// A release site in a tissue.
    Place(Click),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Click {
    /// What it may mean, the likeliest first: a point on the face of the cut, and one just before a membrane.
    pub points: Vec<[f64; 3]>,
    /// By how far it may miss, in µm.
    pub tolerance: f64,
}

/// Curves of one quantity over time.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plot {
    pub label: String,
    pub unit: String,
    pub is_log: bool,
    pub traces: Vec<Trace>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Trace {
    pub label: String,
    /// As 0xRRGGBB.
    pub colour: u32,
    pub is_pinned: bool,
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    /// Only particles have them, and are then drawn as diamonds.
    pub errors: Option<Vec<f64>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Question {
    pub wish: Wish,
    /// An index into the list of starts.
    start: usize,
    settings: Vec<Setting>,
    /// That of the browser's tab, so that a curve from particles survives a reload.
    pub seed: Option<u32>,
}

/// A start with the user's settings.
pub(crate) struct Experiment<'a> {
    pub start: &'a Start,
    /// As the command takes them.
    pub settings: Vec<Setting>,
    /// It is valid.
    pub scenario: Scenario,
}

impl Experiment<'_> {
    pub fn state_seed(&mut self, seed: u64) {
        self.settings.push(("simulation.seed".to_owned(), seed.to_string()));
        self.scenario.simulation.seed = Some(seed);
    }
}

impl Question {
    pub fn read(body: &[u8]) -> Result<Self> {
        let malformed = |cause| Error::invalid("request", format!("is malformed: {cause}"), "load the page again");
        serde_json::from_slice(body).map_err(malformed)
    }

    pub fn experiment<'a>(&self, starts: &'a [Start]) -> Result<Experiment<'a>> {
        let unknown = || Error::invalid("start", format!("is {}", self.start), format!("stay below {}", starts.len()));
        let start = starts.get(self.start).ok_or_else(unknown)?;
        let fields: usize = self.settings.iter().map(|(path, _)| path.split('+').count()).sum();
        check("request", "settings", fields as f64, limits::SETTINGS as f64, limits::REMEDY)?;

        let mut settings = self.settings.clone();
        if settings.iter().any(|(path, value)| path == "times" && value == WHOLE_TRAIN) {
            let others: Vec<_> =
                settings.iter().filter(|(path, _)| path.split('.').next() != Some("times")).cloned().collect();
            let times = whole_train(&changed(start, &others)?)?;
            let automatic = settings.iter_mut().filter(|(path, value)| path == "times" && value == WHOLE_TRAIN);
            automatic.for_each(|(_, value)| value.clone_from(&times));
        }
        Ok(Experiment { start, scenario: changed(start, &settings)?, settings })
    }
}

fn changed(start: &Start, settings: &[Setting]) -> Result<Scenario> {
    let mut scenario = start.scenario.clone();
    scenario.set_all(settings.iter().map(|(path, value)| (path.as_str(), value.as_str())))?;
    refuse_files(&scenario, &start.scenario)?;
    scenario.validate()?;
    Ok(scenario)
}

/// Those of the releases, or of the applications to a patch.
pub(crate) fn spike_times(scenario: &Scenario) -> Result<Vec<f64>> {
    Ok(match scenario.jumps()? {
        Some(jumps) => jumps.starts,
        None => scenario.release.pulses_of_spikes()?.iter().map(|pulse| pulse.time).collect(),
    })
}

/// Even times up to the last spike, and then for as long as the scenario follows a response, within one interval
/// and 30 ms.
fn whole_train(scenario: &Scenario) -> Result<String> {
    limits::check_releases(scenario)?;
    let spikes = spike_times(scenario)?;
    let last = spikes.last().copied().unwrap_or(0.0);
    let interval = last / (spikes.len() as f64 - 1.0).max(1.0);
    let milliseconds = ((last + scenario.times.last().min(30e3).max(interval)) / 1e3).ceil().max(1.0);
    // A row every 50 µs shows the peak of a fast EPSC.
    let points = (20.0 * milliseconds).clamp(600.0, 4000.0) + 1.0;
    Ok(format!("Linear(to: \"{milliseconds} ms\", points: {points})"))
}

/// The start has read its own files, so any that is unread was named by a setting.
fn refuse_files(scenario: &Scenario, start: &Scenario) -> Result<()> {
    let mesh = |scenario: &Scenario| Some(Arc::as_ptr(scenario.tissue.as_ref()?.mesh().ok()?));
    let table = scenario.proteins.iter().find(|protein| protein.positions.as_ref().and_then(Positions::file).is_some());
    let field = match (scenario.trains().position(|train| train.file().is_some()), table) {
        (Some(0), _) => "release.times".to_owned(),
        (Some(train), _) if train <= scenario.neighbours.len() => format!("neighbours.{}.times", train - 1),
        (Some(_), _) => "application.times".to_owned(),
        (_, Some(protein)) => format!("proteins.{}.positions", protein.name),
        _ if scenario.tissue.is_some() && (mesh(scenario).is_none() || mesh(scenario) != mesh(start)) => {
            "tissue.files".to_owned()
        }
        _ => return Ok(()),
    };
    let remedy = "name the file in the scenario that `synapse explore` opens";
    Err(Error::invalid(field, "names a file, and the page reads none", remedy))
}
