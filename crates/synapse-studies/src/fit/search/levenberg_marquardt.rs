//! The descent to the nearest minimum, by the Levenberg–Marquardt method with a trust region (Moré 1978).
//!
//! It ends by the reduction of χ² that is still predicted, and never by the length of a step.

use crate::fit::jacobian::Jacobian;
use crate::fit::objective::{Objective, Position};
use crate::numbers::{dot, symmetric};
use nalgebra::{DMatrix, DVector};
use synapse_model::{Error, Monitor, Result};

/// Few fits take more iterations than this, so progress counts them as still to come.
const USUAL_ITERATIONS: u32 = 10;
/// The largest trust radius. A factor of e² keeps the search off the distant plateaus.
const MAX_RADIUS: f64 = 2.0;
const MIN_RADIUS: f64 = 1e-10;
/// Gain ratios, of the actual reduction of χ² to the predicted one: a step is taken above the first, the trust region
/// shrinks below the second, and it grows from the third on.
const ACCEPTED_GAIN: f64 = 1e-3;
const POOR_GAIN: f64 = 0.25;
const GOOD_GAIN: f64 = 0.75;
/// A coordinate that cannot go this far downhill stands at a bound.
const BOUND_DISTANCE: f64 = 1e-5;
/// Forward differences serve while they predict this many times the reduction at which a fit has converged.
const ROUGH_REDUCTION: f64 = 10.0;
/// The halvings that bring a step to well within that distance of a bound.
const BOUND_BISECTIONS: i32 = 22;

/// Moving an estimate by k standard errors raises χ² by k² variances of a residual. These are a tenth of a standard
/// error, within which a fit has converged, and a thirtieth, within which two fits are the same.
const CONVERGED_VARIANCES: f64 = 0.01;
const EQUAL_VARIANCES: f64 = 1e-3;
/// A solver's precision is its typical error. One solution may be off by ten times that, and a mean field's tolerance
/// allows it a hundred times.
const LARGE_ERROR: f64 = 10.0;
const ALLOWED_ERROR: f64 = 100.0;
/// An error of length e in a random direction changes χ² with a standard deviation of 2eσ, where σ is that of a
/// residual. Two values of χ² are the same within this many such deviations.
const EQUAL_DEVIATIONS: f64 = 2.0;

/// The least changes of χ² that the search heeds at one point.
///
/// A change may be too small to matter against the noise, or it may be the solver's error. A curve that is off by the
/// vector e changes χ² = |r|² by |e|² + 2 e·r, so each threshold adds those two terms to its part for the noise.
pub struct Tolerances {
    /// The descent goes on while a larger reduction is predicted.
    descent: f64,
    /// Two values that differ by less are the same.
    pub equality: f64,
    /// A point from which no more can be gained is the minimum: a tenth of a standard error away, or as near as the
    /// solver's error lets one tell.
    pub convergence: f64,
    /// The same where every step has failed. It adds the whole error that the solver is allowed.
    stall: f64,
}

impl Tolerances {
    pub fn at(objective: &Objective<'_>, point: &Position) -> Self {
        let (variance, precision) = (objective.variance(point), objective.precision());
        let error = precision * point.curve_norm;
        let large_error = (LARGE_ERROR * error).powi(2);
        // At worst, the error points along the residuals.
        let convergence = CONVERGED_VARIANCES * variance + large_error + 2.0 * error * point.chi_squared.sqrt();
        Self {
            descent: (ALLOWED_ERROR * precision).min(EQUAL_VARIANCES) * variance + error * error,
            equality: EQUAL_VARIANCES * variance + large_error + EQUAL_DEVIATIONS * 2.0 * error * variance.sqrt(),
            convergence,
            stall: convergence + (ALLOWED_ERROR * error).powi(2),
        }
    }
}

/// Why a descent ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Termination {
    Converged,
    /// χ² falls further beyond the valid range of the free parameter with this index.
    AtBound(usize),
    /// The derivatives predict a reduction that no step finds.
    Stalled,
    IterationLimit,
}

/// The iterations taken and allowed, and where their progress is reported.
pub struct Iterations<'a> {
    pub taken: u32,
    pub limit: u32,
    pub monitor: Monitor<'a>,
}

impl Iterations<'_> {
    pub fn during<T>(&self, part: impl FnOnce(Monitor<'_>) -> Result<T>) -> Result<T> {
        let (done, total) = (self.taken.into(), self.limit.min(self.taken + USUAL_ITERATIONS).into());
        self.monitor.report(done, total)?;
        self.monitor.during(done, total, part)
    }

    pub fn are_spent(&self) -> bool {
        self.taken >= self.limit
    }
}

/// Moves `point` downhill, and gives the Jacobian where it ends. An unknown that is `held`, or at a bound, stays.
pub fn descend(
    objective: &Objective<'_>,
    point: &mut Position,
    held: Option<usize>,
    iterations: &mut Iterations<'_>,
) -> Result<(Termination, Jacobian)> {
    let mut descent = Descent::new(held);
    loop {
        if let Some(end) = descent.advance(objective, point, iterations)? {
            return Ok(end);
        }
    }
}

/// What a descent keeps from step to step. The weights of the recordings may change in between.
pub struct Descent {
    held: Option<usize>,
    radius: f64,
    holds_times: bool,
    is_far: bool,
}

impl Descent {
    pub fn new(held: Option<usize>) -> Self {
        Self { held, radius: 1.0, holds_times: false, is_far: true }
    }

    /// Takes one step, or else ends as [`descend`] does.
    pub fn advance(
        &mut self,
        objective: &Objective<'_>,
        point: &mut Position,
        iterations: &mut Iterations<'_>,
    ) -> Result<Option<(Termination, Jacobian)>> {
        let mut jacobian =
            iterations.during(|monitor| Jacobian::new(objective, point, self.held, self.is_far, monitor))?;
        let tolerances = Tolerances::at(objective, point);
        let least_effect = 3.0 * objective.derivative_precision() * point.curve_norm;
        let is_time = |index: usize| objective.free(index).is_time();
        loop {
            let gradient: Vec<_> = jacobian.columns.iter().map(|column| column.slope(point)).collect();
            let downhill = |index: usize| point.moved(index, -BOUND_DISTANCE * gradient[index].signum());
            let at_bound: Vec<_> =
                (0..gradient.len()).map(|index| objective.validate(&downhill(index), point).is_err()).collect();
            let normal = symmetric(gradient.len(), |one, other| jacobian.columns[one].dot(&jacobian.columns[other]));
            let quadratic = |moves: &dyn Fn(usize) -> bool| {
                QuadraticModel::new(&objective.places, &normal, &gradient, least_effect, moves)
            };
            let is_held = |index: usize| self.held == Some(index) || self.holds_times && is_time(index);
            let local = quadratic(&|index| !(at_bound[index] || is_held(index)))?;
            let reduction = local.reduction_within(1.0);

            let least = if jacobian.is_rough() { ROUGH_REDUCTION * tolerances.convergence } else { tolerances.descent };
            if reduction > least && !iterations.are_spent() {
                let step = |monitor: Monitor<'_>| take_step(objective, point, &local, &mut self.radius, least, monitor);
                if let Some(lower) = iterations.during(step)? {
                    (*point, iterations.taken) = (lower, iterations.taken + 1);
                    return Ok(None);
                }
                // χ² has a kink wherever a release passes a row, and its least value may lie in one.
                let may_be_kink = !self.holds_times && !jacobian.is_rough() && (0..gradient.len()).any(is_time);
                if reduction > tolerances.stall && may_be_kink {
                    (self.radius, self.holds_times) = (1.0, true);
                    continue;
                }
            }
            if jacobian.is_rough() {
                self.is_far = false;
                jacobian = iterations.during(|monitor| jacobian.refine(objective, point, monitor))?;
                continue;
            }
            if iterations.are_spent() && reduction > tolerances.convergence {
                return Ok(Some((Termination::IterationLimit, jacobian)));
            }
            for bound in (0..gradient.len()).filter(|&index| at_bound[index]) {
                let released = quadratic(&|index| index == bound || !at_bound[index])?;
                if released.reduction_within(1.0) > reduction + tolerances.convergence {
                    return Ok(Some((Termination::AtBound(bound), jacobian)));
                }
            }
            let termination = if reduction > tolerances.stall { Termination::Stalled } else { Termination::Converged };
            return Ok(Some((termination, jacobian)));
        }
    }
}

/// A point below this one, by ever shorter steps while they predict a reduction of more than `least`.
fn take_step(
    objective: &Objective<'_>,
    point: &Position,
    quadratic: &QuadraticModel<'_>,
    radius: &mut f64,
    least: f64,
    monitor: Monitor<'_>,
) -> Result<Option<Position>> {
    // A radius that an earlier step has left may be too short to predict anything.
    if quadratic.reduction_within(*radius) <= least {
        *radius = 1.0;
    }
    loop {
        let wanted = quadratic.step(*radius);
        if *radius < MIN_RADIUS || quadratic.reduction(&wanted) <= least {
            return Ok(None);
        }
        let step = within_bounds(objective, point, &wanted);
        let predicted = quadratic.reduction(&step);
        let trial = if predicted > 0.0 { objective.attempt(after(point, &step, 1.0), point, monitor)? } else { None };
        let gain_ratio = trial.as_ref().map_or(0.0, |trial| (point.chi_squared - trial.chi_squared) / predicted);
        *radius = match gain_ratio {
            ..POOR_GAIN => quadratic.length(&wanted) / 4.0,
            GOOD_GAIN.. => radius.max(3.0 * quadratic.length(&wanted)).min(MAX_RADIUS),
            _ => *radius,
        };
        if gain_ratio > ACCEPTED_GAIN {
            return Ok(trial);
        }
    }
}

/// The coordinates after a fraction of a step.
fn after(point: &Position, step: &DVector<f64>, fraction: f64) -> Vec<f64> {
    point.coordinates.iter().zip(step).map(|(coordinate, step)| coordinate + fraction * step).collect()
}

/// The step, cut at the edge of the valid scenarios: each parameter on its own, and then all together.
fn within_bounds(objective: &Objective<'_>, point: &Position, step: &DVector<f64>) -> DVector<f64> {
    let is_valid = |coordinates: Vec<f64>| objective.validate(&coordinates, point).is_ok();
    let valid_fraction = |coordinates: &dyn Fn(f64) -> Vec<f64>| {
        let bisect = |fraction: f64, power| {
            Some(fraction + 0.5f64.powi(power)).filter(|more| is_valid(coordinates(*more))).unwrap_or(fraction)
        };
        if is_valid(coordinates(1.0)) { 1.0 } else { (1..=BOUND_BISECTIONS).fold(0.0, bisect) }
    };
    if is_valid(after(point, step, 1.0)) {
        return step.clone();
    }
    let cut = step.map_with_location(|index, _, by| by * valid_fraction(&|fraction| point.moved(index, fraction * by)));
    valid_fraction(&|fraction| after(point, &cut, fraction)) * &cut
}

/// The Gauss–Newton approximation of χ² around a point, in the eigenvectors of JᵀJ.
struct QuadraticModel<'a> {
    /// Those that have an effect on the curve.
    axes: Vec<Axis>,
    dimensions: usize,
    /// The unknowns of each recording.
    places: &'a [Vec<usize>],
}

/// An eigenvector of JᵀJ, with half the first and second derivative of χ² along it.
struct Axis {
    direction: DVector<f64>,
    slope: f64,
    curvature: f64,
}

impl<'a> QuadraticModel<'a> {
    /// Only the parameters for which `moves` holds take part.
    fn new(
        places: &'a [Vec<usize>],
        normal: &DMatrix<f64>,
        gradient: &[f64],
        least_effect: f64,
        moves: &dyn Fn(usize) -> bool,
    ) -> Result<Self> {
        let dimensions = gradient.len();
        let product = |one: usize, other: usize| if moves(one) && moves(other) { normal[(one, other)] } else { 0.0 };
        let failed = || Error::numerical("the derivatives of the fit are not finite", "start from other values");
        let normal = Some(DMatrix::from_fn(dimensions, dimensions, product)).filter(|cells| cells.sum().is_finite());
        let eigen = normal.and_then(|cells| cells.try_symmetric_eigen(f64::EPSILON, 100_000)).ok_or_else(failed)?;
        let least = (least_effect * least_effect).max(1e-15 * eigen.eigenvalues.max());
        let axes = eigen.eigenvectors.column_iter().zip(&eigen.eigenvalues).filter(|(_, value)| **value > least);
        let axes = axes.map(|(direction, &curvature)| {
            let direction = direction.map_with_location(|index, _, cell| if moves(index) { cell } else { 0.0 });
            Axis { slope: dot(direction.as_slice(), gradient), direction, curvature }
        });
        Ok(Self { axes: axes.collect(), dimensions, places })
    }

    /// The furthest that a step moves any one recording, so that many recordings take as long strides as one.
    fn length(&self, step: &DVector<f64>) -> f64 {
        self.places.iter().map(|own| step.select_rows(own).norm()).fold(0.0, f64::max)
    }

    /// The best step that is no longer than `radius`. Its damping is found by bisection.
    fn step(&self, radius: f64) -> DVector<f64> {
        let damped = |damping: f64| {
            let along = |axis: &Axis| &axis.direction * (axis.slope / (axis.curvature + damping));
            self.axes.iter().fold(DVector::zeros(self.dimensions), |step, axis| step - along(axis))
        };
        if self.length(&damped(0.0)) <= radius {
            return damped(0.0);
        }
        let (mut low, mut high) = (0.0, self.axes.iter().map(|axis| axis.slope.abs()).sum::<f64>() / radius);
        for _ in 0..80 {
            let middle = (low + high) / 2.0;
            if self.length(&damped(middle)) > radius { low = middle } else { high = middle }
        }
        damped(high)
    }

    /// The predicted reduction of χ² by a step.
    fn reduction(&self, step: &DVector<f64>) -> f64 {
        let along = |axis: &Axis| {
            let length = axis.direction.dot(step);
            -length * (2.0 * axis.slope + axis.curvature * length)
        };
        self.axes.iter().map(along).sum()
    }

    fn reduction_within(&self, radius: f64) -> f64 {
        self.reduction(&self.step(radius))
    }
}
