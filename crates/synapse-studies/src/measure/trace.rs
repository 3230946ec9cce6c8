//! The samples of a recording, their noise, and ways to see through it.

use super::options::{MeasureOptions, NOISE_SPAN};
use super::words::duration;
use crate::Data;
use crate::numbers::{DEVIATIONS_PER_MAD, median, robust_spread};
use synapse_model::{Error, Result};

/// The span of a baseline and of the running median, in µs.
pub(super) const MILLISECOND: f64 = 1000.0;
/// Noise below this fraction of the signal is rounding.
const NEGLIGIBLE: f64 = 2e-4;

pub(super) struct Trace {
    /// Strictly ascending.
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    /// The running median, which keeps edges and drops brief artefacts. Without noise it is the values themselves.
    pub median: Vec<f64>,
    /// The standard deviation of a sample, or 0 for a computed curve.
    pub noise: f64,
    /// The usual time between two samples.
    pub interval: f64,
}

impl Trace {
    /// The rows up to the end of the window that are not excluded. Those that share a time are averaged.
    pub fn new(data: &Data, options: &MeasureOptions) -> Result<Self> {
        let is_sound = |cell: &f64| cell.abs() < 1e75;
        if data.times.len() != data.values.len() || !data.times.iter().chain(&data.values).all(is_sound) {
            return Err(Error::invalid("the data", "lack a finite time or value in some row", "correct or remove it"));
        }
        let mut rows: Vec<_> = data.times.iter().copied().zip(data.values.iter().copied()).collect();
        rows.sort_by(|one, other| one.0.total_cmp(&other.0));
        let span = rows.first().zip(rows.last()).map(|(first, last)| [first.0, last.0]);
        let [from, to] = options.window.unwrap_or([f64::NEG_INFINITY, f64::INFINITY]);
        let is_excluded = |time: &f64| options.exclude.iter().any(|[from, to]| (from..=to).contains(&time));
        rows.retain(|(time, _)| (from - NOISE_SPAN..=to).contains(time) && !is_excluded(time));
        let average = |alike: &[(f64, f64)]| (alike[0].0, mean(alike.iter().map(|row| row.1)));
        let (times, values): (Vec<_>, Vec<_>) = rows.chunk_by(|one, next| one.0 == next.0).map(average).unzip();
        let count = times.iter().filter(|time| **time >= from).count();
        if count < 3 {
            let span =
                span.map(|[first, last]| format!(", of those from {} to {}", duration(first, 7), duration(last, 7)));
            let problem = format!("have {count} samples to measure{}", span.unwrap_or_default());
            return Err(Error::invalid("the data", problem, "give three or more, and --window and --exclude a unit"));
        }
        let interval = median(times.windows(2).map(|pair| pair[1] - pair[0]).collect());
        let running = running_median(&values, (0.5 * MILLISECOND / interval).round().max(1.0) as usize);
        let [low, high] = running.iter().fold([running[0]; 2], |[low, high], own| [low.min(*own), high.max(*own)]);
        let noise = Some(roughness(&values, interval)).filter(|noise| *noise > NEGLIGIBLE * (high - low));
        let median = if noise.is_some() { running } else { values.clone() };
        Ok(Self { times, values, median, noise: noise.unwrap_or(0.0), interval })
    }

    /// The first row at or after a time. One that was computed from a sample interval may miss it by its rounding.
    pub fn row(&self, time: f64) -> usize {
        self.times.partition_point(|own| *own < time - 1e-6 * self.interval)
    }

    /// Allows for slow noise too, which only the quiet time before the first stimulus shows.
    pub fn include_noise_before(&mut self, time: f64) {
        let quiet = &self.values[self.row(time - NOISE_SPAN)..self.row(time)];
        if self.noise > 0.0 && quiet.len() >= 10 {
            self.noise = self.noise.max(robust_spread(quiet).1);
        }
    }

    /// The mean of the millisecond before `time`, or of the last one with any samples, and the row at which the
    /// stimulus shows. That is earlier than `time` if its artefact is, which then stays out of the mean.
    pub fn baseline(&self, time: f64) -> Option<(f64, usize)> {
        let end = self.row(time);
        let start = Some(self.row(time - MILLISECOND)).filter(|start| *start < end);
        let start = start.unwrap_or(self.row(self.times[end.checked_sub(1)?] - MILLISECOND));
        let (centre, spread) = robust_spread(&self.values[start..end]);
        let is_outlier =
            |row: &usize| self.noise > 0.0 && (self.values[*row] - centre).abs() > 6.0 * spread.max(self.noise);
        let onset = (start.midpoint(end)..end).find(is_outlier).unwrap_or(end);
        let kept = (start..end).filter(|row| !is_outlier(row));
        Some((mean(kept.map(|row| self.values[row])), onset))
    }

    /// The median of the samples in a span of time, if it has any.
    pub fn level(&self, from: f64, to: f64) -> Option<f64> {
        let values = self.values.get(self.row(from)..self.row(to))?;
        (!values.is_empty()).then(|| median(values.to_vec()))
    }

    /// The mean of the samples from `start` that stay within the noise of the first, for at most a millisecond.
    pub fn first_level(&self, start: usize) -> f64 {
        let first = &self.values[start..self.row(self.times[start] + MILLISECOND).max(start + 1)];
        mean(first.iter().copied().take_while(|value| (value - first[0]).abs() <= 3.0 * self.noise))
    }
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// Over `reach` rows to either side, or as many as there are. In very dense data, neighbouring rows share theirs.
fn running_median(values: &[f64], reach: usize) -> Vec<f64> {
    let stride = reach.min(values.len()) / 20 + 1;
    let around = |row: usize| {
        let reach = reach.min(row).min(values.len() - 1 - row);
        std::iter::repeat_n(median(values[row - reach..=row + reach].to_vec()), stride)
    };
    (0..values.len()).step_by(stride).flat_map(around).take(values.len()).collect()
}

/// The noise that fourth differences show, which a smooth response hardly has. They span 0.1 ms a step where the
/// data allow, since an amplifier's filter makes closer samples alike.
fn roughness(values: &[f64], interval: f64) -> f64 {
    let step = ((0.1 * MILLISECOND / interval) as usize).min(values.len() / 200).max(1);
    let difference = |row: usize| {
        let terms = [1.0, -4.0, 6.0, -4.0, 1.0].iter().zip(values[row..].iter().step_by(step));
        terms.map(|(weight, value)| weight * value).sum::<f64>().abs()
    };
    let differences: Vec<_> = (0..values.len().saturating_sub(4 * step)).map(difference).collect();
    // A handful of rows cannot tell noise from the response. The squares of the weights add up to 70.
    if differences.len() < 20 { 0.0 } else { DEVIATIONS_PER_MAD * median(differences) / 70f64.sqrt() }
}
