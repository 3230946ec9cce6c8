//! Reduces data to what a panel can show. Points are fractions of the two axes; a gap is a point with NaN.

use crate::canvas::{Point, length};
use crate::scale::contains;
use std::collections::BTreeSet;

/// How much of a panel's drawing one series may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) points: usize,
    /// The length of its line, in sides of the panel. The time to paint a PNG grows with it.
    length: f64,
}

impl Budget {
    pub(crate) fn shared_by(series: usize) -> Self {
        let series = series.max(1);
        Self { points: (40_000 / series).clamp(64, 2400), length: (5000.0 / series as f64).max(8.0) }
    }
}

/// The stretches of a line that lie inside the panel, thinned to about `budget`.
pub(crate) fn visible_line(mut points: Vec<Point>, budget: Budget) -> Vec<Vec<Point>> {
    let mut most = budget.points;
    loop {
        points = thin_line(points, most);
        let stretches = clip_line(&points);
        if most < 12 || stretches.iter().map(|stretch| length(stretch)).sum::<f64>() <= budget.length {
            return stretches;
        }
        most /= 2;
    }
}

fn clip_line(points: &[Point]) -> Vec<Vec<Point>> {
    let mut stretches: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2) {
        let Some((from, to)) = clip(pair[0], pair[1]) else { continue };
        match stretches.last_mut() {
            Some(stretch) if stretch.last() == Some(&from) => stretch.push(to),
            _ => stretches.push(vec![from, to]),
        }
    }
    stretches
}

/// Keeps the ends and the extremes of the points in each narrow column.
fn thin_line(points: Vec<Point>, budget: usize) -> Vec<Point> {
    if points.len() <= budget {
        return points;
    }
    let columns = (budget / 4) as f64;
    let column = |point: &Point| (point.0.clamp(-0.01, 1.01) * columns).floor() as i64;
    let points: Vec<_> = points.chunk_by(|a, b| column(a) == column(b)).flat_map(extremes).collect();
    if points.len() <= 2 * budget {
        return points;
    }
    // The line runs back and forth, or is full of gaps.
    points.chunks(points.len() * 6 / budget).flat_map(extremes).collect()
}

/// The first and last point, the outermost in each direction and one gap, in their order.
fn extremes(points: &[Point]) -> Vec<Point> {
    let is_gap = |&index: &usize| points[index].0.is_nan() || points[index].1.is_nan();
    let directions: [fn(Point) -> f64; 4] = [|(x, _)| x, |(x, _)| -x, |(_, y)| y, |(_, y)| -y];
    let outermost = directions.into_iter().filter_map(|reach| {
        (0..points.len()).filter(|index| !is_gap(index)).max_by(|&a, &b| reach(points[a]).total_cmp(&reach(points[b])))
    });
    let mut kept: Vec<_> = outermost.chain([0, points.len() - 1]).chain((0..points.len()).find(is_gap)).collect();
    kept.sort_unstable();
    kept.dedup();
    kept.into_iter().map(|index| points[index]).collect()
}

/// The part of a segment inside the panel, after Liang and Barsky.
fn clip(from: Point, to: Point) -> Option<(Point, Point)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, end) in [(from.0, to.0), (from.1, to.1)] {
        if contains(start) && contains(end) {
            continue;
        }
        if start.is_nan() || end.is_nan() || start == end {
            return None;
        }
        let (at_zero, at_one) = (start / (start - end), (start - 1.0) / (start - end));
        enter = enter.max(at_zero.min(at_one));
        leave = leave.min(at_zero.max(at_one));
    }
    let along = |share: f64| ((1.0 - share) * from.0 + share * to.0, (1.0 - share) * from.1 + share * to.1);
    (enter < leave).then(|| (along(enter), along(leave)))
}

/// The indices of the markers to draw: those inside the panel, and past `budget` one for each cell of a grid.
pub(crate) fn visible_markers(points: &[Point], budget: usize) -> Vec<usize> {
    let mut kept: Vec<_> = (0..points.len()).filter(|&at| contains(points[at].0) && contains(points[at].1)).collect();
    let height = |&a: &usize, &b: &usize| points[a].1.total_cmp(&points[b].1);
    let peaks = [kept.iter().copied().min_by(height), kept.iter().copied().max_by(height)];
    let mut cells = 400.0;
    while kept.len() > budget {
        let mut taken = BTreeSet::new();
        let cell = |(x, y): Point| ((x * cells) as u16, (y * cells) as u16);
        kept.retain(|&at| taken.insert(cell(points[at])) || peaks.contains(&Some(at)));
        cells *= 0.7;
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flat_with_two_spikes() -> Vec<Point> {
        let mut points: Vec<Point> = (0..100_000).map(|index| (f64::from(index) / 1e5, 0.5)).collect();
        (points[31_337].1, points[77_777].1) = (0.9, 0.1);
        points
    }

    #[test]
    fn a_thinned_line_keeps_spikes_one_point_wide() {
        let points = flat_with_two_spikes();
        let line = visible_line(points.clone(), Budget::shared_by(100)).concat();
        assert!(line.len() <= 800 && line.contains(&points[31_337]) && line.contains(&points[77_777]));
    }

    #[test]
    fn a_scribble_among_many_is_shortened() {
        let zigzag = (0..4000).map(|index| (f64::from(index) / 4e3, f64::from(index % 2))).collect();
        assert!((1.0..=10.0).contains(&length(&visible_line(zigzag, Budget::shared_by(500)).concat())));
    }

    #[test]
    fn thinned_markers_keep_the_outliers() {
        let kept = visible_markers(&flat_with_two_spikes(), 100);
        assert!(kept.len() <= 100 && kept.contains(&31_337) && kept.contains(&77_777));
    }

    #[test]
    fn a_line_is_cut_where_it_leaves_the_panel_and_at_gaps() {
        let points = vec![(0.0, 0.5), (0.5, 1.5), (1.0, 0.5), (f64::NAN, f64::NAN), (0.2, 0.2)];
        assert_eq!(clip_line(&points), [[(0.0, 0.5), (0.25, 1.0)], [(0.75, 1.0), (1.0, 0.5)]]);
    }
}
