//! Tables of localizations, as ThunderSTORM, Zeiss Elyra and ONI Nanoimager save them, or as plain columns.
//!
//! `wrapping` frees the table from what those programs put around it, `axes` finds its two coordinates and their
//! unit, and `region` centres and crops them.

mod axes;
mod region;
mod wrapping;

use super::fault::{Fault, listed, quoted};
use super::text::layout::not_a_number;
use super::text::number::is_number;
use super::text::rows::{Row, Shape};
use super::text::sheet::Sheet;
use super::text::statistics;
use crate::text::{decode_with_zeros, not_text};
use crate::{Result, read_bytes};
use std::collections::BTreeSet;
use std::path::Path;
use synapse_model::{PositionFile, limits};

/// What a table of localizations gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Localizations {
    /// (y, z) of each from the centre of the face, in µm and in the order of the rows.
    pub positions: Vec<[f64; 2]>,
    /// What the user should be told about them.
    pub warnings: Vec<String>,
}

/// Reads a table of localizations, and centres and crops it as `file` says.
///
/// The coordinates are the columns headed x and y, or the only two of a table without a header. Their unit comes from
/// the headers or from `file`. A third coordinate is left out.
///
/// # Errors
/// The file cannot be read, a coordinate is missing or no number, or the columns or their unit are in doubt.
pub fn read_positions(file: &PositionFile) -> Result<Localizations> {
    let path = Path::new(&file.path);
    let text = decode_with_zeros(&read_bytes(path, limits::FILE_BYTES)?).ok_or_else(|| not_text(path))?;
    let table = wrapping::table(&text).map_err(|fault| fault.in_file(path))?;
    if table.contains('\0') {
        return Err(not_text(path));
    }
    let mark = file.decimal_mark.as_deref().map(|mark| mark.to_lowercase().parse()).transpose()?;
    let read = Sheet::parse(&table, Shape::Positions, mark).and_then(|sheet| {
        check_rows(&sheet, text.ends_with('\n'))?;
        localizations(sheet, file)
    });
    let mut read = read.map_err(|fault| fault.in_file(path))?;
    read.warnings.iter_mut().for_each(|warning| *warning = format!("{}: {warning}", path.display()));
    Ok(read)
}

/// Refuses rows that would pass for localizations and may be none.
fn check_rows(sheet: &Sheet<'_>, ends_with_line_break: bool) -> Result<(), Fault> {
    let (Some(first), Some(last)) = (sheet.rows.first(), sheet.rows.last()) else {
        return Err(Fault::new(None, "no row holds two coordinates", "add the rows of numbers"));
    };
    if sheet.note.is_some() {
        let problem = format!("{} may be a position, or a header that counts the columns", quoted(first.text));
        return Err(Fault::new(first.line, problem, "head the columns x and y"));
    }
    // A first row of data with one faulty cell looks like a header.
    if let Some(header) =
        sheet.above.last().filter(|row| !row.is_comment && !sheet.headings.is_empty() && row.numbers() > 0)
        && let Some(column) = header.cells.iter().position(|cell| !is_number(cell))
    {
        return Err(not_a_number(header, column));
    }
    let is_labelled = |row: &&Row<'_>| row.cell(0).contains(char::is_alphabetic) && !is_number(row.cell(0));
    if let Some(row) = sheet.rows.iter().find(is_labelled).filter(|_| is_number(first.cell(0))) {
        return Err(not_a_number(row, 0));
    }
    let others = &sheet.rows[..sheet.rows.len() - 1];
    if !ends_with_line_break && !others.is_empty() && others.iter().all(|row| row.cells.len() > last.cells.len()) {
        let problem = "the last row is shorter than all others, so the file may have been cut off";
        return Err(Fault::new(last.line, problem, "save the table again, or remove that row"));
    }
    Ok(())
}

fn localizations(mut sheet: Sheet<'_>, file: &PositionFile) -> Result<Localizations, Fault> {
    let (columns, scale) = axes::find(&sheet, file)?;
    statistics::check(&sheet, columns[0])?;
    sheet.settle_decimal_mark(&columns)?;
    let channel_column = sheet.headed(|heading| heading.name.starts_with("channel")).first().copied();
    let is_wanted = of_channel(&sheet, channel_column, file.channel.as_deref())?;
    let coordinate = |row: &Row<'_>, column: usize| match sheet.number(row, column)? {
        number if number.is_nan() => {
            let problem = format!("column {} has no number", sheet.names(&[column]));
            Err(Fault::new(row.line, problem, "fill it in, or remove the row"))
        }
        number => Ok(number * scale),
    };
    // The centre is that of all channels, so that two proteins from one table keep their offset.
    let rows = &sheet.rows;
    let points = rows.iter().map(|row| Ok([coordinate(row, columns[0])?, coordinate(row, columns[1])?]));
    let mut kept = region::around_centre(&points.collect::<Result<Vec<_>, Fault>>()?, file, scale)?;
    kept.retain(|(row, _)| is_wanted[*row]);

    let channels: BTreeSet<_> = kept.iter().filter_map(|(row, _)| Some(rows[*row].cell(channel_column?))).collect();
    let mixture = (channels.len() > 1).then(|| {
        let channels = listed(channels.into_iter().map(quoted));
        format!("the positions mix the channels {channels}, which may label different proteins; `channel` chooses one")
    });
    let positions = kept.into_iter().map(|(_, position)| position).collect();
    Ok(Localizations { positions, warnings: Vec::from_iter(mixture) })
}

/// For each row, whether it is of the channel that is `wanted`.
fn of_channel(sheet: &Sheet<'_>, column: Option<usize>, wanted: Option<&str>) -> Result<Vec<bool>, Fault> {
    let Some(wanted) = wanted else { return Ok(vec![true; sheet.rows.len()]) };
    let problem = |reason| format!("the `channel` of the positions is {}, but {reason}", quoted(wanted));
    let column = column.ok_or_else(|| Fault::new(None, problem("no column is headed Channel"), "leave it out"))?;
    let number = |text: &str| text.replace(',', ".").parse::<f64>().ok();
    let is_wanted = |cell: &str| cell == wanted || number(cell).is_some_and(|own| number(wanted) == Some(own));
    let rows: Vec<_> = sheet.rows.iter().map(|row| is_wanted(row.cell(column))).collect();
    if !rows.contains(&true) {
        let known: BTreeSet<_> = sheet.rows.iter().map(|row| row.cell(column)).collect();
        let remedy = format!("use one of {}", listed(known.into_iter().map(quoted)));
        return Err(Fault::new(None, problem("no row has it"), remedy));
    }
    Ok(rows)
}
