//! The tissue as every measurement sees it.

use nalgebra::Vector3;
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_pcg::Pcg64Dxsm;
use synapse_model::{Mesh, Result, Tissue, TissueWall};
use synapse_rays::{Hit, Reach, Space};

pub(super) type Vector = Vector3<f64>;

/// The surfaces of a tissue, and the space between them that the released molecules can reach.
pub(super) struct Survey<'a> {
    pub tissue: &'a Tissue,
    pub mesh: &'a Mesh,
    space: Space,
    reach: Reach,
    surface_of_triangles: Vec<Option<u16>>,
}

impl<'a> Survey<'a> {
    pub fn new(tissue: &'a Tissue, releases: &[[f64; 3]]) -> Result<Self> {
        let space = Space::new(tissue)?;
        let reach = Reach::explore(&space, releases);
        Ok(Self { tissue, mesh: tissue.mesh()?, space, reach, surface_of_triangles: tissue.surface_of_triangles()? })
    }

    pub fn wall(&self, triangle: u32) -> TissueWall {
        let surface = self.surface_of_triangles[triangle as usize];
        surface.map_or(TissueWall::Reflecting, |index| self.tissue.surfaces[usize::from(index)].wall)
    }

    pub fn corners(&self, triangle: u32) -> [Vector; 3] {
        self.mesh.corners(triangle).map(Vector::from)
    }

    pub fn bounds(&self) -> [Vector; 2] {
        self.space.bounds().map(Vector::from)
    }

    pub fn cast(&self, from: Vector, displacement: Vector) -> Option<Hit> {
        self.space.cast(from.into(), displacement.into())
    }

    pub fn reaches(&self, point: Vector) -> bool {
        self.reach.contains(&self.space, point.into())
    }

    /// Whether molecules reach a point of a triangle from either side, and do not meet one of its `copies` there instead.
    pub fn touches(&self, triangle: u32, point: Vector, copies: &[u32]) -> bool {
        let is_copy = |other: u32| copies.binary_search(&other).is_ok();
        let is_met = |is_back| !self.space.hiding(triangle, point.into(), is_back).is_some_and(is_copy);
        let [front, back] = self.reach.sides(&self.space, triangle, point.into());
        front && is_met(false) || back && is_met(true)
    }

    pub fn leaks(&self) -> bool {
        !self.reach.leaks().is_empty()
    }
}

/// What a stream of random numbers is for. The streams are fixed, so one tissue always has the same measures.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Hull,
    Volume,
    Membranes,
    Walk,
}

pub(super) fn stream(purpose: Purpose, index: usize) -> Pcg64Dxsm {
    Pcg64Dxsm::seed_from_u64((purpose as u64) << 32 | index as u64)
}

pub(super) fn gaussian(random: &mut Pcg64Dxsm) -> Vector {
    Vector::from_fn(|_, _| StandardNormal.sample(random))
}

/// Unit vectors that lie evenly on the sphere, along a Fibonacci spiral.
pub(super) fn directions(count: usize) -> impl Iterator<Item = Vector> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    (0..count).map(move |index| {
        let height = 1.0 - (2 * index + 1) as f64 / count as f64;
        let ((sine, cosine), radius) = (libm::sincos(GOLDEN_ANGLE * index as f64), (1.0 - height * height).sqrt());
        Vector::new(radius * cosine, radius * sine, height)
    })
}
