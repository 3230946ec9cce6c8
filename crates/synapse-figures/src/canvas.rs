//! A page of shapes, from which both formats are written. The origin is at the top left.

use crate::text::Text;
use plotters::style::RGBAColor;

/// The width of every page.
pub(crate) const WIDTH: f64 = 640.0;
pub(crate) const INK: Colour = colour(0x1a1a1a);
pub(crate) const WHITE: Colour = colour(0xffffff);

pub(crate) type Colour = RGBAColor;
pub(crate) type Point = (f64, f64);

/// The opaque colour 0xRRGGBB.
pub(crate) const fn colour(code: u32) -> Colour {
    RGBAColor((code >> 16) as u8, (code >> 8) as u8, code as u8, 1.0)
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
    /// The middle of a text that reads upwards.
    Upwards,
}

/// The lengths of a dash and of the gap after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dashes(pub(crate) f64, pub(crate) f64);

#[derive(Debug)]
pub(crate) enum Shape {
    Line {
        points: Vec<Point>,
        width: f64,
        dashes: Option<Dashes>,
    },
    Polygon(Vec<Point>),
    Disc {
        centre: Point,
        radius: f64,
    },
    /// `at` lies on the baseline.
    Text {
        text: Text,
        at: Point,
        anchor: Anchor,
    },
}

/// Shapes in the order of painting, on white.
#[derive(Debug, Default)]
pub(crate) struct Canvas {
    pub(crate) shapes: Vec<(Shape, Colour)>,
    /// How far down the page is filled.
    pub(crate) height: f64,
}

impl Canvas {
    pub(crate) fn line(&mut self, points: impl Into<Vec<Point>>, width: f64, colour: Colour) {
        self.shapes.push((Shape::Line { points: points.into(), width, dashes: None }, colour));
    }

    pub(crate) fn dashed_line(&mut self, points: impl Into<Vec<Point>>, width: f64, colour: Colour) {
        let points = points.into();
        let length: f64 = points.windows(2).map(|pair| (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1)).sum();
        // A line that zigzags over the whole panel gets longer dashes, not ever more of them.
        let stretch = (length / 3000.0).max(1.0);
        self.shapes.push((Shape::Line { points, width, dashes: Some(Dashes(6.0 * stretch, 4.0 * stretch)) }, colour));
    }

    pub(crate) fn polygon(&mut self, corners: impl Into<Vec<Point>>, colour: Colour) {
        self.shapes.push((Shape::Polygon(corners.into()), colour));
    }

    pub(crate) fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, colour: Colour) {
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], colour);
    }

    pub(crate) fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.shapes.push((Shape::Disc { centre, radius }, colour));
    }

    /// Writes `text` with the middle of its capitals at the height of `at`.
    pub(crate) fn text(&mut self, text: Text, (x, y): Point, anchor: Anchor) {
        let half = 0.36 * text.size;
        let at = if matches!(anchor, Anchor::Upwards) { (x + half, y) } else { (x, y + half) };
        if !text.characters.is_empty() {
            self.shapes.push((Shape::Text { text, at, anchor }, INK));
        }
    }
}
