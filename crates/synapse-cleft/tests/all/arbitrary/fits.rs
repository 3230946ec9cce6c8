//! Fits to a scenario's own curve, saved as a rig might save it.

use super::case::{Case, assert_clear, cells, peak};
use super::draw::Draw;
use serde_json::Value;
use synapse_model::{Location, Scenario, Solver};

const ROWS: usize = 41;

/// Whether `solve` answers, and anything binds.
pub fn has_a_curve(scenario: &Scenario) -> bool {
    let has_receptors = scenario.populations().unwrap().iter().any(|population| population.on == Location::Postsynapse);
    (!scenario.fills_up() || scenario.suits(Solver::MeanField)) && (has_receptors || scenario.binding() > 0.0)
}

pub fn fit(case: &Case, draw: &mut Draw) -> Option<()> {
    let (scenario, tolerance) = (&case.scenario, case.tolerance());
    let interval = case.end() / (ROWS - 1) as f64;
    let grid = format!("--set times=Linear(to:{},points:{ROWS})", interval * (ROWS - 1) as f64);
    let truth = case.table(&format!("solve case.ron {tolerance} {grid}"))?;
    let columns = &["recorded_pA", "psp_mV", "current_pA", "open", "bound"][if draw.chance(0.5) { 0 } else { 2 }..];
    let column = *columns.iter().find(|name| truth.column(name).is_some()).unwrap();
    let curve = cells(&truth, column);
    let noise = 0.01 * peak(&curve);
    // The search along a number without effect is long, and ends without a result.
    let has_effect = |(_, start): &(String, String)| {
        let moved = case.table(&format!("solve case.ron {tolerance} {grid} {start}"));
        moved.is_some_and(|moved| {
            cells(&moved, column).iter().zip(&curve).any(|(a, b)| (a - b).abs() > 3.0 * noise + 1e-6)
        })
    };
    let displaced = (0..6).map(|_| case.variation(draw)).filter(|(path, _)| !path.ends_with("times.count"));
    let (path, start) =
        displaced.map(|(path, [_, start])| (path.clone(), format!("--set {path}={start}"))).find(has_effect)?;
    let data: Vec<_> = curve.iter().map(|value| value + noise * draw.between(-1.0, 1.0)).collect();
    let layout = save_recording(case, &data, interval, draw);

    // Half an interval keeps the ends of a span clear of the rows.
    let span = |from: f64, to: f64| format!("{}:{}", from * interval, to * interval);
    let window = format!("--window {}", span(1.5, 36.5));
    let artefacts = format!("--artefacts {}:{}:1", span(9.5, 12.5), case.end());
    let exclude = draw.one_of(&[format!("--exclude {}", span(9.5, 12.5)), artefacts]);
    let filter = format!("--filter {}kHz", draw.around(100.0, 1.0) / interval);
    let unit = format!("--data-unit {}", column.split_once('_').map_or("count", |(_, unit)| unit));
    let mut flags = draw.flags(&["--scale", "--baseline", "--onset", "--profile", &window, &exclude, &filter, &unit]);
    if layout.contains("--events") && !flags.contains(&window) {
        flags = format!("{flags} {window}");
    }
    // One condition is the same fit as its recording alone.
    case.folder.write("conditions.ron", r#"(conditions: [(name: "only", data: "data.txt")])"#);
    let free = if draw.chance(0.3) { "--conditions conditions.ron --free-each" } else { "--data data.txt --free" };
    let task = format!(
        "fit case.ron {tolerance} {layout} --column {column} {free} {path} {start} {flags} \
        --max-iterations 12 --json {}",
        case.plot()
    );
    let report = match case.attempt(&task) {
        Ok(text) => serde_json::from_str::<Value>(&text).unwrap(),
        Err(message) => {
            // Otherwise its warnings have the remedy.
            if !message.contains("did not converge") {
                assert_clear(&message);
            }
            return None;
        }
    };
    let is_left_out = |row| {
        flags.contains(&window) && !(2..=36).contains(&row) || flags.contains(&exclude) && (10..=12).contains(&row)
    };
    let fitted: Vec<_> = (0..ROWS).filter(|row| !is_left_out(*row)).map(|row| data[row]).collect();
    let read: Vec<f64> = serde_json::from_value(report["columns"]["data"].clone()).unwrap();
    assert_eq!(read.len(), fitted.len(), "{task}");
    assert!(read.iter().zip(fitted).all(|(read, saved)| (read - saved).abs() <= 1e-9 * noise), "{task}");
    Scenario::from_ron(report["scenario"].as_str().unwrap()).unwrap().validate().unwrap();
    // The truth is among the candidates, and is nowhere further from the data than the noise.
    let (residual, allowed) =
        (report["residual_rms"].as_f64().unwrap(), if scenario.fills_up() { 10.0 * noise } else { noise });
    assert!(flags.contains(&filter) || residual <= allowed + 1e-7, "{task}: {residual} is left of a noise of {noise}");
    Some(())
}

/// Writes `data.txt`, and gives the flags that say how to read it. Events need a `--window` too.
pub fn save_recording(case: &Case, data: &[f64], interval: f64, draw: &mut Draw) -> String {
    let (text, layout) = recording(data, interval, case.seed as usize % 8, draw);
    case.folder.write("data.txt", &text);
    case.folder.write("events.txt", &format!("0\n{}\n", data.len() as f64 * interval));
    layout
}

fn recording(data: &[f64], interval: f64, layout: usize, draw: &mut Draw) -> (String, String) {
    let file = |header: &str, line: &dyn Fn(f64, f64) -> String| {
        let lines = data.iter().enumerate().map(|(row, value)| line(row as f64 * interval, *value) + "\n");
        header.to_owned() + &lines.collect::<String>()
    };
    match layout {
        7 => (
            [0.5, 1.5].map(|factor| file("", &|_, value| format!("{:e}", factor * value))).concat(),
            format!("--sample-interval {interval} --events events.txt --event-column 1 --event-unit us"),
        ),
        0 => (file("", &|_, value| format!("{value:e}")), format!("--sample-interval {interval}")),
        1 => (
            file("time_us,one,two\n", &|time, value| format!("{time},{:e},{:e}", value * 0.5, value * 1.5)),
            format!("--sweeps {}", draw.one_of(&["all", "1-2"])),
        ),
        2 => (file("time_us\tone\ttwo\n", &|time, value| format!("{time}\t7\t{value:e}")), "--channel 2".to_owned()),
        5 => {
            let block = |name: &str, factor: f64| {
                file(&format!("{name}\ntime_us,one\n"), &|time, value| format!("{time},{:e}", factor * value))
            };
            let blocks = [block("Sweep_1_1_4", 3.0), block("Sweep_1_2_3", 2.0), block("Sweep_1_2_4", 1.0)];
            (blocks.concat(), "--series 1_2 --sweep-labels 4".to_owned())
        }
        6 => {
            let row: Vec<_> = data.iter().map(|value| format!("{value:e}")).collect();
            (row.join(";"), format!("--sweeps-in-rows --sample-interval {interval}"))
        }
        _ => (
            file("", &|time, value| format!("{value:e};2;{:e}", time / 1e3).replace('.', ",")),
            format!(
                "--data-column 1 --time-column 3 --time-unit ms --decimal-mark comma {} 2",
                ["--weights", "--errors"][layout - 3]
            ),
        ),
    }
}
