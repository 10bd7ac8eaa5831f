//! Marks a table of states, and what stands round it.
//!
//! ```text
//! written (columns) → search (piece, machine, conventions) → alignment (rows) → faults → score
//! ```

mod alignment;
mod faults;
mod reading;
mod result;
mod score;
mod search;
mod slips;
mod written;

use super::judge::Convention;
use super::parts::columns::{Content, Names};
use super::parts::{Parts, Table};
use super::question::Question;
use super::verdict::{Finding, Verdict};
use super::{environments, structures, trees};
use crate::machine::{Kind, Language};
use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;
use alignment::{Alignment, Effort};
use reading::Reading;
use score::Shortfall;

/// `None` if no table is a trace of a machine.
pub fn mark(parts: &Parts, question: &Question) -> Result<Option<Verdict>> {
    let own_tables = parts.traces().filter(|table| of_another_machine(table, question).is_none());
    let Some(reading) = search::best_reading(own_tables, parts, question)? else {
        return Ok(parts
            .traces()
            .find_map(|table| of_another_machine(table, question))
            .map(Verdict::unmarked));
    };
    let alignment = reading.align(Effort::Full);
    let (stated, has_result) = result::mark(parts, &reading, &alignment);
    let shortfall = Shortfall::of(&reading, &alignment, question, has_result);
    let mut verdict = score::verdict(&reading, &alignment, &shortfall);
    verdict.include(stated);
    mark_surroundings(&mut verdict, parts, &reading, &alignment, question)?;
    if alignment.faults() > 0 {
        verdict.remarks.extend(other_strategy(&reading, question));
    }
    // What could not be read of the header puts all else in doubt, so it comes first.
    verdict.faults.sort_by_key(|fault| fault.line != reading.written.layout.header_line);
    interrupt::check()?;
    Ok(Some(verdict))
}

/// The error, if the user has named a machine and the table has a column that only another one has.
fn of_another_machine(table: &Table, question: &Question) -> Option<Diagnostic> {
    if question.open.machine {
        return None;
    }
    let (headings, own) = (table.headings(), question.job.kind);
    let mut contents = headings.iter().zip(Names::of_trace(own).contents(headings));
    let (heading, _) =
        contents.find(|(heading, content)| *content == Content::Unknown && !heading.is_empty())?;
    let other =
        Kind::all().find(|kind| kind.column_names().any(|name| name.eq_ignore_ascii_case(heading)))?;
    let error = Diagnostic::usage(format!("the {} machine has no column {heading}", own.name));
    Some(error.hint(format!("the answer looks like a trace of `-m {}`", other.name)))
}

/// The δs, environments and trees that belong to the same question. They cost no row.
fn mark_surroundings(
    verdict: &mut Verdict,
    parts: &Parts,
    reading: &Reading,
    alignment: &Alignment,
    question: &Question,
) -> Result<()> {
    let (judge, section) = (&reading.judge, parts.section(reading.lines(alignment.steps.len())));
    let listed = parts.structures_in(&section);
    if listed.is_empty() && judge.conventions.iter().any(|own| matches!(own, Convention::OwnDeltas(_))) {
        let reason = "its control structures are numbered in another way, which may or may not be a mistake";
        let finding = Finding::unreadable(reason, "a list of the δs above the table");
        verdict.faults.insert(0, finding.at(reading.written.layout.header_line, "the table", "its numbers"));
    }
    let needs_all = question.required.contains(&Question::DELTAS) && !judge.key.structures.is_empty();
    verdict.include(if needs_all {
        structures::verdict(&listed, judge)
    } else {
        structures::mark_beside(&listed, judge)
    });
    if let Some(beside) = environments::mark_beside(parts, &section, judge) {
        verdict.include(beside);
    }
    for tree in &parts.trees {
        if question.job.kind.language == Language::Rpal && section.contains(&tree.lines[0]) {
            let (_, beside) = trees::mark(question, tree, None)?;
            verdict.remarks.extend(beside.is_correct().then(|| format!("right too: {}", beside.read_as)));
            verdict.include(beside);
        }
    }
    Ok(())
}

/// The strategy is a part of the question, so a table that follows another one is only told so.
fn other_strategy(reading: &Reading, question: &Question) -> Option<String> {
    let (mut job, mut other) = (reading.judge.key.job.clone(), reading.clone());
    for &strategy in job.kind.strategies {
        job.semantics.strategy = Some(strategy);
        other.judge.key = question.key(&job).ok()?;
        if other.align(Effort::Quick { most_faults: 0 }).faults() == 0 {
            return Some(format!("the table is right for another strategy: --strategy {}", strategy.name()));
        }
    }
    None
}
