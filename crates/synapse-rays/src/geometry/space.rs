//! The space among the triangles, through which rays are traced.

use super::block::{Instructions, Vectorized, vectorized};
use super::gaps::Gaps;
use super::grid::{Divided, Grid, Shapes};
use super::tracing::{Bundle, Ray, Stops};
use super::triangle::{OVERLAP, Triangle};
use crate::limits;
use crate::vector::{Vector, along, bounding_box, difference, dot, each, scaled};
use std::sync::Arc;
use synapse_model::{Error, Mesh, Result, Tissue, TissueWall, limits::check};

/// How far a molecule may be outside the box around the mesh before it has escaped, in µm.
const PADDING: f64 = 1e-3;
/// How far from a surface a point is on one side of it, in µm.
pub(crate) const CLEARANCE: f64 = 20.0 * OVERLAP;
/// A step ends where it is after so many reflections, which only the tip of a wedge or a crack can cause.
pub(crate) const MOST_REFLECTIONS: u32 = 4096;

/// What a triangle is to a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opacity {
    /// Rays never learn of it.
    Absent,
    /// Rays report it and pass.
    Transparent,
    Mirror,
    /// A mirror that can bind or take up.
    Reactive,
    Absorbing,
}

/// What a ray needs to know of a triangle that it hits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Finish {
    /// How far in front of its plane a ray stops, in µm, or 0 if it is transparent. That keeps molecules clear of rounding
    /// errors, and where two surfaces coincide it puts the more active one in front.
    pub thickness: f32,
    /// An upper bound on the coefficient of all its reactions, in µm/µs.
    pub reactivity: f32,
}

impl Finish {
    /// Stands for a reactivity that depends on where a realization has placed its proteins.
    pub const HAS_PLACED: f32 = f32::MAX;

    fn of(opacity: Opacity) -> Self {
        let overlaps = match opacity {
            Opacity::Absent | Opacity::Transparent => 0.0,
            Opacity::Mirror => 1.0,
            Opacity::Reactive => 4.0,
            Opacity::Absorbing => 8.0,
        };
        Self { thickness: (overlaps * OVERLAP) as f32, reactivity: 0.0 }
    }
}

/// Where a ray meets a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// An index into the triangles of the mesh.
    pub triangle: u32,
    /// The fraction of the displacement that lies behind it.
    pub fraction: f64,
    /// Where it stops, which is less than 0.01 nm in front of the surface.
    pub point: [f64; 3],
    /// The unit normal on the side from which the ray comes.
    pub normal: [f64; 3],
}

/// How a [step](Space::step) ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// At this point.
    Arrived([f64; 3]),
    /// On an absorbing surface.
    Absorbed(Hit),
    /// At this point, outside the box around the mesh.
    Escaped([f64; 3]),
}

/// Why a ray has stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    End,
    Triangle(u32),
    Outside,
}

/// The surfaces of a tissue, ready for rays. Points are in the coordinates of the mesh, in µm.
#[derive(Debug)]
pub struct Space {
    mesh: Arc<Mesh>,
    /// The origin of the local coordinates, which keep their digits however far away the mesh lies.
    centre: Vector,
    /// Half the sides of the padded box around the mesh.
    half: Vector,
    pub(crate) triangles: Vec<Triangle>,
    pub(crate) opacities: Vec<Opacity>,
    pub(crate) finishes: Vec<Finish>,
    pub(super) grid: Grid,
    pub(super) gaps: Gaps,
}

impl Space {
    /// # Errors
    /// The mesh is unread, empty or past the [`limits`], or a surface names no region.
    pub fn new(tissue: &Tissue) -> Result<Self> {
        let opacity = |surface: Option<u16>| match surface.map(|index| tissue.surfaces[usize::from(index)].wall) {
            Some(TissueWall::Transparent) => Opacity::Absent,
            Some(TissueWall::Absorbing) => Opacity::Absorbing,
            _ => Opacity::Mirror,
        };
        Self::with_opacities(tissue.mesh()?, tissue.surface_of_triangles()?.into_iter().map(opacity).collect())
    }

    pub(crate) fn with_opacities(mesh: &Arc<Mesh>, opacities: Vec<Opacity>) -> Result<Self> {
        let all = 0..mesh.triangles.len() as u32;
        let [low, high] = bounding_box(all.clone().flat_map(|index| mesh.corners(index)));
        if all.is_empty() {
            return Err(Error::invalid("tissue.files", "hold no triangles", "name a mesh that has some"));
        }
        let (centre, half) = (each(|axis| (low[axis] + high[axis]) / 2.0), scaled(difference(high, low), 0.5));
        let width = 2.0 * half.into_iter().fold(0.0, f64::max);
        check("tissue.files", "µm from one side of the mesh to the other", width, limits::WIDTH, "check each `unit`")?;
        let corners = |index: u32| mesh.corners(index).map(|corner| difference(corner, centre));
        let triangles: Vec<_> = all.clone().map(|index| Triangle::new(corners(index)).unwrap_or_default()).collect();
        let is_seen = |&index: &u32| opacities[index as usize] != Opacity::Absent && triangles[index as usize].exists();
        let (chosen, half): (Vec<_>, _) = (all.filter(is_seen).collect(), half.map(|half| half + PADDING));
        let grid = Grid::new([scaled(half, -1.0), half], &chosen, &Shapes { triangles: &triangles, corners: &corners });
        let space = Self {
            mesh: mesh.clone(),
            centre,
            half,
            triangles,
            finishes: opacities.iter().map(|own| Finish::of(*own)).collect(),
            opacities,
            grid,
            gaps: Gaps::default(),
        };
        Ok(Self { gaps: Gaps::new(&space), ..space })
    }

    /// The lowest and the highest corner of the box around the mesh.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        [-1.0, 1.0].map(|side| along(self.centre, self.half.map(|half| half - PADDING), side))
    }

    /// The first surface on a straight way that is not transparent. There is none from outside the [bounds](Self::bounds).
    pub fn cast(&self, from: [f64; 3], displacement: [f64; 3]) -> Option<Hit> {
        let (stop, ray) = self.trace(self.to_local(from), displacement, false);
        let Stop::Triangle(triangle) = stop else { return None };
        Some(self.hit(triangle, &ray))
    }

    /// Moves a point, and mirrors its way at every surface that is neither transparent nor absorbing.
    pub fn step(&self, from: [f64; 3], displacement: [f64; 3]) -> Step {
        match self.trace(self.to_local(from), displacement, true) {
            (Stop::End, ray) => Step::Arrived(self.to_mesh(ray.place)),
            (Stop::Triangle(triangle), ray) => Step::Absorbed(self.hit(triangle, &ray)),
            (Stop::Outside, ray) => Step::Escaped(self.to_mesh(ray.place)),
        }
    }

    /// Another triangle in the same plane that molecules meet in place of this one, at a point on its front or its back.
    pub fn hiding(&self, triangle: u32, point: [f64; 3], is_back: bool) -> Option<u32> {
        let beside = scaled(self.normal(triangle), if is_back { -CLEARANCE } else { CLEARANCE });
        match self.follow(along(self.to_local(point), beside, 1.0), scaled(beside, -2.0), |_| false).0 {
            Stop::Triangle(first) if first != triangle => Some(first),
            _ => None,
        }
    }

    fn hit(&self, triangle: u32, ray: &Ray) -> Hit {
        let normal = self.normal(triangle);
        let normal = scaled(normal, dot(normal, ray.span).signum());
        Hit { triangle, fraction: 1.0 - ray.left, point: self.to_mesh(ray.place), normal }
    }

    pub(crate) fn to_local(&self, point: Vector) -> Vector {
        difference(point, self.centre)
    }

    pub(crate) fn to_mesh(&self, local: Vector) -> Vector {
        along(local, self.centre, 1.0)
    }

    /// In local coordinates.
    pub(crate) fn corners(&self, triangle: u32) -> [Vector; 3] {
        self.mesh.corners(triangle).map(|corner| self.to_local(corner))
    }

    pub(crate) fn area(&self, triangle: u32) -> f64 {
        self.mesh.area(triangle)
    }

    #[inline(always)]
    pub(crate) fn normal(&self, triangle: u32) -> Vector {
        self.triangles[triangle as usize].plane.normal
    }

    /// The sides of the padded box around the mesh.
    pub(crate) fn sides(&self) -> Vector {
        scaled(self.half, 2.0)
    }

    #[inline(always)]
    pub(crate) fn encloses(&self, local: Vector) -> bool {
        (local[0].abs() < self.half[0]) & (local[1].abs() < self.half[1]) & (local[2].abs() < self.half[2])
    }

    /// Follows a ray in local coordinates for as long as it `passes` the triangles that it hits.
    pub(crate) fn follow(&self, place: Vector, span: Vector, passes: impl Fn(Opacity) -> bool) -> (Stop, Ray) {
        struct Trace<'a, F>(&'a Space, Ray, F);
        impl<F: Fn(Opacity) -> bool> Vectorized for Trace<'_, F> {
            type Output = (Stop, Ray);

            #[inline(always)]
            fn run(self, instructions: impl Instructions) -> (Stop, Ray) {
                let (Self(space, ray, passes), mut rays, mut reflections) = (self, Bundle::<1>::new(), 0);
                rays.set_ray(0, ray);
                let stop = loop {
                    let Stops { hit, ended, outside, .. } = space.advance(&mut rays, 1, instructions);
                    let [triangle] = rays.triangles;
                    match (hit != 0, outside != 0) {
                        (true, _) if !passes(space.opacities[triangle as usize]) => break Stop::Triangle(triangle),
                        (false, true) => break Stop::Outside,
                        _ => {}
                    }
                    reflections += hit;
                    if ended != 0 || reflections == MOST_REFLECTIONS {
                        break Stop::End;
                    }
                };
                (stop, rays.ray(0))
            }
        }
        let ray = Ray { place, span, left: 1.0 };
        if self.encloses(place) { vectorized(Trace(self, ray, passes)) } else { (Stop::Outside, ray) }
    }

    /// Follows it through transparent surfaces and, with `reflects`, past mirrors.
    pub(crate) fn trace(&self, place: Vector, span: Vector, reflects: bool) -> (Stop, Ray) {
        self.follow(place, span, |opacity| opacity == Opacity::Transparent || reflects && opacity != Opacity::Absorbing)
    }

    /// Whether the straight way between two local points is free.
    pub(crate) fn sees(&self, from: Vector, to: Vector) -> bool {
        self.trace(from, difference(to, from), false).0 == Stop::End
    }

    #[cold]
    #[inline(never)]
    pub(super) fn divide(&self, cell: usize) -> &Divided {
        let shapes = Shapes { triangles: &self.triangles, corners: &|index| self.corners(index) };
        self.grid.cells[cell].get_or_init(|| self.grid.divide(cell, &shapes))
    }
}
