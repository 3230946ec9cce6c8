use crate::{assert_near, curve, scenario};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Dxsm;
use synapse_model::{Monitor, Scenario};
use synapse_studies::{Data, MeasureOptions, Measures, PulseMeasures, measure, measure_recording};

fn solved(scenario: &Scenario, column: &str) -> Vec<PulseMeasures> {
    let mut options = MeasureOptions::default();
    options.column = Some(column.to_owned());
    measure(scenario, &options, Monitor::none()).unwrap().pulses
}

fn cells(pulse: &PulseMeasures) -> [f64; 6] {
    [pulse.amplitude, pulse.peak_time, pulse.rise_time, pulse.decay_time, pulse.half_width, pulse.integral]
        .map(Option::unwrap)
}

/// 4 (u − u²) with u = exp(−t / τ), which peaks at 1.
pub fn response(lag: f64, tau: f64) -> f64 {
    let u = (-lag.max(0.0) / tau).exp();
    4.0 * (u - u * u)
}

/// Its measures: it is at the fraction s of its peak where u = (1 ± √(1 − s)) / 2.
fn closed_form(amplitude: f64, tau: f64) -> [f64; 6] {
    let time = |fraction: f64, side: f64| -tau * ((1.0 + side * (1.0 - fraction).sqrt()) / 2.0).ln();
    let (peak, rise, width) = (time(1.0, 0.0), time(0.9, 1.0) - time(0.1, 1.0), time(0.5, -1.0) - time(0.5, 1.0));
    [amplitude, peak, rise, time((-1f64).exp(), -1.0) - peak, width, 2.0 * amplitude * tau]
}

#[test]
fn each_pulse_of_a_closed_form_has_its_measures() {
    // A vesicle that empties at twice the rate of degradation leaves this response free.
    let closed = "walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting),
        presynapse: (uptake: 0), degradation: 1e-3";
    let trace = r#"proteins: [(name: "trace", scheme: Glt1, count: 1, speed: 1e-6)]"#;
    for (count, proteins, tolerance) in [(2, "", 2e-5), (25, "", 1e-3), (2, trace, 3e-3)] {
        let release = format!("release: (emptying: 500, delay: 70, times: Regular(period: 1e5, count: {count}))");
        let pulses = solved(&scenario(&format!("{closed}, postsynapse: (binding: 0), {release}, {proteins}")), "free");
        assert_eq!((pulses.len(), pulses[1].time), (count, 100_070.0));
        for pulse in &pulses {
            let pairs = cells(pulse).into_iter().zip(closed_form(1500.0, 1000.0));
            pairs.for_each(|(found, expected)| assert_near(found, expected, tolerance));
            assert_near(pulse.ratio.unwrap(), 1.0, tolerance);
        }
    }
}

#[test]
fn a_pulse_counts_from_the_tail_of_the_one_before_and_ends_with_the_next() {
    let pulses = solved(&scenario("release: (emptying: 100, times: At([0, 50]))"), "vesicle");
    let left = 3000.0 * (-0.5f64).exp();
    assert_eq!([pulses[0].decay_time, pulses[0].half_width], [None; 2]);
    assert_near(pulses[0].integral.unwrap(), 100.0 * (3000.0 - left), 1e-5);
    assert_near(pulses[1].baseline, left, 1e-8);
    assert_near(pulses[1].ratio.unwrap(), 1.0, 1e-8);
    let until = |height: f64| 100.0 * ((3000.0 + left) / (left + height)).ln();
    assert_near(pulses[1].decay_time.unwrap(), until(3000.0 / 1f64.exp()), 1e-6);
    assert_near(pulses[1].integral.unwrap(), 100.0 * 3000.0 - left * until(0.0), 1e-4);
}

#[test]
fn a_column_that_falls_from_its_rest_mirrors_one_that_rises() {
    let synapse = scenario(&format!("cleft: (radius: 0.16), walls: (rim: Absorbing), cell: (), {TWO_STATES}"));
    let (resting, open) = (solved(&synapse, "r_state_R")[0], solved(&synapse, "open")[0]);
    assert_near(resting.baseline, 100.0, 1e-9);
    for ((found, expected), sign) in cells(&resting).into_iter().zip(cells(&open)).zip([-1.0, 1.0, 1.0, 1.0, 1.0, -1.0])
    {
        assert_near(found, sign * expected, 2e-3);
    }
}

#[test]
fn the_charge_includes_a_slow_tail() {
    let times: Vec<_> = (0..4000).map(|row| 0.01 * 10f64.powf(f64::from(row) / 400.0)).collect();
    let hippocampus = Scenario::from_ron(synapse_model::Preset::named("hippocampus").unwrap().text).unwrap();
    let endless = scenario("cleft: (radius: 0.16), neuropil: ()");
    for (synapse, column, tolerance) in [(hippocampus, "current_pA", 3e-3), (endless, "bound", 0.015)] {
        let area = synapse_studies::SampledShape::of(&times, &curve(&synapse, column, &times)).integral.unwrap();
        assert_near(solved(&synapse, column)[0].integral.unwrap(), area, tolerance);
    }
}

/// 100 ms at 20 kHz on a holding current of −40 pA, with white noise.
pub fn recorded(signal: impl Fn(f64) -> f64, noise: f64, seed: u64, at: &[f64]) -> Measures {
    let (times, mut rng): (Vec<_>, _) =
        ((0..2000).map(|row| 50.0 * f64::from(row)).collect(), Pcg64Dxsm::seed_from_u64(seed));
    let values = times.iter().map(|time| signal(*time) - 40.0 + noise * rng.sample::<f64, _>(StandardNormal)).collect();
    let mut options = MeasureOptions::default();
    options.at = at.to_vec();
    measure_recording(&Data::new("current_pA", times, values), &options, Monitor::none()).unwrap()
}

#[test]
fn noise_does_not_bias_the_measures_of_a_recording() {
    // At this noise the largest sample is a fifth too large, and the first below 1/e comes a fifth too early.
    for (amplitude, tau) in [(-50.0, 2000.0), (50.0, 8000.0)] {
        let trial = |seed| recorded(|time| amplitude * response(time - 2e4, tau), 5.0, seed, &[2e4]);
        let trials: Vec<_> = (0..40).map(trial).collect();
        for trial in trials.iter().filter(|trial| !trial.warnings.is_empty()) {
            // The only warning is that of an integral which is indeed off.
            let error = trial.pulses[0].integral.unwrap() / closed_form(amplitude, tau)[5] - 1.0;
            let is_right = trial.warnings.iter().all(|warning| warning.contains("integral")) && error.abs() > 0.1;
            assert!(is_right, "{error}: {:?}", trial.warnings);
        }
        for (index, expected) in closed_form(amplitude, tau).into_iter().enumerate() {
            let errors: Vec<_> = trials.iter().map(|trial| cells(&trial.pulses[0])[index] / expected - 1.0).collect();
            let bias = errors.iter().sum::<f64>() / 40.0;
            let spread = (errors.iter().map(|error| (error - bias).powi(2)).sum::<f64>() / 39.0).sqrt();
            assert!(spread < 0.2 && bias.abs() < 0.01 + 4.0 * spread / 40f64.sqrt(), "{index}: {bias} ± {spread}");
        }
    }
}

#[test]
fn artefacts_and_later_events_stay_out_of_a_recorded_train() {
    // Each artefact begins a sample before its stated time, and has a tail that is larger than the second response.
    let artefact = |lag: f64| match lag {
        ..-50.0 => 0.0,
        ..50.0 => 1500.0,
        _ => -600.0 * (-lag / 250.0).exp(),
    };
    let evoked = |lag: f64, size: f64| artefact(lag) - size * response(lag - 4000.0, 2000.0);
    let signal =
        |time: f64| evoked(time - 1e4, 200.0) + evoked(time - 4e4, 50.0) + evoked(time - 9e4, 0.0).min(0.0) / 20.0;
    let measures = recorded(signal, 1.0, 1, &[1e4, 4e4]);
    for (pulse, amplitude) in measures.pulses.iter().zip([-200.0, -50.0]) {
        let mut expected = closed_form(amplitude, 2000.0);
        expected[1] += 4000.0;
        cells(pulse).into_iter().zip(expected).for_each(|(found, expected)| assert_near(found, expected, 0.06));
        assert_near(pulse.baseline, -40.0, 0.02);
    }
    assert_eq!(measures.warnings, [""; 0]);
}

#[test]
fn without_stimuli_the_largest_response_is_measured_from_its_foot() {
    let signal = |time: f64| -20.0 * response(time - 1e4, 2000.0) - 80.0 * response(time - 5e4, 2000.0);
    for (noise, tolerance) in [(0.0, 0.01), (1.0, 0.03)] {
        let pulse = recorded(signal, noise, 2, &[]).pulses[0];
        assert_near(pulse.time, 5e4, tolerance);
        assert_near(pulse.amplitude.unwrap(), -80.0, tolerance);
    }
}

#[test]
fn a_doubtful_recording_says_why() {
    let warnings = |signal: &dyn Fn(f64) -> f64, noise| recorded(signal, noise, 3, &[2e4]).warnings.join("\n");
    let test_pulse = |time: f64| 300.0 * (response(time - 6e4, 500.0) - 1.1 * response(time - 2e4, 500.0));
    assert!(recorded(test_pulse, 1.0, 3, &[]).warnings.join("").contains("as in a test pulse"));
    assert!(warnings(&|_| 0.0, 2.0).contains("does not stand clear of the noise"));
    assert!(warnings(&|time| 50.0 * response(time - 2e4, 5e4), 1.0).contains("has not decayed"));
    assert!(warnings(&|time| 50.0 * response(time - 2e4, 100.0), 0.0).contains("within about one sample"));
}

pub const TWO_STATES: &str = r#"proteins: [(name: "r", count: 100, conductance: 10, reversal: 0, scheme: Custom(
    states: [(name: "R", holds: 0), (name: "O", holds: 1, open: true)],
    steps: [(from: "R", to: "O", forward: "10 /mM/ms", backward: "1 /ms")]))]"#;

#[test]
fn a_jump_on_ambient_transmitter_relaxes_at_the_rates_of_its_scheme() {
    let patch =
        format!(r#"ambient: "25 uM", application: (concentration: "0.4 mM", duration: 1000), cell: (), {TWO_STATES}"#);
    let pulse = solved(&scenario(&patch), "open")[0];
    // It binds at 0.25 /ms at rest and at 4 /ms in the jump, and unbinds at 1 /ms.
    assert_near(pulse.baseline, 20.0, 1e-6);
    assert_near(pulse.amplitude.unwrap(), 60.0 * (1.0 - (-5f64).exp()), 1e-3);
    assert_near(pulse.peak_time.unwrap(), 1000.0, 1e-3);
    assert_near(pulse.decay_time.unwrap(), 800.0, 2e-3);
}

#[test]
fn a_jittered_response_at_time_0_keeps_its_early_part_and_its_charge() {
    let synapse = |delay: u32| {
        let cleft = "cleft: (radius: 0.16), walls: (rim: Absorbing)";
        scenario(&format!("{cleft}, cell: (jitter: 300), release: (delay: {delay}), {TWO_STATES}"))
    };
    let (at_once, later) = (solved(&synapse(0), "recorded_pA")[0], solved(&synapse(5000), "recorded_pA")[0]);
    cells(&at_once).into_iter().zip(cells(&later)).for_each(|(found, expected)| assert_near(found, expected, 3e-3));
    assert_near(at_once.integral.unwrap(), solved(&synapse(0), "current_pA")[0].integral.unwrap(), 5e-3);
}

#[test]
fn pulses_that_jitter_merges_have_no_measures_and_say_why() {
    let pair = |jitter: u32, interval: u32| {
        let cleft = "cleft: (radius: 0.16), walls: (rim: Absorbing)";
        let pair = scenario(&format!(
            "{cleft}, cell: (jitter: {jitter}), release: (times: At([0, {interval}])), {TWO_STATES}"
        ));
        let mut options = synapse_studies::SweepOptions::default().vary("cleft.x=0.02");
        options.column = Some("recorded_pA".to_owned());
        let swept = synapse_studies::sweep(&pair, &options, Monitor::none()).unwrap();
        let measures = measure(&pair, &MeasureOptions::default(), Monitor::none()).unwrap();
        (measures.pulses[1].ratio, swept.column("paired_pulse_ratio").unwrap().get(0), measures.warnings.join("\n"))
    };
    for (jitter, interval) in [(2000, 5000), (1000, 4500), (1000, 5500)] {
        let (ratio, swept, warnings) = pair(jitter, interval);
        assert!(ratio.is_none() && swept.is_none() && warnings.contains("cannot be told"), "{interval}: {ratio:?}");
    }
    let (ratio, _, warnings) = pair(1000, 8000);
    assert!(ratio.is_some() && warnings.contains("too small an amplitude"), "{ratio:?}, {warnings}");
    let (ratio, swept, warnings) = pair(1000, 30_000);
    assert!((ratio.unwrap() - 1.0).abs() < 0.01 && swept.is_some() && warnings.is_empty(), "{warnings}");
}

#[test]
fn the_area_of_a_small_potential_is_the_charge_times_the_resistance_however_slow_the_membrane() {
    let cell = r#"cell: (clamp: Current, capacitance: "10 nF", resistance: "150 MOhm")"#;
    let synapse =
        |cell: &str| scenario(&format!("cleft: (radius: 0.16), walls: (rim: Absorbing), {cell}, {TWO_STATES}"));
    let charge = solved(&synapse("cell: ()"), "current_pA")[0].integral.unwrap();
    assert_near(solved(&synapse(cell), "psp_mV")[0].integral.unwrap(), -0.15 * charge, 0.01);
}

#[test]
fn the_first_clear_response_is_measured_and_a_larger_later_one_is_told() {
    let pair =
        |later: f64| move |time: f64| -20.0 * response(time - 21e3, 2000.0) + later * response(time - 7e4, 2000.0);
    for seed in 0..20 {
        let measures = recorded(pair(-50.0), 1.0, seed, &[2e4]);
        assert_near(measures.pulses[0].amplitude.unwrap(), -20.0, 0.1);
        assert!(measures.warnings.join("").contains("a larger one follows"));
    }
    assert!(recorded(pair(50.0), 1.0, 1, &[2e4]).warnings.join("").contains("of the other sign"));
}

#[test]
fn a_response_that_begins_within_its_baseline_is_told() {
    let is_told = |at: f64, noise: f64| {
        recorded(|time| -50.0 * response(time - 2e4, 4000.0), noise, 1, &[at]).warnings.join("").contains("not flat")
    };
    assert_eq!(
        [is_told(20_800.0, 0.0), is_told(20_800.0, 2.0), is_told(2e4, 0.0), is_told(2e4, 2.0)],
        [true, true, false, false]
    );
}

#[test]
fn a_charge_that_loses_a_slow_tail_in_the_noise_is_told() {
    let signal = |time: f64| -50.0 * response(time - 2e4, 1000.0) - 3.0 * response(time - 2e4, 3e4).sqrt();
    let charge: f64 = (0..2000).map(|row| 50.0 * signal(50.0 * f64::from(row))).sum();
    let trials = (0..30).map(|seed| recorded(signal, 3.0, seed, &[2e4]));
    let short: Vec<_> = trials.filter(|trial| trial.pulses[0].integral.unwrap() / charge < 0.6).collect();
    let told = short.iter().filter(|trial| trial.warnings.join("").contains("doubtful integral")).count();
    assert!(short.len() >= 3 && 10 * told >= 8 * short.len(), "{told} of {}", short.len());
}
