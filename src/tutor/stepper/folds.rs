//! Calls that are shown as one row.

use std::collections::BTreeMap;

use super::history::History;
use crate::source::Result;
use crate::trace::{Cell, Role, cell};

/// From the row that starts a call to the first row after it.
pub struct Call {
    pub start: u64,
    pub after: u64,
    /// `f (n-1), with n = 2, gives 2`.
    pub summary: Cell,
}

/// By their first rows. One may lie inside another.
#[derive(Default)]
pub struct Folds(pub BTreeMap<u64, Call>);

impl Folds {
    pub fn shown_after(&self, row: u64) -> u64 {
        self.0.get(&row).map_or(row + 1, |call| call.after)
    }

    /// The row itself, or the start of the outermost fold that hides it.
    pub fn shown_for(&self, row: u64) -> u64 {
        self.0.range(..row).find(|(_, call)| row < call.after).map_or(row, |(&start, _)| start)
    }

    pub fn reveal(&mut self, row: u64) {
        self.0.retain(|&start, call| row <= start || call.after <= row);
    }
}

/// Runs from the cursor past the call that starts there, or else for one step. `None` on the last row.
pub fn pass_call(history: &mut History) -> Result<Option<Call>> {
    let machine = &history.cursor().machine;
    let (start, depth, place) = (history.cursor().row_number(), machine.depth(), machine.place());
    let (mut returns, mut bindings) = (machine.returns_in_call(), Vec::new());
    while returns > 0 && history.advance()? {
        let machine = &history.cursor().machine;
        if machine.depth() == depth + 1 && machine.current_link().is_some_and(|link| link.is_new) {
            bindings = machine.current_environment().map_or(Vec::new(), |entered| entered.bindings);
        }
        returns -= usize::from(machine.depth() <= depth);
    }
    let after = history.cursor().row_number();
    let mut summary = Cell::quote(|cell| {
        for word in place.iter().flat_map(|place| place.text().split_whitespace()).take(Cell::QUOTE_ROOM) {
            cell.separate();
            cell.push(Role::Name, word);
        }
    });
    for (index, binding) in bindings.iter().enumerate() {
        summary = cell![summary, if index == 0 { " with " } else { ", " }, binding];
    }
    if let Some(value) = history.cursor().machine.returned_value().filter(|_| returns == 0) {
        summary = cell![summary, " gives ", value];
    }
    Ok((after > start).then_some(Call { start, after, summary }))
}

/// The row that starts the call which `row` is in.
pub fn enclosing_start(history: &mut History, row: u64) -> Result<Option<u64>> {
    let (depth, mut start, mut returns_left) = (history.go_to(row)?.machine.depth(), None, 0);
    history.go_to(1)?;
    while history.cursor().row_number() < row {
        let machine = &history.cursor().machine;
        // An η comes back to its own depth before its call is over, and that begins no new call.
        if machine.depth() < depth {
            if returns_left <= 1 || machine.depth() + 1 < depth {
                (start, returns_left) = (Some(history.cursor().row_number()), machine.returns_in_call());
            } else {
                returns_left -= 1;
            }
        }
        history.advance()?;
    }
    Ok(start)
}
