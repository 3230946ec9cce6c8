//! The series against Laplace inversion.

use crate::laplace;
use crate::random::{self, WIDE};
use crate::support::{deviation, scenario, solved};
use synapse_green::{Options, solve};
use synapse_model::Monitor;

#[test]
fn the_second_method_meets_the_reference_cases() {
    for name in ["four-different-walls", "degradation", "wide-irreversible", "sticky-slab-reversible"] {
        let case = synapse_cases::case(name);
        let (error, place) = deviation(&case.scenario, &laplace::solve(&case.scenario), &case.expected);
        assert!(error < 1e-10, "{name}: {place}");
    }
}

#[test]
fn random_scenarios_are_within_the_tolerance() {
    let (mut worst, mut failures) = (0.0_f64, Vec::new());
    for seed in random::seeds(24) {
        let scenario = random::scenario(seed, &WIDE);
        match solve(&scenario, &Options::default(), Monitor::none()) {
            Ok(solution) => {
                let (error, place) = deviation(&scenario, &solution.table, &laplace::solve(&scenario));
                worst = worst.max(error);
                failures.extend((error > 1e-9).then(|| format!("seed {seed}: {error:.1e} in {place}")));
            }
            Err(error) => failures.push(format!("seed {seed}: {error}")),
        }
    }
    println!("the largest difference is {worst:.1e}");
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn hard_cases_are_within_the_tolerance() {
    let closed = "presynapse: (uptake: 0), walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting)";
    let absorbing_pole = 3.3e-4 * (std::f64::consts::PI / 0.04).powi(2);
    let reflecting_pole = 4.0 * absorbing_pole;
    for fields in [
        format!("{closed}, postsynapse: (binding: 10, unbinding: {absorbing_pole})"),
        format!("{closed}, postsynapse: (binding: 1e-14, unbinding: {reflecting_pole})"),
        format!("{closed}, postsynapse: (binding: 1e-30, unbinding: {reflecting_pole})"),
        "release: (at: (0.02, 0, 0)), probe: (0.02, 1e-5, 0), walls: (y_low: Uptake(0.1), z_low: Uptake(1))".into(),
        "release: (at: (0.02, 1e-9, 3e-9)), walls: (y_low: Absorbing, z_low: Absorbing)".into(),
        "release: (at: (0.01, 0.075, 0.075), extent: (0.02, 0, 0)), probe: (0.02, 0.075, 0.075)".into(),
        "cleft: (x: 50, y: 80, z: 0.01), release: (at: (49.999, 1, 0)), probe: (50, 1, 0)".into(),
        "cleft: (y: 0.01, z: 0.01), presynapse: (uptake: 1e5), release: (molecules: 1e6), probe: (0, 0.005, 0.005)"
            .into(),
        "postsynapse: (binding: 1e5, unbinding: 1), release: (molecules: 1e6), probe: (0.02, 0.075, 0.075)".into(),
    ] {
        let scenario = scenario(&format!("({fields}, times: At([0.01, 0.5, 300]))"));
        let (error, place) = deviation(&scenario, &solved(&scenario).table, &laplace::solve(&scenario));
        assert!(error < 1e-9, "{fields}: {place}");
    }
}
