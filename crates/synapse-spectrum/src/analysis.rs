//! The slowest mode of a synapse, and the report on it.

use crate::bounds::{self, Bound, Ceilings, Regimes};
use crate::neuropil::Tail;
use crate::sensitivity::{self, Sensitivity};
use crate::slowest::Slowest;
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::collections::BTreeMap;
use synapse_model::{Result, Scenario};

/// The shape of a synapse, which decides what its [`Spectrum`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// The paper's box.
    Box,
    /// A round cleft with a wall.
    Round,
    /// A round cleft in a neuropil, where the decay rates form a continuum.
    Neuropil(Tail),
}

/// The slowest mode of a synapse, which is all that is left of a release in the end. Every number is finite.
///
/// In a neuropil, the roots, regimes and ceilings are those of the cleft with an absorbing rim, which molecules that
/// come back can only slow down. Serde leaves them out there, and γ₁ in any round cleft.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// α₁² in 1/µm², which is negative for the imaginary root.
    pub alpha_1_squared: f64,
    /// β₁ in 1/µm, across y or along the radius.
    pub beta_1: f64,
    /// γ₁ in 1/µm, which is 0 in a round cleft.
    pub gamma_1: f64,
    /// λ₁ in 1/µs; see [`decay_rate`].
    pub decay_rate: f64,
    /// 1/λ₁ in µs, unless λ₁ is 0.
    pub time_constant: Option<f64>,
    /// What limits each axis.
    pub regime: Regimes,
    /// The paper's Propositions 2 and 4 on λ₁, and 5 on β₁ and on γ₁.
    pub bounds: Vec<Bound>,
    /// The upper bounds on λ₁ that hold for this synapse.
    pub ceilings: Ceilings,
    /// How λ₁ responds to each parameter, the largest elasticity first.
    pub sensitivities: Vec<Sensitivity>,
    /// The shape of the synapse.
    pub geometry: Geometry,
    /// `release.emptying` in µs, where it is longer than the time constant and so sets the tail instead.
    pub slower_emptying: Option<f64>,
    /// For how many µs `release.profile` and `release.places` draw a release out, where that is longer than the time
    /// constant. The tail begins only after it.
    pub release_duration: Option<f64>,
}

impl Serialize for Spectrum {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        if let Geometry::Neuropil(tail) = self.geometry {
            map.serialize_entry("tail", &tail)?;
        } else {
            map.serialize_entry("alpha_1_squared", &self.alpha_1_squared)?;
            map.serialize_entry("beta_1", &self.beta_1)?;
        }
        if self.geometry == Geometry::Box {
            map.serialize_entry("gamma_1", &self.gamma_1)?;
        }
        map.serialize_entry("decay_rate", &self.decay_rate)?;
        map.serialize_entry("time_constant", &self.time_constant)?;
        if let Some(emptying) = self.slower_emptying {
            map.serialize_entry("slower_emptying", &emptying)?;
        }
        if let Some(duration) = self.release_duration {
            map.serialize_entry("release_duration", &duration)?;
        }
        match self.geometry {
            Geometry::Box => map.serialize_entry("regime", &self.regime)?,
            Geometry::Round => {
                map.serialize_entry("regime", &BTreeMap::from([("x", self.regime.x), ("r", self.regime.y)]))?;
            }
            Geometry::Neuropil(_) => {}
        }
        if !matches!(self.geometry, Geometry::Neuropil(_)) {
            map.serialize_entry("bounds", &self.bounds)?;
            map.serialize_entry("ceilings", &self.ceilings)?;
        }
        map.serialize_entry("sensitivities", &self.sensitivities)?;
        map.end()
    }
}

/// Validates `scenario`, and refuses receptors that saturate: with them a synapse has no modes.
///
/// # Errors
/// The scenario is invalid, or has saturable receptors or a kinetic scheme.
pub fn require_linear(scenario: &Scenario) -> Result<()> {
    scenario.validate_for(synapse_model::Solver::Series)
}

/// The rate λ₁ = D (α₁² + β₁² + γ₁²) + degradation at which the tail of the signal decays, in 1/µs.
///
/// It is exactly 0 in a cleft that loses nothing. Without unbinding, what is bound stays, and this is the
/// rate at which the free molecules vanish. It does not depend on the release, whose pore may be slower.
///
/// In a neuropil it is the rate of the exponential factor of the [`Tail`]. That is 0 where nothing is lost outside,
/// although the cleft does clear.
///
/// # Errors
/// As for [`require_linear`].
pub fn decay_rate(scenario: &Scenario) -> Result<f64> {
    require_linear(scenario)?;
    Ok(Tail::of(scenario).map_or_else(|| Slowest::of(scenario).x.rate(), |(_, rate)| rate))
}

/// The slowest mode with its bounds, regimes and sensitivities.
///
/// # Errors
/// As for [`require_linear`].
pub fn analyse(scenario: &Scenario) -> Result<Spectrum> {
    require_linear(scenario)?;
    let slowest = Slowest::of(scenario);
    let (geometry, decay_rate, sensitivities) = match Tail::of(scenario) {
        Some((tail, rate)) => (Geometry::Neuropil(tail), rate, sensitivity::of_tail(scenario, tail, rate)),
        None => {
            let geometry = if scenario.geometry().is_round() { Geometry::Round } else { Geometry::Box };
            (geometry, slowest.x.rate(), sensitivity::all(scenario, &slowest))
        }
    };
    let [beta_1, gamma_1] = slowest.lateral.wavenumbers();
    let (release, [first, last]) = (&scenario.release, scenario.release.delays_of_places());
    let duration = last - first + release.profile.last().map_or(0.0, |(end, _)| end - release.dead_time());
    Ok(Spectrum {
        alpha_1_squared: slowest.alpha_squared(scenario),
        beta_1,
        gamma_1,
        decay_rate,
        time_constant: (decay_rate > 0.0).then(|| 1.0 / decay_rate),
        regime: Regimes::of(scenario),
        bounds: if scenario.neuropil.is_some() { Vec::new() } else { bounds::propositions(scenario, &slowest) },
        ceilings: Ceilings::of(scenario, &slowest),
        sensitivities,
        geometry,
        slower_emptying: Some(release.emptying).filter(|emptying| emptying * decay_rate > 1.0),
        release_duration: Some(duration).filter(|duration| duration * decay_rate > 1.0),
    })
}
