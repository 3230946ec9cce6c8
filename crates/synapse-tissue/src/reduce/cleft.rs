//! The cleft around a release: the two membranes there, for as far as they stay apposed.

use super::apposition::{Apposition, Column, End, no_cleft};
use super::survey::{Survey, Vector, directions};
use crate::wording;
use std::f64::consts::PI;
use synapse_model::{Result, TissueWall};

/// The rays by which a way past a wall is sought, and their length in gaps.
const RAYS: usize = 64;
const RAY_LENGTH: f64 = 3.0;
/// The fraction of the outline from which it matters that the gap narrows there.
const MUCH_NARROWING: f64 = 0.25;
/// The ratio between the gap at the release and the mean from which one height no longer describes the cleft.
const UNEVEN: f64 = 1.3;

/// What lies around the cleft, as fractions of its outline. The rest is closed by membranes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rim {
    pub open: f64,
    pub absorbing: f64,
    /// The part of the open outline past which the same two cells lie closer together.
    narrow: f64,
}

/// A point of the cleft in its own coordinates.
#[derive(Clone, Copy)]
pub(super) struct Located {
    /// From 0 on the first membrane to 1 on the second.
    pub across: f64,
    /// From the centre, in µm.
    pub lateral: [f64; 2],
    pub normal: Vector,
}

pub(super) struct Cleft {
    /// The mean gap, in µm.
    pub height: f64,
    /// Of one face, in µm².
    pub area: f64,
    pub centre: Vector,
    pub rim: Rim,
    apposition: Apposition,
}

impl Cleft {
    pub fn around(survey: &Survey, release: Vector) -> Result<Self> {
        let apposition = Apposition::around(survey, release)?;
        let Apposition { first, spacing, columns, .. } = &apposition;
        let area_of = |column: &Column| spacing * spacing / column.normal.dot(&first.normal);
        let area: f64 = columns.values().map(area_of).sum();
        let height = columns.values().map(|column| area_of(column) * column.gap).sum::<f64>() / area;
        let centre = columns.values().map(|column| column.middle * area_of(column)).sum::<Vector>() / area;
        let mut cleft = Self { height, area, centre, rim: Rim::default(), apposition };
        if cleft.radius() < height {
            let [height, width] = [height, 2.0 * cleft.radius()].map(wording::length);
            return Err(no_cleft(&format!("the membranes there are {height} apart, and apposed over only {width}")));
        }
        cleft.rim = cleft.measure_rim(survey);
        Ok(cleft)
    }

    fn measure_rim(&self, survey: &Survey) -> Rim {
        // Where the cleft is wider than the gaps around it, the edge of a third cell stands in its middle.
        let leads_out = |Column { middle, gap, .. }: Column| {
            let mut arrivals = directions(RAYS).filter_map(|way| survey.arrival(middle, way * RAY_LENGTH * gap));
            arrivals.any(|point| self.locate(point).is_none())
        };
        let ends = self.apposition.ends().map(|(column, end)| match end {
            End::Wall(wall) if wall != TissueWall::Absorbing && leads_out(column) => End::Open,
            _ => end,
        });
        let ends: Vec<_> = ends.collect();
        let fraction = |end| ends.iter().filter(|own| **own == end).count() as f64 / ends.len() as f64;
        let narrow = fraction(End::Narrow);
        Rim { open: fraction(End::Open) + narrow, absorbing: fraction(End::Wall(TissueWall::Absorbing)), narrow }
    }

    pub fn warnings(&self) -> Vec<String> {
        let of_rim = (self.rim.narrow > MUCH_NARROWING).then(|| {
            format!(
                "along {} of the cleft's outline its two cells stay apposed across a narrower gap, which the simple \
                 scenario lacks, so its cleft may empty too fast",
                wording::percent(self.rim.narrow)
            )
        });
        let gap = self.apposition.first.gap;
        let of_gap = (gap.max(self.height) > UNEVEN * gap.min(self.height)).then(|| {
            let [gap, height] = [gap, self.height].map(wording::length);
            format!(
                "the cleft is {gap} high at the release, but the simple scenario has its mean of {height} throughout"
            )
        });
        of_rim.into_iter().chain(of_gap).collect()
    }

    /// Nothing sideways is known more closely than this, in µm.
    pub fn resolution(&self) -> f64 {
        self.apposition.spacing
    }

    /// That of a disc with its area.
    pub fn radius(&self) -> f64 {
        (self.area / PI).sqrt()
    }

    /// Where a point lies in the cleft or on its faces, if it does.
    pub fn locate(&self, point: Vector) -> Option<Located> {
        let Apposition { first, axes, spacing, columns, .. } = &self.apposition;
        let [u, v] = axes.map(|axis| ((point - first.middle).dot(&axis) / spacing).round() as i32);
        // At the outline, the nearest node of a point on a face may lie outside.
        let nodes =
            [0, -1, 1].into_iter().flat_map(|du| [0, -1, 1].map(|dv| [u.saturating_add(du), v.saturating_add(dv)]));
        nodes.filter_map(|node| columns.get(&node)).find_map(|column| {
            let across = 0.5 + (point - column.middle).dot(&column.normal) / column.gap;
            let lateral = axes.map(|axis| (point - self.centre).dot(&axis));
            (-0.1..=1.1).contains(&across).then(|| Located {
                across: across.clamp(0.0, 1.0),
                lateral,
                normal: column.normal,
            })
        })
    }
}
