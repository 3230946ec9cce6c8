//! What to change where a phase of the response does not fit. Nothing is advised that the fit has already, or cannot do.

use crate::fit::model::{Kind, fittable, is_recorded, own_release_times};
use crate::fit::problem::Problem;
use synapse_model::{Clamp, Parameter, Quantity, ReleaseTimes, State};

/// For a rise that is too fast, or has another shape. The recording comes before the kinetics, since an opening rate
/// would take any value to make up for a filter or a late response.
pub fn for_fast_rise(problem: &Problem<'_>) -> String {
    let (scenario, quantity) = (&problem.model.start, problem.model.solver.quantity);
    let is_electrical = is_recorded(quantity) || matches!(quantity, Quantity::Current | Quantity::CurrentOf(_));
    let mut remedies = Vec::new();
    if is_electrical && problem.options.filter.is_none() {
        remedies.push("add --filter with the amplifier's frequency".to_owned());
    }
    // A free number of the cell brings its cell along.
    let has_pipette = scenario.cell.is_none_or(|cell| cell.clamp == Clamp::Voltage);
    let cell = has_pipette.then_some("cell.series_resistance").into_iter().chain(["cell.jitter"]);
    let cell: Vec<_> = cell.filter(|path| is_electrical && !is_free(problem, path)).map(str::to_owned).collect();
    remedies.extend(freeing(&cell).map(|advice| format!("for a whole-cell recording {advice}")));
    let is_train = scenario.application.is_none() && own_release_times(scenario).is_ok_and(|times| times.len() > 1);
    if is_train && !problem.model.free.iter().any(|free| free.kind == Kind::ReleaseTime) {
        let listing = if matches!(scenario.release.times, ReleaseTimes::At(_)) {
            ""
        } else {
            "list the times with At([…]) and "
        };
        remedies.push(format!("if later responses come late, {listing}free release.times.1 and so on"));
    }
    if remedies.is_empty() {
        remedies.extend(freeing(&unused(
            problem,
            ["release.emptying".to_owned()].into_iter().chain(rates(problem, opens)),
        )));
    }
    remedies.push("--exclude any artefact".to_owned());
    remedies.join("; ")
}

pub fn for_slow_rise(problem: &Problem<'_>) -> String {
    let paths = ["postsynapse.binding".to_owned()].into_iter().chain(speeds(problem)).chain(rates(problem, opens));
    let filter = problem.options.filter.map(|_| "check --filter against the amplifier's".to_owned());
    or_another_model(filter.into_iter().chain(freeing(&unused(problem, paths))).collect())
}

pub fn for_decay(problem: &Problem<'_>) -> String {
    let closing = rates(problem, |from, to| opens(to, from));
    let paths = ["postsynapse.unbinding".to_owned()].into_iter().chain(speeds(problem)).chain(closing);
    or_another_model(freeing(&unused(problem, paths)).into_iter().collect())
}

/// For responses whose sizes within a train differ from the model's.
pub fn for_train(problem: &Problem<'_>) -> String {
    let advice = if problem.model.start.release.plasticity.is_some() {
        freeing(&unused(
            problem,
            ["fraction", "recovery", "facilitation"].map(|own| format!("release.plasticity.{own}")),
        ))
    } else {
        problem.model.start.application.is_none().then(|| "set release.plasticity and free its numbers".to_owned())
    };
    format!("check the times of its releases{}", advice.map(|advice| format!(", or {advice}")).unwrap_or_default())
}

fn or_another_model(remedies: Vec<String>) -> String {
    if remedies.is_empty() {
        "the scenario may lack a receptor type or a step of its scheme".to_owned()
    } else {
        remedies.join("; ")
    }
}

fn freeing(paths: &[String]) -> Option<String> {
    (!paths.is_empty()).then(|| format!("free {}", paths.join(" or ")))
}

fn is_free(problem: &Problem<'_>, field: &str) -> bool {
    problem.model.free.iter().any(|free| free.parameter.fields().iter().any(|own| own == field))
}

/// Those of some paths that could be free, and are not.
fn unused(problem: &Problem<'_>, paths: impl IntoIterator<Item = String>) -> Vec<String> {
    let (scenario, quantity) = (&problem.model.start, problem.model.solver.quantity);
    let is_unused = |parameter: Parameter| !parameter.fields().iter().any(|field| is_free(problem, field));
    paths.into_iter().filter(|path| fittable(scenario, path, quantity).is_ok_and(is_unused)).collect()
}

fn opens(from: &State, to: &State) -> bool {
    !from.open && to.open
}

fn speeds(problem: &Problem<'_>) -> Vec<String> {
    let receptors = problem.model.start.populations().into_iter().flatten().filter(|own| own.is_receptor);
    receptors.map(|own| format!("{}.speed", own.field)).collect()
}

/// The path of the fastest rate of each receptor type that `leads` from one state to another.
fn rates(problem: &Problem<'_>, leads: impl Fn(&State, &State) -> bool) -> Vec<String> {
    let receptors = problem.model.start.populations().into_iter().flatten().filter(|own| own.is_receptor);
    let fastest = receptors.filter_map(|own| {
        let ways = own.transitions.iter().filter(|way| leads(&own.states[way.from], &own.states[way.to]));
        let way = ways.max_by(|one, other| one.rate.total_cmp(&other.rate))?;
        Some(format!("{}.scheme.{}.{}", own.field, own.states[way.from].name, own.states[way.to].name))
    });
    fastest.collect()
}
