//! Recorded time courses, from a file of any known format or from arrays.

use super::events::Events;
use super::fault::Fault;
use super::header::Heading;
use super::options::CurveOptions;
use super::output::Outputs;
use super::rigs::{self, Recording, abf, atf, heka, igor};
use super::sweeps::{Choice, Sweep};
use super::trace::{Curve, Trace, clock, rises_evenly};
use super::values::Columns;
use super::{artefacts, columns, transposed, unit};
use crate::Result;
use std::path::Path;
use synapse_model::units::{self, Dimension};

/// Reads a time course of one of the `outputs`, the columns that the model can give.
///
/// The file is a table of text, an Axon binary or text file, Igor text or HEKA's text export.
///
/// # Errors
/// The file cannot be read, is damaged, has text among its numbers, or leaves a column, a sweep, a unit or a number
/// in doubt.
pub fn read_curve(path: impl AsRef<Path>, outputs: &[String], options: &CurveOptions) -> Result<Curve> {
    let (path, recording) = (path.as_ref(), rigs::open(path.as_ref())?);
    let trace = || {
        Outputs::new(outputs, options).and_then(|outputs| match &recording {
            Recording::Abf(bytes) => without_table(options, None).and_then(|()| abf::trace(bytes, &outputs, options)),
            Recording::Text(text) if igor::is_igor(text) => {
                without_table(options, options.time_unit.as_ref()).and_then(|()| igor::trace(text, &outputs, options))
            }
            Recording::Text(text) if options.sweeps_in_rows => {
                without_columns(options).and_then(|()| transposed::trace(text, &outputs, options))
            }
            Recording::Text(text) => match (atf::split(text)?, &heka::blocks(text)[..]) {
                (Some(file), _) => {
                    let kind =
                        if file.signals.is_empty() { Columns::Unknown } else { Columns::Channels(&file.signals) };
                    columns::trace(file.table, kind, &outputs, options)
                        .map(|trace| trace.below(file.preamble_lines))
                        .map_err(|fault| fault.below(file.preamble_lines))
                }
                (None, blocks @ [_, _, ..]) => mean_of_blocks(blocks, &outputs, options),
                (None, blocks @ [_])
                    if (options.chooses_sweeps() || options.series.is_some()) && heka::is_export(text) =>
                {
                    mean_of_blocks(blocks, &outputs, options)
                }
                (None, _) if heka::is_export(text) => columns::trace(text, Columns::Channels(&[]), &outputs, options),
                (None, _) => columns::trace(text, Columns::Unknown, &outputs, options),
            },
        })
    };
    finish(path, options, trace)
}

/// The curve of the trace that `read` gives: cut at its events, and without its artefacts. Messages call it `name`.
pub(super) fn finish(
    name: &Path,
    options: &CurveOptions,
    read: impl FnOnce() -> Result<Trace, Fault>,
) -> Result<Curve> {
    let events = Events::read(options, name)?;
    let trace = read().and_then(|trace| match events {
        Some(events) => events.average(&trace),
        None => Ok(trace),
    });
    let curve = trace.and_then(Trace::into_curve).and_then(|curve| artefacts::blank(curve, options));
    curve.map_err(|fault| fault.in_file(name))
}

/// The sweeps are chosen among the blocks, and the channel among the columns of each.
fn mean_of_blocks(blocks: &[heka::Block<'_>], outputs: &Outputs<'_>, options: &CurveOptions) -> Result<Trace, Fault> {
    let among = CurveOptions { channel: None, ..options.clone() };
    let within = CurveOptions { sweeps: None, sweep_labels: None, series: None, ..options.clone() };
    let sweeps = blocks.iter().map(|block| Sweep { label: block.label.clone(), ..Sweep::default() });
    Choice::labelled(sweeps.collect(), &among)?.mean(|index| {
        let heka::Block { lines_above, table, .. } = blocks[index];
        let trace = columns::trace(table, Columns::Channels(&[]), outputs, &within);
        trace.map(|trace| trace.below(lines_above)).map_err(|fault| fault.below(lines_above))
    })
}

/// The first of the options that name a column.
fn column_flag(options: &CurveOptions) -> Option<&'static str> {
    let flags = [
        ("--data-column", &options.data_column),
        ("--time-column", &options.time_column),
        ("--weights", &options.weights),
        ("--errors", &options.errors),
    ];
    flags.into_iter().find(|(_, column)| column.is_some()).map(|(flag, _)| flag)
}

fn without_columns(options: &CurveOptions) -> Result<(), Fault> {
    column_flag(options).map_or(Ok(()), |flag| {
        let problem = format!("{flag} names a column, but with --sweeps-in-rows each column is a sample");
        Err(Fault::new(None, problem, "keep one of the two"))
    })
}

/// Refuses the options that only a table has a use for. `used` is the unit of time, where that has one.
pub(super) fn without_table(options: &CurveOptions, used: Option<&String>) -> Result<(), Fault> {
    let given = [
        ("--time-unit", options.time_unit.is_some() && used.is_none()),
        ("--decimal-mark", options.decimal_mark.is_some() && options.events.is_none()),
        ("--sweeps-in-rows", options.sweeps_in_rows),
    ];
    let other = given.into_iter().find(|(_, is_given)| *is_given).map(|(flag, _)| flag);
    column_flag(options).or(other).map_or(Ok(()), |flag| {
        let problem = format!("{flag} is for tables, and these data are none");
        Err(Fault::new(None, problem, "leave it out; --sweeps and --channel choose the values"))
    })
}

/// A time course from numbers in memory: the mean of the chosen `sweeps`, which share their `times`.
///
/// The times are in µs and the values in the unit of their output, unless `options` state others. Without times,
/// `options` give the sample interval.
///
/// ```
/// let mut options = synapse_files::CurveOptions::default();
/// (options.sweeps, options.data_unit, options.sample_interval) = (Some("all".into()), Some("nA".into()), Some(50.0));
/// let sweeps = [vec![0.0, -1.0], vec![0.0, -2.0]];
/// let curve = synapse_files::curve_from_arrays(None, &sweeps, &["current_pA".into()], &options)?;
/// assert_eq!((curve.times, curve.values), (vec![0.0, 50.0], vec![0.0, -1500.0]));
/// # Ok::<(), synapse_files::Error>(())
/// ```
///
/// # Errors
/// The arrays differ in length or hold a number that is not finite, or an option is refused.
pub fn curve_from_arrays(
    times: Option<&[f64]>,
    sweeps: &[Vec<f64>],
    outputs: &[String],
    options: &CurveOptions,
) -> Result<Curve> {
    finish(Path::new("the data"), options, || of_arrays(times, sweeps, outputs, options))
}

fn of_arrays(
    times: Option<&[f64]>,
    all: &[Vec<f64>],
    outputs: &[String],
    options: &CurveOptions,
) -> Result<Trace, Fault> {
    // The sweeps of arrays are in rows whether or not the user says so.
    without_table(&CurveOptions { sweeps_in_rows: false, ..options.clone() }, times.and(options.time_unit.as_ref()))?;
    let outputs = Outputs::new(outputs, options)?;
    let times = match (times, options.sample_interval) {
        (Some(_), Some(_)) => return Err(Fault::new(None, "there are both times and a sample interval", "keep one")),
        (Some(times), None) => {
            let symbol =
                options.time_unit.as_deref().map_or(Ok("us"), |text| unit::stated_time(text, "--time-unit"))?;
            let factor = units::parse("time", &format!("1 {symbol}"), Dimension::Time).unwrap_or(f64::NAN);
            times.iter().map(|time| time * factor).collect()
        }
        (None, _) if matches!(all, [first, second, ..] if rises_evenly(first) && !rises_evenly(second)) => {
            let problem = "--sample-interval is for data without times, but the first row rises as times do";
            return Err(Fault::new(None, problem, "leave that row out, or give it as the times"));
        }
        (None, _) => clock(None, options, all.first().map_or(0, Vec::len))?,
    };
    let sweep = |index: usize| {
        let values = &all[index];
        if values.len() != times.len() {
            let problem = format!("there are {} values for {} times", values.len(), times.len());
            return Err(Fault::new(None, problem, "give one for each"));
        }
        if let Some(cell) = values.iter().chain(&times).find(|cell| !cell.is_finite()) {
            return Err(Fault::new(None, format!("{cell} is not a finite number"), "correct or remove that sample"));
        }
        Trace::new(&outputs, &Heading::default(), times.clone(), values.clone())
    };
    let mut mean = Choice::counted(all.len(), &["the array".to_owned()], options)?.0.mean(sweep)?;
    // Arrays are in the output's unit by definition, so nothing is assumed.
    mean.notes.retain(|_| options.data_unit.is_some());
    if options.sample_interval.is_some() && !options.sweeps_in_rows && all.len() > times.len() {
        let (sweeps, samples) = (all.len(), times.len());
        mean.notes.push(format!("the data are read as {sweeps} sweeps of {samples} samples, a row for each sweep"));
    }
    Ok(mean)
}
