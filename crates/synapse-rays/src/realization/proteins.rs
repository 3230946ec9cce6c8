//! Which proteins lie on a tile: those that were placed at the start, and those that are drawn when a molecule comes.

use super::queue::Event;
use super::state::{NONE, Occupants, Protein, Realization, Resting};
use crate::membranes::kinds::Membrane;
use crate::membranes::scheme::draw_index;
use crate::membranes::tiles::Tile;
use crate::observer;
use crate::populations::{Abundance, most_on_tile};
use crate::random::{Random, hash, to_uniform};
use crate::vector::Vector;
use std::ops::Range;
use synapse_model::Result;

impl Realization<'_> {
    /// Places the populations that are followed from the start.
    pub(super) fn place_proteins(&mut self) -> Result<()> {
        let (prepared, mut random, mut placed) = (self.prepared, Random::new(self.seed, 2), Vec::new());
        for (index, population) in prepared.populations.iter().enumerate() {
            let Abundance::Placed(count) = population.abundance else { continue };
            let end = placed.len() + random.round(count) as usize;
            while placed.len() < end {
                self.spend(8)?;
                if let Some(spot) = population.area.try_draw(&prepared.space, &prepared.reach, &mut random) {
                    let shading = prepared.tiles.shading(&prepared.space, spot, &mut random);
                    placed.push((prepared.tiles.at(&prepared.space, spot), index, spot.point, shading));
                }
            }
        }
        placed.sort_by_key(|own| own.0.key);
        for (Tile { key, area }, population, point, shading) in placed {
            let index = self.proteins.len() as u32;
            let tile = self.tiles.entry(key).or_insert(Occupants { placed: index..index, ..Occupants::default() });
            tile.placed.end += 1;
            tile.placed_rate += shading * prepared.populations[population].scheme.fastest;
            self.placed_reactivity = self.placed_reactivity.max(1.001 * tile.placed_rate / area);
            self.add_protein(population, point, shading, 0.0);
        }
        self.placed_reactivity += prepared.beside_placed;
        Ok(())
    }

    /// Adds a protein that has been at rest until `time`.
    fn add_protein(&mut self, index: usize, point: Vector, shading: f64, time: f64) {
        let population = &self.prepared.populations[index];
        let resting = &population.model.resting;
        let state = if resting[0] == 1.0 { 0 } else { draw_index(resting.iter().copied(), &mut self.random) };
        let (place, is_placed) =
            (self.prepared.space.to_mesh(point), matches!(population.abundance, Abundance::Placed(_)));
        self.observer.add_protein(observer::Protein { population: index, state, place, is_placed });
        self.proteins.push(Protein { population: index as u16, state: state as u16, held: NONE, shading, due: 0.0 });
        self.schedule(self.proteins.len() as u32 - 1, time);
    }

    /// Draws the time of a protein's next first-order transition.
    pub(super) fn schedule(&mut self, index: u32, now: f64) {
        let protein = &mut self.proteins[index as usize];
        let scheme = &self.prepared.populations[usize::from(protein.population)].scheme;
        protein.due = match scheme.first_order[usize::from(protein.state)].total {
            0.0 => f64::INFINITY,
            rate => now + self.random.exponential() / rate,
        };
        if protein.due <= self.horizon {
            self.queue.push(protein.due, Event::Transition(index));
        }
    }

    /// How many proteins of an unplaced population lie on a tile: a Poisson variate that follows from the seed.
    #[inline(always)]
    fn unplaced_on(&self, tile: Tile, population: usize, density: f64) -> u32 {
        let (mean, mut mark) =
            (density * tile.area, to_uniform(hash(self.seed.wrapping_add(population as u64), tile.key)));
        if mark < 1.0 - mean {
            return 0;
        }
        let (mut count, mut probability, most) = (0.0, libm::exp(-mean), most_on_tile(mean));
        while mark >= probability && count + 1.0 <= most {
            (mark, count) = (mark - probability, count + 1.0);
            probability *= mean / count;
        }
        count as u32
    }

    /// The sum of the fastest binding rates of all proteins on a tile, in µm³/µs.
    #[inline(always)]
    pub(super) fn fastest_binding(&self, membrane: &Membrane, tile: Tile) -> f64 {
        let (mut sum, mut has_placed) = (0.0, false);
        for &index in &membrane.populations {
            let population = &self.prepared.populations[index];
            match population.abundance {
                Abundance::Placed(_) => has_placed = true,
                Abundance::Unplaced => {
                    sum += population.scheme.fastest * f64::from(self.unplaced_on(tile, index, population.density));
                }
            }
        }
        sum + if has_placed { self.tiles.get(&tile.key).map_or(0.0, |own| own.placed_rate) } else { 0.0 }
    }

    /// The proteins of the tile at which a molecule rests, of which the unplaced ones are added if they are new.
    pub(super) fn occupants(&mut self, resting: &Resting, time: f64) -> [Range<u32>; 2] {
        let known = self.tiles.entry(resting.tile.key).or_default();
        let (placed, first) = (known.placed.clone(), self.proteins.len() as u32);
        if let Some(met) = &known.met {
            return [placed, met.clone()];
        }
        for &index in &self.prepared.membranes[resting.membrane as usize].populations {
            let population = &self.prepared.populations[index];
            if population.abundance == Abundance::Unplaced {
                for _ in 0..self.unplaced_on(resting.tile, index, population.density) {
                    self.add_protein(index, resting.ray.place, 1.0, time);
                }
            }
        }
        let met = first..self.proteins.len() as u32;
        self.tiles.entry(resting.tile.key).or_default().met = Some(met.clone());
        [placed, met]
    }
}
