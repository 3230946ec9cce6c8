//! The free molecules, as amplitudes of the products of three axes' modes.
//!
//! Amplitudes form a matrix with a row for each mode in x and a column for each lateral mode. A field on the
//! membrane is a vector over the lateral modes or over the membrane's nodes, with z running fastest in both.

use crate::axis::Axis;
use crate::linear_algebra::product;
use ndarray::{Array1, Array2, ArrayView1, ArrayView2, ArrayViewMut2};

/// The ways out of the cleft: the presynapse, four walls and degradation.
pub(crate) const SINKS: usize = 6;

/// A linear map of fields on the membrane that acts on y and z separately.
pub(crate) struct Transform {
    along_y: Array2<f64>,
    along_z: Array2<f64>,
}

impl Transform {
    fn new(y: &Axis, z: &Axis, matrix: impl Fn(&Axis) -> Array2<f64>) -> Self {
        let standard = |matrix: ArrayView2<'_, f64>| matrix.as_standard_layout().into_owned();
        Self { along_y: standard(matrix(y).view()), along_z: standard(matrix(z).t()) }
    }

    pub fn apply(&self, field: &Array1<f64>) -> Array1<f64> {
        let shape = (self.along_y.ncols(), self.along_z.nrows());
        let field = field.view().into_shape_with_order(shape).expect("a field on the membrane");
        product(product(self.along_y.view(), field).view(), self.along_z.view()).into_flat()
    }
}

pub(crate) struct Bulk {
    /// The decay rate of each mode.
    pub rates: Array2<f64>,
    /// Each mode in x at the postsynapse.
    pub face: Array1<f64>,
    /// The area that each node of the membrane stands for.
    pub areas: Array1<f64>,
    pub to_nodes: Transform,
    pub to_modes: Transform,
    /// From a field at the nodes to its mean under the square of each lateral mode.
    pub to_mode_means: Transform,
    x: Axis,
    degradation: f64,
    content: Array1<f64>,
    outflow: [Array1<f64>; 4],
    source: Array1<f64>,
    absorbed: [f64; 4],
    probe: Array1<f64>,
}

impl Bulk {
    pub fn new([x, y, z]: [Axis; 3], degradation: f64) -> Self {
        let lateral_rates = pairs(&y.rates, &z.rates, |y, z| y + z + degradation);
        let outer = |y: &Array1<f64>, z: &Array1<f64>| pairs(y, z, |y, z| y * z);
        // What falls on an edge between two absorbing walls goes half to each.
        let absorbed = |own: &Axis, end: usize, other: &Axis| {
            own.absorbed[end] * (1.0 - (other.absorbed[0] + other.absorbed[1]) / 2.0)
        };
        Self {
            rates: Array2::from_shape_fn((x.rates.len(), lateral_rates.len()), |(i, j)| x.rates[i] + lateral_rates[j]),
            face: x.shapes.column(x.weights.len() - 1).to_owned(),
            areas: outer(&y.weights, &z.weights),
            to_nodes: Transform::new(&y, &z, |axis| axis.shapes.t().to_owned()),
            to_modes: Transform::new(&y, &z, |axis| &axis.shapes * &axis.weights),
            to_mode_means: Transform::new(&y, &z, |axis| &axis.shapes * &axis.shapes * &axis.weights),
            degradation,
            content: outer(&y.content, &z.content),
            outflow: [
                outer(&y.outflow[0], &z.content),
                outer(&y.outflow[1], &z.content),
                outer(&y.content, &z.outflow[0]),
                outer(&y.content, &z.outflow[1]),
            ],
            source: outer(&y.source, &z.source),
            absorbed: [absorbed(&y, 0, &z), absorbed(&y, 1, &z), absorbed(&z, 0, &y), absorbed(&z, 1, &y)],
            probe: outer(&y.probe, &z.probe),
            x,
        }
    }

    /// Adds a release, and returns the molecules that each sink takes at once.
    pub fn release(&self, mut amplitudes: ArrayViewMut2<'_, f64>, molecules: f64) -> [f64; SINKS] {
        for (mut row, share) in amplitudes.rows_mut().into_iter().zip(&self.x.source) {
            row.scaled_add(molecules * share, &self.source);
        }
        let [y_low, y_high, z_low, z_high] = self.absorbed.map(|share| share * molecules);
        [0.0, y_low, y_high, z_low, z_high, 0.0]
    }

    /// The concentration at the postsynapse, in lateral modes.
    pub fn at_face(&self, amplitudes: ArrayView2<'_, f64>) -> Array1<f64> {
        across(self.face.view(), amplitudes)
    }

    pub fn molecules(&self, amplitudes: ArrayView2<'_, f64>) -> f64 {
        across(self.x.content.view(), amplitudes).dot(&self.content)
    }

    /// Molecules per µm³ at the probe.
    pub fn at_probe(&self, amplitudes: ArrayView2<'_, f64>) -> f64 {
        across(self.x.probe.view(), amplitudes).dot(&self.probe)
    }

    /// The molecules that each sink takes per µs.
    pub fn losses(&self, amplitudes: ArrayView2<'_, f64>) -> [f64; SINKS] {
        let column = across(self.x.content.view(), amplitudes);
        let [y_low, y_high, z_low, z_high] = self.outflow.each_ref().map(|outflow| column.dot(outflow));
        let presynaptic = across(self.x.outflow[0].view(), amplitudes).dot(&self.content);
        [presynaptic, y_low, y_high, z_low, z_high, self.degradation * column.dot(&self.content)]
    }
}

/// The weighted sum of the rows.
pub(crate) fn across(weights: ArrayView1<'_, f64>, rows: ArrayView2<'_, f64>) -> Array1<f64> {
    product(weights.insert_axis(ndarray::Axis(0)), rows).into_flat()
}

fn pairs(y: &Array1<f64>, z: &Array1<f64>, join: impl Fn(f64, f64) -> f64) -> Array1<f64> {
    Array2::from_shape_fn((y.len(), z.len()), |(j, k)| join(y[j], z[k])).into_flat()
}
