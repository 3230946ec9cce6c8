//! What must hold in every scenario.

use crate::random::{self, VALID, WIDE};
use crate::support::{assert_close, deviation, solved};
use synapse_green::{Options, Response, final_shares, solve};
use synapse_model::{Error, Monitor, ReleaseTimes, Scenario, Table, Times, Wall, Walls, columns};

fn without_probe(mut scenario: Scenario) -> Scenario {
    scenario.probe = None;
    scenario
}

/// Rounding may put a concentration out of reach, but the counts never.
#[test]
fn any_valid_scenario_keeps_its_molecules_or_names_the_error_reached() {
    let (seeds, mut refused) = (random::seeds(40), 0);
    for seed in seeds.clone() {
        let scenario = random::scenario(seed, &VALID);
        let table = match solve(&scenario, &Options::default(), Monitor::none()) {
            Ok(solution) => solution.table,
            Err(error) => {
                assert!(matches!(error, Error::Numerical { .. }), "seed {seed}: {error}");
                assert!(error.to_string().contains("for the concentration"), "seed {seed}: {error}");
                refused += 1;
                solved(&without_probe(scenario.clone())).table
            }
        };
        assert!(table.columns().iter().all(|column| table.numbers(&column.name).unwrap().iter().all(|&x| x >= 0.0)));
        let pulses = scenario.release.pulses().unwrap();
        for (row, &time) in table.numbers(columns::TIME).unwrap().iter().enumerate() {
            let released: f64 = pulses.iter().filter(|pulse| pulse.time <= time).map(|pulse| pulse.molecules).sum();
            let found: f64 = scenario.molecule_columns().iter().map(|name| table.numbers(name).unwrap()[row]).sum();
            assert!((found - released).abs() <= 1e-9 * released, "seed {seed}: {found} of {released}");
        }
    }
    println!("{refused} of {} concentrations are out of reach", seeds.end);
    assert!(refused <= seeds.end / 10);
}

#[test]
fn losses_never_fall_and_end_at_their_final_shares() {
    for seed in 0..30 {
        let mut scenario = without_probe(random::scenario(seed, &WIDE));
        scenario.release.times = ReleaseTimes::At(vec![0.0]);
        scenario.times = Times::Log { from: 1e-3, to: 1e18, points: 200 };
        let (table, molecules) = (solved(&scenario).table, scenario.release.molecules as f64);
        let has_settled = synapse_spectrum::decay_rate(&scenario).unwrap() > 1e-16;
        for (name, share) in final_shares(&scenario).unwrap().into_iter().skip(2) {
            let losses = table.numbers(name).unwrap();
            assert!(losses.is_sorted(), "seed {seed}: {name}");
            // A loss that had overshot on the way would have been held at that height.
            let excess = losses[199] / molecules - share;
            assert!(excess < 1e-9 && (excess > -1e-9 || !has_settled), "seed {seed}: {name}");
        }
    }
}

#[test]
fn a_mirrored_and_turned_scenario_gives_the_same_answer_at_other_walls() {
    for seed in 0..40 {
        let mut scenario = random::scenario(seed, &WIDE);
        let length = scenario.cleft.y;
        // Round the places so that their mirror images are exact.
        let exact = |[x, y, z]: [f64; 3]| [x, length - (length - y), z];
        scenario.release.extent[1] = 0.0;
        (scenario.release.at, scenario.probe) = (exact(scenario.release_point()).into(), scenario.probe.map(exact));

        let image = |[x, y, z]: [f64; 3]| [x, z, length - y];
        let mut turned = scenario.clone();
        (turned.cleft.y, turned.cleft.z) = (scenario.cleft.z, length);
        (turned.release.at, turned.probe) = (image(scenario.release_point()).into(), scenario.probe.map(image));
        turned.release.extent.swap(1, 2);
        let [y_low, y_high, z_low, z_high] = scenario.walls.all();
        turned.walls = Walls::from([z_low, z_high, y_high, y_low]);

        let mut renamed = Table::new();
        for column in solved(&turned).table.into_columns() {
            let wall = columns::WALLS.iter().position(|wall| *wall == column.name);
            let name = wall.map_or(column.name.as_str(), |wall| columns::WALLS[[2, 3, 1, 0][wall]]);
            renamed.push(name, column.values.clone()).unwrap();
        }
        let (error, place) = deviation(&scenario, &renamed, &solved(&scenario).table);
        assert!(error < 1e-9, "seed {seed}: {place}");
    }
}

#[test]
fn a_change_of_units_changes_no_count() {
    // Powers of 2 keep the distances to the walls exact, but move every rate within its panel of nodes.
    let (length, time) = (16.0, 0.25);
    for seed in 0..40 {
        let scenario = without_probe(random::scenario(seed, &WIDE));
        let (mut scaled, speed) = (scenario.clone(), length / time);
        scaled.diffusion *= length * speed;
        [scaled.cleft.x, scaled.cleft.y, scaled.cleft.z] = scenario.cleft.lengths().map(|side| side * length);
        scaled.release.at = scenario.release_point().map(|place| place * length).into();
        scaled.release.extent = scenario.release.extent.map(|side| side * length);
        scaled.presynapse.uptake *= speed;
        scaled.postsynapse.binding = Some(scenario.postsynapse.binding() * speed);
        scaled.postsynapse.unbinding = Some(scenario.postsynapse.unbinding() / time);
        scaled.degradation /= time;
        scaled.walls = Walls::from(scenario.walls.all().map(|wall| match wall {
            Wall::Uptake(coefficient) => Wall::Uptake(coefficient * speed),
            other => other,
        }));
        scaled.times = Times::At(scenario.times.values().unwrap().iter().map(|at| at * time).collect());
        let pulses = scenario.release.pulses().unwrap();
        scaled.release.times = ReleaseTimes::At(pulses.iter().map(|pulse| pulse.time * time).collect());
        let (error, place) = deviation(&scenario, &solved(&scaled).table, &solved(&scenario).table);
        assert!(error < 1e-9, "seed {seed}: {place}");
    }
}

#[test]
fn a_loose_tolerance_holds_too_and_the_estimate_covers_the_error() {
    for seed in 0..40 {
        let scenario = random::scenario(seed, &WIDE);
        let (exact, tolerance) = (solved(&scenario), [1e-2, 1e-4, 1e-6][seed as usize % 3]);
        let rough = solve(&scenario, &Options::default().tolerance(tolerance), Monitor::none()).unwrap();
        let (error, place) = deviation(&scenario, &rough.table, &exact.table);
        let (estimate, releases) = (rough.error.unwrap(), scenario.release.pulses().unwrap().len() as f64);
        assert!(estimate <= tolerance && error <= releases * estimate + 1e-11, "seed {seed}: {place}, {estimate}");
    }
}

#[test]
fn a_response_is_right_before_its_earliest_time_too() {
    for name in ["early-and-late", "train-depressing"] {
        let case = synapse_cases::case(name);
        let response = Response::new(&case.scenario, &Options::default(), 10.0).unwrap();
        for column in case.scenario.molecule_columns() {
            let curve = response.curve(column, case.expected.numbers(columns::TIME).unwrap()).unwrap();
            for (found, expected) in curve.iter().zip(case.expected.numbers(column).unwrap()) {
                assert_close(*found, *expected, 3e-6);
            }
        }
    }
}
