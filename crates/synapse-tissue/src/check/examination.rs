//! Examines a tissue, and gathers the findings into a report.

use super::report::{FileFacts, Gap, Hole, RegionFacts, ReleaseFacts, Report};
use super::sampling::in_unit_cube;
use super::survey::{self, Survey};
use super::topology::{self, Topology};
use super::{gaps, sections, unit, warnings};
use crate::wording::{length, place};
use std::path::Path;
use std::sync::Arc;
use synapse_figures::Figure;
use synapse_model::vector::{Point, difference, distance, middle, scaled, unit};
use synapse_model::{Error, Mesh, Monitor, Result, Scenario, Tissue, TissueWall};
use synapse_rays::Space;

/// The longest rims, which are examined and reported.
const RIMS: usize = 1000;
/// Points by which the reached part of a region is estimated, and the most for all regions.
const SAMPLES: usize = 1000;
const ALL_SAMPLES: usize = 50_000;
/// Half the width of the sections at most, in µm, and that of the close-up in widths of the gap.
const OVERVIEW: f64 = 4.0;
const CLOSE_UP: f64 = 20.0;

/// A tissue that has been examined.
pub struct Check {
    /// What was found.
    pub report: Report,
    mesh: Arc<Mesh>,
    /// For each triangle, the region that says most about it.
    labels: Vec<u32>,
    survey: Option<Survey>,
}

/// The field and the regions of each protein.
type Carriers<'a> = [(String, &'a [String])];

impl Check {
    /// Examines the tissue of a scenario from its places of release. The scenario need not be valid, since a check
    /// must help to mend it: surfaces and proteins on regions that the mesh lacks are left out.
    ///
    /// # Errors
    /// The scenario has no tissue, its meshes are unread, or it gives a triangle two walls.
    pub fn of_scenario(scenario: &Scenario, monitor: Monitor<'_>) -> Result<Self> {
        let remedy = "check a mesh, or a scenario that has one, such as `synapse tissue make` writes";
        let mut tissue = scenario.tissue.clone().ok_or_else(|| Error::invalid("tissue", "is missing", remedy))?;
        let mesh = Arc::clone(tissue.mesh()?);
        let exist = |regions: &[String]| !regions.is_empty() && mesh.regions_matching("", regions).is_ok();
        tissue.surfaces.retain(|surface| exist(surface.patterns()));
        let proteins = scenario.proteins.iter().filter(|protein| exist(&protein.regions));
        let carriers: Vec<_> =
            proteins.map(|protein| (format!("proteins.{}", protein.name), &protein.regions[..])).collect();
        let releases: Vec<_> = scenario.release_places().iter().map(|place| place.point).collect();
        Self::new(&tissue, &releases, &carriers, monitor)
    }

    /// Examines a tissue from a place of release, in µm. Without one, it chooses a place in a gap.
    ///
    /// # Errors
    /// Its meshes are unread, or a surface names a region that they lack.
    pub fn of_tissue(tissue: &Tissue, release: Option<[f64; 3]>, monitor: Monitor<'_>) -> Result<Self> {
        Self::new(tissue, release.as_slice(), &[], monitor)
    }

    fn new(tissue: &Tissue, stated: &[Point], carriers: &Carriers<'_>, monitor: Monitor<'_>) -> Result<Self> {
        let (mesh, surfaces) = (Arc::clone(tissue.mesh()?), tissue.surface_of_triangles()?);
        let wall = |triangle: u32| surfaces[triangle as usize].map(|index| tissue.surfaces[usize::from(index)].wall);
        let is_wall = |triangle: u32| wall(triangle) != Some(TissueWall::Transparent);
        let walls: Vec<_> = (0..mesh.triangles.len() as u32).filter(|&triangle| is_wall(triangle)).collect();
        let membranes: Vec<_> = walls.iter().copied().filter(|&own| wall(own) != Some(TissueWall::Absorbing)).collect();
        let ((median_gap, typical_gap), bounds) = (gaps::median_gap(&mesh, &membranes).unzip(), mesh.bounds());
        let (files, mut warnings) = examine_files(tissue, &mesh, median_gap)?;
        monitor.report(0, 1)?;
        let topology = Topology::of(&mesh, is_wall);
        monitor.report(0, 1)?;

        let is_inside = |point: &Point| (0..3).all(|axis| (bounds[0][axis]..=bounds[1][axis]).contains(&point[axis]));
        let (mut releases, outside): (Vec<Point>, Vec<Point>) = stated.iter().partition(|point| is_inside(point));
        warnings.extend(outside.iter().map(|&point| {
            format!("the release at {} lies outside the mesh; move it into the cleft, or check the unit", place(point))
        }));
        // A mesh that is too narrow or too wide for rays has the wrong unit, which the rest of the report shows.
        let traceable = *unit::PLAUSIBLE_WIDTHS.start()..=synapse_rays::limits::WIDTH;
        let space = traceable.contains(&gaps::width(&mesh)).then(|| Space::new(tissue)).transpose()?;
        if let (Some(space), []) = (&space, stated) {
            releases.push(choose_release(space, typical_gap, |point| clearance(&mesh, &walls, point)));
        }
        let survey = space.filter(|_| !releases.is_empty()).map(|space| Survey::new(space, &releases));
        let report = Report {
            files,
            triangles: mesh.triangles.len(),
            bounds,
            regions: examine_regions(&mesh, survey.as_ref()),
            faults: topology.faults,
            open_rims: topology.rims.len(),
            holes: Vec::new(),
            median_gap,
            releases: Vec::new(),
            reach: survey.as_ref().map(|survey| survey.measure(releases[0], monitor)).transpose()?,
            warnings,
        };
        let mut check = Self { report, labels: labels(tissue, &mesh, carriers)?, mesh, survey };
        check.report.holes = check.holes(&topology);
        check.report.releases =
            releases.iter().filter_map(|&point| check.release(point, stated.is_empty(), &walls)).collect();
        let mut warnings = warnings::of_report(&check.report);
        for carrier in carriers {
            warnings.extend(check.warnings_of_protein(carrier, &topology)?);
        }
        check.report.warnings.extend(warnings);
        Ok(check)
    }

    fn label(&self, triangle: u32) -> String {
        self.mesh
            .regions
            .get(self.labels[triangle as usize] as usize)
            .map(|region| region.name.clone())
            .unwrap_or_default()
    }

    /// Those that molecules can pass come first.
    fn holes(&self, topology: &Topology) -> Vec<Hole> {
        let hole = |rim: &topology::Rim| {
            let passage = self.survey.as_ref().map(|survey| survey.passage(&self.mesh, rim));
            let edge = passage.flatten().unwrap_or(rim.edges[0]);
            let (region, at) = (self.label(edge.triangle), survey::middle_of_edge(&self.mesh, edge));
            Hole { region, length: rim.length, at, is_passable: passage.map(|passage| passage.is_some()) }
        };
        let mut holes: Vec<_> = topology.rims.iter().take(RIMS).map(hole).collect();
        holes.sort_by_key(|hole| hole.is_passable != Some(true));
        holes
    }

    fn release(&self, at: Point, is_chosen: bool, walls: &[u32]) -> Option<ReleaseFacts> {
        let gap = survey::shortest_chord(self.survey.as_ref()?.space(), at).filter(|(_, width)| *width > 0.0).map(
            |(mut ends, width)| {
                ends.sort_by_key(|end| end.triangle);
                let direction = unit(difference(ends[1].point, ends[0].point));
                Gap { width, direction, between: ends.map(|end| self.label(end.triangle)) }
            },
        );
        Some(ReleaseFacts { at, is_chosen, clearance: clearance(&self.mesh, walls, at), gap })
    }

    fn warnings_of_protein(&self, (field, regions): &(String, &[String]), topology: &Topology) -> Result<Vec<String>> {
        let (triangles, mut warnings) = (self.mesh.select(&format!("{field}.on"), regions)?, Vec::new());
        if self.survey.as_ref().is_some_and(|survey| survey.reached(&self.mesh, &triangles, 10 * SAMPLES)[0] == 0.0) {
            warnings.push(format!(
                "molecules reach almost none of the regions of {field}; check them, and the place of release"
            ));
        }
        let is_doubled = |pair: &&[u32; 2]| pair.iter().all(|triangle| triangles.binary_search(triangle).is_ok());
        if let Some(&[triangle, _]) = topology.repeats.iter().find(is_doubled) {
            let at = place(self.mesh.corners(triangle)[0]);
            warnings.push(format!("the regions of {field} have a triangle twice at {at}, which counts twice in their area here, though molecules meet it once; remove the copies"));
        }
        Ok(warnings)
    }

    /// Three sections through the first release, and a close-up of its gap. Without a release they go through the
    /// middle of the mesh.
    ///
    /// # Errors
    /// The mesh is too far from the origin for its size to be drawn.
    pub fn figure(&self) -> Result<Figure> {
        let release = self.report.releases.first();
        let centre = release.map_or(middle(self.report.bounds), |release| release.at);
        let half = if release.is_some() { OVERVIEW } else { f64::INFINITY };
        let mut planes = [[0, 1], [0, 2], [1, 2]].map(|axes| (axes, centre, half)).to_vec();
        let gap = release.and_then(|release| release.gap.as_ref());
        if let Some(gap) = gap {
            let across = |axes: &[usize; 2]| {
                axes.iter().map(|&axis| (gap.direction[axis].powi(2) * 100.0).round() as i64).sum::<i64>()
            };
            let axes = [[1, 2], [0, 2], [0, 1]].into_iter().max_by_key(across).unwrap_or([0, 1]);
            planes.push((axes, centre, (CLOSE_UP * gap.width).min(gaps::width(&self.mesh) / 6.0)));
        }
        let reaches = self.survey.as_ref().map(|survey| |point: Point| survey.reaches(point));
        let reaches = reaches.as_ref().map(|reaches| reaches as &dyn Fn(Point) -> bool);
        let sections: Vec<_> =
            planes.into_iter().map(|plane| sections::section(&self.mesh, &self.labels, plane, reaches)).collect();
        let names: Vec<_> = self.mesh.regions.iter().map(|region| region.name.as_str()).collect();
        let title = match (release, gap) {
            (Some(release), _) if release.is_chosen => format!("Sections through {}", place(release.at)),
            (_, Some(gap)) => format!("Sections through the release, in a gap of {}", length(gap.width)),
            (Some(_), None) => "Sections through the release".to_owned(),
            (None, None) => "Sections through the middle of the mesh".to_owned(),
        };
        Ok(synapse_figures::sections(&sections, &names)?.title(title))
    }
}

/// The distance to the nearest of these triangles.
fn clearance(mesh: &Mesh, walls: &[u32], point: Point) -> Option<f64> {
    walls.iter().map(|&triangle| mesh.distance(triangle, point)).reduce(f64::min)
}

/// The origin if it lies in a cleft, as it does in most models, or else a typical gap, or else a place that the mesh
/// encloses, for choice its middle. It is clear of the surfaces, if any of those is.
fn choose_release(space: &Space, typical_gap: Option<Point>, clearance: impl Fn(Point) -> Option<f64>) -> Point {
    const TRIES: usize = 64;
    let is_in_cleft = |&point: &Point| {
        survey::shortest_chord(space, point).is_some_and(|(ends, width)| {
            width <= warnings::WIDEST_CLEFT && ends.iter().all(|end| distance(end.point, point) > warnings::ON_SURFACE)
        })
    };
    let bounds @ [low, high] = space.bounds();
    let spread = (0..TRIES).map(in_unit_cube);
    let inside = spread.clone().map(|at| [0, 1, 2].map(|axis| low[axis] + at[axis] * (high[axis] - low[axis])));
    let rays = spread.map(|at| scaled(unit(at.map(|at| at - 0.5)), distance(low, high)));
    let mut others: Vec<_> = [middle(bounds)].into_iter().chain(inside).collect();
    others.sort_by_cached_key(|&point| rays.clone().filter(|&ray| space.cast(point, ray).is_none()).count());
    let mut places = Some([0.0; 3]).filter(is_in_cleft).into_iter().chain(typical_gap).chain(others);
    places.find(|&point| clearance(point).is_none_or(|way| way >= warnings::ON_SURFACE)).unwrap_or(middle(bounds))
}

/// The facts of each file, and warnings about their units.
fn examine_files(tissue: &Tissue, mesh: &Mesh, median_gap: Option<f64>) -> Result<(Vec<FileFacts>, Vec<String>)> {
    let (mut files, mut warnings) = (Vec::new(), Vec::new());
    for (index, file) in tissue.files.iter().enumerate() {
        let scale = file.scale(&format!("tissue.files.{index}.unit"))?;
        // The joined mesh does not say which of its triangles come from which file.
        let own =
            || synapse_files::mesh::read_mesh(Path::new(&file.path), scale).ok().map(|read| gaps::width(&read.mesh));
        let (width, gap) = if tissue.files.len() == 1 { (Some(gaps::width(mesh)), median_gap) } else { (own(), None) };
        let Some(width) = width else { continue };
        let (likely_unit, likely_scale) = unit::likely_unit(width / scale, gap.map(|gap| gap / scale));
        let facts =
            FileFacts { path: file.path.clone(), unit: file.unit.clone(), width_in_units: width / scale, likely_unit };
        warnings.extend(warnings::of_unit(&facts, scale, likely_scale));
        files.push(facts);
    }
    Ok((files, warnings))
}

fn examine_regions(mesh: &Mesh, survey: Option<&Survey>) -> Vec<RegionFacts> {
    let samples = (ALL_SAMPLES / mesh.regions.len().max(1)).clamp(10, SAMPLES);
    let facts = |region: &synapse_model::Region| {
        let reached = survey.map(|survey| survey.reached(mesh, &region.triangles, samples));
        RegionFacts {
            name: region.name.clone(),
            triangles: region.triangles.len(),
            area: region.triangles.iter().map(|&triangle| mesh.area(triangle)).sum(),
            reached: reached.map(|[any, _]| any),
            reached_on_both_sides: reached.map(|[_, both]| both),
        }
    };
    mesh.regions.iter().map(facts).collect()
}

/// For each triangle the smallest of its regions that the scenario names, or else the smallest of all.
fn labels(tissue: &Tissue, mesh: &Mesh, carriers: &Carriers<'_>) -> Result<Vec<u32>> {
    let patterns =
        tissue.surfaces.iter().map(|surface| surface.patterns()).chain(carriers.iter().map(|(_, regions)| *regions));
    let named = mesh.regions_matching("tissue", &patterns.flatten().cloned().collect::<Vec<_>>())?;
    let named: std::collections::HashSet<_> = named.iter().map(|region| &region.name).collect();
    let mut regions: Vec<_> = (0..).zip(&mesh.regions).collect();
    regions.sort_by_key(|(_, region)| (named.contains(&region.name), std::cmp::Reverse(region.triangles.len())));
    let mut labels = vec![u32::MAX; mesh.triangles.len()];
    for (index, region) in regions {
        region.triangles.iter().for_each(|&triangle| labels[triangle as usize] = index);
    }
    Ok(labels)
}
