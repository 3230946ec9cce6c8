//! Panels on a page, and the formats in which it is written.

use crate::canvas::{Anchor, Canvas, WIDTH};
use crate::frame::{Area, Ruler};
use crate::text::Text;
use crate::{Chart, HeatMap, heat_map, legend, png, svg};
use std::path::Path;
use synapse_model::{Error, Result};

/// The most panels in one figure.
pub const MAX_PANELS: usize = 24;

/// A kind of image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Vector graphics whose text can be edited.
    Svg,
    /// A bitmap, 1600 pixels wide.
    Png,
}

impl Format {
    /// The format that the extension of `path` names, in either case.
    ///
    /// # Errors
    /// The extension is neither `svg` nor `png`.
    pub fn from_path(path: &Path) -> Result<Self> {
        match path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("svg") => Ok(Self::Svg),
            Some(extension) if extension.eq_ignore_ascii_case("png") => Ok(Self::Png),
            _ => Err(Error::invalid("plot", format!("is `{}`", path.display()), "end its name with .svg or .png")),
        }
    }
}

#[derive(Clone, Debug)]
enum Panel {
    Chart(Chart),
    HeatMap(HeatMap),
}

/// One or more panels, one above the other, under an optional title.
#[derive(Clone, Debug)]
pub struct Figure {
    title: String,
    panels: Vec<Panel>,
}

impl From<Chart> for Figure {
    fn from(chart: Chart) -> Self {
        Self { title: String::new(), panels: vec![Panel::Chart(chart)] }
    }
}

impl From<HeatMap> for Figure {
    fn from(map: HeatMap) -> Self {
        Self { title: String::new(), panels: vec![Panel::HeatMap(map)] }
    }
}

impl Figure {
    /// The panels from top to bottom, under the first title among them. Charts with equal level axes share a
    /// range, and of neighbours only the lowest labels it.
    pub fn stacked(panels: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let figures: Vec<Self> = panels.into_iter().map(Into::into).collect();
        let title = figures.iter().map(|figure| &figure.title).find(|title| !title.is_empty()).cloned();
        Self {
            title: title.unwrap_or_default(),
            panels: figures.into_iter().flat_map(|figure| figure.panels).collect(),
        }
    }

    /// Writes a line above the figure, exactly as given.
    #[must_use]
    pub fn title(self, text: impl Into<String>) -> Self {
        Self { title: text.into(), ..self }
    }

    /// The contents of the image file.
    ///
    /// # Errors
    /// Data of unequal lengths, a range that is empty, a series on a right axis that is missing, or more than
    /// [`MAX_PANELS`] panels.
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        let canvas = self.draw()?;
        let written = match format {
            Format::Svg => svg::write(&canvas),
            Format::Png => png::write(&canvas),
        };
        written
            .map_err(|error| Error::numerical(format!("the figure cannot be drawn: {error}"), "try the other format"))
    }

    fn draw(&self) -> Result<Canvas> {
        if self.panels.len() > MAX_PANELS {
            let problem = format!("has {} panels, and the limit is {MAX_PANELS}", self.panels.len());
            return Err(Error::invalid("figure", problem, "split it into several"));
        }
        let mut canvas = Canvas { height: 4.0, ..Canvas::default() };
        if !self.title.is_empty() {
            canvas.text(
                Text::literal(&self.title).sized(15.0).fitted(WIDTH - 16.0),
                (WIDTH / 2.0, 17.0),
                Anchor::Middle,
            );
            canvas.height = 30.0;
        }
        let usual_height = match self.panels.len() {
            1 => 330.0,
            2 => 210.0,
            _ => 160.0,
        };
        let rulers = self.panels.iter().map(|panel| panel.upright_rulers(usual_height)).collect::<Result<Vec<_>>>()?;
        let left = rulers.iter().map(|(left, _)| left.margin()).fold(0.0, f64::max);
        let right_margin = |(panel, (_, right)): (&Panel, &(Ruler, Option<Ruler>))| {
            let bar = if matches!(panel, Panel::HeatMap(_)) { heat_map::BAR_ROOM } else { 0.0 };
            right.as_ref().map_or(18.0, Ruler::margin) + bar
        };
        let right = WIDTH - self.panels.iter().zip(&rulers).map(right_margin).fold(0.0, f64::max);
        for (index, (panel, (left_ruler, right_ruler))) in self.panels.iter().zip(&rulers).enumerate() {
            if let Panel::Chart(chart) = panel {
                legend::draw(&mut canvas, &chart.series, left);
            }
            let top = canvas.height + 10.0;
            let area = Area { left, right, top, bottom: top + panel.height(usual_height) };
            let across = self.level_ruler(panel, right - left)?;
            match (panel, right_ruler) {
                (Panel::Chart(chart), _) => chart.draw(&mut canvas, area, &across, left_ruler, right_ruler.as_ref()),
                (Panel::HeatMap(map), Some(bar)) => map.draw(&mut canvas, area, &across, left_ruler, bar),
                (Panel::HeatMap(_), None) => {}
            }
            left_ruler.draw_left(&mut canvas, area);
            let is_repeated = self.panels.get(index + 1).is_some_and(|next| panel.sharing_axis(next).is_some());
            across.draw_below(&mut canvas, area, !is_repeated);
        }
        Ok(canvas)
    }

    fn level_ruler(&self, panel: &Panel, width: f64) -> Result<Ruler> {
        let (axis, scale) = match panel {
            Panel::Chart(chart) => {
                (&chart.x_axis, chart.shared_scale(self.panels.iter().filter_map(|other| panel.sharing_axis(other)))?)
            }
            Panel::HeatMap(map) => (&map.x_axis, map.level_scale()?),
        };
        Ok(Ruler::level(&axis.label, scale, width))
    }
}

impl Panel {
    fn height(&self, usual: f64) -> f64 {
        if let Self::Chart(chart) = self { usual * chart.height } else { usual }
    }

    fn upright_rulers(&self, usual_height: f64) -> Result<(Ruler, Option<Ruler>)> {
        match self {
            Self::Chart(chart) => chart.check().and_then(|()| chart.upright_rulers(self.height(usual_height))),
            Self::HeatMap(map) => map.check().and_then(|()| map.upright_rulers(usual_height)),
        }
    }

    /// The chart of `other`, if both are charts with the same level axis.
    fn sharing_axis<'a>(&self, other: &'a Self) -> Option<&'a Chart> {
        match (self, other) {
            (Self::Chart(chart), Self::Chart(other)) if chart.x_axis == other.x_axis => Some(other),
            _ => None,
        }
    }
}
