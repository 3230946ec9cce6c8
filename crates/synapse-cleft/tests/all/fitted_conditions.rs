//! A recording finds its column, and several are fitted at once.

use crate::Folder;
use serde_json::Value;

const PATCH: &str = r#"(
    application: (concentration: "1 mM", duration: "1 ms", times: At(["1 ms"])),
    bath: [(name: "kyn", concentration: "300 uM")],
    proteins: [(
        name: "ampa", scheme: Ampa, count: 80, conductance: "10 pS", reversal: 0,
        antagonists: [(name: "kyn", binding: "50 /mM/ms", unbinding: "9 /ms")],
    )],
    times: Linear(to: "8 ms", points: 161),
)"#;
const CONTROL: &str =
    r#"(name: "control", data: "control.csv", set: ["bath.kyn.concentration=0"], exclude: ["0:0.2ms"])"#;
const DRUG: &str = r#"(name: "kyn <b>", data: "kyn.csv", window: "0:6ms", baseline: true, time_unit: "us")"#;
const FIT: &str = "fit patch.ron --conditions rig/conditions.ron --free application.concentration";

/// Saves a column of the patch under other settings as a rig would: times a factor, under its own heading.
fn record(folder: &Folder, file: &str, settings: &str, column: &str, heading: &str, factor: f64) {
    let solved = folder.json(&format!("solve patch.ron {settings}"));
    let cells = |name: &str| serde_json::from_value::<Vec<f64>>(solved["columns"][name].clone()).unwrap();
    let rows =
        cells("time_us").into_iter().zip(cells(column)).map(|(time, value)| format!("{time},{:e}\n", factor * value));
    folder.write(file, &format!("Time (us),{heading}\n{}", rows.collect::<String>()));
}

fn with_patch() -> Folder {
    let folder = Folder::new();
    folder.write("patch.ron", PATCH);
    folder
}

fn with_conditions() -> Folder {
    let folder = with_patch();
    std::fs::create_dir(folder.path("rig")).unwrap();
    for (file, settings) in [("control", "--set bath.kyn.concentration=0"), ("kyn", "--set proteins.ampa.count=50")] {
        let settings = format!("--set application.concentration=2mM {settings}");
        record(&folder, &format!("rig/{file}.csv"), &settings, "current_pA", "Current (pA)", 1.0);
    }
    folder.write("rig/conditions.ron", &format!("(conditions: [{CONTROL}, {DRUG}])"));
    folder
}

#[track_caller]
fn assert_value(fit: &Value, name: &str, truth: f64) {
    let value = fit["parameters"][name]["value"].as_f64().unwrap();
    assert!((value / truth - 1.0).abs() < 0.005, "{name} is {value} and not {truth}");
}

#[test]
fn a_current_is_the_pipettes_where_there_is_a_cell() {
    let folder = with_patch();
    record(&folder, "epsc.csv", "", "current_pA", "Current (nA)", 0.003);
    let fit = |arguments: &str| folder.json(&format!("fit patch.ron --data epsc.csv {arguments}"));
    for (arguments, column, name, truth) in [
        ("--free proteins.ampa.count", "current_pA", "proteins.ampa.count", 240.0),
        ("--free proteins.ampa.count --set cell.synapses=2", "recorded_pA", "proteins.ampa.count", 120.0),
        ("--free cell.synapses", "recorded_pA", "cell.synapses", 3.0),
    ] {
        let found = fit(arguments);
        assert_eq!(found["column"], column);
        assert_value(&found, name, truth);
    }
}

#[test]
fn a_potential_in_volts_is_fitted_in_current_clamp() {
    let (folder, cell) = (with_patch(), "--set cell=(clamp:Current,capacitance:20,resistance:200)");
    record(&folder, "epsp.csv", &format!("{cell} --set cell.synapses=4"), "psp_mV", "Vm (V)", 1e-3);
    let found = folder.json(&format!("fit patch.ron {cell} --data epsp.csv --free cell.synapses"));
    assert_eq!(found["column"], "psp_mV");
    assert_value(&found, "cell.synapses", 4.0);
    folder.assert_refused("fit patch.ron --data epsp.csv --free cell.synapses", "cell.clamp=Current");
}

#[test]
fn conditions_are_fitted_together_drawn_apart_and_replayed_without_their_files() {
    let folder = with_conditions();
    let outputs = "--output fit.json --output fit.txt --output fit.csv --output fitted.ron --plot fit.svg";
    assert_eq!(folder.warnings(&format!("{FIT} --free-each proteins.ampa.count --profile {outputs}")), "");
    let found: Value = serde_json::from_str(&folder.read("fit.json")).unwrap();
    assert_value(&found, "application.concentration", 2.0 * synapse_model::units::MILLIMOLAR);
    assert_value(&found, "control:proteins.ampa.count", 80.0);
    assert_value(&found["conditions"]["kyn <b>"], "proteins.ampa.count", 50.0);
    assert!(found["parameters"]["kyn <b>:baseline"].is_object() && found["parameters"]["control:baseline"].is_null());
    let rows = |name: &str| folder.read("fit.csv").lines().filter(|line| line.starts_with(name)).count();
    assert_eq!([rows("control,"), rows("kyn <b>,")], [156, 121]);
    let picture = folder.read("fit.svg");
    assert!(picture.contains("control") && picture.contains("kyn &lt;b"));
    folder.run("solve fitted.ron");

    std::fs::remove_dir_all(folder.path("rig")).unwrap();
    assert_eq!(folder.run("replay fit.txt.record.json"), folder.read("fit.txt"));
}

#[test]
fn a_wrong_condition_is_refused() {
    let folder = with_conditions();
    folder.assert_refused(&format!("{FIT} --output rig/kyn.csv"), "kyn.csv");
    folder.assert_refused("fit patch.ron --data rig/kyn.csv --free-each proteins.ampa.count", "--conditions");
    for (second, expected) in [
        (r#"name: "kyn", data: "gone.abf""#, "cannot read | gone.abf"),
        (r#"name: "kyn", data: "kyn.csv", set: ["bath.kin.concentration=1uM"]"#, "bath.kin | condition `kyn`"),
        (r#"name: "control", data: "kyn.csv""#, "`control` twice"),
        (r#"data: "kyn.csv""#, "name for number 2"),
        (r#"name: "kyn""#, "data is missing | condition `kyn`"),
        (r#"name: "kyn", data: "kyn.csv", windows: "0:1ms""#, "did you mean `window`"),
        (r#"name: "kyn", data: "kyn.csv", set: "application.concentration=3mM""#, "--free-each"),
        (r#"name: "kyn" data"#, "conditions.ron"),
    ] {
        folder.write("rig/conditions.ron", &format!("(conditions: [{CONTROL}, ({second})])"));
        folder.assert_refused(FIT, expected);
    }
}

#[test]
fn a_stated_membrane_is_not_called_idle_where_the_pipette_is_free() {
    let (folder, membrane) = (with_patch(), "--set cell.capacitance=20pF --set cell.resistance=500");
    let settings = format!("{membrane} --set cell.series_resistance=10");
    record(&folder, "cell.csv", &settings, "recorded_pA", "Current (pA)", 1.0);
    for (free, is_idle) in [("cell.series_resistance", false), ("cell.synapses", true)] {
        let warnings = folder.warnings(&format!("fit patch.ron {membrane} --data cell.csv --free {free}"));
        assert_eq!(warnings.contains("is not seen under an ideal clamp"), is_idle, "{free}: {warnings}");
    }
}

#[test]
fn the_report_has_the_unit_of_the_residuals_and_names_what_does_not_act_on_a_condition() {
    let folder = with_conditions();
    let drug = r#"(name: "kyn", data: "kyn.csv", set: ["proteins.ampa.count=50"])"#;
    let control = r#"(name: "control", data: "control.csv", set: ["proteins.ampa.antagonists=[]"])"#;
    folder.write("rig/conditions.ron", &format!("(conditions: [{control}, {drug}])"));
    let report = folder.run(&format!("{FIT},proteins.ampa.antagonists.kyn.binding"));
    let line =
        "Condition control, fitted as current_pA:\n  It does not depend on proteins.ampa.antagonists.kyn.binding.";
    assert!(report.contains(line) && report.matches("not depend").count() == 1, "{report}");
    assert!(report.contains(" pA.\n") && !report.contains('χ'), "{report}");
}

#[test]
fn the_plot_shades_each_artefact_in_the_recording_and_in_the_residuals() {
    let folder = with_patch();
    record(&folder, "epsc.csv", "", "current_pA", "Current (pA)", 2.0);
    folder.run("fit patch.ron --data epsc.csv --free proteins.ampa.count --artefacts 2ms:2.5ms:2ms:3 --plot fit.svg");
    assert_eq!(folder.read("fit.svg").to_lowercase().matches("#ededed").count(), 6);
}
