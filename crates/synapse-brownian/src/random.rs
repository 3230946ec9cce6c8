//! Random streams, and the draws that the engines make from them.

use rand::RngExt;
use rand_distr::{Exp1, StandardNormal};
use rand_pcg::Pcg64Dxsm;
use std::hash::{BuildHasher, RandomState};

/// What a stream is for. Each has its own numbers, so that one never shifts the other.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Molecules,
    Layout,
}

#[derive(Clone)]
pub(crate) struct Random(Pcg64Dxsm);

impl Random {
    /// Stream number `index` of a seed.
    pub fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        let high = digest([seed, index]);
        let low = digest([high, index]);
        Self(Pcg64Dxsm::new(u128::from(high) << 64 | u128::from(low), digest([low, purpose as u64]).into()))
    }

    /// Even on [0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    #[inline(always)]
    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    #[inline(always)]
    pub fn exponential(&mut self) -> f64 {
        self.0.sample(Exp1)
    }

    /// An even point of the unit disc.
    pub fn in_disc(&mut self) -> [f64; 2] {
        loop {
            let [y, z] = [2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0];
            if y * y + z * z < 1.0 {
                return [y, z];
            }
        }
    }
}

/// The wait for something that has the same chance in every step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Geometric {
    /// −1 / ln(1 − chance), kept finite so that no draw is NaN.
    scale: f64,
}

impl Geometric {
    pub fn new(chance: f64) -> Self {
        Self { scale: (1.0 / libm::log1p(-chance.min(1.0)).abs()).min(1e300) }
    }

    /// A number whose whole part counts the steps before the one in which it happens.
    #[inline(always)]
    pub fn idle(self, random: &mut Random) -> f64 {
        random.exponential() * self.scale
    }

    /// The step after `now` in which it happens.
    pub fn next(self, now: u64, random: &mut Random) -> u64 {
        (now + 1).saturating_add(self.idle(random) as u64)
    }
}

/// A hash that is the same on every machine, from the output function of SplitMix64.
pub(crate) fn digest(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |hash: u64, word| {
        let mut bits = (hash ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    })
}

/// A new seed below 2^53, so that it survives any reader that keeps numbers as doubles.
pub(crate) fn fresh_seed() -> u64 {
    RandomState::new().hash_one(()) >> 11
}
