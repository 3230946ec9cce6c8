//! How the triangles of a mesh are joined, once vertices in the same place count as one.

use super::report::Faults;
use std::collections::HashMap;
use synapse_model::Mesh;
use synapse_model::vector::distance;

/// Vertices are the same if they round to the same multiple of this, in µm.
const WELDING: f64 = 1e-6;

/// An edge that has only one triangle.
#[derive(Clone, Copy)]
pub(super) struct OpenEdge {
    pub triangle: u32,
    /// The corner of the triangle from which it leads to the next.
    pub corner: usize,
}

/// Open edges that are connected.
pub(super) struct Rim {
    pub edges: Vec<OpenEdge>,
    pub length: f64,
}

pub(super) struct Topology {
    pub faults: Faults,
    /// The longest first.
    pub rims: Vec<Rim>,
    /// Each triangle that repeats an earlier one, after that one.
    pub repeats: Vec<[u32; 2]>,
}

impl Topology {
    /// Only the triangles that `is_wall` accepts have edges.
    pub fn of(mesh: &Mesh, is_wall: impl Fn(u32) -> bool) -> Self {
        let (welded, unwelded_vertices) = weld(mesh);
        let corners = |triangle: u32| mesh.triangles[triangle as usize].map(|corner| welded[corner as usize]);
        let all = 0..mesh.triangles.len() as u32;
        let mut faults = Faults { unwelded_vertices, ..Faults::default() };
        let mut sorted = Vec::with_capacity(mesh.triangles.len());
        for triangle in all {
            let mut key = corners(triangle);
            key.sort_unstable();
            let has_three = key[0] != key[1] && key[1] != key[2];
            faults.degenerate_triangles += usize::from(!has_three || mesh.area(triangle) < WELDING * WELDING / 4.0);
            sorted.extend(has_three.then_some((key, triangle)));
        }
        sorted.sort_unstable();
        let (mut edges, mut repeats) = (Vec::with_capacity(3 * sorted.len()), Vec::new());
        for same in sorted.chunk_by(|a, b| a.0 == b.0) {
            repeats.extend(same[1..].iter().map(|&(_, triangle)| [same[0].1, triangle]));
            if let Some(triangle) = same.iter().map(|&(_, triangle)| triangle).find(|&triangle| is_wall(triangle)) {
                let [a, b, c] = corners(triangle);
                let sides = [(a, b), (b, c), (c, a)].into_iter().zip(0_u8..);
                edges.extend(
                    sides.map(|((from, to), corner)| ([from.min(to), from.max(to)], from < to, corner, triangle)),
                );
            }
        }
        drop(sorted);
        faults.repeated_triangles = repeats.len();
        edges.sort_unstable();
        let mut open = Vec::new();
        for same in edges.chunk_by(|a, b| a.0 == b.0) {
            match *same {
                [(ends, _, corner, triangle)] => open.push((ends, OpenEdge { triangle, corner: corner.into() })),
                [first, second] => faults.flipped_edges += usize::from(first.1 == second.1),
                _ => faults.branching_edges += 1,
            }
        }
        Self { faults, rims: connect(mesh, &open), repeats }
    }
}

/// For each vertex the first in its place, and how many are not the first.
fn weld(mesh: &Mesh) -> (Vec<u32>, usize) {
    let mut places: Vec<_> =
        mesh.vertices.iter().map(|vertex| vertex.map(|at| (at / WELDING).round() as i64)).zip(0..).collect();
    places.sort_unstable();
    let (mut welded, mut distinct) = (vec![0; places.len()], 0);
    for same in places.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|&(_, vertex): &(_, u32)| welded[vertex as usize] = same[0].1);
        distinct += 1;
    }
    (welded, places.len() - distinct)
}

fn connect(mesh: &Mesh, open: &[([u32; 2], OpenEdge)]) -> Vec<Rim> {
    let mut at_vertex = HashMap::<u32, Vec<usize>>::new();
    for (index, (ends, _)) in open.iter().enumerate() {
        ends.iter().for_each(|&end| at_vertex.entry(end).or_default().push(index));
    }
    let (mut is_taken, mut rims) = (vec![false; open.len()], Vec::new());
    for first in 0..open.len() {
        let (mut waiting, mut rim) = (vec![first], Rim { edges: Vec::new(), length: 0.0 });
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut is_taken[index], true) {
                let (ends, edge) = open[index];
                rim.edges.push(edge);
                rim.length += distance(mesh.vertices[ends[0] as usize], mesh.vertices[ends[1] as usize]);
                waiting.extend(ends.iter().filter_map(|end| at_vertex.remove(end)).flatten());
            }
        }
        rims.extend((!rim.edges.is_empty()).then_some(rim));
    }
    rims.sort_by(|a, b| b.length.total_cmp(&a.length));
    rims
}
