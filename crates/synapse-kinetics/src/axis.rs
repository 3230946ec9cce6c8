//! Diffusion along one axis, in the eigenmodes of its mesh.

use crate::element::Element;
use crate::linear_algebra::eigenpairs;
use crate::mesh::{Mesh, Symmetry};
use crate::problem::Span;
use ndarray::{Array1, Array2, s};
use synapse_model::{Monitor, Result};

/// Modes φ that are orthonormal under the nodes' weights. Each array has one entry a mode unless it says otherwise.
pub(crate) struct Axis {
    /// The length that each node stands for.
    pub weights: Array1<f64>,
    /// Each mode (row) at each node (column).
    pub shapes: Array2<f64>,
    /// The decay rate λ.
    pub rates: Array1<f64>,
    /// ∫ φ.
    pub content: Array1<f64>,
    /// The flux through either end.
    pub outflow: [Array1<f64>; 2],
    /// The amplitudes of one released molecule.
    pub source: Array1<f64>,
    /// The share of a release that falls on the node of either end, where that end absorbs.
    pub absorbed: [f64; 2],
    /// φ at the probe, or 0 without one.
    pub probe: Array1<f64>,
}

impl Axis {
    pub fn new(mesh: &Mesh, diffusion: f64, monitor: Monitor<'_>) -> Result<Self> {
        match mesh.symmetry {
            Symmetry::None => Self::of_elements(mesh, diffusion, monitor),
            Symmetry::Mirror => Ok(Self::of_elements(mesh, diffusion, monitor)?.with_mirror_image()),
            Symmetry::Uniform => Ok(Self::uniform(&mesh.span)),
        }
    }

    fn uniform(span: &Span) -> Self {
        let (one, height) = (|value| Array1::from_elem(1, value), 1.0 / span.length.sqrt());
        Self {
            weights: one(span.length),
            shapes: Array2::from_elem((1, 1), height),
            rates: one(0.0),
            content: one(1.0 / height),
            outflow: [one(0.0), one(0.0)],
            source: one(height),
            absorbed: [0.0; 2],
            probe: one(span.probe.map_or(0.0, |_| height)),
        }
    }

    fn of_elements(mesh: &Mesh, diffusion: f64, monitor: Monitor<'_>) -> Result<Self> {
        let (element, span, nodes) = (Element::new(mesh.degree), &mesh.span, mesh.nodes());
        let (degree, ends) = (element.degree(), [0, nodes - 1]);
        let (mut weights, mut places) = (Array1::zeros(nodes), Array1::zeros(nodes));
        // F with F Fᵀ the stiffness matrix: a column for each quadrature point, and one for each end.
        let points = (mesh.vertices.len() - 1) * (degree + 1);
        let mut factor = Array2::zeros((nodes, points + 2));
        for (index, pair) in mesh.vertices.windows(2).enumerate() {
            let (own, length) = (index * degree..=(index + 1) * degree, pair[1] - pair[0]);
            weights.slice_mut(s![own.clone()]).scaled_add(length, &element.weights);
            places.slice_mut(s![own.clone()]).assign(&(&element.points * length + pair[0]));
            let scales = element.weights.mapv(|weight| (diffusion * weight / length).sqrt());
            let columns = index * (degree + 1)..(index + 1) * (degree + 1);
            factor.slice_mut(s![own, columns]).assign(&(&element.slopes.t() * &scales));
        }
        for end in 0..2 {
            factor[[ends[end], points + end]] = span.uptake[end].sqrt();
        }

        let absorbs = span.uptake.map(f64::is_infinite);
        let free = usize::from(absorbs[0])..nodes - usize::from(absorbs[1]);
        let roots = weights.slice(s![free.clone()]).mapv(f64::sqrt);
        let factor = &factor.slice(s![free.clone(), ..]) / &roots.view().insert_axis(ndarray::Axis(1));
        let (mut rates, vectors) = eigenpairs(factor, monitor)?;
        let mut shapes = Array2::zeros((free.len(), nodes));
        shapes.slice_mut(s![.., free]).assign(&(vectors / &roots));
        if span.uptake == [0.0; 2] {
            // Between reflecting ends nothing decays, however long the wait.
            let slowest = rates.fold(f64::INFINITY, |least, &rate| least.min(rate));
            rates.mapv_inplace(|rate| if rate == slowest { 0.0 } else { rate });
        }

        // A mode loses λ ∫ φ, and each end gets the part that is bound to leave through it.
        let outflow = [0, 1].map(|end| {
            let shares = places.mapv(|place| exit_share(span, diffusion, end, place));
            shapes.dot(&(shares * &weights)) * &rates
        });
        let release = mean_basis(mesh, &element, span.release);
        let probe = span.probe.map_or(Array1::zeros(nodes), |place| mean_basis(mesh, &element, [place; 2]));
        Ok(Self {
            content: shapes.dot(&weights),
            source: shapes.dot(&release),
            probe: shapes.dot(&probe),
            absorbed: [0, 1].map(|end| if absorbs[end] { release[ends[end]] } else { 0.0 }),
            weights,
            shapes,
            rates,
            outflow,
        })
    }

    fn with_mirror_image(self) -> Self {
        let (root, [outflow, _]) = (std::f64::consts::SQRT_2, self.outflow);
        Self {
            weights: self.weights * 2.0,
            shapes: self.shapes / root,
            rates: self.rates,
            content: self.content * root,
            outflow: [&outflow / root, &outflow / root],
            source: self.source / root,
            absorbed: [self.absorbed[0] / 2.0; 2],
            probe: self.probe / root,
        }
    }
}

/// The chance that a molecule at `place` leaves through `end`, if nothing else removes it.
fn exit_share(span: &Span, diffusion: f64, end: usize, place: f64) -> f64 {
    let [own, other] = [end, 1 - end].map(|end| diffusion / span.uptake[end]);
    if own.is_infinite() {
        0.0
    } else if other.is_infinite() {
        1.0
    } else {
        ([span.length - place, place][end] + other) / (span.length + own + other)
    }
}

/// The mean over an interval, which may be a point, of each node's basis function.
fn mean_basis(mesh: &Mesh, element: &Element, [low, high]: [f64; 2]) -> Array1<f64> {
    let (mut mean, degree) = (Array1::zeros(mesh.nodes()), element.degree());
    for (index, pair) in mesh.vertices.windows(2).enumerate() {
        let (from, to) = (low.max(pair[0]), high.min(pair[1]));
        if from <= to {
            let local = |place: f64| (place - pair[0]) / (pair[1] - pair[0]);
            let share = if low < high { to - from } else { 1.0 };
            let mut own = mean.slice_mut(s![index * degree..=(index + 1) * degree]);
            own.scaled_add(share, &element.mean_basis(local(from), local(to)));
        }
    }
    let total = mean.sum();
    mean / total
}
