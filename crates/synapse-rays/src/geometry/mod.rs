//! Where rays meet triangles, and what molecules can reach. Nothing here knows of proteins or of time.

pub(crate) mod absorbers;
pub(crate) mod block;
pub(crate) mod gaps;
mod grid;
mod guards;
pub(crate) mod reach;
pub(crate) mod space;
pub(crate) mod tracing;
pub(crate) mod triangle;
