//! A sphere, and the equilibrium in a closed box.

use super::shapes::{Shape, moved_text};
use super::{BIAS, assert_unbiased, in_tissue, simulated};
use crate::{numbers, run_with};
use std::f64::consts::PI;
use synapse_brownian::Options;

const DIFFUSION: f64 = 3.3e-4;

/// The fraction that is left in a sphere after a release at its centre, for κ R / D = `biot` and D t / R² = `time`
/// (Carslaw and Jaeger, section 9.4).
fn survival(biot: f64, time: f64) -> f64 {
    let term = |order: u32| {
        let (mut low, mut high) = (f64::from(order) * PI, f64::from(order + 1) * PI);
        for _ in 0..60 {
            let middle = (low + high) / 2.0;
            *(if 1.0 - middle / middle.tan() < biot { &mut low } else { &mut high }) = middle;
        }
        2.0 * (low.sin() - low * low.cos()) / (low - low.sin() * low.cos()) * (-low * low * time).exp()
    };
    (0..30).map(term).sum()
}

#[test]
fn a_sphere_takes_molecules_as_its_series_says() {
    let (radius, shape) = (0.3, Shape::sphere(0.3).moved());
    for (biot, time) in [(5.0, 0.3), (1e9, 0.21)] {
        let wall = if biot < 1e9 { format!("Uptake({})", biot * DIFFUSION / radius) } else { "Absorbing".to_owned() };
        let (at, last) = (moved_text([0.0; 3]), time * radius * radius / DIFFUSION);
        let fields =
            format!("release: (molecules: 600, at: {at}), times: At([{last}]), simulation: (realizations: 100)");
        let table = simulated(&in_tissue(&shape, &format!(r#"(name: "wall", wall: {wall})"#), &fields));
        assert_unbiased(&table, "wall", 0, 600.0 * (1.0 - survival(biot, time)));
    }
}

/// The mean number bound of so many molecules and receptors, for the association constant over the volume.
fn bound_at_equilibrium(molecules: u32, receptors: u32, affinity: f64) -> f64 {
    let (mut weight, mut sum, mut moment) = (1e-200, 0.0, 0.0);
    for bound in 0..=molecules.min(receptors) {
        (sum, moment) = (sum + weight, moment + weight * f64::from(bound));
        weight *= affinity * f64::from(molecules - bound) * f64::from(receptors - bound) / f64::from(bound + 1);
    }
    moment / sum
}

#[test]
fn saturable_receptors_keep_their_exact_equilibrium() {
    let (sides, binding, unbinding) = ([0.05, 0.15, 0.15], 4e-7, 0.08);
    let expected = bound_at_equilibrium(200, 150, binding / unbinding / sides.iter().product::<f64>());
    let sheet = Shape::cuboid(sides, 0.0).with_sheet("sheet", 0, 0.02, [[0.0; 3], sides]);
    for (shape, region, surfaces) in [
        (Shape::cuboid(sides, 0.0).subdivided(5), "post", ""),
        (Shape::cuboid(sides, 0.033), "post", ""),
        (Shape::cuboid(sides, 0.0).with_sheet("post", 0, 0.05, [[0.0; 3], sides]), "post", ""),
        (sheet, "sheet", r#"(name: "sheet", wall: Transparent)"#),
    ] {
        let fields = format!(
            r#"proteins: [(name: "r", on: Regions(["{region}"]), count: 150, scheme: Custom(
                states: [(name: "empty", holds: 0), (name: "full", holds: 1)],
                steps: [(from: "empty", to: "full", forward: {binding}, backward: {unbinding})],
            ))],
            release: (molecules: 200, at: {}), times: Linear(from: 100, to: 700, points: 100), simulation: (realizations: 40, time_step: 1)"#,
            moved_text([0.01, 0.07, 0.07])
        );
        let table = run_with(&in_tissue(&shape.moved(), surfaces, &fields), Options::default().each(true));
        let means: Vec<_> = numbers(&table, "bound").chunks(100).map(|own| own.iter().sum::<f64>() / 100.0).collect();
        let mean = means.iter().sum::<f64>() / 40.0;
        let error = (means.iter().map(|own| (own - mean).powi(2)).sum::<f64>() / (40.0 * 39.0)).sqrt();
        println!("{region}: {mean} ± {error} for {expected}");
        assert!(
            3.0 * error < BIAS * expected && (mean - expected).abs() < 3.5 * error,
            "{region}: {mean} ± {error} for {expected}"
        );
    }
}

#[test]
fn a_large_patch_saturates_at_its_count() {
    let fields = r#"proteins: [(
            name: "r", on: Regions(["post"]), count: 5001, patch: (radius: 0.25, inner_radius: 0.2, centre: (0.02, 0.3, 0.3)),
            scheme: Custom(states: [(name: "empty", holds: 0), (name: "full", holds: 1)], steps: [(from: "empty", to: "full", forward: 1e-7)]),
        )],
        release: (molecules: 9000, at: (0.01, 0.3, 0.3)), times: At([400]), simulation: (realizations: 1, time_step: 0.5)"#;
    let table = simulated(&in_tissue(&Shape::cuboid([0.02, 0.6, 0.6], 0.0), "", fields));
    assert_eq!(numbers(&table, "bound"), [5001.0]);
}
