//! The quantities that a table can report. Each is linear in the unknowns.

use crate::bulk::SINKS;
use crate::problem::Problem;
use crate::system::{System, Unknowns};
use ndarray::{Array1, Array2, s};
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Result, Scenario, Table, columns};

// Where each quantity stands among the readings. The first eight are in the order of `molecule_columns`.
pub(crate) const FREE: usize = 0;
pub(crate) const BOUND: usize = 1;
const LOST: usize = 2;
const WALLS: usize = LOST + 1;
const OPEN: usize = LOST + SINKS;
const CONCENTRATION: usize = OPEN + 1;
const STATES: usize = CONCENTRATION + 1;

/// A column that stays below this share of what it could hold is measured against that share.
const FLOOR: f64 = 1e-4;

/// A column of the table.
pub(crate) struct Column {
    pub name: String,
    pub reading: usize,
    /// The least value against which its error is measured.
    pub floor: f64,
    /// The most that it can hold.
    ceiling: f64,
}

/// The columns of a scenario but for time and current. `FREE` and `BOUND` keep their places.
pub(crate) fn columns(scenario: &Scenario, problem: &Problem, with_states: bool) -> Vec<Column> {
    let molecules = scenario.release.molecules as f64;
    let occupied = molecules.min(problem.receptors);
    let column = |name: &str, reading, typical: f64, ceiling| Column {
        name: name.to_owned(),
        reading,
        floor: FLOOR * typical,
        ceiling,
    };
    let mut list = Vec::new();
    for (reading, name) in scenario.molecule_columns().into_iter().enumerate() {
        list.push(column(name, reading, if reading == BOUND { occupied } else { molecules }, f64::INFINITY));
    }
    if scenario.postsynapse.scheme().is_some() {
        list.push(column(columns::OPEN, OPEN, occupied, problem.receptors));
    }
    for (index, state) in problem.states.iter().enumerate().filter(|_| with_states) {
        list.push(column(&columns::state(&state.name), STATES + index, occupied, problem.receptors));
    }
    if scenario.probe.is_some() {
        let mixed = molecules / (problem.volume_reached() * MILLIMOLAR);
        list.push(column(columns::CONCENTRATION, CONCENTRATION, mixed, f64::INFINITY));
    }
    list
}

pub(crate) fn read(problem: &Problem, system: &System<'_>, unknowns: &Unknowns) -> Array1<f64> {
    let (bulk, amplitudes) = (&system.bulk, unknowns.amplitudes.view());
    let counts = unknowns.shares.dot(&bulk.areas) * (problem.receptors / bulk.areas.sum());
    let mut readings = Array1::zeros(STATES + counts.len());
    readings[FREE] = bulk.molecules(amplitudes);
    readings.slice_mut(s![LOST..OPEN]).assign(&unknowns.lost);
    for (state, count) in problem.states.iter().zip(&counts) {
        readings[BOUND] += state.holds as f64 * count;
        readings[OPEN] += if state.open { *count } else { 0.0 };
    }
    readings[CONCENTRATION] = bulk.at_probe(amplitudes) / MILLIMOLAR;
    readings.slice_mut(s![STATES..]).assign(&counts);
    readings
}

/// Adds a release to the readings exactly, since no mesh resolves its first instant.
pub(crate) fn add_release(problem: &Problem, readings: &mut Array1<f64>, molecules: f64) {
    let absorbed = problem.absorbed_at_release();
    let walls: Vec<_> = (0..absorbed.len()).filter(|&wall| absorbed[wall]).collect();
    for wall in &walls {
        readings[WALLS + wall] += molecules / walls.len() as f64;
    }
    if walls.is_empty() {
        readings[FREE] += molecules;
        readings[CONCENTRATION] += molecules * problem.concentration_at_release();
    }
}

/// The table, from a row of `values` for each of `list`.
pub(crate) fn table(scenario: &Scenario, times: Vec<f64>, list: &[Column], values: &Array2<f64>) -> Result<Table> {
    let mut table = Table::new();
    table.push(columns::TIME, times)?;
    for (column, values) in list.iter().zip(values.rows()) {
        // Errors within the tolerance can carry a value past its bounds. Adding 0 turns −0 into 0.
        let values: Vec<f64> = values.iter().map(|value| value.clamp(0.0, column.ceiling) + 0.0).collect();
        let unit_current = scenario.postsynapse.unit_current().filter(|_| column.reading == OPEN);
        let current = unit_current.map(|unit| values.iter().map(|open| open * unit + 0.0).collect::<Vec<_>>());
        table.push(&column.name, values)?;
        if let Some(current) = current {
            table.push(columns::CURRENT, current)?;
        }
    }
    Ok(table)
}
