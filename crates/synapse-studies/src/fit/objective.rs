//! χ² of all recordings together, as a function of the free numbers that they share or have for themselves.

use super::conditions::{Experiment, differs_between_conditions};
use super::model::FreeParameter;
use super::options::FitOptions;
use super::problem::{Point, Problem, unless_failed};
use rayon::prelude::*;
use std::sync::Arc;
use synapse_model::{Monitor, Result, limits};

/// The most entries of the Jacobian.
const MAX_DERIVATIVES: f64 = 2e7;
/// The weights of the recordings have settled where their variances of a residual agree within this factor.
const SETTLED_RATIO: f64 = 1.2;

/// One problem for each recording. Work and memory stay in proportion to their number, because whatever concerns an
/// unknown touches only the recordings on which it acts.
pub struct Objective<'a> {
    pub problems: Vec<Problem<'a>>,
    /// The shared ones, and then those of each recording.
    pub unknowns: Vec<Unknown>,
    /// For each problem, the index among the unknowns of each of its free parameters.
    pub places: Vec<Vec<usize>>,
    pub degrees_of_freedom: f64,
}

/// A free number of the whole fit.
pub struct Unknown {
    pub name: String,
    pub is_shared: bool,
    /// The first problem that has it, and its index there.
    pub owner: [usize; 2],
}

/// One set of values of the unknowns, with the point of each problem.
#[derive(Clone)]
pub struct Position {
    pub coordinates: Vec<f64>,
    pub points: Vec<Arc<Point>>,
    pub chi_squared: f64,
    /// As [`Point::curve_norm`].
    pub curve_norm: f64,
}

impl<'a> Objective<'a> {
    /// Whatever can be refused is, before anything is solved.
    pub fn new(experiments: &'a [Experiment<'a>], common: &FitOptions, monitor: Monitor<'_>) -> Result<Self> {
        let mut problems = experiments.iter().map(|own| own.blamed(Problem::new(own))).collect::<Result<Vec<_>>>()?;
        let derivatives: usize = problems.iter().map(|own| own.model.free.len() * own.samples.times.len()).sum();
        let remedy = "free fewer numbers, or average neighbouring rows";
        limits::check("--free", "derivatives at data rows", derivatives as f64, MAX_DERIVATIVES, remedy)?;
        let mut unknowns: Vec<Unknown> = Vec::new();
        let mut places: Vec<_> = problems.iter().map(|problem| vec![0; problem.model.free.len()]).collect();
        for is_shared in [true, false] {
            for (number, problem) in problems.iter().enumerate() {
                let is_common = |free: &FreeParameter| common.free.iter().any(|path| path.trim() == free.path());
                for (index, free) in problem.model.free.iter().enumerate().filter(|own| is_common(own.1) == is_shared) {
                    let name =
                        if is_shared { free.path().to_owned() } else { problem.experiment.qualified(free.path()) };
                    let place = unknowns.iter().position(|known| known.name == name).unwrap_or_else(|| {
                        unknowns.push(Unknown { name, is_shared, owner: [number, index] });
                        unknowns.len() - 1
                    });
                    places[number][index] = place;
                }
            }
        }
        for (number, own) in places.iter().enumerate() {
            for (index, &place) in own.iter().enumerate() {
                let [first, there] = unknowns[place].owner;
                let start = problems[first].model.free[there].value(0.0);
                problems[number].model.free[index].share_start(start);
                let (first, problem) = (&problems[first].model.free[there], &problems[number]);
                problem.experiment.blamed(check_alike(first, &problem.model.free[index]))?;
            }
        }
        let solved: Vec<_> =
            problems.par_iter_mut().map(|own| own.experiment.blamed(own.solve_start(monitor))).collect();
        solved.into_iter().collect::<Result<()>>()?;
        for (number, own) in places.iter().enumerate() {
            for (index, &place) in own.iter().enumerate() {
                let [first, there] = unknowns[place].owner;
                problems[number].model.free[index].unit = problems[first].model.free[there].unit;
            }
        }
        let unshared = |problem: &Problem<'_>| problem.degrees_of_freedom + problem.model.free.len() as f64;
        let degrees_of_freedom = problems.iter().map(unshared).sum::<f64>() - unknowns.len() as f64;
        Ok(Self { problems, unknowns, places, degrees_of_freedom })
    }

    /// The problem that first has an unknown.
    pub fn owner(&self, index: usize) -> &Problem<'a> {
        &self.problems[self.unknowns[index].owner[0]]
    }

    pub fn free(&self, index: usize) -> &FreeParameter {
        &self.owner(index).model.free[self.unknowns[index].owner[1]]
    }

    /// The numbers of the problems that have an unknown.
    pub fn acted_on(&self, index: usize) -> impl Iterator<Item = usize> {
        (0..self.problems.len()).filter(move |&number| self.places[number].contains(&index))
    }

    /// That of the least precise solver.
    pub fn precision(&self) -> f64 {
        self.problems.iter().map(|problem| problem.model.solver.precision).fold(0.0, f64::max)
    }

    /// A numerical derivative is good to this fraction of the curve, and less than that is no effect. Central
    /// differences at their best step keep two thirds of the digits.
    pub fn derivative_precision(&self) -> f64 {
        libm::pow(self.precision(), 2.0 / 3.0)
    }

    /// The variance of a weighted residual.
    pub fn variance(&self, position: &Position) -> f64 {
        position.chi_squared / self.degrees_of_freedom
    }

    /// The coordinates of one problem.
    pub fn local(&self, number: usize, coordinates: &[f64]) -> Vec<f64> {
        self.places[number].iter().map(|&place| coordinates[place]).collect()
    }

    /// Refuses coordinates outside the valid range, with the limit that they pass. Those of `near` are valid.
    pub fn validate(&self, coordinates: &[f64], near: &Position) -> Result<()> {
        self.problems.iter().enumerate().try_for_each(|(number, problem)| match self.local(number, coordinates) {
            own if own == near.points[number].coordinates => Ok(()),
            own => problem.experiment.blamed(problem.model.validate(&own)),
        })
    }

    /// The position at these coordinates. It keeps whatever it can of the points `near` by.
    pub fn evaluate(&self, coordinates: Vec<f64>, near: &[Arc<Point>], monitor: Monitor<'_>) -> Result<Position> {
        let point = |(number, problem): (usize, &Problem<'_>)| match self.local(number, &coordinates) {
            own if own == near[number].coordinates => Ok(Arc::clone(&near[number])),
            own => problem.evaluate(own, Some(&near[number]), monitor).map(Arc::new),
        };
        let points: Vec<_> = self.problems.par_iter().enumerate().map(point).collect();
        Ok(Position::new(coordinates, points.into_iter().collect::<Result<_>>()?))
    }

    /// The position at other coordinates, or `None` where a model is invalid or cannot be solved.
    pub fn attempt(&self, coordinates: Vec<f64>, near: &Position, monitor: Monitor<'_>) -> Result<Option<Position>> {
        let outcome =
            self.validate(&coordinates, near).and_then(|()| self.evaluate(coordinates, &near.points, monitor));
        Ok(unless_failed(outcome)?.filter(|position| position.chi_squared.is_finite()))
    }

    /// `base` with the changes of two `others`, each of which differs from it in recordings of its own.
    pub fn merged(&self, base: &Position, others: [&Position; 2]) -> Position {
        let (mut coordinates, mut points) = (base.coordinates.clone(), base.points.clone());
        for other in others {
            for number in (0..points.len()).filter(|&number| !other.shares_point(base, number)) {
                points[number] = Arc::clone(&other.points[number]);
                self.places[number].iter().for_each(|&place| coordinates[place] = other.coordinates[place]);
            }
        }
        Position::new(coordinates, points)
    }

    /// Weighs each recording by the inverse variance of its residuals, unless the weights say so already. Repeating
    /// this after each step is feasible generalized least squares. It returns whether anything changed.
    pub fn reweigh(&mut self, position: &mut Position) -> bool {
        let noise = |(problem, point): (&Problem<'_>, &Arc<Point>)| {
            // Exact data must not take all the weight.
            point.chi_squared.max(problem.solver_error(point).powi(2)) / problem.degrees_of_freedom
        };
        let variances: Vec<_> = self.problems.iter().zip(&position.points).map(noise).collect();
        let is_settled = variances.iter().all(|one| variances.iter().all(|other| *one <= SETTLED_RATIO * other));
        if is_settled || !variances.iter().all(|variance| variance.is_normal()) {
            return false;
        }
        let mut points = Vec::new();
        for ((problem, point), variance) in self.problems.iter_mut().zip(&position.points).zip(variances) {
            problem.samples.common_weight /= variance;
            points.push(Arc::new(problem.compare(point.coordinates.clone(), point.curve.clone())));
        }
        *position = Position::new(position.coordinates.clone(), points);
        true
    }
}

/// A shared number has one coordinate, which must mean the same in every condition.
fn check_alike(first: &FreeParameter, other: &FreeParameter) -> Result<()> {
    let key = |free: &FreeParameter| (free.value(0.0), free.kind, free.parameter.dimension());
    if key(first) == key(other) { Ok(()) } else { Err(differs_between_conditions(other.path())) }
}

impl Position {
    fn new(coordinates: Vec<f64>, points: Vec<Arc<Point>>) -> Self {
        let chi_squared = points.iter().map(|point| point.chi_squared).sum();
        let curve_norm = points.iter().map(|point| point.curve_norm).fold(0.0, libm::hypot);
        Self { coordinates, points, chi_squared, curve_norm }
    }

    /// Its coordinates, with one of them changed.
    pub fn moved(&self, index: usize, by: f64) -> Vec<f64> {
        let mut coordinates = self.coordinates.clone();
        coordinates[index] += by;
        coordinates
    }

    /// Whether one of them has kept the other's point of a recording.
    pub fn shares_point(&self, other: &Self, number: usize) -> bool {
        Arc::ptr_eq(&self.points[number], &other.points[number])
    }
}
