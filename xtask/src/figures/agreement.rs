//! How many diamonds lie within two standard errors of their lines.

use super::curves::{Computed, Realizations};
use super::description::Description;
use serde::Serialize;
use std::fmt;
use synapse_model::columns;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Share {
    pub within_two_standard_errors: usize,
    pub compared: usize,
    /// Values that are the same in every realization have no standard error to be measured in.
    pub without_spread: usize,
}

#[derive(Default, Serialize)]
pub struct Agreement {
    diamonds: Share,
    /// A cumulative count carries its excess from one diamond to the next, so that whole curves fall in or out
    /// together. Its rises from diamond to diamond are nearly independent.
    rises: Share,
}

impl Share {
    pub fn of(realizations: &Realizations, expected: &[f64]) -> Self {
        let (means, errors) = realizations.statistics();
        let sizes: Vec<_> = (0..means.len())
            .filter(|&at| errors[at] > 0.0)
            .map(|at| (means[at] - expected[at]).abs() / errors[at])
            .collect();
        let within_two_standard_errors = sizes.iter().filter(|&&size| size <= 2.0).count();
        Self { within_two_standard_errors, compared: sizes.len(), without_spread: means.len() - sizes.len() }
    }

    pub fn of_rises(realizations: &Realizations, expected: &[f64]) -> Self {
        let rises =
            |values: &[f64]| [0.0].iter().chain(values).zip(values).map(|(from, to)| to - from).collect::<Vec<_>>();
        Self::of(&Realizations(realizations.0.iter().map(|values| rises(values)).collect()), &rises(expected))
    }

    fn add(&mut self, other: Self) {
        self.within_two_standard_errors += other.within_two_standard_errors;
        self.compared += other.compared;
        self.without_spread += other.without_spread;
    }
}

impl Agreement {
    pub fn of(description: &Description, curves: &[Computed]) -> Self {
        let is_sink = |name: &String| {
            [columns::PRESYNAPTIC, columns::DEGRADED].iter().chain(&columns::WALLS).any(|sink| sink == name)
        };
        let mut agreement = Self::default();
        for diamonds in curves.iter().flat_map(|curve| &curve.diamonds) {
            for (index, panel) in description.panels.iter().enumerate() {
                let (realizations, expected) = (&diamonds.panels[index], &diamonds.expected.panels[index]);
                agreement.diamonds.add(Share::of(realizations, expected));
                if panel.columns.iter().all(is_sink) {
                    agreement.rises.add(Share::of_rises(realizations, expected));
                }
            }
        }
        agreement
    }

    pub fn add(&mut self, other: &Self) {
        self.diamonds.add(other.diamonds);
        self.rises.add(other.rises);
    }

    pub fn is_empty(&self) -> bool {
        self.diamonds == Share::default()
    }
}

impl fmt::Display for Share {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {}", self.within_two_standard_errors, self.compared)?;
        if self.compared > 0 {
            write!(formatter, " ({:.0} %)", 100.0 * self.within_two_standard_errors as f64 / self.compared as f64)?;
        }
        if self.without_spread > 0 {
            write!(formatter, ", and {} without spread", self.without_spread)?;
        }
        Ok(())
    }
}

impl fmt::Display for Agreement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_empty() {
            write!(formatter, "diamonds within two standard errors: {}", self.diamonds)?;
        }
        if self.rises != Share::default() {
            write!(formatter, "; rises between them: {}", self.rises)?;
        }
        Ok(())
    }
}
