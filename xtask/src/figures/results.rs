//! What `figures` and `calibrate` share: reading their RON, showing progress, and writing into results/.

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};
use std::path::{Path, PathBuf};
use synapse_figures::{Figure, Format};
use synapse_files::{Error, Result, read_text, write_atomically};
use synapse_model::Table;

/// The version of the descriptions and grids that are read, and of the records that are written.
const VERSION: u64 = 1;

pub fn read_ron<T: serde::de::DeserializeOwned>(path: &Path) -> Result<T> {
    let options = ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    options
        .from_str(&(read_text(path)? + "\n"))
        .map_err(|error| Error::unsuitable(path, error.code.to_string(), format!("see line {}", error.span.end.line)))
}

pub fn check_version(path: &Path, version: u64) -> Result<()> {
    if version == VERSION {
        return Ok(());
    }
    Err(Error::unsuitable(path, format!("version is {version}"), format!("this release reads version {VERSION}")))
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A bar on standard error, if that is a terminal.
pub fn progress_bar(name: &str, steps: usize) -> anyhow::Result<ProgressBar> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}")?;
    let bar = ProgressBar::new(steps as u64).with_style(style).with_message(name.to_owned());
    bar.tick();
    Ok(bar.with_finish(indicatif::ProgressFinish::AndClear))
}

/// The folder that receives the results.
#[derive(clap::Args)]
pub struct Folder {
    /// Write into this folder instead of results/
    #[arg(long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Folder {
    /// Makes the folder, and returns it.
    pub fn prepare(&self) -> anyhow::Result<PathBuf> {
        let folder = self.output.clone().unwrap_or_else(|| crate::workspace::root().join("results"));
        std::fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(folder)
    }
}

/// A figure with its numbers, and the record of how they were made.
pub struct Results {
    pub figure: Figure,
    pub numbers: Table,
    /// A JSON object.
    pub record: serde_json::Value,
}

impl Results {
    /// Writes `name` as SVG, PNG, CSV and JSON, and none of them unless all can be made.
    pub fn write(&self, folder: &Path, name: &str) -> anyhow::Result<()> {
        let mut csv = Vec::new();
        self.numbers.write_csv(&mut csv)?;
        let mut record = serde_json::Map::new();
        record.insert("version".into(), VERSION.into());
        record.insert("program".into(), concat!("synapse-cleft ", env!("CARGO_PKG_VERSION")).into());
        record.extend(self.record.as_object().cloned().unwrap_or_default());
        let json = (serde_json::to_string_pretty(&record)? + "\n").into_bytes();
        let (svg, png) = (self.figure.render(Format::Svg)?, self.figure.render(Format::Png)?);
        for (extension, bytes) in [("svg", svg), ("png", png), ("csv", csv), ("json", json)] {
            write_atomically(folder.join(format!("{name}.{extension}")), bytes)?;
        }
        Ok(())
    }
}
