//! The fit as a linear regression around its minimum.

use crate::fit::jacobian::Jacobian;
use crate::fit::objective::{Objective, Position};
use crate::numbers::{dot, sum_of_squares, symmetric};
use nalgebra::{DMatrix, DVector};
use synapse_model::{Error, Result};

/// The design matrix X of the linearized fit: the weighted derivatives of the fitted curve by the unknowns, and then by
/// the scale and the baseline of each recording.
pub struct Design {
    /// The rows of each recording. Over all of them a column has length 1, or is 0 where its parameter has no effect.
    pub blocks: Vec<Block>,
    /// The lengths of the columns before that, or `None` where the parameter has no effect.
    pub norms: Vec<Option<f64>>,
    /// (XᵀX)⁻¹, whose diagonal holds the variance inflation factors.
    pub inverse: DMatrix<f64>,
    /// Eigenvalues of XᵀX below this are the error of the derivatives, and were raised to it.
    pub eigenvalue_floor: f64,
}

/// The rows of X that belong to one recording, in the columns that are not 0 there.
pub struct Block {
    pub columns: Vec<Vec<f64>>,
    /// The index of each among all estimates.
    pub places: Vec<usize>,
    /// The rows of (XᵀX)⁻¹ at those places. Its column for an estimate weighs `columns` to a row of (XᵀX)⁻¹Xᵀ, which
    /// is that estimate's influence: how much each weighted row moves it.
    pub factors: DMatrix<f64>,
}

/// An estimate of the variance of a parameter whose column has length 1.
#[derive(Clone, Copy)]
pub struct Variance {
    pub value: f64,
    pub degrees_of_freedom: f64,
}

impl Variance {
    /// The variance of a sum of independent parts, with the degrees of freedom of Satterthwaite (1946).
    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        let add = |one: Self, other: Self| {
            let value = one.value + other.value;
            let spread = |part: Self| (part.value / value).powi(2) / part.degrees_of_freedom;
            if value > 0.0 { Self { value, degrees_of_freedom: (spread(one) + spread(other)).recip() } } else { one }
        };
        parts.into_iter().reduce(add).unwrap_or(Self { value: 0.0, degrees_of_freedom: 1.0 })
    }
}

impl Design {
    pub fn new(objective: &Objective<'_>, position: &Position, jacobian: &Jacobian) -> Result<Self> {
        let (mut blocks, mut count) = (Vec::new(), objective.unknowns.len());
        for (number, (problem, point)) in objective.problems.iter().zip(&position.points).enumerate() {
            let mut places = objective.places[number].clone();
            let mut columns: Vec<_> = places.iter().map(|&own| jacobian.columns[own].of_fit[number].clone()).collect();
            let scale = problem.options.scale.then(|| point.curve.values.clone());
            for own in scale.into_iter().chain(problem.options.baseline.then(|| vec![1.0; point.residuals.len()])) {
                columns.push(problem.samples.weighted(own));
                places.push(count);
                count += 1;
            }
            blocks.push(Block { columns, places, factors: DMatrix::zeros(0, 0) });
        }
        let (precision, mut squares) = (objective.derivative_precision(), vec![0.0; count]);
        for (column, &place) in blocks.iter().flat_map(|block| block.columns.iter().zip(&block.places)) {
            squares[place] += sum_of_squares(column);
        }
        // The derivatives by the scale and the baseline are exact.
        let least = |index: usize| if index < objective.unknowns.len() { precision * position.curve_norm } else { 0.0 };
        let norms: Vec<_> = (0..count).map(|own| Some(squares[own].sqrt()).filter(|norm| *norm > least(own))).collect();
        let mut products = DMatrix::zeros(count, count);
        for Block { columns, places, .. } in &mut blocks {
            for (column, &place) in columns.iter_mut().zip(&*places) {
                column.iter_mut().for_each(|cell| *cell = norms[place].map_or(0.0, |norm| *cell / norm));
            }
            let own = symmetric(columns.len(), |one, other| dot(&columns[one], &columns[other]));
            for (cells, &column) in own.column_iter().zip(&*places) {
                cells.iter().zip(&*places).for_each(|(cell, &row)| products[(row, column)] += cell);
            }
        }
        let eigenvalue_floor = (10.0 * precision).powi(2).max(1e-12);
        let inverse = inverse_with_floor(products, eigenvalue_floor)?;
        blocks.iter_mut().for_each(|block| block.factors = inverse.select_rows(&block.places));
        Ok(Self { blocks, norms, inverse, eigenvalue_floor })
    }

    /// The correlation of each pair of parameters under independent noise.
    pub fn correlations(&self) -> Vec<Vec<f64>> {
        let (inverse, indices) = (&self.inverse, || 0..self.norms.len());
        let correlation = |one: usize, other: usize| {
            (inverse[(one, other)] / (inverse[(one, one)] * inverse[(other, other)]).sqrt()).clamp(-1.0, 1.0)
        };
        indices().map(|one| indices().map(|other| correlation(one, other)).collect()).collect()
    }
}

impl Block {
    /// The factors of some sums of the columns. A quadratic form, such as a variance, is computed for each of them, and
    /// [`Block::for_estimates`] then gives it for the influence of every estimate. They are those influences themselves,
    /// unless each column and each pair of columns make fewer sums, as they do among many recordings.
    pub fn sums(&self) -> Vec<DVector<f64>> {
        let indicator = |[one, other]: [usize; 2]| {
            DVector::from_fn(self.columns.len(), |own, _| f64::from(own == one || own == other))
        };
        match self.pairs() {
            Some(pairs) => pairs.into_iter().map(indicator).collect(),
            None => self.factors.column_iter().map(|factors| factors.into_owned()).collect(),
        }
    }

    /// A quadratic form of each estimate's influence, from its values for [`Block::sums`], by polarization.
    pub fn for_estimates(&self, values: Vec<f64>) -> Vec<f64> {
        let Some(pairs) = self.pairs() else { return values };
        let mut form = DMatrix::zeros(self.columns.len(), self.columns.len());
        for (&[one, other], &value) in pairs.iter().zip(&values) {
            form[(one, other)] = if one == other { value } else { value - values[one] - values[other] };
        }
        self.factors.column_iter().map(|factors| factors.dot(&(&form * factors))).collect()
    }

    /// Each column with itself and then with each later one, if those are fewer than the estimates.
    fn pairs(&self) -> Option<Vec<[usize; 2]>> {
        let count = self.columns.len();
        let unlike = (0..count).flat_map(|one| (one + 1..count).map(move |other| [one, other]));
        Some((0..count).map(|own| [own; 2]).chain(unlike).collect::<Vec<_>>())
            .filter(|all| all.len() < self.factors.ncols())
    }
}

/// The sum of some columns with these factors.
pub fn weighted_sum(columns: &[Vec<f64>], factors: &DVector<f64>) -> Vec<f64> {
    let mut sums = vec![0.0; columns.first().map_or(0, Vec::len)];
    for (column, factor) in columns.iter().zip(factors) {
        sums.iter_mut().zip(column).for_each(|(sum, cell)| *sum += factor * cell);
    }
    sums
}

/// The inverse of a symmetric matrix whose eigenvalues are first raised to `floor`.
fn inverse_with_floor(matrix: DMatrix<f64>, floor: f64) -> Result<DMatrix<f64>> {
    let failed = || Error::numerical("the standard errors of the fit cannot be computed", "free fewer numbers");
    let mut eigen = matrix.try_symmetric_eigen(f64::EPSILON, 100_000).ok_or_else(failed)?;
    eigen.eigenvalues.apply(|eigenvalue| *eigenvalue = eigenvalue.max(floor).recip());
    Some(eigen.recompose()).filter(|inverse| inverse.iter().all(|cell| cell.is_finite())).ok_or_else(failed)
}
