//! What a report holds that may be wrong.

use super::report::{FileFacts, Report};
use super::unit::PLAUSIBLE_WIDTHS;
use crate::wording::{length, percent, place};
use synapse_model::Number;

/// Gaps that are narrower than this have collapsed, in µm.
const COLLAPSED_GAP: f64 = 0.004;
/// A volume fraction that is lower than this has too.
const COLLAPSED_FRACTION: f64 = 0.02;
/// A wider gap is no cleft, in µm.
pub(super) const WIDEST_CLEFT: f64 = 0.2;
/// A release that is nearer than this to a surface lies on it, in µm.
pub(super) const ON_SURFACE: f64 = 2e-5;

pub(super) fn of_unit(file: &FileFacts, scale: f64, likely_scale: f64) -> Option<String> {
    let width = file.width_in_units * scale;
    (scale != likely_scale && !PLAUSIBLE_WIDTHS.contains(&width)).then(|| {
        format!(
            "in the unit {:?}, {} is {} wide, and in {:?} it would be {}; check its unit",
            file.unit,
            file.path,
            length(width),
            file.likely_unit,
            length(file.width_in_units * likely_scale)
        )
    })
}

pub(super) fn of_report(report: &Report) -> Vec<String> {
    let mut warnings = Vec::from_iter(of_collapse(report));
    for release in &report.releases {
        let at = place(release.at);
        if release.clearance.is_some_and(|clearance| clearance < ON_SURFACE) {
            let remedy =
                if release.is_chosen { "state one in the cleft" } else { "move it about a nanometre into the cleft" };
            warnings.push(format!("the release at {at} lies on a surface; {remedy}"));
        } else if let Some(gap) = release.gap.as_ref().filter(|gap| !release.is_chosen && gap.width > WIDEST_CLEFT) {
            warnings.push(format!(
                "the gap at the release, {at}, is {} wide, so it may lie inside a cell; look at the sections, and \
                 check the unit",
                length(gap.width)
            ));
        }
    }
    if let Some(&leak) = report.reach.as_ref().and_then(|reach| reach.escapes_at.first()) {
        warnings.push(format!(
            "molecules can escape, and leave the mesh at {}; close the hole, or enclose the tissue in a surface that \
             absorbs or reflects",
            place(leak)
        ));
    }
    if let Some(hole) = report.holes.iter().find(|hole| hole.is_passable == Some(true)) {
        warnings.push(format!(
            "molecules can pass the open rim at {} and reach both sides of {:?}; if that is a cell, close the hole",
            place(hole.at),
            hole.region
        ));
    }
    warnings
}

fn of_collapse(report: &Report) -> Option<String> {
    let fraction = report.reach.as_ref().and_then(|reach| reach.volume_fraction);
    let cleft = report.releases.first().and_then(|release| release.gap.as_ref());
    let sign = match (report.median_gap, fraction) {
        (Some(gap), _) if gap < COLLAPSED_GAP => {
            format!("half of the membrane lies within {} nm of another", Number((gap * 1e3).ceil().max(1.0)))
        }
        // A lone cleft that lies obliquely fills little of its box too, but it has its gap.
        (_, Some(fraction))
            if fraction < COLLAPSED_FRACTION && cleft.is_some_and(|gap| gap.width < 2.0 * COLLAPSED_GAP) =>
        {
            format!("molecules reach only {} of the volume around them", percent(fraction))
        }
        _ => return None,
    };
    Some(format!(
        "the tissue has almost no extracellular space: {sign}; fixation shrinks that space, so widen the gaps to about \
         20 nm before you simulate, or check the unit"
    ))
}
