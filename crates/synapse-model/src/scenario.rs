//! The scenario, and its parts that are plain data.

use crate::{Postsynapse, Release, Times, columns};

/// A synapse, what is released into it, and what to report. All numbers are in µm and µs.
///
/// The default is the paper's synapse. Change fields directly or through [`Scenario::set`]; every
/// solver calls [`Scenario::validate`] before it starts. With serde, a scenario is its RON text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// A name for plots and exported models.
    pub title: Option<String>,
    /// The diffusion coefficient D, in µm²/µs.
    pub diffusion: f64,
    /// The size of the box.
    pub cleft: Cleft,
    /// The face at x = 0.
    pub presynapse: Presynapse,
    /// The face at x = lx.
    pub postsynapse: Postsynapse,
    /// The other four faces.
    pub walls: Walls,
    /// How many molecules enter, where and when.
    pub release: Release,
    /// The first-order loss of free molecules, in 1/µs.
    pub degradation: f64,
    /// The point (x, y, z) at which to report the concentration.
    pub probe: Option<[f64; 3]>,
    /// The times at which to report.
    pub times: Times,
    /// Settings that only the particle engines read.
    pub simulation: Simulation,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            title: None,
            diffusion: 3.3e-4,
            cleft: Cleft { x: 0.02, y: 0.15, z: 0.15 },
            presynapse: Presynapse { uptake: 1.3e-6 },
            postsynapse: Postsynapse::default(),
            walls: Walls::uniform(Wall::Uptake(2.6e-5)),
            release: Release::default(),
            degradation: 0.0,
            probe: None,
            times: Times::default(),
            simulation: Simulation { time_step: 0.01, realizations: 50, seed: None },
        }
    }
}

impl Scenario {
    /// The same scenario with every default that depends on another field written out.
    pub fn resolved(&self) -> Self {
        let mut resolved = self.clone();
        resolved.release.at = self.release_point().into();
        if self.postsynapse.scheme().is_none() {
            resolved.postsynapse.binding = Some(self.postsynapse.binding());
            resolved.postsynapse.unbinding = Some(self.postsynapse.unbinding());
        }
        resolved
    }

    /// The columns among which the released molecules are shared, in the order of the table.
    pub fn molecule_columns(&self) -> Vec<&'static str> {
        let mut names = vec![columns::FREE, columns::BOUND, columns::PRESYNAPTIC];
        names.extend(columns::WALLS);
        names.extend((self.degradation > 0.0).then_some(columns::DEGRADED));
        names
    }
}

/// The sides of the box-shaped cleft, in µm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cleft {
    /// lx, from the presynapse to the postsynapse.
    pub x: f64,
    /// ly.
    pub y: f64,
    /// lz.
    pub z: f64,
}

impl Cleft {
    /// (lx, ly, lz).
    pub fn lengths(&self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    /// The area of either neuron's membrane, in µm².
    pub fn membrane_area(&self) -> f64 {
        self.y * self.z
    }
}

/// The membrane of the sending neuron.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Presynapse {
    /// The uptake coefficient κr, in µm/µs.
    pub uptake: f64,
}

/// A face of the cleft other than the two neurons.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Wall {
    /// A diffusion barrier.
    Reflecting,
    /// An open edge: what reaches it has spilled over.
    Absorbing,
    /// A glial membrane with uptake coefficient κ, in µm/µs.
    Uptake(f64),
}

impl Wall {
    /// κ in µm/µs: 0 for a reflecting wall and infinite for an absorbing one.
    pub fn coefficient(self) -> f64 {
        match self {
            Self::Reflecting => 0.0,
            Self::Absorbing => f64::INFINITY,
            Self::Uptake(coefficient) => coefficient,
        }
    }
}

/// The four faces around the cleft.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walls {
    /// At y = 0.
    pub y_low: Wall,
    /// At y = ly.
    pub y_high: Wall,
    /// At z = 0.
    pub z_low: Wall,
    /// At z = lz.
    pub z_high: Wall,
}

impl Walls {
    /// Four walls alike.
    pub fn uniform(wall: Wall) -> Self {
        Self::from([wall; 4])
    }

    /// The walls in the order of [`columns::WALLS`].
    pub fn all(&self) -> [Wall; 4] {
        [self.y_low, self.y_high, self.z_low, self.z_high]
    }
}

impl From<[Wall; 4]> for Walls {
    fn from([y_low, y_high, z_low, z_high]: [Wall; 4]) -> Self {
        Self { y_low, y_high, z_low, z_high }
    }
}

/// The settings of a particle simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// Δt, in µs.
    pub time_step: f64,
    /// The number of independent runs to average.
    pub realizations: u64,
    /// The origin of all random numbers. Without one, a seed is drawn and reported.
    pub seed: Option<u64>,
}
