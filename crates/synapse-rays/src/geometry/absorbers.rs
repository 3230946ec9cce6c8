//! The distance to the nearest absorbing triangle, from a hierarchy of bounding boxes.

use super::space::{Opacity, Space};
use crate::vector::{Vector, bounding_box, difference, dot, each, greater, lesser, squared_distance};
use std::ops::Range;

/// The faces of one box are tested faster than boxes around them.
const TRIANGLES_PER_LEAF: usize = 12;

#[derive(Debug)]
struct Node {
    bounds: [Vector; 2],
    triangles: Range<usize>,
    /// The second of its two children, of which the first follows it. A leaf has 0.
    second: usize,
}

/// The nearest point of an absorbing surface, in local coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nearest {
    pub point: Vector,
    pub triangle: u32,
    pub squared_distance: f64,
}

#[derive(Debug)]
pub(crate) struct Absorbers {
    nodes: Vec<Node>,
    triangles: Vec<(u32, [Vector; 3])>,
}

impl Absorbers {
    pub fn new(space: &Space) -> Self {
        let absorbs = |&index: &usize| space.opacities[index] == Opacity::Absorbing && space.triangles[index].exists();
        let chosen =
            (0..space.triangles.len()).filter(absorbs).map(|index| (index as u32, space.corners(index as u32)));
        let mut absorbers = Self { nodes: Vec::new(), triangles: chosen.collect() };
        absorbers.add_node(0..absorbers.triangles.len());
        absorbers
    }

    fn add_node(&mut self, range: Range<usize>) {
        let (own, triangles) = (self.nodes.len(), &mut self.triangles[range.clone()]);
        let bounds = bounding_box(triangles.iter().flat_map(|(_, corners)| *corners));
        self.nodes.push(Node { bounds, triangles: range.clone(), second: 0 });
        if triangles.len() > TRIANGLES_PER_LEAF {
            let middle = |corners: &[Vector; 3]| each(|axis| corners.iter().map(|corner| corner[axis]).sum());
            let [low, high] = bounding_box(triangles.iter().map(|(_, corners)| middle(corners)));
            let sides = difference(high, low);
            let axis = (0..3).fold(0, |longest, axis| if sides[axis] > sides[longest] { axis } else { longest });
            triangles.sort_by(|(_, a), (_, b)| middle(a)[axis].total_cmp(&middle(b)[axis]));
            let split = range.start + triangles.len() / 2;
            self.add_node(range.start..split);
            self.nodes[own].second = self.nodes.len();
            self.add_node(split..range.end);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty()
    }

    /// If there is none `within` a distance, it gives that distance and the point itself.
    pub fn nearest(&self, space: &Space, point: Vector, within: f64) -> Nearest {
        let mut nearest = Nearest { point, triangle: 0, squared_distance: within * within };
        self.search(0, space, point, &mut nearest);
        nearest
    }

    fn search(&self, index: usize, space: &Space, from: Vector, nearest: &mut Nearest) {
        let node = &self.nodes[index];
        if node.second == 0 {
            for &(triangle, corners) in &self.triangles[node.triangles.clone()] {
                let planes = &space.triangles[triangle as usize];
                let height = planes.plane.height(from);
                let beyond = || planes.edges.iter().map(|edge| edge.height(from)).fold(0.0, lesser);
                let room = nearest.squared_distance - height * height;
                if room > 0.0 && beyond().powi(2) < room {
                    let point = planes.nearest(corners, from);
                    let squared_distance = squared_distance(point, from);
                    if squared_distance < nearest.squared_distance {
                        *nearest = Nearest { point, triangle, squared_distance };
                    }
                }
            }
            return;
        }
        let with_distance = |child: usize| {
            let [low, high] = self.nodes[child].bounds;
            let outside = each(|axis| greater(greater(low[axis] - from[axis], from[axis] - high[axis]), 0.0));
            (dot(outside, outside), child)
        };
        let (first, second) = (with_distance(index + 1), with_distance(node.second));
        for (squared_distance, child) in if first.0 <= second.0 { [first, second] } else { [second, first] } {
            if squared_distance < nearest.squared_distance {
                self.search(child, space, from, nearest);
            }
        }
    }
}
