//! Evaluates the response to a train of releases, at a cost that grows as releases plus times.

use crate::exponentials::Term;
use synapse_model::{Monitor, Pulse, Result};

/// A term is left out once it has decayed by exp(−this) more than the slowest.
const FADED: f64 = 60.0;
/// Terms to evaluate between two reports to the monitor.
const REPORT_EVERY: usize = 1 << 18;

/// `K` quantities after the release of one molecule.
#[derive(Clone, Debug)]
pub(crate) struct Expansion<const K: usize> {
    /// The values in the end.
    pub constant: [f64; K],
    /// What is added to them, slowest first.
    pub terms: Vec<Term<K>>,
    /// The values at the instant of release, unless the sum is to be used there too.
    pub at_release: Option<[f64; K]>,
    /// For so long after that instant the values stay as they were.
    pub delay: f64,
}

impl<const K: usize> Expansion<K> {
    pub fn new(constant: [f64; K], terms: Vec<Term<K>>) -> Self {
        Self { constant, terms, at_release: None, delay: 0.0 }
    }

    /// One of the quantities alone.
    pub fn select(&self, quantity: usize) -> Expansion<1> {
        let select = |term: &Term<K>| Term { rate: term.rate, weights: [term.weights[quantity]] };
        Expansion {
            constant: [self.constant[quantity]],
            terms: self.terms.iter().map(select).collect(),
            at_release: self.at_release.map(|values| [values[quantity]]),
            delay: self.delay,
        }
    }

    /// How many terms have not faded after `lag`.
    fn alive(&self, lag: f64) -> usize {
        self.terms.partition_point(|term| (term.rate - self.terms[0].rate) * lag <= FADED)
    }

    /// Each quantity at ascending `times`, summed over `pulses`.
    pub fn evaluate(&self, pulses: &[Pulse], times: &[f64], monitor: Monitor<'_>) -> Result<[Vec<f64>; K]> {
        let mut columns = [(); K].map(|()| Vec::with_capacity(times.len()));
        // The molecules of the first `summed` pulses, and what each term has left of them at the last of these.
        let (mut summed, mut settled, mut latest) = (0, 0.0, 0.0);
        let mut amplitudes = vec![0.0; self.terms.len()];
        // The same for all pulses so far, including those that are still within the delay.
        let (mut seen, mut released) = (0, 0.0);
        let mut effort = 0;
        let mut spend = |terms: usize, row: usize| {
            effort += terms + 1;
            if effort < REPORT_EVERY {
                return Ok(());
            }
            effort = 0;
            monitor.report(row as u64, times.len() as u64)
        };
        for (row, &time) in times.iter().enumerate() {
            while let Some(pulse) = pulses.get(seen).filter(|pulse| pulse.time <= time) {
                (seen, released) = (seen + 1, released + pulse.molecules);
            }
            let is_due = |pulse: &&Pulse| self.at_release.is_none() || time - pulse.time > self.delay;
            while let Some(pulse) = pulses[..seen].get(summed).filter(is_due) {
                let gap = pulse.time - latest;
                let (alive, faded) = amplitudes.split_at_mut(self.alive(gap));
                for (amplitude, term) in alive.iter_mut().zip(&self.terms) {
                    *amplitude = *amplitude * libm::exp(-term.rate * gap) + pulse.molecules;
                }
                faded.fill(pulse.molecules);
                (summed, settled, latest) = (summed + 1, settled + pulse.molecules, pulse.time);
                spend(self.terms.len(), row)?;
            }
            let (lag, fresh) = (time - latest, self.at_release.unwrap_or([0.0; K]));
            let mut values = [0.0; K];
            let alive = if summed == 0 { 0 } else { self.alive(lag) };
            for (term, amplitude) in self.terms[..alive].iter().zip(&amplitudes).rev() {
                let left = amplitude * libm::exp(-term.rate * lag);
                values.iter_mut().zip(term.weights).for_each(|(value, weight)| *value += left * weight);
            }
            for (quantity, column) in columns.iter_mut().enumerate() {
                let steady = settled * self.constant[quantity] + (released - settled) * fresh[quantity];
                column.push(steady + values[quantity]);
            }
            spend(alive, row)?;
        }
        Ok(columns)
    }
}

/// The shortest time above `delay` from a pulse to one of the ascending `times`; infinite if there is none.
pub(crate) fn shortest_lag(pulses: &[Pulse], times: &[f64], delay: f64) -> f64 {
    let mut due = 0;
    let lag = |&time: &f64| {
        due += pulses[due..].iter().take_while(|pulse| time - pulse.time > delay).count();
        pulses[..due].last().map(|pulse| time - pulse.time)
    };
    times.iter().filter_map(lag).fold(f64::INFINITY, f64::min)
}
