//! Errors and warnings.

use crate::scenario;
use synapse_brownian::{Engine, Options, Plan};
use synapse_model::Error;

fn refusal(fields: &str, options: Options) -> Error {
    let error = Plan::new(&scenario(fields), &options).unwrap_err();
    assert!(error.is_bad_input());
    error
}

fn warnings(fields: &str) -> Vec<String> {
    Plan::new(&scenario(fields), &Options::default()).unwrap().warnings().iter().map(ToString::to_string).collect()
}

/// The number of µs with which a message ends.
fn advised_step(message: &str) -> f64 {
    message.trim_end_matches(" µs").rsplit(' ').next().unwrap().parse().unwrap()
}

#[test]
fn a_step_too_long_for_a_rate_names_it_and_the_largest_usable_step() {
    let scheme = |rate: &str| {
        format!(
            r#"postsynapse: (receptors: (count: 10, scheme: Custom(
                states: [(name: "A", holds: 0), (name: "B", holds: {rate})])))"#
        )
    };
    for (fields, rate) in [
        ("presynapse: (uptake: 1)".to_owned(), "presynapse.uptake"),
        ("presynapse: (uptake: 1), walls: (z_low: Uptake(3))".to_owned(), "walls.z_low"),
        ("postsynapse: (binding: 1)".to_owned(), "postsynapse.binding"),
        ("postsynapse: (binding: 0.1, receptors: ())".to_owned(), "postsynapse.binding"),
        (scheme(r#"0)], steps: [(from: "A", to: "B", forward: 1, backward: 500"#), r#"leaving state "B""#),
        (scheme(r#"1)], steps: [(from: "A", to: "B", forward: 1e-5, backward: 1"#), r#"binding to state "A""#),
    ] {
        let error = refusal(&fields, Options::default());
        assert_eq!(error.field(), Some("simulation.time_step"));
        assert!(error.to_string().contains(rate), "{error}");
        let usable = |factor: f64| {
            let mut scenario = scenario(&fields);
            scenario.simulation.time_step = factor * advised_step(&error.to_string());
            Plan::new(&scenario, &Options::default()).is_ok()
        };
        assert!(usable(1.0) && !usable(1.02), "{error}");
    }
    // P = 1 at κ Δt / √(2 D Δt) = 0.858559.
    assert_eq!(advised_step(&refusal("presynapse: (uptake: 1)", Options::default()).to_string()), 4.86e-4);
}

#[test]
fn sizes_past_the_limits_are_refused_by_name() {
    let (plain, step) = (Options::default(), Options::default().engine(Engine::Step));
    for (fields, options, expected) in [
        ("cleft: (y: 20, z: 20), postsynapse: (receptors: ())", plain, "discs, and the limit is 10000000"),
        ("times: At([1e18])", plain, "steps, and the limit"),
        ("release: (molecules: 1e12), simulation: (realizations: 1e9)", plain, "molecules in all releases"),
        ("release: (molecules: 1e12)", step, "seconds of CPU time"),
        ("release: (molecules: 1e8), postsynapse: (receptors: (saturable: true))", plain, "compete for receptors"),
        ("simulation: (realizations: 1e6)", plain.each(true), "table cells"),
        ("cleft: (z: 1e6), simulation: (time_step: 1e-6)", plain, "times as long as cleft.z"),
        ("", plain.states(true), "postsynapse.receptors.scheme is absent"),
    ] {
        let message = refusal(fields, options).to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn doubtful_settings_are_warned_of_and_the_advice_cures_them() {
    assert!(warnings("postsynapse: (receptors: ()), walls: (y_low: Absorbing)").is_empty());
    for (fields, expected) in [
        ("probe: (0.01, 0.075, 0.075)", "probe is not reported"),
        ("postsynapse: (receptors: (radius: 0.003))", "not above postsynapse.receptors.radius"),
        ("cleft: (x: 0.005)", "too coarse for the cleft"),
        ("cleft: (z: 0.005)", "a quarter of cleft.z"),
        ("walls: (y_high: Uptake(0.05))", "too coarse for walls.y_high"),
        ("postsynapse: (unbinding: 50)", "too coarse for postsynapse.unbinding"),
    ] {
        let found = warnings(fields);
        assert!(found.len() == 1 && found[0].contains(expected), "{found:?}");
        if found[0].contains("too coarse") {
            assert!(warnings(&format!("{fields}, simulation: (time_step: {})", advised_step(&found[0]))).is_empty());
        }
    }
}
