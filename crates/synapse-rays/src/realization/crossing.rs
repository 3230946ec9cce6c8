//! Flights in a flat gap, where the hits of a step follow from its speed across that gap.

use super::state::Realization;
use crate::geometry::gaps::Gap;
use crate::geometry::tracing::Ray;
use crate::vector::{along, choose, dot, greater, lesser};

/// A molecule makes at most so many steps at one time, so that a realization can be cancelled.
const MOST_STEPS: usize = 256;
/// A step that crosses the gap more often than this is left to the search, which limits its reflections.
const MOST_CROSSINGS: f64 = 1000.0;

impl Realization<'_> {
    /// Moves a molecule that has just been mirrored, if that was into one of these gaps, until it leaves the gap or its
    /// next hit may be a reaction. Tells whether its flight is over.
    #[inline(always)]
    pub(super) fn fly_in_gap(&mut self, lane: usize, gaps: &[Gap]) -> bool {
        let (space, mut ray) = (&self.prepared.space, self.flights.rays.ray(lane));
        let entered = gaps.iter().fold(None, |entered, gap| choose(gap.is_entered(&ray), Some(gap), entered));
        let Some(gap) = entered else { return false };
        let reactivities = gap.walls.map(|wall| self.reactivity(space.finishes[wall as usize].reactivity.into()));
        for _ in 0..MOST_STEPS {
            let probabilities = reactivities.map(|reactivity| reactivity * self.flights.per_hit[lane]);
            ray = self.cross(lane, gap, ray, probabilities);
            self.flights.rays.set_ray(lane, ray);
            self.work += 1;
            if ray.left > 0.0 {
                break;
            }
            if !self.next_step(lane) {
                return true;
            }
            ray = self.flights.rays.ray(lane);
        }
        false
    }

    /// The ray at the end of its step, at a side of the gap, or short of a hit that may be a reaction. The probabilities
    /// are those of such a hit on the floor and on the ceiling.
    #[inline(always)]
    fn cross(&mut self, lane: usize, gap: &Gap, ray: Ray, probabilities: [f64; 2]) -> Ray {
        let (normal, height, mut way) = (gap.floor.normal, gap.floor.height(ray.place), gap.way(&ray));
        let climb = dot(normal, ray.span);
        // Distances are across the gap, from the wall behind the ray, and add up over its reflections.
        let (rises, speed) = (climb > 0.0, climb.abs());
        let start = lesser(greater(choose(rises, height, gap.height - height), 0.0), gap.height);
        let mut hits = ((start + way * speed) * (1.0 / gap.height)).floor();
        if hits > MOST_CROSSINGS {
            return ray;
        }
        let (mark, bound) = (&mut self.flights.marks[lane], hits * greater(probabilities[0], probabilities[1]));
        if *mark >= bound {
            *mark = (*mark - bound) / (1.0 - bound);
        } else if let Some(passed) = first_reaction(hits as usize, rises, probabilities, mark) {
            hits = passed as f64;
            way = lesser(greater((hits * gap.height - start) / speed, 0.0), way);
        } else {
            // What is left of this variate is not even, since it was under the bound.
            *mark = self.random.uniform();
        }
        let from_wall = lesser(greater(start + way * speed - hits * gap.height, 0.0), gap.height);
        let last_climb = choose((hits as i32 & 1 == 0) == rises, speed, -speed);
        let end = choose(last_climb.is_sign_positive(), from_wall, gap.height - from_wall);
        Ray {
            place: along(along(ray.place, ray.span, way), normal, end - height - way * climb),
            span: along(ray.span, normal, last_climb - climb),
            left: ray.left - way,
        }
    }
}

/// The hits that come before the first that may be a reaction, and leaves `mark` as the variate of that one.
#[inline(always)]
fn first_reaction(hits: usize, rises: bool, probabilities: [f64; 2], mark: &mut f64) -> Option<usize> {
    for hit in 0..hits {
        let probability = probabilities[(hit + usize::from(rises)) % 2];
        if *mark < probability {
            return Some(hit);
        }
        *mark = (*mark - probability) / (1.0 - probability);
    }
    None
}
