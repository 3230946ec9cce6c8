//! Reasons to doubt a simulation that can still be run.

use crate::chances::{Chances, Fastest, longest_step, round_down};
use std::fmt;
use synapse_model::{Number, Result, Scenario, Wall};

/// The longest step that resolves the cleft, in its sides.
const COARSE_STEP: f64 = 0.25;
/// The largest chance of a reaction that leaves the time course within about 1 %.
const COARSE_CHANCE: f64 = 0.1;

/// Something that the user of a simulation should know. It prints as a sentence that ends with the remedy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A step is more than a quarter of a side of the cleft.
    #[non_exhaustive]
    CoarseForCleft {
        /// The path of that side.
        side: &'static str,
        /// √(2 D Δt), in µm.
        step_length: f64,
        /// The longest time step without this warning, in µs.
        advised_time_step: f64,
    },
    /// A reaction has a chance above 0.1 in one step.
    #[non_exhaustive]
    CoarseForRate {
        /// The setting that holds the rate.
        rate: String,
        /// That chance.
        chance: f64,
        /// The longest time step without this warning, in µs.
        advised_time_step: f64,
    },
    /// A step is no longer than the radius of a disc, which homogenization needs it to be.
    #[non_exhaustive]
    StepWithinDisc {
        /// √(2 D Δt), in µm.
        step_length: f64,
        /// In µm.
        radius: f64,
    },
    /// The scenario has a probe, and particles have no concentration at a point.
    ProbeNotReported,
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::CoarseForCleft { side, step_length, advised_time_step } => write!(
                formatter,
                "simulation.time_step is too coarse for the cleft: a step of {} µm is more than a quarter of {side}; \
                 use at most {} µs",
                Number(round_down(step_length)),
                Number(advised_time_step)
            ),
            Self::CoarseForRate { ref rate, chance, advised_time_step } => write!(
                formatter,
                "simulation.time_step is too coarse for {rate}: it has a probability of {chance:.2} in one step, which \
                 can bias the time course; use at most {} µs",
                Number(advised_time_step)
            ),
            Self::StepWithinDisc { step_length, radius } => write!(
                formatter,
                "the step length of {} µm is not above postsynapse.receptors.radius, {} µm, as homogenization needs, \
                 so the discs may bind more slowly than a uniform membrane; use a longer simulation.time_step or \
                 smaller discs",
                Number(round_down(step_length)),
                Number(radius)
            ),
            Self::ProbeNotReported => formatter
                .write_str("probe is not reported, since particles have no concentration at a point; `solve` gives it"),
        }
    }
}

pub(crate) fn warnings(scenario: &Scenario, chances: &Chances) -> Result<Vec<Warning>> {
    let (mut warnings, step_length) = (Vec::new(), chances.step_length);
    // Between two mirrors a step of any length is exact.
    let reflecting = scenario.walls.all().map(|wall| wall == Wall::Reflecting);
    let reactive = [true, reflecting[..2] != [true; 2], reflecting[2..] != [true; 2]];
    let sides = ["cleft.x", "cleft.y", "cleft.z"].into_iter().zip(scenario.cleft.lengths()).zip(reactive);
    let shortest = sides.filter_map(|(side, reactive)| reactive.then_some(side)).min_by(|a, b| a.1.total_cmp(&b.1));
    if let Some((side, length)) = shortest
        && step_length > COARSE_STEP * length
    {
        let advised_time_step = round_down((COARSE_STEP * length).powi(2) / (2.0 * scenario.diffusion));
        warnings.push(Warning::CoarseForCleft { side, step_length, advised_time_step });
    }
    if let Some(Fastest { rate, chance }) = chances.faster_than(COARSE_CHANCE, scenario) {
        let (advised_time_step, _) = longest_step(scenario, COARSE_CHANCE)?;
        warnings.push(Warning::CoarseForRate { rate, chance, advised_time_step });
    }
    if let Some(discs) = scenario.discs()
        && step_length <= discs.radius
    {
        warnings.push(Warning::StepWithinDisc { step_length, radius: discs.radius });
    }
    warnings.extend(scenario.probe.map(|_| Warning::ProbeNotReported));
    Ok(warnings)
}
