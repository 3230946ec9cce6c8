use std::{fs, io};
use synapse_files::{Destination, write_atomically};

#[test]
fn a_failed_write_leaves_the_earlier_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.csv");
    write_atomically(&path, "earlier").unwrap();
    let staged = Destination::new(&path).unwrap().stage(|writer| {
        writer.write_all(&[b'x'; 100_000])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert!(!staged.unwrap_err().is_bad_input());
    assert_eq!(fs::read_to_string(&path).unwrap(), "earlier");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn unwritable_places_are_found_before_writing() {
    let folder = tempfile::tempdir().unwrap();
    for path in ["", "missing/result.csv", "new/"] {
        assert!(Destination::new(folder.path().join(path)).is_err(), "{path}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    assert!(Destination::new(&link).unwrap().would_replace(&file));
    write_atomically(&link, "new").unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
