//! Even draws from the area of some triangles, and how much of it molecules can reach.

use super::kinds::Shell;
use crate::geometry::reach::Reach;
use crate::geometry::space::{Opacity, Space};
use crate::random::{Random, spread_in_square, to_disc};
use crate::vector::{Vector, along, cross, difference};
use rayon::prelude::*;

/// The points from which a reachable area is estimated. They are stratified, which makes it right to about 0.1 %.
const SAMPLES: usize = 1 << 14;
/// Past this many, an area of which little can be reached is taken as it is.
const MOST_SAMPLES: usize = 1 << 19;

/// A point on one side of a triangle, in local coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub triangle: u32,
    pub point: Vector,
    /// A transparent triangle has only a front.
    pub is_back: bool,
}

/// Triangles, or their parts within a patch.
#[derive(Debug)]
pub(crate) struct Area {
    /// In ascending order.
    triangles: Vec<u32>,
    /// The running sum of the areas from which points are proposed: each triangle, or the disc that a patch cuts from
    /// its plane if that is smaller.
    sums: Vec<f64>,
    shell: Option<Shell>,
}

impl Area {
    pub fn new(space: &Space, mut triangles: Vec<u32>, shell: Option<Shell>) -> Self {
        triangles.retain(|&index| space.triangles[index as usize].exists());
        let (mut area, mut sum) = (Self { triangles, sums: Vec::new(), shell }, 0.0);
        let running = |&index: &u32| {
            sum += area.disc(space, index).map_or(space.area(index), |(_, radius)| disc_area(radius));
            sum
        };
        area.sums = area.triangles.iter().map(running).collect();
        area
    }

    /// An upper bound on one side of it, in µm².
    pub fn most(&self) -> f64 {
        self.sums.last().copied().unwrap_or(0.0)
    }

    pub fn triangles(&self) -> &[u32] {
        &self.triangles
    }

    /// The centre and the radius of that disc.
    fn disc(&self, space: &Space, triangle: u32) -> Option<(Vector, f64)> {
        let (shell, plane) = (self.shell?, space.triangles[triangle as usize].plane);
        let centre = space.to_local(shell.centre);
        let radius = (shell.radius * shell.radius - plane.height(centre) * plane.height(centre)).max(0.0).sqrt();
        (disc_area(radius) < space.area(triangle)).then(|| (along(centre, plane.normal, -plane.height(centre)), radius))
    }

    /// Maps the unit square evenly onto what is proposed, and gives the point if it belongs to the area.
    fn point(&self, space: &Space, [first, second]: [f64; 2]) -> Option<(u32, Vector)> {
        let mark = first * self.most();
        let index = self.sums.partition_point(|sum| *sum <= mark);
        let (&triangle, before) =
            (self.triangles.get(index)?, index.checked_sub(1).map_or(0.0, |last| self.sums[last]));
        let (first, planes) = ((mark - before) / (self.sums[index] - before), &space.triangles[triangle as usize]);
        let point = if let Some((centre, radius)) = self.disc(space, triangle) {
            let ([u, v], inwards) = (to_disc([first, second]), planes.edges[0].normal);
            along(along(centre, inwards, radius * u), cross(inwards, planes.plane.normal), radius * v)
        } else {
            let [a, b, c] = space.corners(triangle);
            along(a, difference(along(b, difference(c, b), second), a), first.sqrt())
        };
        let is_inside =
            planes.covers(point, 1e-9) && self.shell.is_none_or(|shell| shell.contains(space.to_mesh(point)));
        is_inside.then_some((triangle, point))
    }

    /// Those of so many evenly spread proposals that belong to the area.
    pub fn spread<'a>(&'a self, space: &'a Space, samples: usize) -> impl Iterator<Item = (u32, Vector)> + 'a {
        (0..samples).filter_map(move |index| self.sample(space, index, samples))
    }

    fn sample(&self, space: &Space, index: usize, samples: usize) -> Option<(u32, Vector)> {
        // The shift within its stratum keeps the points from falling into step with a regular mesh.
        let [shift, second] = spread_in_square(index);
        self.point(space, [(index as f64 + shift) / samples as f64, second])
    }

    /// Where faces of the area overlap in one plane, only the one that molecules meet counts.
    fn is_reached(&self, space: &Space, reach: &Reach, Spot { triangle, point, is_back }: Spot) -> bool {
        let is_own = |other: u32| self.triangles.binary_search(&other).is_ok();
        !(is_back && space.opacities[triangle as usize] == Opacity::Transparent)
            && reach.touches(space, triangle, point, is_back)
            && !space.hiding(triangle, space.to_mesh(point), is_back).is_some_and(is_own)
    }

    /// One try at an even draw from the sides that molecules can reach.
    pub fn try_draw(&self, space: &Space, reach: &Reach, random: &mut Random) -> Option<Spot> {
        let (triangle, point) = self.point(space, [random.uniform(), random.uniform()])?;
        let spot = Spot { triangle, point, is_back: random.uniform() < 0.5 };
        self.is_reached(space, reach, spot).then_some(spot)
    }

    /// Whether molecules can reach any of it.
    pub fn is_met(&self, space: &Space, reach: &Reach) -> bool {
        let sides = |(triangle, point)| [false, true].map(|is_back| Spot { triangle, point, is_back });
        self.spread(space, 256)
            .chain(self.spread(space, SAMPLES))
            .flat_map(sides)
            .any(|spot| self.is_reached(space, reach, spot))
    }

    /// The area that molecules can reach, in which both sides count, and the part of the surface that they reach from
    /// both. Each is in µm².
    pub fn reachable(&self, space: &Space, reach: &Reach) -> [f64; 2] {
        let mut samples = SAMPLES;
        loop {
            let sides = |index| {
                let (triangle, point) = self.sample(space, index, samples)?;
                let [front, back] =
                    [false, true].map(|is_back| self.is_reached(space, reach, Spot { triangle, point, is_back }));
                Some([usize::from(front) + usize::from(back), usize::from(front && back)])
            };
            let found =
                (0..samples).into_par_iter().filter_map(sides).reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
            if found[0] >= SAMPLES / 4 || samples >= MOST_SAMPLES || found[0] == 0 && samples > SAMPLES {
                return found.map(|count| self.most() * count as f64 / samples as f64);
            }
            samples *= if found[0] < SAMPLES / 32 { 8 } else { 2 };
        }
    }
}

fn disc_area(radius: f64) -> f64 {
    std::f64::consts::PI * radius * radius
}
