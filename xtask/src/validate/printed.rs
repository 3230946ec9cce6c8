//! The paper's formulas as it prints them. Only their roots come from the solver.

use synapse_model::Scenario;
use synapse_model::units::MILLIMOLAR;
use synapse_spectrum::{Axis, Slab, SlabMode};

/// κr sin(α x)/α + D cos(α x) and its derivative: C_x(x)/α, which is real for an imaginary α too.
fn shape(scenario: &Scenario, alpha_squared: f64, x: f64) -> [f64; 2] {
    let size = alpha_squared.abs().sqrt();
    let (sine, cosine) =
        if alpha_squared > 0.0 { (size * x).sin_cos() } else { ((size * x).sinh(), (size * x).cosh()) };
    let (uptake, diffusion) = (scenario.presynapse.uptake, scenario.diffusion);
    [uptake * sine / size + diffusion * cosine, uptake * cosine - diffusion * alpha_squared * sine / size]
}

/// α A C_x(x0), with the coefficient A of Proposition 1.
fn amplitude(scenario: &Scenario, mode: &SlabMode) -> f64 {
    let (kr, ka, kd) = (scenario.presynapse.uptake, scenario.postsynapse.binding(), scenario.postsynapse.unbinding());
    let (d, rate) = (scenario.diffusion, mode.rate());
    let (flux, detuning) = (d * d * mode.alpha_squared(), rate - kd);
    let numerator = flux * detuning * detuning + (rate * ka).powi(2);
    let denominator = detuning * (d * flux * (kr * detuning + ka * rate) + kr * kr * ka * d * rate)
        + 2.0 * ka * kd * flux * (kr * kr + flux)
        + kr * d * (ka * rate).powi(2)
        + scenario.cleft.x * (kr * kr + flux) * numerator;
    2.0 * numerator / denominator
        * mode.alpha_squared()
        * shape(scenario, mode.alpha_squared(), scenario.release.at.x)[0]
}

/// B C_y(y0) C_y(y) between two glial walls.
fn lateral(axis: Axis, beta: f64, release: f64, probe: f64) -> f64 {
    let [low, high] = axis.uptake;
    let [at_low, at_high] = axis.uptake.map(|uptake| uptake * uptake + beta * beta);
    let shape = |y: f64| low * (beta * y).sin() + beta * (beta * y).cos();
    2.0 * at_high / (axis.length * at_low * at_high + low * at_high + high * at_low) * shape(release) * shape(probe)
}

/// Proposition 1 in mM between four glial walls, from `terms` along each axis. It takes only roots α ≠ 0.
pub fn concentration(scenario: &Scenario, probe: [f64; 3], time: f64, terms: usize) -> f64 {
    let (axes, release, slab) = (Axis::lateral(scenario), scenario.release_point(), Slab::of(scenario, terms));
    let [y, z] = [1, 2].map(|index| {
        let roots = (0..terms).map(|mode| axes[index - 1].mode(mode).wavenumber());
        roots
            .map(|root| (root * root, lateral(axes[index - 1], root, release[index], probe[index])))
            .collect::<Vec<_>>()
    });
    let mut sum = 0.0;
    for ((beta_squared, in_y), (gamma_squared, in_z)) in y.iter().flat_map(|y| z.iter().map(move |z| (y, z))) {
        let modes = slab.modes(scenario.diffusion * (beta_squared + gamma_squared)).take(terms);
        for mode in modes.filter(|mode| mode.alpha_squared().abs() > 1e-9) {
            let in_x = amplitude(scenario, &mode) * shape(scenario, mode.alpha_squared(), probe[0])[0];
            sum += in_x * in_y * in_z * (-mode.rate() * time).exp();
        }
    }
    sum * scenario.release.molecules as f64 / MILLIMOLAR
}

/// The bound molecules N hʳ(t) of the one-dimensional model.
pub fn one_dimensional_signal(scenario: &Scenario, time: f64) -> f64 {
    let term = |mode: SlabMode| {
        let slope = shape(scenario, mode.alpha_squared(), scenario.cleft.x)[1];
        amplitude(scenario, &mode) * slope * (-mode.rate() * time).exp() / mode.alpha_squared()
    };
    Slab::of(scenario, 100).modes(0.0).map(term).sum::<f64>() * scenario.release.molecules as f64
}

/// The factor that the first mode in z gives to i_y(t) between absorbing walls, over the right one. The paper
/// describes such a wall by k = 0 and any κ above 0.
pub fn spillover_factor(scenario: &Scenario, kappa: f64) -> f64 {
    let (axis, release) = (Axis::lateral(scenario)[1], scenario.release_point()[2]);
    let (mode, coefficient) = (axis.mode(0), 2.0 / (axis.length * kappa * kappa));
    let gamma = mode.wavenumber();
    let printed = coefficient * kappa * (gamma * release).sin() * (1.0 - (gamma * axis.length).cos()) / gamma;
    printed / (mode.at(release) * mode.integral() / mode.norm())
}
