//! From a question to the messages that answer it.

use crate::message::{Message, Sender};
use crate::question::{Experiment, Question, Wish};
use crate::start::Start;
use crate::view::drawing::Drawing;
use crate::view::film::{self, Cast};
use crate::view::tissue::Contents;
use crate::view::{controls, plot};
use crate::{course, limits, method, release_site};
use synapse_brownian::{Options, Plan};
use synapse_model::{Engine, Monitor, Result, Scenario, Times};

/// Passes each message to `send`. An error is the last word of the answer, and is left to the caller.
pub(crate) fn answer(starts: &[Start], body: &[u8], monitor: Monitor<'_>, send: Sender) -> Result<()> {
    let question = Question::read(body)?;
    let experiment = question.experiment(starts)?;
    match question.wish {
        Wish::Describe => return describe(&experiment, send),
        Wish::Solve | Wish::Preview => describe(&experiment, send)?,
        _ => {}
    }
    limits::check_course(&experiment.scenario)?;
    match &question.wish {
        Wish::Play => play(experiment.scenario, monitor, send),
        Wish::Plot(curves) => plot::svg(curves, &experiment.scenario).map(|svg| send(&Message::Figure { svg })),
        Wish::Place(click) => {
            release_site::nearest(&experiment.scenario, click).map(|nanometres| send(&Message::Place { nanometres }))
        }
        _ if method::needs_particles(&experiment.scenario) => {
            course::simulate(experiment, question.seed, monitor, send)
        }
        wish => course::solve(experiment, wish, monitor, send),
    }
}

fn describe(Experiment { scenario, start, .. }: &Experiment, send: Sender) -> Result<()> {
    let has_place = scenario.application.is_none();
    let has_both = method::has_particles(scenario) && !method::needs_particles(scenario);
    send(&Message::Synapse {
        title: scenario.title.as_deref(),
        groups: controls::groups(scenario, &start.scenario)?,
        tissue: scenario.tissue.as_ref().map(|_| Contents::of(scenario)),
        drawing: (has_place && scenario.tissue.is_none()).then(|| Drawing::of(scenario).map(Box::new)).transpose()?,
        can_compare: has_both && limits::checked_particles(scenario).is_ok(),
        can_play: has_place && scenario.suits(player(scenario).into()) && film::frames(scenario).is_ok(),
    });
    Ok(())
}

/// The engine that knows where its molecules are. It plays whatever the scenario's own engine is.
fn player(scenario: &Scenario) -> Engine {
    if scenario.tissue.is_some() { Engine::Rays } else { Engine::Events }
}

fn play(mut scenario: Scenario, monitor: Monitor<'_>, send: Sender) -> Result<()> {
    scenario.times = Times::At(film::times(&scenario)?);
    scenario.simulation.realizations = 1;
    let plan = Plan::new(&scenario, &Options::default().engine(player(&scenario)))?;
    let (realization, frames) = plan.frames(0, monitor)?;
    let (cast, populations) = (Cast::of(&scenario, plan.seed(), &realization.table, &frames), scenario.populations()?);
    send(&Message::Realization(&cast));
    frames.iter().for_each(|frame| send(&Message::Frame(cast.still(frame, &populations))));
    Ok(())
}
