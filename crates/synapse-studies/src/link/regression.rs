//! Linear least squares by the normal equations, whose sums can be joined and taken apart.

use crate::numbers::dot;

/// A regressor that the earlier ones explain to within this fraction of its squares is left out.
const DEPENDENT: f64 = 1e-10;

#[derive(Clone)]
pub(super) struct NormalEquations {
    /// The lower triangle of the products of the regressors.
    gram: Vec<Vec<f64>>,
    /// For each target, its products with the regressors.
    products: Vec<Vec<f64>>,
}

impl NormalEquations {
    pub fn new(regressors: usize, targets: usize) -> Self {
        let gram = (1..=regressors).map(|length| vec![0.0; length]).collect();
        Self { gram, products: vec![vec![0.0; regressors]; targets] }
    }

    pub fn add(&mut self, regressors: &[f64], targets: &[f64]) {
        for (row, factor) in self.gram.iter_mut().zip(regressors).chain(self.products.iter_mut().zip(targets)) {
            row.iter_mut().zip(regressors).for_each(|(sum, regressor)| *sum += factor * regressor);
        }
    }

    /// With the observations of `other` added, or for a `sign` of −1 taken away.
    pub fn joined(mut self, other: &Self, sign: f64) -> Self {
        let own = self.gram.iter_mut().chain(&mut self.products).flatten();
        own.zip(other.gram.iter().chain(&other.products).flatten()).for_each(|(sum, term)| *sum += sign * term);
        self
    }

    /// The coefficients for each target, by Cholesky's method.
    pub fn solve(&self) -> Vec<Vec<f64>> {
        // A pivot that is infinite gives its regressor the coefficient 0.
        let mut factor: Vec<Vec<f64>> = Vec::new();
        for (index, row) in self.gram.iter().enumerate() {
            let mut own = forward(&factor, row);
            let left = row[index] - dot(&own, &own);
            own.push(if left > DEPENDENT * row[index] { left.sqrt() } else { f64::INFINITY });
            factor.push(own);
        }
        let solve = |products: &Vec<f64>| {
            let mut values = forward(&factor, products);
            for (index, row) in factor.iter().enumerate().rev() {
                let solved = values[index] / row[index];
                values.iter_mut().zip(&row[..index]).for_each(|(value, entry)| *value -= entry * solved);
                values[index] = solved;
            }
            values
        };
        self.products.iter().map(solve).collect()
    }
}

fn forward(factor: &[Vec<f64>], right: &[f64]) -> Vec<f64> {
    let mut values = Vec::with_capacity(right.len());
    for (index, row) in factor.iter().enumerate() {
        values.push((right[index] - dot(row, &values)) / row[index]);
    }
    values
}
