//! The search for the least squares.

use super::model::Model;
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra::{DMatrix, DVector, Dyn, Owned};
use std::cell::Cell;
use synapse_model::{Error, Monitor, Result, limits};

pub(super) struct Found {
    pub logs: Vec<f64>,
    pub iterations: u32,
    /// Why this is not a minimum.
    pub failure: Option<String>,
}

struct Problem<'a> {
    model: &'a Model<'a>,
    monitor: Monitor<'a>,
    logs: DVector<f64>,
    residuals: Result<Vec<f64>>,
    /// A residual worse than any at the start, which turns the search back from an invalid scenario.
    penalty: f64,
    iterations: Cell<u32>,
    most_iterations: u32,
}

pub(super) fn minimize(model: &Model<'_>, most_iterations: u32, monitor: Monitor<'_>) -> Result<Found> {
    limits::check("--max-iterations", "iterations", most_iterations.into(), 1e4, "use fewer")?;
    let cells = model.free.len() as f64 * model.data.times.len() as f64;
    limits::check(
        "--free",
        "derivatives at data rows",
        cells,
        2e7,
        "free fewer numbers, or average neighbouring rows",
    )?;
    let logs = DVector::zeros(model.free.len());
    let residuals =
        model.residuals(&monitor.during(0, most_iterations.into(), |monitor| model.curve(logs.as_slice(), monitor))?);
    let penalty = 10.0 * residuals.iter().fold(0.0, |largest, residual| residual.abs().max(largest));
    let problem =
        Problem { model, monitor, logs, residuals: Ok(residuals), penalty, iterations: Cell::new(0), most_iterations };
    // All logarithms have one scale, and a first step of a factor e keeps the search off the distant plateaus.
    let method = LevenbergMarquardt::new().with_scale_diag(false).with_stepbound(1.0).with_patience(100_000);
    let (problem, report) =
        method.with_ftol(100.0 * model.precision()).with_xtol(100.0 * model.precision()).minimize(problem);
    let iterations = problem.iterations.get();
    monitor.report(iterations.into(), iterations.into())?;
    if matches!(problem.residuals, Err(Error::Cancelled)) {
        return Err(Error::Cancelled);
    }

    let logs = problem.logs.as_slice().to_vec();
    let failure = match report.termination {
        reason if reason.was_successful() => problem.obstacle(),
        TerminationReason::NoImprovementPossible(_) => problem.obstacle(),
        _ if iterations >= most_iterations => {
            Some(format!("it stopped after {iterations} iterations; start nearer, or raise --max-iterations"))
        }
        _ => Some("the search lost its way; start from other values".to_owned()),
    };
    Ok(Found { logs, iterations, failure })
}

impl Problem<'_> {
    fn evaluate(&self, logs: &[f64]) -> Result<Vec<f64>> {
        let curve = self.monitor.during(self.iterations.get().into(), self.most_iterations.into(), |monitor| {
            self.model.curve(logs, monitor)
        });
        curve.map(|curve| self.model.residuals(&curve))
    }

    /// What ended the search, if it was the edge of the valid scenarios or a number that ran away.
    fn obstacle(&self) -> Option<String> {
        self.model.free.iter().enumerate().find_map(|(index, (parameter, _))| {
            let path = parameter.path();
            if self.logs[index].abs() > 1e9f64.ln() {
                return Some(format!(
                    "{path} ran off towards {}; fix it, or start from other values",
                    if self.logs[index] < 0.0 { "0" } else { "infinity" }
                ));
            }
            let is_invalid = |shift: &f64| {
                let mut logs = self.logs.as_slice().to_vec();
                logs[index] += shift;
                self.model.fitted_scenario(&logs).and_then(|scenario| scenario.validate()).is_err()
            };
            [1e-4, -1e-4]
                .iter()
                .any(is_invalid)
                .then(|| format!("{path} stands at the edge of its valid range; fix it there and fit the rest"))
        })
    }
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Problem<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, logs: &DVector<f64>) {
        self.logs.copy_from(logs);
        self.residuals = self.evaluate(logs.as_slice());
    }

    fn params(&self) -> DVector<f64> {
        self.logs.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        match &self.residuals {
            Ok(residuals) => Some(DVector::from_column_slice(residuals)),
            Err(Error::Cancelled) => None,
            Err(_) => Some(DVector::from_element(self.model.data.times.len(), self.penalty)),
        }
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let (done, total) = (self.iterations.get(), self.most_iterations);
        if done >= total {
            return None;
        }
        self.iterations.set(done + 1);
        let (here, model) = (self.residuals.as_ref().ok()?, self.model);
        let columns = self.monitor.during(done.into(), total.into(), |monitor| {
            monitor.report(0, 0)?;
            model.derivatives(self.logs.as_slice(), here, |logs| Ok(model.residuals(&model.curve(logs, monitor)?)))
        });
        Some(DMatrix::from_vec(here.len(), self.logs.len(), columns.ok()?.concat()))
    }
}
