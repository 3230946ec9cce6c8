//! Plateaus, second phases, summation, gaps and slow tails: responses on which the plain definitions would mislead.

use crate::measure_pulses::{TWO_STATES, recorded, response};
use crate::{assert_near, even_times, scenario, with_noise};
use synapse_model::{Monitor, Scenario};
use synapse_studies::{Data, MeasureOptions, Measures, SweepOptions, measure, measure_recording, peaks, sweep};

fn measured(scenario: &Scenario, column: &str, tolerance: Option<f64>) -> Measures {
    let mut options = MeasureOptions::default();
    (options.column, options.tolerance) = (Some(column.to_owned()), tolerance);
    measure(scenario, &options, Monitor::none()).unwrap()
}

/// A cell of the sweep that has only this scenario.
fn swept(scenario: &Scenario, column: &str, measure: &str) -> Option<f64> {
    let mut options = SweepOptions::default().vary("proteins.r.count=100");
    options.column = Some(column.to_owned());
    sweep(scenario, &options, Monitor::none()).unwrap().column(measure).unwrap().get(0)
}

/// The channel binds at 10 /ms in the jump, and unbinds at 1 /ms.
fn patch(application: &str, fields: &str) -> Scenario {
    scenario(&format!(r#"application: (concentration: "1 mM", {application}), {fields} {TWO_STATES}"#))
}

fn says(measures: &Measures, words: &str) -> bool {
    measures.warnings.iter().any(|warning| warning.contains(words))
}

#[test]
fn a_plateau_peaks_where_its_stimulus_ends_at_any_tolerance() {
    for (duration, tolerance) in [(1e3, 1e-3), (1e4, 0.1), (1e5, 1e-2), (1e5, 1e-5)] {
        let patch = patch(&format!("duration: {duration}"), "");
        let measures = measured(&patch, "open", Some(tolerance));
        assert_near(measures.pulses[0].peak_time.unwrap(), duration, 1e-6);
        assert_near(measures.pulses[0].decay_time.unwrap(), 1000.0, 0.01);
        assert_near(swept(&patch, "open", "decay_time_us").unwrap(), 1000.0, 0.01);
        assert_eq!(measures.warnings, [""; 0]);
    }
    // Nothing binds, so after an even release the molecules are degraded at 1 /ms.
    let steady = scenario(
        "walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting), presynapse: (uptake: 0),
        degradation: 1e-3, postsynapse: (binding: 0), release: (profile: [(0, 0), (1e5, 1)])",
    );
    let pulse = measured(&steady, "free", None).pulses[0];
    assert_near(pulse.peak_time.unwrap(), 1e5, 1e-9);
    assert_near(pulse.decay_time.unwrap(), 1000.0, 1e-5);
}

#[test]
fn a_recorded_plateau_is_not_overshot_and_is_told() {
    let jump = |time: f64| 100.0 * (-(time - 2e4).max(0.0) / 300.0).exp_m1() * (-(time - 6e4).max(0.0) / 1500.0).exp();
    for (noise, error) in [(0.0, 1e-6), (0.2, 0.004), (2.0, 0.02)] {
        let measures = recorded(jump, noise, 1, &[2e4]);
        assert_near(measures.pulses[0].amplitude.unwrap(), -100.0, error);
        assert_near(measures.pulses[0].rise_time.unwrap(), 300.0 * 9f64.ln(), 0.01 + 8.0 * error);
        assert_near(measures.pulses[0].half_width.unwrap(), 4e4 + 1200.0 * 2f64.ln(), 0.005);
        assert!(says(&measures, "has a plateau"), "{:?}", measures.warnings);
    }
}

#[test]
fn a_small_event_on_a_slow_response_is_not_taken_for_its_peak() {
    let event = |lag: f64, rise: f64, decay: f64| (-lag.max(0.0) / decay).exp() - (-lag.max(0.0) / rise).exp();
    let slow = |time: f64| -150.0 * event(time - 2e4, 4e3, 3e4);
    let alone = recorded(slow, 1.0, 1, &[2e4]).pulses[0];
    let beside = recorded(|time| slow(time) - 45.0 * event(time - 4e4, 200.0, 1500.0), 1.0, 1, &[2e4]).pulses[0];
    assert_near(beside.amplitude.unwrap(), alone.amplitude.unwrap(), 0.03);
    assert_near(beside.rise_time.unwrap(), alone.rise_time.unwrap(), 0.15);
}

#[test]
fn jitter_leaves_the_columns_of_one_synapse_alone() {
    let pair = |cell: &str| measured(&patch("duration: 1000, times: At([0, 3000])", cell), "current_pA", None);
    let (jittered, plain) = (pair("cell: (jitter: 1000),"), pair("cell: (),"));
    assert_eq!((jittered.pulses, jittered.warnings), (plain.pulses, plain.warnings));
}

#[test]
fn the_second_phase_of_a_mixed_current_is_told() {
    let mixed = |reversal: i32| {
        let slow = format!("(scheme: GabaA, count: 100, conductance: 10, reversal: {reversal})");
        patch("duration: 300", "cell: (voltage: -40),").with("proteins.slow", &slow).unwrap()
    };
    for (reversal, is_biphasic) in [(-60, true), (0, false)] {
        assert_eq!(says(&measured(&mixed(reversal), "current_pA", None), "of the other sign"), is_biphasic);
        assert_eq!(swept(&mixed(reversal), "current_pA", "integral").is_none(), is_biphasic);
    }
    let signal = |time: f64| -80.0 * response(time - 2e4, 1000.0) + 25.0 * response(time - 2e4, 8000.0);
    assert!([0.0, 1.0].iter().all(|noise| says(&recorded(signal, *noise, 1, &[2e4]), "a phase of the other sign")));
}

#[test]
fn a_train_that_summates_is_told_and_has_the_ratio_of_its_peaks() {
    // Each release adds 3000 molecules to the vesicle, which loses a tenth of them by the next.
    let train = scenario(&format!("release: (emptying: {}, times: At([0, 100, 200]))", -100.0 / 0.9f64.ln()));
    let measures = measured(&train, "vesicle", None);
    for (name, expected) in [("baseline", 3000.0 * (0.9 + 0.81)), ("summation_ratio", 1.0 + 0.9 + 0.81)] {
        assert_near(measures.table.numbers(name).unwrap()[2], expected, 1e-6);
    }
    assert!(says(&measures, "pulse 3 adds less than"), "{:?}", measures.warnings);
    let signal = |time: f64| (0..4).map(|index| 9.0 * response(time - 2e4 - 1e4 * f64::from(index), 2e4)).sum();
    assert!(says(&recorded(signal, 0.1, 1, &[2e4, 3e4, 4e4, 5e4]), "adds less than"));
}

#[test]
fn a_sweep_has_the_tonic_current_as_its_baseline() {
    // At 25 µM a fifth of the 100 channels are open, each with 10 pS at −70 mV.
    let tonic = patch("duration: 1000", r#"ambient: "25 uM","#);
    assert_near(swept(&tonic, "current_pA", "baseline").unwrap(), -14.0, 1e-6);
}

#[test]
fn the_rise_to_a_later_peak_counts_from_the_baseline_of_its_pulse() {
    let pair = patch("duration: 100, times: At([0, 600])", "");
    let found = peaks(&pair, Monitor::none()).unwrap().columns["open"];
    // In the second jump it relaxes at 11 /ms for 100 µs, from wherever it starts.
    let time = |fraction: f64| -(1.0 + fraction * (-1.1f64).exp_m1()).ln() / 11e-3;
    assert_near(found.peak_time.unwrap(), 700.0, 1e-3);
    assert_near(found.rise_time.unwrap(), time(0.9) - time(0.1), 0.01);
}

fn of_samples(times: &[f64], values: Vec<f64>, at: &[f64], exclude: &[[f64; 2]]) -> Measures {
    let mut options = MeasureOptions::default();
    (options.at, options.exclude) = (at.to_vec(), exclude.to_vec());
    measure_recording(&Data::new("current_pA", times.to_vec(), values), &options, Monitor::none()).unwrap()
}

#[test]
fn a_gap_is_told_where_it_hides_part_of_the_response() {
    let times = even_times(1600, 50.0);
    let clean: Vec<_> = times.iter().map(|time| -100.0 * response(time - 21e3, 2000.0)).collect();
    for noise in [0.0, 3.0] {
        for (at, gap, is_told) in [
            (&[2e4][..], [23e3, 4e4], true),
            (&[2e4], [21_600.0, 25e3], true),
            (&[], [2e4, 23e3], true),
            (&[2e4], [19_900.0, 20_800.0], false),
            (&[2e4], [25e3, 25_300.0], false),
            (&[2e4], [5e4, 6e4], false),
        ] {
            let measures = of_samples(&times, with_noise(&clean, noise, 1), at, &[gap]);
            assert_eq!(says(&measures, "has a gap"), is_told, "{gap:?} in a noise of {noise}");
        }
    }
}

#[test]
fn a_tail_that_the_baseline_is_too_brief_to_show_is_told() {
    let times = even_times(6000, 100.0);
    let signal = |time: &f64| -100.0 * response(time - 2e4, 1000.0) - 1.5 * response(time - 2e4, 1e5).sqrt();
    let clean: Vec<_> = times.iter().map(signal).collect();
    let charge = 100.0 * clean.iter().sum::<f64>();
    let trials = (0..12).map(|seed| of_samples(&times, with_noise(&clean, 1.0, seed), &[2e4], &[]));
    let short: Vec<_> = trials.filter(|trial| trial.pulses[0].integral.unwrap() / charge < 0.8).collect();
    let told = short.iter().filter(|trial| says(trial, "doubtful integral")).count();
    assert!(short.len() >= 5 && told == short.len(), "{told} of {}", short.len());
}

#[test]
fn a_larger_event_on_the_decay_keeps_its_height_and_is_told() {
    let signal = |time: f64| -50.0 * response(time - 21e3, 2000.0) - 60.0 * response(time - 27e3, 1000.0);
    let measures = recorded(signal, 1.0, 1, &[2e4]);
    assert_near(
        measures.pulses[0].amplitude.unwrap(),
        even_times(800, 50.0).into_iter().map(signal).fold(0.0, f64::min),
        0.03,
    );
    assert!(says(&measures, "has two peaks"), "{:?}", measures.warnings);
}
