//! Expressions and values as text.

mod cycles;
mod exprs;
mod values;

use cycles::Labelled;
pub use exprs::write_binder;

use super::{Globals, Level, Procedure};
use crate::trace::Cell;

/// Writes a closure of the environment model as a table has it.
pub type ClosureWriter<'a> = &'a dyn Fn(Procedure, &mut Cell);

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub globals: &'a Globals,
    pub level: Level,
    style: Style,
    labelled: Labelled,
    closures: Option<ClosureWriter<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// As the lecture writes values. L1 to L4 print them so too.
    Lecture,
    /// As Scheme's `write` does.
    Write,
    /// As `display` does: strings have no quotes.
    Display,
}

impl<'a> Printer<'a> {
    pub fn for_table(globals: &'a Globals, level: Level) -> Self {
        Self { globals, level, style: Style::Lecture, labelled: Labelled::Circular, closures: None }
    }

    pub fn for_output(globals: &'a Globals, level: Level) -> Self {
        let style = if level.is_scheme() { Style::Write } else { Style::Lecture };
        Self { style, ..Self::for_table(globals, level) }
    }

    pub fn for_display(self) -> Self {
        Self { style: Style::Display, ..self }
    }

    /// A pair that a value holds twice gets a label too.
    pub fn with_sharing(self) -> Self {
        Self { labelled: Labelled::Shared, ..self }
    }

    pub fn with_closures(self, closures: ClosureWriter<'a>) -> Self {
        Self { closures: Some(closures), ..self }
    }
}
