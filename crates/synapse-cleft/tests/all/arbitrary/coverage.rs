//! Every field, command and flag must have had a result, since a refusal tests little.

use crate::Folder;
use synapse_model::{Feature, Field, Scheme, Solver};

/// They take no scenario, or only one with tissue.
const APART: [&str; 4] = ["init", "completions", "help", "tissue"];

/// The checks that must have had a result with each field that their solvers support.
const READERS: [(&str, &[Solver]); 3] =
    [("solve", &[Solver::Series, Solver::MeanField]), ("simulate", &[Solver::Events]), ("smoldyn", &[Solver::Smoldyn])];

/// The words for the features that some of those lack.
const FEATURES: [(Feature, &[&str]); 16] = [
    (Feature::Positions, &["positions", "precision"]),
    (Feature::Mobility, &["mobility"]),
    (Feature::Places, &["places"]),
    (Feature::Profile, &["profile"]),
    (Feature::Sensors, &["view", "=brightness:"]),
    (Feature::Neuropil, &["neuropil"]),
    (Feature::NeuropilProteins, &["Neuropil", "proteins.*.concentration"]),
    (Feature::Neighbours, &["neighbours"]),
    (Feature::Store, &["store"]),
    (Feature::RandomRelease, &["probability", "variation"]),
    (Feature::Zone, &["zone"]),
    (Feature::Ambient, &["ambient"]),
    (Feature::Subconductances, &["=conductance:", "AmpaTetramer"]),
    (Feature::Charge, &["=charge:"]),
    (Feature::Recording, &["capacitance", "resistance", "clamp", "synapses", "jitter", "dendrite"]),
    (Feature::Application, &["application"]),
];

/// What schemes can have besides their names.
const DETAILS: [&str; 6] = ["Like(", "brightness:", "removes: true", "ligand:", "charge:", "conductance:"];

/// The conditions of an experiment, and the checks besides the readers that must have had a result with each.
const CONDITIONS: [&str; 6] =
    ["proteins.*.antagonists", "ambient", "temperature", "cell", "proteins.*.reversal", "application"];
const STUDIES: [&str; 6] = ["twin", "many proteins", "trials", "scheme", "sweep", "measure"];

/// The readers that can must have had each condition beside one of these, and each of these beside a condition.
const PLACEMENTS: [&str; 7] = [
    "proteins.*.positions",
    "proteins.*.mobility",
    "proteins.*.patch.inner_radius",
    "proteins.*.view",
    "release.places",
    "release.profile",
    "probes",
];

/// What further checks must have had a result with.
const FURTHER: [(&str, &[&str]); 4] = [
    ("neuron", &["proteins.*.antagonists", "ambient", "temperature", "proteins.*.reversal"]),
    ("spectrum", &["temperature", "release.profile", "release.places"]),
    ("fit", &["temperature", "cell"]),
    ("measure", &["proteins.*.view", "proteins.*.mobility", "release.profile", "probes"]),
];

/// One piece of code serves these flags for every command, so any command may show that they work.
const SHARED_FLAGS: [&str; 5] = ["--set", "--output", "--json", "--quiet", "--threads"];

/// The large parts of a scenario, and the checks that need no result with them.
const PARTS: [(&str, &[&str]); 6] = [
    ("cleft.radius", &["compare steps"]),
    ("neuropil", &["compare steps"]),
    ("neighbours", &["compare steps", "neuron"]),
    ("proteins", &["compare steps", "mean field", "spectrum"]),
    ("release.emptying", &["compare steps"]),
    ("release.delay", &["compare steps"]),
];

/// A scenario as text, and what became of it.
pub struct Examined {
    pub scenario: String,
    /// Each check that it got, and whether that had a result.
    pub checks: Vec<(&'static str, bool)>,
    /// The arguments of the commands that gave a result.
    pub commands: Vec<String>,
}

/// What too few results have tested.
pub fn gaps(checks: &[&'static str], cases: &[Examined]) -> Vec<String> {
    let mut gaps = command_gaps(&cases.iter().flat_map(|case| &case.commands).collect::<Vec<_>>());
    for &check in checks {
        let with = |outcome| cases.iter().filter(move |case| case.checks.contains(&(check, outcome)));
        let (results, refusals) = (with(true).count(), with(false).count());
        let tally = format!("{check}: {results} results, {refusals} refusals");
        println!("{tally}");
        gaps.extend((results < refusals.max(5)).then_some(tally));
        let stated: Vec<_> = with(true).flat_map(|case| statements("", &case.scenario)).collect();
        let is_wanted = |gap: &String| match READERS.iter().find(|(reader, _)| *reader == check) {
            _ if is_of_tissue(gap) => false,
            Some((_, solvers)) => !is_lacking(solvers, gap),
            None if FURTHER.iter().any(|(own, fields)| *own == check && fields.contains(&gap.as_str())) => true,
            None if CONDITIONS.contains(&gap.as_str()) => STUDIES.contains(&check),
            None => PARTS.iter().any(|(part, exempt)| gap == part && !exempt.contains(&check)),
        };
        gaps.extend(field_gaps(&stated).into_iter().filter(is_wanted).map(|gap| format!("{check} with {gap}")));
        if ["solve", "simulate"].contains(&check) {
            let scenarios: Vec<_> = with(true).map(|case| statements("", &case.scenario)).collect();
            gaps.extend(pair_gaps(&scenarios).into_iter().map(|gap| format!("{check} with {gap}")));
        }
    }
    gaps
}

/// The placements that never met a condition, and the reverse. A patch has no places.
fn pair_gaps(scenarios: &[Vec<(&str, &str)>]) -> Vec<String> {
    let has = |stated: &[(&str, &str)], path: &str| stated.iter().any(|(own, _)| *own == path);
    let meets = |one: &str, others: &[&str]| {
        scenarios.iter().any(|stated| has(stated, one) && others.iter().any(|other| has(stated, other)))
    };
    let conditions: Vec<_> = CONDITIONS.into_iter().filter(|condition| *condition != "application").collect();
    let placed = PLACEMENTS.iter().filter(|own| !meets(own, &conditions)).map(|own| format!("{own} and a condition"));
    let conditioned =
        conditions.iter().filter(|own| !meets(own, &PLACEMENTS)).map(|own| format!("{own} and a placement"));
    placed.chain(conditioned).collect()
}

/// What the scenarios in tissue, which are drawn apart, have left out of its own fields, or of drugs.
pub fn tissue_gaps(cases: &[Examined]) -> Vec<String> {
    let stated: Vec<_> = cases.iter().flat_map(|case| statements("", &case.scenario)).collect();
    field_gaps(&stated).into_iter().filter(|gap| is_of_tissue(gap) || gap == "proteins.*.antagonists").collect()
}

fn is_of_tissue(gap: &str) -> bool {
    ["tissue", "=Regions", "=Rays", "patch.centre"].iter().any(|word| gap.contains(word))
}

/// Whether a field or a choice belongs to a feature that none of the solvers has.
fn is_lacking(solvers: &[Solver], gap: &str) -> bool {
    let lacking = FEATURES.iter().filter(|(feature, _)| !solvers.iter().any(|solver| solver.supports(*feature)));
    // A probe is no feature, since only that export refuses one.
    let probe = (solvers == [Solver::Smoldyn]).then_some(&"probe");
    lacking.flat_map(|(_, words)| *words).chain(probe).any(|word| gap.contains(word))
}

/// The commands and flags that the help lists.
fn command_gaps(lines: &[&String]) -> Vec<String> {
    let folder = Folder::new();
    let help = folder.run("-h");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands =
        listed.filter_map(|line| line[2..].split(' ').next()).filter(|name| !name.is_empty() && !APART.contains(name));
    let unused = |command: &str| {
        let own: Vec<_> = lines.iter().copied().filter(|line| line.split(' ').next() == Some(command)).collect();
        let mut flags = unused_flags(command, &own);
        flags.retain(|flag| !(SHARED_FLAGS.contains(&flag.as_str()) && is_used(flag, lines)));
        // Every command that draws takes it, but these refuse it.
        flags.retain(|flag| flag != "--log-time" || !["spectrum", "link", "scheme"].contains(&command));
        let gaps = flags.into_iter().map(|flag| format!("{command} {flag}"));
        gaps.chain(own.is_empty().then(|| command.to_owned())).collect::<Vec<_>>()
    };
    commands.flat_map(unused).collect()
}

fn is_used(word: &str, lines: &[&String]) -> bool {
    lines.iter().any(|line| line.split([' ', '=']).any(|used| used == word))
}

/// The flags in the help of a command that none of the lines has.
pub fn unused_flags(command: &str, lines: &[&String]) -> Vec<String> {
    let help = Folder::new().run(&format!("{command} -h"));
    // A flag starts its line in this column, after any short form.
    let flags = help.lines().filter_map(|line| line.get(6..)?.split(' ').next()).filter(|word| word.starts_with("--"));
    flags.filter(|flag| *flag != "--help" && !is_used(flag, lines)).map(String::from).collect()
}

/// The fields that only ever had their default, and the choices that their help names and that they never had.
fn field_gaps(stated: &[(&str, &str)]) -> Vec<String> {
    let mut gaps = Vec::new();
    for field in Field::all() {
        let (path, default) = (field.path(), field.default_text());
        let values: Vec<_> = stated.iter().filter(|(stated, _)| *stated == path).map(|(_, value)| *value).collect();
        if values.iter().all(|value| Some(*value) == default.as_deref()) {
            gaps.push(path.to_owned());
        }
        let quoted = field.help().split('`').skip(1).step_by(2).filter_map(|text| text.split('(').next());
        let choices =
            quoted.filter(|word| word.starts_with(char::is_uppercase) && !word.contains("NAME") && *word != "None");
        // A file leaves out the default of a feature that it does not use.
        let mut choices: Vec<_> = choices.filter(|choice| Some(*choice) != default.as_deref()).collect();
        if path == "proteins.*.scheme" {
            choices = Scheme::built_in_names().chain(["Custom"]).chain(DETAILS).collect();
        }
        let missing = choices.into_iter().filter(|choice| !values.iter().any(|value| value.contains(choice)));
        gaps.extend(missing.map(|choice| format!("{path}={choice}")));
    }
    gaps
}

/// The path and the text of each field inside `text`, which `to_ron` wrote for the part at `parent`.
fn statements<'a>(parent: &str, text: &'a str) -> Vec<(&'static str, &'a str)> {
    let split = |path: &'static str| path.rsplit_once('.').unwrap_or(("", path));
    let inside: Vec<_> = Field::all().iter().map(Field::path).filter(|path| split(path).0 == parent).collect();
    let mut found = Vec::new();
    for (index, item) in items(text).into_iter().enumerate() {
        let named = item.split_once(": ").filter(|(name, _)| !name.contains('('));
        let (path, value) = match named {
            Some((name, value)) => (inside.iter().find(|path| split(path).1 == name), value),
            // The entries of a list share one path, and the coordinates of a point have theirs in order.
            None if text.starts_with('[') => (inside.first(), item),
            None => (inside.get(index).filter(|_| text.starts_with('(')), item),
        };
        if let Some(&path) = path {
            found.push((path, value));
            found.extend(statements(path, value));
        }
    }
    found
}

/// What the commas separate within the outer brackets.
fn items(text: &str) -> Vec<&str> {
    let Some((start, end)) = text.find(['(', '[']).zip(text.rfind([')', ']'])) else { return Vec::new() };
    let mut depth = 0;
    let items = text[start + 1..end].split(|letter| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        letter == ',' && depth == 0
    });
    items.map(str::trim).filter(|item| !item.is_empty()).collect()
}
