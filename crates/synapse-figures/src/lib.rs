#![doc = include_str!("../README.md")]

mod axis;
mod canvas;
mod chart;
mod chart_grid;
mod figure;
mod frame;
mod heat_map;
mod legend;
mod movie;
mod orientation;
mod panel;
mod png;
mod scale;
mod schematic;
mod sections;
mod selection;
mod series;
mod state_diagram;
mod svg;
mod text;
mod thinning;
mod time_course;

pub use axis::Axis;
pub use chart::Chart;
pub use figure::{Figure, Format, MAX_PANELS};
pub use heat_map::HeatMap;
pub use movie::{Dot, Movie, Role, Still};
pub use orientation::Orientation;
pub use schematic::schematic;
pub use sections::{Section, sections};
pub use series::Series;
pub use state_diagram::state_diagram;
pub use time_course::{synapse_time_course, time_course};

/// Scenarios, tables and errors, so that a project needs only this crate.
pub use synapse_model as model;
