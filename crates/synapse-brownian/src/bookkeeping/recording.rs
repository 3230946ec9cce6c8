//! From the gating of channels to what the pipette records from a cell.

use super::gating::{GatingKey, GatingLog, GatingSums, LevelOfState};
use rayon::prelude::*;
use synapse_cell::{Conductance, JITTER_REACH, Waveform, record};
use synapse_model::{Cell, Channel, Clamp, Monitor, Population, Quantity, Result, Scenario, State};

/// Of a recording, as a fraction of its size.
const TOLERANCE: f64 = 1e-4;
/// The most groups of realizations that the jackknife leaves out in turn.
const GROUPS: u64 = 20;
/// The level that counts the synapses which have begun. Until then each has its mean resting conductance.
const BEGUN: u32 = 0;
/// The shortest and the longest interval to which the times of gating are rounded, in µs.
const TICKS: [f64; 2] = [1e-3, 5.0];

/// A receptor type that conducts.
#[derive(Clone, Debug)]
struct Receptor {
    channel: Channel,
    /// The mean conductance of one synapse at rest, in pS.
    rest: f64,
    /// Each of its levels, with the conductance of one channel there.
    levels: Vec<(usize, f64)>,
}

/// A cell that does more than hold the potential, with the receptors that it records.
#[derive(Clone, Debug)]
pub(crate) struct Recording {
    pub cell: Cell,
    /// The name of its column.
    pub column: String,
    receptors: Vec<Receptor>,
    level_of_state: LevelOfState,
    levels: usize,
}

/// A twentieth of the time over which a cell smooths the conductance, within [`TICKS`].
fn tick(cell: &Cell) -> f64 {
    let (capacitance, resistance) = (cell.capacitance.unwrap_or(0.0), cell.resistance.unwrap_or(0.0));
    let charging = if cell.clamp == Clamp::Current { resistance } else { cell.series_resistance.min(resistance) };
    let dendritic = 0.1 * resistance * (cell.dendrite * cell.dendrite).min(1.0);
    ((capacitance * charging.max(dendritic)).max(cell.jitter) / 20.0).clamp(TICKS[0], TICKS[1])
}

impl Recording {
    pub fn of(scenario: &Scenario, populations: &[Population]) -> Option<Self> {
        let cell = scenario.cell.filter(|cell| !cell.is_instant() || cell.synapses != 1.0)?;
        let mut outputs = scenario.outputs(false).into_iter();
        let output = outputs.find(|own| matches!(own.quantity, Quantity::Recorded | Quantity::Potential))?;
        let (mut receptors, mut level_of_state, mut count) = (Vec::new(), Vec::new(), BEGUN as usize + 1);
        for population in populations {
            let mut of_state = vec![None; population.states.len()];
            if let Some(channel) = population.channel.filter(|_| population.is_receptor) {
                let (mut rest, mut levels) = (0.0, Vec::new());
                let fractions = population.states.iter().map(State::relative_conductance).enumerate();
                for (state, fraction) in fractions.filter(|(_, fraction)| *fraction != 0.0) {
                    rest += population.count * population.resting[state] * fraction * channel.conductance;
                    levels.push((count, fraction * channel.conductance));
                    of_state[state] = Some(count as u32);
                    count += 1;
                }
                receptors.push(Receptor { channel, rest, levels });
            }
            level_of_state.push(of_state);
        }
        Some(Self { cell, column: output.name, receptors, level_of_state, levels: count })
    }

    /// How long past the last output time a synapse matters, since it may come early.
    pub fn reach(&self) -> f64 {
        JITTER_REACH * self.cell.jitter
    }

    pub fn log(&self) -> GatingLog {
        GatingLog::new(self.level_of_state.clone())
    }

    /// The same cell with this many synapses, each of which brings its own latency.
    pub fn with_drawn_synapses(&self, synapses: u64) -> Self {
        let mut drawn = self.clone();
        (drawn.cell.synapses, drawn.cell.jitter) = (synapses as f64, 0.0);
        drawn
    }

    /// The group in which a realization is summed.
    pub fn group(realization: u64, each: bool) -> u64 {
        if each { realization } else { realization % GROUPS }
    }

    /// What one synapse adds to the sums of a group.
    pub fn changes(&self, log: GatingLog, group: u64, latency: f64) -> Vec<(GatingKey, i64)> {
        let tick = tick(&self.cell);
        let all = log.changes.into_iter().chain([(log.start, BEGUN, 1)]);
        all.map(|(time, level, change)| ((group, ((time + latency) / tick).round() as i64, level), change)).collect()
    }

    /// The response to the mean conductance of the synapses whose `changes` these are, in order of time.
    pub fn response(
        &self,
        changes: impl Iterator<Item = (GatingKey, i64)>,
        times: &[f64],
        monitor: Monitor,
    ) -> Result<Vec<f64>> {
        let (changes, tick) = (changes.collect::<Vec<_>>(), tick(&self.cell));
        let synapses: f64 = changes.iter().filter(|((.., level), _)| *level == BEGUN).map(|own| own.1 as f64).sum();
        let conductance = |receptor: &Receptor| {
            let (mut counts, mut nodes, mut last) = (vec![0.0; self.levels], Vec::new(), receptor.rest);
            for instant in changes.chunk_by(|((_, one, _), _), ((_, next, _), _)| one == next) {
                for &((.., level), change) in instant {
                    counts.get_mut(level as usize).into_iter().for_each(|count| *count += change as f64);
                }
                let open: f64 = receptor.levels.iter().map(|&(level, conductance)| counts[level] * conductance).sum();
                let next = open / synapses + receptor.rest * (1.0 - counts[BEGUN as usize] / synapses);
                if next != last {
                    let ((_, ticks, _), _) = instant[0];
                    nodes.extend([last, next].map(|value| (ticks as f64 * tick, value)));
                    last = next;
                }
            }
            Ok(Conductance::new(receptor.channel, Waveform::new(receptor.rest, nodes)?))
        };
        let conductances = self.receptors.iter().map(conductance).collect::<Result<Vec<_>>>()?;
        record(&self.cell, &conductances, times, TOLERANCE, monitor)
    }

    /// What it records before any release.
    pub fn resting(&self) -> Result<f64> {
        Ok(self.response(std::iter::empty(), &[0.0], Monitor::none())?[0])
    }

    /// The response to each realization alone, one after the other.
    pub fn each(&self, sums: &GatingSums, realizations: u64, times: &[f64]) -> Result<Vec<f64>> {
        let one = |index: u64| self.response(sums.of_group(index), times, Monitor::none());
        Ok((0..realizations).into_par_iter().map(one).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The response to the mean conductance of all realizations, and its standard error by a grouped jackknife. A mean
    /// of the responses to single realizations would be biased wherever the driving force or the block changes.
    pub fn mean(&self, sums: &GatingSums, realizations: u64, times: &[f64]) -> Result<(Vec<f64>, Vec<Option<f64>>)> {
        let mut changes: Vec<_> = sums.iter().collect();
        changes.sort_by_key(|((_, ticks, _), _)| *ticks);
        let without = |group: Option<u64>| {
            let others = changes.iter().copied().filter(|((own, ..), _)| Some(*own) != group);
            self.response(others, times, Monitor::none())
        };
        let (mean, groups, total) = (without(None)?, realizations.min(GROUPS), realizations as f64);
        if groups < 2 {
            return Ok((mean, vec![None; times.len()]));
        }
        let partial = (0..groups).into_par_iter().map(|group| without(Some(group))).collect::<Result<Vec<_>>>()?;
        // Far ahead of the response, the scatter is less than the error with which the cell is computed.
        let floor = TOLERANCE * mean.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
        let error = |row: usize| {
            // The size of each group, and its pseudovalue less the mean.
            let influences = (0..groups).zip(&partial).map(|(group, others)| {
                let size = (realizations - group).div_ceil(GROUPS) as f64;
                (size, (total / size - 1.0) * (mean[row] - others[row]))
            });
            let centre = influences.clone().map(|(size, influence)| size * influence).sum::<f64>() / total;
            let scatter: f64 = influences.map(|(size, own)| size * (own - centre) * (own - centre)).sum();
            Some(if scatter > 0.0 { (scatter / ((groups - 1) as f64 * total)).sqrt().max(floor) } else { 0.0 })
        };
        let errors = (0..times.len()).map(error).collect();
        Ok((mean, errors))
    }
}
