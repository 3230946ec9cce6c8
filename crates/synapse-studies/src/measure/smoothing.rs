//! Local parabolas through the samples of a recording, as Savitzky and Golay smooth, with the weights of Epanechnikov.

use super::trace::Trace;
use nalgebra::{Matrix3, Vector3};
use std::ops::Range;

/// The fewest samples through which a parabola is laid.
const FEWEST: usize = 5;
/// A parabola spans a corner if it misses the running median by this fraction of the noise, and by so many times as
/// much as one through either half does. The second test allows for channel noise, which the baseline does not show.
const OF_NOISE: f64 = 0.75;
const OF_HALF: f64 = 2.0;

/// Some rows of a recording.
pub(super) struct Smoother<'a> {
    times: &'a [f64],
    values: &'a [f64],
    median: &'a [f64],
    noise: f64,
}

impl<'a> Smoother<'a> {
    pub fn new(trace: &'a Trace, rows: Range<usize>) -> Self {
        let [times, values, median] = [&trace.times, &trace.values, &trace.median].map(|all| &all[rows.clone()]);
        Self { times, values, median, noise: trace.noise }
    }

    /// The `longest` reach, halved until it spans no corner such as the end of a concentration jump, beside which a
    /// parabola would overshoot.
    pub fn reach(&self, time: f64, longest: f64) -> f64 {
        let spans_corner = |reach: f64| {
            let misfit = |centre: f64, reach: f64| Some(self.parabola(self.median, centre, reach)?.1);
            let whole = misfit(time, reach).filter(|whole| *whole > OF_NOISE * self.noise)?;
            let halves = [-0.5, 0.5].into_iter().filter_map(|side| misfit(time + side * reach, 0.5 * reach));
            Some(whole > OF_HALF * halves.reduce(f64::min)? && misfit(time, 0.5 * reach).is_some())
        };
        let mut reach = longest;
        while spans_corner(reach) == Some(true) {
            reach /= 2.0;
        }
        reach
    }

    /// The value at `time`. Where the samples within `reach` are too few, it is the straight line between two.
    pub fn value(&self, time: f64, reach: f64) -> f64 {
        let Self { times, values, .. } = self;
        let on_line = || {
            let right = times.partition_point(|own| *own < time).clamp(1, times.len() - 1);
            let share = (time - times[right - 1]) / (times[right] - times[right - 1]);
            values[right - 1] + share * (values[right] - values[right - 1])
        };
        self.parabola(values, time, reach).map_or_else(on_line, |(value, _)| value)
    }

    /// Its value at `time` and its root mean square residual, if enough samples surround that time.
    fn parabola(&self, values: &[f64], time: f64, reach: f64) -> Option<(f64, f64)> {
        let times = self.times;
        let near = times.partition_point(|own| *own <= time - reach)..times.partition_point(|own| *own < time + reach);
        if near.len() < FEWEST || !(times[near.start]..=times[near.end - 1]).contains(&time) {
            return None;
        }
        // Counted from one of them, the squares do not drown in a holding current.
        let origin = values[near.start];
        let (mut moments, mut right, mut squares) = ([0.0; 5], [0.0; 3], 0.0);
        for row in near {
            let (offset, value) = ((times[row] - time) / reach, values[row] - origin);
            let mut term = 1.0 - offset * offset;
            squares += term * value * value;
            for (power, moment) in moments.iter_mut().enumerate() {
                *moment += term;
                if let Some(sum) = right.get_mut(power) {
                    *sum += term * value;
                }
                term *= offset;
            }
        }
        let right = Vector3::from(right);
        let coefficients = Matrix3::from_fn(|row, column| moments[row + column]).cholesky()?.solve(&right);
        Some((origin + coefficients[0], ((squares - coefficients.dot(&right)).max(0.0) / moments[0]).sqrt()))
    }
}
