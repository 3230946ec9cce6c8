//! The series against seeded particle simulations.

use super::report::Claim;
use super::synapses::{at_end, largest, open_ended, series};
use anyhow::Result;
use synapse_brownian::{Options, simulate};
use synapse_green::Truncation;
use synapse_model::{Monitor, Receptors, Scenario, Table, Times, columns};

/// A difference of more standard errors than this is not chance.
const SIGNIFICANT: f64 = 4.0;
/// −ζ(½)/√(2π): by so many step lengths a wall that is only checked after each step seems to recede.
const RECESSION: f64 = 0.5826;

pub fn claims() -> Result<Vec<Claim>> {
    let [uncorrected, corrected] = absorbing_wall()?;
    Ok(vec![unbiased()?, uncorrected, corrected])
}

fn particles(scenario: &Scenario, options: Options) -> Result<Table> {
    let mut scenario = scenario.clone();
    (scenario.simulation.seed, scenario.simulation.realizations) = (Some(1), 100);
    Ok(simulate(&scenario, &options, Monitor::none())?.table)
}

fn unbiased() -> Result<Claim> {
    let mut scenario = Scenario::default();
    scenario.postsynapse.receptors = Some(Receptors::default());
    scenario.times = Times::At(vec![100.0, 300.0, 1000.0, 3000.0, 6000.0]);
    let (exact, simulated) = (series(&scenario, Truncation::Adaptive)?, particles(&scenario, Options::default())?);
    let mut scores = Vec::new();
    for name in scenario.molecule_columns() {
        let (means, errors) = (simulated.numbers(name)?, simulated.numbers(&columns::standard_error(name))?);
        scores.extend(exact.numbers(name)?.iter().enumerate().map(|(row, exact)| (means[row] - exact) / errors[row]));
    }
    let worst = largest(scores.iter().map(|score| score.abs()));
    let near = scores.iter().filter(|score| score.abs() < 2.0).count();
    Ok(Claim {
        statement: "The series is the mean of the particles, with single receptors and 100 realizations",
        paper: "the two match",
        ours: format!("{near} of {} counts lie within 2 standard errors, and all within {worst:.1}", scores.len()),
        criterion: "all within 4",
        holds: worst < SIGNIFICANT,
        held_before: true,
    })
}

fn absorbing_wall() -> Result<[Claim; 2]> {
    let scenario = open_ended(0.075, 0.01);
    let spillover = |scenario: &Scenario| at_end(&series(scenario, Truncation::Adaptive)?, &["z_low"]);
    let measure = |correction| -> Result<(f64, f64)> {
        let table = particles(&scenario, Options::default().wall_correction(correction))?;
        Ok((at_end(&table, &["z_low"])?, at_end(&table, &[&columns::standard_error("z_low")])?))
    };
    let shift = RECESSION * (2.0 * scenario.diffusion * scenario.simulation.time_step).sqrt();
    let mut receded = open_ended(0.075, 0.01 + shift);
    receded.cleft.z += 2.0 * shift;

    let (exact, shifted) = (spillover(&scenario)?, spillover(&receded)?);
    let ((plain, plain_error), (corrected, corrected_error)) = (measure(false)?, measure(true)?);
    Ok([
        Claim {
            statement: "Spillover at an absorbing wall 10 nm from the release, when only the ends of steps count",
            paper: "particles and series do not quite match",
            ours: format!(
                "{plain:.1} ± {plain_error:.1} molecules against {exact:.1}; the series gives {shifted:.1} with the wall \
                 {:.2} nm further out",
                1000.0 * shift
            ),
            criterion: "over 4 standard errors apart",
            holds: (plain - exact).abs() > SIGNIFICANT * plain_error,
            held_before: true,
        },
        Claim {
            statement: "The same when touching the wall during a step counts too",
            paper: "the mismatch comes from the simulator",
            ours: format!("{corrected:.1} ± {corrected_error:.1} molecules against {exact:.1}"),
            criterion: "within 4 standard errors",
            holds: (corrected - exact).abs() < SIGNIFICANT * corrected_error,
            held_before: true,
        },
    ])
}
