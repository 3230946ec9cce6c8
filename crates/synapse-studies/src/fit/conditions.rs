//! The recordings of one fit, each with its scenario, and the numbers that are free in each.

use super::data::Data;
use super::model::{Completed, JoinedFields, acting_fields, quantity_of};
use super::options::{DELAY, FitOptions};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use synapse_model::{Error, Parameter, Result, Scenario, limits};

/// As many as a figure has panels.
const MAX_CONDITIONS: f64 = 24.0;
const MAX_NAME_LENGTH: usize = 64;

/// One of several recordings that are fitted together, such as the control or that under a drug.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Condition {
    /// What reports call it.
    pub name: String,
    /// The experiment under this condition.
    pub scenario: Scenario,
    /// What was recorded.
    pub data: Data,
    /// Replaces [`FitOptions::window`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<[f64; 2]>,
    /// Replaces [`FitOptions::exclude`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exclude: Option<Vec<[f64; 2]>>,
    /// Replaces [`FitOptions::filter`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub filter: Option<f64>,
    /// Replaces [`FitOptions::onset`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub onset: Option<bool>,
    /// Replaces [`FitOptions::scale`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scale: Option<bool>,
    /// Replaces [`FitOptions::baseline`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<bool>,
}

impl Condition {
    /// A condition that takes all its options from those of the fit.
    pub fn new(name: impl Into<String>, scenario: Scenario, data: Data) -> Self {
        let name = name.into();
        Self {
            name,
            scenario,
            data,
            window: None,
            exclude: None,
            filter: None,
            onset: None,
            scale: None,
            baseline: None,
        }
    }

    /// The options of a fit, with those that this condition replaces.
    pub fn options(&self, common: &FitOptions) -> FitOptions {
        FitOptions {
            window: self.window.or(common.window),
            exclude: self.exclude.as_ref().unwrap_or(&common.exclude).clone(),
            filter: self.filter.or(common.filter),
            onset: self.onset.unwrap_or(common.onset),
            scale: self.scale.unwrap_or(common.scale),
            baseline: self.baseline.unwrap_or(common.baseline),
            ..common.clone()
        }
    }

    /// Refuses a list of names that is empty or too long, or that holds a name which is unfit for a report or used twice.
    ///
    /// # Errors
    /// As said.
    pub fn check_names(names: &[&str]) -> Result<()> {
        if names.is_empty() {
            return Err(Error::invalid("conditions", "is empty", "list each recording, with its name and its data"));
        }
        limits::check("conditions", "conditions", names.len() as f64, MAX_CONDITIONS, "fit fewer at once")?;
        for (index, name) in names.iter().enumerate() {
            let is_unfit = name.trim().is_empty()
                || name.chars().count() > MAX_NAME_LENGTH
                || name.contains(|letter: char| letter.is_control() || letter == ':');
            if is_unfit {
                let problem = format!("have no usable name for number {}", index + 1);
                return Err(Error::invalid(
                    "conditions",
                    problem,
                    "give it a name of 1 to 64 characters without a colon",
                ));
            }
            if names[..index].contains(name) {
                let problem = format!("use the name `{name}` twice");
                return Err(Error::invalid("conditions", problem, "give each condition its own name"));
            }
        }
        Ok(())
    }

    /// Says in an error which condition it concerns.
    pub fn blame(name: &str, error: Error) -> Error {
        match error {
            Error::Invalid { field, problem, remedy, .. } => {
                Error::invalid(field, format!("{problem} (in the condition `{name}`)"), remedy)
            }
            other => other,
        }
    }
}

/// A recording with all that is needed to fit it.
pub struct Experiment<'a> {
    /// That of its condition. A recording that is fitted alone has none.
    pub name: Option<&'a str>,
    pub start: Completed,
    pub data: &'a Data,
    /// Its `free` paths are all that act on this recording, shared or not.
    pub options: FitOptions,
    pub acting: JoinedFields,
}

impl<'a> Experiment<'a> {
    pub fn alone(scenario: &Scenario, data: &'a Data, options: &FitOptions) -> Result<Self> {
        if !options.free_each.is_empty() {
            return Err(Error::invalid("--free-each", "needs several recordings", "add --conditions, or use --free"));
        }
        if options.paths().is_empty() {
            return Err(nothing_to_fit());
        }
        Self::new(None, scenario, data, options.clone())
    }

    /// A free number that cannot act on some of the conditions is fitted to the others, and so is each field of a joined path.
    pub fn of_conditions(conditions: &'a [Condition], common: &FitOptions) -> Result<Vec<Self>> {
        Condition::check_names(&conditions.iter().map(|condition| condition.name.as_str()).collect::<Vec<_>>())?;
        let mut all = Vec::new();
        for condition in conditions {
            let Condition { name, scenario, data, .. } = condition;
            let own = Self::new(Some(name), scenario, data, condition.options(common));
            all.push(own.map_err(|error| Condition::blame(name, error))?);
        }
        all.iter_mut().for_each(|own| (own.options.free, own.options.free_each) = (Vec::new(), Vec::new()));
        for path in common.stated_paths() {
            Self::free_where_it_acts(&mut all, path)?;
        }
        common.free.iter().try_for_each(|path| Self::check_shared(&all, path.trim()))?;
        if all.iter().all(|own| own.options.paths().is_empty()) { Err(nothing_to_fit()) } else { Ok(all) }
    }

    fn free_where_it_acts(all: &mut [Self], path: &str) -> Result<()> {
        let mut fields = vec![Vec::new(); all.len()];
        for part in path.split('+').map(str::trim) {
            let mut reasons = Vec::new();
            for (own, fields) in all.iter().zip(&mut fields) {
                let scenario = &own.start.scenario;
                match acting_fields(scenario, part, own.blamed(quantity_of(scenario, &own.data.column))?) {
                    _ if path == DELAY && own.options.onset => fields.push(DELAY.to_owned()),
                    Ok(acting) => fields.extend(acting),
                    Err(reason) => reasons.push(reason),
                }
            }
            if reasons.len() == all.len() {
                return Err(reasons.swap_remove(0));
            }
        }
        for (own, fields) in all.iter_mut().zip(fields).filter(|(_, fields)| !fields.is_empty()) {
            own.options.free.push(path.to_owned());
            own.acting.insert(path.to_owned(), fields.join("+"));
        }
        Ok(())
    }

    /// A shared value would silently replace what a condition sets for one of its fields.
    fn check_shared(all: &[Self], path: &str) -> Result<()> {
        let mut values = BTreeMap::new();
        for own in all.iter().filter(|own| !(path == DELAY && own.options.onset)) {
            for field in own.acting.get(path).into_iter().flat_map(|fields| fields.split('+')) {
                let value = Parameter::new(&own.start.scenario, field)?.get(&own.start.scenario)?;
                if *values.entry(field).or_insert(value) != value {
                    return own.blamed(Err(differs_between_conditions(field)));
                }
            }
        }
        Ok(())
    }

    fn new(name: Option<&'a str>, scenario: &Scenario, data: &'a Data, options: FitOptions) -> Result<Self> {
        scenario.validate()?;
        options.validate()?;
        let start = Completed::new(scenario, options.stated_paths());
        Ok(Self { name, start, data, options, acting: JoinedFields::new() })
    }

    /// An outcome whose error names the condition.
    pub fn blamed<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| self.name.into_iter().fold(error, |error, name| Condition::blame(name, error)))
    }

    /// What reports call a number that is fitted to this recording alone.
    pub fn qualified(&self, path: &str) -> String {
        self.name.map_or_else(|| path.to_owned(), |name| format!("{name}:{path}"))
    }
}

pub fn differs_between_conditions(path: &str) -> Error {
    let remedy = "fit it with --free-each, or do not set it in a condition";
    Error::invalid(path, "is shared by --free, but differs from an earlier condition", remedy)
}

fn nothing_to_fit() -> Error {
    Error::invalid("--free", "names nothing to fit", "give a path, such as postsynapse.binding")
}
