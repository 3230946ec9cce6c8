//! No fault loses work or leaves half a file.

use crate::{Folder, messages};
use rand::{RngExt, SeedableRng};
use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

#[test]
fn twenty_kills_break_nothing_and_the_run_resumes_to_the_same_bytes() {
    let (folder, mut rng) = (Folder::new(), rand_pcg::Pcg64Dxsm::seed_from_u64(1));
    let task = "simulate --threads 1 --set simulation.realizations=1000 --set times.points=7";
    let start = || folder.command(&format!("{task} --output result.csv")).stderr(Stdio::piped()).spawn().unwrap();
    folder.write("result.csv", "earlier");
    let saved = || std::fs::read(folder.path("result.csv.checkpoint")).ok();
    for round in 0..20 {
        let (before, mut run) = (saved(), start());
        // The first round and one more go on until they have saved work.
        let deadline = Instant::now() + Duration::from_secs(60);
        while round % 10 == 0 && saved() == before && Instant::now() < deadline {
            sleep(Duration::from_millis(5));
        }
        sleep(Duration::from_millis(rng.random_range(0..100)));
        run.kill().unwrap();
        assert_eq!(run.wait().unwrap().code(), None, "the run must outlast its kills");
        assert_eq!(folder.read("result.csv"), "earlier");
    }
    folder.assert_refused(
        &format!("{task} --output result.csv --set cleft.x=0.03"),
        "unfinished work from another scenario",
    );
    let output = start().wait_with_output().unwrap();
    assert!(output.status.success() && messages(&output).contains("resuming"), "{}", messages(&output));
    assert_eq!(saved(), None);
    // The seed was drawn by the first round, and is known only from the record.
    assert_eq!(folder.run("replay result.csv.record.json"), folder.read("result.csv"));
}

#[test]
fn a_sweep_resumes_too() {
    let (folder, task) = (Folder::new(), "sweep --vary cleft.x=0.01:0.03:2000 --threads 1");
    let mut run = folder.command(&format!("{task} --checkpoint saved")).stdout(Stdio::null()).spawn().unwrap();
    while !folder.path("saved").exists() {
        assert!(run.try_wait().unwrap().is_none(), "the sweep must outlast its first save");
        sleep(Duration::from_millis(5));
    }
    run.kill().unwrap();
    run.wait().unwrap();
    assert_eq!(folder.run(&format!("{task} --checkpoint saved")), folder.run(task));
}

#[test]
fn output_never_replaces_an_input() {
    let folder = Folder::new();
    folder.write("spikes.txt", "time_ms\n1\n");
    folder.write("train.ron", r#"(release: (times: File(path: "spikes.txt")))"#);
    folder.run("solve --output data.csv");
    std::os::unix::fs::symlink("train.ron", folder.path("link.csv")).unwrap();
    for arguments in [
        "solve train.ron --output ./train.ron",
        "solve train.ron --output link.csv",
        "solve train.ron --output spikes.txt",
        "simulate train.ron --checkpoint train.ron",
        "export train.ron --to smoldyn --output train.ron",
        "slurm train.ron --set simulation.seed=1 --shards 2 --result train.ron",
        "fit train.ron --data data.csv --column bound --free cleft.x --output train.ron",
        "fit --data data.csv --column bound --free cleft.x --output data.csv",
        "solve --output twice.csv --output twice.csv",
    ] {
        folder.assert_refused(arguments, "would replace an input");
    }
    folder.assert_refused("init --output train.ron", "this file exists");
    assert_eq!(folder.read("spikes.txt"), "time_ms\n1\n");
}

#[test]
fn a_bad_destination_is_found_before_days_of_work() {
    let (folder, task) = (Folder::new(), "simulate --engine step --set simulation.realizations=1e5");
    folder.assert_refused(&format!("{task} --output missing/result.csv"), "cannot write here");
    folder.assert_refused(&format!("{task} --plot result.pdf"), "result.pdf");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn a_run_of_hours_says_so_at_its_start() {
    let folder = Folder::new();
    let mut command =
        folder.command("simulate --engine step --threads 1 --set simulation.realizations=1e5 --set simulation.seed=1");
    let (mut run, mut line) = (command.stderr(Stdio::piped()).spawn().unwrap(), String::new());
    std::io::BufRead::read_line(&mut std::io::BufReader::new(run.stderr.take().unwrap()), &mut line).unwrap();
    run.kill().unwrap();
    run.wait().unwrap();
    assert!(line.contains("will take hours"), "{line}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    let printing = folder.command("solve").stdout(std::fs::File::create("/dev/full").unwrap()).output();
    for output in [printing.unwrap(), folder.command("solve --output /dev/full").output().unwrap()] {
        assert!(
            output.status.code() == Some(1) && messages(&output).contains("No space left"),
            "{}",
            messages(&output)
        );
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    for arguments in ["solve", "solve --json", "completions bash", "init"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Folder::new().command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), messages(&output).as_str()), (Some(0), ""), "{arguments}");
    }
}
