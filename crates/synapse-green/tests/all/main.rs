//! The series against known answers, against a second method, and against itself.

mod references;
mod support;
