//! Finds the state that each written row stands for. A row may be left out, be one too many, stand for several
//! steps, or go on rightly from a slip.

use std::rc::Rc;

use super::slips::Slip;
use super::written::Row;
use crate::marking::cache::Label;
use crate::marking::cells::{Judge, Position, WrittenCell};
use crate::marking::conventions::Convention;
use crate::marking::key::Run;
use crate::trace::interrupt;
use crate::trace::value::Value;

/// How many rows are looked at to find where an answer goes on, and for how many a slip is carried.
const MOST_ROWS_AHEAD: usize = 300;

/// A quick alignment only tells which reading of a table is the best.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Quick,
    Full,
}

/// A state of the right run, or of one with a slip.
#[derive(Clone)]
pub struct Track {
    pub run: Rc<Run>,
    pub at: usize,
}

impl Track {
    fn ahead(&self, rows: usize) -> Self {
        Self { run: self.run.clone(), at: self.at + rows }
    }
}

/// What one written row was taken for.
pub struct Step {
    pub track: Track,
    /// How many states were left out before it.
    pub skipped: usize,
    /// It stands for no state.
    pub is_extra: bool,
    /// How many states it stands for.
    pub length: usize,
    pub wrong_columns: Vec<usize>,
    pub is_label_wrong: bool,
    /// A required cell is empty.
    pub is_incomplete: bool,
}

impl Step {
    /// How many faults it has.
    pub fn cost(&self) -> usize {
        self.wrong_columns.len()
            + usize::from(self.is_label_wrong)
            + 2 * usize::from(self.is_extra)
            + usize::from(self.skipped > 0)
    }

    pub fn is_right(&self) -> bool {
        !self.is_extra && !self.is_label_wrong && self.wrong_columns.is_empty()
    }
}

pub struct Alignment {
    /// One for each row, up to a piece of the table that belongs to another question.
    pub steps: Vec<Step>,
    /// The state after the last row.
    pub end: Track,
    /// A slip is still being carried there.
    pub ends_in_slip: bool,
}

impl Alignment {
    pub fn cost(&self) -> usize {
        self.steps.iter().map(Step::cost).sum()
    }

    /// The first few rows that are at fault. A reading that mends none of them is not worth trying.
    pub fn first_faults(&self) -> impl Iterator<Item = (usize, &Step)> {
        self.steps.iter().enumerate().filter(|(_, step)| step.cost() > 0).take(6)
    }
}

#[derive(Clone, Copy)]
pub struct Aligner<'a> {
    pub judge: Judge<'a>,
    pub rows: &'a [Row],
    /// For RULE and each of the machine's columns.
    pub required: &'a [bool],
}

impl Aligner<'_> {
    /// The cell that counts on a row, which may be one that is not written again.
    pub fn cell(&self, row: usize, column: usize) -> Option<&WrittenCell> {
        let own = self.rows[row].cells[column].as_deref()?;
        if !own.text.is_empty() || !self.judge.conventions.has(Convention::RepeatsLeftOut(column + 1)) {
            return Some(own);
        }
        self.rows[..row]
            .iter()
            .rev()
            .filter_map(|above| above.cells[column].as_deref())
            .find(|cell| !cell.text.is_empty())
            .or(Some(own))
    }

    /// The label that names the rule about to fire on a row.
    pub fn label(&self, row: usize) -> Option<&Label> {
        let conventions = self.judge.conventions;
        let row = row + usize::from(conventions.has(Convention::LabelsLead));
        let own = self.rows.get(row)?.label.as_deref()?;
        if !own.text.is_empty()
            || !conventions.has(Convention::RepeatsLeftOut(0))
            || row + 1 == self.rows.len()
        {
            return Some(own);
        }
        self.rows[..row]
            .iter()
            .rev()
            .filter_map(|above| above.label.as_deref())
            .find(|label| !label.text.is_empty())
            .or(Some(own))
    }

    pub fn position<'p>(&'p self, row: usize, column: usize, track: &'p Track) -> Position<'p> {
        let above = row.checked_sub(1).and_then(|above| self.rows[above].cells[column].as_deref());
        Position { run: &track.run, row: track.at, column, above }
    }

    fn is_cell_right(&self, row: usize, column: usize, track: &Track) -> bool {
        let is_right = |cell: &WrittenCell| self.judge.is_right(cell, self.position(row, column, track));
        self.rows[row].cells[column].as_deref().is_none_or(|own| {
            is_right(own)
                || own.text.is_empty()
                    && (self.required[column + 1] || self.cell(row, column).is_some_and(is_right))
        })
    }

    pub fn fits(&self, row: usize, track: &Track) -> bool {
        let Some(written) = self.rows.get(row) else { return false };
        track.run.state(track.at).is_some()
            && (0..written.cells.len()).all(|column| self.is_cell_right(row, column, track))
    }

    fn wrong_columns(&self, row: usize, track: &Track) -> Vec<usize> {
        (0..self.rows[row].cells.len()).filter(|&column| !self.is_cell_right(row, column, track)).collect()
    }

    /// Whether the row has fewer faults here than it had as that step.
    pub fn mends(&self, row: usize, step: &Step) -> bool {
        step.wrong_columns.iter().any(|&column| self.is_cell_right(row, column, &step.track))
            || step.is_label_wrong && self.is_label_right(row, &step.track)
            || (step.is_extra || step.skipped > 0) && self.fits(row, &step.track)
    }

    /// How many steps the label of a row says that it takes.
    fn told_length(&self, row: usize) -> usize {
        match self.label(row).map(|label| &label.labels) {
            Some(Ok(labels)) if labels.is_restating => 0,
            Some(Ok(labels)) => labels.steps.len().max(1),
            _ => 1,
        }
    }

    /// The next row only writes this one's state again, as when a δ is written out.
    fn is_restated(&self, row: usize, track: &Track) -> bool {
        let is_unlabelled = self
            .label(row)
            .is_none_or(|label| label.labels.as_ref().is_ok_and(|labels| labels.steps.is_empty()));
        let values = |row: &Row| {
            Vec::from_iter(row.cells.iter().flatten().map(|cell| cell.value().clone().map(Value::likeliest)))
        };
        let is_possible =
            !self.judge.key.job.kind.vocabulary.restating_words.is_empty() && row + 1 < self.rows.len();
        is_unlabelled
            && is_possible
            && !self.fits(row + 1, &track.ahead(1))
            && self.fits(row + 1, track)
            && values(&self.rows[row]) != values(&self.rows[row + 1])
    }

    pub fn is_label_right(&self, row: usize, track: &Track) -> bool {
        let Some(label) = self.label(row) else { return true };
        let rule_at = |steps: usize| {
            track.run.state(track.at + steps).map(|state| state.row.rule.clone()).unwrap_or_default()
        };
        match &label.labels {
            Ok(labels) if labels.steps.is_empty() => {
                let is_last = rule_at(0).is_empty() || row + 1 == self.rows.len();
                is_last || labels.is_restating || self.required[0]
            }
            Ok(labels) => {
                labels.steps.iter().enumerate().all(|(steps, rules)| rules.contains(&rule_at(steps).as_str()))
            }
            Err(_) => false,
        }
    }

    /// `None` if the row needs no required cell.
    fn is_incomplete(&self, row: usize, track: &Track) -> Option<bool> {
        let state = track.run.state(track.at)?;
        let is_needed = [!state.row.rule.is_empty()]
            .into_iter()
            .chain(state.row.cells.iter().map(|cell| !cell.is_empty()));
        let is_empty = |column: usize| {
            if column == 0 {
                self.label(row).is_none_or(|label| label.text.is_empty())
            } else {
                self.cell(row, column - 1).is_none_or(|cell| cell.text.is_empty())
            }
        };
        let needed = is_needed.enumerate().filter(|&(column, is_needed)| is_needed && self.required[column]);
        needed.map(|(column, _)| is_empty(column)).reduce(|one, other| one || other)
    }

    /// The later state that a row stands for, if it is followed by what comes after that state.
    fn later_state(&self, row: usize, from: &Track, most: usize) -> Option<Track> {
        let tracks =
            (0..most).map(|rows| from.ahead(rows)).take_while(|track| track.run.state(track.at).is_some());
        let goes_on = |track: &Track| {
            row + 1 == self.rows.len() || self.fits(row + 1, &track.ahead(self.told_length(row)))
        };
        tracks.into_iter().find(|track| self.fits(row, track) && goes_on(track))
    }

    pub fn align(&self, effort: Effort) -> Alignment {
        let start = Track { run: self.judge.key.run.clone(), at: 0 };
        let (mut right, mut slipped, mut steps) = (start.clone(), None::<Track>, Vec::<Step>::new());
        let mut may_carry = effort == Effort::Full;
        for row in (0..self.rows.len()).take_while(|_| !interrupt::is_raised()) {
            let current = slipped.as_ref().unwrap_or(&right);
            let is_over = current.run.state(current.at).is_none();
            let starts_again = || is_over || !self.fits(row, &right) && self.fits(row, &start);
            if is_over && self.judge.key.outcome().limit.is_some()
                || row > 0 && self.rows[row].starts_piece && starts_again()
            {
                break;
            }
            if slipped.as_ref().is_some_and(|slipped| !self.fits(row, slipped)) && self.fits(row, &right) {
                slipped = None;
            }
            let mut step = self.step(row, slipped.as_ref().unwrap_or(&right), steps.last(), effort);
            // A row that needs no work earns its mark only if the row before it does.
            let as_before = steps.last().is_some_and(|before| before.is_incomplete);
            step.is_incomplete = step.length > 0 && self.is_incomplete(row, &step.track).unwrap_or(as_before);
            match &mut slipped {
                Some(slipped) => {
                    (*slipped, right) =
                        (step.track.ahead(step.length), right.ahead(step.skipped + step.length))
                }
                None => right = step.track.ahead(step.length),
            }
            if let Some(slip) = may_carry.then(|| self.slip(row, &step)).flatten() {
                may_carry = row > 0 || !slip.has_foreign_constants();
                let run = may_carry.then(|| slip.carried(self.judge.key, MOST_ROWS_AHEAD)).flatten();
                slipped = run.map(|run| Track { run: run.into(), at: step.length }).or(slipped);
            }
            steps.push(step);
        }
        Alignment { steps, ends_in_slip: slipped.is_some(), end: slipped.unwrap_or(right) }
    }

    fn slip(&self, row: usize, step: &Step) -> Option<Slip> {
        let wrong_cell =
            |&column: &usize| Some((self.cell(row, column)?, self.position(row, column, &step.track)));
        Slip::of(
            self.judge,
            &step.track.run,
            &Vec::from_iter(step.wrong_columns.iter().filter_map(wrong_cell)),
        )
    }

    fn step(&self, row: usize, expected: &Track, previous: Option<&Step>, effort: Effort) -> Step {
        let at = |track: &Track, skipped: usize, wrong_columns: Vec<usize>| {
            let is_restated = wrong_columns.is_empty() && self.is_restated(row, track);
            let is_label_wrong = !is_restated && !self.is_label_right(row, track);
            // Rules that never fire stand for no state.
            let left = (0..self.told_length(row))
                .take_while(|rows| track.run.state(track.at + rows).is_some())
                .count();
            let length = if is_restated { 0 } else { left };
            Step {
                track: track.clone(),
                skipped,
                is_extra: false,
                length,
                wrong_columns,
                is_label_wrong,
                is_incomplete: false,
            }
        };
        if self.fits(row, expected) {
            return at(expected, 0, Vec::new());
        }
        let most = if effort == Effort::Full { MOST_ROWS_AHEAD } else { 3 };
        // A wrong label does not tell how many steps its row took.
        if let Some(previous) = previous
            .filter(|previous| previous.is_label_wrong && Rc::ptr_eq(&previous.track.run, &expected.run))
            && let Some(track) = self.later_state(row, &previous.track.ahead(1), previous.length + 3)
        {
            return at(&track, 0, Vec::new());
        }
        let has_state = expected.run.state(expected.at).is_some();
        if !(has_state && self.fits(row + 1, &expected.ahead(self.told_length(row)))) {
            if let Some(track) = self.later_state(row, expected, most) {
                return at(&track, track.at - expected.at, Vec::new());
            }
            if !has_state || self.fits(row + 1, expected) {
                return Step {
                    is_extra: true,
                    length: 0,
                    is_label_wrong: false,
                    ..at(expected, 0, Vec::new())
                };
            }
        }
        at(expected, 0, self.wrong_columns(row, expected))
    }
}
