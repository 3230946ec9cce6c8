use crate::{assert_near, curve, scenario};
use std::f64::consts::PI;
use synapse_brownian::Engine;
use synapse_model::{Monitor, Scenario};
use synapse_studies::{LinkOptions, LinkPoint, link};

fn rate(scenario: &Scenario, period: f64, sample_at: Option<f64>, bits: Option<u64>) -> LinkPoint {
    let mut options = LinkOptions::default();
    (options.periods, options.sample_at) = (vec![period], sample_at);
    (options.simulate, options.bits) = (bits.map(|_| Engine::Leap), bits);
    link(scenario, &options, Monitor::none()).unwrap().points.remove(0)
}

#[test]
fn the_default_synapse_has_the_independently_computed_rates() {
    for (period, threshold, errors, bits) in
        [(500.0, 355, 0.199143, 0.435361), (1000.0, 205, 0.0505325, 0.849349), (2000.0, 124, 6.347e-10, 1.0)]
    {
        let point = rate(&scenario(""), period, Some(300.0), None);
        assert_eq!(point.threshold, threshold);
        assert_near(point.bit_error_rate, errors, 1e-4);
        assert_near(point.mutual_information_bits, bits, 2e-6);
    }
}

#[test]
fn without_interference_only_a_release_that_binds_nothing_is_misread() {
    let point = rate(&scenario("release: (molecules: 10)"), 1e6, Some(300.0), None);
    let missed = (1.0 - 196.4369498374 / 3000.0f64).powi(10);
    let entropy = |chance: f64| -chance * chance.log2() - (1.0 - chance) * (1.0 - chance).log2();
    assert_eq!(point.threshold, 1);
    assert_near(point.bit_error_rate, missed / 2.0, 1e-8);
    assert_near(point.mutual_information_bits, entropy((1.0 - missed) / 2.0) - entropy(missed) / 2.0, 1e-8);
    assert_near(point.recycled_per_bit, 258.1517221402 / 300.0 / 2.0, 1e-8);
}

#[test]
fn the_interference_is_what_a_full_train_adds() {
    let train = curve(&scenario("release: (times: Regular(period: 500, count: 100))"), "bound", &[300.0, 49_800.0]);
    assert_near(
        rate(&scenario(""), 500.0, Some(300.0), None).interference_ratio.unwrap(),
        train[1] / train[0] - 1.0,
        1e-7,
    );
}

#[test]
fn no_instant_on_a_grid_beats_the_one_that_is_found() {
    let synapse = scenario("release: (molecules: 500)");
    let best = rate(&synapse, 1500.0, None, None).bit_error_rate;
    assert!(
        (1..=30)
            .all(|index| rate(&synapse, 1500.0, Some(50.0 * f64::from(index)), None).bit_error_rate
                >= best * (1.0 - 1e-9))
    );
}

#[test]
fn simulated_bits_agree_with_the_exact_law() {
    let synapse = scenario("release: (molecules: 150), simulation: (seed: 1)");
    let (exact, simulated) =
        (rate(&synapse, 1000.0, Some(300.0), None), rate(&synapse, 1000.0, Some(300.0), Some(20_000)));
    assert!(
        (simulated.bit_error_rate - exact.bit_error_rate).abs() < 3.5 * simulated.bit_error_rate_sem.unwrap(),
        "{simulated:?}"
    );
    assert!(
        (simulated.mutual_information_bits - exact.mutual_information_bits).abs()
            < 3.5 * simulated.mutual_information_bits_sem.unwrap(),
        "{simulated:?}"
    );
    assert!(simulated.bit_error_rate_sem.unwrap() < 0.03 * exact.bit_error_rate);
}

#[test]
fn a_nonlinear_channel_needs_simulation_and_then_meets_its_linear_limit() {
    let linear = scenario("release: (molecules: 150), simulation: (seed: 2)");
    // Resources that are back at once change nothing, but take the path of a pilot run.
    let plastic = linear.clone().with("release.plasticity", "(recovery: 0)").unwrap();
    let refusal = link(&plastic, &LinkOptions::for_periods("1 ms").unwrap(), Monitor::none()).unwrap_err();
    assert!(refusal.to_string().contains("--simulate"));
    let (exact, simulated) =
        (rate(&linear, 1000.0, Some(300.0), None), rate(&plastic, 1000.0, Some(300.0), Some(8000)));
    assert!(simulated.threshold.abs_diff(exact.threshold) <= 1);
    assert!(
        (simulated.bit_error_rate - exact.bit_error_rate).abs() < 3.5 * simulated.bit_error_rate_sem.unwrap(),
        "{simulated:?}"
    );
}

#[test]
fn a_link_without_errors_carries_a_whole_bit() {
    let simulated = rate(&scenario("release: (molecules: 500), simulation: (seed: 1)"), 1e4, Some(300.0), Some(300));
    assert_eq!(simulated.bit_error_rate, 0.0);
    assert_near(simulated.mutual_information_bits, 1.0, 1e-12);
}

#[test]
fn receptors_that_never_let_go_are_refused_however_few() {
    let mut options = LinkOptions::for_periods("1 ms").unwrap();
    options.simulate = Some(Engine::Leap);
    for count in [2, 5] {
        let synapse = scenario(&format!("postsynapse: (unbinding: 0, receptors: (count: {count}, saturable: true))"));
        assert!(link(&synapse, &options, Monitor::none()).unwrap_err().to_string().contains("never clears"));
    }
}

const NEUROPIL: &str = "cleft: (radius: 0.16), presynapse: (uptake: 0)";

fn assert_agree(exact: &LinkPoint, simulated: &LinkPoint) {
    let errors = (simulated.bit_error_rate - exact.bit_error_rate) / simulated.bit_error_rate_sem.unwrap();
    let bits = (simulated.mutual_information_bits - exact.mutual_information_bits)
        / simulated.mutual_information_bits_sem.unwrap();
    assert!(errors.abs() < 3.5 && bits.abs() < 3.5, "{exact:?}\n{simulated:?}");
}

fn by_events(scenario: &Scenario, period: f64, sample_at: f64, bits: u64) -> LinkPoint {
    let mut options = LinkOptions::default();
    (options.periods, options.sample_at) = (vec![period], Some(sample_at));
    (options.simulate, options.bits) = (Some(Engine::Events), Some(bits));
    link(&scenario.clone().with("simulation.seed", "1").unwrap(), &options, Monitor::none()).unwrap().points.remove(0)
}

#[test]
fn a_delay_moves_the_best_instant_and_nothing_else() {
    let (prompt, delayed) = (scenario("release: (molecules: 500)"), scenario("release: (molecules: 500, delay: 400)"));
    assert_near(
        rate(&delayed, 1500.0, Some(700.0), None).bit_error_rate,
        rate(&prompt, 1500.0, Some(300.0), None).bit_error_rate,
        1e-7,
    );
    assert_near(
        rate(&delayed, 1500.0, None, None).sample_at_us - 400.0,
        rate(&prompt, 1500.0, None, None).sample_at_us,
        1e-2,
    );
}

#[test]
fn a_slow_pore_interferes_for_as_long_as_it_empties() {
    let release = "molecules: 300, emptying: 3e4";
    let train = curve(
        &scenario(&format!("release: ({release}, times: Regular(period: 1e4, count: 99))")),
        "bound",
        &[5e3, 985e3],
    );
    let point = rate(&scenario(&format!("release: ({release})")), 1e4, Some(5e3), None);
    assert_near(point.interference_ratio.unwrap(), train[1] / train[0] - 1.0, 1e-6);
}

#[test]
fn without_uptake_the_endless_tail_of_a_neighbour_adds_up_to_its_steady_state() {
    let alone = scenario(&format!("{NEUROPIL}, neuropil: (volume_fraction: 0.2, tortuosity: 1.6)"));
    let beside = alone.clone().with("neighbours", "[(distance: 1, molecules: 4000)]").unwrap();
    let ratio = |synapse| rate(synapse, 200.0, Some(50.0), None).interference_ratio.unwrap();
    // A steady source J at the distance d fills the cleft to J / (4π α D* d), and the membrane holds κa / κd of that.
    let concentration = 4000.0 / 200.0 / (4.0 * PI * 0.2 * 3.3e-4 / 1.6f64.powi(2));
    let bound = concentration * 1.5e-5 / 8.5e-3 * PI * 0.16f64.powi(2);
    assert_near((ratio(&beside) - ratio(&alone)) * curve(&alone, "bound", &[50.0])[0], bound, 1e-4);
}

#[test]
fn bits_of_neighbours_agree_with_the_exact_law() {
    let alone =
        scenario(&format!("{NEUROPIL}, neuropil: (uptake: 2e-3), release: (molecules: 300, emptying: 20, delay: 10)"));
    let beside = alone
        .clone()
        .with("neighbours", "[(distance: 0.18, molecules: 600), (distance: 0.3, molecules: 600)]")
        .unwrap();
    let (exact, simulated) = (rate(&beside, 400.0, Some(90.0), None), by_events(&beside, 400.0, 90.0, 6000));
    assert_agree(&exact, &simulated);
    let without = rate(&alone, 400.0, Some(90.0), None).bit_error_rate;
    assert!(exact.bit_error_rate - without > 10.0 * simulated.bit_error_rate_sem.unwrap(), "{without}, {simulated:?}");
}

#[test]
fn bits_in_a_round_cleft_agree_with_the_exact_law() {
    let synapse = scenario("cleft: (radius: 0.1), release: (molecules: 75, sites: 2, emptying: 100, delay: 50)");
    assert_agree(&rate(&synapse, 1000.0, Some(400.0), None), &by_events(&synapse, 1000.0, 400.0, 10_000));
}

#[test]
fn a_release_profile_interferes_until_its_last_molecule_has_left() {
    let release = "molecules: 300, profile: [(0, 0), (500, 0.5), (99e3, 0.6), (1e5, 1)]";
    let train = scenario(&format!("release: ({release}, times: Regular(period: 2000, count: 99))"));
    let train = curve(&train, "bound", &[700.0, 196_700.0]);
    let point = rate(&scenario(&format!("release: ({release})")), 2000.0, Some(700.0), None);
    assert_near(point.interference_ratio.unwrap(), train[1] / train[0] - 1.0, 1e-5);
}

#[test]
fn a_place_that_releases_symbols_late_interferes_as_in_a_full_train() {
    let release = "molecules: 100, places: [(at: (0, 0.05, 0.05)), (at: (0, 0.1, 0.1), delay: 2e4)]";
    let train = scenario(&format!("release: ({release}, times: Regular(period: 2000, count: 30))"));
    let train = curve(&train, "bound", &[300.0, 58_300.0]);
    let point = by_events(&scenario(&format!("release: ({release})")), 2000.0, 300.0, 8000);
    // The ratio has a standard error of 3 %, and would be a sixth of this without the late place.
    assert_near(point.interference_ratio.unwrap(), train[1] / train[0] - 1.0, 0.1);
}

#[test]
fn what_a_link_cannot_rate_is_refused_by_name() {
    for (fields, expected) in [
        ("release: (delay: 1000)", "release.delay"),
        ("release: (probability: 0.5)", "release.probability makes each release random"),
        ("release: (store: (size: 9000))", "release.store.refill"),
        ("release: (store: (size: 9000, refill: 1e4))", "release.store makes the channel nonlinear"),
        (r#"proteins: [(name: "a", scheme: Ampa, count: 9)]"#, "proteins makes the channel nonlinear"),
        ("cleft: (radius: 0.2), neuropil: (), neighbours: [(distance: 1, times: At([5]))]", "neighbours.0.times"),
        ("cleft: (radius: 0.2), neuropil: (), postsynapse: (unbinding: 0)", "never clears"),
    ] {
        let error = link(&scenario(fields), &LinkOptions::for_periods("1 ms").unwrap(), Monitor::none()).unwrap_err();
        assert!(error.to_string().contains(expected), "{fields}: {error}");
    }
}

#[test]
fn a_tail_that_cannot_be_bounded_is_said_to_be() {
    let synapse = scenario(&format!("{NEUROPIL}, neuropil: (), release: (molecules: 1e9)"));
    let error = link(&synapse, &LinkOptions::for_periods("10").unwrap(), Monitor::none()).unwrap_err();
    assert!(error.to_string().contains("tail cannot be bounded"), "{error}");
}

#[test]
fn the_best_instant_may_come_before_the_molecules_of_the_neighbours() {
    let crowded = scenario(
        "cleft: (radius: 0.16), neuropil: (uptake: 4e-4), postsynapse: (binding: 5e-5),
        neighbours: [(distance: 0.2, molecules: 10000), (distance: 0.2, molecules: 10000)]",
    );
    let errors = |sample_at| {
        let mut options = LinkOptions::for_periods("5000").unwrap();
        options.sample_at = sample_at;
        link(&crowded, &options, Monitor::none()).unwrap().points[0].bit_error_rate
    };
    let best = errors(None);
    assert!(best <= 1.36e-4, "{best}");
    for instant in [5.0, 6.0, 6.5, 7.0, 7.5, 8.0, 10.0, 100.0] {
        assert!(best <= errors(Some(instant)), "{instant}");
    }
}

#[test]
fn the_dead_time_of_a_profile_counts_as_a_delay() {
    let mut options = LinkOptions::default();
    options.periods = vec![2000.0];
    let error = link(&scenario("release: (profile: [(3000, 0), (3100, 1)])"), &options, Monitor::none()).unwrap_err();
    assert!(error.to_string().contains("release.profile sets in is 3000"), "{error}");
    let [late, delayed] = ["profile: [(500, 0), (600, 1)]", "delay: 500, profile: [(0, 0), (100, 1)]"]
        .map(|release| rate(&scenario(&format!("release: ({release})")), 1000.0, None, None));
    assert_near(late.bit_error_rate, delayed.bit_error_rate, 1e-3);
}
