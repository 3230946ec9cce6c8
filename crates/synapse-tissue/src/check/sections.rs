//! Cuts a mesh with planes along its axes.

use synapse_figures::Section;
use synapse_model::Mesh;
use synapse_model::vector::Point;

/// Rows in which the reached space is shaded.
const ROWS: usize = 300;

type Segment = [[f64; 2]; 2];

/// The plane of two `axes` through `centre`, as far as the mesh extends within `half` of it. `labels` gives the entry
/// in the legend for each triangle.
pub(super) fn section(
    mesh: &Mesh,
    labels: &[u32],
    (axes, centre, half): ([usize; 2], Point, f64),
    reaches: Option<&dyn Fn(Point) -> bool>,
) -> Section {
    let ([low, high], normal) = (mesh.bounds(), 3 - axes[0] - axes[1]);
    let margin = 0.02 * axes.iter().map(|&axis| (high[axis] - low[axis]).min(2.0 * half)).fold(1e-3, f64::max);
    let window = axes
        .map(|axis| [(centre[axis] - half).max(low[axis] - margin), (centre[axis] + half).min(high[axis] + margin)]);
    let cuts = (0..mesh.triangles.len() as u32).filter_map(|triangle| {
        let segment = cut(mesh.corners(triangle), normal, centre[normal])?.map(|end| axes.map(|axis| end[axis]));
        Some((labels[triangle as usize] as usize, clipped(segment, window)?))
    });
    let mut section = Section::new(axes, centre[normal], window);
    section.outlines = cuts.collect();
    if let Some(reaches) = reaches {
        let point = |across: f64, up: f64| {
            let mut point = centre;
            (point[axes[0]], point[axes[1]]) = (across, up);
            point
        };
        let ends = [window[0][0].max(low[axes[0]]), window[0][1].min(high[axes[0]])];
        section.reached = shading(&section.outlines, [ends, window[1]], |across, up| reaches(point(across, up)));
        section.release = Some(axes.map(|axis| centre[axis]));
    }
    section
}

fn cut(corners: [Point; 3], normal: usize, level: f64) -> Option<[Point; 2]> {
    let mut ends = (0..3).map(|at| (corners[at], corners[(at + 1) % 3])).filter_map(|(from, to)| {
        let fraction = (level - from[normal]) / (to[normal] - from[normal]);
        ((from[normal] > level) != (to[normal] > level))
            .then(|| [0, 1, 2].map(|axis| from[axis] + fraction * (to[axis] - from[axis])))
    });
    Some([ends.next()?, ends.next()?])
}

fn clipped([from, to]: Segment, window: [[f64; 2]; 2]) -> Option<Segment> {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        if from[axis].max(to[axis]) < window[axis][0] || from[axis].min(to[axis]) > window[axis][1] {
            return None;
        }
        if from[axis] != to[axis] {
            let [a, b] = window[axis].map(|end| (end - from[axis]) / (to[axis] - from[axis]));
            (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
        }
    }
    (first < last)
        .then(|| [first, last].map(|fraction| [0, 1].map(|axis| from[axis] + fraction * (to[axis] - from[axis]))))
}

/// Rectangles, each from one outline to the next in its row, so that even the narrowest gap is shaded.
fn shading(
    outlines: &[(usize, Segment)],
    window: [[f64; 2]; 2],
    reaches: impl Fn(f64, f64) -> bool,
) -> Vec<[[f64; 2]; 2]> {
    let ([ends, [bottom, top]], mut rectangles) = (window, Vec::<[[f64; 2]; 2]>::new());
    for row in 0..ROWS {
        let [below, up, above] =
            [0.0, 0.5, 1.0].map(|part| bottom + (row as f64 + part) / ROWS as f64 * (top - bottom));
        let crossed = outlines.iter().filter(|(_, [from, to])| (from[1] > up) != (to[1] > up));
        let crossings = crossed.map(|(_, [from, to])| from[0] + (up - from[1]) / (to[1] - from[1]) * (to[0] - from[0]));
        let mut crossings: Vec<_> = crossings.chain(ends).collect();
        crossings.sort_by(f64::total_cmp);
        for span in crossings.windows(2).filter(|span| span[0] < span[1] && reaches(span[0].midpoint(span[1]), up)) {
            match rectangles.last_mut() {
                Some([across, rows]) if across[1] == span[0] && rows[0] == below => across[1] = span[1],
                _ => rectangles.push([[span[0], span[1]], [below, above]]),
            }
        }
    }
    rectangles
}
