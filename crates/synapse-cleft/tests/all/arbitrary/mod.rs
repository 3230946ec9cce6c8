//! Any valid scenario gives every command a clear error, or a finite result that keeps the laws of its columns.
//!
//! `SYNAPSE_CASES=500` or `500..600` runs other seeds than the quick share, and lists each command with its outcome.
//! `SYNAPSE_CHECKS=measure,sweep` runs only those checks.

mod case;
mod conditions;
mod courses;
mod coverage;
mod currents;
mod draw;
mod exports;
mod fits;
mod laws;
mod measures;
mod meshes;
mod page;
mod placement;
mod scenarios;
mod studies;
mod tissue;
mod twins;

use case::Case;
use coverage::Examined;
use draw::Draw;
use placement::has_positions;
use rayon::prelude::*;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use synapse_model::{Scenario, Solver};

const QUICK_SHARE: Range<u64> = 0..scenarios::ROUND;

/// It panics at a fault, and gives nothing after a refusal.
type Check = fn(&Case, &mut Draw) -> Option<()>;

/// The chance that a scenario gets a check.
type Share = fn(&Scenario) -> f64;

const CHECKS: [(&str, Check, Share); 19] = [
    ("solve", courses::solve, |_| 1.0),
    ("simulate", courses::simulate, |_| 1.0),
    ("compare", courses::compare, |s| by_cost(s, 1.0, 0.15)),
    ("compare steps", courses::compare_steps, |s| f64::from(s.suits(Solver::Steps) && is_uniform(s))),
    ("trials", courses::trials, |s| 0.3 + 0.3 * f64::from(s.cell.is_some())),
    ("frames", courses::frames, |_| 0.4),
    ("twin", twins::solve, |s| if has_positions(s) { 0.0 } else { by_cost(s, 1.0, 0.3) }),
    ("mean field", twins::mean_field, |s| {
        if twins::is_in_absorbing_edge(s) || s.fills_up() { 0.0 } else { by_cost(s, 0.4, 0.0) }
    }),
    (
        "many proteins",
        twins::particles,
        |s| if is_uniform(s) || has_positions(s) { 0.0 } else { 0.35 + 0.5 * is_patch(s) },
    ),
    ("spectrum", studies::spectrum, |s| by_cost(s, 1.0, 0.1) - 0.8 * is_patch(s)),
    ("scheme", studies::scheme, |s| f64::from(s.fills_up())),
    ("sweep", studies::sweep, |s| by_cost(s, 0.5, 0.15)),
    ("measure", measures::measure, |s| by_cost(s, 0.4, if is_placed(s) { 0.7 } else { 0.15 })),
    // With proteins, the long tail in a neuropil takes many seconds.
    ("link", studies::link, |s| by_cost(s, 0.35, if s.neuropil.is_some() { 0.0 } else { 0.12 }) * (1.0 - is_patch(s))),
    ("slurm", studies::slurm, |_| 0.2),
    ("smoldyn", exports::smoldyn, |s| 1.0 - 0.8 * is_patch(s)),
    ("neuron", exports::neuron, |s| if exports::suits_neuron(s) { if is_placed(s) { 0.25 } else { 0.5 } } else { 0.0 }),
    ("fit", fits::fit, |s| if fits::has_a_curve(s) { by_cost(s, 0.4, 0.12) } else { 0.0 }),
    ("explore", page::explore, |s| by_cost(s, 0.4, 0.15)),
];

/// The rarer parts raise it.
fn by_cost(scenario: &Scenario, if_linear: f64, if_it_fills_up: f64) -> f64 {
    let is_rare = !scenario.neighbours.is_empty() || scenario.release.delay > 0.0;
    // A patch has no cleft to solve.
    let share = if scenario.fills_up() && scenario.application.is_none() { if_it_fills_up } else { if_linear };
    if is_rare { (2.0 * share).min(1.0) } else { share }
}

fn is_placed(scenario: &Scenario) -> bool {
    scenario.simulation.seed.is_some_and(scenarios::is_placed)
}

fn is_patch(scenario: &Scenario) -> f64 {
    f64::from(scenario.application.is_some())
}

/// Without single proteins or discs, particles have the series as their exact mean.
fn is_uniform(scenario: &Scenario) -> bool {
    !scenario.fills_up() && scenario.discs().is_none()
}

/// What was answered, and the checks that failed.
fn examine(seed: u64) -> (Examined, Vec<String>) {
    let (case, mut checks, mut faults) = (Case::new(seed), Vec::new(), Vec::new());
    let scenario = case.folder.read("case.ron");
    for (name, check, share) in CHECKS {
        let mut draw = Draw::new(seed, name);
        let is_chosen = std::env::var("SYNAPSE_CHECKS").map_or(true, |names| names.split(',').any(|own| own == name));
        if !is_chosen || !draw.chance(share(&case.scenario)) {
            continue;
        }
        match catch_unwind(AssertUnwindSafe(|| check(&case, &mut draw))) {
            Ok(result) => checks.push((name, result.is_some())),
            Err(_) => {
                eprintln!("That was {name} with the seed {seed}: {scenario}");
                faults.push(format!("{name} with the seed {seed}"));
            }
        }
    }
    (Examined { scenario, checks, commands: case.answered.take() }, faults)
}

#[test]
fn arbitrary_scenarios_give_lawful_results_or_clear_errors() {
    let seeds = std::env::var("SYNAPSE_CASES").map_or(QUICK_SHARE, |cases| {
        let (from, to) = cases.split_once("..").unwrap_or(("0", &cases));
        from.parse().unwrap()..to.parse().unwrap()
    });
    let (cases, faults): (Vec<_>, Vec<_>) = seeds.clone().into_par_iter().map(examine).unzip();
    let is_whole_share =
        seeds.start == 0 && seeds.end >= QUICK_SHARE.end && std::env::var_os("SYNAPSE_CHECKS").is_none();
    let gaps = if is_whole_share { coverage::gaps(&CHECKS.map(|(name, ..)| name), &cases) } else { Vec::new() };
    assert_eq!(faults.concat(), [""; 0], "these failed, and these had too few results: {gaps:?}");
    assert_eq!(gaps, [""; 0], "these had too few results; draw them in scenarios.rs, conditions.rs or a check");
}
