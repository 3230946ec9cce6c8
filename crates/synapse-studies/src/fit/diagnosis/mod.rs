//! Says when a fit is poor, and names the likely cause.

mod misfit;
mod phases;
mod remedies;
mod setup;

pub use misfit::Misfit;
pub use setup::{setup_warnings, train_ambiguity};
