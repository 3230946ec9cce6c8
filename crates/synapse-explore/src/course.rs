//! The time course of an experiment, by the same jobs that the command runs.

use crate::limits;
use crate::message::{Files, Message, Particles, Sender};
use crate::question::{Experiment, Wish};
use crate::view::caption::caption;
use crate::view::curves::curves;
use crate::view::shapes::{Shapes, resting};
use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use synapse_brownian::{Options, Plan};
use synapse_figures::{Format, synapse_time_course};
use synapse_model::{Error, Monitor, Progress, Result, Scenario, Table};
use synapse_runs::{CompareOptions, Job, Outcome, SimulateOptions, Task};
use synapse_studies::Peaks;

/// Particles come in batches that take about this long, or as long as one realization does.
const BATCH: Duration = Duration::from_millis(400);

/// Sends the solution, or for [`Wish::Compare`] the solution beside particles.
pub(crate) fn solve(mut experiment: Experiment, wish: &Wish, monitor: Monitor<'_>, send: Sender) -> Result<()> {
    let task = if let Wish::Compare = wish {
        limits::checked_particles(&experiment.scenario)?;
        let mut options = CompareOptions::default();
        options.engine = experiment.scenario.engine();
        Task::Compare(options)
    } else {
        Task::Solve(Default::default())
    };
    let job = Job::new(&experiment.scenario, task)?;
    let (outcome, peaks) = match wish {
        Wish::Solve => run_and_measure(&job, monitor).map(|(outcome, peaks)| (outcome, Some(peaks)))?,
        _ => (job.run(monitor)?, None),
    };
    let (columns, particles) = match &outcome {
        Outcome::Solution(solution) => (&solution.table, None),
        Outcome::Comparison(both) => {
            let realizations = experiment.scenario.simulation.realizations;
            let particles = Particles {
                columns: &both.particles,
                realizations,
                planned: realizations,
                seed: both.seed.to_string(),
                compared: both.compared,
                within_two_standard_errors: both.within_two_standard_errors,
            };
            (&both.exact, Some(particles))
        }
        _ => return Err(Error::invalid(job.task().command(), "gives no time course", "solve or compare")),
    };
    let shapes = match peaks {
        Some(peaks) => Shapes::of_solution(job.scenario(), columns, peaks, monitor)?,
        None => Shapes::of_rows(job.scenario(), columns, resting(job.scenario(), columns)),
    };
    let warnings = [&warnings(&job, &experiment), job.row_warnings(), &shapes.warnings].concat();
    keep_drawn_seed(&mut experiment, &job);
    let (scenario, simulated) = (&experiment.scenario, particles.as_ref().map(|particles| particles.columns));
    let files = match wish {
        Wish::Solve | Wish::Preview => None,
        _ => Some(files(scenario, outcome.table().unwrap_or(columns), Some(columns), simulated)?),
    };
    send(&Message::Course {
        caption: caption(&experiment),
        columns,
        curves: curves(scenario, columns, &shapes),
        warnings,
        command: experiment.start.command_line(job.task().command(), &experiment.settings),
        particles,
        files,
    });
    Ok(())
}

/// Sends the mean of the particles again and again as their realizations arrive. Each time it is what `simulate`
/// gives for so many, so the command line and the files hold whenever the user stops. `seed` is for a scenario that
/// states none.
pub(crate) fn simulate(
    mut experiment: Experiment,
    seed: Option<u32>,
    monitor: Monitor<'_>,
    send: Sender,
) -> Result<()> {
    const REALIZATIONS: &str = "simulation.realizations";
    limits::checked_particles(&experiment.scenario)?;
    if let Some(seed) = seed.filter(|_| experiment.scenario.simulation.seed.is_none()) {
        experiment.state_seed(seed.into());
    }
    let mut options = SimulateOptions::default();
    options.engine = experiment.scenario.engine();
    let job = Job::new(&experiment.scenario, Task::Simulate(options))?;
    let warnings = warnings(&job, &experiment);
    keep_drawn_seed(&mut experiment, &job);
    let (plan, planned) = (Plan::new(job.scenario(), &Options::default())?, job.scenario().simulation.realizations);
    let blocks = plan.units() / planned;
    let mut batch = std::thread::available_parallelism().map_or(1, NonZero::get) as u64;
    let (mut tally, mut arrived) = (plan.run(0..0, Monitor::none())?, 0);
    let mut escapes = Vec::new();
    while arrived < planned {
        let (began, next) = (Instant::now(), planned.min(arrived + batch));
        tally =
            tally.merge(monitor.during(arrived, planned, |part| plan.run(arrived * blocks..next * blocks, part))?)?;
        (arrived, batch) = (next, if began.elapsed() < BATCH / 2 { 2 * batch } else { batch });

        experiment.scenario.simulation.realizations = arrived;
        let mut settings = experiment.settings.clone();
        if arrived < planned {
            settings.retain(|(path, _)| path != REALIZATIONS);
            settings.push((REALIZATIONS.to_owned(), arrived.to_string()));
        }
        let (scenario, columns) = (&experiment.scenario, &plan.table_so_far(&tally)?);
        let shapes = Shapes::of_rows(scenario, columns, |name| Some(plan.resting(name).unwrap_or(0.0)));
        // Finding where molecules escape repeats a realization, so that is not done for every batch.
        if escapes.is_empty() || arrived == planned {
            escapes = plan.warnings_of(columns).iter().map(ToString::to_string).collect();
        }
        let seed = plan.seed().to_string();
        send(&Message::Course {
            caption: caption(&experiment),
            columns,
            curves: curves(scenario, columns, &shapes),
            warnings: [&warnings[..], &escapes].concat(),
            command: experiment.start.command_line(job.task().command(), &settings),
            particles: Some(Particles {
                columns,
                realizations: arrived,
                planned,
                seed,
                compared: 0,
                within_two_standard_errors: 0,
            }),
            files: Some(files(scenario, columns, None, Some(columns))?),
        });
    }
    Ok(())
}

fn warnings(job: &Job, experiment: &Experiment) -> Vec<String> {
    let paths: Vec<_> = experiment.settings.iter().map(|(path, _)| path.clone()).collect();
    [job.warnings(), job.idle_settings(&paths)].concat()
}

/// Makes a seed that the job has drawn a part of the experiment, so that its command line repeats the run.
fn keep_drawn_seed(experiment: &mut Experiment, job: &Job) {
    if let Some(seed) = job.seed().filter(|_| job.drew_seed()) {
        experiment.state_seed(seed);
    }
}

/// The measures need a solution of their own, which runs beside the job. The curves are shown even if it fails.
fn run_and_measure(job: &Job, monitor: Monitor<'_>) -> Result<(Outcome, Peaks)> {
    let has_failed = AtomicBool::new(false);
    // Both report the progress of the job, so that the bar does not jump between them.
    let latest = Mutex::new((0, 1));
    let report = |progress: Option<Progress>| {
        let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
        *latest = progress.map_or(*latest, |progress| (progress.done, progress.total));
        let goes_on = !has_failed.load(Relaxed) && monitor.report(latest.0, latest.1).is_ok();
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let (of_job, of_measures) = (|progress| report(Some(progress)), |_| report(None));
    let (outcome, peaks) = std::thread::scope(|scope| {
        let measuring = scope.spawn(|| synapse_studies::peaks(job.scenario(), Monitor::new(&of_measures)));
        let outcome = job.run(Monitor::new(&of_job)).inspect_err(|_| has_failed.store(true, Relaxed));
        (outcome, measuring.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    match peaks {
        Ok(peaks) => Ok((outcome?, peaks)),
        Err(Error::Cancelled) => outcome.and(Err(Error::Cancelled)),
        Err(error) => {
            let mut peaks = Peaks::default();
            peaks.warnings.push(format!("there are no measures, since the whole response is out of reach: {error}"));
            Ok((outcome?, peaks))
        }
    }
}

fn files(scenario: &Scenario, table: &Table, exact: Option<&Table>, particles: Option<&Table>) -> Result<Files> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let svg = |log_time| -> Result<String> {
        Ok(text(&synapse_time_course(scenario, exact, particles, log_time)?.render(Format::Svg)?))
    };
    let mut csv = Vec::new();
    let written = table.write_csv(&mut csv);
    written.map_err(|cause| Error::numerical(format!("the table cannot be written: {cause}"), limits::REMEDY))?;
    Ok(Files { scenario: scenario.to_ron(), csv: text(&csv), svg: svg(false)?, log_svg: svg(true).ok() })
}
