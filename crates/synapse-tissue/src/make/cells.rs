//! The Voronoi cells of random centres, each drawn back from its neighbours by half the gap.

use super::cubes;
use super::neuropil::{self, Neuropil};
use super::polyhedron::{HalfSpace, Polyhedron};
use super::settings::{CELL_SIZE, CLEFT, CLEFT_RADIUS, Recipe, VOLUME_FRACTION};
use super::surfaces::with_overhang;
use rand::RngExt;
use rand_pcg::Pcg64;
use std::collections::HashMap;
use synapse_model::vector::{Point, box_volume, difference, distance, dot, length, middle, unit};
use synapse_model::{Error, Result};

/// The least distance between centres, in cell sizes. It avoids slivers, and is far from jamming.
const SEPARATION: f64 = 0.6;
/// The relative error that is left in the volume fraction.
const TOLERANCE: f64 = 1e-4;

/// Centres in cubic bins of one cell size. The first two are those of the synapse.
struct Centres {
    points: Vec<Point>,
    bins: HashMap<[i32; 3], Vec<usize>>,
    cell: f64,
}

impl Centres {
    fn bin(&self, point: Point) -> [i32; 3] {
        point.map(|at| (at / self.cell).floor() as i32)
    }

    fn add(&mut self, point: Point) {
        self.bins.entry(self.bin(point)).or_default().push(self.points.len());
        self.points.push(point);
    }

    /// The centres that are nearer than so many cell sizes.
    fn near(&self, point: Point, cells: i32) -> impl Iterator<Item = usize> {
        let [i, j, k] = self.bin(point).map(|bin| bin - cells..=bin + cells);
        let rows = i.flat_map(move |i| j.clone().map(move |j| (i, j)));
        let bins = rows.flat_map(move |(i, j)| k.clone().map(move |k| [i, j, k]));
        let centres = bins.filter_map(|bin| self.bins.get(&bin)).flatten().copied();
        centres.filter(move |&other| distance(self.points[other], point) < f64::from(cells) * self.cell)
    }

    /// The side of the plane midway between two centres on which the first lies, less half the gap.
    fn side(&self, own: usize, other: usize, gap: f64) -> HalfSpace {
        half_space(self.points[own], self.points[other], gap)
    }

    /// The centres whose planes cut the Voronoi cell within `limit`, nearest first.
    fn neighbours(&self, own: usize, limit: [Point; 2]) -> Vec<usize> {
        let (centre, mut cell, mut neighbours) = (self.points[own], Polyhedron::cuboid(limit), Vec::new());
        let mut searched = 0.0;
        for cells in 2.. {
            let found = self.near(centre, cells).filter(|&other| other != own);
            let mut found: Vec<_> = found.map(|other| (distance(self.points[other], centre), other)).collect();
            found.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (_, other) in found.into_iter().filter(|(distance, _)| *distance >= searched) {
                let side = self.side(own, other, 0.0);
                if cell.vertices.iter().any(|&vertex| side.height(vertex) > 0.0) {
                    cell.cut(side);
                    neighbours.push(other);
                }
            }
            searched = f64::from(cells) * self.cell;
            if cell.vertices.iter().all(|&vertex| 2.0 * distance(vertex, centre) < searched) {
                break;
            }
        }
        neighbours
    }
}

fn half_space(own: Point, other: Point, gap: f64) -> HalfSpace {
    let normal = unit(difference(other, own));
    HalfSpace { normal, offset: dot(normal, middle([own, other])) - gap / 2.0 }
}

/// Centres at one for each cubed cell size, of which none takes any of a cleft of this radius.
fn draw_centres(recipe: &Recipe, space: [Point; 2], gap: f64, random: &mut Pcg64) -> Centres {
    let (cell, radius, height) = (recipe.get(CELL_SIZE), recipe.get(CLEFT_RADIUS), recipe.get(CLEFT) / 2.0);
    let mut centres = Centres { points: Vec::new(), bins: HashMap::new(), cell };
    let depth = (cell / 2.0).max(radius);
    [-depth, depth].into_iter().for_each(|x| centres.add([x, 0.0, 0.0]));
    let spares_the_cleft = |point: Point| {
        [-1.0, 1.0].into_iter().all(|side| {
            let half = half_space([side * depth, 0.0, 0.0], point, gap);
            half.height([side * height, 0.0, 0.0]) + radius * length([0.0, half.normal[1], half.normal[2]]) < 0.0
        })
    };
    for _ in 2..(box_volume(space) / (cell * cell * cell)).round() as usize {
        let draw = || [0, 1, 2].map(|axis| space[0][axis] + random.random::<f64>() * (space[1][axis] - space[0][axis]));
        let is_free = |&point: &Point| {
            centres.near(point, 1).all(|other| distance(centres.points[other], point) >= SEPARATION * cell)
        };
        // One that would take some of the cleft is left out, so that the others keep their density.
        let drawn = std::iter::repeat_with(draw).take(1000).find(is_free).filter(|&point| spares_the_cleft(point));
        drawn.into_iter().for_each(|point| centres.add(point));
    }
    centres
}

pub(super) fn make(recipe: &Recipe, random: &mut Pcg64) -> Result<Neuropil> {
    let (cell, cleft, mut gap) = (recipe.get(CELL_SIZE), recipe.get(CLEFT), cubes::gap(recipe)?);
    let edge = neuropil::edge(recipe, recipe.get(CLEFT_RADIUS), 50.0)?;
    let space = [edge[0].map(|end| end - cell), edge[1].map(|end| end + cell)];
    // These cells have a little less surface than cubes, so a volume fraction gives them a wider gap.
    let centres = draw_centres(recipe, space, 1.3 * gap, random);
    let limit = with_overhang(edge);
    // Neighbours are sought past the edge, since one that lies just beyond it still keeps its gap.
    let beyond = [limit[0].map(|end| end - gap), limit[1].map(|end| end + gap)];
    let neighbours: Vec<_> = (0..centres.points.len()).map(|own| centres.neighbours(own, beyond)).collect();
    let cells_with = |gap: f64| -> Vec<_> {
        let shrunk = |(own, neighbours): (usize, &Vec<usize>)| {
            let mut cell = Polyhedron::cuboid(limit);
            for &other in neighbours {
                cell.cut(centres.side(own, other, if own + other == 1 { cleft } else { gap }));
            }
            cell
        };
        neighbours.iter().enumerate().map(shrunk).collect()
    };
    for _ in 0..50 {
        let mut others = cells_with(gap);
        let volume_fraction = neuropil::volume_fraction(&others, edge);
        match recipe.stated(VOLUME_FRACTION) {
            // The fraction is nearly proportional to the gap.
            Some(wanted) if (volume_fraction / wanted - 1.0).abs() > TOLERANCE => gap *= wanted / volume_fraction,
            _ => {
                let (post, pre) = (others.swap_remove(1), others.swap_remove(0));
                return Ok(Neuropil { synapse: [pre, post], others, edge, gap: Some(gap), volume_fraction });
            }
        }
    }
    Err(Error::invalid(VOLUME_FRACTION.name, "cannot be met beside this cleft", "raise it, or enlarge the tissue"))
}
