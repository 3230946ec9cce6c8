//! How well the data determine the fitted numbers.

use super::Estimate;
use super::model::Model;
use nalgebra::DMatrix;
use statrs::distribution::{ContinuousCDF, StudentsT};
use synapse_model::{Error, Monitor, Result};

/// Past this factor on its variance, the other parameters mimic a parameter's effect to 0.1 % or better.
const MIMICKED: f64 = 1e4;

pub(super) struct Uncertainty {
    pub estimates: Vec<Estimate>,
    pub correlations: Vec<Vec<f64>>,
    /// Of a weighted residual.
    pub variance: f64,
    verdicts: Vec<Verdict>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Determined,
    WithoutEffect,
    Entangled,
    Vague,
}

impl Uncertainty {
    pub fn new(model: &Model<'_>, logs: &[f64], curve: &[f64], monitor: Monitor<'_>) -> Result<Self> {
        let (mut estimates, effects) = effects(model, logs, curve, monitor)?;
        let freedom = (model.data.points() - estimates.len()) as f64;
        let variance = model.residuals(curve).iter().map(|residual| residual * residual).sum::<f64>() / freedom;
        let quantile = StudentsT::new(0.0, 1.0, freedom).map_or(f64::INFINITY, |law| law.inverse_cdf(0.975));

        // A numerical derivative is good to this share of the curve; less than that is no effect.
        let noise = model.precision().powf(2.0 / 3.0);
        let size = model.line(curve).scale.abs()
            * (0..curve.len()).map(|row| model.data.weight(row) * curve[row].powi(2)).sum::<f64>().sqrt();
        let norms: Vec<_> = effects.column_iter().map(|effect| effect.norm()).collect();
        let has_effect = |index: usize| norms[index] > if index < logs.len() { noise * size } else { 0.0 };
        let directions = DMatrix::from_fn(curve.len(), norms.len(), |row, index| {
            if has_effect(index) { effects[(row, index)] / norms[index] } else { 0.0 }
        });
        let floor = (10.0 * noise).powi(2).max(1e-12);
        let inflation = inverse_with_floor(directions.tr_mul(&directions), floor)?;

        let mut verdicts = Vec::new();
        for (index, estimate) in estimates.iter_mut().enumerate() {
            let factor = inflation[(index, index)];
            let error = (variance * factor).sqrt() / norms[index];
            let (value, margin, is_log) = (estimate.value, quantile * error, index < logs.len());
            if has_effect(index) && factor < 0.01 / floor {
                let ends = if is_log {
                    [value * (-margin).exp(), value * margin.exp()]
                } else {
                    [value - margin, value + margin]
                };
                estimate.standard_error =
                    Some(if is_log { error * value.abs() } else { error }).filter(|error| error.is_finite());
                estimate.interval = Some([ends[0].min(ends[1]), ends[0].max(ends[1])])
                    .filter(|ends| ends.iter().all(|end| end.is_finite()));
            }
            let is_vague = is_log && error > 0.5;
            verdicts.push(match () {
                () if !has_effect(index) => Verdict::WithoutEffect,
                () if factor > MIMICKED || estimate.standard_error.is_none() || is_vague && factor > 10.0 => {
                    Verdict::Entangled
                }
                () if is_vague => Verdict::Vague,
                () => Verdict::Determined,
            });
        }
        // A negative number grows in size as its logarithm grows.
        let sign = |index: usize| if index < logs.len() { estimates[index].value.signum() } else { 1.0 };
        let correlation = |one: usize, other: usize| {
            (sign(one) * sign(other) * inflation[(one, other)]
                / (inflation[(one, one)] * inflation[(other, other)]).sqrt())
            .clamp(-1.0, 1.0)
        };
        let correlations =
            (0..norms.len()).map(|one| (0..norms.len()).map(|other| correlation(one, other)).collect()).collect();
        Ok(Self { estimates, correlations, variance, verdicts })
    }

    /// A sentence for each way in which the data fail to determine the parameters.
    pub fn doubts(&self) -> Vec<String> {
        let indices = || 0..self.estimates.len();
        let is_entangled = |one: usize| self.verdicts[one] == Verdict::Entangled;
        let partners = |&one: &usize| {
            is_entangled(one) || indices().any(|other| is_entangled(other) && self.correlations[one][other].abs() > 0.9)
        };
        let group: Vec<_> = indices().filter(partners).map(|index| self.estimates[index].name.as_str()).collect();
        let mut doubts = Vec::new();
        if !group.is_empty() {
            let names =
                if group.len() == 1 { format!("{} and the other parameters", group[0]) } else { group.join(" and ") };
            doubts.push(format!(
                "the data cannot tell {names} apart: they trade off against each other, so fix one of them"
            ));
        }
        for (Estimate { name, .. }, verdict) in self.estimates.iter().zip(&self.verdicts) {
            match verdict {
                Verdict::WithoutEffect => doubts
                    .push(format!("the data cannot determine {name}: near this value it has no effect on the curve")),
                Verdict::Vague => {
                    doubts.push(format!("the data hardly determine {name}: its standard error is over half its value"))
                }
                Verdict::Determined | Verdict::Entangled => {}
            }
        }
        doubts
    }
}

/// The estimates without their errors, and the weighted derivative of the fitted curve by each.
fn effects(
    model: &Model<'_>,
    logs: &[f64],
    curve: &[f64],
    monitor: Monitor<'_>,
) -> Result<(Vec<Estimate>, DMatrix<f64>)> {
    let line = model.line(curve);
    let estimate =
        |name: &str, value, unit| Estimate { name: name.to_owned(), value, standard_error: None, interval: None, unit };
    let free = model.free.iter().enumerate();
    let mut estimates: Vec<_> = free
        .map(|(index, (parameter, _))| {
            estimate(parameter.path(), model.value(index, logs), parameter.dimension().unit())
        })
        .collect();
    let mut columns =
        monitor.during(1, 1, |monitor| model.derivatives(logs, curve, |logs| model.curve(logs, monitor)))?;
    columns.iter_mut().flatten().for_each(|derivative| *derivative *= line.scale);
    if model.options.scale {
        estimates.push(estimate("scale", line.scale, ""));
        columns.push(curve.to_vec());
    }
    if model.options.baseline {
        estimates.push(estimate("baseline", line.baseline, ""));
        columns.push(vec![1.0; curve.len()]);
    }
    Ok((
        estimates,
        DMatrix::from_fn(curve.len(), columns.len(), |row, index| model.data.weight(row).sqrt() * columns[index][row]),
    ))
}

/// The inverse of a symmetric matrix whose eigenvalues are first raised to `floor`.
fn inverse_with_floor(matrix: DMatrix<f64>, floor: f64) -> Result<DMatrix<f64>> {
    let failed = || Error::numerical("the standard errors of the fit cannot be computed", "free fewer numbers");
    let mut parts = matrix.try_symmetric_eigen(f64::EPSILON, 100_000).ok_or_else(failed)?;
    parts.eigenvalues.apply(|eigenvalue| *eigenvalue = eigenvalue.max(floor).recip());
    Some(parts.recompose()).filter(|inverse| inverse.iter().all(|cell| cell.is_finite())).ok_or_else(failed)
}

/// A warning if neighbouring residuals are alike, since the standard errors assume that they are independent.
pub(super) fn correlated_residuals(residuals: &[f64], data: &[f64], precision: f64) -> Option<String> {
    let squares = |cells: &[f64]| cells.iter().map(|cell| cell * cell).sum::<f64>();
    let likeness = residuals.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>() / squares(residuals);
    let is_significant =
        likeness > (3.0 / (residuals.len() as f64).sqrt()).max(0.3) && squares(residuals) > precision * squares(data);
    is_significant.then(|| {
        format!("neighbouring residuals are correlated ({likeness:.2}): the model misses a trend or the noise is filtered, so the standard errors are too small")
    })
}
