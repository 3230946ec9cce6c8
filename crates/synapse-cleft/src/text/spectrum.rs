//! What limits a synapse, and what would clear it faster.

use super::{aligned, rounded, row};
use synapse_spectrum::{Bound, Geometry, Sensitivity, Spectrum, Tail};

pub fn spectrum(spectrum: &Spectrum) -> String {
    if let Geometry::Neuropil(tail) = spectrum.geometry {
        return in_neuropil(spectrum, tail);
    }
    let Some(time_constant) = spectrum.time_constant else {
        let advice = "Nothing decays: this cleft is closed, and its decay rate is 0.\n\
            Uptake by the presynapse or a wall, an open edge, or degradation would clear it.\n";
        return [advice.to_owned(), roots(spectrum)].join("\n");
    };
    let (rate, time) = (rounded(spectrum.decay_rate, 5), rounded(time_constant, 5));
    let headline = format!(
        "The signal decays at {rate} /µs, with a time constant of {time} µs.\n{}{}",
        advice(&spectrum.sensitivities),
        pore(spectrum)
    );
    [headline, roots(spectrum), bounds(&spectrum.bounds), sensitivities(&spectrum.sensitivities)].join("\n")
}

fn in_neuropil(spectrum: &Spectrum, tail: Tail) -> String {
    let opening = "A neuropil has no slowest mode of its own: it has no end, so its decay rates form a continuum.\n";
    let Some(time_constant) = spectrum.time_constant else {
        return format!(
            "{opening}Nothing is lost outside, so molecules keep coming back, and the signal falls as t^(-3/2) while \
            they spread.\n`neuropil.uptake` or `degradation` would cut that tail short.\n"
        );
    };
    let (rate, time) = (rounded(spectrum.decay_rate, 5), rounded(time_constant, 5));
    let cause = if tail == Tail::HeldInCleft {
        "This cleft holds molecules for longer than they last outside, so it governs the tail, which falls as exp(-k t)"
    } else {
        "Uptake and degradation outside govern the tail, which falls as t^(-3/2) exp(-k t)"
    };
    let (advice, pore) = (advice(&spectrum.sensitivities), pore(spectrum));
    let table = sensitivities(&spectrum.sensitivities);
    format!("{opening}{cause}\nwith k = {rate} /µs, a time constant of {time} µs.\n{advice}{pore}\n{table}")
}

fn pore(spectrum: &Spectrum) -> String {
    let note =
        |time| format!("The vesicle empties more slowly, in {} µs, so the tail follows that.\n", rounded(time, 5));
    let lasts = |time| format!("The release lasts for {} µs, and this decay begins only then.\n", rounded(time, 5));
    spectrum.slower_emptying.map(note).into_iter().chain(spectrum.release_duration.map(lasts)).collect()
}

/// Names the largest effect, taking the four walls together since they are usually set together.
fn advice(sensitivities: &[Sensitivity]) -> String {
    let (walls, others): (Vec<&Sensitivity>, Vec<_>) =
        sensitivities.iter().partition(|entry| entry.path.starts_with("walls."));
    let walls = ("walls", walls.iter().map(|entry| entry.elasticity).sum::<f64>());
    let effects = others.iter().map(|entry| (entry.path, entry.elasticity));
    let (path, elasticity) = effects.fold(walls, |best, next| if next.1.abs() > best.1.abs() { next } else { best });
    let direction = if elasticity < 0.0 { "lower" } else { "raise" };
    format!(
        "It is limited most by `{path}`: {direction} that by 1 % and the cleft clears {:.2} % faster.\n",
        elasticity.abs()
    )
}

fn roots(spectrum: &Spectrum) -> String {
    let imaginary = if spectrum.alpha_1_squared < 0.0 { "j" } else { "" };
    let alpha = format!("α₁ = {}{imaginary}", rounded(spectrum.alpha_1_squared.abs().sqrt(), 6));
    let is_box = spectrum.geometry == Geometry::Box;
    let beta = format!("β₁ = {}", rounded(spectrum.beta_1, 6));
    let mut rows = vec![
        row(&["axis", "first root, 1/µm", "regime"]),
        row(&["x", &alpha, &spectrum.regime.x.to_string()]),
        row(&[if is_box { "y" } else { "r" }, &beta, &spectrum.regime.y.to_string()]),
    ];
    if is_box {
        rows.push(row(&["z", &format!("γ₁ = {}", rounded(spectrum.gamma_1, 6)), &spectrum.regime.z.to_string()]));
    }
    aligned(&rows)
}

fn bounds(bounds: &[Bound]) -> String {
    let mut rows = vec![row(&["proposition", "bounds", "lower", "upper", "applies"])];
    for bound in bounds {
        let [lower, upper] = [bound.lower, bound.upper].map(|end| end.map(|end| rounded(end, 4)).unwrap_or_default());
        let applies = bound.reason.map_or("yes".to_owned(), |reason| format!("no: {reason}"));
        rows.push(row(&[&bound.proposition.to_string(), bound.quantity, &lower, &upper, &applies]));
    }
    aligned(&rows)
}

fn sensitivities(sensitivities: &[Sensitivity]) -> String {
    let mut rows = vec![row(&["parameter", "value", "decay rate, for 1 % more"])];
    for entry in sensitivities.iter().filter(|entry| entry.value != 0.0) {
        rows.push(row(&[entry.path, &rounded(entry.value, 4), &format!("{:+.3} %", entry.elasticity)]));
    }
    aligned(&rows)
}
