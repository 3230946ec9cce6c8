//! Scenarios in tissue, which have their own meshes and their own commands.

use super::case::{Case, cells};
use super::coverage::{Examined, tissue_gaps};
use super::draw::Draw;
use crate::Folder;
use crate::tissue::cuboid;
use rayon::prelude::*;
use synapse_model::{Quantity, Scenario, State, Table};

const SEEDS: u64 = 9;
/// That of the antagonist, which is 0.1 mM.
const DISSOCIATION: f64 = 6e4;

/// Two neurons and a glial cell in `cells.obj`, and perhaps a box around them in `box.obj`, which has another unit.
fn draw_tissue(draw: &mut Draw, folder: &Folder) -> Scenario {
    let (gap, half, origin) = (draw.around(0.01, 0.3), draw.around(0.15, 0.2), draw.one_of(&[0.0, 0.3, -4000.0]));
    let block = |name, [low, high]: [f64; 2], half: f64, scale: f64| {
        let corner = |x: f64, side: f64| [x, side, side].map(|coordinate| (origin + coordinate) * scale);
        cuboid(name, corner(low, -half), corner(high, half))
    };
    let cells = [("pre", [-0.2, -gap]), ("post", [gap, 0.2]), ("glia.1", [0.22, 0.3]), ("lamina", [gap / 2.0, 0.1])];
    folder.write("cells.obj", &cells.map(|(name, span)| block(name, span, half, 1.0)).concat());
    folder.write("box.obj", &block("edge", [-0.25, 0.35], half + 0.05, 1e3));
    let point = |x: f64, y: f64| format!("({}, {}, {origin})", origin + x, origin + y);
    let (end, mut files) = (draw.around(300.0, 0.5), r#"(path: "cells.obj", unit: "um")"#.to_owned());
    let mut surfaces = r#"(name: "lamina", wall: Transparent)"#.to_owned();
    if draw.chance(0.8) {
        files += r#", (path: "box.obj", unit: "1 nm")"#;
        surfaces += &format!(r#", (name: "edge", wall: {})"#, draw.one_of(&["Absorbing", "Absorbing", "Reflecting"]));
    }
    if draw.chance(0.5) {
        surfaces += &format!(r#", (name: "uptake", wall: Uptake({}), regions: ["glia*"])"#, draw.around(2e-5, 1.0));
    }
    let scheme = draw.one_of(&["Ampa", "AmpaTetramer", "GabaA", "Nicotinic"]);
    let text = format!(
        r#"(tissue: (files: [{files}], surfaces: [{surfaces}]), times: Linear(from: 0, to: {end}, points: 4),
            proteins: [(name: "r", scheme: {scheme}, on: Regions(["post"]), count: 30, conductance: 10, reversal: 0)],
            release: (molecules: {}, at: {}), simulation: (realizations: 3, seed: 1))"#,
        draw.count(1..=150),
        point(gap * draw.between(-0.9, 0.4), half * draw.between(-0.5, 0.5)),
    );
    let mut scenario = Scenario::from_ron(&text).unwrap();
    let patch = format!(
        "(radius: {}, inner_radius: {}, centre: {})",
        half / 2.0,
        draw.one_of(&[0.0, half / 4.0]),
        point(gap, 0.02)
    );
    let pore =
        draw.one_of(&[("release.emptying", format!("{end}")), ("release.profile", format!("[(0, 0), ({end}, 1)]"))]);
    let settings = [
        ("proteins.r.patch", patch),
        ("proteins.r.count", draw.one_of(&["0", "2.5", "100"]).to_owned()),
        (
            "proteins.glt",
            format!(r#"(scheme: Glt1, on: Regions(["glia*", "pre"]), density: {})"#, draw.around(1e3, 1.0)),
        ),
        ("proteins.ache", r#"(scheme: Esterase, on: Regions(["lamina"]), density: 1800)"#.to_owned()),
        (
            "release.places",
            format!("[(at: {}), (at: {}, delay: {})]", point(0.0, 0.0), point(0.0, half / 3.0), end / 4.0),
        ),
        ("release.times", format!("Regular(period: {}, count: 3)", end / 5.0)),
        ("release.sites", "2".to_owned()),
        ("release.probability", "0.6".to_owned()),
        ("release.variation", "0.3".to_owned()),
        ("release.delay", format!("{}", end / 10.0)),
        pore,
        ("probes", format!(r#"[(name: "p", at: {}, radius: 0.05)]"#, point(0.0, half))),
        ("degradation", format!("{}", 1.0 / end)),
        ("temperature.celsius", "33".to_owned()),
        ("cell", "(capacitance: 60, resistance: 200, series_resistance: 10)".to_owned()),
        ("simulation.time_step", format!("{}", draw.around(1.0, 0.5))),
        ("simulation.engine", "Rays".to_owned()),
    ];
    for (path, value) in settings {
        if draw.chance(0.45) {
            scenario.set(path, &value).unwrap();
        }
    }
    if draw.chance(0.5) {
        let bath = format!(r#"[(name: "drug", concentration: {})]"#, draw.around(DISSOCIATION, 0.5));
        let antagonists = format!(r#"[(name: "drug", binding: {}, unbinding: 0.01)]"#, 0.01 / DISSOCIATION);
        scenario.set_all([("bath", bath.as_str()), ("proteins.r.antagonists", &antagonists)]).unwrap();
    }
    scenario
}

/// Before any transmitter has bound, the drug holds as many receptors as it does at rest.
fn assert_blocked_at_rest(scenario: &Scenario, each: &Table) {
    let receptors = scenario.populations().unwrap().remove(0);
    let count = |state: &State| cells(each, &format!("r_state_{}", state.name)).iter().step_by(4).sum::<f64>();
    let (all, unblocked) = (receptors.states.iter().map(count).sum::<f64>(), count(&receptors.states[0]));
    let expected = receptors.resting[0];
    let error = (all * expected * (1.0 - expected)).sqrt();
    assert!((unblocked - all * expected).abs() <= 4.0 * error + 1e-9, "{unblocked} of {all} receptors are free");
}

fn examine(seed: u64) -> Examined {
    let (mut draw, folder) = (Draw::new(seed, "tissue"), Folder::new());
    folder.write("case.ron", &draw_tissue(&mut draw, &folder).to_ron());
    let case = Case::in_folder(seed, folder);
    let each = case.table("simulate case.ron --each --states").unwrap();
    assert_blocked_at_rest(&case.scenario, &each);
    let outputs = case.scenario.outputs(true);
    let has_box = case.scenario.tissue.as_ref().unwrap().files.len() > 1;
    let has_escapes = cells(&each, "escaped").iter().any(|count| *count > 0.0);
    assert!(!has_escapes || !has_box && case.warnings().contains("escaped"), "seed {seed}");
    let is_signed = |quantity| matches!(quantity, Quantity::Current | Quantity::CurrentOf(_) | Quantity::Recorded);
    for output in outputs.iter().filter(|output| !is_signed(output.quantity)) {
        assert!(cells(&each, &output.name).iter().all(|count| *count >= 0.0), "seed {seed}: {}", output.name);
    }
    let trials = case.table("trials case.ron --column free").unwrap();
    for (trial, released) in cells(&trials, "molecules").into_iter().enumerate() {
        let shares =
            outputs.iter().filter(|output| output.is_share).map(|output| cells(&each, &output.name)[4 * trial + 3]);
        assert_eq!(shares.sum::<f64>(), released, "seed {seed}: the molecules of trial {trial}");
    }
    match seed % 3 {
        0 => case.reproducible("simulate case.ron"),
        1 => case.reproducible("trials case.ron"),
        _ => case.ask("compare case.ron --plot compared.svg"),
    }
    .unwrap();
    Examined { scenario: case.scenario.resolved().to_ron(), checks: Vec::new(), commands: case.answered.take() }
}

#[test]
fn arbitrary_tissue_keeps_its_molecules_and_its_bytes() {
    assert_eq!(tissue_gaps(&(0..SEEDS).into_par_iter().map(examine).collect::<Vec<_>>()), [""; 0]);
}
