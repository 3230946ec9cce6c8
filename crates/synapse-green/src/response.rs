//! The series prepared once, for many evaluations.

use crate::accuracy::Accuracy;
use crate::counts::{COLUMNS, FIRST_LOSS};
use crate::summation::Summation;
use crate::train::{Expansion, shortest_lag};
use crate::{Options, Truncation};
use synapse_model::{Error, Monitor, Number, Pulse, Result, Scenario, suggest};

/// No two valid times of a scenario are closer than this, in µs.
const SHORTEST_LAG: f64 = 1e-30;

/// The counts of one release, as far as the options ask.
#[derive(Clone, Debug)]
pub(crate) struct Counts {
    pub expansion: Expansion<COLUMNS>,
    /// As a share of the molecules released; absent for a sum that was truncated by hand.
    pub error: Option<f64>,
}

impl Counts {
    /// Good from `earliest` after each of so many `releases`.
    pub fn new(summation: &Summation<'_>, options: &Options, earliest: f64, releases: usize) -> Result<Self> {
        options.validate()?;
        let adaptive = |earliest: f64| {
            // The errors of a train add up, so aim at the tolerance of one release for all of them together.
            let expected = 2e-3 * options.tolerance / releases as f64;
            Accuracy::meet("the counts", options.tolerance, expected, |accuracy| {
                let (expansion, error) = summation.adaptive_counts(earliest.max(SHORTEST_LAG), accuracy)?;
                Ok((expansion, error + releases as f64 * f64::EPSILON))
            })
        };
        let (expansion, error) = match options.truncation {
            Truncation::Adaptive => adaptive(earliest).map(|(expansion, error)| (expansion, Some(error)))?,
            Truncation::Terms(terms) => (summation.truncated_counts(terms)?, None),
            Truncation::FirstTerm => {
                let constant = adaptive(f64::INFINITY)?.0.constant;
                (Expansion { constant, ..summation.truncated_counts([1; 3])? }, None)
            }
        };
        summation.count(|work| work.terms += expansion.terms.len() as u64);
        Ok(Self { expansion, error })
    }

    /// Removes what rounding leaves of negative counts and falling losses. Neither step can enlarge an error.
    pub fn tidy(&self, column: usize, values: &mut [f64]) {
        if self.error.is_none() {
            return;
        }
        let mut least = 0.0;
        for value in values {
            if *value < least {
                *value = least;
            } else if column >= FIRST_LOSS {
                least = *value;
            }
        }
    }
}

/// The series of a scenario's molecule counts, ready to be evaluated at any times.
#[derive(Clone, Debug)]
pub struct Response {
    scenario: Scenario,
    options: Options,
    pulses: Vec<Pulse>,
    earliest: f64,
    counts: Counts,
}

impl Response {
    /// Prepares the series for times that are at least `earliest` µs after the last release before them.
    ///
    /// The scenario's `times` and `probe` play no part.
    ///
    /// # Errors
    /// As for [`solve`](crate::solve()), or `earliest` is negative or not a number.
    pub fn new(scenario: &Scenario, options: &Options, earliest: f64) -> Result<Self> {
        if earliest.is_nan() || earliest < 0.0 {
            return Err(Error::invalid("earliest", format!("is {} µs", Number(earliest)), "use a positive time"));
        }
        let summation = Summation::new(scenario, Monitor::none())?;
        let pulses = scenario.release.pulses()?;
        let counts = Counts::new(&summation, options, earliest, pulses.len())?;
        Ok(Self { scenario: scenario.clone(), options: *options, pulses, earliest, counts })
    }

    /// One of the scenario's molecule columns at ascending `times`, with its whole train applied.
    ///
    /// A time that follows a release sooner than was prepared for is just as exact, but costs a new series.
    ///
    /// # Errors
    /// There is no such column, or the times are not finite and ascending.
    pub fn curve(&self, column: &str, times: &[f64]) -> Result<Vec<f64>> {
        let names = self.scenario.molecule_columns();
        let Some(index) = names.iter().position(|name| *name == column) else {
            return Err(Error::invalid(column, "is not a count of molecules in this scenario", suggest(column, names)));
        };
        if !(times.is_sorted() && times.iter().all(|time| time.is_finite())) {
            return Err(Error::invalid("times", "are not all finite and ascending", "sort them"));
        }
        let shortest = shortest_lag(&self.pulses, times, 0.0);
        if shortest < self.earliest && self.counts.error.is_some() {
            return Self::new(&self.scenario, &self.options, shortest)?.curve(column, times);
        }
        let [mut values] = self.counts.expansion.select(index).evaluate(&self.pulses, times, Monitor::none())?;
        self.counts.tidy(index, &mut values);
        Ok(values)
    }

    /// The values at which the curves of one molecule end: [`final_shares`] at no further cost.
    pub fn final_shares(&self) -> Vec<(&'static str, f64)> {
        let shares = self.counts.expansion.constant.map(|share| share.clamp(0.0, 1.0));
        self.scenario.molecule_columns().into_iter().zip(shares).collect()
    }
}

/// For each of the scenario's molecule columns, the share of the molecules that are there in the end.
///
/// # Errors
/// The scenario is invalid, or has receptors that fill up.
pub fn final_shares(scenario: &Scenario) -> Result<Vec<(&'static str, f64)>> {
    Ok(Response::new(scenario, &Options::default(), f64::INFINITY)?.final_shares())
}
