//! What the repository must be like for cargo to install from it.

use std::fs;

use crate::support::*;

/// `cargo install --git` searches each folder that is not hidden, and will not choose between packages.
#[test]
fn cargo_sees_no_second_package_among_the_tests() {
    let entries = fs::read_dir(in_project("tests")).unwrap().map(Result::unwrap);
    let seen = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    for_each(seen.map(|entry| entry.path()).filter(|path| path.is_dir()), |folder| {
        let manifest = files_in(&folder).into_iter().find(|path| path.ends_with("Cargo.toml"));
        assert_eq!(manifest, None);
    });
}
