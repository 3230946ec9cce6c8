//! Every number of a scenario, addressed by its path.

use crate::error::{excerpt, nearest};
use crate::units::{self, Dimension};
use crate::{Amount, Error, Number, ReleaseTimes, Result, Scenario, Scheme, Times, Wall, columns};

/// Every path that does not depend on the scenario, for suggestions.
pub(crate) const PATHS: &str = "title diffusion degradation cleft cleft.x cleft.y cleft.z presynapse presynapse.uptake \
    postsynapse postsynapse.binding postsynapse.unbinding postsynapse.receptors postsynapse.receptors.radius \
    postsynapse.receptors.coverage postsynapse.receptors.count postsynapse.receptors.homogenization \
    postsynapse.receptors.saturable postsynapse.receptors.scheme postsynapse.receptors.conductance \
    postsynapse.receptors.driving_force walls walls.y_low walls.y_high walls.z_low walls.z_high release \
    release.molecules release.at release.at.x release.at.y release.at.z release.extent release.extent.x \
    release.extent.y release.extent.z release.times release.times.period release.times.count release.plasticity \
    release.plasticity.fraction release.plasticity.recovery release.plasticity.facilitation probe probe.x probe.y \
    probe.z times times.from times.to times.points simulation simulation.time_step simulation.realizations \
    simulation.seed version";

/// A number of a scenario, or several that move together, for sweeps and fits.
///
/// A path is a field such as `cleft.x`, a coordinate such as `release.at.z`, an entry of a list such as
/// `release.times.1` (counted from 0), or the rate between two states such as
/// `postsynapse.receptors.scheme.C2.O`. `walls` means all four, and `+` joins paths.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    path: String,
    parts: Vec<String>,
    dimension: Dimension,
    is_count: bool,
}

impl Parameter {
    /// Looks up `path` in `scenario`.
    ///
    /// # Errors
    /// The path names no number, or joins numbers of different dimensions.
    pub fn new(scenario: &Scenario, path: &str) -> Result<Self> {
        let (parts, mut scratch) = (split(path), scenario.clone());
        let mut kinds = Vec::new();
        for part in &parts {
            let slot = Slot::require(&mut scratch, part)?;
            kinds.push((slot.dimension(), matches!(slot, Slot::Count(_))));
        }
        if kinds.iter().any(|kind| *kind != kinds[0]) {
            return Err(Error::invalid(
                path,
                "joins fields of different dimensions",
                "join only fields with the same unit",
            ));
        }
        Ok(Self { path: path.trim().to_owned(), parts, dimension: kinds[0].0, is_count: kinds[0].1 })
    }

    /// The path as it was given.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The single fields that it moves.
    pub fn fields(&self) -> &[String] {
        &self.parts
    }

    /// The kind of number.
    pub fn dimension(&self) -> Dimension {
        self.dimension
    }

    /// Whether only whole numbers are allowed.
    pub fn is_count(&self) -> bool {
        self.is_count
    }

    /// Reads a value for this parameter, with or without a unit.
    ///
    /// # Errors
    /// As for [`units::parse`].
    pub fn parse(&self, text: &str) -> Result<f64> {
        units::parse(&self.path, unquoted(text), self.dimension)
    }

    /// The value in `scenario`; of the first field where there are several. A reflecting wall gives 0
    /// and an absorbing one infinity.
    ///
    /// # Errors
    /// `scenario` has no such number.
    pub fn get(&self, scenario: &Scenario) -> Result<f64> {
        Ok(match Slot::require(&mut scenario.clone(), &self.parts[0])? {
            Slot::Real(value, _) => *value,
            Slot::Count(count) => *count as f64,
            Slot::Wall(wall) => wall.coefficient(),
        })
    }

    /// Gives every field the value, in µm and µs. A wall becomes [`Wall::Uptake`].
    ///
    /// # Errors
    /// `scenario` has no such number, or a count is not whole. The range is left to [`Scenario::validate`].
    pub fn set(&self, scenario: &mut Scenario, value: f64) -> Result<()> {
        self.parts.iter().try_for_each(|part| Slot::require(scenario, part)?.set(part, value))
    }
}

/// The single fields that a path names. There is at least one.
pub(crate) fn split(path: &str) -> Vec<String> {
    let fields = |part: &str| match part.trim() {
        "walls" => columns::WALLS.map(|wall| format!("walls.{wall}")).to_vec(),
        part => vec![part.to_owned()],
    };
    path.split('+').flat_map(fields).collect()
}

pub(crate) fn unquoted(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text)
}

pub(crate) fn whole(field: &str, value: f64) -> Result<u64> {
    // Past 2⁵³ a float no longer tells neighbouring whole numbers apart.
    if value.fract() == 0.0 && (0.0..=9_007_199_254_740_992.0).contains(&value) {
        Ok(value as u64)
    } else {
        Err(Error::invalid(field, format!("is {}", Number(value)), "use a whole number from 0 to 9e15"))
    }
}

pub(crate) fn unknown_path(path: &str) -> Error {
    let last = path.rsplit('.').next().unwrap_or(path);
    let same_name = PATHS.split(' ').find(|known| known.rsplit('.').next() == Some(last));
    let remedy = match nearest(path, PATHS.split(' ')).or(same_name) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "`synapse init` shows every field".to_owned(),
    };
    Error::invalid(format!("`{}`", excerpt(path)), "is an unknown field", remedy)
}

/// The place of one number in a scenario.
pub(crate) enum Slot<'a> {
    Real(&'a mut f64, Dimension),
    Count(&'a mut u64),
    Wall(&'a mut Wall),
}

impl<'a> Slot<'a> {
    pub(crate) fn dimension(&self) -> Dimension {
        match self {
            Self::Real(_, dimension) => *dimension,
            Self::Count(_) => Dimension::Number,
            Self::Wall(_) => Dimension::Speed,
        }
    }

    pub(crate) fn set(self, field: &str, value: f64) -> Result<()> {
        match self {
            Self::Real(place, _) => *place = value,
            Self::Count(place) => *place = whole(field, value)?,
            Self::Wall(place) => *place = Wall::Uptake(value),
        }
        Ok(())
    }

    pub(crate) fn require(scenario: &'a mut Scenario, path: &str) -> Result<Self> {
        Self::find(scenario, path)?.ok_or_else(|| {
            if PATHS.split(' ').any(|known| known == path) {
                Error::invalid(path, "is not a single number", "name one number, such as cleft.x or release.at.z")
            } else {
                unknown_path(path)
            }
        })
    }

    /// The number at `path`. An absent one is made, with its default, and so are the parts around it.
    pub(crate) fn find(scenario: &'a mut Scenario, path: &str) -> Result<Option<Self>> {
        use Dimension::{Diffusivity, Length, Number, Rate, Speed, Time};
        let (head, tail) = path.rsplit_once('.').unwrap_or(("", path));
        if let Some(name) = path.strip_prefix("postsynapse.receptors.") {
            return Self::of_receptors(scenario, name, path);
        }
        let (centre, lengths) = (scenario.release_point(), scenario.cleft.lengths());
        let (binding, unbinding) = (scenario.postsynapse.binding(), scenario.postsynapse.unbinding());
        let axis = crate::validate::AXES.iter().position(|axis| *axis == tail);
        let release = &mut scenario.release;
        Ok(Some(match (head, tail, axis) {
            ("", "diffusion", _) => Self::Real(&mut scenario.diffusion, Diffusivity),
            ("", "degradation", _) => Self::Real(&mut scenario.degradation, Rate),
            ("cleft", "x", _) => Self::Real(&mut scenario.cleft.x, Length),
            ("cleft", "y", _) => Self::Real(&mut scenario.cleft.y, Length),
            ("cleft", "z", _) => Self::Real(&mut scenario.cleft.z, Length),
            ("presynapse", "uptake", _) => Self::Real(&mut scenario.presynapse.uptake, Speed),
            ("postsynapse", "binding", _) => Self::Real(scenario.postsynapse.binding.insert(binding), Speed),
            ("postsynapse", "unbinding", _) => Self::Real(scenario.postsynapse.unbinding.insert(unbinding), Rate),
            ("walls", "y_low", _) => Self::Wall(&mut scenario.walls.y_low),
            ("walls", "y_high", _) => Self::Wall(&mut scenario.walls.y_high),
            ("walls", "z_low", _) => Self::Wall(&mut scenario.walls.z_low),
            ("walls", "z_high", _) => Self::Wall(&mut scenario.walls.z_high),
            ("release", "molecules", _) => Self::Count(&mut release.molecules),
            ("release.at", "x", _) => Self::Real(&mut release.at.x, Length),
            ("release.at", "y", _) => Self::Real(release.at.y.insert(centre[1]), Length),
            ("release.at", "z", _) => Self::Real(release.at.z.insert(centre[2]), Length),
            ("release.extent", _, Some(axis)) => Self::Real(&mut release.extent[axis], Length),
            ("release.plasticity", "fraction", _) => {
                Self::Real(&mut release.plasticity.get_or_insert_default().fraction, Number)
            }
            ("release.plasticity", "recovery", _) => {
                Self::Real(&mut release.plasticity.get_or_insert_default().recovery, Time)
            }
            ("release.plasticity", "facilitation", _) => {
                Self::Real(&mut release.plasticity.get_or_insert_default().facilitation, Time)
            }
            ("release.times", ..) => return Self::of_train(&mut release.times, tail, path),
            ("probe", _, Some(axis)) => {
                Self::Real(&mut scenario.probe.get_or_insert(lengths.map(|side| side / 2.0))[axis], Length)
            }
            ("times", ..) => return Self::of_times(&mut scenario.times, tail, path),
            ("simulation", "time_step", _) => Self::Real(&mut scenario.simulation.time_step, Time),
            ("simulation", "realizations", _) => Self::Count(&mut scenario.simulation.realizations),
            ("simulation", "seed", _) => Self::Count(scenario.simulation.seed.get_or_insert(0)),
            _ => return Ok(None),
        }))
    }

    fn of_receptors(scenario: &'a mut Scenario, name: &str, path: &str) -> Result<Option<Self>> {
        scenario.postsynapse.receptors.get_or_insert_default();
        let discs = scenario.discs();
        let (Some(receptors), Some(discs)) = (&mut scenario.postsynapse.receptors, discs) else { return Ok(None) };
        Ok(Some(match name {
            "radius" => Self::Real(&mut receptors.radius, Dimension::Length),
            "homogenization" => Self::Real(&mut receptors.homogenization, Dimension::Number),
            "conductance" => Self::Real(receptors.conductance.get_or_insert(0.0), Dimension::Conductance),
            "driving_force" => Self::Real(receptors.driving_force.get_or_insert(0.0), Dimension::Voltage),
            "coverage" | "count" => {
                receptors.amount = match (name, receptors.amount) {
                    ("count", _) => Amount::Count(discs.count),
                    (_, Amount::Count(_)) => Amount::Coverage(discs.coverage),
                    (_, coverage) => coverage,
                };
                match &mut receptors.amount {
                    Amount::Coverage(coverage) => Self::Real(coverage, Dimension::Number),
                    Amount::Count(count) => Self::Count(count),
                }
            }
            _ => match (name.strip_prefix("scheme."), &mut receptors.scheme) {
                (Some(states), Some(scheme)) => Self::of_scheme(scheme, states, path)?,
                (Some(_), None) => {
                    return Err(Error::invalid(
                        path,
                        "is a rate of a scheme, and there is none",
                        "set the scheme first",
                    ));
                }
                (None, _) => return Ok(None),
            },
        }))
    }

    fn of_scheme(scheme: &'a mut Scheme, states: &str, path: &str) -> Result<Self> {
        let both_ways =
            |step: &crate::Step| [format!("{}.{}", step.from, step.to), format!("{}.{}", step.to, step.from)];
        let names: Vec<_> = scheme.steps.iter().flat_map(both_ways).collect();
        let Some(found) = names.iter().position(|name| name == states) else {
            return Err(Error::invalid(
                path,
                "is not a step of the scheme",
                crate::suggest(states, names.iter().map(String::as_str)),
            ));
        };
        let [from, to] = scheme.ends(found / 2)?;
        let (forward, backward) = (scheme.dimension(from, to), scheme.dimension(to, from));
        let step = &mut scheme.steps[found / 2];
        Ok(if found % 2 == 0 {
            Self::Real(&mut step.forward, forward)
        } else {
            Self::Real(&mut step.backward, backward)
        })
    }

    fn of_train(times: &'a mut ReleaseTimes, name: &str, path: &str) -> Result<Option<Self>> {
        match (times, name) {
            (ReleaseTimes::Regular { period, .. }, "period") => Ok(Some(Self::Real(period, Dimension::Time))),
            (ReleaseTimes::Regular { count, .. }, "count") => Ok(Some(Self::Count(count))),
            (_, "period" | "count") => Err(Error::invalid(
                path,
                "belongs to a regular train, and this is none",
                "first set release.times to Regular(period: …, count: …)",
            )),
            (ReleaseTimes::At(times), _) => Self::of_list(times, name, path),
            _ => Ok(None),
        }
    }

    fn of_times(times: &'a mut Times, name: &str, path: &str) -> Result<Option<Self>> {
        match (times, name) {
            (Times::Linear { from, .. } | Times::Log { from, .. }, "from") => {
                Ok(Some(Self::Real(from, Dimension::Time)))
            }
            (Times::Linear { to, .. } | Times::Log { to, .. }, "to") => Ok(Some(Self::Real(to, Dimension::Time))),
            (Times::Linear { points, .. } | Times::Log { points, .. }, "points") => Ok(Some(Self::Count(points))),
            (_, "from" | "to" | "points") => Err(Error::invalid(
                path,
                "belongs to a grid, but the times are a list",
                "first set times to Linear(from: …, to: …, points: …)",
            )),
            (Times::At(times), _) => Self::of_list(times, name, path),
            _ => Ok(None),
        }
    }

    fn of_list(times: &'a mut [f64], name: &str, path: &str) -> Result<Option<Self>> {
        let (Ok(index), length) = (name.parse::<usize>(), times.len()) else { return Ok(None) };
        match times.get_mut(index) {
            Some(time) => Ok(Some(Self::Real(time, Dimension::Time))),
            None => {
                Err(Error::invalid(path, format!("is past the end of a list of {length}"), "count its entries from 0"))
            }
        }
    }
}
