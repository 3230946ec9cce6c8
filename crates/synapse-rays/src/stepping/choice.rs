//! The steps and the tiles that keep the bias of a simulation under 1 %.

use super::features::{Features, gap_at};
use super::lengths::{Lengths, OF_SPREAD, Zone};
use super::walk::HIT_FACTOR;
use crate::geometry::space::{Opacity, Space};
use crate::membranes::kinds::{Membrane, Shell};
use crate::membranes::placement::Area;
use crate::membranes::tiles::Tiles;
use crate::vector::{Vector, bounding_box, distance, each, length};
use std::f64::consts::PI;

/// The greatest probability of a reaction at a hit, averaged over the membrane.
const MOST_PER_HIT: f64 = 0.4;
/// The greatest probability that one protein binds at a hit of a typical tile, and of a small one.
const MOST_PER_PROTEIN: [f64; 2] = [0.1, 1.0];
/// The greatest fraction by which steps that cross a gap may lower a rate.
const MOST_LOST_IN_GAP: f64 = 0.007;
/// Where surfaces turn a ray, diffusion slows by about the square of a step over that [way](Features::persistence).
const OF_PERSISTENCE: f64 = 0.075;
/// Steps of this fraction of a gap follow any shape of its walls.
const OF_GAP: f64 = 0.35;
/// The least and the greatest area of a tile, in µm².
const TILE_AREAS: [f64; 2] = [1e-4, 2.5e-3];
/// The zones that are kept apart. Each costs time in every step.
const MOST_ZONES: usize = 4;

/// What the choice needs to know of a type of protein.
pub(crate) struct Binder {
    /// Its fastest binding, in µm³/µs.
    pub rate: f64,
    /// Per µm².
    pub density: f64,
    pub shell: Option<Shell>,
}

pub(crate) struct Setting<'a> {
    pub space: &'a Space,
    pub membranes: &'a [Membrane],
    pub binders: &'a [Binder],
    pub diffusion: f64,
    /// The last output time.
    pub horizon: f64,
    pub features: Features,
}

impl Setting<'_> {
    fn binders_on<'a>(&'a self, membrane: &'a Membrane) -> impl Iterator<Item = &'a Binder> + Clone {
        membrane.populations.iter().map(|&index| &self.binders[index])
    }

    /// The fastest binding to one protein of a membrane from one side, in µm³/µs.
    fn fastest(&self, membrane: &Membrane) -> f64 {
        membrane.rate_per_side() * self.binders_on(membrane).map(|binder| binder.rate).fold(0.0, f64::max)
    }

    /// The largest tile that does not blur a patch.
    fn largest_tile(&self, membrane: &Membrane) -> f64 {
        let widths =
            self.binders_on(membrane).filter_map(|binder| binder.shell).map(|own| own.radius - own.inner_radius);
        widths.map(|width| width * width / 25.0).fold(TILE_AREAS[1], f64::min).max(TILE_AREAS[0])
    }

    /// The step at which a reaction with the coefficient κ has this probability at a hit.
    fn length_for(&self, probability: f64, coefficient: f64) -> f64 {
        probability * self.diffusion / (HIT_FACTOR * coefficient)
    }

    /// Where the reactions of a membrane happen, and the longest step that they bear.
    fn zone(&self, membrane: &Membrane) -> Option<Zone> {
        let bound: f64 = self.binders_on(membrane).map(|binder| binder.rate * binder.density).sum();
        let coefficient = membrane.uptake + membrane.rate_per_side() * bound;
        if coefficient == 0.0 || membrane.opacity == Opacity::Absorbing {
            return None;
        }
        let per_protein = self.length_for(MOST_PER_PROTEIN[0], self.fastest(membrane) / self.largest_tile(membrane));
        let gap = gap_at(self.space, &Area::new(self.space, membrane.triangles.clone(), None));
        let mut length = self.length_for(MOST_PER_HIT, coefficient).min(per_protein).min(1e3 * gap);
        while length / self.length_for(1.0, coefficient) * loss_in_gap(length / gap) > MOST_LOST_IN_GAP {
            length *= 0.97;
        }

        let shells: Option<Vec<_>> = self.binders_on(membrane).map(|binder| binder.shell).collect();
        let (centre, radius) = match shells.filter(|_| membrane.uptake == 0.0).as_deref() {
            Some([first, others @ ..]) => {
                let extent = |shell: &Shell| distance(shell.centre, first.centre) + shell.radius;
                (self.space.to_local(first.centre), others.iter().map(extent).fold(first.radius, f64::max))
            }
            _ => ball_around(membrane.triangles.iter().flat_map(|&index| self.space.corners(index))),
        };
        Some(Zone { centre, radius: radius + length, length })
    }

    /// The lengths of the steps, and the tiles that suit them.
    pub fn choose(&self) -> (Lengths, Tiles) {
        let (features, spread) = (self.features, (2.0 * self.diffusion * self.horizon).sqrt());
        let width = self.space.sides().into_iter().fold(0.0, f64::max);
        let longest = (OF_PERSISTENCE * features.persistence).min(spread / 4.0).min(width / 8.0).max(1e-5);
        let mut zones: Vec<_> = self.membranes.iter().map(|membrane| self.zone(membrane)).collect();

        let tile_area = |(membrane, zone): (&Membrane, &Option<Zone>)| {
            let (rate, step) = (self.fastest(membrane), zone.map_or(longest, |zone| zone.length.min(longest)));
            // A disc of this radius slows binding by 0.5 %, as molecules must diffuse to it.
            let radius = rate / (4.0 * self.diffusion * 0.005);
            let area = (PI * radius * radius).max(step / self.length_for(0.04, rate));
            area.clamp(TILE_AREAS[0], self.largest_tile(membrane))
        };
        let tiles = Tiles::new(
            self.space,
            self.membranes,
            &self.membranes.iter().zip(&zones).map(tile_area).collect::<Vec<_>>(),
        );
        for (index, (membrane, zone)) in self.membranes.iter().zip(&mut zones).enumerate() {
            if let Some(zone) = zone.as_mut().filter(|_| !membrane.populations.is_empty()) {
                let small = tiles.small_area(index, 0.003 * self.area(membrane));
                zone.length = zone.length.min(self.length_for(MOST_PER_PROTEIN[1], self.fastest(membrane) / small));
            }
        }

        let (longest, zones) = self.merge(longest, zones.into_iter().flatten().collect());
        let absorbers = self.membranes.iter().filter(|membrane| membrane.opacity == Opacity::Absorbing);
        let lengths = Lengths {
            longest,
            first: (features.gap / 2.0).min(longest / 2.0),
            in_cleft: (OF_SPREAD * features.plain_radius).max(OF_GAP * features.gap),
            zones,
            at_absorber: absorbers.map(|own| self.area(own).sqrt() / 20.0).fold(longest, f64::min).max(1e-4),
            factor: 1.0,
        };
        (lengths, tiles)
    }

    fn area(&self, membrane: &Membrane) -> f64 {
        membrane.triangles.iter().map(|&index| self.space.area(index)).sum()
    }

    /// The longest step anywhere, and the few zones in which it is shorter.
    fn merge(&self, mut longest: f64, mut zones: Vec<Zone>) -> (f64, Vec<Zone>) {
        let is_everywhere = |zone: &Zone| zone.radius > 0.35 * length(self.space.sides());
        longest = zones.iter().filter(|zone| is_everywhere(zone)).map(|zone| zone.length).fold(longest, f64::min);
        zones.retain(|zone| zone.length < longest);
        zones.sort_by(|one, other| one.length.total_cmp(&other.length));
        longest = zones.get(MOST_ZONES).map_or(longest, |zone| zone.length);
        zones.truncate(MOST_ZONES);
        (longest, zones)
    }
}

/// A molecule that crosses a gap within a step hits the walls as often as its one speed dictates. For a step of so many
/// gaps, that lowers a rate by this times the probability at a hit. The lines bound the losses measured in a slab.
fn loss_in_gap(gaps: f64) -> f64 {
    (0.7 * (gaps - 0.3)).min(0.33 * gaps + 0.1)
}

fn ball_around(points: impl Iterator<Item = Vector> + Clone) -> (Vector, f64) {
    let [low, high] = bounding_box(points.clone());
    let centre = each(|axis| (low[axis] + high[axis]) / 2.0);
    (centre, points.map(|point| distance(point, centre)).fold(0.0, f64::max))
}
