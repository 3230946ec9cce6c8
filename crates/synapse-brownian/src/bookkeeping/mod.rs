//! From what happens to single molecules to a table of results. Every engine uses this.

mod cancellation;
mod counts_over_time;
mod gating;
mod recording;
mod result_table;
mod sums_over_realizations;

pub(crate) use cancellation::Cancellation;
pub(crate) use counts_over_time::{Counts, Timeline};
pub(crate) use gating::{GatingLog, GatingSums};
pub(crate) use recording::Recording;
pub(crate) use result_table::{Columns, sensors_in_neuropil};
pub use sums_over_realizations::Tally;
pub(crate) use sums_over_realizations::{Counted, Shape, foreign};
