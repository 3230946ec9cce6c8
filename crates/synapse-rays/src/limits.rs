//! The sizes past which a simulation in tissue is refused.

/// The longest side of the box around a mesh, in µm.
pub const WIDTH: f64 = 10_000.0;
/// The least that this side must measure, in µm. A smaller mesh has been read in the wrong unit.
pub const LEAST_WIDTH: f64 = 0.02;
/// Proteins of one type that must each be followed from the start, because they lie in a patch or conduct at rest.
pub const FOLLOWED_PROTEINS: u64 = 2_000_000;
/// Molecules that are bound or free at one time in a tissue with proteins. Each takes about 200 bytes.
pub const COMPETING_MOLECULES: u64 = 20_000_000;
/// The density of one type of protein, per µm².
pub const DENSITY: f64 = 100_000.0;
