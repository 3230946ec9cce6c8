//! Files of spike times.

use super::sheet::{Sheet, not_a_number};
use super::{Fault, Shape, quoted};
use crate::Result;
use std::path::Path;
use synapse_model::limits;

/// Reads spike times, in µs and ascending order.
///
/// The times stand one on a line, in a column headed as the time, or all in one row. Their unit comes from
/// the header or from `unit`.
///
/// # Errors
/// The file cannot be read, has text or a negative time among its numbers, or leaves a doubt.
pub fn read_spike_times(path: impl AsRef<Path>, unit: Option<&str>) -> Result<Vec<f64>> {
    super::read(path.as_ref(), |text| parse(text, unit))
}

fn parse(text: &str, unit: Option<&str>) -> Result<Vec<f64>, Fault> {
    let sheet = Sheet::parse(text, Shape::Spikes, None)?;
    let columns = if sheet.rows.len() == 1 && sheet.headings.is_empty() {
        sheet.columns.clone()
    } else {
        vec![sheet.time_column(1, "head that column with time_ms or the like, or keep it alone")?]
    };
    if sheet.rows.len() * columns.len() > limits::RELEASES as usize {
        return Err(Fault::new(
            None,
            format!("it has more spikes than the limit of {}", limits::RELEASES),
            "use fewer",
        ));
    }
    let unit = sheet.time_unit(columns[0], unit, "the `unit` of release.times")?;
    let mut times = Vec::new();
    for (row, &column) in sheet.rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))) {
        match sheet.time(row, column, unit)? {
            Some(time) if time < 0.0 => {
                return Err(Fault::new(
                    row.line,
                    format!("the time {} is negative", quoted(row.cell(column))),
                    "shift the train to start at 0 or later",
                ));
            }
            // A spike whose time is lost would change every later count.
            None if !row.cell(column).is_empty() => return Err(not_a_number(row, column)),
            time => times.extend(time),
        }
    }
    times.sort_by(f64::total_cmp);
    Ok(times)
}
