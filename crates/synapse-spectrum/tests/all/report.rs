//! The report on the slowest mode.

use crate::random::{VALID, synapses};
use serde_json::json;
use synapse_model::Scenario;
use synapse_spectrum::{Regime, Spectrum, analyse, decay_rate};

fn spectrum(ron: &str) -> Spectrum {
    analyse(&Scenario::from_ron(ron).unwrap()).unwrap()
}

#[test]
fn the_default_synapse_has_an_imaginary_root_and_is_limited_by_its_reactions() {
    let report = serde_json::to_value(spectrum("()")).unwrap();
    for (key, value, digit) in [("beta_1", 1.02393, 1e-5), ("gamma_1", 1.02393, 1e-5), ("decay_rate", 6.9064e-4, 1e-8)]
    {
        assert!((report[key].as_f64().unwrap() - value).abs() < digit / 2.0, "{key}");
    }
    assert!(((-report["alpha_1_squared"].as_f64().unwrap()).sqrt() - 0.0636).abs() < 5e-5);
    assert_eq!(report["regime"], json!({"x": "reaction-limited", "y": "reaction-limited", "z": "reaction-limited"}));
    assert_eq!(report["bounds"][1]["reason"], "α₁ is imaginary");
}

#[test]
fn the_root_at_zero_is_reported_as_zero() {
    assert_eq!(analyse(&synapse_cases::case("root-at-zero").scenario).unwrap().alpha_1_squared, 0.0);
}

#[test]
fn a_closed_cleft_does_not_decay() {
    let closed = analyse(&synapse_cases::case("closed").scenario).unwrap();
    assert_eq!((closed.decay_rate, closed.time_constant, closed.regime.y), (0.0, None, Regime::Reflecting));
    assert!(closed.bounds.iter().all(|bound| !bound.applies && bound.reason.is_some()));
}

#[test]
fn regimes_change_at_their_thresholds() {
    // π D / l is 6.91e-3 µm/µs, and π² D / (2 lx)² is 2.04 /µs.
    for (low, high, regime) in [
        ("Uptake(6.8e-3)", "Uptake(6.8e-3)", Regime::ReactionLimited),
        ("Uptake(7e-2)", "Uptake(7e-4)", Regime::DiffusionLimited),
        ("Reflecting", "Uptake(3.4e-3)", Regime::ReactionLimited),
        ("Uptake(3.5e-3)", "Reflecting", Regime::DiffusionLimited),
        ("Absorbing", "Uptake(1e-9)", Regime::DiffusionLimited),
        ("Absorbing", "Reflecting", Regime::DiffusionLimited),
        ("Uptake(0)", "Reflecting", Regime::Reflecting),
    ] {
        assert_eq!(spectrum(&format!("(walls: (z_low: {low}, z_high: {high}))")).regime.z, regime, "{low}, {high}");
    }
    for (unbinding, regime) in [(4.0, Regime::ReactionLimited), (4.1, Regime::DiffusionLimited)] {
        let ron = format!("(presynapse: (uptake: 1), postsynapse: (binding: 1, unbinding: {unbinding}))");
        assert_eq!(spectrum(&ron).regime.x, regime);
    }
}

#[test]
fn every_number_is_finite_in_any_valid_synapse() {
    for scenario in synapses(5000, VALID) {
        let report = format!("{:?}", analyse(&scenario).unwrap());
        assert!(!report.contains("NaN") && !report.contains("inf"), "{report}");
    }
}

#[test]
fn receptors_that_fill_up_have_no_decay_rate() {
    for (name, field) in [("saturation", "saturable"), ("ampa", "scheme")] {
        let error = decay_rate(&synapse_cases::case(name).scenario).unwrap_err();
        assert_eq!(error.field().unwrap(), format!("postsynapse.receptors.{field}"));
    }
}

#[test]
fn a_release_that_outlasts_the_time_constant_is_reported() {
    let duration = |release: &str| spectrum(&format!("(release: ({release}))")).release_duration;
    assert_eq!(duration("profile: [(1000, 0), (51000, 1)]"), Some(5e4));
    assert_eq!(duration("places: [(at: (0, 0.05, 0.05)), (at: (0, 0.1, 0.1), delay: 9000)]"), Some(9000.0));
    assert_eq!(duration("profile: [(9000, 0), (9100, 1)]"), None);
}
