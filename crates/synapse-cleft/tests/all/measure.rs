//! Measures, and the warning of rows that miss them.

use crate::Folder;
use synapse_model::Preset;

#[test]
fn solve_warns_when_its_rows_miss_the_peak_and_not_for_a_preset() {
    let folder = Folder::new();
    for preset in Preset::ALL {
        folder.write(preset.name, preset.text);
        let warnings = folder.warnings(&format!("solve {}", preset.name));
        assert!(!warnings.contains("output times"), "{}: {warnings}", preset.name);
    }
    let coarse = "solve hippocampus --set times=Linear(from:0,to:1e6,points:601)";
    assert!(folder.warnings(coarse).contains("miss the peak of "));
    assert!(folder.json(coarse)["warnings"].to_string().contains("miss the peak of "));
}

#[test]
fn a_scenario_and_its_rows_have_the_same_measures() {
    let folder = Folder::new();
    let pair = "--set release.times=At([2000,40000]) --set release.plasticity=(fraction:0.5,recovery:1e5)";
    folder.run(&format!("solve {pair} --set times=Linear(from:0,to:8e4,points:16001) --output rows.csv"));
    let solved = folder.run(&format!("measure {pair}"));
    let header = "pulse,time_us,amplitude,peak_time_us,rise_time_us,decay_time_us,half_width_us,integral,ratio,baseline,summation_ratio\n";
    assert!(solved.starts_with(header), "{solved}");
    let reading = "measure --data rows.csv --column bound --at 2ms,40ms";
    let (solved, read) = (synapse_cases::table(&solved), synapse_cases::table(&folder.run(reading)));
    for name in solved.columns().iter().map(|column| &column.name) {
        for (solved, read) in solved.numbers(name).unwrap().iter().zip(read.numbers(name).unwrap()) {
            // The peak of the rows lies on one of them, and they are 5 µs apart.
            let error = if name == "peak_time_us" { 2.5 } else { 2e-3 * solved + 1e-6 };
            assert!((solved - read).abs() <= error, "{name}: {solved}, {read}");
        }
    }
    assert_eq!(folder.warnings(&format!("{reading} --window 1ms:70ms --output read.json")), "");
    std::fs::remove_file(folder.path("rows.csv")).unwrap();
    assert_eq!(folder.run("replay read.json.record.json"), folder.read("read.json"));
}

#[test]
fn what_cannot_be_measured_is_refused_with_its_remedy() {
    let folder = Folder::new();
    folder.write("data.csv", "t_ms,current_pA\n0,0\n1,0\n2,-5\n3,-2\n4,0\n");
    for (arguments, expected) in [
        ("--column bond", "did you mean `bound`?"),
        ("--at 1ms", "--at is for a recording"),
        ("--sweeps all", "--data <FILE>"),
        ("--data data.csv --set cleft.x=0.03", "cannot be used with"),
        ("--data data.csv --at 1ms,9ms", "a stimulus at 9 ms | span 0 µs to 4 ms"),
        ("--data data.csv --at 1,2", "a bare number is in µs"),
        ("--data data.csv --at 1,2ms", "only some times have a unit"),
        ("--data data.csv --at 2ms,1ms", "do not ascend"),
        ("--data data.csv --window 1:3", "have 0 samples"),
        ("--data data.csv --output data.csv", "would replace an input"),
    ] {
        folder.assert_refused(&format!("measure {arguments}"), expected);
    }
}

#[test]
fn evoked_events_are_measured_without_their_artefacts() {
    let folder = Folder::new();
    // Pairs of triangles that peak 2 ms after their stimuli, whose artefacts last 0.3 ms.
    let pulse = |since: i32, size: f64| match since {
        0..=3 => 900.0,
        10..=120 => -size * (f64::from(since - 10) / 10.0).min(f64::from(120 - since) / 100.0),
        _ => 0.0,
    };
    let pairs = [(100, 80.0), (300, 40.0), (1100, 120.0), (1300, 60.0)];
    let current = |row: i32| pairs.iter().map(|(start, size)| pulse(row - start, *size)).sum::<f64>() - 20.0;
    folder.write("data.txt", &(0..2000).map(|row| format!("{:?}\n", current(row))).collect::<String>());
    folder.write("events.csv", "time_s\n0.01\n0.11\n0.19\n");
    let task = "measure --data data.txt --sample-interval 0.1ms --data-unit pA --events events.csv --window -5ms:40ms \
                --at 0,20ms --artefacts 0:0.3ms";
    let report = folder.json(task);
    assert_eq!(report["columns"]["amplitude"], serde_json::json!([-100.0, -50.0]));
    assert!(folder.warnings(task).ends_with("1 of 3, at 190 ms"));
    folder.assert_refused(&format!("{task} --output events.csv"), "would replace an input");
}
