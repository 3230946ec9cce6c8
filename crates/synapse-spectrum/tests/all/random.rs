//! Seeded random synapses.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Dxsm;
use synapse_model::{Scenario, Wall, Walls};

/// The powers of ten of the diffusion coefficient, the lengths and the rates.
pub type Ranges = [[f64; 2]; 3];

/// Nine decades of each rate.
pub const WIDE: Ranges = [[-5.0, -2.0], [-2.5, 1.0], [-8.0, 1.0]];
/// Everything that validation lets through.
pub const VALID: Ranges = [[-15.0, 9.0], [-6.0, 6.0], [-30.0, 15.0]];

pub fn synapses(count: u64, [diffusions, lengths, rates]: Ranges) -> impl Iterator<Item = Scenario> {
    (0..count).map(move |seed| {
        let (mut dice, mut scenario) = (Pcg64Dxsm::seed_from_u64(seed), Scenario::default());
        let mut draw = |[low, high]: [f64; 2], chance_of_zero: f64| {
            if dice.random_bool(chance_of_zero) { 0.0 } else { 10f64.powf(dice.random_range(low..high)) }
        };
        scenario.diffusion = draw(diffusions, 0.0);
        [scenario.cleft.x, scenario.cleft.y, scenario.cleft.z] = [(); 3].map(|()| draw(lengths, 0.0));
        scenario.release.at.x = 0.0;
        scenario.presynapse.uptake = draw(rates, 0.1);
        scenario.postsynapse.binding = Some(draw(rates, 0.1));
        scenario.postsynapse.unbinding = Some(draw(rates, 0.1));
        scenario.degradation = draw(rates, 0.7);
        let walls = [(); 4].map(|()| match (draw(rates, 0.15), draw(rates, 0.2)) {
            (0.0, _) => Wall::Absorbing,
            (_, 0.0) => Wall::Reflecting,
            (coefficient, _) => Wall::Uptake(coefficient),
        });
        scenario.walls = if seed % 3 == 0 { Walls::uniform(Wall::Reflecting) } else { walls.into() };
        scenario
    })
}
