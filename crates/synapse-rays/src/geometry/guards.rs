//! Points that molecules can reach, kept in cubes that are halved where the space is intricate.

use super::space::Space;
use crate::vector::Vector;
use foldhash::fast::FixedState;
use std::collections::HashMap;

/// A cube that needs more guards than this is divided into eight.
const MOST_GUARDS: usize = 12;
/// One that is narrower than this, in µm, takes no more instead.
const SMALLEST_SIDE: f64 = 0.004;

/// How often a cube has been halved, and its place among those of its size.
pub(super) type Cube = (u8, [i32; 3]);

#[derive(Debug)]
enum Content {
    Guards(Vec<Vector>),
    Divided,
}

/// No guard is added that another of its cube sees. Points are in local coordinates.
#[derive(Debug)]
pub(super) struct Guards {
    /// Of an undivided cube.
    side: f64,
    cubes: HashMap<Cube, Content, FixedState>,
}

impl Guards {
    pub fn new(side: f64) -> Self {
        Self { side, cubes: HashMap::default() }
    }

    fn cube(&self, level: u8, point: Vector) -> Cube {
        (level, point.map(|coordinate| (coordinate / self.side_at(level)).floor() as i32))
    }

    fn side_at(&self, level: u8) -> f64 {
        self.side / f64::from(1u32 << level)
    }

    /// The undivided cube around a point.
    pub fn largest_cube(&self, point: Vector) -> Cube {
        self.cube(0, point)
    }

    pub fn smallest_cube(&self, point: Vector) -> Cube {
        self.find(point).0
    }

    /// The smallest cube around a point, and its guards.
    fn find(&self, point: Vector) -> (Cube, &[Vector]) {
        let mut cube = self.cube(0, point);
        loop {
            match self.cubes.get(&cube) {
                Some(Content::Divided) => cube = self.cube(cube.0 + 1, point),
                Some(Content::Guards(guards)) => return (cube, guards),
                None => return (cube, &[]),
            }
        }
    }

    /// The side of the smallest cube around a point.
    pub fn side_near(&self, point: Vector) -> f64 {
        self.side_at(self.smallest_cube(point).0)
    }

    /// Whether a guard of its cube sees a point.
    pub fn see(&self, space: &Space, point: Vector) -> bool {
        self.find(point).1.iter().any(|guard| space.sees(point, *guard))
    }

    /// Makes a point a guard unless one sees it. Gives the guards from which to search on: it, and those whose cube has
    /// been divided.
    pub fn add(&mut self, space: &Space, point: Vector) -> Vec<Vector> {
        let (cube, known) = self.find(point);
        let is_full = known.len() >= MOST_GUARDS;
        if is_full && self.side_at(cube.0) < SMALLEST_SIDE || self.see(space, point) {
            return Vec::new();
        }
        let mut moved = vec![point];
        if is_full {
            moved.extend_from_slice(known);
            self.cubes.insert(cube, Content::Divided);
        }
        for &guard in &moved {
            let cube = self.cube(cube.0 + u8::from(is_full), guard);
            if let Content::Guards(guards) = self.cubes.entry(cube).or_insert(Content::Guards(Vec::new())) {
                guards.push(guard);
            }
        }
        moved
    }
}
