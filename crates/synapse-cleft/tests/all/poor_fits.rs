//! Recordings on which a fit could mislead: each gives the right estimate, or a warning that names the cause.
//!
//! The traces in `fits` are synthetic.

use crate::{Folder, beside_tests, messages, synapse};
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use std::process::Command;
use synapse_model::Scenario;

const COUNT: &str = "proteins.ampa.count";

/// The report of a fit, with what it printed as warnings and errors.
struct Report {
    json: Value,
    messages: String,
    succeeded: bool,
}

impl Report {
    fn of(mut command: Command) -> Self {
        let output = command.arg("--json").output().unwrap();
        let json = serde_json::from_slice(&output.stdout).unwrap_or_default();
        Self { json, messages: messages(&output), succeeded: output.status.success() }
    }

    #[track_caller]
    fn number(&self, path: &str, key: &str) -> f64 {
        self.json["parameters"][path][key].as_f64().unwrap_or_else(|| panic!("no {path}: {}", self.messages))
    }

    #[track_caller]
    fn assert_near(&self, path: &str, key: &str, expected: f64, distance: f64) {
        let found = self.number(path, key);
        assert!((found - expected).abs() <= distance, "{path} has the {key} {found}: {}", self.messages);
    }

    #[track_caller]
    fn assert_says(&self, expected: &str) {
        assert!(expected.split(" | ").all(|part| self.messages.contains(part)), "{expected}: {}", self.messages);
    }
}

fn fit(arguments: &str) -> Report {
    Report::of(synapse(&beside_tests("fits"), &format!("fit {arguments}")))
}

#[test]
fn a_holding_current_hides_neither_the_correlation_of_the_noise_nor_a_misfit() {
    let task = format!("hippocampus.ron --set release.delay=5000 --column current_pA --baseline --free {COUNT} --data");
    // That is the error of the same trace without its holding current.
    fit(&format!("{task} holding-250pA.csv")).assert_near(COUNT, "standard_error", 1.05, 0.02);
    fit(&format!("{task} misfit-250pA.csv")).assert_says("residuals are correlated | does not describe the data");
}

#[test]
fn a_slow_ipsc_is_found_at_its_onset_and_not_in_the_solvers_error() {
    let report = fit("inhibitory.ron --data slow-ipsc.csv --onset --scale --baseline");
    report.assert_near("release.delay", "value", 35_000.0, 1500.0);
    report.assert_says("The decay does not fit: the model decays faster than the data; free proteins.gaba.speed or proteins.gaba.scheme.O");
}

#[test]
fn the_onset_moves_the_neighbours_too() {
    let report = fit(&format!(
        "hippocampus.ron --set neighbours=[(distance:0.4),(distance:0.45),(distance:0.5)] \
         --data with-neighbours.csv --column current_pA --onset --free {COUNT}"
    ));
    report.assert_near(COUNT, "value", 80.0, 1.0);
    let fitted = Scenario::from_ron(report.json["scenario"].as_str().unwrap()).unwrap();
    let onset = report.number("release.delay", "value");
    assert_eq!(fitted.release.delay, onset);
    assert!(fitted.neighbour_pulses().unwrap().iter().all(|pulses| pulses[0].time == onset));
}

#[test]
fn a_rise_that_the_model_cannot_follow_stands_out_from_the_scatter_of_the_sweeps() {
    let report = fit("inhibitory.ron --set proteins.gaba.driving_force=-70mV --data ipsc-sweeps.csv --sweeps all \
         --onset --baseline --free proteins.gaba.count,proteins.gaba.scheme.O2.C2");
    report.assert_says("the scatter of the sweeps | the model rises faster than the data");
    report.assert_says("add --filter | free cell.series_resistance or cell.jitter");
    assert!(!report.messages.contains("free proteins.gaba.scheme.O2.C2"), "{}", report.messages);
    assert!(report.json["lack_of_fit"].as_f64().unwrap() > 5.0);
}

#[test]
fn an_inward_current_under_an_outward_model_is_named() {
    fit("inhibitory.ron --data ipsc-sweeps.csv --sweeps all --onset --baseline --free proteins.gaba.count")
        .assert_says("opposite sign: their response is inward, and the model's is outward | driving_force");
}

#[test]
fn a_holding_current_without_a_baseline_is_named() {
    fit(&format!("hippocampus.ron --data holding-10pA.csv --onset --free {COUNT}"))
        .assert_says("a holding current of about -10 pA | --baseline");
}

#[test]
fn a_current_too_large_for_one_synapse_names_the_limit_on_its_receptors() {
    let report = fit(&format!("hippocampus.ron --data large-epsc.csv --onset --free {COUNT}"));
    report.assert_says("more proteins than fit | --scale");
    assert!(!report.succeeded);
}

/// Four sweeps of a difference of exponentials that starts at 165 ms, after an artefact, with 1 pA of noise.
fn synthetic_current(decay_ms: f64, amplitude: f64, holding: f64, end_ms: f64) -> String {
    let mut rng = rand_pcg::Pcg64Dxsm::seed_from_u64(decay_ms.to_bits());
    let (rise_ms, interval) = (0.1 + 0.01 * decay_ms, (end_ms - 150.0) / 400.0);
    let row = |row: u32| {
        let time = 150.0 + interval * f64::from(row);
        let since = (time - 165.0).max(0.0);
        let artefact = if (163.0..164.0).contains(&time) { 500.0 } else { 0.0 };
        let clean = holding + artefact + amplitude * ((-since / decay_ms).exp() - (-since / rise_ms).exp());
        let sweeps = [(); 4].map(|()| (clean + (0..12).map(|_| rng.random::<f64>() - 0.5).sum::<f64>()).to_string());
        format!("{time},{}\n", sweeps.join(","))
    };
    "Time (ms),1 (pA),2 (pA),3 (pA),4 (pA)\n".to_owned() + &(0..=400).map(row).collect::<String>()
}

#[test]
fn the_manuals_recipe_finds_the_onset_and_sign_of_any_current_and_fits_it_or_names_the_cause() {
    let (excitatory, inhibitory) = (("hippocampus.ron", "ampa", -1.0), ("inhibitory.ron", "gaba", 1.0));
    for ((scenario, receptor, polarity), decay, amplitude, holding) in [
        (excitatory, 1.0, -60.0, 0.0),
        (excitatory, 4.0, 60.0, -250.0),
        (excitatory, 15.0, -60.0, -30.0),
        (inhibitory, 2.0, 60.0, 80.0),
        (inhibitory, 15.0, 60.0, 0.0),
        (inhibitory, 50.0, -60.0, -250.0),
    ] {
        let (folder, end) = (Folder::new(), 170.0 + 4.0 * decay);
        std::fs::copy(beside_tests("fits").join(scenario), folder.path(scenario)).unwrap();
        folder.write("cell.csv", &synthetic_current(decay, amplitude, holding, end));
        let report = Report::of(folder.command(&format!(
            "fit {scenario} --data cell.csv --sweeps all --window 150ms:{end}ms --exclude 163ms:164ms --onset --scale \
                 --baseline --filter 2kHz --free proteins.{receptor}.speed --tolerance 0.01"
        )));
        report.assert_near("release.delay", "value", 165_000.0, 500.0 + 100.0 * decay);
        assert!(report.number("scale", "value") * polarity * amplitude > 0.0);
        // The mean of the sweeps has 0.5 pA of noise.
        let fits = report.json["residual_rms"].as_f64().unwrap() < 0.8;
        assert!(
            fits || ["The rise does not fit", "The decay does not fit"]
                .iter()
                .any(|cause| report.messages.contains(cause))
        );
    }
}
