//! The commands that give time courses, or measure those of particles.

use super::case::{Case, assert_finite, cells};
use super::draw::Draw;
use super::is_uniform;
use super::laws::{Source, assert_lawful, assert_unbiased, has_deficits, molecules};
use synapse_model::{Engine, Location, Scenario, Solver, Table};

const COMPARE: &str = "compare case.ron --set simulation.realizations";

/// In µm. A file of positions is in nm, with three decimals.
const ROUNDING: f64 = 2e-6;

pub fn solve(case: &Case, draw: &mut Draw) -> Option<()> {
    let flags = format!("{} {} {}", case.states(), case.tolerance(), draw.flags(&["--log-time"]));
    case.ask(&format!("solve case.ron {flags} --output solved.csv --plot solved.svg"))?;
    let csv = case.folder.read("solved.csv");
    assert_lawful(&case.scenario, &synapse_cases::table(&csv), Source::Solution);
    if draw.chance(0.3) {
        assert_eq!(case.demand("replay solved.csv.record.json --threads 3"), csv);
    }
    if !case.scenario.fills_up() && case.scenario.suits(Solver::Steps) {
        let command = draw.one_of(&["solve case.ron", "compare case.ron --engine events"]);
        case.ask(&format!("{command} {}", draw.one_of(&["--first-term", "--terms 9,4,4"])));
    }
    Some(())
}

pub fn simulate(case: &Case, draw: &mut Draw) -> Option<()> {
    let task = format!("simulate case.ron {}", case.states());
    let csv = if draw.chance(0.3) { case.reproducible(&task) } else { case.ask(&task) }?;
    assert_lawful(&case.scenario, &synapse_cases::table(&csv), Source::Particles(case.scenario.engine()));
    Some(())
}

pub fn compare(case: &Case, _: &mut Draw) -> Option<()> {
    const REALIZATIONS: f64 = 1000.0;
    let plot = case.plot();
    if !is_uniform(&case.scenario) {
        return case.ask(&format!("compare case.ron {} {} {plot}", case.tolerance(), case.states())).map(drop);
    }
    let table = case.table(&format!("{COMPARE}={REALIZATIONS} --engine events {plot}"))?;
    assert_unbiased(&case.scenario, &table, REALIZATIONS, 0.0);
    Some(())
}

/// A time step that draws no warning leaves no bias that so few molecules could show.
pub fn compare_steps(case: &Case, draw: &mut Draw) -> Option<()> {
    const REALIZATIONS: f64 = 100.0;
    let table = case.table(&format!("{COMPARE}={REALIZATIONS} --engine {}", draw.one_of(&["leap", "step"])))?;
    if !case.warnings().contains("simulation.time_step") {
        assert_unbiased(&case.scenario, &table, REALIZATIONS, 0.0);
    }
    Some(())
}

pub fn trials(case: &Case, draw: &mut Draw) -> Option<()> {
    let engine = draw.flags(&["--engine events"]);
    let each = case.table(&format!("simulate case.ron --each {engine}"))?;
    let column = &draw.one_of(&each.columns()[2..]).name;
    let task = format!("trials case.ron --column {column} {engine}");
    let trials = synapse_cases::table(&case.reproducible(&task).unwrap());
    // A sweep of such a cell has several realizations, or its own latency.
    let is_compound = case.scenario.cell.is_some_and(|cell| cell.synapses != 1.0 || cell.jitter > 0.0);
    if is_compound && ["recorded_pA", "psp_mV"].contains(&column.as_str()) {
        return Some(());
    }
    let moves_at_rest = case.scenario.populations().unwrap().iter().any(|own| !own.rests_in_first_state());
    let report = (case.scenario.ambient > 0.0 || moves_at_rest).then(|| case.json(&format!("{task} --json")));
    let resting = report.map_or(0.0, |report| report.unwrap()["resting"].as_f64().unwrap_or(0.0));
    let (points, times) = (each.rows() / trials.rows(), cells(&each, "time_us"));
    let curves: Vec<_> = cells(&each, column).iter().map(|cell| cell - resting).collect();
    let neighbours = case.scenario.neighbour_pulses().unwrap().concat();
    let spilled: f64 = neighbours.iter().filter(|pulse| pulse.time <= case.end()).map(|pulse| pulse.molecules).sum();
    for (trial, curve) in curves.chunks(points).enumerate() {
        let peak = curve.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap();
        let area: f64 =
            (1..points).map(|row| (times[row] - times[row - 1]) * curve[row].midpoint(curve[row - 1])).sum();
        assert_eq!(cells(&trials, "peak")[trial], peak, "the peak of {column}");
        assert!((cells(&trials, "integral")[trial] - area).abs() <= 1e-9 * area.abs(), "the integral of {column}");
        let counted = molecules(&case.scenario, &each, (trial + 1) * points - 1);
        if case.scenario.application.is_none() && !counts_later_releases(case) {
            assert_eq!(cells(&trials, "molecules")[trial] + spilled, counted, "the molecules of trial {trial}");
        }
    }
    Some(())
}

/// Whether a release comes so soon after the last row that a trial counts it, as the manual says of `jitter`.
fn counts_later_releases(case: &Case) -> bool {
    let reach = case.scenario.cell.map_or(0.0, |cell| 6.0 * cell.jitter);
    case.scenario
        .release
        .pulses_of_all_places()
        .unwrap()
        .iter()
        .any(|pulse| case.end() < pulse.time && pulse.time <= case.end() + reach)
}

pub fn frames(case: &Case, draw: &mut Draw) -> Option<()> {
    let movie = if draw.chance(0.3) { "--movie run.gif" } else { "" };
    let table = case.table(&format!("simulate case.ron --engine events --positions run.xyz {movie}"))?;
    assert_lawful(&case.scenario, &table, Source::Particles(Engine::Events));
    assert_positions(case, &table);
    let unwatched = case.demand("simulate case.ron --engine events --set simulation.realizations=1");
    assert_eq!(synapse_cases::table(&unwatched), table, "frames change the counts");
    if !movie.is_empty() {
        let movie = gif::DecodeOptions::new().read_info(std::fs::File::open(case.folder.path("run.gif")).unwrap());
        assert_eq!(movie.unwrap().into_iter().map(Result::unwrap).count(), table.rows());
    }
    Some(())
}

/// Each frame has the molecules that its row counts, and they lie where they can.
fn assert_positions(case: &Case, table: &Table) {
    let (text, cleft) = (case.folder.read("run.xyz"), &case.scenario.cleft);
    assert_finite(&text);
    let lines: Vec<Vec<_>> = text.lines().map(|line| line.split(' ').collect()).collect();
    for (row, frame) in lines.chunks(lines.len() / table.rows()).enumerate() {
        assert_proteins(&case.scenario, &frame[2..]);
        for (element, name) in [("N", "free"), ("O", "bound"), ("H", "outside")] {
            let atoms: Vec<_> = frame[2..].iter().filter(|atom| atom[0] == element && atom[4] == "1").collect();
            let counted = table.column(name).map_or(0.0, |cells| cells.get(row).unwrap());
            // A frame leaves out the ambient molecules that are missing.
            assert!(atoms.len() as f64 == counted || has_deficits(&case.scenario), "{} of {name}", atoms.len());
            for atom in atoms {
                let [x, y, z] = place(atom);
                let is_within = cleft.footprint().clearance([y, z]) >= -ROUNDING;
                let is_possible = match name {
                    "free" => is_within && (-ROUNDING..=cleft.x + ROUNDING).contains(&x),
                    "bound" => is_within && (x - cleft.x).abs() <= ROUNDING,
                    _ => (x - cleft.x / 2.0).hypot(y).hypot(z) >= cleft.radius.unwrap() - ROUNDING,
                };
                assert!(is_possible, "a molecule of {name} lies at {atom:?}");
            }
        }
    }
}

/// Each kind on a membrane has all its proteins in a frame, on their own face and in their patch.
fn assert_proteins(scenario: &Scenario, atoms: &[Vec<&str>]) {
    let (cleft, footprint) = (scenario.cleft, scenario.cleft.footprint());
    let populations = scenario.populations().unwrap();
    for (index, kind) in populations.iter().enumerate().filter(|(_, kind)| kind.on != Location::Neuropil) {
        let element = if kind.on == Location::Cleft { "P" } else { "C" };
        let own: Vec<_> = atoms.iter().filter(|atom| atom[0] == element && atom[5] == index.to_string()).collect();
        assert!((own.len() as f64 - kind.count).abs() < 1.0, "{} proteins of {}", own.len(), kind.field);
        for [x, y, z] in own.iter().map(|atom| place(atom)) {
            let distance = match kind.on {
                Location::Presynapse => x,
                Location::Postsynapse => cleft.x - x,
                Location::YLow => y,
                Location::YHigh => cleft.y - y,
                Location::ZLow => z,
                Location::ZHigh => cleft.z - z,
                Location::Cleft => footprint.clearance([y, z]).min(x).min(cleft.x - x).min(0.0),
                _ => footprint.clearance([y, z]),
            };
            let [middle_y, middle_z] = footprint.centre();
            let is_in_patch = kind.patch.is_none_or(|patch| {
                let distance = (y - middle_y - patch.offset[0]).hypot(z - middle_z - patch.offset[1]);
                (patch.inner_radius - ROUNDING..=patch.radius + ROUNDING).contains(&distance)
            });
            let is_at = |own: &[f64; 2]| (y - middle_y - own[0]).hypot(z - middle_z - own[1]) <= ROUNDING;
            let is_in_place = kind.is_drawn || kind.positions.as_ref().is_none_or(|stated| stated.iter().any(is_at));
            assert!(
                distance.abs() <= ROUNDING && is_in_patch && is_in_place,
                "one of {} lies at {:?}",
                kind.field,
                [x, y, z]
            );
        }
    }
}

fn place(atom: &[&str]) -> [f64; 3] {
    [1, 2, 3].map(|axis| atom[axis].parse::<f64>().unwrap() / 1e3)
}
