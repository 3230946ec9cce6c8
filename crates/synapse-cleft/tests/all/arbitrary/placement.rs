//! Where proteins, releases and probes lie, drawn on top of a valid synapse.

use super::draw::Draw;
use super::scenarios::make_sure;
use synapse_model::units::MILLIMOLAR;
use synapse_model::{
    Abundance, Feature, Location, Patch, Place, PositionFile, Positions, Probe, Protein, ReleaseTimes, Scenario,
    Scheme, Solver,
};

/// The table of positions that a scenario may name.
pub const POSITIONS: &str = "positions.csv";

type Change = fn(&mut Scenario, &mut Draw);

/// The seeds take these in turn. A mean field with all of them at once would take many seconds.
const SETS: [&[Change]; 4] = [
    &[places, profile, probes],
    &[ring, mobility, pair, like, profile, esterase],
    &[positions],
    &[esterase, sensor, places, probes],
];

/// Whether the synapse of a seed has proteins. The first set is for the series.
pub fn has_proteins(seed: u64) -> bool {
    !(seed as usize).is_multiple_of(SETS.len())
}

/// Each change is left out where it would make the scenario invalid.
pub fn add_placement(scenario: &mut Scenario, seed: u64) {
    for (index, change) in SETS[seed as usize % SETS.len()].iter().enumerate() {
        let mut changed = scenario.clone();
        change(&mut changed, &mut Draw::new(seed, &format!("placement {index}")));
        if changed.validate().is_ok() {
            *scenario = changed;
        }
    }
}

/// One sure release on the axis, and a single receptor on the postsynapse, which keep a mean field quick.
pub fn simplify(scenario: &mut Scenario) {
    if !scenario.fills_up() {
        return;
    }
    let release = &mut scenario.release;
    make_sure(release);
    (release.at.y, release.at.z, release.extent) = (None, None, [0.0; 3]);
    (release.times, release.molecules) = (ReleaseTimes::At(vec![0.0]), release.molecules.max(1));
    (scenario.probe, scenario.postsynapse.receptors, scenario.neighbours) = (None, None, Vec::new());
    scenario.proteins.retain(|protein| protein.on == Location::Neuropil);
    scenario.proteins.truncate(1);
    let mut receptor = Protein::new("ampa", Scheme::from_ron("Ampa").unwrap(), Abundance::Count(20));
    (receptor.conductance, receptor.driving_force) = (Some(10.0), Some(-70.0));
    scenario.proteins.insert(0, receptor);
}

/// Whether any protein has positions, with which a mean field at a fine tolerance takes many seconds.
pub fn has_positions(scenario: &Scenario) -> bool {
    scenario.proteins.iter().any(|protein| protein.positions.is_some())
}

/// Whether the seed is the second of each two that take the same set.
fn is_second_round(scenario: &Scenario) -> bool {
    scenario.simulation.seed.is_some_and(|seed| seed as usize / SETS.len() % 2 == 1)
}

/// The distance from the middle of a face to its nearest edge.
fn room(scenario: &Scenario) -> f64 {
    scenario.cleft.footprint().clearance(scenario.cleft.footprint().centre())
}

/// A point near the middle of the cleft, and on its axis where proteins saturate.
fn point(scenario: &Scenario, draw: &mut Draw) -> [f64; 3] {
    let reach = if scenario.fills_up() { 0.0 } else { 0.4 * room(scenario) };
    let [y, z] = scenario.cleft.footprint().centre().map(|middle| middle + reach * draw.between(-1.0, 1.0));
    [scenario.cleft.x * draw.share(), y, z]
}

fn ring(scenario: &mut Scenario, draw: &mut Draw) {
    let whole = Patch::new(0.8 * room(scenario), [0.0; 2]);
    scenario.proteins[0].patch = Some(whole.with_inner_radius(whole.radius * draw.between(0.1, 0.8)));
}

fn positions(scenario: &mut Scenario, draw: &mut Draw) {
    let (reach, is_drawn) = (0.6 * room(scenario), !is_second_round(scenario));
    // A release on the membrane beside a single protein needs a very fine mesh.
    scenario.release.at.x = 0.0;
    let protein = &mut scenario.proteins[0];
    let points = (0..draw.count(2..=4)).map(|_| [(); 2].map(|()| reach * draw.between(-1.0, 1.0))).collect();
    (protein.positions, protein.patch, protein.abundance) = (Some(Positions::At(points)), None, None);
    if is_drawn {
        protein.abundance = Some(Abundance::Count(draw.count(1..=8) as u64));
        protein.precision = reach * draw.between(0.15, 0.4);
    }
}

/// They cross about a tenth of the face by the last output time.
fn mobility(scenario: &mut Scenario, draw: &mut Draw) {
    let usual = (0.1 * room(scenario)).powi(2) / scenario.times.last();
    scenario.proteins[0].mobility = draw.around(usual, 0.7);
}

/// Mobile receptors matter from the second release on.
fn pair(scenario: &mut Scenario, draw: &mut Draw) {
    if is_second_round(scenario) {
        scenario.release.times = ReleaseTimes::At(vec![0.0, scenario.times.last() * draw.between(0.3, 0.7)]);
    }
}

fn esterase(scenario: &mut Scenario, draw: &mut Draw) {
    let amounts =
        [Abundance::Count(draw.count(1..=40) as u64), Abundance::Concentration(draw.around(0.03 * MILLIMOLAR, 0.5))];
    let mut enzyme = Protein::new("ache", Scheme::from_ron("Esterase").unwrap(), draw.one_of(&amounts));
    enzyme.on = Location::Cleft;
    scenario.proteins.insert(1, enzyme);
}

fn sensor(scenario: &mut Scenario, draw: &mut Draw) {
    let room = room(scenario);
    let Some(protein) = scenario.proteins.iter_mut().rfind(|protein| protein.on.walls() == [false; 4]) else { return };
    protein.scheme.states.iter_mut().for_each(|state| state.brightness = draw.between(0.2, 5.0));
    protein.view =
        Some(room * if protein.on == Location::Neuropil { draw.between(1.5, 5.0) } else { draw.between(0.6, 1.5) });
}

fn like(scenario: &mut Scenario, draw: &mut Draw) {
    let Some(first) = scenario.proteins.first() else { return };
    let mut second = Protein::new("like", first.scheme.clone(), Abundance::Count(draw.count(1..=10) as u64));
    second.like = Some(first.name.clone());
    scenario.proteins.push(second);
}

fn places(scenario: &mut Scenario, draw: &mut Draw) {
    let end = scenario.times.last();
    let place =
        |_| Place::new(point(scenario, draw), if draw.chance(0.4) { 0.0 } else { end * draw.between(0.01, 0.4) });
    let places: Vec<_> = (0..2).map(place).collect();
    scenario.release.store.iter_mut().for_each(|store| store.size *= 2);
    (scenario.release.places, scenario.release.at) = (places, Place::default().at);
}

fn profile(scenario: &mut Scenario, draw: &mut Draw) {
    let end = draw.around(scenario.times.last() / 4.0, 0.7);
    let start = if draw.chance(0.7) { 0.0 } else { 0.1 * end };
    let middle = (end * draw.between(0.2, 0.9), draw.share());
    (scenario.release.profile, scenario.release.emptying) = (vec![(start, 0.0), middle, (end, 1.0)], 0.0);
}

/// The series takes seconds for a probe beside a pore, so it gets one of the two.
fn probes(scenario: &mut Scenario, draw: &mut Draw) {
    if !scenario.fills_up() {
        if is_second_round(scenario) {
            return;
        }
        (scenario.release.profile, scenario.release.emptying) = (Vec::new(), 0.0);
    }
    let room = room(scenario);
    scenario.probes.push(Probe::around("near", point(scenario, draw), room * draw.between(0.1, 0.4)));
    let outside = Probe::in_neuropil("far", room * draw.between(1.0, 3.0), room * draw.between(0.3, 2.0));
    scenario.probes.extend(scenario.neuropil.map(|_| outside));
}

/// Moves the positions that are drawn from into the file [`POSITIONS`], and gives its text. Every other file leaves
/// all that it can open, and has rows of another channel and of another synapse.
pub fn move_to_file(scenario: &mut Scenario, seed: u64) -> String {
    let Some(protein) = scenario.proteins.iter_mut().find(|protein| protein.precision > 0.0) else {
        return String::new();
    };
    let (points, mut file) = (protein.listed_positions().to_vec(), PositionFile::new(POSITIONS));
    file.centre = Some([0.0; 2]);
    let table = if (seed as usize / SETS.len() / 2).is_multiple_of(2) {
        points.iter().fold("x [um];y [um]\n".to_owned(), |table, [y, z]| format!("{table}{y:e};{z:e}\n"))
    } else {
        (file.unit, file.columns) = (Some("500 nm".into()), Some(["across".into(), "3".into()]));
        (file.crop, file.channel, file.decimal_mark) = (Some(5.0), Some("2".into()), Some("comma".into()));
        let rows = points.iter().map(|[y, z]| format!("2;{};{}\n", 2.0 * y, 2.0 * z).replace('.', ","));
        format!("Channel;across;along\n1;0;0\n2;30;0\n{}", rows.collect::<String>())
    };
    protein.positions = Some(Positions::File(file));
    table
}

/// Takes out what a solver refuses of all this.
pub fn restrict(scenario: &mut Scenario, solver: Solver) {
    let lacks = |feature| !solver.supports(feature);
    scenario.unshare_schemes();
    for protein in &mut scenario.proteins {
        if lacks(Feature::Positions) && protein.positions.is_some() {
            protein.abundance = protein.stated_count().map(Abundance::from_count);
            (protein.positions, protein.precision) = (None, 0.0);
        }
        protein.mobility *= f64::from(!lacks(Feature::Mobility));
        protein.view.take_if(|_| lacks(Feature::Sensors));
    }
    if let Some(first) = scenario.release.places.first().filter(|_| lacks(Feature::Places)) {
        (scenario.release.at, scenario.release.places) = (first.at, Vec::new());
    }
    scenario.release.profile.retain(|_| !lacks(Feature::Profile));
    scenario.probes.retain(|_| !lacks(Feature::Probes));
}
