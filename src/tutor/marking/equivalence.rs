//! Whether what a student wrote says the same as a cell.

use super::spelling::spells;
use crate::language::lambda::Program;
use crate::language::lambda::print::{Level, Printer};
use crate::machine::{Calculus, Job, Workspace};
use crate::source::Source;
use crate::trace::{Cell, Layout};

/// A state must be spelled as the machine has it. In a reduction the term is all the state there is,
/// so its brackets and its bound names are the student's to choose.
pub fn agrees(right: &Cell, written: &str, job: &Job, layout: Layout) -> bool {
    let is_same_term = || {
        // RPAL's names have no primes, but a renamed variable often gets one.
        let written =
            nameless(written, job).or_else(|| nameless(&written.replace(['\'', '′', '’'], "_"), job));
        written.is_some() && written == nameless(right.text(), job)
    };
    spells(right, written) || layout == Layout::Reduction && is_same_term()
}

/// Two terms have the same de Bruijn form just if they differ only in their bound names.
fn nameless(text: &str, job: &Job) -> Option<String> {
    let job = Job { source: Source::new("", text).ok()?, workspace: Workspace::default(), ..job.clone() };
    let Program { term, names, .. } = Program::with_lets(&job, job.kind.name, Calculus::Applied).ok()?;
    let mut form = Cell::default();
    Printer::nameless(&names, &|_| None).write(&term, Level::Lambda, &mut form);
    Some(form.to_string())
}
