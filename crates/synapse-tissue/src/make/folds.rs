//! An endplate. The nerve is flat, and the folds of the muscle run along z and sink along x.

use super::polyhedron::Polyhedron;
use super::settings::{CLEFT, DEPTH, JITTER, Recipe, SIZE, SPACING, WIDTH};
use super::surfaces::{OVERHANG, Surfaces};
use rand::RngExt;
use rand_pcg::Pcg64;
use synapse_model::vector::Point;
use synapse_model::{Mesh, Result};

/// How far receptors reach into a fold, in µm.
pub(super) const RECEPTOR_DEPTH: f64 = 0.25;

/// A straight part of the section across the folds, from one (x, y) to another.
type Segment = [[f64; 2]; 2];

/// The y of each fold that lies wholly within the tissue. Folds draw their shifts from the middle outwards, so that a
/// larger tissue keeps those of a smaller one.
fn positions(recipe: &Recipe, random: &mut Pcg64) -> Result<Vec<f64>> {
    let (half, spacing, width, jitter) =
        (recipe.get(SIZE) / 2.0, recipe.get(SPACING), recipe.get(WIDTH), recipe.get(JITTER));
    if recipe.get(DEPTH) == 0.0 {
        let idle = [SPACING, WIDTH, JITTER].into_iter().find(|&setting| Some(recipe.get(setting)) != setting.default);
        return idle.map_or(Ok(Vec::new()), |idle| {
            Err(idle.refuse(recipe.get(idle), "but a depth of 0 makes no folds", "leave it out"))
        });
    }
    if spacing * (1.0 - 2.0 * jitter) < 1.1 * width {
        let remedy = "raise it, or reduce their width or their jitter";
        return Err(SPACING.refuse(spacing, "which leaves no muscle between the folds", remedy));
    }
    if width >= half {
        return Err(WIDTH.refuse(width, "which is half the tissue or more", "reduce it, or enlarge the tissue"));
    }
    let places = (1..=(half / spacing).ceil() as u32).flat_map(|index| [-f64::from(index), f64::from(index)]);
    let shifted = places.map(|place| (place + jitter * (2.0 * random.random::<f64>() - 1.0)) * spacing);
    let mut positions: Vec<_> = shifted.filter(|y| y.abs() + width < half).chain([0.0]).collect();
    positions.sort_by(f64::total_cmp);
    Ok(positions)
}

/// The mesh and the number of its folds. The release, at the origin, lies midway between the nerve and the lamina.
pub(super) fn make(recipe: &Recipe, random: &mut Pcg64) -> Result<(Mesh, usize)> {
    let (half, depth, width) = (recipe.get(SIZE) / 2.0, recipe.get(DEPTH), recipe.get(WIDTH));
    let [nerve, lamina, crest] = [-0.25, 0.25, 0.75].map(|place| place * recipe.get(CLEFT));
    let (end, middle, bottom) = (half + OVERHANG, crest + depth.min(RECEPTOR_DEPTH), crest + depth);
    let folds = positions(recipe, random)?;
    let walls: Vec<_> = folds.iter().flat_map(|y| [y - width / 2.0, y + width / 2.0]).collect();
    let across = |x: f64, ys: &[f64]| [[x, ys[0]], [x, ys[1]]];
    let down = |from: f64, to: f64, y: f64| [[from, y], [to, y]];
    let sides = |from: f64, to: f64| walls.chunks(2).flat_map(move |ys| [down(from, to, ys[0]), down(to, from, ys[1])]);
    let between_ends = |ys: &[f64]| [&[-end], ys, &[end]].concat();

    let mut surfaces = Surfaces::default();
    let mut add = |name: &str, segments: Vec<Segment>| {
        surfaces.add(name, segments.into_iter().flat_map(|segment| strip(segment, end)))
    };
    add("nerve", vec![across(nerve, &[-end, end])]);
    add("crest", between_ends(&walls).chunks(2).map(|ys| across(crest, ys)).collect());
    add("fold_top", sides(crest, middle).collect());
    let floors = walls.chunks(2).map(|ys| across(bottom, ys));
    add("fold_bottom", sides(middle, bottom).chain(floors).collect());
    let in_folds = folds.iter().map(|&y| down(lamina, (bottom - width / 2.0).max(lamina), y));
    add("lamina", between_ends(&folds).windows(2).map(|ys| across(lamina, ys)).chain(in_folds).collect());
    let edge = [[nerve - OVERHANG, -half, -half], [bottom + OVERHANG, half, half]];
    // No molecule gets behind the nerve or the muscle, but `rays` would shorten every step near a face there.
    let is_side = |corners: &[Point; 3]| corners.iter().any(|corner| corner[0] != corners[0][0]);
    surfaces.add("edge", Polyhedron::cuboid(edge).triangles().filter(is_side));
    Ok((surfaces.mesh, folds.len()))
}

/// The triangles of a segment that is drawn out along z.
fn strip([from, to]: Segment, end: f64) -> [[Point; 3]; 2] {
    let [a, b, c, d] = [(from, -end), (to, -end), (to, end), (from, end)].map(|([x, y], z)| [x, y, z]);
    [[a, b, c], [a, c, d]]
}
