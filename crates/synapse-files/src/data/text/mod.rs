//! Tables of numbers in text.
//!
//! `rows` cuts the text into cells, `layout` finds the header and the data among them, `counters` knows a header of
//! numbers, `number` reads single cells, `sheet` offers the columns, and `statistics` finds rows that sum up
//! the others.

mod counters;
pub(super) mod layout;
pub(super) mod number;
pub(super) mod rows;
pub(super) mod sheet;
pub(super) mod statistics;
