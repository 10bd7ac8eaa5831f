//! Marks a table of states, and what stands round it.
//!
//! ```text
//! written (columns) → search (machine, conventions) → alignment (rows) → cells → summary
//! ```

mod alignment;
mod result;
mod search;
mod slips;
mod summary;
mod written;

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use super::cache::Cache;
use super::parts::columns::{Content, Names};
use super::parts::{Columns, Parts, Table};
use super::question::Question;
use super::values::labels::rule_labels;
use super::values::plain;
use super::verdict::{Ending, Fit, Marked, Verdict};
use super::{environments, structures};
use crate::machine::Kind;
use crate::marking::cells::{Judge, Judgement, Position, WrittenCell};
use crate::marking::conventions::Conventions;
use crate::marking::key::Key;
use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;
use alignment::{Alignment, Effort, Track};
use result::Claim;
use search::Reading;
use summary::Summary;

use written::Written;

/// Our own LaTeX has a header for every row. So after this many pieces, one that an earlier piece led on to is not
/// tried as the table's first.
const MOST_FIRST_PIECES: usize = 12;
const MOST_PIECES_TRIED: usize = 60;

/// The table, or the piece of one, that fits the question best. `None` if no table is one of a machine.
pub fn mark(parts: &Parts, question: &Question) -> Result<Option<Marked>> {
    let mut best: Option<Marked> = None;
    for table in &parts.tables {
        let (mut taken_up_to, mut tried) = (0, 0);
        let pieces = table
            .rows
            .iter()
            .filter(|row| row.starts_piece)
            .map(|row| row.line)
            .chain(table.rows.is_empty().then_some(table.line));
        for (index, first_line) in pieces.enumerate() {
            let is_perfect =
                |marked: &Marked| marked.verdict.is_correct() && marked.verdict.remarks.is_empty();
            if best.as_ref().is_some_and(is_perfect) || tried == MOST_PIECES_TRIED {
                break;
            }
            if index >= MOST_FIRST_PIECES && first_line <= taken_up_to {
                continue;
            }
            tried += 1;
            let Some(marked) = mark_from(table, first_line, parts, question)? else { break };
            taken_up_to = taken_up_to.max(marked.lines.iter().copied().max().unwrap_or(0));
            if best.as_ref().is_none_or(|best| marked.verdict.fit > best.verdict.fit) {
                best = Some(marked);
            }
        }
    }
    Ok(best)
}

/// One cell of the row with this number, as the quiz asks for it.
pub fn judge_cell(key: &Key, row: u64, column: usize, text: &str) -> Judgement {
    let kind = key.job.kind;
    let (cell, conventions) =
        (WrittenCell::new(text, kind.vocabulary.columns[column].syntax, kind), Conventions::default());
    Judge::new(key, &conventions)
        .judge(&cell, Position { run: &key.run, row: row as usize - 1, column, above: None })
}

/// The name of one rule, as the quiz asks for it. A word that fits several rules is no answer.
pub fn judge_rule(kind: &Kind, right: &str, text: &str) -> Judgement {
    match rule_labels(&plain(text), kind).as_ref().map(|labels| &labels.steps[..]) {
        Ok([rules]) if !rules.contains(&right) => Judgement::Wrong(None),
        Ok([rules]) if rules.len() <= 2 => Judgement::Right,
        Ok(_) => Judgement::Unreadable("it does not name one rule".into()),
        Err(reason) => Judgement::Unreadable(reason.clone()),
    }
}

/// The machines that have the most of a table's columns.
fn machines_for(table: &Table, question: &Question) -> Vec<&'static Kind> {
    let count = |kind: &Kind| match &table.columns {
        Columns::Headed(headings) => Names::of_trace(kind).count_in(headings),
        Columns::Last(count) => usize::from(*count <= kind.columns.len()),
    };
    let most = question.machines().map(count).max().unwrap_or(0);
    let is_of_environments = matches!(&table.columns, Columns::Headed(headings) if Names::of_environments().count_in(headings) > most);
    question.machines().filter(|kind| most > 0 && !is_of_environments && count(kind) == most).collect()
}

/// The error, if the user has named a machine and the table has a column that only another one has.
fn of_another_machine(table: &Table, question: &Question) -> Option<Diagnostic> {
    let (Columns::Headed(headings), own) = (&table.columns, question.job.kind) else { return None };
    if question.open.machine || environments::is_table_of_them(table) {
        return None;
    }
    let contents = Names::of_trace(own).contents(headings);
    let (heading, _) = headings
        .iter()
        .zip(contents)
        .find(|(heading, content)| *content == Content::Unknown && !heading.is_empty())?;
    let other =
        Kind::all().find(|kind| kind.column_names().any(|name| name.eq_ignore_ascii_case(heading)))?;
    let error = Diagnostic::usage(format!("the {} machine has no column {heading}", own.name));
    Some(error.hint(format!("the answer looks like a trace of `-m {}`", other.name)))
}

/// A trace with no header has no place for its first columns, so those cannot be required.
fn required_columns(table: &Table, kind: &Kind, question: &Question) -> Vec<bool> {
    let first = if let Columns::Last(count) = table.columns {
        (1 + kind.columns.len()).saturating_sub(count)
    } else {
        0
    };
    kind.column_names()
        .enumerate()
        .map(|(column, name)| column >= first && question.required.contains(&name))
        .collect()
}

/// The lines round a table, up to another question's heading or another table's rows.
fn section(parts: &Parts, own: Range<usize>, is_row: impl Fn(usize) -> bool) -> Range<usize> {
    let questions = || parts.headings.iter().filter(|(_, is_question)| *is_question).map(|(line, _)| *line);
    let traces = parts.tables.iter().filter(|table| !environments::is_table_of_them(table));
    let other_rows = Vec::from_iter(
        traces
            .flat_map(|table| &table.rows)
            .filter(|row| row.is_certain && is_row(row.line))
            .map(|row| row.line),
    );
    let start =
        questions().chain(other_rows.iter().copied()).filter(|&line| line < own.start).max().unwrap_or(0);
    let next_question = questions().find(|&line| line >= own.end).unwrap_or(usize::MAX);
    // What stands between two tables is taken to be above the second.
    let has_next_table = other_rows.iter().any(|line| (own.end..next_question).contains(line));
    start..if has_next_table { own.end } else { next_question }
}

fn mark_from(table: &Table, first_line: usize, parts: &Parts, question: &Question) -> Result<Option<Marked>> {
    if let Some(error) = of_another_machine(table, question) {
        return Ok(Some(Marked { verdict: Verdict::unmarked(error), lines: Vec::new(), section: 0..0 }));
    }
    let after_table =
        table.rows.iter().rfind(|row| row.is_certain).map_or(first_line, |row| row.line.max(first_line)) + 1;
    let is_elsewhere = |line: usize| !(first_line..after_table).contains(&line);
    let around = section(parts, first_line..after_table, is_elsewhere);
    // A later piece may have the same δs again above it, or those of another question.
    let is_own = |line: usize| around.contains(&line) && is_elsewhere(line);
    let own_structures = Vec::from_iter(parts.structures.iter().filter(|structure| is_own(structure.line)));
    let listed = environments::listed(parts, &around);
    // The fewer faults the better, and then the fewer conventions.
    let mut best: Option<((usize, usize), Reading<'_>, Alignment)> = None;
    let mut first_error = None;
    for kind in machines_for(table, question) {
        let mut written: Option<Rc<Written>> = None;
        for job in question.jobs_on(kind, &table.first_line) {
            if best.as_ref().is_some_and(|(cost, ..)| *cost == (0, 0)) {
                break;
            }
            let key = match question.key(&job) {
                Ok(key) => key,
                Err(error) => {
                    // Another machine need not be able to run the program.
                    first_error = first_error.or((kind.name == question.job.kind.name).then_some(error));
                    continue;
                }
            };
            let Some(written) = written.clone().or_else(|| {
                Some(
                    written
                        .insert(
                            Written::new(
                                table,
                                &key,
                                question
                                    .caches
                                    .borrow_mut()
                                    .entry(kind.name)
                                    .or_insert_with(|| Cache::new(kind)),
                            )?
                            .into(),
                        )
                        .clone(),
                )
            }) else {
                break;
            };
            let mut reading = Reading {
                rows: written.rows.partition_point(|row| row.line < first_line)..written.rows.len(),
                key,
                written,
                conventions: Conventions::default(),
                is_numbering_doubtful: false,
                structures: &own_structures,
                listed: &listed,
                required: required_columns(table, kind, question),
            };

            if best
                .as_ref()
                .is_some_and(|(.., alignment)| own_structures.is_empty() && !reading.can_rival(alignment))
            {
                continue;
            }
            let (faults, alignment) = reading.settle_conventions();
            let cost = (faults, reading.conventions.remarks(kind).len());
            interrupt::check()?;
            if best.as_ref().is_none_or(|(least, ..)| cost < *least) {
                best = Some((cost, reading, alignment));
            }
        }
    }
    let Some((cost, reading, alignment)) = best else { return first_error.map_or(Ok(None), Err) };
    let alignment = if cost.0 == 0 { alignment } else { reading.aligner().align(Effort::Full) };
    let mut marked = with_surroundings(&reading, &alignment, table, parts, question);
    if cost.0 > 0 {
        marked.verdict.remarks.extend(other_strategy(reading, question));
    }
    interrupt::check()?;
    Ok(Some(marked))
}

fn with_surroundings(
    reading: &Reading<'_>,
    alignment: &Alignment,
    table: &Table,
    parts: &Parts,
    question: &Question,
) -> Marked {
    let (judge, rows) = (reading.aligner().judge, &reading.rows()[..alignment.steps.len()]);
    let mut lines = Vec::from_iter(rows.iter().map(|row| row.line));
    let own = lines.first().copied().unwrap_or(table.line)..lines.last().copied().unwrap_or(table.line) + 1;
    let section = section(parts, own.clone(), |line| !own.contains(&line));

    let Track { run, at } = &alignment.end;
    let last_state =
        run.state(at.saturating_sub(1)).filter(|state| alignment.ends_in_slip && state.row.rule.is_empty());
    let slipped_result = last_state.and_then(|state| state.machine.latest_value());
    let later_rows =
        parts.tables.iter().flat_map(|table| &table.rows).filter(|row| row.is_certain).map(|row| row.line);
    let next_part =
        parts.headings.iter().map(|(line, _)| *line).chain(later_rows).filter(|&line| line >= own.end).min();
    let (mut faults, mut has_result) = (Vec::new(), false);
    for statement in parts
        .statements
        .iter()
        .filter(|statement| (own.end - 1..next_part.unwrap_or(usize::MAX)).contains(&statement.line))
    {
        match result::mark(statement, judge, slipped_result.as_ref()) {
            Claim::Nothing => continue,
            Claim::Right => has_result |= !statement.is_about_printing,
            Claim::Faulty(fault) => faults.push(*fault),
        }
        lines.push(statement.line);
    }
    let mut lacking = None;
    if !reading.key.structures.is_empty() {
        let own_structures =
            Vec::from_iter(parts.structures.iter().filter(|structure| section.contains(&structure.line)));
        let listed = structures::verdict(&own_structures, judge);
        faults.extend(listed.faults);
        lacking = question.required.contains(&Question::DELTAS).then_some(listed.ending);
        lines.extend(own_structures.iter().map(|structure| structure.line));
    }
    if let Some(beside) = environments::mark(parts, &section, judge, &[]) {
        faults.extend(beside.verdict.faults);
        lines.extend(beside.lines);
    }
    let least_states = question.least_states(&reading.key);
    let mut verdict =
        Summary { reading, alignment, header_line: table.line, least_states, has_result }.verdict();
    verdict.fit = Fit {
        right: alignment.steps.iter().filter(|step| step.is_right()).count(),
        faults: Reverse(alignment.cost()),
    };
    verdict.faults.extend(faults);
    if let (Ending::Complete, Some(ending)) = (&verdict.ending, lacking) {
        verdict.ending = ending;
    }
    // What could not be read of the header puts all else in doubt, so it comes first.
    verdict.faults.sort_by_key(|fault| (fault.at.line != table.line, fault.at.line));
    Marked { verdict, lines, section }
}

/// The strategy is a part of the question, so a table that follows another one is only told so.
fn other_strategy(reading: Reading<'_>, question: &Question) -> Option<String> {
    let (own, mut reading) = (reading.key.job.clone(), reading);
    for &strategy in own.kind.strategies.iter().filter(|&&strategy| Some(strategy) != own.strategy()) {
        let mut job = own.clone();
        job.semantics.strategy = Some(strategy);
        reading.key = question.key(&job).ok()?;
        if reading.aligner().align(Effort::Quick).cost() == 0 {
            return Some(format!("the table is right for another strategy: --strategy {}", strategy.name()));
        }
    }
    None
}
