//! The Slurm script for a sharded run.

use crate::arguments::Cluster;
use crate::delivery::suffixed;
use crate::error::{Error, Result};
use std::io;
use std::path::Path;
use synapse_model::Number;
use synapse_runs::{Job, Task, VERSION};

/// The part of the script that is the same for every run. It reads the variables that [`script`] sets.
const BODY: &str = include_str!("slurm.sh");

pub fn script(job: &Job, cluster: &Cluster) -> Result<String> {
    let (scenario, arguments) = (job.scenario().to_ron(), arguments(job.task()));
    let arguments = arguments.iter().map(|argument| quoted(argument)).collect::<Vec<_>>().join(" ");
    // Parts of another run are never mistaken for finished work, since they lie in another folder.
    let run = crc32fast::hash(format!("{VERSION} {} {arguments} {scenario}", cluster.shards).as_bytes());
    let system = |cause| Error::System { action: "name the program and the result by their full paths", cause };
    let result = std::path::absolute(&cluster.result).map_err(system)?;
    let path =
        |path: &Path| path.to_str().map(quoted).ok_or_else(|| system(io::Error::other("a path is not valid UTF-8")));

    let mut script = format!("#!/bin/bash\n#SBATCH --job-name=synapse\n#SBATCH --array=0-{}\n", cluster.shards - 1);
    for option in &cluster.sbatch {
        script += &format!("#SBATCH {}\n", directive(option)?);
    }
    script += "# Submit this with sbatch, or run it with bash where compute nodes may not submit jobs.\n";
    script += "# Submitted again, it redoes only the missing shards.\nset -euo pipefail\n\n";
    for (name, value) in [
        ("synapse", path(&std::env::current_exe().map_err(system)?)?),
        ("result", path(&result)?),
        ("parts", path(&suffixed(&result, &format!(".parts-{run:08x}")))?),
        ("shards", cluster.shards.to_string()),
        ("task", format!("({arguments})")),
        ("options", format!("({})", cluster.sbatch.iter().map(|option| quoted(option)).collect::<Vec<_>>().join(" "))),
        ("scenario", quoted(&scenario)),
    ] {
        script += &format!("{name}={value}\n");
    }
    Ok(script + "\n" + BODY)
}

/// The command line of a task that can be sharded.
fn arguments(task: &Task) -> Vec<String> {
    let mut arguments = vec![task.command().to_owned()];
    let flag = |name: &str, is_set: bool| is_set.then(|| format!("--{name}"));
    if let Task::Simulate(options) = task {
        arguments.push(format!("--engine={}", options.engine));
        arguments.extend(flag("each", options.each).into_iter().chain(flag("states", options.states)));
    }
    if let Task::Sweep(options) = task {
        arguments.extend(options.vary.iter().map(|axis| format!("--vary={axis}")));
        arguments.extend(flag("curves", options.curves));
        arguments.extend(options.tolerance.map(|tolerance| format!("--tolerance={}", Number(tolerance))));
    }
    arguments
}

/// One word of the shell, in which nothing is expanded.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// An option as one word of an `#SBATCH` line, which Slurm reads and no shell.
fn directive(option: &str) -> Result<String> {
    let is_plain = !option.contains(|letter: char| letter.is_control() || "\"\\".contains(letter));
    let name = option.split('=').next().unwrap_or(option);
    let is_named = name.starts_with("--") && name.chars().all(|letter| letter.is_ascii_lowercase() || letter == '-');
    if !is_plain || !is_named || ["--array", "--dependency", "--wrap"].contains(&name) {
        let remedy = "write --sbatch=--NAME=VALUE, without double quotes or backslashes; the script sets --array and --dependency itself";
        return Err(synapse_model::Error::invalid("--sbatch", format!("is {option:?}"), remedy).into());
    }
    Ok(option.split_once('=').map_or(option.to_owned(), |(name, value)| format!("{name}=\"{value}\"")))
}
