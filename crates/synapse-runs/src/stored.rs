//! The JSON files that users keep. Each starts with its kind and the version of its format.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::io;
use std::path::Path;
use synapse_model::{Error, Result};

const FORMAT_VERSION: u32 = 1;
const MOST_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Record,
    Shard,
    Checkpoint,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Record => "record",
            Self::Shard => "shard",
            Self::Checkpoint => "checkpoint",
        }
    }

    fn format(self) -> String {
        format!("synapse-{}", self.name())
    }

    pub fn header(self) -> Header {
        Header { format: self.format(), format_version: FORMAT_VERSION }
    }

    fn refuse(self, problem: impl Into<String>) -> Error {
        let remedy = match self {
            Self::Record => "name the .record.json file that stands beside a result",
            Self::Shard => "run that shard again, with --shard and --output",
            Self::Checkpoint => "delete it to start afresh",
        };
        Error::invalid(format!("the {}", self.name()), problem, remedy)
    }

    fn parse<'a, T: Deserialize<'a>>(self, bytes: &'a [u8]) -> Result<T> {
        serde_json::from_slice(bytes).map_err(|error| {
            let reason: String = error.to_string().chars().take(200).collect();
            self.refuse(if error.is_eof() {
                "is cut short".to_owned()
            } else {
                format!("is damaged or another kind of file ({reason})")
            })
        })
    }

    /// Checks the header, and then reads the whole.
    pub fn open<'a, T: Deserialize<'a>>(self, bytes: &'a [u8]) -> Result<T> {
        let Header { format, format_version } = self.parse(bytes)?;
        if format != self.format() {
            return Err(self.refuse(format!("is another kind of file: {format:.40}")));
        }
        if format_version != FORMAT_VERSION {
            let problem =
                format!("has format version {format_version}, and this release reads version {FORMAT_VERSION}");
            return Err(Error::invalid(
                format!("the {}", self.name()),
                problem,
                "use the release that wrote it, or a later one",
            ));
        }
        self.parse(bytes)
    }

    /// Writes content with a checksum, since a changed digit in it would pass for a result.
    pub fn seal(self, content: &impl Serialize, writer: &mut dyn io::Write) -> io::Result<()> {
        let content = serde_json::value::to_raw_value(content)?;
        let Header { format, format_version } = self.header();
        let checksum = crc32fast::hash(content.get().as_bytes());
        serde_json::to_writer(&mut *writer, &Sealed { format, format_version, checksum, content: &content })?;
        writeln!(writer)
    }

    pub fn unseal<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T> {
        let Sealed { checksum, content, .. } = self.open(bytes)?;
        if crc32fast::hash(content.get().as_bytes()) != checksum {
            return Err(self.refuse("has been changed or damaged: its checksum is wrong"));
        }
        self.parse(content.get().as_bytes())
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Header {
    format: String,
    format_version: u32,
}

#[derive(Serialize, Deserialize)]
struct Sealed<'a> {
    format: String,
    format_version: u32,
    checksum: u32,
    #[serde(borrow)]
    content: &'a RawValue,
}

/// Reads a stored file, and names it in every error.
pub(crate) fn load<T>(path: &Path, open: impl FnOnce(&[u8]) -> Result<T>) -> synapse_files::Result<T> {
    let bytes = synapse_files::read_bytes(path, MOST_BYTES)?;
    open(&bytes).map_err(|error| match error {
        Error::Invalid { field, problem, remedy, .. } => {
            synapse_files::Error::unsuitable(path, format!("{field} {problem}"), remedy)
        }
        other => other.into(),
    })
}
