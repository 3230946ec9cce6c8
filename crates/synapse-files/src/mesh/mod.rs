//! Triangle meshes with their regions, from OBJ, MCell's MDL, STL, PLY and OFF.
//!
//! Each format hands its vertices and faces to `builder`, which checks and scales them, and `polygon` cuts faces into
//! triangles. The header and a binary body of PLY are parsed by `ply-rs-bw`, and
//! concave polygons are cut by `earcut`. The other formats are parsed
//! here, since no crate keeps what a cleft of 20 nm needs and also says where a file is damaged: `stl_io` and
//! `mesh-loader` round coordinates to `f32`, `tobj` gives no line with its errors, and MDL and binary OFF have no
//! well-kept reader.

mod builder;
mod mdl;
mod obj;
mod off;
mod ply;
mod polygon;
mod stl;
mod words;

use crate::{Error, Result, read_bytes};
use builder::Builder;
use std::path::Path;
use synapse_model::{Mesh, Number};

/// Bytes in a mesh file. Five million triangles take 1.3 GiB as the text of an STL.
pub const MESH_BYTES: u64 = 2 << 30;

/// A mesh, and what else its file gave.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshRead {
    /// The mesh, in µm. It has the triangles in the file's order, those without area included, and no unused vertex.
    pub mesh: Mesh,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub hash: String,
    /// What may be wrong with the file.
    pub warnings: Vec<String>,
}

type Reader = fn(&[u8], &mut Builder) -> words::Parsed<()>;

const FORMATS: [(&str, Reader); 5] =
    [("obj", obj::read), ("mdl", mdl::read), ("stl", stl::read), ("ply", ply::read), ("off", off::read)];

fn reader_of(path: &Path) -> Option<Reader> {
    let extension = path.extension()?;
    FORMATS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name)).map(|(_, reader)| *reader)
}

/// Whether the name of a file ends as that of a mesh.
pub fn is_mesh(path: &Path) -> bool {
    reader_of(path).is_some()
}

/// Whether the reader has named this region of a file, after that file or after a number, and not the user.
pub(crate) fn is_automatic_name(path: &Path, region: &str) -> bool {
    let is_label = |(label, number): (&str, &str)| ply::LABELS.contains(&label) && number.parse::<i64>().is_ok();
    path.file_stem().is_some_and(|stem| stem == region) || region.rsplit_once('_').is_some_and(is_label)
}

/// Reads the mesh at `path`, in the format that its extension names. One unit of the file is `scale` µm.
///
/// # Errors
/// The file cannot be read, is damaged, holds no triangle, or states something that is not applied.
pub fn read_mesh(path: &Path, scale: f64) -> Result<MeshRead> {
    let reader = reader_of(path).ok_or_else(|| {
        let remedy = "export the mesh as .obj, .mdl, .stl, .ply or .off, and do not compress it";
        Error::unsuitable(path, "the name does not end as that of a mesh", remedy)
    })?;
    if !(scale > 0.0 && scale.is_finite()) {
        let problem = format!("the unit of its coordinates is {} µm", Number(scale));
        return Err(Error::unsuitable(path, problem, "state a positive length, such as \"nm\" or \"um\""));
    }
    let bytes = read_bytes(path, MESH_BYTES)?;
    let mut builder = Builder::new(path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), scale);
    reader(&bytes, &mut builder).map_err(|fault| fault.in_file(path))?;
    let hash = hmac_sha256::Hash::hash(&bytes).map(|byte| format!("{byte:02x}")).concat();
    drop(bytes);
    let (mesh, warnings) = builder.finish().map_err(|fault| fault.in_file(path))?;
    let warnings = warnings.iter().map(|warning| format!("{}: {warning}", path.display())).collect();
    Ok(MeshRead { mesh, hash, warnings })
}
