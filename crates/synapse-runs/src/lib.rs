#![doc = include_str!("../README.md")]

mod checkpoint;
mod job;
mod outcome;
mod part;
mod record;
mod shard;
mod stored;
mod task;

pub use checkpoint::Checkpoint;
pub use job::Job;
pub use outcome::Outcome;
pub use part::{Part, merge};
pub use record::{Record, View};
pub use shard::Shard;
pub use task::{CompareOptions, SimulateOptions, Task};

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;

/// The release that computes, as records and shards state it.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
