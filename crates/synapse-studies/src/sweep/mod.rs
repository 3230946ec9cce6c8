//! A grid over any fields of a scenario.

mod summary;
mod variation;

pub use variation::Variation;

use crate::transient::Transient;
use crate::{Method, SolveOptions, estimated_cpu_seconds, output_columns, solve, values};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use synapse_model::{Error, Monitor, Result, Scenario, Table, columns, limits};

/// What a sweep varies and reports.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The axes of the grid, as [`Variation::parse`] reads them. The last varies fastest.
    pub vary: Vec<String>,
    /// Gives each point's whole time course, in one long table, in place of its summary.
    pub curves: bool,
    /// As in [`SolveOptions`].
    pub tolerance: Option<f64>,
}

impl SweepOptions {
    /// Adds an axis, such as `walls=1e-5:1e-4:20:log`.
    pub fn vary(mut self, axis: impl Into<String>) -> Self {
        self.vary.push(axis.into());
        self
    }
}

/// Runs a whole sweep, in parallel. Each point has a row: the values varied, then the peak of `bound` with
/// its time, rise time and width, the decay rate and the final shares. What is undefined is left empty.
///
/// # Errors
/// As for [`Sweep::new`] and [`Sweep::run`].
pub fn sweep(scenario: &Scenario, options: &SweepOptions, monitor: Monitor<'_>) -> Result<Table> {
    let sweep = Sweep::new(scenario, options)?;
    sweep.table(&sweep.run(0..sweep.points(), monitor)?)
}

/// A sweep whose points are all valid, and which can run in parts.
#[derive(Clone, Debug)]
pub struct Sweep {
    base: Scenario,
    options: SweepOptions,
    variations: Vec<Variation>,
    points: u64,
    method: Method,
    cpu_seconds: f64,
    /// The columns that follow those of the variations.
    names: Vec<String>,
}

/// The results of neighbouring points of a [`Sweep`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SweepRows {
    start: u64,
    /// For each point, its cells row by row.
    points: Vec<Vec<Option<f64>>>,
}

impl SweepRows {
    /// The points that it holds.
    pub fn range(&self) -> Range<u64> {
        self.start..self.start.saturating_add(self.points.len() as u64)
    }

    /// Appends the points that follow.
    ///
    /// # Errors
    /// `next` does not start where this ends.
    pub fn merge(mut self, next: Self) -> Result<Self> {
        if next.start != self.range().end {
            let problem = format!("{:?} do not follow {:?}", next.range(), self.range());
            return Err(Error::invalid("the points", problem, "merge neighbouring parts, in order"));
        }
        self.points.extend(next.points);
        Ok(self)
    }
}

impl Sweep {
    /// The most points in a grid.
    pub const MOST_POINTS: u64 = 1_000_000;

    /// Lays out the grid and validates every point.
    ///
    /// # Errors
    /// An axis is malformed, doubled or without effect, the grid is too large, or a point is invalid.
    pub fn new(scenario: &Scenario, options: &SweepOptions) -> Result<Self> {
        let variations =
            options.vary.iter().map(|axis| Variation::parse(scenario, axis)).collect::<Result<Vec<_>>>()?;
        let fields: Vec<_> = variations.iter().flat_map(Variation::fields).collect();
        check_fields(&fields, options.curves)?;
        let points: f64 = variations.iter().map(|variation| variation.count() as f64).product();
        limits::check("--vary", "points", points, Self::MOST_POINTS as f64, "use a coarser grid")?;
        let listed = scenario.to_ron().len() as f64 * points;
        limits::check("--vary", "bytes of scenarios", listed, 2e9, "use fewer points, or shorter lists of times")?;

        let mut sweep = Self {
            base: scenario.clone(),
            options: options.clone(),
            variations: variations.clone(),
            points: points as u64,
            method: Method::Series,
            cpu_seconds: 0.0,
            names: Vec::new(),
        };
        let (mut rows, mut saturable) = (0.0, None);
        for index in 0..sweep.points {
            let point = sweep.scenario(index)?;
            point.validate().map_err(|error| sweep.at(index, error))?;
            rows += if options.curves { point.times.count() as f64 } else { 1.0 };
            sweep.add_names(&point);
            let cells = rows * (sweep.names.len() + variations.len()) as f64;
            limits::check(
                "--vary",
                "table cells or more",
                cells,
                limits::TABLE_CELLS as f64,
                "use fewer points or output times",
            )?;
            if Method::of(&point) == Method::MeanField {
                sweep.method = Method::MeanField;
                saturable = Some(point);
            }
        }
        let typical = saturable.as_ref().unwrap_or(scenario);
        // The search samples each release about fifty times.
        let search = 1e-4 * typical.release.pulses()?.len() as f64;
        sweep.cpu_seconds = points * (estimated_cpu_seconds(typical) + search);
        fields.iter().try_for_each(|field| values::check_influence(field, typical, options.curves))?;
        Ok(sweep)
    }

    /// The axes of the grid.
    pub fn variations(&self) -> &[Variation] {
        &self.variations
    }

    /// The number of points.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// The columns of the table that follow those of the variations.
    pub fn result_columns(&self) -> &[String] {
        &self.names
    }

    /// [`Method::MeanField`] if any point needs it.
    pub fn method(&self) -> Method {
        self.method
    }

    /// A rough guess at the time that all points take on one core.
    pub fn estimated_cpu_seconds(&self) -> f64 {
        self.cpu_seconds
    }

    /// Computes some of the points, in parallel.
    ///
    /// # Errors
    /// A point is out of range or cannot be solved, or `monitor` cancels.
    pub fn run(&self, points: Range<u64>, monitor: Monitor<'_>) -> Result<SweepRows> {
        if points.start > points.end || points.end > self.points {
            return Err(Error::invalid(
                "the points",
                format!("{points:?} are not in this sweep"),
                format!("stay within 0..{}", self.points),
            ));
        }
        let (start, total, done) = (points.start, points.end - points.start, AtomicU64::new(0));
        let cells = |index| {
            let cells = monitor.during(done.load(Ordering::Relaxed), total, |monitor| self.cells(index, monitor));
            monitor.report(done.fetch_add(1, Ordering::Relaxed) + 1, total)?;
            cells.map_err(|error| self.at(index, error))
        };
        Ok(SweepRows { start, points: points.into_par_iter().map(cells).collect::<Result<_>>()? })
    }

    /// The table of the whole sweep.
    ///
    /// # Errors
    /// `rows` are not all the points of this sweep.
    pub fn table(&self, rows: &SweepRows) -> Result<Table> {
        let width = self.names.len();
        if rows.range() != (0..self.points)
            || rows.points.iter().any(|cells| cells.is_empty() || cells.len() % width != 0)
        {
            let problem = format!("{:?} are not the {} points of this sweep", rows.range(), self.points);
            return Err(Error::invalid("the points", problem, "merge every part of one sweep"));
        }
        let mut table = Table::new();
        for (axis, variation) in self.variations.iter().enumerate() {
            let repeated =
                |(cells, index): (&Vec<_>, u64)| std::iter::repeat_n(self.level(index, axis), cells.len() / width);
            table.push(variation.path(), variation.column(rows.points.iter().zip(0..).flat_map(repeated)))?;
        }
        for (column, name) in self.names.iter().enumerate() {
            let cells = rows.points.iter().flat_map(|cells| cells[column..].iter().step_by(width));
            table.push(name, cells.copied().collect::<Vec<_>>())?;
        }
        Ok(table)
    }

    /// Adds the columns that this point is the first to have, each after its usual neighbour.
    fn add_names(&mut self, point: &Scenario) {
        let names = if self.options.curves {
            let outputs = output_columns(point).into_iter().filter(|name| !name.starts_with(&columns::state("")));
            std::iter::once(columns::TIME.to_owned()).chain(outputs).collect()
        } else {
            summary::names(point)
        };
        let mut place = 0;
        for name in names {
            match self.names.iter().position(|known| *known == name) {
                Some(found) => place = found,
                None => self.names.insert(place, name),
            }
            place += 1;
        }
    }

    fn level(&self, index: u64, axis: usize) -> usize {
        let stride: usize = self.variations[axis + 1..].iter().map(Variation::count).product();
        index as usize / stride % self.variations[axis].count()
    }

    /// The scenario at a point, counted from 0.
    ///
    /// # Errors
    /// None for a sweep that [`Sweep::new`] has returned.
    pub fn scenario(&self, index: u64) -> Result<Scenario> {
        let mut point = self.base.clone();
        for (axis, variation) in self.variations.iter().enumerate() {
            variation.apply(&mut point, self.level(index, axis))?;
        }
        Ok(point)
    }

    fn cells(&self, index: u64, monitor: Monitor<'_>) -> Result<Vec<Option<f64>>> {
        let point = self.scenario(index)?;
        if !self.options.curves {
            let transient = Transient::new(&point, self.options.tolerance, monitor)?;
            return Ok(self.names.iter().map(|name| summary::cell(&transient, name)).collect());
        }
        let table = solve(&point, &SolveOptions::with_tolerance(self.options.tolerance), monitor)?.table;
        let cell = |name: &String, row| {
            table.column(name).map_or((name == columns::DEGRADED).then_some(0.0), |values| values.get(row))
        };
        Ok((0..table.rows()).flat_map(|row| self.names.iter().map(move |name| cell(name, row))).collect())
    }

    /// The values at a point, as in `cleft.x = 0.02, walls = 1e-5`.
    pub fn describe(&self, index: u64) -> String {
        let levels =
            self.variations.iter().enumerate().map(|(axis, variation)| variation.describe(self.level(index, axis)));
        levels.collect::<Vec<_>>().join(", ")
    }

    /// Says at which point an error arose.
    fn at(&self, index: u64, error: Error) -> Error {
        let place = format!("at the point {}", self.describe(index));
        match error {
            Error::Invalid { field, problem, remedy, .. } => {
                Error::invalid(format!("{place}, {field}"), problem, remedy)
            }
            Error::Numerical { problem, remedy, .. } => Error::numerical(format!("{place}, {problem}"), remedy),
            other => other,
        }
    }
}

fn check_fields(fields: &[&str], curves: bool) -> Result<()> {
    if fields.is_empty() {
        return Err(Error::invalid("--vary", "is missing", "name a field and its values, as in cleft.x=0.01,0.02"));
    }
    let contains = |outer: &str, inner: &str| {
        inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let is_amount = |field: &str| matches!(field, "postsynapse.receptors.coverage" | "postsynapse.receptors.count");
    for (index, field) in fields.iter().enumerate() {
        if fields[..index].iter().any(|earlier| {
            contains(earlier, field) || contains(field, earlier) || is_amount(earlier) && is_amount(field)
        }) {
            return Err(Error::invalid(*field, "is varied twice", "keep it in one --vary"));
        }
        if !curves && (contains("times", field) || field.ends_with("conductance") || field.ends_with("driving_force")) {
            return Err(Error::invalid(
                *field,
                "does not change the summary of a point",
                "add --curves, or vary another field",
            ));
        }
    }
    Ok(())
}
