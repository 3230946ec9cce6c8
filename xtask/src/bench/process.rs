//! Runs a program and measures it.

use anyhow::{Context, Result, ensure};
use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

/// A finished process.
pub struct Run {
    /// Seconds of user and system time.
    pub cpu: f64,
    /// The most memory that it held, in MB.
    pub megabytes: f64,
    pub output: String,
}

pub fn measure(command: &mut Command) -> Result<Run> {
    // A file, unlike a pipe, never makes the process wait.
    let mut log = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
    let child = command.spawn().with_context(|| format!("cannot start {}", command.get_program().display()))?;
    let usage = child.wait4()?;
    let mut bytes = Vec::new();
    log.rewind()?;
    log.read_to_end(&mut bytes)?;
    let output = String::from_utf8_lossy(&bytes).into_owned();
    let last_line = output.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
    ensure!(usage.status.success(), "{command:?} ended with {}: {last_line}", usage.status);
    let cpu = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    Ok(Run { cpu, megabytes: usage.rusage.maxrss as f64 / 1e6, output })
}

/// The run with the median CPU time.
pub fn median(command: &mut Command, repeats: usize) -> Result<Run> {
    let mut runs = (0..repeats).map(|_| measure(command)).collect::<Result<Vec<_>>>()?;
    runs.sort_by(|a, b| a.cpu.total_cmp(&b.cpu));
    Ok(runs.swap_remove(repeats / 2))
}

/// The seconds on the clock until all commands, started together, have ended.
pub fn side_by_side(commands: &mut [Command]) -> Result<f64> {
    let start = Instant::now();
    std::thread::scope(|scope| {
        let threads: Vec<_> = commands.iter_mut().map(|command| scope.spawn(|| measure(command))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("measuring does not panic").map(drop))
    })?;
    Ok(start.elapsed().as_secs_f64())
}
