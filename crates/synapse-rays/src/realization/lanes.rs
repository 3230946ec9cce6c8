//! The molecules in flight, side by side so that vector instructions can move them.

use crate::geometry::tracing::{Bundle, Ray};
use crate::stepping::walk::Walk;
use crate::vector::{Vector, each, lesser, squared_distance};

/// The molecules that fly at one time.
pub(super) const LANES: usize = 16;

/// A molecule within a step, apart from its ray. Places are in local coordinates.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Molecule {
    pub walk: Walk,
    /// When the step ends.
    pub end: f64,
    /// When it was released.
    pub birth: f64,
    /// When it is degraded unless it binds first.
    pub death: f64,
    /// The centre and the squared radius of a ball in which no absorbing surface shortens a step.
    pub clear: (Vector, f64),
    /// The step's distance from an absorbing surface at its start, in steps, if it may touch that on its way. Else 0.
    pub bridge: f64,
}

impl Molecule {
    /// False if it is known not to be.
    #[inline(always)]
    pub fn is_near_absorber(&self, place: Vector) -> bool {
        squared_distance(place, self.clear.0) >= self.clear.1
    }
}

/// How a molecule's present step or the rest of it began, for what is seen of it at an output time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outset {
    pub ray: Ray,
    pub time: f64,
    /// The [lead](Walk::lead) of the place over the Brownian motion.
    pub lead: Vector,
    /// The [delay](Walk::delay) of that motion.
    pub delay: f64,
    /// The next row.
    pub row: usize,
}

type Row = [f64; LANES];

/// The fields of [`Molecule`] and of its [`Walk`], for each lane. Molecules take the first `count` lanes.
#[repr(C, align(64))]
pub(super) struct Flights {
    pub rays: Bundle<LANES>,
    duration: Row,
    pub per_hit: Row,
    variance: Row,
    overshoot: Row,
    pub end: Row,
    pub birth: Row,
    pub death: Row,
    clear: ([Row; 3], Row),
    bridge: Row,
    /// The even variate that decides whether the next hit may be a reaction.
    pub marks: Row,
    /// In the present step.
    pub reflections: [u32; LANES],
    /// They are kept only where there are rows to see.
    pub outsets: [Outset; LANES],
    pub count: usize,
}

impl Flights {
    pub fn new() -> Self {
        let row = [0.0; LANES];
        Self {
            rays: Bundle::new(),
            duration: row,
            per_hit: row,
            variance: row,
            overshoot: row,
            end: row,
            birth: row,
            death: row,
            clear: ([row; 3], row),
            bridge: row,
            marks: row,
            reflections: [0; LANES],
            outsets: [Outset::default(); LANES],
            count: 0,
        }
    }

    #[inline(always)]
    pub fn walk(&self, lane: usize) -> Walk {
        Walk {
            duration: self.duration[lane],
            per_hit: self.per_hit[lane],
            variance: self.variance[lane],
            overshoot: self.overshoot[lane],
        }
    }

    #[inline(always)]
    fn set_walk(&mut self, lane: usize, walk: Walk) {
        (self.duration[lane], self.per_hit[lane]) = (walk.duration, walk.per_hit);
        (self.variance[lane], self.overshoot[lane]) = (walk.variance, walk.overshoot);
    }

    #[inline(always)]
    pub fn molecule(&self, lane: usize) -> Molecule {
        let clear = (each(|axis| self.clear.0[axis][lane]), self.clear.1[lane]);
        Molecule {
            walk: self.walk(lane),
            end: self.end[lane],
            birth: self.birth[lane],
            death: self.death[lane],
            clear,
            bridge: self.bridge[lane],
        }
    }

    #[inline(always)]
    pub fn set_molecule(&mut self, lane: usize, Molecule { walk, end, birth, death, clear, bridge }: Molecule) {
        self.set_walk(lane, walk);
        (self.end[lane], self.birth[lane], self.death[lane], self.bridge[lane]) = (end, birth, death, bridge);
        let ([x, y, z], room) = &mut self.clear;
        ([x[lane], y[lane], z[lane]], room[lane]) = clear;
    }

    /// Starts a step with this displacement where the last one has ended.
    #[inline(always)]
    pub fn begin_step(&mut self, lane: usize, (walk, span): (Walk, Vector)) {
        self.set_walk(lane, walk);
        self.rays.set_span(lane, span);
        (self.end[lane], self.rays.left[lane], self.reflections[lane]) = (self.end[lane] + walk.duration, 1.0, 0);
    }

    #[inline(always)]
    pub fn time(&self, lane: usize) -> f64 {
        self.end[lane] - self.rays.left[lane] * self.duration[lane]
    }

    #[inline(always)]
    pub fn is_near_absorber(&self, lane: usize) -> bool {
        self.molecule(lane).is_near_absorber(self.rays.place(lane))
    }

    /// The time before which none of them can meet a protein.
    #[inline(always)]
    pub fn earliest(&self) -> f64 {
        (0..self.count.min(LANES)).map(|lane| self.time(lane)).fold(f64::INFINITY, lesser)
    }

    /// Adds a molecule, for which a lane is free, and gives that lane.
    #[inline(always)]
    pub fn push(&mut self, molecule: Molecule, ray: Ray, mark: f64) -> usize {
        let lane = self.count % LANES;
        self.set_molecule(lane, molecule);
        self.rays.set_ray(lane, ray);
        (self.marks[lane], self.reflections[lane], self.count) = (mark, 0, lane + 1);
        lane
    }

    /// Frees these lanes, and moves the last molecules into them.
    #[inline(always)]
    pub fn remove(&mut self, mut lanes: u32) {
        while lanes != 0 {
            let (lane, last) = (lanes.ilog2() as usize % LANES, (self.count - 1) % LANES);
            (lanes, self.count) = (lanes ^ 1 << lane, last);
            self.set_molecule(lane, self.molecule(last));
            self.rays.set_ray(lane, self.rays.ray(last));
            (self.marks[lane], self.reflections[lane], self.outsets[lane]) =
                (self.marks[last], self.reflections[last], self.outsets[last]);
        }
    }
}
