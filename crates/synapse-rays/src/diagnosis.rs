//! Faults of a tissue that would spoil a result in silence.

use crate::caveat::{Caveat, spell};
use crate::geometry::reach::Reach;
use crate::geometry::space::{CLEARANCE, Opacity, Space, Stop};
use crate::limits;
use crate::membranes::kinds::Membrane;
use crate::membranes::placement::Area;
use crate::membranes::tiles::Tiles;
use crate::populations::Proteins;
use crate::random::Random;
use crate::vector::{Vector, along, difference, dot, each, length, scaled, unit};
use std::ops::RangeInclusive;
use synapse_model::{Error, Number, Result};

/// A release nearer than this to a surface is on it, in µm.
const ON_SURFACE: f64 = 2e-5;
/// The points at which a membrane is examined.
const SAMPLES: usize = 256;
/// The widths that a synaptic cleft can have, in µm.
const CLEFTS: RangeInclusive<f64> = 0.002..=0.2;

/// Refuses a mesh that is smaller than any synapse, in which steps would never end.
pub(crate) fn check_size(space: &Space) -> Result<()> {
    let [low, high] = space.bounds();
    let width = difference(high, low).into_iter().fold(0.0, f64::max);
    if width < limits::LEAST_WIDTH {
        let problem = format!("hold a mesh that is only {} nm wide", Number(width * 1e3).rounded(2));
        return Err(Error::invalid("tissue.files", problem, "check each `unit` with `synapse tissue check`"));
    }
    Ok(())
}

/// Names the first place of release, in the coordinates of the mesh, whose shortest chord is no cleft's. Without
/// proteins, a wide space is no sign of a mistake.
pub(crate) fn no_cleft(space: &Space, starts: &[Vector], has_proteins: bool) -> Option<Caveat> {
    const CHORDS: usize = 256;
    let (width, mut random) = (length(space.sides()), Random::new(0, 2));
    let shortest = |start: &Vector| {
        let to_wall = |span: Vector| width * (1.0 - space.trace(space.to_local(*start), span, false).1.left);
        let spans = (0..CHORDS).map(|_| scaled(unit(random.gaussian(1.0)), width));
        spans.map(|span| to_wall(span) + to_wall(scaled(span, -1.0))).fold(width, f64::min)
    };
    let is_implausible = |gap: &f64| gap < CLEFTS.start() || has_proteins && gap > CLEFTS.end();
    starts.iter().map(shortest).find(is_implausible).map(|gap| Caveat::NoCleft { gap })
}

/// Refuses a release, at a point in the coordinates of the mesh, of which it is unclear on which side it lies.
pub(crate) fn check_clear(space: &Space, field: &str, point: Vector) -> Result<()> {
    let crosses = |axis: usize| {
        let span = each(|own| if own == axis { 2.0 * ON_SURFACE } else { 0.0 });
        space.cast(along(point, span, -0.5), span).is_some()
    };
    if (0..3).any(crosses) {
        let problem = format!("is {}, which lies on a surface, so molecules could start on either side", spell(point));
        return Err(Error::invalid(field, problem, "move it about a nanometre into the cleft"));
    }
    Ok(())
}

pub(crate) fn shut_in(field: &str, point: Vector) -> Error {
    let problem = format!("is {}, which closed surfaces shut off from every protein", spell(point));
    Error::invalid(field, problem, "move it into the cleft, and see where it lies with `synapse tissue check`")
}

/// Names the membranes of which molecules meet another one in the same plane.
pub(crate) fn hidden(
    space: &Space,
    reach: &Reach,
    membranes: &[Membrane],
    tiles: &Tiles,
    populations: &[Proteins],
) -> Vec<Caveat> {
    let caveat = |(own, membrane): (usize, &Membrane)| {
        let is_hidden = |&(triangle, point): &(u32, Vector)| {
            [false, true].into_iter().any(|is_back| {
                let is_other = |first: u32| tiles.outlines[first as usize].membrane as usize != own;
                space.hiding(triangle, space.to_mesh(point), is_back).is_some_and(is_other)
                    && reach.touches(space, triangle, point, is_back)
            })
        };
        let area = Area::new(space, membrane.triangles.clone(), None);
        let (_, point) = area.spread(space, SAMPLES).filter(is_hidden).nth(1)?;
        Some(Caveat::Hidden { field: field_of(membrane, populations), place: space.to_mesh(point) })
    };
    let is_active =
        |(_, membrane): &(usize, &Membrane)| matches!(membrane.opacity, Opacity::Reactive | Opacity::Transparent);
    membranes.iter().enumerate().filter(is_active).filter_map(caveat).collect()
}

/// Names the membranes of which a good part has a parallel absorbing surface within `range` of its unreached side.
pub(crate) fn absorbers_behind(
    space: &Space,
    reach: &Reach,
    membranes: &[Membrane],
    populations: &[Proteins],
    range: f64,
) -> Vec<Caveat> {
    let has_absorber = |&(triangle, point): &(u32, Vector)| {
        [false, true].into_iter().any(|is_back| {
            let normal = scaled(space.normal(triangle), if is_back { -1.0 } else { 1.0 });
            let (stop, _) = space.trace(along(point, normal, CLEARANCE), scaled(normal, range), false);
            let absorbs = |other: u32| {
                space.opacities[other as usize] == Opacity::Absorbing && dot(space.normal(other), normal).abs() > 0.95
            };
            matches!(stop, Stop::Triangle(other) if absorbs(other))
                && !reach.touches(space, triangle, point, is_back)
                && reach.touches(space, triangle, point, !is_back)
        })
    };
    let is_affected = |membrane: &&Membrane| {
        let area = || Area::new(space, membrane.triangles.clone(), None);
        membrane.opacity == Opacity::Reactive
            && area().spread(space, SAMPLES).filter(has_absorber).count() > SAMPLES / 4
    };
    let caveat = |membrane| Caveat::AbsorberBehind { field: field_of(membrane, populations) };
    membranes.iter().filter(is_affected).map(caveat).collect()
}

fn field_of(membrane: &Membrane, populations: &[Proteins]) -> String {
    membrane.populations.first().map_or("an uptaking surface", |&index| &populations[index].model.field).to_owned()
}
