//! Tells the data of a table from its title and header, and reads its cells.

use super::header::{self, Heading};
use super::number::{self, DecimalMark, is_missing, starts_like_number};
use super::rows::{self, Delimiter, Row};
use super::{Fault, Shape, quoted};
use synapse_model::units::{self, Dimension};

pub(super) struct Sheet<'a> {
    pub rows: Vec<Row<'a>>,
    /// One for each column, or none without a header.
    pub headings: Vec<Heading>,
    /// The columns that hold anything.
    pub columns: Vec<usize>,
    mark: DecimalMark,
}

impl<'a> Sheet<'a> {
    pub fn parse(text: &'a str, shape: Shape, mark: Option<DecimalMark>) -> Result<Self, Fault> {
        let (mut above, delimiter) = rows::split(text, shape)?;
        let start = data_start(&above, shape, delimiter)?;
        let mut rows = above.split_off(start);
        rows.retain(|row| !row.is_comment);
        let width = rows.iter().find(|row| row.numbers() >= shape as usize).map_or(0, Row::width);
        let headings = headings(&above, delimiter, width, shape);
        check_widths(&rows, &headings, delimiter, width)?;

        let mut filled = vec![false; rows.iter().map(Row::width).max().unwrap_or(0)];
        for (column, _) in
            rows.iter().flat_map(|row| row.cells.iter().enumerate()).filter(|(_, cell)| !is_missing(cell))
        {
            filled[column] = true;
        }
        let columns = (0..filled.len()).filter(|&column| filled[column]).collect();
        let cells = || rows.iter().flat_map(|row| row.cells.iter().map(|cell| (row.line, *cell)));
        // Semicolons come from places that group with points; and `500` beside `1.000` looks grouped.
        let has_whole_numbers =
            || cells().any(|(_, cell)| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit()));
        let point_is_usual =
            delimiter == Delimiter::Sign(',') || delimiter != Delimiter::Sign(';') && !has_whole_numbers();
        let mark = mark.map_or_else(|| number::decimal_mark(cells(), point_is_usual), Ok)?;
        Ok(Self { rows, headings, columns, mark })
    }

    /// The number in a cell, as Rust writes it, or `None` for an empty cell.
    fn plain(&self, row: &Row<'_>, column: usize) -> Result<Option<String>, Fault> {
        let cell = row.cell(column);
        if is_missing(cell) {
            return Ok(None);
        }
        number::plain(cell, self.mark).map(Some).ok_or_else(|| not_a_number(row, column))
    }

    pub fn number(&self, row: &Row<'_>, column: usize) -> Result<Option<f64>, Fault> {
        Ok(self.plain(row, column)?.and_then(|number| number.parse().ok()))
    }

    /// A cell as a time in µs.
    pub fn time(&self, row: &Row<'_>, column: usize, unit: &str) -> Result<Option<f64>, Fault> {
        let out_of_range =
            |_| Fault::new(row.line, format!("{} is out of range", quoted(row.cell(column))), "correct it");
        self.plain(row, column)?
            .map(|number| units::parse("time", &(number + unit), Dimension::Time).map_err(out_of_range))
            .transpose()
    }

    /// The filled columns whose headings pass `test`.
    pub fn headed(&self, test: impl Fn(&Heading) -> bool) -> Vec<usize> {
        self.columns.iter().copied().filter(|&column| self.headings.get(column).is_some_and(&test)).collect()
    }

    /// The columns for a message: by their headings, or else by their numbers.
    pub fn names(&self, columns: &[usize]) -> String {
        let name = |&column: &usize| {
            self.headings.get(column).map_or((column + 1).to_string(), |heading| quoted(&heading.text))
        };
        columns.iter().take(20).map(name).collect::<Vec<_>>().join(", ")
    }

    /// The column of times: the one that is named so, or the first if the table has just `usual` columns.
    pub fn time_column(&self, usual: usize, remedy: &str) -> Result<usize, Fault> {
        let named = Some(self.headed(Heading::is_time)).filter(|found| !found.is_empty());
        match named.unwrap_or_else(|| self.headed(|heading| heading.time_unit().is_some()))[..] {
            [column] => Ok(column),
            [] if self.columns.len() == usual => Ok(self.columns[0]),
            _ => Err(Fault::new(
                None,
                format!("it is unclear which of the columns {} holds the time", self.names(&self.columns)),
                remedy,
            )),
        }
    }

    /// The unit of a column of times, from its heading or as `stated` through `option`.
    pub fn time_unit(&self, column: usize, stated: Option<&str>, option: &str) -> Result<&'static str, Fault> {
        let unknown = |unit| {
            Fault::new(
                None,
                format!("{option} is {}, which is no unit of time", quoted(unit)),
                "use ns, us, ms, s, min or h",
            )
        };
        let stated = stated.map(|unit| header::time_unit(unit).ok_or_else(|| unknown(unit))).transpose()?;
        match (self.headings.get(column).and_then(Heading::time_unit), stated) {
            (Some(headed), Some(stated)) if headed != stated => Err(Fault::new(
                None,
                format!("the header {} gives the time in {headed}, but {option} says {stated}", self.names(&[column])),
                "correct one of the two",
            )),
            (Some(unit), _) | (_, Some(unit)) => Ok(unit),
            (None, None) => Err(Fault::new(
                None,
                "the unit of the time is not stated",
                format!("name it in the header, as in time_ms, or give {option}"),
            )),
        }
    }
}

pub(super) fn not_a_number(row: &Row<'_>, column: usize) -> Fault {
    Fault::new(
        row.line,
        format!("{} is not a number", quoted(row.cell(column))),
        "correct it, or start the line with # to leave it out",
    )
}

/// The index of the first row of data.
fn data_start(rows: &[Row<'_>], shape: Shape, delimiter: Delimiter) -> Result<usize, Fault> {
    let has_numbers = |row: &Row<'_>| !row.is_comment && row.numbers() >= shape as usize;
    let anchor =
        rows.iter().position(|row| has_numbers(row) && !row.has_text()).or_else(|| rows.iter().position(has_numbers));
    let anchor = anchor.ok_or_else(|| match shape {
        Shape::Spikes => Fault::new(None, "the file holds no spike times", "list one time on each line"),
        Shape::Curve => Fault::new(
            None,
            "no row holds both a time and a value",
            "separate the two by a comma, a semicolon, a tab or spaces",
        ),
    })?;
    // Faulty rows just above count as data, so that they are reported and not passed over as a title.
    let is_data = |row: &Row<'_>| {
        let first = row.cells.iter().find(|cell| !is_missing(cell));
        first.is_none_or(|cell| starts_like_number(cell))
            || delimiter != Delimiter::Spaces && has_numbers(row) && row.width() >= rows[anchor].width()
    };
    let earlier = rows[..anchor].iter().enumerate().rev().filter(|(_, row)| !row.is_comment);
    let start = earlier.clone().take_while(|(_, row)| is_data(row)).last().map_or(anchor, |(index, _)| index);
    // So does all that follows a header which names the time, but for a row of units.
    let width = rows[anchor].width();
    let names_time =
        |cells: &Vec<Heading>| cells.iter().any(|heading| heading.is_time() || heading.time_unit().is_some());
    let header = earlier
        .filter(|(index, _)| *index < start)
        .find_map(|(index, row)| Some((index, as_header(row, delimiter, width).filter(names_time)?)));
    Ok(header.filter(|(_, cells)| cells.len() == width).map_or(start, |(index, _)| index + 1))
}

fn as_header(row: &Row<'_>, delimiter: Delimiter, width: usize) -> Option<Vec<Heading>> {
    let cells = match delimiter {
        Delimiter::Spaces => header::split_at_spaces(row.text, &row.cells, width)?,
        Delimiter::Sign(_) => row.cells[..row.width()].iter().map(|cell| (*cell).to_owned()).collect(),
    };
    Some(cells.iter().map(|cell| Heading::new(cell)).collect())
}

/// The header among the rows above the data. One in a comment counts only if it names the time.
fn headings(above: &[Row<'_>], delimiter: Delimiter, width: usize, shape: Shape) -> Vec<Heading> {
    let read = |row: &Row<'_>| as_header(row, delimiter, width);
    let is_wide = |headings: &Vec<Heading>| headings.len() >= shape as usize;
    let names_time = |headings: &Vec<Heading>| is_wide(headings) && headings.iter().any(Heading::is_time);
    let mut stated = above.iter().rev().filter(|row| !row.is_comment);
    let (last, before) = (stated.next().and_then(read), stated.next().and_then(read));
    let commented = above.last().filter(|row| row.is_comment).and_then(read).filter(names_time);
    match (before.filter(names_time), last) {
        // A row of units under the row of names.
        (Some(names), Some(units)) if units.iter().any(|unit| unit.name.is_empty() && unit.time_unit().is_some()) => {
            let unit =
                |column: usize| units.get(column).map_or("", |unit| unit.text.trim_matches(['(', ')', '[', ']']));
            let join = |(column, name): (usize, Heading)| match unit(column) {
                "" => name,
                unit => Heading::new(&format!("{} ({unit})", name.text)),
            };
            names.into_iter().enumerate().map(join).collect()
        }
        (_, Some(last)) if names_time(&last) => last,
        (_, last) => commented.or(last.filter(is_wide)).unwrap_or_default(),
    }
}

/// Refuses rows whose cells cannot be assigned to columns.
fn check_widths(rows: &[Row<'_>], headings: &[Heading], delimiter: Delimiter, first: usize) -> Result<(), Fault> {
    let width = if headings.is_empty() { first } else { headings.len() };
    // Spaces do not show which cell is empty, but a lone number is of no use in any column.
    let is_unclear =
        |row: &&Row<'_>| row.width() > width || delimiter == Delimiter::Spaces && (2..width).contains(&row.width());
    rows.iter().find(is_unclear).map_or(Ok(()), |row| {
        Err(Fault::new(
            row.line,
            format!("{} has {} cells, but the table has {width} columns", quoted(row.text), row.width()),
            "give every row one cell for each column; numbers with decimal commas need semicolons or tabs between them",
        ))
    })
}
