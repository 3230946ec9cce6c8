//! What a reduction has found, as numbers and as text.

use super::agreement::Agreement;
use super::membranes::Shape;
use crate::wording;
use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt;
use synapse_model::labels::{Labels, spelt};
use synapse_model::units::MILLIMOLAR;
use synapse_model::{Abundance, Location, Number, Scenario, Wall, columns};

/// The result of [`reduce`](crate::reduce()). It prints as a report.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Reduction {
    /// The mean gap between the apposed membranes around the release, in µm.
    #[serde(rename = "height_um")]
    pub height: f64,
    /// That of a disc with the area of either of them, in µm.
    #[serde(rename = "radius_um")]
    pub radius: f64,
    /// The tissue around the cleft, unless that ends at a wall.
    pub neuropil: Option<MeasuredNeuropil>,
    /// How far the simple response is from that in the tissue.
    pub agreement: Agreement,
    /// Of the particles in the tissue.
    pub seed: u64,
    /// What the simple scenario lacks, and whether it stands for the tissue.
    pub warnings: Vec<String>,
    /// The simple scenario, whose measures are rounded to their precision.
    pub scenario: Scenario,
}

/// The porous medium around the cleft.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MeasuredNeuropil {
    /// α, the fraction of the volume that molecules reach.
    pub volume_fraction: f64,
    /// The standard error of its sampling. It does not say how another piece of the tissue would differ.
    pub volume_fraction_sem: f64,
    /// λ, which slows diffusion to D / λ².
    pub tortuosity: f64,
    /// As for the volume fraction.
    pub tortuosity_sem: f64,
    /// The first-order rate to which surfaces with an uptake come, in 1/µs.
    #[serde(rename = "uptake_per_us")]
    pub uptake: f64,
    /// Of each protein there by its name, in mM of the extracellular volume.
    #[serde(rename = "concentrations_mM")]
    pub concentrations: BTreeMap<String, f64>,
}

impl Reduction {
    pub(super) fn new(
        scenario: Scenario,
        shape: &Shape,
        agreement: Agreement,
        seed: u64,
        warnings: Vec<String>,
    ) -> Self {
        let concentrations = scenario.proteins.iter().filter_map(|protein| match protein.abundance {
            Some(Abundance::Concentration(concentration)) => Some((protein.name.clone(), concentration / MILLIMOLAR)),
            _ => None,
        });
        let neuropil = shape.neuropil.as_ref().zip(scenario.neuropil).map(|(measured, stated)| MeasuredNeuropil {
            volume_fraction: measured.volume_fraction,
            volume_fraction_sem: measured.volume_fraction_error,
            tortuosity: measured.tortuosity.value,
            tortuosity_sem: measured.tortuosity.standard_error,
            uptake: stated.uptake,
            concentrations: concentrations.collect(),
        });
        Self { height: shape.cleft.height, radius: shape.cleft.radius(), neuropil, agreement, seed, warnings, scenario }
    }

    /// The file of the simple scenario, with the report and the warnings as its comment.
    pub fn to_ron(&self) -> String {
        let warnings = self.warnings.iter().map(|warning| format!("Warning: {warning}\n"));
        let comment = format!("Measured by `synapse tissue reduce`.\n{self}{}", warnings.collect::<String>());
        comment.lines().map(|line| format!("// {line}\n")).chain([self.scenario.to_ron()]).collect()
    }

    fn rows(&self) -> Vec<(String, String)> {
        let number = |value: f64| Number(value).rounded(3);
        let mut rows = Vec::new();
        let mut add = |name: &str, value: String| rows.push((name.to_owned(), value));
        add("cleft height", wording::length(self.height));
        add("cleft radius", wording::length(self.radius));
        match (&self.neuropil, self.scenario.walls.rim) {
            (Some(own), _) => {
                add("volume fraction", format!("{:.4} ± {:.4}", own.volume_fraction, own.volume_fraction_sem));
                add("tortuosity", format!("{:.3} ± {:.3}", own.tortuosity, own.tortuosity_sem));
                if own.uptake > 0.0 {
                    add("uptake in the neuropil", format!("{} /ms", number(1e3 * own.uptake)));
                }
            }
            (None, Wall::Absorbing) => add("rim", "absorbing, with no neuropil".to_owned()),
            (None, Wall::Reflecting) => add("rim", "reflecting, with no neuropil".to_owned()),
            (None, rim) => add("rim", format!("uptake of {} µm/ms, with no neuropil", number(1e3 * rim.coefficient()))),
        }
        for protein in &self.scenario.proteins {
            let count = number(self.scenario.density_of(protein) * self.scenario.area_of(protein));
            let amount = match protein.on {
                Location::Neuropil => {
                    format!("{} µM in the neuropil", number(1e3 * self.scenario.density_of(protein) / MILLIMOLAR))
                }
                Location::Postsynapse => format!("{count} on the postsynapse"),
                Location::Presynapse => format!("{count} on the presynapse"),
                Location::Cleft => format!("{count} in the cleft"),
                _ => format!("{count} on the rim"),
            };
            add(&spelt(&protein.name), amount);
        }
        rows
    }
}

impl fmt::Display for Reduction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows();
        let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        rows.iter().try_for_each(|(name, value)| writeln!(formatter, "{name:<width$}  {value}"))?;
        let Agreement { difference, standard_error, time, realizations, .. } = self.agreement;
        writeln!(
            formatter,
            "The simple response ({}) differs from that in the tissue by {:+.1}{} % of the peak, at {}; the tissue had \
             {realizations} realizations.",
            self.agreement.subject(&self.scenario),
            100.0 * difference,
            standard_error.map(|error| format!(" ± {:.1}", 100.0 * error)).unwrap_or_default(),
            Labels::of(&self.scenario).column(columns::TIME).scaled_for(&[time]).value(time),
        )
    }
}
