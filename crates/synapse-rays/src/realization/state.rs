//! All that a realization keeps.

use super::lanes::{Flights, Molecule};
use super::noise::Noise;
use super::queue::Queue;
use crate::geometry::tracing::Ray;
use crate::membranes::tiles::Tile;
use crate::observer::Observer;
use crate::prepared::Prepared;
use crate::random::Random;
use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::ops::Range;
use synapse_model::Result;

/// No molecule.
pub(super) const NONE: u32 = u32::MAX;
/// The rays and events between two polls.
const WORK_PER_POLL: u64 = 1 << 15;

/// A molecule that has hit a tile, and waits there or is bound.
#[derive(Clone, Copy, Debug)]
pub(super) struct Resting {
    pub molecule: Molecule,
    /// It has already been mirrored.
    pub ray: Ray,
    pub triangle: u32,
    /// That of the triangle, which would have left the cache by the time it is needed.
    pub membrane: u32,
    pub tile: Tile,
    /// The even variate that decides which protein binds it, if any.
    pub mark: f64,
    /// Another molecule that the same protein holds.
    pub next: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Protein {
    pub population: u16,
    pub state: u16,
    /// The molecule that it has bound last.
    pub held: u32,
    /// A factor on its binding, for a tile that is partly hidden.
    pub shading: f64,
    /// The time of its next first-order transition.
    pub due: f64,
}

/// The proteins of one tile, as ranges of all proteins.
#[derive(Clone, Debug, Default)]
pub(super) struct Occupants {
    pub placed: Range<u32>,
    /// The sum of their fastest binding rates, in µm³/µs.
    pub placed_rate: f64,
    /// Those that were drawn when a molecule first met the tile.
    pub met: Option<Range<u32>>,
}

/// One run of a [`Simulation`](crate::Simulation), which is fed its molecules in the order of their vesicles.
pub struct Realization<'a> {
    pub(super) prepared: &'a Prepared,
    pub(super) observer: &'a mut dyn Observer,
    pub(super) seed: u64,
    pub(super) horizon: f64,
    pub(super) random: Random,
    pub(super) noise: Noise,
    /// For probes, so that they change no other result.
    pub(super) sampling: Random,
    /// The output times, if anything is to be seen at them.
    pub(super) rows: &'a [f64],
    pub(super) flights: Flights,
    pub(super) queue: Queue,
    pub(super) molecules: Vec<Resting>,
    /// Entries of `molecules` that are free to use.
    pub(super) vacant: Vec<u32>,
    pub(super) proteins: Vec<Protein>,
    pub(super) tiles: HashMap<u64, Occupants, FixedState>,
    /// The reactivity of every triangle that has placed proteins.
    pub(super) placed_reactivity: f64,
    pub(super) steps: u64,
    pub(super) work: u64,
    next_poll: u64,
}

impl<'a> Realization<'a> {
    pub(crate) fn new(prepared: &'a Prepared, seed: u64, horizon: f64, observer: &'a mut dyn Observer) -> Result<Self> {
        let is_watched = observer.wants_places() || !prepared.probes.is_empty();
        let mut realization = Self {
            prepared,
            observer,
            seed,
            horizon,
            random: Random::new(seed, 0),
            noise: Noise::new(),
            sampling: Random::new(seed, 1),
            rows: if is_watched { &prepared.times } else { &[] },
            flights: Flights::new(),
            queue: Queue::default(),
            molecules: Vec::new(),
            vacant: Vec::new(),
            proteins: Vec::new(),
            tiles: HashMap::default(),
            placed_reactivity: 0.0,
            steps: 0,
            work: 0,
            next_poll: WORK_PER_POLL,
        };
        realization.place_proteins()?;
        Ok(realization)
    }

    /// The steps that molecules have made so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// A count of the straight rays so far, to which an event adds as many as take its time.
    pub fn work(&self) -> u64 {
        self.work
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, work: u64) -> Result<()> {
        self.work = self.work.wrapping_add(work);
        if self.work < self.next_poll {
            return Ok(());
        }
        self.next_poll = self.work + WORK_PER_POLL;
        self.observer.poll()
    }
}
