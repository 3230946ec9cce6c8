//! One of several equal shares of a run.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;
use synapse_model::{Error, Result};

/// Share I of N, counted from 0, and written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The only shard of a run that is not divided.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
    /// The most shards of one run.
    pub const MOST: u32 = 100_000;

    /// Share `index` of `count`.
    ///
    /// # Errors
    /// `index` is not below `count`, or `count` is above [`Shard::MOST`].
    pub fn new(index: u32, count: u32) -> Result<Self> {
        if index < count && count <= Self::MOST {
            Ok(Self { index, count })
        } else {
            Err(refusal(&format!("{index}/{count}")))
        }
    }

    /// I.
    pub fn index(self) -> u32 {
        self.index
    }

    /// N.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Its share of so many units, which is empty where there are more shards than units.
    pub(crate) fn of(self, units: u64) -> Range<u64> {
        let edge = |index: u32| (u128::from(units) * u128::from(index) / u128::from(self.count)) as u64;
        edge(self.index)..edge(self.index + 1)
    }
}

fn refusal(text: &str) -> Error {
    Error::invalid(
        "the shard",
        format!("is `{text}`"),
        format!("write I/N, with N from 1 to {} and I from 0 to N − 1", Shard::MOST),
    )
}

impl std::str::FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
        numbers.map_or_else(|| Err(refusal(text)), |(index, count)| Self::new(index, count))
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}
