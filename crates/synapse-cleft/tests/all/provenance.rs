//! Every result can be made again from its record, and what an earlier release stored still opens.

use crate::{Folder, SMALL, beside_tests, printed, synapse};

#[test]
fn the_record_alone_makes_each_result_again() {
    for (task, flag, name) in [
        ("solve train.ron --terms 30,5,5", "--output", "result.csv"),
        ("solve --log-time", "--plot", "result.svg"),
        ("simulate train.ron --each --json", "--output", "result.txt"),
        ("compare", "--output", "result.json"),
        ("spectrum --against walls", "--plot", "result.png"),
        ("sweep --vary cleft.y=0.1,0.2 --show fwhm_us", "--plot", "result.svg"),
        ("fit --data data.csv --free cleft.y", "--output", "result.ron"),
        ("link --period 2ms --simulate --bits 100", "--output", "result.csv"),
        ("export train.ron --to smoldyn --set postsynapse.receptors.count=9", "--output", "result.txt"),
    ] {
        let (first, second) = (Folder::new(), Folder::new());
        first.write("spikes.txt", "time_ms\n0.1\n1\n");
        first.write("train.ron", r#"(release: (times: File(path: "spikes.txt")))"#);
        first.write("data.csv", "t_us,bound\n100,10\n300,14\n1000,10\n");
        first.run(&format!("{task} {SMALL} {flag} {name}"));
        second.write("record", &first.read(&format!("{name}.record.json")));
        second.run(&format!("replay record {flag} {name}"));
        assert!(std::fs::read(first.path(name)).unwrap() == std::fs::read(second.path(name)).unwrap(), "{task}");
    }
}

/// The files under `stored` stand for users' files, so none of them may ever be changed or removed.
#[test]
fn the_formats_of_version_1_open_whole() {
    let stored = beside_tests("stored/1");
    let expected = |name: &str| std::fs::read_to_string(stored.join(name)).unwrap();
    let run = |arguments: &str| printed(&mut synapse(&stored, arguments));
    assert_eq!(run("merge simulate-1.part simulate-0.part"), expected("simulate.csv"));
    assert_eq!(run("merge sweep-0.part sweep-1.part"), expected("sweep.csv"));

    // A later release may compute better, so new numbers are held to the tolerance and not to the bytes.
    for (arguments, name, tolerance) in [
        ("solve scenario.ron", "solve.csv", 1e-8),
        ("solve scheme.ron --states", "scheme.csv", 2e-3),
        ("replay solve.csv.record.json", "solve.csv", 1e-8),
        ("replay sweep.csv.record.json", "sweep.csv", 1e-5),
        ("replay link.csv.record.json", "link.csv", 1e-6),
    ] {
        let (table, known) = (synapse_cases::table(&run(arguments)), synapse_cases::table(&expected(name)));
        for column in known.columns() {
            let (values, known) = (table.numbers(&column.name).unwrap(), known.numbers(&column.name).unwrap());
            let scale = known.iter().fold(1e-3, |largest, value| value.abs().max(largest));
            assert!(
                values.iter().zip(known).all(|(value, known)| (value - known).abs() <= tolerance * scale),
                "{arguments}: {}",
                column.name
            );
        }
    }
    for name in ["simulate.csv", "compare.json", "spectrum.json", "fit.json", "model.txt"] {
        let (again, known) = (run(&format!("replay {name}.record.json")), expected(name));
        match serde_json::from_str::<serde_json::Map<_, _>>(&known) {
            Ok(keys) => assert!(keys.keys().all(|key| again.contains(&format!("\"{key}\":"))), "{name}"),
            Err(_) => assert_eq!(again.lines().count().min(3), 3, "{name}"),
        }
    }

    // Only the release that began a run resumes it, but every release must read what it was.
    let folder = Folder::new();
    folder.write("saved", &expected("simulate.checkpoint"));
    folder.assert_refused("simulate --checkpoint saved", "holds unfinished work from another");
}
