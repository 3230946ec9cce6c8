//! A poor fit says so and names its cause, and a good one does not.

use crate::{curve, even_times, scenario, with_noise};
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rayon::prelude::*;
use synapse_model::{Monitor, Scenario};
use synapse_studies::{Data, Fit, FitOptions, fit};

/// How the sweeps of a recording are given.
#[derive(Clone, Copy, Debug)]
enum Layout {
    Single,
    Groups,
    Stacked,
}
const LAYOUTS: [Layout; 3] = [Layout::Single, Layout::Groups, Layout::Stacked];

fn times() -> Vec<f64> {
    (0..240).map(|row| f64::from(row) * 50.0).collect()
}

fn start() -> Scenario {
    scenario("release: (delay: 3000)")
}

/// Sweeps whose size scatters by 10 %, with noise of this standard deviation and a lag-one autocorrelation of 0.6.
fn recording(clean: &[f64], deviation: f64, layout: Layout, seed: u64) -> Data {
    let mut white = StandardNormal.sample_iter(rand_pcg::Pcg64Dxsm::seed_from_u64(seed));
    let mut sweep = || -> Vec<f64> {
        let mut draw = || -> f64 { white.next().unwrap() };
        let (size, mut noise) = (1.0 + 0.1 * draw(), draw());
        let sample = |value: &f64| {
            noise = 0.6 * noise + 0.8 * draw();
            clean[0] + size * (value - clean[0]) + deviation * noise
        };
        clean.iter().map(sample).collect()
    };
    let sweeps = [(); 6].map(|()| sweep());
    match layout {
        Layout::Single => Data::new("bound", times(), sweeps[0].clone()),
        Layout::Stacked => Data::new("bound", times().repeat(6), sweeps.concat()),
        Layout::Groups => {
            let mean = (0..clean.len()).map(|row| sweeps.iter().map(|sweep| sweep[row]).sum::<f64>() / 6.0);
            let mut data = Data::new("bound", times(), mean.collect());
            data.groups = sweeps.map(|sweep| (1, sweep)).to_vec();
            data
        }
    }
}

fn fitted(start: &Scenario, data: &Data, options: &FitOptions) -> Fit {
    fit(start, data, options, Monitor::none()).unwrap()
}

fn onset_and_scale() -> FitOptions {
    let mut options = FitOptions::default();
    (options.onset, options.scale) = (true, true);
    options
}

#[test]
fn the_right_model_is_hardly_ever_accused_of_a_misfit_or_an_offset() {
    let (clean, options) = (curve(&start(), "bound", &times()), FitOptions::default().free("release.molecules"));
    for layout in LAYOUTS {
        let is_accused = |seed: &u64| {
            let found = fitted(&start(), &recording(&clean, 20.0, layout, *seed), &options);
            found.lack_of_fit.is_some() || found.warnings.iter().any(|warning| warning.contains("seem"))
        };
        // Three tests at 0.1 % give 0.3 false alarms in 100 fits, and more than two in 0.4 % of such runs.
        let accused = (0..100).into_par_iter().filter(is_accused).count();
        assert!(accused <= 2, "{layout:?}: {accused} of 100");
    }
}

#[test]
fn a_wrong_rise_and_a_wrong_decay_are_told_apart_with_their_direction() {
    let shape = |rise: f64, decay: f64| -> Vec<f64> {
        let since = times().into_iter().map(|time| (time - 3000.0).max(0.0));
        since.map(|since| 200.0 * ((-since / decay).exp() - (-since / rise).exp())).collect()
    };
    // The model is close to a rise of 100 µs and a decay of 1 ms.
    for (clean, start, expected) in [
        (shape(100.0, 2500.0), start(), "decays faster than the data"),
        (shape(100.0, 400.0), start(), "decays more slowly than the data"),
        (shape(5.0, 1000.0), start().with("release.emptying", "200").unwrap(), "rises more slowly than the data"),
    ] {
        for layout in LAYOUTS {
            let warnings = fitted(&start, &recording(&clean, 1.0, layout, 1), &onset_and_scale()).warnings.concat();
            assert!(warnings.contains(expected) && !warnings.contains("offset"), "{layout:?}, {expected}: {warnings}");
        }
    }
}

#[test]
fn an_offset_the_opposite_sign_and_the_wrong_size_are_each_named() {
    let clean = curve(&start(), "bound", &times());
    for (factor, offset, expected) in [
        (1.0, 10.0, "an offset of about"),
        (1.0, -900.0, "an offset of about -900"),
        (-1.0, 0.0, "opposite sign"),
        (-1.0, 300.0, "opposite sign"),
        (3.0, 0.0, "The size of the response does not fit"),
    ] {
        let changed: Vec<_> = clean.iter().map(|value| factor * value + offset).collect();
        let mut options = FitOptions::default();
        options.onset = true;
        for layout in LAYOUTS {
            let warnings = fitted(&start(), &recording(&changed, 1.0, layout, 2), &options).warnings.concat();
            assert!(warnings.contains(expected), "{layout:?}, {expected}: {warnings}");
            assert_eq!(
                (warnings.contains("offset"), warnings.contains("sign")),
                (offset != 0.0, factor < 0.0),
                "{warnings}"
            );
        }
    }
}

#[test]
fn a_train_that_depresses_under_a_model_that_does_not_is_named() {
    let train = |plasticity: &str| scenario(&format!("release: (times: At([2000, 5500, 9000]), {plasticity})"));
    let clean = curve(&train("plasticity: (fraction: 0.5, recovery: 800000)"), "bound", &times());
    let warnings = fitted(&train(""), &recording(&clean, 1.0, Layout::Groups, 3), &onset_and_scale()).warnings.concat();
    assert!(warnings.contains("responses of the train differ in size"), "{warnings}");
}

#[test]
fn a_scale_does_not_magnify_a_model_that_is_below_its_tolerance() {
    // Twenty-five time constants after the release, less than 1e-9 of the molecules are bound.
    let late: Vec<_> = times().iter().map(|time| time + 30_000.0).collect();
    let data = Data::new("bound", late, curve(&scenario(""), "bound", &times()));
    let mut options = FitOptions::default().free("postsynapse.unbinding");
    (options.scale, options.max_iterations) = (true, Some(0));
    let found = fitted(&scenario(""), &data, &options);
    assert!(!found.converged && found.parameters[1].value == 0.0, "{:?}", found.parameters);
    assert!(found.warnings.concat().contains("counts as zero"), "{:?}", found.warnings);
}

#[test]
fn an_earlier_event_in_a_single_trace_is_a_misfit_and_no_noise() {
    let times = even_times(400, 100.0);
    let slow = start().with("release.emptying", "2 ms").unwrap();
    let event = |delay: &str| curve(&slow.clone().with("release.delay", delay).unwrap(), "bound", &times);
    let both: Vec<_> = event("5 ms").iter().zip(event("25 ms")).map(|(early, late)| early + 1.3 * late).collect();
    let peak = both.iter().copied().fold(0.0, f64::max);
    let mut options = onset_and_scale();
    options.baseline = true;
    for seed in 0..5 {
        let data = Data::new("bound", times.clone(), with_noise(&both, peak / 50.0, seed));
        let found = fitted(&slow, &data, &options);
        assert!(found.lack_of_fit.is_some(), "{seed}: {:?}", found.warnings);
    }
}

#[test]
fn an_interval_ends_at_the_limit_of_its_number() {
    let train = crate::scenario(r#"release: (times: At([0, 3000]), plasticity: (fraction: 0.97, recovery: "800 ms"))"#);
    let times = crate::even_times(120, 50.0);
    let data = Data::new("bound", times.clone(), crate::with_noise(&curve(&train, "bound", &times), 60.0, 3));
    let found = fitted(&train, &data, &crate::freeing("release.plasticity.fraction"));
    let estimate = &found.parameters[0];
    assert!(estimate.value + 1.96 * estimate.standard_error.unwrap() > 1.0, "{estimate:?}");
    assert_eq!(estimate.interval.unwrap()[1], 1.0);
}
