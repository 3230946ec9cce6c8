#![doc = include_str!("../README.md")]
#![doc = include_str!("../METHOD.md")]

// Each layer uses only those before it.
pub mod limits;
mod mean_field;
mod rings;
mod voltage;

mod receptors;

mod exponentials;
mod transient;

mod mechanism;

mod integration;

mod accuracy;

mod nmodl;

mod name;

pub use accuracy::{Accuracy, Deviation, Trial};

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;

use accuracy::Reference;
use mechanism::Mechanism;
use receptors::Receptors;
use synapse_model::{Error, Monitor, Number, Result, Scenario, Solver};

/// The two references, and a try with each number of rings.
const STAGES: u64 = 2 + limits::RINGS.len() as u64;

/// A point process, and how far to trust it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// The NMODL file.
    pub text: String,
    /// Its error against the mean field, which the file states too.
    pub accuracy: Accuracy,
    /// What its user has to be told, a sentence each.
    pub warnings: Vec<String>,
}

/// The scenario as a point process called `name`.
///
/// # Errors
/// NEURON cannot take the name. The scenario is invalid, past the [`limits`], gives no current, or has a part that a
/// point process cannot express. The mean field cannot solve it, or `monitor` cancels.
pub fn export(scenario: &Scenario, name: &str, monitor: Monitor<'_>) -> Result<Export> {
    scenario.validate_for(Solver::Neuron)?;
    name::check(name)?;
    let scenario = &with_dead_time_as_delay(scenario);
    let (receptors, has_profile) = (Receptors::of(scenario)?, !scenario.release.profile.is_empty());

    let one = monitor.during(0, STAGES, |monitor| Reference::one_release(scenario, &receptors, monitor))?;
    let (mechanism, first) = refine(scenario, &receptors, &one, monitor)?;
    if has_profile && first.largest() > limits::PROFILE_ERROR {
        let problem = format!(
            "has corners that decaying exponentials cannot follow, so the point process would be off by {:.0} %",
            100.0 * first.largest()
        );
        let mean = Number(scenario.release.mean_time_in_vesicle()).rounded(3);
        let remedy =
            format!("use release.emptying in its place, of which {mean} µs has the same mean time in the vesicle");
        return Err(Error::invalid("release.profile", problem, remedy));
    }
    let second = monitor.during(STAGES - 1, STAGES, |monitor| {
        Reference::train(scenario, &receptors, monitor)?.measure(&mechanism, monitor)
    })?;
    let accuracy = Accuracy { one_release: first, train: second };
    let warnings: Vec<_> =
        accuracy.warning(has_profile).into_iter().chain(receptors.warnings.iter().cloned()).collect();
    monitor.report(STAGES, STAGES)?;
    Ok(Export { text: nmodl::write(scenario, name, &mechanism, &accuracy, &warnings), accuracy, warnings })
}

/// Exponentials that start at the event cannot wait, but the event can.
fn with_dead_time_as_delay(scenario: &Scenario) -> Scenario {
    let (mut shifted, dead_time) = (scenario.clone(), scenario.release.dead_time());
    shifted.release.profile.retain(|(time, _)| *time >= dead_time);
    shifted.release.profile.iter_mut().for_each(|(time, _)| *time -= dead_time);
    shifted.release.delay += dead_time;
    shifted
}

/// Adds rings until one release is followed closely, or else gives the best of the tries.
fn refine<'a>(
    scenario: &Scenario,
    receptors: &'a Receptors,
    reference: &Reference,
    monitor: Monitor<'_>,
) -> Result<(Mechanism<'a>, Trial)> {
    let attempt = |index: usize| {
        monitor.during(1 + index as u64, STAGES, |monitor| -> Result<_> {
            let mechanism = Mechanism::new(scenario, receptors, limits::RINGS[index], monitor)?;
            let trial = reference.measure(&mechanism, monitor)?;
            Ok((mechanism, trial))
        })
    };
    let mut best = attempt(0)?;
    for (index, rings) in limits::RINGS.into_iter().enumerate().skip(1) {
        if best.1.largest() <= limits::GOAL || rings * receptors.states() > limits::STATES {
            break;
        }
        match attempt(index) {
            Ok(next) if next.1.largest() < best.1.largest() => best = next,
            Ok(_) => {}
            // The innermost ring can come closer to the release than the mean field resolves.
            Err(Error::Numerical { .. }) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(best)
}
