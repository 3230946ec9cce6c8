//! A scenario in tissue, made ready for realizations.

use crate::caveat::{Caveat, spell};
use crate::diagnosis;
use crate::geometry::absorbers::Absorbers;
use crate::geometry::reach::Reach;
use crate::geometry::space::{Finish, Opacity, Space};
use crate::membranes::kinds::{Membrane, membranes, triangles_of};
use crate::membranes::tiles::Tiles;
use crate::populations::{Abundance, Proteins, most_on_tile};
use crate::stepping::choice::{Binder, Setting};
use crate::stepping::features::Features;
use crate::stepping::lengths::Lengths;
use crate::vector::{Vector, length, squared_distance};
use synapse_model::{Error, Result, Scenario};

/// A mesh with more triangles is explored only as far as its proteins and probes need.
const MOST_EXPLORED_WHOLLY: usize = 200_000;

#[derive(Debug)]
pub(crate) struct Prepared {
    pub space: Space,
    pub absorbers: Absorbers,
    pub reach: Reach,
    /// How far from the releases that has been explored.
    pub explored: f64,
    pub membranes: Vec<Membrane>,
    pub populations: Vec<Proteins>,
    pub tiles: Tiles,
    /// The greatest reactivity of a triangle that has placed proteins, without those.
    pub beside_placed: f64,
    pub lengths: Lengths,
    pub diffusion: f64,
    pub per_diffusion: f64,
    pub degradation: f64,
    pub times: Vec<f64>,
    /// The places of release, in the coordinates of the mesh.
    pub starts: Vec<Vector>,
    /// The centre of each in local coordinates, and its radius.
    pub probes: Vec<(Vector, f64)>,
    pub caveats: Vec<Caveat>,
}

impl Prepared {
    /// For a scenario that is valid for `rays`.
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let missing = || Error::invalid("tissue", "is absent", "name a mesh, or use another engine");
        let tissue = scenario.tissue.as_ref().ok_or_else(missing)?;
        let (mesh, models) = (tissue.mesh()?, scenario.populations()?);
        let carriers = models.iter().map(|model| triangles_of(model, mesh)).collect::<Result<Vec<_>>>()?;
        let membranes = membranes(tissue, &carriers)?;
        let mut opacities = vec![Opacity::Absent; mesh.triangles.len()];
        for membrane in &membranes {
            membrane.triangles.iter().for_each(|&index| opacities[index as usize] = membrane.opacity);
        }
        let mut space = Space::with_opacities(mesh, opacities)?;
        diagnosis::check_size(&space)?;
        let mut populations: Vec<_> =
            models.into_iter().zip(carriers).map(|(model, own)| Proteins::new(model, own, &space)).collect();

        let starts: Vec<_> = scenario.release_places().iter().map(|place| place.point).collect();
        let field = |index: usize| {
            if scenario.release.places.is_empty() {
                "release.at".to_owned()
            } else {
                format!("release.places.{index}.at")
            }
        };
        starts
            .iter()
            .enumerate()
            .try_for_each(|(index, start)| diagnosis::check_clear(&space, &field(index), *start))?;
        let ball = |probe: &synapse_model::Probe| Some((space.to_local(probe.at?), probe.radius));
        let probes: Vec<_> = scenario.probes.iter().filter_map(ball).collect();
        let (reach, explored) =
            explore(&space, &starts, &populations, &probes).ok_or_else(|| diagnosis::shut_in(&field(0), starts[0]))?;
        // Of several places, each must reach a protein. Most lie in one space, which is explored once.
        let mut spaces: Vec<Reach> = Vec::new();
        for (index, &start) in starts.iter().enumerate().filter(|_| starts.len() > 1 && !populations.is_empty()) {
            if !spaces.iter().any(|known| known.contains(&space, start)) {
                let own = explore(&space, &[start], &populations, &[]);
                spaces.push(own.ok_or_else(|| diagnosis::shut_in(&field(index), start))?.0);
            }
        }
        let mut caveats = Vec::new();
        for proteins in &mut populations {
            proteins.count(&space, &reach, &mut caveats)?;
            if explored.is_infinite() && !proteins.area.triangles().is_empty() && !proteins.area.is_met(&space, &reach)
            {
                caveats.push(Caveat::OutOfReach { field: proteins.model.field.clone() });
            }
        }

        let (diffusion, times) = (scenario.diffusion_coefficient(), scenario.times.values()?);
        let binder = |own: &Proteins| Binder { rate: own.scheme.fastest, density: own.density, shell: own.shell };
        let (horizon, local) =
            (scenario.times.last(), Vec::from_iter(starts.iter().map(|start| space.to_local(*start))));
        let features = Features::measure(&space, &local, 3.0 * (2.0 * diffusion * horizon).sqrt());
        let binders = &populations.iter().map(binder).collect::<Vec<_>>();
        let (lengths, tiles) =
            Setting { space: &space, membranes: &membranes, binders, diffusion, horizon, features }.choose();
        caveats.extend(diagnosis::no_cleft(&space, &starts, !populations.is_empty()));
        caveats.extend(diagnosis::hidden(&space, &reach, &membranes, &tiles, &populations));
        caveats.extend(diagnosis::absorbers_behind(&space, &reach, &membranes, &populations, lengths.absorber_range()));
        let mut beside_placed = 0.0f64;
        for (finish, outline) in space.finishes.iter_mut().zip(&tiles.outlines) {
            let membrane = &membranes[outline.membrane as usize];
            let bound = reactivity(membrane, &populations, outline.least_area.into());
            finish.reactivity = bound as f32;
            let is_placed = |&index: &usize| populations[index].abundance != Abundance::Unplaced;
            if bound.is_finite() && membrane.populations.iter().any(is_placed) {
                (finish.reactivity, beside_placed) = (Finish::HAS_PLACED, beside_placed.max(bound));
            }
        }
        Ok(Self {
            absorbers: Absorbers::new(&space),
            space,
            reach,
            explored,
            membranes,
            populations,
            tiles,
            beside_placed,
            lengths,
            diffusion,
            per_diffusion: 1.0 / diffusion,
            degradation: scenario.degradation,
            times,
            starts,
            probes,
            caveats,
        })
    }

    #[inline(always)]
    pub fn membrane_at(&self, triangle: u32) -> &Membrane {
        &self.membranes[self.tiles.outlines[triangle as usize].membrane as usize]
    }

    /// The volume within a probe that molecules can reach, in µm³.
    pub fn probe_volume(&self, index: usize, name: &str) -> Result<f64> {
        let (centre, radius) = (self.space.to_mesh(self.probes[index].0), self.probes[index].1);
        let volume = self.reach.volume_in_ball(&self.space, centre, radius);
        if volume < 1e-3 * radius * radius * radius {
            let problem = format!("is {}, and molecules can reach almost nothing within the radius", spell(centre));
            return Err(Error::invalid(
                format!("probes.{name}.at"),
                problem,
                "move it into the extracellular space, or widen it",
            ));
        }
        Ok(volume)
    }
}

/// The bound for a triangle of a membrane whose smallest tile has this area, without its placed proteins.
fn reactivity(membrane: &Membrane, populations: &[Proteins], area: f64) -> f64 {
    let own = membrane.populations.iter().map(|&index| &populations[index]);
    let unplaced = own.filter(|own| own.abundance == Abundance::Unplaced);
    let binding: f64 = unplaced.map(|own| own.scheme.fastest * most_on_tile(own.density * area) / area).sum();
    match membrane.opacity {
        Opacity::Absorbing => f64::INFINITY,
        // The margin allows for rounding to single precision.
        _ => 1.001 * (membrane.uptake + membrane.rate_per_side() * binding),
    }
}

/// What molecules can reach, and the distance to which that was explored. `None` if there are proteins and it has none.
fn explore(
    space: &Space,
    starts: &[Vector],
    populations: &[Proteins],
    probes: &[(Vector, f64)],
) -> Option<(Reach, f64)> {
    let from_starts = |local: Vector| {
        starts.iter().map(|start| squared_distance(space.to_local(*start), local)).fold(f64::INFINITY, f64::min).sqrt()
    };
    let farthest = |own: &Proteins| match own.shell {
        Some(shell) => from_starts(space.to_local(shell.centre)) + shell.radius,
        None => {
            own.area.triangles().iter().flat_map(|&index| space.corners(index)).map(from_starts).fold(0.0, f64::max)
        }
    };
    let counted = populations.iter().filter(|own| own.needs_area()).map(farthest);
    let needed = counted.chain(probes.iter().map(|&(centre, radius)| from_starts(centre) + radius)).fold(0.0, f64::max);
    // The margin is for ways that lead around a cell.
    let mut radius = if space.triangles.len() > MOST_EXPLORED_WHOLLY { 1.2 * needed + 0.75 } else { f64::INFINITY };
    loop {
        radius = if radius < length(space.sides()) { radius } else { f64::INFINITY };
        let reach = Reach::explore_within(space, starts, radius);
        let mut present = populations.iter().filter(|own| !own.area.triangles().is_empty()).peekable();
        if present.peek().is_none() || present.any(|own| own.area.is_met(space, &reach)) {
            return Some((reach, radius));
        }
        radius = radius.is_finite().then_some(2.0 * radius)?;
    }
}
