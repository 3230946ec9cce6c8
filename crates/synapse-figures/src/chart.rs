//! Series on a pair of axes.

mod histogram;

pub(crate) use histogram::Histogram;

use crate::canvas::{Anchor, Canvas, Colour, colour};
use crate::frame::{Area, Ruler};
use crate::scale::Scale;
use crate::series::{Mark, Tint};
use crate::text::Text;
use crate::thinning::Budget;
use crate::{Axis, Series};
use synapse_model::{Error, Result};

const SHADE: Colour = colour(0xededed);

/// Lines and markers on a level axis and one or two upright ones.
#[derive(Clone, Debug)]
pub struct Chart {
    pub(crate) x_axis: Axis,
    y_axis: Axis,
    right_axis: Option<Axis>,
    pub(crate) histogram: Option<Histogram>,
    pub(crate) series: Vec<Series>,
    pub(crate) height: f64,
    pub(crate) legend_title: String,
    colours_used: usize,
    has_lines_on_top: bool,
    shaded: Vec<[f64; 2]>,
}

impl Chart {
    /// A chart without series.
    pub fn new(x_axis: Axis, y_axis: Axis) -> Self {
        Self {
            x_axis,
            y_axis,
            right_axis: None,
            histogram: None,
            series: Vec::new(),
            height: 1.0,
            legend_title: String::new(),
            colours_used: 0,
            has_lines_on_top: false,
            shaded: Vec::new(),
        }
    }

    /// Adds a second upright axis, for the series that are [on it](Series::on_right_axis).
    #[must_use]
    pub fn right_axis(self, axis: Axis) -> Self {
        Self { right_axis: Some(axis), ..self }
    }

    /// Adds a histogram of the finite `values` on the right, along the upright axis. `label` says what it counts.
    #[must_use]
    pub fn histogram_beside(self, label: impl Into<String>, values: &[f64]) -> Self {
        Self { histogram: Histogram::new(label.into(), values), ..self }
    }

    /// Writes a line above the legend, such as the units of its numbers.
    #[must_use]
    pub fn legend_title(self, text: impl Into<String>) -> Self {
        Self { legend_title: text.into(), ..self }
    }

    /// Draws the lines over the markers, which may be so many as to hide them.
    #[must_use]
    pub fn lines_on_top(self) -> Self {
        Self { has_lines_on_top: true, ..self }
    }

    /// Shades a span of the level axis, behind all else.
    #[must_use]
    pub fn shade(mut self, span: [f64; 2]) -> Self {
        self.shaded.push(span);
        self
    }

    /// Makes the panel `factor` times as tall as it would be, within 0.5 and 2.
    #[must_use]
    pub fn height(self, factor: f64) -> Self {
        Self { height: if factor.is_nan() { 1.0 } else { factor.clamp(0.5, 2.0) }, ..self }
    }

    /// Adds a series. Markers are drawn over lines, and otherwise later series over earlier ones.
    #[must_use]
    pub fn with(mut self, mut series: Series) -> Self {
        if series.tint == Tint::Automatic {
            let namesake = self.series.iter().find(|other| !other.label.is_empty() && other.label == series.label);
            series.tint = namesake.map_or(Tint::Palette(self.colours_used), |other| other.tint);
        }
        if let Tint::Palette(index) = series.tint {
            self.colours_used = self.colours_used.max(index.saturating_add(1));
        }
        self.series.push(series);
        self
    }

    /// The width that its histogram takes.
    pub(crate) fn room_beside(&self) -> f64 {
        self.histogram.as_ref().map_or(0.0, |_| Histogram::ROOM)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if let (None, Some(series)) = (&self.right_axis, self.series.iter().find(|series| series.on_right_axis)) {
            let problem = format!("`{}` is on a right axis that the chart lacks", series.label);
            return Err(Error::invalid("series", problem, "give the chart a right axis"));
        }
        if self.histogram.is_some() && (self.right_axis.is_some() || self.y_axis.log) {
            return Err(Error::invalid("histogram", "needs a chart with one linear upright axis", "give it its own"));
        }
        self.series.iter().try_for_each(Series::check)
    }

    /// The level scale that holds all of `charts`, which have the same axis as `self`.
    pub(crate) fn shared_scale<'a>(&self, charts: impl Iterator<Item = &'a Self> + Clone) -> Result<Scale> {
        let series = charts.flat_map(|chart| &chart.series);
        let extent = self.x_axis.extent(series.clone().flat_map(|series| series.x.iter().copied()));
        let is_near_zero = |low: f64, high: f64| !self.x_axis.log && (0.0..0.02 * high).contains(&low);
        let extent = extent.map(|(low, high)| (if is_near_zero(low, high) { 0.0 } else { low }, high));
        let markers = series.filter(|series| series.mark != Mark::Line).flat_map(|series| &series.x);
        let tight = self.x_axis.scale(extent, 0.0)?;
        let touches = !self.x_axis.has_range()
            && markers.into_iter().any(|&x| tight.admits(x) && (tight.fraction(x) - 0.5).abs() > 0.49);
        if touches { Ok(tight.extended(0.03, 0.03)) } else { Ok(tight) }
    }

    fn extent(&self, axis: &Axis, on_right_axis: bool) -> Option<(f64, f64)> {
        let reaches = self.series.iter().filter(|series| series.on_right_axis == on_right_axis).flat_map(|series| {
            (0..series.x.len())
                .filter(|&index| self.x_axis.admits(series.x[index]))
                .flat_map(|index| series.reach(index))
        });
        axis.extent(reaches.chain(self.histogram.iter().flat_map(Histogram::extent)))
    }

    /// The left axis, and the right one if there is one.
    pub(crate) fn upright_rulers(&self, height: f64) -> Result<(Ruler, Option<Ruler>)> {
        let ruler = |axis: &Axis, on_right_axis| {
            Ok(Ruler::upright(&axis.label, axis.scale_from_zero(self.extent(axis, on_right_axis), 0.05)?, height))
        };
        Ok((ruler(&self.y_axis, false)?, self.right_axis.as_ref().map(|axis| ruler(axis, true)).transpose()?))
    }

    pub(crate) fn draw(&self, canvas: &mut Canvas, area: Area, across: &Ruler, left: &Ruler, right: Option<&Ruler>) {
        for span in self.shaded.iter().filter(|span| span.iter().all(|end| self.x_axis.admits(*end))) {
            let [from, to] = span.map(|end| across.scale.fraction(end).clamp(0.0, 1.0));
            canvas.rectangle(area.point((from, 1.0)), area.point((to, 0.0)), SHADE);
        }
        Ruler::draw_grid(canvas, area, across, left);
        area.draw_outline(canvas);
        left.draw_left(canvas, area);
        if let Some(right) = right {
            right.draw_right(canvas, area);
        }
        let budget = Budget::shared_by(self.series.len());
        let (over, under): (Vec<_>, Vec<_>) =
            self.series.iter().partition(|series| (series.mark == Mark::Line) == self.has_lines_on_top);
        let shapes_before = canvas.shapes.len();
        for series in under.into_iter().chain(over) {
            let up = right.filter(|_| series.on_right_axis).unwrap_or(left);
            series.draw(canvas, area, (across.scale, up.scale), budget);
        }
        if canvas.shapes.len() == shapes_before {
            let positive = if self.x_axis.log || self.y_axis.log { " positive" } else { "" };
            let note = Text::literal(&format!("no{positive} values in this range"));
            canvas.text(note, area.point((0.5, 0.5)), Anchor::Middle);
        }
    }
}
