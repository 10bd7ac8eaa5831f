//! Which written row stands for which right row, and what that costs.

use super::carried::Track;
use super::key::Key;
use super::written::WrittenRow;
use crate::tutor::marking::judge::State;
use crate::tutor::marking::task::Task;

/// What a lost row costs. Each faulty cell adds one, which only breaks ties.
const ROW: usize = 100;
pub const UNPAIRED: usize = ROW + 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub written: usize,
    /// `None` for the right table.
    pub track: Option<usize>,
    pub at: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// The written row stands for so many steps, from this state on.
    Pair {
        span: usize,
    },
    /// The written row is right, and is no step: a δ not yet written out, or a renaming.
    Pause,
    Extra,
    Missing,
    /// A change of track, or a right row that has nothing in the columns that the answer has.
    Pass,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub from: Place,
    pub made: Move,
    pub rows_lost: usize,
    pub faulty_cells: usize,
}

impl Step {
    pub fn cost(&self) -> usize {
        if matches!(self.made, Move::Extra | Move::Missing) {
            UNPAIRED
        } else {
            ROW * self.rows_lost + self.faulty_cells
        }
    }
}

pub struct Alignment {
    pub steps: Vec<Step>,
    pub tracks: Vec<Track>,
    pub end: Place,
    /// The rows that the answer stops short of.
    pub rows_left: usize,
}

impl Alignment {
    pub fn rows_lost(&self) -> usize {
        self.steps.iter().map(|step| step.rows_lost).sum()
    }

    /// Without the rows that are left, so that an unfinished answer is not taken for a shorter table.
    pub fn cost(&self) -> usize {
        self.steps.iter().map(Step::cost).sum()
    }
}

/// The rows of all tracks.
#[derive(Clone, Copy)]
pub struct Tracks<'a> {
    pub key: &'a Key,
    pub others: &'a [Track],
}

impl<'a> Tracks<'a> {
    pub fn states(&self, place: Place) -> &'a [State] {
        place.track.map_or(&self.key.states, |track| &self.others[track].states)
    }

    /// The row of the right table that stands beside this place.
    pub fn row_of(&self, place: Place) -> usize {
        place.at + place.track.map_or(0, |track| self.others[track].first_row)
    }

    pub fn task(&self, place: Place, column: usize) -> Task<'a> {
        let states = self.states(place);
        Task {
            judge: &self.key.judge,
            supposed: place.track.map(|track| &self.others[track].frames),
            before: place.at.checked_sub(1).map(|before| &states[before]),
            right: &states[place.at],
            column,
        }
    }

    pub fn wrong_cells(&self, row: &WrittenRow, place: Place) -> usize {
        let wrong = row.cells().filter(|(column, cell)| !self.task(place, *column).is_met_by(cell));
        wrong.count() + usize::from(row.surplus.is_some())
    }

    pub fn pair(&self, row: &WrittenRow, from: Place, span: usize) -> Step {
        let (states, wrong_cells) = (&self.states(from)[from.at..], self.wrong_cells(row, from));
        let is_mislabelled =
            |step: usize| row.labels.as_ref().is_none_or(|labels| !states[step].has_label(labels[step]));
        let later = (1..span).filter(|&step| is_mislabelled(step)).count();
        let has_wrong_label = is_mislabelled(0) || span < row.span() && later == 0;
        let rows_lost = later + usize::from(wrong_cells > 0 || has_wrong_label);
        Step {
            from,
            made: Move::Pair { span },
            rows_lost,
            faulty_cells: wrong_cells + usize::from(has_wrong_label || later > 0),
        }
    }
}
