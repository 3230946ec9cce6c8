//! The mean field against references, closed forms, the series and particles.

mod closed_forms;
mod contract;
mod particles;
mod series;

use synapse_kinetics::{Options, Solution, solve};
use synapse_model::{Monitor, Scenario, Table};

fn scenario(ron: &str) -> Scenario {
    Scenario::from_ron(ron).unwrap()
}

fn solved(scenario: &Scenario, options: &Options) -> Solution {
    solve(scenario, options, Monitor::none()).unwrap_or_else(|error| panic!("{error}\n{scenario:?}"))
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// Checks every column of `expected`, to a share of its largest value or of `floor`.
#[track_caller]
fn assert_close(table: &Table, expected: &Table, tolerance: f64, floor: f64, context: &str) {
    for column in expected.columns() {
        let (name, wanted) = (&column.name, expected.numbers(&column.name).unwrap());
        let floor = if name == "concentration_mM" { 1e-4 * floor } else { floor };
        let allowed = tolerance * largest(wanted).max(floor);
        assert_eq!(table.rows(), wanted.len());
        for (row, (found, wanted)) in table.numbers(name).unwrap().iter().zip(wanted).enumerate() {
            assert!((found - wanted).abs() <= allowed, "{name} in row {row} is {found}, not {wanted}: {context}");
        }
    }
}

#[test]
fn the_references_are_met_at_the_default_tolerance_in_few_steps() {
    for name in ["saturation", "ampa"] {
        let case = synapse_cases::case(name);
        let solution = solved(&case.scenario, &Options::default());
        assert_close(&solution.table, &case.expected, 1e-3, 0.0, name);
        assert!(solution.error <= 1e-3 && solution.work.steps < 150, "{:?}", solution.work);
        assert_eq!(solution.work.nodes[1..], [1, 1]);
    }
}
