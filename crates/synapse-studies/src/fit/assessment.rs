//! The result for one recording: its tables, and what makes it doubtful.

use super::diagnosis::{self, Misfit};
use super::model::unused_cell_warning;
use super::outcome::Fit;
use super::problem::{Point, Problem};
use super::results;
use super::statistics::{MeanTrace, Noise};
use crate::Method;
use crate::numbers::sum_of_squares;
use synapse_model::{Monitor, Result};

/// Residuals with a larger lag-one autocorrelation may hide a response that the fit has missed.
const SUSPECT_AUTOCORRELATION: f64 = 0.5;

/// The warnings about one recording, in the two groups between which those about the estimates stand.
pub struct Assessment {
    /// What the options do not allow for.
    pub causes: Vec<String>,
    pub ambiguity: Option<String>,
    /// Without its estimates. It holds the later group of warnings.
    pub fit: Fit,
}

impl Assessment {
    /// `own_columns` are those of the design that no other recording shares. The whole fit `is_in_doubt` if it failed, or
    /// leaves a parameter undetermined.
    pub fn new(
        problem: &Problem<'_>,
        point: &Point,
        noise: &Noise<'_>,
        own_columns: &[&[f64]],
        is_in_doubt: bool,
        monitor: Monitor<'_>,
    ) -> Result<Self> {
        let (Problem { samples, options, experiment, .. }, correlation) = (problem, &noise.correlation);
        let data = experiment.data;
        let ambiguity = diagnosis::train_ambiguity(problem, point, monitor)?;
        let trace = &MeanTrace::new(samples, point, own_columns, noise.sweeps());
        // Under a free scale the predicted noise is only an upper bound, which could hide a misfit.
        let is_channel_noise = noise.channels.as_ref().is_some_and(|own| own.explains_residuals) && !options.scale;
        let misfit = Misfit::find(problem, point, trace)?.filter(|_| !is_channel_noise);
        let of_correlation = correlation.warning().filter(|_| !is_channel_noise);
        let is_suspect = is_in_doubt
            || ambiguity.is_some()
            || misfit.is_some()
            || of_correlation.is_some()
            || correlation.lag_one_autocorrelation > Some(SUSPECT_AUTOCORRELATION);
        let causes = diagnosis::setup_warnings(problem, point, trace, is_suspect, monitor)?;
        let (scenario, lag_warning) = results::fitted_scenario(problem, point)?;

        let mut warnings = Vec::from_iter(misfit.as_ref().map(|misfit| misfit.warning(!causes.is_empty())));
        warnings.extend(of_correlation);
        let channel_noise = noise.channels.as_ref().map(|own| own.fraction);
        if noise.sweeps().is_none() {
            let is_told = misfit.is_some() || channel_noise > Some(0.0);
            warnings.extend(correlation.unequal_variance_warning(samples, point).filter(|_| !is_told));
            warnings.extend(samples.mixed_sweeps_warning());
        }
        warnings.extend(unused_cell_warning(&scenario, &data.column, problem.model.solver.quantity));
        warnings.extend(experiment.start.warning(&scenario).into_iter().chain(lag_warning));
        warnings.extend(scenario.cycles_unbalanced_since(&experiment.start.scenario).iter().map(ToString::to_string));
        warnings.extend(data.idle_exclusions(options));
        warnings.extend(data.notes.iter().map(|note| note.replace(char::is_control, " ")));

        let table = results::fitted_rows(problem, point)?;
        let fit = Fit {
            name: experiment.name.map(str::to_owned),
            warnings,
            residual_rms: (sum_of_squares(table.numbers("residual")?) / table.rows() as f64).sqrt(),
            reduced_chi_squared: problem.variance(point) / samples.common_weight,
            weighted: data.weights.is_some(),
            lack_of_fit: misfit.map(|misfit| misfit.ratio),
            noise_correlation: correlation.lag_one_autocorrelation.filter(|_| correlation.is_allowed_for()),
            sweeps: noise.sweeps(),
            channel_noise,
            selection: data.selection.clone(),
            table,
            curve: results::drawn_curve(problem, point, monitor)?,
            left_out: results::data_table(data.left_out(options))?,
            single_sweeps: data.single_sweeps(options).into_iter().map(results::data_table).collect::<Result<_>>()?,
            ..Fit::empty(data.column.clone(), Method::of(&scenario), scenario)
        };
        Ok(Self { causes, ambiguity, fit })
    }
}
