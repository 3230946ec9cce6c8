//! What molecules find from their places of release.

use super::report::ReachFacts;
use super::sampling::{in_unit_cube, on_triangles};
use super::topology::{OpenEdge, Rim};
use rand::{RngExt, SeedableRng};
use synapse_model::vector::{
    Point, along, bounding_box, box_volume, difference, distance, length, middle, scaled, unit,
};
use synapse_model::{Mesh, Monitor, Result};
use synapse_rays::{Hit, Reach, Space};

/// Points in the outermost of the nested boxes by which a volume is measured, and in each other one.
const POINTS: [usize; 2] = [80_000, 10_000];
/// Half the side of the innermost, at most, in µm.
const INNERMOST: f64 = 0.05;
/// Directions in which a gap is sought.
const DIRECTIONS: usize = 400;
/// Edges of a rim at which a way around it is sought.
const EDGES: usize = 16;

pub(super) struct Survey {
    space: Space,
    reach: Reach,
}

impl Survey {
    pub fn new(space: Space, releases: &[Point]) -> Self {
        Self { reach: Reach::explore(&space, releases), space }
    }

    pub fn space(&self) -> &Space {
        &self.space
    }

    pub fn reaches(&self, point: Point) -> bool {
        self.reach.contains(&self.space, point)
    }

    /// The fractions of an area that molecules reach at all, and from both sides.
    pub fn reached(&self, mesh: &Mesh, triangles: &[u32], samples: usize) -> [f64; 2] {
        let points = on_triangles(mesh, triangles, samples);
        let sides: Vec<_> =
            points.iter().map(|&(triangle, point)| self.reach.sides(&self.space, triangle, point)).collect();
        let counts = [
            sides.iter().filter(|sides| sides.contains(&true)).count(),
            sides.iter().filter(|sides| **sides == [true; 2]).count(),
        ];
        counts.map(|count| count as f64 / points.len().max(1) as f64)
    }

    /// An edge of a rim next to which molecules reach both sides of the membrane.
    pub fn passage(&self, mesh: &Mesh, rim: &Rim) -> Option<OpenEdge> {
        rim.edges.iter().copied().step_by(rim.edges.len().div_ceil(EDGES)).find(|&edge| {
            let (middle, opposite) = (middle_of_edge(mesh, edge), mesh.corners(edge.triangle)[(edge.corner + 2) % 3]);
            let inside = along(middle, difference(opposite, middle), (0.002 / distance(opposite, middle)).min(0.3));
            self.reach.sides(&self.space, edge.triangle, inside) == [true; 2]
        })
    }

    /// Sums over boxes that halve towards the release, so that a small pocket in a large mesh is measured too.
    pub fn measure(&self, release: Point, monitor: Monitor<'_>) -> Result<ReachFacts> {
        let [low, high] = self.space.bounds();
        let around = |half: f64| {
            [
                [0, 1, 2].map(|axis| low[axis].max(release[axis] - half)),
                [0, 1, 2].map(|axis| high[axis].min(release[axis] + half)),
            ]
        };
        let farthest =
            (0..3).map(|axis| (release[axis] - low[axis]).max(high[axis] - release[axis])).fold(0.0, f64::max);
        let halves: Vec<_> =
            std::iter::successors(Some(farthest), |&half| (half > INNERMOST).then_some(half / 2.0)).collect();
        let (mut volume, mut variance, mut reached) = (0.0, 0.0, Vec::new());
        // Evenly spread points could resonate with a lattice, and would have no standard error.
        let mut random = rand_pcg::Pcg64::seed_from_u64(0);
        for (level, &half) in halves.iter().enumerate() {
            monitor.report(level as u64, halves.len() as u64)?;
            let ([from, to], count, before) = (around(half), POINTS[level.min(1)], reached.len());
            let inner = halves.get(level + 1).copied().unwrap_or(0.0);
            let points =
                (0..count).map(|_| [0, 1, 2].map(|axis| from[axis] + random.random::<f64>() * (to[axis] - from[axis])));
            let shell = points.filter(|&point| difference(point, release).iter().any(|way| way.abs() >= inner));
            reached.extend(shell.filter(|&point| self.reaches(point)));
            let (fraction, whole) = ((reached.len() - before) as f64 / count as f64, box_volume([from, to]));
            volume += fraction * whole;
            variance += fraction * (1.0 - fraction) / count as f64 * whole * whole;
        }
        let volume_fraction =
            (reached.len() >= 100 && volume > 0.0).then(|| (volume / box_volume(bounding_box(reached))).min(1.0));
        let escapes_at = self.reach.leaks().to_vec();
        Ok(ReachFacts {
            volume,
            volume_error: variance.sqrt(),
            volume_fraction,
            can_escape: !escapes_at.is_empty(),
            escapes_at,
        })
    }
}

pub(super) fn middle_of_edge(mesh: &Mesh, OpenEdge { triangle, corner }: OpenEdge) -> Point {
    let corners = mesh.corners(triangle);
    middle([corners[corner], corners[(corner + 1) % 3]])
}

/// The two ends of the shortest line through a point, and its length.
pub(super) fn shortest_chord(space: &Space, point: Point) -> Option<([Hit; 2], f64)> {
    let [low, high] = space.bounds();
    let chord = |direction: Point| {
        let [back, forth] = [-1.0, 1.0].map(|sign| space.cast(point, scaled(direction, sign * distance(low, high))));
        back.zip(forth).map(|(back, forth)| ([back, forth], distance(back.point, forth.point)))
    };
    let shortest = |a: &(_, f64), b: &(_, f64)| a.1.total_cmp(&b.1);
    let directions = (0..2 * DIRECTIONS).map(|index| in_unit_cube(index).map(|at| 2.0 * at - 1.0));
    let rough =
        directions.filter(|&direction| length(direction) <= 1.0).map(unit).filter_map(chord).min_by(shortest)?;
    // Between flat membranes it lies between their normals.
    let [first, second] = [rough.0[0].normal, scaled(rough.0[1].normal, -1.0)];
    [first, second, unit(along(first, second, 1.0))].into_iter().filter_map(chord).chain([rough]).min_by(shortest)
}
