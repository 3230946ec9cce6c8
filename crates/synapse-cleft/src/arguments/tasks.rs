//! The arguments of each task, and the task that they stand for.

use crate::console;
use crate::error::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;
use synapse_brownian::Engine;
use synapse_files::{CurveOptions, DecimalMark};
use synapse_model::Scenario;
use synapse_model::units::{self, Dimension};
use synapse_runs::{SimulateOptions, Task};
use synapse_studies::{Data, FitOptions, LinkOptions, SolveOptions, SweepOptions, output_columns};

pub fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(["leap", "step"]).try_map(|name| name.parse::<Engine>())
}

fn terms(text: &str) -> Result<[usize; 3], &'static str> {
    let counts = text.split(',').map(|count| count.trim().parse().ok()).collect::<Option<Vec<_>>>();
    counts.and_then(|counts| counts.try_into().ok()).ok_or("write three whole numbers, as in 100,20,20")
}

#[derive(clap::Args)]
pub struct SolveArguments {
    /// The error allowed: for the series a share of the molecules [default: 1e-9], for a mean field a share of
    /// each column's largest value [default: 1e-3]
    #[arg(long, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// Cut the series after so many terms in x, y and z; the paper has 100,20,20
    #[arg(long, value_name = "X,Y,Z", value_parser = terms)]
    terms: Option<[usize; 3]>,
    /// Keep only the slowest mode of the series
    #[arg(long)]
    first_term: bool,
    /// Add a column for each state of the kinetic scheme
    #[arg(long)]
    states: bool,
}

impl SolveArguments {
    pub fn options(self) -> SolveOptions {
        let mut options = SolveOptions::default();
        options.tolerance = self.tolerance;
        options.terms = self.terms;
        options.first_term = self.first_term;
        options.states = self.states;
        options
    }
}

#[derive(clap::Args)]
pub struct SimulateArguments {
    /// The particle engine: leap skips the steps in which nothing can react, step makes them all
    #[arg(long, default_value_t, value_parser = engine())]
    engine: Engine,
    /// List every realization in place of means and standard errors
    #[arg(long)]
    each: bool,
    /// Add a column for each state of the kinetic scheme
    #[arg(long)]
    states: bool,
}

impl SimulateArguments {
    pub fn options(self) -> SimulateOptions {
        let mut options = SimulateOptions::default();
        options.engine = self.engine;
        options.each = self.each;
        options.states = self.states;
        options
    }
}

#[derive(clap::Args)]
pub struct SweepArguments {
    /// An axis of the grid: PATH=A,B,C or `PATH=FROM:TO:POINTS[:log]`. Join paths with + to move them together
    #[arg(long, value_name = "PATH=VALUES")]
    vary: Vec<String>,
    /// Give each point's whole time course, in one long table
    #[arg(long, requires = "vary")]
    curves: bool,
    /// The error allowed at each point, as for solve
    #[arg(long, requires = "vary", allow_hyphen_values = true)]
    tolerance: Option<f64>,
}

impl SweepArguments {
    pub fn options(self) -> SweepOptions {
        let mut options = SweepOptions::default();
        options.vary = self.vary;
        options.curves = self.curves;
        options.tolerance = self.tolerance;
        options
    }
}

#[derive(clap::Args)]
pub struct FitArguments {
    /// The recorded time course, as a text table
    #[arg(long, value_name = "CSV")]
    pub data: PathBuf,
    /// The numbers to fit, starting from the scenario's values
    #[arg(long, required = true, value_name = "PATH,PATH", value_delimiter = ',')]
    free: Vec<String>,
    /// Also fit a factor of either sign on the model
    #[arg(long)]
    scale: bool,
    /// Also fit a constant offset
    #[arg(long)]
    baseline: bool,
    /// The output that the data measure, such as bound [default: from the header]
    #[arg(long, value_name = "OUTPUT")]
    column: Option<String>,
    /// The unit of the times: ns, us, ms, s, min or h [default: from the header]
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<String>,
    /// The file's column of values, by header or by number from 1
    #[arg(long, value_name = "COLUMN")]
    data_column: Option<String>,
    /// The file's column of times
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// The file's column of weights on the squared residuals [default: one headed weight]
    #[arg(long, value_name = "COLUMN")]
    weights: Option<String>,
    /// The file's column of standard deviations, which give the weights
    #[arg(long, value_name = "COLUMN", conflicts_with = "weights")]
    errors: Option<String>,
    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "point|comma")]
    decimal_mark: Option<DecimalMark>,
    /// Give up after so many steps [default: 100]
    #[arg(long, value_name = "N")]
    max_iterations: Option<u32>,
    /// The error allowed in each curve, as for solve
    #[arg(long, allow_hyphen_values = true)]
    tolerance: Option<f64>,
}

impl FitArguments {
    pub fn task(self, scenario: &Scenario) -> Result<Task> {
        let mut reading = CurveOptions::default();
        reading.column = self.column;
        reading.time_unit = self.time_unit;
        reading.data_column = self.data_column;
        reading.time_column = self.time_column;
        reading.weights = self.weights;
        reading.errors = self.errors;
        reading.decimal_mark = self.decimal_mark;
        let curve = synapse_files::read_curve(&self.data, &output_columns(scenario), &reading)?;
        curve.warning().into_iter().for_each(console::warn);

        let mut data = Data::new(curve.column, curve.times, curve.values);
        data.weights = curve.weights;
        let mut options = FitOptions::default();
        options.free = self.free;
        options.scale = self.scale;
        options.baseline = self.baseline;
        options.max_iterations = self.max_iterations;
        options.tolerance = self.tolerance;
        Ok(Task::Fit { options, data })
    }
}

#[derive(clap::Args)]
pub struct LinkArguments {
    /// The length of a symbol: T, or A,B,C, or `FROM:TO:POINTS[:log]`
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    period: String,
    /// When the receiver counts, from the start of a symbol [default: the best instant]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    sample_at: Option<String>,
    /// Send random bits through the particle engine, which also rates channels that are not linear
    #[arg(long)]
    simulate: bool,
    /// The particle engine [default: leap]
    #[arg(long, requires = "simulate", value_parser = engine())]
    engine: Option<Engine>,
    /// The bits to send at each period [default: 4000]
    #[arg(long, value_name = "N", requires = "simulate")]
    bits: Option<u64>,
}

impl LinkArguments {
    pub fn options(self) -> Result<LinkOptions> {
        let mut options = LinkOptions::for_periods(&self.period)?;
        options.sample_at =
            self.sample_at.map(|text| units::parse("--sample-at", &text, Dimension::Time)).transpose()?;
        options.simulate = self.simulate.then(|| self.engine.unwrap_or_default());
        options.bits = self.bits;
        Ok(options)
    }
}
