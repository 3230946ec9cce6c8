#![doc = include_str!("../README.md")]

// Each layer uses only those before it.
pub mod columns;
mod error;
pub mod limits;
mod mesh;
mod monitor;
mod number;
mod presets;
mod range;
mod table;
pub mod units;
pub mod vector;

mod scenario;

mod outputs;
mod support;

mod fields;

mod validate;

mod derived;

mod notices;

mod text;

pub mod labels;

pub use derived::cycles::Cycle;
pub use derived::jumps::Jumps;
pub use derived::places::ReleasePlace;
pub use derived::populations::{Channel, Population};
pub use derived::pulses::{Pulse, Spike};
pub use error::{Error, Position, Result, suggest};
pub use fields::description::{Field, Role, Scale};
pub use fields::parameter::Parameter;
pub use mesh::{Mesh, Region};
pub use monitor::{Monitor, Progress};
pub use notices::Notice;
pub use number::{Number, without_negative_zero};
pub use outputs::{Output, Quantity};
pub use presets::{Preset, TEMPLATE};
pub use range::Range;
pub use scenario::Scenario;
pub use scenario::application::Application;
pub use scenario::bath::{Antagonist, Substance};
pub use scenario::cell::{Cell, Clamp};
pub use scenario::cleft::{Cleft, Footprint, Presynapse, Wall, Walls};
pub use scenario::geometry::{Geometry, Surface};
pub use scenario::neuropil::{Neighbour, Neuropil};
pub use scenario::positions::{PositionFile, Positions};
pub use scenario::postsynapse::{Amount, Discs, Postsynapse, Receptors};
pub use scenario::probe::Probe;
pub use scenario::protein::{Abundance, Block, Location, Patch, Protein};
pub use scenario::release::{Place, Plasticity, Release, ReleaseTimes, Site, SpikeFile, Store};
pub use scenario::scheme::{Action, Scheme, State, Step, Transition};
pub use scenario::simulation::{Engine, Simulation};
pub use scenario::temperature::Temperature;
pub use scenario::times::Times;
pub use scenario::tissue::{MeshFile, Tissue, TissueSurface, TissueWall};
pub use support::{Feature, Solver};
pub use table::{Column, Table, Values};
pub use text::FORMAT_VERSION;
