//! Small pieces of arithmetic that the studies share.

use nalgebra::DMatrix;

/// The standard deviation of a normal distribution, in median absolute deviations.
pub const DEVIATIONS_PER_MAD: f64 = 1.4826;

/// Over the length of the shorter one.
pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    let length = one.len().min(other.len());
    let ((one, one_rest), (other, other_rest)) = (one[..length].as_chunks::<8>(), other[..length].as_chunks::<8>());
    // Eight sums need not wait for each other.
    let mut sums = [0.0; 8];
    for (one, other) in one.iter().zip(other) {
        sums = std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane]);
    }
    sums.into_iter().chain(one_rest.iter().zip(other_rest).map(|(one, other)| one * other)).sum()
}

pub fn sum_of_squares(cells: &[f64]) -> f64 {
    dot(cells, cells)
}

/// Of an even number, the upper of the two in the middle; 0 if there is none.
pub fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

/// The median, and the standard deviation that the median absolute deviation implies.
pub fn robust_spread(values: &[f64]) -> (f64, f64) {
    let centre = median(values.to_vec());
    (centre, DEVIATIONS_PER_MAD * median(values.iter().map(|value| (value - centre).abs()).collect()))
}

/// A symmetric matrix, of which only one triangle is computed.
pub fn symmetric(size: usize, cell: impl Fn(usize, usize) -> f64) -> DMatrix<f64> {
    let mut matrix = DMatrix::from_fn(size, size, |row, column| if row >= column { cell(row, column) } else { 0.0 });
    matrix.fill_upper_triangle_with_lower_triangle();
    matrix
}

/// The value that lies furthest from 0, with its sign; 0 if there is none.
pub fn extreme(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |extreme, value| if value.abs() > f64::abs(extreme) { value } else { extreme })
}

/// An orthonormal basis of the span of some columns no longer than about 1, by the Gram–Schmidt process.
pub fn orthonormal_basis(columns: impl IntoIterator<Item = Vec<f64>>) -> Vec<Vec<f64>> {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for column in columns {
        let rest = orthogonal_part(column, &basis);
        let norm = sum_of_squares(&rest).sqrt();
        basis.extend((norm > 1e-6).then(|| rest.iter().map(|cell| cell / norm).collect()));
    }
    basis
}

/// What is left of a column outside the span of an orthonormal basis.
pub fn orthogonal_part(mut cells: Vec<f64>, basis: &[Vec<f64>]) -> Vec<f64> {
    for direction in basis {
        let length = dot(&cells, direction);
        cells.iter_mut().zip(direction).for_each(|(cell, part)| *cell -= length * part);
    }
    cells
}
