//! How long and how deeply nested a source may be.

use pest::RuleType;
use pest::error::{Error, ErrorVariant};

use super::{Diagnostic, Place, grouped};

pub const MAX_SOURCE_BYTES: usize = 4 << 20;
pub const MAX_NESTING: usize = 10_000;

/// Holds `MAX_NESTING` levels of pest's descent. Only the pages that are touched cost memory.
const PARSER_STACK: usize = if cfg!(debug_assertions) { 512 << 20 } else { 128 << 20 };

pub(super) fn too_long(name: &str) -> Diagnostic {
    let megabytes = MAX_SOURCE_BYTES >> 20;
    Diagnostic::limit(format!("{name} is longer than the source limit of {megabytes} MB"))
        .hint("no option lifts this limit; split the text into smaller files")
}

pub fn too_deep(place: Place) -> Diagnostic {
    let levels = grouped(MAX_NESTING as u64);
    Diagnostic::limit(format!("this is nested deeper than the nesting limit of {levels} levels"))
        .hint("no option lifts this limit; give the inner parts names of their own")
        .at(place)
}

/// Runs a pest parser, and again on a far larger stack if it says that it ran out.
/// A `CustomError` that remains means that the text is nested past the limit.
pub fn parse_nested<T, R: RuleType>(parse: impl Fn() -> Result<T, Error<R>>) -> Result<T, Error<R>> {
    match parse() {
        Err(error) if matches!(error.variant, ErrorVariant::CustomError { .. }) => {
            stacker::grow(PARSER_STACK, parse)
        }
        parsed => parsed,
    }
}
