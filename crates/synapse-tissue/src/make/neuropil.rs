//! What the three kinds of neuropil share: two neurons with a cleft between them, other cells, and the choice of glia.

use super::polyhedron::Polyhedron;
use super::settings::{CELL_SIZE, CLEFT, GLIA, GLIA_DISTANCE, Recipe, SIZE};
use super::surfaces::{Surfaces, with_overhang};
use rand::RngExt;
use rand_pcg::Pcg64;
use synapse_model::vector::{Point, along, bounding_box, box_volume, difference, distance, length, nearest_on_segment};
use synapse_model::{Mesh, Number, Result, limits};

/// The most between the points of the rim from which distances are measured, in µm.
const RIM_STEP: f64 = 0.01;

pub(super) struct Neuropil {
    /// The presynaptic and the postsynaptic cell.
    pub synapse: [Polyhedron; 2],
    pub others: Vec<Polyhedron>,
    /// The corners of the absorbing box.
    pub edge: [Point; 2],
    /// Between cells, where it is even.
    pub gap: Option<f64>,
    pub volume_fraction: f64,
}

/// The cube around the origin that `size` asks for, if it holds a cleft of this radius and not too many triangles.
pub(super) fn edge(recipe: &Recipe, cleft_radius: f64, triangles_per_cell: f64) -> Result<[Point; 2]> {
    let (size, cell) = (recipe.get(SIZE), recipe.get(CELL_SIZE));
    let least = 2.0 * cell.max(1.5 * cleft_radius);
    if size < least {
        let remedy =
            format!("make it at least {}, or the cells and the cleft smaller", SIZE.text(Number(least).rounded(9).0));
        return Err(SIZE.refuse(size, "which leaves no tissue around the synapse", remedy));
    }
    if recipe.get(CLEFT) > cell / 2.0 {
        return Err(CLEFT.refuse(recipe.get(CLEFT), "which is over half the size of a cell", "make it narrower"));
    }
    let across = size / cell + 1.0;
    let triangles = Number(across * across * across * triangles_per_cell).rounded(2).0;
    limits::check(SIZE.name, "triangles", triangles, limits::TRIANGLES as f64, "make it smaller, or the cells larger")?;
    Ok([[-size / 2.0; 3], [size / 2.0; 3]])
}

/// The fraction of a box that is outside cells which do not overlap.
pub(super) fn volume_fraction<'a>(cells: impl IntoIterator<Item = &'a Polyhedron>, edge: [Point; 2]) -> f64 {
    1.0 - cells.into_iter().map(|cell| cell.clone().within(edge).volume()).sum::<f64>() / box_volume(edge)
}

/// The mesh, with what the choice of glia has given.
pub(super) struct Assembled {
    pub mesh: Mesh,
    /// The radius of the largest disc around the axis that fits into the cleft.
    pub cleft_radius: f64,
    pub cells: usize,
    pub glia: usize,
    pub glia_distance: Option<f64>,
}

impl Neuropil {
    pub fn assemble(&self, recipe: &Recipe, random: &mut Pcg64) -> Result<Assembled> {
        let limit = with_overhang(self.edge);
        let [pre, post] = self.synapse.clone().map(|cell| cell.within(limit));
        let is_inside = |cell: &&Polyhedron| !(*cell).clone().within(self.edge).faces.is_empty();
        let cells: Vec<_> = self.others.iter().filter(is_inside).map(|cell| cell.clone().within(limit)).collect();
        let height = recipe.get(CLEFT) / 2.0;
        let rims = [rim(&pre, -height), rim(&post, height)];
        let off_axis = |ends: &[Point; 2]| length(nearest_on_segment([0.0; 3], ends.map(|[_, y, z]| [0.0, y, z])));
        let cleft_radius = rims.iter().flatten().map(off_axis).fold(f64::INFINITY, f64::min);
        let (is_glial, glia_distance) = choose_glia(&cells, &rims[1], recipe, random)?;

        let mut surfaces = Surfaces::default();
        surfaces.add("pre", pre.triangles());
        surfaces.add("post", post.triangles());
        for (name, wanted) in [("glia", true), ("neurons", false)] {
            let chosen = cells.iter().zip(&is_glial).filter(|(_, is_glial)| **is_glial == wanted);
            surfaces.add(name, chosen.flat_map(|(cell, _)| cell.triangles()));
        }
        surfaces.add("edge", Polyhedron::cuboid(self.edge).triangles());
        let glia = is_glial.iter().filter(|&&is_glial| is_glial).count();
        Ok(Assembled { mesh: surfaces.mesh, cleft_radius, cells: cells.len(), glia, glia_distance })
    }
}

/// The sides of the face that lies in the plane at `x`.
fn rim(cell: &Polyhedron, x: f64) -> Vec<[Point; 2]> {
    let faces = cell.faces.iter().filter(|face| face.iter().all(|&corner| (cell.vertices[corner][0] - x).abs() < 1e-9));
    let sides = faces.flat_map(|face| (0..face.len()).map(|at| [face[at], face[(at + 1) % face.len()]]));
    sides.map(|ends| ends.map(|corner| cell.vertices[corner])).collect()
}

/// Which cells are glia, and how near they come. Each cell draws its rank first, so that a change of the fraction or
/// the distance changes as few cells as it can.
fn choose_glia(
    cells: &[Polyhedron],
    rim: &[[Point; 2]],
    recipe: &Recipe,
    random: &mut Pcg64,
) -> Result<(Vec<bool>, Option<f64>)> {
    let (fraction, least) = (recipe.get(GLIA), recipe.get(GLIA_DISTANCE));
    let mut is_glial = vec![false; cells.len()];
    if fraction == 0.0 {
        return match recipe.stated(GLIA_DISTANCE) {
            Some(stated) if stated > 0.0 => Err(GLIA_DISTANCE.refuse(stated, "but there are no glia", "leave it out")),
            _ => Ok((is_glial, None)),
        };
    }
    let ranks: Vec<u64> = cells.iter().map(|_| random.random()).collect();
    let distances = distances_from_rim(cells, rim, least);
    let mut allowed: Vec<_> = (0..cells.len()).filter(|&cell| distances[cell] >= least).collect();
    // Cells at the same distance, as in a lattice, must not be told apart by rounding.
    let nearest = allowed.iter().copied().min_by_key(|&cell| ((distances[cell] * 1e6).round() as u64, ranks[cell]));
    let nearest = nearest.ok_or_else(|| {
        GLIA_DISTANCE.refuse(least, "and no cell is that far away", "reduce it, or enlarge the tissue")
    })?;
    allowed.sort_by_key(|&cell| (cell != nearest, ranks[cell]));
    let count = ((fraction * allowed.len() as f64).round() as usize).max(1);
    allowed[..count].iter().for_each(|&cell| is_glial[cell] = true);
    Ok((is_glial, Some(distances[nearest])))
}

/// Exact up to the nearest cell beyond `least`, and a lower bound for those that are further.
fn distances_from_rim(cells: &[Polyhedron], rim: &[[Point; 2]], least: f64) -> Vec<f64> {
    let mut points = Vec::new();
    for &[from, to] in rim {
        let steps = (distance(from, to) / RIM_STEP).ceil();
        points.extend((0..steps as usize).map(|step| along(from, difference(to, from), step as f64 / steps)));
    }
    let around_rim = bounding_box(points.iter().copied());
    let lower_bound = |cell: &Polyhedron| {
        let [low, high] = bounding_box(cell.vertices.iter().copied());
        length([0, 1, 2].map(|axis| (low[axis] - around_rim[1][axis]).max(around_rim[0][axis] - high[axis]).max(0.0)))
    };
    let mut distances: Vec<_> = cells.iter().map(lower_bound).collect();
    let mut order: Vec<_> = (0..cells.len()).collect();
    order.sort_by(|&a, &b| distances[a].total_cmp(&distances[b]));
    let mut nearest = f64::INFINITY;
    for cell in order {
        if distances[cell] > nearest + 1e-6 {
            break;
        }
        // No point can be nearer than an earlier one by more than the way between them.
        let (mut best, mut last) = (f64::INFINITY, ([0.0; 3], 0.0));
        for &point in &points {
            if last.1 - distance(point, last.0) < best {
                last = (point, cells[cell].distance(point));
                best = best.min(last.1);
            }
        }
        distances[cell] = best;
        if best >= least {
            nearest = nearest.min(best);
        }
    }
    distances
}
