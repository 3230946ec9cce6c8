//! The results of one shard, and how the shards of a run come together.

use crate::job::Recipe;
use crate::stored::{self, Kind};
use crate::{Job, Outcome, Shard};
use serde::{Deserialize, Serialize};
use std::io;
use std::ops::Range;
use std::path::Path;
use synapse_brownian::Tally;
use synapse_model::{Error, Result};
use synapse_studies::SweepRows;

/// The results of neighbouring units of work.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Results {
    Particles(Tally),
    Points(SweepRows),
}

impl Results {
    pub fn range(&self) -> Range<u64> {
        match self {
            Self::Particles(tally) => tally.range(),
            Self::Points(rows) => rows.range(),
        }
    }

    pub fn merge(self, next: Self) -> Result<Self> {
        match (self, next) {
            (Self::Particles(tally), Self::Particles(next)) => tally.merge(next).map(Self::Particles),
            (Self::Points(rows), Self::Points(next)) => rows.merge(next).map(Self::Points),
            _ => Err(Error::invalid("the parts", "mix a simulation and a sweep", "merge the parts of one run")),
        }
    }
}

/// The results of one [`Shard`], with the job that they belong to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub(crate) recipe: Recipe,
    pub(crate) shard: Shard,
    pub(crate) results: Results,
}

impl Part {
    /// The share that it holds.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// Writes the stored form.
    ///
    /// # Errors
    /// Those of `writer`.
    pub fn write(&self, writer: &mut dyn io::Write) -> io::Result<()> {
        Kind::Shard.seal(self, writer)
    }

    /// Reads the stored form.
    ///
    /// # Errors
    /// It is cut short, damaged, another kind of file, or of a later format.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Kind::Shard.unseal(bytes)
    }

    /// Reads the stored form from a file.
    ///
    /// # Errors
    /// The file cannot be read, or as for [`Part::from_bytes`].
    pub fn load(path: impl AsRef<Path>) -> synapse_files::Result<Self> {
        stored::load(path.as_ref(), Self::from_bytes)
    }
}

/// Joins all the parts of a run, given in any order, into the job and the outcome that one run would have had.
///
/// # Errors
/// A part is missing or doubled, or comes from another scenario, seed, task or version than the first.
pub fn merge(mut parts: Vec<Part>) -> Result<(Job, Outcome)> {
    check_complete(&parts)?;
    parts.sort_by_key(|part| part.shard.index());
    let Part { recipe, results, .. } = parts.remove(0);
    let results = parts.into_iter().try_fold(results, |results, part| results.merge(part.results))?;
    let mut job = Job::new(&recipe.scenario, recipe.task)?;
    // The numbers are those of the release that made the parts.
    job.recipe.version = recipe.version;
    let outcome = job.outcome(&results)?;
    Ok((job, outcome))
}

fn check_complete(parts: &[Part]) -> Result<()> {
    let first =
        parts.first().ok_or_else(|| Error::invalid("the parts", "are missing", "name every part of the run"))?;
    let count = first.shard.count();
    let mut is_given = vec![false; count as usize];
    for (part, number) in parts.iter().zip(1..) {
        let refuse = |problem: String, remedy| {
            Err(Error::invalid(format!("shard {} (part {number} in the list)", part.shard), problem, remedy))
        };
        let other_split = (part.shard.count() != count)
            .then(|| format!("another split ({} shards, not {count})", part.shard.count()));
        if let Some(difference) = first.recipe.difference(&part.recipe).or(other_split) {
            return refuse(format!("comes from {difference} than the first part"), "merge the parts of one run");
        }
        if std::mem::replace(&mut is_given[part.shard.index() as usize], true) {
            return refuse("is doubled".to_owned(), "name each part once, and not twice");
        }
    }
    let missing: Vec<_> =
        (0..count).filter(|&index| !is_given[index as usize]).map(|index| format!("{index}/{count}")).collect();
    let Some(shown) = missing.chunks(20).next() else { return Ok(()) };
    let problem = format!("are incomplete, with {} of {count} shards missing: {}", missing.len(), shown.join(", "));
    Err(Error::invalid("the parts", problem, "run those, and name every part"))
}
