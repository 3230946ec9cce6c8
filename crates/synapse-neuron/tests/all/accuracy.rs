//! How closely the point process follows the cleft, and that it says so.

use crate::{code, exported, preset};
use std::f64::consts::TAU;
use synapse_neuron::model::Scenario;
use synapse_neuron::model::units::MILLIMOLAR;

#[test]
fn the_presets_are_followed_within_one_or_two_percent() {
    for (name, bound) in [("hippocampus", 0.01), ("inhibitory", 0.01), ("endplate", 0.02)] {
        let export = exported(&preset(name, &[]));
        assert!(export.accuracy.largest() < bound, "{name}: {}", export.accuracy);
        assert!(export.accuracy.to_string().lines().all(|line| export.text.contains(line)), "{name}");
        assert!(!export.warnings.iter().any(|warning| warning.contains("is off by")), "{name}");
    }
}

/// Between two reflecting plates with an absorbing rim, ∫ c dt is N ln(R / r) / (2π D lx), whatever binds reversibly.
#[test]
fn the_written_exponentials_carry_the_exposure_of_the_closed_form() {
    let scenario = r#"(
        cleft: (radius: 0.5), presynapse: (uptake: 0), walls: (rim: Absorbing), release: (at: (0.01, 0, 0)),
        proteins: [(name: "a", scheme: Ampa, count: 5, patch: (radius: 0.3), conductance: 10, driving_force: -70)],
    )"#;
    let text = exported(&Scenario::from_ron(scenario).unwrap()).text;
    let first_word = |text: &str| text.split_whitespace().next().unwrap().parse::<f64>().unwrap();
    let rate = |term| first_word(text.split_once(&format!("decay[{term}] = ")).unwrap().1);
    let pieces: Vec<_> = text.split(" nm from the release").collect();
    assert!(pieces.len() > 3);
    for pair in pieces.windows(2) {
        let distance = first_word(pair[0].rsplit(' ').next().unwrap()) / 1e3;
        let sum = code(pair[1]).split('=').nth(1).unwrap().replace("- ", "-");
        let amplitudes = sum.split_whitespace().filter_map(|word| word.split_once("*level"));
        let found: f64 = amplitudes.enumerate().map(|(term, (size, _))| first_word(size) / rate(term)).sum();
        let expected = 3000.0 * libm::log(0.5 / distance) / (TAU * 0.33 * 0.02) / MILLIMOLAR;
        assert!((found / expected - 1.0).abs() < 0.005, "{distance} µm: {found} against {expected} mM ms");
    }
}

#[test]
fn receptors_of_both_notations_are_measured_apart() {
    let receptors = r#"(radius: "2.3 nm", count: 80, scheme: Ampa, conductance: 10, driving_force: -70)"#;
    let nmda = r#"(scheme: Nmda, count: 20, conductance: 50, driving_force: -70)"#;
    let text = format!("(cleft: (radius: 0.1), walls: (rim: Absorbing), postsynapse: (receptors: {receptors}))");
    let accuracy = exported(&Scenario::from_ron(&text).unwrap().with("proteins.slow", nmda).unwrap()).accuracy;
    let curves: Vec<_> = accuracy.one_release.deviations.iter().map(|deviation| deviation.curve.as_str()).collect();
    assert_eq!(curves, ["current", "postsynapse.receptors", "proteins.slow"]);
    assert!(accuracy.one_release.largest() < 0.01, "{accuracy}");
}

/// The endplate's receptors hold most of a release, so a small one spreads less far than a share of a large one.
#[test]
fn a_train_that_does_not_add_up_draws_a_warning_in_the_file_too() {
    let train = [("release.times", "At([0, 200, 400])"), ("proteins.ache", "None"), ("degradation", "10 /ms")];
    let export = exported(&preset("endplate", &train));
    assert!(export.accuracy.one_release.largest() < 0.01 && export.accuracy.train.largest() > 0.05);
    assert!(export.warnings[0].contains("for the scenario's 3 releases, which is above 5 %"), "{:?}", export.warnings);
    assert!(export.text.contains(": Warning: the point process is off by"));
}

#[test]
fn a_long_train_is_measured_in_part_and_says_so() {
    let train = [("release.times", r#"Regular(period: "6 s", count: 1000)"#)];
    let accuracy = exported(&preset("inhibitory", &train)).accuracy;
    assert_eq!(accuracy.train.releases, "the first 2 of the scenario's 1000 releases");
}

#[test]
fn a_synapse_at_its_reversal_potential_is_measured_by_its_open_receptors() {
    let accuracy = exported(&preset("inhibitory", &[("proteins.gaba.driving_force", "0")])).accuracy;
    assert_eq!(accuracy.train.deviations[0].curve, "proteins.gaba");
    assert!(accuracy.largest() > 0.0 && accuracy.largest() < 0.01, "{accuracy}");
}

#[test]
fn the_dead_time_of_a_profile_is_a_delay_and_a_late_corner_is_refused() {
    let synapse = |profile, delay| preset("inhibitory", &[("release.profile", profile), ("release.delay", delay)]);
    let late = exported(&synapse("[(0, 0), (500, 0), (550, 1)]", "0"));
    assert_eq!(late, exported(&synapse("[(0, 0), (50, 1)]", "500")));
    assert!(late.accuracy.largest() < 0.05, "{}", late.accuracy);
    let cornered = synapse("[(0, 0), (5000, 0.1), (5100, 1)]", "0");
    let error = synapse_neuron::export(&cornered, "Cleft", synapse_neuron::model::Monitor::none()).unwrap_err();
    assert_eq!(error.field(), Some("release.profile"));
}
