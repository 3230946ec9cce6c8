//! `cargo xtask figures`: draws what the files in scenarios/figures/ describe.

mod agreement;
mod curves;
mod description;
mod drawing;
mod numbers;
pub mod results;
#[cfg(test)]
mod tests;

use crate::workspace;
use agreement::Agreement;
use anyhow::{Context, Result};
use description::Description;
use rayon::prelude::*;
use results::Results;
use serde_json::json;
use std::path::{Path, PathBuf};
use synapse_model::{Error, suggest};

#[derive(clap::Args)]
pub struct Arguments {
    /// The figures to draw, by number, name or path of a description; all of them when none is given
    #[arg(value_name = "FIGURE")]
    figures: Vec<String>,
    #[command(flatten)]
    folder: results::Folder,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let paths = choose(&described()?, &arguments.figures)?;
    // All are read first, so that a mistake in the last does not wait for the others.
    let descriptions = paths.iter().map(|path| Description::read(path)).collect::<Result<Vec<_>, _>>()?;
    let folder = arguments.folder.prepare()?;
    let mut total = Agreement::default();
    for description in &descriptions {
        let name = description.name();
        let agreement = draw(description, &folder).with_context(|| format!("in {}", description.path.display()))?;
        println!("{}", format!("{name:<34}{agreement}").trim_end());
        if name.starts_with("figure-") {
            total.add(&agreement);
        }
    }
    if descriptions.len() > 1 && !total.is_empty() {
        println!("{:<34}{total}", "the paper's figures together");
    }
    Ok(())
}

/// The descriptions in the checkout: the paper's figures, and then the others.
fn described() -> Result<Vec<PathBuf>> {
    let folder = workspace::root().join("scenarios/figures");
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ron"));
    paths.sort_by_key(|path| (!results::stem(path).starts_with("figure-"), path.clone()));
    Ok(paths)
}

/// The descriptions that `wishes` name. `figure-6-glial-response` answers to that, to `6`, to `figure-6` and to
/// `glial-response`.
fn choose(described: &[PathBuf], wishes: &[String]) -> Result<Vec<PathBuf>, Error> {
    let names: Vec<_> = described.iter().map(|path| results::stem(path)).collect();
    let mut chosen = if wishes.is_empty() { described.to_vec() } else { Vec::new() };
    for wish in wishes {
        let answers = |name: &str| format!("-{name}-").contains(&format!("-{wish}-"));
        let mut found: Vec<_> = described.iter().filter(|path| answers(&results::stem(path))).cloned().collect();
        found.extend(wish.ends_with(".ron").then(|| wish.into()));
        if found.is_empty() {
            let remedy = suggest(wish, names.iter().map(String::as_str));
            return Err(Error::invalid(format!("`{wish}`"), "names no figure", remedy));
        }
        found.retain(|path| !chosen.contains(path));
        chosen.extend(found);
    }
    Ok(chosen)
}

fn draw(description: &Description, folder: &Path) -> Result<Agreement> {
    let name = description.name();
    if description.schematic {
        let scenario = description.scenario(None)?.resolved();
        let (figure, numbers) = (synapse_figures::schematic(&scenario), numbers::of_schematic(&scenario)?);
        Results { figure, numbers, record: json!({ "scenario": scenario }) }.write(folder, &name)?;
        return Ok(Agreement::default());
    }
    let bar = results::progress_bar(&name, description.curves.len())?;
    let compute = |(index, curve): (usize, &description::Curve)| {
        let computed = curves::compute(description, index).with_context(|| format!("curve `{}`", curve.label));
        bar.inc(1);
        computed
    };
    let computed: Vec<_> = description.curves.par_iter().enumerate().map(compute).collect();
    let mut curves = computed.into_iter().collect::<Result<Vec<_>>>()?;
    drop(bar);
    curves::take_differences(description, &mut curves)?;
    for warning in curves.iter().flat_map(|curve| &curve.diamonds).flat_map(|diamonds| &diamonds.warnings) {
        eprintln!("warning: {name}: {warning}");
    }
    let agreement = Agreement::of(description, &curves);
    let record = json!({ "agreement": agreement, "curves": curves, "fits": description.fits });
    let (figure, numbers) = (drawing::figure(description, &curves), numbers::of_curves(description, &curves)?);
    Results { figure, numbers, record }.write(folder, &name)?;
    Ok(agreement)
}
