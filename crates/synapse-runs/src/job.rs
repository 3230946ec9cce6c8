//! A scenario with a task, checked and ready to run.

use crate::part::Results;
use crate::recipe::Recipe;
use crate::warnings::Settings;
use crate::{Outcome, Part, Shard, Task, VERSION, spikes};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;
use synapse_brownian::{Options, Plan};
use synapse_model::{Error, Monitor, Result, Scenario, Solver, columns};
use synapse_studies::{Comparison, Method, Sweep, TrialPlan};

/// A scenario with a task. What can be refused without computing has been.
#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) recipe: Recipe,
    plan: Option<Plan>,
    sweep: Option<Sweep>,
    trials: Option<TrialPlan>,
    pub(crate) drew_seed: bool,
    spike_files: spikes::SpikeFiles,
    row_warnings: OnceLock<Vec<String>>,
}

impl Job {
    /// Checks the scenario for the task, writes out its defaults, and draws a seed if particles need one.
    /// It reads the spike files among the values of a sweep.
    ///
    /// # Errors
    /// The scenario is invalid, or the particle engine or the sweep refuses it.
    pub fn new(scenario: &Scenario, mut task: Task) -> Result<Self> {
        match task {
            _ if scenario.tissue.is_some() => check_for_tissue(scenario, &task)?,
            Task::Solve(_) | Task::Compare(_) | Task::Measure { .. } => scenario.validate_for(scenario.solver())?,
            Task::Neuron { .. } => scenario.validate_for(Solver::Neuron)?,
            Task::Scheme(ref options) => scenario.validate().and_then(|()| options.population(scenario).map(drop))?,
            _ => scenario.validate()?,
        }
        let spike_files =
            if let Task::Sweep(options) = &mut task { spikes::read(options)? } else { Default::default() };
        match &mut task {
            Task::Measure { options, data: Some(data) } => *data = options.crop(data),
            Task::Measure { options, data: None } => options.column = Some(options.column_of(scenario)?),
            _ => {}
        }
        let trials = if let Task::Trials(options) = &mut task {
            options.engine.get_or_insert_with(|| scenario.engine());
            Some(TrialPlan::new(scenario, options)?)
        } else {
            None
        };
        let options = |engine| match &task {
            Task::Simulate(options) => Options::default().engine(engine).each(options.each).states(options.states),
            _ => Options::default().engine(engine),
        };
        let plan = match &trials {
            Some(trials) => Some(trials.particles().clone()),
            None => task.engine().map(|engine| Plan::new(scenario, &options(engine))).transpose()?,
        };
        let sweep = if let Task::Sweep(options) = &task { Some(Sweep::new(scenario, options)?) } else { None };
        // Where the cleft is varied, an unstated release site must go on following it.
        let is_varied = matches!(task, Task::Sweep(_) | Task::Fit { .. } | Task::FitConditions { .. } | Task::Spectrum);
        let mut scenario = if is_varied { scenario.clone() } else { scenario.resolved() };
        let of_link = || if let Task::Link(options) = &task { options.seed(&scenario) } else { None };
        let seed = plan.as_ref().map(Plan::seed).or_else(of_link);
        let drew_seed = seed.is_some() && scenario.simulation.seed.is_none();
        scenario.simulation.seed = seed.or(scenario.simulation.seed);
        plan.iter().filter_map(Plan::time_step).for_each(|step| scenario.state_time_step(step));
        let recipe = Recipe { version: VERSION.to_owned(), scenario, task };
        Ok(Self { recipe, plan, sweep, trials, drew_seed, spike_files, row_warnings: OnceLock::new() })
    }

    /// The scenario as it runs, with its seed, the hashes of its meshes and the step of `rays`.
    pub fn scenario(&self) -> &Scenario {
        &self.recipe.scenario
    }

    /// The task.
    pub fn task(&self) -> &Task {
        &self.recipe.task
    }

    /// The spike files that were read for the values of a sweep.
    pub fn spike_files(&self) -> &[PathBuf] {
        &self.spike_files.paths
    }

    /// The grid of a sweep.
    pub fn sweep(&self) -> Option<&Sweep> {
        self.sweep.as_ref()
    }

    /// The seed, if the task draws random numbers.
    pub fn seed(&self) -> Option<u64> {
        match self.task() {
            Task::Link(options) => options.seed(self.scenario()),
            _ => self.plan.as_ref().map(Plan::seed),
        }
    }

    /// Whether the seed was drawn, and so must be reported.
    pub fn drew_seed(&self) -> bool {
        self.drew_seed
    }

    /// The deterministic method whose numbers the outcome shows, if any.
    pub fn method(&self) -> Option<Method> {
        match self.task() {
            _ if self.scenario().tissue.is_some() => None,
            Task::Solve(_) | Task::Compare(_) | Task::Fit { .. } | Task::FitConditions { .. } | Task::Spectrum => {
                Some(Method::of(self.scenario()))
            }
            Task::Measure { data: None, .. } => Some(Method::of(self.scenario())),
            Task::Link(options) if options.simulate.is_none() => Some(Method::of(self.scenario())),
            _ => self.sweep.as_ref().map(Sweep::method),
        }
    }

    /// What the user should be told before the run.
    pub fn warnings(&self) -> Vec<String> {
        let of_particles = self.plan.iter().flat_map(Plan::warnings).map(ToString::to_string);
        let of_sweep = self.sweep.iter().flat_map(Sweep::warnings);
        of_particles
            .chain(of_sweep)
            .chain(self.settings().warnings())
            .chain(self.spike_files.warnings.iter().cloned())
            .collect()
    }

    /// What a reader of the result should know about its method. Unlike a warning, it suggests nothing wrong.
    pub fn notes(&self) -> Vec<String> {
        let is_refused = matches!(self.task(), Task::Spectrum | Task::Link(_));
        let is_unchosen = matches!(self.task(), Task::Sweep(options) if options.column.is_none() && !options.curves);
        let expected = synapse_studies::main_column(self.scenario());
        let of_column = (is_unchosen && expected != columns::BOUND).then(|| {
            format!("the summary is about the bound molecules; --column {expected} makes it about the response")
        });
        self.method()
            .filter(|_| !is_refused)
            .into_iter()
            .flat_map(|method| method.notes(self.scenario()))
            .chain(of_column)
            .chain(self.sweep.iter().flat_map(Sweep::notes))
            .collect()
    }

    /// Where the output times of `solve` miss a release or the peak. That is known once the job has run.
    pub fn row_warnings(&self) -> &[String] {
        self.row_warnings.get().map_or(&[], Vec::as_slice)
    }

    /// What the user should be told about an outcome of this job: [its own warnings](Outcome::warnings), and how many
    /// molecules have escaped from a tissue.
    pub fn warnings_of(&self, outcome: &Outcome) -> Vec<String> {
        let counts = match outcome {
            Outcome::Simulation(table) | Outcome::Comparison(Comparison { particles: table, .. }) => Some(table),
            _ => None,
        };
        let of_particles = self.plan.iter().zip(counts).flat_map(|(plan, table)| plan.warnings_of(table));
        outcome.warnings().iter().cloned().chain(of_particles.map(|warning| warning.to_string())).collect()
    }

    /// Warnings about the settings of this run: one for each of the `paths`, as a user has set them, that cannot change
    /// its result, and one for each [side effect](Scenario::side_effects).
    pub fn idle_settings(&self, paths: &[String]) -> Vec<String> {
        let settings = self.settings();
        let first_mentions = paths.iter().enumerate().filter(|(index, path)| !paths[..*index].contains(path));
        first_mentions.filter_map(|(_, path)| settings.of_setting(path)).chain(settings.side_effects()).collect()
    }

    fn settings(&self) -> Settings<'_> {
        Settings::new(self.scenario(), self.task(), self.sweep())
    }

    /// A rough guess, before any work, at the time that the job takes on one core. Progress tells better.
    pub fn estimated_cpu_seconds(&self) -> f64 {
        let solving = || synapse_studies::estimated_cpu_seconds(self.scenario());
        let particles = self.plan.as_ref().map_or(0.0, Plan::estimated_cpu_seconds);
        match self.task() {
            Task::Compare(_) if self.scenario().tissue.is_some() => (1.0 + Comparison::REFINEMENT) * particles,
            Task::Solve(_) | Task::Compare(_) => solving() + particles,
            // Some fifteen iterations, each with two curves for each derivative.
            Task::Fit { options, .. } => 30.0 * options.free.len() as f64 * solving(),
            Task::FitConditions { options, conditions } => {
                30.0 * (conditions.len() * (options.free.len() + options.free_each.len())) as f64 * solving()
            }
            Task::Link(options) => options.estimated_cpu_seconds(self.scenario()),
            _ => self.sweep.as_ref().map_or(particles, Sweep::estimated_cpu_seconds),
        }
    }

    /// The number of independent units of work, if the task can be sharded and resumed.
    pub fn units(&self) -> Option<u64> {
        match self.task() {
            Task::Simulate(_) => self.plan.as_ref().map(Plan::units),
            Task::Trials(_) => self.trials.as_ref().map(TrialPlan::realizations),
            _ => self.sweep.as_ref().map(Sweep::points),
        }
    }

    /// Runs the whole job, in parallel on the current rayon pool.
    ///
    /// # Errors
    /// Those of the task's own function.
    pub fn run(&self, monitor: Monitor<'_>) -> Result<Outcome> {
        let scenario = self.scenario();
        Ok(match self.task() {
            Task::Solve(options) => {
                let solution = synapse_studies::solve(scenario, options, monitor)?;
                let missed = synapse_studies::missed_by_rows(scenario, &solution.table, monitor)?;
                self.row_warnings.get_or_init(|| missed);
                Outcome::Solution(solution)
            }
            Task::Compare(options) => {
                Outcome::Comparison(synapse_studies::compare(scenario, &options.solve, options.engine, monitor)?)
            }
            Task::Spectrum => Outcome::Spectrum(synapse_spectrum::analyse(scenario)?),
            Task::Fit { options, data } => {
                Outcome::Fit(Box::new(synapse_studies::fit(scenario, data, options, monitor)?))
            }
            Task::FitConditions { options, conditions } => {
                Outcome::Fit(Box::new(synapse_studies::fit_conditions(scenario, conditions, options, monitor)?))
            }
            Task::Link(options) => Outcome::Link(synapse_studies::link(scenario, options, monitor)?),
            Task::Measure { options, data } => Outcome::Measures(Box::new(match data {
                Some(data) => synapse_studies::measure_recording(data, options, monitor)?,
                None => synapse_studies::measure(scenario, options, monitor)?,
            })),
            Task::Scheme(options) => Outcome::Scheme(Box::new(synapse_studies::scheme(scenario, options)?)),
            Task::Smoldyn => Outcome::Model(synapse_smoldyn::export(scenario)?),
            Task::Neuron { name } => Outcome::PointProcess(synapse_neuron::export(scenario, name, monitor)?),
            Task::Simulate(_) | Task::Trials(_) | Task::Sweep(_) => {
                self.outcome(&self.run_units(self.units_of(Shard::WHOLE)?, monitor)?)?
            }
        })
    }

    /// Runs one share of a simulation, trials or a sweep, for [`merge`](crate::merge).
    ///
    /// # Errors
    /// As for [`Job::check_shardable`] and [`Job::run`].
    pub fn run_shard(&self, shard: Shard, monitor: Monitor<'_>) -> Result<Part> {
        self.check_shardable()?;
        Ok(Part { recipe: self.recipe.clone(), shard, results: self.run_units(self.units_of(shard)?, monitor)? })
    }

    /// Checks that separate processes would make parts of one and the same run.
    ///
    /// # Errors
    /// The task is not a simulation, trials or a sweep, or the scenario states no seed.
    pub fn check_shardable(&self) -> Result<()> {
        if self.drew_seed {
            return Err(Error::invalid(
                "simulation.seed",
                "is not stated, so each shard would draw its own",
                "state one, such as 1",
            ));
        }
        self.units_of(Shard::WHOLE).map(drop)
    }

    pub(crate) fn units_of(&self, shard: Shard) -> Result<Range<u64>> {
        self.units().map(|units| shard.of(units)).ok_or_else(|| self.indivisible())
    }

    pub(crate) fn run_units(&self, units: Range<u64>, monitor: Monitor<'_>) -> Result<Results> {
        match (&self.trials, &self.plan, &self.sweep) {
            (Some(trials), ..) => trials.run(units, monitor).map(Results::Trials),
            (_, Some(plan), _) => plan.run(units, monitor).map(Results::Particles),
            (.., Some(sweep)) => sweep.run(units, monitor).map(Results::Points),
            _ => Err(self.indivisible()),
        }
    }

    pub(crate) fn outcome(&self, results: &Results) -> Result<Outcome> {
        match (results, &self.trials, &self.plan, &self.sweep) {
            (Results::Trials(rows), Some(trials), ..) => trials.outcome(rows).map(Box::new).map(Outcome::Trials),
            (Results::Particles(tally), None, Some(plan), _) => plan.table(tally).map(Outcome::Simulation),
            (Results::Points(rows), .., Some(sweep)) => sweep.table(rows).map(Outcome::Sweep),
            _ => Err(self.indivisible()),
        }
    }

    fn indivisible(&self) -> Error {
        Error::invalid(self.task().command(), "cannot run in parts", "only simulate, trials and sweep can")
    }
}

/// Only particles run in tissue. The description of a scheme and the measures of a recording need no solver.
fn check_for_tissue(scenario: &Scenario, task: &Task) -> Result<()> {
    scenario.validate()?;
    match task {
        Task::Simulate(_) | Task::Trials(_) | Task::Compare(_) | Task::Measure { data: Some(_), .. } => Ok(()),
        Task::Scheme(options) => options.population(scenario).map(drop),
        _ => {
            let problem = format!("is given, but `{}` needs a flat cleft", task.command());
            Err(Error::invalid("tissue", problem, Scenario::INSTEAD_OF_TISSUE))
        }
    }
}
