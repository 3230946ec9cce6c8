//! Tests of the studies through their public API.

mod fit;
mod fit_cell;
mod fit_conditions;
mod fit_diagnosis;
mod fit_intervals;
mod fit_invariance;
mod fit_search;
mod fit_traces;
mod link;
mod link_receivers;
mod measure;
mod measure_doubts;
mod measure_pulses;
mod scheme;
mod sweep;
mod trials;

use synapse_model::{Monitor, Scenario, Times};
use synapse_studies::{Fit, FitOptions, SolveOptions, solve};

fn scenario(fields: &str) -> Scenario {
    Scenario::from_ron(&format!("({fields})")).unwrap()
}

fn curve(scenario: &Scenario, column: &str, times: &[f64]) -> Vec<f64> {
    let mut scenario = scenario.clone();
    scenario.times = Times::At(times.to_vec());
    solve(&scenario, &SolveOptions::default(), Monitor::none()).unwrap().table.numbers(column).unwrap().to_vec()
}

#[track_caller]
fn assert_near(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value} is not within {share} of {expected}");
}

/// Seeded white noise of this standard deviation, added to a curve.
fn with_noise(curve: &[f64], deviation: f64, seed: u64) -> Vec<f64> {
    use rand::SeedableRng;
    use rand_distr::{Distribution, StandardNormal};
    let white = StandardNormal.sample_iter(rand_pcg::Pcg64Dxsm::seed_from_u64(seed));
    curve.iter().zip(white).map(|(value, noise): (_, f64)| value + deviation * noise).collect()
}

/// Times from 0 on, `interval` apart.
fn even_times(rows: u32, interval: f64) -> Vec<f64> {
    (0..rows).map(|row| f64::from(row) * interval).collect()
}

/// 80 AMPA receptors in a round cleft that is quick to solve.
fn ampa_synapse(fields: &str) -> Scenario {
    scenario(&format!(
        r#"cleft: (x: "20 nm", radius: "160 nm"), presynapse: (uptake: 0), walls: (rim: Absorbing),
        release: (molecules: 3000, at: (0, 0, 0)), {fields}
        proteins: [(name: "ampa", scheme: Ampa, count: 80, conductance: "10 pS", reversal: 0)]"#
    ))
}

fn with_settings(scenario: &Scenario, settings: &[(&str, &str)]) -> Scenario {
    let mut changed = scenario.clone();
    changed.set_all(settings.iter().copied()).unwrap();
    changed
}

fn freeing(paths: &str) -> FitOptions {
    paths.split_terminator(',').fold(FitOptions::default(), FitOptions::free)
}

/// Checks that an estimate lies within four of its standard errors of the truth, and that these are under a fifth of it.
#[track_caller]
fn assert_finds(fit: &Fit, name: &str, truth: f64) {
    let found = fit.parameters.iter().find(|estimate| estimate.name == name).unwrap();
    let error = found.standard_error.unwrap();
    assert!((found.value - truth).abs() < 4.0 * error && error < 0.2 * truth.abs(), "{found:?} is not {truth}");
}
