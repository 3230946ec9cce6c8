//! Gathers triangles into a mesh whose regions do not overlap, and writes it as OBJ.

use std::collections::HashMap;
use std::io::{self, Write};
use synapse_model::vector::Point;
use synapse_model::{Mesh, Number, Region, without_negative_zero};

/// How far cells and sheets pass through the edge of the tissue, in µm.
pub(super) const OVERHANG: f64 = 0.01;

/// A box that is larger by [`OVERHANG`] on each side.
pub(super) fn with_overhang([low, high]: [Point; 2]) -> [Point; 2] {
    [low.map(|end| end - OVERHANG), high.map(|end| end + OVERHANG)]
}

#[derive(Default)]
pub(super) struct Surfaces {
    pub mesh: Mesh,
    indices: HashMap<[u64; 3], u32>,
}

impl Surfaces {
    /// Adds a region, unless it is empty. Corners are rounded to a picometre, and shared where they are then equal.
    pub fn add(&mut self, name: &str, triangles: impl IntoIterator<Item = [Point; 3]>) {
        let first = self.mesh.triangles.len() as u32;
        for corners in triangles {
            let corners = corners.map(|corner| corner.map(|at| without_negative_zero((at * 1e6).round() / 1e6)));
            if (0..3).all(|at| corners[at] != corners[(at + 1) % 3]) {
                let triangle = corners.map(|corner| self.index(corner));
                self.mesh.triangles.push(triangle);
            }
        }
        let triangles: Vec<_> = (first..self.mesh.triangles.len() as u32).collect();
        self.mesh.regions.extend((!triangles.is_empty()).then(|| Region::new(name, triangles)));
    }

    fn index(&mut self, vertex: Point) -> u32 {
        *self.indices.entry(vertex.map(f64::to_bits)).or_insert_with(|| {
            self.mesh.vertices.push(vertex);
            self.mesh.vertices.len() as u32 - 1
        })
    }
}

/// Each region is an object, which Blender keeps apart.
pub(super) fn write_obj(mesh: &Mesh, writer: &mut dyn Write) -> io::Result<()> {
    for [x, y, z] in mesh.vertices.iter().map(|vertex| vertex.map(Number)) {
        writeln!(writer, "v {x} {y} {z}")?;
    }
    for region in &mesh.regions {
        writeln!(writer, "o {}", region.name)?;
        for [a, b, c] in region.triangles.iter().map(|&triangle| mesh.triangles[triangle as usize]) {
            writeln!(writer, "f {} {} {}", a + 1, b + 1, c + 1)?;
        }
    }
    Ok(())
}
