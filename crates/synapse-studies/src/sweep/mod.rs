//! A grid over any fields of a scenario.

mod axes;
mod options;
mod rows;
mod run;
mod summary;
mod variation;

pub use options::SweepOptions;
pub use rows::SweepRows;
pub use variation::Variation;

use crate::solve::all_pulses;
use crate::transient::stimuli;
use crate::{Method, estimated_cpu_seconds, output_columns};
use std::collections::BTreeMap;
use summary::Measure;
use synapse_model::units::{Dimension, MILLIMOLAR};
use synapse_model::{Error, Monitor, Quantity, Result, Role, Scenario, Table, Times, columns, limits, suggest};

/// Runs a whole sweep, in parallel. Each point has a row: the values varied, then the peak of `bound` or of
/// the chosen column, with its time, rise time and width, the decay rate, the final shares, and the measures of its
/// pulses. What is undefined is left empty.
/// If a point cannot be solved, a last column `failure` says why.
///
/// # Errors
/// As for [`Sweep::new`], [`Sweep::run`] and [`Sweep::table`].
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
    /// How many of them the shards of a release without measures of pulses have.
    names_without_pulses: usize,
    /// What each of them holds, in a summary.
    measures: BTreeMap<String, Measure>,
}

impl Sweep {
    /// The most points in a grid.
    pub const MOST_POINTS: u64 = 1_000_000;

    /// Lays out the grid and validates every point.
    ///
    /// # Errors
    /// An axis is malformed, doubled or without effect, the grid is too large, or a point is invalid.
    pub fn new(scenario: &Scenario, options: &SweepOptions) -> Result<Self> {
        let variations = options
            .vary
            .iter()
            .map(|axis| Ok(Variation::parse(scenario, axis)?.with_files(options)))
            .collect::<Result<Vec<_>>>()?;
        axes::check_axes(scenario, &variations)?;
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
            names_without_pulses: 0,
            measures: BTreeMap::new(),
        };
        let (mut rows, mut saturable, mut has_train) = (0.0, None, false);
        for index in 0..sweep.points {
            let point = sweep.scenario(index)?;
            point.validate_for(point.solver()).map_err(|error| sweep.at(index, error))?;
            rows += if options.curves { point.times.count() as f64 } else { 1.0 };
            sweep.add_names(&point);
            has_train = has_train || stimuli(&point)?.len() > 1;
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
        let mut typical = saturable.unwrap_or_else(|| scenario.clone());
        sweep.names_without_pulses = sweep.names.len();
        if !options.curves {
            let mut measures = summary::measures_of_pulses(has_train);
            measures.extend(summary::peaks_of_currents(&sweep.samples(), sweep.column()));
            sweep.names.extend(measures.iter().map(|(name, _)| name.clone()));
            sweep.measures.extend(measures);
            // A summary follows the whole train.
            typical.times = Times::At(all_pulses(&typical)?.last().map(|pulse| pulse.time).into_iter().collect());
        }
        let typical = &typical;
        // The search samples each release about fifty times.
        let search = 1e-4 * all_pulses(typical)?.len() as f64;
        sweep.cpu_seconds = points * (estimated_cpu_seconds(typical) + search);
        sweep.check_column()?;
        variations.iter().flat_map(Variation::fields).try_for_each(|field| sweep.check_influence(field, typical))?;
        Ok(sweep)
    }

    /// The curve that a summary is about.
    fn column(&self) -> &str {
        self.options.column.as_deref().unwrap_or(columns::BOUND)
    }

    fn check_column(&self) -> Result<()> {
        let Some(column) = &self.options.column else { return Ok(()) };
        let known: Vec<_> = self.samples().iter().flat_map(output_columns).collect();
        if self.options.curves {
            Err(Error::invalid("--column", "chooses a curve to sum up, but --curves gives them all", "leave one out"))
        } else if known.contains(column) {
            Ok(())
        } else {
            let first = output_columns(&self.scenario(0)?);
            let problem = format!("is `{column}`, which is not a column of this synapse");
            Err(Error::invalid("--column", problem, suggest(column, first.iter().map(String::as_str))))
        }
    }

    /// What the user should be told before the run: that points lack the column which was asked for.
    pub fn warnings(&self) -> Vec<String> {
        let lacks_column = |index: &u64| {
            self.scenario(*index).is_ok_and(|point| !output_columns(&point).iter().any(|name| name == self.column()))
        };
        let warning = |index| {
            let (point, column) = (self.describe(index), self.column());
            format!("the point {point} has no column {column}, so its measures are empty; sweep such points apart")
        };
        let lacking = self.options.column.as_ref().and_then(|_| self.sample_indices().into_iter().find(lacks_column));
        lacking.map(warning).into_iter().collect()
    }

    /// What a reader of the table should know: that concentrations are not in the unit in which they were given.
    pub fn notes(&self) -> Vec<String> {
        let concentrations = self.variations.iter().filter(|own| own.dimension() == Some(Dimension::Concentration));
        let note = |own: &Variation| {
            format!("files have {} in molecules per µm³, of which {:.1} make 1 µM", own.path(), MILLIMOLAR / 1e3)
        };
        concentrations.map(note).collect()
    }

    /// Refuses to vary a field that cannot change the table.
    fn check_influence(&self, field: &str, typical: &Scenario) -> Result<()> {
        let not_summed_up =
            ["does not change the summary of a point", "add --curves or --column, or vary another field"];
        let elsewhere = |reason| [reason, "choose another field"];
        let shows_cell = self.options.curves || [columns::RECORDED, columns::POTENTIAL].contains(&self.column());
        if let Some(column) =
            typical.sole_column(field).filter(|column| !self.options.curves && column != self.column())
        {
            let problem = format!("changes only {column}, which is not asked for");
            return Err(Error::invalid(field, problem, format!("add --column {column}, or --curves")));
        }
        let [problem, remedy] = match typical.role(field) {
            Some(Role::OutputTimes) if !self.options.curves => not_summed_up,
            Some(Role::Current) if !self.options.curves && !self.reports(columns::CURRENT) => not_summed_up,
            Some(Role::Recording) if !shows_cell => {
                ["changes only what the pipette records", "add --column recorded_pA or --column psp_mV"]
            }
            Some(Role::Particles) => elsewhere("is read only by the particle engines"),
            Some(Role::Discs) if !typical.postsynapse.is_saturable() => {
                elsewhere("does not change the series while receptors do not saturate")
            }
            Some(Role::Probe(quantity))
                if !self.reports(if quantity == Quantity::Concentration {
                    columns::CONCENTRATION
                } else {
                    columns::OUTSIDE_CONCENTRATION
                }) =>
            {
                elsewhere("changes only the concentration, which is not asked for")
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(field, problem, remedy))
    }

    /// Whether the table tells of a column of the time course whose name ends so.
    pub fn reports(&self, ending: &str) -> bool {
        self.names.iter().any(|name| name.ends_with(ending))
    }

    /// The scenarios of a few points that show what the grid spans: along each axis from the first, and the last.
    pub fn samples(&self) -> Vec<Scenario> {
        self.sample_indices().into_iter().filter_map(|index| self.scenario(index).ok()).collect()
    }

    fn sample_indices(&self) -> Vec<u64> {
        let mut indices = vec![0, self.points - 1];
        for (axis, variation) in self.variations.iter().enumerate() {
            // Of numbers, the ends and a few between them tell enough.
            let every = variation.numbers().map_or(1, |numbers| numbers.len().div_ceil(8));
            let levels = (0..variation.count()).step_by(every).chain([variation.count() - 1]);
            indices.extend(levels.map(|level| (level * self.stride(axis)) as u64));
        }
        indices.sort_unstable();
        indices.dedup();
        indices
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

    /// Adds the columns that this point is the first to have, each after its usual neighbour.
    fn add_names(&mut self, point: &Scenario) {
        let names: Vec<_> = if self.options.curves {
            let outputs = point.outputs(false).into_iter().map(|output| output.name);
            std::iter::once(columns::TIME.to_owned()).chain(outputs).collect()
        } else {
            let measures = summary::measures(point, self.column());
            let names = measures.iter().map(|(name, _)| name.clone()).collect();
            self.measures.extend(measures);
            names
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

    fn stride(&self, axis: usize) -> usize {
        self.variations[axis + 1..].iter().map(Variation::count).product()
    }

    fn level(&self, index: u64, axis: usize) -> usize {
        index as usize / self.stride(axis) % self.variations[axis].count()
    }

    /// The scenario at a point, counted from 0.
    ///
    /// # Errors
    /// None for a sweep that [`Sweep::new`] has returned.
    pub fn scenario(&self, index: u64) -> Result<Scenario> {
        let mut point = self.base.clone();
        let axes = self.variations.iter().enumerate();
        point.set_all(axes.map(|(axis, variation)| variation.setting(self.level(index, axis))))?;
        Ok(point)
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
