//! The law of a molecule's steps.
//!
//! A straight step keeps its direction for its whole duration, as diffusion does not. Where walls turn it on its way,
//! independent steps therefore spread too slowly, by a fraction in proportion to their length. So a step overshoots the
//! Brownian motion, and the next one takes that back. Successive steps then have the correlation √3 − 2, at which the
//! first moment of the velocity's autocorrelation vanishes, and with it that error. Steps stay Gaussian and reversible.

use crate::random::Random;
use crate::vector::{Vector, along, dot, scaled};

/// The fraction of a step by which it overshoots: (3 − √3) / 6.
const OVERSHOOT: f64 = 0.211_324_865_405_187_1;
/// The standard deviation of such steps over that of the Brownian motion in the same time: the fourth root of 3.
const STRETCH: f64 = 1.316_074_012_952_492_4;
/// Overshooting widens a cloud by this times σ², on average over a step: √3 / 6. The Brownian motion is held back by
/// as much.
const WIDENING: f64 = 0.288_675_134_594_812_9;
/// √(2π).
const ROOT_TAU: f64 = 2.506_628_274_631_000_7;
/// A surface with the coefficient κ reacts at a hit with the probability κ σ / D times this.
pub(crate) const HIT_FACTOR: f64 = ROOT_TAU / 2.0 / STRETCH;

/// What the next step will be.
#[derive(Clone, Copy)]
pub(crate) struct Stride {
    /// σ² = 2 D Δt, in µm².
    pub variance: f64,
    /// Steps near an absorbing surface end on the Brownian motion itself, so that a bridge can tell whether it touched.
    pub overshoots: bool,
}

/// A molecule's present step.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Walk {
    /// Δt, in µs.
    pub duration: f64,
    /// Δt over the mean way towards a surface, which turns a coefficient into the probability of a reaction at a hit.
    pub per_hit: f64,
    /// Of the step along one axis, in µm².
    pub variance: f64,
    pub overshoot: f64,
}

impl Walk {
    #[inline(always)]
    fn new(stride: Stride, variance: f64, per_diffusion: f64) -> Self {
        let (duration, overshoot) =
            (0.5 * stride.variance * per_diffusion, if stride.overshoots { OVERSHOOT } else { 0.0 });
        Self { duration, per_hit: ROOT_TAU * duration * f64::from(1.0 / (variance as f32).sqrt()), variance, overshoot }
    }

    /// A step among others of its kind. `per_diffusion` is 1 / D.
    pub fn steady(stride: Stride, per_diffusion: f64) -> Self {
        Self::new(stride, stride.variance * if stride.overshoots { STRETCH * STRETCH } else { 1.0 }, per_diffusion)
    }

    /// The γ with which a surface reacts at a hit with the probability p / (1 + γ p), where p is right for short steps.
    /// It is ½ for independent steps. For the others it was
    /// found from the decay in a wide slab, and a test holds it against the closed form.
    #[inline(always)]
    pub fn correction(&self) -> f64 {
        if self.overshoot > 0.0 { 0.7 } else { 0.5 }
    }

    /// The time by which the Brownian motion is held back at the end of this step, in µs.
    #[inline(always)]
    pub fn delay(&self) -> f64 {
        WIDENING / OVERSHOOT * self.overshoot * self.duration
    }

    /// How far the end of this step lies ahead of the Brownian motion, given its displacement as last mirrored.
    #[inline(always)]
    pub fn lead(&self, span: Vector) -> Vector {
        scaled(span, self.overshoot)
    }

    /// The step after this one, which had the displacement `span`, and its own displacement for three standard normal
    /// variates.
    #[inline(always)]
    pub fn next(&self, span: Vector, stride: Stride, per_diffusion: f64, noise: Vector) -> (Self, Vector) {
        let gain = if stride.overshoots { 1.0 / (1.0 - OVERSHOOT) } else { 1.0 };
        let own = stride.variance * if stride.overshoots { 1.0 - WIDENING } else { 1.0 };
        let brownian = own + 2.0 * self.delay() * (1.0 / per_diffusion);
        let variance = gain * gain * (brownian + self.overshoot * self.overshoot * self.variance);
        let deviation = gain * f64::from((brownian as f32).sqrt());
        (Self::new(stride, variance, per_diffusion), along(scaled(noise, deviation), self.lead(span), -gain))
    }

    /// The displacement of a molecule that leaves a surface, as the reverse of a hit: its part along the normal is
    /// weighted by the flux.
    pub fn leaving(&self, normal: Vector, random: &mut Random) -> Vector {
        let (free, away) = (random.gaussian(self.variance.sqrt()), (2.0 * self.variance * random.exponential()).sqrt());
        along(free, normal, away - dot(free, normal))
    }
}
