//! The report of a fit.

use super::{aligned, rounded, row};
use synapse_studies::Fit;

pub fn fit(fit: &Fit) -> String {
    let mut values = vec![row(&["parameter", "value", "standard error", "95 % interval", "unit"])];
    let mut correlations = vec![row(&["correlations"])];
    for (index, estimate) in fit.parameters.iter().enumerate() {
        let error = estimate.standard_error.map_or("undetermined".to_owned(), |error| rounded(error, 2));
        let interval = estimate.interval.map(|[low, high]| format!("{} to {}", rounded(low, 4), rounded(high, 4)));
        values.push(row(&[
            &estimate.name,
            &rounded(estimate.value, 6),
            &error,
            &interval.unwrap_or_default(),
            estimate.unit,
        ]));
        let cells = fit.correlations[index][..=index].iter().map(|correlation| format!("{correlation:+.4}"));
        correlations.push(std::iter::once(estimate.name.clone()).chain(cells).collect());
    }
    let verdict = match (fit.converged, fit.identifiable) {
        (false, _) => "did NOT converge",
        (true, false) => "converged, but the data cannot tell its parameters apart or determine them all",
        (true, true) => "converged",
    };
    let mut parts =
        vec![format!("The fit to {} {verdict} ({} iterations).\n", fit.column, fit.iterations), aligned(&values)];
    parts.extend((fit.parameters.len() > 1).then(|| aligned(&correlations)));
    parts.push(format!(
        "Residuals of {} rows: root mean square {}, reduced χ² {}.\n",
        fit.table.rows(),
        rounded(fit.residual_rms, 3),
        rounded(fit.reduced_chi_squared, 3)
    ));
    parts.join("\n")
}
