//! How far membranes are from each other. This traces no rays, so it works in any unit and for membranes that coincide.

use super::sampling::on_triangles;
use synapse_model::Mesh;
use synapse_model::vector::{Point, along, bounding_box, difference, distance, dot, nearest_on_triangle, normal, unit};

const SAMPLES: usize = 500;
/// How far an opposite membrane is sought, as a fraction of the mesh's width.
const RANGE: f64 = 0.1;

/// The longest side of the box around a mesh.
pub(super) fn width(mesh: &Mesh) -> f64 {
    let [low, high] = mesh.bounds();
    difference(high, low).into_iter().fold(0.0, f64::max)
}

/// The median, over the area of these triangles, of the distance along the normal to the nearest other one, and the
/// middle of a gap of that width.
pub(super) fn median_gap(mesh: &Mesh, triangles: &[u32]) -> Option<(f64, Point)> {
    let range = RANGE * width(mesh);
    let mut samples = on_triangles(mesh, triangles, SAMPLES);
    samples.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
    let normals: Vec<_> = samples.iter().map(|&(triangle, _)| unit(normal(mesh.corners(triangle)))).collect();
    // Each is negative if it lies behind its triangle.
    let mut gaps = vec![range; samples.len()];
    for &triangle in triangles {
        let corners = mesh.corners(triangle);
        let [low, high] = bounding_box(corners);
        let first = samples.partition_point(|(_, point)| point[0] < low[0] - range);
        for (index, &(own, point)) in
            samples.iter().enumerate().skip(first).take_while(|(_, (_, point))| point[0] <= high[0] + range)
        {
            let gap = gaps[index].abs();
            if own != triangle && (0..3).all(|axis| point[axis] >= low[axis] - gap && point[axis] <= high[axis] + gap) {
                gaps[index] =
                    crossing(point, normals[index], corners).filter(|way| way.abs() < gap).unwrap_or(gaps[index]);
            }
        }
    }
    let middle = |index: usize| along(samples[index].1, normals[index], gaps[index] / 2.0);
    let mut found: Vec<_> = (0..gaps.len()).map(|index| (gaps[index].abs(), middle(index))).collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.get(found.len() / 2).copied().filter(|&(median, _)| median < range)
}

/// How far ahead of `point` a line crosses a triangle.
fn crossing(point: Point, direction: Point, corners: [Point; 3]) -> Option<f64> {
    let normal = normal(corners);
    let way = dot(difference(corners[0], point), normal) / dot(direction, normal);
    let met = along(point, direction, way);
    (distance(met, nearest_on_triangle(met, corners)) < 1e-6 * distance(corners[0], corners[1])).then_some(way)
}
