//! The receptors: the share in each state (row) at each node of the membrane (column).

use crate::bulk::across;
use crate::problem::Problem;
use ndarray::{Array1, Array2, ArrayView2, ArrayViewMut2, azip, s};
use std::collections::BTreeMap;
use synapse_model::{Action, Transition};

pub(crate) struct Membrane {
    transitions: Vec<Transition>,
    /// The molecules per µm² that are held when every receptor is in each state.
    capacity: Array1<f64>,
    /// Where each entry (row, column) that elimination can fill is stored.
    slots: BTreeMap<(usize, usize), usize>,
}

/// The matrix s − ∂(rates)/∂(shares) of every node, as LU factors.
///
/// Its columns are diagonally dominant, so it needs no pivoting and all nodes are eliminated in step.
pub(crate) struct Factors<'a> {
    slots: &'a BTreeMap<(usize, usize), usize>,
    /// A row for each slot. The diagonal holds the reciprocal of the pivot.
    entries: Array2<f64>,
}

impl Membrane {
    pub fn new(problem: &Problem) -> Self {
        let density = problem.density();
        let states = problem.states.len();
        let mut filled = Array2::from_shape_fn((states, states), |(row, column)| row == column);
        for way in &problem.transitions {
            filled[[way.to, way.from]] = true;
        }
        for (pivot, row, column) in ndarray::indices((states, states, states)) {
            filled[[row, column]] |= pivot < row.min(column) && filled[[row, pivot]] && filled[[pivot, column]];
        }
        Self {
            transitions: problem.transitions.clone(),
            capacity: problem.states.iter().map(|state| density * state.holds as f64).collect(),
            slots: filled.indexed_iter().filter(|(_, filled)| **filled).map(|(place, _)| place).zip(0..).collect(),
        }
    }

    pub fn states(&self) -> usize {
        self.capacity.len()
    }

    /// How many numbers [`Factors`] holds for one node.
    pub fn entries(&self) -> usize {
        self.slots.len()
    }

    /// The molecules held per µm² at each node.
    pub fn held(&self, shares: ArrayView2<'_, f64>) -> Array1<f64> {
        across(self.capacity.view(), shares)
    }

    /// Adds the rates at which the shares change to `rates`.
    pub fn add_rates(
        &self,
        concentration: &Array1<f64>,
        shares: ArrayView2<'_, f64>,
        mut rates: ArrayViewMut2<'_, f64>,
    ) {
        for way in &self.transitions {
            let (from, to) = rates.multi_slice_mut((s![way.from, ..], s![way.to, ..]));
            azip!((from in from, to in to, &share in shares.row(way.from), &concentration in concentration) {
                let flow = rate(way, concentration, share) * share;
                *from -= flow;
                *to += flow;
            });
        }
    }

    /// ∂(rates)/∂(concentration).
    pub fn sensitivity(&self, concentration: &Array1<f64>, shares: ArrayView2<'_, f64>) -> Array2<f64> {
        let mut slopes = Array2::zeros(shares.dim());
        for way in self.transitions.iter().filter(|way| way.action == Action::Bind) {
            let (from, to) = slopes.multi_slice_mut((s![way.from, ..], s![way.to, ..]));
            azip!((from in from, to in to, &share in shares.row(way.from), &concentration in concentration) {
                let slope = if binds(concentration, share) { way.rate * share } else { 0.0 };
                *from -= slope;
                *to += slope;
            });
        }
        slopes
    }

    pub fn factorize(&self, shift: f64, concentration: &Array1<f64>, shares: ArrayView2<'_, f64>) -> Factors<'_> {
        let (slots, states) = (&self.slots, self.states());
        let mut entries = Array2::zeros((slots.len(), concentration.len()));
        for state in 0..states {
            entries.row_mut(slots[&(state, state)]).fill(shift);
        }
        for way in &self.transitions {
            let [from, to] = [way.from, way.to].map(|row| slots[&(row, way.from)]);
            let (from, to) = entries.multi_slice_mut((s![from, ..], s![to, ..]));
            azip!((from in from, to in to, &share in shares.row(way.from), &concentration in concentration) {
                let rate = rate(way, concentration, share);
                *from += rate;
                *to -= rate;
            });
        }
        for pivot in 0..states {
            entries.row_mut(slots[&(pivot, pivot)]).mapv_inplace(f64::recip);
            for (row, &lower) in (pivot + 1..states).filter_map(|row| Some((row, slots.get(&(row, pivot))?))) {
                let multiplier = &entries.row(lower) * &entries.row(slots[&(pivot, pivot)]);
                for (&(_, column), &upper) in slots.range((pivot, pivot + 1)..(pivot, states)) {
                    let (target, upper) = entries.multi_slice_mut((s![slots[&(row, column)], ..], s![upper, ..]));
                    azip!((target in target, &upper in &upper, &factor in &multiplier) *target -= factor * upper);
                }
                entries.row_mut(lower).assign(&multiplier);
            }
        }
        Factors { slots, entries }
    }
}

impl Factors<'_> {
    /// Replaces a right-hand side with the solution.
    pub fn solve(&self, mut values: ArrayViewMut2<'_, f64>) {
        let lower = self.slots.iter().filter(|((row, column), _)| column < row);
        let upper = self.slots.iter().rev().filter(|((row, column), _)| column >= row);
        for (&(row, column), &slot) in lower.chain(upper) {
            let entry = self.entries.row(slot);
            if row == column {
                azip!((value in values.row_mut(row), &reciprocal in entry) *value *= reciprocal);
            } else {
                let (target, known) = values.multi_slice_mut((s![row, ..], s![column, ..]));
                azip!((target in target, &known in &known, &entry in entry) *target -= entry * known);
            }
        }
    }
}

/// The rate of a transition for one receptor, in 1/µs.
fn rate(way: &Transition, concentration: f64, share: f64) -> f64 {
    match way.action {
        Action::Bind if binds(concentration, share) => way.rate * concentration,
        Action::Bind => 0.0,
        Action::Unbind | Action::Internal => way.rate,
    }
}

/// Either factor may dip below 0 by a numerical error, which binding then undoes. Both together would run away.
fn binds(concentration: f64, share: f64) -> bool {
    concentration >= 0.0 || share >= 0.0
}
