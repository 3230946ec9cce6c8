//! The scenarios that run in generated tissue, as text for a user to edit. Their values follow the presets.

use synapse_model::Number;

/// What a scenario must know of its mesh.
#[derive(Clone, Debug)]
pub(super) enum Synapse {
    Glutamate { cleft: f64, cleft_radius: f64, has_glia: bool },
    Endplate { has_folds: bool },
}

/// The radius of the PSD in the preset `hippocampus`, in nm, and its receptors. A smaller PSD keeps their density.
const PSD_RADIUS: f64 = 120.0;
const RECEPTORS: f64 = 80.0;

impl Synapse {
    /// The scenario for the mesh at `path`.
    pub fn scenario(&self, path: &str) -> String {
        match *self {
            Self::Glutamate { cleft, cleft_radius, has_glia } => {
                let radius = Number(PSD_RADIUS.min(750.0 * cleft_radius)).rounded(2);
                let count = (RECEPTORS * radius.0 * radius.0 / (PSD_RADIUS * PSD_RADIUS)).ceil();
                let face = Number(cleft * 500.0).rounded(12);
                let transporters = r#"
        (name: "glt", scheme: Glt1, on: Regions(["glia"]), density: "6000 /um^2"), // a chosen density"#;
                let transporters = if has_glia { transporters } else { "" };
                format!(
                    r#"(
    version: 1,
    title: "Hippocampal synapse in tissue",
    temperature: (celsius: 22, reference: 22),
    diffusion: "0.253 um^2/ms", // in the gaps, before the cells hinder it
    tissue: (
        files: [(path: {path:?}, unit: "um")],
        // The edge sends nothing back, so late concentrations are too low once it has taken many molecules.
        // For those, make the tissue with a larger --size.
        surfaces: [(name: "edge", wall: Absorbing)], // all else reflects
    ),
    cell: (voltage: "-70 mV"),
    proteins: [
        (
            name: "ampa", scheme: Ampa, on: Regions(["post"]), count: {count},
            patch: (radius: "{radius} nm", centre: ("{face} nm", 0, 0)), conductance: "10 pS", reversal: 0,
        ),{transporters}
    ],
    release: (molecules: 3000, at: (0, 0, 0)), // the middle of the cleft
    times: Linear(from: 0, to: "5 ms", points: 251),
    simulation: (realizations: 20),
)
"#
                )
            }
            Self::Endplate { has_folds } => {
                let regions = if has_folds { r#""crest", "fold_top""# } else { r#""crest""# };
                format!(
                    r#"(
    version: 1,
    title: "Endplate in tissue",
    temperature: (celsius: 22, reference: 22),
    diffusion: "0.21 um^2/ms",
    tissue: (
        files: [(path: {path:?}, unit: "um")],
        surfaces: [(name: "edge", wall: Absorbing), (name: "lamina", wall: Transparent)], // all else reflects
    ),
    cell: (voltage: "-80 mV"),
    proteins: [
        (
            name: "ach", scheme: Nicotinic, on: Regions([{regions}]), density: "7000 /um^2",
            conductance: "50 pS", reversal: 0,
        ),
        (name: "ache", scheme: Esterase, on: Regions(["lamina"]), density: "1800 /um^2"),
    ],
    release: (molecules: 10000, at: (0, 0, 0), emptying: "50 us"), // between the nerve and the basal lamina
    times: Linear(from: 0, to: "3 ms", points: 301),
    simulation: (realizations: 20),
)
"#
                )
            }
        }
    }
}
