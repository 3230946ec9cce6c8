//! A point or an interval between two walls.

/// A point or an interval on an axis. It keeps its distance from both walls, so that a place next to
/// either one loses no digits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// The gap to the low wall, in µm.
    pub below: f64,
    /// Its own width, which is 0 for a point.
    pub width: f64,
    /// The gap to the high wall.
    pub above: f64,
}

impl Span {
    /// A span from three lengths that add up to the length of the axis.
    pub fn new(below: f64, width: f64, above: f64) -> Self {
        Self { below, width, above }
    }

    /// The interval `[from, to]` on an axis from 0 to `length`.
    pub fn between([from, to]: [f64; 2], length: f64) -> Self {
        Self::new(from, to - from, length - to)
    }

    /// The same span, seen from the other wall.
    pub fn mirrored(self) -> Self {
        Self::new(self.above, self.width, self.below)
    }

    /// The distance of its middle from the low wall.
    pub fn centre(self) -> f64 {
        self.below + self.width / 2.0
    }

    /// The mean of a wave over the span, as a share of its value in the middle.
    pub(crate) fn smoothing(self, wavenumber: f64) -> f64 {
        let phase = wavenumber * self.width / 2.0;
        if phase == 0.0 { 1.0 } else { libm::sin(phase) / phase }
    }
}
