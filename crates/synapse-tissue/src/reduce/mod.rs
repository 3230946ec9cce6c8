//! From a tissue to the round cleft and the neuropil that stand for it. Everything is measured, and nothing fitted.

mod agreement;
mod apposition;
mod cleft;
mod membranes;
mod neuropil;
mod report;
mod simple;
mod survey;
#[cfg(test)]
mod tests;
mod tortuosity;
mod window;

pub use agreement::Agreement;
pub use report::{MeasuredNeuropil, Reduction};

use cleft::Cleft;
use membranes::Shape;
use neuropil::Neuropil;
use survey::Survey;
use synapse_brownian::{Options, Plan};
use synapse_model::{Error, Monitor, Result, Scenario, Tissue, TissueWall};

/// They give the tortuosity and the volume fraction of a lattice to about 0.5 %.
const WALKERS: usize = 4096;
/// For the particles of a scenario that states none, so that one tissue always has the same report.
const SEED: u64 = 1;

/// Measures the tissue of a scenario, makes the simple scenario with those measures, and runs both.
///
/// # Errors
/// The scenario has no tissue or is refused by `rays`, its release lies in no cleft, cells in it absorb, or
/// `monitor` cancels.
pub fn reduce(scenario: &Scenario, monitor: Monitor<'_>) -> Result<Reduction> {
    let tissue = scenario.tissue.as_ref().ok_or_else(|| {
        Error::invalid("tissue", "is absent, so there is nothing to reduce", "name a scenario with meshes")
    })?;
    let mut seeded = scenario.clone();
    seeded.simulation.seed.get_or_insert(SEED);
    let plan = Plan::new(&seeded, &Options::default())?;
    let shape = measure(scenario, tissue, WALKERS, monitor)?;
    refuse_absorbing_cells(&shape)?;
    let (simple, of_simple) = simple::simplify(scenario, &shape)?;
    simple.validate().map_err(|error| {
        Error::invalid("tissue", format!("has no simple scenario, since in that {error}"), "or use `synapse simulate`")
    })?;
    let (agreement, of_runs) = Agreement::of(scenario, &plan, &simple, monitor)?;
    let warnings = shape.warnings().chain(of_simple).chain(of_runs).collect();
    Ok(Reduction::new(simple, &shape, agreement, plan.seed(), warnings))
}

/// An absorbing surface is taken for the edge of the mesh, and a neuropil has nothing that stands for one within it.
fn refuse_absorbing_cells(shape: &Shape) -> Result<()> {
    // In µm² for each µm³ of extracellular space. One cell in a thousand has about this much.
    const NEGLIGIBLE: f64 = 0.1;
    let triangles = 0..shape.survey.mesh.triangles.len() as u32;
    let absorbing: Vec<_> = triangles.filter(|&own| shape.survey.wall(own) == TissueWall::Absorbing).collect();
    if absorbing.is_empty()
        || shape.neuropil.is_none()
        || shape.shares(&absorbing, &absorbing, None).per_volume <= NEGLIGIBLE
    {
        return Ok(());
    }
    let problem = "make membranes within the neuropil absorb, which no simple scenario can stand for";
    Err(Error::invalid("tissue.surfaces", problem, "give them Uptake(κ) or transporters, or use `synapse simulate`"))
}

fn measure<'a>(scenario: &Scenario, tissue: &'a Tissue, walkers: usize, monitor: Monitor<'_>) -> Result<Shape<'a>> {
    let releases: Vec<_> = scenario.release_places().iter().map(|place| place.point).collect();
    let survey = Survey::new(tissue, &releases)?;
    let cleft = Cleft::around(&survey, scenario.release_point().into())?;
    let neuropil = Neuropil::around(&survey, &cleft, walkers, monitor)?;
    Ok(Shape { survey, cleft, neuropil })
}
