//! From which side a tissue is best seen.

use synapse_model::vector::cross;
use synapse_model::{Mesh, Result, Scenario};

/// Triangles within this distance of the nearest one tell the direction of the cleft, in µm.
const CLEFT_REACH: f64 = 0.05;
/// Those within this distance tell along which axis folds run.
const FOLD_REACH: f64 = 0.5;

/// Three unit vectors along the axes of a tissue. Seen from the front, the cleft at the release is level with its
/// receptors below it, and a section crosses any folds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Orientation {
    /// Along the cleft.
    pub right: [f64; 3],
    /// Across the cleft, away from the receptors.
    pub up: [f64; 3],
    /// Towards the viewer.
    pub front: [f64; 3],
}

impl Orientation {
    /// That of a scenario whose tissue has this mesh.
    ///
    /// # Errors
    /// A receptor names no region of the mesh.
    pub fn of(scenario: &Scenario, mesh: &Mesh) -> Result<Self> {
        let release = scenario.release_point();
        let distances: Vec<_> = (0..mesh.triangles.len() as u32).map(|at| mesh.distance(at, release)).collect();
        let nearest = distances.iter().copied().fold(f64::INFINITY, f64::min);
        // The area that faces each axis. A large triangle counts only with what can lie within reach.
        let facing = |reach: f64| {
            let near = (0..).zip(&distances).filter(|(_, distance)| **distance <= nearest + reach);
            near.fold([0.0; 3], |sums, (triangle, _)| {
                let (normal, area) = (mesh.normal(triangle), mesh.area(triangle).min(reach * reach));
                [0, 1, 2].map(|axis| sums[axis] + area * normal[axis].abs())
            })
        };
        let (of_cleft, of_folds) = (facing(CLEFT_REACH), facing(FOLD_REACH));
        let across = (0..3).max_by(|a, b| of_cleft[*a].total_cmp(&of_cleft[*b])).unwrap_or(0);
        let [first, second] = [(across + 1) % 3, (across + 2) % 3];
        let depth = if of_folds[first] < 0.9 * of_folds[second] { first } else { second };

        let receptor = scenario.proteins.iter().find(|protein| protein.is_receptor());
        let bearers = receptor.map(|protein| mesh.select("proteins", &protein.regions)).transpose()?;
        let distance = |triangle: &u32| distances[*triangle as usize];
        let bearer = bearers.into_iter().flatten().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let is_above = bearer.is_some_and(|triangle| {
            mesh.corners(triangle).iter().map(|corner| corner[across] - release[across]).sum::<f64>() > 0.0
        });
        let along = |wanted: usize, sign: f64| [0, 1, 2].map(|axis| if axis == wanted { sign } else { 0.0 });
        let (up, front) = (along(across, if is_above { -1.0 } else { 1.0 }), along(depth, 1.0));
        Ok(Self { right: cross(up, front), up, front })
    }

    /// How far a point lies to the right of `centre`, above it and in front of it.
    pub fn view_of(&self, point: [f64; 3], centre: [f64; 3]) -> [f64; 3] {
        [self.right, self.up, self.front].map(|way| (0..3).map(|axis| way[axis] * (point[axis] - centre[axis])).sum())
    }
}
