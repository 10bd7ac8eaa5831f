//! Marks a reduction that is written as a chain of terms, or as a file in Elsa's format.

mod arrows;
mod capture;
mod chain;
mod decoration;
mod elsa;
mod links;
mod readings;
mod reducer;
mod search;
mod spellings;
mod step;
mod task;
mod undefined;

pub use elsa::is_elsa;
pub use links::is_chain;
pub use task::{Question, Task};

use super::marking::document::Document;
use super::marking::verdict::Verdict;
use crate::source::{Result, Status};

/// Only Ctrl-C is an error. Whatever else stops the marking leaves the answer unmarked.
pub fn mark(document: &Document, task: &Task<'_>) -> Result<Verdict> {
    let mark = if is_elsa(&document.text) { elsa::mark } else { chain::mark };
    match mark(document, task) {
        Err(stop) if stop.status() != Status::Interrupted => Ok(Verdict::unmarked(task::obstacle(&stop))),
        marked => marked,
    }
}
