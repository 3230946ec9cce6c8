use synapse_model::{Parameter, Position, Scenario, TEMPLATE, Wall};

pub const FULL: &str = r#"(
    title: "a \"quoted\" <title> // (", /* a comment ( */
    cleft: (x: "25 nm", y: 1, z: 2.,),
    postsynapse: (receptors: (count: 8e1, radius: "2.3nm", conductance: 10, driving_force: "-70 mV", scheme: Custom(
        states: [(name: "shut"), (name: "O", holds: 1, open: true)],
        steps: [(from: "O", to: "shut", forward: "1 /ms", backward: "2 /mM/ms")],
    ))),
    walls: (y_low: Reflecting, y_high: 1e-5, z_low: Absorbing, z_high: Uptake("26 um/s")),
    release: (molecules: 3e3, at: (0.01, None, 0.5), extent: (0.01, 0, 0), times: At([0, "1 ms"]), plasticity: ()),
    degradation: 1e-3,
    probe: (0, 0.5, 1),
    times: Log(from: 1, to: "1 s", points: 7),
    simulation: (seed: 18446744073709551615),
)"#;

#[test]
fn the_empty_scenario_and_the_template_are_the_default() {
    assert_eq!(Scenario::from_ron("()"), Ok(Scenario::default()));
    assert_eq!(Scenario::from_ron(TEMPLATE).unwrap().resolved(), Scenario::default().resolved());
}

#[test]
fn a_written_scenario_reads_back_equal() {
    let full = Scenario::from_ron(FULL).unwrap();
    assert_eq!(full.simulation.seed, Some(u64::MAX));
    let built_in =
        ["Ampa", "Nmda", "GabaA"].map(|name| full.clone().with("postsynapse.receptors.scheme", name).unwrap());
    for scenario in [Scenario::default(), full.resolved(), full].into_iter().chain(built_in) {
        scenario.validate().unwrap();
        assert_eq!(Scenario::from_ron(&scenario.to_ron()), Ok(scenario));
    }
}

#[test]
fn setting_a_path_equals_stating_the_field() {
    for (path, value, stated) in [
        ("cleft.y+cleft.z", "230 nm", "cleft: (y: 0.23, z: 0.23)"),
        ("cleft.x", "\"30nm\"", "cleft: (x: 0.03)"),
        ("cleft", "(x: 0.03)", "cleft: (x: 0.03)"),
        ("walls.y_low", "5e-5", "walls: (y_low: Uptake(5e-5))"),
        ("walls", "(z_low: Absorbing)", "walls: (z_low: Absorbing)"),
        ("walls", "Absorbing", "walls: (y_low: Absorbing, y_high: Absorbing, z_low: Absorbing, z_high: Absorbing)"),
        ("release.at.z", "0.1", "release: (at: (0.00257, None, 0.1))"),
        ("release.molecules", "1e4", "release: (molecules: 10000)"),
        ("release.times", "Regular(period: \"1 ms\", count: 3)", "release: (times: Regular(period: 1000, count: 3))"),
        ("release.times.0", "2 ms", "release: (times: At([2000]))"),
        ("times.points", "11", "times: Linear(from: 0, to: 6000, points: 11)"),
        ("postsynapse.receptors", "()", "postsynapse: (receptors: (coverage: 0.15))"),
        ("postsynapse.receptors.count", "9", "postsynapse: (receptors: (count: 9))"),
        ("postsynapse.receptors.saturable", "true", "postsynapse: (receptors: (saturable: true))"),
        ("title", "a, b", "title: \"a, b\""),
        ("probe", "None", ""),
    ] {
        assert_eq!(Scenario::default().with(path, value), Scenario::from_ron(&format!("({stated})")), "{path}");
    }
}

#[test]
fn a_value_cannot_reach_past_its_path() {
    let mut scenario = Scenario::default();
    assert!(scenario.set("cleft", "(x: 1), diffusion: 2").is_err());
    assert!(scenario.set("cleft.x+diffusion", "1 nm").is_err());
    assert_eq!(scenario, Scenario::default());
}

#[test]
fn an_unstated_release_site_follows_the_cleft() {
    assert_eq!(Scenario::default().with("cleft.y", "1").unwrap().release_point(), [0.00257, 0.5, 0.075]);
}

#[test]
fn parameters_move_several_fields_and_the_rates_of_a_scheme() {
    let mut scenario = Scenario::from_ron(FULL).unwrap();
    Parameter::new(&scenario, "walls").unwrap().set(&mut scenario, 2e-5).unwrap();
    assert_eq!(scenario.walls.all(), [Wall::Uptake(2e-5); 4]);
    let binding = Parameter::new(&scenario, "postsynapse.receptors.scheme.shut.O").unwrap();
    assert_eq!(binding.get(&scenario), binding.parse("2 /mM/ms"));
    assert!(Parameter::new(&scenario, "cleft.x+diffusion").is_err());
}

#[test]
fn errors_point_at_their_line_and_column() {
    for (text, line, column) in [
        ("(\n  cleft: (x: 1, yy: 2),\n)", 2, 17),
        ("(title: \"µ(\",\n release: (at: (0, 0.1, 2.5)))", 2, 25),
        ("(times: At([1, // one\n  -2]))", 2, 3),
        ("(walls: (y_low: Absorbing,\n z_low: Absorbent))", 2, 2),
    ] {
        let error = Scenario::from_ron(text).and_then(|scenario| scenario.validate()).unwrap_err();
        assert_eq!(error.position_in(text), Some(Position { line, column }), "{error}");
    }
}
