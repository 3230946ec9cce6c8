//! No root is wrong, missed or doubled.

use crate::random::{VALID, WIDE, synapses};
use std::f64::consts::PI;
use synapse_spectrum::{Axis, Slab, Span};

#[test]
fn one_mirror_and_one_wall_give_the_roots_of_x_tan_x() {
    let axis = Axis::new(1.0, [0.0, 1.0]);
    let across_x: Vec<_> = Slab::new(axis, 1.0, 0.0, 4).modes(0.0).collect();
    for (index, root) in [0.86033359, 3.42561846, 6.43729818, 9.52933441].into_iter().enumerate() {
        assert!((axis.mode(index).wavenumber() - root).abs() < 1e-8);
        assert!((across_x[index].alpha_squared().sqrt() - root).abs() < 1e-8);
    }
}

#[test]
fn mirrors_and_absorbing_walls_give_whole_and_half_waves() {
    let open = f64::INFINITY;
    for (uptake, first) in [([0.0, 0.0], 0.0), ([open, 0.0], 0.5), ([0.0, open], 0.5), ([open, open], 1.0)] {
        for index in [0, 1, 1000] {
            let waves = Axis::new(2.0, uptake).mode(index).wavenumber() * 2.0 / PI;
            assert!((waves - first - index as f64).abs() < 1e-12);
        }
    }
}

/// Sturm: the mode with index m has m zeros.
#[test]
fn each_lateral_mode_obeys_both_walls_and_has_one_zero_more_than_the_last() {
    for axis in synapses(200, WIDE).flat_map(|scenario| Axis::lateral(&scenario)) {
        for index in 0..8 {
            let mode = axis.mode(index);
            let signs: Vec<_> =
                (0..100).map(|step| mode.at(axis.length * (f64::from(step) + 0.4) / 100.0) > 0.0).collect();
            assert_eq!(signs.windows(2).filter(|pair| pair[0] != pair[1]).count(), index, "{axis:?}");

            // The paper's equation for β, with its denominators cleared.
            let beta = mode.wavenumber();
            let [[a1, b1], [a2, b2]] = axis.uptake.map(|wall| if wall.is_finite() { [beta, wall] } else { [0.0, 1.0] });
            let (sine, cosine) = (beta * axis.length).sin_cos();
            let residual = sine * (a1 * a2 - b1 * b2) - cosine * (a1 * b2 + a2 * b1);
            assert!(residual.abs() <= 1e-13 * a1.hypot(b1) * a2.hypot(b2), "{axis:?}");
        }
    }
}

/// The number of modes slower than `rate`, as the negative pivots of a finite-element matrix (Sylvester).
fn modes_below(rate: f64, loss: f64, [uptake, binding, unbinding]: [f64; 3]) -> usize {
    const CELLS: usize = 4000;
    let (stiffness, mass) = (CELLS as f64, (loss - rate) / CELLS as f64);
    // `excess` is a pivot less the stiffness, which would swamp it.
    let (mut excess, mut negative) = (uptake + mass / 2.0, 0);
    for _ in 0..CELLS {
        negative += usize::from(stiffness + excess < 0.0);
        excess = excess * stiffness / (stiffness + excess) + mass;
    }
    let has_bound_mode = binding > 0.0 && unbinding > 0.0 && rate > unbinding;
    negative
        + usize::from(has_bound_mode)
        + usize::from(excess - mass / 2.0 - binding * rate / (unbinding - rate) < 0.0)
}

#[test]
fn each_root_across_x_has_its_place_in_a_finite_element_count() {
    for scenario in synapses(300, WIDE) {
        // In units of lx and lx²/D.
        let speed = scenario.diffusion / scenario.cleft.x;
        let (pace, postsynapse) = (speed / scenario.cleft.x, &scenario.postsynapse);
        let rates = [scenario.presynapse.uptake / speed, postsynapse.binding() / speed, postsynapse.unbinding() / pace];
        // A faster loss would make the slowest mode too steep for the elements.
        let loss = scenario.degradation.min(100.0 * pace);
        for (index, mode) in Slab::of(&scenario, 6).modes(loss).enumerate().filter(|(_, mode)| mode.rate() > 0.0) {
            let [below, above] =
                [0.99999, 1.00001].map(|side| modes_below(side * mode.rate() / pace, loss / pace, rates));
            assert!(below <= index && index < above, "root {index} lies among {below}..{above} in {scenario:?}");
        }
    }
}

/// The modes must add up to the release. A false or a missing root shows here even beside its twin.
#[test]
fn the_modes_are_complete_where_unbinding_meets_an_eigenvalue() {
    let everywhere = Span::new(0.0, 1.0, 0.0);
    for uptake in [0.0, 0.3, 1e4] {
        for (opposite, binding) in
            [(0.0, 1e-28), (0.0, 1e-14), (0.0, 1e-3), (f64::INFINITY, 1e-9), (f64::INFINITY, 600.0)]
        {
            let unbinding = Axis::new(1.0, [uptake, opposite]).mode(1).wavenumber().powi(2);
            let slab = Slab::new(Axis::new(1.0, [uptake, binding]), 1.0, unbinding, 20_000);
            let release = Span::between([0.3, 0.3], 1.0);
            // The smooth weight makes the sum converge quickly without touching the low modes.
            let sum: f64 = slab
                .modes(0.0)
                .map(|mode| mode.mean(release) * mode.mean(everywhere) / mode.norm() * (-1e-6 * mode.rate()).exp())
                .sum();
            assert!((sum - 1.0).abs() < 1e-11, "{sum} for κr = {uptake}, κa = {binding}");
        }
    }
}

#[test]
fn roots_ascend_and_are_finite_in_any_valid_synapse() {
    for scenario in synapses(3000, VALID) {
        let modes: Vec<_> = Slab::of(&scenario, 5).modes(scenario.degradation).collect();
        assert!(modes.windows(2).all(|pair| pair[0].rate() <= pair[1].rate()), "{scenario:?}");
        assert!(modes.iter().all(|mode| (mode.rate() + mode.free() / mode.norm() + mode.bound()).is_finite()));
    }
}
