//! The part of space that molecules can reach, as a visibility roadmap (Siméon, Laumond and Nissoux 2000).
//!
//! A mesh need have no inside, so this is found as molecules find it: by mirrored steps from the release. The end of a
//! step is kept as a guard if no guard nearby sees it. A point can be reached if a guard sees it. Few steps would find a
//! narrow opening by chance, so more start from beside every edge at which a surface ends or bends.

use super::guards::{Cube, Guards};
use super::space::{CLEARANCE, Opacity, Space, Stop};
use super::triangle::from_longest_edge;
use crate::random::{Random, hash, spread_in_square, to_disc};
use crate::vector::{Vector, along, cross, difference, scaled, squared_distance, unit};
use foldhash::fast::FixedState;
use rayon::prelude::*;
use std::collections::{HashSet, VecDeque};
use std::f64::consts::SQRT_2;

/// The steps that are tried from each guard.
const TRIES: usize = 12;
/// In a tube the whole search hangs on each guard. So one goes on, up to so many steps, until they have led into so many
/// cubes.
const PERSISTENCE: [usize; 2] = [6 * TRIES, 5];
/// The steps from beyond each edge of each triangle.
const TRIES_AT_EDGE: usize = 3;
/// How far beyond an edge they start, in µm. It is no round number, at which a wall might stand.
const BEYOND_EDGE: f64 = 1.8371e-4;
/// The tangent of the least angle by which a surface bends at such an edge.
const LEAST_BEND: f64 = 0.3;
/// The steps that a point makes in search of a guard, in case it lies in a nook.
const DETOURS: usize = 6;
/// The places of escape that are kept.
const MOST_LEAKS: usize = 16;

/// Where molecules can go from their starting points. Points are in the coordinates of the mesh, in µm.
///
/// What it includes can be reached for certain. It can miss what lies behind a single opening that is under a nanometre
/// wide, behind a narrow neck that is smooth all round, or rarely behind a long tube.
#[derive(Debug)]
pub struct Reach {
    guards: Guards,
    leaks: Vec<Vector>,
}

/// The ball within which a search stays, around the nearest of its starts.
struct Range {
    starts: Vec<Vector>,
    radius: f64,
}

impl Range {
    fn contains(&self, point: Vector) -> bool {
        self.starts.iter().any(|start| squared_distance(*start, point) <= self.radius * self.radius)
    }
}

/// A stream that depends only on a point, so that the order of the queries does not matter.
fn random_at(point: Vector) -> Random {
    Random::new(hash(point[0].to_bits(), point[1].to_bits()), point[2].to_bits())
}

/// A point just beyond each edge of a triangle at which no surface goes straight on.
fn beyond_edges<'a>(space: &'a Space, triangle: u32, range: &'a Range) -> impl Iterator<Item = Vector> + 'a {
    let (corners, planes) = (from_longest_edge(space.corners(triangle)), &space.triangles[triangle as usize]);
    let beside = move |edge: usize| {
        // Another wall often cuts the very middle of an edge, and a point in that would reach both of its sides.
        let on_edge = along(corners[edge], difference(corners[(edge + 1) % 3], corners[edge]), SQRT_2 - 1.0);
        let beyond = along(on_edge, planes.edges[edge].normal, -BEYOND_EDGE);
        let sides = [-1.0, 1.0].map(|side| along(beyond, planes.plane.normal, side * LEAST_BEND * BEYOND_EDGE));
        (range.contains(beyond) && space.sees(sides[0], sides[1])).then_some(beyond)
    };
    (0..3).filter_map(beside)
}

impl Reach {
    /// Explores all of a space.
    pub fn explore(space: &Space, starts: &[[f64; 3]]) -> Self {
        Self::explore_within(space, starts, f64::INFINITY)
    }

    /// Explores the ways that stay within `radius` of a start.
    pub fn explore_within(space: &Space, starts: &[[f64; 3]], radius: f64) -> Self {
        let (cells, sides) = ((space.triangles.len() / 8).clamp(1 << 13, 1 << 20) as f64, space.sides());
        let mut side = sides.into_iter().fold(0.0, f64::max);
        while sides.iter().map(|length| (length / side).ceil()).product::<f64>() < cells {
            side *= 0.9;
        }
        let mut reach = Self { guards: Guards::new(side.min(radius / 8.0)), leaks: Vec::new() };
        let starts = starts.iter().map(|start| space.to_local(*start)).filter(|start| space.encloses(*start));
        let range = Range { starts: starts.collect(), radius };
        let is_wall = |&index: &u32| {
            space.triangles[index as usize].exists()
                && matches!(space.opacities[index as usize], Opacity::Mirror | Opacity::Reactive | Opacity::Absorbing)
        };
        let walls = (0..space.triangles.len() as u32).into_par_iter().filter(is_wall);
        let mut edges: Vec<_> = walls.flat_map_iter(|index| beyond_edges(space, index, &range)).collect();

        let (mut found, mut random) = (range.starts.clone(), Random::new(0, 0));
        // The first guards try harder, so that the search cannot die out while they are few.
        let mut extra = 64 * TRIES;
        while !found.is_empty() {
            let changed = reach.spread(space, &range, found, &mut extra, &mut random);
            let is_reached = |edge: &Vector| {
                changed.contains(&reach.guards.largest_cube(*edge)) && reach.contains_local(space, *edge)
            };
            let reached: Vec<_>;
            (reached, edges) = edges.into_par_iter().partition(is_reached);
            let unseen = |edge: Vector| {
                let (reach, range, mut random) = (&reach, &range, random_at(edge));
                (0..TRIES_AT_EDGE).filter_map(move |attempt| {
                    let (stop, place) = reach.step(space, edge, attempt, &mut random);
                    (stop == Stop::End && range.contains(place) && !reach.guards.see(space, place)).then_some(place)
                })
            };
            found = reached.into_par_iter().flat_map_iter(unseen).collect();
        }
        reach
    }

    /// Adds the guards that steps from these points lead to, and gives the cubes in which they lie.
    fn spread(
        &mut self,
        space: &Space,
        range: &Range,
        points: Vec<Vector>,
        extra: &mut usize,
        random: &mut Random,
    ) -> HashSet<Cube, FixedState> {
        let mut waiting: VecDeque<_> = points.into_iter().flat_map(|point| self.guards.add(space, point)).collect();
        let mut changed = HashSet::default();
        while let Some(guard) = waiting.pop_front() {
            changed.insert(self.guards.largest_cube(guard));
            let (mut attempt, mut entered) = (0, vec![self.guards.smallest_cube(guard)]);
            while attempt < TRIES + *extra || attempt < PERSISTENCE[0] && entered.len() <= PERSISTENCE[1] {
                let (stop, place) = self.step(space, guard, attempt, random);
                let cube = self.guards.smallest_cube(place);
                entered.extend((!entered.contains(&cube)).then_some(cube));
                match stop {
                    Stop::End if range.contains(place) => waiting.extend(self.guards.add(space, place)),
                    Stop::Outside if self.leaks.len() < MOST_LEAKS => self.leaks.push(space.to_mesh(place)),
                    _ => {}
                }
                attempt += 1;
            }
            *extra = *extra * 15 / 16;
        }
        changed
    }

    fn step(&self, space: &Space, from: Vector, attempt: usize, random: &mut Random) -> (Stop, Vector) {
        let deviation = self.guards.side_near(from) * [0.7, 0.2, 0.7, 1.2][attempt % 4];
        let (stop, ray) = space.trace(from, random.gaussian(deviation), true);
        (stop, ray.place)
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
        let mut random = random_at(point);
        for _ in 0..=DETOURS {
            if self.guards.see(space, point) {
                return true;
            }
            let deviation = 0.3 * self.guards.side_near(point);
            if let (Stop::End, ray) = space.trace(point, random.gaussian(deviation), true) {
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
