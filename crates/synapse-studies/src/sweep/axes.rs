//! Axes that would undo each other, and so label rows with values that were not used.

use super::variation::Variation;
use synapse_model::{Error, Result, Scenario};

/// In each group, one field takes the place of the others.
const RIVALS: [&[&str]; 2] = [&["coverage", "count", "density", "concentration"], &["reversal", "driving_force"]];

pub(super) fn check_axes(scenario: &Scenario, variations: &[Variation]) -> Result<()> {
    let fields: Vec<_> = variations.iter().flat_map(Variation::fields).map(|own| by_name(scenario, own)).collect();
    if fields.is_empty() {
        return Err(Error::invalid("--vary", "is missing", "name a field and its values, as in cleft.x=0.01,0.02"));
    }
    let clashes = |one: &str, other: &str| contains(one, other) || contains(other, one) || are_rivals(one, other);
    let repeated = (0..fields.len()).find(|&index| fields[..index].iter().any(|own| clashes(own, &fields[index])));
    let overwritten = || (0..variations.len()).find(|axis| is_overwritten(scenario, variations, *axis));
    match repeated.map(|index| fields[index].as_str()).or_else(|| Some(variations[overwritten()?].path())) {
        Some(field) => Err(Error::invalid(field, "is varied twice", "keep it in one --vary")),
        None => Ok(()),
    }
}

/// Whether the ends of an axis differ by themselves, but not beside the other axes. Paths alone do not show every way
/// to name one value twice.
fn is_overwritten(scenario: &Scenario, variations: &[Variation], axis: usize) -> bool {
    let ends_differ = |has_others: bool| {
        let [first, last] = [0, variations[axis].count() - 1].map(|level| {
            let used = variations.iter().enumerate().filter(|(index, _)| has_others || *index == axis);
            let mut point = scenario.clone();
            point.set_all(used.map(|(index, own)| own.setting(if index == axis { level } else { 0 }))).ok()?;
            Some(point.to_ron())
        });
        Some(first? != last?)
    };
    variations.len() > 1 && ends_differ(true) == Some(false) && ends_differ(false) == Some(true)
}

fn contains(outer: &str, inner: &str) -> bool {
    inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn are_rivals(one: &str, other: &str) -> bool {
    one.rsplit_once('.').zip(other.rsplit_once('.')).is_some_and(|((owner, one), (other_owner, other))| {
        owner == other_owner && RIVALS.iter().any(|group| group.contains(&one) && group.contains(&other))
    })
}

/// A path may call a protein, a probe or a drug by its place in the list too.
fn by_name(scenario: &Scenario, field: &str) -> String {
    let named = || {
        let (list, key) = field.split_once('.').and_then(|(list, rest)| Some((list, rest.split('.').next()?)))?;
        let name = match (list, key.parse::<usize>().ok()?) {
            ("proteins", index) => &scenario.proteins.get(index)?.name,
            ("probes", index) => &scenario.probes.get(index)?.name,
            ("bath", index) => &scenario.bath.get(index)?.name,
            _ => return None,
        };
        Some(field.replacen(key, name, 1))
    };
    named().unwrap_or_else(|| field.to_owned())
}
