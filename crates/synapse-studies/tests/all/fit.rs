use crate::{assert_near, curve, scenario};
use rand::SeedableRng;
use rand_distr::{Distribution, Normal};
use rayon::prelude::*;
use synapse_model::{Monitor, Scenario};
use synapse_studies::{Data, Fit, FitOptions, fit};

const RATES: [&str; 3] = ["postsynapse.binding", "postsynapse.unbinding", "presynapse.uptake"];
const DEFAULTS: [f64; 3] = [1.5e-5, 8.5e-3, 1.3e-6];

fn recording(truth: &Scenario, column: &str) -> Data {
    let times: Vec<_> = (1..=120).map(|index| f64::from(index) * 50.0).collect();
    Data::new(column, times.clone(), curve(truth, column, &times))
}

fn with_rates([binding, unbinding, uptake]: [f64; 3]) -> Scenario {
    scenario(&format!("postsynapse: (binding: {binding}, unbinding: {unbinding}), presynapse: (uptake: {uptake})"))
}

fn free(paths: &[&str]) -> FitOptions {
    paths.iter().fold(FitOptions::default(), |options, path| options.free(*path))
}

fn from_default(data: &Data, options: &FitOptions) -> Fit {
    fit(&scenario(""), data, options, Monitor::none()).unwrap()
}

#[test]
fn three_rates_are_recovered_from_six_times_away_in_every_direction() {
    (0..8).into_par_iter().for_each(|corner: usize| {
        let truth = std::array::from_fn(|index| DEFAULTS[index] * [6.0, 1.0 / 6.0][corner >> index & 1]);
        let outcome = from_default(&recording(&with_rates(truth), "bound"), &free(&RATES));
        assert!(outcome.converged, "{truth:?}: {:?}", outcome.warnings);
        outcome.parameters.iter().zip(truth).for_each(|(estimate, truth)| assert_near(estimate.value, truth, 1e-4));
    });
}

#[test]
fn the_intervals_hold_the_truth_as_often_as_they_claim() {
    let truth = [4.5e-5, 3e-3, 6e-6];
    let clean = recording(&with_rates(truth), "bound");
    let trial = |seed: u64| {
        let (mut rng, mut data) = (rand_pcg::Pcg64Dxsm::seed_from_u64(seed), clean.clone());
        data.values.iter_mut().for_each(|value| *value += Normal::new(0.0, 10.0).unwrap().sample(&mut rng));
        let outcome = from_default(&data, &free(&RATES));
        assert!(outcome.converged && outcome.identifiable, "{:?}", outcome.warnings);
        std::array::from_fn(|index| {
            outcome.parameters[index].interval.is_some_and(|[low, high]| (low..=high).contains(&truth[index]))
        })
    };
    let trials: Vec<[bool; 3]> = (0..200).into_par_iter().map(trial).collect();
    for (index, path) in RATES.iter().enumerate() {
        let held = trials.iter().filter(|held| held[index]).count();
        println!("{path}: {held} of 200");
        assert!((180..=198).contains(&held), "{path}: {held} of 200");
    }
}

#[test]
fn an_inward_current_with_a_baseline_before_the_release_is_fitted() {
    let mut data = recording(&scenario("postsynapse: (unbinding: 3e-3)"), "bound");
    data.values.iter_mut().for_each(|value| *value = -0.2 * *value - 7.0);
    data.times.push(-100.0);
    data.values.push(-7.0);
    let mut options = free(&["postsynapse.unbinding"]);
    (options.scale, options.baseline) = (true, true);
    let outcome = from_default(&data, &options);
    outcome
        .parameters
        .iter()
        .zip([3e-3, -0.2, -7.0])
        .for_each(|(estimate, truth)| assert_near(estimate.value, truth, 1e-6));
    assert_eq!(outcome.warnings, [""; 0]);
}

#[test]
fn weights_give_the_closed_form_of_a_proportional_model() {
    let mut data = recording(&scenario(""), "free");
    let model = data.values.clone();
    data.values.iter_mut().zip(0..).for_each(|(value, row)| *value = 2.0 * *value + f64::from(row % 7) * 10.0);
    let weights: Vec<_> = (0..120).map(|row| f64::from(row % 3)).collect();
    data.weights = Some(weights.clone());
    let sum = |term: &dyn Fn(usize) -> f64| (0..120).map(|row| weights[row] * term(row)).sum::<f64>();
    let squares = sum(&|row| model[row].powi(2));
    let slope = sum(&|row| model[row] * data.values[row]) / squares;
    let error = (sum(&|row| (data.values[row] - slope * model[row]).powi(2)) / 79.0 / squares).sqrt();
    let estimate = &from_default(&data, &free(&["release.molecules"])).parameters[0];
    assert_near(estimate.value, 3000.0 * slope, 1e-6);
    assert_near(estimate.standard_error.unwrap(), 3000.0 * error, 1e-5);
}

#[test]
fn what_the_data_cannot_decide_is_said_plainly() {
    let data = recording(&scenario("cleft: (y: 0.23, z: 0.23)"), "bound");
    let mut scaled = free(&["release.molecules", "walls"]);
    scaled.scale = true;
    let mut hurried = free(&RATES);
    hurried.max_iterations = Some(1);
    for (options, expected) in [
        (free(&["walls", "cleft.y+cleft.z"]), "cannot tell walls and cleft.y+cleft.z apart"),
        (scaled, "cannot tell release.molecules and scale apart"),
        (hurried, "did not converge"),
    ] {
        let outcome = from_default(&data, &options);
        assert!(!(outcome.converged && outcome.identifiable));
        assert!(outcome.warnings.iter().any(|warning| warning.contains(expected)), "{:?}", outcome.warnings);
    }
    let closed = synapse_cases::case("closed").scenario;
    let outcome = fit(&closed, &recording(&closed, "bound"), &free(&["cleft.y"]), Monitor::none()).unwrap();
    assert!(outcome.warnings[0].contains("no effect") && outcome.parameters[0].standard_error.is_none(), "{outcome:?}");
}
