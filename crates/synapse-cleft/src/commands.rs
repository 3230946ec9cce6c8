//! From each command to the job that it asks for.

use crate::arguments::{Arguments, Cluster, Command, Input, Output, Parts, Simulator};
use crate::console::{self, Console};
use crate::delivery::{self, Delivery};
use crate::error::{Error, Result};
use crate::execution::Execution;
use crate::slurm;
use clap::CommandFactory;
use std::io;
use std::path::{Path, PathBuf};
use synapse_files::ScenarioFile;
use synapse_model::TEMPLATE;
use synapse_runs::{CompareOptions, Job, Part, Record, SimulateOptions, Task, VERSION, View};

pub fn run(Arguments { command, threads, quiet }: Arguments) -> Result<()> {
    if let Some(threads) = threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
        pool.map_err(|cause| Error::System { action: "start the threads", cause: io::Error::other(cause) })?;
    }
    let console = Console { quiet };
    let execution = |output| Execution { console, output, parts: Parts::default(), view: View::default(), data: None };
    let showing = |show, against| {
        let mut view = View::default();
        (view.show, view.against) = (show, against);
        view
    };
    match command {
        Command::Init { output } => init(output.as_deref()),
        Command::Solve { input, solve, output } => {
            execution(output).run(&input.open()?, |_| Ok(Task::Solve(solve.options())))
        }
        Command::Simulate { input, simulate, output, parts } => {
            Execution { parts, ..execution(output) }.run(&input.open()?, |_| Ok(Task::Simulate(simulate.options())))
        }
        Command::Compare { input, engine, solve, output } => {
            let mut options = CompareOptions::default();
            (options.engine, options.solve) = (engine, solve.options());
            execution(output).run(&input.open()?, |_| Ok(Task::Compare(options)))
        }
        Command::Spectrum { input, against, output } => {
            Execution { view: showing(None, against), ..execution(output) }.run(&input.open()?, |_| Ok(Task::Spectrum))
        }
        Command::Sweep { input, sweep, output, show, parts } => {
            Execution { parts, view: showing(show, None), ..execution(output) }
                .run(&input.open()?, |_| Ok(Task::Sweep(sweep.options())))
        }
        Command::Fit { input, fit, output } => Execution { data: Some(fit.data.clone()), ..execution(output) }
            .run(&input.open()?, |scenario| fit.task(scenario)),
        Command::Link { input, link, output } => {
            execution(output).run(&input.open()?, |_| link.options().map(Task::Link))
        }
        Command::Export { input, to: Simulator::Smoldyn, output } => {
            execution(Output::to(output)).run(&input.open()?, |_| Ok(Task::Smoldyn))
        }
        Command::Merge { parts, output, show } => merge(&parts, &output, output.view(showing(show, None))),
        Command::Slurm { input, cluster, simulate, sweep, output } => {
            let task = match (simulate.options(), sweep.options()) {
                (simulate, sweep) if sweep.vary.is_empty() => Task::Simulate(simulate),
                (simulate, sweep) if simulate == SimulateOptions::default() => Task::Sweep(sweep),
                _ => {
                    let remedy = "leave out --engine, --each and --states";
                    return Err(synapse_model::Error::invalid(
                        "--vary",
                        "asks for a sweep, which uses no particles",
                        remedy,
                    )
                    .into());
                }
            };
            write_slurm_script(&input, task, &cluster, output.as_deref())
        }
        Command::Replay { record: path, output } => {
            let record = Record::load(&path)?;
            if record.version() != VERSION {
                console::warn(format_args!(
                    "version {} made this result, and the numbers of {VERSION} may differ",
                    record.version()
                ));
            }
            let file = ScenarioFile::from(record.scenario().clone());
            Execution { view: record.view().clone(), data: Some(path), ..execution(output) }
                .run(&file, |_| Ok(record.task().clone()))
        }
        Command::Completions { shell } => {
            // Into memory first, since the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "synapse", &mut script);
            delivery::print(|writer| writer.write_all(&script))
        }
    }
}

fn init(output: Option<&Path>) -> Result<()> {
    if let Some(path) = output.filter(|path| path.is_file()) {
        return Err(synapse_files::Error::unsuitable(
            path,
            "this file exists, and may hold your own scenario",
            "name a new one",
        )
        .into());
    }
    delivery::write_text(output, &[], TEMPLATE)
}

fn merge(paths: &[PathBuf], output: &Output, view: View) -> Result<()> {
    let parts = paths.iter().map(Part::load).collect::<Result<_, _>>()?;
    let (job, outcome) = synapse_runs::merge(parts)?;
    let delivery = Delivery::new(&job, output, view, paths.to_vec())?;
    job.warnings().iter().for_each(console::warn);
    delivery.deliver(&job, &outcome)
}

fn write_slurm_script(input: &Input, task: Task, cluster: &Cluster, output: Option<&Path>) -> Result<()> {
    let file = input.open()?;
    let scenario = file.scenario()?;
    let job = Job::new(&scenario, task)
        .and_then(|job| job.check_shardable().map(|()| job))
        .map_err(|error| file.locate(error))?;
    job.warnings().iter().for_each(console::warn);
    let mut taken = file.paths();
    delivery::claim(&cluster.result, &mut taken)?;
    delivery::write_text(output, &taken, &slurm::script(&job, cluster)?)
}
