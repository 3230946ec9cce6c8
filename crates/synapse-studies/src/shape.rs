//! The peak, rise, width, decay and area of a curve, found by search.

use crate::curve::{Curve, is_jump};
use std::f64::consts::E;
use std::ops::Range;
use synapse_model::Result;

/// Each round narrows a bracket to two of these parts, or to one.
const PARTS: usize = 8;
/// Enough for 1e-7 of the grid's spacing, where the flat top of a peak drowns in rounding.
const PEAK_ROUNDS: usize = 12;
/// A straight line finishes the search for a crossing.
const CROSSING_ROUNDS: usize = 6;
/// The fraction of its amplitude below which a response has decayed.
const DECAYED: f64 = 1e-6;
/// A top is a plateau if it is level for this fraction of the time since the start. A rounded peak is so for far less.
const PLATEAU: f64 = 0.25;
/// The fraction of its area that a response may have on the other side of rest, and still count as one phase.
const SECOND_PHASE: f64 = 0.1;
/// The places and weights of the Gauss–Legendre rule with three points, from 0 to 1.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// Where a whole curve peaks and how long it stays high, counted from 0. Times are absent where it defines none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub peak: f64,
    pub peak_time: Option<f64>,
    pub rise_time: Option<f64>,
    pub width: Option<f64>,
}

impl Shape {
    /// Absent for a curve that still rises at its end, to a height that is unknown.
    pub fn of(curve: &Curve<'_>) -> Result<Option<Self>> {
        let whole = Deflection::new(curve, 0..curve.grid.len(), 0.0, curve.direction_from(0.0))?;
        let Some(peak) = whole.amplitude() else { return Ok(None) };
        Ok(Some(Self { peak, peak_time: whole.peak_time(), rise_time: whole.rise_time()?, width: whole.half_width()? }))
    }
}

/// A stretch of a curve, seen from a baseline and in one direction.
pub(crate) struct Deflection<'a> {
    curve: &'a Curve<'a>,
    grid: &'a [f64],
    /// At each time of the grid.
    heights: Vec<f64>,
    pub baseline: f64,
    direction: f64,
    /// The time and the height of the highest point.
    top: (f64, f64),
    /// Whether that time is the end of a stimulus, up to which the curve was level.
    peaks_at_edge: bool,
    /// Whether the stretch ends with the curve.
    is_last: bool,
}

impl<'a> Deflection<'a> {
    /// The response that begins at the time `start` of the grid, and lasts until the `next` begins. Its baseline is
    /// the value just before, and its direction that of the whole curve: a later response may add less than it has lost.
    pub fn between(curve: &'a Curve<'a>, start: f64, next: Option<f64>) -> Result<Self> {
        let node = |time: f64| curve.grid.partition_point(|node| *node < time);
        let nodes = node(start).saturating_sub(1)..next.map_or(curve.grid.len(), node);
        Self::new(curve, nodes.clone(), curve.values[nodes.start], curve.direction_from(curve.rest()))
    }

    /// The whole curve, from its value at rest.
    pub fn from_rest(curve: &'a Curve<'a>) -> Result<Self> {
        Self::new(curve, 0..curve.grid.len(), curve.rest(), curve.direction_from(curve.rest()))
    }

    /// The first of the `nodes` is the last instant before the stretch, and at least one must follow.
    pub fn new(curve: &'a Curve<'a>, nodes: Range<usize>, baseline: f64, direction: f64) -> Result<Self> {
        let heights = curve.values[nodes.clone()].iter().map(|value| direction * (value - baseline)).collect();
        let (is_last, grid) = (nodes.end == curve.grid.len(), &curve.grid[nodes]);
        let mut deflection =
            Self { curve, grid, heights, baseline, direction, top: (0.0, 0.0), peaks_at_edge: false, is_last };
        deflection.top = deflection.highest_peak()?;
        if let Some(edge) = deflection.end_of_plateau() {
            (deflection.top.0, deflection.peaks_at_edge) = (edge, true);
        }
        Ok(deflection)
    }

    /// From the baseline, with its sign. Absent where the curve still rises at its end.
    pub fn amplitude(&self) -> Option<f64> {
        let limit = self.curve.limit.filter(|_| self.is_last).map(|limit| self.direction * (limit - self.baseline));
        // Adding 0 turns −0 into 0.
        (!self.is_unfinished()).then(|| self.direction * self.top.1.max(limit.unwrap_or(0.0)) + 0.0)
    }

    /// The amplitude over that of the `first` response, if that is more than an error.
    pub fn ratio_to(&self, first: &Self) -> Option<f64> {
        Some(self.amplitude()? / first.amplitude().filter(|_| first.is_resolved())?)
    }

    /// Whether it stands clear of the curve's error, and so has times.
    pub fn is_resolved(&self) -> bool {
        self.top.1 > self.curve.floor && !self.is_unfinished()
    }

    fn is_unfinished(&self) -> bool {
        self.is_last && self.curve.still_grows && self.top.1 - self.last_height() <= self.curve.resolution
    }

    fn last_height(&self) -> f64 {
        self.heights[self.heights.len() - 1]
    }

    /// Absent for a stretch that only approaches its highest value, or ends there.
    pub fn peak_time(&self) -> Option<f64> {
        (self.is_resolved() && self.top.1 - self.last_height() > self.curve.resolution).then_some(self.top.0)
    }

    /// From the last crossing of 10 % of the amplitude before the peak, to the last of 90 %.
    pub fn rise_time(&self) -> Result<Option<f64>> {
        Ok(span(self.rising(0.1)?, self.rising(0.9)?))
    }

    /// Around the peak, at half the amplitude.
    pub fn half_width(&self) -> Result<Option<f64>> {
        Ok(span(self.rising(0.5)?, self.falling(0.5)?))
    }

    /// From the peak to the first fall to 1/e of the amplitude.
    pub fn decay_time(&self) -> Result<Option<f64>> {
        Ok(span(Some(self.top.0), self.falling(E.recip())?))
    }

    /// The area over the baseline, until the curve is back at it or the stretch ends. Absent where it has no end.
    pub fn integral(&self) -> Result<Option<f64>> {
        if !self.is_resolved() {
            return Ok((self.top.1 == 0.0).then_some(0.0));
        }
        let is_endless = self.is_last && self.curve.is_whole;
        // A solver's small lasting offset would otherwise add up over the long time for which it is followed.
        let offset = Some(self.last_height() / self.top.1).filter(|offset| is_endless && *offset <= 1e-3);
        let end = match self.falling(DECAYED.max(2.0 * offset.unwrap_or(0.0)))? {
            Some(end) => end,
            None if is_endless => return Ok(None),
            None => self.grid[self.grid.len() - 1],
        };
        let mut nodes = self.grid[..self.grid.partition_point(|time| *time < end)].to_vec();
        nodes.push(end);
        let (mut area, mut times, mut weights) = (0.0, Vec::new(), Vec::new());
        for (index, ends) in nodes.windows(2).enumerate() {
            let width = ends[1] - ends[0];
            if index > 0 && is_jump(nodes[index - 1], ends[0]) && ends[1] < end {
                // The first lag after a release is tiny, and a shorter one would cost a new series.
                area += width * self.heights[index].midpoint(self.heights[index + 1]);
            } else {
                times.extend(GAUSS.map(|(place, _)| (ends[0] + place * width).min(ends[1])));
                weights.extend(GAUSS.map(|(_, weight)| weight * width));
            }
        }
        area += self.at(&times)?.iter().zip(weights).map(|(height, weight)| height * weight).sum::<f64>();
        Ok(Some(self.direction * area))
    }

    /// Whether its top is level for so long that errors decide where the peak lies, and with that the decay time.
    pub fn has_arbitrary_peak(&self) -> Result<bool> {
        Ok(!self.peaks_at_edge && self.outlasts_decay(self.level_nodes(), PLATEAU)?)
    }

    /// Whether it stays within a tenth of its amplitude for longer than it then takes to decay.
    pub fn has_plateau(&self) -> Result<bool> {
        self.outlasts_decay(self.nodes_near_top(0.1 * self.top.1), 1.2)
    }

    /// Whether the `nodes` span more than `factor` times what is left of the decay after them.
    fn outlasts_decay(&self, nodes: Option<[usize; 2]>, factor: f64) -> Result<bool> {
        let Some([from, to]) = nodes.map(|nodes| nodes.map(|node| self.grid[node])) else { return Ok(false) };
        Ok(self.falling(E.recip())?.is_some_and(|decayed| to - from > factor * (decayed - to)))
    }

    /// Whether it swings to the other side of the curve's rest after its peak, which the integral leaves out.
    pub fn has_second_phase(&self) -> bool {
        let area = |from: usize, height: &dyn Fn(f64) -> f64| -> f64 {
            let width = |node: usize| self.grid[node] - self.grid[node - 1];
            (from + 1..self.grid.len()).map(|node| width(node) * height(self.heights[node]).max(0.0)).sum()
        };
        // A solver's small lasting offset must not add up.
        let floor = self.curve.floor;
        let beyond_rest = (self.direction * (self.curve.rest() - self.baseline)).min(0.0) - floor;
        let second = area(self.after_peak(), &|height| beyond_rest - height);
        self.is_resolved() && second > SECOND_PHASE * area(0, &|height| height - floor)
    }

    /// A curve that creeps up to a plateau peaks where its stimulus ends, however early errors hide the creeping.
    fn end_of_plateau(&self) -> Option<f64> {
        let [first, last] = self.level_nodes()?;
        let edge = self.grid[(first + 1..=last).rfind(|&node| is_jump(self.grid[node - 1], self.grid[node]))?];
        let (before, after) = (edge - self.grid[first], self.grid[last] - edge);
        let is_long = before > PLATEAU * (edge - self.grid[0]);
        (after < before && (is_long || self.top.0 >= edge - 1e-3 * before)).then(|| edge.max(self.top.0))
    }

    /// The first and the last node around the peak that the curve's error cannot tell from it.
    fn level_nodes(&self) -> Option<[usize; 2]> {
        self.nodes_near_top((self.curve.floor / 3.0).min(1e-3 * self.top.1))
    }

    /// The first and the last node within `depth` of the peak, between which the curve dips by less than three times that.
    fn nodes_near_top(&self, depth: f64) -> Option<[usize; 2]> {
        let is_within = |node: &usize, depth: f64| self.heights[*node] > self.top.1 - depth;
        let (is_near, is_far) = (|node: &usize| is_within(node, depth), |node: &usize| !is_within(node, 3.0 * depth));
        let start = (0..self.after_peak()).rfind(is_far).map_or(0, |node| node + 1);
        let end = (self.after_peak()..self.grid.len()).find(is_far).unwrap_or(self.grid.len());
        Some([(start..end).find(is_near)?, (start..end).rfind(is_near)?])
    }

    fn after_peak(&self) -> usize {
        self.grid.partition_point(|time| *time < self.top.0)
    }

    /// When it last passes this fraction of the amplitude before the peak.
    fn rising(&self, fraction: f64) -> Result<Option<f64>> {
        let level = fraction * self.top.1;
        let below = self.heights[..self.after_peak()].iter().rposition(|height| *height < level);
        let crossing = |node: usize| self.crossing([self.grid[node], self.grid[node + 1].min(self.top.0)], level);
        below.filter(|_| self.is_resolved()).map(crossing).transpose()
    }

    /// When it first passes this fraction of the amplitude after the peak.
    pub fn falling(&self, fraction: f64) -> Result<Option<f64>> {
        let level = fraction * self.top.1;
        let below = (self.after_peak()..self.grid.len()).find(|&node| self.heights[node] < level);
        let crossing = |node: usize| self.crossing([self.grid[node - 1].max(self.top.0), self.grid[node]], level);
        below.filter(|_| self.is_resolved()).map(crossing).transpose()
    }

    fn at(&self, times: &[f64]) -> Result<Vec<f64>> {
        Ok(self.curve.at(times)?.into_iter().map(|value| self.direction * (value - self.baseline)).collect())
    }

    /// Narrows in on all the peaks that could be the highest at once, since a train makes each call costly.
    /// Of peaks that the resolution cannot tell apart, the time is that of the first.
    fn highest_peak(&self) -> Result<(f64, f64)> {
        let (grid, heights) = (&self.grid[1..], &self.heights[1..]);
        let highest = heights[first_highest(heights)];
        if highest <= 0.0 {
            return Ok((grid[0], 0.0));
        }
        let is_candidate = |&node: &usize| {
            let rises = node == 0 || heights[node] > heights[node - 1];
            rises && heights.get(node + 1).is_none_or(|next| heights[node] >= *next) && heights[node] >= 0.9 * highest
        };
        let mut brackets: Vec<_> = (0..grid.len()).filter(is_candidate).map(|node| around(grid, node)).collect();
        let mut best = (grid[first_highest(heights)], highest);
        for _ in 0..PEAK_ROUNDS {
            let times: Vec<_> = brackets.iter().copied().flat_map(subdivided).collect();
            let heights = self.at(&times)?;
            let highest = heights[first_highest(&heights)];
            let equal = highest - self.curve.resolution.min(1e-3 * highest.abs());
            let start = heights.iter().position(|height| *height >= equal).unwrap_or(0) / (PARTS + 1) * (PARTS + 1);
            best = (times[start + first_highest(&heights[start..=start + PARTS])], highest);
            brackets = times
                .chunks(PARTS + 1)
                .zip(heights.chunks(PARTS + 1))
                .map(|(times, heights)| around(times, first_highest(heights)))
                .collect();
        }
        Ok(best)
    }

    /// The time within a bracket at which the curve passes `level`.
    fn crossing(&self, mut bracket: [f64; 2], level: f64) -> Result<f64> {
        let mut fraction = 1.0;
        for _ in 0..CROSSING_ROUNDS {
            if is_jump(bracket[0], bracket[1]) {
                return Ok(bracket[1]);
            }
            let times: Vec<_> = subdivided(bracket).collect();
            let heights = self.at(&times)?;
            let past = heights.iter().position(|height| (*height < level) != (heights[0] < level));
            fraction = past.map_or(0.5, |past| (level - heights[past - 1]) / (heights[past] - heights[past - 1]));
            bracket = [times[past.unwrap_or(PARTS) - 1], times[past.unwrap_or(PARTS)]];
        }
        Ok(bracket[0] + fraction * (bracket[1] - bracket[0]))
    }
}

fn span(from: Option<f64>, to: Option<f64>) -> Option<f64> {
    Some(to? - from?)
}

fn subdivided([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=PARTS).map(move |part| (low + (high - low) * part as f64 / PARTS as f64).min(high))
}

fn first_highest(values: &[f64]) -> usize {
    (0..values.len()).fold(0, |best, index| if values[index] > values[best] { index } else { best })
}

/// The neighbours of a time, but none from before a jump.
fn around(times: &[f64], index: usize) -> [f64; 2] {
    let before = Some(times[index.saturating_sub(1)]).filter(|before| !is_jump(*before, times[index]));
    [before.unwrap_or(times[index]), times[(index + 1).min(times.len() - 1)]]
}
