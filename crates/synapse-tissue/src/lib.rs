#![doc = include_str!("../README.md")]

pub mod check;
pub mod make;
mod reduce;
mod wording;

pub use reduce::{Agreement, MeasuredNeuropil, Reduction, reduce};

/// Scenarios, meshes and errors, so that a project needs only this crate.
pub use synapse_model as model;
