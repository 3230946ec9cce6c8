//! Random streams, hashes and evenly spread points.

use crate::vector::{Vector, scaled};
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Mcg;

/// A random stream.
#[derive(Clone, Debug)]
pub(crate) struct Random(Pcg64Mcg);

impl Random {
    /// Stream number `index` of a seed.
    pub fn new(seed: u64, index: u64) -> Self {
        let high = hash(seed, index);
        Self(Pcg64Mcg::new(u128::from(high) << 64 | u128::from(hash(high, index))))
    }

    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Even on (0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        to_uniform(self.bits())
    }

    /// Rounded to single precision, since the last bit of a variate far in the tail depends on the system's logarithm.
    #[inline(always)]
    pub fn normal(&mut self) -> f64 {
        f64::from(self.0.sample::<f64, _>(StandardNormal) as f32)
    }

    /// A Gaussian vector with this standard deviation along each axis.
    #[inline(always)]
    pub fn gaussian(&mut self, deviation: f64) -> Vector {
        scaled([self.normal(), self.normal(), self.normal()], deviation)
    }

    pub fn exponential(&mut self) -> f64 {
        -libm::log(self.uniform())
    }

    /// One of the two whole numbers next to `mean`, with that mean.
    pub fn round(&mut self, mean: f64) -> u64 {
        mean as u64 + u64::from(self.uniform() < mean.fract())
    }
}

/// Number `index` of the stream SplitMix64 (Steele, Lea and Flood 2014) with this seed.
#[inline(always)]
pub(crate) fn mix(seed: u64, index: u64) -> u64 {
    let mut bits = seed.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

#[inline(always)]
pub(crate) fn hash(first: u64, second: u64) -> u64 {
    mix(mix(first, 0) ^ second, 0)
}

/// Random bits as a number on (0, 1).
#[inline(always)]
pub(crate) fn to_uniform(bits: u64) -> f64 {
    ((bits >> 12) as i64 as f64 + 0.5) * (1.0 / (1u64 << 52) as f64)
}

/// Point number `index` of the Kronecker sequence of the plastic number, which fills the unit square evenly.
pub(crate) fn spread_in_square(index: usize) -> [f64; 2] {
    [0.754_877_666_246_692_7, 0.569_840_290_998_053_2].map(|step| (0.5 + step * index as f64).fract())
}

/// Maps the unit square onto the unit disc, keeping areas in proportion.
pub(crate) fn to_disc([radial, angular]: [f64; 2]) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(std::f64::consts::TAU * angular);
    [radial.sqrt() * cosine, radial.sqrt() * sine]
}
