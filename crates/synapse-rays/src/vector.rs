//! Points and directions in space: those of the model, and what only rays need.

pub(crate) use synapse_model::vector::{
    Point as Vector, along, bounding_box, cross, difference, distance, dot, length, scaled, unit,
};

#[inline(always)]
pub(crate) fn each(of_axis: impl Fn(usize) -> f64) -> Vector {
    [of_axis(0), of_axis(1), of_axis(2)]
}

#[inline(always)]
pub(crate) fn squared_distance(a: Vector, b: Vector) -> f64 {
    dot(difference(a, b), difference(a, b))
}

/// The mirror image of a direction in a plane with this unit normal.
#[inline(always)]
pub(crate) fn mirrored(direction: Vector, normal: Vector) -> Vector {
    along(direction, normal, -2.0 * dot(direction, normal))
}

/// A choice between values that are both at hand, which the compiler can make in many lanes at once.
#[inline(always)]
pub(crate) fn choose<T: Copy>(condition: bool, if_so: T, otherwise: T) -> T {
    if condition { if_so } else { otherwise }
}

/// `f64::min` without its care for NaN, which costs three instructions.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// As [`lesser`].
#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
