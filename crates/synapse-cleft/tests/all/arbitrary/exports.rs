//! The models for other programs state the molecules, the proteins and the columns of the scenario.

use super::case::Case;
use super::conditions::restrict;
use super::draw::Draw;
use super::scenarios::make_sure;
use synapse_model::{Location, Scenario, Solver};

/// Writes the scenario without what the export lacks.
fn write_exportable(case: &Case, export: Solver, change: impl FnOnce(&mut Scenario)) -> Scenario {
    let mut scenario = case.scenario.clone();
    let release = &mut scenario.release;
    make_sure(release);
    (release.store, release.molecules) = (None, release.molecules.max(1));
    scenario.neighbours.clear();
    scenario.probe = None;
    restrict(&mut scenario, export);
    change(&mut scenario);
    case.folder.write("export.ron", &scenario.to_ron());
    scenario
}

/// The numbers that follow `start` in the lines that have it.
fn numbers_after(text: &str, start: &str) -> Vec<f64> {
    text.lines().filter_map(|line| line.split_once(start)?.1.split(' ').next()?.parse().ok()).collect()
}

pub fn smoldyn(case: &Case, draw: &mut Draw) -> Option<()> {
    let export = |step: f64| {
        let scenario = write_exportable(case, Solver::Smoldyn, |scenario| {
            (scenario.simulation.time_step, scenario.neuropil) = (step, None);
            scenario.proteins.retain(|protein| protein.on != Location::Neuropil);
        });
        case.ask("export export.ron --to smoldyn --output model.txt").map(|_| (step, scenario))
    };
    // Fast binding needs a long step there.
    let (step, scenario) =
        export(draw.one_of(&[0.003, 0.03, case.scenario.simulation.time_step])).or_else(|| export(0.1))?;
    let model = case.folder.read("model.txt");
    assert_eq!(case.demand("replay model.txt.record.json"), model);

    let mut header = vec!["time_us".to_owned()];
    header.extend(scenario.outputs(false).into_iter().map(|output| output.name).filter(|name| !name.ends_with("_pA")));
    assert!(model.contains(&format!("\"{}\\n\"", header.join(","))), "no header {header:?}");

    let source = if scenario.release.emptying > 0.0 { "volumesource vesicle " } else { "volumesource transmitter " };
    let (written, end) = (numbers_after(&model, source).iter().sum::<f64>(), case.end());
    let pulses = scenario.release.pulses().unwrap();
    let released = |by: f64| pulses.iter().filter(|pulse| pulse.time <= by).map(|pulse| pulse.molecules).sum::<f64>();
    assert!((released(end - step) - 0.5..=released(f64::INFINITY) + 0.5).contains(&written), "{written} molecules");

    let proteins: f64 = scenario.populations().unwrap().iter().map(|population| population.count.round()).sum();
    assert_eq!(numbers_after(&model, "mol ").iter().sum::<f64>(), proteins);
    Some(())
}

pub fn neuron(case: &Case, _: &mut Draw) -> Option<()> {
    // Without axial symmetry an export takes seconds.
    let scenario = write_exportable(case, Solver::Neuron, |scenario| {
        let release = &mut scenario.release;
        (release.at.y, release.at.z, release.extent) = (None, None, [release.extent[0], 0.0, 0.0]);
        scenario.proteins.iter_mut().flat_map(|protein| &mut protein.patch).for_each(|patch| patch.offset = [0.0; 2]);
    });
    let model = case.ask("export export.ron --to neuron")?;
    let release = &scenario.release;
    assert_eq!(numbers_after(&model, "weight 1 releases "), [(release.molecules * release.sites.unwrap_or(1)) as f64]);
    let empty = release.profile.iter().take_while(|(_, fraction)| *fraction == 0.0);
    let delay = release.delay + empty.last().map_or(0.0, |(time, _)| *time);
    assert!((numbers_after(&model, "    delay = ")[0] * 1e3 - delay).abs() <= 1e-5 * delay);

    // The file's parameters give each kind the current of the scenario, at the voltage that the file names.
    let voltage = numbers_after(&model, ": at ")[0];
    let populations = scenario.populations().unwrap();
    let receptors = populations.iter().filter(|population| population.on == Location::Postsynapse);
    for (current, kind) in receptors.filter_map(|population| population.unit_current).zip(1..) {
        let parameter = |name: &str| numbers_after(&model, &format!("    {name}{kind} = ")).first().copied();
        let blocked = (-0.062 * voltage).exp() * parameter("mg").unwrap_or(0.0) / 3.57;
        let written = parameter("unitary").unwrap() * (voltage - parameter("e").unwrap()) / 1e3 / (1.0 + blocked);
        assert!((written - current).abs() <= 1e-3 * current.abs(), "kind {kind} has {written} pA, not {current}");
    }

    let errors = model.lines().filter(|line| line.starts_with(":     ") && line.ends_with('%'));
    let errors = errors.flat_map(|line| line.split(' ').filter_map(|word| word.parse::<f64>().ok()));
    let largest = errors.map(f64::abs).reduce(f64::max).unwrap();
    assert!(largest <= 5.0 || case.warnings().contains("5 %"), "an error of {largest} % draws no warning");
    assert!(largest <= 30.0 || release.profile.is_empty(), "a profile that is {largest} % off is not refused");
    Some(())
}

/// Whether the export to NEURON is quick, and has a current to give.
pub fn suits_neuron(scenario: &Scenario) -> bool {
    let states: usize = scenario.populations().unwrap().iter().map(|population| population.states.len()).sum();
    let has_current = scenario.outputs(false).iter().any(|output| output.name == "current_pA");
    scenario.cleft.radius.is_some() && has_current && states <= 24
}
