//! Whether a slow run and the mean of many quick ones tell the same story.

use anyhow::{Context, Result, ensure};
use synapse_model::{Scenario, columns};

/// Times far enough apart for their counts to say different things, in µs.
const TIMES: [f64; 5] = [100.0, 300.0, 1000.0, 3000.0, 6000.0];
/// The standard errors that a count may be off. Chance passes it less than once in a thousand benchmarks.
const ALLOWED: f64 = 4.5;

/// The cell of a CSV table that may stand among other lines, as it does in Smoldyn's log.
fn cell(output: &str, time: f64, column: &str) -> Option<f64> {
    let mut lines = output.lines().skip_while(|line| !line.starts_with(columns::TIME));
    let index = lines.next()?.split(',').position(|name| name == column)?;
    let number = |line: &str, index| line.split(',').nth(index)?.trim().parse::<f64>().ok();
    number(lines.find(|line| number(line, 0).is_some_and(|own| (own - time).abs() < 0.005))?, index)
}

/// Compares one realization of the default synapse with the mean of several, and returns a sentence on the outcome.
pub fn check(name: &str, single: &str, mean: &str, realizations: u64) -> Result<String> {
    let scenario = Scenario::default();
    let (molecules, names) = (scenario.release.molecules as f64, scenario.molecule_columns());
    let mut worst = 0.0f64;
    for (time, column) in TIMES.into_iter().flat_map(|time| names.iter().map(move |column| (time, column))) {
        let read = |output| cell(output, time, column).with_context(|| format!("no `{column}` at {time} µs"));
        let (found, expected) = (read(single).with_context(|| format!("cannot read {name}'s output"))?, read(mean)?);
        // Counts are binomial. The added 1 allows for the skew of the smallest.
        let variance = expected * (1.0 - expected / molecules) * (1.0 + 1.0 / realizations as f64) + 1.0;
        let distance = (found - expected).abs() / variance.sqrt();
        ensure!(distance <= ALLOWED, "{name} and leap disagree on `{column}` at {time} µs: {found} and {expected}");
        worst = worst.max(distance);
    }
    let counts = TIMES.len() * names.len();
    Ok(format!("{name} agrees with `leap`: the worst of {counts} counts is {worst:.1} standard errors off."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(bound: f64) -> String {
        let rows = TIMES.map(|time| format!("{time},1000,{bound},200,400,400,400,400\n"));
        format!("Simulating\ntime_us,free,bound,presynaptic,y_low,y_high,z_low,z_high\n{}done\n", rows.concat())
    }

    #[test]
    fn noise_passes_but_a_bias_or_a_missing_row_does_not() {
        // The standard error of 200 in 3000 is 13.7.
        assert!(check("it", &table(227.0), &table(200.0), 1000).unwrap().contains("2.0 standard errors"));
        assert!(check("it", &table(270.0), &table(200.0), 1000).is_err());
        assert!(check("it", &table(200.0).replace("6000,", "5990,"), &table(200.0), 1000).is_err());
    }
}
