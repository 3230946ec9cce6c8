//! `cargo xtask bench`: the solvers against Smoldyn, as ratios of CPU time measured in one run.

mod agreement;
mod process;
mod report;
mod smoldyn;
mod synapse;

use crate::workspace;
use anyhow::{Context, Result};
use process::{Run, measure, median, side_by_side};
use report::{Report, Row, Target, duration};
use smoldyn::Smoldyn;
use std::fs;
use std::path::{Path, PathBuf};
use synapse::{Rate, Synapse};
use synapse_model::Scenario;

/// How many times faster than Smoldyn `step` must be. Without Smoldyn, it converts the other targets.
const STEP_TARGET: f64 = 8.0;
/// Ten times the work may take this many times as long.
const TENFOLD: Target = Target::AtMost(11.0);
/// AMPA receptors under a release off the centre of a cleft 0.5 µm wide, with open edges.
const OFF_CENTRE: [&str; 5] = [
    "cleft.y+cleft.z=0.5",
    "walls=Absorbing",
    "release.at.y=0.15",
    "release.at.z=0.2",
    "postsynapse.receptors=(count: 800, radius: 0.0023, scheme: Ampa)",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// Install Smoldyn afresh with this Python [default: look for one]
    #[arg(long, value_name = "PROGRAM")]
    python: Option<PathBuf>,
    /// Compare with the step engine, and install nothing
    #[arg(long, conflicts_with = "python")]
    without_smoldyn: bool,
    /// Time this synapse command [default: build the checkout's]
    #[arg(long, value_name = "PROGRAM")]
    synapse: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let own = std::env::current_exe()?;
    let target = own.ancestors().nth(2).context("xtask is not in a target folder")?;
    let synapse = arguments.synapse.clone().map_or_else(|| Synapse::build(target), |binary| Ok(Synapse { binary }))?;
    let mut notes = Vec::new();
    let smoldyn =
        (!arguments.without_smoldyn).then(|| Smoldyn::install(&target.join("smoldyn"), arguments.python.as_deref()));
    let smoldyn = smoldyn.transpose().unwrap_or_else(|error| {
        notes.push(format!("Smoldyn could not be installed: {error:#}."));
        None
    });

    eprintln!("timing the particle engines");
    let uniform = synapse.leap(&[])?;
    let discs = synapse.leap(&["postsynapse.receptors.coverage=0.15"])?;
    let step = measure(&mut synapse.simulate("step", 1, 1, &[]))?;
    let agreement = |name, run: &Run| agreement::check(name, &run.output, &uniform.output, uniform.realizations);
    let rival = smoldyn.map(|smoldyn| run_default(&synapse, &smoldyn)).transpose()?;
    let baseline = if let Some(rival) = &rival {
        notes.push(format!("One realization in Smoldyn {} took {}.", smoldyn::VERSION, duration(rival.cpu)));
        notes.push(agreement("Smoldyn", rival)?);
        Baseline { cpu: rival.cpu, unit: "× Smoldyn", lead: 1.0 }
    } else {
        let cpu = duration(step.cpu);
        notes
            .push(format!("Compared with one realization of `step` ({cpu}), so targets are divided by {STEP_TARGET}."));
        Baseline { cpu: step.cpu, unit: "× `step`", lead: STEP_TARGET }
    };
    notes.push(agreement("`step`", &step)?);

    let mut rows = vec![
        baseline.row("`leap`, uniform membrane, a realization", uniform.each, 5000.0),
        baseline.row("`leap`, discs, a realization", discs.each, 2000.0),
    ];
    rows.extend(rival.map(|_| baseline.row("`step`, a realization", step.cpu, STEP_TARGET)));
    eprintln!("timing the series and the mean field");
    rows.extend(solvers(&synapse, &baseline)?);
    eprintln!("timing threads and growth");
    if report::cores() > 1 {
        rows.push(threads(&synapse, &uniform)?);
    } else {
        notes.push("Threads were not compared, since there is one core.".to_owned());
    }
    rows.extend(growth(&synapse, &uniform)?);
    print!("{}", Report { rows, notes });
    Ok(())
}

/// One realization in the simulator against which speeds are stated.
struct Baseline {
    cpu: f64,
    unit: &'static str,
    /// How many times faster than Smoldyn it is taken to be.
    lead: f64,
}

impl Baseline {
    fn row(&self, what: &str, cpu: f64, target: f64) -> Row {
        let target = Target::AtLeast(target / self.lead);
        Row { what: what.to_owned(), measured: duration(cpu), figure: self.cpu / cpu, unit: self.unit, target }
    }
}

fn run_default(synapse: &Synapse, smoldyn: &Smoldyn) -> Result<Run> {
    eprintln!("timing Smoldyn");
    let model = measure(synapse.command("export", 1, &["simulation.seed=1"]).args(["--to", "smoldyn"]))?.output;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("model.txt");
    fs::write(&path, model)?;
    smoldyn.run(&path)
}

/// `synapse solve` as a whole process: the default synapse, and the slowest reference case of each solver.
fn solvers(synapse: &Synapse, baseline: &Baseline) -> Result<Vec<Row>> {
    let cases = reference_cases(&workspace::root().join("crates/synapse-cases/reference"))?;
    let slowest = |saturable: bool| -> Result<(f64, String)> {
        let timed = cases.iter().filter(|case| case.1 == saturable).map(|(path, _)| {
            let cpu = median(synapse.command("solve", 1, &[]).arg(path), 5)?.cpu;
            Ok((cpu, path.file_stem().unwrap_or_default().display().to_string()))
        });
        timed.collect::<Result<Vec<_>>>()?.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).context("no reference cases")
    };
    let seconds = |what: String, cpu, most| Row {
        what,
        measured: duration(cpu),
        figure: cpu,
        unit: "s",
        target: Target::AtMost(most),
    };
    let default = median(&mut synapse.command("solve", 1, &["times.points=1000"]), 51)?;
    let off_centre = median(&mut synapse.command("solve", 1, &OFF_CENTRE), 3)?;
    let (series, mean_field) = (slowest(false)?, slowest(true)?);
    Ok(vec![
        baseline.row("`synapse solve`, 1000 times", default.cpu, 3500.0),
        baseline.row(&format!("series, slowest reference case (`{}`)", series.1), series.0, 350.0),
        seconds(format!("mean field, slowest reference case (`{}`)", mean_field.1), mean_field.0, 1.0),
        seconds("mean field, `Ampa` off centre".to_owned(), off_centre.cpu, 10.0),
    ])
}

/// Each scenario in the folder, and whether its receptors fill up.
fn reference_cases(folder: &Path) -> Result<Vec<(PathBuf, bool)>> {
    let mut cases = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "ron") {
            let is_saturable = Scenario::from_ron(&fs::read_to_string(&path)?)?.postsynapse.is_saturable();
            cases.push((path, is_saturable));
        }
    }
    Ok(cases)
}

/// The same work on two threads and in two processes, which share nothing but the hardware.
fn threads(synapse: &Synapse, rate: &Rate) -> Result<Row> {
    let leap = |threads: usize| synapse.simulate("leap", threads, threads as u64 * rate.realizations, &[]);
    let (mut threads, mut processes) = (f64::INFINITY, f64::INFINITY);
    // Whatever else the machine does can only add to the clock, so the shortest of several tries counts.
    for _ in 0..5 {
        threads = threads.min(side_by_side(&mut [leap(2)])?);
        processes = processes.min(side_by_side(&mut [leap(1), leap(1)])?);
    }
    Ok(Row {
        what: "`leap` on two threads, by the clock".to_owned(),
        measured: format!("{} against {}", duration(threads), duration(processes)),
        figure: processes / threads,
        unit: "× two processes",
        target: Target::AtLeast(0.9),
    })
}

fn growth(synapse: &Synapse, rate: &Rate) -> Result<[Row; 3]> {
    let realizations = |count: u64| synapse.simulate("leap", 1, count, &[]);
    let molecules = |count: &str| synapse.simulate("leap", 1, 1, &[&format!("release.molecules={count}")]);
    let tenfold = |what: String, small: &Run, large: &Run| Row {
        what,
        measured: format!("{} against {}", duration(large.cpu), duration(small.cpu)),
        figure: large.cpu / small.cpu,
        unit: "× the time",
        target: TENFOLD,
    };
    let count = rate.realizations / 2;
    let (few, many) = (median(&mut realizations(count), 3)?, measure(&mut realizations(10 * count))?);
    let (million, ten_million) = (median(&mut molecules("1e6"), 3)?, measure(&mut molecules("1e7"))?);
    Ok([
        tenfold(format!("{} realizations against {count}", 10 * count), &few, &many),
        tenfold("ten million molecules against one million".to_owned(), &million, &ten_million),
        Row {
            what: "peak memory, ten million molecules".to_owned(),
            measured: format!("{:.1} MB against {:.1} MB for one million", ten_million.megabytes, million.megabytes),
            figure: ten_million.megabytes,
            unit: "MB",
            target: Target::AtMost(100.0),
        },
    ])
}
