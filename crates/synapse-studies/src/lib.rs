#![doc = include_str!("../README.md")]
#![doc = include_str!("../METHOD.md")]

mod compare;
mod curve;
mod fit;
mod link;
mod measure;
mod numbers;
mod scheme;
mod shape;
mod solve;
mod sweep;
mod transient;
mod trials;
mod values;

pub use compare::{Comparison, compare};
pub use fit::{Condition, Data, Estimate, Fit, FitOptions, fit, fit_conditions, fitted_columns};
pub use link::{Detector, Link, LinkOptions, LinkPoint, RateKind, ReceiverPoint, link};
pub use measure::{
    MeasureOptions, Measures, Peak, Peaks, PulseMeasures, main_column, measure, measure_recording, missed_by_rows,
    peaks, recorded_columns,
};
pub use scheme::{
    DoseResponse, ListedRate, ListedState, ListedStep, PulseResponse, Readout, SchemeCurve, SchemeCurves,
    SchemeOptions, SchemeReport, StepResponse, Transport, scheme,
};
pub use solve::{Method, Solution, SolveOptions, estimated_cpu_seconds, output_columns, solve};
pub use sweep::{Sweep, SweepOptions, SweepRows, Variation, sweep};
pub use trials::{SampledShape, Statistic, TrialPlan, TrialRows, Trials, TrialsOptions, trials};

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;
