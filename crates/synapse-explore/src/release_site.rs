//! From a click on a tissue to a release site: in the space that molecules reach, and clear of every surface.

use crate::question::Click;
use synapse_model::{Error, Mesh, Result, Scenario, limits::check};
use synapse_rays::{Reach, Space};

/// A site lies this far from the membrane that was clicked, or in the middle of a narrower gap, in µm.
const STANDOFF: f64 = 0.01;
/// No site lies nearer to a surface than this.
const CLEARANCE: f64 = 0.001;
/// So many of the triangles next to a click are tried.
const TRIED: usize = 64;

/// In nm, to a tenth of one.
pub(crate) fn nearest(scenario: &Scenario, click: &Click) -> Result<[f64; 3]> {
    let refusal =
        |problem| Error::invalid("the click", problem, "click in the extracellular space, or on a membrane next to it");
    check("the click", "points", click.points.len() as f64, 2.0, "load the page again")?;
    let tissue = scenario.tissue.as_ref().ok_or_else(|| refusal("is on no tissue"))?;
    let (mesh, space) = (tissue.mesh()?, Space::new(tissue)?);
    let reach = Reach::explore(&space, &[scenario.release_point()]);
    let is_free = |site: &[f64; 3]| reach.contains(&space, *site) && within(mesh, *site, CLEARANCE).is_empty();
    let candidates = click.points.iter().flat_map(|&point| {
        let near = within(mesh, point, click.tolerance.max(CLEARANCE));
        let sides = near.into_iter().take(TRIED).flat_map(|triangle| beside(mesh, &space, triangle, point));
        std::iter::once(point).chain(sides).collect::<Vec<_>>()
    });
    let site = candidates.map(|site| site.map(|coordinate| (1e4 * coordinate).round() / 1e4)).find(is_free);
    let site = site.ok_or_else(|| refusal("is not next to the space that the transmitter reaches"))?;
    Ok(site.map(|coordinate| (1e4 * coordinate).round() / 10.0))
}

/// The triangles within a distance of a point, the nearest first.
fn within(mesh: &Mesh, point: [f64; 3], reach: f64) -> Vec<u32> {
    let distances = (0..mesh.triangles.len() as u32).map(|triangle| (mesh.distance(triangle, point), triangle));
    let mut near: Vec<_> = distances.filter(|(distance, _)| *distance < reach).collect();
    near.sort_by(|one, other| one.0.total_cmp(&other.0));
    near.into_iter().map(|(_, triangle)| triangle).collect()
}

/// A site on either side of a triangle, over the foot of a point. That on the point's own side comes first.
fn beside(mesh: &Mesh, space: &Space, triangle: u32, point: [f64; 3]) -> [[f64; 3]; 2] {
    let (corner, normal) = (mesh.corners(triangle)[0], mesh.normal(triangle));
    let height: f64 = (0..3).map(|axis| normal[axis] * (point[axis] - corner[axis])).sum();
    [1.0, -1.0].map(|side| {
        let way = normal.map(|part| side * part * height.signum());
        let over_foot = |by: f64| [0, 1, 2].map(|axis| point[axis] - height * normal[axis] + by * way[axis]);
        let hit = space.cast(over_foot(CLEARANCE / 10.0), way.map(|part| 2.0 * STANDOFF * part));
        over_foot(STANDOFF * hit.map_or(1.0, |hit| hit.fraction))
    })
}
