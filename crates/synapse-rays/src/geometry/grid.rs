//! A grid of two levels that lists the triangles near each place.
//!
//! Each coarse cell is divided as finely as its triangles repay, when a ray first enters it. A fine cell lists the
//! triangles within a margin around it, so a ray can always go some way before it needs another list.

use super::block::{Block, LANES};
use super::triangle::{OVERLAP, Triangle};
use crate::vector::{Vector, bounding_box, difference, each};
use std::sync::OnceLock;

/// In sides of a cell.
pub(super) const MARGIN: f64 = 0.1;
/// The triangles of the mesh for each coarse cell.
const TRIANGLES_PER_CELL: usize = 16;
/// The fine cells along a side of a coarse one that are tried.
const DIVISIONS: [usize; 8] = [1, 2, 3, 4, 6, 8, 12, 16];
/// A typical way between two reflections or ends of a step, in µm.
const FREE_PATH: f64 = 0.02;
/// The cost of entering a cell, in tests of a block.
const ENTRY_COST: f64 = 0.7;

/// Equal cubes.
#[derive(Clone, Copy, Debug)]
struct Lattice {
    low: Vector,
    side: f64,
    counts: [usize; 3],
}

impl Lattice {
    fn cells(&self) -> usize {
        self.counts.iter().product()
    }

    fn corner(&self, cell: usize) -> Vector {
        let [_, rows, columns] = self.counts;
        let place = [cell / (rows * columns), cell / columns % rows, cell % columns];
        each(|axis| self.low[axis] + self.side * place[axis] as f64)
    }

    /// Calls `visit` with each cell that a triangle may come within the margin of.
    fn cover(&self, triangle: &Triangle, corners: [Vector; 3], visit: &mut impl FnMut(usize)) {
        let ([low, high], reach) = (bounding_box(corners), MARGIN + 4.0 * OVERLAP / self.side);
        let index =
            |point: Vector, axis: usize, shift: f64| ((point[axis] - self.low[axis]) / self.side + shift).floor();
        let range = |axis: usize| {
            let end = (index(high, axis, reach) + 1.0).min(self.counts[axis] as f64);
            [index(low, axis, -reach).max(0.0) as usize, end.max(0.0) as usize]
        };
        let ranges = [0, 1, 2].map(range);
        if ranges.iter().all(|[first, end]| first < end) {
            self.bisect(triangle, ranges, visit);
        }
    }

    fn bisect(&self, triangle: &Triangle, ranges: [[usize; 2]; 3], visit: &mut impl FnMut(usize)) {
        let sizes = ranges.map(|[first, end]| end - first);
        let centre = each(|axis| self.low[axis] + self.side * (ranges[axis][0] + ranges[axis][1]) as f64 / 2.0);
        if !triangle.may_touch(centre, each(|axis| self.side * (sizes[axis] as f64 / 2.0 + MARGIN))) {
            return;
        }
        let longest = (0..3).fold(0, |longest, axis| if sizes[axis] > sizes[longest] { axis } else { longest });
        if sizes[longest] == 1 {
            return visit((ranges[0][0] * self.counts[1] + ranges[1][0]) * self.counts[2] + ranges[2][0]);
        }
        for end in [1, 0] {
            let mut half = ranges;
            half[longest][end] = ranges[longest][0] + sizes[longest] / 2;
            self.bisect(triangle, half, visit);
        }
    }

    /// The triangles of each cell, or `None` if there are more than `most` entries in all.
    fn lists(&self, chosen: &[u32], shapes: &Shapes, most: usize) -> Option<Lists> {
        let mut entries = Vec::new();
        for &index in chosen {
            let mut add = |cell: usize| entries.push((cell as u32, index));
            self.cover(&shapes.triangles[index as usize], (shapes.corners)(index), &mut add);
            if entries.len() > most {
                return None;
            }
        }
        let mut starts = vec![0; self.cells() + 1];
        entries.iter().for_each(|&(cell, _)| starts[cell as usize + 1] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let (mut next, mut triangles) = (starts.clone(), vec![0; entries.len()]);
        for (cell, index) in entries {
            triangles[next[cell as usize] as usize] = index;
            next[cell as usize] += 1;
        }
        Some(Lists { starts, triangles })
    }
}

/// The triangles of every cell of a lattice, one cell after the other.
#[derive(Debug)]
struct Lists {
    starts: Vec<u32>,
    triangles: Vec<u32>,
}

impl Lists {
    fn of(&self, cell: usize) -> &[u32] {
        &self.triangles[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

/// The triangles of a mesh, and their corners.
pub(super) struct Shapes<'a> {
    pub triangles: &'a [Triangle],
    pub corners: &'a dyn Fn(u32) -> [Vector; 3],
}

/// A coarse cell, divided.
#[derive(Debug)]
pub(super) struct Divided {
    /// Along each side.
    pub divisions: f64,
    /// For each fine cell, its first block.
    pub starts: Box<[u32]>,
    pub blocks: Box<[Block]>,
}

#[derive(Debug)]
pub(super) struct Grid {
    coarse: Lattice,
    lists: Lists,
    pub cells: Box<[OnceLock<Divided>]>,
    /// The lowest corner.
    pub low: Vector,
    /// Coarse cells in a µm.
    pub resolution: f64,
    /// What one coarse cell along each axis adds to the index.
    pub strides: Vector,
}

impl Grid {
    /// A grid that covers `bounds`, and lists the `chosen` triangles.
    pub fn new(bounds: [Vector; 2], chosen: &[u32], shapes: &Shapes) -> Self {
        let sides = difference(bounds[1], bounds[0]);
        let lattice = |side: f64| {
            let counts = sides.map(|length| (length / side + 1e-3) as usize + 1);
            Lattice {
                low: each(|axis| bounds[0][axis] - (counts[axis] as f64 * side - sides[axis]) / 2.0),
                side,
                counts,
            }
        };
        let mut side = 1.01 * sides.into_iter().fold(0.0, f64::max);
        while lattice(0.9 * side).cells() <= chosen.len() / TRIANGLES_PER_CELL {
            side *= 0.9;
        }
        loop {
            let coarse = lattice(side);
            // Long triangles lie in many cells, and a coarser grid then saves the memory.
            if let Some(lists) = coarse.lists(chosen, shapes, 12 * chosen.len() + (1 << 22)) {
                let (cells, [_, rows, columns]) =
                    ((0..coarse.cells()).map(|_| OnceLock::new()).collect(), coarse.counts);
                let strides = [(rows * columns) as f64, columns as f64, 1.0];
                return Self { coarse, lists, cells, low: coarse.low, resolution: 1.0 / side, strides };
            }
            side *= 1.5;
        }
    }

    /// The triangles of the coarse cells that a box touches, each once. `None` if their lists have more than `most`.
    pub fn near(&self, bounds: [Vector; 2], most: usize) -> Option<Vec<u32>> {
        let Lattice { low, side, counts } = self.coarse;
        let range = |axis: usize| {
            let [first, last] = bounds.map(|end| (((end[axis] - low[axis]) / side) as usize).min(counts[axis] - 1));
            first..=last
        };
        let mut triangles = Vec::new();
        for (x, y) in range(0).flat_map(|x| range(1).map(move |y| (x, y))) {
            range(2).for_each(|z| triangles.extend(self.lists.of((x * counts[1] + y) * counts[2] + z)));
            if triangles.len() > most {
                return None;
            }
        }
        triangles.sort_unstable();
        triangles.dedup();
        Some(triangles)
    }

    /// Divides a coarse cell so that a ray costs least.
    pub fn divide(&self, cell: usize, shapes: &Shapes) -> Divided {
        let (chosen, mut best) = (self.lists.of(cell), None::<(f64, Lattice, Lists)>);
        for divisions in DIVISIONS {
            let side = self.coarse.side / divisions as f64;
            let fine = Lattice { low: self.coarse.corner(cell), side, counts: [divisions; 3] };
            let Some(lists) = fine.lists(chosen, shapes, 40 * chosen.len()) else { break };
            // Molecules are where the surfaces are, so each cell counts by the root of its triangles.
            let sizes = || (0..fine.cells()).map(|cell| lists.of(cell).len());
            let weight: f64 = sizes().map(|size| (size as f64).sqrt()).sum();
            let blocks: f64 = sizes().map(|size| (size as f64).sqrt() * size.div_ceil(LANES) as f64).sum();
            let blocks = blocks / weight.max(1.0);
            let cost = (1.0 + FREE_PATH / side) * (ENTRY_COST + blocks);
            if best.as_ref().is_some_and(|(least, ..)| cost > 0.95 * least) {
                break;
            }
            best = Some((cost, fine, lists));
            if blocks <= 1.1 {
                break;
            }
        }
        let (_, fine, lists) = best.expect("an undivided cell lists each triangle once");
        let (mut starts, mut blocks) = (vec![0], Vec::new());
        for cell in 0..fine.cells() {
            let centre = fine.corner(cell).map(|low| low + fine.side / 2.0);
            blocks.extend(lists.of(cell).chunks(LANES).map(|own| Block::new(own, shapes.triangles, centre, fine.side)));
            starts.push(blocks.len() as u32);
        }
        Divided { divisions: fine.counts[0] as f64, starts: starts.into(), blocks: blocks.into() }
    }
}
