//! What a job gives, and its form in JSON.

use crate::Job;
use serde::Serialize;
use synapse_brownian::Engine;
use synapse_model::Table;
use synapse_spectrum::Spectrum;
use synapse_studies::{Comparison, Fit, Link, LinkPoint, Method, Solution, Variation};

/// The version of the JSON that [`Outcome::report`] gives, and of the columns of every table.
const FORMAT_VERSION: u32 = 1;

/// The result of a [`Job`], in the kind that its task has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome {
    /// A deterministic time course.
    Solution(Solution),
    /// A time course of particles.
    Simulation(Table),
    /// Both.
    Comparison(Comparison),
    /// The slowest mode.
    Spectrum(Spectrum),
    /// A row for each point of a grid, or its whole curve.
    Sweep(Table),
    /// Fitted parameters.
    Fit(Box<Fit>),
    /// The quality of a link.
    Link(Link),
    /// The text of a model for another simulator.
    Model(String),
}

impl Outcome {
    /// The table, if it has one.
    pub fn table(&self) -> Option<&Table> {
        match self {
            Self::Solution(Solution { table, .. })
            | Self::Simulation(table)
            | Self::Comparison(Comparison { table, .. })
            | Self::Sweep(table)
            | Self::Link(Link { table, .. }) => Some(table),
            Self::Fit(fit) => Some(&fit.table),
            Self::Spectrum(_) | Self::Model(_) => None,
        }
    }

    /// What the user should be told about the result, besides [`Job::warnings`].
    pub fn warnings(&self) -> &[String] {
        if let Self::Fit(fit) = self { &fit.warnings } else { &[] }
    }

    /// Everything about this outcome of `job` as one map for serde. The table is its key `columns`, if asked for.
    pub fn report<'a>(&'a self, job: &'a Job, with_columns: bool) -> impl Serialize + 'a {
        let details = match self {
            Self::Solution(solution) => Details::Solution { estimated_error: solution.estimated_error },
            Self::Comparison(comparison) => Details::Comparison(comparison),
            Self::Spectrum(spectrum) => Details::Spectrum(spectrum),
            Self::Fit(fit) => Details::Fit(fit),
            Self::Link(link) if link.points.len() == 1 => Details::Link(&link.points[0]),
            Self::Model(model) => Details::Model { model },
            Self::Sweep(_) => Details::Sweep {
                varied: job.sweep().iter().flat_map(|sweep| sweep.variations()).map(Variation::path).collect(),
            },
            Self::Simulation(_) | Self::Link(_) => Details::None {},
        };
        Report {
            format_version: FORMAT_VERSION,
            version: &job.recipe.version,
            command: job.task().command(),
            method: job.method(),
            engine: job.task().engine(),
            seed: job.seed(),
            warnings: [&job.warnings(), self.warnings()].concat(),
            details,
            columns: self.table().filter(|_| with_columns),
        }
    }
}

#[derive(Serialize)]
struct Report<'a> {
    format_version: u32,
    version: &'a str,
    command: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    engine: Option<Engine>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    warnings: Vec<String>,
    #[serde(flatten)]
    details: Details<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<&'a Table>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Details<'a> {
    Solution { estimated_error: Option<f64> },
    Comparison(&'a Comparison),
    Spectrum(&'a Spectrum),
    Fit(&'a Fit),
    Link(&'a LinkPoint),
    Model { model: &'a str },
    Sweep { varied: Vec<&'a str> },
    None {},
}
