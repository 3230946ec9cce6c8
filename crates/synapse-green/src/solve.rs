//! The time course of a scenario.

use crate::probe::Probe;
use crate::response::Counts;
use crate::summation::Summation;
use crate::train::shortest_lag;
use crate::{Options, Work};
use synapse_model::{Monitor, Result, Scenario, Table, columns};

/// A time course, with its accuracy and its cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// `time_us`, the scenario's molecule columns and, with a probe, `concentration_mM`.
    pub table: Table,
    /// The smallest [tolerance](Options::tolerance) that the result is estimated to meet. It is absent when the
    /// series was truncated by hand.
    pub error: Option<f64>,
    /// The roots and terms that it took.
    pub work: Work,
}

/// Sums the series at the scenario's times.
///
/// # Errors
/// The scenario or the options are invalid, receptors fill up, the probe's concentration is infinite, the
/// tolerance is out of reach, or `monitor` cancels.
pub fn solve(scenario: &Scenario, options: &Options, monitor: Monitor<'_>) -> Result<Solution> {
    let summation = Summation::new(scenario, monitor)?;
    let (pulses, times) = (scenario.release.pulses()?, scenario.times.values()?);
    let probe = scenario.probe.map(|place| Probe::new(&summation, place, &pulses, &times)).transpose()?;

    let counts = Counts::new(&summation, options, shortest_lag(&pulses, &times, 0.0), pulses.len())?;
    let values = counts.expansion.evaluate(&pulses, &times, monitor)?;
    let concentration = probe.map(|probe| probe.measure(options, &pulses, &times)).transpose()?;

    let (mut table, mut error) = (Table::new(), counts.error);
    table.push(columns::TIME, times)?;
    for (column, (name, mut values)) in scenario.molecule_columns().into_iter().zip(values).enumerate() {
        counts.tidy(column, &mut values);
        table.push(name, values)?;
    }
    if let Some((values, estimate)) = concentration {
        table.push(columns::CONCENTRATION, values)?;
        error = error.zip(estimate).map(|(counts, probe)| counts.max(probe));
    }
    Ok(Solution { table, error, work: summation.work.get() })
}
