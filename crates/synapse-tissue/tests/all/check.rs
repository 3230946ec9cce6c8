//! Checks of meshes whose facts are known.

use crate::make::make;
use rand::{RngExt, SeedableRng};
use std::f64::consts::PI;
use synapse_rays::{Space, Step};
use synapse_tissue::check::{Check, MeshSource, Report};
use synapse_tissue::make::Kind;
use synapse_tissue::model::Monitor;

/// The sides of a box, of which the last is its top.
const SIDES: [[i32; 4]; 6] = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

/// The first so many `sides` of a box, as OBJ.
fn cuboid(name: &str, ends: [[f64; 3]; 2], sides: usize) -> String {
    let vertex = |at: usize| format!("v {} {} {}\n", ends[at & 1][0], ends[at >> 1 & 1][1], ends[at >> 2][2]);
    let face = |corners: &[i32; 4]| format!("f{}\n", corners.map(|corner| format!(" {}", corner - 8)).concat());
    format!(
        "o {name}\n{}{}",
        (0..8).map(vertex).collect::<String>(),
        SIDES[..sides].iter().map(face).collect::<String>()
    )
}

/// Two cells with a cleft of 30 nm in a closed room, in which one unit is `1 / scale` µm.
fn room(scale: f64, sides_of_post: usize) -> String {
    let scaled = |ends: [[f64; 3]; 2]| ends.map(|corner| corner.map(|at| at * scale));
    cuboid("room", scaled([[-0.5; 3], [0.5; 3]]), 6)
        + &cuboid("pre", scaled([[-0.41, -0.4, -0.4], [-0.01, 0.4, 0.4]]), 6)
        + &cuboid("post", scaled([[0.02, -0.4, -0.4], [0.42, 0.4, 0.4]]), sides_of_post)
}

fn check(obj: &str, unit: Option<&str>, at: Option<&str>) -> Report {
    let folder = tempfile::tempdir().unwrap();
    let path = &folder.path().join("a.obj");
    std::fs::write(path, obj).unwrap();
    MeshSource { path, unit, at }.check(Monitor::none()).unwrap().report
}

#[track_caller]
fn assert_warns(report: &Report, expected: &[&str]) {
    let fits = report.warnings.iter().zip(expected).all(|(warning, expected)| warning.contains(expected));
    assert!(fits && report.warnings.len() == expected.len(), "{:#?}", report.warnings);
}

#[test]
fn a_closed_room_has_its_areas_gap_and_volume() {
    let report = check(&room(1.0, 6), Some("um"), Some("0,0,0"));
    assert_warns(&report, &[]);
    for (region, area) in report.regions.iter().zip([6.0, 2.56, 2.56]) {
        assert!((region.area - area).abs() < 1e-12);
        assert_eq!((region.reached, region.reached_on_both_sides), (Some(1.0), Some(0.0)));
    }
    let (release, reach) = (&report.releases[0], report.reach.as_ref().unwrap());
    let gap = release.gap.as_ref().unwrap();
    assert!((gap.width - 0.03).abs() < 2e-5 && (release.clearance.unwrap() - 0.01).abs() < 1e-12);
    assert_eq!(gap.between, ["pre", "post"]);
    let volume = 1.0 - 2.0 * 0.4 * 0.8 * 0.8;
    assert!(
        (reach.volume - volume).abs() < 2.0 * reach.volume_error && reach.volume_error < 0.01 * volume,
        "{reach:?}"
    );
    assert!(!reach.can_escape && report.open_rims == 0 && report.faults == Default::default());
}

#[test]
fn a_hole_into_a_cell_is_found_with_its_place() {
    let report = check(&room(1.0, 5), Some("um"), Some("0,0,0"));
    assert_warns(&report, &["reach both sides of \"post\""]);
    let hole = &report.holes[0];
    assert!(report.open_rims == 1 && (hole.length - 2.4).abs() < 1e-12 && hole.at[2] == 0.4, "{hole:?}");
    assert_eq!(report.regions[2].reached_on_both_sides, Some(1.0));
    // Inside the other cell, molecules never come near it.
    let report = check(&room(1.0, 5), Some("um"), Some("-0.2,0,0"));
    assert_warns(&report, &["is 400 nm wide, so it may lie inside a cell"]);
    assert!((report.reach.unwrap().volume / 0.256 - 1.0).abs() < 0.02);
}

#[test]
fn molecules_escape_from_an_open_box() {
    let report = check(&cuboid("cleft", [[0.0; 3], [0.02, 0.3, 0.3]], 5), None, Some("10nm,0.1,0.1"));
    assert_warns(&report, &["molecules can escape", "can pass the open rim"]);
    assert!(report.reach.unwrap().escapes_at.iter().all(|place| place[2] > 0.3));
}

#[test]
fn without_a_release_the_check_starts_in_a_gap() {
    for (sides, can_escape) in [(6, false), (5, true)] {
        let report = check(&cuboid("cleft", [[5.0; 3], [5.02, 5.5, 5.5]], sides), None, None);
        assert!(report.releases[0].is_chosen && (report.releases[0].at[0] - 5.01).abs() < 1e-9, "{report}");
        assert_eq!(report.reach.unwrap().can_escape, can_escape);
    }
}

#[test]
fn a_chosen_release_lies_within_the_mesh_and_on_no_surface() {
    // A prism over an L, whose middle lies on its inner edge or outside it.
    for arm in [0.1, 0.07] {
        let outline = [[0.0, 0.0], [0.2, 0.0], [0.2, arm], [arm, arm], [arm, 0.2], [0.0, 0.2]];
        let vertices = [0.0, 0.1].map(|z| outline.map(|[x, y]| format!("v {x} {y} {z}\n")).concat()).concat();
        let sides: String = (1..=6).map(|at| format!("f {at} {} {} {}\n", at % 6 + 1, at % 6 + 7, at + 6)).collect();
        let report = check(&format!("{vertices}{sides}f 6 5 4 3 2 1\nf 7 8 9 10 11 12\n"), Some("um"), None);
        assert_warns(&report, &[]);
        assert!((report.reach.unwrap().volume / (0.1 * arm * (0.4 - arm)) - 1.0).abs() < 0.02);
    }
}

#[test]
fn a_small_pocket_in_a_large_mesh_has_its_volume() {
    let obj =
        cuboid("room", [[-10.0; 3], [10.0; 3]], 6) + &cuboid("pocket", [[-0.01, -0.1, -0.1], [0.01, 0.1, 0.1]], 6);
    let reach = check(&obj, Some("um"), Some("0,0,0")).reach.unwrap();
    assert!((reach.volume - 8e-4).abs() < 3.0 * reach.volume_error && reach.volume_error < 4e-5, "{reach:?}");
}

#[test]
fn the_likely_unit_is_found_and_another_gives_a_warning() {
    for (unit, scale) in [("nm", 1e3), ("um", 1.0), ("mm", 1e-3), ("m", 1e-6)] {
        let report = check(&room(scale, 6), None, None);
        assert_warns(&report, &[]);
        assert!(report.files[0].unit == unit && (report.regions[0].area - 6.0).abs() < 1e-9, "{report}");
    }
    assert_warns(&check(&room(1e3, 6), Some("um"), None), &["is 1000 µm wide, and in \"nm\" it would be 1 µm"]);
    assert_warns(&check(&room(2e4, 6), Some("um"), Some("0,0,0")), &["check its unit"]);
    assert_warns(&check(&room(125.0, 6), Some("8 nm"), None), &[]);
}

#[test]
fn cells_that_touch_have_almost_no_extracellular_space() {
    for (gap, expected) in
        [(0.0, &["almost no extracellular space"][..]), (0.002, &["almost no extracellular space"]), (0.015, &[])]
    {
        let cell = |index: u32| {
            let low = [index % 4, index / 4 % 4, index / 16].map(|place| 0.5 * f64::from(place));
            cuboid("cells", [low, low.map(|at| at + 0.5 - gap)], 6)
        };
        let report =
            check(&((0..64).map(cell).collect::<String>() + &cuboid("room", [[-0.1; 3], [2.1; 3]], 6)), None, None);
        assert_warns(&report, expected);
        assert!((report.median_gap.unwrap() - gap).abs() < 1e-9);
    }
}

#[test]
fn a_release_on_a_surface_or_outside_is_named() {
    assert_warns(&check(&room(1.0, 6), Some("um"), Some("20nm,0,0")), &["(0.02, 0, 0) µm lies on a surface"]);
    assert_warns(&check(&room(1.0, 6), Some("um"), Some("20,0,0")), &["(20, 0, 0) µm lies outside the mesh"]);
}

#[test]
fn faults_are_counted() {
    // A tetrahedron with one face flipped and on vertices of its own, a fin, a copy and a line.
    let obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 0.5 -1 -1\n\
               f 1 3 2\nf 1 2 4\nf 1 4 3\nf 5 7 6\nf 1 2 8\nf 3 2 1\nf 1 1 2\n";
    let Report { faults, open_rims, .. } = check(obj, None, None);
    let counts = [faults.unwelded_vertices, faults.flipped_edges, faults.branching_edges, faults.repeated_triangles];
    assert_eq!((counts, faults.degenerate_triangles, open_rims), ([3, 3, 1, 1], 1, 1));
}

#[test]
fn generated_tissue_passes_its_check() {
    for (kind, settings, gap) in [
        (Kind::Cubes, "gap=40nm", 0.02),
        (Kind::Cells, "cleft=25nm", 0.025),
        (Kind::Spheres, "", 0.02),
        (Kind::Folds, "depth=0", 0.05),
    ] {
        let scenario = make(kind, 2, &format!("size=1.5 {settings}")).scenario().unwrap();
        let report = Check::of_scenario(&scenario, Monitor::none()).unwrap().report;
        assert_warns(&report, &[]);
        assert!((report.releases[0].gap.as_ref().unwrap().width - gap).abs() < 2e-5, "{report}");
    }
}

#[test]
fn proteins_that_molecules_cannot_reach_are_named() {
    let scenario = make(Kind::Cubes, 1, "size=1").scenario().unwrap().with("release.at", "(-0.2, 0, 0)").unwrap();
    let report = Check::of_scenario(&scenario, Monitor::none()).unwrap().report;
    assert_warns(&report, &["may lie inside a cell", "regions of proteins.ampa", "regions of proteins.glt"]);
}

/// The edge reflects here, so that molecules stay and try every seam of it too.
#[test]
fn no_molecule_escapes_from_generated_tissue_or_enters_a_cell() {
    for (kind, seed) in Kind::ALL.into_iter().flat_map(|kind| (0..20).map(move |seed| (kind, seed))) {
        let generated = make(kind, seed, "size=1.2");
        let mesh = &generated.mesh;
        let mut tissue = generated.scenario().unwrap().tissue.unwrap();
        tissue.surfaces.retain(|surface| surface.name != "edge");
        let (space, mut random) = (Space::new(&tissue).unwrap(), rand_pcg::Pcg64::seed_from_u64(seed));
        let (cells, mut place, mut farthest) =
            (mesh.regions.iter().filter(|region| region.name != "edge"), [0.0; 3], 0.0_f64);
        for _ in 0..5000 {
            let Step::Arrived(next) = space.step(place, [(); 3].map(|()| random.random_range(-0.15..0.15))) else {
                panic!("{kind:?} with the seed {seed} leaks near {place:?}");
            };
            (place, farthest) = (next, farthest.max(next[1].hypot(next[2])));
        }
        assert!(farthest > 0.45, "{kind:?} with the seed {seed} shuts molecules in");
        // From outside, closed cells have no solid angle.
        let angle: f64 =
            cells.flat_map(|region| &region.triangles).map(|&own| solid_angle(mesh.corners(own), place)).sum();
        assert!(kind == Kind::Folds || angle.abs() < 1e-3 * PI, "{kind:?} with the seed {seed}: {angle}");
    }
}

/// By the formula of Van Oosterom and Strackee.
fn solid_angle(corners: [[f64; 3]; 3], from: [f64; 3]) -> f64 {
    let dot = |a: [f64; 3], b: [f64; 3]| (0..3).map(|axis| a[axis] * b[axis]).sum::<f64>();
    let rays = corners.map(|corner| [0, 1, 2].map(|axis| corner[axis] - from[axis]));
    let [a, b, c] = rays.map(|ray| ray.map(|part| part / dot(ray, ray).sqrt()));
    let volume = dot(a, [(1, 2), (2, 0), (0, 1)].map(|(i, j)| b[i] * c[j] - b[j] * c[i]));
    2.0 * volume.atan2(1.0 + dot(a, b) + dot(b, c) + dot(c, a))
}
