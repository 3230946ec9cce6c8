//! Evenly spread points, which need no seed.

use synapse_model::Mesh;
use synapse_model::vector::{Point, along, difference};

/// A point of the unit cube, from the additive recurrence on the root of x⁴ = x + 1.
pub(super) fn in_unit_cube(index: usize) -> Point {
    const STEPS: Point = [0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_3];
    STEPS.map(|step| (0.5 + step * (index + 1) as f64).fract())
}

/// So many points on the triangles, each of which stands for the same area, with the triangle that it lies on.
pub(super) fn on_triangles(mesh: &Mesh, triangles: &[u32], count: usize) -> Vec<(u32, Point)> {
    let share = triangles.iter().map(|&triangle| mesh.area(triangle)).sum::<f64>() / count as f64;
    let (mut points, mut covered) = (Vec::new(), 0.0);
    for &triangle in triangles {
        covered += mesh.area(triangle);
        // Even steps could fall on the same face of every cube.
        while points.len() < count && (points.len() as f64 + in_unit_cube(points.len())[2]) * share < covered {
            let ([u, v, _], [a, b, c]) = (in_unit_cube(points.len()), mesh.corners(triangle));
            let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
            points.push((triangle, along(along(a, difference(b, a), u), difference(c, a), v)));
        }
    }
    points
}
