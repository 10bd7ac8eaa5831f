//! Recognises the usual mistakes, by making each in the right cell and comparing that with the answer.

use super::spelling::spells;
use crate::trace::notation::from_superscript;
use crate::trace::{Cell, Role, Token};

/// Work happens at the ends of a cell, so only so many items of each end are tried.
const ITEMS_TRIED: usize = 24;

/// What is known of the step that led to a row.
#[derive(Default)]
pub struct Before {
    pub cells: Vec<Cell>,
    /// The name of the environment that was current.
    pub environment: Option<String>,
}

pub fn recognise(column: (usize, &str), right: &Cell, written: &str, before: &Before) -> Option<String> {
    let tokens: Vec<Token<'_>> = right.tokens().collect();
    if column.1 == "ENV" {
        return in_environment(&tokens, written, before);
    }
    if let Some(mistake) = in_notation(column.1, &tokens, written) {
        return Some(mistake.into());
    }
    let items: Vec<&[Token<'_>]> = tokens.split(|token| token.role == Role::Gap).collect();
    let is_written = |items: &[&[Token<'_>]]| spells(&items.join(&Token::GAP).into_iter().collect(), written);
    let is_marker = |item: &[Token<'_>]| matches!(item, [only] if only.role == Role::Environment);
    let near_an_end =
        || (0..items.len()).filter(|&index| index < ITEMS_TRIED || items.len() - index <= ITEMS_TRIED);
    let text = |item: &[Token<'_>]| item.iter().map(|token| token.text).collect::<String>();

    for index in near_an_end().filter(|&index| is_marker(items[index])) {
        if is_written(&[&items[..index], &items[index + 1..]].concat()) {
            let marker = text(items[index]);
            return Some(format!(
                "the marker {marker} was dropped: it stays on the control and on the stack until its environment is left"
            ));
        }
    }
    let unmarked: Vec<&[Token<'_>]> = items.iter().copied().filter(|item| !is_marker(item)).collect();
    if unmarked.len() < items.len() && is_written(&unmarked) {
        return Some(
            "the environment markers were dropped: they belong on both the control and the stack".into(),
        );
    }
    for index in
        near_an_end().skip(1).filter(|&index| !is_marker(items[index]) && !is_marker(items[index - 1]))
    {
        let mut swapped = items.clone();
        swapped.swap(index - 1, index);
        if is_written(&swapped) {
            let (first, second) = (text(items[index - 1]), text(items[index]));
            let reason = if column.1 == "STACK" {
                ": the right one is stacked first, so the left one ends up on top"
            } else {
                ""
            };
            return Some(format!("the operands {first} and {second} are swapped{reason}"));
        }
    }
    if items.len() > 1 && is_written(&items.iter().rev().copied().collect::<Vec<_>>()) {
        return Some("it is written backwards: a stack has its top on the left".into());
    }
    let is_unchanged =
        !written.is_empty() && before.cells.get(column.0).is_some_and(|cell| spells(cell, written));
    is_unchanged.then(|| "it is the same as on the row before, but the rule changes it".into())
}

fn in_notation(column: &str, right: &[Token<'_>], written: &str) -> Option<&'static str> {
    let last_word = written.split_whitespace().next_back().unwrap_or_default();
    let ends_with_delta = ["δ", "delta", "d"]
        .iter()
        .filter_map(|delta| last_word.strip_prefix(delta))
        .any(|index| index.trim_start_matches('_').starts_with(char::is_numeric));
    if column == "CONTROL" && ends_with_delta {
        Some("a control structure that is loaded is written out, item by item")
    } else if column == "VALUE" && right.is_empty() {
        Some("the steps of this expression are left out: its value comes after them, on a line of its own")
    } else if spells(&right.iter().map(without_environment).collect(), written) {
        Some("a closure carries the number of its environment, in front of its λ or η")
    } else if spells(&right.iter().map(unrenamed).collect(), written) {
        Some("a binder was not renamed, so it can capture a variable")
    } else {
        None
    }
}

fn without_environment<'a>(&token: &Token<'a>) -> Token<'a> {
    let is_index = |c: char| token.role == Role::Function && from_superscript(c).is_some();
    Token { text: token.text.trim_start_matches(is_index), ..token }
}

fn unrenamed<'a>(&token: &Token<'a>) -> Token<'a> {
    let stem = token.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    if token.role == Role::FreshName { Token { text: stem, role: Role::Name, ..token } } else { token }
}

fn in_environment(right: &[Token<'_>], written: &str, before: &Before) -> Option<String> {
    let Some((parent, rest)) = right.split_last() else {
        return Some("ENV is filled only on the first row that shows a new environment".into());
    };
    if written.is_empty() {
        return Some("a new environment is spelled out on the first row that shows it".into());
    }
    let mut inverted = right.to_vec();
    for slash in (1..rest.len()).filter(|&index| right[index].text == "/") {
        inverted.swap(slash - 1, slash + 1);
    }
    if spells(&inverted.into_iter().collect(), written) {
        return Some("a binding has the value first: [value/name]".into());
    }
    let caller = Token { text: before.environment.as_deref()?, ..*parent };
    let is_linked_to_caller =
        !rest.is_empty() && spells(&rest.iter().copied().chain([caller]).collect(), written);
    is_linked_to_caller.then(|| {
        format!(
            "the new environment is linked to the caller's, {}, but belongs under the closure's, {}",
            caller.text, parent.text
        )
    })
}
