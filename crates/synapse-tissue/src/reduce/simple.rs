//! The scenario with a round cleft that has the measures of a tissue.

use super::cleft::Rim;
use super::membranes::{Part, Shape, Shares};
use super::survey::Vector;
use std::f64::consts::PI;
use synapse_model::{
    Abundance, Error, Location, Neuropil, Number, Patch, Probe, Protein, Result, Scenario, TissueWall, Wall,
};

/// A part below this fraction of a protein is left out, and a measure this near to a stated value is that value.
const NEGLIGIBLE: f64 = 0.01;
/// A protein on more than this fraction of a face lies on all of it.
const WHOLE_FACE: f64 = 0.97;

/// To the digits that a measurement can have.
fn rounded(value: f64) -> f64 {
    Number(value).rounded(4).0
}

/// The simple scenario, and a warning for each thing that it cannot have.
pub(super) fn simplify(scenario: &Scenario, shape: &Shape) -> Result<(Scenario, Vec<String>)> {
    let shares_of = |protein: &Protein| {
        let triangles = shape.survey.mesh.select(&format!("proteins.{}.on", protein.name), &protein.regions)?;
        Ok(shape.shares(&triangles, &triangles, protein.patch))
    };
    let shares: Vec<_> = scenario.proteins.iter().map(shares_of).collect::<Result<_>>()?;
    let mut simple = scenario.clone();
    simple.unshare_schemes();
    let proteins = std::mem::take(&mut simple.proteins);
    (simple.tissue, simple.simulation.engine) = (None, None);
    simple.simulation.time_step = Scenario::default().simulation.time_step;
    // Three digits give back a gap that is a whole number of nanometres.
    (simple.cleft.x, simple.cleft.radius) =
        (Number(shape.cleft.height).rounded(3).0, Some(rounded(shape.cleft.radius())));
    simple.postsynapse.binding = Some(0.0);

    let postsynapse = postsynaptic_face(scenario, shape, &shares);
    let mut draft = Draft { simple, shape, postsynapse, warnings: Vec::new() };
    draft.add_surroundings();
    proteins.iter().zip(&shares).for_each(|(protein, shares)| draft.add_protein(protein, shares));
    draft.move_releases()?;
    draft.move_probes();
    // As its file will be read, without a memory of the tissue.
    Ok((Scenario::from_ron(&draft.simple.to_ron())?, draft.warnings))
}

/// The number of a protein for each µm² that molecules reach.
fn density(protein: &Protein, shares: &Shares) -> f64 {
    match protein.abundance {
        Some(Abundance::Density(density)) => density,
        _ if shares.total() == 0.0 => 0.0,
        _ => protein.stated_count().unwrap_or(0.0) / shares.total(),
    }
}

/// The face with more receptors, or else that further from the release.
fn postsynaptic_face(scenario: &Scenario, shape: &Shape, shares: &[Shares]) -> usize {
    let receptors = || scenario.proteins.iter().zip(shares).filter(|(protein, _)| protein.is_receptor());
    let on = |face: usize| receptors().map(|(own, shares)| density(own, shares) * shares.faces[face].area).sum::<f64>();
    if on(0) == on(1) {
        usize::from(shape.cleft.locate(scenario.release_point().into()).is_none_or(|release| release.across <= 0.5))
    } else {
        usize::from(on(1) > on(0))
    }
}

struct Draft<'a> {
    simple: Scenario,
    shape: &'a Shape<'a>,
    /// Its index among the faces of the cleft.
    postsynapse: usize,
    warnings: Vec<String>,
}

impl Draft<'_> {
    fn radius(&self) -> f64 {
        self.simple.cleft.radius.unwrap_or_default()
    }

    /// The neuropil or the rim, and the uptake of all surfaces.
    fn add_surroundings(&mut self) {
        let Shape { survey, cleft, neuropil } = self.shape;
        let (mut in_cleft, mut outside, mut per_volume) = (0.0, 0.0, 0.0);
        let takes_up = |triangle: &u32| matches!(survey.wall(*triangle), TissueWall::Uptake(_));
        let all: Vec<_> = (0..survey.mesh.triangles.len() as u32).filter(takes_up).collect();
        for (index, surface) in survey.tissue.surfaces.iter().enumerate() {
            let TissueWall::Uptake(coefficient) = surface.wall else { continue };
            let own: Vec<_> = all.iter().copied().filter(|&own| survey.surface(own) == Some(index)).collect();
            let shares = self.shape.shares(&own, &all, None);
            in_cleft += coefficient * (shares.total() - shares.outside);
            outside += coefficient * shares.outside;
            per_volume += coefficient * shares.per_volume;
            let matters = coefficient * shares.outside > NEGLIGIBLE * coefficient * shares.total();
            if let Some(place) = shares.unevenness().filter(|_| matters && neuropil.is_some()) {
                self.warnings.push(format!("outside the cleft, the uptake of {} lies {place}", surface.name));
            }
        }
        // A cleft is so thin that uptake acts alike on either face, and only the presynapse has a field for it.
        self.simple.presynapse.uptake = rounded(in_cleft / cleft.area);
        if let Some(measured) = neuropil {
            let mut neuropil = Neuropil::default();
            neuropil.volume_fraction = Number(measured.volume_fraction).rounded(3).0;
            neuropil.tortuosity = Number(measured.tortuosity.value).rounded(3).0;
            neuropil.uptake = rounded(per_volume);
            self.simple.neuropil = Some(neuropil);
            return;
        }
        // An opening that leads to no neuropil is a hole, or else a nook before the wall that closes the cleft.
        let Rim { open, absorbing, .. } = cleft.rim;
        let absorbing = if survey.leaks() { absorbing + open } else { absorbing / (1.0 - open).max(f64::MIN_POSITIVE) };
        self.simple.walls.rim = match rounded(outside / (2.0 * PI * self.radius() * cleft.height)) {
            _ if absorbing > 0.5 => Wall::Absorbing,
            0.0 => Wall::Reflecting,
            coefficient => Wall::Uptake(coefficient),
        };
        if (0.05..0.95).contains(&absorbing) {
            self.warnings.push(format!(
                "molecules are lost at {:.0} % of the cleft's outline, but the rim of the simple scenario is the same all round",
                100.0 * absorbing
            ));
        }
    }

    /// One entry for each place that has a part of it. The first keeps its name.
    fn add_protein(&mut self, protein: &Protein, shares: &Shares) {
        let (density, total) = (density(protein, shares), shares.total());
        let (post, pre) = (shares.faces[self.postsynapse], shares.faces[1 - self.postsynapse]);
        let count = |area: f64| match protein.abundance {
            Some(stated) if stated.count().is_some() && area > (1.0 - NEGLIGIBLE) * total => stated,
            _ => Abundance::from_count(Number(density * area).rounded(3).0),
        };
        let on_face = |part: Part| match protein.abundance {
            Some(stated @ Abundance::Density(_)) => stated,
            _ => count(part.area),
        };
        let outside = match self.simple.neuropil {
            Some(_) => (Location::Neuropil, Abundance::Concentration(rounded(density * shares.per_volume))),
            None => (Location::Walls, count(shares.outside)),
        };
        let has_room = match self.simple.neuropil {
            Some(_) => shares.per_volume > 0.0,
            None => self.simple.walls.rim != Wall::Absorbing,
        };
        let mut parts = vec![
            ("post", post.area, (Location::Postsynapse, on_face(post)), self.patch(protein, post)),
            ("pre", pre.area, (Location::Presynapse, on_face(pre)), self.patch(protein, pre)),
            ("cleft", shares.within, (Location::Cleft, count(shares.within)), None),
        ];
        parts.extend(has_room.then_some(("outside", shares.outside, outside, None)));
        // In the cleft, a small part of a widespread protein still meets every molecule.
        let matters = |place: &str, area: f64| {
            area > NEGLIGIBLE * if place == "outside" { total } else { total.min(self.shape.cleft.area) }
        };
        parts.retain(|(place, area, ..)| matters(place, *area));
        if !protein.is_receptor() {
            parts.sort_by(|one, other| other.1.total_cmp(&one.1));
        }
        let name = &protein.name;
        if total == 0.0 {
            self.warnings.push(format!("molecules reach none of {name}, which the simple scenario leaves out"));
        } else if !has_room && matters("outside", shares.outside) {
            let percent = 100.0 * shares.outside / total;
            self.warnings.push(format!(
                "the simple scenario has no place for the {percent:.0} % of {name} that lie around the cleft"
            ));
        } else if protein.is_receptor() && post.area < (1.0 - NEGLIGIBLE) * total {
            self.warnings.push(format!(
                "{:.0} % of {name} lie off the postsynaptic face of the cleft, and are not part of the simple scenario's response",
                100.0 * (1.0 - post.area / total)
            ));
        } else if self.simple.neuropil.is_some() && matters("outside", shares.outside) {
            let in_patch =
                protein.patch.map(|_| "in a patch, but the simple scenario spreads it through the whole neuropil");
            let place = shares.unevenness().or(in_patch);
            self.warnings.extend(place.map(|place| format!("outside the cleft, {name} lies {place}")));
        }
        for (index, (place, _, (on, abundance), patch)) in parts.into_iter().enumerate() {
            let mut part = protein.clone();
            (part.on, part.abundance, part.patch, part.regions) = (on, Some(abundance), patch, Vec::new());
            if index > 0 {
                part.name = format!("{name}_{place}");
            }
            if on == Location::Neuropil {
                part.radius = Protein::default().radius;
            }
            self.simple.proteins.push(part);
        }
    }

    /// The disc, or the ring, with the area and the centroid of a part of a face.
    fn patch(&self, protein: &Protein, part: Part) -> Option<Patch> {
        let inner = protein.patch.map_or(0.0, |patch| patch.inner_radius);
        if part.area == 0.0 || inner == 0.0 && part.area > WHOLE_FACE * self.shape.cleft.area {
            return None;
        }
        let measured = (part.area / PI + inner * inner).sqrt();
        let stated = protein.patch.map(|patch| patch.radius).filter(|own| (own / measured - 1.0).abs() < NEGLIGIBLE);
        let radius = stated.unwrap_or_else(|| rounded(measured)).min(self.radius());
        // A ring that the face cannot hold moves inwards, and keeps its area.
        let inner =
            if measured > self.radius() { rounded((radius * radius - part.area / PI).max(0.0).sqrt()) } else { inner };
        Some(Patch::new(radius, self.within(part.centroid(), self.radius() - radius)).with_inner_radius(inner))
    }

    /// An offset of at most `room`. One that is too small to measure is none, which `solve` is quicker with.
    fn within(&self, offset: [f64; 2], room: f64) -> [f64; 2] {
        let distance = libm::hypot(offset[0], offset[1]);
        let factor =
            if distance < self.shape.cleft.resolution() / 2.0 { 0.0 } else { (0.999 * room / distance).min(1.0) };
        offset.map(|part| rounded(factor * part))
    }

    /// A point of the tissue's cleft in the round one.
    fn place(&self, point: [f64; 3]) -> Option<[f64; 3]> {
        let located = self.shape.cleft.locate(point.into())?;
        let across = if self.postsynapse == 1 { located.across } else { 1.0 - located.across };
        let [y, z] = self.within(located.lateral, self.radius());
        Some([Number(across * self.simple.cleft.x).rounded(3).0, y, z])
    }

    fn move_releases(&mut self) -> Result<()> {
        for (index, release) in self.simple.release_places().into_iter().enumerate() {
            let place = self.place(release.point).ok_or_else(|| {
                let remedy = "the simple scenario has one cleft, so reduce each synapse by itself";
                Error::invalid(
                    format!("release.places.{index}.at"),
                    "lies outside the cleft of the first place",
                    remedy,
                )
            })?;
            match self.simple.release.places.get_mut(index) {
                Some(listed) => listed.at = place.into(),
                None => self.simple.release.at = place.into(),
            }
        }
        Ok(())
    }

    fn move_probes(&mut self) {
        for Probe { name, at, radius, .. } in std::mem::take(&mut self.simple.probes) {
            let (at, has_neuropil) = (at.unwrap_or_default(), self.simple.neuropil.is_some());
            let distance = rounded((Vector::from(at) - self.shape.cleft.centre).norm());
            match self.place(at) {
                Some(at) if !has_neuropil || libm::hypot(at[1], at[2]) + radius <= self.radius() => {
                    self.simple.probes.push(Probe::around(name, at, radius));
                }
                None if has_neuropil && distance >= self.radius() => {
                    self.simple.probes.push(Probe::in_neuropil(name, distance, radius));
                }
                _ => self.warnings.push(format!(
                    "the probe {name} lies neither within the round cleft nor in its neuropil, so the simple scenario leaves it out"
                )),
            }
        }
    }
}
