//! The rows that a fit uses, and the linear part of their least squares.

use super::recording::Data;
use super::stacked_sweeps;
use crate::fit::options::{FitOptions, span_in_words};
use crate::numbers::sum_of_squares;
use synapse_model::{Error, Result, limits};

/// Past this scale, squares of the scaled curve could overflow.
const MAX_SCALE: f64 = 1e100;

/// The rows of a recording that lie in the window and are not excluded, in order of time.
pub struct Samples {
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    weights: Option<Vec<f64>>,
    /// A factor on all weights, which sets this recording against others.
    pub common_weight: f64,
    /// As [`Data::groups`].
    pub groups: Vec<(usize, Vec<f64>)>,
    /// The sweep of each row if the sweeps came one below the other, and otherwise empty.
    pub sweep_of_row: Vec<usize>,
}

/// The scale and the baseline that take the model's curve to the data.
#[derive(Clone, Copy)]
pub struct LinearTerms {
    pub scale: f64,
    pub baseline: f64,
}

impl LinearTerms {
    pub fn apply(self, value: f64) -> f64 {
        self.scale * value + self.baseline
    }
}

impl Samples {
    pub fn select(data: &Data, options: &FitOptions) -> Result<Self> {
        data.validate()?;
        let mut rows = data.order();
        if let Some((&first, &last)) = rows.first().zip(rows.last()) {
            check_spans([data.times[first], data.times[last]], options)?;
        }
        rows.retain(|&row| options.includes(data.times[row]));
        let remedy = "choose a --window, or average neighbouring rows";
        limits::check("the data", "rows", rows.len() as f64, limits::OUTPUT_TIMES as f64, remedy)?;
        let sweeps = stacked_sweeps::sweep_of_row(&data.times);
        let sweep_of_row = rows.iter().filter_map(|&row| sweeps.get(row).copied()).collect();
        let Data { times, values, weights, groups, .. } = data.rows(&rows);
        let samples = Self { times, values, weights, common_weight: 1.0, groups, sweep_of_row };
        if samples.points() <= options.unknowns() {
            let place = if options.spans().next().is_some() { " left by --window and --exclude" } else { "" };
            let problem = format!("have {} points{place} for {} unknowns", samples.points(), options.unknowns());
            return Err(Error::invalid("the data", problem, "give more points than unknowns"));
        }
        Ok(samples)
    }

    pub fn weight(&self, row: usize) -> f64 {
        self.common_weight * self.weights.as_ref().map_or(1.0, |weights| weights[row])
    }

    /// The rows whose weight is above 0.
    pub fn counted_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.times.len()).filter(|&row| self.weight(row) > 0.0)
    }

    /// The number of rows whose weight is above 0.
    pub fn points(&self) -> usize {
        self.counted_rows().count()
    }

    /// The first and the last time.
    pub fn span(&self) -> [f64; 2] {
        [self.times[0], self.times[self.times.len() - 1]]
    }

    /// The time from the first row to the last.
    pub fn duration(&self) -> f64 {
        self.times[self.times.len() - 1] - self.times[0]
    }

    /// The weighted mean of a number for each row.
    pub fn mean(&self, cells: &[f64]) -> f64 {
        let weighted = cells.iter().enumerate().map(|(row, cell)| (self.weight(row), self.weight(row) * cell));
        let (total, sum) = weighted.fold((0.0, 0.0), |(total, sum), (weight, cell)| (total + weight, sum + cell));
        sum / total
    }

    /// The best scale and baseline for a curve, by linear regression. Solving for them at each step of the search is
    /// variable projection (Golub and Pereyra 1973), which needs no starting value or sign. A flat curve has scale 0.
    pub fn regress(&self, curve: &[f64], has_scale: bool, has_baseline: bool) -> LinearTerms {
        let [model_mean, data_mean] = if has_baseline { [self.mean(curve), self.mean(&self.values)] } else { [0.0; 2] };
        let mut scale = 1.0;
        if has_scale {
            let (mut covariance, mut variance) = (0.0, 0.0);
            for (row, (model, value)) in curve.iter().zip(&self.values).enumerate() {
                let weighted = self.weight(row) * (model - model_mean);
                covariance += weighted * (value - data_mean);
                variance += weighted * (model - model_mean);
            }
            // The mean of a constant may differ from it by rounding, which is no variance.
            let is_flat = has_baseline && curve.iter().all(|value| *value == curve[0]);
            scale = Some(covariance / variance).filter(|scale| !is_flat && scale.abs() < MAX_SCALE).unwrap_or(0.0);
        }
        LinearTerms { scale, baseline: data_mean - scale * model_mean }
    }

    /// The weighted excess of a curve over the data.
    pub fn residuals(&self, curve: &[f64], terms: LinearTerms) -> Vec<f64> {
        self.weighted(curve.iter().zip(&self.values).map(|(model, value)| terms.apply(*model) - value).collect())
    }

    /// χ² of a curve whose scale is free.
    pub fn chi_squared_of_shape(&self, curve: &[f64], has_baseline: bool) -> f64 {
        sum_of_squares(&self.residuals(curve, self.regress(curve, true, has_baseline)))
    }

    /// A number for each row, times the root of its weight.
    pub fn weighted(&self, mut cells: Vec<f64>) -> Vec<f64> {
        cells.iter_mut().enumerate().for_each(|(row, cell)| *cell *= self.weight(row).sqrt());
        cells
    }

    /// The sums of the weights and of the weighted values less `level`, in bins of `width` from the first time on.
    pub fn binned(&self, width: f64, level: f64) -> [Vec<f64>; 2] {
        let bins = (self.duration() / width) as usize + 1;
        let (mut weights, mut sums) = (vec![0.0; bins], vec![0.0; bins]);
        for (row, (time, value)) in self.times.iter().zip(&self.values).enumerate() {
            let bin = ((time - self.times[0]) / width) as usize;
            weights[bin] += self.weight(row);
            sums[bin] += self.weight(row) * (value - level);
        }
        [weights, sums]
    }

    /// A warning where the rows look like sweeps, in an order that does not tell them apart.
    pub fn mixed_sweeps_warning(&self) -> Option<String> {
        let is_same = |one: &f64, next: &f64| next - one <= 1e-9 * self.duration() + 4.0 * f64::EPSILON * next.abs();
        (self.sweep_of_row.is_empty() && self.times.len() > 2 * self.times.chunk_by(is_same).count()).then(|| {
            "rows share their times, but are no sweeps of like length one below the other, so the standard errors leave \
             out the scatter of sweeps; if they are sweeps, sort the rows by sweep and then by time, and leave out short ones"
                .to_owned()
        })
    }
}

/// Refuses a window, or without one an excluded span, that lies outside the data.
fn check_spans([first, last]: [f64; 2], options: &FitOptions) -> Result<()> {
    let checked = if options.window.is_some() { 1 } else { options.exclude.len() };
    match options.spans().take(checked).find(|(_, [from, to])| *to < first || *from > last) {
        None => Ok(()),
        Some((flag, span)) => {
            let problem = format!("is {}, and the data span {}", span_in_words(span), span_in_words([first, last]));
            Err(Error::invalid(flag, problem, "give times among the data, with their unit"))
        }
    }
}
