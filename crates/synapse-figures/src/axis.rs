//! An axis as the caller describes it.

use crate::scale::Scale;
use synapse_model::{Error, Number, Result};

/// The label, spacing and range of an axis. Without a range it fits the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(crate) label: String,
    pub(crate) log: bool,
    range: Option<(f64, f64)>,
}

impl Axis {
    /// An evenly spaced axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), log: false, range: None }
    }

    /// A logarithmic axis. Values that are not positive lie below its lower end.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// Shows `from` to `to`, and clips the data to that.
    #[must_use]
    pub fn range(self, from: f64, to: f64) -> Self {
        Self { range: Some((from, to)), ..self }
    }

    pub(crate) fn has_range(&self) -> bool {
        self.range.is_some()
    }

    /// Whether `value` has a place on an axis of this kind.
    pub(crate) fn admits(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }

    /// The smallest and the largest of the values that the axis admits.
    pub(crate) fn extent(&self, values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
        let admitted = values.into_iter().filter(|&value| self.admits(value));
        admitted.map(|value| (value, value)).reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
    }

    /// The scale over the given range, or else over `extent` with `margin` of its length added at each end.
    pub(crate) fn scale(&self, extent: Option<(f64, f64)>, margin: f64) -> Result<Scale> {
        match self.range {
            None => Ok(Scale::around(self.log, extent.unwrap_or((1.0, 10.0)), margin)),
            Some((from, to)) if self.admits(from) && self.admits(to) && from < to => {
                Ok(Scale::around(self.log, (from, to), 0.0))
            }
            Some((from, to)) => Err(Error::invalid(
                "range",
                format!("of the axis `{}` is {} to {}", self.label, Number(from), Number(to)),
                "give two finite numbers in rising order, both positive on a logarithmic axis",
            )),
        }
    }

    /// Like [`Self::scale`], but a linear axis reaches down or up to zero when the data come close to it.
    pub(crate) fn scale_from_zero(&self, extent: Option<(f64, f64)>, margin: f64) -> Result<Scale> {
        let widen = |(low, high): (f64, f64)| match () {
            () if self.log => (low, high),
            // Rounding can leave a count just below zero.
            () if low > -1e-9 * high && low < 0.3 * high => (0.0, high),
            () if high < 0.0 && high > 0.3 * low => (low, 0.0),
            () => (low, high),
        };
        self.scale(extent.map(widen), margin)
    }
}
