//! Meshes in each format.

mod formats;
mod mdl;

use formats::{PRISM_AREA, TEXTS, WITH_ALL_DIGITS, prism, saved};
use rand::{RngExt, SeedableRng};
use synapse_files::Result;
use synapse_files::mesh::{MeshRead, read_mesh};
use synapse_files::model::Mesh;

fn read(name: &str, bytes: impl AsRef<[u8]>, scale: f64) -> Result<MeshRead> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    read_mesh(&folder.path().join(name), scale)
}

#[track_caller]
fn mesh(name: &str, bytes: impl AsRef<[u8]>) -> Mesh {
    let read = read(name, bytes, 1.0).unwrap();
    assert_eq!(read.warnings, [""; 0]);
    read.mesh
}

/// Each region with its area, to nine decimals.
fn areas(mesh: &Mesh) -> Vec<(&str, f64)> {
    let area =
        |triangles: &[u32]| (triangles.iter().map(|&triangle| mesh.area(triangle)).sum::<f64>() * 1e9).round() / 1e9;
    mesh.regions.iter().map(|region| (region.name.as_str(), area(&region.triangles))).collect()
}

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, expected: &str) {
    let message = read(name, bytes, 1.0).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

fn sorted_vertices(mesh: &Mesh) -> Vec<[f64; 3]> {
    let mut vertices: Vec<_> = mesh.vertices.iter().map(|point| point.map(|at| (at * 1e6).round() / 1e6)).collect();
    vertices.sort_by(|a, b| a.partial_cmp(b).unwrap());
    vertices
}

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

#[test]
fn a_mesh_reads_alike_in_each_format_and_unit() {
    let expected = sorted_vertices(&Mesh::new(prism(-0.5, 1.0).0, Vec::new(), Vec::new()));
    for per_micrometre in [1.0, 1000.0, 0.25] {
        let (vertices, faces) = prism(-0.5, per_micrometre);
        for (name, bytes) in saved(&vertices, &faces) {
            let read = read(name, bytes, 1.0 / per_micrometre).unwrap();
            assert_eq!(areas(&read.mesh), [("prism", PRISM_AREA)], "{name}");
            assert_eq!((read.mesh.triangles.len(), sorted_vertices(&read.mesh)), (20, expected.clone()), "{name}");
            assert_eq!(read.warnings, [""; 0]);
        }
    }
}

#[test]
fn far_coordinates_keep_their_digits_or_give_a_warning() {
    let (vertices, faces) = prism(123_456.001, 1.0);
    for (index, (name, bytes)) in saved(&vertices, &faces).into_iter().enumerate() {
        let read = read(name, bytes, 1.0).unwrap();
        if index < WITH_ALL_DIGITS {
            assert!(read.mesh.vertices.iter().all(|vertex| vertices.contains(vertex)), "{name}");
            assert_eq!((areas(&read.mesh), read.warnings.len()), (vec![("prism", PRISM_AREA)], 0), "{name}");
        } else {
            assert!(read.warnings[0].contains("rounded by up to 7.4 nm"), "{:?}", read.warnings);
        }
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let (vertices, faces) = prism(0.0, 1.0);
    for (name, bytes) in saved(&vertices, &faces).into_iter().take(TEXTS) {
        let text = String::from_utf8(bytes).unwrap();
        let variants = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \n\n").replace(' ', " \t").into_bytes(),
            text.trim_end().into(),
            format!("\u{feff}{text}").into_bytes(),
            text.chars().map(|letter| letter as u8).collect(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(mesh(name, variant), mesh(name, &text), "{name}, variant {index}");
        }
    }
}

#[test]
fn the_hash_is_the_sha_256_of_the_bytes() {
    // From `sha256sum`.
    assert_eq!(
        read("a.obj", format!("{SQUARE}f 1 2 3\n"), 2.0).unwrap().hash,
        "ef8f2f5964f2cc5c5a1b6c02dff5bc36c2477b77605ce770ad6518d477b8fa58"
    );
}

#[test]
fn a_face_of_an_obj_belongs_to_its_object_groups_and_material() {
    let text = format!(
        "# made by hand\\\nmtllib a.mtl\n{SQUARE}v 9 9 9 1 0 0\nvn 0 0 1\nf 1 2 3\ng layer\no spine head # a comment\n\
         usemtl Material #25\nf 1/1/1 2/1/1 \\\n 3//1 4\ng psd rim\nf -5 -4 -3\no glia\nusemtl (null)\nf 1 2 6\nv 0 4 0\n"
    );
    let mesh = mesh("cell.obj", text);
    let expected = [
        ("layer", 1.0),
        ("spine head", 1.5),
        ("Material #25", 1.5),
        ("psd", 0.5),
        ("rim", 0.5),
        ("glia", 2.0),
        ("cell", 0.5),
    ];
    assert_eq!(areas(&mesh), expected);
    assert!(!mesh.vertices.contains(&[9.0; 3]));
}

#[test]
fn solids_and_labels_are_regions() {
    let solid = |name: &str| {
        format!(
            "SOLID {name}\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n"
        )
    };
    assert_eq!(areas(&mesh("a.stl", solid("pre") + &solid("post"))), [("a", 2.0), ("pre", 1.0), ("post", 1.0)]);
    let ply = "ply\nformat ascii 1.0\nelement face 2\nproperty list uint8 uint32 vertex_index\nproperty short label\n\
               element vertex 3\nproperty int z\nproperty int y\nproperty uchar red\nproperty int x\nend_header\n\
               3 0 1 2 7\n3 0 2 1 -1\n0 0 9 0\n0 0 9 2\n0 1 9 0\n";
    assert_eq!(areas(&mesh("a.ply", ply)), [("a", 2.0), ("label_7", 1.0), ("label_-1", 1.0)]);
    assert_eq!(
        areas(&mesh("a.off", "COFF3 1 0 # glued\n0 0 0 1 1 1 1\n2 0 0 1 1 1 1\n0 1 0 1 1 1 1\n3 0 1 2 255 0 0")),
        [("a", 1.0)]
    );
}

#[test]
fn what_may_be_a_mistake_gives_a_warning() {
    for (faces, expected) in [
        ("f 1 3 2 4", "cross themselves (1, the first in line 5)"),
        ("o psd\nf 1 2 3\no spine\nusemtl psd\nf 1 3 4", "\"psd\" (an object and a material)"),
        ("o a\nusemtl psd\nf 1 2 3\no b\nf 1 3 4", "that of the object before them: \"b\""),
    ] {
        let warnings = read("a.obj", format!("{SQUARE}{faces}"), 1.0).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(expected), "{warnings:?}");
    }
}

#[test]
fn concave_polygons_keep_their_area_and_every_edge() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    for corners in (4..100).step_by(3) {
        // A star in an oblique plane, whose area is that of the sectors around its centre.
        let radii: Vec<f64> = (0..corners).map(|_| random.random_range(0.1..1.0)).collect();
        let angle = std::f64::consts::TAU / corners as f64;
        let area: f64 = (0..corners).map(|at| radii[at] * radii[(at + 1) % corners] * angle.sin() / 2.0).sum();
        let vertex = |at: usize| {
            let (v, u) = (at as f64 * angle).sin_cos();
            format!("v {} {} {}\n", 5e4 + 0.6 * radii[at] * u, radii[at] * v, 0.8 * radii[at] * u)
        };
        let face: String = (1..=corners).map(|corner| format!(" {corner}")).collect();
        let mesh = mesh("star.obj", (0..corners).map(vertex).collect::<String>() + "f" + &face);
        assert!((areas(&mesh)[0].1 - area).abs() < 1e-8 && mesh.triangles.len() == corners - 2);
    }
    // The corner that stands out of the plane is on a straight line when seen from above.
    let bent = mesh("a.obj", format!("{SQUARE}v 0.5 0 0.1\nf 1 5 2 3 4"));
    assert_eq!((bent.vertices.len(), bent.triangles.len()), (5, 3));
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    let obj = |rest: &str| format!("{SQUARE}{rest}");
    let ply = |rest: &str| {
        format!(
            "ply\nformat ascii 1.0\ncomment\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n{rest}"
        )
    };
    let faces = "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n";
    for (name, text, expected) in [
        ("a.obj", obj("f 1 2 5"), "line 5: a face has the vertex 5, but there are 4"),
        ("a.obj", obj("f 0 1 2"), "line 5: a face has the vertex 0"),
        ("a.obj", obj("f -5 1 2"), "line 5: a face has the vertex -5"),
        ("a.obj", obj("f 1 2"), "line 5: a face has fewer than three corners"),
        ("a.obj", obj("v 0,5 1 1"), "line 5: \"0,5\" is not a finite number; export the mesh with decimal points"),
        ("a.obj", obj("v nan 1 1"), "line 5: \"nan\" is not a finite number"),
        ("a.obj", obj("v 1e30 1 1"), "line 5: vertex 5 has a coordinate of 1.000e30 µm"),
        ("a.obj", obj("v 1 1"), "line 5: a vertex needs three coordinates"),
        ("a.obj", obj("\nsurf 0 1 0 1 1 2 3 4"), "line 6: `surf` is not applied"),
        ("a.obj", obj("l 1 2"), "holds no faces"),
        ("a.obj", "version https://example.invalid/lfs".into(), "line 1: \"version\" is no statement"),
        ("a.stl", "solid\nfacet normal 0 0 1\nouter loop\n".into(), "line 3: the file ends before its `endsolid`"),
        ("a.stl", "solid\nvertex 0 0 0".into(), "line 2: found \"vertex\" where `facet` or `endsolid` belongs"),
        ("a.stl", "\0".repeat(80) + "\x7f\x7f\x7f\x7f", "states 2139062143 triangles, but has the size of 0"),
        ("a.off", "OFF\n4000000000 1 0\n0 0 0".into(), "line 3: the file ends before the last of its stated vertices"),
        ("a.off", "OFF\n1 1 0\n0 0 0\n3 0 0 1".into(), "line 4: a face has the vertex 1, but there are 1"),
        ("a.off", "OFF\n1 1 0\n0 0 0\n3 0 0 0\n3 0 0 0".into(), "line 5: the file goes on after its 1 stated faces"),
        ("a.off", "4OFF\n".into(), "line 1: the header \"4OFF\""),
        ("a.ply", ply("proprety"), "line 8: \"proprety\" has no place"),
        ("a.ply", ply("end_header\n0 0"), "line 9: \"0 0\" is not a \"vertex\""),
        ("a.ply", ply("end_header\n7 0 0 0"), "line 9: \"7 0 0 0\" is not a \"vertex\""),
        ("a.ply", ply(&format!("{faces}3 0 0 0 0")), "line 12: \"3 0 0 0 0\" is not a \"face\""),
        ("a.ply", ply("end_header\n0 nan 0"), "line 9"),
        ("a.off", "OFF 1 0\n7 0 0 0".into(), "line 2: a vertex has four numbers"),
        ("a.off", "OFF 1 1\n0 0 0\n3 0 0 0 0 0".into(), "line 3: a face has more numbers"),
        ("a.ply", ply(&format!("{faces}3 0 0 -1")), "line 12: a corner of a face is not the index"),
        ("a.ply", ply(&format!("{faces}3 0 0 0\n3 0 0 0")), "line 13: the file goes on"),
        ("a.ply", ply("element tristrips 1\nend_header\n"), "the surfaces in `tristrips` are not read"),
        ("a.ply", "ply\nformat binary_big_endian 1.0\nelement a 99999999999\nend_header\n".into(), "has no properties"),
        ("a.obj.gz", String::new(), "does not end as that of a mesh"),
    ] {
        assert_refused(name, text, expected);
    }
}

#[test]
fn a_file_that_is_cut_short_never_passes_for_the_whole() {
    let (vertices, faces) = prism(0.0, 1.0);
    // An OBJ has neither counts nor an end.
    for (name, bytes) in saved(&vertices, &faces).into_iter().skip(1) {
        for length in (0..bytes.len() - 10).step_by(7) {
            assert!(read(name, &bytes[..length], 1.0).is_err(), "{name} cut to {length} bytes");
        }
    }
}

#[test]
fn a_mutated_file_gives_a_sound_mesh_or_an_error() {
    let (vertices, faces) = prism(0.0, 1.0);
    let mut files = saved(&vertices, &faces);
    files.push(("full.mdl", mdl::EVERY_STATEMENT.into()));
    let insertions: [&[u8]; 12] = [
        b"-",
        b"4294967295",
        b"99999999999999999999",
        b"1e308",
        b"nan",
        b"\n",
        b"\\\n",
        b"#",
        b"/*",
        b"\xff\xff\xff\x7f",
        "µ".as_bytes(),
        b" 0",
    ];
    let (mut random, folder) = (rand_pcg::Pcg64::seed_from_u64(2), tempfile::tempdir().unwrap());
    for (name, original) in files {
        let (path, mut accepted) = (folder.path().join(name), 0);
        for _ in 0..1000 {
            let mut bytes = original.clone();
            for _ in 0..random.random_range(1..4) {
                let at = random.random_range(0..bytes.len());
                let end = bytes.len().min(at + random.random_range(1..12));
                match random.random_range(0..5) {
                    0 => bytes[at] = random.random(),
                    1 => bytes[at] ^= 1 << random.random_range(0..8),
                    2 => drop(bytes.drain(at..end)),
                    3 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
                    _ => drop(bytes.splice(at..at, insertions[random.random_range(0..insertions.len())].to_vec())),
                }
            }
            // A new file, since some file systems wait for the disk when one is overwritten.
            let _ = std::fs::remove_file(&path);
            std::fs::write(&path, &bytes).unwrap();
            match read_mesh(&path, 1.0) {
                Ok(MeshRead { mesh, .. }) => {
                    accepted += 1;
                    let all = mesh.select("", &["*".into()]).unwrap();
                    assert!(
                        all.len() == mesh.triangles.len()
                            && all.iter().all(|&triangle| mesh.area(triangle).is_finite())
                    );
                    assert!(mesh.regions.iter().all(|region| region.triangles.is_sorted_by(|a, b| a < b)));
                }
                Err(error) => assert!(error.is_bad_input() && error.to_string().len() < 700, "{error}"),
            }
        }
        assert!((1..900).contains(&accepted), "{name}: {accepted}");
    }
}

#[test]
fn ply_may_have_integers_of_64_bits_and_no_number_in_an_unused_property() {
    let header = |format: &str| {
        format!(
            "ply\nformat {format} 1.0\nelement vertex 3\nproperty int64 x\nproperty int64 y\nproperty int64 z\n\
             element face 1\nproperty list uchar uint64 vertex_indices\nproperty int64 label\nproperty float quality\n\
             end_header\n"
        )
    };
    let mut binary = header("binary_big_endian").into_bytes();
    binary.extend([0_i64, 0, 0, -2, 0, 0, 0, 3, 0].map(i64::to_be_bytes).concat());
    binary.extend([&[3][..], &[0_i64, 1, 2, -7].map(i64::to_be_bytes).concat(), &f32::NAN.to_be_bytes()].concat());
    for bytes in [binary, (header("ascii") + "0 0 0\n-2. 0 0\n0 3 .0\n3 0 1 2 -7 nan\n").into_bytes()] {
        assert_eq!(areas(&mesh("a.ply", bytes)), [("a", 3.0), ("label_-7", 3.0)]);
    }
}

#[test]
fn files_that_share_a_region_by_the_chance_of_their_names_are_told() {
    let folder = tempfile::tempdir().unwrap();
    let warnings = |object: &str, region: &str| {
        let files = [1, 2].map(|index| {
            let path = folder.path().join(format!("{index}/cell.obj"));
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(&path, format!("{object}\nv 0 0 {index}\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")).unwrap();
            format!("(path: {path:?}, unit: \"um\")")
        });
        let surface = format!("(name: \"edge\", regions: [{region:?}], wall: Absorbing)");
        let text = format!("(tissue: (files: [{}], surfaces: [{surface}]), release: (at: (0, 0, 0)))", files.join(","));
        synapse_files::read_meshes(&mut synapse_files::model::Scenario::from_ron(&text).unwrap()).unwrap()
    };
    assert!(matches!(&warnings("", "cell")[..], [only] if only.contains("both have a region \"cell\"")));
    assert!(warnings("o glia", "glia").is_empty() && warnings("", "*").is_empty());
}
