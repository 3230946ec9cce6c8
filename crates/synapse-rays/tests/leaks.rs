//! No molecule passes a closed surface. `SYNAPSE_STEPS=1e9` makes so many steps.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;
use std::f64::consts::{PI, TAU};
use synapse_rays::model::vector::{Point, cross, difference, dot, length};
use synapse_rays::model::{Mesh, Region, Scenario, Site};
use synapse_rays::{Loss, Observer, Simulation};

type Solid = Vec<[Point; 3]>;

/// So many ascending numbers from 0 to 1, of which some pairs almost coincide.
fn uneven(count: usize, random: &mut Pcg64Mcg) -> Vec<f64> {
    let mut gap = |_| if random.random_bool(0.3) { 10f64.powf(random.random_range(-9.0..-1.0)) } else { 1.0 };
    let gaps: Vec<_> = (0..count).map(&mut gap).collect();
    (0..=count).map(|index| gaps[..index].iter().sum::<f64>() / gaps.iter().sum::<f64>()).collect()
}

/// A closed surface around the origin, full of slivers, spikes and narrow folds.
fn star(random: &mut Pcg64Mcg) -> Solid {
    let (rows, columns) = (uneven(14, random), uneven(24, random));
    let mut corner = |row: f64, column: f64| {
        let (radius, (sine, cosine)) = (random.random_range(0.12..0.2), (PI * row).sin_cos());
        [sine * (TAU * column).cos(), sine * (TAU * column).sin(), cosine].map(|own| own * radius)
    };
    let mut ring = |(index, &row): (usize, &f64)| match index {
        0 | 14 => vec![[0.0, 0.0, 0.15 * (1.0 - 2.0 * row)]; 24],
        _ => columns[..24].iter().map(|&column| corner(row, column)).collect(),
    };
    let rings: Vec<Vec<Point>> = rows.iter().enumerate().map(&mut ring).collect();
    let quad = |pair: &[Vec<Point>], at: usize| {
        let [a, b, c, d] = [pair[0][at], pair[1][at], pair[1][(at + 1) % 24], pair[0][(at + 1) % 24]];
        [[a, b, c], [a, c, d]]
    };
    rings.windows(2).flat_map(|pair| (0..24).flat_map(move |at| quad(pair, at))).collect()
}

fn tetrahedron([a, b, c, d]: [Point; 4]) -> Solid {
    vec![[a, c, b], [a, b, d], [b, c, d], [c, a, d]]
}

/// Blades with knife edges, in pairs whose bases overlap in one plane. None contains the origin.
fn blades(random: &mut Pcg64Mcg) -> Vec<Solid> {
    let mut pair = |index: usize| {
        let height = random.random_range(0.02..0.1) * if index.is_multiple_of(2) { 1.0 } else { -1.0 };
        [(); 2].map(|()| {
            let thickness = 10f64.powf(random.random_range(-7.0..-2.0)) * if random.random() { 1.0 } else { -1.0 };
            let mut corners = [height, height, height, height + thickness]
                .map(|level| [random.random_range(-0.2..0.2), random.random_range(-0.2..0.2), level]);
            corners.iter_mut().for_each(|corner| corner.rotate_left(index % 3));
            tetrahedron(corners)
        })
    };
    (0..4).flat_map(&mut pair).collect()
}

/// A flat box whose large faces are divided unevenly, so that gaps of many shapes lie between them.
fn slab(random: &mut Pcg64Mcg) -> Solid {
    let mut triangles = Vec::new();
    for axis in 0..3 {
        for side in [-1.0, 1.0] {
            let (rows, columns) = (uneven(3, random), uneven(3, random));
            let corner = |row: usize, column: usize| {
                let mut point = [side, side * (2.0 * rows[row] - 1.0), 2.0 * columns[column] - 1.0];
                point.rotate_right(axis);
                [0.012 * point[0], 0.3 * point[1], 0.3 * point[2]]
            };
            for (row, column) in (0..9).map(|index| (index / 3, index % 3)) {
                let [a, b, c, d] = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(up, on)| corner(row + up, column + on));
                triangles.extend([[a, b, c], [a, c, d]]);
            }
        }
    }
    triangles
}

/// Small bodies that float in the slab or pierce it. None contains the origin.
fn specks(random: &mut Pcg64Mcg) -> Vec<Solid> {
    let speck = |_| {
        let centre = [0.0, random.random_range(0.05..0.25), random.random_range(-0.25..0.25)];
        tetrahedron([(); 4].map(|()| centre.map(|own| own + random.random_range(-0.03..0.03))))
    };
    (0..4).map(speck).collect()
}

/// By the solid angle that it covers (van Oosterom and Strackee 1983).
fn encloses(solid: &Solid, point: Point) -> bool {
    let half_angle = |corners: &[Point; 3]| {
        let [a, b, c] = corners.map(|corner| difference(corner, point));
        let [p, q, r] = [a, b, c].map(length);
        dot(a, cross(b, c)).atan2(p * q * r + dot(a, b) * r + dot(a, c) * q + dot(b, c) * p)
    };
    solid.iter().map(half_angle).sum::<f64>().abs() > PI
}

struct Places(Vec<Point>);

impl Observer for Places {
    fn lose(&mut self, time: f64, loss: Loss) {
        panic!("{loss:?} at {time} µs");
    }

    fn wants_places(&self) -> bool {
        true
    }

    fn see(&mut self, _: usize, place: Point) {
        self.0.push(place);
    }
}

/// The steps that were made in the mesh of one seed.
fn stays_inside(seed: u64, molecules: usize) -> u64 {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let (outer, inner) =
        if seed % 7 < 5 { (star(&mut random), blades(&mut random)) } else { (slab(&mut random), specks(&mut random)) };
    let (mut solids, angle) = ([vec![outer], inner].concat(), (seed % 3) as f64 * 0.7);
    // Every other mesh lies far from the origin, and every fourth has the digits of an STL file.
    let shift = if seed.is_multiple_of(2) { 0.0 } else { 3000.0 };
    for corner in solids.iter_mut().flatten().flatten() {
        let [x, y, z] = *corner;
        let turned = [x * angle.cos() - z * angle.sin(), y, x * angle.sin() + z * angle.cos()];
        *corner = turned.map(|own| if seed.is_multiple_of(4) { f64::from(own as f32) } else { own + shift });
    }
    let corners = solids.concat().concat();
    let triangles: Vec<_> =
        (0..corners.len() as u32 / 3).map(|index| [0, 1, 2].map(|corner| 3 * index + corner)).collect();
    let regions = vec![Region::new("all", (0..triangles.len() as u32).collect())];

    let text = r#"(tissue: (files: [(path: "-", unit: "um")]), release: (at: (0, 0, 0)), times: At([1000]))"#;
    let mut scenario = Scenario::from_ron(text).unwrap();
    scenario.tissue.as_mut().unwrap().set_mesh(Mesh::new(corners, triangles, regions));
    scenario.release.at = Site::from([shift; 3]);
    scenario.state_time_step([0.3, 1.0, 5.0][(seed % 5 % 3) as usize]);
    let (simulation, mut places) = (Simulation::new(&scenario).unwrap(), Places(Vec::new()));
    let mut realization = simulation.start(seed, &mut places).unwrap();
    (0..molecules).for_each(|_| realization.release(0.0, [shift; 3]).unwrap());
    realization.advance(1000.0).unwrap();
    let steps = realization.steps();
    assert_eq!(places.0.len(), molecules);
    for place in places.0 {
        assert!(
            encloses(&solids[0], place) && !solids[1..].iter().any(|blade| encloses(blade, place)),
            "seed {seed}: {place:?}"
        );
    }
    steps
}

#[test]
fn no_molecule_passes_slivers_wedges_or_coplanar_faces() {
    let wanted: f64 = std::env::var("SYNAPSE_STEPS").map_or(4e6, |steps| steps.parse().unwrap());
    let (molecules, mut steps, mut seed) = ((wanted / 5e5).clamp(100.0, 2000.0) as usize, 0, 0);
    while (steps as f64) < wanted || seed < 14 {
        steps += (seed..seed + 4).into_par_iter().map(|seed| stays_inside(seed, molecules)).sum::<u64>();
        seed += 4;
    }
    println!("{steps} steps in {seed} meshes");
}

#[test]
fn no_molecule_creeps_onto_a_face_in_a_crack() {
    // In this mesh two blades, a picometre apart, run into a third.
    stays_inside(73, 2000);
}
