//! What a fit finds.

use crate::Method;
use serde::Serialize;
use synapse_model::{Scenario, Table};

/// One fitted number.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// Its path, or `scale` or `baseline`. One that belongs to a single condition is named as in `control:baseline`.
    #[serde(skip)]
    pub name: String,
    /// Its best value.
    pub value: f64,
    /// Absent where the data do not determine it at all.
    pub standard_error: Option<f64>,
    /// The 95 % confidence interval. For a size, a rate or an amount it is symmetric in the logarithm, unless the
    /// fit is [profiled](Fit::profiled). An end that a profile does not find is 0 or infinite.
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
    /// The correlation of each pair of `parameters`, as independent noise would give it.
    pub correlations: Vec<Vec<f64>>,
    /// Whether the search ended at a minimum.
    pub converged: bool,
    /// Whether the data determine every parameter on its own.
    pub identifiable: bool,
    /// Whether the intervals of the free numbers come from the profile of χ².
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub profiled: bool,
    /// Plain statements of whatever makes the result doubtful.
    #[serde(skip)]
    pub warnings: Vec<String>,
    /// The steps that the search took.
    pub iterations: u32,
    /// How often the cleft, or the patch, was solved.
    #[serde(skip)]
    pub solutions: u64,
    /// The root of the mean squared residual, without weights.
    pub residual_rms: f64,
    /// The weighted sum of squared residuals for each degree of freedom. The standard errors are scaled by it.
    pub reduced_chi_squared: f64,
    /// Whether the data have weights or errors of their own. Without them, χ² has the squared unit of the data.
    #[serde(skip)]
    pub weighted: bool,
    /// Where the model does not describe the data: the ratio of the residuals to the noise that the data show, as root
    /// mean squares, in the phase of the response where it is largest. A warning names the likely cause.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lack_of_fit: Option<f64>,
    /// The correlation of neighbouring residuals, where it is significant and the standard errors allow for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub noise_correlation: Option<f64>,
    /// The number of sweeps in the data, where the standard errors allow for their scatter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sweeps: Option<usize>,
    /// Where no sweeps show the noise of channels and a scheme predicts it: the fraction of the predicted variance that the
    /// errors allow for. It is 1 unless the trace is plainly quieter, as a mean is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channel_noise: Option<f64>,
    /// As [`Data::selection`](crate::Data::selection).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selection: Option<String>,
    /// The output column that was fitted; of several conditions, that of the first.
    pub column: String,
    /// The method that gave the model's curve.
    #[serde(skip)]
    pub method: Method,
    /// The scenario with the fitted values.
    pub scenario: Scenario,
    /// The columns `time_us`, `data`, `fit` and `residual` of the rows that were fitted, in order of time. With
    /// several conditions, `condition` comes first.
    #[serde(skip)]
    pub table: Table,
    /// The columns `time_us` and `fit`, dense enough to draw.
    #[serde(skip)]
    pub curve: Table,
    /// The columns `time_us` and `data` of the rows that were left out, up to a tenth of the window away from it.
    #[serde(skip)]
    pub left_out: Table,
    /// The columns `time_us` and `data` of each recorded sweep, at the times of `table` and `left_out` together. Where
    /// the data hold groups of sweeps, each is the mean of a group. A single trace has none.
    #[serde(skip)]
    pub single_sweeps: Vec<Table>,
    /// The part of each condition, with its own scenario, curves and noise, and the parameters that act on it. With serde,
    /// a map by name.
    #[serde(serialize_with = "conditions_by_name", skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Fit>,
    /// The name of the condition, if this is the part of one.
    #[serde(skip)]
    pub name: Option<String>,
}

impl Fit {
    pub(super) fn empty(column: String, method: Method, scenario: Scenario) -> Self {
        Self {
            parameters: Vec::new(),
            correlations: Vec::new(),
            converged: false,
            identifiable: false,
            profiled: false,
            warnings: Vec::new(),
            iterations: 0,
            solutions: 0,
            residual_rms: 0.0,
            reduced_chi_squared: 0.0,
            weighted: false,
            lack_of_fit: None,
            noise_correlation: None,
            sweeps: None,
            channel_noise: None,
            selection: None,
            column,
            method,
            scenario,
            table: Table::new(),
            curve: Table::new(),
            left_out: Table::new(),
            single_sweeps: Vec::new(),
            conditions: Vec::new(),
            name: None,
        }
    }
}

fn conditions_by_name<S: serde::Serializer>(conditions: &[Fit], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(conditions.iter().map(|fit| (fit.name.as_deref().unwrap_or_default(), fit)))
}

fn by_name<S: serde::Serializer>(estimates: &[Estimate], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(estimates.iter().map(|estimate| (&estimate.name, estimate)))
}
