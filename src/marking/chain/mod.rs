//! Marks a reduction that is written as a chain of terms, or as a file in Elsa's format.

mod capture;
mod elsa;
mod links;
mod marking;
mod readings;
mod reducer;
mod search;
mod step;
mod task;

pub use elsa::is_elsa;
pub use task::{FirstTerm, Task};

use super::blocks::Document;
use super::verdict::Verdict;
use crate::language::parsing::{self, Pair};
use crate::source::{Result, Status};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/chain.pest"]
struct Grammar;

fn parse(rule: Rule, text: &str) -> Option<Vec<Pair<'_, Rule>>> {
    let pairs = parsing::parse::<Grammar, _>(rule, text).ok()?;
    Some(pairs.filter(|pair| pair.as_rule() != Rule::EOI).collect())
}

/// `None` if the file has no chain. Only Ctrl-C is an error: whatever else stops the marking leaves it unmarked.
pub fn mark(document: &Document, task: &Task<'_>) -> Result<Option<Verdict>> {
    let marked = match is_elsa(document) {
        true => elsa::mark(document, task).map(Some),
        false => marking::mark(document, task),
    };
    match marked {
        Err(stop) if stop.status() != Status::Interrupted => {
            Ok(Some(Verdict::unmarked(task::obstacle(&stop))))
        }
        marked => marked,
    }
}
