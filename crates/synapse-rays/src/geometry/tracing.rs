//! Moves a bundle of rays to the next triangle in the way of each.
//!
//! One ray is a long chain of dependent instructions and of loads from memory. So each stage is done for all rays
//! before the next begins, without branches, and the processor works on several at once.

// The lane indexes several arrays at once, in loops that become vector instructions.
#![allow(clippy::needless_range_loop)]

use super::block::{Block, Instructions, LANES, LocalRay};
use super::grid::MARGIN;
use super::space::Space;
use super::triangle::OVERLAP;
use crate::vector::{Vector, along, choose, dot, each, greater, lesser};

/// No triangle.
const NONE: u32 = u32::MAX;
/// In µm. Halving its way again and again in a crack would otherwise put a ray on a plane, with no side to come from.
const NEAREST: f64 = 1e-3 * OVERLAP;

/// A point that moves in a straight line, in local coordinates.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ray {
    pub place: Vector,
    /// Its displacement in a whole step.
    pub span: Vector,
    /// The fraction of that step which is still to go.
    pub left: f64,
}

/// Up to 32 rays side by side, one in each lane.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct Bundle<const N: usize> {
    place: [[f64; N]; 3],
    span: [[f64; N]; 3],
    pub left: [f64; N],
    /// The triangle that each has just hit, if any.
    pub triangles: [u32; N],
}

/// Where the rays of a bundle have stopped. Each mask has a bit for each lane.
pub(crate) struct Stops<const N: usize> {
    /// At a triangle, from which it has been mirrored unless that is transparent.
    pub hit: u32,
    /// The [reactivity](super::space::Finish::reactivity) of that triangle, or 0.
    pub reactivities: [f64; N],
    /// At the end of the step.
    pub ended: u32,
    /// Outside the box around the mesh.
    pub outside: u32,
}

impl<const N: usize> Bundle<N> {
    pub fn new() -> Self {
        Self { place: [[0.0; N]; 3], span: [[0.0; N]; 3], left: [0.0; N], triangles: [NONE; N] }
    }

    #[inline(always)]
    pub fn place(&self, lane: usize) -> Vector {
        [self.place[0][lane], self.place[1][lane], self.place[2][lane]]
    }

    #[inline(always)]
    pub fn span(&self, lane: usize) -> Vector {
        [self.span[0][lane], self.span[1][lane], self.span[2][lane]]
    }

    #[inline(always)]
    pub fn set_span(&mut self, lane: usize, span: Vector) {
        [self.span[0][lane], self.span[1][lane], self.span[2][lane]] = span;
    }

    #[inline(always)]
    pub fn ray(&self, lane: usize) -> Ray {
        Ray { place: self.place(lane), span: self.span(lane), left: self.left[lane] }
    }

    #[inline(always)]
    pub fn set_ray(&mut self, lane: usize, ray: Ray) {
        [self.place[0][lane], self.place[1][lane], self.place[2][lane]] = ray.place;
        self.set_span(lane, ray.span);
        (self.left[lane], self.triangles[lane]) = (ray.left, NONE);
    }
}

/// The parts of the rays that lie in their present cells.
struct InCells<'a, const N: usize> {
    blocks: [&'a [Block]; N],
    /// Their numbers.
    counts: [u32; N],
    from: [[i32; N]; 2],
    span: [[i32; N]; 2],
    slack: [f32; N],
    /// As fractions of the whole steps.
    limits: [f64; N],
}

impl<const N: usize> InCells<'_, N> {
    /// The lanes whose cell has a block of this number.
    #[inline(always)]
    fn having(&self, block: usize) -> u32 {
        let mut lanes = 0;
        for lane in 0..N {
            lanes |= u32::from(self.counts[lane] > block as u32) << lane;
        }
        lanes
    }
}

/// A triangle for each lane.
#[derive(Clone, Copy)]
struct Planes<const N: usize> {
    normal: [[f64; N]; 3],
    offset: [f64; N],
    triangles: [u32; N],
    thickness: [f32; N],
    reactivity: [f32; N],
}

impl<const N: usize> Planes<N> {
    #[inline(always)]
    fn zeroed() -> Self {
        Self { normal: [[0.0; N]; 3], offset: [0.0; N], triangles: [0; N], thickness: [0.0; N], reactivity: [0.0; N] }
    }

    #[inline(always)]
    fn normal(&self, lane: usize) -> Vector {
        [self.normal[0][lane], self.normal[1][lane], self.normal[2][lane]]
    }
}

/// The first triangle in the way of each ray, so far. Fractions are of the whole step.
struct Nearest<const N: usize> {
    planes: Planes<N>,
    /// Where the ray stops in front of it.
    stops: [f64; N],
    /// Half of the way to the first triangle that it would cross.
    halfway: [f64; N],
}

impl<const N: usize> Nearest<N> {
    /// Takes those of `planes` that the rays cross before the limits and before the nearest so far. The order of such
    /// calls does not matter.
    #[inline(always)]
    fn update(&mut self, planes: &Planes<N>, rays: &Bundle<N>, limits: &[f64; N]) {
        for lane in 0..N {
            let (normal, thickness, index) =
                (planes.normal(lane), f64::from(planes.thickness[lane]), planes.triangles[lane]);
            let (height, pace) =
                (dot(normal, rays.place(lane)) + planes.offset[lane], 1.0 / dot(normal, rays.span(lane)));
            let fraction = -height * pace;
            // A ray that has stopped on a transparent surface has not still to cross it.
            let crosses =
                (index != NONE) & (fraction >= 0.0) & (fraction <= limits[lane]) & (height.abs() + thickness > NEAREST);
            let (stop, known, own) = (fraction - thickness * pace.abs(), self.stops[lane], &mut self.planes);
            // Of faces in one plane the first in the mesh is always met, whatever the rounding.
            let tie = 1e-4 * OVERLAP * pace.abs();
            let is_first = crosses & ((stop < known - tie) | (stop <= known + tie) & (index < own.triangles[lane]));
            let halfway = greater(lesser(0.5 * fraction, fraction - NEAREST * pace.abs()), 0.0);
            self.halfway[lane] = choose(crosses, lesser(halfway, self.halfway[lane]), self.halfway[lane]);
            self.stops[lane] = choose(is_first, stop, known);
            own.triangles[lane] = choose(is_first, index, own.triangles[lane]);
            own.thickness[lane] = choose(is_first, planes.thickness[lane], own.thickness[lane]);
            own.reactivity[lane] = choose(is_first, planes.reactivity[lane], own.reactivity[lane]);
            for axis in 0..3 {
                own.normal[axis][lane] = choose(is_first, normal[axis], own.normal[axis][lane]);
            }
        }
    }
}

impl Space {
    /// Moves the rays in the first `lanes`, which lie in the box around the mesh, to the next triangle, to the end of
    /// their step or to the margin of their cell.
    #[inline(always)]
    pub(crate) fn advance<const N: usize>(
        &self,
        rays: &mut Bundle<N>,
        lanes: usize,
        instructions: impl Instructions,
    ) -> Stops<N> {
        let lanes = lanes.min(N);
        let mut cells = InCells {
            blocks: [&[][..]; N],
            counts: [0; N],
            from: [[0; N]; 2],
            span: [[0; N]; 2],
            slack: [0.0; N],
            limits: rays.left,
        };
        self.find_cells(&mut cells, rays, lanes, instructions);
        let mut nearest = Nearest { planes: Planes::zeroed(), stops: [0.0; N], halfway: [0.0; N] };
        self.find_nearest(&mut nearest, rays, &cells, instructions);
        let Nearest { planes, stops, halfway } = &nearest;
        let (mut hit, mut ended, mut outside, mut reactivities) = (0, 0, 0, [0.0; N]);
        for lane in 0..N {
            // Within the thickness of a surface it goes half the way, so that it gets along in the narrowest crack.
            let (is_hit, span, normal) = (planes.triangles[lane] != NONE, rays.span(lane), planes.normal(lane));
            let way = choose(is_hit, greater(stops[lane], halfway[lane]), cells.limits[lane]);
            [rays.place[0][lane], rays.place[1][lane], rays.place[2][lane]] = along(rays.place(lane), span, way);
            rays.set_span(
                lane,
                along(span, normal, choose(planes.thickness[lane] > 0.0, -2.0, 0.0) * dot(span, normal)),
            );
            rays.left[lane] -= way;
            reactivities[lane] = planes.reactivity[lane].into();
            hit |= u32::from(is_hit) << lane;
            ended |= u32::from(rays.left[lane] <= 0.0) << lane;
            outside |= u32::from(!self.encloses(rays.place(lane))) << lane;
        }
        rays.triangles = planes.triangles;
        let used = ((1u64 << lanes) - 1) as u32;
        Stops { hit, reactivities, ended: ended & used & !hit & !outside, outside: outside & used & !hit }
    }

    #[inline(always)]
    fn find_cells<'a, const N: usize>(
        &'a self,
        cells: &mut InCells<'a, N>,
        rays: &Bundle<N>,
        lanes: usize,
        instructions: impl Instructions,
    ) {
        let (grid, mut within, mut indices) = (&self.grid, [[0.0; N]; 3], [0.0; N]);
        for axis in 0..3 {
            for lane in 0..N {
                let in_grid = (rays.place[axis][lane] - grid.low[axis]) * grid.resolution;
                within[axis][lane] = in_grid - in_grid.floor();
                indices[lane] += in_grid.floor() * grid.strides[axis];
            }
        }
        let (mut coarse, mut divisions) = ([None; N], [1.0; N]);
        for lane in 0..lanes {
            let index = to_index(indices[lane]);
            let cell = grid.cells[index].get().unwrap_or_else(|| self.divide(index));
            (coarse[lane], divisions[lane]) = (Some(cell), cell.divisions);
        }

        let (mut spans, mut indices) = ([[0.0; N]; 3], [0.0; N]);
        for axis in 0..3 {
            for lane in 0..N {
                let in_cell = within[axis][lane] * divisions[lane];
                let fine = lesser(in_cell.floor(), divisions[lane] - 1.0);
                let (from, span) = (in_cell - fine - 0.5, rays.span[axis][lane] * (grid.resolution * divisions[lane]));
                // Single precision divides faster, and the margin has room for its error.
                let exit = ((0.5 + 0.999 * MARGIN).copysign(span) - from) as f32 / span as f32;
                indices[lane] = indices[lane] * divisions[lane] + fine;
                (within[axis][lane], spans[axis][lane]) = (from, span);
                cells.limits[lane] = lesser(exit.into(), cells.limits[lane]);
            }
        }
        for lane in 0..N {
            let local =
                LocalRay::new(each(|axis| within[axis][lane]), each(|axis| spans[axis][lane] * cells.limits[lane]));
            ([cells.from[0][lane], cells.from[1][lane]], cells.slack[lane]) = (local.from, local.slack);
            [cells.span[0][lane], cells.span[1][lane]] = local.span;
        }
        for lane in 0..lanes {
            if let Some(cell) = coarse[lane] {
                let index = to_index(indices[lane]);
                cells.blocks[lane] = &cell.blocks[cell.starts[index] as usize..cell.starts[index + 1] as usize];
                cells.counts[lane] = cells.blocks[lane].len() as u32;
            }
        }
        for lane in lanes_of(cells.having(0)).map(|lane| lane % N) {
            instructions.prefetch_whole(cells.blocks[lane].as_ptr());
        }
    }

    #[inline(always)]
    fn find_nearest<const N: usize>(
        &self,
        nearest: &mut Nearest<N>,
        rays: &Bundle<N>,
        cells: &InCells<N>,
        instructions: impl Instructions,
    ) {
        (nearest.stops, nearest.halfway, nearest.planes.triangles) =
            ([f64::INFINITY; N], [f64::INFINITY; N], [NONE; N]);
        // The candidates of four blocks fill a word.
        let (mut first, mut lanes, mut planes) = (0, cells.having(0), Planes::zeroed());
        while lanes != 0 {
            let (mut all, mut inside, mut pending, mut block) = ([0u64; N], [0u64; N], 0, first);
            let candidate = |lane: usize, bit: usize| cells.blocks[lane][first | (bit / LANES)].triangles[bit % LANES];
            while lanes != 0 && block < first + 4 {
                for lane in lanes_of(lanes).map(|lane| lane % N) {
                    let (from, span) =
                        ([cells.from[0][lane], cells.from[1][lane]], [cells.span[0][lane], cells.span[1][lane]]);
                    let ray = LocalRay { from, span, slack: cells.slack[lane] };
                    let found = instructions.candidates(&cells.blocks[lane][block], ray, rays.triangles[lane]);
                    all[lane] |= u64::from(found.all) << (block % 4 * LANES);
                    inside[lane] |= u64::from(found.inside) << (block % 4 * LANES);
                    pending |= u32::from(found.all != 0) << lane;
                }
                block += 1;
                lanes = cells.having(block);
            }
            for lane in lanes_of(pending).map(|lane| lane % N) {
                let index = candidate(lane, all[lane].trailing_zeros() as usize % 64) as usize;
                instructions.prefetch(self.triangles.as_ptr().wrapping_add(index));
                instructions.prefetch(self.finishes.as_ptr().wrapping_add(index));
            }
            while pending != 0 {
                planes.triangles = [NONE; N];
                for lane in lanes_of(pending).map(|lane| lane % N) {
                    let bit = all[lane].trailing_zeros() as usize % 64;
                    all[lane] &= all[lane].wrapping_sub(1);
                    pending ^= u32::from(all[lane] == 0) << lane;
                    let index = candidate(lane, bit);
                    let (triangle, finish) = (&self.triangles[index as usize], self.finishes[index as usize]);
                    if inside[lane] >> bit & 1 == 1 || triangle.is_pierced(rays.place(lane), rays.span(lane)) {
                        [planes.normal[0][lane], planes.normal[1][lane], planes.normal[2][lane]] =
                            triangle.plane.normal;
                        (planes.offset[lane], planes.triangles[lane]) = (triangle.plane.offset, index);
                        (planes.thickness[lane], planes.reactivity[lane]) = (finish.thickness, finish.reactivity);
                    }
                }
                nearest.update(&planes, rays, &cells.limits);
            }
            first += 4;
        }
    }
}

/// A whole number below 2^32 as an index, without the checks of a cast.
#[inline(always)]
fn to_index(whole: f64) -> usize {
    (whole + (1u64 << 52) as f64).to_bits() as u32 as usize
}

/// The lanes of a mask, in ascending order.
#[inline(always)]
pub(crate) fn lanes_of(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lane
    })
}
