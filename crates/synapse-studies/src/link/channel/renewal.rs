//! The counts of one release at all later samples, drawn without following its molecules.
//!
//! A molecule goes from each sample at which it is bound to the next such sample, as a Markov renewal chain. The
//! chances of these moves are solved from those of being bound at one sample and at two. So each count is binomial, as
//! it truly is, and each pair has its true covariance. Where a bound molecule's place does not matter, the whole law
//! is the true one.

use crate::numbers::dot;
use rand::RngExt;
use rand_distr::{Binomial, Distribution};
use rand_pcg::Pcg64Dxsm;

/// From this mean on, one binomial number is drawn sooner than each molecule.
const MANY: f64 = 24.0;
/// A move with a smaller chance is left out.
const NEGLIGIBLE: f64 = 1e-14;

pub(super) struct RenewalChain {
    /// To the first sample at which a molecule is bound.
    arrivals: Multinomial,
    /// From each sample to the next at which it is.
    returns: Vec<Multinomial>,
    /// The largest change of a correlation that was needed to keep every chance between 0 and 1.
    pub error: f64,
}

impl RenewalChain {
    /// `bound` is a molecule's chance at each sample, and `again` that at a later sample if it is bound at an earlier
    /// one. The usual number of `molecules` only decides how the counts are drawn.
    pub fn new(molecules: f64, bound: &[f64], again: impl Fn(usize, usize) -> f64) -> Self {
        let samples = bound.len();
        let again: Vec<Vec<f64>> =
            (0..samples).map(|from| (from + 1..samples).map(|to| again(from, to)).collect()).collect();
        let (mut returns, mut unspent) = (vec![Vec::new(); samples], vec![1.0; samples]);
        let (mut arrivals, mut unseen, mut error) = (Vec::new(), 1.0, 0.0f64);
        let largest = bound.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut direct = vec![0.0; samples];
        for to in 0..samples {
            // A molecule that is bound at `from` and at `to` comes directly, or last by way of a sample in between.
            for from in (0..to).rev() {
                let indirect = dot(&again[from], &direct[from + 1..to]);
                let wanted = again[from][to - from - 1] - indirect;
                direct[from] = if wanted > NEGLIGIBLE { wanted.min(unspent[from]) } else { 0.0 };
                error = error.max((direct[from] - wanted).abs() * bound[from] / largest);
            }
            // The means come before the covariances.
            let returned = dot(bound, &direct[..to]);
            let scale = if returned > bound[to] { bound[to] / returned } else { 1.0 };
            for from in 0..to {
                returns[from].push(scale * direct[from]);
                unspent[from] = (unspent[from] - scale * direct[from]).max(0.0);
            }
            let arrival = (bound[to] - returned).clamp(0.0, unseen);
            error = error.max((arrival + returned - bound[to]).abs() / largest);
            unseen -= arrival;
            arrivals.push(arrival);
        }
        let from = |(from, chances): (usize, &Vec<f64>)| Multinomial::new(molecules * bound[from], from + 1, chances);
        let returns = returns.iter().enumerate().map(from).collect();
        Self { arrivals: Multinomial::new(molecules, 0, &arrivals), returns, error }
    }

    /// Adds the counts of a release of so many `molecules` to as many `samples` as there are.
    pub fn add_release(&self, molecules: u64, samples: &mut [f64], counts: &mut Vec<u64>, rng: &mut Pcg64Dxsm) {
        counts.clear();
        counts.resize(self.returns.len() + 1, 0);
        self.arrivals.scatter(molecules, counts, rng);
        for (index, (returns, sample)) in self.returns.iter().zip(samples).enumerate() {
            let count = counts[index + 1];
            if count > 0 {
                *sample += count as f64;
                returns.scatter(count, counts, rng);
            }
        }
    }
}

/// Shares molecules among slots. Slot 0 takes those that are not bound at any later sample, and slot i + 1 is sample i.
struct Multinomial {
    /// The slots that take many, each with its chance among the molecules that the earlier ones have left.
    large: Vec<(usize, f64)>,
    /// Walker's alias table of the others: a fraction of 2⁶⁴, and the slots below and above it.
    small: Vec<(u64, [u32; 2])>,
}

impl Multinomial {
    /// `chances` are those of the samples from `first` on.
    fn new(usual: f64, first: usize, chances: &[f64]) -> Self {
        let never = (0, 1.0 - chances.iter().sum::<f64>());
        let slots = [never].into_iter().chain((first + 1..).zip(chances.iter().copied()));
        let (large, small): (Vec<_>, Vec<_>) =
            slots.filter(|(_, chance)| *chance > NEGLIGIBLE).partition(|(_, chance)| usual * chance >= MANY);
        // Summed from the end, so that the last large slot takes all if there is no small one.
        let mut left: f64 = small.iter().map(|(_, chance)| chance).sum();
        let conditional = |(slot, chance): (usize, f64)| {
            left += chance;
            (slot, chance / left)
        };
        let mut large: Vec<_> = large.into_iter().rev().map(conditional).collect();
        large.reverse();
        Self { large, small: alias_table(&small) }
    }

    fn scatter(&self, mut molecules: u64, counts: &mut [u64], rng: &mut Pcg64Dxsm) {
        for &(slot, chance) in &self.large {
            let taken = Binomial::new(molecules, chance).map_or(molecules, |law| law.sample(rng));
            counts[slot] += taken;
            molecules -= taken;
        }
        for _ in 0..molecules {
            // The whole part of the product chooses the entry, and its fraction the slot.
            let product = u128::from(rng.random::<u64>()) * self.small.len() as u128;
            let (fraction, slots) = &self.small[(product >> 64) as usize];
            counts[slots[usize::from(product as u64 >= *fraction)] as usize] += 1;
        }
    }
}

fn alias_table(slots: &[(usize, f64)]) -> Vec<(u64, [u32; 2])> {
    let mean = slots.iter().map(|(_, chance)| chance).sum::<f64>() / slots.len() as f64;
    let mut heights: Vec<_> = slots.iter().map(|(_, chance)| chance / mean).collect();
    let mut table: Vec<_> = slots.iter().map(|(slot, _)| (u64::MAX, [*slot as u32; 2])).collect();
    let (mut low, mut high): (Vec<_>, Vec<_>) = (0..slots.len()).partition(|&entry| heights[entry] < 1.0);
    while let (Some(short), Some(tall)) = (low.pop(), high.pop()) {
        table[short] = ((heights[short] * u64::MAX as f64) as u64, [slots[short].0 as u32, slots[tall].0 as u32]);
        heights[tall] -= 1.0 - heights[short];
        if heights[tall] < 1.0 { low.push(tall) } else { high.push(tall) }
    }
    table
}
