//! Where the search starts: the scenario's values, with the times, the cell and the size taken from the data. The other
//! parameters would bend to make up for a wrong one of those.

use super::period::best_period;
use super::scan::{WEAK_EFFECT, scan, take_lowest};
use super::template::Template;
use crate::fit::model::{FreeParameter, Kind};
use crate::fit::objective::{Objective, Position};
use crate::fit::problem::{Point, Problem};
use std::sync::Arc;
use synapse_model::{Monitor, Result};

/// A guessed number of the cell is tried at powers of this factor: so many above the guess, or else one below.
const GUESS_FACTOR: f64 = 3.0;
const LARGER_GUESSES: usize = 3;
/// A size is taken from the data if that gains this fraction of what a free scale would.
const PROPORTIONAL_GAIN: f64 = 0.8;
/// It is left to the descent if its logarithm is right within this.
const NEAR_SIZE: f64 = 0.05;

/// A shared number gets its start from the first recording on which it acts.
pub fn starting_position(objective: &Objective<'_>, monitor: Monitor<'_>) -> Result<Position> {
    let (mut coordinates, mut points) = (vec![0.0; objective.unknowns.len()], Vec::new());
    for (number, (problem, places)) in objective.problems.iter().zip(&objective.places).enumerate() {
        let own: Vec<_> =
            (0..places.len()).filter(|&index| objective.unknowns[places[index]].owner[0] == number).collect();
        let first =
            problem.experiment.blamed(problem.evaluate(objective.local(number, &coordinates), None, monitor))?;
        let point = Start { problem, own: &own, monitor }.improve(first)?;
        own.iter().for_each(|&index| coordinates[places[index]] = point.coordinates[index]);
        points.push(Arc::new(point));
    }
    let mut position = objective.evaluate(coordinates, &points, monitor)?;
    for index in (0..objective.unknowns.len()).filter(|&index| objective.free(index).kind == Kind::ReleaseTime) {
        let sides = scan(objective, &position, index, true, monitor)?;
        position = take_lowest(objective, &position, &mut [sides]).unwrap_or(position);
    }
    Ok(position)
}

struct Start<'a> {
    problem: &'a Problem<'a>,
    /// The parameters that this recording may move.
    own: &'a [usize],
    monitor: Monitor<'a>,
}

impl Start<'_> {
    fn improve(&self, mut point: Point) -> Result<Point> {
        point = self.aligned(point)?;
        for index in self.those(|free| free.kind == Kind::Period) {
            let Some(coordinates) = best_period(self.problem, &point, index) else { continue };
            let aligned = self.problem.attempt(coordinates, &point, self.monitor)?;
            point = aligned.filter(|new| self.has_better_shape(new, &point)).unwrap_or(point);
        }
        for index in self.those(|free| self.problem.experiment.start.guessed.iter().any(|path| path == free.path())) {
            point = self.with_best_guess(point, index)?;
        }
        // A size that needs no solution goes first.
        let mut sizes = self.those(|free| free.is_size && !self.problem.options.scale);
        sizes.sort_by_key(|&index| self.problem.model.free[index].needs_solution());
        for index in sizes {
            if let Some(sized) = self.sized(&point, index)? {
                return Ok(sized);
            }
        }
        Ok(point)
    }

    fn those(&self, test: impl Fn(&FreeParameter) -> bool) -> Vec<usize> {
        self.own.iter().copied().filter(|&index| test(&self.problem.model.free[index])).collect()
    }

    /// The size of the start may be far off, so only the shapes are compared.
    fn misfit_of_shape(&self, point: &Point) -> f64 {
        self.problem.samples.chi_squared_of_shape(&point.curve.values, self.problem.options.baseline)
    }

    fn has_better_shape(&self, new: &Point, old: &Point) -> bool {
        self.misfit_of_shape(new) < self.misfit_of_shape(old) * (1.0 - WEAK_EFFECT / self.problem.degrees_of_freedom)
    }

    fn aligned(&self, mut point: Point) -> Result<Point> {
        let Problem { model, samples, options, .. } = self.problem;
        let Some(response) = point.curve.response.clone() else { return Ok(point) };
        for index in self.those(FreeParameter::is_shift) {
            let (free, template) =
                (&model.free[index], Template::new(model, samples, &response, model.range, options.baseline));
            let sign = if options.scale { template.best_at_any_speed().scale.signum() } else { 1.0 };
            let by = (template.best(Some(sign)).shift - model.shift(&point.coordinates)) / free.unit;
            let aligned = self.problem.attempt(point.moved(index, by), &point, self.monitor)?;
            point =
                aligned.filter(|new| free.kind == Kind::Onset || new.chi_squared < point.chi_squared).unwrap_or(point);
        }
        Ok(point)
    }

    fn with_best_guess(&self, mut point: Point, index: usize) -> Result<Point> {
        let start = point.coordinates[index];
        for (sign, steps) in [(1.0, LARGER_GUESSES), (-1.0, 1)] {
            for _ in 0..steps {
                let trial =
                    self.problem.attempt(point.moved(index, sign * libm::log(GUESS_FACTOR)), &point, self.monitor)?;
                match trial.map(|trial| self.aligned(trial)).transpose()? {
                    Some(trial) if self.has_better_shape(&trial, &point) => point = trial,
                    _ => break,
                }
            }
            if point.coordinates[index] != start {
                break;
            }
        }
        Ok(point)
    }

    /// The point at which a parameter has grown by the best factor on the curve, if the curve is in proportion to it.
    fn sized(&self, point: &Point, index: usize) -> Result<Option<Point>> {
        let by =
            libm::log(self.problem.samples.regress(&point.curve.values, true, self.problem.options.baseline).scale);
        if !by.is_finite() || by.abs() < NEAR_SIZE {
            return Ok(None);
        }
        let to_beat = point.chi_squared - PROPORTIONAL_GAIN * (point.chi_squared - self.misfit_of_shape(point));
        Ok(self.problem.attempt(point.moved(index, by), point, self.monitor)?.filter(|new| new.chi_squared < to_beat))
    }
}
