//! Finds the state that each written row stands for. A row may be left out, be one too many, stand for several
//! steps, or go on rightly from a slip.

use super::reading::Reading;
use super::slips;
use crate::marking::key::{RULE, Track};
use crate::trace::interrupt;

/// How many rows are looked at to find where an answer goes on, and for how many a slip is carried.
pub const MOST_ROWS_AHEAD: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Enough to compare two readings. It looks only a few rows ahead, and stops when it has too many faults.
    Quick {
        most_faults: usize,
    },
    Full,
}

/// What one written row was taken for.
pub struct Step {
    pub track: Track,
    /// How many states were left out before it.
    pub skipped: usize,
    /// How many states it stands for.
    pub length: usize,
    /// It has no place in the run.
    pub is_extra: bool,
    pub wrong_columns: Vec<usize>,
    /// A required cell is empty.
    pub is_incomplete: bool,
}

impl Step {
    fn new(track: Track, length: usize, wrong_columns: Vec<usize>) -> Self {
        Self { track, skipped: 0, length, is_extra: false, wrong_columns, is_incomplete: false }
    }

    pub fn faults(&self) -> usize {
        self.wrong_columns.len() + 2 * usize::from(self.is_extra) + usize::from(self.skipped > 0)
    }

    pub fn writes_a_state(&self) -> bool {
        self.length > 0 && !self.is_incomplete
    }

    pub fn is_right(&self) -> bool {
        !self.is_extra && self.wrong_columns.is_empty()
    }
}

pub struct Alignment {
    /// One for each row, up to a piece of the table that belongs to another question.
    pub steps: Vec<Step>,
    /// The state after the last row in the right run, and in a run with a slip if one is still carried there.
    pub right: Track,
    pub slipped: Option<Track>,
}

impl Alignment {
    pub fn faults(&self) -> usize {
        self.steps.iter().map(Step::faults).sum()
    }

    /// The state that the next row should have.
    pub fn next(&self) -> &Track {
        self.slipped.as_ref().unwrap_or(&self.right)
    }

    fn push(&mut self, step: Step) {
        let after = step.track.ahead(step.length);
        match &mut self.slipped {
            Some(slipped) => (*slipped, self.right) = (after, self.right.ahead(step.skipped + step.length)),
            None => self.right = after,
        }
        self.steps.push(step);
    }
}

impl Reading {
    pub fn align(&self, effort: Effort) -> Alignment {
        let mut aligned =
            Alignment { steps: Vec::new(), right: self.judge.key.first_row.clone(), slipped: None };
        let (mut faults, mut carries_slips) = (0, effort == Effort::Full);
        for row in 0..self.rows().len() {
            let has_too_many_faults = matches!(effort, Effort::Quick { most_faults } if faults > most_faults);
            if has_too_many_faults || self.is_past_the_answer(row, &aligned) || interrupt::is_raised() {
                break;
            }
            // After a slip, the writer may find back to the right run.
            aligned.slipped.take_if(|slipped| !self.fits(row, slipped) && self.fits(row, &aligned.right));
            let mut step = self.step(row, &aligned, effort);
            // A row that needs no work earns its mark only if the row before it does.
            let as_before = aligned.steps.last().is_some_and(|before| before.is_incomplete);
            step.is_incomplete = step.length > 0 && self.is_incomplete(row, &step.track).unwrap_or(as_before);
            let slip = if carries_slips {
                slips::written_values(self, row, &step.track, &step.wrong_columns)
            } else {
                None
            };
            let (track, length) = (step.track.clone(), step.length);
            faults += step.faults();
            aligned.push(step);
            match slip {
                Some(values) if row == 0 && slips::is_another_question(&values, &track) => {
                    carries_slips = false
                }
                Some(values)
                    if let Some(slipped) = self.judge.key.slipped(&track, &values, MOST_ROWS_AHEAD) =>
                {
                    aligned.slipped = Some(slipped.ahead(length));
                }
                _ => {}
            }
        }
        aligned
    }

    /// The row starts a table for another question, or comes after the limit that stopped the run.
    fn is_past_the_answer(&self, row: usize, aligned: &Alignment) -> bool {
        let (key, is_over) = (&self.judge.key, aligned.next().state().is_none());
        let starts_again = || is_over || !self.fits(row, &aligned.right) && self.fits(row, &key.first_row);
        is_over && key.outcome().limit.is_some() || row > 0 && self.rows()[row].starts_piece && starts_again()
    }

    fn step(&self, row: usize, aligned: &Alignment, effort: Effort) -> Step {
        let expected = aligned.next();
        if self.fits(row, expected) {
            return self.step_at(row, expected.clone());
        }
        // A wrong label does not tell how many steps its row took.
        if let Some(above) = aligned.steps.last().filter(|above| above.wrong_columns == [RULE])
            && let Some(track) = self.later_state(row, above.track.ahead(1), above.length + 3)
        {
            return self.step_at(row, track);
        }
        // If the next row is in its place, so is this one.
        if self.fits(row + 1, &expected.ahead(self.told_length(row))) {
            return self.step_at(row, expected.clone());
        }
        let most_rows = if effort == Effort::Full { MOST_ROWS_AHEAD } else { 3 };
        match self.later_state(row, expected.clone(), most_rows) {
            Some(track) => Step { skipped: track.at - expected.at, ..self.step_at(row, track) },
            None if expected.state().is_none() || self.fits(row + 1, expected) => {
                Step { is_extra: true, ..Step::new(expected.clone(), 0, Vec::new()) }
            }
            None => self.step_at(row, expected.clone()),
        }
    }

    /// The row, taken for this state.
    fn step_at(&self, row: usize, track: Track) -> Step {
        let columns = RULE..self.state_columns().end;
        let wrong_columns = Vec::from_iter(columns.filter(|&column| !self.is_right(row, column, &track)));
        if wrong_columns.iter().all(|&column| column == RULE) && self.is_restated(row, &track) {
            return Step::new(track, 0, Vec::new());
        }
        // Rules that never fire stand for no state.
        let length = track.states().take(self.told_length(row)).count();
        Step::new(track, length, wrong_columns)
    }

    /// The first state from here on that the row has, if the next row goes on from it.
    fn later_state(&self, row: usize, from: Track, most_rows: usize) -> Option<Track> {
        let is_last = row + 1 == self.rows().len();
        let mut tracks =
            (0..most_rows).map(|rows| from.ahead(rows)).take_while(|track| track.state().is_some());
        tracks.find(|track| {
            self.fits(row, track) && (is_last || self.fits(row + 1, &track.ahead(self.told_length(row))))
        })
    }
}
