//! Geomview's OFF, as text or binary. It names no regions.

use super::builder::Builder;
use super::words::{self, Parsed, damaged, keyword, uncommented, whole};
use crate::data::fault::{Fault, quoted};

pub(super) fn read(bytes: &[u8], builder: &mut Builder) -> Parsed<()> {
    let first_line = bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
    match str::from_utf8(first_line).map(|line| keyword(uncommented(line).trim_ascii())) {
        Ok((header, "BINARY")) => read_binary(&bytes[first_line.len()..], extra_numbers(header, 1)?, builder),
        _ => read_text(&words::text(bytes)?, builder),
    }
}

/// How many numbers follow the coordinates of a vertex, for its texture, colour and normal.
fn extra_numbers(header: &str, line: usize) -> Parsed<usize> {
    let (mut rest, mut extra) = (header, 0);
    for (prefix, numbers) in [("ST", 2), ("C", 4), ("N", 3)] {
        if let Some(after) = rest.strip_prefix(prefix) {
            (rest, extra) = (after, extra + numbers);
        }
    }
    if rest == "OFF" {
        return Ok(extra);
    }
    let problem = format!("the header {} is not that of a mesh in three dimensions", quoted(header));
    Err(Fault::new(line, problem, "export it as plain OFF"))
}

fn read_text(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut lines =
        words::lines(text).map(|(line, text)| (line, uncommented(text))).filter(|(_, text)| !text.is_empty());
    let mut last_line = 1;
    let mut next = |what: &str| {
        let (line, text) = lines.next().ok_or_else(|| damaged(last_line, format!("the file ends before {what}")))?;
        last_line = line;
        Ok((line, text))
    };
    // The header is optional, and the counts may follow it in the same line.
    let (mut line, mut counts) = next("its header")?;
    if let Some(at) = counts.find("OFF") {
        extra_numbers(&counts[..at + 3], line)?;
        (line, counts) = match counts[at + 3..].trim_ascii() {
            "" => next("the numbers of its vertices and faces")?,
            rest => (line, rest),
        };
    }
    let mut counts = counts.split_ascii_whitespace();
    let vertices = whole(counts.next(), "the number of vertices", line)?;
    let faces = whole(counts.next(), "the number of faces", line)?;
    for _ in 0..vertices {
        let (line, text) = next("the last of its stated vertices")?;
        let mut words = text.split_ascii_whitespace();
        builder.vertex(words::point(&mut words, line)?, Some(line))?;
        // A texture, a colour and a normal each take more than one number, so this may be an index before the others.
        if words.count() == 1 {
            return Err(damaged(line, "a vertex has four numbers, and not three coordinates"));
        }
    }
    let mut corners = Vec::new();
    for _ in 0..faces {
        let (line, text) = next("the last of its stated faces")?;
        let mut words = text.split_ascii_whitespace();
        corners.clear();
        for _ in 0..whole(words.next(), "the number of a face's corners", line)? {
            corners.push(whole(words.next(), "a corner", line)?);
        }
        if !matches!(words.count(), 0 | 1 | 3 | 4) {
            return Err(damaged(line, "a face has more numbers than its stated corners and a colour"));
        }
        builder.face(&corners, Some(line))?;
    }
    lines
        .next()
        .map_or(Ok(()), |(line, _)| Err(damaged(line, format!("the file goes on after its {faces} stated faces"))))
}

fn read_binary(bytes: &[u8], extra_numbers: usize, builder: &mut Builder) -> Parsed<()> {
    builder.has_single_precision();
    let mut numbers = bytes.as_chunks().0.iter().map(|number| u32::from_be_bytes(*number));
    let mut next = || numbers.next().ok_or_else(|| damaged(None, "the file ends before the last of its stated faces"));
    let (vertices, faces, _edges) = (next()?, next()?, next()?);
    for _ in 0..vertices {
        builder.vertex([next()?, next()?, next()?].map(|bits| f32::from_bits(bits).into()), None)?;
        (0..extra_numbers).try_for_each(|_| next().map(drop))?;
    }
    for _ in 0..faces {
        let corners = (0..next()?).map(|_| next()).collect::<Parsed<Vec<_>>>()?;
        builder.face(&corners, None)?;
        let colours = next()?;
        (0..colours).try_for_each(|_| next().map(drop))?;
    }
    numbers.next().map_or(Ok(()), |_| Err(damaged(None, format!("the file goes on after its {faces} stated faces"))))
}
