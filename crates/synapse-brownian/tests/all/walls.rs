//! Absorbing walls, at steps so long that any bias from them would show.

use crate::{ENGINES, assert_binomial, assert_matches, numbers, run, run_with, scenario};
use libm::erfc;
use synapse_brownian::Options;
use synapse_model::{Monitor, Scenario};

const MOLECULES: f64 = 2e5;

/// Steps of length 1 and duration 1, between neurons that do nothing.
fn walled(sides: &str, walls: [&str; 4], at: &str, times: &str) -> Scenario {
    let [y_low, y_high, z_low, z_high] = walls;
    scenario(&format!(
        "diffusion: 0.5, cleft: (x: 10, {sides}), presynapse: (uptake: 0), postsynapse: (binding: 0),
        walls: (y_low: {y_low}, y_high: {y_high}, z_low: {z_low}, z_high: {z_high}),
        release: (molecules: {MOLECULES}, at: (5, {at})), times: At([{times}]),
        simulation: (time_step: 1, realizations: 1)"
    ))
}

/// The share of Brownian paths that have come `distance` to one side by `time`.
fn reached(distance: f64, time: f64) -> f64 {
    erfc(distance / (2.0 * time).sqrt())
}

fn series(scenario: &Scenario) -> synapse_model::Table {
    synapse_green::solve(scenario, &synapse_green::Options::default(), Monitor::none()).unwrap().table
}

#[test]
fn a_wall_within_one_step_takes_what_brownian_motion_gives() {
    let walls = ["Reflecting", "Absorbing", "Reflecting", "Reflecting"];
    let scenario = walled("y: 1000, z: 10", walls, "999.3, 5", "1, 2, 5, 30");
    for engine in ENGINES {
        let table = run(&scenario, engine);
        for (&time, &lost) in numbers(&table, "time_us").iter().zip(numbers(&table, "y_high")) {
            assert_binomial(lost, MOLECULES * reached(0.7, time), MOLECULES, 1, &format!("{engine} at {time}"));
        }
    }
}

#[test]
fn without_the_correction_a_wall_acts_as_if_it_were_further_out() {
    let scenario = walled("y: 1000, z: 10", ["Absorbing", "Reflecting", "Reflecting", "Reflecting"], "8, 5", "100");
    for engine in ENGINES {
        let table = run_with(&scenario, Options::default().engine(engine).wall_correction(false));
        // −ζ(½) / √(2π) step lengths.
        assert_binomial(numbers(&table, "y_low")[0], MOLECULES * reached(8.5826, 100.0), MOLECULES, 1, "shifted wall");
    }
}

#[test]
fn a_corner_is_shared_by_the_angle_of_the_release() {
    let scenario = walled("y: 1000, z: 1000", ["Absorbing"; 4], "0.02, 0.06", "50");
    for engine in ENGINES {
        let expected = MOLECULES * 3f64.atan() / std::f64::consts::FRAC_PI_2;
        assert_binomial(numbers(&run(&scenario, engine), "y_low")[0], expected, MOLECULES, 1, &engine.to_string());
    }
}

#[test]
fn a_release_on_a_wall_is_lost_at_once_and_one_in_a_corner_is_shared() {
    for engine in ENGINES {
        let table = run(&walled("y: 10, z: 10", ["Absorbing"; 4], "10, 0.001", "0, 3"), engine);
        assert_eq!(numbers(&table, "y_high"), [MOLECULES; 2]);
        let table = run(&walled("y: 10, z: 10", ["Absorbing"; 4], "0, 10", "0"), engine);
        assert_eq!(numbers(&table, "free"), [0.0]);
        assert_binomial(numbers(&table, "z_high")[0], MOLECULES / 2.0, MOLECULES, 1, "corner");
    }
}

#[test]
fn walls_closer_together_than_a_step_share_by_the_lever_rule() {
    let scenario = walled("y: 0.4, z: 10", ["Absorbing", "Absorbing", "Reflecting", "Reflecting"], "0.1, 5", "3");
    for engine in ENGINES {
        assert_binomial(numbers(&run(&scenario, engine), "y_low")[0], 0.75 * MOLECULES, MOLECULES, 1, "lever");
    }
}

#[test]
fn open_walls_opposite_mirrors_and_glia_meet_the_series() {
    for walls in [
        ["Absorbing", "Reflecting", "Uptake(0.02)", "Absorbing"],
        ["Absorbing", "Uptake(0.15)", "Absorbing", "Absorbing"],
    ] {
        let mut scenario = walled("y: 12, z: 16", walls, "4, 9", "30, 60, 150");
        scenario.release.molecules = 100_000;
        for engine in ENGINES {
            assert_matches(&scenario, engine, &series(&scenario), &format!("{walls:?}"));
        }
    }
}
