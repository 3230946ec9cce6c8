//! Where in a recording a response lies, and the curve on which it is measured.

use super::smoothing::Smoother;
use super::trace::{MILLISECOND, Trace};
use crate::curve::Curve;
use std::ops::Range;

/// In noise, a response must begin within this time of its stimulus. What comes later is a spontaneous event.
const LONGEST_LATENCY: f64 = 100.0 * MILLISECOND;
/// A clear response exceeds so many standard deviations of the noise, and this fraction of the largest deflection.
pub(super) const CLEAR: f64 = 4.0;
const LEAST_FRACTION: f64 = 0.05;
/// Smoothing reaches up to this fraction of the time since the onset to either side. So it follows a rise, and averages a
/// slow decay over many samples. It changes the peak of a noiseless response by about 0.1 %.
const REACH: f64 = 0.35;
/// The points of the smoothed curve that lie within one reach.
const POINTS_A_REACH: f64 = 15.0;

/// The rows from one stimulus to the next, seen from their baseline.
#[derive(Clone)]
pub(super) struct Segment<'a> {
    pub trace: &'a Trace,
    /// There are at least two.
    pub rows: Range<usize>,
    pub baseline: f64,
    /// The sign of the response.
    pub direction: f64,
}

/// A response in noise, as the running median shows it.
pub(super) struct Outline {
    /// The first row after a stimulus artefact.
    pub start: usize,
    /// Where the line through 20 and 80 % of the rise meets the baseline.
    pub onset: f64,
    /// The time between those two.
    rise: f64,
    /// The row of its peak.
    pub top: usize,
    /// The row at which it is back at the baseline, or the last.
    pub end: usize,
}

impl Outline {
    /// A time just before any of the response.
    fn foot(&self, trace: &Trace) -> f64 {
        (self.onset - 0.5 * self.rise).max(trace.times[self.start])
    }
}

impl Segment<'_> {
    /// Of the running median.
    pub fn height(&self, row: usize) -> f64 {
        self.direction * (self.trace.median[row] - self.baseline)
    }

    pub fn highest(&self, rows: Range<usize>) -> usize {
        rows.clone().fold(rows.start, |best, row| if self.height(row) > self.height(best) { row } else { best })
    }

    /// The rows in which a response to the stimulus may begin.
    pub fn early_rows(&self) -> Range<usize> {
        let latest = self.trace.row(self.trace.times[self.rows.start] + LONGEST_LATENCY);
        self.rows.start..if self.trace.noise > 0.0 { latest.min(self.rows.end) } else { self.rows.end }
    }

    /// The largest deflection from the baseline, of either sign: soon after the stimulus, or anywhere.
    pub fn largest(&self, is_early: bool) -> (usize, f64) {
        let rows = if is_early { self.early_rows() } else { self.rows.clone() };
        let deflections = rows.map(|row| (row, self.trace.median[row] - self.baseline));
        deflections.fold((self.rows.start, 0.0), |best, own| if own.1.abs() > best.1.abs() { own } else { best })
    }

    /// The time at which the response that peaks in the row `top` begins.
    pub fn foot(&self, top: usize) -> f64 {
        if self.trace.noise > 0.0 {
            return self.outline(self.rows.start, top).foot(self.trace);
        }
        let at_rest = (self.rows.start..top).rfind(|row| self.height(*row) <= 1e-6 * self.height(top));
        self.trace.times[at_rest.unwrap_or(self.rows.start)]
    }

    /// The first row after a stimulus artefact and its tail. An artefact shows as a spike against the direction of
    /// the response within a millisecond of the stimulus.
    fn after_artefact(&self) -> usize {
        let Trace { times, values, median, noise, .. } = self.trace;
        let least = (8.0 * noise).max(0.25 * self.height(self.highest(self.early_rows())));
        let mut first = self.rows.start..self.trace.row(times[self.rows.start] + MILLISECOND).min(self.rows.end);
        let spike = first.rfind(|&row| self.direction * (median[row] - values[row]) > least);
        spike.map_or(self.rows.start, |spike| {
            let mut later = self.trace.row(times[spike] + 0.5 * MILLISECOND)..self.rows.end - 2;
            let ahead = |row: usize| self.trace.row(times[row] + 0.25 * MILLISECOND).clamp(row + 1, self.rows.end - 1);
            let has_fallen = |&row: &usize| self.height(ahead(row)) >= self.height(row) || self.height(row) <= 0.0;
            later.find(has_fallen).unwrap_or(self.rows.start)
        })
    }

    /// `seed` is a row within the response.
    fn outline(&self, start: usize, seed: usize) -> Outline {
        let down_to =
            |level: f64| (seed + 1..self.rows.end).find(|row| self.height(*row) <= level).unwrap_or(self.rows.end - 1);
        let (faded, back, times) = (down_to(self.trace.noise), down_to(0.0), &self.trace.times);
        let is_clear = self.height(seed) > CLEAR * self.trace.noise;
        let top = self.highest(seed..if is_clear { faded } else { back } + 1);
        // An error of the baseline can keep the median above it until a later, larger event.
        let end = if self.highest(top..back + 1) == top { back } else { faded };
        let is_below = |row: &usize, fraction: f64| self.height(*row) < fraction * self.height(top);
        let low = (start..top).rfind(|row| is_below(row, 0.2)).unwrap_or(start);
        let high = (low..top).find(|row| !is_below(row, 0.8)).unwrap_or(top);
        let rise = (times[high] - times[low]).max(self.trace.interval);
        Outline { start, onset: times[low] - rise / 3.0, rise, top, end }
    }

    /// The first clear response in a recording with noise, or else the largest deflection.
    pub fn response(&self) -> Outline {
        let start = self.after_artefact();
        let mut early = start..self.early_rows().end.max(start + 1);
        let largest = self.highest(early.clone());
        let clear = (CLEAR * self.trace.noise).max(LEAST_FRACTION * self.height(largest));
        self.outline(start, early.find(|row| self.height(*row) > clear).unwrap_or(largest))
    }

    /// The curve to measure, and the area over the baseline between the stimulus and the start of that curve.
    pub fn curve(&self) -> (Curve<'static>, f64) {
        let Trace { times, values, noise, .. } = self.trace;
        if *noise == 0.0 {
            // With the sample before the stimulus, from which a fast response rises.
            let rows = self.rows.start.saturating_sub(1)..self.rows.end;
            return (Curve::joined(&times[rows.clone()], &values[rows], 0.0), 0.0);
        }
        let outline @ Outline { start, .. } = self.response();
        let (foot, last) = (outline.foot(self.trace), times[outline.end]);
        let smoother = Smoother::new(self.trace, start..self.rows.end);
        let height = |time: f64| self.height(self.trace.row(time).clamp(start, self.rows.end - 1));
        let with_reach = |time: f64| {
            let longest = REACH * (time - outline.onset).max(outline.rise);
            // A small spontaneous event or channel noise is no corner, and must be averaged.
            let falls =
                height(time - longest).max(height(time)) - height(time + longest) > 0.5 * self.height(outline.top);
            (time, if falls { smoother.reach(time, longest) } else { longest })
        };
        let next = |&(time, reach): &(f64, f64)| {
            (time < last).then(|| with_reach((time + reach / POINTS_A_REACH).max(time.next_up()).min(last)))
        };
        let points = std::iter::successors(Some(with_reach(foot)), next);
        let (grid, mut smoothed): (Vec<_>, Vec<_>) =
            points.map(|(time, reach)| (time, smoother.value(time, reach))).unzip();
        // Noise at the foot must not hide the start of the rise.
        if (smoothed[0] - self.baseline).abs() <= 4.0 * noise {
            smoothed[0] = self.baseline;
        }
        let latent = (start..self.trace.row(foot)).map(|row| self.height(row) * (times[row + 1] - times[row]));
        (Curve::joined(&grid, &smoothed, *noise), self.direction * latent.sum::<f64>())
    }
}
