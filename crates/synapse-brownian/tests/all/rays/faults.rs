//! Tissues that would give a wrong number in silence.

use super::in_tissue;
use super::shapes::{Shape, moved};
use crate::numbers;
use synapse_brownian::{Options, Outcome, simulate};
use synapse_cases::case;
use synapse_model::{Monitor, Result, Scenario};
use synapse_rays::{Reach, Simulation, Space};

const SIDES: [f64; 3] = [0.1, 0.2, 0.2];
const BOX: [[f64; 3]; 2] = [[0.0; 3], SIDES];

fn outcome(shape: &Shape, proteins: &[(&str, &str)], x: f64, more: &str) -> Result<Outcome> {
    let protein = |(region, amount): &(&str, &str)| {
        format!(r#"(name: "on_{region}", scheme: Ampa, on: Regions(["{region}"]), {amount}),"#)
    };
    let fields = format!(
        "proteins: [{}], release: (molecules: 100, at: ({x}, 0.1, 0.1)), times: At([30]), simulation: (realizations: 2, {more})",
        proteins.iter().map(protein).collect::<String>()
    );
    simulate(&in_tissue(shape, "", &fields), &Options::default(), Monitor::none())
}

#[track_caller]
fn assert_warns(outcome: Result<Outcome>, words: &str) {
    let warnings: Vec<_> = outcome.unwrap().warnings.iter().map(ToString::to_string).collect();
    assert!(matches!(&warnings[..], [only] if only.contains(words)), "{warnings:?}");
}

#[test]
fn a_release_on_a_surface_or_shut_in_is_refused() {
    let divided = Shape::cuboid(SIDES, 0.0).with_sheet("wall", 0, 0.05, BOX);
    let error = |proteins: &[_], x| outcome(&divided, proteins, x, "").unwrap_err().to_string();
    assert!(error(&[], 0.05).contains("lies on a surface"));
    assert!(error(&[("post", "density: 100")], 0.02).contains("shut off from every protein"));
    assert!(error(&[("pre", "count: 10"), ("post", "count: 10")], 0.02).contains("proteins.on_post.on"));
    assert_warns(
        outcome(&divided, &[("pre", "count: 10"), ("post", "density: 100")], 0.02, ""),
        "reach proteins.on_post",
    );
    assert_eq!(outcome(&divided, &[("post", "count: 10"), ("wall", "count: 10")], 0.07, "").unwrap().warnings, []);
}

#[test]
fn molecules_that_leave_through_a_hole_are_counted_and_the_hole_is_named() {
    let mut open = Shape::cuboid(SIDES, 0.0);
    open.0.remove(2);
    let run = outcome(&open, &[], 0.05, "").unwrap();
    assert!(numbers(&run.table, "escaped")[0] > 10.0);
    assert_eq!(numbers(&run.table, "escaped")[0] + numbers(&run.table, "free")[0], 100.0);
    assert_warns(Ok(run), "one of them at (0.1");
}

#[test]
fn doubtful_surfaces_and_steps_are_named() {
    let closed = Shape::cuboid(SIDES, 0.0);
    let doubled = closed.clone().with_sheet("copy", 0, 0.1, BOX);
    assert_warns(outcome(&doubled, &[("post", "count: 10"), ("copy", "count: 10")], 0.05, ""), "in the same plane");
    assert_eq!(outcome(&doubled, &[("copy", "count: 10")], 0.05, "").unwrap().warnings, []);
    let loose = closed.clone().with_sheet("sheet", 0, 0.07, [[0.05; 3], [0.15; 3]]);
    assert_warns(outcome(&loose, &[("sheet", "count: 10")], 0.05, ""), "both sides");
    assert_warns(outcome(&closed, &[], 0.05, "time_step: 20"), "is longer than");
}

#[test]
fn one_of_several_places_that_is_shut_in_is_refused() {
    let fields = r#"proteins: [(name: "ampa", scheme: Ampa, on: Regions(["post"]), count: 10)], times: At([30]),
        release: (places: [(at: (0.07, 0.1, 0.1)), (at: (0.08, 0.1, 0.1)), (at: (0.02, 0.1, 0.1))])"#;
    let scenario = in_tissue(&Shape::cuboid(SIDES, 0.0).with_sheet("wall", 0, 0.05, BOX), "", fields);
    let error = simulate(&scenario, &Options::default(), Monitor::none()).unwrap_err().to_string();
    assert!(error.contains("release.places.2.at") && error.contains("shut off"), "{error}");
}

#[test]
fn a_release_inside_a_cell_and_a_wrong_unit_are_named() {
    assert_warns(outcome(&Shape::cuboid([0.5; 3], 0.0), &[("post", "count: 10")], 0.25, ""), "no synaptic cleft");
    let tiny = in_tissue(&Shape::cuboid([0.003; 3], 0.0), "", "release: (at: (0.001, 0.001, 0.001))");
    assert!(Simulation::new(&tiny).unwrap_err().to_string().contains("only 3 nm wide"));
}

/// A cube of 2 µm, halved at x = 1 by a wall with a square opening of this side.
fn halved_cube(opening: f64) -> Shape {
    let ends = [0.0, 0.7, 0.7 + opening, 2.0];
    let parts = (0..9).map(|index| (index / 3, index % 3)).filter(|&part| part != (1, 1));
    parts.fold(Shape::cuboid([2.0; 3], 0.0), |shape, (y, z)| {
        shape.with_sheet("wall", 0, 1.0, [[1.0, ends[y], ends[z]], [1.0, ends[y + 1], ends[z + 1]]])
    })
}

#[test]
fn the_space_behind_one_narrow_opening_is_found_and_no_other() {
    let reaches = |shape: Shape, start: [f64; 3]| {
        let space =
            Space::new(in_tissue(&shape.moved(), "", "release: (at: (0, 0, 0))").tissue.as_ref().unwrap()).unwrap();
        Reach::explore(&space, &[moved(start)]).contains(&space, moved([1.8, 1.5, 1.5]))
    };
    assert!(reaches(halved_cube(0.005), [0.5, 0.1, 0.1]) && reaches(halved_cube(0.02), [0.5, 1.0, 1.9]));
    assert!(!reaches(halved_cube(0.0), [0.5, 0.1, 0.1]));
}

#[test]
fn a_distant_box_around_a_tissue_takes_no_proteins_from_it() {
    let mut scenario = case("tissue-hippocampus").scenario;
    let transporters = |scenario: &Scenario| Simulation::new(scenario).unwrap().unplaced()[1];
    let (alone, tissue) = (transporters(&scenario), scenario.tissue.as_mut().unwrap());
    let mut bath = Shape::cuboid([60.0; 3], 0.0);
    bath.0.iter_mut().flat_map(|(_, corners)| corners).flatten().for_each(|own| *own -= 30.0);
    bath.0.iter_mut().for_each(|(region, _)| *region = "bath".to_owned());
    tissue.set_mesh(Shape([Shape::of(tissue.mesh().unwrap()).0, bath.0].concat()).mesh());
    assert!((transporters(&scenario) / alone - 1.0).abs() < 0.003);
}

#[test]
fn the_space_behind_a_long_tube_is_found() {
    let (near, far) = (0.7, 0.74);
    let mut shape = halved_cube(far - near);
    for (axis, level) in [(1, near), (1, far), (2, near), (2, far)] {
        shape = shape.with_sheet("tube", axis, level, [[0.3, near, near], [1.7, far, far]]);
    }
    let space = Space::new(in_tissue(&shape, "", "release: (at: (0, 0, 0))").tissue.as_ref().unwrap()).unwrap();
    for start in 1..8 {
        assert!(Reach::explore(&space, &[[0.5, 0.21 * f64::from(start), 0.1]]).contains(&space, [1.8, 1.5, 1.5]));
    }
}

#[test]
fn no_molecule_leaves_a_gap_whose_ceiling_is_tilted_by_rounding() {
    for tilt in [-8e-6, 8e-6] {
        // The floor juts out past the walls, so only the edges of the ceiling bound the gap.
        let mut shape = Shape::cuboid([0.02, 0.15, 0.15], 0.0);
        shape.0.retain(|(region, _)| region != "pre");
        for [x, y, _] in shape.0.iter_mut().flat_map(|(_, corners)| corners) {
            *x += tilt * *x / 0.02 * *y / 0.15;
        }
        let shape = shape.with_sheet("pre", 0, 0.0, [[-0.1; 3], [0.3; 3]]);
        let fields = "release: (molecules: 500, at: (0.01, 0.07, 0.07)), times: At([5000]),
            simulation: (realizations: 1, time_step: 200)";
        let run = simulate(&in_tissue(&shape, "", fields), &Options::default(), Monitor::none()).unwrap();
        assert_eq!(numbers(&run.table, "free"), [500.0]);
    }
}

#[test]
fn an_absorbing_face_just_behind_receptors_is_named() {
    let fields = r#"proteins: [(name: "ampa", scheme: Ampa, on: Regions(["post"]), count: 10)],
        release: (at: (0.05, 0.1, 0.1)), times: At([30])"#;
    let caveats = |x: f64| {
        let shape = Shape::cuboid(SIDES, 0.0).with_sheet("edge", 0, x, BOX);
        let simulation = Simulation::new(&in_tissue(&shape, r#"(name: "edge", wall: Absorbing)"#, fields)).unwrap();
        simulation.caveats().iter().map(ToString::to_string).collect::<String>()
    };
    assert!(caveats(0.11).contains("just behind proteins.ampa"));
    assert_eq!(caveats(0.6), "");
}
