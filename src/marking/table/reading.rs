//! One way to read a table, and whether one of its rows is one state of the run.

use std::ops::Range;
use std::rc::Rc;

use super::written::{Row, Written};
use crate::marking::judge::{Convention, Judge, Position};
use crate::marking::key::{RULE, Track};
use crate::marking::values::WrittenCell;

/// The table is read from one of its rows on, against one key, and with some conventions.
#[derive(Clone)]
pub struct Reading {
    pub written: Rc<Written>,
    pub first_row: usize,
    pub judge: Judge,
}

impl Reading {
    pub fn rows(&self) -> &[Row] {
        &self.written.rows[self.first_row..]
    }

    /// The lines of the file that the first so many rows stand on.
    pub fn lines(&self, rows: usize) -> Range<usize> {
        match &self.rows()[..rows] {
            [first, .., last] | [first @ last] => first.line..last.line + 1,
            [] => self.written.layout.header_line..self.written.layout.header_line + 1,
        }
    }

    /// All but RULE.
    pub fn state_columns(&self) -> Range<usize> {
        RULE + 1..self.written.required.len()
    }

    /// The machine's columns that the table lacks, each with its name.
    pub fn absent_columns(&self) -> impl Iterator<Item = (usize, &'static str)> {
        self.judge
            .key
            .job
            .kind
            .column_names()
            .enumerate()
            .filter(|(column, _)| !self.written.has_column(*column))
    }

    /// The cell as it is written. A label may stand one row late.
    fn own_cell(&self, row: usize, column: usize) -> Option<&WrittenCell> {
        let is_late = column == RULE && self.judge.has(Convention::LabelsLead);
        self.rows().get(row + usize::from(is_late))?.cells[column].as_deref()
    }

    /// The cell that counts, which may be one above that is not written again.
    pub fn cell(&self, row: usize, column: usize) -> Option<&WrittenCell> {
        let own = self.own_cell(row, column)?;
        if !self.judge.has(Convention::RepeatsLeftOut(column)) {
            return Some(own);
        }
        let mut upwards = (0..=row).rev().filter_map(|row| self.own_cell(row, column));
        upwards.find(|cell| !cell.text.is_empty()).or(Some(own))
    }

    pub fn position<'p>(&'p self, row: usize, column: usize, track: &'p Track) -> Position<'p> {
        Position { track, column, above: row.checked_sub(1).and_then(|above| self.own_cell(above, column)) }
    }

    /// A required cell that is empty is not wrong. It makes its row incomplete.
    pub fn is_right(&self, row: usize, column: usize, track: &Track) -> bool {
        let is_right = |cell: &WrittenCell| match column {
            RULE => is_label_right(cell, track) || cell.names_no_rule() && row + 1 == self.rows().len(),
            _ => self.judge.is_right(cell, self.position(row, column, track)),
        };
        let Some(own) = self.own_cell(row, column) else { return true };
        let is_empty = own.text.is_empty() || column == RULE && own.names_no_rule();
        is_right(own)
            || is_empty && (self.written.required[column] || self.cell(row, column).is_some_and(is_right))
    }

    /// Whether the row has this state, whatever its label is.
    pub fn fits(&self, row: usize, track: &Track) -> bool {
        row < self.rows().len()
            && track.state().is_some()
            && self.state_columns().all(|column| self.is_right(row, column, track))
    }

    /// How many steps the row's label says that it takes.
    pub fn told_length(&self, row: usize) -> usize {
        match self.cell(row, RULE).map(WrittenCell::labels) {
            Some(Ok(labels)) if labels.is_restating => 0,
            Some(Ok(labels)) => labels.steps.len().max(1),
            _ => 1,
        }
    }

    /// The row has no label, and the next one writes the same state in another way, as when a δ is written out.
    pub fn is_restated(&self, row: usize, track: &Track) -> bool {
        let values = |row: usize| {
            let cells = self.rows()[row].cells[RULE + 1..].iter().flatten();
            Vec::from_iter(cells.filter_map(|cell| Some(cell.value().ok()?.clone().likeliest())))
        };
        !self.judge.key.job.kind.vocabulary.restating_words.is_empty()
            && self.cell(row, RULE).is_none_or(WrittenCell::names_no_rule)
            && !self.fits(row + 1, &track.ahead(1))
            && self.fits(row + 1, track)
            && values(row) != values(row + 1)
    }

    /// Whether a required cell is empty. `None` if the state has nothing in any required column.
    pub fn is_incomplete(&self, row: usize, track: &Track) -> Option<bool> {
        let (state, required) = (track.state()?, &self.written.required);
        let needed = (0..required.len()).filter(|&column| required[column] && !state.is_empty(column));
        needed.map(|column| self.cell(row, column).is_none_or(|cell| cell.text.is_empty())).max()
    }
}

fn is_label_right(cell: &WrittenCell, track: &Track) -> bool {
    let Ok(labels) = cell.labels() else { return false };
    if labels.steps.is_empty() {
        return labels.is_restating || track.state().is_none_or(|state| state.is_empty(RULE));
    }
    let mut states = track.states();
    labels
        .steps
        .iter()
        .all(|rules| states.next().is_some_and(|state| rules.contains(&state.row.rule.as_str())))
}
