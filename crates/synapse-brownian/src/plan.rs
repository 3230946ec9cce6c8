//! A simulation that has been checked and cut into units of work.

use crate::bookkeeping::{Cancellation, Columns, Counted, GatingLog, GatingSums, Recording, Shape, Tally, foreign};
use crate::engines::{self, Method, Outline, Unit};
use crate::frame::Frame;
use crate::limits;
use crate::options::Options;
use crate::random::{Purpose, Random, digest, fresh_seed};
use crate::surfaces::edge;
use crate::warning::Warning;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use synapse_model::{Engine, Error, Monitor, Quantity, Result, Scenario, Table, Times, columns, limits::check};
use synapse_rays::Caveat;

/// The memory that the units in progress may take together. Where they are large, fewer run at once.
const WORKING_BYTES: usize = 2 << 30;

/// The realizations that are repeated in search of the place where molecules escape.
const MOST_REPEATED: u64 = 100;

/// The result of [`simulate`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// See [`Plan::table`].
    pub table: Table,
    /// The scenario's seed, or the one that was drawn.
    pub seed: u64,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

/// Simulates every realization of a scenario, in parallel on the current rayon pool.
///
/// # Errors
/// Those of [`Plan::new`] and [`Plan::run`].
pub fn simulate(scenario: &Scenario, options: &Options, monitor: Monitor) -> Result<Outcome> {
    let plan = Plan::new(scenario, options)?;
    let table = plan.table(&plan.run(0..plan.units(), monitor)?)?;
    let warnings = [plan.warnings.clone(), plan.warnings_of(&table)].concat();
    Ok(Outcome { table, seed: plan.seed, warnings })
}

/// One realization of a [`Plan`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Realization {
    /// `time_us` and every count: the rows that [`Options::each`] lists under its number.
    pub table: Table,
    /// The vesicles that this synapse released up to the last output time. With an application, its jumps.
    pub vesicles: u64,
    /// The molecules in them.
    pub molecules: u64,
    /// Those that have left a tissue through a hole. Of a recorded sweep, those of its first synapse.
    pub escaped: u64,
}

/// A simulation that has passed every check, as units of work that can be run anywhere and in any order.
///
/// A unit is a realization or, while receptors do not saturate, a block of the molecules of a large one. Each has its
/// own random stream.
///
/// ```
/// use synapse_brownian::{Options, Plan};
/// use synapse_model::{Monitor, Scenario};
///
/// let scenario = Scenario::from_ron("(simulation: (realizations: 4))")?;
/// let plan = Plan::new(&scenario, &Options::default())?;
/// let run = |units| plan.run(units, Monitor::none());
/// let merged = run(0..1)?.merge(run(1..plan.units())?)?;
/// assert_eq!(plan.table(&merged)?, plan.table(&run(0..plan.units())?)?);
/// # Ok::<(), synapse_model::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    seed: u64,
    warnings: Vec<Warning>,
    engine: Engine,
    method: Arc<dyn Method>,
    times: Vec<f64>,
    columns: Columns,
    recording: Option<Recording>,
    shape: Shape,
    unit_bytes: usize,
    units: u64,
    cpu_seconds: f64,
}

impl Plan {
    /// Checks a scenario and the work that it asks for. Without a seed in the scenario, it draws one below 2^53.
    ///
    /// # Errors
    /// The scenario is invalid, its time step is too long for a rate, its discs do not fit, or it is past the
    /// [`limits`].
    pub fn new(scenario: &Scenario, options: &Options) -> Result<Self> {
        let engine = options.engine_for(scenario);
        scenario.validate_for(engine.into())?;
        let options = &options.engine(engine);
        let mut columns = Columns::new(scenario, options)?;
        let seed = scenario.simulation.seed.unwrap_or_else(fresh_seed);
        let mut followed = scenario.clone();
        // One more row, which no table shows, makes the engine follow the synapses that come early.
        let reach =
            Recording::of(scenario, columns.populations()).as_ref().map(Recording::reach).filter(|reach| *reach > 0.0);
        if let Some(reach) = reach {
            followed.times = Times::At([scenario.times.values()?, vec![scenario.times.last() + reach]].concat());
        }
        let (method, outline) = engines::prepare(&followed, options, &mut columns, seed)?;
        let recording = Recording::of(scenario, columns.populations());
        let Outline { mut times, blocks, unit_bytes, cpu_seconds, cheaper, fingerprint, mut warnings } = outline;
        times.truncate(times.len() - usize::from(reach.is_some()));

        let realizations = scenario.simulation.realizations;
        let cpu_seconds = realizations as f64 * cpu_seconds;
        check("simulation", "seconds of CPU time", cpu_seconds, limits::CPU_SECONDS, cheaper)?;
        if scenario.probe.is_some() || scenario.neuropil.is_some_and(|neuropil| neuropil.probe.is_some()) {
            warnings.push(Warning::ProbeNotReported);
        }
        if options.each && recording.as_ref().is_some_and(|own| own.cell.synapses != 1.0 || own.cell.jitter > 0.0) {
            warnings.push(Warning::EachIsOneSynapse);
        }
        warnings.extend(edge::warnings(scenario, &scenario.populations()?));
        let shape = Shape { fingerprint, blocks, cells: times.len() * columns.width(), each: options.each };
        let (units, unit_bytes) = (realizations * blocks, 16 * shape.cells + unit_bytes);
        Ok(Self { seed, warnings, engine, method, times, columns, recording, shape, unit_bytes, units, cpu_seconds })
    }

    /// The same plan, with the estimated time of a [recorded sweep](Plan::recorded_sweep) for each realization.
    ///
    /// # Errors
    /// That is past [`limits::CPU_SECONDS`].
    pub fn for_recorded_sweeps(mut self) -> Result<Self> {
        self.cpu_seconds *= self.recording.as_ref().map_or(1.0, |recording| recording.cell.synapses);
        let remedy = "use fewer synapses or realizations";
        check("cell.synapses", "seconds of CPU time", self.cpu_seconds, limits::CPU_SECONDS, remedy)?;
        Ok(self)
    }

    /// The mean of a column at rest, such as a holding current. It is 0 for one that counts an excess over rest.
    ///
    /// # Errors
    /// Particles give no such column.
    pub fn resting(&self, column: &str) -> Result<f64> {
        match self.recording.as_ref().filter(|recording| recording.column == column) {
            Some(recording) => recording.resting(),
            None => self
                .columns
                .resting(column)
                .ok_or_else(|| Error::invalid("column", format!("is `{column}`"), "name one that the particles give")),
        }
    }

    /// The engine that runs it.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The scenario's seed, or the one that was drawn.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// What the user should be told.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What the user should be told of a table of this plan, besides its [warnings](Plan::warnings): that molecules have
    /// escaped from a tissue. To find where, it repeats realizations up to the first in which one does.
    pub fn warnings_of(&self, table: &Table) -> Vec<Warning> {
        let (Ok(times), Ok(escaped)) = (table.numbers(columns::TIME), table.numbers(columns::ESCAPED)) else {
            return Vec::new();
        };
        let last =
            times.iter().zip(escaped).filter(|(time, _)| Some(*time) == times.last()).map(|(_, escaped)| *escaped);
        let molecules = last.clone().sum::<f64>() / last.count().max(1) as f64;
        if self.engine != Engine::Rays || molecules == 0.0 {
            return Vec::new();
        }
        let place = (0..self.units.min(MOST_REPEATED)).find_map(|unit| self.method.place_of_escape(self.unit(unit)));
        vec![Warning::Tissue(Caveat::escaped(molecules, place))]
    }

    /// The longest step of `rays` in µs, as stated or as chosen. All its other steps are fixed fractions of that.
    pub fn time_step(&self) -> Option<f64> {
        self.method.time_step()
    }

    /// The CPU time of all units, from a count of their work. It is typically right within a factor of three.
    pub fn estimated_cpu_seconds(&self) -> f64 {
        self.cpu_seconds
    }

    /// The number of units, which is at least the number of realizations.
    pub fn units(&self) -> u64 {
        self.units
    }

    /// Runs a range of units, which may be empty, in parallel on the current rayon pool. Progress counts the units
    /// of this range.
    ///
    /// # Errors
    /// The range is not among the units, `monitor` cancels, or a train piles up more molecules than
    /// [`limits::COMPETING_MOLECULES`].
    pub fn run(&self, units: Range<u64>, monitor: Monitor) -> Result<Tally> {
        if units.start > units.end || units.end > self.units {
            return Err(Error::invalid("units", format!("is {units:?}"), format!("stay within 0..{}", self.units)));
        }
        let total = units.end - units.start;
        monitor.report(0, total)?;
        let tally = Mutex::new(Tally::empty(self.shape, units.clone()));
        let (started, done, failure) = (AtomicU64::new(0), AtomicU64::new(0), OnceLock::<Error>::new());
        let work = || {
            let poll =
                || failure.get().map_or_else(|| monitor.report(done.load(Relaxed), total), |_| Err(Error::Cancelled));
            loop {
                let unit = units.start + started.fetch_add(1, Relaxed);
                if unit >= units.end {
                    return Ok(());
                }
                let unit = self.unit(unit);
                let mut log = self.filtered().map(Recording::log);
                let (counts, _) = self.run_unit(unit, Cancellation::new(&poll), log.as_mut())?;
                // Only proteins gate, and a realization that has any is one block.
                if let Some((recording, log)) = self.filtered().zip(log).filter(|_| unit.block == 0) {
                    let changes = recording.changes(log, Recording::group(unit.realization, self.shape.each), 0.0);
                    tally.lock().unwrap_or_else(PoisonError::into_inner).gating.add(changes);
                }
                let part = Counted { index: unit.realization, blocks: 1, counts };
                tally.lock().unwrap_or_else(PoisonError::into_inner).include(part)?;
                done.fetch_add(1, Relaxed);
                poll()?;
            }
        };
        let workers = rayon::current_num_threads().min(WORKING_BYTES / self.unit_bytes).max(1);
        (0..workers).into_par_iter().with_max_len(1).for_each(|_| {
            if let Err(error) = work() {
                failure.get_or_init(|| error);
            }
        });
        match failure.into_inner() {
            Some(error) => Err(error),
            None => Ok(tally.into_inner().unwrap_or_else(PoisonError::into_inner).sealed()),
        }
    }

    /// The table of a tally of all units: `time_us`, then the mean of each count with its standard error.
    ///
    /// There is one row for each requested time. With a time step it shows the nearest step, and that step's time. A
    /// row at the time of a release shows the state just after it. With one realization the standard errors are empty.
    /// A cell's recording is its response to the mean conductance, as in the mean field.
    ///
    /// # Errors
    /// The tally is damaged, incomplete, or from another plan.
    pub fn table(&self, tally: &Tally) -> Result<Table> {
        self.table_of_first(self.units / self.shape.blocks, tally)
    }

    /// The same for a tally of the first few realizations, each of them whole: the table of a run of only so many.
    ///
    /// # Errors
    /// The tally is damaged or from another plan, does not start at the first unit, or ends within a realization.
    pub fn table_so_far(&self, tally: &Tally) -> Result<Table> {
        self.table_of_first(tally.range().end.min(self.units).div_ceil(self.shape.blocks).max(1), tally)
    }

    fn table_of_first(&self, realizations: u64, tally: &Tally) -> Result<Table> {
        tally.verify()?;
        if tally.shape != self.shape {
            return Err(foreign());
        }
        let units = realizations * self.shape.blocks;
        if tally.range() != (0..units) {
            let problem = format!("has only the units {:?} of 0..{units}", tally.range());
            return Err(Error::invalid("tally", problem, "run the others, and merge them in"));
        }
        let table = self.columns.table(tally, realizations, &self.times)?;
        let Some(recording) = self.filtered() else { return Ok(table) };
        let mut recorded = Table::new();
        if self.shape.each {
            recorded.push(&recording.column, recording.each(&tally.gating, realizations, &self.times)?)?;
        } else {
            let (mean, errors) = recording.mean(&tally.gating, realizations, &self.times)?;
            recorded.push(&recording.column, mean)?;
            recorded.push(columns::standard_error(&recording.column), errors)?;
        }
        after_the_current(table, recorded)
    }

    /// Runs the realization with this number, counted from 0, on the calling thread. Progress counts its units.
    ///
    /// # Errors
    /// The plan has no such realization, or as for [`Plan::run`].
    pub fn realization(&self, index: u64, monitor: Monitor) -> Result<Realization> {
        let mut log = self.filtered().map(Recording::log);
        let mut realization =
            self.assemble(index, monitor, |unit, cancellation| self.run_unit(unit, cancellation, log.as_mut()))?;
        if let Some((recording, log)) = self.filtered().zip(log) {
            let (mut sums, mut recorded) = (GatingSums::default(), Table::new());
            sums.add(recording.changes(log, 0, 0.0));
            let values = monitor.during(1, 1, |part| recording.response(sums.iter(), &self.times, part))?;
            recorded.push(&recording.column, values)?;
            realization.table = after_the_current(realization.table, recorded)?;
        }
        Ok(realization)
    }

    /// One sweep as the pipette records it: every synapse of the cell is a realization of its own, with its own latency,
    /// and a fractional number of them is rounded at random. The first is the realization with this number.
    ///
    /// The table has `time_us` and the recording, and the vesicles and molecules are those of all synapses. Where no
    /// cell does more than hold the potential, this is [`Plan::realization`].
    ///
    /// # Errors
    /// As for [`Plan::realization`].
    pub fn recorded_sweep(&self, index: u64, monitor: Monitor) -> Result<Realization> {
        let Some(stated) = &self.recording else { return self.realization(index, monitor) };
        let (units, (synapses, mut random)) = (self.units_of(index)?, self.draw_synapses(stated, index));
        let recording = stated.with_drawn_synapses(synapses);
        let (mut sums, mut vesicles, mut molecules, mut escaped) = (GatingSums::default(), 0, 0, 0);
        for synapse in 0..synapses {
            let poll = || monitor.report(synapse, synapses);
            poll()?;
            let (seed, mut log) =
                (if synapse == 0 { self.seed } else { digest([self.seed, synapse]) }, recording.log());
            for number in units.clone() {
                let unit = Unit { seed, ..self.unit(number) };
                let (counts, released) = self.run_unit(unit, Cancellation::new(&poll), Some(&mut log))?;
                escaped += if synapse == 0 { self.escaped(&counts) } else { 0 };
                vesicles += if unit.block == 0 { released.vesicles } else { 0 };
                molecules += released.molecules;
            }
            let latency = (stated.cell.jitter * random.normal()).max(-stated.reach());
            sums.add(recording.changes(log, 0, latency));
        }
        let values = match synapses {
            0 => vec![0.0; self.times.len()],
            _ => monitor.during(1, 1, |part| recording.response(sums.iter(), &self.times, part))?,
        };
        let mut table = Table::new();
        table.push(columns::TIME, self.times.clone())?;
        table.push(&recording.column, values)?;
        Ok(Realization { table, vesicles, molecules, escaped })
    }

    /// What the synapses of that [sweep](Plan::recorded_sweep) record at rest, on average. It differs from
    /// [`Plan::resting`] where their number is rounded.
    ///
    /// # Errors
    /// The scenario has no cell that records a current.
    pub fn resting_in_sweep(&self, index: u64) -> Result<f64> {
        let Some(stated) = &self.recording else { return self.resting(columns::RECORDED) };
        match self.draw_synapses(stated, index) {
            (0, _) => Ok(0.0),
            (synapses, _) => stated.with_drawn_synapses(synapses).resting(),
        }
    }

    /// The number of synapses in a sweep, and the stream of their latencies.
    fn draw_synapses(&self, recording: &Recording, index: u64) -> (u64, Random) {
        let mut random = Random::new(self.seed, Purpose::Synapses, index);
        (random.round(recording.cell.synapses), random)
    }

    /// Runs a realization as [`Plan::realization`] does, with a frame for each of its rows. The frames show the very
    /// molecules that it counts.
    ///
    /// # Errors
    /// The engine is not `events`, the frames are past [`limits::FRAME_PLACES`], or as for [`Plan::realization`].
    pub fn frames(&self, index: u64, monitor: Monitor) -> Result<(Realization, Vec<Frame>)> {
        let reach = self.recording.as_ref().map(Recording::reach).filter(|reach| *reach > 0.0);
        let hidden = self.times.last().zip(reach).map(|(last, reach)| last + reach);
        let times = self.times.iter().copied().chain(hidden);
        let mut frames: Vec<_> = times.map(|time| Frame { time, ..Frame::default() }).collect();
        let realization = self.assemble(index, monitor, |unit, cancellation| {
            self.method.run_with_frames(unit, cancellation, &mut frames).unwrap_or_else(|| {
                let problem = format!("is `{}`, which gives no places of molecules", self.engine);
                Err(Error::invalid("simulation.engine", problem, "use the engine `events`"))
            })
        })?;
        frames.truncate(self.times.len());
        Ok((if self.filtered().is_some() { self.realization(index, monitor)? } else { realization }, frames))
    }

    /// The recording, if it needs the gating at all times.
    fn filtered(&self) -> Option<&Recording> {
        self.recording.as_ref().filter(|recording| !recording.cell.is_instant())
    }

    fn run_unit(
        &self,
        unit: Unit,
        cancellation: Cancellation,
        log: Option<&mut GatingLog>,
    ) -> Result<(Vec<i64>, engines::Released)> {
        let (mut counts, released) = match log {
            Some(log) => self.method.run_with_gating(unit, cancellation, log)?,
            None => self.method.run(unit, cancellation)?,
        };
        counts.truncate(self.shape.cells);
        Ok((counts, released))
    }

    /// The numbers of the units of a realization.
    fn units_of(&self, index: u64) -> Result<Range<u64>> {
        let blocks = self.shape.blocks;
        if index >= self.units / blocks {
            let remedy = format!("choose one from 0 to {}", self.units / blocks - 1);
            return Err(Error::invalid("realization", format!("is {index}"), remedy));
        }
        Ok(index * blocks..(index + 1) * blocks)
    }

    /// Adds up what `run` gives for each unit of a realization.
    fn assemble(
        &self,
        index: u64,
        monitor: Monitor,
        mut run: impl FnMut(Unit, Cancellation) -> Result<(Vec<i64>, engines::Released)>,
    ) -> Result<Realization> {
        let (units, blocks) = (self.units_of(index)?, self.shape.blocks);
        let (mut sums, mut vesicles, mut molecules) = (vec![0; self.shape.cells], 0, 0);
        for block in 0..blocks {
            let poll = || monitor.report(block, blocks);
            poll()?;
            let (counts, released) = run(self.unit(units.start + block), Cancellation::new(&poll))?;
            sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
            (vesicles, molecules) = (released.vesicles, molecules + released.molecules);
        }
        monitor.report(blocks, blocks)?;
        let table = self.columns.listing(Table::new(), &[&sums], &self.times)?;
        Ok(Realization { table, vesicles, molecules, escaped: self.escaped(&sums) })
    }

    /// By the last row of these counts.
    fn escaped(&self, counts: &[i64]) -> u64 {
        let last_row = counts.len() - self.columns.width();
        self.columns.place_of(Quantity::Escaped).map_or(0, |place| counts[last_row + place] as u64)
    }

    fn unit(&self, number: u64) -> Unit {
        Unit { seed: self.seed, number, realization: number / self.shape.blocks, block: number % self.shape.blocks }
    }
}

/// Puts the columns of a recording in their place, which is after the current and its standard error.
fn after_the_current(table: Table, recorded: Table) -> Result<Table> {
    let (mut all, error) = (table.into_columns(), columns::standard_error(columns::CURRENT));
    let last = all.iter().rposition(|column| column.name == columns::CURRENT || column.name == error);
    let (later, mut table) = (all.split_off(last.map_or(all.len(), |last| last + 1)), Table::new());
    for column in all.into_iter().chain(recorded.into_columns()).chain(later) {
        table.push(column.name, column.values)?;
    }
    Ok(table)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::batches::WIDEST;

    #[test]
    fn every_instruction_set_gives_the_same_realization_of_events() {
        for name in ["default", "saturation", "hippocampus"] {
            let plan =
                Plan::new(&synapse_cases::case(name).scenario, &Options::default().engine(Engine::Events)).unwrap();
            let [plain, others @ ..] = [128, 256, 512].map(|bits| {
                WIDEST.set(bits);
                plan.realization(0, Monitor::none()).unwrap()
            });
            assert!(others.iter().all(|other| *other == plain), "{name}");
        }
    }
}
