//! Tests of the scenario model through its public API.

mod arbitrary_text;
mod format;
mod releases;
mod table;
mod units;
