//! Picks the times, values and weights among the columns of a table.

use super::fault::{Fault, quoted};
use super::header::{Heading, mentioned_units};
use super::options::CurveOptions;
use super::output::{Outputs, unit_of};
use super::text::rows::Shape;
use super::text::sheet::Sheet;
use super::text::statistics;
use super::trace::{Trace, clock};
use super::unit::Unit;
use super::values::{Columns, check_sweeps, clocks, doubts, own_clock, single, value_columns};
use std::collections::HashMap;

/// The mean of the chosen sweeps in a table.
pub(super) fn trace(
    text: &str,
    kind: Columns<'_>,
    outputs: &Outputs<'_>,
    options: &CurveOptions,
) -> Result<Trace, Fault> {
    let shape = if options.sample_interval.is_some() { Shape::Values } else { Shape::Curve };
    let mut sheet = Sheet::parse(text, shape, options.decimal_mark)?;
    let find = |name: &Option<String>, option| name.as_deref().map(|name| sheet.named_column(name, option)).transpose();
    let errors = find(&options.errors, "--errors")?;
    let weights = match (find(&options.weights, "--weights")?, errors) {
        (Some(_), Some(_)) => return Err(Fault::new(None, "both weights and errors are named", "keep one of the two")),
        (None, None) => sheet.headed(|heading| matches!(heading.name.as_str(), "weight" | "weights")).first().copied(),
        (weights, errors) => weights.or(errors),
    };
    let time = time_column(&sheet, find(&options.time_column, "--time-column")?, weights, options)?;
    let mut others: Vec<_> =
        sheet.columns.iter().copied().filter(|&column| Some(column) != time && Some(column) != weights).collect();
    let (clocks, (candidates, choice)) = match find(&options.data_column, "--data-column")? {
        Some(_) if options.channel.is_some() || options.chooses_sweeps() => {
            let problem = "--data-column is given together with --sweeps or --channel";
            return Err(Fault::new(None, problem, "choose the values in one way"));
        }
        Some(column) if others.contains(&column) => (Vec::new(), single(column, options)?),
        Some(_) => {
            return Err(Fault::new(None, "--data-column names the times or the weights", "name the column of values"));
        }
        None => {
            let clocks = clocks(&sheet, &others, time);
            let bookkeeping = sheet.headed(|heading| heading.is_time() || heading.is_index());
            others.retain(|column| !bookkeeping.contains(column));
            let chosen = value_columns(&sheet, &others, &clocks, kind, outputs, options)?;
            (clocks, chosen)
        }
    };
    let values: Vec<_> = choice.indices.iter().map(|&index| candidates[index]).collect();
    let own_clock = |column: usize| own_clock(&sheet, time?, &clocks, &candidates, column);
    let own_clocks: HashMap<_, _> = values.iter().filter_map(|&column| Some((column, own_clock(column)?))).collect();
    let used = values.iter().chain(own_clocks.values()).copied().chain(time).chain(weights);
    sheet.settle_decimal_mark(&used.collect::<Vec<_>>())?;

    let unit = time.map(|time| sheet.heading(time).stated_time_unit(options.time_unit.as_deref(), "--time-unit"));
    let unit = unit.transpose()?;
    let read_times = |column: Option<usize>| match column.zip(unit) {
        Some((column, unit)) => {
            let unit = sheet.heading(column).time_unit().unwrap_or(unit);
            sheet.rows.iter().map(|row| Ok(sheet.time(row, column, unit)?.unwrap_or(f64::NAN))).collect()
        }
        None => sheet.check_unbroken().and_then(|()| clock(None, options, sheet.rows.len())),
    };
    let times = read_times(time)?;
    values.iter().try_for_each(|&column| statistics::check(&sheet, column))?;
    if options.chooses_sweeps() {
        check_sweeps(&sheet, &values, &times)?;
    }
    let mut trace = choice.mean(|index| {
        let column = candidates[index];
        let times = own_clocks.get(&column).map_or_else(|| Ok(times.clone()), |&own| read_times(Some(own)))?;
        Trace::new(outputs, &sheet.heading(column), times, sheet.numbers(column)?)
    })?;
    trace.notes.extend(sheet.note.clone());
    trace.notes.extend(doubts(&sheet, &values, candidates.len(), time.is_some()));
    trace.lines = sheet.rows.iter().map(|row| row.line).collect();
    let heading = sheet.heading(values[0]);
    if heading.unit.is_none() && options.data_unit.is_none() && !options.any_unit {
        check_assumed_unit(&sheet, &trace.output)?;
    }
    trace.weights = match (weights, errors) {
        (_, Some(column)) => {
            let factor = error_factor(&sheet.heading(column), &trace.output, outputs.conversion(&heading)?.factor)?;
            Some(read_weights(&sheet, column, |error| (error * factor).powi(-2))?)
        }
        (Some(column), None) => Some(read_weights(&sheet, column, |weight| weight)?),
        (None, None) => None,
    };
    Ok(trace)
}

/// The column of times, unless the samples are counted.
fn time_column(
    sheet: &Sheet<'_>,
    named: Option<usize>,
    weights: Option<usize>,
    options: &CurveOptions,
) -> Result<Option<usize>, Fault> {
    if options.sample_interval.is_some() {
        let has_times = !sheet.headed(|heading| heading.is_time() || heading.time_unit().is_some()).is_empty();
        if has_times || named.is_some() || options.time_unit.is_some() {
            let problem = "--sample-interval is for data without times, but a column or a flag gives them";
            return Err(Fault::new(None, problem, "keep one of the two"));
        }
        return Ok(None);
    }
    // Without a header, a table of sweeps starts with its times.
    let is_of_sweeps = sheet.headings.is_empty() && options.chooses_sweeps();
    let usual = if is_of_sweeps { sheet.columns.len() } else { 2 + usize::from(weights.is_some()) };
    named.map_or_else(|| sheet.time_column(usual, "name it with --time-column"), Ok).map(Some)
}

/// Refuses to assume the output's unit where a line that could not be read as the header names another.
fn check_assumed_unit(sheet: &Sheet<'_>, output: &str) -> Result<(), Fault> {
    let differs = |unit: &Unit| unit.factor_to(unit_of(output)).is_some_and(|factor| factor != 1.0);
    sheet.above.iter().rfind(|row| mentioned_units(row.text).iter().any(differs)).map_or(Ok(()), |row| {
        let problem = format!("{} names a unit, and it is unclear whether that of the values", quoted(row.text));
        Err(Fault::new(row.line, problem, "state theirs with --data-unit"))
    })
}

/// The factor on standard deviations: that of the values, unless they have a unit of their own.
fn error_factor(heading: &Heading, output: &str, of_values: f64) -> Result<f64, Fault> {
    let Some(unit) = heading.unit else { return Ok(of_values) };
    unit.factor_to(unit_of(output))
        .or((matches!(unit, Unit::Other | Unit::Voltage(_)) && !heading.text.contains('%')).then_some(of_values))
        .ok_or_else(|| {
            let problem =
                format!("the unit of the errors {} does not convert to that of {output}", quoted(&heading.text));
            Fault::new(None, problem, "give them in the unit of the values")
        })
}

fn read_weights(sheet: &Sheet<'_>, column: usize, weight_of: impl Fn(f64) -> f64) -> Result<Vec<f64>, Fault> {
    let weigh = |(stated, line): (f64, usize)| match weight_of(stated) {
        weight if stated < 0.0 || weight.is_infinite() => Err(Fault::new(
            line,
            format!("{stated} cannot weigh a point"),
            "use weights of at least 0, or errors above 0",
        )),
        weight => Ok(weight),
    };
    sheet.numbers(column)?.into_iter().zip(sheet.rows.iter().map(|row| row.line)).map(weigh).collect()
}
