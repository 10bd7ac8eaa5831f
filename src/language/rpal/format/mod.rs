//! Lays a program out afresh, with no needless bracket.
//!
//! The tree decides the brackets and the line breaks. The words are taken from the source, in order, so each
//! keeps its spelling, and a comment stays between the same two words. Nothing else of the old layout counts
//! but some blank lines, which is why a second run changes nothing.

mod page;
mod phrases;
mod wording;

use pretty::Arena;

use super::syntax::TopLevel;
use crate::source::{Diagnostic, Result};
use page::Page;
use wording::Wording;

pub const USUAL_WIDTH: usize = 80;

/// `program` must be the syntax tree of `text`.
pub fn format(program: &TopLevel, text: &str, width: usize) -> Result<String> {
    let arena = Arena::new();
    let mut page = Page::new(&arena, Wording::of(text)?, width);
    let whole = page.whole(|page| match program {
        TopLevel::Expression(expr) => page.program(expr),
        TopLevel::Definition(def) => page.lone_definition(def),
    })?;
    let mut laid_out = String::new();
    whole.render_fmt(width, &mut laid_out).map_err(|_| Diagnostic::bug("a layout could not be written"))?;
    Ok(laid_out.trim().split('\n').flat_map(|line| [line.trim_end(), "\n"]).collect())
}
