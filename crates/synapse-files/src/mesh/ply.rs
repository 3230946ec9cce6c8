//! Stanford's PLY, as text or binary. All faces belong to the file's region. One whose `label`, `region` or
//! `material_index` is 3 also belongs to `label_3`, and so on.

use super::builder::Builder;
use super::words::{self, Line, Parsed, damaged};
use crate::data::fault::{Fault, quoted};
use ply_rs_bw::parser::{Parser, Reader};
use ply_rs_bw::ply::{
    ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult, PropertyType, ScalarType,
};
use std::collections::HashMap;

const AXES: [&str; 3] = ["x", "y", "z"];
const CORNERS: [&str; 2] = ["vertex_indices", "vertex_index"];
pub(super) const LABELS: [&str; 3] = ["label", "region", "material_index"];
/// Some programs write integers of 64 bits, which PLY and its parser lack. They are read as doubles under a name with
/// this ending, and their bits are then taken as they were meant.
const WIDE: &str = "_of_64_bits";
const END_OF_HEADER: &[u8] = b"end_header";

/// What is kept of a vertex or a face.
#[derive(Default)]
struct Record {
    point: [f64; 3],
    /// `None` unless they are all indices.
    corners: Option<Vec<u32>>,
    labels: [Option<i64>; LABELS.len()],
}

impl Record {
    fn set_number(&mut self, name: &str, number: Option<f64>) {
        if let Some(axis) = AXES.iter().position(|axis| *axis == name) {
            self.point[axis] = number.unwrap_or(f64::NAN);
        } else if let Some(label) = LABELS.iter().position(|label| *label == name) {
            self.labels[label] = number.filter(|number| number.fract() == 0.0).map(|number| number as i64);
        }
    }

    /// From a line of text, which must hold just what the header states. The parser would ignore any more, and refuse
    /// a `nan` even in a property that is not used.
    fn of_line(line: &str, element: &ElementDef) -> Option<Self> {
        let (mut record, mut words) = (Self::default(), line.split_ascii_whitespace());
        for (name, property) in &element.properties {
            let (name, first) = (name.trim_end_matches(WIDE), words.next()?);
            if let PropertyType::Scalar(_) = property.data_type {
                record.set_number(name, Some(first.parse().ok()?));
                continue;
            }
            let entries = (0..first.parse::<usize>().ok()?).map(|_| words.next()?.parse::<f64>().ok());
            let entries: Vec<_> = entries.collect::<Option<_>>()?;
            if CORNERS.contains(&name) {
                let index = |entry: f64| Some(entry as u32).filter(|index| f64::from(*index) == entry);
                record.corners = entries.into_iter().map(index).collect();
            }
        }
        words.next().is_none().then_some(record)
    }
}

impl PropertyAccess for Record {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let (is_wide, name) = (name.ends_with(WIDE), name.trim_end_matches(WIDE));
        let number = match property {
            Property::Double(bits) if is_wide => Some(bits.to_bits().cast_signed() as f64),
            Property::Char(number) => Some(number.into()),
            Property::UChar(number) => Some(number.into()),
            Property::Short(number) => Some(number.into()),
            Property::UShort(number) => Some(number.into()),
            Property::Int(number) => Some(number.into()),
            Property::UInt(number) => Some(number.into()),
            Property::Float(number) => Some(number.into()),
            Property::Double(number) => Some(number),
            _ => None,
        };
        match property {
            _ if !CORNERS.contains(&name) => self.set_number(name, number),
            Property::ListDouble(list) if is_wide => {
                self.corners = list.into_iter().map(|bits| bits.to_bits().try_into().ok()).collect();
            }
            _ => self.corners = property.to_u32_list(),
        }
        PropertyAccessResult::Set
    }
}

pub(super) fn read(bytes: &[u8], builder: &mut Builder) -> Parsed<()> {
    if let Some((header, mut body)) = split_binary(bytes) {
        let parser = Parser::<Record>::new();
        let header = read_header(&mut words::lines(&words::text(header)?))?;
        let is_single = |element: &ElementDef| {
            element.properties.get("x").is_some_and(|x| x.data_type == PropertyType::Scalar(ScalarType::Float))
        };
        if header.elements.get("vertex").is_some_and(is_single) {
            builder.has_single_precision();
        }
        read_body(&header, builder, |element| {
            let record = match header.encoding {
                Encoding::BinaryBigEndian => parser.read_big_endian_element(&mut body, element),
                _ => parser.read_little_endian_element(&mut body, element),
            };
            record.map(|record| (record, None)).map_err(|_| ends_early(element, None))
        })?;
        return if body.trim_ascii().is_empty() { Ok(()) } else { Err(goes_on(None)) };
    }
    let text = words::text(bytes)?;
    let mut lines = words::lines(&text);
    let header = read_header(&mut lines)?;
    read_body(&header, builder, |element| {
        let (line, values) = lines.next().ok_or_else(|| ends_early(element, Some(text.lines().count())))?;
        let record = Record::of_line(values, element).ok_or_else(|| {
            damaged(line, format!("{} is not a {} as the header describes it", quoted(values), quoted(&element.name)))
        })?;
        Ok((record, Some(line)))
    })?;
    lines.next().map_or(Ok(()), |(line, _)| Err(goes_on(Some(line))))
}

/// The header and the body of a binary file.
fn split_binary(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let mut length = 0;
    let mut is_binary = false;
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        length += line.len();
        is_binary |= line.starts_with(b"format binary");
        if line.trim_ascii() == END_OF_HEADER {
            return is_binary.then(|| bytes.split_at(length));
        }
    }
    None
}

fn read_header<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Parsed<Header> {
    let (mut text, mut kept, mut names) = (String::new(), Vec::new(), std::collections::HashSet::new());
    for (line, statement) in lines.filter(|(_, line)| !line.starts_with("comment") && !line.starts_with("obj_info")) {
        let mut words = statement.split_ascii_whitespace();
        // The parser would keep only the last of two.
        if words.next() == Some("element") && !names.insert(words.next()) {
            return Err(damaged(line, format!("{} repeats the name of an element", quoted(statement))));
        }
        match statement.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            ["property", ref list @ .., "int64" | "uint64", name] => {
                text += &format!("property {} double {name}{WIDE}\n", list.join(" "));
            }
            _ => text.extend([statement, "\n"]),
        }
        kept.push((line, statement));
        if statement.as_bytes() == END_OF_HEADER {
            break;
        }
    }
    let header = Parser::<Record>::new().read_header(&mut Reader::new(text.as_bytes())).map_err(|error| match error
        .line()
        .and_then(|line| kept.get(line.checked_sub(1)?))
    {
        Some(&(line, statement)) => damaged(line, format!("{} has no place in a PLY header", quoted(statement))),
        None => damaged(kept.last().map(|(line, _)| *line), "the header lacks its `format` or its `end_header`"),
    })?;
    header.elements.values().filter(|element| element.count > 0).try_for_each(check_element)?;
    Ok(header)
}

fn check_element(element: &ElementDef) -> Parsed<()> {
    let has = |name: &&str| element.properties.keys().any(|own| own.trim_end_matches(WIDE) == *name);
    match element.name.as_str() {
        "vertex" if !AXES.iter().all(has) => Err(damaged(None, "the vertices lack one of `x`, `y` and `z`")),
        "face" if !CORNERS.iter().any(has) => Err(damaged(None, "the faces lack `vertex_indices`")),
        "tristrips" | "range_grid" => {
            let problem = format!("the surfaces in `{}` are not read", element.name);
            Err(Fault::new(None, problem, "export the mesh with plain faces"))
        }
        name if element.properties.is_empty() => Err(damaged(None, format!("{} has no properties", quoted(name)))),
        _ => Ok(()),
    }
}

fn read_body(
    header: &Header,
    builder: &mut Builder,
    mut next: impl FnMut(&ElementDef) -> Parsed<(Record, Line)>,
) -> Parsed<()> {
    let (file, mut labelled) = (builder.file_region(), HashMap::new());
    let mut add_face = |builder: &mut Builder, record: Record, line: Line| {
        let corners = record.corners.ok_or_else(|| damaged(line, "a corner of a face is not the index of a vertex"))?;
        let triangles = builder.face(&corners, line)?;
        for (name, value) in LABELS.iter().zip(record.labels).filter_map(|(name, value)| Some((name, value?))) {
            let region = labelled.entry((name, value));
            let region = *region.or_insert_with(|| builder.region("a label", &format!("{name}_{value}")));
            builder.assign(region, triangles.clone(), line)?;
        }
        builder.assign(file, triangles, line)
    };
    let mut before_their_vertices = Vec::new();
    for element in header.elements.values() {
        for _ in 0..element.count {
            let (record, line) = next(element)?;
            match element.name.as_str() {
                "vertex" => drop(builder.vertex(record.point, line)?),
                "face"
                    if builder.vertex_count() == 0
                        && record.corners.as_ref().is_some_and(|corners| corners.len() > 2) =>
                {
                    before_their_vertices.push((record, line));
                }
                "face" => add_face(builder, record, line)?,
                _ => {}
            }
        }
    }
    before_their_vertices.into_iter().try_for_each(|(record, line)| add_face(builder, record, line))
}

fn ends_early(element: &ElementDef, line: Line) -> Fault {
    damaged(line, format!("the file does not hold the {} of {} that it states", element.count, quoted(&element.name)))
}

fn goes_on(line: Line) -> Fault {
    damaged(line, "the file goes on after all that its header states")
}
