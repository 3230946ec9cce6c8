//! One triangle, as the planes that bound it.

use crate::vector::{Vector, along, cross, difference, dot, length, scaled, squared_distance};

/// Every triangle reaches this far past its edges, in µm. That seals the cracks which rounding leaves between
/// neighbours, and a triangle narrower than this can be left out.
pub(crate) const OVERLAP: f64 = 1e-6;

/// A plane with a unit normal.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Plane {
    pub normal: Vector,
    pub offset: f64,
}

impl Plane {
    fn through(point: Vector, normal: Vector) -> Self {
        Self { normal, offset: -dot(normal, point) }
    }

    /// The signed distance of a point.
    #[inline(always)]
    pub fn height(&self, point: Vector) -> f64 {
        dot(self.normal, point) + self.offset
    }
}

/// The plane of a triangle, and one through each edge that faces inwards. The longest edge is the first.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Triangle {
    pub plane: Plane,
    pub edges: [Plane; 3],
}

/// The corners in the same turn, starting with the longest edge.
pub(crate) fn from_longest_edge(mut corners: [Vector; 3]) -> [Vector; 3] {
    let squares = [0, 1, 2].map(|edge| squared_distance(corners[edge], corners[(edge + 1) % 3]));
    corners.rotate_left((0..3).fold(0, |longest, edge| if squares[edge] > squares[longest] { edge } else { longest }));
    corners
}

impl Triangle {
    /// `None` for one that is too narrow to have a plane.
    pub fn new(corners: [Vector; 3]) -> Option<Self> {
        let [a, b, c] = from_longest_edge(corners);
        let base = scaled(difference(b, a), 1.0 / length(difference(b, a)));
        // Taking the base away twice leaves a direction that is square to it even in a sliver.
        let across = |direction: Vector| along(direction, base, -dot(direction, base));
        let rise = across(across(difference(c, a)));
        if length(rise).is_nan() || length(rise) < OVERLAP / 16.0 {
            return None;
        }
        let normal = cross(base, scaled(rise, 1.0 / length(rise)));
        let edge = |from: Vector, to: Vector| {
            let inwards = cross(normal, difference(to, from));
            Plane::through(from, scaled(inwards, 1.0 / length(inwards)))
        };
        Some(Self { plane: Plane::through(a, normal), edges: [edge(a, b), edge(b, c), edge(c, a)] })
    }

    /// Whether it was made from corners that have a plane.
    pub fn exists(&self) -> bool {
        self.plane.normal != [0.0; 3]
    }

    /// Whether a point lies over the triangle, or no more than `margin` past any edge.
    #[inline(always)]
    pub fn covers(&self, point: Vector, margin: f64) -> bool {
        let [a, b, c] = &self.edges;
        (a.height(point) >= -margin) & (b.height(point) >= -margin) & (c.height(point) >= -margin)
    }

    /// Whether the whole line through a point passes through it.
    #[inline(never)]
    pub fn is_pierced(&self, point: Vector, direction: Vector) -> bool {
        self.covers(along(point, direction, -self.plane.height(point) / dot(self.plane.normal, direction)), OVERLAP)
    }

    /// False only if none of it lies in the box with this centre and these half sides.
    pub fn may_touch(&self, centre: Vector, half: Vector) -> bool {
        let reach = |plane: &Plane| dot(plane.normal.map(f64::abs), half) + OVERLAP;
        self.plane.height(centre).abs() <= reach(&self.plane)
            && self.edges.iter().all(|edge| edge.height(centre) >= -reach(edge))
    }

    /// Its point that is nearest to `point`, given its corners.
    pub fn nearest(&self, corners: [Vector; 3], point: Vector) -> Vector {
        if self.covers(point, 0.0) {
            return along(point, self.plane.normal, -self.plane.height(point));
        }
        let on_edge = |edge: usize| {
            let (from, span) = (corners[edge], difference(corners[(edge + 1) % 3], corners[edge]));
            along(from, span, (dot(difference(point, from), span) / dot(span, span)).clamp(0.0, 1.0))
        };
        let nearer = |a, b| if squared_distance(a, point) <= squared_distance(b, point) { a } else { b };
        nearer(nearer(on_edge(0), on_edge(1)), on_edge(2))
    }
}
