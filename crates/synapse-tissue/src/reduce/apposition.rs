//! How far the two membranes at a release stay apposed.
//!
//! A square grid lies in the plane of the cleft. From the release, a flood fill follows the middle of the gap from
//! one column of that grid to the next, so it follows a curved cleft too. It stops where the gap widens, narrows or is
//! closed, and where either membrane gives way to that of another cell.

use super::survey::{Survey, Vector, directions};
use crate::wording::length;
use std::collections::{BTreeMap, VecDeque};
use std::f64::consts::PI;
use synapse_model::{Error, Result, TissueWall, limits};
use synapse_rays::Hit;

/// Membranes are apposed while their gap is within this factor of that at the release.
const GAP_FACTOR: f64 = 1.5;
/// The cosine of the greatest angle, 70°, by which the cleft may turn away from its plane at the release.
const STEEPEST: f64 = 0.34;
/// The columns across one gap.
const COLUMNS_PER_GAP: f64 = 4.0;
const MOST_COLUMNS: f64 = 4e6;
/// The radius, in gaps, below which a wide part is no cleft by itself.
const DIMPLE: f64 = 2.0;
/// A depth that is just behind a membrane, in µm.
const BEHIND: f64 = 1e-4;

pub(super) type Node = [i32; 2];

/// The gap at one node of the grid.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub middle: Vector,
    /// The mean of both membranes, towards the second.
    pub normal: Vector,
    pub gap: f64,
}

/// A column with its two ends.
type Span = (Column, [Hit; 2]);

/// Why the cleft does not go on to a node.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// The gap widens or turns, or lies between other cells.
    Open,
    /// The same two cells come closer.
    Narrow,
    /// This stands in the middle of the gap.
    Wall(TissueWall),
}

pub(super) struct Apposition {
    /// At the release, and at the node (0, 0).
    pub first: Column,
    pub axes: [Vector; 2],
    /// Of the grid, in µm.
    pub spacing: f64,
    pub columns: BTreeMap<Node, Column>,
    /// Each way out of a column: the node to which it would lead, that column, and what ends it.
    outline: Vec<(Node, Node, Span, End)>,
}

impl Apposition {
    pub fn around(survey: &Survey, release: Vector) -> Result<Self> {
        let span @ (first, _) = narrowest(survey, release)?;
        // No edge of a regular mesh runs along these, so the columns on a face give its area without bias.
        let oblique = [Vector::new(0.31, 0.83, 0.47), Vector::new(0.83, -0.47, 0.31)];
        let oblique = oblique.map(|own| own.cross(&first.normal));
        let along = oblique[usize::from(oblique[1].norm() > oblique[0].norm())].normalize();
        let (axes, spacing) = ([along, first.normal.cross(&along)], first.gap / COLUMNS_PER_GAP);
        let mut apposition = Self { first, axes, spacing, columns: [([0, 0], first)].into(), outline: Vec::new() };
        apposition.fill(survey, [([0, 0], span)].into(), |_| false)?;
        // The membranes of a reconstruction are rough, and a narrow spot within the cleft belongs to it.
        let is_enclosed = enclosure(&apposition.columns);
        // Around a release in a mere dimple, the narrower gap is the cleft.
        let is_dimple = (apposition.columns.len() as f64 / PI).sqrt() < DIMPLE * COLUMNS_PER_GAP;
        let again = std::mem::take(&mut apposition.outline).into_iter().map(|(_, from, span, _)| (from, span));
        apposition.fill(survey, again.collect::<BTreeMap<_, _>>().into_iter().collect(), |node| {
            is_dimple || is_enclosed(node)
        })?;
        Ok(apposition)
    }

    /// The last column before each end.
    pub fn ends(&self) -> impl Iterator<Item = (Column, End)> {
        self.outline.iter().map(|&(_, _, (column, _), end)| (column, end))
    }

    fn fill(
        &mut self,
        survey: &Survey,
        mut waiting: VecDeque<(Node, Span)>,
        may_narrow: impl Fn(Node) -> bool,
    ) -> Result<()> {
        while let Some((node, here)) = waiting.pop_front() {
            for (axis, sign) in [(0, 1), (0, -1), (1, 1), (1, -1)] {
                let mut next = node;
                next[axis] += sign;
                if self.columns.contains_key(&next) {
                    continue;
                }
                match self.step(survey, &here, self.axes[axis] * f64::from(sign) * self.spacing) {
                    Ok((column, _)) if column.gap < self.first.gap / GAP_FACTOR && !may_narrow(next) => {
                        self.outline.push((next, node, here, End::Narrow));
                    }
                    Ok(span) => {
                        self.columns.insert(next, span.0);
                        waiting.push_back((next, span));
                    }
                    Err(end) => self.outline.push((next, node, here, end)),
                }
            }
            let remedy = "its membranes stay apposed over a thousand times their gap, so check release.at";
            limits::check("the cleft", "samples", self.columns.len() as f64, MOST_COLUMNS, remedy)?;
        }
        self.outline.retain(|(node, ..)| !self.columns.contains_key(node));
        Ok(())
    }

    /// The gap between the same two cells at the next node.
    fn step(&self, survey: &Survey, (here, faces): &Span, sideways: Vector) -> Result<Span, End> {
        let (normal, widest) = (self.first.normal, GAP_FACTOR * self.first.gap);
        let way = sideways - normal * here.normal.dot(&sideways) / here.normal.dot(&normal);
        if let Some(hit) = survey.cast(here.middle, way) {
            return Err(End::Wall(survey.wall(hit.triangle)));
        }
        let is_apposed = |(column, ends): &Span| {
            let stays = |face: usize| self.is_one_cell(survey, [faces[face], ends[face]]);
            column.gap <= widest && column.normal.dot(&normal) >= STEEPEST && stays(0) && stays(1)
        };
        let span = span_at(survey, here.middle + way, here.normal, 2.0 * widest);
        let (mut column, ends) = span.filter(is_apposed).ok_or(End::Open)?;
        // Back onto the line of the node, within the middle of the gap.
        let rise = (column.middle - here.middle - way).dot(&column.normal) / normal.dot(&column.normal);
        column.middle = here.middle + way + normal * rise;
        Ok((column, ends))
    }

    /// Whether a way behind the membranes joins two near points on them. Neither regions nor shared vertices can tell,
    /// since one region or one surface may hold many cells, and one cell may consist of pieces that overlap.
    fn is_one_cell(&self, survey: &Survey, ends: [Hit; 2]) -> bool {
        let [from, to] = ends.map(|hit| Vector::from(hit.point) - Vector::from(hit.normal) * BEHIND);
        let Some(inwards) = (-Vector::from(ends[0].normal) - Vector::from(ends[1].normal)).try_normalize(1e-9) else {
            return false;
        };
        // Only a deeper way passes under a crease.
        let is_clear = |depth: f64| {
            let corners = [from, from + inwards * depth * self.spacing, to + inwards * depth * self.spacing, to];
            corners.windows(2).all(|leg| !survey.crosses_membrane(leg[0], leg[1]))
        };
        ends[0].triangle == ends[1].triangle || [0.1, 1.0, 4.0].into_iter().any(is_clear)
    }
}

/// Tells the nodes that have columns on both sides, along both axes.
fn enclosure(columns: &BTreeMap<Node, Column>) -> impl Fn(Node) -> bool + use<> {
    let mut lines = BTreeMap::<_, [i32; 2]>::new();
    for (node, axis) in columns.keys().flat_map(|node| [(node, 0), (node, 1)]) {
        let [low, high] = lines.entry((axis, node[1 - axis])).or_insert([node[axis]; 2]);
        (*low, *high) = (node[axis].min(*low), node[axis].max(*high));
    }
    move |node| {
        (0..2).all(|axis| {
            lines.get(&(axis, node[1 - axis])).is_some_and(|&[low, high]| (low..high).contains(&node[axis]))
        })
    }
}

pub(super) fn no_cleft(reason: &str) -> Error {
    let remedy = "move it into the synaptic cleft; `synapse tissue check` draws sections through it";
    Error::invalid("release.at", format!("lies in no cleft, since {reason}"), remedy)
}

/// The gap through a point along a direction, if there is a membrane within `reach` on both sides.
fn span_at(survey: &Survey, point: Vector, direction: Vector, reach: f64) -> Option<Span> {
    let membrane = |sign: f64| {
        survey.cast(point, direction * sign * reach).filter(|hit| survey.wall(hit.triangle) != TissueWall::Absorbing)
    };
    let ends @ [first, second] = [membrane(-1.0)?, membrane(1.0)?];
    let normal = (Vector::from(first.normal) - Vector::from(second.normal)).try_normalize(1e-9)?;
    let [from, to] = ends.map(|hit| Vector::from(hit.point));
    Some((Column { middle: (from + to) / 2.0, normal, gap: (to - from).dot(&normal) }, ends))
}

/// The gap at a point, across the shortest chord through it.
fn narrowest(survey: &Survey, point: Vector) -> Result<Span> {
    let [low, high] = survey.bounds();
    let (reach, nowhere) = ((high - low).norm(), || no_cleft("it does not lie between two membranes"));
    let chord = |direction: Vector| {
        span_at(survey, point, direction, reach).map(|span| (span.0.gap / span.0.normal.dot(&direction), span))
    };
    let chords = directions(400).filter_map(chord);
    let (width, shortest) = chords.min_by(|one, other| one.0.total_cmp(&other.0)).ok_or_else(nowhere)?;
    let across = |direction: Vector| span_at(survey, point, direction, reach);
    let span = across(shortest.0.normal).unwrap_or(shortest);
    // Where the chord ends on the wall of a fold, only the other membrane looks down that fold. On a rough membrane
    // such a look is merely oblique.
    let distance = |hit: &Hit| (Vector::from(hit.point) - point).norm();
    let nearer = shortest.1[usize::from(distance(&shortest.1[1]) < distance(&shortest.1[0]))];
    let down = across(nearer.normal.into()).map(|span| span.0.gap).filter(|depth| *depth > 2.0 * GAP_FACTOR * width);
    if let Some(depth) = down.or(Some(span.0.gap).filter(|depth| *depth > GAP_FACTOR * width)) {
        let problem = format!(
            "lies over the mouth of a fold or a side channel, where a gap of about {} opens to a depth of {}",
            length(width),
            length(depth)
        );
        let remedy =
            "move it over a crest, or use `synapse simulate`; `synapse tissue check` draws sections through it";
        return Err(Error::invalid("release.at", problem, remedy));
    }
    if span.0.gap > 1e-4 { Ok(span) } else { Err(nowhere()) }
}
