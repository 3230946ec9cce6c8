//! What can go wrong with a file.

use std::io;
use std::path::{Path, PathBuf};
use synapse_model::Position;

/// The outcome of reading or writing a file.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file was refused, or could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system could not read a file.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// The system could not write a file. Whatever was there before is unchanged.
    #[error("cannot write {}: {cause}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// A file, or its name, does not suit its purpose.
    #[error("{}{}: {problem}; {remedy}", path.display(), line.map(|line| format!(", line {line}")).unwrap_or_default())]
    #[non_exhaustive]
    Unsuitable {
        /// The file.
        path: PathBuf,
        /// The line at fault, counted from 1.
        line: Option<usize>,
        /// What is wrong.
        problem: String,
        /// What to do about it.
        remedy: String,
    },
    /// A scenario was refused, at a known place in its file.
    #[error("{cause}\n  ┌ {}:{}:{}\n{excerpt}", path.display(), position.line, position.column)]
    #[non_exhaustive]
    Located {
        /// The scenario file.
        path: PathBuf,
        /// The place in it.
        position: Position,
        /// The line, with a mark under the place.
        excerpt: String,
        /// The reason.
        cause: Box<synapse_model::Error>,
    },
    /// A scenario was refused or a computation failed, and no place in a file is at fault.
    #[error(transparent)]
    Model(#[from] synapse_model::Error),
}

impl Error {
    /// An [`Error::Unsuitable`] about a file as a whole.
    pub fn unsuitable(path: &Path, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::Unsuitable { path: path.to_owned(), line: None, problem: problem.into(), remedy: remedy.into() }
    }

    /// Whether the input is at fault, as opposed to the computation or the disk.
    pub fn is_bad_input(&self) -> bool {
        match self {
            Self::Write { .. } => false,
            Self::Model(cause) => cause.is_bad_input(),
            _ => true,
        }
    }
}
