//! The report of a fit.

use super::{aligned, rounded, row};
use synapse_model::labels::Labels;
use synapse_studies::Fit;

pub fn fit(fit: &Fit) -> String {
    let heading = if fit.profiled { "95 % interval (profile)" } else { "95 % interval" };
    let mut values = vec![row(&["parameter", "value", "standard error", heading, "unit"])];
    let mut correlations = vec![row(&["correlations"])];
    for (index, estimate) in fit.parameters.iter().enumerate() {
        let error = estimate.standard_error.map_or("undetermined".to_owned(), |error| rounded(error, 2));
        let digits = estimate.interval.map_or(4, digits_to_tell_apart);
        let end = |value: f64| if value.is_finite() { rounded(value, digits) } else { "no limit".to_owned() };
        let interval = estimate.interval.map(|[low, high]| format!("{} to {}", end(low), end(high)));
        values.push(row(&[
            &estimate.name,
            &rounded(estimate.value, digits.max(6)),
            &error,
            &interval.unwrap_or_default(),
            estimate.unit,
        ]));
        let cells = fit.correlations[index][..=index].iter().map(|correlation| format!("{correlation:+.4}"));
        correlations.push(std::iter::once(estimate.name.clone()).chain(cells).collect());
    }
    let verdict = match (fit.converged, fit.identifiable) {
        (false, _) => "did NOT converge",
        (true, _) if fit.lack_of_fit.is_some() => "converged, but the model does not describe the data",
        (true, false) => "converged, but the data cannot tell its parameters apart or determine them all",
        (true, true) => "converged",
    };
    let subject =
        if fit.conditions.is_empty() { fit.column.clone() } else { format!("{} conditions", fit.conditions.len()) };
    let mut parts =
        vec![format!("The fit to {subject} {verdict} ({} iterations).\n", fit.iterations), aligned(&values)];
    parts.extend((fit.parameters.len() > 1).then(|| aligned(&correlations)));
    if fit.conditions.is_empty() {
        parts.extend(noise(fit));
    }
    for own in &fit.conditions {
        let name = own.name.as_deref().unwrap_or_default();
        let lines: Vec<_> = independence(fit, own).into_iter().chain(noise(own)).collect();
        parts.push(format!("Condition {name}, fitted as {}:\n  {}", own.column, lines.join("  ")));
    }
    parts.join("\n")
}

/// A line on the shared numbers that cannot act on one condition.
fn independence(whole: &Fit, condition: &Fit) -> Option<String> {
    let names = whole.parameters.iter().map(|estimate| estimate.name.as_str());
    let is_idle = |name: &&str| !name.contains(':') && condition.parameters.iter().all(|own| own.name != *name);
    let idle: Vec<_> = names.filter(is_idle).collect();
    (!idle.is_empty()).then(|| format!("It does not depend on {}.\n", idle.join(" or ")))
}

/// Lines on the residuals of one recording, on what its errors allow for, and on its sweeps.
fn noise(fit: &Fit) -> Vec<String> {
    // A fitted scale leaves the data in a unit of their own.
    let is_scaled = fit.parameters.iter().any(|estimate| estimate.name == "scale");
    let unit = if is_scaled { String::new() } else { Labels::of(&fit.scenario).column(&fit.column).unit };
    let mut size = format!("{} {unit}", rounded(fit.residual_rms, 3)).trim_end().to_owned();
    if fit.weighted {
        size += &format!(", reduced χ² {}", rounded(fit.reduced_chi_squared, 3));
    }
    let mut lines = vec![format!("Residuals of {} rows: root mean square {size}.\n", fit.table.rows())];
    lines.extend(fit.noise_correlation.map(|autocorrelation| {
        format!("Neighbouring residuals are correlated ({autocorrelation:.2}), and the errors allow for that.\n")
    }));
    lines.push(match (fit.sweeps, fit.channel_noise) {
        (Some(sweeps), _) => format!("The errors allow for the scatter of the {sweeps} sweeps.\n"),
        (_, Some(1.0..)) => "The errors allow for the channel noise that the scheme predicts, but not for that of release.\n".to_owned(),
        (_, Some(fraction)) if fraction > 0.0 => format!(
            "The trace is quieter than one sweep of these channels, so the errors allow for {} % of the predicted variance.\n",
            rounded(100.0 * fraction, 2)
        ),
        (_, Some(_)) => "The errors come from the residuals alone, which show none of the predicted channel noise.\n".to_owned(),
        (None, None) => {
            "The errors come from the residuals alone. Only three sweeps or more show the noise of channels.\n".to_owned()
        }
    });
    lines.extend(fit.selection.iter().map(|selection| format!("The data are {selection}.\n")));
    lines
}

/// The significant digits that show two digits of an interval's width.
fn digits_to_tell_apart([low, high]: [f64; 2]) -> usize {
    let decade = |value: f64| value.log10().floor();
    let needed = decade(low.abs().max(high.abs())) - decade(high - low) + 2.0;
    if high > low && needed.is_finite() { (needed as usize).clamp(4, 17) } else { 4 }
}
