//! One pass from time 0 to the last output, on one mesh, with steps that follow the local error.

use crate::limits::STEPS_PER_RELEASE;
use crate::problem::Problem;
use crate::readings::{self, BOUND, Column, FREE};
use crate::rosenbrock::{Step, interpolate};
use crate::system::{System, Unknowns};
use ndarray::{Array1, Array2, azip};
use synapse_model::{Monitor, Result};

/// The units in which a pass reports its progress.
pub(crate) const PROGRESS: u64 = 1 << 20;

/// What the parts of a pass cost, in updates.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    pub step: u64,
    pub iteration: u64,
}

pub(crate) struct Pass<'a> {
    pub problem: &'a Problem,
    pub system: &'a System<'a>,
    pub columns: &'a [Column],
    /// The size against which each column's error is measured.
    pub scales: &'a [f64],
    /// The relative error allowed in one step.
    pub tolerance: f64,
    pub prices: Prices,
    /// The updates that it may spend.
    pub budget: u64,
    pub monitor: Monitor<'a>,
}

pub(crate) struct Course {
    /// A row for each column, with its value at each output time. `None` if it ran into a limit.
    pub values: Option<Array2<f64>>,
    pub steps: u64,
}

/// A pass under way.
struct Integration<'a> {
    pass: &'a Pass<'a>,
    unknowns: Unknowns,
    readings: Array1<f64>,
    step: Step,
    /// The length to try for the first step after a release.
    opening: f64,
    values: Array2<f64>,
    /// The next output time to fill.
    row: usize,
    steps: u64,
}

impl Pass<'_> {
    pub fn run(&self) -> Result<Course> {
        let Self { problem, system, .. } = *self;
        let unknowns = system.at_rest();
        let mut integration = Integration {
            pass: self,
            readings: self.read(&unknowns),
            step: Step::new(&unknowns),
            unknowns,
            opening: 100.0 / system.bulk.rates.fold(0.0, |fastest, &rate| rate.max(fastest)),
            values: Array2::zeros((self.columns.len(), problem.times.len())),
            row: 0,
            steps: 0,
        };
        let releases = problem.pulses.iter().map(|pulse| (pulse.time, pulse.molecules));
        let mut now = 0.0;
        if problem.pulses.first().is_none_or(|first| first.time > 0.0) {
            integration.arrive(now, 0.0);
        }
        for (time, molecules) in releases.chain([(problem.times[problem.times.len() - 1], 0.0)]) {
            if !integration.advance(now, time)? {
                return Ok(Course { values: None, steps: integration.steps });
            }
            integration.arrive(time, molecules);
            now = time;
        }
        Ok(Course { values: Some(integration.values), steps: integration.steps })
    }

    /// The updates spent, after so many steps.
    pub fn spent(&self, steps: u64) -> u64 {
        steps * self.prices.step + self.system.iterations.get() * self.prices.iteration
    }

    fn read(&self, unknowns: &Unknowns) -> Array1<f64> {
        readings::read(self.problem, self.system, unknowns)
    }

    /// The error of a step over what is allowed. `wait` is the time from its end to the next output.
    fn excess(&self, step: &Step, readings: &Array1<f64>, wait: f64) -> f64 {
        let (bulk, error) = (&self.system.bulk, step.error());
        let size = |index: usize| self.scales[index].max(readings[self.columns[index].reading].abs());
        let errors = self.read(error);
        let in_columns = self.columns.iter().enumerate().map(|(index, column)| errors[column.reading] / size(index));

        // Errors that cancel in the totals still count, but those of fast modes fade before anyone looks.
        let (mut wrong, mut whole) = (0.0, (0.01 * self.scales[FREE]).powi(2) / self.problem.volume_reached());
        azip!((&error in &error.amplitudes, &amplitude in &step.end.amplitudes, &rate in &bulk.rates) {
            let lasting = 1.0 / (1.0 + rate * wait);
            wrong += (lasting * error).powi(2);
            whole += (lasting * amplitude).powi(2);
        });
        let misplaced = self.system.membrane.held(error.shares.mapv(f64::abs).view()).dot(&bulk.areas);

        let shares = in_columns.chain([(wrong / whole).sqrt(), misplaced / size(BOUND)]);
        shares.map(|share| if share.is_nan() { f64::INFINITY } else { share.abs() }).fold(0.0, f64::max)
            / self.tolerance
    }
}

impl Integration<'_> {
    /// Integrates between two releases and fills the outputs before `to`. Returns whether it kept to the limits.
    fn advance(&mut self, from: f64, to: f64) -> Result<bool> {
        let Pass { problem, system, tolerance, monitor, .. } = *self.pass;
        // Time counts from the release, so that short steps survive late in a train.
        let (mut elapsed, duration) = (0.0, to - from);
        let next_output = |row: usize| problem.times.get(row).map_or(f64::INFINITY, |time| time - from);
        // The first step jumps over the fastest modes, so nothing can be interpolated within it.
        let mut length = self.opening.min(next_output(self.row));
        let step_limit = self.steps + STEPS_PER_RELEASE;
        let mut most_growth = 6.0;
        while elapsed < duration {
            if self.steps >= step_limit || self.pass.spent(self.steps) >= self.pass.budget {
                return Ok(false);
            }
            self.steps += 1;
            let end = if elapsed + 1.05 * length >= duration { duration } else { elapsed + length };
            length = end - elapsed;
            let done = (PROGRESS as f64 * (from + elapsed) / problem.times[problem.times.len() - 1]) as u64;
            let is_solved = monitor.during(done, PROGRESS, |monitor| {
                self.step.attempt(system, &self.unknowns, length, 0.03 * tolerance, monitor)
            })?;
            let readings = self.pass.read(&self.step.end);
            let wait = (next_output(self.row) - end).max(0.0);
            let excess = if is_solved { self.pass.excess(&self.step, &readings, wait) } else { f64::INFINITY };
            let proposal = length * (0.85 / excess.sqrt().sqrt()).clamp(0.2, most_growth);
            most_growth = if excess <= 1.0 { 6.0 } else { 1.0 };
            if excess <= 1.0 {
                if elapsed == 0.0 {
                    self.opening = proposal;
                }
                let is_within = |time: &&f64| **time < to && **time - from <= end;
                let count = problem.times[self.row..].iter().take_while(is_within).count();
                self.interpolate(count, &readings, |time| (time - from - elapsed) / length);
                std::mem::swap(&mut self.unknowns, &mut self.step.end);
                (self.readings, elapsed) = (readings, end);
            }
            length = proposal;
        }
        Ok(true)
    }

    /// Fills the next `count` outputs from the step that ends with the readings `end`.
    fn interpolate(&mut self, count: usize, end: &Array1<f64>, share_of_step: impl Fn(f64) -> f64) {
        if count == 0 {
            return;
        }
        let bends = self.step.bends(|increment| self.pass.read(increment));
        for (mut values, &Column { reading, .. }) in self.values.rows_mut().into_iter().zip(self.pass.columns) {
            let (ends, bends) = ([self.readings[reading], end[reading]], [bends[0][reading], bends[1][reading]]);
            for row in self.row..self.row + count {
                values[row] = interpolate(ends, bends, share_of_step(self.pass.problem.times[row]));
            }
        }
        self.row += count;
    }

    /// Releases `molecules`, and fills the outputs at that instant.
    fn arrive(&mut self, time: f64, molecules: f64) {
        let Pass { problem, system, columns, .. } = *self.pass;
        if molecules > 0.0 {
            readings::add_release(problem, &mut self.readings, molecules);
        }
        while problem.times.get(self.row) == Some(&time) {
            for (value, column) in self.values.column_mut(self.row).into_iter().zip(columns) {
                *value = self.readings[column.reading];
            }
            self.row += 1;
        }
        system.release(&mut self.unknowns, molecules);
        self.readings = self.pass.read(&self.unknowns);
    }
}
