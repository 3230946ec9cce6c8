//! The free parameters, each on the scale on which it is natural to vary it.

use super::cell::is_synapse_count;
use super::influence;
use super::releases::release_times;
use crate::fit::options::{DELAY, FitOptions};
use std::collections::BTreeMap;
use synapse_model::units::Dimension;
use synapse_model::{Error, Number, Parameter, Quantity, Result, Scale, Scenario};

/// The least change of a voltage, in mV, that counts as a coordinate of 1.
const MIN_VOLTAGE_UNIT: f64 = 10.0;
/// The fraction of its range that a place or a probability crosses for a coordinate of 1.
const RANGE_FRACTION: f64 = 0.25;

/// For free paths, those of their fields that act on one recording, joined by `+`. Any other path acts whole.
pub type JoinedFields = BTreeMap<String, String>;

/// A number of the scenario that the fit varies. The search moves its coordinate, which is 0 at the starting value and
/// changes the curve markedly within 1.
pub struct FreeParameter {
    pub parameter: Parameter,
    pub kind: Kind,
    /// The change of the value for a coordinate of 1, unless the coordinate is a logarithm.
    pub unit: f64,
    /// Whether the curve is likely to be about in proportion to it.
    pub is_size: bool,
    /// Whether a scenario holds only whole numbers of it.
    pub is_whole: bool,
    stage: Stage,
    start: f64,
    name: String,
}

/// The first stage of the curve's computation that a parameter changes. The stages before it can be reused.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Stage {
    /// The transmitter and the gating of the channels.
    Solution,
    /// What the cell and the pipette make of the conductances.
    Recording,
    /// The time at which the curve stands.
    Shift,
}

/// The count that a fitted scenario holds.
pub fn whole_count(count: f64) -> f64 {
    count.round().max(1.0)
}

/// How a parameter follows its coordinate, and how it acts on the curve.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A size, a rate or an amount, whose coordinate is its logarithm.
    Logarithmic,
    /// A place, a voltage or a probability.
    Linear,
    /// The time between the spikes of a train.
    Period,
    /// The time of some releases, but not of all.
    ReleaseTime,
    /// A time of the scenario that happens to move every release, and so the whole curve.
    Shift,
    /// The time of `--onset`. It moves the whole curve, the neighbours' part too, and may be negative.
    Onset,
}

impl FreeParameter {
    /// The unit of a time is still to be [set](Self::set_time_unit).
    pub fn all(start: &Scenario, options: &FitOptions, acting: &JoinedFields, quantity: Quantity) -> Result<Vec<Self>> {
        let mut all: Vec<Self> = Vec::new();
        for path in options.paths() {
            let free = if options.onset && path == DELAY {
                Self::onset(start)?
            } else {
                Self::new(start, path, acting.get(path).map_or(path, String::as_str), quantity)?
            };
            let is_taken = |field: &&String| all.iter().any(|earlier| earlier.parameter.fields().contains(field));
            if let Some(field) = free.parameter.fields().iter().find(is_taken) {
                return Err(Error::invalid(field, "is free twice", "name it once"));
            }
            all.push(free);
        }
        Ok(all)
    }

    fn new(scenario: &Scenario, path: &str, fields: &str, quantity: Quantity) -> Result<Self> {
        let parameter = influence::fittable(scenario, fields, quantity)?;
        let start = parameter.get(scenario)?;
        let (kind, unit) = match (parameter.scale(), parameter.dimension()) {
            (Scale::Instant, _) if moves_every_release(scenario, &parameter, start)? => (Kind::Shift, 1.0),
            (Scale::Instant, _) => (Kind::ReleaseTime, 1.0),
            (Scale::Place | Scale::Linear, _) if let Some([low, high]) = parameter.span(scenario) => {
                (Kind::Linear, RANGE_FRACTION * (high - low))
            }
            (Scale::Linear, Dimension::Voltage) => (Kind::Linear, (start.abs() / 2.0).max(MIN_VOLTAGE_UNIT)),
            (Scale::Place | Scale::Linear, _) => (Kind::Linear, RANGE_FRACTION),
            _ if influence::is_period(scenario, &parameter)? => {
                // The last spike moves by the change of the period times the number of spikes.
                let spikes = scenario.trains().filter_map(|train| train.count()).max().unwrap_or(1);
                (Kind::Period, 1.0 / spikes.clamp(1, 100) as f64)
            }
            _ => (Kind::Logarithmic, 1.0),
        };
        if kind == Kind::Logarithmic && !(start > 0.0 && start.is_finite()) {
            let problem = format!("starts at {}, from where no factor can move it", Number(start));
            let remedy = format!("give it a finite start above 0, with --set {path}=VALUE");
            return Err(Error::invalid(path, problem, remedy));
        }
        let stage = match kind {
            Kind::Shift => Stage::Shift,
            _ if influence::is_recorded(quantity) && influence::acts_after_gating(scenario, &parameter) => {
                Stage::Recording
            }
            _ => Stage::Solution,
        };
        let is_whole = parameter.is_count() && parameter.set(&mut scenario.clone(), 0.5).is_err();
        let is_size = parameter.is_count() && !is_whole
            || parameter.dimension() == Dimension::Conductance
            || is_synapse_count(scenario, &parameter);
        Ok(Self { name: path.to_owned(), parameter, kind, unit, is_size, is_whole, stage, start })
    }

    /// The delay of the releases. An application has none, so there it is the time of the first jump.
    fn onset(scenario: &Scenario) -> Result<Self> {
        let parameter = Parameter::new(&Scenario::default(), DELAY)?;
        let (name, start) =
            scenario.jumps()?.map_or((DELAY, scenario.release.delay), |jumps| ("onset", jumps.starts[0]));
        let (name, kind, stage) = (name.to_owned(), Kind::Onset, Stage::Shift);
        Ok(Self { parameter, kind, unit: 1.0, is_size: false, is_whole: false, stage, start, name })
    }

    /// Measures a time by the `rise` of the response, in µs.
    pub fn set_time_unit(&mut self, rise: f64) {
        if self.is_time() {
            self.unit *= rise;
        }
    }

    /// Starts from the value of another condition, which may have another first field of a joined path. The curve is
    /// shifted from the times of its own scenario, so a time stays.
    pub fn share_start(&mut self, start: f64) {
        if !self.is_time() {
            self.start = start;
        }
    }

    pub fn path(&self) -> &str {
        &self.name
    }

    pub fn is_logarithmic(&self) -> bool {
        self.kind == Kind::Logarithmic
    }

    pub fn is_time(&self) -> bool {
        !matches!(self.kind, Kind::Logarithmic | Kind::Linear)
    }

    /// Whether it moves the whole curve in time.
    pub fn is_shift(&self) -> bool {
        matches!(self.kind, Kind::Shift | Kind::Onset)
    }

    /// Whether a change of it needs a new solution. The others act on a curve that is already solved.
    pub fn needs_solution(&self) -> bool {
        self.stage == Stage::Solution
    }

    /// Whether a change of it outdates the result of a stage.
    pub fn changes(&self, stage: Stage) -> bool {
        self.stage <= stage
    }

    /// Gives a scenario the value at a coordinate. A count is rounded.
    pub fn apply(&self, scenario: &mut Scenario, coordinate: f64) -> Result<()> {
        self.parameter.set(scenario, self.held_value(coordinate))
    }

    /// The value as a scenario holds it.
    pub fn held_value(&self, coordinate: f64) -> f64 {
        let value = self.value(coordinate);
        if self.parameter.is_count() { whole_count(value) } else { value }
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        if self.is_logarithmic() { self.start * libm::exp(coordinate) } else { self.start + self.unit * coordinate }
    }

    /// The derivative of the value by the coordinate.
    pub fn derivative(&self, coordinate: f64) -> f64 {
        if self.is_logarithmic() { self.value(coordinate) } else { self.unit }
    }
}

fn moves_every_release(scenario: &Scenario, parameter: &Parameter, start: f64) -> Result<bool> {
    let (mut later, by) = (scenario.clone(), 1.0 + start);
    parameter.set(&mut later, start + by)?;
    let (before, after) = (release_times(scenario)?, release_times(&later).unwrap_or_default());
    Ok(before.len() == after.len()
        && before.iter().zip(&after).all(|(before, after)| (after - before - by).abs() < 1e-6 * by))
}
