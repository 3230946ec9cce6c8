//! The derivatives of the residuals by finite differences. Each is computed on its own, so their values do not depend on
//! the number of threads.

use super::objective::{Objective, Position};
use crate::numbers::dot;
use rayon::prelude::*;
use synapse_model::{Monitor, Result};

/// A one-sided difference in time that is this many times the other has crossed a jump of the curve.
const JUMP_RATIO: f64 = 3.0;

/// The weighted derivatives by each unknown.
pub struct Jacobian {
    pub columns: Vec<Derivatives>,
}

/// The weighted derivatives by one coordinate, for each recording. They are empty where it does not act.
pub struct Derivatives {
    /// Of the fitted curve, under a fixed scale and baseline.
    pub of_fit: Vec<Vec<f64>>,
    /// Of the residuals, under the best scale and baseline.
    of_residuals: Vec<Vec<f64>>,
    /// Whether they are forward differences that [`Jacobian::refine`] makes central.
    is_rough: bool,
}

impl Derivatives {
    /// An entry of JᵀJ.
    pub fn dot(&self, other: &Self) -> f64 {
        self.of_residuals.iter().zip(&other.of_residuals).map(|(one, other)| dot(one, other)).sum()
    }

    /// Half the derivative of χ².
    pub fn slope(&self, position: &Position) -> f64 {
        self.of_residuals.iter().zip(&position.points).map(|(own, point)| dot(own, &point.residuals)).sum()
    }
}

impl Jacobian {
    /// By central differences, or by one-sided ones at the edge of the valid scenarios. If it `may_be_rough`, a mean field
    /// is solved on one side only, which is good to about 1 %. The derivatives by a `held` unknown are 0.
    pub fn new(
        objective: &Objective<'_>,
        position: &Position,
        held: Option<usize>,
        may_be_rough: bool,
        monitor: Monitor<'_>,
    ) -> Result<Self> {
        let column = |index: usize| {
            let difference = Difference::new(objective, position, index);
            if held == Some(index) {
                return Ok(difference.between(None, None));
            }
            if may_be_rough && objective.owner(index).model.start.fills_up() && !objective.free(index).is_time() {
                return Ok(match difference.side(1.0, monitor)? {
                    Some(above) => Derivatives { is_rough: true, ..difference.between(Some(above), None) },
                    None => difference.between(None, difference.side(-1.0, monitor)?),
                });
            }
            difference.central(monitor)
        };
        Ok(Self { columns: (0..objective.unknowns.len()).into_par_iter().map(column).collect::<Result<_>>()? })
    }

    pub fn is_rough(&self) -> bool {
        self.columns.iter().any(|column| column.is_rough)
    }

    /// A central difference is the mean of the forward and the backward one.
    pub fn refine(mut self, objective: &Objective<'_>, position: &Position, monitor: Monitor<'_>) -> Result<Self> {
        self.columns.par_iter_mut().enumerate().filter(|(_, own)| own.is_rough).try_for_each(|(index, own)| {
            let difference = Difference::new(objective, position, index);
            own.is_rough = false;
            if let Some(below) = difference.side(-1.0, monitor)? {
                let backward = difference.between(None, Some(below));
                let others = backward.of_fit.iter().chain(&backward.of_residuals).flatten();
                let cells = own.of_fit.iter_mut().chain(&mut own.of_residuals).flatten();
                cells.zip(others).for_each(|(cell, other)| *cell = cell.midpoint(*other));
            }
            Result::Ok(())
        })?;
        Ok(self)
    }
}

/// A finite difference along one unknown.
struct Difference<'a> {
    objective: &'a Objective<'a>,
    position: &'a Position,
    index: usize,
    step: f64,
}

impl<'a> Difference<'a> {
    fn new(objective: &'a Objective<'a>, position: &'a Position, index: usize) -> Self {
        // The cube root balances the errors of truncation and of the solver. The dense curve moves with its releases,
        // so the solver's error allows a shorter step in time.
        let step = if objective.free(index).is_time() { 0.1 } else { 1.0 } * libm::cbrt(objective.precision());
        Self { objective, position, index, step }
    }

    fn side(&self, sign: f64, monitor: Monitor<'_>) -> Result<Option<Position>> {
        self.objective.attempt(self.position.moved(self.index, sign * self.step), self.position, monitor)
    }

    fn central(&self, monitor: Monitor<'_>) -> Result<Derivatives> {
        let (above, below) = rayon::join(|| self.side(1.0, monitor), || self.side(-1.0, monitor));
        let (mut above, mut below) = (above?, below?);
        if let (true, Some(one), Some(other)) = (self.objective.free(self.index).is_time(), &above, &below) {
            let [up, down] = [one, other].map(|side| distance(side, self.position));
            (above, below) = (above.filter(|_| up <= JUMP_RATIO * down), below.filter(|_| down <= JUMP_RATIO * up));
        }
        Ok(self.between(above, below))
    }

    fn between(&self, above: Option<Position>, below: Option<Position>) -> Derivatives {
        let width = if above.is_some() && below.is_some() { 2.0 * self.step } else { self.step };
        let [above, below] = [&above, &below].map(|side| side.as_ref().unwrap_or(self.position));
        let difference = |above: &[f64], below: &[f64], factor: f64| -> Vec<f64> {
            above.iter().zip(below).map(|(above, below)| (above - below) * (factor / width)).collect()
        };
        let problems = &self.objective.problems;
        let (mut of_fit, mut of_residuals) = (vec![Vec::new(); problems.len()], vec![Vec::new(); problems.len()]);
        for number in self.objective.acted_on(self.index) {
            let ([above, below], terms) =
                ([above, below].map(|own| &own.points[number]), self.position.points[number].terms);
            of_fit[number] =
                problems[number].samples.weighted(difference(&above.curve.values, &below.curve.values, terms.scale));
            of_residuals[number] = difference(&above.residuals, &below.residuals, 1.0);
        }
        Derivatives { of_fit, of_residuals, is_rough: false }
    }
}

fn distance(one: &Position, other: &Position) -> f64 {
    let moved = (0..one.points.len()).filter(|&number| !one.shares_point(other, number));
    let pairs = moved.flat_map(|number| one.points[number].curve.values.iter().zip(&other.points[number].curve.values));
    pairs.map(|(one, other)| (one - other).powi(2)).sum::<f64>().sqrt()
}
