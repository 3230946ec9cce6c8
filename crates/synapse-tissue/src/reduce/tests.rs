//! Measures of meshes whose answers are known.

use super::cleft::Cleft;
use super::survey::{Survey, Vector};
use super::{measure, reduce, simple};
use crate::make::{Kind, Recipe};
use nalgebra::Rotation3;
use std::f64::consts::{PI, TAU};
use synapse_model::{Abundance, Location, Mesh, Monitor, Region, Result, Scenario, Wall};

/// They give the tortuosity to about 1.3 %.
const WALKERS: usize = 512;

fn sheet(name: &str, quads: impl IntoIterator<Item = [[f64; 3]; 4]>) -> Mesh {
    let vertices: Vec<_> = quads.into_iter().flatten().collect();
    let firsts = (0..vertices.len() as u32).step_by(4);
    let triangles: Vec<_> = firsts.flat_map(|a| [[a, a + 1, a + 2], [a, a + 2, a + 3]]).collect();
    let region = Region::new(name, (0..triangles.len() as u32).collect());
    Mesh::new(vertices, triangles, vec![region])
}

fn cuboid(name: &str, low: [f64; 3], high: [f64; 3]) -> Mesh {
    let corner =
        |axis: usize, ends: [usize; 3]| std::array::from_fn(|own| [low, high][ends[(own + 3 - axis) % 3]][own]);
    let face = |face: usize| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| corner(face / 2, [face % 2, u, v]));
    sheet(name, (0..6).map(face))
}

/// Cells every 0.5 µm, six in a row, with a gap at x = 0, in a box that stands `margin` off their lattice.
fn lattice(margin: f64, cell: impl Fn(Vector) -> Mesh) -> Mesh {
    let mut mesh =
        cuboid("edge", [-1.5, -1.25, -1.25].map(|end| end - margin), [1.5, 1.75, 1.75].map(|end| end + margin));
    for index in 0..216 {
        let node = Vector::from([index / 36, index / 6 % 6, index % 6].map(f64::from));
        mesh.append(cell(node * 0.5 - Vector::new(1.25, 1.0, 1.0)));
    }
    mesh
}

fn cube(centre: Vector, side: f64) -> Mesh {
    cuboid("cells", centre.add_scalar(-side / 2.0).into(), centre.add_scalar(side / 2.0).into())
}

fn in_tissue(mesh: Mesh, surfaces: &str, rest: &str) -> Scenario {
    let mut scenario: Scenario = format!("(tissue: (surfaces: [{surfaces}]), {rest})").parse().unwrap();
    scenario.tissue.as_mut().unwrap().set_mesh(mesh);
    scenario.validate().unwrap();
    scenario
}

const EDGE: &str = r#"(name: "edge", wall: Absorbing)"#;
const AT_ORIGIN: &str = "release: (at: (0, 0, 0))";

fn simplified(scenario: &Scenario) -> (Scenario, Vec<String>) {
    simplified_with(scenario, WALKERS)
}

fn simplified_with(scenario: &Scenario, walkers: usize) -> (Scenario, Vec<String>) {
    let shape = measure(scenario, scenario.tissue.as_ref().unwrap(), walkers, Monitor::none()).unwrap();
    let (simple, mut warnings) = simple::simplify(scenario, &shape).unwrap();
    simple.validate().unwrap();
    warnings.extend(shape.warnings());
    (simple, warnings)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} for {expected}");
}

/// Maxwell's, which is exact for narrow gaps and nearly so for all (Tao and Nicholson 2004).
fn tortuosity_of_cubes(volume_fraction: f64) -> f64 {
    ((3.0 - volume_fraction) / 2.0).sqrt()
}

#[test]
fn a_lattice_has_its_measures_however_it_is_turned_and_shifted() {
    let mut scenario = synapse_cases::case("tissue-hippocampus").scenario;
    let turn = Rotation3::from_euler_angles(0.4, -0.9, 2.1);
    let moved = |point: [f64; 3]| -> [f64; 3] { (turn * Vector::from(point) + Vector::new(700.0, -30.0, 5.0)).into() };
    let mut mesh = Mesh::clone(scenario.tissue.as_ref().unwrap().mesh().unwrap());
    mesh.vertices.iter_mut().for_each(|vertex| *vertex = moved(*vertex));
    scenario.tissue.as_mut().unwrap().set_mesh(mesh);
    scenario.release.at = moved([-0.006, 0.03, 0.04]).into();
    scenario.proteins[0].patch.as_mut().unwrap().centre = Some(moved([0.01, 0.0, 0.0]));

    let (simple, warnings) = simplified(&scenario);
    let (neuropil, [ampa, glt]) = (simple.neuropil.unwrap(), &simple.proteins[..]) else { panic!("{simple:?}") };
    let (alpha, [x, y, z]) = (1.0 - 0.96_f64.powi(3), simple.release_point());
    assert_eq!((simple.cleft.x, x, warnings), (0.02, 0.004, vec![]));
    assert_near(simple.cleft.radius.unwrap(), 0.48 / PI.sqrt(), 0.003);
    assert_near(y.hypot(z), 0.05, 0.01);
    assert_near(neuropil.volume_fraction, alpha, 0.04);
    assert_near(neuropil.tortuosity, tortuosity_of_cubes(alpha), 0.04);
    assert_eq!((ampa.on, ampa.abundance), (Location::Postsynapse, Some(Abundance::Count(80))));
    assert_eq!(ampa.patch.map(|patch| (patch.radius, patch.offset)), Some((0.12, [0.0; 2])));
    // All cubes but the two neurons are glia, and those two have 6 % of the weight.
    assert_near(simple.density_of(glt), 0.95 * 600.0 * 6.0 * 0.48 * 0.48 / (alpha * 0.125), 0.05);
}

#[test]
fn the_bath_around_a_block_of_cells_is_not_taken_for_extracellular_space() {
    let surfaces = format!(r#"{EDGE}, (name: "cells", wall: Uptake(4e-6))"#);
    let (simple, _) = simplified(&in_tissue(lattice(0.6, |centre| cube(centre, 0.4)), &surfaces, AT_ORIGIN));
    let (neuropil, alpha) = (simple.neuropil.unwrap(), 1.0 - 0.8_f64.powi(3));
    assert_eq!(simple.cleft.x, 0.1);
    assert_near(neuropil.volume_fraction, alpha, 0.02);
    assert_near(neuropil.tortuosity, tortuosity_of_cubes(alpha), 0.04);
    assert_near(neuropil.uptake, 4e-6 * 6.0 * 0.16 / (alpha * 0.125), 0.03);
    assert_near(simple.presynapse.uptake, 2.0 * 4e-6, 0.15);
}

#[test]
fn dead_ends_raise_the_square_of_the_tortuosity_as_they_raise_the_volume() {
    // A well of 0.12 × 0.12 × 0.3 µm in each cube, which is five overlapping blocks (Hrabe et al. 2004).
    let cell = |centre: Vector| {
        let mut mesh = Mesh::default();
        let (all, before, after) = ([-0.24, 0.24], [-0.24, -0.06], [0.06, 0.24]);
        for spans in [[before, all, all], [after, all, all], [all, before, all], [all, after, all], [all, all, before]]
        {
            let [low, high] = [0, 1].map(|end| std::array::from_fn(|axis| centre[axis] + spans[axis][end]));
            mesh.append(cuboid("cells", low, high));
        }
        mesh
    };
    let neuropil = simplified(&in_tissue(lattice(0.0, cell), EDGE, AT_ORIGIN)).0.neuropil.unwrap();
    let (through, dead) = (1.0 - 0.96_f64.powi(3), 0.12 * 0.12 * 0.3 / 0.125);
    assert_near(neuropil.volume_fraction, through + dead, 0.04);
    assert_near(neuropil.tortuosity, tortuosity_of_cubes(through) * (1.0 + dead / through).sqrt(), 0.05);
}

#[test]
fn a_synapse_alone_in_a_bath_has_free_diffusion_around_it() {
    let mut mesh = cuboid("edge", [-2.0; 3], [2.0; 3]);
    [-0.11, 0.11].into_iter().for_each(|x| mesh.append(cuboid("cells", [x - 0.1, -0.2, -0.2], [x + 0.1, 0.2, 0.2])));
    let (simple, warnings) = simplified(&in_tissue(mesh, EDGE, AT_ORIGIN));
    assert_eq!(warnings, [""; 0]);
    assert_near(simple.neuropil.unwrap().volume_fraction, 1.0, 0.005);
    assert_near(simple.neuropil.unwrap().tortuosity, 1.0, 0.03);
}

/// Caps of two spheres around (−0.5, 0, 0), 20 nm apart and 0.6 rad from their pole to their rim, which is `edge`.
fn cup() -> Mesh {
    let point = |radius: f64, ring: u32, ray: u32| {
        let (polar, around) = (0.6 * f64::from(ring) / 12.0, TAU * f64::from(ray) / 48.0);
        [radius * polar.cos() - 0.5, radius * polar.sin() * around.cos(), radius * polar.sin() * around.sin()]
    };
    let side = |ray: u32| {
        [(0.49, ray), (0.51, ray), (0.51, ray + 1), (0.49, ray + 1)].map(|(radius, ray)| point(radius, 12, ray))
    };
    let mut mesh = sheet("edge", (0..48).map(side));
    for (name, radius) in [("post", 0.49), ("pre", 0.51)] {
        let quad =
            |cell: u32| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| point(radius, cell / 48 + u, cell % 48 + v));
        mesh.append(sheet(name, (0..12 * 48).map(quad)));
    }
    mesh
}

#[test]
fn a_curved_cleft_with_an_open_edge_becomes_the_disc_of_its_area_and_responds_alike() {
    let rest = r#"proteins: [(name: "ampa", scheme: Ampa, on: Regions(["post"]), density: 1500)],
        release: (at: (0.005, 0, 0)), times: At([100, 300]), simulation: (realizations: 40)"#;
    let reduction = reduce(&in_tissue(cup(), EDGE, rest), Monitor::none()).unwrap();
    assert_near(reduction.height, 0.02, 0.005);
    assert_near(reduction.radius, 0.5 * (2.0 * (1.0 - 0.6_f64.cos())).sqrt(), 0.01);
    assert_eq!(
        (&reduction.neuropil, reduction.scenario.walls.rim, &reduction.warnings),
        (&None, Wall::Absorbing, &vec![])
    );
    assert_near(reduction.scenario.release.at.x, 0.005, 0.1);
    assert_eq!(Scenario::from_ron(&reduction.to_ron()), Ok(reduction.scenario));
    let agreement = reduction.agreement;
    assert!(agreement.column == "open" && agreement.difference.abs() < 0.02 + 3.0 * agreement.standard_error.unwrap());
}

#[test]
fn a_cleft_that_no_disc_can_stand_for_draws_the_warning() {
    // A strip ten times as long as it is wide loses its transmitter much sooner than a disc of its area.
    let plate = |name, x| sheet(name, [[[x, -0.05, -0.5], [x, 0.05, -0.5], [x, 0.05, 0.5], [x, -0.05, 0.5]]]);
    let mut mesh = cuboid("edge", [-0.02, -0.05, -0.5], [0.02, 0.05, 0.5]);
    [plate("pre", -0.01), plate("post", 0.01)].into_iter().for_each(|plate| mesh.append(plate));
    let scenario = in_tissue(mesh, EDGE, &format!("{AT_ORIGIN}, times: At([1, 10]), simulation: (realizations: 10)"));
    let reduction = reduce(&scenario, Monitor::none()).unwrap();
    assert!(reduction.agreement.difference > 0.4 && reduction.agreement.time == 10.0, "{reduction}");
    assert!(
        matches!(&reduction.warnings[..], [only] if only.contains("does not stand for this tissue")),
        "{reduction:?}"
    );
}

#[test]
fn receptors_beside_the_cleft_are_named_and_a_release_in_the_open_is_refused() {
    let mut mesh = cuboid("edge", [-1.0; 3], [1.0; 3]);
    mesh.append(cuboid("pre", [-0.41, -0.2, -0.2], [-0.01, 0.2, 0.2]));
    mesh.append(cuboid("post", [0.01, -0.2, -0.2], [0.41, 0.2, 0.2]));
    let rest = format!(r#"proteins: [(name: "a", scheme: Ampa, on: Regions(["post"]), count: 600)], {AT_ORIGIN}"#);
    let scenario = in_tissue(mesh, EDGE, &rest);
    let (simple, warnings) = simplified(&scenario);
    assert_eq!(simple.proteins[0].abundance, Some(Abundance::Count(100)));
    assert!(warnings[0].starts_with("83 % of a lie off the postsynaptic face"), "{warnings:?}");
    let error = reduce(&scenario.with("release.at.y", "0.6").unwrap(), Monitor::none()).unwrap_err();
    assert!(error.to_string().starts_with("release.at lies in no cleft"), "{error}");
}

#[test]
fn absorbing_cells_are_not_taken_for_the_edge() {
    let surfaces = format!(r#"{EDGE}, (name: "cells", wall: Absorbing)"#);
    let mut mesh = lattice(0.0, |centre| cube(centre, 0.48));
    // The cells at the synapse reflect, so that there is a cleft.
    let is_far = |triangle: &u32| mesh.distance(*triangle, [0.0; 3]) > 0.45;
    let cells = mesh.regions.iter().position(|region| region.name == "cells").unwrap();
    let (far, near) = mesh.regions[cells].triangles.iter().partition(|triangle| is_far(triangle));
    mesh.regions[cells].triangles = far;
    mesh.regions.push(Region::new("synapse", near));
    let scenario = in_tissue(mesh, &surfaces, AT_ORIGIN);
    let shape = measure(&scenario, scenario.tissue.as_ref().unwrap(), 16, Monitor::none()).unwrap();
    assert!(super::refuse_absorbing_cells(&shape).unwrap_err().to_string().contains("Uptake"));
}

fn generated(kind: Kind, seed: u64, settings: &[(&str, &str)]) -> Scenario {
    let recipe =
        settings.iter().try_fold(Recipe::new(kind).seed(seed), |recipe, (name, value)| recipe.with(name, value));
    recipe.unwrap().make().unwrap().scenario().unwrap()
}

fn cleft_of(scenario: &Scenario) -> Result<Cleft> {
    let release = scenario.release_point();
    Cleft::around(&Survey::new(scenario.tissue.as_ref().unwrap(), &[release])?, release.into())
}

#[test]
fn a_cleft_ends_with_its_two_cells_whatever_the_gaps_around_it() {
    for (kind, cleft, gap) in [
        (Kind::Cells, 0.025, "20nm"),
        (Kind::Cells, 0.04, "10nm"),
        (Kind::Cells, 0.015, "20nm"),
        (Kind::Cubes, 0.06, "8nm"),
    ] {
        let scenario = generated(kind, 1, &[("size", "1.2"), ("cleft", &cleft.to_string()), ("gap", gap)]);
        let mesh = scenario.tissue.as_ref().unwrap().mesh().unwrap();
        let is_flat = |own: &u32| mesh.corners(*own).iter().all(|corner| (corner[0].abs() - cleft / 2.0).abs() < 1e-9);
        let faces = mesh.select("", &["pre".into(), "post".into()]).unwrap().into_iter().filter(is_flat);
        let radius = (faces.map(|own| mesh.area(own)).sum::<f64>() / 2.0 / PI).sqrt();
        // One region holds all the cells, as it may in a reconstruction.
        let mut mesh = Mesh::clone(mesh);
        mesh.regions.retain(|region| region.name == "edge");
        let found = cleft_of(&in_tissue(mesh, EDGE, AT_ORIGIN)).unwrap();
        assert_near(found.height, cleft, 0.015);
        assert_near(found.radius(), radius, 0.03);
        assert!(found.rim.open > 0.9 && found.warnings().is_empty(), "{kind:?}, {cleft}: {:?}", found.rim);
    }
}

/// Between a flat cell and a membrane that has these gaps at nodes 10 nm apart, out to the edge at 0.3 µm.
fn cleft_with(gap: impl Fn([i32; 2]) -> f64) -> Cleft {
    let vertex = |[y, z]: [i32; 2]| [gap([y, z]) - 0.005, 0.01 * f64::from(y), 0.01 * f64::from(z)];
    let quad = |at: i32| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[u, v]| vertex([at / 62 - 31 + u, at % 62 - 31 + v]));
    let mut mesh = cuboid("edge", [-0.1, -0.3, -0.3], [0.1, 0.3, 0.3]);
    mesh.append(cuboid("pre", [-0.2, -0.4, -0.4], [-0.005, 0.4, 0.4]));
    mesh.append(sheet("post", (0..62 * 62).map(quad)));
    cleft_of(&in_tissue(mesh, EDGE, AT_ORIGIN)).unwrap()
}

#[test]
fn a_release_in_a_dimple_has_the_cleft_around_it() {
    let cleft = cleft_with(|[y, z]| if y.abs().max(z.abs()) < 5 { 0.035 } else { 0.02 });
    assert_near(cleft.area, 0.36, 0.02);
    assert_near(cleft.height, 0.02 + 0.015 * 0.09 * 0.09 / 0.36, 0.02);
    assert!(cleft.warnings()[0].starts_with("the cleft is 35 nm high at the release"), "{:?}", cleft.warnings());
}

#[test]
fn a_cleft_holds_its_narrow_spots_but_not_a_narrower_apposition_around_it() {
    // The gap is 30 nm over a square of 0.3 µm, and 12 nm around that and in a square of 0.06 µm within it.
    let is_narrow = |[y, z]: [i32; 2]| y.abs().max(z.abs()) > 15 || (y - 8).abs().max(z.abs()) < 4;
    let cleft = cleft_with(|node| if is_narrow(node) { 0.012 } else { 0.03 });
    // The gap passes 20 nm about halfway down each slope of 10 nm.
    assert_near(cleft.area, 0.311 * 0.311, 0.025);
    assert_near(cleft.height, 0.03 - 0.018 * (0.07_f64 / 0.311).powi(2), 0.025);
    assert!(cleft.warnings()[0].starts_with("along 100 % of the cleft's outline"));
}

#[test]
fn a_release_over_a_fold_is_told_from_one_outside_the_cleft() {
    for (depth, y) in [("0.8", "0"), ("0.8", "15nm"), ("0.1", "0")] {
        let scenario = generated(Kind::Folds, 1, &[("size", "1"), ("depth", depth)]).with("release.at.y", y).unwrap();
        let message = cleft_of(&scenario).err().unwrap().to_string();
        assert!(message.contains("over the mouth of a fold"), "{message}");
    }
}

#[test]
fn uptake_and_transporters_that_a_neuropil_cannot_stand_for_are_named() {
    let mut mesh = lattice(0.0, |centre| cube(centre, 0.48));
    mesh.append(cuboid("collar", [-0.008, 0.25, -0.07], [0.008, 0.258, 0.07]));
    let surfaces = ["edge", "collar", "cells"].map(|name| format!(r#"(name: "{name}", wall: Uptake(1e-5))"#)).join(",");
    let glt = |name: &str, patch: &str| {
        format!(r#"(name: "{name}", scheme: Glt1, on: Regions(["cells"]), density: 100, {patch})"#)
    };
    let proteins = [
        glt("even", ""),
        glt("near", "patch: (centre: (0, 0, 0), radius: 0.6)"),
        glt("ring", "patch: (centre: (0, 0, 0), inner_radius: 0.9, radius: 1.1)"),
    ];
    let scenario = in_tissue(mesh, &surfaces, &format!("proteins: [{}], {AT_ORIGIN}", proteins.join(",")));
    let warnings = simplified_with(&scenario, 64).1;
    let found: Vec<_> = warnings.iter().filter(|warning| warning.starts_with("outside the cleft")).collect();
    let expected =
        ["edge lies at the edge", "collar lies mostly right beside", "near lies mostly near", "ring lies in a patch"];
    assert!(found.len() == 4 && found.iter().zip(expected).all(|(own, part)| own.contains(part)), "{warnings:#?}");
}

fn square(name: &str, [x, y, z]: [f64; 3], half: f64) -> Mesh {
    sheet(name, [[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[u, v]| [x, y + half * u, z + half * v])])
}

#[test]
fn a_free_sheet_takes_up_and_carries_proteins_on_both_sides() {
    let mut mesh = lattice(0.0, |centre| square("sheets", centre.into(), 0.1));
    [-0.01, 0.01].into_iter().for_each(|x| mesh.append(square("plates", [x, 0.0, 0.0], 0.1)));
    let surfaces = format!(r#"{EDGE}, (name: "sheets", wall: Uptake(1e-4))"#);
    let rest = r#"proteins: [(name: "glt", scheme: Glt1, on: Regions(["sheets"]), density: 1000),
        (name: "ampa", scheme: Ampa, on: Regions(["plates"]), count: 400)], release: (at: (0, 0, 0))"#;
    let simple = simplified_with(&in_tissue(mesh, &surfaces, rest), 64).0;
    let area_per_volume = 2.0 * 0.04 / 0.125;
    assert_near(simple.neuropil.unwrap().uptake, 1e-4 * area_per_volume, 0.05);
    assert_near(simple.density_of(&simple.proteins[0]), 1000.0 * area_per_volume, 0.05);
    // One of the four sides is the postsynaptic face.
    assert_near(simple.proteins[1].stated_count().unwrap(), 100.0, 0.02);
}

#[test]
fn a_transparent_sheet_counts_once_however_often_the_mesh_has_it() {
    let mut mesh = cuboid("edge", [-0.03, -0.3, -0.3], [0.03, 0.3, 0.3]);
    for (name, x) in [("pre", -0.025), ("post", 0.025), ("lamina", 0.0), ("lamina", 0.0)] {
        mesh.append(square(name, [x, 0.0, 0.0], 0.31));
    }
    let surfaces = format!(r#"{EDGE}, (name: "lamina", wall: Transparent)"#);
    let rest = r#"proteins: [(name: "ache", scheme: Esterase, on: Regions(["lamina"]), density: 1800)],
        release: (at: (-0.01, 0, 0))"#;
    let simple = simplified(&in_tissue(mesh, &surfaces, rest)).0;
    assert_near(simple.proteins[0].stated_count().unwrap(), 1800.0 * 0.36, 0.01);
}
