//! Finds the nearest row of which something is true.

use std::cell::RefCell;
use std::collections::HashMap;

use super::history::{History, RunEnd};
use crate::machine::Tracer;
use crate::source::{Result, Status};
use crate::trace::notation::to_ascii;
use crate::trace::{Cell, Role, Token};

/// So much of each cell is searched, from the end at which the rules work.
const SEARCHED_ROOM: usize = 512;
const MOST_KEPT_SPELLINGS: usize = 4096;
const FIRST_STRETCH_BACK: u64 = 256;

pub type Predicate<'a> = &'a dyn Fn(&Tracer) -> bool;

/// A limit on the way is an error, since the row might have come after it.
pub fn first_after(history: &mut History, row: u64, is_found: Predicate<'_>) -> Result<Option<u64>> {
    history.go_to(row)?;
    while history.advance()? {
        if is_found(history.cursor()) {
            return Ok(Some(history.cursor().row_number()));
        }
    }
    match history.end() {
        Some(RunEnd { outcome: Err(stop), .. }) if stop.status() != Status::Failed => Err(stop.clone()),
        _ => Ok(None),
    }
}

/// A run only goes forwards, so ever longer stretches before the row are replayed.
pub fn last_before(history: &mut History, row: u64, is_found: Predicate<'_>) -> Result<Option<u64>> {
    let (mut end, mut length, mut found) = (row, FIRST_STRETCH_BACK, None);
    while end > 1 && found.is_none() {
        let start = end.saturating_sub(length).max(1);
        for row in start..end {
            if is_found(history.go_to(row)?) {
                found = Some(row);
            }
        }
        (end, length) = (start, 2 * length);
    }
    Ok(found)
}

/// Whether a row has the text in a cell, or as its rule's name. A number means a value, and not a rule.
pub fn has_text(text: &str) -> impl Fn(&Tracer) -> bool {
    let (wanted, is_number) = (normalized(text), text.trim().parse::<u8>().is_ok());
    // Spelling is slow, and a row has nearly the same tokens as the one before.
    let spellings = RefCell::new(HashMap::<String, String>::new());
    move |at| {
        let mut spellings = spellings.borrow_mut();
        if spellings.len() > MOST_KEPT_SPELLINGS {
            spellings.clear();
        }
        let has_it = |cell: &Cell| {
            let mut plain = String::with_capacity(cell.text().len());
            for Token { text, .. } in cell.tokens().filter(|token| token.role != Role::Gap) {
                match spellings.get(text) {
                    Some(spelling) => plain += spelling,
                    None => plain += spellings.entry(text.into()).or_insert(normalized(text)),
                }
            }
            plain.contains(&wanted)
        };
        !is_number && at.machine.rule().is_some_and(|rule| normalized(rule) == wanted)
            || at.machine.cells(SEARCHED_ROOM).iter().any(has_it)
    }
}

/// Whether the step to a row bound the name, to that value if one is given.
pub fn binds(name: &str, value: Option<&str>) -> impl Fn(&Tracer) -> bool {
    let wanted = value.map(normalized);
    move |at| {
        let bound = at.machine.bound_value(name);
        bound.is_some_and(|bound| wanted.as_ref().is_none_or(|wanted| *wanted == normalized(bound.text())))
    }
}

/// The text in ASCII and without spaces, so that different spellings are equal.
fn normalized(text: &str) -> String {
    let mut plain = to_ascii(text);
    plain.retain(|c| !c.is_whitespace());
    plain
}
