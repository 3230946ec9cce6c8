//! Binding, unbinding and the other transitions of proteins.
//!
//! Under very short steps, a protein with the rate k on a tile of the area a would bind at a hit with the probability
//! p = k / (a v), where v is the flux onto a wall at unit concentration. But its neighbours on the tile deplete the layer
//! at the wall, which a step does not resolve. With P the sum of their p, it therefore binds with the probability
//! p / (1 + γ P), and a molecule that it frees goes straight to a neighbour with γ times that neighbour's probability.
//! This removes the error of first order in the step, and keeps every equilibrium exactly.

use super::lanes::LANES;
use super::queue::Event;
use super::state::{Realization, Resting};
use crate::geometry::block::{Instructions, Vectorized, vectorized};
use crate::geometry::space::Opacity;
use crate::geometry::tracing::Ray;
use crate::observer::Loss;
use crate::stepping::walk::{Stride, Walk};
use crate::vector::{dot, lesser, scaled};
use std::ops::Range;
use synapse_model::{Action, Result};

/// The cost of an event, in rays.
const EVENT_WORK: u64 = 6;

/// What becomes of a molecule that a protein is about to free.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Leaves,
    /// The wall takes it up.
    Taken,
    /// To this protein.
    Hops(u32),
    Stays,
}

impl Realization<'_> {
    /// Lets everything happen up to `time`, or up to the last output time.
    ///
    /// # Errors
    /// As for [`Realization::release`].
    pub fn advance(&mut self, time: f64) -> Result<()> {
        self.run(Some(time))
    }

    /// Lets everything happen up to a time, or else flies only until a lane is free.
    pub(super) fn run(&mut self, until: Option<f64>) -> Result<()> {
        struct Run<'a, 'b>(&'a mut Realization<'b>, Option<f64>);
        impl Vectorized for Run<'_, '_> {
            type Output = Result<()>;

            #[inline(always)]
            fn run(self, instructions: impl Instructions) -> Result<()> {
                let Self(realization, until) = self;
                loop {
                    if let Some(time) = until {
                        realization.fill_lanes(time)?;
                    }
                    if realization.flights.count < if until.is_some() { 1 } else { LANES } {
                        return Ok(());
                    }
                    realization.fly(instructions)?;
                }
            }
        }
        vectorized(Run(self, until))
    }

    /// Settles the events that no molecule in flight can precede, while there is a lane for one that they may free.
    #[inline(always)]
    fn fill_lanes(&mut self, until: f64) -> Result<()> {
        while self.flights.count < LANES
            && let Some((time, event)) = self.queue.pop(|| lesser(until, self.flights.earliest()))
        {
            self.spend(EVENT_WORK)?;
            match event {
                Event::Encounter(molecule) => self.encounter(time, molecule),
                Event::Transition(protein) if self.proteins[protein as usize].due == time => {
                    self.transition(time, protein)
                }
                Event::Transition(_) => {}
            }
        }
        Ok(())
    }

    /// The probability p of a protein in a state, for a molecule that rests on its tile.
    #[inline(always)]
    fn probability(&self, index: u32, state: Option<usize>, per_rate: f64) -> f64 {
        let protein = &self.proteins[index as usize];
        let population = &self.prepared.populations[usize::from(protein.population)];
        population.scheme.binding[state.unwrap_or(protein.state.into())].total * protein.shading * per_rate
    }

    /// What turns a rate into p on the molecule's tile, and the p of the wall there.
    #[inline(always)]
    fn scales(&self, resting: &Resting) -> (f64, f64) {
        let (membrane, per_hit) = (&self.prepared.membranes[resting.membrane as usize], resting.molecule.walk.per_hit);
        (membrane.rate_per_side() * per_hit / resting.tile.area, membrane.uptake * per_hit)
    }

    #[inline(always)]
    fn encounter(&mut self, time: f64, molecule: u32) {
        let resting = self.molecules[molecule as usize];
        let (occupants, (per_rate, of_wall)) = (each_of(self.occupants(&resting, time)), self.scales(&resting));
        let probability = |index: u32| self.probability(index, None, per_rate);
        let (total, mut mark) = (of_wall + occupants.clone().map(probability).sum::<f64>(), resting.mark);
        let is_chosen = |&index: &u32| {
            let own = probability(index);
            mark -= own / (1.0 + resting.molecule.walk.correction() * (total - own));
            mark < 0.0
        };
        if let Some(protein) = occupants.clone().find(is_chosen) {
            self.bind(time, protein, molecule);
            return;
        }
        self.vacant.push(molecule);
        self.launch(resting.molecule, resting.ray);
    }

    fn bind(&mut self, time: f64, index: u32, molecule: u32) {
        let protein = &mut self.proteins[index as usize];
        let scheme = &self.prepared.populations[usize::from(protein.population)].scheme;
        let transition = scheme.binding[usize::from(protein.state)].draw(&mut self.random);
        self.molecules[molecule as usize].next = std::mem::replace(&mut protein.held, molecule);
        self.enter(time, index, transition);
    }

    fn enter(&mut self, time: f64, index: u32, transition: usize) {
        let protein = &mut self.proteins[index as usize];
        let population = usize::from(protein.population);
        protein.state = self.prepared.populations[population].model.transitions[transition].to as u16;
        self.observer.react(time, index as usize, population, transition);
        self.schedule(index, time);
    }

    /// Takes from a protein the molecule that it has bound last.
    fn detach(&mut self, index: u32) -> u32 {
        let held = &mut self.proteins[index as usize].held;
        std::mem::replace(held, self.molecules[*held as usize].next)
    }

    #[inline(always)]
    fn transition(&mut self, time: f64, index: u32) {
        let protein = self.proteins[index as usize];
        let population = &self.prepared.populations[usize::from(protein.population)];
        let transition = population.scheme.first_order[usize::from(protein.state)].draw(&mut self.random);
        let way = population.model.transitions[transition];
        if way.action == Action::Unbind {
            return self.unbind(time, index, transition, way.to);
        }
        if way.removes {
            let molecule = self.detach(index);
            self.vacant.push(molecule);
        }
        self.enter(time, index, transition);
    }

    #[inline(always)]
    fn unbind(&mut self, time: f64, index: u32, transition: usize, state: usize) {
        let mut resting = self.molecules[self.proteins[index as usize].held as usize];
        let (molecule, place) = (&mut resting.molecule, resting.ray.place);
        (molecule.bridge, molecule.death) = (0.0, self.draw_death(time));
        let variance =
            self.prepared.lengths.variance_at(place, 2.0 * self.prepared.diffusion * (time - molecule.birth));
        let mut stride = Stride { variance, overshoots: true };
        if molecule.is_near_absorber(place) {
            self.near_absorber(molecule, place, &mut stride);
        }
        (molecule.walk, molecule.bridge) = (Walk::steady(stride, self.prepared.per_diffusion), 0.0);

        let (occupants, mark) = (self.occupants(&resting, time), self.random.uniform());
        let fate = self.fate(&resting, each_of(occupants).filter(|&other| other != index), (index, state), mark);
        if fate == Fate::Stays {
            self.schedule(index, time);
            return;
        }
        let molecule = self.detach(index);
        self.enter(time, index, transition);
        if let Fate::Hops(neighbour) = fate {
            self.bind(time, neighbour, molecule);
            return;
        }
        self.vacant.push(molecule);
        if fate == Fate::Taken {
            self.observer.lose(time, Loss::Surface(self.prepared.membranes[resting.membrane as usize].surface));
            return;
        }
        self.leave(time, resting);
    }

    /// What becomes of a molecule that a protein frees by entering a state, for an even variate `mark`.
    fn fate(
        &self,
        resting: &Resting,
        neighbours: impl Iterator<Item = u32> + Clone,
        (index, state): (u32, usize),
        mark: f64,
    ) -> Fate {
        let (per_rate, of_wall) = self.scales(resting);
        let probability = |other: u32| self.probability(other, None, per_rate);
        let total = of_wall + neighbours.clone().map(probability).sum::<f64>();
        let leaving = 1.0 / resting.molecule.walk.correction();
        let mut mark = mark * (leaving + total) - leaving;
        if mark < of_wall {
            return if mark < 0.0 { Fate::Leaves } else { Fate::Taken };
        }
        let own = self.probability(index, Some(state), per_rate);
        // The correction for a neighbour that binds more slowly makes a hop and the hop back balance.
        let is_chosen = |&other: &u32| {
            let theirs = probability(other);
            mark -= theirs * (leaving + total) / (leaving + total + (own - theirs).max(0.0));
            mark < of_wall
        };
        neighbours.into_iter().find(is_chosen).map_or(Fate::Stays, Fate::Hops)
    }

    /// Starts a molecule from where it was bound, at any moment of a step.
    #[inline(always)]
    fn leave(&mut self, time: f64, Resting { mut molecule, ray, triangle, .. }: Resting) {
        let (space, random) = (&self.prepared.space, &mut self.random);
        let is_transparent = space.opacities[triangle as usize] == Opacity::Transparent;
        let side = if is_transparent { random.uniform() - 0.5 } else { dot(ray.span, space.normal(triangle)) };
        let (span, left) =
            (molecule.walk.leaving(scaled(space.normal(triangle), side.signum()), random), random.uniform());
        molecule.end = time + left * molecule.walk.duration;
        self.launch(molecule, Ray { span, left, ..ray });
    }
}

fn each_of([placed, met]: [Range<u32>; 2]) -> impl Iterator<Item = u32> + Clone {
    placed.chain(met)
}
