//! `leap` against `step`, also where the time step is too coarse for either to be right.

use crate::{ENGINES, ERRORS, assert_binomial, errors, numbers, run, scenario};
use synapse_brownian::Engine;

fn assert_engines_agree(fields: &str) {
    let mut scenario = scenario(fields);
    let leap = run(&scenario, Engine::Leap);
    scenario.simulation.seed = Some(2);
    let step = run(&scenario, Engine::Step);
    for name in scenario.molecule_columns() {
        for row in 0..leap.rows() {
            let (first, second) = (numbers(&leap, name)[row], numbers(&step, name)[row]);
            let error = errors(&leap, name)[row].hypot(errors(&step, name)[row]);
            assert!((first - second).abs() <= ERRORS * error, "{name} in row {row}: {first} and {second} ± {error}");
        }
    }
}

#[test]
fn engines_agree_step_by_step_with_every_kind_of_wall() {
    assert_engines_agree(
        "cleft: (x: 0.01, y: 0.02, z: 0.03), presynapse: (uptake: 0.003), degradation: 0.2,
        postsynapse: (binding: 0.003, unbinding: 5, receptors: (radius: 0.001, coverage: 0.2)),
        walls: (y_low: Uptake(0.02), y_high: Uptake(0.005), z_low: Uptake(0.01), z_high: Absorbing),
        release: (molecules: 2000, at: (0.009, 0.001, 0.002)), times: At([0.01, 0.02, 0.05, 0.3, 3]),
        simulation: (realizations: 100)",
    );
}

#[test]
fn engines_agree_when_most_crossings_react() {
    assert_engines_agree(
        "presynapse: (uptake: 0.02), postsynapse: (binding: 0.1, unbinding: 2), walls: (y_low: Uptake(0.2)),
        release: (molecules: 1000), times: At([0.1, 1, 3]), simulation: (realizations: 60)",
    );
}

#[test]
fn engines_agree_when_receptors_fill_up() {
    assert_engines_agree(
        "cleft: (x: 0.01, y: 0.03, z: 0.03), walls: (y_low: Absorbing), degradation: 0.05,
        postsynapse: (binding: 0.002, unbinding: 0.5, receptors: (radius: 0.002, count: 20, saturable: true)),
        release: (molecules: 200, times: At([0, 2])), times: At([0.3, 1, 2.5, 5]), simulation: (realizations: 200)",
    );
}

#[test]
fn steps_many_times_the_cleft_give_the_rates_of_a_stirred_one() {
    let scenario = scenario(
        "cleft: (x: 0.002), presynapse: (uptake: 1e-6), postsynapse: (binding: 3e-6, unbinding: 0),
        walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting),
        release: (molecules: 1e5, at: (0, None, None)), times: At([400]), simulation: (time_step: 1, realizations: 1)",
    );
    let gone = 1e5 * (1.0 - f64::exp(-400.0 * 4e-6 / 0.002));
    for engine in ENGINES {
        let table = run(&scenario, engine);
        assert_binomial(numbers(&table, "presynaptic")[0], 0.25 * gone, 1e5, 1, "presynaptic");
        assert_binomial(numbers(&table, "bound")[0], 0.75 * gone, 1e5, 1, "bound");
    }
}

#[test]
fn fast_reversible_binding_settles_at_the_exact_equilibrium() {
    for receptors in ["", "receptors: (radius: 0.002, coverage: 0.4)"] {
        let scenario = scenario(&format!(
            "cleft: (x: 0.01, y: 0.02, z: 0.02), presynapse: (uptake: 0),
            postsynapse: (binding: 0.05, unbinding: 20, {receptors}),
            walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting),
            release: (molecules: 1e5), times: At([1.5]), simulation: (realizations: 1)"
        ));
        let bound = numbers(&run(&scenario, Engine::Leap), "bound")[0];
        assert_binomial(bound, 1e5 * 0.05 / (0.05 + 0.01 * 20.0), 1e5, 1, receptors);
    }
}

#[test]
fn engines_are_named_in_lower_case() {
    for (engine, name) in ENGINES.into_iter().zip(["leap", "step"]) {
        assert_eq!((engine.to_string().as_str(), name.parse()), (name, Ok(engine)));
        assert_eq!(serde_json::to_value(engine).unwrap(), name);
    }
    assert!("leep".parse::<Engine>().unwrap_err().to_string().contains("did you mean `leap`?"));
}
