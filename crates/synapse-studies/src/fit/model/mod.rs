//! The model's curve as a function of the free parameters. It knows the times of the data, and not their values.

mod bessel;
mod cell;
mod column;
mod curve;
mod fluctuations;
mod influence;
mod parameter;
mod releases;
mod rows;
mod spline;
mod time_range;

pub use cell::{Completed, unused_cell_warning};
pub use column::quantity_of;
pub use curve::{Curve, Model};
pub use fluctuations::Fluctuations;
pub use influence::{acting_fields, fittable, is_recorded};
pub use parameter::{FreeParameter, JoinedFields, Kind, whole_count};
pub use releases::{own_release_times, release_times, shift_releases};
pub use spline::Spline;
pub use time_range::TimeRange;
