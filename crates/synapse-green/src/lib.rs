#![doc = include_str!("../README.md")]

mod accuracy;
mod cascade;
mod counts;
mod exponentials;
mod geometry;
mod options;
mod probe;
mod response;
mod solve;
mod summation;
mod train;

pub use options::{MAX_TERMS, Options, Truncation};
pub use response::{Response, final_shares};
pub use solve::{Solution, solve};
pub use summation::Work;

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;
