//! The verdict on a table: its faults in order, how it ends, its score, and what was not marked.

use super::attempt::Attempt;
use super::faults::Faults;
use super::{Setup, around, readings};
use crate::source::{grouped, listed};
use crate::trace::{Cell, cell};
use crate::tutor::marking::answer::{Answer, Purpose};
use crate::tutor::marking::judge::State;
use crate::tutor::marking::verdict::{Ending, Fault, Finding, Score, Spot, Verdict, not_marked};

pub fn verdict(answer: &Answer, attempt: &Attempt, setup: &Setup) -> Verdict {
    let Attempt { key, alignment, .. } = attempt;
    let first_number = usize::try_from(*setup.rows.start()).unwrap_or(usize::MAX / 2);
    let mut faults = in_header(answer, attempt);
    let around = around::mark(answer, attempt);
    faults.extend(around.faults);
    faults.extend(Faults { attempt, first_number }.all());
    // What could not be read of the header makes all else doubtful, wherever that stands.
    faults.sort_by_key(|fault| (fault.at.line != answer.header_line, fault.at.line));
    let lost = alignment.rows_lost() + alignment.rows_left;
    let earned = key.length.saturating_sub(lost).min(most_earned(attempt, setup));
    let right_from_top = attempt.first_fault().map_or(alignment.end.written, |step| step.from.written);
    Verdict {
        ending: ending(attempt, setup, faults.is_empty()),
        faults,
        right_from_top,
        score: key.limit.is_none().then(|| Score { earned, out_of: key.length }),
        remarks: remarks(answer, attempt).into_iter().chain(not_marked(around.passed_over)).collect(),
        ..Verdict::new("row", readings::describe(&key.job))
    }
}

fn lacking(attempt: &Attempt, setup: &Setup) -> Vec<&'static str> {
    let absent = attempt.columns.absent(attempt.key.job.kind);
    absent.into_iter().filter(|name| setup.required.contains(name)).collect()
}

/// How many right rows need no cell in a required column that the answer lacks.
fn most_earned(attempt: &Attempt, setup: &Setup) -> usize {
    let (lacking, key) = (lacking(attempt, setup), &attempt.key);
    let needs_one = |state: &&State| {
        let filled = state.row.cells.iter().map(|cell| !cell.is_empty());
        let mut columns =
            key.job.kind.column_names().zip([!state.row.rule.is_empty()].into_iter().chain(filled));
        columns.any(|(name, is_filled)| is_filled && lacking.contains(&name))
    };
    key.length.saturating_sub(key.states.iter().filter(needs_one).count())
}

fn in_header(answer: &Answer, attempt: &Attempt) -> Vec<Fault> {
    let fault = |part: &str, written: &str, reason: String, would_do: Cell| Fault {
        at: Spot { line: answer.header_line, number: None, part: part.into() },
        written: written.into(),
        finding: Finding::Unreadable { reason, would_do },
    };
    let names: Vec<&str> =
        attempt.columns.absent(attempt.key.job.kind).into_iter().chain(["Comment"]).collect();
    let unknown = attempt.columns.unknown.iter().map(|&at| {
        let reason = format!("it was not understood what column {} holds", at + 1);
        fault("the header", &answer.headings[at].text, reason, cell![listed(&names, "or")])
    });
    let doubtful = attempt.habits.iter().filter(|habit| !habit.is_trusted()).map(|habit| {
        let reason = format!("{}, which may or may not be a mistake", habit.remark());
        fault("the table", "its numbers", reason, cell!["the numbers that `trace` gives"])
    });
    unknown.chain(doubtful).collect()
}

fn ending(attempt: &Attempt, setup: &Setup, is_right_so_far: bool) -> Ending {
    let Attempt { key, alignment, .. } = attempt;
    let (end, states) = (alignment.end, attempt.tracks().states(alignment.end));
    let lacking = lacking(attempt, setup);
    let last = grouped(setup.rows.start() + end.written as u64 - 1);
    let summary = match &key.limit {
        Some(limit) if alignment.rows_left == 0 => return Ending::Unmarked(limit.clone()),
        _ if end.written == 0 => "the table has no rows".into(),
        _ if !lacking.is_empty() => {
            let summary = format!("it has no {} column, which is required", listed(&lacking, "or"));
            return Ending::Unfinished { summary, next: Cell::default() };
        }
        _ if alignment.rows_left == 0 => return Ending::Complete,
        _ if is_right_so_far => format!("right up to row {last}, but the run goes on"),
        _ => format!("the run goes on after row {last}"),
    };
    let next = states.get(end.at.saturating_sub(1)).map_or_else(Cell::default, |state| state.row.why.clone());
    Ending::Unfinished { summary, next }
}

fn remarks(answer: &Answer, attempt: &Attempt) -> Vec<String> {
    let (kind, columns) = (attempt.key.job.kind, &attempt.columns);
    let mut remarks = Vec::new();
    // An indented trace has no place for the columns that it lacks.
    let absent = if answer.strategy.is_some() { Vec::new() } else { columns.absent(kind) };
    if !absent.is_empty() {
        remarks.push(format!("no {} column was found", listed(&absent, "or")));
    }
    for (at, name) in [&columns.rule].into_iter().chain(&columns.state).zip(kind.column_names()) {
        if let Some(heading) =
            at.map(|at| &answer.headings[at]).filter(|heading| heading.purpose == Purpose::Unknown)
        {
            remarks.push(format!("the column `{}` was read as {name}", heading.text));
        }
    }
    let skipped = answer.headings.iter().filter(|heading| heading.purpose == Purpose::Commentary);
    remarks.extend(skipped.map(|heading| format!("the column {} was skipped", heading.text)));
    if attempt.has_only_names {
        remarks.push("no environment is spelled out".into());
    }
    remarks.extend(attempt.habits.iter().filter(|habit| habit.is_trusted()).map(|habit| habit.remark()));
    remarks
}
