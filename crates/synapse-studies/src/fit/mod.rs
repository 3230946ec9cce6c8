//! Least-squares fits of a scenario's numbers to recorded time courses.
//!
//! Each part uses only those above it:
//!
//! | part | gives |
//! |---|---|
//! | `data` | the rows to fit |
//! | `model` | the curve at their times and the noise of its channels, for any values of the free parameters |
//! | `conditions` | the recordings of a fit, each with its scenario and its free numbers |
//! | `problem` | the residuals of one recording |
//! | `objective`, `jacobian` | χ² of all recordings, and the derivatives of their residuals |
//! | `search` | the least squares, and the profile of χ² around them |
//! | `statistics` | the standard errors, and the test for lack of fit |
//! | `diagnosis` | the likely cause of a poor fit |
//! | `results`, `assessment` | the fitted scenario, the tables and the warnings |

mod assessment;
mod conditions;
mod data;
mod diagnosis;
mod jacobian;
mod model;
mod objective;
mod options;
mod outcome;
mod problem;
mod results;
mod search;
mod statistics;

pub use conditions::Condition;
pub use data::Data;
pub use options::FitOptions;
pub use outcome::{Estimate, Fit};

use crate::output_columns;
use assessment::Assessment;
use conditions::Experiment;
use model::Completed;
use objective::Objective;
use rayon::prelude::*;
use search::Minimum;
use statistics::{Block, Design, Noise, Uncertainty};
use synapse_model::{Monitor, Result, Scenario};

/// Fits numbers of a scenario to data, by the Levenberg–Marquardt method. Sizes, rates and amounts vary by
/// factors, and times and places by differences.
///
/// # Errors
/// The scenario, the data or a free path is refused, or `monitor` cancels. A search that does not converge
/// is no error: the [`Fit`] says so.
pub fn fit(scenario: &Scenario, data: &Data, options: &FitOptions, monitor: Monitor<'_>) -> Result<Fit> {
    fit_experiments(scenario, &[Experiment::alone(scenario, data, options)?], options, monitor)
}

/// Fits several recordings at once, each weighed by its own noise. They share [`FitOptions::free`], and each has its own
/// [`FitOptions::free_each`], onset, scale and baseline. [`Fit::scenario`] is `scenario` with the shared values.
///
/// # Errors
/// As for [`fit`], or two conditions have one name, or they differ in a shared number. Nothing is solved before these checks.
pub fn fit_conditions(
    scenario: &Scenario,
    conditions: &[Condition],
    options: &FitOptions,
    monitor: Monitor<'_>,
) -> Result<Fit> {
    fit_experiments(scenario, &Experiment::of_conditions(conditions, options)?, options, monitor)
}

/// The columns that a fit with these options can match. A free number of the cell adds what its pipette records.
pub fn fitted_columns(scenario: &Scenario, options: &FitOptions) -> Vec<String> {
    output_columns(&Completed::new(scenario, options.stated_paths()).scenario)
}

fn fit_experiments(
    scenario: &Scenario,
    experiments: &[Experiment<'_>],
    options: &FitOptions,
    monitor: Monitor<'_>,
) -> Result<Fit> {
    let limit = options.iteration_limit();
    let mut objective = monitor.during(0, limit.into(), |monitor| Objective::new(experiments, options, monitor))?;
    let minimum = search::minimize(&mut objective, limit, monitor)?;
    monitor.during(1, 1, |monitor| conclude(scenario, &objective, &minimum, options, monitor))
}

fn conclude(
    scenario: &Scenario,
    objective: &Objective<'_>,
    Minimum { position, jacobian, iterations, failure }: &Minimum,
    options: &FitOptions,
    monitor: Monitor<'_>,
) -> Result<Fit> {
    let (problems, design) = (&objective.problems, Design::new(objective, position, jacobian)?);
    let noise = |own: usize| Noise::new(&problems[own], &position.points[own], &design.blocks[own], monitor);
    let noises = (0..problems.len()).into_par_iter().map(noise).collect::<Result<Vec<_>>>()?;
    let mut uncertainty = Uncertainty::new(objective, position, &design, &noises);
    let profiled = options.profile && failure.is_none();
    let edges = if profiled { uncertainty.profile(objective, position, monitor)? } else { Vec::new() };
    let undetermined = uncertainty.warnings();

    let mut groups: [Vec<String>; 3] = [Vec::new(), undetermined.clone(), Vec::new()];
    let (mut identifiable, mut fits) = (undetermined.is_empty(), Vec::new());
    for (own, (problem, noise)) in problems.iter().zip(&noises).enumerate() {
        let Block { places, columns, .. } = noise.design;
        let is_own = |place: usize| problems.len() == 1 || objective.unknowns.get(place).is_none_or(|it| !it.is_shared);
        let columns: Vec<_> = places.iter().zip(columns).filter(|own| is_own(*own.0)).map(|own| &own.1[..]).collect();
        let is_in_doubt = failure.is_some() || !undetermined.is_empty();
        let Assessment { causes, ambiguity, mut fit } =
            Assessment::new(problem, &position.points[own], noise, &columns, is_in_doubt, monitor)?;
        identifiable &= ambiguity.is_none();
        for (group, warnings) in groups.iter_mut().zip([causes, Vec::from_iter(ambiguity), fit.warnings.clone()]) {
            let prefix = problem.experiment.name.map(|name| format!("in the condition `{name}`, ")).unwrap_or_default();
            group.extend(warnings.iter().map(|warning| format!("{prefix}{warning}")));
        }
        (fit.parameters, fit.correlations) = uncertainty.among(places);
        fits.push(fit);
    }
    let failed = failure.iter().map(|reason| format!("the fit did not converge: {reason}"));
    let rounding = results::rounding_warnings(objective, &uncertainty.estimates);
    let solutions = problems.iter().map(|problem| problem.model.solver.solutions()).sum();
    let with_verdict =
        |fit| Fit { converged: failure.is_none(), identifiable, profiled, iterations: *iterations, solutions, ..fit };
    let (whole, unheld) = match &fits[..] {
        [Fit { name: None, .. }] => (fits.swap_remove(0), None),
        _ => results::joined(scenario, objective, position, options, fits.into_iter().map(with_verdict).collect())?,
    };
    Ok(Fit {
        warnings: failed.chain(groups.concat()).chain(edges).chain(rounding).chain(unheld).collect(),
        parameters: uncertainty.estimates,
        correlations: uncertainty.correlations,
        ..with_verdict(whole)
    })
}
