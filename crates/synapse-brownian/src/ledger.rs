//! The counts of one unit of work. Events are recorded as differences, so their cost is the same for any number of rows.

use crate::schedule::Rows;

/// The places of the counts in a row: those of `Scenario::molecule_columns`, and then those of the receptors.
pub(crate) mod column {
    pub const FREE: usize = 0;
    pub const BOUND: usize = 1;
    pub const DEGRADED: usize = 7;

    /// Where the molecules go that react at the low (0) or high (1) face of an axis.
    pub fn face(axis: usize, side: usize) -> usize {
        [[2, BOUND], [3, 4], [5, 6]][axis][side]
    }
}

pub(crate) struct Ledger<'a> {
    rows: &'a Rows,
    width: usize,
    /// Row by row, in two's complement.
    changes: Vec<u64>,
}

impl<'a> Ledger<'a> {
    pub fn new(rows: &'a Rows, width: usize) -> Self {
        Self { rows, width, changes: vec![0; rows.steps.len() * width] }
    }

    pub fn add(&mut self, step: u64, column: usize, change: i64) {
        let cell = &mut self.changes[self.rows.showing(step) * self.width + column];
        *cell = cell.wrapping_add_signed(change);
    }

    /// Moves one molecule or receptor from one column to another.
    pub fn transfer(&mut self, step: u64, from: usize, to: usize) {
        let row = &mut self.changes[self.rows.showing(step) * self.width..];
        row[from] = row[from].wrapping_sub(1);
        row[to] = row[to].wrapping_add(1);
    }

    /// The counts, row by row.
    pub fn into_counts(self) -> Vec<u64> {
        let mut counts = self.changes;
        for cell in self.width..counts.len() {
            counts[cell] = counts[cell].wrapping_add(counts[cell - self.width]);
        }
        counts
    }
}
