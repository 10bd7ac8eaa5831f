//! How long and how deeply nested a source may be.

use super::{Diagnostic, Place, grouped};

pub const MAX_SOURCE_BYTES: usize = 4 << 20;

/// A browser's stack cannot grow.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 200 } else { 10_000 };

pub(super) fn too_long(name: &str) -> Diagnostic {
    let megabytes = MAX_SOURCE_BYTES >> 20;
    Diagnostic::limit(format!("{name} is longer than the source limit of {megabytes} MB"))
        .hint("no option changes this limit; split the text into smaller files")
}

pub fn too_deep(place: Place) -> Diagnostic {
    let levels = grouped(MAX_NESTING as u64);
    Diagnostic::limit(format!("this is nested deeper than the nesting limit of {levels} levels"))
        .hint("no option changes this limit; give the inner parts names of their own")
        .at(place)
}
