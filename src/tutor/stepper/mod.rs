//! The stepper: a move in, a view out. A pipe, the full screen and the browser all drive this one.

mod folds;
mod history;
mod moves;

use std::rc::Rc;

pub use history::{End, Snapshot};
pub use moves::{HELP, Move, Typed};

use super::view::{Line, View};
use crate::machine::{Job, Tracer};
use crate::source::{Result, Status, grouped};
use crate::trace::notation::to_ascii;
use crate::trace::{Cell, Host, Layout, Tree};
use folds::{Folds, enclosing_start, pass_call};
use history::History;

/// A view says how many rows there are if the end is no further off than this.
const ROWS_AHEAD: u64 = 20_000;
const MOST_FOLDED_AT_ONCE: usize = 1000;
const SEARCHED_ROOM: usize = 2000;

pub struct Stepper {
    pub job: Job,
    pub legend: Vec<Cell>,
    layout: Layout,
    history: History,
    row: u64,
    folds: Folds,
}

impl Stepper {
    /// `room` is that of each cell.
    pub fn new(job: &Job, host: Host, room: Option<usize>) -> Result<Self> {
        let history = History::new(job, host, room)?;
        let machine = &history.cursor().machine;
        let (legend, layout) = (machine.legend(room.unwrap_or(usize::MAX)), machine.layout());
        Ok(Self { job: job.clone(), legend, layout, history, row: 1, folds: Folds::default() })
    }

    /// Gives the reason if the move found nowhere to go. After Ctrl-C it stays where it had got to.
    pub fn apply(&mut self, wanted: Move) -> Result<Option<String>> {
        let only_looks = !matches!(wanted, Move::Next(_) | Move::GoTo(_) | Move::Over | Move::Out);
        let outcome = self.make(wanted);
        if outcome.is_err() && !only_looks {
            self.row = self.history.cursor().row_number();
        }
        self.folds.reveal(self.row);
        outcome
    }

    fn make(&mut self, wanted: Move) -> Result<Option<String>> {
        let (row, after) = (self.row, format!("after row {}", grouped(self.row)));
        match wanted {
            Move::Next(count) if self.folds.0.is_empty() || count > ROWS_AHEAD => {
                self.go_to(row.saturating_add(count))?
            }
            Move::Next(count) => self.go_to((0..count).fold(row, |row, _| self.folds.shown_after(row)))?,
            Move::Back(count) if self.folds.0.is_empty() || count > ROWS_AHEAD => {
                self.row = row.saturating_sub(count).max(1)
            }
            Move::Back(count) => {
                self.row = (0..count).fold(row, |row, _| self.folds.shown_for(row - 1).max(1))
            }
            Move::GoTo(target) => self.go_to(target)?,
            Move::Over => {
                self.history.go_to(row)?;
                self.row = pass_call(&mut self.history)?.map_or(row, |call| call.after);
            }
            Move::Out => {
                let depth = self.history.go_to(row)?.machine.depth();
                while self.history.advance()? && self.history.cursor().machine.depth() >= depth {}
                self.row = self.history.cursor().row_number();
            }
            Move::UntilRule(rule) => {
                return self.seek(
                    |at| at.machine.rule() == Some(rule),
                    format!("rule {rule} does not fire {after}"),
                );
            }
            Move::SameRule => {
                let rule = self.history.go_to(row)?.machine.rule();
                return rule.map_or(Ok(Some("no rule fires on this row".into())), |rule| {
                    self.make(Move::UntilRule(rule))
                });
            }
            Move::UntilBound { name, value } => {
                let to = value.as_ref().map_or(String::new(), |value| format!(" to {value}"));
                let is_wanted = |bound: Cell| {
                    value.as_ref().is_none_or(|value| squeezed(value) == squeezed(bound.text()))
                };
                let is_bound = |at: &Tracer| at.machine.bound_value(&name).is_some_and(is_wanted);
                return self.seek(is_bound, format!("{name} is not bound{to} {after}"));
            }
            Move::Search(text) => {
                let wanted = squeezed(&text);
                let has_text = |at: &Tracer| {
                    at.machine.cells(SEARCHED_ROOM).iter().any(|cell| squeezed(cell.text()).contains(&wanted))
                };
                return self.seek(has_text, format!("`{text}` is in no row {after}"));
            }
            Move::Fold => return self.fold(),
            Move::FoldInside => return self.fold_inside(),
            Move::Choose(redex) => {
                self.history.choose(row, redex)?;
                self.folds = Folds::default();
            }
            Move::ChooseOther(offset) => {
                let machine = &self.history.go_to(row)?.machine;
                let (count, chosen) = (machine.redex_count() as isize, machine.chosen_redex());
                if count == 0 {
                    return Ok(Some("there is no redex to choose here".into()));
                }
                return self.make(Move::Choose(
                    chosen.map_or(0, |chosen| (chosen as isize + offset).rem_euclid(count)) as usize,
                ));
            }
        }
        Ok(None)
    }

    fn go_to(&mut self, row: u64) -> Result<()> {
        self.row = if row <= self.row { row.max(1) } else { self.history.go_to(row)?.row_number() };
        Ok(())
    }

    /// A miss moves nothing.
    fn seek(&mut self, is_found: impl Fn(&Tracer) -> bool, otherwise: String) -> Result<Option<String>> {
        self.history.go_to(self.row)?;
        while self.history.advance()? {
            if is_found(self.history.cursor()) {
                self.row = self.history.cursor().row_number();
                return Ok(None);
            }
        }
        match self.history.end() {
            Some(End { outcome: Err(stop), .. }) if stop.status() != Status::Failed => Err(stop.clone()),
            _ => Ok(Some(otherwise)),
        }
    }

    fn fold(&mut self) -> Result<Option<String>> {
        if self.folds.0.remove(&self.row).is_some() {
            return Ok(None);
        }
        self.history.go_to(self.row)?;
        let mut call = pass_call(&mut self.history)?.filter(|call| call.after > call.start + 1);
        if call.is_none()
            && let Some(start) = enclosing_start(&mut self.history, self.row)?
        {
            self.history.go_to(start)?;
            call = pass_call(&mut self.history)?.filter(|call| call.after > call.start + 1);
        }
        let Some(call) = call else { return Ok(Some("this row is in no call".into())) };
        self.row = call.start;
        self.folds.0.insert(call.start, call);
        Ok(None)
    }

    fn fold_inside(&mut self) -> Result<Option<String>> {
        let (depth, mut folded) = (self.history.go_to(self.row)?.machine.depth(), 0);
        while folded < MOST_FOLDED_AT_ONCE
            && self.history.cursor().machine.depth() >= depth
            && let Some(call) = pass_call(&mut self.history)?
        {
            if call.after > call.start + 1 {
                self.folds.0.insert(call.start, call);
                folded += 1;
            }
        }
        Ok((folded == 0).then(|| "the current call makes no more calls".into()))
    }

    pub fn row(&self) -> u64 {
        self.row
    }

    pub fn snapshot(&mut self) -> Result<Rc<Snapshot>> {
        self.history.reached(self.row)
    }

    /// How the run ends, if this is its last row. That fires the row's rule, if it has one.
    pub fn end_here(&mut self) -> Result<Option<End>> {
        self.history.go_to(self.row + 1)?;
        Ok(self.history.end().filter(|end| end.row == self.row).cloned())
    }

    pub fn known_end(&self) -> Option<&End> {
        self.history.end()
    }

    pub fn printed_before(&self, row: u64) -> &str {
        self.history.printed_before(row)
    }

    /// Empty if the machine has none.
    pub fn environments(&mut self) -> Result<Tree> {
        Ok(self.history.go_to(self.row)?.environment_tree(true))
    }

    /// The current term with each of its first redexes marked in turn.
    pub fn redexes(&mut self, most: usize) -> Result<Vec<Cell>> {
        self.history.redexes(self.row, most)
    }

    /// Runs a little way ahead, so that a view can say how many rows a short run has.
    pub fn look_ahead(&mut self) -> Result<()> {
        self.history.go_to(self.row + ROWS_AHEAD).map(drop)
    }

    /// The shown rows from `first`, or from the fold that hides it.
    pub fn lines(&mut self, first: u64, count: usize) -> Result<Vec<Line>> {
        let (mut lines, mut row) = (Vec::new(), self.folds.shown_for(first.max(1)));
        while lines.len() < count
            && let Some(snapshot) = self.history.snapshot(row)?
        {
            let folded = self.folds.0.get(&row).map(|call| (call.after - call.start, call.summary.clone()));
            lines.push(Line { row: snapshot.row.clone(), folded });
            row = self.folds.shown_after(row);
        }
        Ok(lines)
    }

    /// The current row, with so many shown rows on each side of it.
    pub fn view(&mut self, around: usize) -> Result<View> {
        let first = (0..around).fold(self.row, |row, _| self.folds.shown_for(row - 1).max(1));
        let (mut lines, snapshot) = (self.lines(first, 2 * around + 1)?, self.snapshot()?);
        let environments = self.environments()?;
        let machine = &self.history.cursor().machine;
        let redex = (machine.redex_count() > 0).then(|| (machine.chosen_redex(), machine.redex_count()));
        let ending = self.end_here()?.map(|end| end.outcome);
        let current = lines.partition_point(|line| line.row.number < self.row);
        // A rule that fails has not fired, so a table does not name it.
        if let Some(End { row, outcome: Err(stop) }) = self.history.end()
            && let Some(last) =
                lines.last_mut().filter(|last| last.row.number == *row && stop.status() == Status::Failed)
        {
            last.row.rule.clear();
        }
        Ok(View {
            kind: self.job.kind,
            layout: self.layout,
            source: self.job.source.clone(),
            legend: self.legend.clone(),
            running_line: snapshot.running_line,
            lines,
            current,
            last_row: self.history.end().map(|end| end.row),
            environments,
            printed: tail(self.printed_before(self.row + u64::from(ending.is_some()))).into(),
            ending,
            redex,
        })
    }
}

/// As a plain keyboard would type it, without spaces.
fn squeezed(text: &str) -> String {
    to_ascii(text).split_whitespace().collect()
}

/// More than any screen shows.
fn tail(printed: &str) -> &str {
    &printed[printed.ceil_char_boundary(printed.len().saturating_sub(1 << 14))..]
}
