//! Places where the paper's text or formulas would mislead a reader.

use super::printed;
use super::report::Claim;
use super::synapses::{at_end, ensheathed, open_ended, peak, reflecting, series, threshold};
use anyhow::Result;
use std::f64::consts::PI;
use synapse_green::{Truncation, final_shares};
use synapse_model::{Scenario, Times, columns};
use synapse_spectrum::{Regime, analyse, decay_rate};

pub fn claims() -> Result<Vec<Claim>> {
    Ok(vec![
        root_at_zero()?,
        total_uptake()?,
        missing_factor()?,
        regime_threshold()?,
        lower_bound()?,
        lifetime()?,
        clements()?,
        unchanged_peak()?,
        truncation()?,
    ])
}

fn share(scenario: &Scenario, names: &[&str]) -> Result<f64> {
    Ok(final_shares(scenario)?.iter().filter(|(name, _)| names.contains(name)).map(|(_, share)| share).sum())
}

fn root_at_zero() -> Result<Claim> {
    let (probe, time) = ([0.01, 0.075, 0.075], 3000.0);
    let with_uptake = |uptake: f64| {
        let mut scenario = Scenario::default();
        (scenario.presynapse.uptake, scenario.probe, scenario.times) = (uptake, Some(probe), Times::At(vec![time]));
        scenario
    };
    let uptake = threshold(|uptake| Ok(analyse(&with_uptake(uptake))?.alpha_1_squared > 0.0))?;
    let scenario = with_uptake(uptake);
    let exact = at_end(&series(&scenario, Truncation::Adaptive)?, &[columns::CONCENTRATION])?;
    let printed = printed::concentration(&scenario, probe, time, 20);
    Ok(Claim {
        statement: "Proposition 1 needs only the roots α ≠ 0",
        paper: "for all rates",
        ours: format!(
            "α₁ = 0 at κr = {uptake:.4e}; without it the centre holds {printed:.4} mM at 3 ms, not {exact:.4}"
        ),
        criterion: "1 % of the value",
        holds: (printed / exact - 1.0).abs() < 0.01,
        held_before: false,
    })
}

fn total_uptake() -> Result<Claim> {
    // The definition of i₋ multiplies the gradient by k, which is 0 at the absorbing faces.
    let counted = share(&open_ended(0.075, 1.0), &[columns::PRESYNAPTIC, "y_low", "y_high"])?;
    Ok(Claim {
        statement: "The total uptake i + i₋ in the end, in the cleft of figure 7",
        paper: "1",
        ours: format!("{counted:.3}, since i₋ is defined to be 0 at an absorbing face"),
        criterion: "1 % of the value",
        holds: counted > 0.99,
        held_before: false,
    })
}

fn missing_factor() -> Result<Claim> {
    let [one, two] = [1.0, 2.0].map(|kappa| printed::spillover_factor(&open_ended(0.075, 1.0), kappa));
    Ok(Claim {
        statement: "The formula for i_y(t), in which κ₁,z of an absorbing wall is arbitrary",
        paper: "the glial uptake",
        ours: format!("{one:.3} times that for κ₁,z = 1 and {two:.3} times for 2: a factor κ₁,z is missing"),
        criterion: "the same for both",
        holds: (one - two).abs() < 1e-9,
        held_before: false,
    })
}

fn regime_threshold() -> Result<Claim> {
    let uptake = threshold(|uptake| Ok(analyse(&ensheathed(0.15, uptake))?.regime.y == Regime::DiffusionLimited))?;
    let Scenario { cleft, diffusion, .. } = Scenario::default();
    let crossing_time = cleft.y * cleft.y / (2.0 * diffusion);
    let multiple = uptake / (PI * cleft.y / crossing_time);
    Ok(Claim {
        statement: "The κy above which Proposition 5 makes y diffusion-limited",
        paper: "π ly / t_ly",
        ours: format!("{multiple:.3} times that"),
        criterion: "equal",
        holds: (multiple - 1.0).abs() < 1e-6,
        held_before: false,
    })
}

fn lower_bound() -> Result<Claim> {
    let bound = analyse(&Scenario::default())?.bounds[2];
    let lower = bound.lower.unwrap_or(0.0);
    Ok(Claim {
        statement: "β₁ and its lower bound",
        paper: "are close",
        ours: format!("{:.2} against {lower:.3} /µm", bound.value),
        criterion: "within a factor of 2",
        holds: bound.value < 2.0 * lower,
        held_before: false,
    })
}

fn lifetime() -> Result<Claim> {
    let mut closed = reflecting();
    closed.presynapse.uptake = 0.0;
    let (rate, bound) = (decay_rate(&closed)?, share(&closed, &[columns::BOUND])?);
    let binding = closed.cleft.x * closed.postsynapse.unbinding() * bound / (1.0 - bound);
    Ok(Claim {
        statement: "What homogenization matches in the closed cleft",
        paper: "one sentence has the lifetime in place of the steady state",
        ours: format!("the decay rate is {rate}; the steady bound share of {bound:.4} gives κa = {binding:.2e}"),
        criterion: "the lifetime is finite",
        holds: rate > 0.0,
        held_before: false,
    })
}

fn clements() -> Result<Claim> {
    let milliseconds = |uptake: f64| -> Result<f64> {
        let mut scenario = ensheathed(1.1, uptake);
        scenario.presynapse.uptake = 0.0;
        (scenario.postsynapse.binding, scenario.postsynapse.unbinding) = (Some(0.0), Some(0.0));
        Ok(1e-3 / decay_rate(&scenario)?)
    };
    let (stated, needed) = (milliseconds(6e-4)?, threshold(|uptake| Ok(milliseconds(uptake)? < 2.1))?);
    Ok(Claim {
        statement: "In figure 2, κ = 6e-4 gives the slow time constant of Clements",
        paper: "inferred from it; Clements has 2.1 ms",
        ours: format!("{stated:.2} ms; 2.1 ms takes κ = {needed:.2e}"),
        criterion: "20 % of the value",
        holds: (stated / 2.1 - 1.0).abs() < 0.2,
        held_before: false,
    })
}

fn unchanged_peak() -> Result<Claim> {
    let (near, far) = (peak(&ensheathed(0.23, 2.57e-5))?, peak(&ensheathed(0.3, 3.85e-5))?);
    Ok(Claim {
        statement: "The peak in figure 6, from (l, κ) = (0.23, 2.57e-5) to (0.3, 3.85e-5)",
        paper: "unchanged",
        ours: format!("from {near:.1} to {far:.1} molecules, a change of {:.1} %", 100.0 * (far / near - 1.0)),
        criterion: "within a molecule",
        holds: (near - far).abs() < 1.0,
        held_before: false,
    })
}

fn truncation() -> Result<Claim> {
    let scenario = open_ended(0.04, 0.1);
    let (cut, exact) = (series(&scenario, Truncation::Terms([100, 20, 20]))?, series(&scenario, Truncation::Adaptive)?);
    let error = |walls| -> Result<f64> { Ok((at_end(&cut, walls)? - at_end(&exact, walls)?).abs()) };
    let (glial, spillover) = (error(&columns::WALLS[..2])?, error(&columns::WALLS[2..])?);
    Ok(Claim {
        statement: "100 × 20 × 20 terms, for a release at y0 = 0.04 and z0 = 0.1 in figure 7",
        paper: "used throughout",
        ours: format!("at 6 ms glial uptake is off by {glial:.1} molecules, and spillover by {spillover:.0}"),
        criterion: "within a molecule",
        holds: glial.max(spillover) < 1.0,
        held_before: false,
    })
}
