//! Alternates descents and scans until nothing lower is found, and says why if that is no minimum.

use super::levenberg_marquardt::{Descent, Iterations, Termination, Tolerances, descend};
use super::scan::{Scan, WEAK_EFFECT, rounds, scan, take_lowest};
use super::start::starting_position;
use crate::fit::jacobian::Jacobian;
use crate::fit::objective::{Objective, Position};
use crate::numbers::sum_of_squares;
use rayon::prelude::*;
use synapse_model::{Error, Monitor, Result};

/// The most times that several recordings are weighed anew after their scans.
const MAX_WEIGHINGS: usize = 8;
/// A parameter has no effect if a coordinate of 1 changes χ² by less than this many variances of a residual.
const NO_EFFECT: f64 = 1e-3;
/// The distances downhill, in coordinates, at which the limit that stopped a descent is sought.
const LIMIT_DISTANCES: [f64; 2] = [1e-4, 0.02];

/// The lowest point that the search found.
pub struct Minimum {
    pub position: Position,
    pub jacobian: Jacobian,
    pub iterations: u32,
    /// Why this is not a true minimum.
    pub failure: Option<String>,
}

/// It also finds the weights of several recordings.
pub fn minimize(objective: &mut Objective<'_>, limit: u32, monitor: Monitor<'_>) -> Result<Minimum> {
    let (mut iterations, mut weighings) = (Iterations { taken: 0, limit, monitor }, 0..MAX_WEIGHINGS);
    let mut position = iterations.during(|monitor| starting_position(objective, monitor))?;
    let best = loop {
        // New weights cost no solution, so they follow each step, and need no descent of their own.
        let mut descent = Descent::new(None);
        let end = loop {
            objective.reweigh(&mut position);
            if let Some(end) = descent.advance(objective, &mut position, &mut iterations)? {
                break end;
            }
        };
        let mut best = search(objective, position, end, &mut iterations)?;
        if weighings.next().is_none() || !objective.reweigh(&mut best.position) {
            break best;
        }
        position = best.position;
    };
    monitor.report(iterations.taken.into(), iterations.taken.into())?;
    Ok(Minimum { iterations: iterations.taken, ..best })
}

/// Goes on from the `end` of a descent, which has led to `start`.
fn search(
    objective: &Objective<'_>,
    start: Position,
    end: (Termination, Jacobian),
    iterations: &mut Iterations<'_>,
) -> Result<Minimum> {
    let (mut best, mut restarts) = descend_and_scan(objective, start, Some(end), iterations)?;
    // The other parameters may have made up for one on a plateau, so that moving it alone gains nothing.
    while let Some(restart) = restarts.pop().filter(|_| best.failure.is_some() && !iterations.are_spent()) {
        let (other, further) = descend_and_scan(objective, restart, None, iterations)?;
        if other.position.chi_squared
            < best.position.chi_squared - Tolerances::at(objective, &best.position).convergence
        {
            (best, restarts) = (other, further);
        }
    }
    Ok(best)
}

/// Goes down from `point` until no scan finds anything lower. Also gives, for each parameter that is then on a plateau,
/// a point at which it has left that. The first descent is skipped if its `end` is known.
fn descend_and_scan(
    objective: &Objective<'_>,
    mut point: Position,
    mut end: Option<(Termination, Jacobian)>,
    iterations: &mut Iterations<'_>,
) -> Result<(Minimum, Vec<Position>)> {
    let count = objective.unknowns.len();
    let (jacobian, failure, restarts) = loop {
        let (termination, jacobian) =
            end.take().map_or_else(|| descend(objective, &mut point, None, iterations), Ok)?;
        let spent =
            format!("it stopped after {} iterations; start nearer, or raise --max-iterations", iterations.taken);
        if termination == Termination::IterationLimit {
            break (jacobian, Some(spent), Vec::new());
        }
        let is_weak = |index: usize| {
            jacobian.columns[index].dot(&jacobian.columns[index]) < WEAK_EFFECT * objective.variance(&point)
        };
        let mut scans = iterations.during(|monitor| {
            let along = |index| scan(objective, &point, index, is_weak(index), monitor);
            (0..count).into_par_iter().map(along).collect::<Result<Vec<_>>>()
        })?;
        match take_lowest(objective, &point, &mut scans) {
            Some(_) if iterations.are_spent() => break (jacobian, Some(spent), Vec::new()),
            Some(lower) => (point, iterations.taken) = (lower, iterations.taken + 1),
            None => {
                let end = EndOfDescent { objective, point: &point, jacobian: &jacobian, scans: &scans };
                let failure = iterations.during(|monitor| end.failure(termination, monitor))?;
                let is_plateau = |sides: &[Scan; 2]| count > 1 && sides.iter().any(|side| side.rises == Some(false));
                let restarts = scans.into_iter().filter(is_plateau).flatten().filter_map(|side| side.restart);
                break (jacobian, failure, rounds(objective, &point, restarts));
            }
        }
    };
    Ok((Minimum { position: point, jacobian, iterations: iterations.taken, failure }, restarts))
}

/// A point below which neither a descent nor a scan has found anything.
struct EndOfDescent<'a> {
    objective: &'a Objective<'a>,
    point: &'a Position,
    jacobian: &'a Jacobian,
    scans: &'a [[Scan; 2]],
}

impl EndOfDescent<'_> {
    /// Why it is no minimum, if it is none.
    fn failure(&self, termination: Termination, monitor: Monitor<'_>) -> Result<Option<String>> {
        let indices = || 0..self.scans.len();
        if let Termination::AtBound(index) = termination {
            return Ok(Some(self.at_limit(index, self.limit(index, monitor)?)));
        }
        if let Some(failure) = indices().find_map(|index| self.one_sided_plateau(index)) {
            return Ok(Some(failure));
        }
        if indices().all(|index| self.has_no_effect(index) && self.rises(index) != [Some(true); 2]) {
            let failure = "the free numbers have no effect on the curve here; free others, or start from other values";
            return Ok(Some(failure.to_owned()));
        }
        if termination != Termination::Stalled {
            return Ok(None);
        }
        for index in indices() {
            if let Some(limit) = self.limit(index, monitor)? {
                return Ok(Some(self.at_limit(index, Some(limit))));
            }
        }
        Ok(Some("the search lost its way; start from other values, or lower --tolerance".to_owned()))
    }

    /// The error that the model or its solver gives just downhill along one parameter.
    fn limit(&self, index: usize, monitor: Monitor<'_>) -> Result<Option<Error>> {
        let downhill = -self.jacobian.columns[index].slope(self.point).signum();
        for distance in LIMIT_DISTANCES {
            let coordinates = self.point.moved(index, downhill * distance);
            let validity = self.objective.validate(&coordinates, self.point);
            match validity.and_then(|()| self.objective.evaluate(coordinates, &self.point.points, monitor)) {
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                Err(error) => return Ok(Some(error)),
                Ok(_) => {}
            }
        }
        Ok(None)
    }

    fn at_limit(&self, index: usize, limit: Option<Error>) -> String {
        let path = &self.objective.unknowns[index].name;
        let beyond = limit.map(|error| format!(". Just beyond it, {error}")).unwrap_or_default();
        format!("{path} stands at the edge of its valid range; fix it there and fit the rest{beyond}")
    }

    fn one_sided_plateau(&self, index: usize) -> Option<String> {
        let free = self.objective.free(index);
        let [Some(below), Some(above)] = self.rises(index) else { return None };
        let state = match (below, above) {
            (false, true) if free.is_logarithmic() => "ran off towards 0",
            (true, false) if free.is_logarithmic() => "ran off towards infinity",
            _ if below != above && self.has_no_effect(index) => "stands where it has no effect on the curve",
            _ => return None,
        };
        Some(format!("{} {state}; fix it, or start from other values", self.objective.unknowns[index].name))
    }

    fn rises(&self, index: usize) -> [Option<bool>; 2] {
        self.scans[index].each_ref().map(|side| side.rises)
    }

    fn has_no_effect(&self, index: usize) -> bool {
        let error = self.objective.derivative_precision() * self.point.curve_norm;
        self.jacobian.columns[index].of_fit.iter().map(|own| sum_of_squares(own)).sum::<f64>()
            <= (error * error).max(NO_EFFECT * self.objective.variance(self.point))
    }
}
