//! Marks environments that are written as a table of their own, as a list or as a drawn tree.

pub mod columns;

use std::ops::Range;

use super::judge::{Comparison, Judge};
use super::parts::columns::Names;
use super::parts::{Parts, WrittenRow};
use super::verdict::{Ending, Fault, Finding, Score, Verdict};
use crate::machine::markable::ColumnVocabulary;
use crate::source::counted;
use crate::trace::environments::{Environments, Frame};
use crate::trace::notation::Index;
use crate::trace::value::Value;
use crate::trace::{Cell, cell};
use columns::{BINDINGS, NAME, PARENT};

const NO_SUCH_ENVIRONMENT: &str = "the run makes no such environment";

/// What the answer says of one environment.
#[derive(Default)]
struct Entry {
    line: usize,
    index: Option<Index>,
    faults: Vec<Fault>,
    /// A required cell is empty.
    is_incomplete: bool,
}

/// The verdict on the environments in these lines, as the whole answer. `None` if there are none.
pub fn mark(parts: &Parts, lines: &Range<usize>, judge: &Judge, required: &[&str]) -> Option<Verdict> {
    let (entries, mut verdict) = entries(parts, lines, judge, required)?;
    let right = judge.key.environments();
    let is_written = |frame: &Frame| entries.iter().any(|entry| entry.index == Some(frame.name.index));
    let missing = Vec::from_iter(
        right.shown.frames.iter().filter(|frame| frame.linkage.is_some() && !is_written(frame)),
    );
    // An environment before the last written one is left out. One after it is still to come.
    for frame in missing.iter().rev() {
        let is_later = |index: Index| !index.primed && index.number > frame.name.index.number;
        let (name, next) = (frame.name.text.text(), described(frame));
        match entries.iter().find(|entry| entry.index.is_some_and(is_later)) {
            Some(later) => {
                let mistake = Some(format!("{name} is left out: every call makes an environment"));
                verdict.faults.insert(
                    0,
                    Finding::Wrong { right: next, why: frame.why(), mistake }.at(later.line, name, ""),
                );
            }
            None => verdict.ending = Ending::Unfinished { summary: format!("{name} is left out"), next },
        }
    }
    verdict.faults.sort_by_key(|fault| fault.line);
    let incomplete = entries.iter().filter(|entry| entry.is_incomplete).count();
    if incomplete > 0 {
        let summary = format!("a required cell is empty on {}", counted(incomplete, "row"));
        verdict.ending = Ending::Unfinished { summary, next: Cell::default() };
    }
    let (out_of, lost) =
        (right.shown.frames.len(), entries.len() - verdict.right_in_all + missing.len() + incomplete);
    match (&right.limit, &verdict.ending) {
        (None, _) => verdict.score = Some(Score { earned: out_of.saturating_sub(lost), out_of }),
        (Some(limit), Ending::Complete) => verdict.ending = Ending::Unmarked(limit.clone()),
        _ => {}
    }
    Some(verdict)
}

pub fn are_listed(parts: &Parts, lines: &Range<usize>) -> bool {
    let tables = parts.tables.iter().filter(|table| table.is_of_environments).map(|table| &table.line);
    parts.environments.iter().map(|(line, _)| line).chain(tables).any(|line| lines.contains(line))
}

/// Beside a trace, only some of the environments need be listed.
pub fn mark_beside(parts: &Parts, lines: &Range<usize>, judge: &Judge) -> Option<Verdict> {
    entries(parts, lines, judge, &[]).map(|(_, verdict)| verdict)
}

/// The entries, and a verdict that has taken over their faults.
fn entries(
    parts: &Parts,
    lines: &Range<usize>,
    judge: &Judge,
    required: &[&str],
) -> Option<(Vec<Entry>, Verdict)> {
    let notation = columns::notation(judge.key.job.kind)?;
    let mut verdict = Verdict::new("environment", format!("the environments on {}", judge.key.description()));
    let listed = parts.environments.iter().filter(|(line, _)| lines.contains(line));
    let mut entries =
        Vec::from_iter(listed.flat_map(|(line, text)| entries_on_line(*line, text, notation, judge)));
    for table in parts.tables.iter().filter(|table| table.is_of_environments && lines.contains(&table.line)) {
        let mut layout = Names::of_environments().layout(table)?;
        layout.forget_empty_columns(&Vec::from_iter(table.rows.iter().filter(|row| row.is_certain)));
        verdict.faults.extend(layout.unknown_columns("PARENT, CALLER, BODY, BINDINGS or RETURNS"));
        for row in &table.rows {
            let texts = Vec::from_iter(layout.positions.iter().map(|position| Some(row.cell((*position)?))));
            entries.extend(entry_in_row(row, &texts, entries.len() + 1, required, judge));
        }
    }
    for entry in &mut entries {
        verdict.right_in_all += usize::from(entry.faults.is_empty());
        verdict.faults.append(&mut entry.faults);
        verdict.right_from_top += usize::from(verdict.faults.is_empty());
        verdict.marked_lines.push(entry.line);
    }
    (!entries.is_empty()).then_some((entries, verdict))
}

/// `e1 = [4/x]e0, e2 = [5/y]e1`.
fn entries_on_line(line: usize, text: &str, notation: &ColumnVocabulary, judge: &Judge) -> Vec<Entry> {
    let entry = |index: Option<Index>, finding: Option<Finding>| {
        let faults = Vec::from_iter(finding.map(|finding| finding.at(line, "an environment", text)));
        Entry { line, index, faults, is_incomplete: false }
    };
    let written = match judge.understand(&judge.read(text, notation.syntax)) {
        Ok(written) => judge.renumbered(written),
        Err(reason) => return vec![entry(None, Some(Finding::unreadable(reason, notation.example)))],
    };
    let right = judge.key.environments();
    let finding = |said: &Value| {
        let Some(frame) = said.environment().and_then(|index| right.frame(index)) else {
            return Some(Finding::too_much(NO_SUCH_ENVIRONMENT));
        };
        if [&right.made, &right.frames]
            .into_iter()
            .any(|frames| Comparison::new(frames).is_environment(said, frame.name.index))
        {
            return None;
        }
        let parent = said.frame().and_then(|own| own.parent.as_ref()?.environment());
        let mistake = parent.and_then(|parent| right.under_caller(frame.name.index, parent));
        Some(Finding::Wrong { right: described(frame), why: frame.why(), mistake })
    };
    written.readings()[0].parts().iter().map(|said| entry(said.environment(), finding(said))).collect()
}

/// `texts` has one item for each of `Environments::COLUMNS`. Gives `None` for a line that only stands near
/// the table.
fn entry_in_row(
    row: &WrittenRow,
    texts: &[Option<&str>],
    number: usize,
    required: &[&str],
    judge: &Judge,
) -> Option<Entry> {
    let name = texts[NAME].unwrap_or(row.cell(0));
    let mut entry = Entry { line: row.line, index: columns::named(name, judge), ..Entry::default() };
    let fault = |column: usize, text: &str, finding: Finding| {
        finding.at(row.line, Environments::COLUMNS[column].name, text).numbered(number)
    };
    match entry.index.map(|index| judge.key.environments().frame(index)) {
        None if !row.is_certain => return None,
        None => entry.faults.push(fault(
            NAME,
            name,
            Finding::unreadable("it is not the name of an environment", "e1"),
        )),
        Some(None) => entry.faults.push(fault(NAME, name, Finding::too_much(NO_SUCH_ENVIRONMENT))),
        Some(Some(frame)) => {
            for (column, text) in texts.iter().enumerate().skip(PARENT) {
                let is_needed = required.contains(&Environments::COLUMNS[column].name)
                    && !frame.cells()[column].is_empty();
                match *text {
                    None | Some("") if is_needed => entry.is_incomplete = true,
                    Some(text) => entry.faults.extend(
                        columns::finding(frame, column, text, judge).map(|own| fault(column, text, own)),
                    ),
                    None => {}
                }
            }
        }
    }
    entry.is_incomplete &= entry.faults.is_empty();
    Some(entry)
}

/// `e₁: x=4, under e₀`.
fn described(frame: &Frame) -> Cell {
    let cells = frame.cells();
    let under = if cells[PARENT].is_empty() { "" } else { ", under " };
    cell![cells[NAME], ": ", cells[BINDINGS], under, cells[PARENT]]
}
