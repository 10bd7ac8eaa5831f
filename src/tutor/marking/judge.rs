//! Judges one written cell, or one rule's label, against the right row.

use super::equivalence::agrees;
use super::mistakes::{self, Before};
use super::spelling::{illegible, is_rule};
use crate::machine::{Job, Machine};
use crate::trace::{Cell, Layout, Row};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    /// It was understood, and differs.
    Wrong {
        mistake: Option<String>,
    },
    /// It was not understood. The example shows the notation, and does not give the answer away.
    Unreadable {
        reason: String,
        example: String,
    },
}

#[derive(Clone)]
pub struct Judge {
    job: Job,
    layout: Layout,
}

impl Judge {
    /// The machine may stand on any row.
    pub fn new(job: &Job, machine: &dyn Machine) -> Self {
        Self { job: job.clone(), layout: machine.layout() }
    }

    /// Takes note of a row of the run, so that a later cell may speak of the environment that it opens.
    pub fn note(&mut self, _row: &Row) {}

    /// `column` is an index into `right.cells`, and `before` is the row that led to `right`.
    pub fn cell(&self, before: Option<&Row>, right: &Row, column: usize, written: &str) -> Judgement {
        let cell = &right.cells[column];
        if agrees(cell, written, &self.job, self.layout) {
            return Judgement::Right;
        }
        if let Some(reason) = illegible(written, &format!("{}{cell}", self.job.source.text), '\'') {
            return Judgement::Unreadable { reason, example: "e0 gamma <lambda 1 x> 4".into() };
        }
        let before = before.map_or_else(Before::default, |row| Before {
            cells: row.cells.clone(),
            environment: row.environment.map(|index| index.under("e")),
        });
        let name = self.job.kind.columns[column].name;
        Judgement::Wrong { mistake: mistakes::recognise((column, name), cell, written.trim(), &before) }
    }

    /// Judges `d1 = - x 1` against a line of the legend, `δ₁ = - x 1`.
    pub fn legend_line(&self, right: &Cell, written: &str) -> Judgement {
        self.cell(None, &Row { cells: vec![right.clone()], ..Row::default() }, 0, written)
    }

    pub fn rule(&self, _before: Option<&Row>, right: &Row, written: &str) -> Judgement {
        if is_rule(&right.rule, written) { Judgement::Right } else { Judgement::Wrong { mistake: None } }
    }
}

/// The δ that a line defines: 1 for `d1 = - x 1` or `$\delta_1 = …$`.
pub fn delta_defined(line: &str) -> Option<crate::trace::notation::Index> {
    let name = line.split_once('=')?.0.trim();
    let digits = ["δ", "delta", "d"].iter().find_map(|delta| name.strip_prefix(delta))?;
    let digits = digits
        .trim_start_matches('_')
        .chars()
        .map(|c| crate::trace::notation::from_subscript(c).unwrap_or(c));
    digits.collect::<String>().parse().ok().map(crate::trace::notation::Index::plain)
}
