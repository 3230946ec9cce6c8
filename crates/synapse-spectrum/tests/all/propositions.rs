//! The paper's bounds and signs.

use crate::random::{VALID, WIDE, synapses};
use std::collections::BTreeSet;
use synapse_model::Parameter;
use synapse_spectrum::{analyse, decay_rate};

/// A strict bound may be met once the difference is below rounding.
const SLACK: f64 = 1.0 + 1e-13;

#[test]
fn every_bound_that_applies_holds() {
    let mut applied = [0; 6];
    for scenario in synapses(5000, WIDE).chain(synapses(5000, VALID)) {
        let spectrum = analyse(&scenario).unwrap();
        for bound in spectrum.bounds.iter().filter(|bound| bound.applies) {
            applied[usize::from(bound.proposition)] += 1;
            let holds =
                bound.lower.unwrap_or(0.0) <= bound.value * SLACK && bound.value <= bound.upper.unwrap() * SLACK;
            assert!(holds, "{bound:?} in {scenario:?}");
        }
        let ceilings = [spectrum.ceilings.diffusion, spectrum.ceilings.reaction, spectrum.ceilings.unbinding];
        assert!(ceilings.iter().flatten().all(|ceiling| spectrum.decay_rate <= ceiling * SLACK), "{scenario:?}");
    }
    assert!([2, 4, 5].iter().all(|&proposition| applied[proposition] > 1000), "{applied:?}");
}

#[test]
fn uptake_and_unbinding_speed_the_decay_while_binding_and_distance_slow_it() {
    for scenario in synapses(5000, WIDE) {
        let spectrum = analyse(&scenario).unwrap();
        let is_one_dimensional = spectrum.beta_1 + spectrum.gamma_1 + scenario.degradation == 0.0;
        for sensitivity in spectrum.sensitivities {
            let sign = match sensitivity.path {
                // Binding that is never undone is one more way out.
                "postsynapse.binding" if scenario.postsynapse.unbinding() == 0.0 => 1.0,
                // A wider cleft also dilutes the postsynapse, which can speed up a loss through the walls.
                "cleft.x" if !is_one_dimensional => continue,
                "postsynapse.binding" | "cleft.x" | "cleft.y" | "cleft.z" => -1.0,
                _ => 1.0,
            };
            assert!(sign * sensitivity.derivative >= 0.0, "{sensitivity:?} in {scenario:?}");
        }
    }
}

#[test]
fn sensitivities_equal_finite_differences() {
    let mut checked = BTreeSet::new();
    for scenario in synapses(1000, WIDE) {
        let spectrum = analyse(&scenario).unwrap();
        for sensitivity in spectrum.sensitivities.iter().filter(|_| spectrum.decay_rate > 0.0) {
            let parameter = Parameter::new(&scenario, sensitivity.path).unwrap();
            assert_eq!(parameter.get(&scenario).unwrap(), sensitivity.value);
            let [lower, higher] = [-1e-6, 1e-6].map(|step| {
                let mut changed = scenario.clone();
                parameter.set(&mut changed, sensitivity.value * (1.0 + step)).unwrap();
                decay_rate(&changed).unwrap()
            });
            let elasticity = (higher - lower) / (2e-6 * spectrum.decay_rate);
            assert!((sensitivity.elasticity - elasticity).abs() < 1e-7, "{sensitivity:?}, not {elasticity}");
            checked.extend((elasticity.abs() > 0.1).then_some(sensitivity.path));
        }
    }
    assert_eq!(checked.len(), 12, "{checked:?}");
}
