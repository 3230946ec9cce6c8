//! What a curve is called when it is pinned: how its experiment differs from the start, in a physiologist's words.

use super::menus::{self, RECORDINGS};
use super::placing::in_full;
use crate::question::Experiment;
use synapse_model::labels::{ScaledLabel, spelt};
use synapse_model::units::Dimension;
use synapse_model::{Number, Parameter, ReleaseTimes, Scenario};

/// Such as "hippocampus: NMDA knock-out, 200 µM kynurenate, 5 pulses at 50 Hz".
pub(crate) fn caption(experiment: &Experiment) -> String {
    let Experiment { start, settings, scenario } = experiment;
    let mut phrases = Vec::new();
    for (index, (path, value)) in settings.iter().enumerate() {
        if settings[index + 1..].iter().any(|(later, _)| format!("{path}.").starts_with(&format!("{later}."))) {
            continue;
        }
        let phrase = phrase(path, value, scenario, &start.scenario);
        phrases.extend(phrase.filter(|phrase| !phrases.contains(phrase)));
    }
    let name = start.name.strip_suffix(".ron").unwrap_or(&start.name);
    if phrases.is_empty() { name.to_owned() } else { format!("{name}: {}", phrases.join(", ")) }
}

fn phrase(path: &str, value: &str, scenario: &Scenario, start: &Scenario) -> Option<String> {
    let parts: Vec<_> = path.split('.').collect();
    let protein = |name: &str| scenario.proteins.iter().find(|protein| protein.name == name);
    let is_typical_cell = ["60pF", "200MOhm"].contains(&value);
    match parts[..] {
        // These say how the response is shown, and the bath tells which drugs there are.
        ["times" | "simulation" | "title", ..] | ["proteins", _, "antagonists"] => None,
        ["release" | "application", "times", ..] => Some(pulses(menus::train(scenario).1)),
        ["release", "at", ..] => {
            let place = scenario.release_point();
            let label = ScaledLabel::parameter(path, Dimension::Length, &place.map(|coordinate| -coordinate.abs()));
            let [x, y, z] = place.map(|coordinate| Number(coordinate / label.size).rounded(4));
            Some(format!("release at ({x}, {y}, {z}) {}", label.unit).replace('-', "−"))
        }
        ["cell", "clamp"] => Some(RECORDINGS[menus::recording_mode(scenario)].to_owned()),
        ["cell", "capacitance" | "resistance"] if is_typical_cell && !start.cell.is_some_and(|cell| cell.filters()) => {
            None
        }
        ["bath", name, ..] if let Some(dose) = scenario.bath_concentration(name) => Some(match dose {
            0.0 => format!("no {}", spelt(name)),
            _ => format!(
                "{} {}",
                ScaledLabel::parameter(path, Dimension::Concentration, &[dose]).value(dose),
                spelt(name)
            ),
        }),
        ["temperature"] | ["temperature", "celsius"] if scenario.temperature.is_some() => {
            number("temperature.celsius", scenario).map(|(_, value)| value)
        }
        ["proteins", name, field]
            if let Some((own, amount)) = protein(name).and_then(menus::amount)
                && own == field =>
        {
            let all = in_full(protein(name)?);
            let (_, value) = number(path, scenario)?;
            Some(if amount == 0.0 { format!("{} knock-out", spelt(name)) } else { format!("{value} {all}") })
        }
        ["release", "molecules"] => Some(format!("{} molecules", scenario.release.molecules)),
        [.., last] if value == "None" => Some(format!("without {}", spelt(last))),
        _ if let Some((words, value)) = number(path, scenario) => Some(format!("{words} {value}")),
        // A later setting has removed the part that this number belonged to.
        _ if scenario.role(path).is_none() => None,
        [.., last] if value.starts_with(['(', '[']) => Some(format!("with {}", spelt(last))),
        _ => Some(format!("{} {value}", spelt(&parts.join("_")))),
    }
}

/// The words for a number of the scenario, and its value with a unit.
fn number(path: &str, scenario: &Scenario) -> Option<(String, String)> {
    let parameter = Parameter::new(scenario, path).ok()?;
    let value = parameter.get(&scenario.resolved()).ok()?;
    let label = ScaledLabel::parameter(path, parameter.dimension(), &[value]);
    let value = if value.is_finite() { label.value(value) } else { "complete".to_owned() };
    Some((label.text, value))
}

fn pulses(times: &ReleaseTimes) -> String {
    match *times {
        _ if times.count() == Some(1) => "single pulse".to_owned(),
        ReleaseTimes::Regular { period, count: 2 } => format!("2 pulses {} ms apart", Number(period / 1e3).rounded(4)),
        ReleaseTimes::Regular { period, count } => format!("{count} pulses at {} Hz", Number(1e6 / period).rounded(3)),
        _ => format!("{} pulses", times.count().unwrap_or(0)),
    }
}
