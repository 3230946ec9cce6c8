//! Generated tissue, measured from its triangles alone.

use rand::{RngExt, SeedableRng};
use std::collections::HashMap;
use synapse_tissue::make::{Files, Generated, Kind, Recipe};
use synapse_tissue::model::{Mesh, Result};

pub fn attempt(kind: Kind, seed: u64, settings: &str) -> Result<Generated> {
    let mut settings = settings.split_whitespace().map(|setting| setting.split_once('=').unwrap());
    settings.try_fold(Recipe::new(kind).seed(seed), |recipe, (name, value)| recipe.with(name, value))?.make()
}

#[track_caller]
pub fn make(kind: Kind, seed: u64, settings: &str) -> Generated {
    attempt(kind, seed, settings).unwrap()
}

fn triangles(mesh: &Mesh, names: &[&str]) -> Vec<u32> {
    let regions = mesh.regions.iter().filter(|region| names.contains(&region.name.as_str()));
    regions.flat_map(|region| region.triangles.clone()).collect()
}

fn area(mesh: &Mesh, name: &str) -> f64 {
    triangles(mesh, &[name]).into_iter().map(|triangle| mesh.area(triangle)).sum()
}

const CELLS: [&str; 4] = ["pre", "post", "glia", "neurons"];

/// Where the line along x through (y, z) enters a cell (1) or leaves one (−1), in order.
fn crossings(mesh: &Mesh, triangles: &[u32], [y, z]: [f64; 2]) -> Vec<(f64, i32)> {
    let crossing = |&triangle: &u32| {
        let corners = mesh.corners(triangle);
        let weights = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (corners[i], corners[j]));
        let weights = weights.map(|(a, b)| (a[1] - y) * (b[2] - z) - (a[2] - z) * (b[1] - y));
        let sum: f64 = weights.iter().sum();
        let x = (0..3).map(|at| weights[at] * corners[at][0]).sum::<f64>() / sum;
        weights.iter().all(|weight| weight * sum > 0.0).then_some((x, if sum < 0.0 { 1 } else { -1 }))
    };
    let mut crossings: Vec<_> = triangles.iter().filter_map(crossing).collect();
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    crossings
}

/// The fraction of many lines through the tissue that lies in no cell.
fn volume_fraction(mesh: &Mesh) -> f64 {
    const LINES: u32 = 200;
    let half = mesh.corners(triangles(mesh, &["edge"])[0])[0].map(f64::abs);
    let (mut random, mut free, cells) = (rand_pcg::Pcg64::seed_from_u64(0), 0.0, triangles(mesh, &CELLS));
    let place =
        |bin: u32, offset: f64, axis: usize| ((f64::from(bin) + offset) / f64::from(LINES) * 2.0 - 1.0) * half[axis];
    let meets = |triangle: u32, axis: usize, [low, high]: [f64; 2]| {
        let corners = mesh.corners(triangle);
        corners.iter().any(|corner| corner[axis] >= low) && corners.iter().any(|corner| corner[axis] <= high)
    };
    for row in 0..LINES {
        let band = [0.0, 1.0].map(|end| place(row, end, 1));
        let near: Vec<_> = cells.iter().copied().filter(|&triangle| meets(triangle, 1, band)).collect();
        for column in 0..LINES {
            let (mut depth, mut from) = (0, -half[0]);
            let line = [place(row, random.random(), 1), place(column, random.random(), 2)];
            for (x, step) in crossings(mesh, &near, line).into_iter().chain([(half[0], 0)]) {
                let to = x.clamp(-half[0], half[0]);
                free += if depth == 0 { to - from } else { 0.0 };
                (depth, from) = (depth + step, to);
            }
        }
    }
    free / f64::from(LINES * LINES) / (2.0 * half[0])
}

#[test]
fn tissue_has_its_stated_volume_fraction() {
    for (kind, seed, fraction) in [
        (Kind::Cells, 1, 0.05),
        (Kind::Cells, 2, 0.2),
        (Kind::Cells, 3, 0.5),
        (Kind::Cubes, 1, 0.3),
        (Kind::Spheres, 1, 0.2),
        (Kind::Spheres, 2, 0.6),
    ] {
        let measured = volume_fraction(&make(kind, seed, &format!("size=1.5 volume-fraction={fraction}")).mesh);
        assert!((measured / fraction - 1.0).abs() < 0.01, "{kind:?}: {measured} for {fraction}");
    }
}

#[test]
fn cells_keep_the_stated_gap_from_each_other() {
    let mesh = make(Kind::Cells, 4, "size=1.5 gap=30nm cleft=30nm glia=0.5").mesh;
    let (glia, others) = (triangles(&mesh, &["glia"]), triangles(&mesh, &["neurons", "pre", "post"]));
    let corners = glia.iter().step_by(7).map(|&triangle| mesh.corners(triangle)[0]);
    let distances = corners.flat_map(|corner| others.iter().map(move |&other| (other, corner)));
    let least = distances.map(|(other, corner)| mesh.distance(other, corner)).fold(f64::INFINITY, f64::min);
    assert!((least - 0.03).abs() < 1e-5, "{least}");
}

#[test]
fn the_cleft_is_flat_and_has_its_stated_height_and_radius() {
    for (kind, radius, settings) in [
        (Kind::Cubes, 0.2, "gap=60nm"),
        (Kind::Cells, 0.3, "cleft-radius=0.3 volume-fraction=0.4 cell-size=0.3"),
        (Kind::Cells, 0.16, ""),
        (Kind::Spheres, 0.198, "cleft-radius=0.2"),
    ] {
        for seed in 0..3 {
            let mesh = make(kind, seed, &format!("size=1.2 cleft=24nm {settings}")).mesh;
            for angle in (0..24).map(|step| 0.1 + 0.26 * f64::from(step)) {
                let line = [radius * angle.cos(), radius * angle.sin()];
                let mut near = crossings(&mesh, &triangles(&mesh, &CELLS), line);
                near.retain(|(x, _)| x.abs() < 0.0121);
                assert!(
                    matches!(near[..], [(pre, -1), (post, 1)] if (post - pre - 0.024).abs() < 1e-9),
                    "{kind:?}: {near:?}"
                );
            }
        }
    }
}

#[test]
fn every_cell_is_closed() {
    for (kind, seed) in
        [Kind::Cubes, Kind::Cells, Kind::Spheres].into_iter().flat_map(|kind| (0..5).map(move |seed| (kind, seed)))
    {
        let mut balance = HashMap::<_, i32>::new();
        for [a, b, c] in &make(kind, seed, "size=1").mesh.triangles {
            for (from, to) in [(a, b), (b, c), (c, a)] {
                *balance.entry((*from.min(to), *from.max(to))).or_default() += if from < to { 1 } else { -1 };
            }
        }
        assert!(balance.values().all(|&balance| balance == 0), "{kind:?} with the seed {seed}");
    }
}

#[test]
fn glia_have_their_fraction_and_keep_their_distance() {
    let cubes = make(Kind::Cubes, 1, "glia=0.25").mesh;
    // Of 6 × 7 × 7 cubes, two are the synapse.
    assert_eq!([triangles(&cubes, &["glia"]).len(), triangles(&cubes, &["neurons"]).len()], [12 * 73, 12 * 219]);
    for (kind, least) in [(Kind::Cubes, 0.3), (Kind::Cells, 0.0), (Kind::Cells, 0.25), (Kind::Spheres, 0.2)] {
        let mesh = make(kind, 5, &format!("size=2 glia=0.05 glia-distance={least}")).mesh;
        let face = triangles(&mesh, &["post"]).into_iter().map(|triangle| mesh.corners(triangle));
        let corners = face.filter(|corners| corners.iter().all(|corner| corner[0] == 0.01)).flatten();
        let glia = triangles(&mesh, &["glia"]);
        let distances = corners.flat_map(|corner| glia.iter().map(move |&triangle| (triangle, corner)));
        let nearest = distances.map(|(triangle, corner)| mesh.distance(triangle, corner)).fold(f64::INFINITY, f64::min);
        assert!((least..least + 0.25).contains(&nearest), "{kind:?}: {nearest} for {least}");
    }
}

#[test]
fn folds_have_their_depth_spacing_and_width() {
    let mesh = make(Kind::Folds, 1, "size=2 spacing=0.4 depth=0.6 width=40nm jitter=0").mesh;
    // Five folds, in sheets that pass the edge by 10 nm.
    let expected = [
        ("nerve", 2.02),
        ("crest", 2.02 - 5.0 * 0.04),
        ("fold_top", 10.0 * 0.25),
        ("fold_bottom", 10.0 * 0.35 + 5.0 * 0.04),
    ];
    for (name, section) in expected {
        assert!((area(&mesh, name) - 2.02 * section).abs() < 1e-9, "{name}");
    }
    let muscle = triangles(&mesh, &["nerve", "crest", "fold_bottom"]);
    for (y, depth) in [(0.01, 0.6), (0.2, 0.0), (-0.81, 0.6), (0.83, 0.0)] {
        let crossings = crossings(&mesh, &muscle, [y, 0.3]);
        assert!((crossings[1].0 - crossings[0].0 - 0.05 - depth).abs() < 1e-9, "{y}: {crossings:?}");
    }
}

#[test]
fn nothing_absorbs_behind_the_membranes_of_an_endplate() {
    let mesh = make(Kind::Folds, 1, "size=2").mesh;
    let distances = triangles(&mesh, &["edge"]).into_iter().map(|triangle| mesh.distance(triangle, [0.0; 3]));
    assert!((distances.fold(f64::INFINITY, f64::min) - 1.0).abs() < 1e-9);
}

#[test]
fn a_seed_decides_the_files_which_read_back_exactly() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a \"quoted\" µ.obj");
    for kind in Kind::ALL {
        let bytes = |seed| {
            let generated = make(kind, seed, "size=1.2");
            let mut scenario =
                synapse_files::load_scenario(Files::new(&path).unwrap().write(&generated).unwrap()).unwrap();
            assert_eq!(synapse_files::mesh::read_mesh(&path, 1.0).unwrap().mesh, *generated.mesh);
            let mut in_memory = generated.scenario().unwrap();
            assert!(scenario.tissue.take().is_some() && in_memory.tissue.take().is_some() && scenario == in_memory);
            (generated.mesh, std::fs::read(&path).unwrap())
        };
        let first = bytes(1);
        assert!(first == bytes(1) && first.0 != bytes(2).0, "{kind:?}");
    }
}

#[test]
fn a_users_own_files_are_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let mesh = folder.path().join("a.obj");
    let scenario = Files::new(&mesh).unwrap().write(&make(Kind::Folds, 1, "")).unwrap();
    std::fs::write(&scenario, std::fs::read_to_string(&scenario).unwrap().replace("10000", "9000")).unwrap();
    assert!(Files::new(&mesh).unwrap_err().to_string().contains("holds your own scenario or changes"));
    std::fs::remove_file(scenario).unwrap();
    std::fs::write(&mesh, "# Blender 4.2, a week of tracing\n").unwrap();
    assert!(Files::new(&mesh).unwrap_err().to_string().contains("did not write it"));
}

#[test]
fn settings_that_cannot_be_met_are_refused() {
    for (kind, settings, expected) in [
        (Kind::Cells, "gap=20", "gap is 20um, which is out of range; choose from 1nm to 1um, and give its unit"),
        (Kind::Cells, "gap=20nm volume_fraction=0.2", "state only one of the two"),
        (Kind::Cells, "size=100", "triangles, and the limit is 20000000"),
        (Kind::Cubes, "gap=0.2", "over 30 % of the size of a cell"),
        (Kind::Cubes, "size=0.5", "make it at least 1um"),
        (Kind::Cubes, "depth=1", "depth is no setting of `cubes`"),
        (Kind::Cubes, "glia=0 glia-distance=50nm", "but there are no glia"),
        (Kind::Cubes, "glia-distance=9", "no cell is that far away"),
        (Kind::Spheres, "cleft=5ms", "not a length"),
        (Kind::Folds, "spacing=60nm", "no muscle between the folds"),
        (Kind::Folds, "depth=0 spacing=1", "a depth of 0 makes no folds"),
    ] {
        let message = attempt(kind, 1, settings).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
