//! The flat gaps between large parallel triangles, in which a ray needs no search for what it hits.

use super::space::{CLEARANCE, Opacity, Space};
use super::tracing::{Ray, lanes_of};
use super::triangle::{Plane, Triangle};
use crate::vector::{Vector, along, bounding_box, difference, distance, dot, greater, lesser, scaled};
use std::sync::OnceLock;

/// A triangle whose inscribed circle is smaller than this, in µm, is crossed too soon to repay a gap.
const LEAST_RADIUS: f64 = 0.03;
/// The least height of a gap, and the most by which that may vary, in µm.
const HEIGHT: [f64; 2] = [1e-3, 1e-5];
/// A triangle with more neighbours than this is not searched for gaps.
const MOST_NEIGHBOURS: usize = 4096;

/// The prism that lies over two parallel triangles and between them, and that no other triangle enters.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(crate) struct Gap {
    /// The normals and offsets of its six sides, of which two stand twice to fill a vector.
    sides: [[f64; 8]; 4],
    /// Where rays stop in front of the first triangle. It faces the second.
    pub floor: Plane,
    /// From there to where they stop in front of the second.
    pub height: f64,
    pub walls: [u32; 2],
}

impl Gap {
    #[inline(always)]
    fn side(&self, index: usize) -> Plane {
        let [x, y, z, offset] = &self.sides;
        Plane { normal: [x[index], y[index], z[index]], offset: offset[index] }
    }

    /// The sides beyond which a point lies, as a bit for each.
    #[inline(always)]
    fn sides_passed(&self, point: Vector) -> u32 {
        let mut passed = 0;
        for index in 0..8 {
            passed |= u32::from(self.side(index).height(point) < 0.0) << index;
        }
        passed & 0x3f
    }

    /// Whether a ray that the plane of its floor has just mirrored is in it.
    #[inline(always)]
    pub fn is_entered(&self, ray: &Ray) -> bool {
        (dot(self.floor.normal, ray.span) > 0.0) & (self.sides_passed(ray.place) == 0)
    }

    /// The fraction of its step for which a ray in the gap stays there.
    #[inline(always)]
    pub fn way(&self, ray: &Ray) -> f64 {
        let to_side = |side: Plane| greater(side.height(ray.place), 0.0) / greater(-dot(side.normal, ray.span), 1e-100);
        let mut way = ray.left;
        for index in lanes_of(self.sides_passed(along(ray.place, ray.span, ray.left))) {
            way = lesser(to_side(self.side(index % 8)), way);
        }
        way
    }
}

/// The gaps of each triangle, which are sought when a ray first hits it. It is empty if most of the walls are made of
/// small triangles.
#[derive(Debug, Default)]
pub(super) struct Gaps(Box<[OnceLock<Box<[Gap]>>]>);

impl Gaps {
    pub fn new(space: &Space) -> Self {
        let all = 0..space.triangles.len() as u32;
        let walls = all.clone().filter(|&index| space.reflects(index));
        let signed_area = |index| space.area(index) * if space.highest_gap(index).is_some() { 1.0 } else { -1.0 };
        let is_worthwhile = walls.map(signed_area).sum::<f64>() > 0.0;
        Self(all.take_while(|_| is_worthwhile).map(|_| OnceLock::new()).collect())
    }
}

impl Space {
    #[inline(always)]
    pub(crate) fn may_have_gaps(&self) -> bool {
        !self.gaps.0.is_empty()
    }

    /// The gaps of which a triangle is the floor.
    #[inline(always)]
    pub(crate) fn gaps_of(&self, triangle: u32) -> &[Gap] {
        self.gaps.0.get(triangle as usize).map_or(&[], |own| own.get_or_init(|| self.find_gaps(triangle)))
    }

    /// The radius of the circle inscribed in a triangle, if that can be the wall of a gap.
    fn highest_gap(&self, triangle: u32) -> Option<f64> {
        let [a, b, c] = self.corners(triangle);
        let radius = 2.0 * self.area(triangle) / (distance(a, b) + distance(b, c) + distance(c, a));
        (self.reflects(triangle) && radius >= LEAST_RADIUS).then_some(radius)
    }

    fn reflects(&self, triangle: u32) -> bool {
        matches!(self.opacities[triangle as usize], Opacity::Mirror | Opacity::Reactive)
    }

    #[cold]
    fn find_gaps(&self, triangle: u32) -> Box<[Gap]> {
        let Some(highest) = self.highest_gap(triangle) else { return Box::default() };
        let [low, high] = bounding_box(self.corners(triangle));
        let bounds = [along(low, [1.0; 3], -highest - CLEARANCE), along(high, [1.0; 3], highest + CLEARANCE)];
        let nearby = self.grid.near(bounds, MOST_NEIGHBOURS).unwrap_or_default();
        nearby.iter().filter_map(|&other| self.gap_between([triangle, other], highest, &nearby)).collect()
    }

    fn gap_between(&self, walls: [u32; 2], highest: f64, nearby: &[u32]) -> Option<Gap> {
        let [first, second]: [&Triangle; 2] = walls.map(|index| &self.triangles[index as usize]);
        let alignment = dot(first.plane.normal, second.plane.normal);
        let heights = self.corners(walls[0]).map(|corner| -second.plane.height(corner) / alignment);
        let [least, most] = [f64::min, f64::max].map(|extreme| heights.into_iter().fold(heights[0], extreme));
        let height = least.abs().min(most.abs());
        if !(alignment.abs() > 0.99 && most - least < HEIGHT[1] && (HEIGHT[0]..highest).contains(&height)) {
            return None;
        }
        self.highest_gap(walls[1])?;

        let facing = |sign: f64, shift: f64| {
            let sign = sign * least.signum();
            Plane { normal: scaled(first.plane.normal, sign), offset: sign * first.plane.offset + shift }
        };
        // A ray is tested before it is folded, so every side must be square to the floor.
        let floor = facing(1.0, 0.0);
        let upright = |edge: Plane| {
            let lean = dot(edge.normal, floor.normal);
            Plane {
                normal: along(edge.normal, floor.normal, -lean),
                offset: edge.offset + lean * (height - floor.offset),
            }
        };
        let edges = first.edges.into_iter().chain(second.edges.map(upright));
        let sides = |inset: f64| edges.clone().map(move |edge| Plane { offset: edge.offset - inset, ..edge });
        // The margins shut out a face in the plane of either wall, but not their neighbours.
        let bounds: Vec<_> =
            sides(CLEARANCE / 2.0).chain([facing(1.0, CLEARANCE), facing(-1.0, height + CLEARANCE)]).collect();
        let enters = |index: u32| is_partly_over(self.corners(index), &bounds);
        if !enters(walls[0]) || nearby.iter().any(|index| !walls.contains(index) && enters(*index)) {
            return None;
        }
        let [below, above] = walls.map(|index| f64::from(self.finishes[index as usize].thickness));
        let mut gap = Gap { sides: [[0.0; 8]; 4], floor: facing(1.0, -below), height: height - below - above, walls };
        for (index, Plane { normal: [x, y, z], offset }) in sides(CLEARANCE).cycle().take(8).enumerate() {
            gap.sides.iter_mut().zip([x, y, z, offset]).for_each(|(row, value)| row[index] = value);
        }
        Some(gap)
    }
}

/// Whether a part of a triangle lies over all these planes, by the clipping of Sutherland and Hodgman.
fn is_partly_over(corners: [Vector; 3], planes: &[Plane]) -> bool {
    if planes.iter().any(|plane| corners.iter().all(|corner| plane.height(*corner) < 0.0)) {
        return false;
    }
    let clip = |polygon: Vec<Vector>, plane: &Plane| {
        let mut kept = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let [start, end] = [from, to].map(|point| plane.height(point));
            kept.extend((start >= 0.0).then_some(from));
            kept.extend(
                ((start >= 0.0) != (end >= 0.0)).then(|| along(from, difference(to, from), start / (start - end))),
            );
        }
        kept
    };
    !planes.iter().fold(corners.to_vec(), clip).is_empty()
}
