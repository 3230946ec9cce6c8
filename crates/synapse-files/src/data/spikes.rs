//! Files of spike times.

use super::fault::{Fault, listed, quoted};
use super::header::Heading;
use super::options::CurveOptions;
use super::rigs::{self, Recording, atf};
use super::text::layout::not_a_number;
use super::text::number::DecimalMark;
use super::text::rows::{Row, Shape};
use super::text::sheet::Sheet;
use super::text::statistics;
use crate::Result;
use std::path::Path;
use synapse_model::{SpikeFile, limits};

/// What becomes of several trains in one file.
const MERGED: &str = "all their rows make one train";
/// Rising runs of times are no chance order if they are this long on average. Those of a random order have 2 rows.
const LONG_RUN: usize = 3;

/// Reads spike times, in µs and ascending order.
///
/// The times stand one on a line, all in one row, or in the column of a table that is headed as the time or as the
/// start of an event. Their unit comes from the header or from `unit`.
///
/// # Errors
/// The file cannot be read, has text or a negative time among its numbers, or leaves a doubt.
pub fn read_spike_times(path: impl AsRef<Path>, unit: Option<&str>) -> Result<Vec<f64>> {
    read(path.as_ref(), unit, None, None).map(|(times, _)| times)
}

/// As [`read_spike_times`], for a file whose column and decimal mark may be stated too.
///
/// # Errors
/// As for [`read_spike_times`].
pub fn read_spike_file(file: &SpikeFile) -> Result<Vec<f64>> {
    read_with_warnings(file).map(|(times, _)| times)
}

/// The times, and what the user should be told about them.
type Train = (Vec<f64>, Vec<String>);

pub(crate) fn read_with_warnings(file: &SpikeFile) -> Result<Train> {
    let mark = file.decimal_mark.as_deref().map(|mark| mark.to_lowercase().parse()).transpose()?;
    read(Path::new(&file.path), file.unit.as_deref(), file.column.as_deref(), mark)
}

/// The times in a table of events, which flags describe in place of the fields of a spike file.
pub(super) fn read_events(path: &Path, options: &CurveOptions) -> Result<Train> {
    let flags = [("column", "--event-column"), ("unit", "--event-unit"), ("decimal_mark", "--decimal-mark")];
    let with_flags = |fault: Fault| {
        flags
            .iter()
            .fold(fault, |fault, (field, flag)| fault.renaming(&format!("the `{field}` of release.times"), flag))
    };
    let (unit, column) = (options.event_unit.as_deref(), options.event_column.as_deref());
    let (times, notes) = read_and_reword(path, unit, column, options.decimal_mark, with_flags)?;
    let merged = "all their events are cut from the one trace, so keep only the rows of that sweep";
    Ok((times, notes.iter().map(|note| note.replace(MERGED, merged)).collect()))
}

fn read(path: &Path, unit: Option<&str>, column: Option<&str>, mark: Option<DecimalMark>) -> Result<Train> {
    read_and_reword(path, unit, column, mark, |fault| fault)
}

fn read_and_reword(
    path: &Path,
    unit: Option<&str>,
    column: Option<&str>,
    mark: Option<DecimalMark>,
    reword: impl FnOnce(Fault) -> Fault,
) -> Result<Train> {
    let times = match rigs::open(path)? {
        Recording::Abf(_) => Err(Fault::new(
            None,
            "this is an Axon binary file, which holds traces and no spike times",
            "detect the events in Clampfit, and save their table as text",
        )),
        Recording::Text(text) => atf::split(&text).and_then(|file| {
            let (table, above) = file.map_or((text.as_str(), 0), |file| (file.table, file.preamble_lines));
            parse(table, above, unit, column, mark).map_err(|fault| fault.below(above))
        }),
    };
    let (times, notes) = times.map_err(|fault| reword(fault).in_file(path))?;
    Ok((times, notes.into_iter().map(|note| format!("{}: {note}", path.display())).collect()))
}

fn time_columns(sheet: &Sheet<'_>, stated: Option<&str>) -> Result<Vec<usize>, Fault> {
    if let Some(name) = stated {
        return Ok(vec![sheet.named_column(name, "the `column` of release.times")?]);
    }
    let remedy = "name it with the `column` of release.times, by its header or its number from 1";
    let columns = if sheet.is_one_list {
        (0..sheet.rows[0].width()).collect()
    } else if sheet.headings.is_empty() && sheet.columns.len() > 1 && lines_may_be_trains(sheet) {
        let problem = format!(
            "each line may be a train of its own; if not, it is unclear which of the columns {} holds the time",
            sheet.names(&sheet.columns)
        );
        return Err(Fault::new(None, problem, format!("keep only one train in the file; for a column, {remedy}")));
    } else {
        vec![sheet.time_column(1, remedy)?]
    };
    let heading = sheet.heading(columns[0]);
    let durations = ["isi", "isis", "iei", "interval", "intervals", "duration", "rise", "decay", "width"];
    if heading.name.split('_').any(|word| durations.contains(&word)) {
        let problem = format!("column {} seems to hold durations and not times", quoted(&heading.text));
        return Err(Fault::new(None, problem, format!("give the time of each spike; if this is it, {remedy}")));
    }
    Ok(columns)
}

/// Whether the numbers rise along every line.
fn lines_may_be_trains(sheet: &Sheet<'_>) -> bool {
    let columns: Vec<Vec<_>> = sheet.columns.iter().map(|&column| sheet.rough_numbers(column).collect()).collect();
    columns.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(one, next)| one < next || next.is_nan()))
}

/// Whether a heading such as `Sweep`, `Cell ID` or `Record Num.` says where each event comes from.
fn heads_sources(heading: &Heading) -> bool {
    let sources = "sweep trace trial episode record segment file cell neuron gid sender unit channel";
    let (name, rest) = heading.name.split_once('_').unwrap_or((&heading.name, ""));
    sources.split(' ').any(|own| own == name)
        && ["", "no", "nr", "num", "number", "id", "index", "name"].contains(&rest)
}

/// The line at which the times first start again, if they do so as those of several sweeps would. A table that is
/// sorted by something else has short runs, and its events are not counted in order.
fn restart(sheet: &Sheet<'_>, column: usize) -> Option<usize> {
    let timed: Vec<_> = sheet.rough_numbers(column).zip(&sheet.rows).filter(|(time, _)| !time.is_nan()).collect();
    let runs: Vec<_> = timed.chunk_by(|one, next| one.0 <= next.0).collect();
    let are_long = runs.iter().all(|run| run.len() > 1) || timed.len() >= LONG_RUN * runs.len();
    runs.get(1).filter(|_| are_long || sheet.counts_rows(0)).map(|run| run[0].1.line)
}

/// Why the times in this column may not be the one train that the user means.
fn doubts(sheet: &Sheet<'_>, column: usize, lines_above: usize) -> Vec<String> {
    // A column may end before its neighbours, if those are trains too.
    let heads_events = sheet.headed(|heading| heading.is_time() || heading.is_start()) == [column];
    let is_train = |other: usize| !heads_events && sheet.ascends(other) && !sheet.counts_rows(other);
    let is_among_trains =
        sheet.columns.iter().all(|&other| is_train(other) || sheet.headings.get(other).is_some_and(Heading::is_index));
    let last = sheet.rows.iter().rposition(|row| !row.cell(column).is_empty()).filter(|_| is_among_trains);
    let untimed = sheet.rows[..last.unwrap_or(sheet.rows.len())].iter().filter(|row| row.cell(column).is_empty());
    let lines = listed(untimed.map(|row| format!("line {}", row.line + lines_above)));
    let untimed = (!lines.is_empty()).then(|| format!("a row without a time gives no spike, and is left out: {lines}"));

    let labelled = sheet.headed(heads_sources).into_iter().find(|&other| other != column && sheet.varies(other));
    let merged = match (labelled, restart(sheet, column)) {
        (Some(other), _) => Some(format!("column {} tells several trains apart, and {MERGED}", sheet.names(&[other]))),
        (None, line) => line.map(|line| {
            format!(
                "the times start again at line {}, as those of several sweeps would, and {MERGED}",
                line + lines_above
            )
        }),
    };
    let unnumbered = statistics::unnumbered_row(sheet, column).filter(|_| !is_among_trains || heads_events).map(|row| {
        let line = row.line + lines_above;
        format!("line {line} lacks the number that starts the rows above, and is read as a spike; if it holds statistics, remove it")
    });
    let is_across = sheet.headings.is_empty() && sheet.columns.len() > 1 && !sheet.ascends(column);
    let across = (is_across && lines_may_be_trains(sheet)).then(|| {
        format!("the times rise along the lines and not down column {}, so each line may be a train", column + 1)
    });
    [sheet.note.clone(), untimed, merged, unnumbered, across].into_iter().flatten().collect()
}

/// The text starts after so many lines of its file.
fn parse(
    text: &str,
    lines_above: usize,
    unit: Option<&str>,
    column: Option<&str>,
    mark: Option<DecimalMark>,
) -> Result<Train, Fault> {
    let mut sheet = Sheet::parse(text, Shape::Spikes, mark)?;
    let columns = time_columns(&sheet, column)?;
    sheet.settle_decimal_mark(&columns)?;
    if sheet.rows.len() * columns.len() > limits::RELEASES as usize {
        return Err(Fault::new(
            None,
            format!("it has more spikes than the limit of {}", limits::RELEASES),
            "use fewer",
        ));
    }
    let unit = sheet.heading(columns[0]).stated_time_unit(unit, "the `unit` of release.times")?;
    // A column may end before its neighbours, and a trial may have no spike. But a row with other times is an event.
    let timed = sheet.headed(|heading| heading.time_unit().is_some());
    let is_event = |row: &Row<'_>| timed.iter().any(|&column| !row.cell(column).is_empty());
    let last_line = sheet.rows.iter().rfind(|row| !row.cell(columns[0]).is_empty()).map(|row| row.line);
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
            None if is_event(row) && last_line > Some(row.line) => {
                return Err(Fault::new(row.line, "this event's time is empty", "fill it in, or remove the row"));
            }
            time => times.extend(time),
        }
    }
    statistics::check(&sheet, columns[0])?;
    times.sort_by(f64::total_cmp);
    Ok((times, if sheet.is_one_list { Vec::new() } else { doubts(&sheet, columns[0], lines_above) }))
}
