//! Seeded tissue for those who have no reconstruction.

mod cells;
mod cubes;
mod folds;
mod neuropil;
mod polyhedron;
mod saving;
mod scenarios;
mod settings;
mod spheres;
mod surfaces;

pub use saving::Files;
pub use settings::{Kind, Recipe, Setting};

use crate::wording::{length, sides};
use neuropil::Neuropil;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use scenarios::Synapse;
use std::sync::Arc;
use synapse_model::vector::difference;
use synapse_model::{Mesh, Number, Result, Scenario};

/// A generated tissue.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// A neuropil has the regions `pre`, `post`, `glia`, `neurons` and `edge`. An endplate has `nerve`, `crest`,
    /// `fold_top`, `fold_bottom`, `lamina` and `edge`. One that would be empty is left out.
    pub mesh: Arc<Mesh>,
    /// What the settings and the seed have given, as sentences.
    pub summary: Vec<String>,
    command: String,
    synapse: Synapse,
}

impl Recipe {
    /// Makes the tissue.
    ///
    /// # Errors
    /// The settings contradict each other, or ask for too many triangles.
    pub fn make(&self) -> Result<Generated> {
        let random = &mut Pcg64::seed_from_u64(self.seed);
        match self.kind {
            Kind::Cubes => self.neuropil(&cubes::make(self)?, random),
            Kind::Cells => self.neuropil(&cells::make(self, random)?, random),
            Kind::Spheres => self.neuropil(&spheres::make(self, random)?, random),
            Kind::Folds => {
                let (mesh, folds) = folds::make(self, random)?;
                let (size, reach) = (Number(self.get(settings::SIZE)), length(folds::RECEPTOR_DEPTH));
                let mut summary = vec![format!("The endplate measures {size} × {size} µm. Number of folds: {folds}.")];
                summary.extend(
                    (folds > 0).then(|| format!("Receptors cover the crests, and up to {reach} of each fold's walls.")),
                );
                let synapse = Synapse::Endplate { has_folds: folds > 0 };
                Ok(Generated { mesh: mesh.into(), summary, command: self.command(), synapse })
            }
        }
    }

    fn neuropil(&self, neuropil: &Neuropil, random: &mut Pcg64) -> Result<Generated> {
        let neuropil::Assembled { mesh, cleft_radius, cells, glia, glia_distance } = neuropil.assemble(self, random)?;
        let size = sides(difference(neuropil.edge[1], neuropil.edge[0]));
        let gap = neuropil.gap.map(|gap| format!(" and gaps of {}", length(gap))).unwrap_or_default();
        let nearest =
            glia_distance.map(|way| format!(", and the nearest is {} from the rim of the cleft", length(way)));
        let summary = vec![
            format!(
                "The tissue measures {size}, with a volume fraction of {}{gap}.",
                Number(neuropil.volume_fraction).rounded(3)
            ),
            format!("Of the {cells} cells around the synapse, {glia} are glia{}.", nearest.unwrap_or_default()),
        ];
        let synapse = Synapse::Glutamate { cleft: self.get(settings::CLEFT), cleft_radius, has_glia: glia > 0 };
        Ok(Generated { mesh: mesh.into(), summary, command: self.command(), synapse })
    }
}

impl Generated {
    /// The text of a scenario that runs in this tissue, once the mesh is saved at `path`.
    pub fn scenario_text(&self, path: &str) -> String {
        let remarks: String =
            [&self.command].into_iter().chain(&self.summary).map(|line| format!("// {line}\n")).collect();
        remarks + &self.synapse.scenario(path)
    }

    /// That scenario, with the mesh in memory and no file.
    ///
    /// # Errors
    /// None is expected, since the text is valid for its mesh.
    pub fn scenario(&self) -> Result<Scenario> {
        let mut scenario = Scenario::from_ron(&self.scenario_text("tissue.obj"))?;
        if let Some(tissue) = &mut scenario.tissue {
            tissue.files.clear();
            tissue.set_mesh(Arc::clone(&self.mesh));
        }
        scenario.validate().map(|()| scenario)
    }
}
