//! Overlapping spheres at random around two hemispheres, whose flat faces make the cleft.

use super::neuropil::{self, Neuropil};
use super::polyhedron::Polyhedron;
use super::settings::{CELL_SIZE, CLEFT, CLEFT_RADIUS, Recipe, VOLUME_FRACTION};
use rand::RngExt;
use rand_pcg::Pcg64;
use std::f64::consts::{FRAC_PI_2, TAU};
use synapse_model::Result;
use synapse_model::vector::{Point, along, bounding_box, distance, dot, normal, unit};

/// Test points along each axis, by which the volume fraction is followed. Its error is under 0.5 %.
const POINTS: usize = 64;
/// The room that spheres leave around the cleft, in µm.
const CLEARANCE: f64 = 0.02;
/// Corners of the cleft's rim, and rings of a hemisphere.
const MERIDIANS: usize = 32;
const RINGS: usize = 6;

/// An icosahedron with each face cut into four, whose vertices lie on the unit sphere.
fn icosphere() -> Polyhedron {
    let golden = (1.0 + 5.0_f64.sqrt()) / 2.0;
    let signs = [[1.0, golden], [1.0, -golden], [-1.0, golden], [-1.0, -golden]];
    let mut vertices: Vec<_> =
        signs.iter().flat_map(|&[a, b]| [[0.0, a, b], [a, b, 0.0], [b, 0.0, a]]).map(unit).collect();
    let corners = vertices.clone();
    let is_edge = |a: usize, b: usize| a != b && distance(corners[a], corners[b]) < 1.1;
    let mut faces = Vec::new();
    for (a, b, c) in (0..12).flat_map(|a| (a..12).flat_map(move |b| (a..12).map(move |c| (a, b, c)))) {
        if is_edge(a, b)
            && is_edge(b, c)
            && is_edge(c, a)
            && dot(normal([a, b, c].map(|at| corners[at])), corners[a]) > 0.0
        {
            let [ab, bc, ca] = [(a, b), (b, c), (c, a)].map(|(from, to)| {
                let middle = unit(along(corners[from], corners[to], 1.0));
                vertices.iter().position(|&known| known == middle).unwrap_or_else(|| {
                    vertices.push(middle);
                    vertices.len() - 1
                })
            });
            faces.extend([[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]].map(Vec::from));
        }
    }
    Polyhedron { vertices, faces }
}

/// The postsynaptic hemisphere for `side` 1, and the presynaptic one for −1.
fn hemisphere(radius: f64, height: f64, side: f64) -> Polyhedron {
    let vertex = |index: usize| {
        let (up, across) = libm::sincos(FRAC_PI_2 * (index / MERIDIANS) as f64 / RINGS as f64);
        let (z, y) = libm::sincos(TAU * (index % MERIDIANS) as f64 / MERIDIANS as f64);
        [side * (height + radius * up), radius * across * y, side * radius * across * z]
    };
    let pole = RINGS * MERIDIANS;
    let face = |from: usize| {
        let to = from - from % MERIDIANS + (from + 1) % MERIDIANS;
        if from + MERIDIANS < pole { vec![from, to, to + MERIDIANS, from + MERIDIANS] } else { vec![from, to, pole] }
    };
    let faces = (0..pole).map(face).chain([(0..MERIDIANS).rev().collect()]).collect();
    Polyhedron { vertices: (0..=pole).map(vertex).collect(), faces }
}

/// One random point in each bin of a cubic grid, until a cell covers it.
struct TestPoints {
    points: Vec<Option<Point>>,
    free: usize,
    half: f64,
}

impl TestPoints {
    fn new(half: f64, random: &mut Pcg64) -> Self {
        let point = |index: usize| {
            let bin = [index / (POINTS * POINTS), index / POINTS % POINTS, index % POINTS];
            Some(bin.map(|bin| ((bin as f64 + random.random::<f64>()) / POINTS as f64 * 2.0 - 1.0) * half))
        };
        Self { points: (0..POINTS.pow(3)).map(point).collect(), free: POINTS.pow(3), half }
    }

    fn volume_fraction(&self) -> f64 {
        self.free as f64 / self.points.len() as f64
    }

    /// The free points in a cell, which lies within `radius` of `centre`.
    fn covered(&self, cell: &Polyhedron, centre: Point, radius: f64) -> Vec<usize> {
        let bin = |at: f64| (((at / self.half + 1.0) / 2.0 * POINTS as f64) as usize).min(POINTS - 1);
        let [low, high] = bounding_box(cell.vertices.iter().copied()).map(|corner| corner.map(bin));
        let sides = cell.half_spaces();
        let inner = sides.iter().map(|side| -side.height(centre)).fold(f64::INFINITY, f64::min);
        let is_inside = |point: Point| match distance(point, centre) {
            near if near < inner => true,
            far if far > radius => false,
            _ => sides.iter().all(|side| side.height(point) <= 0.0),
        };
        let rows = (low[0]..=high[0]).flat_map(|i| (low[1]..=high[1]).map(move |j| (i * POINTS + j) * POINTS));
        let indices = rows.flat_map(|row| row + low[2]..=row + high[2]);
        indices.filter(|&index| self.points[index].is_some_and(is_inside)).collect()
    }

    fn remove(&mut self, covered: &[usize]) {
        covered.iter().for_each(|&index| self.points[index] = None);
        self.free -= covered.len();
    }
}

pub(super) fn make(recipe: &Recipe, random: &mut Pcg64) -> Result<Neuropil> {
    let (diameter, height, wanted) = (recipe.get(CELL_SIZE), recipe.get(CLEFT) / 2.0, recipe.get(VOLUME_FRACTION));
    // The polygon of the rim has the area of the stated disc.
    let angle = TAU / MERIDIANS as f64;
    let rim = recipe.get(CLEFT_RADIUS) * (angle / libm::sin(angle)).sqrt();
    let edge = neuropil::edge(recipe, recipe.get(CLEFT_RADIUS), -140.0 * libm::log(wanted))?;
    let (half, ball) = (edge[1][0], icosphere());
    let mut points = TestPoints::new(half, random);
    let synapse = [-1.0, 1.0].map(|side| hemisphere(rim, height, side));
    synapse.iter().for_each(|cell| points.remove(&points.covered(cell, [0.0; 3], rim + height)));
    let (mut others, mut misses) = (Vec::new(), 0);
    while points.volume_fraction() > wanted {
        let radius = diameter * (0.25 + 0.5 * random.random::<f64>());
        let centre @ [x, y, z] = [(); 3].map(|()| (2.0 * random.random::<f64>() - 1.0) * (half + 0.75 * diameter));
        let from_cleft = [x.abs() - height, (y * y + z * z).sqrt() - rim, 0.0].map(|way| way.max(0.0));
        let from_edge = centre.map(|at| (at.abs() - half).max(0.0));
        if distance(from_cleft, [0.0; 3]) > radius + CLEARANCE && distance(from_edge, [0.0; 3]) < radius {
            let vertices = ball.vertices.iter().map(|&vertex| along(centre, vertex, radius)).collect();
            let sphere = Polyhedron { vertices, faces: ball.faces.clone() };
            let covered = points.covered(&sphere, centre, radius);
            // A sphere that would overshoot by more than 0.2 % gives way to another.
            if (points.free - covered.len()) as f64 >= 0.998 * wanted * points.points.len() as f64 {
                points.remove(&covered);
                others.push(sphere);
                misses = if covered.is_empty() { misses } else { 0 };
            }
        }
        misses += 1;
        if misses > 2000 {
            return Err(VOLUME_FRACTION.refuse(
                wanted,
                "which is less than the room around the cleft",
                "enlarge the tissue",
            ));
        }
    }
    Ok(Neuropil { synapse, others, edge, gap: None, volume_fraction: points.volume_fraction() })
}
