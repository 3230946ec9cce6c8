//! Kinetic schemes: the states of a receptor and the steps between them.

use crate::error::{excerpt, suggest};
use crate::units::Dimension;
use crate::{Error, Result, limits, validate};

pub(crate) const FIELD: &str = "postsynapse.receptors.scheme";

/// The built-in schemes, as data in the form that users write.
pub(crate) const BUILT_IN: [(&str, &str); 3] = [
    ("Ampa", include_str!("../schemes/ampa.ron")),
    ("Nmda", include_str!("../schemes/nmda.ron")),
    ("GabaA", include_str!("../schemes/gaba-a.ron")),
];

/// The states of a receptor and the steps between them. Every receptor starts in the first state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scheme {
    /// The states.
    pub states: Vec<State>,
    /// The steps.
    pub steps: Vec<Step>,
}

/// A state of a receptor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// The name that steps and columns use.
    pub name: String,
    /// The number of molecules that the receptor holds.
    pub holds: u64,
    /// Whether the channel conducts.
    pub open: bool,
}

impl State {
    /// A state that holds `holds` molecules.
    pub fn new(name: impl Into<String>, holds: u64, open: bool) -> Self {
        Self { name: name.into(), holds, open }
    }
}

/// A step between two states. The direction that gains a molecule has its rate in µm³/µs, any other in 1/µs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The name of one state.
    pub from: String,
    /// The name of the other.
    pub to: String,
    /// The rate from the first to the second.
    pub forward: f64,
    /// The rate of the way back.
    pub backward: f64,
}

impl Step {
    /// A step with its two rates.
    pub fn new(from: impl Into<String>, to: impl Into<String>, forward: f64, backward: f64) -> Self {
        Self { from: from.into(), to: to.into(), forward, backward }
    }
}

/// What a transition does to the molecules in the cleft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It takes one.
    Bind,
    /// It gives one back.
    Unbind,
    /// Nothing.
    Internal,
}

/// One direction of a [`Step`], as solvers need it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transition {
    /// The index of the state that it leaves.
    pub from: usize,
    /// The index of the state that it enters.
    pub to: usize,
    /// Its rate, above 0: in µm³/µs for [`Action::Bind`], and otherwise in 1/µs.
    pub rate: f64,
    /// The rate of the opposite direction, which may be 0.
    pub reverse_rate: f64,
    /// What it does to the molecules in the cleft.
    pub action: Action,
}

impl Scheme {
    /// A scheme of one's own.
    pub fn new(states: Vec<State>, steps: Vec<Step>) -> Self {
        Self { states, steps }
    }

    /// The built-in scheme `Ampa`, `Nmda` or `GabaA`, or the RON text of a `Custom(…)` one.
    ///
    /// # Errors
    /// The text is none of these.
    pub fn from_ron(text: &str) -> Result<Self> {
        crate::format::scheme(text)
    }

    /// A receptor that is empty or holds one molecule, with `binding` in µm³/µs and `unbinding` in 1/µs.
    pub fn two_state(binding: f64, unbinding: f64) -> Self {
        let states = vec![State::new("empty", 0, false), State::new("occupied", 1, false)];
        Self::new(states, vec![Step::new("empty", "occupied", binding, unbinding)])
    }

    /// Both directions of every step, less those with a rate of 0.
    ///
    /// # Errors
    /// A step names an unknown state, changes the molecules held by more than one, or has an invalid rate.
    pub fn transitions(&self) -> Result<Vec<Transition>> {
        let mut transitions = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            let [first, second] = self.ends(index)?;
            for (name, from, to, rate, reverse_rate) in [
                ("forward", first, second, step.forward, step.backward),
                ("backward", second, first, step.backward, step.forward),
            ] {
                validate::rate(&format!("{FIELD}.steps.{index}.{name}"), rate, self.dimension(from, to))?;
                if rate > 0.0 {
                    transitions.push(Transition { from, to, rate, reverse_rate, action: self.action(from, to) });
                }
            }
        }
        Ok(transitions)
    }

    fn action(&self, from: usize, to: usize) -> Action {
        match self.states[to].holds.cmp(&self.states[from].holds) {
            std::cmp::Ordering::Greater => Action::Bind,
            std::cmp::Ordering::Less => Action::Unbind,
            std::cmp::Ordering::Equal => Action::Internal,
        }
    }

    pub(crate) fn dimension(&self, from: usize, to: usize) -> Dimension {
        if self.action(from, to) == Action::Bind { Dimension::BindingRate } else { Dimension::Rate }
    }

    /// The indices of the two states that a step joins.
    pub(crate) fn ends(&self, index: usize) -> Result<[usize; 2]> {
        let step = &self.steps[index];
        let find = |end: &str, name: &str| {
            self.states.iter().position(|state| state.name == name).ok_or_else(|| {
                Error::invalid(
                    format!("{FIELD}.steps.{index}.{end}"),
                    format!("names the unknown state {:?}", excerpt(name)),
                    suggest(name, self.states.iter().map(|state| state.name.as_str())),
                )
            })
        };
        let [from, to] = [find("from", &step.from)?, find("to", &step.to)?];
        let gain = self.states[from].holds.abs_diff(self.states[to].holds);
        let refuse = |problem, remedy| Err(Error::invalid(format!("{FIELD}.steps.{index}"), problem, remedy));
        if from == to {
            refuse(format!("leads from {:?} to itself", step.from), "remove it")
        } else if gain > 1 {
            refuse(
                format!("binds {gain} molecules at once between {:?} and {:?}", step.from, step.to),
                "a step binds at most one, so add the states between",
            )
        } else {
            Ok([from, to])
        }
    }

    pub(crate) fn check_size(&self) -> Result<()> {
        let (states, remedy) = (limits::STATES as f64, "use a smaller scheme");
        limits::check(&format!("{FIELD}.states"), "states", self.states.len() as f64, states, remedy)?;
        limits::check(
            &format!("{FIELD}.steps"),
            "steps",
            self.steps.len() as f64,
            states * (states - 1.0) / 2.0,
            remedy,
        )
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.check_size()?;
        self.validate_states()?;
        let transitions = self.transitions()?;
        let mut joined = std::collections::BTreeSet::new();
        for (index, step) in self.steps.iter().enumerate() {
            if !joined.insert(((&step.from).min(&step.to), (&step.from).max(&step.to))) {
                return Err(Error::invalid(
                    format!("{FIELD}.steps.{index}"),
                    format!("joins {:?} and {:?} a second time", step.from, step.to),
                    "give both directions in one step, as forward and backward",
                ));
            }
        }
        let mut reached = vec![false; self.states.len()];
        reached[0] = true;
        while let Some(next) = transitions.iter().find(|way| reached[way.from] && !reached[way.to]) {
            reached[next.to] = true;
        }
        match reached.iter().position(|reached| !reached) {
            Some(index) => Err(Error::invalid(
                format!("{FIELD}.states.{index}"),
                format!(
                    "is unreachable: no steps lead from {:?} to {:?}",
                    self.states[0].name, self.states[index].name
                ),
                "add a step into it with a rate above 0, or remove it",
            )),
            None => Ok(()),
        }
    }

    fn validate_states(&self) -> Result<()> {
        if self.states.len() < 2 {
            let problem = format!("has {} of them", self.states.len());
            return Err(Error::invalid(format!("{FIELD}.states"), problem, "list at least two states"));
        }
        for (index, State { name, holds, .. }) in self.states.iter().enumerate() {
            let refuse = |problem, remedy| Err(Error::invalid(format!("{FIELD}.states.{index}"), problem, remedy));
            if name.is_empty() || name.len() > 64 || name.contains(char::is_control) || name.ends_with("_sem") {
                let remedy = "use 1 to 64 printable characters that do not end in _sem";
                return refuse(format!("has the name {:?}", excerpt(name)), remedy);
            }
            if self.states[..index].iter().any(|earlier| earlier.name == *name) {
                return refuse(format!("repeats the name {name:?}"), "give each state its own name");
            }
            if index == 0 && *holds != 0 {
                return refuse(
                    format!("holds {holds} molecules"),
                    "receptors start in the first state, so list an empty one first",
                );
            }
        }
        Ok(())
    }
}
