//! The columns of a result, and the table that a complete tally comes to.

use crate::Options;
use crate::tally::{Tally, damaged};
use synapse_model::limits::{TABLE_CELLS, check};
use synapse_model::{Error, Result, Scenario, Table, columns};

/// A column of the table: one of the counts, times a factor.
#[derive(Clone, Debug)]
struct Column {
    name: String,
    count: usize,
    factor: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    columns: Vec<Column>,
    /// The counts in one row.
    pub width: usize,
    /// The counts to which a receptor in each state of the scheme adds.
    state_counts: Vec<Vec<usize>>,
    realizations: u64,
    time_step: f64,
}

impl Report {
    pub fn new(scenario: &Scenario, options: &Options) -> Result<Self> {
        let (realizations, time_step) = (scenario.simulation.realizations, scenario.simulation.time_step);
        let mut report = Self { columns: Vec::new(), width: 0, state_counts: Vec::new(), realizations, time_step };
        for name in scenario.molecule_columns() {
            report.count(name.into());
        }
        if let Some(scheme) = scenario.postsynapse.scheme() {
            let open = report.count(columns::OPEN.into());
            if let Some(factor) = scenario.postsynapse.unit_current() {
                report.columns.push(Column { name: columns::CURRENT.into(), count: open, factor });
            }
            for state in &scheme.states {
                let own = options.states.then(|| report.count(columns::state(&state.name)));
                report.state_counts.push(own.into_iter().chain(state.open.then_some(open)).collect());
            }
        } else if options.states {
            let problem = "is absent, so there are no states to count";
            return Err(Error::invalid("postsynapse.receptors.scheme", problem, "add one, or do not ask for states"));
        }
        let (rows, columns) = (scenario.times.count() as f64, report.columns.len() as f64);
        let (field, cells, remedy) = if options.each {
            let cells = realizations as f64 * rows * (columns + 2.0);
            ("simulation.realizations", cells, "list fewer realizations or output times")
        } else {
            ("times", rows * (2.0 * columns + 1.0), "use fewer output times")
        };
        check(field, "table cells", cells, TABLE_CELLS as f64, remedy)?;
        Ok(report)
    }

    fn count(&mut self, name: String) -> usize {
        self.columns.push(Column { name, count: self.width, factor: 1.0 });
        self.width += 1;
        self.width - 1
    }

    /// The counts to which a receptor in `state` adds.
    pub fn counts_of(&self, state: usize) -> Vec<usize> {
        self.state_counts.get(state).cloned().unwrap_or_default()
    }

    /// `tally` is complete and of this plan; `steps` are those of the rows.
    pub fn table(&self, tally: &Tally, steps: &[u64]) -> Result<Table> {
        // Fifteen digits drop the rounding error of the product.
        let time = |&step: &u64| format!("{:.14e}", step as f64 * self.time_step).parse().unwrap_or(f64::NAN);
        let times: Vec<f64> = steps.iter().map(time).collect();
        match (tally.shape.each, tally.kept.len() as u64) {
            (false, 0) => self.means(tally, times),
            (true, kept) if kept == self.realizations => self.listing(tally, &times),
            _ => Err(damaged()),
        }
    }

    fn listing(&self, tally: &Tally, times: &[f64]) -> Result<Table> {
        let mut table = Table::new();
        let numbers = tally.kept.iter().flat_map(|kept| times.iter().map(|_| kept.index as f64));
        table.push("realization", numbers.collect::<Vec<_>>())?;
        table.push(columns::TIME, times.repeat(tally.kept.len()))?;
        for Column { name, count, factor } in &self.columns {
            let counts = tally.kept.iter().flat_map(|kept| kept.counts[*count..].iter().step_by(self.width));
            table.push(name, counts.map(|&count| count as f64 * factor + 0.0).collect::<Vec<_>>())?;
        }
        Ok(table)
    }

    fn means(&self, tally: &Tally, times: Vec<f64>) -> Result<Table> {
        let mut table = Table::new();
        table.push(columns::TIME, times)?;
        let runs = self.realizations as f64;
        for Column { name, count, factor } in &self.columns {
            let cells = (*count..tally.sums.len()).step_by(self.width);
            // Adding 0 turns the −0 of an inward current into 0.
            let means = cells.clone().map(|cell| tally.sums[cell] as f64 / runs * factor + 0.0);
            table.push(name, means.collect::<Vec<_>>())?;
            let error = |cell: usize| {
                let sum = u128::from(tally.sums[cell]);
                let scatter =
                    tally.squares[cell].get().checked_mul(self.realizations.into())?.checked_sub(sum * sum)?;
                Some((runs > 1.0).then(|| (scatter as f64 / (runs - 1.0)).sqrt() / runs * factor.abs()))
            };
            let errors: Option<Vec<_>> = cells.map(error).collect();
            table.push(columns::standard_error(name), errors.ok_or_else(damaged)?)?;
        }
        Ok(table)
    }
}
