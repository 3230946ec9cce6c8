//! Instants, faces, trains and refusals.

use crate::support::{assert_close, column, scenario, solved};
use std::f64::consts::PI;
use std::ops::ControlFlow;
use synapse_green::{Options, Response, final_shares, solve};
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Error, Monitor, ReleaseTimes, Scenario, Times};

fn refusal(ron: &str, options: Options) -> Error {
    solve(&scenario(ron), &options, Monitor::none()).unwrap_err()
}

#[test]
fn a_row_at_a_release_shows_the_state_just_after_it() {
    let late = scenario("(release: (times: At([5, 5, 1e9])), times: At([0, 5, 1e9]), probe: (0.01, 0.075, 0.075))");
    assert_eq!(column(&late, "free"), [0.0, 6000.0, 3000.0]);
    assert_eq!(column(&late, "bound"), [0.0; 3]);
    assert_eq!(column(&late, "concentration_mM"), [0.0; 3]);
}

#[test]
fn an_absorbing_wall_takes_a_release_on_it_at_once() {
    let edge =
        scenario("(walls: (y_low: Absorbing, z_high: Absorbing), release: (at: (0.02, 0, 0.15)), times: At([0, 9]))");
    assert_eq!([column(&edge, "y_low"), column(&edge, "z_high")], [[1500.0; 2]; 2]);
    assert_eq!([column(&edge, "free"), column(&edge, "bound")], [[0.0; 2]; 2]);
}

#[test]
fn a_release_deep_in_an_open_corner_is_shared_by_its_angle() {
    for depth in [1e-15, 1e-40, 1e-200] {
        let mut corner = scenario("(walls: (y_low: Absorbing, z_low: Absorbing), times: At([1]))");
        corner.release.at = [0.01, depth, depth * 3f64.sqrt()].into();
        assert_close(column(&corner, "y_low")[0], 2000.0, 3e-6);
    }
}

#[test]
fn an_instant_after_a_point_release_the_probe_reads_the_gaussian_of_free_space() {
    let mut point = scenario("(probe: (0.00257, 0.075, 0.075), release: (times: At([1])))");
    for lag in [f64::EPSILON, 2f64.powi(-20)] {
        point.times = Times::At(vec![1.0 + lag]);
        let gaussian = 3000.0 / (4.0 * PI * point.diffusion * lag).powf(1.5) / MILLIMOLAR;
        assert_close(column(&point, "concentration_mM")[0], gaussian, 1e-8 * gaussian);
    }
}

#[test]
fn a_probe_in_a_release_box_starts_at_its_concentration_and_on_its_face_at_half() {
    let full = 3000.0 / (0.01 * 0.05 * 1e-6) / MILLIMOLAR;
    for (x, share) in [(0.012, 1.0), (0.015, 0.5), (0.016, 0.0)] {
        let mut sheet =
            scenario("(release: (at: (0.01, 0.075, 1e-6), extent: (0.01, 0.05, 1e-6)), times: At([0, 1e-12]))");
        sheet.probe = Some([x, 0.08, 1e-6]);
        column(&sheet, "concentration_mM").iter().for_each(|&found| assert_close(found, share * full, 1e-8 * full));
    }
}

#[test]
fn an_infinite_concentration_is_refused() {
    for ron in [
        "(probe: (0.00257, 0.075, 0.075))",
        "(probe: (0.00257, 0.07, 0.075), release: (extent: (0, 0.1, 0.1)))",
        "(probe: (0.02, 0.075, 0.075), release: (at: (0.02, 0.075, 0.075)), times: At([100]))",
    ] {
        let error = refusal(ron, Options::default());
        assert!(error.field() == Some("probe") && error.to_string().contains("infinite"), "{error}");
    }
}

#[test]
fn receptors_that_fill_up_are_refused_by_name() {
    for (setting, field) in [("saturable: true", "saturable"), ("scheme: Ampa", "scheme")] {
        let error = refusal(&format!("(postsynapse: (receptors: ({setting})))"), Options::default());
        assert_eq!(error.field().unwrap(), format!("postsynapse.receptors.{field}"));
    }
}

#[test]
fn a_tolerance_out_of_reach_is_answered_with_one_that_works() {
    let message = refusal("()", Options::default().tolerance(1e-17)).to_string();
    let offered = message.rsplit("--tolerance ").next().unwrap().parse().unwrap();
    assert!(
        offered < 1e-12 && solve(&Scenario::default(), &Options::default().tolerance(offered), Monitor::none()).is_ok()
    );
    for tolerance in [0.0, -1.0, 1.0, f64::NAN] {
        assert_eq!(refusal("()", Options::default().tolerance(tolerance)).field(), Some("--tolerance"));
    }
}

#[test]
fn a_curve_refuses_unknown_columns_and_unsorted_times() {
    let response = Response::new(&Scenario::default(), &Options::default(), 1.0).unwrap();
    assert!(response.curve("bond", &[1.0]).unwrap_err().to_string().contains("`bound`"));
    assert!(response.curve("bound", &[2.0, 1.0]).is_err() && response.curve("bound", &[f64::NAN]).is_err());
}

#[test]
fn the_monitor_can_cancel() {
    let outcome = solve(&Scenario::default(), &Options::default(), Monitor::new(&|_| ControlFlow::Break(())));
    assert_eq!(outcome, Err(Error::Cancelled));
}

#[test]
fn a_closed_cleft_ends_at_the_equilibrium_share() {
    let shares = final_shares(&synapse_cases::case("closed").scenario).unwrap();
    assert_eq!(shares[1].0, "bound");
    assert_close(shares[1].1, 1.5e-5 / (1.5e-5 + 0.02 * 8.5e-3), 1e-14);
}

#[test]
fn a_long_train_is_the_sum_of_its_releases_and_needs_few_terms() {
    let spikes: Vec<_> = (0..929).map(|spike| 700.0 * f64::from(spike) + 300.0 * f64::from(spike).sin()).collect();
    let mut train = scenario("(times: Linear(from: 0, to: 650000, points: 10000))");
    train.release.times = ReleaseTimes::At(spikes.clone());
    let solution = solved(&train);
    assert!(solution.work.terms < 300, "{:?}", solution.work);

    let single = Response::new(&Scenario::default(), &Options::default().tolerance(1e-12), 0.0).unwrap();
    for (row, time) in train.times.values().unwrap().into_iter().enumerate().step_by(1111) {
        let lags: Vec<_> = spikes.iter().rev().map(|spike| time - spike).collect();
        for name in ["bound", "y_low"] {
            let sum = single.curve(name, &lags).unwrap().iter().sum();
            assert_close(solution.table.numbers(name).unwrap()[row], sum, 3e-6);
        }
    }
}

#[test]
fn the_work_stays_small_and_follows_the_tolerance() {
    let work = |ron: &str, tolerance| {
        let work = solve(&scenario(ron), &Options::default().tolerance(tolerance), Monitor::none()).unwrap().work;
        work.lateral_roots + work.slab_roots
    };
    assert!(work("()", 1e-9) < 500 && work("()", 1e-4) < work("()", 1e-9) * 2 / 3);
    assert!(work("(cleft: (y: 100, z: 100), release: (at: (0.01, 0.1, 50)))", 1e-9) < 2500);
}
