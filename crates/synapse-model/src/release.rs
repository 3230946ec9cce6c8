//! Where, when and how many molecules enter the cleft.

use crate::times::{ascending, decimal};
use crate::{Error, Result, Scenario, validate};

/// The release of molecules.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Release {
    /// N, the molecules in a full release.
    pub molecules: u64,
    /// The centre of the release.
    pub at: Site,
    /// The sides of a box around the centre that is filled evenly. Any of them may be 0.
    pub extent: [f64; 3],
    /// When the releases happen.
    pub times: ReleaseTimes,
    /// How earlier releases change the size of later ones.
    pub plasticity: Option<Plasticity>,
}

impl Default for Release {
    fn default() -> Self {
        Self {
            molecules: 3000,
            at: Site { x: 0.00257, y: None, z: None },
            extent: [0.0; 3],
            times: ReleaseTimes::At(vec![0.0]),
            plasticity: None,
        }
    }
}

/// The centre of a release. [`Scenario::release_point`] gives all three coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Site {
    /// x0, the distance from the presynapse.
    pub x: f64,
    /// y0; `None` stays in the middle of the cleft when its size changes.
    pub y: Option<f64>,
    /// z0; likewise.
    pub z: Option<f64>,
}

impl From<[f64; 3]> for Site {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y: Some(y), z: Some(z) }
    }
}

/// The times of the releases, in µs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ReleaseTimes {
    /// A list, in any order.
    At(Vec<f64>),
    /// A regular train that starts at 0.
    Regular {
        /// The time between two releases.
        period: f64,
        /// How many releases.
        count: u64,
    },
    /// A file of spike times. The `synapse-files` crate reads it into a list; solvers refuse it unread.
    File {
        /// Relative to the scenario's own file.
        path: String,
        /// The unit of the times, which is needed unless the file's header gives it.
        unit: Option<String>,
    },
}

/// Short-term plasticity after Tsodyks and Markram. The default is a typical depressing synapse.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plasticity {
    /// U, the share of its resources that a rested synapse uses in one release.
    pub fraction: f64,
    /// The time constant with which resources return, in µs; 0 for at once.
    pub recovery: f64,
    /// The time constant with which facilitation fades, in µs; 0 for none.
    pub facilitation: f64,
}

impl Default for Plasticity {
    fn default() -> Self {
        Self { fraction: 0.5, recovery: 800_000.0, facilitation: 0.0 }
    }
}

/// One release of a train.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pulse {
    /// When it happens, in µs.
    pub time: f64,
    /// Its mean number of molecules, which plasticity makes fractional.
    pub molecules: f64,
}

impl Release {
    /// Every release in order of time, with plasticity applied. There is at least one.
    ///
    /// # Errors
    /// The train is invalid, too long, or still in an unread file.
    pub fn pulses(&self) -> Result<Vec<Pulse>> {
        validate::train(self)?;
        let times = match &self.times {
            ReleaseTimes::At(times) => ascending(times),
            ReleaseTimes::Regular { period, count } => {
                (0..*count).map(|index| decimal(index as f64 * period)).collect()
            }
            ReleaseTimes::File { path, .. } => {
                return Err(Error::invalid(
                    "release.times",
                    format!("names the file {path:?}, which has not been read"),
                    "load the scenario with the synapse-files crate, or list the times with At([…])",
                ));
            }
        };
        let molecules = self.molecules as f64;
        let mut pulses: Vec<_> = times.into_iter().map(|time| Pulse { time, molecules }).collect();
        if let Some(plasticity) = self.plasticity {
            plasticity.scale(&mut pulses);
        }
        Ok(pulses)
    }
}

impl Plasticity {
    fn scale(&self, pulses: &mut [Pulse]) {
        let remaining = |gap: f64, constant: f64| if constant > 0.0 { libm::exp(-gap / constant) } else { 0.0 };
        let (mut used, mut available) = (self.fraction, 1.0);
        for index in 1..pulses.len() {
            let gap = pulses[index].time - pulses[index - 1].time;
            available = 1.0 - (1.0 - available * (1.0 - used)) * remaining(gap, self.recovery);
            used = self.fraction + used * (1.0 - self.fraction) * remaining(gap, self.facilitation);
            pulses[index].molecules *= used * available / self.fraction;
        }
    }
}

impl Scenario {
    /// (x0, y0, z0), the centre of the release.
    pub fn release_point(&self) -> [f64; 3] {
        let Site { x, y, z } = self.release.at;
        [x, y.unwrap_or(self.cleft.y / 2.0), z.unwrap_or(self.cleft.z / 2.0)]
    }

    /// The interval `[low, high]` that the release fills along x, y and z. A point has `low == high`.
    pub fn release_box(&self) -> [[f64; 2]; 3] {
        let (centre, lengths) = (self.release_point(), self.cleft.lengths());
        std::array::from_fn(|axis| {
            let half = self.release.extent[axis] / 2.0;
            [(centre[axis] - half).max(0.0), (centre[axis] + half).min(lengths[axis])]
        })
    }
}
