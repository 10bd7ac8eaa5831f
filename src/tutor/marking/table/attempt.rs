//! An answer, read under one reading of the question and lined up with its key.

use std::rc::Rc;

use super::align::align;
use super::alignment::{Alignment, Move, Place, Step, Tracks};
use super::around;
use super::columns::Columns;
use super::habits::{Habit, renumbering};
use super::key::Key;
use super::written::{self, WrittenRow};
use crate::source::Result;
use crate::trace::Host;
use crate::tutor::marking::answer::{Answer, Record};
use crate::tutor::marking::judge::WrittenCell;
use crate::tutor::marking::meaning::Series;

/// A habit that mends fewer cells than this is a mistake.
const LEAST_MENDED: usize = 2;
/// More than the faulty cells of any row, and less than a row.
const TIE_BREAK: usize = 10;
const FIRST_FEW: usize = 16;

pub struct Attempt {
    pub key: Rc<Key>,
    pub columns: Columns,
    pub rows: Vec<WrittenRow>,
    pub alignment: Alignment,
    pub habits: Vec<Habit>,
    /// The ENV column names environments, and never spells one out.
    pub has_only_names: bool,
}

impl Attempt {
    pub fn new(answer: &Answer, columns: Columns, key: Rc<Key>, host: &Host) -> Result<Self> {
        let mut rows = written::rows(answer, &columns, &key.judge);
        let has_only_names =
            written::excuse_environments(&mut rows, &around::environments(answer, &key.judge), &key);
        let mut habits = Vec::new();
        if Habit::lacks_outer_marker(&rows, &key.judge) {
            habits.push_mut(Habit::NoOuterMarker).convert(&mut rows, &key.judge);
        }
        let alignment = align(&rows, &key, host)?;
        Ok(Self { key, columns, rows, alignment, habits, has_only_names })
    }

    pub fn tracks(&self) -> Tracks<'_> {
        Tracks { key: &self.key, others: &self.alignment.tracks }
    }

    fn pairs(&self) -> impl Iterator<Item = &Step> {
        self.alignment.steps.iter().filter(|step| matches!(step.made, Move::Pair { .. }))
    }

    pub fn first_fault(&self) -> Option<&Step> {
        self.alignment.steps.iter().find(|step| step.rows_lost > 0)
    }

    /// Whether so much is wrong that it may be an answer to some other reading.
    pub fn is_poor(&self) -> bool {
        4 * self.alignment.rows_lost() > self.rows.len()
    }

    pub fn right_cells(&self) -> usize {
        self.pairs().map(|step| self.columns.placed().saturating_sub(step.faulty_cells)).sum()
    }

    /// How far it is from its key. Rows that are right only after a slip count, as they do not for the score.
    pub fn distance(&self) -> usize {
        let is_wrong_and_unfinished = self.alignment.cost() > 0 && self.alignment.rows_left > 0;
        usize::from(is_wrong_and_unfinished) * TIE_BREAK
            + self.alignment.cost()
            + self.pairs().filter(|step| step.from.track.is_some()).count()
            + self.habits.len()
    }

    /// Among machines. One whose columns have other names must do much better.
    pub fn is_better_than(&self, other: &Self) -> bool {
        self.right_cells() > other.right_cells()
            && (self.columns.stand_ins <= other.columns.stand_ins || !self.is_poor())
    }

    /// How many rows from the top are the key's, and whether that is all of both. It is quick, and knows no habits.
    pub fn right_start(answer: &Answer, columns: &Columns, key: &Key) -> (usize, bool) {
        let (tracks, mut at) = (Tracks { key, others: &[] }, 0);
        let is_right = |record: &&Record| {
            let row = WrittenRow::read(record, columns, &key.judge);
            let from = Place { written: 0, track: None, at };
            at += row.span();
            at <= key.states.len() && tracks.pair(&row, from, row.span()).rows_lost == 0
        };
        let count = answer.rows.iter().take_while(is_right).count();
        (count, count == answer.rows.len() && at == key.length)
    }

    /// How many cells of the first few rows are right, each row taken for one step.
    pub fn promise(answer: &Answer, columns: &Columns, key: &Key) -> usize {
        let tracks = Tracks { key, others: &[] };
        let right_cells = |(at, record): (usize, &Record)| {
            let row = WrittenRow::read(record, columns, &key.judge);
            columns
                .placed()
                .saturating_sub(tracks.pair(&row, Place { written: at, track: None, at }, 1).faulty_cells)
        };
        answer.rows.iter().take(key.states.len().min(FIRST_FEW)).enumerate().map(right_cells).sum()
    }

    /// A cell that stands outside the table, in our conventions.
    pub fn converted(&self, mut cell: WrittenCell, column: &str) -> WrittenCell {
        for habit in self.habits.iter().filter(|habit| !matches!(habit, Habit::NoOuterMarker)) {
            if let Ok(meaning) = &mut cell.meaning {
                habit.convert_cell(column, meaning);
                cell.is_converted = true;
            }
        }
        cell
    }

    pub fn adopt_habits(&mut self, answer: &Answer, host: &Host) -> Result<()> {
        if self.first_fault().is_none() {
            return Ok(());
        }
        for habit in Habit::candidates(&self.rows, &self.key.judge) {
            self.adopt(habit, host)?;
        }
        // Which number stands for which shows only once the items are in our order.
        let has_legend = around::has_legend(answer, &self.key.judge);
        for series in [Series::Environment, Series::Delta] {
            if let Some(habit) = renumbering(series, &self.rows, &self.alignment, &self.key, has_legend) {
                self.adopt(habit, host)?;
            }
        }
        Ok(())
    }

    fn adopt(&mut self, habit: Habit, host: &Host) -> Result<()> {
        let mut rows = self.rows.clone();
        habit.convert(&mut rows, &self.key.judge);
        // Counted against the key row by row, which is cheap, and which a carried slip does not hide.
        let faulty = |rows: &[WrittenRow]| -> usize {
            let tracks = Tracks { key: &self.key, others: &[] };
            let on_the_key = |step: &Step| {
                let at = self.tracks().row_of(step.from);
                let row = &rows[step.from.written];
                let left = self.key.states.len().checked_sub(at).filter(|&left| left > 0)?;
                Some(
                    tracks
                        .pair(row, Place { track: None, at, ..step.from }, row.span().min(left))
                        .faulty_cells,
                )
            };
            self.pairs().filter_map(on_the_key).sum()
        };
        // These were seen in more than one place already. Moving the labels may also move every row.
        if matches!(habit, Habit::LateLabels | Habit::BlankIfUnchanged | Habit::SharedLabels)
            || faulty(&rows) + LEAST_MENDED <= faulty(&self.rows)
        {
            let alignment = align(&rows, &self.key, host)?;
            if alignment.cost() < self.alignment.cost() {
                (self.rows, self.alignment) = (rows, alignment);
                self.habits.push(habit);
            }
        }
        Ok(())
    }
}
