//! What seems wrong cell by cell may be a notation that we misread. That shows in the table as a whole.

use std::collections::{HashMap, HashSet};

use super::alignment::Move;
use super::attempt::Attempt;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::notation::label::Label;
use crate::tutor::marking::verdict::{Fault, Finding};

/// One odd cell is a slip. Only what happens at least so often can be a notation.
const LEAST_CELLS: usize = 2;

fn doubt(fault: &mut Fault, reason: String) {
    if let Finding::Wrong { right, .. } = &fault.finding {
        fault.finding = Finding::Unreadable { reason, would_do: right.clone() };
    }
}

pub fn raise(faults: &mut [Fault], attempt: &Attempt) {
    if faults.len() >= LEAST_CELLS {
        of_unwritten_things(faults, attempt);
        of_unreadable_columns(faults, attempt);
    }
}

/// Where much of a column cannot be read, what seemed to be read of it may have been misread.
fn of_unreadable_columns(faults: &mut [Fault], attempt: &Attempt) {
    for name in attempt.key.judge.kind.column_names() {
        let is_unreadable = |fault: &&Fault| matches!(fault.finding, Finding::Unreadable { .. });
        let unreadable = faults.iter().filter(|fault| fault.at.part == name).filter(is_unreadable).count();
        if unreadable >= LEAST_CELLS && 5 * unreadable >= attempt.rows.len() {
            for fault in faults.iter_mut().filter(|fault| fault.at.part == name) {
                doubt(fault, format!("so much of {name} cannot be read that this cell may be misread too"));
            }
        }
    }
}

/// A slip turns a number into a number, and an operator into an operator. It leaves these as they are.
fn sorts_in(meaning: &Meaning, sorts: &mut HashSet<String>) {
    meaning.visit(&mut |part| {
        let sort = match part {
            Meaning::Sign("true" | "false") => "a truthvalue".into(),
            Meaning::Sign(sign) if !sign.starts_with(char::is_alphabetic) && *sign != "□" => {
                "an operator".into()
            }
            Meaning::Sign("eq" | "ne" | "or") => "an operator".into(),
            Meaning::Sign(sign) => format!("`{sign}`"),
            Meaning::Numbered(Series::Tau, order) => format!("`{}`", order.under("τ")),
            Meaning::Numbered(Series::Variable, _) => "a bound variable".into(),
            Meaning::Text(_) => "a string".into(),
            Meaning::Group(Shape::Tuple, elements) if !elements.is_empty() => "a tuple or a list".into(),
            Meaning::Group(Shape::Partial, _) => "a primitive with a rand".into(),
            Meaning::Group(Shape::Closure, _) => "a closure".into(),
            Meaning::Group(Shape::Eta, _) => "`η`".into(),
            Meaning::Group(Shape::Conditional, _) => "a conditional".into(),
            _ => return,
        };
        sorts.insert(sort);
    });
}

/// An answer that never has a γ where we have one, and is right otherwise, writes γ in a way of its own.
fn of_unwritten_things(faults: &mut [Fault], attempt: &Attempt) {
    let kind = attempt.key.judge.kind;
    // The lectures number the CSE machine's rules, but the names of the others are our own.
    let has_named_rules =
        kind.sheet.rules.iter().all(|card| !card.name.starts_with(|c: char| c.is_ascii_digit()));
    let (mut written, mut right) = (HashSet::new(), HashMap::new());
    for step in attempt.alignment.steps.iter().filter(|step| matches!(step.made, Move::Pair { .. })) {
        let (row, state) =
            (&attempt.rows[step.from.written], &attempt.tracks().states(step.from)[step.from.at]);
        for (column, cell) in row.cells() {
            if let (Ok(own), Some(meant)) = (&cell.meaning, &state.meanings[column]) {
                sorts_in(own, &mut written);
                // What was misread may have been carried forward, so the key's own row counts too.
                let in_key = attempt
                    .key
                    .states
                    .get(attempt.tracks().row_of(step.from))
                    .and_then(|state| state.meanings[column].as_ref());
                for meant in [meant].into_iter().chain(in_key) {
                    sorts_in(meant, right.entry((row.line, kind.columns[column].name)).or_default());
                }
            }
        }
        if let Some([Label::Rule(rule)]) = row.labels.as_deref().filter(|_| has_named_rules) {
            written.insert(format!("the rule {rule}"));
            right.insert((row.line, "RULE"), HashSet::from([format!("the rule {}", state.row.rule)]));
        }
    }
    let mut counts: HashMap<&String, usize> = HashMap::new();
    for sort in right.values().flatten().filter(|sort| !written.contains(*sort)) {
        *counts.entry(sort).or_default() += 1;
    }
    let unwritten = |fault: &Fault| {
        let name = kind.column_names().find(|name| *name == fault.at.part)?;
        right.get(&(fault.at.line, name))?.iter().filter(|sort| counts.get(sort) >= Some(&LEAST_CELLS)).min()
    };
    let is_wrong = |fault: &&Fault| matches!(fault.finding, Finding::Wrong { .. });
    let carried = attempt.alignment.steps.iter().filter(|step| step.from.track.is_some());
    let carried: HashSet<usize> = carried.map(|step| attempt.rows[step.from.written].line).collect();
    let is_unexplained = |fault: &&Fault| unwritten(fault).is_none() && !carried.contains(&fault.at.line);
    if faults.iter().filter(is_wrong).filter(is_unexplained).count() < LEAST_CELLS {
        for fault in faults {
            if let Some(sort) = unwritten(fault) {
                doubt(fault, format!("the answer seems to have a way of its own to write {sort}"));
            }
        }
    }
}
