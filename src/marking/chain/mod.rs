//! Marks a reduction that is written as a chain of terms, or as a file in Elsa's format.

mod capture;
mod choices;
mod elsa;
mod links;
mod marking;
mod progress;
mod readings;
mod reducer;
mod search;
mod step;
mod task;

pub use elsa::is_elsa;
pub use task::{FirstTerm, Task};

use super::blocks::Document;
use super::verdict::{Grade, Verdict};
use crate::language::parsing::{self, Pair};
use crate::machine::Numerals;
use crate::source::{Result, Status};
use choices::Choice;
use marking::Marking;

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
        false => mark_chains(document, task),
    };
    match marked {
        Err(stop) if stop.status() != Status::Interrupted => {
            Ok(Some(Verdict::unmarked(task::obstacle(&stop))))
        }
        marked => marked,
    }
}

/// Each choice is taken if the chain has fewer faults with it.
fn mark_chains(document: &Document, task: &Task<'_>) -> Result<Option<Verdict>> {
    let chain = links::read(document, &|name| task.job.workspace.rpal.get(name).is_some());
    let attempt = |choices: &[Choice]| Marking::new(&chain, &document.name, task, choices)?.all(&chain);
    let rank =
        |verdict: &Verdict| (verdict.grade() == Grade::Unmarked, verdict.faults.len(), !verdict.is_correct());
    let (mut choices, mut best) = (Vec::new(), attempt(&[])?);
    let has_digit = chain
        .lines
        .iter()
        .flat_map(|line| &line.links)
        .any(|link| link.text.contains(|c: char| c.is_ascii_digit()));
    let open = [
        (
            Choice::ArrowsPartTerms,
            chain.lines.iter().any(|line| line.starts_with_arrow() || line.last_arrow.is_some()),
        ),
        (Choice::Letters, task.naming.is_none() && task.first_term != FirstTerm::Given),
        (Choice::ChurchNumerals, has_digit && task.job.semantics.numerals == Numerals::Plain),
        (Choice::Division, chain.lines.iter().any(|line| line.text.contains('/'))),
        (Choice::LabelsLookAhead, true),
    ];
    for (choice, _) in open.into_iter().filter(|(_, is_open)| *is_open) {
        let Some(so_far) = best.as_ref().filter(|best| !best.is_correct()) else { break };
        let tried = [&choices[..], &[choice]].concat();
        match attempt(&tried) {
            Ok(Some(verdict)) if rank(&verdict) < rank(so_far) => (choices, best) = (tried, Some(verdict)),
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            _ => {}
        }
    }
    best.iter_mut()
        .for_each(|verdict| verdict.remarks.extend(choices.iter().map(|choice| choice.remark().to_owned())));
    Ok(best)
}
