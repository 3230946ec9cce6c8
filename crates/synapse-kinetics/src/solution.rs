//! The mean field of a scenario: in its cleft or under its application, and then through its cell.

use crate::options::Options;
use crate::passes::agreement::Answer;
use crate::passes::course::PROGRESS;
use crate::passes::jumps;
use crate::passes::refine::{self, Work};
use crate::synapse::positions::Density;
use synapse_cell::{Conductance, JITTER_REACH};
use synapse_model::limits::{TABLE_CELLS, check};
use synapse_model::units::Dimension;
use synapse_model::{
    Monitor, Number, Population, Quantity, Result, Scenario, Solver, Table, columns, without_negative_zero,
};

/// A mean field, and how far to trust it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The time course: `time_us`, and then the [outputs](Scenario::outputs) of the scenario.
    pub table: Table,
    /// The estimated numerical error in the worst column, as a fraction of that column's largest value.
    ///
    /// A column that stays below 1e-4 of a release (of the proteins, if they are fewer and it counts them
    /// or what they take) is measured against that floor. What a cell records is measured against its largest value
    /// up to the last output time, whether or not a row shows that value.
    pub error: f64,
    /// What it cost.
    pub work: Work,
    /// On [request](Options::conductances), the conductance of each receptor type on the postsynapse of one synapse, up
    /// to the last output time and as far beyond as the cell's jitter needs.
    pub conductances: Vec<Conductance>,
}

/// The mean field of a synapse in which receptors or other proteins saturate, or of receptors under an application.
///
/// # Errors
/// The scenario or the options are invalid, nothing saturates, the work is past the [`limits`](crate::limits), the
/// tolerance cannot be reached within them, or `monitor` cancels.
pub fn solve(scenario: &Scenario, options: &Options, monitor: Monitor<'_>) -> Result<Solution> {
    scenario.validate_for(Solver::MeanField)?;
    options.validate(scenario)?;
    let outputs = scenario.outputs(options.states);
    let cells = scenario.times.count() as f64 * (outputs.len() + 1) as f64;
    check("times", "cells in the table", cells, TABLE_CELLS as f64, "use fewer output times")?;

    let cell = scenario.cell.unwrap_or_default();
    let needs_conductances = options.conductances || !cell.is_instant();
    let until = needs_conductances.then(|| scenario.times.last() + JITTER_REACH * cell.jitter);
    let (Answer { mut table, conductances, error }, work) = match scenario.jumps()? {
        Some(jumps) => jumps::solve(scenario, &jumps, options, until, monitor)?,
        None => refine::solve(scenario, options, until, monitor)?,
    };
    if let Some(place) = outputs.iter().position(|own| matches!(own.quantity, Quantity::Recorded | Quantity::Potential))
    {
        let recorded = if cell.is_instant() {
            table
                .numbers(columns::CURRENT)?
                .iter()
                .map(|current| without_negative_zero(cell.synapses * current))
                .collect()
        } else {
            let times = table.numbers(columns::TIME)?;
            monitor.during(PROGRESS, PROGRESS, |monitor| {
                synapse_cell::record(&cell, &conductances, times, options.tolerance, monitor)
            })?
        };
        table = with_column(table, 1 + place, &outputs[place].name, recorded)?;
    }
    monitor.report(PROGRESS, PROGRESS)?;
    Ok(Solution { table, error, work, conductances: if options.conductances { conductances } else { Vec::new() } })
}

/// What a reader of the mean field of a valid scenario should know: how far it blurs proteins that have positions.
pub fn notes(scenario: &Scenario) -> Vec<String> {
    let note = |population: &Population| {
        let (blur, field) = (Density::of(scenario, population)?.blur, &population.field);
        let length = scenario.spell(Number(blur).rounded(3).0, Dimension::Length);
        let reason = if blur == population.precision { "their precision" } else { "the finest that it resolves here" };
        Some(format!(
            "the mean field sees {field}.positions as a density, each blurred by a Gaussian with an SD of {length} ({reason})"
        ))
    };
    scenario.populations().unwrap_or_default().iter().filter_map(note).collect()
}

fn with_column(table: Table, place: usize, name: &str, values: Vec<f64>) -> Result<Table> {
    let mut columns: Vec<_> = table.into_columns().into_iter().map(|column| (column.name, column.values)).collect();
    columns.insert(place, (name.to_owned(), values.into()));
    let mut table = Table::new();
    columns.into_iter().try_for_each(|(name, values)| table.push(name, values))?;
    Ok(table)
}
