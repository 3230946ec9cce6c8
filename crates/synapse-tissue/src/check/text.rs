//! A report as text. Its warnings are left to the caller.

use super::report::{Faults, Report};
use crate::wording::{length, percent, place, sides};
use std::fmt::{self, Formatter};
use synapse_model::Number;
use synapse_model::vector::difference;

/// The most holes that the text lists.
const LISTED_HOLES: usize = 5;

impl fmt::Display for Report {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        let [low, high] = self.bounds;
        writeln!(text, "The mesh has {} triangles and measures {}.", self.triangles, sides(difference(high, low)))?;
        writeln!(text, "It extends from {} to {}.", place(low), place(high))?;
        for file in &self.files {
            let width = Number(file.width_in_units).rounded(3);
            writeln!(
                text,
                "{} is {width} units wide. It was read in {}, and its likely unit is {}.",
                file.path, file.unit, file.likely_unit
            )?;
        }
        self.median_gap.map_or(Ok(()), |gap| writeln!(text, "The median gap between membranes is {}.", length(gap)))?;
        writeln!(text)?;
        self.write_regions(text)?;
        writeln!(text)?;
        write_faults(self.faults, text)?;
        self.write_holes(text)?;
        writeln!(text)?;
        self.write_reach(text)
    }
}

fn write_faults(faults: Faults, text: &mut Formatter<'_>) -> fmt::Result {
    let counts = [
        ("triangles without area", faults.degenerate_triangles),
        ("repeated triangles", faults.repeated_triangles),
        ("unwelded vertices", faults.unwelded_vertices),
        ("edges between flipped normals", faults.flipped_edges),
        ("edges with more than two triangles", faults.branching_edges),
    ];
    let found: Vec<_> =
        counts.iter().filter(|(_, count)| *count > 0).map(|(what, count)| format!("{what}: {count}")).collect();
    if found.is_empty() {
        return writeln!(text, "No triangle is degenerate, repeated, unwelded or flipped.");
    }
    writeln!(text, "Faults that do not hinder a simulation:\n  {}", found.join("\n  "))
}

impl Report {
    fn write_regions(&self, text: &mut Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.regions.iter().map(|region| region.name.replace(char::is_control, " ")).collect();
        let width = names.iter().map(|name| name.chars().count()).fold("region".len(), usize::max).min(60);
        let more = if self.reach.is_some() { "  reached  on both sides" } else { "" };
        writeln!(text, "{:width$}  triangles  area (µm²){more}", "region")?;
        for (name, region) in names.iter().zip(&self.regions) {
            let area = if region.area >= 0.1 {
                format!("{:.3}", region.area)
            } else {
                Number(region.area).rounded(3).to_string()
            };
            write!(text, "{name:width$}  {:9}  {area:>10}", region.triangles)?;
            if let Some((reached, both)) = region.reached.zip(region.reached_on_both_sides) {
                write!(text, "  {:>7}  {:>13}", percent(reached), percent(both))?;
            }
            writeln!(text)?;
        }
        Ok(())
    }

    fn write_holes(&self, text: &mut Formatter<'_>) -> fmt::Result {
        if self.open_rims == 0 {
            return writeln!(text, "There are no holes: every wall is closed.");
        }
        writeln!(text, "Open rims, which are holes or the borders of sheets: {}", self.open_rims)?;
        for hole in self.holes.iter().take(LISTED_HOLES) {
            let way = match hole.is_passable {
                Some(true) => "; molecules can pass it",
                Some(false) => "; molecules cannot pass it",
                None => "",
            };
            writeln!(text, "  {} long, in {:?} at {}{way}", length(hole.length), hole.region, place(hole.at))?;
        }
        Ok(())
    }

    fn write_reach(&self, text: &mut Formatter<'_>) -> fmt::Result {
        for release in &self.releases {
            if release.is_chosen {
                writeln!(text, "No place of release was given (--at), so the check has chosen one.")?;
            }
            write!(text, "The release at {}", place(release.at))?;
            match &release.gap {
                Some(gap) => write!(
                    text,
                    " lies in a gap of {} between {:?} and {:?}",
                    length(gap.width),
                    gap.between[0],
                    gap.between[1]
                )?,
                None => write!(text, " does not lie between two surfaces")?,
            }
            let nearest =
                release.clearance.map(|clearance| format!(", {} from the nearest surface", length(clearance)));
            writeln!(text, "{}.", nearest.unwrap_or_default())?;
        }
        let Some(reach) = &self.reach else {
            return writeln!(text, "What molecules reach, and whether they can escape, could not be examined.");
        };
        let (volume, error) = (Number(reach.volume).rounded(3), Number(reach.volume_error).rounded(1));
        let fraction = reach
            .volume_fraction
            .map(|fraction| format!(", which is {} of the box around that space", percent(fraction)));
        writeln!(text, "Molecules reach {volume} ± {error} µm³{}.", fraction.unwrap_or_default())?;
        writeln!(text, "They {} escape.", if reach.can_escape { "can" } else { "cannot" })
    }
}
