//! One scenario in its folder, and the commands that have answered it.

use super::draw::Draw;
use super::placement::{POSITIONS, move_to_file};
use super::scenarios::{SPIKES, scenario};
use crate::{Folder, messages};
use std::cell::RefCell;
use std::process::Stdio;
use std::time::{Duration, Instant};
use synapse_model::{Output, Quantity, Scenario, Solver, Table};

/// A guard against a hang, and no measure of speed.
pub const PATIENCE: Duration = Duration::from_secs(200);

pub struct Case {
    pub seed: u64,
    /// As `case.ron` has it, but with the contents of the files that it names.
    pub scenario: Scenario,
    pub folder: Folder,
    /// The arguments of each command that gave a result.
    pub answered: RefCell<Vec<String>>,
    said: RefCell<String>,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let ((mut drawn, spikes), folder) = (scenario(seed), Folder::new());
        let positions = |scenario: &Scenario| -> Vec<f64> {
            scenario.proteins.iter().flat_map(|protein| protein.listed_positions().concat()).collect()
        };
        let stated = positions(&drawn);
        folder.write(POSITIONS, &move_to_file(&mut drawn, seed));
        assert_eq!(Scenario::from_ron(&drawn.to_ron()).unwrap(), drawn);
        folder.write("case.ron", &drawn.to_ron());
        list(seed, &drawn.to_ron().split_whitespace().collect::<Vec<_>>().join(" "));
        folder.write(SPIKES, &spikes);
        let case = Self::in_folder(seed, folder);
        let read = positions(&case.scenario);
        assert!(read.len() == stated.len() && read.iter().zip(stated).all(|(a, b)| (a - b).abs() < 1e-9), "{read:?}");
        case
    }

    /// The case of a folder that has `case.ron`, and the files that it names.
    pub fn in_folder(seed: u64, folder: Folder) -> Self {
        let scenario = synapse_files::load_scenario(folder.path("case.ron")).unwrap();
        Self { seed, scenario, folder, answered: RefCell::default(), said: RefCell::default() }
    }

    /// Counts a result.
    pub fn note(&self, arguments: &str) {
        self.answered.borrow_mut().push(arguments.to_owned());
    }

    /// The last output time.
    pub fn end(&self) -> f64 {
        *self.scenario.times.values().unwrap().last().unwrap()
    }

    /// The path of a number that `solve` reads, with its value and a somewhat lower one.
    pub fn variation(&self, draw: &mut Draw) -> (String, [f64; 2]) {
        let (scenario, file) = (&self.scenario, Scenario::from_ron(&self.folder.read("case.ron")).unwrap());
        let solver = if scenario.fills_up() { Solver::MeanField } else { Solver::Series };
        let varied = file.parameters().into_iter().filter_map(|parameter| {
            let (path, own) = (parameter.path(), parameter.get(scenario).unwrap());
            // A period must start with each release near its response, for a fit.
            let share = if path.ends_with("period") { 0.99 } else { 0.75 };
            let other = if parameter.is_count() { (own * share).floor() } else { own * share };
            let is_read = !path.starts_with("times")
                && !path.starts_with("simulation")
                && scenario.idleness(path, solver).is_none();
            let is_valid =
                || scenario.clone().with(path, &other.to_string()).is_ok_and(|other| other.validate().is_ok());
            (own.is_normal() && is_read && is_valid()).then(|| (path.to_owned(), [own, other]))
        });
        draw.one_of(&varied.collect::<Vec<_>>())
    }

    /// A column that an experimenter might follow. What a cell records is the likeliest.
    pub fn response(&self, draw: &mut Draw) -> String {
        let mut names = Vec::new();
        for Output { name, quantity, .. } in self.scenario.outputs(true) {
            let weight = match quantity {
                Quantity::Recorded | Quantity::Potential | Quantity::Fluorescence(_) => 12,
                // The series of a region takes seconds.
                Quantity::Probe(_) if self.scenario.fills_up() => 12,
                Quantity::Current => 6,
                Quantity::Bound | Quantity::Open => 2,
                Quantity::State(0, 0 | 1) => 1,
                _ => 0,
            };
            names.extend(std::iter::repeat_n(name, weight));
        }
        draw.one_of(&names)
    }

    /// The flags that draw a result.
    pub fn plot(&self) -> &'static str {
        if self.seed.is_multiple_of(2) { "--plot drawn.svg --log-time" } else { "--plot drawn.svg" }
    }

    /// Those of the last command.
    pub fn warnings(&self) -> String {
        self.said.borrow().lines().filter(|line| line.starts_with("warning: ")).collect()
    }

    /// The flag that keeps a mean field quick.
    pub fn tolerance(&self) -> &'static str {
        if self.scenario.fills_up() { "--tolerance 0.1" } else { "" }
    }

    /// The flag for the states of schemes, where there are any.
    pub fn states(&self) -> &'static str {
        if self.scenario.proteins.is_empty() && self.scenario.postsynapse.scheme().is_none() { "" } else { "--states" }
    }

    /// The standard output, which must be finite, or nothing after an error, which must be clear.
    #[track_caller]
    pub fn ask(&self, arguments: &str) -> Option<String> {
        self.attempt(arguments).inspect_err(|message| assert_clear(message)).ok()
    }

    #[track_caller]
    pub fn table(&self, arguments: &str) -> Option<Table> {
        self.ask(arguments).map(|csv| synapse_cases::table(&csv))
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Option<serde_json::Value> {
        self.ask(arguments).map(|text| serde_json::from_str(&text).unwrap())
    }

    /// For a command that has no reason to refuse, since one like it was answered.
    #[track_caller]
    pub fn demand(&self, arguments: &str) -> String {
        self.attempt(arguments).unwrap_or_else(|message| panic!("{arguments}: {message}"))
    }

    /// The standard output, or the error.
    #[track_caller]
    pub fn attempt(&self, arguments: &str) -> Result<String, String> {
        let mut command = self.folder.command(arguments);
        // Unlike a pipe, a file never fills up while the command is waited for.
        let printed = std::fs::File::create(self.folder.path("printed")).unwrap();
        let mut run = command.env("RAYON_NUM_THREADS", "1").stdout(printed).stderr(Stdio::piped()).spawn().unwrap();
        let start = Instant::now();
        while run.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(2));
        }
        run.kill().unwrap();
        let output = run.wait_with_output().unwrap();
        let (said, printed) = (messages(&output), self.folder.read("printed"));
        let error = said.find("error: ").map(|start| said[start..].to_owned()).filter(|_| !output.status.success());
        let remarks = said.lines().filter(|line| line.starts_with("error: ") || line.contains("did not converge"));
        let outcome = if error.is_some() { remarks.collect::<Vec<_>>().join(" ") } else { output.status.to_string() };
        list(self.seed, &format!("{:.2} s\t{arguments}\t{outcome}", start.elapsed().as_secs_f64()));
        assert_finite(&format!("{printed}\n{said}"));
        self.said.replace(said.clone());
        match (output.status.code(), error) {
            (Some(0), _) => {
                self.note(arguments);
                let plots = arguments.split_whitespace().filter(|word| word.ends_with(".svg"));
                plots.for_each(|plot| assert_finite(&self.folder.read(plot)));
                Ok(printed)
            }
            (Some(1 | 2), Some(error)) => Err(error),
            _ => panic!("{arguments}: {}, {said}", output.status),
        }
    }

    /// Runs a task whole, in shards, and from its record, each time with other threads.
    #[track_caller]
    pub fn reproducible(&self, task: &str) -> Option<String> {
        // A sweep's summary has no axis of time, and shows one of its columns.
        let is_sweep = task.starts_with("sweep");
        let plot = if is_sweep { "--plot drawn.svg --show amplitude" } else { self.plot() };
        self.ask(&format!("{task} --output whole.csv {plot}"))?;
        let whole = self.folder.read("whole.csv");
        let replay = "replay whole.csv.record.json";
        for (index, task) in [task, replay].into_iter().enumerate() {
            self.demand(&format!("{task} --shard {index}/2 --output part{index} --checkpoint saved --threads 2"));
        }
        // A plot costs more than a small run, so few are drawn again.
        let plot = if self.seed % 8 < 2 { plot } else { "" };
        assert_eq!(self.demand(&format!("merge part1 part0 {plot}")), whole, "{task} in shards");
        let plot = if is_sweep { "" } else { plot };
        assert_eq!(self.demand(&format!("{replay} --threads 3 --quiet {plot}")), whole, "{task} from its record");
        Some(whole)
    }
}

fn list(seed: u64, line: &str) {
    if std::env::var_os("SYNAPSE_CASES").is_some() {
        println!("{seed}\t{line}");
    }
}

/// An error has a remedy after a semicolon, and is not the last resort of a table that refuses a number.
#[track_caller]
pub fn assert_clear(message: &str) {
    assert!(message.contains("; ") && !message.contains("no finite value"), "unclear: {message}");
}

#[track_caller]
pub fn assert_finite(text: &str) {
    let is_sound =
        |line: &&str| !line.split(|letter: char| !letter.is_alphabetic()).any(|word| ["NaN", "inf"].contains(&word));
    assert_eq!(text.lines().find(|line| !is_sound(line)), None);
}

/// The cells of a column that has no empty one.
#[track_caller]
pub fn cells(table: &Table, name: &str) -> Vec<f64> {
    let column = table.column(name).unwrap_or_else(|| panic!("no column {name}"));
    (0..table.rows()).map(|row| column.get(row).unwrap_or_else(|| panic!("{name} has an empty cell"))).collect()
}

/// The largest size among them.
pub fn peak(cells: &[f64]) -> f64 {
    cells.iter().fold(0.0, |peak, cell| cell.abs().max(peak))
}
