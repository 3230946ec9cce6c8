//! The length of a step at each place. A length is the standard deviation σ = √(2 D Δt) along one axis, in µm.

use super::walk::Stride;
use crate::vector::{Vector, greater, lesser, squared_distance};

/// A step lasts at most this fraction of the time since the molecule's release, beyond the first one.
const OF_AGE: f64 = 1.0 / 16.0;
/// Where a cleft opens or branches, a step acts like a shift of its rim. So it is at most this fraction of the radius of
/// the cleft, and later of the distance √(4 D t) that a molecule has gone since its release.
pub(super) const OF_SPREAD: f64 = 0.09;
/// How fast steps grow with the distance from a zone. Paths then cover space evenly to within its square over 6.
const SLOPE: f64 = 0.2;
/// The distance from an absorbing surface, in steps, within which they shorten.
const FROM_ABSORBER: f64 = 3.0;
/// The most by which they do.
const SHORTENING: f64 = 8.0;

/// A ball in which the steps are short, in local coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Zone {
    pub centre: Vector,
    pub radius: f64,
    pub length: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Lengths {
    pub longest: f64,
    /// Of a molecule's first steps.
    pub first: f64,
    /// Of its steps until it has left the cleft around the release.
    pub in_cleft: f64,
    pub zones: Vec<Zone>,
    /// Steps at an absorbing surface are no longer than this, which is small against its size.
    pub at_absorber: f64,
    /// A factor on every length, which is 1 unless the scenario states its time step.
    pub factor: f64,
}

impl Lengths {
    /// The square of the length at a place away from absorbing surfaces, for a molecule that has had the time since its
    /// release to spread freely with this variance.
    #[inline(always)]
    pub fn variance_at(&self, place: Vector, spread: f64) -> f64 {
        let by_spread = greater(OF_SPREAD * OF_SPREAD * 2.0 * spread, self.in_cleft * self.in_cleft);
        let mut variance =
            lesser(lesser(self.longest * self.longest, by_spread), self.first * self.first + OF_AGE * spread);
        for zone in &self.zones {
            // The tests spare most steps the wait for a root.
            let (squared, influence) =
                (squared_distance(zone.centre, place), zone.radius + self.longest * (1.0 / SLOPE));
            if squared <= zone.radius * zone.radius {
                variance = lesser(variance, zone.length * zone.length);
            } else if squared < influence * influence {
                let outside = SLOPE * (squared.sqrt() - zone.radius);
                variance = lesser(variance, zone.length * zone.length + outside * outside);
            }
        }
        self.factor * self.factor * variance
    }

    /// Shortens the longest step to one whose duration has two digits, and gives that in µs.
    pub fn round_time_step(&mut self, diffusion: f64) -> f64 {
        let time = self.longest * self.longest / (2.0 * diffusion);
        let power = libm::floor(libm::log10(time)) - 1.0;
        let (digits, scale) = (libm::floor(time / libm::exp10(power)), libm::exp10(power.abs()).round());
        // Dividing by a whole power of ten gives the number that the same digits give when they are read.
        let time = if power < 0.0 { digits / scale } else { digits * scale };
        self.longest = (2.0 * diffusion * time).sqrt();
        time
    }

    /// About the duration of the shortest steps away from absorbing surfaces, in µs.
    pub fn shortest_time(&self, diffusion: f64) -> f64 {
        let near_release = lesser(self.first, self.in_cleft);
        let length = self.factor * self.zones.iter().map(|zone| zone.length).fold(near_release, lesser);
        length * length / (2.0 * diffusion)
    }

    /// The distance from an absorbing surface beyond which no step is shortened.
    pub fn absorber_range(&self) -> f64 {
        FROM_ABSORBER * self.longest * greater(self.factor, 1.0)
    }

    /// What a step of this length becomes at a distance from an absorbing surface, and whether it may then touch
    /// that surface on its way.
    #[inline(always)]
    pub fn near_absorber(&self, length: f64, distance: f64) -> (Stride, bool) {
        let shortest = lesser(length / SHORTENING, self.factor * self.at_absorber);
        let shortened = greater(lesser(length, self.factor * distance / FROM_ABSORBER), shortest);
        let stride = Stride { variance: shortened * shortened, overshoots: distance > FROM_ABSORBER * length };
        (stride, distance < 0.999 * FROM_ABSORBER * shortened)
    }
}
