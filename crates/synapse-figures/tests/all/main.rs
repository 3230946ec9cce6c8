//! What the figures show, read back from their SVG and PNG.

mod extremes;
mod geometry;
mod text;
mod time_course;

use synapse_figures::{Axis, Chart, Figure, Format};

/// The first two colours of the palette.
const BLUE: &str = "#0072B2";
const VERMILLION: &str = "#D55E00";

fn chart() -> Chart {
    Chart::new(Axis::linear("x"), Axis::linear("y"))
}

/// A rendered figure, which every query parses as XML.
struct Svg(String);

impl Svg {
    fn of(figure: impl Into<Figure>) -> Self {
        Self(String::from_utf8(figure.into().render(Format::Svg).unwrap()).unwrap())
    }

    fn collect<T>(&self, pick: impl Fn(roxmltree::Node<'_, '_>) -> Option<T>) -> Vec<T> {
        roxmltree::Document::parse(&self.0).unwrap().descendants().filter_map(pick).collect()
    }

    fn texts(&self) -> Vec<String> {
        self.collect(|node| {
            let pieces = node.descendants().filter(roxmltree::Node::is_text).filter_map(|piece| piece.text());
            node.has_tag_name("text").then(|| pieces.collect::<String>().trim().to_owned())
        })
    }

    fn shows(&self, text: &str) -> bool {
        self.texts().iter().any(|found| found == text)
    }

    /// The corners of each line (`stroke`) or area (`fill`) of a colour.
    fn shapes(&self, paint: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
        let corner = |pair: &str| pair.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
        self.collect(|node| {
            let points = node.attribute("points").filter(|_| node.attribute(paint) == Some(colour))?;
            points.split_whitespace().map(corner).collect()
        })
    }

    /// Like [`Self::shapes`], in shares of the first panel's box from its bottom left.
    fn shares(&self, paint: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
        let frame = self.shapes("stroke", "#1A1A1A").into_iter().find(|line| line.len() == 5).unwrap();
        let ((left, bottom), (right, top)) = (frame[0], frame[2]);
        let share = |(x, y): (f64, f64)| ((x - left) / (right - left), (bottom - y) / (bottom - top));
        self.shapes(paint, colour).into_iter().map(|shape| shape.into_iter().map(share).collect()).collect()
    }
}
