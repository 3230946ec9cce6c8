//! The commands that sum a synapse up.

use super::case::{Case, cells};
use super::conditions::restrict;
use super::draw::Draw;
use super::laws::has_deficits;
use super::scenarios::make_sure;
use super::twins::powers;
use serde_json::Value;
use synapse_model::{Parameter, ReleaseTimes, Scenario, Scheme, Solver, Table, Times};
use synapse_studies::output_columns;

/// A rate is a time to the power -1, whatever the units. By Euler's theorem, that fixes two sums of its elasticities.
pub fn spectrum(case: &Case, draw: &mut Draw) -> Option<()> {
    // The usual 201 points take seconds in a neuropil.
    let flags =
        if case.scenario.neuropil.is_some() || draw.chance(0.3) { "--against diffusion=1e-4:1e-3:3" } else { "" };
    let report = case.json(&format!("spectrum case.ron --json --plot rate.svg {flags}"))?;
    let rate = report["decay_rate"].as_f64().unwrap();
    assert!(rate >= 0.0);
    for ceiling in report["ceilings"].as_object().into_iter().flatten().filter_map(|(_, ceiling)| ceiling.as_f64()) {
        assert!(rate <= ceiling * (1.0 + 1e-9), "{report}");
    }
    let sum = |axis: usize| -> f64 {
        let term = |entry: &Value| {
            let dimension = Parameter::new(&case.scenario, entry["path"].as_str().unwrap()).unwrap().dimension();
            f64::from(powers(dimension)[axis]) * entry["elasticity"].as_f64().unwrap()
        };
        report["sensitivities"].as_array().unwrap().iter().map(term).sum()
    };
    assert!(rate == 0.0 || sum(0).abs() < 1e-4 && (sum(1) + 1.0).abs() < 1e-4, "{report}");
    Some(())
}

/// Fractions add up, and no measure exceeds the curve that bounds it.
pub fn scheme(case: &Case, draw: &mut Draw) -> Option<()> {
    let population = draw.one_of(&case.scenario.populations().unwrap());
    let flags = draw.flags(&["--concentration 10mM", "--duration 5ms", "--plot scheme.svg"]);
    let protein = population.name.as_ref().unwrap_or(&population.field);
    let source = if draw.chance(0.1) {
        format!("{} --set temperature.celsius=30", draw.one_of(&Scheme::built_in_names().collect::<Vec<_>>()))
    } else {
        format!("case.ron --protein {protein}")
    };
    let report = case.json(&format!("scheme {source} --json {flags}"))?;
    let at_rest: f64 =
        report["states"].as_array().unwrap().iter().map(|state| state["resting"].as_f64().unwrap()).sum();
    assert!((at_rest - 1.0).abs() < 1e-9, "{report}");
    for [lower, upper] in [
        ["/step/steady_state", "/step/peak"],
        ["/step/peak", "/peak_dose_response/maximum"],
        ["/step/steady_state", "/steady_dose_response/maximum"],
    ] {
        let [lower, upper] = [lower, upper].map(|key| report.pointer(key).and_then(Value::as_f64));
        assert!(lower.zip(upper).is_none_or(|(lower, upper)| lower <= upper * (1.0 + 1e-6)), "{report}");
    }
    Some(())
}

pub fn sweep(case: &Case, draw: &mut Draw) -> Option<()> {
    let (path, [own, other]) = case.variation(draw);
    let mut task = format!("sweep case.ron {} --vary {path}={own},{other}", case.tolerance());
    let mut solve = format!("solve case.ron {} --set {path}={other}", case.tolerance());
    // A second axis of one value adds no point.
    let (second, [_, value]) = case.variation(draw);
    if second != path && draw.chance(0.4) {
        (task, solve) = (format!("{task} --vary {second}={value}"), format!("{solve} --set {second}={value}"));
    }
    if draw.chance(0.25) {
        let (curves, course) =
            (case.table(&format!("{task} --curves --show bound {}", case.plot()))?, case.table(&solve)?);
        for name in course.columns().iter().map(|column| &column.name) {
            assert_eq!(cells(&curves, name)[course.rows()..], cells(&course, name), "{name}");
        }
        return Some(());
    }
    let column = if draw.chance(0.8) { case.response(draw) } else { "bound".to_owned() };
    if column != "bound" {
        task += &format!(" --column {column}");
    }
    let csv = if draw.chance(0.3) { case.reproducible(&task) } else { case.ask(&task) }?;
    assert_summary(case, &synapse_cases::table(&csv), &case.table(&format!("{solve} {}", case.states()))?, &column);
    Some(())
}

/// The second row of a sweep bounds the time course of that point.
fn assert_summary(case: &Case, sweep: &Table, course: &Table, column: &str) {
    let axes = sweep.columns().iter().position(|own| own.name.starts_with("peak_")).unwrap();
    let row =
        || sweep.columns()[axes..].iter().filter_map(|column| Some((column.name.as_str(), column.values.get(1)?)));
    let is_signed = |name: &str| {
        ["_pA", "_mV", "integral", "_pulse_ratio"].iter().any(|ending| name.ends_with(ending))
            || ["amplitude", "baseline", &format!("peak_{column}")].contains(&name) && (column != "bound" || has_deficits(&case.scenario))
            // Jitter or the rise of a jump can put a peak before time 0.
            || name == "peak_time_us" && column != "bound"
            || name.starts_with("share_") && has_deficits(&case.scenario)
    };
    assert!(row().all(|(name, cell)| cell >= 0.0 || is_signed(name)), "{sweep:?}");
    let shares: f64 = row().filter(|(name, _)| name.starts_with("share_")).map(|(_, cell)| cell).sum();
    assert!(shares <= 1.0 + 1e-6, "{sweep:?}");
    let error = if case.scenario.fills_up() { 0.2 } else { 1e-6 };
    for (name, peak) in row().filter_map(|(name, cell)| Some((name.strip_prefix("peak_")?, cell))) {
        let curve = course.column(name).filter(|_| name != "time_us").map_or(Vec::new(), |_| cells(course, name));
        assert!(curve.iter().all(|cell| cell.abs() <= peak.abs() * (1.0 + error) + 1e-6), "{name}: {peak}, {curve:?}");
    }
}

pub fn link(case: &Case, draw: &mut Draw) -> Option<()> {
    let (mut scenario, end) = (case.scenario.clone(), case.end());
    scenario.trains_mut().for_each(|train| *train = ReleaseTimes::At(vec![0.0]));
    scenario.release.molecules = scenario.release.molecules.max(1);
    restrict(&mut scenario, Solver::Events);
    // Proteins that move at rest would be followed all through the long periods, which takes minutes. So would a cell.
    (scenario.ambient, scenario.cell) = (0.0, None);
    scenario.bath.iter_mut().for_each(|drug| drug.concentration = Some(0.0));
    let populations = scenario.populations().unwrap();
    let moves =
        |name: &String| populations.iter().any(|own| own.name.as_ref() == Some(name) && !own.rests_in_first_state());
    scenario.proteins.retain(|protein| !moves(&protein.name));
    let method = if !scenario.fills_up() && draw.chance(0.8) {
        make_sure(&mut scenario.release);
        (scenario.release.plasticity, scenario.release.store) = (None, None);
        format!("--period {} {}", draw.one_of(&[1e6, 3.0 * end]), draw.flags(&[&format!("--sample-at {end}")]))
    } else {
        // A long period keeps the warm-up short.
        format!("--period 1s --sample-at {end} --simulate --engine events --bits 100")
    };
    case.folder.write("link.ron", &scenario.to_ron());
    let table = case.table(&format!("link link.ron {method} --plot link.svg"))?;
    for name in ["bit_error_rate", "mutual_information_bits"] {
        assert!((0.0..=1.0).contains(&cells(&table, name)[0]), "{name}");
    }
    if !method.contains("--simulate") {
        assert_interference(case, scenario.clone(), &table);
    }
    if draw.chance(0.5) {
        let mut columns: Vec<_> = output_columns(&scenario);
        columns.retain(|name| ["free", "bound", "open", "current_pA"].contains(&name.as_str()));
        let column = if method.contains("--simulate") { draw.one_of(&columns) } else { "bound".to_owned() };
        receivers(case, &format!("{method} --column {column} --samples {}", draw.one_of(&[1, 2])));
    }
    Some(())
}

/// Each simulated rate lies in its interval, and is that of the decisions in the table of symbols.
fn receivers(case: &Case, method: &str) -> Option<()> {
    let bits = if method.contains("--bits") { "" } else { "--bits 300" };
    let files = "--taps taps.json --symbols symbols.csv --plot link.svg --json";
    let report = case.json(&format!("link link.ron {method} {bits} --detector feedback,sequence {files}"))?;
    let symbols = synapse_cases::table(&case.folder.read("symbols.csv"));
    for (row, detector) in ["feedback", "sequence"].into_iter().enumerate() {
        let [low, rate, high] =
            ["_low", "", "_high"].map(|end| report["columns"][format!("bit_error_rate{end}")][row].as_f64().unwrap());
        let [scored, sent, read] = ["scored", "bit", &format!("{detector}_bit")].map(|name| cells(&symbols, name));
        let wrong: f64 = (0..sent.len()).map(|symbol| scored[symbol] * (sent[symbol] - read[symbol]).abs()).sum();
        assert!(low <= rate && rate < high && rate == wrong / scored.iter().sum::<f64>(), "{report}");
    }
    let taps: Value = serde_json::from_str(&case.folder.read("taps.json")).unwrap();
    assert!(taps["mean"].as_array().unwrap().iter().any(|mean| mean.is_number()), "{taps}");
    Some(())
}

/// The interference is what a long train of ones adds to the count of a single one.
fn assert_interference(case: &Case, mut scenario: Scenario, link: &Table) {
    let Some(ratio) = link.column("interference_ratio").unwrap().get(0) else { return };
    let [period, sample] = ["period_us", "sample_at_us"].map(|name| cells(link, name)[0]);
    (scenario.probe, scenario.probes) = (None, Vec::new());
    scenario.neuropil.iter_mut().for_each(|neuropil| neuropil.probe = None);
    let mut last_of = |count: u64, settings: &str| {
        scenario.trains_mut().for_each(|train| *train = ReleaseTimes::Regular { period, count });
        scenario.times = Times::At(vec![(count - 1) as f64 * period + sample]);
        case.folder.write("train.ron", &scenario.to_ron());
        cells(&synapse_cases::table(&case.demand(&format!("solve train.ron {settings}"))), "bound")[0]
    };
    let (single, short, long) = (last_of(1, "--set neighbours=[]"), last_of(100, ""), last_of(400, ""));
    let (total, error) = ((1.0 + ratio) * single, 1e-4 * long + 1e-7 * (1.0 + ratio));
    let has_settled = long - short < 1e-6 * long;
    assert!(total >= long - error && (total <= long + error || !has_settled), "{total} by link, {long} by solve");
}

pub fn slurm(case: &Case, draw: &mut Draw) -> Option<()> {
    let flags = draw.flags(&["--throttle 2", "--max-array-size 2", "--result all.csv", "--sbatch=--time=1"]);
    let (path, [own, other]) = case.variation(draw);
    let (command, task) = match draw.count(0..=3) {
        0 if !case.scenario.fills_up() => {
            let shown = if case.seed.is_multiple_of(2) { "--curves" } else { "--column free" };
            ("sweep", format!("--vary {path}={own},{other} --tolerance 1e-4 {shown}"))
        }
        1 => ("trials", draw.flags(&["--column bound", "--engine events"])),
        _ => ("simulate", draw.flags(&["--each", "--engine events", case.states()])),
    };
    let trials = if command == "trials" { "--trials" } else { "" };
    let script = case.ask(&format!("slurm case.ron --shards 2 {trials} {task} {flags}"))?;
    let (record, _) = script.split_once("\nrecord='").unwrap().1.split_once("\n'\n").unwrap();
    case.folder.write("script.json", &record.replace(r"'\''", "'"));
    assert_eq!(case.demand("replay script.json"), case.demand(&format!("{command} case.ron {task}")));
    Some(())
}
