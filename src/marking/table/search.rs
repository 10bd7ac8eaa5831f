//! Settles what a table leaves open. Of all its readings, the one with the fewest faults is taken.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::alignment::{Aligner, Alignment, Effort, Step};
use super::written::{Row, Written};
use crate::machine::markable::Syntax;
use crate::marking::cells::Judge;
use crate::marking::conventions::{Convention, Conventions};
use crate::marking::key::Key;
use crate::marking::parts::Structure;
use crate::marking::structures;
use crate::marking::values::{NumberPair, Numbering};
use crate::trace::notation::Index;

/// A reading is given up if it is worse than another up to so many rows after that one's first fault.
const ROWS_AFTER_A_FAULT: usize = 4;

/// One way to read a table: as one key's, from one of its rows on, and with some conventions.
#[derive(Clone)]
pub struct Reading<'a> {
    pub key: Rc<Key>,
    pub written: Rc<Written>,
    /// Which of its rows are read.
    pub rows: Range<usize>,
    pub conventions: Conventions,
    /// The δs are numbered in an order that nothing confirms.
    pub is_numbering_doubtful: bool,
    pub structures: &'a [&'a Structure],
    /// The environments that are spelled out beside the table.
    pub listed: &'a [Index],
    /// For RULE and each of the machine's columns.
    pub required: Vec<bool>,
}

impl Reading<'_> {
    pub fn rows(&self) -> &[Row] {
        &self.written.rows[self.rows.clone()]
    }

    pub fn aligner(&self) -> Aligner<'_> {
        self.aligner_with(&self.conventions)
    }

    fn aligner_with<'c>(&'c self, conventions: &'c Conventions) -> Aligner<'c> {
        let judge = Judge { listed: self.listed, ..Judge::new(&self.key, conventions) };
        Aligner { judge, rows: self.rows(), required: &self.required }
    }

    fn cost_with(&self, conventions: &Conventions) -> (usize, Alignment) {
        let aligner = self.aligner_with(conventions);
        let alignment = aligner.align(Effort::Quick);
        (alignment.cost() + structures::faults(self.structures, aligner.judge).len(), alignment)
    }

    /// Takes up each convention with which the table has fewer faults. Gives how many are left, and where.
    pub fn settle_conventions(&mut self) -> (usize, Alignment) {
        let (mut cost, mut alignment) = self.cost_with(&self.conventions);
        if cost > 0
            && let Some(deltas) = structures::numbering(self.structures, &self.key)
        {
            self.try_conventions(
                Conventions { deltas, ..self.conventions.clone() },
                &mut cost,
                &mut alignment,
            );
        }
        for convention in self.possible_conventions(&alignment) {
            let kept = [&self.conventions.kept[..], &[convention]].concat();
            let conventions = Conventions { kept, ..self.conventions.clone() };
            if alignment.first_faults().any(|(row, step)| self.aligner_with(&conventions).mends(row, step)) {
                self.try_conventions(conventions, &mut cost, &mut alignment);
            }
        }
        if cost > 0
            && let Some((conventions, is_doubtful)) = self.own_numbers(&alignment)
        {
            self.is_numbering_doubtful =
                self.try_conventions(conventions, &mut cost, &mut alignment) && is_doubtful;
        }
        (
            cost + usize::from(self.is_numbering_doubtful)
                + self.written.unknown_columns.len() * self.rows().len().max(1),
            alignment,
        )
    }

    /// Whether it has no more faults than another reading, up to a little after the first of those.
    pub fn can_rival(&self, other: &Alignment) -> bool {
        let length = other
            .first_faults()
            .next()
            .map_or(other.steps.len(), |(row, _)| row + ROWS_AFTER_A_FAULT)
            .min(other.steps.len());
        let mut start = Self {
            rows: self.rows.start..self.rows.end.min(self.rows.start + length),
            structures: &[],
            ..self.clone()
        };
        let others: usize = other.steps[..length].iter().map(Step::cost).sum();
        // The rows that the other reading has right tell the two apart soonest.
        let mut first_rows = Self {
            rows: start.rows.start..start.rows.end.min(start.rows.start + ROWS_AFTER_A_FAULT),
            ..start.clone()
        };
        first_rows.settle_conventions().1.cost() <= others && start.settle_conventions().1.cost() <= others
    }

    fn try_conventions(
        &mut self,
        conventions: Conventions,
        cost: &mut usize,
        alignment: &mut Alignment,
    ) -> bool {
        let Some(better) = (*cost > 0).then(|| self.cost_with(&conventions)).filter(|tried| tried.0 < *cost)
        else {
            return false;
        };
        (self.conventions, (*cost, *alignment)) = (conventions, better);
        true
    }

    /// Those that the table keeps throughout, and that bear on a column with a fault.
    fn possible_conventions(&self, alignment: &Alignment) -> Vec<Convention> {
        let (rows, mut possible) = (self.rows(), Vec::new());
        let is_first_unlabelled = |row: &Row| {
            row.label
                .as_ref()
                .is_some_and(|label| label.labels.as_ref().is_ok_and(|labels| labels.steps.is_empty()))
        };
        if rows.first().is_some_and(is_first_unlabelled) {
            possible.push(Convention::LabelsLead);
        }
        for (column, vocabulary) in self.key.job.kind.vocabulary.columns.iter().enumerate() {
            if !alignment.steps.iter().any(|step| step.wrong_columns.contains(&column)) {
                continue;
            }
            let mut cells = rows.iter().filter_map(|row| row.cells[column].as_deref());
            match vocabulary.syntax {
                Syntax::Item | Syntax::NamelessTerm => possible.push(Convention::CountsFromOne),
                Syntax::List(_) | Syntax::Dump(_) => possible.push(Convention::Reversed(column)),
                Syntax::Environment(_) if cells.all(|cell| cell.frames().next().is_none()) => {
                    possible.push(Convention::OnlyNames)
                }
                _ => {}
            }
        }
        if !self.key.structures.is_empty() {
            possible.push(Convention::NoFirstMarker);
        }
        for column in (0..self.required.len()).filter(|&column| !self.required[column]) {
            let texts = Vec::from_iter(rows.iter().filter_map(|row| row.text(column)));
            let has_gap = texts.split_last().is_some_and(|(_, earlier)| earlier.contains(&""));
            if has_gap && texts.windows(2).all(|pair| pair[0].is_empty() || pair[0] != pair[1]) {
                possible.push(Convention::RepeatsLeftOut(column));
            }
        }
        possible
    }

    /// The numbers that the rows give to environments and δs, and whether those are in doubt.
    fn own_numbers(&self, alignment: &Alignment) -> Option<(Conventions, bool)> {
        let (pairs, aligner) = (RefCell::new(Vec::new()), self.aligner());
        let learner = Aligner { judge: Judge { pairs: Some(&pairs), ..aligner.judge }, ..aligner };
        if !alignment.first_faults().any(|(row, step)| learner.mends(row, step)) {
            return None;
        }
        pairs.borrow_mut().clear();
        for (row, step) in alignment.steps.iter().enumerate() {
            let noted = pairs.borrow().len();
            if !learner.fits(row, &step.track) {
                pairs.borrow_mut().truncate(noted);
            }
        }
        let pairs = pairs.into_inner();
        let numbering = |of_environments: bool| {
            Numbering::of_pairs(
                pairs
                    .iter()
                    .filter(|pair| pair.is_environment == of_environments)
                    .map(|pair| (pair.written, pair.ours)),
            )
        };
        let environments = numbering(true).filter(Numbering::counts_from_one);
        // Two branches in the wrong order are a usual mistake, and no numbering.
        let moves_a_body = pairs.iter().any(|pair: &NumberPair| pair.is_body && pair.written != pair.ours);
        let deltas = numbering(false)
            .filter(|own| self.structures.is_empty() && (own.counts_from_one() || moves_a_body));
        let is_doubtful = deltas.as_ref().is_some_and(|deltas| !deltas.counts_from_one());
        let conventions = Conventions {
            kept: self.conventions.kept.clone(),
            environments: environments.clone().unwrap_or_default(),
            deltas: deltas.clone().unwrap_or_else(|| self.conventions.deltas.clone()),
        };
        (environments.is_some() || deltas.is_some()).then_some((conventions, is_doubtful))
    }
}
