//! The tissue as every measurement sees it.

use nalgebra::Vector3;
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_pcg::Pcg64Dxsm;
use synapse_model::{Mesh, Result, Tissue, TissueWall};
use synapse_rays::{Hit, Reach, Space, Step};

pub(super) type Vector = Vector3<f64>;

/// The surfaces of a tissue, and the space between them that the released molecules can reach.
pub(super) struct Survey<'a> {
    pub tissue: &'a Tissue,
    pub mesh: &'a Mesh,
    space: Space,
    /// The same with its transparent surfaces as mirrors, if it has any, since only those can hide each other.
    opaque: Option<Space>,
    reach: Reach,
    surface_of_triangles: Vec<Option<u16>>,
}

impl<'a> Survey<'a> {
    pub fn new(tissue: &'a Tissue, releases: &[[f64; 3]]) -> Result<Self> {
        let space = Space::new(tissue)?;
        let reach = Reach::explore(&space, releases);
        let mut mirrors = tissue.clone();
        mirrors.surfaces.retain(|surface| surface.wall != TissueWall::Transparent);
        let opaque = (mirrors.surfaces.len() < tissue.surfaces.len()).then(|| Space::new(&mirrors)).transpose()?;
        Ok(Self {
            tissue,
            mesh: tissue.mesh()?,
            space,
            opaque,
            reach,
            surface_of_triangles: tissue.surface_of_triangles()?,
        })
    }

    /// An index into the surfaces of the tissue.
    pub fn surface(&self, triangle: u32) -> Option<usize> {
        self.surface_of_triangles[triangle as usize].map(usize::from)
    }

    pub fn wall(&self, triangle: u32) -> TissueWall {
        self.surface(triangle).map_or(TissueWall::Reflecting, |index| self.tissue.surfaces[index].wall)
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

    /// Where a ray ends that the membranes mirror, unless it is lost.
    pub fn arrival(&self, from: Vector, displacement: Vector) -> Option<Vector> {
        let Step::Arrived(point) = self.space.step(from.into(), displacement.into()) else { return None };
        Some(point.into())
    }

    /// Whether a straight way crosses a membrane that molecules reach. Those within a cell do not count.
    pub fn crosses_membrane(&self, from: Vector, to: Vector) -> bool {
        // In µm. Rays stop less than 0.01 nm before a surface.
        const PAST: f64 = 5e-5;
        const MOST_CROSSINGS: usize = 32;
        let next = |hit: &Hit| {
            let past = Vector::from(hit.point) - Vector::from(hit.normal) * PAST;
            self.cast(past, to - past).filter(|_| (to - past).dot(&(to - from)) > 0.0)
        };
        let mut hits = std::iter::successors(self.cast(from, to - from), next).take(MOST_CROSSINGS);
        hits.any(|hit| {
            let on_it = Vector::from(hit.point) - Vector::from(hit.normal) * self.height(&hit);
            self.wall(hit.triangle) != TissueWall::Absorbing
                && self.reach.sides(&self.space, hit.triangle, on_it.into()).contains(&true)
        })
    }

    /// How far before its triangle a ray has stopped.
    fn height(&self, hit: &Hit) -> f64 {
        (Vector::from(hit.point) - self.corners(hit.triangle)[0]).dot(&Vector::from(hit.normal))
    }

    /// Whether molecules reach a point of a triangle from its front and from its back, and do not meet one of its
    /// `copies` there instead. As in `rays`, a transparent triangle has only a front.
    pub fn sides(&self, triangle: u32, point: Vector, copies: &[u32]) -> [bool; 2] {
        let opaque = self.opaque.as_ref().filter(|_| self.wall(triangle) == TissueWall::Transparent);
        let is_copy = |other: u32| copies.binary_search(&other).is_ok();
        let is_met =
            |is_back| !opaque.unwrap_or(&self.space).hiding(triangle, point.into(), is_back).is_some_and(is_copy);
        let [front, back] = self.reach.sides(&self.space, triangle, point.into());
        match opaque {
            Some(_) => [(front || back) && is_met(false), false],
            None => [front && is_met(false), back && is_met(true)],
        }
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
