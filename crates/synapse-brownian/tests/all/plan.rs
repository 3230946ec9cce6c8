//! Units, tallies and the shape of the table.

use crate::{ENGINES, ERRORS, errors, numbers, run, run_with, scenario};
use serde_json::{Value, json};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use synapse_brownian::{Engine, Options, Plan, Tally, simulate};
use synapse_model::{Error, Monitor, Progress, Scenario, Values};

/// Each realization has several blocks, which cut through the releases.
const BLOCKS: &str = "release: (molecules: 30000, times: At([0, 3]), plasticity: (fraction: 0.3)),
    postsynapse: (receptors: (radius: 0.002)), times: At([1, 10]), simulation: (realizations: 3)";
const SATURABLE: &str = "postsynapse: (receptors: (count: 80, radius: 0.0023, scheme: Ampa)),
    times: At([5, 20]), simulation: (realizations: 5)";

fn plan(fields: &str, options: Options) -> Plan {
    Plan::new(&scenario(fields), &options).unwrap()
}

fn whole(plan: &Plan) -> Tally {
    plan.run(0..plan.units(), Monitor::none()).unwrap()
}

#[test]
fn threads_and_splits_through_json_do_not_change_a_result() {
    for (fields, each) in [(BLOCKS, false), (BLOCKS, true), (SATURABLE, false)] {
        let plan = plan(fields, Options::default().each(each));
        let on =
            |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| whole(&plan));
        let expected = on(1);
        assert_eq!(on(5), expected);
        let stored = |units| {
            let tally = plan.run(units, Monitor::none()).unwrap();
            serde_json::from_value::<Tally>(serde_json::to_value(tally).unwrap()).unwrap()
        };
        for [first, second] in [[0, 1], [1, 2], [2, 5], [4, 4]] {
            let rest = stored(first..second).merge(stored(second..plan.units())).unwrap();
            assert_eq!(rest.range(), first..plan.units());
            assert_eq!(stored(0..first).merge(rest).unwrap(), expected);
        }
    }
    assert!(plan(BLOCKS, Options::default()).units() > 6);
}

#[test]
fn listed_realizations_give_the_means_and_standard_errors() {
    let scenario = scenario(BLOCKS);
    let (means, listed) = (run(&scenario, Engine::Leap), run_with(&scenario, Options::default().each(true)));
    assert_eq!(listed.columns()[0].name, "realization");
    assert_eq!(numbers(&listed, "realization"), [0.0, 0.0, 1.0, 1.0, 2.0, 2.0]);
    assert_eq!(numbers(&listed, "time_us"), [1.0, 10.0].repeat(3));
    assert!(listed.column("bound_sem").is_none());
    let bound: Vec<f64> = numbers(&listed, "bound").iter().copied().skip(1).step_by(2).collect();
    let mean = bound.iter().sum::<f64>() / 3.0;
    let error = (bound.iter().map(|count| (count - mean).powi(2)).sum::<f64>() / 6.0).sqrt();
    assert_eq!(numbers(&means, "bound")[1], mean);
    assert!(error > 0.0 && (errors(&means, "bound")[1] / error - 1.0).abs() < 1e-12);
}

#[test]
fn blocks_of_a_realization_scatter_like_independent_molecules() {
    let fields = "release: (molecules: 1000), degradation: 7, times: At([0.1]), simulation: (realizations: 1000)";
    let table = run(&scenario(fields), Engine::Step);
    let share = f64::exp(-0.7);
    let ratio = errors(&table, "degraded")[0] / (share * (1.0 - share)).sqrt();
    assert!((ratio - 1.0).abs() < ERRORS / 2000f64.sqrt(), "{ratio}");
}

#[test]
fn rows_show_the_nearest_step_and_the_state_just_after_a_release() {
    let scenario = scenario(
        "release: (molecules: 7, times: At([0.3, 0.7, 9])), times: At([0, 0.2, 0.28, 0.3, 0.31, 0.7]),
        simulation: (time_step: 0.1, realizations: 1)",
    );
    for engine in ENGINES {
        let table = run(&scenario, engine);
        assert_eq!(numbers(&table, "time_us"), [0.0, 0.2, 0.3, 0.3, 0.3, 0.7]);
        assert_eq!(numbers(&table, "free"), [0.0, 0.0, 7.0, 7.0, 7.0, 14.0]);
        assert_eq!(table.columns()[2].values, Values::Partial(vec![None; 6]));
    }
}

#[test]
fn fractional_releases_are_rounded_without_bias() {
    for receptors in ["", "receptors: (count: 1, saturable: true)"] {
        let scenario = scenario(&format!(
            "postsynapse: (binding: 0, {receptors}), times: At([0]), simulation: (realizations: 4000),
            release: (molecules: 3, times: At([0, 0, 0]), plasticity: (fraction: 0.6))"
        ));
        let table = run(&scenario, Engine::Leap);
        // The releases have 3, 1.2 and 0.48 molecules.
        let error = f64::sqrt((0.2 * 0.8 + 0.48 * 0.52) / 4000.0);
        assert!((numbers(&table, "free")[0] - 4.68).abs() < ERRORS * error);
        assert!((errors(&table, "free")[0] / error - 1.0).abs() < 0.05);
    }
}

#[test]
fn output_times_do_not_change_the_molecules() {
    let last = |times: &str| {
        let table = run(&scenario(&format!("times: {times}, simulation: (realizations: 2)")), Engine::Leap);
        ["bound", "y_low"].map(|name| numbers(&table, name)[table.rows() - 1])
    };
    assert_eq!(last("At([500])"), last("Log(from: 0.001, to: 500, points: 3000)"));
}

#[test]
fn a_drawn_seed_is_reported_and_repeats_the_run() {
    let mut scenario = Scenario::from_ron("(times: At([100]), simulation: (realizations: 2))").unwrap();
    let outcome = |scenario: &Scenario| simulate(scenario, &Options::default(), Monitor::none()).unwrap();
    let (first, second) = (outcome(&scenario), outcome(&scenario));
    assert!(first.seed != second.seed && first.seed.max(second.seed) < 1 << 53);
    scenario.simulation.seed = Some(first.seed);
    assert_eq!(outcome(&scenario), first);
}

#[test]
fn foreign_incomplete_and_misordered_tallies_are_refused() {
    let own = plan(SATURABLE, Options::default());
    let part = |units| own.run(units, Monitor::none()).unwrap();
    let message = |error: Error| error.to_string();
    assert!(message(own.table(&part(0..4)).unwrap_err()).contains("has only the units 0..4 of 0..5"));
    assert!(message(part(0..2).merge(part(3..5)).unwrap_err()).contains("does not follow"));
    assert!(message(own.run(3..6, Monitor::none()).unwrap_err()).contains("stay within 0..5"));
    for other in [
        plan(SATURABLE, Options::default().engine(Engine::Step)),
        plan(&format!("{SATURABLE}, presynapse: (uptake: 1.4e-6)"), Options::default()),
        plan(&SATURABLE.replace("realizations: 5", "realizations: 5, seed: 2"), Options::default()),
    ] {
        assert!(message(other.table(&part(0..5)).unwrap_err()).contains("another simulation"));
        assert!(other.run(0..0, Monitor::none()).unwrap().merge(part(0..5)).is_err());
    }
}

/// Every way to change one number of `value` or to shorten one of its lists.
fn damages(value: &Value) -> Vec<Value> {
    let within = |key: &dyn Fn(&mut Value) -> &mut Value| {
        let changed = damages(key(&mut value.clone())).into_iter().map(|part| {
            let mut whole = value.clone();
            *key(&mut whole) = part;
            whole
        });
        changed.collect::<Vec<_>>()
    };
    match value {
        Value::Number(number) => vec![json!(number.as_u64().unwrap() ^ 1), json!(u64::MAX)],
        Value::Array(items) => {
            let shortened = items.split_last().map(|(_, rest)| json!(rest));
            (0..items.len()).flat_map(|index| within(&|whole| &mut whole[index])).chain(shortened).collect()
        }
        Value::Object(fields) => fields.keys().flat_map(|name| within(&|whole| &mut whole[name])).collect(),
        other => vec![json!(other != true)],
    }
}

#[test]
fn any_damage_to_a_stored_tally_is_found() {
    for each in [false, true] {
        let plan = plan("times: At([100]), simulation: (realizations: 2)", Options::default().each(each));
        let stored = damages(&serde_json::to_value(whole(&plan)).unwrap());
        let readable: Vec<Tally> = stored.into_iter().filter_map(|value| serde_json::from_value(value).ok()).collect();
        assert!(readable.len() > 40);
        for tally in readable {
            assert!(plan.table(&tally).unwrap_err().to_string().contains("damaged"));
            assert!(plan.run(0..0, Monitor::none()).unwrap().merge(tally).is_err());
        }
    }
}

#[test]
fn one_long_unit_can_be_cancelled() {
    let closed = "presynapse: (uptake: 0),
        walls: (y_low: Reflecting, y_high: Reflecting, z_low: Reflecting, z_high: Reflecting),
        release: (molecules: 1), times: At([1e11]), simulation: (realizations: 1)";
    for receptors in ["", "receptors: (radius: 0.002, saturable: true)", "receptors: (radius: 3e-5)"] {
        for engine in ENGINES {
            let calls = AtomicU64::new(0);
            let callback =
                |_| if calls.fetch_add(1, Relaxed) < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
            let scenario = scenario(&format!("{closed}, postsynapse: ({receptors})"));
            let outcome = simulate(&scenario, &Options::default().engine(engine), Monitor::new(&callback));
            assert_eq!(outcome, Err(Error::Cancelled));
        }
    }
}

#[test]
fn progress_ends_at_the_units_of_the_range() {
    let most = AtomicU64::new(0);
    let callback = |progress: Progress| {
        assert_eq!(progress.total, 3);
        most.fetch_max(progress.done, Relaxed);
        ControlFlow::Continue(())
    };
    plan(SATURABLE, Options::default()).run(1..4, Monitor::new(&callback)).unwrap();
    assert_eq!(most.into_inner(), 3);
}
