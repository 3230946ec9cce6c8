//! The columns of a time course, with what a plot must say of each.

use super::shapes::{Shape, Shapes};
use serde::Serialize;
use synapse_model::labels::{Baseline, Colour, Label, Labels};
use synapse_model::{Scenario, Table, columns};
use synapse_studies::main_column;

#[derive(Serialize)]
pub(crate) struct Curve {
    /// Its column.
    name: String,
    /// What it measures.
    label: String,
    /// What tells it from the other columns on its axis.
    legend: String,
    unit: String,
    colour: Colour,
    /// Where the stretch of rest before the first release starts, and its level.
    baseline: Option<(f64, f64)>,
    /// Whether it is among the columns that add up to the molecules released.
    is_share: bool,
    shape: Shape,
}

/// The curves of a scenario. The first is the one to show.
pub(crate) fn curves(scenario: &Scenario, table: &Table, shapes: &Shapes) -> Vec<Curve> {
    let (mut outputs, main) = (scenario.outputs(false), main_column(scenario));
    outputs.retain(|output| table.column(&output.name).is_some());
    let first = outputs.iter().position(|output| output.name == main);
    outputs[..=first.unwrap_or(0)].rotate_right(1);
    let (labels, baseline) = (Labels::of(scenario), Baseline::of(scenario));
    let curves = outputs.into_iter().map(|output| {
        let Label { text: label, legend, unit, colour, .. } = labels.column(&output.name);
        let rows = table.numbers(columns::TIME).ok().zip(table.numbers(&output.name).ok());
        let baseline = rows.and_then(|(times, values)| baseline.stretch(&output.name, times, values, false));
        let shape = shapes.columns.get(&output.name).copied().unwrap_or_default();
        Curve { name: output.name, label, legend, unit, colour, baseline, is_share: output.is_share, shape }
    });
    curves.collect()
}
