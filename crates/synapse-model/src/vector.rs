//! Points and directions in three dimensions, for all crates that work with a mesh.

/// (x, y, z), of a point or of a direction.
pub type Point = [f64; 3];

/// The way from one point to another.
#[inline(always)]
pub fn difference(to: Point, from: Point) -> Point {
    [to[0] - from[0], to[1] - from[1], to[2] - from[2]]
}

/// `from + factor × direction`.
#[inline(always)]
pub fn along(from: Point, direction: Point, factor: f64) -> Point {
    [from[0] + factor * direction[0], from[1] + factor * direction[1], from[2] + factor * direction[2]]
}

/// A vector times a number.
#[inline(always)]
pub fn scaled(vector: Point, factor: f64) -> Point {
    [factor * vector[0], factor * vector[1], factor * vector[2]]
}

/// The point halfway between two.
pub fn middle([a, b]: [Point; 2]) -> Point {
    scaled(along(a, b, 1.0), 0.5)
}

/// The scalar product.
#[inline(always)]
pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The vector product.
#[inline(always)]
pub fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The length of a vector.
#[inline]
pub fn length(vector: Point) -> f64 {
    dot(vector, vector).sqrt()
}

/// The distance between two points.
#[inline]
pub fn distance(a: Point, b: Point) -> f64 {
    length(difference(a, b))
}

/// A vector of length 1 in the same direction.
#[inline]
pub fn unit(vector: Point) -> Point {
    scaled(vector, 1.0 / length(vector))
}

/// The normal of a triangle, as long as twice its area.
pub fn normal([a, b, c]: [Point; 3]) -> Point {
    cross(difference(b, a), difference(c, a))
}

/// The point of a segment that is nearest to `point`.
pub fn nearest_on_segment(point: Point, [from, to]: [Point; 2]) -> Point {
    let edge = difference(to, from);
    let fraction = dot(difference(point, from), edge) / dot(edge, edge);
    if fraction > 0.0 { along(from, edge, fraction.min(1.0)) } else { from }
}

/// The point of a triangle that is nearest to `point`.
pub fn nearest_on_triangle(point: Point, corners @ [a, b, c]: [Point; 3]) -> Point {
    let (normal, edges) = (normal(corners), [[a, b], [b, c], [c, a]]);
    if edges.iter().all(|&[from, to]| dot(cross(difference(to, from), difference(point, from)), normal) > 0.0) {
        return along(point, normal, dot(difference(a, point), normal) / dot(normal, normal));
    }
    let nearer = |best, other| if distance(point, other) < distance(point, best) { other } else { best };
    edges.into_iter().map(|edge| nearest_on_segment(point, edge)).fold(a, nearer)
}

/// The lowest and the highest corner of the box around the points.
pub fn bounding_box(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let mut bounds = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];
    for point in points {
        for axis in 0..3 {
            (bounds[0][axis], bounds[1][axis]) = (bounds[0][axis].min(point[axis]), bounds[1][axis].max(point[axis]));
        }
    }
    bounds
}

/// The volume of the box with this lowest and highest corner.
pub fn box_volume([low, high]: [Point; 2]) -> f64 {
    difference(high, low).iter().product()
}
