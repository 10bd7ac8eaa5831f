//! The stepper, which takes moves and gives views. A pipe, the full screen and the browser all use it.

mod calls;
mod folds;
mod history;
mod moves;
mod search;

use std::rc::Rc;

pub use history::{RunEnd, Snapshot};
pub use moves::{Direction, HELP, Move, StepperCommand};

use super::view::{FoldedCall, Redexes, ShownRow, View};
use crate::machine::Job;
use crate::source::{Result, Status, grouped};
use crate::trace::environments::Environments;
use crate::trace::{Cell, Host, Layout, Tree};
use folds::Folds;
use history::History;

pub struct Stepper {
    pub job: Job,
    pub legend: Vec<Cell>,
    layout: Layout,
    history: History,
    row: u64,
    folds: Folds,
}

impl Stepper {
    /// `room` limits the length of each cell.
    pub fn new(job: &Job, host: Host, room: Option<usize>) -> Result<Self> {
        let history = History::new(job, host, room)?;
        let machine = &history.cursor().machine;
        let (legend, layout) = (machine.legend(room.unwrap_or(usize::MAX)), machine.layout());
        Ok(Self { job: job.clone(), legend, layout, history, row: 1, folds: Folds::default() })
    }

    /// Makes a move, and gives the reason if it was impossible. After Ctrl-C the stepper stays on the row
    /// that it had reached.
    pub fn apply(&mut self, wanted: Move) -> Result<Option<String>> {
        let goes_on = matches!(wanted, Move::Next(_) | Move::GoTo(_) | Move::Over | Move::Out);
        let outcome = self.make_move(wanted);
        if outcome.is_err() && goes_on {
            self.row = self.row.max(self.history.cursor().row_number());
        }
        self.folds.reveal(self.row);
        outcome
    }

    fn make_move(&mut self, wanted: Move) -> Result<Option<String>> {
        let row = self.row;
        match wanted {
            Move::Next(lines) => self.go_to(self.folds.shown_after(row, lines))?,
            Move::Back(lines) => self.row = self.folds.shown_before(row, lines),
            Move::GoTo(target) => self.go_to(target)?,
            Move::Over => {
                self.history.go_to(row)?;
                self.row = calls::pass_call(&mut self.history)?.map_or(row, |call| call.after);
            }
            Move::Out => {
                let depth = self.history.go_to(row)?.machine.depth();
                while self.history.advance()? && self.history.cursor().machine.depth() >= depth {}
                self.row = self.history.cursor().row_number();
            }
            Move::UntilRule(rule) => return self.seek_rule(Direction::Forward, rule),
            Move::SameRule(direction) => match self.history.go_to(row)?.machine.rule() {
                Some(rule) => return self.seek_rule(direction, rule),
                None => return Ok(Some("no rule fires on this row".into())),
            },
            Move::UntilBound { name, value } => {
                let to = value.as_ref().map_or(String::new(), |value| format!(" to {value}"));
                let is_bound = search::binds(&name, value.as_deref());
                return self.seek(Direction::Forward, &is_bound, &format!("{name} is not bound{to}"));
            }
            Move::Search(direction, text) => {
                return self.seek(direction, &search::has_text(&text), &format!("`{text}` is in no row"));
            }
            Move::Fold => match self.folds.toggle(&mut self.history, row)? {
                Some(start) => self.row = start,
                None => return Ok(Some("this row is in no call".into())),
            },
            Move::FoldInside => {
                if !self.folds.fold_inside(&mut self.history, row)? {
                    return Ok(Some("the current call makes no more calls".into()));
                }
            }
            Move::Choose(redex) => self.choose(redex)?,
            Move::ChooseOther(direction) => {
                let machine = &self.history.go_to(row)?.machine;
                match (machine.redex_count(), machine.chosen_redex(), direction) {
                    (0, ..) => return Ok(Some("there is no redex to choose here".into())),
                    (1, Some(_), _) => return Ok(Some("this is the only redex".into())),
                    (_, None, _) => self.choose(0)?,
                    (count, Some(chosen), Direction::Forward) => self.choose((chosen + 1) % count)?,
                    (count, Some(chosen), Direction::Backward) => {
                        self.choose((chosen + count - 1) % count)?
                    }
                }
            }
        }
        Ok(None)
    }

    fn go_to(&mut self, row: u64) -> Result<()> {
        self.row = if row <= self.row { row.max(1) } else { self.history.go_to(row)?.row_number() };
        Ok(())
    }

    fn seek_rule(&mut self, direction: Direction, rule: &'static str) -> Result<Option<String>> {
        self.seek(direction, &|at| at.machine.rule() == Some(rule), &format!("rule {rule} does not fire"))
    }

    /// Goes to the nearest row that `is_found`. If there is none, it stays, and gives the message `miss`.
    fn seek(
        &mut self,
        direction: Direction,
        is_found: search::Predicate<'_>,
        miss: &str,
    ) -> Result<Option<String>> {
        let (found, side) = match direction {
            Direction::Forward => (search::first_after(&mut self.history, self.row, is_found)?, "after"),
            Direction::Backward => (search::last_before(&mut self.history, self.row, is_found)?, "before"),
        };
        let Some(found) = found else { return Ok(Some(format!("{miss} {side} row {}", grouped(self.row)))) };
        self.row = found;
        Ok(None)
    }

    fn choose(&mut self, redex: usize) -> Result<()> {
        self.history.choose(self.row, redex)?;
        self.folds = Folds::default();
        Ok(())
    }

    pub fn row(&self) -> u64 {
        self.row
    }

    pub fn snapshot(&mut self) -> Result<Rc<Snapshot>> {
        self.history.reached(self.row)
    }

    /// How the run ends, if this is its last row. That fires the row's rule, if it has one.
    pub fn end_here(&mut self) -> Result<Option<RunEnd>> {
        self.history.go_to(self.row + 1)?;
        Ok(self.history.end().filter(|end| end.row == self.row).cloned())
    }

    pub fn known_end(&self) -> Option<&RunEnd> {
        self.history.end()
    }

    pub fn printed_before(&self, row: u64) -> &str {
        self.history.printed_before(row)
    }

    /// Empty if the machine has none.
    pub fn environments(&mut self) -> Result<Environments> {
        Ok(self.history.go_to(self.row)?.environments())
    }

    /// The current term with each of its first redexes marked in turn.
    #[cfg(target_family = "wasm")]
    pub fn redexes(&mut self, most: usize) -> Result<Vec<Cell>> {
        self.history.redexes(self.row, most)
    }

    #[cfg(target_family = "wasm")]
    pub fn syntax_tree(&mut self) -> Result<Option<Tree>> {
        Ok(self.history.go_to(self.row)?.machine.syntax_tree())
    }

    /// The run's first calls, with their values.
    pub fn calls(&mut self) -> Result<Tree> {
        calls::call_tree(&mut self.history, self.row)
    }

    /// Runs so many rows past the current one, so that a view can say how many a short run has.
    pub fn look_ahead(&mut self, rows: u64) -> Result<()> {
        self.history.go_to(self.row + rows).map(drop)
    }

    /// The shown rows from `first`, or from the fold that hides it.
    pub fn lines(&mut self, first: u64, count: usize) -> Result<Vec<ShownRow>> {
        let (mut lines, mut row) = (Vec::new(), self.folds.shown_for(first.max(1)));
        while lines.len() < count
            && let Some(snapshot) = self.history.snapshot(row)?
        {
            let folded = self
                .folds
                .starting_at(row)
                .map(|call| FoldedCall { rows: call.after - row, summary: call.summary.clone() });
            lines.push(ShownRow { row: snapshot.row.clone(), folded });
            row = self.folds.shown_after(row, 1);
        }
        Ok(lines)
    }

    /// The current row, with so many shown rows on each side of it.
    pub fn view(&mut self, around: usize) -> Result<View> {
        let first = self.folds.shown_before(self.row, around as u64);
        let (mut lines, snapshot) = (self.lines(first, 2 * around + 1)?, self.snapshot()?);
        let environments = self.environments()?;
        let machine = &self.history.cursor().machine;
        let count = machine.redex_count();
        let redexes = (count > 0).then(|| Redexes { count, chosen: machine.chosen_redex() });
        let ending = self.end_here()?.map(|end| end.outcome);
        let current = lines.partition_point(|line| line.row.number < self.row);
        // A rule that fails has not fired, so a table does not name it.
        if let Some(RunEnd { row, outcome: Err(stop) }) = self.history.end()
            && stop.status() == Status::Failed
            && let Some(last) = lines.last_mut()
            && last.row.number == *row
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
            redexes,
        })
    }
}

/// The end of a long output.
fn tail(printed: &str) -> &str {
    const MORE_THAN_A_SCREEN: usize = 1 << 14;
    &printed[printed.ceil_char_boundary(printed.len().saturating_sub(MORE_THAN_A_SCREEN))..]
}
