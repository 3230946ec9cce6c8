use super::*;
use clap::Parser;
use std::fs;

const SMALL: &str = "(precision: 0.02, radius: [0.001, 0.002], coverage: [0.4], intrinsic_binding: [1e-4, 2e-4], \
    unbinding: [0.01], cleft_width: [0.01], pitfalls: (precision: 0.01, setting: \
    (radius: 0.002, coverage: 0.4, intrinsic_binding: 1e-4, unbinding: 0.01, cleft_width: 0.01)))";

/// Runs the task on a grid, and returns its JSON and its CSV.
fn calibrated(grid: &str) -> Result<(serde_json::Value, String)> {
    let folder = tempfile::tempdir()?;
    let file = |name: &str| folder.path().join(name);
    fs::write(file("grid.ron"), grid)?;
    let words = ["xtask".into(), "calibrate".into(), "--grid".into(), file("grid.ron"), "--output".into(), file("")];
    let crate::Task::Calibrate(arguments) = crate::Task::parse_from(words) else { unreachable!() };
    run(&arguments)?;
    Ok((serde_json::from_slice(&fs::read(file("calibration.json"))?)?, fs::read_to_string(file("calibration.csv"))?))
}

#[test]
fn separate_discs_give_one_and_overlapping_discs_their_covered_share() {
    let (record, csv) = calibrated(SMALL).unwrap();
    let meets = |result: &serde_json::Value, expected: f64| {
        let [factor, error] = ["factor", "standard_error"].map(|key| result[key].as_f64().unwrap());
        assert!(error < 0.015 && (factor - expected).abs() < 4.0 * error, "{result}");
    };
    meets(&record, 1.0);
    meets(&record["pitfalls"][0], (1.0 - f64::exp(-0.4)) / 0.4);
    let settings: Vec<_> =
        csv.lines().skip(1).map(|line| line.split(',').step_by(2).take(3).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(settings, ["0.001 0.0001 0.01", "0.001 0.0002 0.01", "0.002 0.0001 0.01", "0.002 0.0002 0.01"]);
}

#[test]
fn a_grid_that_cannot_be_measured_is_refused_in_plain_words() {
    let huge = format!("{:?}", [0.1; 5000]);
    for (grid, named) in [
        ("()".to_owned(), "the grid is empty"),
        (SMALL.replace("[0.4]", "[]"), "coverage has no values"),
        (SMALL.replace("[0.4]", &huge), "20000 settings"),
        (SMALL.replace("[0.4]", "[0.9]"), "coverage is 0.9"),
        (SMALL.replace("[1e-4,", "[NaN,"), "intrinsic_binding"),
        (SMALL.replace("radius: [", "radii: ["), "radii"),
    ] {
        let message = format!("{:#}", calibrated(&grid).unwrap_err());
        assert!(message.contains(named), "{message}");
    }
}
