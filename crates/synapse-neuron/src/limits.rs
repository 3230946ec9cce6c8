//! Where the export refuses, warns or stops refining.

/// The error above which it warns.
pub const WARNING: f64 = 0.05;
/// The error for one release above which it refuses a `release.profile`.
pub const PROFILE_ERROR: f64 = 0.2;
/// The error for one release below which it adds no more rings.
pub const GOAL: f64 = 0.01;
/// The numbers of rings into which it divides a patch, in the order in which it tries them.
pub const RINGS: [usize; 4] = [3, 5, 8, 12];
/// The states of all receptors in all rings.
pub const STATES: usize = 1000;
/// The rate at which a receptor leaves a state, in 1/ms, with binding taken at 1 mM. The cost of a fixed step grows with it.
pub const RATE: f64 = 5000.0;
/// The time within which the transmitter must clear, in µs.
pub const CLEARANCE: f64 = 1e7;
/// The releases of a train on which the error is measured.
pub const MEASURED_RELEASES: usize = 50;
/// The time from the first of those releases to the last, in µs.
pub const MEASURED_SPAN: f64 = 1e7;
/// How long after the last release the error is measured, in µs.
pub const MEASURED_TAIL: f64 = 1e6;
