//! How the reachable area of some triangles is shared between the cleft and its surroundings.

use super::cleft::Cleft;
use super::neuropil::Neuropil;
use super::survey::{Purpose, Survey, Vector, stream};
use rand::RngExt;
use rayon::prelude::*;
use synapse_model::{Patch, TissueWall};

const SAMPLES: usize = 50_000;

/// An area in µm², with its first moment about the centre of the cleft.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub area: f64,
    moment: [f64; 2],
}

impl Part {
    pub fn centroid(&self) -> [f64; 2] {
        self.moment.map(|moment| moment / self.area)
    }
}

/// The parts of an area.
#[derive(Clone, Copy, Default)]
pub(super) struct Shares {
    /// On the first and the second membrane of the cleft.
    pub faces: [Part; 2],
    /// On transparent sheets between them, in µm².
    pub within: f64,
    /// Everywhere else, in µm².
    pub outside: f64,
    /// Of that, the area for each extracellular volume of the neuropil, in 1/µm.
    pub per_volume: f64,
    /// Of that again, the areas near the synapse and where the neuropil is measured, in µm².
    near: f64,
    measured: f64,
}

impl Shares {
    pub fn total(&self) -> f64 {
        self.faces[0].area + self.faces[1].area + self.within + self.outside
    }

    /// How the area outside the cleft lies, in words, if a neuropil cannot stand for it. An even spread has under a
    /// tenth of it near the synapse, and about half of it where the neuropil is measured.
    pub fn unevenness(&self) -> Option<&'static str> {
        if self.near > 0.5 * self.outside && self.measured < 0.5 * self.outside {
            Some("mostly right beside the cleft, where the simple scenario has no place for it")
        } else if self.near > 0.5 * self.outside {
            Some("mostly near the synapse, but the simple scenario spreads it through the whole neuropil")
        } else {
            (self.measured < 0.05 * self.outside)
                .then_some("at the edge of the tissue, so the neuropil of the simple scenario lacks it")
        }
    }
}

/// What has been measured of a tissue's shape.
pub(super) struct Shape<'a> {
    pub survey: Survey<'a>,
    pub cleft: Cleft,
    pub neuropil: Option<Neuropil>,
}

impl Shape<'_> {
    /// Where the measures may be wrong.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.cleft.warnings().into_iter().chain(self.neuropil.iter().flat_map(|neuropil| neuropil.warnings.clone()))
    }

    /// Samples the part of the triangles that lies in the patch, evenly by area. Each side that molecules reach counts,
    /// unless they meet one of the `copies` there, which are in ascending order.
    pub fn shares(&self, triangles: &[u32], copies: &[u32], patch: Option<Patch>) -> Shares {
        let pieces = || {
            triangles
                .iter()
                .flat_map(|&own| pieces(self.survey.corners(own), patch).into_iter().map(move |piece| (own, piece)))
        };
        let doubled_area = |[a, b, c]: [Vector; 3]| (b - a).cross(&(c - a));
        let area = pieces().map(|(_, piece)| doubled_area(piece).norm() / 2.0).sum::<f64>() / SAMPLES as f64;
        let (mut random, mut owed, mut samples) = (stream(Purpose::Membranes, 0), 0.5, Vec::new());
        for (triangle, piece @ [a, b, c]) in pieces() {
            owed += doubled_area(piece).norm() / 2.0 / area;
            while owed >= 1.0 {
                owed -= 1.0;
                let (depth, side) = (random.random::<f64>().sqrt(), random.random::<f64>());
                samples.push((triangle, a + (b - a + (c - b) * side) * depth, doubled_area(piece).normalize()));
            }
        }
        let is_in_patch = |&(_, point, _): &(u32, Vector, Vector)| {
            patch.is_none_or(|patch| (patch.inner_radius..patch.radius).contains(&from_centre(patch, point)))
        };
        let sides = |(triangle, point, normal): (u32, Vector, Vector)| {
            let sides = self.survey.sides(triangle, point, copies).into_iter().zip([normal, -normal]);
            sides.filter_map(move |(is_reached, facing)| is_reached.then_some((triangle, point, facing)))
        };
        let mut shares = Shares::default();
        for (triangle, point, facing) in
            samples.into_par_iter().filter(is_in_patch).flat_map_iter(sides).collect::<Vec<_>>()
        {
            match self.cleft.locate(point) {
                Some(_) if self.survey.wall(triangle) == TissueWall::Transparent => shares.within += area,
                // A face lies at one end of the gap and looks across it. Anything else there is the rim.
                Some(place) if (1.0 - 2.0 * place.across) * place.normal.dot(&facing) > 0.5 => {
                    let face = &mut shares.faces[usize::from(place.across > 0.5)];
                    face.area += area;
                    face.moment = [0, 1].map(|axis| face.moment[axis] + area * place.lateral[axis]);
                }
                _ => {
                    shares.outside += area;
                    if let Some(neuropil) = &self.neuropil {
                        let concentration = neuropil.concentration_of_one(point);
                        shares.per_volume += area * concentration;
                        shares.measured += area * f64::from(concentration > 0.0);
                        shares.near += area * f64::from(neuropil.is_near_synapse(point));
                    }
                }
            }
        }
        shares
    }
}

fn from_centre(patch: Patch, point: Vector) -> f64 {
    (point - Vector::from(patch.centre.unwrap_or_default())).norm()
}

/// A triangle, or else the pieces of it that lie near a patch, so that a small patch gets most of the samples.
fn pieces(triangle: [Vector; 3], patch: Option<Patch>) -> Vec<[Vector; 3]> {
    let Some(patch) = patch else { return vec![triangle] };
    let (mut waiting, mut near) = (vec![triangle], Vec::new());
    while let Some(mut corners) = waiting.pop() {
        let edges = Vector::from_fn(|edge, _| (corners[(edge + 1) % 3] - corners[edge]).norm());
        let (longest, length) = edges.argmax();
        corners.rotate_left(longest);
        let [a, b, c] = corners;
        if from_centre(patch, c) > patch.radius + length {
            continue;
        }
        if length < patch.radius / 2.0 {
            near.push(corners);
        } else {
            waiting.extend([[a, (a + b) / 2.0, c], [(a + b) / 2.0, b, c]]);
        }
    }
    near
}
