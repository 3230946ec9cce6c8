//! The tiles into which membranes are divided. A protein can bind a molecule that hits its tile anywhere.
//!
//! A triangle is cut across its longest edge into slabs, and each slab into strips of equal area, so a tile follows
//! from a point and takes no memory. Only slabs that are too small are listed, and joined with their neighbours.

use super::kinds::Membrane;
use super::placement::Spot;
use crate::geometry::space::{CLEARANCE, Opacity, Space, Stop};
use crate::geometry::triangle::from_longest_edge;
use crate::random::{Random, hash};
use crate::vector::{Vector, along, cross, difference, dot, greater, length, lesser};
use foldhash::fast::FixedState;
use std::collections::HashMap;

/// A slab is joined with others if it has less than this fraction of a tile's area.
pub(crate) const SMALLEST: f64 = 1.0 / 6.0;
/// Slabs further apart than this along their normal belong to different membranes, in µm.
const THINNEST_GAP: f64 = 0.004;

/// One side of a tile.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tile {
    /// What tells it from all others.
    pub key: u64,
    /// In µm².
    pub area: f64,
}

/// A triangle, measured along and across its longest edge in sides of a tile.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outline {
    /// Where that edge starts, in µm along its own direction.
    start: f64,
    length: f32,
    /// Where the third corner stands over it.
    apex: f32,
    height: f32,
    /// The area of its smallest tile, in µm².
    pub least_area: f32,
    /// An index into the membranes.
    pub membrane: u32,
}

impl Outline {
    #[inline(always)]
    fn slabs(&self) -> f64 {
        greater((f64::from(self.length) + 0.5).floor(), 1.0)
    }

    #[inline(always)]
    fn height_at(&self, way: f64) -> f64 {
        let (length, apex) = (f64::from(self.length), f64::from(self.apex));
        f64::from(self.height) * lesser(way / apex, (length - way) / (length - apex))
    }

    /// In tiles.
    #[inline(always)]
    fn slab_area(&self, slab: f64) -> f64 {
        let (length, apex, width) =
            (f64::from(self.length), f64::from(self.apex), f64::from(self.length) / self.slabs());
        let before = |way: f64| {
            if way <= apex { way * way / apex } else { length - (length - way) * (length - way) / (length - apex) }
        };
        f64::from(self.height) / 2.0 * (before((slab + 1.0) * width) - before(slab * width))
    }
}

/// Small slabs that lie side by side, and act as one tile.
#[derive(Debug)]
struct Cluster {
    point: Vector,
    normal: Vector,
    area: f64,
    membrane: u32,
}

#[derive(Debug)]
pub(crate) struct Tiles {
    /// Of a tile on each membrane, in µm.
    sides: Vec<f64>,
    /// For each triangle.
    pub outlines: Vec<Outline>,
    clusters: Vec<Cluster>,
    /// By the triangle and the number of the slab.
    cluster_of: HashMap<[u32; 2], u32, FixedState>,
}

impl Tiles {
    /// `areas` are those of a tile on each membrane, in µm².
    pub fn new(space: &Space, membranes: &[Membrane], areas: &[f64]) -> Self {
        let (sides, outlines) =
            (areas.iter().map(|area| area.sqrt()).collect(), vec![Outline::default(); space.triangles.len()]);
        let mut tiles = Self { sides, outlines, clusters: Vec::new(), cluster_of: HashMap::default() };
        let mut nearby = HashMap::<[i32; 3], Vec<u32>, FixedState>::default();
        for (index, membrane) in membranes.iter().enumerate() {
            for &triangle in &membrane.triangles {
                tiles.outlines[triangle as usize].membrane = index as u32;
                if !membrane.populations.is_empty() && space.triangles[triangle as usize].exists() {
                    tiles.cut(space, triangle, &mut nearby);
                }
            }
        }
        for (&[triangle, _], &cluster) in &tiles.cluster_of {
            let least = &mut tiles.outlines[triangle as usize].least_area;
            *least = least.min(tiles.clusters[cluster as usize].area as f32);
        }
        tiles
    }

    fn cut(&mut self, space: &Space, triangle: u32, nearby: &mut HashMap<[i32; 3], Vec<u32>, FixedState>) {
        let ([a, b, c], planes) = (from_longest_edge(space.corners(triangle)), &space.triangles[triangle as usize]);
        let (normal, inwards) = (planes.plane.normal, planes.edges[0].normal);
        let (base, membrane) = (cross(inwards, normal), self.outlines[triangle as usize].membrane);
        let side = self.sides[membrane as usize];
        let length = (length(difference(b, a)) / side) as f32;
        let mut outline = Outline {
            start: dot(a, base),
            length,
            apex: ((dot(difference(c, a), base) / side) as f32).clamp(1e-5 * length, (1.0 - 1e-5) * length),
            height: (dot(difference(c, a), inwards) / side) as f32,
            least_area: (0.74 * side * side) as f32,
            membrane,
        };
        // The slabs grow from both ends towards the apex.
        let (slabs, is_small) = (outline.slabs() as u32, |slab: &u32| outline.slab_area(f64::from(*slab)) < SMALLEST);
        let first = (0..slabs).take_while(is_small).count() as u32;
        let end = slabs - (first..slabs).rev().take_while(is_small).count() as u32;
        for slab in [first, end.saturating_sub(1)].into_iter().filter(|_| first < end) {
            outline.least_area = outline.least_area.min((outline.slab_area(slab.into()) * side * side) as f32);
        }
        for slab in (0..first).chain(end..slabs) {
            let way = (f64::from(slab) + 0.5) * f64::from(length) / f64::from(slabs);
            let point = along(along(a, base, way * side), inwards, outline.height_at(way) * side / 2.0);
            let known = nearby.entry(point.map(|coordinate| (coordinate / side).floor() as i32)).or_default();
            let fits = |&index: &u32| {
                let other = &self.clusters[index as usize];
                let apart = dot(difference(point, other.point), other.normal).abs();
                other.membrane == membrane && dot(other.normal, normal).abs() > 0.7 && apart < THINNEST_GAP
            };
            let cluster = known.iter().copied().find(fits).unwrap_or_else(|| {
                known.push(self.clusters.len() as u32);
                self.clusters.push(Cluster { point, normal, area: 0.0, membrane });
                self.clusters.len() as u32 - 1
            });
            self.clusters[cluster as usize].area += outline.slab_area(slab.into()) * side * side;
            self.cluster_of.insert([triangle, slab], cluster);
        }
        self.outlines[triangle as usize] = outline;
    }

    /// The greatest area in µm² such that the tiles of a membrane which are smaller lose no more than `negligible` µm²
    /// between them, if each is worth its own area times its fraction of that one.
    pub fn small_area(&self, membrane: usize, negligible: f64) -> f64 {
        let areas = || self.clusters.iter().filter(|own| own.membrane as usize == membrane).map(|own| own.area);
        let mut small = SMALLEST * self.sides[membrane] * self.sides[membrane];
        while areas().map(|area| area * (1.0 - area / small).max(0.0)).sum::<f64>() > negligible {
            small *= 0.9;
        }
        small
    }

    #[inline(always)]
    pub fn at(&self, space: &Space, Spot { triangle, point, is_back }: Spot) -> Tile {
        let (outline, planes) = (&self.outlines[triangle as usize], &space.triangles[triangle as usize]);
        let side = self.sides[outline.membrane as usize];
        let way = (dot(point, cross(planes.edges[0].normal, planes.plane.normal)) - outline.start) / side;
        let index = |fraction: f64, count: f64| lesser(greater((fraction * count).floor(), 0.0), count - 1.0);
        let slab = index(way / f64::from(outline.length), outline.slabs());
        let area = outline.slab_area(slab);
        if area < SMALLEST
            && let Some(&number) = self.cluster_of.get(&[triangle, slab as u32])
        {
            let cluster = &self.clusters[number as usize];
            let has_sides = space.opacities[triangle as usize] != Opacity::Transparent;
            let is_back = has_sides && is_back != (dot(cluster.normal, planes.plane.normal) < 0.0);
            return Tile { key: hash(u64::MAX - u64::from(is_back), number.into()), area: cluster.area };
        }
        let strips = greater((area + 0.5).floor(), 1.0);
        let strip = index(planes.edges[0].height(point) / (side * outline.height_at(way)), strips);
        let key = hash(u64::from(triangle) << 1 | u64::from(is_back), (slab as i64 as u64) << 32 | strip as i64 as u64);
        Tile { key, area: area / strips * side * side }
    }

    /// The factor by which a protein at a spot must bind faster because another surface hides part of its tile. It is
    /// an estimate, whose product with the visible fraction has the mean 1.
    pub fn shading(&self, space: &Space, spot: Spot, random: &mut Random) -> f64 {
        const POINTS: usize = 256;
        let planes = &space.triangles[spot.triangle as usize];
        let reach = 1.5 * self.sides[self.outlines[spot.triangle as usize].membrane as usize];
        let (normal, inwards) = (planes.plane.normal, planes.edges[0].normal);
        let from = along(spot.point, normal, if spot.is_back { -CLEARANCE } else { CLEARANCE });
        let moved = |[u, v]: [f64; 2]| along(along(from, inwards, reach * u), cross(inwards, normal), reach * v);
        let is_cut = |way: [f64; 2]| {
            let (stop, ray) = space.trace(from, difference(moved(way), from), false);
            matches!(stop, Stop::Triangle(_)) && planes.covers(ray.place, -5.0 * CLEARANCE)
        };
        let ways = [-1.0, 0.0, 1.0].into_iter().flat_map(|u| [[u, -1.0], [u, 1.0]]).chain([[-1.0, 0.0], [1.0, 0.0]]);
        if !ways.into_iter().any(is_cut) {
            return 1.0;
        }
        let own = self.at(space, spot).key;
        let points = (0..32 * POINTS).map(|_| moved([(); 2].map(|()| 2.0 * random.uniform() - 1.0)));
        let in_tile =
            points.filter(|&point| planes.covers(point, 0.0) && self.at(space, Spot { point, ..spot }).key == own);
        let [all, seen] = in_tile
            .take(POINTS)
            .fold([1.0; 2], |[all, seen], point| [all + 1.0, seen + f64::from(space.sees(from, point))]);
        all / seen
    }
}
