//! `cargo xtask calibrate`: measures f in κa = f ρ κa0.

mod grid;
mod report;
#[cfg(test)]
mod tests;

use crate::figures::results::{self, Results};
use crate::workspace;
use anyhow::{Context, Result};
use grid::Grid;
use serde::Serialize;
use std::ops::ControlFlow;
use std::path::PathBuf;
use synapse_brownian::Engine;
use synapse_brownian::calibration::{self, Fit, Measurement, Placement, Protocol, Setting};
use synapse_model::{Monitor, Progress, Scenario};

const PAPER_FACTOR: f64 = 0.984;

#[derive(clap::Args)]
pub struct Arguments {
    /// Take the settings from this file instead of scenarios/calibration/grid.ron
    #[arg(long, value_name = "FILE")]
    grid: Option<PathBuf>,
    #[command(flatten)]
    folder: results::Folder,
}

/// All that is measured. With serde, it is calibration.json.
#[derive(Serialize)]
struct Calibration {
    #[serde(flatten)]
    fit: Fit,
    paper_factor: f64,
    settings: usize,
    pitfalls: Vec<Pitfall>,
    engine: Engine,
    diffusion: f64,
    face: [f64; 2],
    time_step: f64,
    grid: Grid,
    #[serde(skip)]
    points: Vec<Measurement>,
}

#[derive(Serialize)]
struct Pitfall {
    name: &'static str,
    factor: f64,
    standard_error: f64,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let path = arguments.grid.clone().unwrap_or_else(|| workspace::root().join("scenarios/calibration/grid.ron"));
    let (grid, folder) = (Grid::read(&path)?, arguments.folder.prepare()?);
    let calibration = calibrate(grid).with_context(|| format!("in {}", path.display()))?;
    print!("{calibration}");
    let (figure, numbers) = (calibration.figure(), calibration.numbers()?);
    Results { figure, numbers, record: serde_json::to_value(&calibration)? }.write(&folder, "calibration")
}

fn calibrate(grid: Grid) -> Result<Calibration> {
    let protocol = Protocol::default().seed(grid.seed);
    let points = measure("the grid", &grid.settings(), &protocol.precision(grid.precision))?;
    let mut pitfalls = Vec::new();
    if let Some(grid::Pitfalls { setting, precision }) = grid.pitfalls {
        let protocol = protocol.precision(precision);
        let variants = [
            ("discs that overlap", protocol.placement(Placement::Overlapping)),
            ("discs cut by the edge", protocol.placement(Placement::CutByEdge)),
            ("averaging the first 50 relaxation times", protocol.averaging(0.0, 50.0)),
            ("averaging the first 10 relaxation times", protocol.averaging(0.0, 10.0)),
        ];
        for (offset, (name, protocol)) in (1..).zip(variants) {
            let point =
                measure(name, &[setting], &protocol.seed(grid.seed.wrapping_add(offset))).context("pitfalls")?[0];
            pitfalls.push(Pitfall { name, factor: point.factor(), standard_error: point.factor_error() });
        }
    }
    // The default protocol takes these from the default synapse.
    let Scenario { diffusion, cleft, simulation, .. } = Scenario::default();
    Ok(Calibration {
        fit: calibration::fit(&points)?,
        paper_factor: PAPER_FACTOR,
        settings: points.len(),
        pitfalls,
        engine: Engine::Leap,
        diffusion,
        face: [cleft.y, cleft.z],
        time_step: simulation.time_step,
        grid,
        points,
    })
}

fn measure(name: &str, settings: &[Setting], protocol: &Protocol) -> Result<Vec<Measurement>> {
    let bar = results::progress_bar(name, 1)?;
    let show = |progress: Progress| {
        bar.set_length(progress.total);
        bar.set_position(progress.done);
        ControlFlow::Continue(())
    };
    Ok(calibration::measure_grid(settings, protocol, Monitor::new(&show))?)
}
