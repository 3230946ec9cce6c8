//! Runs the RON parser, and turns its complaints into advice.

use super::outline;
use crate::error::{excerpt, nearest};
use crate::parameter::PATHS;
use crate::{Error, Position, Result, suggest};

pub(super) fn parse<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    outline::check_size(text)?;
    let options = ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    // The parser wants a line break after a comment on the last line.
    options.from_str(&format!("{text}\n")).map_err(|error| explain(text, &error))
}

fn explain(text: &str, error: &ron::error::SpannedError) -> Error {
    use ron::Error as Ron;
    let start = Position { line: error.span.start.line, column: error.span.start.col };
    let end = Position { line: error.span.end.line, column: error.span.end.col };
    let names_something = matches!(
        error.code,
        Ron::NoSuchStructField { .. } | Ron::NoSuchEnumVariant { .. } | Ron::DuplicateStructField { .. }
    );
    let position = if names_something { start } else { end };
    let offset = outline::offset(text, position);
    let path = outline::path_at(text, offset);
    let problem = match &error.code {
        Ron::NoSuchStructField { expected, found, .. } => {
            let elsewhere = PATHS.split(' ').find(|known| known.rsplit('.').next() == Some(found));
            let remedy = match (nearest(found, expected.iter().copied()), elsewhere) {
                (None, Some(known)) => format!("did you mean `{known}`?"),
                _ => suggest(found, expected.iter().copied()),
            };
            return Error::Syntax { problem: format!("`{}` is an unknown field; {remedy}", excerpt(&path)), position };
        }
        Ron::NoSuchEnumVariant { expected, found, .. } => {
            format!("`{}` is unknown; {}", excerpt(found), suggest(found, expected.iter().copied()))
        }
        Ron::DuplicateStructField { .. } => "the field is given twice; keep one".to_owned(),
        Ron::MissingStructField { field, .. } => format!("`{field}` is missing; add it"),
        _ if offset >= text.trim_end().len() && !matches!(error.code, Ron::InvalidValueForType { .. }) => {
            "the text ends too early; a scenario stands in round brackets, and every bracket and quote is closed".to_owned()
        }
        Ron::ExpectedComma | Ron::ExpectedStructLikeEnd | Ron::ExpectedArrayEnd | Ron::TrailingCharacters => {
            "a comma or a closing bracket is missing or misplaced; note that a number with a unit needs quotes, as in \"20 nm\"".to_owned()
        }
        Ron::ExpectedIdentifier => "a name is missing; write `name: value`, and decimals with a point".to_owned(),
        Ron::ExpectedNamedStructLike(_) | Ron::ExpectedStructLike | Ron::ExpectedDifferentStructName { .. } => {
            "expected an opening round bracket, as in `(cleft: (x: 0.02))`; comments start with //".to_owned()
        }
        other => {
            let text = other.to_string();
            let mut letters = text.chars().take(200);
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
        }
    };
    let problem = if path.is_empty() { problem } else { format!("in {}, {problem}", excerpt(&path)) };
    Error::Syntax { problem, position }
}
