//! The measures of a response, taken from a recording or from the solution itself, and never from its output times.

mod column;
mod doubts;
mod missed;
mod options;
mod outcome;
mod peaks;
mod recording;
mod segment;
mod smoothing;
mod solution;
mod surroundings;
mod trace;
mod words;

pub use column::{main_column, recorded_columns};
pub use missed::missed_by_rows;
pub use options::MeasureOptions;
pub use outcome::{Measures, PulseMeasures};
pub use peaks::{Peak, Peaks, peaks};
pub use recording::measure_recording;
pub use solution::measure;
pub(crate) use words::duration;
