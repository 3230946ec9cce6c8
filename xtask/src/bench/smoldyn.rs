//! Smoldyn from PyPI, in a virtual environment of its own.

use super::process::{Run, measure};
use anyhow::{Result, anyhow};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const VERSION: &str = "2.76";
/// The Python under which that version's wheel is known to load.
const PYTHON: &str = "3.10";

pub struct Smoldyn {
    python: PathBuf,
}

impl Smoldyn {
    /// Uses the environment in `folder`, or makes it with the first Python that can load Smoldyn.
    pub fn install(folder: &Path, chosen: Option<&Path>) -> Result<Self> {
        let smoldyn = Self { python: folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" }) };
        if chosen.is_none() && smoldyn.load().is_ok() {
            return Ok(smoldyn);
        }
        let mut failure = anyhow!("no Python was found");
        for python in chosen.map_or_else(pythons, |python| vec![python.to_owned()]) {
            eprintln!("installing Smoldyn {VERSION} with {}", python.display());
            let pip = ["-m", "pip", "install", "--quiet", "--only-binary", ":all:", &format!("smoldyn=={VERSION}")];
            let outcome = measure(Command::new(&python).args(["-m", "venv", "--clear"]).arg(folder))
                .and_then(|_| measure(Command::new(&smoldyn.python).args(pip)))
                .and_then(|_| smoldyn.load());
            match outcome {
                Ok(_) => return Ok(smoldyn),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    fn load(&self) -> Result<Run> {
        let script = format!("import smoldyn; assert smoldyn.__version__ == '{VERSION}'");
        measure(Command::new(&self.python).args(["-c", &script]))
    }

    /// Runs a model. The time that Python takes to start and to load Smoldyn is not counted.
    pub fn run(&self, model: &Path) -> Result<Run> {
        let run = measure(Command::new(&self.python).args(["-m", "smoldyn", "--quit-at-end"]).arg(model))?;
        Ok(Run { cpu: run.cpu - self.load()?.cpu, ..run })
    }
}

/// The interpreters that run here, the most promising first.
fn pythons() -> Vec<PathBuf> {
    let answer = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).output().ok().filter(|output| output.status.success())?;
        Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim()))
    };
    let locate = |program: &str| answer(program, &["-c", "import sys; print(sys.executable)"]);
    let found = [
        locate(&format!("python{PYTHON}")),
        answer("pyenv", &["prefix", PYTHON]).map(|prefix| prefix.join("bin/python")),
        answer("uv", &["python", "find", PYTHON]),
        locate("python3").or_else(|| locate("python")),
    ];
    let mut pythons: Vec<_> = found.into_iter().flatten().collect();
    pythons.dedup();
    pythons
}
