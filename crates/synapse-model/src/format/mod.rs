//! The scenario file: RON, read and written.

mod document;
mod outline;
mod quantity;
mod syntax;
mod write;

pub(crate) use document::scheme;
pub(crate) use outline::locate;

use crate::parameter::{self, PATHS, Slot};
use crate::{Error, Result, Scenario};
use document::Document;
use quantity::Quantity;

/// The version of the scenario format that this release writes.
pub const FORMAT_VERSION: u64 = 1;

/// The default scenario with a comment on every field, to start from.
pub const TEMPLATE: &str = include_str!("template.ron");

impl Scenario {
    /// Reads a scenario from RON. Every field is optional, so `()` is the default.
    ///
    /// # Errors
    /// The text is not RON, or has an unknown field or a wrong unit. [`Error::position_in`] finds the
    /// place. Ranges are left to [`Scenario::validate`], so that [`Scenario::set`] can still mend them.
    pub fn from_ron(text: &str) -> Result<Self> {
        let mut scenario = Self::default();
        Document::parse(text)?.apply(&mut scenario)?;
        Ok(scenario)
    }

    /// Writes the scenario as RON that reads back to an equal one.
    pub fn to_ron(&self) -> String {
        write::scenario(self)
    }

    /// Sets the field at `path` from text, as `--set PATH=VALUE` does.
    ///
    /// Paths are those of [`Parameter`](crate::Parameter), and whole parts such as `times` or `cleft`. The
    /// value is written as in a file, except that text needs no quotes. `None` removes an optional part.
    ///
    /// # Errors
    /// The path is unknown or the value does not suit it. The scenario is then unchanged.
    pub fn set(&mut self, path: &str, value: &str) -> Result<()> {
        let (mut changed, value) = (self.clone(), value.trim());
        if path.trim() == "walls" && value.starts_with('(') {
            changed.set_part("walls", value)?;
        } else {
            parameter::split(path).iter().try_for_each(|field| changed.set_field(field, value))?;
        }
        *self = changed;
        Ok(())
    }

    /// The scenario after [`Scenario::set`], for chaining.
    ///
    /// # Errors
    /// As for [`Scenario::set`].
    pub fn with(mut self, path: &str, value: &str) -> Result<Self> {
        self.set(path, value).map(|()| self)
    }

    fn set_field(&mut self, path: &str, value: &str) -> Result<()> {
        if value == "None" {
            return self.remove(path);
        }
        match Slot::find(self, path)? {
            Some(Slot::Wall(wall)) => document::wall(path, value).map(|value| *wall = value),
            Some(slot) => Quantity::Text(parameter::unquoted(value).to_owned()).store(slot, path),
            None if path == "title" => {
                self.title = Some(ron::from_str(value).unwrap_or_else(|_| value.to_owned()));
                Ok(())
            }
            None if PATHS.split(' ').any(|known| known == path) => self.set_part(path, value),
            None => Err(parameter::unknown_path(path)),
        }
    }

    /// Sets a part that is not one number, by reading a file that holds nothing else.
    fn set_part(&mut self, path: &str, value: &str) -> Result<()> {
        let alone = syntax::parse::<Box<ron::value::RawValue>>(value);
        let text = path.rsplit('.').fold(format!("{value}\n"), |inner, name| format!("({name}: {inner})"));
        match alone.and_then(|_| Document::parse(&text)) {
            Ok(document) => document.apply(self),
            Err(Error::Syntax { problem, .. }) => {
                Err(Error::invalid(path, format!("cannot be `{}`", crate::error::excerpt(value)), problem))
            }
            Err(error) => Err(error),
        }
    }

    fn remove(&mut self, path: &str) -> Result<()> {
        match (path, &mut self.postsynapse.receptors) {
            ("title", _) => self.title = None,
            ("probe", _) => self.probe = None,
            ("simulation.seed", _) => self.simulation.seed = None,
            ("release.plasticity", _) => self.release.plasticity = None,
            ("release.at.y", _) => self.release.at.y = None,
            ("release.at.z", _) => self.release.at.z = None,
            ("postsynapse.binding", _) => self.postsynapse.binding = None,
            ("postsynapse.unbinding", _) => self.postsynapse.unbinding = None,
            ("postsynapse.receptors", receptors) => *receptors = None,
            ("postsynapse.receptors.scheme", Some(receptors)) => receptors.scheme = None,
            ("postsynapse.receptors.saturable", Some(receptors)) => receptors.saturable = None,
            ("postsynapse.receptors.conductance", Some(receptors)) => receptors.conductance = None,
            ("postsynapse.receptors.driving_force", Some(receptors)) => receptors.driving_force = None,
            _ if PATHS.split(' ').any(|known| known == path) => {
                return Err(Error::invalid(
                    path,
                    "cannot be removed from this scenario",
                    "give it a value other than None",
                ));
            }
            _ => return Err(parameter::unknown_path(path)),
        }
        Ok(())
    }
}

impl std::str::FromStr for Scenario {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_ron(text)
    }
}

impl serde::Serialize for Scenario {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_ron())
    }
}

impl<'de> serde::Deserialize<'de> for Scenario {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_ron(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
