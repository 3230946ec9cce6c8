//! Convex polyhedra, which stay closed however they are cut.

use std::collections::BTreeMap;
use synapse_model::vector::{Point, along, difference, distance, dot, nearest_on_triangle, normal, unit};

/// The points `p` with `normal · p ≤ offset`.
#[derive(Clone, Copy)]
pub(super) struct HalfSpace {
    pub normal: Point,
    pub offset: f64,
}

impl HalfSpace {
    /// How far a point lies outside.
    pub fn height(&self, point: Point) -> f64 {
        dot(self.normal, point) - self.offset
    }
}

#[derive(Clone)]
pub(super) struct Polyhedron {
    pub vertices: Vec<Point>,
    /// The corners of each face, anticlockwise from outside.
    pub faces: Vec<Vec<usize>>,
}

impl Polyhedron {
    pub fn cuboid(ends: [Point; 2]) -> Self {
        let faces = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
        let vertices = (0..8).map(|corner| [0, 1, 2].map(|axis| ends[corner >> axis & 1][axis])).collect();
        Self { vertices, faces: faces.map(Vec::from).into() }
    }

    /// Keeps what lies in the half-space, which may be nothing.
    pub fn cut(&mut self, half: HalfSpace) {
        let heights: Vec<_> = self.vertices.iter().map(|&vertex| half.height(vertex)).collect();
        if heights.iter().all(|&height| height <= 0.0) {
            return;
        }
        // Both faces of an edge get the same new vertex, so rounding cannot open a seam.
        let (mut vertices, mut indices, mut lid) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
        let mut vertex = |inner: usize, outer: usize| {
            *indices.entry((inner, outer)).or_insert_with(|| {
                let fraction = if inner == outer { 0.0 } else { heights[inner] / (heights[inner] - heights[outer]) };
                let from = self.vertices[inner];
                vertices.push(along(from, difference(self.vertices[outer], from), fraction));
                vertices.len() - 1
            })
        };
        let mut faces = Vec::new();
        for face in &self.faces {
            let Some(start) = face.iter().position(|&corner| heights[corner] <= 0.0) else { continue };
            let mut kept = Vec::new();
            for at in start..start + face.len() {
                let (from, to) = (face[at % face.len()], face[(at + 1) % face.len()]);
                match (heights[from] <= 0.0, heights[to] <= 0.0) {
                    (true, true) => kept.push(vertex(from, from)),
                    (true, false) => kept.extend([vertex(from, from), vertex(from, to)]),
                    (false, true) => {
                        lid.insert(vertex(to, from), kept[kept.len() - 1]);
                        kept.push(vertex(to, from));
                    }
                    (false, false) => {}
                }
            }
            faces.push(kept);
        }
        while let Some((first, mut next)) = lid.pop_first() {
            let mut face = vec![first];
            while let Some(after) = lid.remove(&next) {
                face.push(std::mem::replace(&mut next, after));
            }
            faces.push(face);
        }
        *self = Self { vertices, faces };
    }

    /// Its part within a box.
    pub fn within(mut self, [low, high]: [Point; 2]) -> Self {
        for axis in 0..3 {
            for (sign, end) in [(-1.0, low[axis]), (1.0, high[axis])] {
                let mut normal = [0.0; 3];
                normal[axis] = sign;
                self.cut(HalfSpace { normal, offset: sign * end });
            }
        }
        self
    }

    pub fn triangles(&self) -> impl Iterator<Item = [Point; 3]> {
        self.faces.iter().flat_map(|face| {
            (2..face.len()).map(|at| [face[0], face[at - 1], face[at]].map(|corner| self.vertices[corner]))
        })
    }

    pub fn volume(&self) -> f64 {
        self.triangles().map(|corners| dot(corners[0], normal(corners))).sum::<f64>() / 6.0
    }

    /// The half-spaces of its faces, whose first three corners must span them.
    pub fn half_spaces(&self) -> Vec<HalfSpace> {
        let half_space = |face: &Vec<usize>| {
            let corners = [0, 1, 2].map(|at| self.vertices[face[at]]);
            let normal = unit(normal(corners));
            HalfSpace { normal, offset: dot(normal, corners[0]) }
        };
        self.faces.iter().map(half_space).collect()
    }

    /// From a point to the nearest of its surface.
    pub fn distance(&self, point: Point) -> f64 {
        let distances = self.triangles().map(|corners| distance(point, nearest_on_triangle(point, corners)));
        distances.fold(f64::INFINITY, f64::min)
    }
}
