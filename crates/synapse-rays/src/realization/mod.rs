//! One run of a simulation.
//!
//! A molecule flies until it next meets a protein that might bind it, which does not depend on any protein's state.
//! Those encounters and the transitions of proteins then happen in the order of their times.

mod crossing;
mod flight;
mod lanes;
mod noise;
mod proteins;
mod queue;
mod reactions;
mod sightings;
mod state;

pub use state::Realization;
