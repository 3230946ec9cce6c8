//! The part of space that molecules can reach, as a visibility roadmap (Siméon, Laumond and Nissoux 2000).
//!
//! A mesh need have no inside, so this is found as molecules find it: by mirrored steps from the release. The end of a
//! step is kept as a guard if no guard of its cell sees it. A point can be reached if a guard sees it.

use super::space::{CLEARANCE, Space, Stop};
use crate::random::{Random, hash, spread_in_square, to_disc};
use crate::vector::{Vector, along, cross, scaled, squared_distance, unit};
use foldhash::fast::FixedState;
use std::collections::HashMap;

/// The steps that are tried from each guard.
const TRIES: usize = 12;
/// The steps that a point makes in search of a guard, in case it lies in a nook.
const DETOURS: usize = 6;
/// Guards in one cell, past which it takes no more.
const MOST_GUARDS: usize = 64;
/// The places of escape that are kept.
const MOST_LEAKS: usize = 16;

/// Where molecules can go from their starting points. Points are in the coordinates of the mesh, in µm.
///
/// What it includes can be reached for certain. It can miss what lies behind a single opening of a few nanometres.
#[derive(Debug)]
pub struct Reach {
    /// Of a cell.
    side: f64,
    guards: HashMap<[i32; 3], Vec<Vector>, FixedState>,
    leaks: Vec<Vector>,
}

impl Reach {
    /// Explores all of a space.
    pub fn explore(space: &Space, starts: &[[f64; 3]]) -> Self {
        Self::explore_within(space, starts, f64::INFINITY)
    }

    /// Explores the ways that stay within `radius` of the start from which they come.
    pub fn explore_within(space: &Space, starts: &[[f64; 3]], radius: f64) -> Self {
        let (cells, sides) = ((space.triangles.len() / 8).clamp(1 << 13, 1 << 20) as f64, space.sides());
        let mut side = sides.into_iter().fold(0.0, f64::max);
        while sides.iter().map(|length| (length / side).ceil()).product::<f64>() < cells {
            side *= 0.9;
        }
        let mut reach = Self { side: side.min(radius / 8.0), guards: HashMap::default(), leaks: Vec::new() };
        let starts = starts.iter().map(|start| space.to_local(*start)).filter(|start| space.encloses(*start));
        let mut waiting: std::collections::VecDeque<_> = starts.map(|start| (start, start)).collect();
        waiting.iter().for_each(|&(start, _)| reach.guards.entry(reach.cell(start)).or_default().push(start));
        let mut random = Random::new(0, 0);
        // The first guards try harder, so that the search cannot die out while they are few.
        let mut extra = 64 * TRIES;
        while let Some((guard, start)) = waiting.pop_front() {
            for attempt in 0..TRIES + extra {
                let deviation = reach.side * [0.7, 0.7, 0.7, 0.2][attempt % 4];
                match space.trace(guard, random.gaussian(deviation), true) {
                    (Stop::End, ray) if squared_distance(ray.place, start) <= radius * radius => {
                        let guards = reach.guards.entry(reach.cell(ray.place)).or_default();
                        if guards.len() < MOST_GUARDS && !guards.iter().any(|own| space.sees(*own, ray.place)) {
                            guards.push(ray.place);
                            waiting.push_back((ray.place, start));
                        }
                    }
                    (Stop::Outside, ray) if reach.leaks.len() < MOST_LEAKS => {
                        reach.leaks.push(space.to_mesh(ray.place))
                    }
                    _ => {}
                }
            }
            extra = extra * 15 / 16;
        }
        reach
    }

    fn cell(&self, local: Vector) -> [i32; 3] {
        local.map(|coordinate| (coordinate / self.side).floor() as i32)
    }

    /// Some places where molecules leave the box around the mesh, the nearest first. It is empty if they cannot.
    pub fn leaks(&self) -> &[[f64; 3]] {
        &self.leaks
    }

    /// Whether molecules can reach a point.
    pub fn contains(&self, space: &Space, point: [f64; 3]) -> bool {
        self.contains_local(space, space.to_local(point))
    }

    pub(crate) fn contains_local(&self, space: &Space, mut point: Vector) -> bool {
        let mut random = Random::new(hash(point[0].to_bits(), point[1].to_bits()), point[2].to_bits());
        for _ in 0..=DETOURS {
            let guards = self.guards.get(&self.cell(point));
            if guards.is_some_and(|guards| guards.iter().any(|guard| space.sees(point, *guard))) {
                return true;
            }
            if let (Stop::End, ray) = space.trace(point, random.gaussian(0.3 * self.side), true) {
                point = ray.place;
            }
        }
        false
    }

    /// Whether molecules can reach a point of a triangle from its front, where its corners turn anticlockwise, and
    /// from its back.
    pub fn sides(&self, space: &Space, triangle: u32, point: [f64; 3]) -> [bool; 2] {
        [false, true].map(|is_back| self.touches(space, triangle, space.to_local(point), is_back))
    }

    pub(crate) fn touches(&self, space: &Space, triangle: u32, local: Vector, is_back: bool) -> bool {
        let beside = along(local, space.normal(triangle), if is_back { -CLEARANCE } else { CLEARANCE });
        space.triangles[triangle as usize].exists() && self.contains_local(space, beside)
    }

    /// The volume that molecules can reach within a ball, in µm³, from the chords of many lines. It is right to about
    /// 0.3 %.
    pub fn volume_in_ball(&self, space: &Space, centre: [f64; 3], radius: f64) -> f64 {
        const LINES: usize = 4096;
        // No face of a lattice is parallel to these.
        const DIRECTIONS: [Vector; 4] = [[5.0, 4.0, 3.1], [-3.1, 5.0, 4.0], [4.0, -3.1, 5.0], [3.7, 4.3, -4.9]];
        let mut reached = 0.0;
        for direction in DIRECTIONS.map(unit) {
            let first = unit(cross(direction, [1.0, 0.0, 0.0]));
            for line in 0..LINES {
                let [u, v] = to_disc([(line as f64 + 0.5) / LINES as f64, spread_in_square(line)[0]]);
                let middle =
                    along(along(space.to_local(centre), first, radius * u), cross(direction, first), radius * v);
                reached += self.length_on_line(space, middle, direction, radius * (1.0 - u * u - v * v).sqrt());
            }
        }
        reached / (LINES * DIRECTIONS.len()) as f64 * std::f64::consts::PI * radius * radius
    }

    /// The length that can be reached of a line that extends `half` to either side of `middle`.
    fn length_on_line(&self, space: &Space, middle: Vector, direction: Vector, half: f64) -> f64 {
        let (mut from, mut to, mut reached) = (-half, half, 0.0);
        for axis in 0..3 {
            let ends = [-0.5, 0.5].map(|end| (end * space.sides()[axis] - middle[axis]) / direction[axis]);
            (from, to) = (from.max(ends[0].min(ends[1]) + CLEARANCE), to.min(ends[0].max(ends[1]) - CLEARANCE));
        }
        while from < to {
            let (_, ray) = space.trace(along(middle, direction, from), scaled(direction, to - from), false);
            let chord = (to - from) * (1.0 - ray.left);
            if chord > CLEARANCE && self.contains_local(space, along(middle, direction, from + chord / 2.0)) {
                reached += chord;
            }
            from += chord + CLEARANCE;
        }
        reached
    }
}
