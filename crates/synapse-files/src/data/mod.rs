//! Tables of numbers as people save them: recorded curves and spike times.
//!
//! `rows` cuts the text into cells, `sheet` finds the header and the data among them, `header` and
//! `number` read single cells, and `curve` and `spikes` pick their columns.

mod curve;
mod header;
mod number;
mod rows;
mod sheet;
mod spikes;

pub use curve::{Curve, CurveOptions, read_curve};
pub use number::DecimalMark;
pub use spikes::read_spike_times;

use crate::{Error, Result, read_text};
use std::path::Path;

/// What is wrong with a table, before the name of its file is added.
struct Fault {
    line: Option<usize>,
    problem: String,
    remedy: String,
}

impl Fault {
    fn new(line: impl Into<Option<usize>>, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { line: line.into(), problem: problem.into(), remedy: remedy.into() }
    }
}

/// The two kinds of table, which differ in how many numbers make a row.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Spikes = 1,
    Curve = 2,
}

fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T> {
    parse(&read_text(path)?).map_err(|Fault { line, problem, remedy }| Error::Unsuitable {
        path: path.to_owned(),
        line,
        problem,
        remedy,
    })
}

/// A cell as a message quotes it.
fn quoted(cell: &str) -> String {
    format!("{:?}", cell.chars().take(60).collect::<String>())
}
