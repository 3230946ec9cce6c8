//! The RON file that lists the settings of a calibration.

use crate::figures::results;
use serde::{Deserialize, Serialize};
use std::path::Path;
use synapse_brownian::calibration::Setting;
use synapse_files::{Error, Result};

const MOST_SETTINGS: usize = 10_000;

#[derive(Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Grid {
    version: u64,
    pub seed: u64,
    pub precision: f64,
    radius: Vec<f64>,
    coverage: Vec<f64>,
    intrinsic_binding: Vec<f64>,
    unbinding: Vec<f64>,
    cleft_width: Vec<f64>,
    pub pitfalls: Option<Pitfalls>,
}

/// The setting at which to measure what lowers the factor.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Pitfalls {
    pub setting: Setting,
    pub precision: f64,
}

impl Default for Grid {
    fn default() -> Self {
        let [radius, coverage, intrinsic_binding, unbinding, cleft_width] = Default::default();
        Self {
            version: 1,
            seed: 1,
            precision: 0.004,
            radius,
            coverage,
            intrinsic_binding,
            unbinding,
            cleft_width,
            pitfalls: None,
        }
    }
}

impl Grid {
    pub fn read(path: &Path) -> Result<Self> {
        let grid: Self = results::read_ron(path)?;
        results::check_version(path, grid.version)?;
        if let Some((name, _)) = grid.lists().into_iter().find(|(_, values)| values.is_empty()) {
            let problem = format!("the grid is empty, so there is nothing to calibrate: {name} has no values");
            return Err(Error::unsuitable(path, problem, "give each of the five lists at least one"));
        }
        let size = grid.lists().iter().fold(1, |size: usize, (_, values)| size.saturating_mul(values.len()));
        if size > MOST_SETTINGS {
            let problem = format!("the grid has {size} settings, and the limit is {MOST_SETTINGS}");
            return Err(Error::unsuitable(path, problem, "shorten its lists"));
        }
        Ok(grid)
    }

    fn lists(&self) -> [(&'static str, &[f64]); 5] {
        [
            ("radius", &self.radius),
            ("coverage", &self.coverage),
            ("intrinsic_binding", &self.intrinsic_binding),
            ("unbinding", &self.unbinding),
            ("cleft_width", &self.cleft_width),
        ]
    }

    /// Every combination, with the radius varying slowest.
    pub fn settings(&self) -> Vec<Setting> {
        let combinations = self.lists().into_iter().fold(vec![Vec::new()], |starts: Vec<Vec<f64>>, (_, values)| {
            starts.iter().flat_map(|start| values.iter().map(|&value| [start.as_slice(), &[value]].concat())).collect()
        });
        combinations.iter().map(|row| Setting::new(row[1], row[2], row[3], row[0], row[4])).collect()
    }
}
