//! The table's eigenvalues, and Propositions 1 to 6.

use super::printed;
use super::report::Claim;
use super::synapses::{at_end, ensheathed, largest, reflecting, series};
use anyhow::Result;
use std::f64::consts::PI;
use synapse_green::Truncation;
use synapse_model::{Parameter, Scenario, Times, Wall, columns};
use synapse_spectrum::{Spectrum, analyse};

/// The paths that Propositions 2 to 4 depend on.
const ACROSS_X: [&str; 4] = ["presynapse.uptake", "postsynapse.binding", "postsynapse.unbinding", "cleft.x"];
/// The paths that Propositions 5 and 6 depend on.
const ACROSS_Y: [&str; 3] = ["walls.y_low", "walls.y_high", "cleft.y"];

pub fn eigenvalues() -> Result<Vec<Claim>> {
    let default = analyse(&Scenario::default())?;
    let mut unrounded = ensheathed(0.15, 2.57e-5);
    (unrounded.presynapse.uptake, unrounded.postsynapse.binding) = (1.285e-6, Some(1.52e-5));
    let alpha = |statement, spectrum: &Spectrum, held_before| {
        let size = spectrum.alpha_1_squared.abs().sqrt();
        Claim {
            statement,
            paper: "0.08 j /µm",
            ours: format!("{size:.4}{} /µm", if spectrum.alpha_1_squared < 0.0 { " j" } else { "" }),
            criterion: "imaginary, and rounds to it",
            holds: spectrum.alpha_1_squared < 0.0 && (size - 0.08).abs() < 0.005,
            held_before,
        }
    };
    Ok(vec![
        Claim {
            statement: "β₁ and γ₁",
            paper: "1.02 /µm",
            ours: format!("{:.5} and {:.5} /µm", default.beta_1, default.gamma_1),
            criterion: "rounds to it",
            holds: [default.beta_1, default.gamma_1].iter().all(|root| (root - 1.02).abs() < 0.005),
            held_before: true,
        },
        alpha("α₁ from the table's rates", &default, false),
        alpha("α₁ from unrounded rates: κ = 2.57e-5, κr = 1.285e-6, κa = 1.52e-5", &analyse(&unrounded)?, true),
    ])
}

/// `base` with every combination of the `paths` at 0.001 to 100,000 times their values; lengths go to 100.
fn grid(mut base: Scenario, paths: &[&str]) -> Result<Vec<Scenario>> {
    base.release.at.x = 0.0;
    let mut grid = vec![base.clone()];
    for path in paths {
        let parameter = Parameter::new(&base, path)?;
        let (value, powers) = (parameter.get(&base)?, if path.starts_with("cleft") { -1..=2 } else { -3..=5 });
        let mut finer = Vec::new();
        for (scenario, power) in grid.iter().flat_map(|scenario| powers.clone().map(move |power| (scenario, power))) {
            parameter.set(finer.push_mut(scenario.clone()), value * 10f64.powi(power))?;
        }
        grid = finer;
    }
    Ok(grid)
}

/// A claim about every synapse for which `verdict` has an answer.
fn everywhere(
    statement: &'static str,
    paper: &'static str,
    grid: &[Scenario],
    verdict: impl Fn(&Spectrum) -> Option<bool>,
) -> Result<Claim> {
    let spectra = grid.iter().map(analyse).collect::<Result<Vec<_>, _>>()?;
    let verdicts: Vec<_> = spectra.iter().filter_map(verdict).collect();
    let met = verdicts.iter().filter(|&&met| met).count();
    Ok(Claim {
        statement,
        paper,
        ours: format!("true of {met} of {} synapses", verdicts.len()),
        criterion: "no exception over eight decades of each rate",
        holds: met > 0 && met == verdicts.len(),
        held_before: true,
    })
}

fn within_bound(spectrum: &Spectrum, proposition: u8) -> Option<bool> {
    let bound = spectrum.bounds.iter().find(|bound| bound.proposition == proposition && bound.applies)?;
    Some(bound.lower.unwrap_or(0.0) < bound.value && bound.value < bound.upper?)
}

fn has_signs(spectrum: &Spectrum, paths: &[&str], signs: &[f64]) -> Option<bool> {
    let derivative =
        |path| spectrum.sensitivities.iter().find(|found| found.path == path).map(|found| found.derivative);
    Some(paths.iter().zip(signs).all(|(&path, sign)| derivative(path).is_some_and(|slope| slope * sign > 0.0)))
}

pub fn claims() -> Result<Vec<Claim>> {
    let one_dimensional = grid(reflecting(), &ACROSS_X)?;
    let glial = grid(Scenario::default(), &ACROSS_X)?;
    let mut degrading = Scenario::default();
    degrading.degradation = 1e-3;
    let mut only_y = reflecting();
    (only_y.walls.y_low, only_y.walls.y_high) = (Wall::Uptake(2.6e-5), Wall::Uptake(2.6e-5));
    let unequal = grid(only_y.clone(), &ACROSS_Y)?;
    only_y.walls.y_low = Wall::Absorbing;
    let half_open = grid(only_y, &ACROSS_Y[1..])?;
    let (rate_bound, root_bound) = (
        "below π²/(8 t_lx) + D (β₁² + γ₁²) and κd κr/(κr + κa)",
        "between π/(2 ly) and the lesser of √(κ₁ κ₂)/D and π/ly",
    );
    Ok(vec![
        concentration()?,
        everywhere(
            "Proposition 2: the decay rate between reflecting walls",
            "below π²/(8 t_lx) and κd κr/(κr + κa)",
            &one_dimensional,
            |spectrum| within_bound(spectrum, 2),
        )?,
        without_unbinding()?,
        everywhere(
            "Proposition 3: α₁ between reflecting walls",
            "rises with κr and κd, falls with κa and lx",
            &one_dimensional,
            |spectrum| has_signs(spectrum, &ACROSS_X, &[1.0, -1.0, 1.0, -1.0]),
        )?,
        everywhere("Proposition 4: the decay rate for a real α₁", rate_bound, &glial, |found| {
            within_bound(found, 4)
        })?,
        everywhere(
            "Proposition 4 with degradation, added to D (β₁² + γ₁²)",
            rate_bound,
            &grid(degrading, &ACROSS_X)?,
            |spectrum| within_bound(spectrum, 4),
        )?,
        everywhere("Proposition 5: β₁ between unequal walls", root_bound, &unequal, |found| within_bound(found, 5))?,
        everywhere("Proposition 5 with one absorbing wall", root_bound, &half_open, |found| within_bound(found, 5))?,
        mirror_and_open_edge()?,
        // With mirrors in z, the decay rate depends on these only through β₁, and rises with it.
        everywhere("Proposition 6: β₁", "rises with κ₁ and κ₂, falls with ly", &unequal, |spectrum| {
            has_signs(spectrum, &ACROSS_Y, &[1.0, 1.0, -1.0])
        })?,
    ])
}

fn concentration() -> Result<Claim> {
    let (mut scenario, probe) = (Scenario::default(), [0.01, 0.06, 0.08]);
    scenario.probe = Some(probe);
    let mut errors = Vec::new();
    for time in [1.0, 30.0, 300.0, 3000.0] {
        scenario.times = Times::At(vec![time]);
        let exact = at_end(&series(&scenario, Truncation::Adaptive)?, &[columns::CONCENTRATION])?;
        errors.push((printed::concentration(&scenario, probe, time, 40) / exact - 1.0).abs());
    }
    let error = largest(errors);
    Ok(Claim {
        statement: "Proposition 1: the concentration, from the printed coefficients",
        paper: "the unique solution",
        ours: format!("within {:.0e} of our series from 1 µs to 3 ms", error.max(1e-10)),
        criterion: "1e-8 of the value",
        holds: error < 1e-8,
        held_before: true,
    })
}

fn without_unbinding() -> Result<Claim> {
    let mut scenario = reflecting();
    scenario.postsynapse.unbinding = Some(0.0);
    let bound = analyse(&scenario)?.bounds[0];
    let upper = bound.upper.unwrap_or(f64::INFINITY);
    Ok(Claim {
        statement: "Proposition 2 at κd = 0, which its conditions allow",
        paper: "D α₁² is below the bound",
        ours: format!("{:.2e} /µs against a bound of {upper}", bound.value),
        criterion: "below it",
        holds: bound.value < upper,
        held_before: false,
    })
}

fn mirror_and_open_edge() -> Result<Claim> {
    let mut scenario = reflecting();
    scenario.walls.y_high = Wall::Absorbing;
    let share = analyse(&scenario)?.beta_1 * scenario.cleft.y / PI;
    Ok(Claim {
        statement: "Proposition 5 with a reflecting wall opposite an absorbing one",
        paper: "β₁ is strictly above or below π/(2 ly)",
        ours: format!("β₁ = {share:.9} π/ly"),
        criterion: "not equal",
        holds: (share - 0.5).abs() > 1e-12,
        held_before: false,
    })
}
