//! Rows that sum up a table, as analysis programs and spreadsheets add them.

use super::counters::is_count;
use super::number::{is_missing, is_number};
use super::rows::Row;
use super::sheet::Sheet;
use crate::data::fault::{Fault, quoted};
use crate::data::header::Heading;
use crate::data::label::names_statistic;

/// Refuses a row that is labelled as a statistic, and has a number in the column that is `used`.
pub(in crate::data) fn check(sheet: &Sheet<'_>, used: usize) -> Result<(), Fault> {
    let rows = &sheet.rows;
    let is_statistic = |row: &&Row<'_>| is_word(row.cell(0)) && names_statistic(&Heading::new(row.cell(0)).name);
    // A label that recurs, or stands among blanks, marks a sweep or a sample.
    let is_single = |row: &&Row<'_>| {
        rows.iter().all(|other| other.line == row.line || !is_missing(other.cell(0)) && other.cell(0) != row.cell(0))
    };
    let first = rows.iter().filter(is_statistic).find(|row| is_number(row.cell(used)));
    first.filter(|row| rows.len() > 1 && is_single(row)).map_or(Ok(()), |row| {
        let problem = format!("{} labels a row of statistics, which would pass for data", quoted(row.cell(0)));
        Err(Fault::new(row.line, problem, "remove such rows, or start their lines with #"))
    })
}

/// The first row with a number in the column that is `used`, but with a word in the first column where the first row
/// has a number, or with nothing there where the rows above are counted.
pub(in crate::data) fn unnumbered_row<'a>(sheet: &'a Sheet<'_>, used: usize) -> Option<&'a Row<'a>> {
    let rows = &sheet.rows;
    let index =
        rows.iter().position(|row| is_word(row.cell(0)) || row.cell(0).is_empty()).filter(|index| *index > 0)?;
    let is_counted = index > 1 && is_count(rows[..index].iter().map(|row| row.cell(0)));
    rows[index..]
        .iter()
        .find(|row| is_number(row.cell(used)) && (is_word(row.cell(0)) || is_counted && row.cell(0).is_empty()))
}

fn is_word(cell: &str) -> bool {
    cell.contains(char::is_alphabetic) && !is_number(cell) && !is_missing(cell)
}
