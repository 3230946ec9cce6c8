//! The model's curve at the times of the data, as a function of the free numbers.

use super::{Data, FitOptions};
use crate::{Method, SolveOptions, output_columns, solve, values};
use rayon::prelude::*;
use synapse_model::{Error, Monitor, Number, Parameter, Result, Scenario, Times, columns, suggest};

/// The free numbers are `logs`: the logarithms of their ratios to their starting values.
pub(super) struct Model<'a> {
    /// In order of time.
    pub data: Data,
    pub options: &'a FitOptions,
    pub free: Vec<(Parameter, f64)>,
    start: &'a Scenario,
    /// The start, set to report at the times of the data.
    sampled: Scenario,
    /// The number of data rows before time 0.
    at_rest: usize,
}

/// The scale and baseline that take the model's curve to the data.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub scale: f64,
    pub baseline: f64,
}

impl Line {
    pub fn at(self, value: f64) -> f64 {
        self.scale * value + self.baseline
    }
}

impl<'a> Model<'a> {
    pub fn new(start: &'a Scenario, data: &Data, options: &'a FitOptions) -> Result<Self> {
        start.validate()?;
        let outputs = output_columns(start);
        if !outputs.contains(&data.column) {
            let remedy = suggest(&data.column, outputs.iter().map(String::as_str));
            return Err(Error::invalid(
                "--column",
                format!("is `{}`, which is not an output of this scenario", data.column),
                remedy,
            ));
        }
        let reports_probe = data.column == columns::CONCENTRATION;
        let free = free_numbers(start, options, reports_probe)?;

        let mut order: Vec<_> = (0..data.times.len()).collect();
        order.sort_by(|&one, &other| data.times[one].total_cmp(&data.times[other]));
        let sorted = |cells: &Vec<f64>| order.iter().map(|&row| cells[row]).collect();
        let data = Data {
            column: data.column.clone(),
            times: sorted(&data.times),
            values: sorted(&data.values),
            weights: data.weights.as_ref().map(sorted),
        };
        let at_rest = data.times.partition_point(|time| *time < 0.0);
        if data.times.last().is_none_or(|last| *last <= 0.0) {
            return Err(Error::invalid("the data", "have no time after 0", "count time from the release"));
        }
        let mut sampled = start.clone();
        // A computed grid may miss 0 by a rounding error, which is no valid output time.
        sampled.times =
            Times::At(data.times[at_rest..].iter().map(|&time| if time < 1e-12 { 0.0 } else { time }).collect());
        sampled.probe = start.probe.filter(|_| reports_probe);
        Ok(Self { data, options, free, start, sampled, at_rest })
    }

    /// The relative error of a curve that is typical of its method, far below its guarantee.
    pub fn precision(&self) -> f64 {
        match Method::of(self.start) {
            Method::Series => 1e-3 * self.options.tolerance.unwrap_or(1e-9).max(1e-9),
            Method::MeanField => 1e-2 * self.options.tolerance.unwrap_or(1e-3),
        }
    }

    pub fn value(&self, index: usize, logs: &[f64]) -> f64 {
        self.free[index].1 * libm::exp(logs[index])
    }

    pub fn fitted_scenario(&self, logs: &[f64]) -> Result<Scenario> {
        let mut scenario = self.start.clone();
        for (index, (parameter, _)) in self.free.iter().enumerate() {
            let value = self.value(index, logs);
            parameter.set(&mut scenario, if parameter.is_count() { value.round().max(1.0) } else { value })?;
        }
        Ok(scenario)
    }

    pub fn curve(&self, logs: &[f64], monitor: Monitor<'_>) -> Result<Vec<f64>> {
        let (mut scenario, mut factor) = (self.sampled.clone(), 1.0);
        for (index, (parameter, _)) in self.free.iter().enumerate() {
            // The only count that can be free is N, to which a linear synapse is proportional.
            if parameter.is_count() {
                factor = libm::exp(logs[index]);
            } else {
                parameter.set(&mut scenario, self.value(index, logs))?;
            }
        }
        let states = self.data.column.starts_with(&columns::state(""));
        let options = SolveOptions { states, ..SolveOptions::with_tolerance(self.options.tolerance) };
        let table = solve(&scenario, &options, monitor)?.table;
        let starts_full = scenario
            .postsynapse
            .scheme()
            .is_some_and(|scheme| columns::state(&scheme.states[0].name) == self.data.column);
        let all_discs = scenario.discs().filter(|_| starts_full).map_or(0.0, |discs| discs.count as f64);
        let after = table.numbers(&self.data.column)?.iter().map(|value| factor * value);
        Ok(std::iter::repeat_n(all_discs, self.at_rest).chain(after).collect())
    }

    /// The derivative of `function` by each of `logs`: central, or one-sided at the edge of the valid scenarios.
    pub fn derivatives(
        &self,
        logs: &[f64],
        here: &[f64],
        function: impl Fn(&[f64]) -> Result<Vec<f64>> + Sync,
    ) -> Result<Vec<Vec<f64>>> {
        let step = self.precision().cbrt();
        let shifted = |side: usize| {
            let (mut logs, shift) = (logs.to_vec(), [step, -step][side % 2]);
            logs[side / 2] += shift;
            match function(&logs) {
                Ok(values) => Ok((shift, values)),
                Err(Error::Cancelled) => Err(Error::Cancelled),
                Err(_) => Ok((0.0, here.to_vec())),
            }
        };
        let sides = (0..2 * logs.len()).into_par_iter().map(shifted).collect::<Result<Vec<_>>>()?;
        let difference = |pair: &[(f64, Vec<f64>)]| {
            let width = (pair[0].0 - pair[1].0).max(step);
            pair[0].1.iter().zip(&pair[1].1).map(|(above, below)| (above - below) / width).collect()
        };
        Ok(sides.chunks(2).map(difference).collect())
    }

    /// The best scale and baseline for a curve. They enter linearly, so they need no search and no starting sign.
    pub fn line(&self, curve: &[f64]) -> Line {
        let sum =
            |term: &dyn Fn(usize) -> f64| (0..curve.len()).map(|row| self.data.weight(row) * term(row)).sum::<f64>();
        let mean = |cells: &[f64]| if self.options.baseline { sum(&|row| cells[row]) / sum(&|_| 1.0) } else { 0.0 };
        let (model_mean, data_mean) = (mean(curve), mean(&self.data.values));
        let slope = || {
            sum(&|row| (curve[row] - model_mean) * (self.data.values[row] - data_mean))
                / sum(&|row| (curve[row] - model_mean).powi(2))
        };
        let scale = self.options.scale.then(slope).filter(|scale| scale.abs() < 1e100).unwrap_or(1.0);
        Line { scale, baseline: data_mean - scale * model_mean }
    }

    /// The weighted residuals of a curve under its best scale and baseline.
    pub fn residuals(&self, curve: &[f64]) -> Vec<f64> {
        let line = self.line(curve);
        (0..curve.len())
            .map(|row| self.data.weight(row).sqrt() * (line.at(curve[row]) - self.data.values[row]))
            .collect()
    }
}

fn free_numbers(start: &Scenario, options: &FitOptions, reports_probe: bool) -> Result<Vec<(Parameter, f64)>> {
    if options.free.is_empty() {
        return Err(Error::invalid("--free", "names nothing to fit", "give a path, such as postsynapse.binding"));
    }
    let mut free: Vec<(Parameter, f64)> = Vec::new();
    for path in &options.free {
        let parameter = Parameter::new(start, path)?;
        let value = parameter.get(start)?;
        for field in parameter.fields() {
            values::check_influence(field, start, reports_probe)?;
            if free.iter().any(|(earlier, _)| earlier.fields().contains(field)) {
                return Err(Error::invalid(field, "is free twice", "name it once"));
            }
            if field.starts_with("times")
                || field.ends_with("coverage")
                || parameter.is_count() && (field != "release.molecules" || Method::of(start) != Method::Series)
            {
                return Err(Error::invalid(
                    field,
                    "cannot be fitted, since the curve does not follow it smoothly",
                    "try several values with --set, or free the scale",
                ));
            }
        }
        if value == 0.0 || !value.is_finite() {
            let remedy = format!("give it a finite start other than 0, with --set {path}=VALUE");
            return Err(Error::invalid(
                path,
                format!("starts at {}, from where no factor can move it", Number(value)),
                remedy,
            ));
        }
        free.push((parameter, value));
    }
    Ok(free)
}
