//! Values over a grid, shown as colours.

use crate::Axis;
use crate::canvas::{Canvas, Colour, colour};
use crate::frame::{Area, Ruler};
use crate::scale::Scale;
use plotters::style::Color;
use plotters::style::colors::colormaps::ViridisRGB;
use synapse_model::{Error, Result};

/// The room for the colour bar, between the panel and the bar's axis.
pub(crate) const BAR_ROOM: f64 = 30.0;
const BAR_WIDTH: f64 = 16.0;
const BAR_STEPS: u32 = 96;
/// Cells narrower than one in this many of an axis are merged.
const FINEST: f64 = 150.0;
const EMPTY: Colour = colour(0xdddddd);

/// A grid of coloured cells with a colour bar.
///
/// Each cell reaches halfway to its neighbours. One without a value, or with none that the value axis can show,
/// is grey. Cells too small to see are merged, and show the value of the largest magnitude among them.
#[derive(Clone, Debug)]
pub struct HeatMap {
    pub(crate) x_axis: Axis,
    y_axis: Axis,
    value_axis: Axis,
    xs: Vec<f64>,
    ys: Vec<f64>,
    values: Vec<Option<f64>>,
}

/// The rows or columns of the grid that are drawn as one, between two fractions of an axis.
struct Band {
    from: f64,
    to: f64,
    members: Vec<usize>,
}

impl HeatMap {
    /// The map with `values[i * ys.len() + j]` at `(xs[i], ys[j])`. The grid may be uneven and in any order.
    pub fn new(x_axis: Axis, y_axis: Axis, value_axis: Axis, xs: &[f64], ys: &[f64], values: &[Option<f64>]) -> Self {
        Self { x_axis, y_axis, value_axis, xs: xs.to_vec(), ys: ys.to_vec(), values: values.to_vec() }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.xs.len().checked_mul(self.ys.len()) == Some(self.values.len()) {
            return Ok(());
        }
        let problem = format!("has {} values for a grid of {} by {}", self.values.len(), self.xs.len(), self.ys.len());
        Err(Error::invalid("heat map", problem, "give one value for each pair of x and y"))
    }

    pub(crate) fn level_scale(&self) -> Result<Scale> {
        grid_scale(&self.x_axis, &self.xs)
    }

    /// The left axis, and that of the colour bar.
    pub(crate) fn upright_rulers(&self, height: f64) -> Result<(Ruler, Ruler)> {
        let values = self.value_axis.scale(self.value_axis.extent(self.values.iter().flatten().copied()), 0.0)?;
        let left = Ruler::upright(&self.y_axis.label, grid_scale(&self.y_axis, &self.ys)?, height);
        Ok((left, Ruler::upright(&self.value_axis.label, values, height)))
    }

    pub(crate) fn draw(&self, canvas: &mut Canvas, area: Area, across: &Ruler, left: &Ruler, bar: &Ruler) {
        let rows = bands(&self.y_axis, left.scale, &self.ys);
        for column in bands(&self.x_axis, across.scale, &self.xs) {
            for row in &rows {
                let cells = column.members.iter().flat_map(|x| row.members.iter().map(move |y| x * self.ys.len() + y));
                let values = cells.filter_map(|cell| self.values[cell]).filter(|&value| self.value_axis.admits(value));
                let peak = values.max_by(|a, b| a.abs().total_cmp(&b.abs()));
                let colour = peak.map_or(EMPTY, |value| viridis(bar.scale.fraction(value)));
                fill(canvas, area, (column.from, column.to), (row.from, row.to), colour);
            }
        }
        area.draw_outline(canvas);
        left.draw_left(canvas, area);
        let area = Area { left: area.right + BAR_ROOM - BAR_WIDTH, right: area.right + BAR_ROOM, ..area };
        for step in 0..BAR_STEPS {
            let at = |offset: f64| (f64::from(step) + offset) / f64::from(BAR_STEPS);
            fill(canvas, area, (0.0, 1.0), (at(0.0), at(1.0)), viridis(at(0.5)));
        }
        area.draw_outline(canvas);
        bar.draw_right(canvas, area);
    }
}

fn viridis(fraction: f64) -> Colour {
    ViridisRGB::get_color(fraction.clamp(0.0, 1.0)).to_rgba()
}

/// Fills a cell. It reaches a little under the cells that are painted next, or smoothing would leave a seam.
fn fill(canvas: &mut Canvas, area: Area, (left, right): (f64, f64), (low, high): (f64, f64), colour: Colour) {
    let (right, top) = area.point((right, high));
    canvas.rectangle(area.point((left, low)), ((right + 1.0).min(area.right), (top - 1.0).max(area.top)), colour);
}

/// The scale that leaves room for the outer halves of the first and the last cell.
fn grid_scale(axis: &Axis, grid: &[f64]) -> Result<Scale> {
    let tight = axis.scale(axis.extent(grid.iter().copied()), 0.0)?;
    if axis.has_range() {
        return Ok(tight);
    }
    Ok(match centres(axis, tight, grid).as_slice() {
        all @ [(first, _), (second, _), ..] => {
            let (last, before) = (all[all.len() - 1].0, all[all.len() - 2].0);
            tight.extended((second - first) / 2.0, (last - before) / 2.0)
        }
        _ => tight,
    })
}

/// The places of the grid's values with their indices, in rising order.
fn centres(axis: &Axis, scale: Scale, grid: &[f64]) -> Vec<(f64, usize)> {
    let admitted = (0..grid.len()).filter(|&index| axis.admits(grid[index]));
    let mut centres: Vec<_> = admitted.map(|index| (scale.fraction(grid[index]), index)).collect();
    centres.sort_by(|a, b| a.0.total_cmp(&b.0));
    centres
}

fn bands(axis: &Axis, scale: Scale, grid: &[f64]) -> Vec<Band> {
    let centres = centres(axis, scale, grid);
    let mut bands: Vec<Band> = Vec::new();
    let mut from = 0.0;
    for (position, &(centre, index)) in centres.iter().enumerate() {
        let edge = centres.get(position + 1).map_or(1.0, |next| centre.midpoint(next.0));
        let to = edge.clamp(0.0, 1.0);
        if edge < 0.0 || from >= 1.0 && centre > 1.0 {
            continue;
        }
        match bands.last_mut() {
            Some(band) if band.to - band.from < 1.0 / FINEST => {
                band.to = to;
                band.members.push(index);
            }
            _ => bands.push(Band { from, to, members: vec![index] }),
        }
        from = to;
    }
    bands
}
