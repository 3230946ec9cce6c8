//! Triangles in named regions, which describe the membranes of a tissue.

use crate::error::{Error, Result, excerpt, nearest};
use crate::limits;
use crate::vector::{bounding_box, distance, length, nearest_on_triangle, normal};
use std::collections::HashMap;
use std::fmt;

/// Triangles in µm. They need not be closed, welded or oriented alike, and may cut each other.
#[derive(Clone, Default, PartialEq)]
pub struct Mesh {
    /// (x, y, z) of each corner.
    pub vertices: Vec<[f64; 3]>,
    /// The three corners of each triangle, as indices into `vertices`.
    pub triangles: Vec<[u32; 3]>,
    /// They may overlap, their names differ, and every triangle is in at least one.
    pub regions: Vec<Region>,
}

/// A named part of a [`Mesh`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    /// What `Regions([…])` and `tissue.surfaces` call it.
    pub name: String,
    /// Indices into [`Mesh::triangles`].
    pub triangles: Vec<u32>,
}

impl Region {
    /// The region that has this name and these triangles.
    pub fn new(name: impl Into<String>, triangles: Vec<u32>) -> Self {
        Self { name: name.into(), triangles }
    }
}

/// Only the sizes, since a mesh may have millions of triangles.
impl fmt::Debug for Mesh {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, triangles, regions) = (self.vertices.len(), self.triangles.len(), self.regions.len());
        write!(formatter, "Mesh({vertices} vertices, {triangles} triangles, {regions} regions)")
    }
}

impl Mesh {
    /// The most regions that a message lists.
    const LISTED: usize = 30;

    /// A mesh of these parts.
    pub fn new(vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>, regions: Vec<Region>) -> Self {
        Self { vertices, triangles, regions }
    }

    /// Adds the triangles of another mesh. Regions of the same name become one.
    pub fn append(&mut self, other: Self) {
        let (first_vertex, first_triangle) = (self.vertices.len() as u32, self.triangles.len() as u32);
        self.vertices.extend(other.vertices);
        self.triangles.extend(other.triangles.into_iter().map(|corners| corners.map(|corner| corner + first_vertex)));
        let mut places: HashMap<_, _> = self.regions.iter().map(|region| region.name.clone()).zip(0..).collect();
        for Region { name, triangles } in other.regions {
            let place = *places.entry(name).or_insert_with_key(|name| {
                self.regions.push(Region::new(name, Vec::new()));
                self.regions.len() - 1
            });
            self.regions[place].triangles.extend(triangles.into_iter().map(|triangle| triangle + first_triangle));
        }
    }

    /// The triangles of all regions that match one of the `patterns`, sorted and without repeats. In a pattern, `*`
    /// stands for any text.
    ///
    /// # Errors
    /// A pattern matches no region. The error names `field`, and lists the regions.
    pub fn select(&self, field: &str, patterns: &[String]) -> Result<Vec<u32>> {
        let mut is_chosen = vec![false; self.triangles.len()];
        for region in self.regions_matching(field, patterns)? {
            region.triangles.iter().for_each(|&triangle| is_chosen[triangle as usize] = true);
        }
        Ok((0..).zip(is_chosen).filter_map(|(triangle, is_chosen)| is_chosen.then_some(triangle)).collect())
    }

    /// The regions that match one of the `patterns`, in their own order.
    ///
    /// # Errors
    /// As for [`Mesh::select`].
    pub fn regions_matching(&self, field: &str, patterns: &[String]) -> Result<Vec<&Region>> {
        let is_idle = |pattern: &&String| !self.regions.iter().any(|region| matches(pattern, &region.name));
        if let Some(pattern) = patterns.iter().find(is_idle) {
            let problem = format!("names {:?}, which matches no region of the mesh", excerpt(pattern));
            return Err(Error::invalid(field, problem, self.remedy_for(pattern)));
        }
        Ok(self.regions.iter().filter(|region| patterns.iter().any(|pattern| matches(pattern, &region.name))).collect())
    }

    fn remedy_for(&self, pattern: &str) -> String {
        let names = || self.regions.iter().map(|region| region.name.as_str());
        let listed: Vec<_> = names().take(Self::LISTED).map(|name| format!("{:?}", excerpt(name))).collect();
        let rest = match self.regions.len() - listed.len() {
            0 => String::new(),
            more => format!(" and {more} more, which `synapse tissue check` lists"),
        };
        let guess = nearest(pattern, names()).map(|name| format!("did you mean {:?}? ", excerpt(name)));
        format!("{}its regions are {}{rest}", guess.unwrap_or_default(), listed.join(", "))
    }

    /// The three corners of a triangle.
    pub fn corners(&self, triangle: u32) -> [[f64; 3]; 3] {
        self.triangles[triangle as usize].map(|corner| self.vertices[corner as usize])
    }

    /// The area of a triangle, in µm².
    pub fn area(&self, triangle: u32) -> f64 {
        length(normal(self.corners(triangle))) / 2.0
    }

    /// The unit normal of a triangle, or 0 if it has no area.
    pub fn normal(&self, triangle: u32) -> [f64; 3] {
        let (normal, size) = (normal(self.corners(triangle)), 2.0 * self.area(triangle));
        normal.map(|part| if size > 0.0 { part / size } else { 0.0 })
    }

    /// The distance from a point to the nearest point of a triangle.
    pub fn distance(&self, triangle: u32, point: [f64; 3]) -> f64 {
        distance(point, nearest_on_triangle(point, self.corners(triangle)))
    }

    /// The lowest and the highest corner of the box around its triangles.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        bounding_box(self.triangles.iter().flatten().map(|&corner| self.vertices[corner as usize]))
    }

    /// Checks what a reader guarantees, for a mesh that a program made, and the [`limits`].
    pub(crate) fn validate(&self, field: &str) -> Result<()> {
        let (vertices, triangles) = (self.vertices.len(), self.triangles.len());
        limits::check(field, "triangles", triangles as f64, limits::TRIANGLES as f64, "use a coarser mesh")?;
        let problem = if triangles == 0 {
            "has no triangles"
        } else if self.triangles.iter().flatten().any(|&corner| corner as usize >= vertices) {
            "has a triangle whose corner is not among the vertices"
        } else if self.regions.iter().flat_map(|region| &region.triangles).any(|&own| own as usize >= triangles) {
            "has a region with a triangle that is not in the mesh"
        } else if !self.vertices.iter().flatten().all(|coordinate| coordinate.is_finite()) {
            "has a coordinate that is not a number"
        } else {
            return Ok(());
        };
        Err(Error::invalid(field, problem, "mend the mesh"))
    }
}

/// Whether `name` is `pattern` with some text in place of each `*`.
fn matches(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = name.strip_prefix(start).and_then(|name| name.strip_suffix(end));
    between.and_then(|text| middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1))).is_some()
}
