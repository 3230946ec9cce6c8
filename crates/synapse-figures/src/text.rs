//! Text with italics, subscripts and superscripts, and its measurements in DejaVu Sans.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

/// The size of ordinary text, in the units of the page.
pub(crate) const SIZE: f64 = 14.0;
/// More characters than this never fit on a page.
const LONGEST: usize = 400;

static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
    [dejavu::sans::regular(), dejavu::sans::oblique()]
        .map(|font| Face::parse(font, 0).expect("the fonts that are compiled in are well formed"))
});

/// How a stretch of text is set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    Plain,
    Italic,
    Subscript,
    Superscript,
}

impl Style {
    /// The size, as a share of the text's.
    pub(crate) fn size(self) -> f64 {
        if matches!(self, Self::Plain | Self::Italic) { 1.0 } else { 0.72 }
    }

    /// How far the baseline drops, as a share of the text's size.
    pub(crate) fn drop(self) -> f64 {
        match self {
            Self::Plain | Self::Italic => 0.0,
            Self::Subscript => 0.2,
            Self::Superscript => -0.38,
        }
    }

    pub(crate) fn face(self) -> &'static Face<'static> {
        &FACES[usize::from(self == Self::Italic)]
    }

    /// The glyph of a character, and its width as a share of the text's size.
    pub(crate) fn glyph(self, character: char) -> (GlyphId, f64) {
        let face = self.face();
        let glyph = face.glyph_index(character).unwrap_or_default();
        let advance = f64::from(face.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(face.units_per_em());
        (glyph, advance * self.size())
    }
}

/// One line of text, free of control characters.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) characters: Vec<(char, Style)>,
    pub(crate) size: f64,
}

impl Text {
    /// The text as it is written.
    pub(crate) fn literal(text: &str) -> Self {
        let printable = |character: char| match character {
            _ if character.is_whitespace() => ' ',
            // XML has no way to write these.
            '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
            _ if character.is_control() => char::REPLACEMENT_CHARACTER,
            _ => character,
        };
        let characters = text.chars().take(LONGEST).map(|character| (printable(character), Style::Plain)).collect();
        Self { characters, size: SIZE }
    }

    /// The text with `*{italics}`, `_{subscripts}` and `^{superscripts}` set.
    pub(crate) fn marked_up(text: &str) -> Self {
        let written = Self::literal(text).characters;
        let (mut rest, mut characters) = (written.as_slice(), Vec::new());
        while let Some(&first) = rest.first() {
            let style = match rest {
                [('*', _), ('{', _), ..] => Some(Style::Italic),
                [('_', _), ('{', _), ..] => Some(Style::Subscript),
                [('^', _), ('{', _), ..] => Some(Style::Superscript),
                _ => None,
            };
            match style.and_then(|style| Some((style, rest.iter().position(|&(character, _)| character == '}')?))) {
                Some((style, end)) => {
                    characters.extend(rest[2..end].iter().map(|&(character, _)| (character, style)));
                    rest = &rest[end + 1..];
                }
                None => {
                    characters.push(first);
                    rest = &rest[1..];
                }
            }
        }
        Self { characters, size: SIZE }
    }

    pub(crate) fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub(crate) fn width(&self) -> f64 {
        self.size * self.characters.iter().map(|&(character, style)| style.glyph(character).1).sum::<f64>()
    }

    /// Shrinks the text to `width` while it stays legible, and then cuts it short.
    pub(crate) fn fitted(mut self, width: f64) -> Self {
        if self.width() > width {
            self.size = (self.size * width / self.width()).floor().max(9.0);
        }
        while self.width() > width && self.characters.len() > 1 {
            self.characters.truncate(self.characters.len() - 2);
            self.characters.push(('…', Style::Plain));
        }
        self
    }
}
