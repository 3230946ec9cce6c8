//! The sizes of a mesh's features, as rays from the releases find them. All are in µm.

use crate::geometry::space::{CLEARANCE, Opacity, Space, Stop};
use crate::membranes::placement::Area;
use crate::random::Random;
use crate::vector::{Vector, along, dot, length, mirrored, scaled, squared_distance, unit};

const RAYS: usize = 512;
/// The reflections for which each is followed.
const REFLECTIONS: usize = 400;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Features {
    /// The width of the space at the release.
    pub gap: f64,
    /// The distance from the release within which the surfaces are parallel planes.
    pub plain_radius: f64,
    /// The way that a ray goes before surfaces that are not parallel have turned it by a right angle.
    pub persistence: f64,
}

/// The value below which this fraction of them lies.
fn quantile(mut values: Vec<f64>, fraction: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get((fraction * values.len() as f64) as usize).copied()
}

impl Features {
    /// `starts` are in local coordinates, and molecules go no further from them than `range`.
    pub fn measure(space: &Space, starts: &[Vector], range: f64) -> Self {
        let (mut random, width) = (Random::new(0, 1), length(space.sides()));
        let (mut chords, mut plain_radii, mut way, mut turns) = (Vec::new(), Vec::new(), 0.0, 0.0);
        for &start in starts.iter().cycle().take(RAYS.max(starts.len())) {
            let (mut place, mut span) = (start, scaled(unit(random.gaussian(1.0)), width));
            let (mut last, mut plain_radius, mut is_plain) = (None::<(Vector, f64)>, 0.0, true);
            for reflection in 0..REFLECTIONS {
                let (stop, ray) = space.trace(place, span, false);
                let (chord, distance) = (width * (1.0 - ray.left), squared_distance(ray.place, start).sqrt());
                plain_radius = if reflection == 0 { distance } else { plain_radius };
                way += chord.min(range);
                let Stop::Triangle(triangle) = stop else { break };
                if space.opacities[triangle as usize] == Opacity::Absorbing {
                    // Steps shorten there of themselves.
                    is_plain &= last.is_none_or(|(_, last_chord)| reflection == 1 || chord < 1.4 * last_chord);
                    plain_radius = if is_plain { distance } else { plain_radius };
                    break;
                }
                let normal = space.normal(triangle);
                if let Some((last_normal, last_chord)) = last {
                    let turn = 1.0 - dot(normal, last_normal) * dot(normal, last_normal);
                    // sin² θ (1 + sin² 2θ): gaps that meet obliquely bias a step twice as much, by runs among convex cells.
                    turns += turn * (1.0 + 4.0 * turn * (1.0 - turn));
                    is_plain &= turn < 0.1 && (reflection == 1 || (0.7..1.4).contains(&(chord / last_chord)));
                    plain_radius = if is_plain { distance.max(plain_radius) } else { plain_radius };
                }
                if reflection == 1 {
                    chords.push(chord);
                }
                if distance > range {
                    break;
                }
                (place, span, last) = (ray.place, mirrored(span, normal), Some((normal, chord)));
            }
            plain_radii.push(plain_radius);
        }
        // Half of the chords between two planes are shorter than twice their distance.
        let gap = quantile(chords, 0.5).map_or(width, |chord| chord / 2.0).max(CLEARANCE);
        Self {
            gap,
            plain_radius: quantile(plain_radii, 0.3).unwrap_or(0.0).max(gap),
            persistence: way / turns.max(1.0),
        }
    }
}

/// The typical distance from an area to its next image, in the walls that face it, or to another active surface.
pub(crate) fn gap_at(space: &Space, area: &Area) -> f64 {
    let width = length(space.sides());
    let gap = |(triangle, point): (u32, Vector)| {
        let towards = |side: f64| {
            let normal = scaled(space.normal(triangle), side);
            match space.trace(along(point, normal, CLEARANCE), scaled(normal, width), false) {
                (Stop::Triangle(other), ray) => {
                    (width * (1.0 - ray.left), space.opacities[other as usize] == Opacity::Mirror)
                }
                _ => (width, false),
            }
        };
        let to_image = |(distance, is_mirror): (f64, bool)| if is_mirror { 2.0 * distance } else { distance };
        let [front, back] = [1.0, -1.0].map(towards);
        if space.opacities[triangle as usize] == Opacity::Transparent {
            front.0 + back.0
        } else {
            to_image(front).min(to_image(back))
        }
    };
    quantile(area.spread(space, 128).map(gap).collect(), 0.3).unwrap_or(width)
}
