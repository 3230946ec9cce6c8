//! The calibration finds what is there.

use crate::ERRORS;
use synapse_brownian::calibration::{Measurement, Placement, Protocol, Setting, fit, measure, measure_grid};
use synapse_model::Monitor;

fn protocol() -> Protocol {
    Protocol::default().face([0.04, 0.04]).precision(0.006)
}

fn grid() -> [Setting; 4] {
    [
        Setting::new(0.15, 1e-3, 8.5e-3, 0.0007, 0.01),
        Setting::new(0.3, 1e-4, 8.5e-3, 0.002, 0.01),
        Setting::new(0.4, 3e-4, 2e-2, 0.001, 0.02),
        Setting::new(0.2, 1e-2, 0.1, 0.0015, 0.015),
    ]
}

#[test]
fn fit_recovers_a_factor_planted_in_the_rate_of_the_discs() {
    for planted in [1.0, 0.95] {
        let fit = fit(&measure_grid(&grid(), &protocol().planted_factor(planted), Monitor::none()).unwrap()).unwrap();
        assert!((fit.standard_error / 0.003 - 1.0).abs() < 0.25, "{fit:?}");
        assert!((fit.factor - planted).abs() < 3.5 * fit.standard_error, "{fit:?}");
        assert!(fit.chi_squared < 18.0 && fit.radius_effect.unwrap().p_value > 1e-3, "{fit:?}");
    }
}

#[test]
fn standard_errors_describe_the_scatter_of_repeated_measurements() {
    let protocol = protocol().precision(0.05).averaging(12.0, 30.0);
    let fit = fit(&measure_grid(&[grid()[1]; 100], &protocol, Monitor::none()).unwrap()).unwrap();
    assert!((fit.chi_squared / 99.0 - 1.0).abs() < 3.5 * f64::sqrt(2.0 / 99.0), "{fit:?}");
    assert_eq!(fit.radius_effect, None);
}

#[test]
fn overlap_the_edge_and_early_averaging_lower_the_factor_as_predicted() {
    let setting = Setting::new(0.3, 1e-4, 8.5e-3, 0.002, 0.01);
    let check = |protocol: Protocol, expected: &dyn Fn(&Measurement) -> f64, approximation: f64| {
        let point = measure(&setting, &protocol, Monitor::none()).unwrap();
        let allowed = ERRORS * point.factor_error() + approximation;
        assert!((point.factor() - expected(&point)).abs() < allowed && point.factor() + allowed < 1.0, "{point:?}");
    };
    // Centres keep r from the edges, which crowds them by about (1 − 2 r / l)^−2 in the middle.
    let covered = |point: &Measurement| -(-point.coverage).exp_m1() / point.coverage;
    check(protocol().face([0.15, 0.15]).placement(Placement::Overlapping), &covered, 0.005);
    // Each edge cuts off 2 r / (3 π l) of evenly spread discs; the edges draw a few more than that.
    let inside = |_: &Measurement| 1.0 - 8.0 * 0.002 / (3.0 * std::f64::consts::PI * 0.02);
    check(protocol().face([0.02, 0.02]).placement(Placement::CutByEdge), &inside, 0.02);
    let early = |point: &Measurement| {
        let (steady, mean_approach) = (0.003 / (0.003 + 0.0085), 1.0 - (1.0 - f64::exp(-5.0)) / 5.0);
        let share = steady * mean_approach;
        0.01 * 0.0085 * share / (1.0 - share) / point.nominal_binding()
    };
    check(protocol().averaging(0.0, 5.0), &early, 0.005);
}

#[test]
fn a_factor_that_grows_with_the_radius_is_noticed() {
    let mut points = measure_grid(&grid(), &protocol().precision(0.05), Monitor::none()).unwrap();
    for point in &mut points {
        point.binding = point.nominal_binding() * (1.0 + 0.02 * (point.setting.radius / 0.001).ln());
        point.standard_error = 0.002 * point.nominal_binding();
    }
    let fit = fit(&points).unwrap();
    let effect = fit.radius_effect.unwrap();
    assert!((effect.slope - 0.02).abs() < 1e-12 && effect.p_value < 1e-10, "{effect:?}");
    assert!((fit.interval[1] - fit.interval[0] - 2.0 * 1.96 * 0.001).abs() < 1e-6);
}

#[test]
fn an_empty_grid_and_impossible_settings_get_plain_errors() {
    let message = |grid: &[Setting], protocol| measure_grid(grid, &protocol, Monitor::none()).unwrap_err().to_string();
    assert!(message(&[], protocol()).contains("grid has no settings"));
    assert!(fit(&[]).unwrap_err().to_string().contains("grid has no settings"));
    assert!(message(&[Setting::new(0.15, 1e-4, 0.0, 0.001, 0.02)], protocol()).starts_with("unbinding is 0"));
    assert!(message(&[Setting::new(0.6, 1e-4, 0.01, 0.001, 0.02)], protocol()).contains("coverage is 0.6"));
    assert!(message(&grid(), protocol().precision(f64::NAN)).starts_with("precision is NaN"));
    assert!(message(&grid(), protocol().precision(1e-8)).contains("the limit is"));
}
