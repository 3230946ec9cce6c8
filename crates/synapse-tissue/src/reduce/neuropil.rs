//! The porous medium that stands for all the tissue around the cleft.

use super::cleft::Cleft;
use super::survey::{Purpose, Survey, Vector, gaussian, stream};
use super::tortuosity::{self, Tortuosity};
use super::window::{self, Window};
use crate::wording;
use rayon::prelude::*;
use synapse_model::{Monitor, Result};

/// The points that are drawn for the volume fraction, for each walker of the tortuosity.
const POINTS_PER_WALKER: usize = 128;
/// With less than this fraction of its outline open, a cleft ends at a wall.
const LEAST_OPENING: f64 = 0.1;
/// A window that is narrower than so many mean chords of a cell holds fewer than three cubes in a row.
const FEWEST_CHORDS: f64 = 4.5;
/// The ratio of tortuosities along two axes from which one number no longer describes the tissue.
const ANISOTROPY: f64 = 1.3;

pub(super) struct Neuropil {
    pub volume_fraction: f64,
    pub volume_fraction_error: f64,
    pub tortuosity: Tortuosity,
    pub warnings: Vec<String>,
    sampled: Sampled,
    /// The integral of the weight over the extracellular space, in µm³.
    volume: f64,
}

/// The window without the synapse itself. The simple scenario has no neuropil within the cleft's radius of its centre,
/// where the two neurons lie.
struct Sampled {
    window: Window,
    synapse: Vector,
    radius: f64,
}

impl Sampled {
    fn is_synapse(&self, point: Vector) -> bool {
        (point - self.synapse).norm() < self.radius
    }
}

impl Neuropil {
    /// There is none if the cleft is all but closed, or is most of the space.
    pub fn around(survey: &Survey, cleft: &Cleft, walkers: usize, monitor: Monitor) -> Result<Option<Self>> {
        if cleft.rim.open < LEAST_OPENING {
            return Ok(None);
        }
        let (points, volume) = window::reachable(survey);
        let window = Window::new(survey, &points, cleft.radius()).filter(|_| volume > 2.0 * cleft.area * cleft.height);
        let Some(window) = window else { return Ok(None) };
        let sampled = Sampled { synapse: cleft.centre, radius: cleft.radius().min(window.radius() / 2.0), window };

        // A ray of length l from an even point meets a membrane with the chance l S / 4 V.
        let ray = cleft.height / 2.0;
        let count = |batch: usize| {
            let (mut random, mut counts) = (stream(Purpose::Volume, batch), Vector::zeros());
            for _ in 0..POINTS_PER_WALKER {
                let (point, way) = (sampled.window.draw_weighted(&mut random), gaussian(&mut random).normalize() * ray);
                let is_free = !sampled.is_synapse(point) && survey.reaches(point);
                let meets = is_free && survey.cast(point, way).is_some();
                counts += Vector::from([!sampled.is_synapse(point), is_free, meets].map(f64::from));
            }
            monitor.report(0, 1).map(|()| counts)
        };
        let counts: Vec<_> = (0..walkers).into_par_iter().map(count).collect::<Result<_>>()?;
        let [drawn, free, meetings] = counts.iter().sum::<Vector>().into();
        if free == 0.0 {
            return Ok(None);
        }
        let (volume_fraction, width) = (free / drawn, 2.0 * sampled.window.half.min());
        let chord = (ray * (drawn - free) / meetings.max(1.0)).max(cleft.height).min(width);
        let tortuosity = tortuosity::measure(survey, &sampled.window, chord, walkers, monitor)?;
        Ok(Some(Self {
            volume_fraction,
            volume_fraction_error: (volume_fraction * (1.0 - volume_fraction) / drawn).sqrt(),
            warnings: warnings(width, chord, &tortuosity),
            tortuosity,
            volume: sampled.window.volume() * free / (walkers * POINTS_PER_WALKER) as f64,
            sampled,
        }))
    }

    /// Whether a point is less than half as far from the synapse as the neuropil is measured.
    pub fn is_near_synapse(&self, point: Vector) -> bool {
        (point - self.sampled.synapse).norm() < self.sampled.window.radius() / 2.0
    }

    /// What one thing at a point adds to a concentration in the extracellular space, in 1/µm³.
    pub fn concentration_of_one(&self, point: Vector) -> f64 {
        if self.sampled.is_synapse(point) { 0.0 } else { self.sampled.window.weight(point) / self.volume }
    }
}

fn warnings(width: f64, chord: f64, tortuosity: &Tortuosity) -> Vec<String> {
    let [least, greatest] = tortuosity.range;
    let of_size = (width < FEWEST_CHORDS * chord).then(|| {
        format!(
            "the inner part of the tissue, which can be measured, is only {} across; that is less than three cells, so \
             its volume fraction and tortuosity are rough, and you should use a larger mesh",
            wording::length(width)
        )
    });
    let of_directions = (greatest > ANISOTROPY * least).then(|| {
        format!("the tortuosity runs from {least:.2} to {greatest:.2} with the direction, and the simple scenario has only their mean")
    });
    of_size.into_iter().chain(of_directions).collect()
}
