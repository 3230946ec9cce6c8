//! The two dense operations for which the usual library routines do not serve.

use ndarray::{Array1, Array2, ArrayView2, s};
use synapse_model::{Monitor, Result};

/// A matrix product that rounds alike on every CPU; ndarray's `dot` fuses operations where the CPU can.
pub(crate) fn product(left: ArrayView2<'_, f64>, right: ArrayView2<'_, f64>) -> Array2<f64> {
    let (inner, width) = right.dim();
    let mut result = Array2::zeros((left.nrows(), width));
    let (left, right) = (left.as_standard_layout(), right.as_standard_layout());
    let (Some(left), Some(right), Some(cells)) = (left.as_slice(), right.as_slice(), result.as_slice_mut()) else {
        unreachable!("arrays in standard layout are contiguous")
    };
    for (target, factors) in cells.chunks_exact_mut(width).zip(left.chunks_exact(inner)) {
        // Four rows at a time, so that the target is loaded and stored a quarter as often.
        let (fours, rest) = factors.as_chunks::<4>();
        for (factor, rows) in fours.iter().zip(right.chunks_exact(4 * width)) {
            let [a, b, c, d] = std::array::from_fn(|row| &rows[row * width..][..width]);
            for ((((cell, a), b), c), d) in target.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *cell += (factor[0] * a + factor[1] * b) + (factor[2] * c + factor[3] * d);
            }
        }
        for (factor, row) in rest.iter().zip(right[4 * fours.len() * width..].chunks_exact(width)) {
            target.iter_mut().zip(row).for_each(|(cell, value)| *cell += factor * value);
        }
    }
    result
}

/// The eigenvalues of F Fᵀ and its orthonormal eigenvectors, as rows, by one-sided Jacobi rotations of F.
///
/// On a graded mesh the eigenvalues span more decades than a float has digits. Rotations keep the small
/// ones, which decide the late response, to full relative accuracy; the QR algorithm would lose them.
pub(crate) fn eigenpairs(mut factor: Array2<f64>, monitor: Monitor<'_>) -> Result<(Array1<f64>, Array2<f64>)> {
    const SWEEPS: usize = 40;
    let size = factor.nrows();
    let mut vectors = Array2::eye(size);
    for _ in 0..SWEEPS {
        let mut rotated = false;
        for first in 0..size {
            monitor.report(0, 1)?;
            for second in first + 1..size {
                let (a, b) = (factor.row(first), factor.row(second));
                let (overlap, squares) = (a.dot(&b), [a.dot(&a), b.dot(&b)]);
                if overlap.abs() <= 4e-15 * squares[0].sqrt() * squares[1].sqrt() {
                    continue;
                }
                let cotangent = (squares[1] - squares[0]) / (2.0 * overlap);
                let tangent = cotangent.signum() / (cotangent.abs() + libm::hypot(1.0, cotangent));
                let cosine = 1.0 / libm::hypot(1.0, tangent);
                for matrix in [&mut factor, &mut vectors] {
                    let (a, b) = matrix.multi_slice_mut((s![first, ..], s![second, ..]));
                    ndarray::azip!((a in a, b in b) {
                        (*a, *b) = (cosine * (*a - tangent * *b), cosine * (*b + tangent * *a));
                    });
                }
                rotated = true;
            }
        }
        if !rotated {
            break;
        }
    }
    Ok((factor.rows().into_iter().map(|row| row.dot(&row)).collect(), vectors))
}
