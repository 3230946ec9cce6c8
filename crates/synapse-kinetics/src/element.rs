//! One spectral element: polynomials through the Gauss–Lobatto points of [0, 1].

use ndarray::{Array1, Array2};
use std::f64::consts::PI;

pub(crate) struct Element {
    pub points: Array1<f64>,
    /// The quadrature weights, which add up to 1.
    pub weights: Array1<f64>,
    /// The slope at each point (row) of each basis polynomial (column).
    pub slopes: Array2<f64>,
}

impl Element {
    pub fn new(degree: usize) -> Self {
        let order = degree as f64;
        // Newton's method for the roots of (1 − x²) P′(x) on [−1, 1], from the Chebyshev points.
        let roots = Array1::from_shape_fn(degree + 1, |index| {
            (0..50).fold(-libm::cos(PI * index as f64 / order), |x, _| {
                let [below, value] = legendre(degree, x);
                x - (x * value - below) / ((order + 1.0) * value)
            })
        });
        let heights = roots.mapv(|x| legendre(degree, x)[1]);
        let points = roots.mapv(|x| (x + 1.0) / 2.0);
        let mut slopes = Array2::from_shape_fn((degree + 1, degree + 1), |(at, basis)| {
            if at == basis { 0.0 } else { heights[at] / (heights[basis] * (points[at] - points[basis])) }
        });
        for (at, mut row) in slopes.rows_mut().into_iter().enumerate() {
            row[at] = -row.sum();
        }
        Self { weights: heights.mapv(|height| 1.0 / (order * (order + 1.0) * height * height)), points, slopes }
    }

    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The value of each basis polynomial at `place`.
    pub fn basis(&self, place: f64) -> Array1<f64> {
        self.points.mapv(|own| {
            self.points.iter().filter(|&&other| other != own).map(|other| (place - other) / (own - other)).product()
        })
    }

    /// The mean of each basis polynomial from `low` to `high`.
    pub fn mean_basis(&self, low: f64, high: f64) -> Array1<f64> {
        let mut mean = Array1::zeros(self.points.len());
        for (point, &weight) in self.points.iter().zip(&self.weights) {
            mean.scaled_add(weight, &self.basis(low + (high - low) * point));
        }
        mean
    }
}

/// The Legendre polynomials of `degree − 1` and `degree`.
fn legendre(degree: usize, x: f64) -> [f64; 2] {
    (1..degree).fold([1.0, x], |[below, value], n| {
        let n = n as f64;
        [value, ((2.0 * n + 1.0) * x * value - n * below) / (n + 1.0)]
    })
}
