//! Lengths and places as a report gives them.

use synapse_model::Number;
use synapse_model::vector::Point;

/// To three digits, in nm or µm.
pub(crate) fn length(micrometres: f64) -> String {
    match Number(micrometres).rounded(3) {
        long if long.0 >= 1.0 => format!("{long} µm"),
        _ => format!("{} nm", Number(micrometres * 1e3).rounded(3)),
    }
}

/// The sides of a box.
pub(crate) fn sides(sides: Point) -> String {
    let [x, y, z] = sides.map(|side| Number(side).rounded(3));
    format!("{x} × {y} × {z} µm")
}

/// To the nearest nanometre.
pub(crate) fn place(point: Point) -> String {
    let [x, y, z] = point.map(|coordinate| Number((coordinate * 1e3).round() / 1e3));
    format!("({x}, {y}, {z}) µm")
}

/// A fraction, to two digits.
pub(crate) fn percent(fraction: f64) -> String {
    format!("{} %", Number(fraction * 100.0).rounded(2))
}
