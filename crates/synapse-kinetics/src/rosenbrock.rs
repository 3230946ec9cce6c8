//! One time step of RODAS, the L-stable Rosenbrock method of order 4 by Hairer and Wanner.

use crate::system::{System, Unknowns};
use synapse_model::{Monitor, Result};

const GAMMA: f64 = 0.25;
/// The weights of the earlier increments in the argument of each stage.
const ARGUMENTS: [&[f64]; 6] = [
    &[],
    &[1.544],
    &[0.9466785280815826, 0.2557011698983284],
    &[3.314825187068521, 2.896124015972201, 0.9986419139977817],
    &[1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895],
    &[1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1.0],
];
/// Their weights on the right-hand side, times the step.
const COUPLINGS: [&[f64]; 6] = [
    &[],
    &[-5.6688],
    &[-2.430093356833875, -0.2063599157091915],
    &[-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    &[7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
    &[8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
];
/// Their weights in the two terms by which the solution within a step departs from a straight line.
const BENDS: [[f64; 5]; 2] = [
    [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662],
    [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
];

/// The latest attempt at a step. Its storage serves every step.
pub(crate) struct Step {
    increments: [Unknowns; 6],
    pub end: Unknowns,
}

impl Step {
    pub fn new(like: &Unknowns) -> Self {
        Self { increments: std::array::from_fn(|_| like.clone()), end: like.clone() }
    }

    /// Steps from `start`, and returns whether every stage was solved to `accuracy`.
    pub fn attempt(
        &mut self,
        system: &System<'_>,
        start: &Unknowns,
        length: f64,
        accuracy: f64,
        monitor: Monitor<'_>,
    ) -> Result<bool> {
        let linearized = system.linearize(start, 1.0 / (GAMMA * length));
        for (stage, (arguments, couplings)) in ARGUMENTS.into_iter().zip(COUPLINGS).enumerate() {
            let (earlier, later) = self.increments.split_at_mut(stage);
            self.end.assign(start);
            later[0].clear();
            for ((increment, &argument), coupling) in earlier.iter().zip(arguments).zip(couplings) {
                self.end.scaled_add(argument, increment);
                later[0].scaled_add(coupling / length, increment);
            }
            if !linearized.stage(&self.end, &mut later[0], accuracy, monitor)? {
                return Ok(false);
            }
        }
        self.end.scaled_add(1.0, &self.increments[5]);
        Ok(true)
    }

    /// The difference from the embedded solution of order 3.
    pub fn error(&self) -> &Unknowns {
        &self.increments[5]
    }

    /// The terms that [`interpolate`] needs, for any quantities that `read` takes linearly from the unknowns.
    pub fn bends(&self, read: impl Fn(&Unknowns) -> ndarray::Array1<f64>) -> [ndarray::Array1<f64>; 2] {
        let readings: Vec<_> = self.increments[..5].iter().map(read).collect();
        BENDS.map(|weights| {
            let zero = ndarray::Array1::zeros(readings[0].len());
            readings.iter().zip(weights).fold(zero, |sum, (reading, weight)| sum + reading * weight)
        })
    }
}

/// A quantity at a `share` of the way through a step, to order 3.
pub(crate) fn interpolate([start, end]: [f64; 2], bends: [f64; 2], share: f64) -> f64 {
    (1.0 - share) * start + share * (end + (1.0 - share) * (bends[0] + share * bends[1]))
}
