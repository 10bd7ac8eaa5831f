//! Recognises the usual mistakes, by making each in the right cell and comparing that with the answer.

use super::meaning::{Meaning, Series, Shape};
use super::notation::Family;
use super::notation::label::Label;
use super::spelling::spelled;
use super::task::{Task, is_definition};
use crate::trace::{Cell, Role, Row, Token};

/// Work happens at the ends of a cell, so only so many items of each end are tried.
const ITEMS_TRIED: usize = 24;

pub fn in_label(label: Label, before: Option<&Row>) -> Option<String> {
    let is_late = match before {
        Some(row) => matches!(label, Label::Rule(rule) if rule == row.rule),
        None => label == Label::Blank,
    };
    is_late.then(|| "a row is labelled with the rule about to fire on it, not the one that led to it".into())
}

pub fn in_cell(task: &Task<'_>, written: &Meaning) -> Option<String> {
    let right = task.right.meanings[task.column].as_ref()?;
    let is_written = |mistaken: &Meaning| task.comparison().is_same(written, mistaken);
    let before = task.before.and_then(|before| before.meanings[task.column].as_ref());
    match (task.column_name(), right) {
        ("ENV", _) => return in_environment(task, &written.likeliest()),
        ("VALUE", Meaning::Absent) => {
            return Some(
                "the steps of this expression are left out: its value comes after them, on a line of its own"
                    .into(),
            );
        }
        _ if written.parts_of(Shape::Sequence).is_some_and(<[_]>::is_empty) => {
            return Some("the cell is empty".into());
        }
        (_, Meaning::Group(Shape::Sequence, items)) => {
            let is_written = |items: Vec<Meaning>| is_written(&Meaning::Group(Shape::Sequence, items));
            if let Some(mistake) = in_items(task, items, &is_written) {
                return Some(mistake);
            }
        }
        (column, _) => {
            let captured: Cell = task.right.row.cells[task.column].tokens().map(unrenamed).collect();
            if task.judge.reader.ours(column, captured.text()).is_some_and(|captured| is_written(&captured)) {
                return Some("a binder was not renamed, so it can capture a variable".into());
            }
        }
    }
    before
        .is_some_and(is_written)
        .then(|| "it is the same as on the row before, but the rule changes it".into())
}

fn in_items(task: &Task<'_>, items: &[Meaning], is_written: &dyn Fn(Vec<Meaning>) -> bool) -> Option<String> {
    let is_marker = |item: &Meaning| item.index_in(Series::Environment).is_some();
    let near_an_end = || (0..items.len()).filter(|&at| at < ITEMS_TRIED || items.len() - at <= ITEMS_TRIED);
    for at in near_an_end().filter(|&at| is_marker(&items[at])) {
        if is_written([&items[..at], &items[at + 1..]].concat()) {
            let marker = spelled(&items[at]);
            return Some(format!(
                "the marker {marker} was dropped: it stays on the control and on the stack until its environment is left"
            ));
        }
    }
    if is_written(items.iter().filter(|item| !is_marker(item)).cloned().collect()) {
        return Some(
            "the environment markers were dropped: they belong on both the control and the stack".into(),
        );
    }
    if is_written(items.iter().map(without_environment).collect()) {
        return Some("a closure carries the number of its environment, in front of its λ or η".into());
    }
    let is_stack = task.column_name() == "STACK";
    for at in near_an_end().skip(1).filter(|&at| !is_marker(&items[at]) && !is_marker(&items[at - 1])) {
        let mut swapped = items.to_vec();
        swapped.swap(at - 1, at);
        if !is_written(swapped) {
            continue;
        }
        let (first, second) = (spelled(&items[at - 1]), spelled(&items[at]));
        return Some(match (task.judge.reader.family, is_stack) {
            (Family::Items, true) => format!(
                "the operands {first} and {second} are swapped: the right one is stacked first, so the left one ends up on top"
            ),
            (Family::Items, false) => format!("the items {first} and {second} are swapped"),
            _ => "two items are swapped".into(),
        });
    }
    let end = if is_stack { ": a stack has its top on the left" } else { "" };
    is_written(items.iter().rev().cloned().collect()).then(|| format!("it is written backwards{end}"))
}

fn without_environment(item: &Meaning) -> Meaning {
    let mut item = item.clone();
    if let Meaning::Group(Shape::Function, parts) = &mut item {
        parts[1] = Meaning::Absent;
    }
    item
}

fn unrenamed(token: Token<'_>) -> Token<'_> {
    let stem = token.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    if token.role == Role::FreshName { Token { text: stem, role: Role::Name, ..token } } else { token }
}

fn in_environment(task: &Task<'_>, written: &Meaning) -> Option<String> {
    let said = written.parts_of(Shape::Sequence)?;
    if task.right.row.opens_environment && !said.iter().any(is_definition) {
        return Some("a new environment is spelled out on the first row that shows it".into());
    }
    let (current, caller) = (task.right.row.environment?, task.before?.row.environment?);
    let parent = task.comparison().frame(current)?.parent?;
    let mut parts = said.last()?.parts_of(Shape::Definition)?.to_vec();
    let linked_to = std::mem::replace(&mut parts[1], Meaning::Numbered(Series::Environment, parent));
    let is_right_otherwise =
        task.comparison().is_environment(&Meaning::Group(Shape::Definition, parts), current);
    let letter = match task.judge.reader.family {
        Family::Items => "e",
        Family::Lists => "E",
        _ => return None,
    };
    (is_right_otherwise && linked_to.index_in(Series::Environment) == Some(caller)).then(|| {
        let [caller, parent] = [caller, parent].map(|index| index.under(letter));
        format!("the new environment is linked to the caller's, {caller}, but belongs under the closure's, {parent}")
    })
}
