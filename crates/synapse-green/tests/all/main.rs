//! The series against known answers, against a second method, and against itself.

mod edges;
mod fitting;
mod invariants;
mod laplace;
mod random;
mod references;
mod second_method;
mod support;
mod truncation;
