//! A time course as cubic pieces, which can be shifted and read at any number of times at little cost.

use crate::numbers::extreme;

/// The step in the logarithm of the time since a release. A cubic then errs by some 1e-8 for a sum of exponentials.
const LOG_STEP: f64 = 0.03;

/// The times at which the model is solved: from each release on, ever further apart, up to just before the next.
pub struct Grid {
    pub times: Vec<f64>,
    /// The index of the first time of each stretch between releases, and the number of times.
    bounds: Vec<usize>,
}

impl Grid {
    /// `releases` ascend, and the first time after each is at most `finest` later.
    pub fn new(releases: &[f64], end: f64, finest: f64) -> Self {
        let (mut times, mut bounds) = (Vec::new(), vec![0]);
        for [from, to] in stretches(releases, end) {
            let length = (to - from) * (1.0 - 1e-9);
            let (first, steps) = spacing(length, finest);
            times.push(from);
            for step in 0..=steps {
                let time = from + first * libm::pow(length / first, step as f64 / steps as f64);
                // On a late clock, rounding can merge the earliest times.
                if time < to && times.last().is_some_and(|last| time > *last) {
                    times.push(time);
                }
            }
            bounds.push(times.len());
        }
        Self { times, bounds }
    }

    /// The times, with each release's instant replaced by the time after it.
    pub fn times_after_releases(&self) -> Vec<f64> {
        let mut times = self.times.clone();
        self.bounds.windows(2).for_each(|ends| times[ends[0]] = self.times[(ends[0] + 1).min(ends[1] - 1)]);
        times
    }

    /// The number of times that [`Grid::new`] would give, at most.
    pub fn size(releases: &[f64], end: f64, finest: f64) -> usize {
        stretches(releases, end).map(|[from, to]| spacing(to - from, finest).1 + 2).sum()
    }
}

/// The spans from 0, or an earlier release, to `end` within which the curve is smooth. A release at the very end still gets one.
fn stretches(releases: &[f64], end: f64) -> impl Iterator<Item = [f64; 2]> {
    let first = releases.first().map_or(0.0, |first| first.min(0.0));
    let starts = move || std::iter::once(first).chain(releases.iter().copied().take_while(move |time| *time <= end));
    let ends = starts().skip(1).chain([end.max(0.0) * (1.0 + 1e-12) + 1e-6]);
    starts().zip(ends).filter(|(from, to)| from < to).map(<[f64; 2]>::from)
}

/// The first time after a release, and the number of steps from there.
fn spacing(length: f64, finest: f64) -> (f64, usize) {
    let first = finest.min(length / 4.0);
    (first, (libm::log(length / first) / LOG_STEP).ceil() as usize)
}

/// A piecewise cubic through the values on a [`Grid`]. It is constant before its first piece and from its last one on.
pub struct Spline {
    /// The value before the first piece.
    pub rest: f64,
    /// One from each time of the grid on.
    pub pieces: Vec<Piece>,
}

/// One cubic of a [`Spline`].
pub struct Piece {
    pub start: f64,
    /// Of the powers 0 to 3 of the time since the start.
    pub coefficients: [f64; 4],
}

impl Spline {
    pub fn through(grid: &Grid, values: &[f64], rest: f64) -> Self {
        let piece = |index: usize, &[first, end]: &[usize; 2]| {
            // The curve may start like a root, so the instant of the release joins no cubic.
            let nodes = if index + 1 == values.len() {
                index..end
            } else if index == first {
                first..end.min(first + 2)
            } else {
                let from = (index - 1).min(end.saturating_sub(4)).max(first + 1);
                from..end.min(from + 4)
            };
            let start = grid.times[index];
            Piece { start, coefficients: polynomial(&grid.times[nodes.clone()], &values[nodes], start) }
        };
        let stretches = grid.bounds.windows(2).map(|pair| [pair[0], pair[1]]);
        Self {
            rest,
            pieces: stretches.flat_map(|ends| (ends[0]..ends[1]).map(move |index| piece(index, &ends))).collect(),
        }
    }

    /// The largest departure from rest, with its sign.
    pub fn amplitude(&self) -> f64 {
        extreme(self.pieces.iter().map(|piece| piece.coefficients[0] - self.rest))
    }

    /// The same curve, slower by `factor` from the time `origin` on.
    pub fn stretched(&self, origin: f64, factor: f64) -> Self {
        let piece = |piece: &Piece| Piece {
            start: origin + factor * (piece.start - origin),
            coefficients: std::array::from_fn(|power| piece.coefficients[power] / factor.powi(power as i32)),
        };
        Self { rest: self.rest, pieces: self.pieces.iter().map(piece).collect() }
    }

    /// The values at ascending times.
    pub fn at(&self, times: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut begun = 0;
        let value = |time: f64| {
            begun += self.pieces[begun..].iter().take_while(|piece| piece.start <= time).count();
            self.pieces[..begun].last().map_or(self.rest, |Piece { start, coefficients: [a, b, c, d] }| {
                let since = time - start;
                a + since * (b + since * (c + since * d))
            })
        };
        times.into_iter().map(value).collect()
    }
}

/// Newton's polynomial through up to four points, in powers of the time since `start`.
fn polynomial(times: &[f64], values: &[f64], start: f64) -> [f64; 4] {
    let mut differences = [0.0; 4];
    differences[..values.len()].copy_from_slice(values);
    for order in 1..times.len() {
        for index in (order..times.len()).rev() {
            differences[index] = (differences[index] - differences[index - 1]) / (times[index] - times[index - order]);
        }
    }
    (0..times.len()).rev().fold([0.0; 4], |[a, b, c, d], index| {
        let node = times[index] - start;
        [differences[index] - node * a, a - node * b, b - node * c, c - node * d]
    })
}
