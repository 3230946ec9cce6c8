#![doc = include_str!("../README.md")]

mod axis;
mod bulk;
mod course;
mod element;
pub mod limits;
mod linear_algebra;
mod membrane;
mod mesh;
mod options;
mod problem;
mod readings;
mod refine;
mod rosenbrock;
mod system;

pub use options::Options;
pub use refine::{Solution, Work, solve};

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;
