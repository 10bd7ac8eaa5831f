//! Calls that are shown as one row.

use std::collections::BTreeMap;

use super::calls::{Call, enclosing_start, pass_call};
use super::history::History;
use crate::source::Result;

const MOST_FOLDED_AT_ONCE: usize = 1000;

/// The folded calls, by their first rows. One may lie inside another.
#[derive(Default)]
pub struct Folds(BTreeMap<u64, Call>);

impl Folds {
    pub fn starting_at(&self, row: u64) -> Option<&Call> {
        self.0.get(&row)
    }

    /// The row that is shown so many lines further down.
    pub fn shown_after(&self, mut row: u64, mut lines: u64) -> u64 {
        while let Some((&start, call)) = self.0.range(row..).next().filter(|(start, _)| *start - row < lines)
        {
            (row, lines) = (call.after, lines - (start - row) - 1);
        }
        row.saturating_add(lines)
    }

    /// The row that is shown so many lines further up, or else the first.
    pub fn shown_before(&self, mut row: u64, mut lines: u64) -> u64 {
        while lines > 0 && row > 1 {
            let last_folded = self.0.range(..row).map(|(_, call)| call.after - 1).max();
            let leap = last_folded.map_or(lines, |folded| row.saturating_sub(folded).clamp(1, lines));
            (row, lines) = (self.shown_for(row.saturating_sub(leap).max(1)), lines - leap);
        }
        row
    }

    /// The row itself, or the start of the outermost fold that hides it.
    pub fn shown_for(&self, row: u64) -> u64 {
        self.0.range(..row).find(|(_, call)| row < call.after).map_or(row, |(&start, _)| start)
    }

    pub fn reveal(&mut self, row: u64) {
        self.0.retain(|&start, call| row <= start || call.after <= row);
    }

    /// Unfolds the call that starts on this row, or folds it, or else folds the one that the row is in.
    /// Gives that call's first row.
    pub fn toggle(&mut self, history: &mut History, row: u64) -> Result<Option<u64>> {
        if self.0.remove(&row).is_some() || self.fold_at(history, row)? {
            return Ok(Some(row));
        }
        let Some(start) = enclosing_start(history, row)? else { return Ok(None) };
        Ok(self.fold_at(history, start)?.then_some(start))
    }

    /// Folds each call that the current one still makes. False if that changes nothing.
    /// A folded call is opened, and the calls in it are folded.
    pub fn fold_inside(&mut self, history: &mut History, row: u64) -> Result<bool> {
        let (opened, depth) = (self.0.remove(&row), history.go_to(row)?.machine.depth());
        let mut folded = 0;
        while folded < MOST_FOLDED_AT_ONCE {
            let (here, depth_here) = (history.cursor().row_number(), history.cursor().machine.depth());
            if opened.as_ref().map_or(depth_here < depth, |call| here >= call.after) {
                break;
            }
            if opened.is_some() && depth_here <= depth {
                history.advance()?;
            } else {
                folded += usize::from(self.fold_at(history, here)?);
            }
            if history.cursor().row_number() == here {
                break;
            }
        }
        Ok(opened.is_some() || folded > 0)
    }

    /// False if no call starts on this row. The cursor is left after the call, or the step.
    fn fold_at(&mut self, history: &mut History, row: u64) -> Result<bool> {
        history.go_to(row)?;
        let Some(call) = pass_call(history)?.filter(|call| !call.is_one_step()) else { return Ok(false) };
        self.0.insert(row, call);
        Ok(true)
    }
}
