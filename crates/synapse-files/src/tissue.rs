//! The meshes that a scenario names.

use crate::mesh::{is_automatic_name, read_mesh};
use crate::{Error, Result};
use std::collections::HashMap;
use std::path::Path;
use synapse_model::{Mesh, Scenario, Tissue, limits};

/// Reads the files of a scenario's tissue, unless they have been read, and gives what the user should be told about
/// them. Their paths become absolute, so that a record or another process finds them too.
///
/// # Errors
/// A file is refused by [`read_mesh`] or lacks its stated hash, or together they have too many triangles.
pub fn read_meshes(scenario: &mut Scenario) -> Result<Vec<String>> {
    let Some(tissue) = scenario.tissue.as_mut().filter(|tissue| is_unread(tissue)) else { return Ok(Vec::new()) };
    let (mut mesh, mut hashes, mut warnings) = (Mesh::default(), Vec::<String>::new(), Vec::new());
    let patterns = tissue.surfaces.iter().map(|surface| surface.patterns());
    let patterns = patterns.chain(scenario.proteins.iter().map(|protein| &protein.regions[..]));
    // The first file in which the reader has made up each name that the scenario uses.
    let mut sources: HashMap<_, _> = patterns.flatten().map(|name| (name.clone(), None)).collect();
    for (index, file) in tissue.files.iter_mut().enumerate() {
        let (field, path) = (format!("tissue.files.{index}"), Path::new(&file.path));
        let read = read_mesh(path, file.scale(&format!("{field}.unit"))?)?;
        if let Some(stated) = file.hash.as_ref().filter(|stated| **stated != read.hash) {
            let problem =
                format!("the mesh has changed: its SHA-256 is {}, but {field}.hash is {stated:.64}", read.hash);
            return Err(Error::unsuitable(path, problem, "put the original back, or remove the hash to use this one"));
        }
        if let Some(earlier) = hashes.iter().position(|hash| *hash == read.hash) {
            warnings.push(format!("{field} has the same content as tissue.files.{earlier}; list each mesh once"));
        }
        for name in read.mesh.regions.iter().map(|region| &region.name).filter(|name| is_automatic_name(path, name)) {
            if let Some(first) =
                sources.get_mut(name).map(|first| *first.get_or_insert(index)).filter(|own| *own < index)
            {
                warnings.push(format!(
                    "tissue.files.{first} and {field} both have a region {name:?}, which holds the faces of both; rename \
                     a file or a label to tell them apart"
                ));
            }
        }
        let triangles = (mesh.triangles.len() + read.mesh.triangles.len()) as f64;
        limits::check("tissue.files", "triangles", triangles, limits::TRIANGLES as f64, "use coarser meshes")?;
        // The first is moved, since a copy would double the memory of a large one.
        if index == 0 {
            mesh = read.mesh
        } else {
            mesh.append(read.mesh)
        }
        hashes.push(read.hash);
        warnings.extend(read.warnings);
        if let Some(absolute) = std::path::absolute(path).ok().and_then(|path| path.into_os_string().into_string().ok())
        {
            file.path = absolute;
        }
    }
    tissue.set_read_mesh(mesh, hashes);
    Ok(warnings)
}

pub(crate) fn is_unread(tissue: &Tissue) -> bool {
    !tissue.files.is_empty() && tissue.mesh().is_err()
}
