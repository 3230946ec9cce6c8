#![doc = include_str!("../README.md")]

pub mod columns;
mod error;
mod format;
pub mod limits;
mod monitor;
mod parameter;
mod receptors;
mod release;
mod scenario;
mod scheme;
mod table;
mod times;
pub mod units;
mod validate;

pub use error::{Error, Position, Result, suggest};
pub use format::{FORMAT_VERSION, TEMPLATE};
pub use monitor::{Monitor, Progress};
pub use parameter::Parameter;
pub use receptors::{Amount, Discs, Postsynapse, Receptors};
pub use release::{Plasticity, Pulse, Release, ReleaseTimes, Site};
pub use scenario::{Cleft, Presynapse, Scenario, Simulation, Wall, Walls};
pub use scheme::{Action, Scheme, State, Step, Transition};
pub use table::{Column, Number, Table, Values};
pub use times::Times;
