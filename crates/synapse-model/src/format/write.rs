//! Writes a scenario as a person would, with bare numbers that read back exactly.

use super::FORMAT_VERSION;
use crate::scheme::BUILT_IN;
use crate::{Amount, Number, Postsynapse, Receptors, Release, ReleaseTimes, Scenario, Scheme, Times, Wall, columns};

/// A field, which is left out when it has no value.
type Field = (&'static str, Option<String>);

pub(super) fn scenario(scenario: &Scenario) -> String {
    let (cleft, simulation) = (scenario.cleft, scenario.simulation);
    let walls = columns::WALLS.into_iter().zip(scenario.walls.all().map(wall));
    let fields = [
        ("version", count(FORMAT_VERSION)),
        ("title", scenario.title.as_deref().and_then(text)),
        ("diffusion", number(scenario.diffusion)),
        ("cleft", group([("x", number(cleft.x)), ("y", number(cleft.y)), ("z", number(cleft.z))])),
        ("presynapse", group([("uptake", number(scenario.presynapse.uptake))])),
        ("postsynapse", postsynapse(&scenario.postsynapse)),
        ("walls", group(walls)),
        ("release", release(&scenario.release)),
        ("degradation", number(scenario.degradation)),
        ("probe", scenario.probe.and_then(|probe| point(probe.map(Some)))),
        ("times", times(&scenario.times)),
        (
            "simulation",
            group([
                ("time_step", number(simulation.time_step)),
                ("realizations", count(simulation.realizations)),
                ("seed", simulation.seed.and_then(count)),
            ]),
        ),
    ];
    format!("(\n    {},\n)\n", joined(fields, ",\n    "))
}

fn postsynapse(postsynapse: &Postsynapse) -> Option<String> {
    group([
        ("binding", postsynapse.binding.and_then(number)),
        ("unbinding", postsynapse.unbinding.and_then(number)),
        ("receptors", postsynapse.receptors.as_ref().and_then(receptors)),
    ])
}

fn receptors(receptors: &Receptors) -> Option<String> {
    group([
        ("radius", number(receptors.radius)),
        match receptors.amount {
            Amount::Coverage(coverage) => ("coverage", number(coverage)),
            Amount::Count(discs) => ("count", count(discs)),
        },
        ("homogenization", number(receptors.homogenization)),
        ("saturable", receptors.saturable.map(|saturable| saturable.to_string())),
        ("conductance", receptors.conductance.and_then(number)),
        ("driving_force", receptors.driving_force.and_then(number)),
        ("scheme", receptors.scheme.as_ref().map(scheme)),
    ])
}

fn scheme(scheme: &Scheme) -> String {
    if let Some((name, _)) = BUILT_IN.iter().find(|(_, text)| Scheme::from_ron(text).as_ref() == Ok(scheme)) {
        return (*name).to_owned();
    }
    let line = |entry: Option<String>| format!("        {},\n", entry.unwrap_or_default());
    let states = scheme.states.iter().map(|state| {
        line(group([
            ("name", text(&state.name)),
            ("holds", count(state.holds)),
            ("open", Some(state.open.to_string())),
        ]))
    });
    let steps = scheme.steps.iter().map(|step| {
        line(group([
            ("from", text(&step.from)),
            ("to", text(&step.to)),
            ("forward", number(step.forward)),
            ("backward", number(step.backward)),
        ]))
    });
    format!("Custom(states: [\n{}    ], steps: [\n{}    ])", states.collect::<String>(), steps.collect::<String>())
}

fn release(release: &Release) -> Option<String> {
    let times = match &release.times {
        ReleaseTimes::At(times) => list(times),
        ReleaseTimes::Regular { period, count: releases } => {
            named("Regular", [("period", number(*period)), ("count", count(*releases))])
        }
        ReleaseTimes::File { path, unit } => {
            named("File", [("path", text(path)), ("unit", unit.as_deref().and_then(text))])
        }
    };
    let plasticity = release.plasticity.and_then(|plasticity| {
        group([
            ("fraction", number(plasticity.fraction)),
            ("recovery", number(plasticity.recovery)),
            ("facilitation", number(plasticity.facilitation)),
        ])
    });
    group([
        ("molecules", count(release.molecules)),
        ("at", point([Some(release.at.x), release.at.y, release.at.z])),
        ("extent", point(release.extent.map(Some))),
        ("times", times),
        ("plasticity", plasticity),
    ])
}

fn times(times: &Times) -> Option<String> {
    let grid =
        |name, from, to, points| named(name, [("from", number(from)), ("to", number(to)), ("points", count(points))]);
    match *times {
        Times::At(ref times) => list(times),
        Times::Linear { from, to, points } => grid("Linear", from, to, points),
        Times::Log { from, to, points } => grid("Log", from, to, points),
    }
}

fn wall(wall: Wall) -> Option<String> {
    Some(match wall {
        Wall::Reflecting => "Reflecting".to_owned(),
        Wall::Absorbing => "Absorbing".to_owned(),
        Wall::Uptake(coefficient) => format!("Uptake({})", Number(coefficient)),
    })
}

fn list(times: &[f64]) -> Option<String> {
    Some(format!("At([{}])", times.iter().copied().filter_map(number).collect::<Vec<_>>().join(", ")))
}

fn point(point: [Option<f64>; 3]) -> Option<String> {
    let coordinates = point.map(|place| place.and_then(number).unwrap_or_else(|| "None".to_owned()));
    Some(format!("({})", coordinates.join(", ")))
}

fn group(fields: impl IntoIterator<Item = Field>) -> Option<String> {
    named("", fields)
}

fn named(name: &str, fields: impl IntoIterator<Item = Field>) -> Option<String> {
    Some(format!("{name}({})", joined(fields, ", ")))
}

fn joined(fields: impl IntoIterator<Item = Field>, separator: &str) -> String {
    let stated = fields.into_iter().filter_map(|(name, value)| Some(format!("{name}: {}", value?)));
    stated.collect::<Vec<_>>().join(separator)
}

fn number(value: f64) -> Option<String> {
    Some(Number(value).to_string())
}

fn count(value: u64) -> Option<String> {
    Some(value.to_string())
}

fn text(value: &str) -> Option<String> {
    ron::to_string(value).ok()
}
