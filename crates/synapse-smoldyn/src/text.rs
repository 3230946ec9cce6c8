//! The model's text.

use std::fmt::{Arguments, Write};

/// Smoldyn reads a line into a buffer of fixed size, and would take what overflows for a statement.
const QUOTED_BYTES: usize = 200;

#[derive(Default)]
pub(crate) struct Text(String);

/// Adds one formatted line to a [`Text`].
macro_rules! put {
    ($text:expr, $($format:tt)*) => { $text.line(format_args!($($format)*)) };
}
pub(crate) use put;

impl Text {
    pub fn line(&mut self, line: Arguments<'_>) {
        writeln!(self.0, "{line}").expect("a string accepts any text");
    }

    /// Adds a user's words as comments. The closing quote keeps a last backslash from joining the next line.
    pub fn quote(&mut self, label: &str, mut words: &str) {
        while !words.is_empty() {
            let (piece, rest) = words.split_at(words.floor_char_boundary(QUOTED_BYTES));
            put!(self, "# {label}: \"{piece}\"");
            words = rest;
        }
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.0
    }
}
