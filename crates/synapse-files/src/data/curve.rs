//! Recorded time courses.

use super::header::{Heading, value_unit};
use super::number::DecimalMark;
use super::sheet::Sheet;
use super::{Fault, Shape, quoted};
use crate::Result;
use std::path::Path;

/// What a data file does not say about itself. A column of the file is named by its header, or by its
/// number from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CurveOptions {
    /// The output column that the data measure, such as `bound`.
    pub column: Option<String>,
    /// The file's column of values.
    pub data_column: Option<String>,
    /// The file's column of times.
    pub time_column: Option<String>,
    /// The unit of the times.
    pub time_unit: Option<String>,
    /// The file's column of weights. One headed `weight` or `weights` needs no mention.
    pub weights: Option<String>,
    /// The file's column of standard deviations σ, which give the weights 1/σ².
    pub errors: Option<String>,
    /// The decimal mark, where the numbers leave it open.
    pub decimal_mark: Option<DecimalMark>,
}

/// A recorded time course.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The output column that it measures.
    pub column: String,
    /// In µs, in the order of the file.
    pub times: Vec<f64>,
    /// In the unit of the output column.
    pub values: Vec<f64>,
    /// The weight of each squared residual.
    pub weights: Option<Vec<f64>>,
    /// The lines that were left out because a cell was empty.
    pub incomplete_lines: Vec<usize>,
}

impl Curve {
    /// What the user should be told about lines that were left out.
    pub fn warning(&self) -> Option<String> {
        let first = self.incomplete_lines.first()?;
        Some(format!(
            "rows of the data with an empty cell are left out: {} of them, from line {first} on",
            self.incomplete_lines.len()
        ))
    }
}

/// Reads a time course of one of the `outputs`, the columns that the model can give.
///
/// # Errors
/// The file cannot be read, has text among its numbers, or leaves a column, a unit or a number in doubt.
pub fn read_curve(path: impl AsRef<Path>, outputs: &[String], options: &CurveOptions) -> Result<Curve> {
    super::read(path.as_ref(), |text| parse(text, outputs, options))
}

fn parse(text: &str, outputs: &[String], options: &CurveOptions) -> Result<Curve, Fault> {
    let sheet = Sheet::parse(text, Shape::Curve, options.decimal_mark)?;
    let find =
        |name: &Option<String>, option| name.as_deref().map(|name| named_column(&sheet, name, option)).transpose();
    let errors = find(&options.errors, "--errors")?;
    let weights = match (find(&options.weights, "--weights")?, errors) {
        (Some(_), Some(_)) => return Err(Fault::new(None, "both weights and errors are named", "keep one of the two")),
        (None, None) => sheet.headed(|heading| matches!(heading.name.as_str(), "weight" | "weights")).first().copied(),
        (weights, errors) => weights.or(errors),
    };
    let time = match find(&options.time_column, "--time-column")? {
        Some(column) => column,
        None => sheet.time_column(2 + usize::from(weights.is_some()), "name it with --time-column")?,
    };
    let unit = sheet.time_unit(time, options.time_unit.as_deref(), "--time-unit")?;
    let others: Vec<_> =
        sheet.columns.iter().copied().filter(|&column| column != time && Some(column) != weights).collect();
    let (value, output) = value_column(
        &sheet,
        &others,
        outputs,
        find(&options.data_column, "--data-column")?,
        options.column.as_deref(),
    )?;
    let factor = conversion(sheet.headings.get(value), output, options)?;

    let mut curve = Curve {
        column: output.to_owned(),
        times: Vec::new(),
        values: Vec::new(),
        weights: weights.map(|_| Vec::new()),
        incomplete_lines: Vec::new(),
    };
    for row in &sheet.rows {
        let weight = weights.map_or(Ok(Some(1.0)), |column| sheet.number(row, column))?;
        let (Some(time), Some(value), Some(stated)) = (sheet.time(row, time, unit)?, sheet.number(row, value)?, weight)
        else {
            curve.incomplete_lines.push(row.line);
            continue;
        };
        let weight = if errors.is_some() { (stated * factor).powi(-2) } else { stated };
        if stated < 0.0 || !weight.is_finite() {
            return Err(Fault::new(
                row.line,
                format!("{stated} cannot weigh a point"),
                "use weights of at least 0, or errors above 0",
            ));
        }
        curve.times.push(time);
        curve.values.push(value * factor);
        curve.weights.iter_mut().for_each(|weights| weights.push(weight));
    }
    Ok(curve)
}

fn named_column(sheet: &Sheet<'_>, name: &str, option: &str) -> Result<usize, Fault> {
    let wanted = Heading::new(name);
    let same =
        sheet.headed(|heading| heading.name == wanted.name && (wanted.unit.is_none() || heading.unit == wanted.unit));
    let numbered = name
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1))
        .filter(|column| sheet.columns.contains(column));
    match (&same[..], numbered) {
        (&[column], _) | (_, Some(column)) => Ok(column),
        _ => Err(Fault::new(
            None,
            format!("{option} is {}, which does not name exactly one column with numbers", quoted(name)),
            format!("use one of {}, or its number from 1", sheet.names(&sheet.columns)),
        )),
    }
}

/// The file's column of values, among `others` unless it is `chosen`, and the output that it measures.
fn value_column<'a>(
    sheet: &Sheet<'_>,
    others: &[usize],
    outputs: &'a [String],
    chosen: Option<usize>,
    stated: Option<&str>,
) -> Result<(usize, &'a str), Fault> {
    let known: Vec<_> = outputs.iter().map(|output| (Heading::new(output), output.as_str())).collect();
    let output_of = |heading: &Heading| known.iter().find(|(known, _)| known.name == heading.name);
    let headed = |column: usize| sheet.headings.get(column).and_then(output_of).map(|(_, output)| *output);
    let stated = stated.map(|name| {
        let wanted = Heading::new(name);
        output_of(&wanted)
            .filter(|(known, _)| wanted.unit.is_none() || wanted.unit == known.unit)
            .map(|(_, output)| *output)
            .ok_or_else(|| {
                let remedy = synapse_model::suggest(name, outputs.iter().map(String::as_str));
                Fault::new(
                    None,
                    format!("--column is {}, which is not an output of this scenario", quoted(name)),
                    remedy,
                )
            })
    });
    let stated = stated.transpose()?;
    let matching: Vec<_> = others
        .iter()
        .copied()
        .filter(|&column| headed(column).is_some_and(|output| stated.is_none_or(|stated| stated == output)))
        .collect();
    let column = match (chosen, &matching[..], others) {
        (Some(column), ..) if others.contains(&column) => column,
        (Some(_), ..) => {
            return Err(Fault::new(None, "--data-column names the times or the weights", "name the column of values"));
        }
        (None, &[column], _) => column,
        (None, [], &[column]) if headed(column).is_none() => column,
        (None, [_, _, ..], _) if stated.is_none() => {
            return Err(Fault::new(
                None,
                format!("the columns {} could each be fitted", sheet.names(&matching)),
                "choose one with --column",
            ));
        }
        _ => {
            let problem = format!(
                "it is unclear which of the columns {} holds {}",
                sheet.names(&sheet.columns),
                stated.unwrap_or("the values")
            );
            return Err(Fault::new(None, problem, "name it with --data-column"));
        }
    };
    stated.or(headed(column)).map(|output| (column, output)).ok_or_else(|| {
        let problem = format!("column {} is not named after an output of this scenario", sheet.names(&[column]));
        Fault::new(None, problem, format!("say what it measures with --column: {}", outputs.join(", ")))
    })
}

/// The factor from the unit in a heading to that of the output.
fn conversion(heading: Option<&Heading>, output: &str, options: &CurveOptions) -> Result<f64, Fault> {
    let Some(heading) = heading else { return Ok(1.0) };
    let wanted = Heading::new(output).unit.as_deref().and_then(value_unit);
    let given = heading.unit.as_deref();
    match (wanted, given.and_then(value_unit)) {
        (Some((base, to)), Some((given_base, from))) if base == given_base => Ok(10f64.powi(from - to)),
        (None, _) if matches!(given, None | Some("molecules" | "receptors" | "count" | "counts" | "n" | "#")) => {
            Ok(1.0)
        }
        // Naming the output states its unit, for data that have none or are to be scaled.
        _ if options.column.is_some()
            && (given.is_none() || heading.name != Heading::new(output).name || options.data_column.is_some()) =>
        {
            Ok(1.0)
        }
        _ => Err(Fault::new(
            None,
            format!("the unit of {} is missing or does not convert to that of {output}", quoted(&heading.text)),
            "correct the header, or take the numbers as they are with --column and --data-column",
        )),
    }
}
