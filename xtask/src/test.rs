//! `cargo xtask test`: the Rust tests, then the Python package in its own virtual environment.

use crate::workspace::{cargo, root, run as run_program};
use anyhow::{Context, Result};
use std::path::PathBuf;
use std::process::Command;

#[derive(clap::Args)]
pub struct Arguments {
    /// Run only one of the two suites
    #[arg(long, value_parser = ["rust", "python"])]
    only: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let wants = |suite: &str| arguments.only.as_deref().is_none_or(|only| only == suite);
    // The same profile as this task's own, so that little is built twice.
    let action = if wants("rust") { "test" } else { "build" };
    run_program(cargo().args([action, "--release", "--locked"]))?;
    if wants("python") {
        test_python()?;
    }
    Ok(())
}

fn test_python() -> Result<()> {
    // This program is target/release/xtask, and the command lies beside it.
    let synapse = std::env::current_exe()?.with_file_name(format!("synapse{}", std::env::consts::EXE_SUFFIX));
    let environment = synapse.ancestors().nth(2).context("cannot find the target folder")?.join("python");
    let programs = environment.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let search = std::env::var_os("PATH").unwrap_or_default();
    let search = std::env::join_paths(std::iter::once(programs.clone()).chain(std::env::split_paths(&search)))?;
    let module = |arguments: &[&str]| {
        let mut python = Command::new(programs.join("python"));
        run_program(python.arg("-m").args(arguments).current_dir(root()).env("PATH", &search).env("SYNAPSE", &synapse))
    };
    if !Command::new(programs.join("python"))
        .args(["-m", "pip", "--version"])
        .output()
        .is_ok_and(|pip| pip.status.success())
    {
        run_program(Command::new(system_python()?).args(["-m", "venv", "--clear"]).arg(&environment))?;
    }
    module(&["pip", "install", "--quiet", "--no-compile", "--requirement", "python/requirements-test.txt"])?;
    module(&["pip", "install", "--quiet", "--no-build-isolation", "--no-deps", "--force-reinstall", "."])?;
    module(&["pytest"])
}

fn system_python() -> Result<PathBuf> {
    let is_suitable = |name: &&str| {
        let check = "import ensurepip, sys; sys.exit(sys.version_info < (3, 10))";
        Command::new(name).args(["-c", check]).output().is_ok_and(|output| output.status.success())
    };
    let found = ["python3", "python"].into_iter().find(is_suitable).map(PathBuf::from);
    found.context("the Python tests need Python 3.10 or later, with venv; install it, or add --only rust")
}
