//! The least-squares problem of one recording: the residuals between the model and the samples.

use super::conditions::Experiment;
use super::data::{LinearTerms, Samples};
use super::model::{Curve, Model};
use super::options::FitOptions;
use crate::numbers::sum_of_squares;
use synapse_model::{Error, Monitor, Result};

/// A model beside the samples that it is to match.
pub struct Problem<'a> {
    pub samples: Samples,
    pub model: Model,
    pub options: &'a FitOptions,
    pub experiment: &'a Experiment<'a>,
    /// The number of samples less that of the parameters.
    pub degrees_of_freedom: f64,
}

/// One set of values of the free parameters, with its curve and residuals.
#[derive(Clone)]
pub struct Point {
    pub coordinates: Vec<f64>,
    pub curve: Curve,
    pub terms: LinearTerms,
    /// The fit less the data, with their weights.
    pub residuals: Vec<f64>,
    pub chi_squared: f64,
    /// The weighted norm of the scaled curve, without the baseline. The solver's error is in proportion to it.
    pub curve_norm: f64,
}

impl<'a> Problem<'a> {
    /// It solves nothing, and needs [`Problem::solve_start`] before any use.
    pub fn new(experiment: &'a Experiment<'a>) -> Result<Self> {
        let Experiment { start, data, options, acting, .. } = experiment;
        let samples = Samples::select(data, options)?;
        let model = Model::new(&start.scenario, &data.column, &samples, options, acting)?;
        let degrees_of_freedom = (samples.points() - options.unknowns()) as f64;
        Ok(Self { degrees_of_freedom, samples, model, options, experiment })
    }

    pub fn solve_start(&mut self, monitor: Monitor<'_>) -> Result<()> {
        self.model.solve_start(&self.samples, monitor)
    }

    /// The norm of the residuals that the solver's error alone may leave. It is in proportion to the curve, whatever
    /// offset the data have. A spline adds up to 1e-6.
    pub fn solver_error(&self, point: &Point) -> f64 {
        (100.0 * self.model.solver.precision).max(1e-6) * point.curve_norm
    }

    /// The variance of a weighted residual.
    pub fn variance(&self, point: &Point) -> f64 {
        point.chi_squared / self.degrees_of_freedom
    }

    /// The point at these coordinates. One that is `near` by may save a solution.
    pub fn evaluate(&self, coordinates: Vec<f64>, near: Option<&Point>, monitor: Monitor<'_>) -> Result<Point> {
        let Self { samples, model, options, .. } = self;
        let known = near.map(|near| (&near.coordinates[..], &near.curve));
        let mut curve = model.curve(&coordinates, &samples.times, known, monitor)?;
        // A free scale would magnify the solver's error until it looked like a response.
        if options.scale && model.is_below_tolerance(&curve, samples) {
            curve.values.fill(curve.rest);
        }
        Ok(self.compare(coordinates, curve))
    }

    /// The point whose curve is known.
    pub fn compare(&self, coordinates: Vec<f64>, curve: Curve) -> Point {
        let Self { samples, options, .. } = self;
        let terms = samples.regress(&curve.values, options.scale, options.baseline);
        let residuals = samples.residuals(&curve.values, terms);
        let curve_norm = terms.scale.abs() * sum_of_squares(&samples.weighted(curve.values.clone())).sqrt();
        Point { coordinates, curve, terms, chi_squared: sum_of_squares(&residuals), residuals, curve_norm }
    }

    /// The point at other coordinates, or `None` where the model is invalid or cannot be solved.
    pub fn attempt(&self, coordinates: Vec<f64>, near: &Point, monitor: Monitor<'_>) -> Result<Option<Point>> {
        let outcome = self.model.validate(&coordinates).and_then(|()| self.evaluate(coordinates, Some(near), monitor));
        Ok(unless_failed(outcome)?.filter(|point| point.chi_squared.is_finite()))
    }
}

impl Point {
    /// Its coordinates, with one of them changed.
    pub fn moved(&self, index: usize, by: f64) -> Vec<f64> {
        let mut coordinates = self.coordinates.clone();
        coordinates[index] += by;
        coordinates
    }

    /// The scaled curve's departure from rest at each row.
    pub fn scaled_response(&self) -> Vec<f64> {
        self.curve.values.iter().map(|value| self.terms.scale * (value - self.curve.rest)).collect()
    }
}

/// The outcome of something that may fail without ending the fit. Only a cancellation stays an error.
pub fn unless_failed<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::Cancelled) => Err(Error::Cancelled),
        outcome => Ok(outcome.ok()),
    }
}
