//! Least-squares fits of a scenario's numbers to a recorded time course.

mod model;
mod search;
mod uncertainty;

use crate::Method;
use model::Model;
use serde::{Deserialize, Serialize};
use synapse_model::{Error, Monitor, Result, Scenario, Table, columns, limits};
use uncertainty::Uncertainty;

/// A recorded time course.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Data {
    /// The output column that it measures, such as `bound`.
    pub column: String,
    /// In µs, in any order. Before time 0 the model is at rest.
    pub times: Vec<f64>,
    /// In the unit of the column, unless the fit has a free scale.
    pub values: Vec<f64>,
    /// The weight of each squared residual. Only their ratios matter.
    pub weights: Option<Vec<f64>>,
}

impl Data {
    /// Data without weights.
    pub fn new(column: impl Into<String>, times: Vec<f64>, values: Vec<f64>) -> Self {
        Self { column: column.into(), times, values, weights: None }
    }

    fn weight(&self, row: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[row])
    }

    /// The number of points that count.
    fn points(&self) -> usize {
        (0..self.times.len()).filter(|&row| self.weight(row) > 0.0).count()
    }

    fn validate(&self, unknowns: usize) -> Result<()> {
        limits::check(
            "the data",
            "rows",
            self.times.len() as f64,
            limits::OUTPUT_TIMES as f64,
            "average neighbouring rows",
        )?;
        for (name, cells) in
            [("times", Some(&self.times)), ("values", Some(&self.values)), ("weights", self.weights.as_ref())]
        {
            let Some(cells) = cells else { continue };
            if cells.len() != self.times.len() {
                return Err(Error::invalid(
                    "the data",
                    format!("have {} {name} for {} times", cells.len(), self.times.len()),
                    "give one for each",
                ));
            }
            // Squares of larger numbers would overflow.
            if let Some(cell) =
                cells.iter().find(|cell| !(0.0..1e75).contains(&cell.abs()) || name == "weights" && **cell < 0.0)
            {
                return Err(Error::invalid(
                    "the data",
                    format!("have {cell:e} among their {name}"),
                    "correct or remove that row",
                ));
            }
        }
        if self.points() <= unknowns {
            return Err(Error::invalid(
                "the data",
                format!("have {} points for {unknowns} unknowns", self.points()),
                "give more points than unknowns",
            ));
        }
        Ok(())
    }
}

/// What a fit may change.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FitOptions {
    /// The paths of the numbers to fit. Each starts from its value in the scenario and keeps its sign.
    pub free: Vec<String>,
    /// Also fits a factor of either sign on the model.
    pub scale: bool,
    /// Also fits a constant that is added to the model.
    pub baseline: bool,
    /// The steps after which the search gives up; 100 unless stated.
    pub max_iterations: Option<u32>,
    /// As in [`SolveOptions`](crate::SolveOptions).
    pub tolerance: Option<f64>,
}

impl FitOptions {
    /// Frees one more number.
    pub fn free(mut self, path: impl Into<String>) -> Self {
        self.free.push(path.into());
        self
    }
}

/// One fitted number.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// Its path, or `scale` or `baseline`.
    #[serde(skip)]
    pub name: String,
    /// Its best value.
    pub value: f64,
    /// Absent where the data do not determine it at all.
    pub standard_error: Option<f64>,
    /// The 95 % confidence interval. For a number of the scenario it is symmetric in the logarithm.
    pub interval: Option<[f64; 2]>,
    /// The unit of these numbers.
    pub unit: &'static str,
}

/// The outcome of a fit. Check [`Fit::converged`] and [`Fit::warnings`] before using it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The free numbers in their order, then the scale and the baseline. With serde, a map by name.
    #[serde(serialize_with = "by_name")]
    pub parameters: Vec<Estimate>,
    /// The correlation of each pair of `parameters`.
    pub correlations: Vec<Vec<f64>>,
    /// Whether the search ended at a minimum.
    pub converged: bool,
    /// Whether the data determine every parameter on its own.
    pub identifiable: bool,
    /// Plain statements of whatever makes the result doubtful.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// The steps that the search took.
    pub iterations: u32,
    /// The root of the mean squared residual, without weights.
    pub residual_rms: f64,
    /// The weighted sum of squared residuals for each degree of freedom. The standard errors are scaled by it.
    pub reduced_chi_squared: f64,
    /// The output column that was fitted.
    pub column: String,
    /// The method that gave the model's curve.
    #[serde(skip)]
    pub method: Method,
    /// The scenario with the fitted values.
    pub scenario: Scenario,
    /// The columns `time_us`, `data`, `fit` and `residual`, in order of time.
    #[serde(skip)]
    pub table: Table,
}

fn by_name<S: serde::Serializer>(estimates: &[Estimate], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(estimates.iter().map(|estimate| (&estimate.name, estimate)))
}

/// Fits numbers of a scenario to data, by the Levenberg–Marquardt method in their logarithms.
///
/// # Errors
/// The scenario, the data or a free path is refused, or `monitor` cancels. A search that does not converge
/// is no error: the [`Fit`] says so.
pub fn fit(scenario: &Scenario, data: &Data, options: &FitOptions, monitor: Monitor<'_>) -> Result<Fit> {
    data.validate(options.free.len() + usize::from(options.scale) + usize::from(options.baseline))?;
    let model = Model::new(scenario, data, options)?;
    let found = search::minimize(&model, options.max_iterations.unwrap_or(100), monitor)?;
    let curve = model.curve(&found.logs, monitor)?;
    let uncertainty = Uncertainty::new(&model, &found.logs, &curve, monitor)?;

    let line = model.line(&curve);
    let fitted: Vec<_> = curve.iter().map(|value| line.at(*value)).collect();
    let residuals: Vec<_> = model.data.values.iter().zip(&fitted).map(|(value, fitted)| value - fitted).collect();
    let mut warnings: Vec<_> =
        found.failure.iter().map(|reason| format!("the fit did not converge: {reason}")).collect();
    warnings.extend(uncertainty.doubts());
    let identifiable = warnings.len() == usize::from(found.failure.is_some());
    warnings.extend(uncertainty::correlated_residuals(&residuals, &model.data.values, model.precision()));
    let residual_rms =
        (residuals.iter().map(|residual| residual * residual).sum::<f64>() / residuals.len() as f64).sqrt();

    let mut table = Table::new();
    table.push(columns::TIME, model.data.times.clone())?;
    table.push("data", model.data.values.clone())?;
    table.push("fit", fitted)?;
    table.push("residual", residuals)?;
    Ok(Fit {
        converged: found.failure.is_none(),
        identifiable,
        warnings,
        iterations: found.iterations,
        residual_rms,
        reduced_chi_squared: uncertainty.variance,
        column: data.column.clone(),
        method: Method::of(scenario),
        scenario: model.fitted_scenario(&found.logs)?,
        table,
        parameters: uncertainty.estimates,
        correlations: uncertainty.correlations,
    })
}
