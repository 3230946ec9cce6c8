//! From the bytes of a file to its text.

use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::Read;
use std::path::Path;
use synapse_model::limits::FILE_BYTES;

/// Reads a text file, as [`decode`] does.
///
/// # Errors
/// The file cannot be read, is larger than [`FILE_BYTES`], or is not text.
pub fn read_text(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    let failed = |cause| Error::Read { path: path.to_owned(), cause };
    let file = std::fs::File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    // Pipes and devices state no size, so the read is bounded too.
    let stated = file.metadata().map_err(failed)?.len();
    if stated > FILE_BYTES || file.take(FILE_BYTES + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > FILE_BYTES {
        return Err(Error::unsuitable(
            path,
            format!("the file is past the limit of {} MiB", FILE_BYTES >> 20),
            "use a smaller one",
        ));
    }
    decode(&bytes).ok_or_else(|| {
        Error::unsuitable(path, "this is not a text file, or it is damaged", "save it as UTF-8 text or CSV")
    })
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and Latin-1 for bytes that are neither.
/// Every line ending becomes `\n`. Gives `None` for what is not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    let text = if encoding == UTF_8 {
        // Byte by byte, since a file that two editors have saved can hold both encodings.
        bytes.utf8_chunks().fold(String::with_capacity(bytes.len()), |text, chunk| {
            text + chunk.valid() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
        })
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into_owned()
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// UTF-16 without a mark shows in the zero byte that goes with each ASCII letter.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ => UTF_8,
    }
}
