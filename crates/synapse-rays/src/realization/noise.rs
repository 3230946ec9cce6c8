//! The normal variates of the steps, made many at a time by the method of Box and Muller.
//!
//! The logarithm and the sine are series in single precision, which become vector instructions and give the same bits
//! on every processor.

use crate::random::{Random, mix};
use crate::vector::{Vector, choose};
use std::f32::consts::{FRAC_1_SQRT_2, LN_2, PI};

/// The pairs that are made at one time.
const PAIRS: usize = 192;

#[repr(C, align(64))]
pub(super) struct Noise {
    variates: [f32; 2 * PAIRS],
    used: usize,
}

impl Noise {
    pub fn new() -> Self {
        Self { variates: [0.0; 2 * PAIRS], used: 2 * PAIRS }
    }

    /// Three standard normal variates.
    #[inline(always)]
    pub fn next(&mut self, random: &mut Random) -> Vector {
        if self.used >= 2 * PAIRS - 2 {
            let seed = random.bits();
            for index in 0..PAIRS {
                [self.variates[index], self.variates[PAIRS + index]] = normal_pair(mix(seed, index as u64));
            }
            self.used = 0;
        }
        self.used += 3;
        [3, 2, 1].map(|back| self.variates[self.used - back].into())
    }
}

/// Two independent variates, which reach 6.6 standard deviations.
#[inline(always)]
fn normal_pair(bits: u64) -> [f32; 2] {
    let (radial, angular) = ((bits >> 33) as i32, bits as i32);
    let radius = (-2.0 * logarithm((radial as f32 + 0.5) / (1u64 << 31) as f32)).abs().sqrt();
    let angle = angular as f32 * (PI / (1u64 << 32) as f32);
    // Taylor's series, by Horner's rule, within a right angle of 0. The bit that is left mirrors that half circle.
    let series = |divisors: [f32; 6]| divisors.into_iter().fold(1.0, |sum, by| 1.0 - angle * angle * (1.0 / by) * sum);
    let (sine, cosine) =
        (angle * series([156.0, 110.0, 72.0, 42.0, 20.0, 6.0]), series([132.0, 90.0, 56.0, 30.0, 12.0, 2.0]));
    [radius * sine, radius * choose(bits >> 32 & 1 == 1, -cosine, cosine)]
}

/// Of a positive, normal number.
#[inline(always)]
fn logarithm(value: f32) -> f32 {
    let exponent = (value.to_bits() as i32).wrapping_sub(FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let rest = f32::from_bits((value.to_bits() as i32).wrapping_sub(exponent << 23) as u32);
    let ratio = (rest - 1.0) / (rest + 1.0);
    let series = [7.0, 5.0, 3.0, 1.0].into_iter().fold(0.0, |sum, by| 1.0 / by + ratio * ratio * sum);
    exponent as f32 * LN_2 + 2.0 * ratio * series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_agree_with_the_library_functions() {
        for bits in (0..20_000).map(|index| mix(1, index) >> (index % 32)).chain([0, u64::MAX]) {
            let radius = (-2.0 * (((bits >> 33) as f64 + 0.5) / 2f64.powi(31)).ln()).sqrt();
            let (sine, cosine) = (f64::from(bits as i32) * std::f64::consts::PI / 2f64.powi(32)).sin_cos();
            let [first, second] = normal_pair(bits).map(f64::from);
            let tolerance = 3e-6 + 1e-7 / radius;
            assert!((first - radius * sine).abs() < tolerance && (second.abs() - radius * cosine).abs() < tolerance);
        }
    }

    #[test]
    fn the_variates_have_the_moments_of_independent_normal_ones() {
        let (mut noise, mut random, count) = (Noise::new(), Random::new(1, 0), 400_000);
        let all: Vec<_> = (0..count).flat_map(|_| noise.next(&mut random)).collect();
        let mean = |of: &dyn Fn(usize) -> f64| (0..2 * count).map(of).sum::<f64>() / (2 * count) as f64;
        let error = |variance: f64| 4.0 * (variance / (2 * count) as f64).sqrt();
        for (power, moment, variance) in [(1, 0.0, 1.0), (2, 1.0, 2.0), (3, 0.0, 15.0), (4, 3.0, 96.0)] {
            assert!((mean(&|index| all[index].powi(power)) - moment).abs() < error(variance), "moment {power}");
        }
        for lag in [1, 2, PAIRS] {
            assert!(mean(&|index| all[index] * all[index + lag]).abs() < error(1.0), "lag {lag}");
        }
    }
}
