//! Marks a reduction that is written as a chain of terms, or as a file in Elsa's format.
//!
//! ```text
//! lines → definitions → roles (which lines are one chain) → readings (terms) → derivation → step
//! ```

mod capture;
mod comments;
mod definitions;
mod derivation;
mod elsa;
mod file;
mod lines;
mod readings;
mod reducer;
mod roles;
mod search;
mod step;
mod substitutions;
mod task;

pub use elsa::is_elsa;
pub use task::{FirstTerm, Task};

use super::blocks::{Content, Document, Line};
use super::parts::columns::Names;
use super::parts::{Parts, WrittenRow};
use super::verdict::{Grade, Verdict};
use crate::machine::{Kind, Language, Numerals};
use crate::source::{Diagnostic, Result, Status};
use task::Choice;

/// `None` if the file has no chain.
pub fn mark(document: &Document, task: &Task<'_>) -> Result<Option<Verdict>> {
    with_best_choices(&document.lines, &document.name, task).or_else(|stop| unmarked(stop).map(Some))
}

pub fn mark_elsa(document: &Document, task: &Task<'_>) -> Result<Verdict> {
    elsa::mark(document, task).or_else(unmarked)
}

/// A table whose only state is a λ-term is a chain, and needs no question.
pub fn mark_column(document: &Document, parts: &Parts, task: &Task<'_>) -> Result<Option<Verdict>> {
    let [table] = &parts.tables[..] else { return Ok(None) };
    let Some(layout) = Names::of_trace(Kind::default_for(Language::Lambda)).layout(table) else {
        return Ok(None);
    };
    let (&[_rule, Some(position)], true) = (&layout.positions[..], layout.unknown_columns("").is_empty())
    else {
        return Ok(None);
    };
    let term =
        |row: &WrittenRow| Line { number: row.line, content: Content::Text(row.cell(position).into()) };
    let terms = Document {
        name: document.name.clone(),
        lines: table.rows.iter().map(term).collect(),
        sheet_names: Vec::new(),
    };
    let mut verdict = mark(&terms, task)?;
    if let Some(verdict) = &mut verdict
        && table.width() > 1
    {
        verdict.remarks.push("not marked: every column but that of the terms".into());
    }
    Ok(verdict)
}

/// Only Ctrl-C stops the whole class. Whatever else stops the marking is trouble with this one file.
fn unmarked(stop: Diagnostic) -> Result<Verdict> {
    match stop.status() {
        Status::Interrupted => Err(stop),
        _ => Ok(Verdict::unmarked(Diagnostic::usage(stop.to_string()).at_if(stop.place().cloned()))),
    }
}

/// Each choice is taken if the file has fewer faults with it, and as many right steps.
fn with_best_choices(lines: &[Line], file: &str, task: &Task<'_>) -> Result<Option<Verdict>> {
    let lines = lines::read(lines);
    let (mut choices, Some(mut best)) = (Vec::new(), file::mark(&lines, file, task, &[])?) else {
        return Ok(None);
    };
    let has = |is_sign: fn(char) -> bool| {
        lines.iter().flat_map(|line| &line.links).any(|link| link.text.contains(is_sign))
    };
    let open = [
        (Choice::ArrowsPartTerms, lines.iter().any(|line| line.starts_with_arrow())),
        (Choice::FirstComment, task.first_term != FirstTerm::Given),
        (Choice::Letters, task.first_term != FirstTerm::Given && task.naming.is_none()),
        (
            Choice::ChurchNumerals,
            task.job.semantics.numerals == Numerals::Plain && has(|c| c.is_ascii_digit()),
        ),
        (Choice::Division, has(|c| c == '/')),
        (Choice::LabelsLead, true),
    ];
    let misfit =
        |verdict: &Verdict| (verdict.grade() == Grade::Unmarked, verdict.faults.len(), !verdict.is_correct());
    for (choice, is_open) in open {
        if !is_open || best.is_correct() {
            continue;
        }
        let tried = [&choices[..], &[choice]].concat();
        match file::mark(&lines, file, task, &tried).or_else(|stop| unmarked(stop).map(Some))? {
            Some(verdict)
                if misfit(&verdict) < misfit(&best) && verdict.right_in_all >= best.right_in_all =>
            {
                (choices, best) = (tried, verdict)
            }
            _ => {}
        }
    }
    best.remarks.extend(choices.iter().map(|choice| choice.remark().to_owned()));
    Ok(Some(best))
}
