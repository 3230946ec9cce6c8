//! Where the elements of each axis begin and end.
//!
//! A release spreads alike at every scale, so elements grow in proportion to their distance from it.

use crate::problem::{Problem, Span};

/// The degree of the polynomials in each pass.
pub(crate) const DEGREES: [usize; 9] = [3, 4, 5, 7, 9, 12, 16, 21, 28];
/// The length of an element over its distance from the nearest feature.
const GROWTH: f64 = 2.0;
/// Over this many tail lengths from the release, the tail still shows in what distant walls take.
const TAIL: f64 = 9.0;
/// The longest element there, in tail lengths. A longer one would leak molecules ahead of the tail.
const TAIL_ELEMENT: f64 = 2.5;
/// Past this many tail lengths nothing arrives, and one element covers the rest.
const HORIZON: f64 = 40.0;
/// The shortest element as a share of its axis, below which its ends cannot be told apart.
const SHORTEST: f64 = 1e-12;

/// How an axis stands for the whole width of the cleft.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symmetry {
    None,
    /// It covers the low half, and the high half is the mirror image.
    Mirror,
    /// Nothing varies along it, so one node serves.
    Uniform,
}

pub(crate) struct Mesh {
    pub span: Span,
    pub symmetry: Symmetry,
    pub degree: usize,
    /// The ends of the elements, ascending from 0 to the span's length.
    pub vertices: Vec<f64>,
}

/// A place at which elements must be short.
struct Feature {
    place: f64,
    size: f64,
}

impl Mesh {
    /// The mesh of an axis in a pass, or `None` if floats cannot resolve what it needs.
    pub fn new(problem: &Problem, axis: usize, pass: usize) -> Option<Self> {
        let whole = problem.spans[axis];
        let (span, symmetry) = match whole.half().filter(|_| axis > 0) {
            Some(_) if whole.is_uniform() => (whole, Symmetry::Uniform),
            Some(half) => (half, Symmetry::Mirror),
            None => (whole, Symmetry::None),
        };
        let mut mesh = Self { span, symmetry, degree: DEGREES[pass], vertices: vec![0.0, span.length] };
        if symmetry != Symmetry::Uniform {
            mesh.divide(&features(problem, axis, &span, pass), problem.tail_length(axis))?;
        }
        Some(mesh)
    }

    pub fn nodes(&self) -> usize {
        if self.symmetry == Symmetry::Uniform { 1 } else { (self.vertices.len() - 1) * self.degree + 1 }
    }

    fn divide(&mut self, features: &[Feature], tail: f64) -> Option<()> {
        let Span { length, release, .. } = self.span;
        let size_at = |place: f64| {
            let sizes = features.iter().map(|feature| feature.size.max(GROWTH * (place - feature.place).abs()));
            let beyond = (release[0] - place).max(place - release[1]) / tail;
            let size = sizes.fold(f64::INFINITY, f64::min);
            match beyond {
                ..0.0 => size,
                ..TAIL => size.min(TAIL_ELEMENT * tail),
                ..HORIZON => size,
                _ => f64::INFINITY,
            }
        };
        // A release on a vertex starts without ripples.
        for edge in release {
            let is_apart = |vertex: &f64| (vertex - edge).abs() > (0.02 * size_at(edge)).max(SHORTEST * length);
            if self.vertices.iter().all(is_apart) {
                self.vertices.insert(self.vertices.len() - 1, edge);
            }
        }
        let mut index = 0;
        while let [low, high, ..] = self.vertices[index..] {
            let sizes = [size_at(low), size_at(high)];
            let size = sizes[0].min(sizes[1]);
            if size < SHORTEST * length {
                return None;
            } else if high - low <= 1.5 * size {
                index += 1;
            } else {
                let size = size.min((high - low) / 2.0);
                self.vertices.insert(index + 1, if sizes[0] <= sizes[1] { low + size } else { high - size });
            }
        }
        Some(())
    }
}

fn features(problem: &Problem, axis: usize, span: &Span, pass: usize) -> Vec<Feature> {
    let [earliest, latest] = problem.delays.map(|delay| 2.0 * problem.reach(delay));
    let lifetime = 2.0 * problem.reach(1.0 / problem.degradation);
    let coarsest = problem.spans.iter().map(|span| span.length).fold(latest.min(lifetime), f64::min);
    // Where the solution is not smooth, a higher degree helps little, so each pass also halves the elements there.
    let shrink = 1.0 / f64::from(1 << pass);
    let near_membrane = problem.spans[0].clearance()[1].clamp(coarsest * shrink / 2.0, coarsest);

    // The release must be resolved by the time that it first matters to a wall or to the probe.
    // A wall that is slow against diffusion takes too little in those first moments to matter.
    let uptake = if axis == 0 { [span.uptake[0], problem.greatest_binding()] } else { span.uptake };
    let walls = (0..2).filter(|&end| uptake[end] > 0.0).map(|end| {
        let negligible = 30.0 * problem.tolerance * shrink * coarsest.min(problem.diffusion / uptake[end]);
        span.clearance()[end].max(negligible)
    });
    let nearest = walls.chain(probe_distance(problem).map(|distance| distance / 2.0)).fold(f64::INFINITY, f64::min);
    let size = near_membrane.min(nearest.max(earliest));

    let mut features = Vec::from(span.release.map(|place| Feature { place, size }));
    if axis == 0 {
        features.push(Feature { place: span.length, size: near_membrane });
    }
    if let Some((place, distance)) = span.probe.zip(probe_distance(problem)) {
        // The front that passes the probe is narrower than the way that it has come.
        features.push(Feature { place, size: distance.max(earliest) / 2.5 });
    }
    // Next to a wall that empties the cleft, occupancy can fall from full to nothing within a thin layer.
    let width = problem.spans[axis].length.min(4.0 * problem.tail_length(axis));
    for (place, uptake) in [0.0, span.length].into_iter().zip(span.uptake) {
        if uptake * width > problem.diffusion {
            features.push(Feature { place, size: (width * shrink / 4.0).max(problem.diffusion / uptake) });
        }
    }
    features
}

/// The distance from the probe to the surface of the release.
fn probe_distance(problem: &Problem) -> Option<f64> {
    let (mut outside, mut inside) = (0.0, f64::INFINITY);
    for span in &problem.spans {
        let beyond = (span.release[0] - span.probe?).max(span.probe? - span.release[1]);
        outside = libm::hypot(outside, beyond.max(0.0));
        inside = inside.min(-beyond);
    }
    Some(outside.max(inside))
}
