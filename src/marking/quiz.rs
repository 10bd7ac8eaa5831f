//! Marks the single answers that a quiz asks for. Each function gives `None` for a right answer.

use super::judge::{Judge, Position};
use super::key::RULE;
use super::values::WrittenCell;
use super::verdict::Finding;
use crate::machine::Kind;
use crate::machine::markable::Syntax;
use crate::trace::{Cell, cell};

/// Rows count from 1, and the machine's columns from 0.
pub fn cell_finding(judge: &Judge, row: u64, column: usize, text: &str) -> Option<Finding> {
    let (track, column) = (judge.key.first_row.to(row as usize - 1), RULE + 1 + column);
    let cell = judge.read(text, judge.key.vocabulary(column).syntax);
    judge.finding(&cell, Position { track: &track, column, above: None })
}

/// A word that fits several rules is no answer.
pub fn rule_finding(kind: &'static Kind, right: &str, text: &str) -> Option<Finding> {
    let example = kind.sheet.rules[0].name;
    match WrittenCell::new(text, Syntax::Item, kind).labels().map(|labels| &labels.steps[..]) {
        Ok([rules]) if !rules.contains(&right) => {
            Some(Finding::Wrong { right: cell![right], why: Cell::default(), mistake: None })
        }
        Ok([rules]) if rules.len() <= 2 => None,
        Ok(_) => Some(Finding::unreadable("it does not name one rule", example)),
        Err(reason) => Some(Finding::unreadable(reason, example)),
    }
}
