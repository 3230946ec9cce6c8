//! The rules that a scenario obeys before any solver reads it.

use crate::units::Dimension;
use crate::{Amount, Error, Number, Receptors, Release, ReleaseTimes, Result, Scenario, Times, Wall, columns, limits};

pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];

// Far past any synapse, yet close enough that products of these numbers neither overflow nor vanish.
const LENGTHS: [f64; 2] = [1e-6, 1e6];
const DIFFUSIVITIES: [f64; 2] = [1e-15, 1e9];
const RATES: [f64; 2] = [1e-30, 1e15];
const TIMES: [f64; 2] = [1e-12, 1e18];

impl Scenario {
    /// Checks every field, alone and against the others.
    ///
    /// # Errors
    /// The first fault, with its field, its value and a remedy.
    pub fn validate(&self) -> Result<()> {
        within("diffusion", self.diffusion, DIFFUSIVITIES, Dimension::Diffusivity)?;
        for (axis, length) in AXES.into_iter().zip(self.cleft.lengths()) {
            within(&format!("cleft.{axis}"), length, LENGTHS, Dimension::Length)?;
        }
        rate("presynapse.uptake", self.presynapse.uptake, Dimension::Speed)?;
        rate("postsynapse.binding", self.postsynapse.binding(), Dimension::Speed)?;
        rate("postsynapse.unbinding", self.postsynapse.unbinding(), Dimension::Rate)?;
        rate("degradation", self.degradation, Dimension::Rate)?;
        for (name, wall) in columns::WALLS.into_iter().zip(self.walls.all()) {
            if let Wall::Uptake(coefficient) = wall {
                rate(&format!("walls.{name}"), coefficient, Dimension::Speed)?;
            }
        }
        if let Some(receptors) = &self.postsynapse.receptors {
            self.validate_discs(receptors)?;
            self.validate_kinetics(receptors)?;
        }
        self.validate_inside("release.at", self.release_point())?;
        self.validate_extent()?;
        train(&self.release)?;
        if let Some(probe) = self.probe {
            self.validate_inside("probe", probe)?;
        }
        times(&self.times)?;
        within("simulation.time_step", self.simulation.time_step, TIMES, Dimension::Time)?;
        count("simulation.realizations", "realizations", self.simulation.realizations, limits::REALIZATIONS)?;
        match &self.title {
            Some(title) if title.chars().count() > 200 || title.contains(char::is_control) => Err(Error::invalid(
                "title",
                format!("is {:?}", crate::error::excerpt(title)),
                "use one line of at most 200 printable characters",
            )),
            _ => Ok(()),
        }
    }

    fn validate_inside(&self, field: &str, point: [f64; 3]) -> Result<()> {
        for ((axis, place), length) in AXES.into_iter().zip(point).zip(self.cleft.lengths()) {
            if !(0.0..=length).contains(&place) {
                return Err(Error::invalid(
                    format!("{field}.{axis}"),
                    format!(
                        "lies outside the cleft: it is {} µm, but cleft.{axis} is {} µm",
                        Number(place),
                        Number(length)
                    ),
                    format!("choose a place from 0 to {} µm", Number(length)),
                ));
            }
        }
        Ok(())
    }

    fn validate_extent(&self) -> Result<()> {
        let (centre, lengths) = (self.release_point(), self.cleft.lengths());
        for (index, axis) in AXES.into_iter().enumerate() {
            let (field, side) = (format!("release.extent.{axis}"), self.release.extent[index]);
            zero_or_within(&field, side, LENGTHS, Dimension::Length)?;
            let room = 2.0 * centre[index].min(lengths[index] - centre[index]);
            // A box that just touches a face may pass it by a rounding error.
            if side > room + 1e-14 * lengths[index] {
                return Err(Error::invalid(
                    field,
                    format!(
                        "reaches outside the cleft: it is {} µm, centred on {} µm",
                        Number(side),
                        Number(centre[index])
                    ),
                    format!("use at most {} µm, or move release.at.{axis}", Number(room)),
                ));
            }
        }
        Ok(())
    }

    fn validate_discs(&self, receptors: &Receptors) -> Result<()> {
        let field = |name: &str| format!("postsynapse.receptors.{name}");
        within(&field("radius"), receptors.radius, LENGTHS, Dimension::Length)?;
        within(&field("homogenization"), receptors.homogenization, [1e-3, 1e3], Dimension::Number)?;
        let narrowest = self.cleft.y.min(self.cleft.z);
        if 2.0 * receptors.radius > narrowest {
            let problem =
                format!("is {} µm, so no disc fits on a face {} µm wide", Number(receptors.radius), Number(narrowest));
            return Err(Error::invalid(field("radius"), problem, "use a smaller radius"));
        }
        let Some(discs) = self.discs() else { return Ok(()) };
        let fitting = (limits::COVERAGE * self.cleft.membrane_area() / discs.area()).floor();
        match receptors.amount {
            Amount::Coverage(coverage) if !(coverage > 0.0 && coverage <= limits::COVERAGE) => Err(Error::invalid(
                field("coverage"),
                format!("is {}", Number(coverage)),
                format!("use a share above 0 and at most {}, since more discs do not fit at random", limits::COVERAGE),
            )),
            Amount::Coverage(coverage) if discs.count == 0 => Err(Error::invalid(
                field("coverage"),
                format!("is {}, which rounds to no disc", Number(coverage)),
                "raise it, or use a smaller radius",
            )),
            Amount::Coverage(_) => {
                limits::check(&field("coverage"), "discs", discs.count as f64, 1e15, "use a larger radius")
            }
            Amount::Count(0) => {
                Err(Error::invalid(field("count"), "is 0", "use at least 1, or set postsynapse.binding to 0"))
            }
            Amount::Count(count) if count as f64 > fitting => Err(Error::invalid(
                field("count"),
                format!("is {count}, more discs than fit: they would cover {:.3} of the face", discs.coverage),
                format!("use at most {fitting} (a coverage of {}), or a smaller radius", limits::COVERAGE),
            )),
            Amount::Count(_) => Ok(()),
        }
    }

    fn validate_kinetics(&self, receptors: &Receptors) -> Result<()> {
        let field = |name: &str| format!("postsynapse.receptors.{name}");
        let needs = |name: &str, value: Option<f64>, other: &str, present: bool| match value {
            Some(value) if !present => Err(Error::invalid(
                field(name),
                format!("is {}, but a current also needs {}", Number(value), field(other)),
                format!("add that, or remove {name}"),
            )),
            _ => Ok(()),
        };
        needs("conductance", receptors.conductance, "scheme", receptors.scheme.is_some())?;
        needs("conductance", receptors.conductance, "driving_force", receptors.driving_force.is_some())?;
        needs("driving_force", receptors.driving_force, "conductance", receptors.conductance.is_some())?;
        within(&field("conductance"), receptors.conductance.unwrap_or(0.0), [0.0, 1e9], Dimension::Conductance)?;
        within(&field("driving_force"), receptors.driving_force.unwrap_or(0.0), [-1e6, 1e6], Dimension::Voltage)?;

        let Some(scheme) = &receptors.scheme else { return Ok(()) };
        let homogenization = Some(receptors.homogenization).filter(|factor| *factor != 1.0);
        for (name, value) in [
            ("postsynapse.binding".to_owned(), self.postsynapse.binding),
            ("postsynapse.unbinding".to_owned(), self.postsynapse.unbinding),
            (field("homogenization"), homogenization),
        ] {
            if let Some(value) = value {
                let problem = format!("is {}, but a scheme has its own rates", Number(value));
                return Err(Error::invalid(name, problem, "remove it, or remove the scheme"));
            }
        }
        if receptors.saturable == Some(false) {
            return Err(Error::invalid(
                field("saturable"),
                "is false, but receptors with a scheme always fill up",
                "remove it",
            ));
        }
        scheme.validate()
    }
}

pub(crate) fn train(release: &Release) -> Result<()> {
    count("release.molecules", "molecules", release.molecules, limits::MOLECULES)?;
    match &release.times {
        ReleaseTimes::At(times) => list("release.times", "releases", times, limits::RELEASES)?,
        ReleaseTimes::Regular { period, count: releases } => {
            within("release.times.period", *period, TIMES, Dimension::Time)?;
            count("release.times.count", "releases", *releases, limits::RELEASES)?;
        }
        ReleaseTimes::File { .. } => {}
    }
    if let Some(plasticity) = release.plasticity {
        within("release.plasticity.fraction", plasticity.fraction, [1e-6, 1.0], Dimension::Number)?;
        zero_or_within("release.plasticity.recovery", plasticity.recovery, TIMES, Dimension::Time)?;
        zero_or_within("release.plasticity.facilitation", plasticity.facilitation, TIMES, Dimension::Time)?;
    }
    Ok(())
}

pub(crate) fn times(times: &Times) -> Result<()> {
    let (from, to, points) = match *times {
        Times::At(ref times) => return list("times", "output times", times, limits::OUTPUT_TIMES),
        Times::Linear { from, to, points } => {
            zero_or_within("times.from", from, TIMES, Dimension::Time)?;
            (from, to, points)
        }
        Times::Log { from, to, points } => {
            within("times.from", from, TIMES, Dimension::Time)?;
            (from, to, points)
        }
    };
    zero_or_within("times.to", to, TIMES, Dimension::Time)?;
    count("times.points", "output times", points, limits::OUTPUT_TIMES)?;
    if points == 1 && from != to {
        Err(Error::invalid(
            "times.points",
            "is 1, which cannot hold both ends",
            "use at least 2, or At([…]) for one time",
        ))
    } else if points > 1 && to <= from {
        let remedy = format!("use a time after times.from, which is {} µs", Number(from));
        Err(Error::invalid("times.to", format!("is {} µs", Number(to)), remedy))
    } else {
        Ok(())
    }
}

fn list(field: &str, what: &'static str, times: &[f64], limit: u64) -> Result<()> {
    if times.is_empty() {
        return Err(Error::invalid(field, "is an empty list", "give at least one time"));
    }
    count(field, what, times.len() as u64, limit)?;
    match times.iter().position(|&time| time != 0.0 && !(TIMES[0]..=TIMES[1]).contains(&time)) {
        Some(index) => zero_or_within(&format!("{field}.{index}"), times[index], TIMES, Dimension::Time),
        None => Ok(()),
    }
}

fn count(field: &str, what: &'static str, count: u64, limit: u64) -> Result<()> {
    if count == 0 {
        return Err(Error::invalid(field, "is 0", "use at least 1"));
    }
    limits::check(field, what, count as f64, limit as f64, "use fewer")
}

pub(crate) fn rate(field: &str, value: f64, dimension: Dimension) -> Result<()> {
    zero_or_within(field, value, RATES, dimension)
}

fn zero_or_within(field: &str, value: f64, range: [f64; 2], dimension: Dimension) -> Result<()> {
    if value == 0.0 { Ok(()) } else { in_range(field, value, range, dimension, "0, or ") }
}

fn within(field: &str, value: f64, range: [f64; 2], dimension: Dimension) -> Result<()> {
    in_range(field, value, range, dimension, "")
}

fn in_range(field: &str, value: f64, [low, high]: [f64; 2], dimension: Dimension, also: &str) -> Result<()> {
    if (low..=high).contains(&value) {
        return Ok(());
    }
    let with_unit = |value| format!("{} {}", Number(value), dimension.unit()).trim_end().to_owned();
    let (negative, positive) = if value < 0.0 && low >= 0.0 { (", which is negative", "positive ") } else { ("", "") };
    Err(Error::invalid(
        field,
        format!("is {}{negative}", with_unit(value)),
        format!("use {also}a {positive}value from {} to {}", Number(low), with_unit(high)),
    ))
}
