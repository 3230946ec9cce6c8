//! Several recordings in one fit.

use crate::{ampa_synapse, assert_finds, assert_near, curve, even_times, freeing, scenario, with_noise, with_settings};
use std::ops::ControlFlow;
use synapse_model::{Monitor, Scenario};
use synapse_studies::{Condition, Data, Fit, FitOptions, fit, fit_conditions};

pub const BOTH: &str = "release.molecules,proteins.ampa.count";

/// The synapse under this concentration of a fast antagonist.
pub fn under(antagonist: &str) -> Scenario {
    let start = ampa_synapse(&format!(r#"bath: [(name: "kyn", concentration: "{antagonist}")],"#));
    with_settings(
        &start,
        &[("proteins.ampa.antagonists", r#"[(name: "kyn", binding: "50 /mM/ms", unbinding: "9 /ms")]"#)],
    )
}

/// The control and the antagonist, of 8000 molecules and 120 receptors. The second has a third of the noise.
pub fn control_and_antagonist() -> impl Fn(u64) -> Vec<Condition> + Sync {
    let times = even_times(120, 50.0);
    let clean = [("control", "0 uM", 0.6), ("kyn", "500 uM", 0.2)].map(|(name, antagonist, deviation)| {
        let truth = with_settings(&under(antagonist), &[("release.molecules", "8000"), ("proteins.ampa.count", "120")]);
        (name, under(antagonist), curve(&truth, "current_pA", &times), deviation)
    });
    move |seed| {
        let condition = |((name, start, clean, deviation), seed): (&(&str, Scenario, Vec<f64>, f64), u64)| {
            Condition::new(
                *name,
                start.clone(),
                Data::new("current_pA", times.clone(), with_noise(clean, *deviation, seed)),
            )
        };
        clean.iter().zip(2 * seed..).map(condition).collect()
    }
}

#[test]
fn an_antagonist_tells_more_transmitter_from_more_receptors_and_the_control_alone_does_not() {
    let conditions = control_and_antagonist()(0);
    let found = fit_conditions(&under("0 uM"), &conditions, &freeing(BOTH), Monitor::none()).unwrap();
    assert!(found.converged && found.identifiable && found.warnings.is_empty(), "{:?}", found.warnings);
    assert_finds(&found, "release.molecules", 8000.0);
    assert_finds(&found, "proteins.ampa.count", 120.0);
    assert_eq!(found.scenario.release.molecules, found.parameters[0].value.round() as u64);

    // With the noise that a single synapse has on the rig.
    let mut control = conditions[0].data.clone();
    control.values = with_noise(&control.values, 6.0, 7);
    let alone = fit(&under("0 uM"), &control, &freeing(BOTH), Monitor::none()).unwrap();
    let is_told = |warning: &String| warning.contains("cannot tell release.molecules and proteins.ampa.count apart");
    assert!(!alone.identifiable && alone.warnings.iter().any(is_told), "{:?} {:?}", alone.warnings, alone.parameters);
}

/// Two recordings of the default synapse, with these standard deviations and baselines.
fn linear_pair(noise: [(f64, f64); 2]) -> Vec<Condition> {
    let times = even_times(400, 10.0);
    let clean = curve(&scenario(""), "bound", &times);
    let condition = |((deviation, baseline), seed): ((f64, f64), u64)| {
        let values = with_noise(&clean, deviation, seed).iter().map(|value| value + baseline).collect();
        Condition::new(format!("cell {seed}"), scenario(""), Data::new("bound", times.clone(), values))
    };
    noise.into_iter().zip(1..).map(condition).collect()
}

#[test]
fn recordings_count_by_the_inverse_of_their_variance() {
    let (conditions, options) = (linear_pair([(2.0, 0.0), (10.0, 0.0)]), freeing("release.molecules"));
    let alone = conditions.iter().map(|own| fit(&own.scenario, &own.data, &options, Monitor::none()).unwrap());
    let (mut weight, mut sum) = (0.0, 0.0);
    for estimate in alone.map(|fit| fit.parameters[0].clone()) {
        let own = estimate.standard_error.unwrap().powi(-2);
        (weight, sum) = (weight + own, sum + own * estimate.value);
    }
    let found = fit_conditions(&scenario(""), &conditions, &options, Monitor::none()).unwrap();
    let error = found.parameters[0].standard_error.unwrap();
    assert_near(error, weight.powf(-0.5), 0.02);
    assert!((found.parameters[0].value - sum / weight).abs() < 0.1 * error);
    assert_near(found.conditions[1].residual_rms, 10.0, 0.1);
}

#[test]
fn each_condition_has_its_own_numbers_and_baseline() {
    let (mut conditions, mut options) = (linear_pair([(1.0, 30.0), (1.0, -20.0)]), freeing("postsynapse.unbinding"));
    conditions[1].data.values.iter_mut().for_each(|value| *value *= 2.0);
    (options.free_each, options.baseline) = (vec!["release.molecules".to_owned()], true);
    let found = fit_conditions(&scenario(""), &conditions, &options, Monitor::none()).unwrap();
    let molecules = scenario("").release.molecules as f64;
    assert_finds(&found, "cell 1:release.molecules", molecules);
    assert_finds(&found.conditions[1], "release.molecules", 2.0 * molecules);
    assert_finds(&found, "cell 1:baseline", 30.0);
    assert_finds(&found.conditions[1], "baseline", -40.0);
    assert_eq!(found.table.rows(), 800);
}

#[test]
fn a_wrong_condition_is_refused_before_anything_is_solved() {
    let refusal = |spoil: &dyn Fn(&mut Condition), free: &str| {
        let (mut conditions, mut options) = (linear_pair([(1.0, 0.0); 2]), freeing(free));
        spoil(&mut conditions[1]);
        options.onset = true;
        // Any solution would report its progress, and end the fit as cancelled.
        let monitor = Monitor::new(&|_| ControlFlow::Break(()));
        fit_conditions(&scenario(""), &conditions, &options, monitor).unwrap_err().to_string()
    };
    assert_eq!(refusal(&|_| (), "walls"), "cancelled");
    assert!(refusal(&|own| own.name = "cell 1".to_owned(), "walls").contains("`cell 1` twice"));
    assert!(refusal(&|_| (), "cleft.q").contains("cleft.q"));
    assert!(refusal(&|own| own.window = Some([1e6, 2e6]), "walls").contains("condition `cell 2`"));
    assert!(refusal(&|own| own.scenario.cleft.x = 0.03, "cleft.x").contains("--free-each"));
}

/// Exact data of `truth` under each of some settings, with `start` under the same.
fn exact_conditions(
    start: &Scenario,
    truth: &[(&str, &str)],
    column: &str,
    each: &[&[(&str, &str)]],
) -> Vec<Condition> {
    let times = even_times(60, 20.0);
    let condition = |(number, own): (usize, &&[(&str, &str)])| {
        let values = curve(&with_settings(&with_settings(start, truth), own), column, &times);
        Condition::new(number.to_string(), with_settings(start, own), Data::new(column, times.clone(), values))
    };
    each.iter().enumerate().map(condition).collect()
}

#[test]
fn a_joined_path_moves_those_of_its_fields_that_each_condition_has() {
    let start = scenario(
        r#"application: (concentration: "1 mM", duration: "1 ms"), proteins: [
            (name: "a", scheme: Ampa, count: 80, conductance: "10 pS", reversal: 0),
            (name: "b", scheme: Ampa, count: 40, conductance: "15 pS", reversal: 0)]"#,
    );
    let joined = "proteins.a.conductance+proteins.b.conductance";
    let each: [&[_]; 3] = [&[("proteins.a", "None")], &[("proteins.b", "None")], &[]];
    let mut conditions = exact_conditions(&start, &[(joined, "20 pS")], "current_pA", &each);
    let fitted =
        |conditions: &[Condition], path: &str| fit_conditions(&start, conditions, &freeing(path), Monitor::none());
    let found = fitted(&conditions, joined).unwrap();
    assert_near(found.parameters[0].value, 20.0, 1e-3);
    for own in found.conditions.iter().chain([&found]) {
        own.scenario.proteins.iter().for_each(|protein| assert_near(protein.conductance.unwrap(), 20.0, 1e-3));
    }

    assert!(fitted(&conditions, "proteins.a.conductance+proteins.c.conductance").is_err());
    conditions[2].scenario = with_settings(&start, &[("proteins.b.conductance", "5 pS")]);
    assert!(fitted(&conditions, joined).unwrap_err().to_string().contains("proteins.b.conductance is shared"));
}

#[test]
fn the_joint_scenario_holds_values_that_are_valid_only_together_and_a_shared_onset() {
    let start = scenario(r#"cleft: (y: 0.15), release: (at: (0, 0.1, None), delay: 100), walls: (y_high: Absorbing)"#);
    let truth = [("cleft.y", "0.3"), ("release.at.y", "0.27"), ("release.delay", "130")];
    let conditions = exact_conditions(&start, &truth, "bound", &[&[], &[("release.molecules", "2000")]]);
    let mut options = freeing("release.at.y,cleft.y,release.delay");
    options.onset = true;
    let found = fit_conditions(&start, &conditions, &options, Monitor::none()).unwrap();
    for (path, value) in truth {
        let held = synapse_model::Parameter::new(&start, path).unwrap().get(&found.scenario).unwrap();
        assert_near(held, value.parse().unwrap(), 0.01);
    }

    let narrow = with_settings(&start, &[("cleft.y", "0.11")]);
    let conditions = exact_conditions(&with_settings(&start, &truth[..1]), &truth[1..2], "bound", &[&[], &[]]);
    let found = fit_conditions(&narrow, &conditions, &freeing("release.at.y"), Monitor::none()).unwrap();
    assert!(found.warnings.concat().contains("keeps its starting values"), "{:?}", found.warnings);
}

/// Cells that differ in their size, onset, holding level and noise, which is correlated.
fn cells(count: u32) -> (Vec<Condition>, FitOptions) {
    let times = even_times(200, 20.0);
    let condition = |cell: u32| {
        let release = format!("release: (molecules: {}, delay: {})", 1500 + 170 * (cell % 7), 405 + 37 * (cell % 5));
        let clean = curve(&scenario(&release), "bound", &times);
        let white = with_noise(&[0.0; 201], 1.0 + f64::from(cell % 3), cell.into());
        let values = clean.iter().zip(white.windows(2)).map(|(own, pair)| own + pair[0] + pair[1] + f64::from(cell));
        Condition::new(cell.to_string(), scenario(""), Data::new("bound", times.clone(), values.collect()))
    };
    let mut options = freeing("postsynapse.unbinding");
    (options.free_each, options.onset, options.baseline) = (vec!["release.molecules".to_owned()], true, true);
    ((0..count).map(condition).collect(), options)
}

fn fit_cells(count: u32) -> Fit {
    let (conditions, options) = cells(count);
    fit_conditions(&scenario(""), &conditions, &options, Monitor::none()).unwrap()
}

#[test]
fn twenty_conditions_take_about_ten_times_the_solutions_of_two() {
    let [few, many] = [2, 20].map(fit_cells);
    assert!(many.converged && many.solutions <= 12 * few.solutions, "{} and {}", few.solutions, many.solutions);
    assert_finds(&many, "19:release.molecules", 2350.0);
}

#[test]
fn copies_of_a_recording_divide_the_variance_of_a_shared_number_by_their_count() {
    let (mut conditions, options) = cells(1);
    let errors = |conditions: &[Condition]| {
        let found = fit_conditions(&scenario(""), conditions, &options, Monitor::none()).unwrap();
        assert!(found.conditions[0].noise_correlation.is_some());
        found.parameters[0].standard_error.unwrap()
    };
    let alone = errors(&conditions);
    for copy in 1..9 {
        conditions.push(conditions[0].clone());
        conditions[copy].name = copy.to_string();
    }
    // A smaller part of each recording's noise is absorbed by the shared number, and allowed for.
    assert_near(errors(&conditions), alone / 3.0, 0.03);
}
