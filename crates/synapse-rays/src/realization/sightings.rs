//! Where free molecules are at the output times, which fall within their steps.

use super::lanes::Outset;
use super::state::Realization;
use crate::vector::{difference, length, scaled, squared_distance};

/// A molecule goes no further than this many standard deviations.
const RANGE: f64 = 6.0;

impl Realization<'_> {
    /// For a molecule that has just been launched.
    pub(super) fn begin_sightings(&mut self, lane: usize) {
        if !self.rows.is_empty() {
            let ray = self.flights.rays.ray(lane);
            let time = self.flights.time(lane);
            self.flights.outsets[lane] =
                Outset { ray, time, lead: [0.0; 3], delay: 0.0, row: self.rows.partition_point(|&row| row < time) };
        }
    }

    /// Reports a molecule in flight in its rows before `until`.
    #[inline(never)]
    pub(super) fn sight(&mut self, lane: usize, until: f64) {
        let (space, probes) = (&self.prepared.space, &self.prepared.probes);
        let duration = self.flights.walk(lane).duration;
        let Outset { ray, time: began, lead, delay, ref mut row } = self.flights.outsets[lane];
        while let Some(&time) = self.rows.get(*row).filter(|&&time| time < until) {
            let elapsed = (time - began).max(0.0);
            if self.observer.wants_places() {
                let (_, moved) = space.trace(ray.place, scaled(ray.span, elapsed / duration), true);
                self.observer.see(*row, space.to_mesh(moved.place));
            }
            // Part of a straight step does not spread as diffusion does, so a probe draws a step of its own.
            let (deviation, mut drawn) = ((2.0 * self.prepared.diffusion * (elapsed + delay)).sqrt(), None);
            for (index, &(centre, radius)) in probes.iter().enumerate() {
                let range = radius + RANGE * deviation + length(lead);
                if squared_distance(ray.place, centre) <= range * range {
                    let draw =
                        || space.trace(ray.place, difference(self.sampling.gaussian(deviation), lead), true).1.place;
                    if squared_distance(*drawn.get_or_insert_with(draw), centre) <= radius * radius {
                        self.observer.probe(*row, index);
                    }
                }
            }
            *row += 1;
        }
    }
}
