//! The paper's fixed truncation and its first term.

use crate::support::{assert_close, deviation, scenario, solved};
use std::f64::consts::PI;
use synapse_green::{Options, Solution, Truncation, solve};
use synapse_model::{Monitor, Result, Scenario};

fn truncated(scenario: &Scenario, truncation: Truncation) -> Result<Solution> {
    solve(scenario, &Options::default().truncation(truncation), Monitor::none())
}

#[test]
fn the_papers_terms_come_near_the_default_synapse() {
    let case = synapse_cases::case("default");
    let solution = truncated(&case.scenario, Truncation::Terms([100, 20, 20])).unwrap();
    assert_eq!(solution.error, None);
    assert_eq!(solution.work.slab_roots, 2 * 100 * 20 * 20);
    let (error, place) = deviation(&case.scenario, &solution.table, &case.expected);
    assert!((1e-7..1e-4).contains(&error), "{error}: {place}");
}

#[test]
fn the_first_term_between_two_absorbing_walls_is_that_of_the_sine_series() {
    let open = scenario(
        "(presynapse: (uptake: 0), postsynapse: (binding: 0), times: At([0, 7]),
          walls: (y_low: Absorbing, y_high: Absorbing, z_low: Reflecting, z_high: Reflecting))",
    );
    let table = truncated(&open, Truncation::FirstTerm).unwrap().table;
    for (row, time) in [0.0, 7.0].into_iter().enumerate() {
        let free = 3000.0 * 4.0 / PI * (-3.3e-4 * (PI / 0.15).powi(2) * time).exp();
        assert_close(table.numbers("free").unwrap()[row], free, 1e-9);
        assert_close(table.numbers("y_low").unwrap()[row], 1500.0 - free / 2.0, 3e-6);
    }
}

#[test]
fn the_first_term_is_all_that_is_left_in_the_tail() {
    for name in ["default", "root-at-zero", "closed", "irreversible"] {
        let mut late = synapse_cases::case(name).scenario;
        late.times = synapse_model::Times::At(vec![3000.0]);
        let (error, place) =
            deviation(&late, &truncated(&late, Truncation::FirstTerm).unwrap().table, &solved(&late).table);
        assert!(error < 1e-9, "{name}: {place}");
    }
}

#[test]
fn no_terms_and_too_many_are_refused() {
    for terms in [[0, 1, 1], [1000, 1000, 1000], [usize::MAX, 1, 1]] {
        assert_eq!(truncated(&Scenario::default(), Truncation::Terms(terms)).unwrap_err().field(), Some("--terms"));
    }
}
