//! The quiz: for each row, the student names the rule and writes the next row. An answer in, a view out.

mod environments;
mod request;
mod scores;
mod stages;

use std::cmp::Ordering;
use std::mem;

use super::view::{Line, View};
use crate::machine::markable::Syntax;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::marking::table::cells::Judgement;
use crate::marking::table::key::Key;
use crate::marking::table::{judge_cell, judge_rule};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::environments::Environments;
use crate::trace::{Cell, Host, Layout, Row, cell};
pub use environments::EnvironmentQuiz;
pub use request::Request;
pub use scores::Scores;
pub use stages::StageQuiz;

const EXPLAINED: Detail = Detail { room: None, explained: true };
const LEGEND_ROOM: usize = 1 << 16;
const MOST_EARLIER_ROWS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Asking {
    Rule,
    /// The cell of the next row in this column.
    Cell(usize),
    Nothing,
}

/// A row, with the environments as they are on it.
struct Stop {
    row: Row,
    environments: Environments,
    running_line: Option<usize>,
}

pub struct Quiz {
    pub job: Job,
    pub legend: Vec<Cell>,
    pub scores: Scores,
    layout: Layout,
    tracer: Tracer,
    key: Key,
    earlier: Vec<Row>,
    current: Stop,
    next: Option<Stop>,
    asking: Asking,
    /// Every cell of the next row so far was right.
    is_row_right: bool,
    marked: usize,
}

impl Quiz {
    pub fn new(job: &Job, host: Host) -> Result<Self> {
        let (key, mut tracer) = (Key::new(job, 1..=u64::MAX, host.aside(None))?, Tracer::start(job, host)?);
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        let machine = &*tracer.machine;
        let (legend, layout) = (machine.legend(LEGEND_ROOM), machine.layout());
        let Some(current) = next_stop(&mut tracer) else {
            return Err(tracer.finish().err().unwrap_or_else(|| Diagnostic::bug("a run has no row")));
        };
        let (job, scores, earlier, asking) = (job.clone(), Scores::default(), Vec::new(), Asking::Rule);
        let mut quiz = Self {
            job,
            legend,
            scores,
            layout,
            tracer,
            key,
            earlier,
            current,
            next: None,
            asking,
            is_row_right: true,
            marked: 0,
        };
        quiz.begin_row();
        Ok(quiz)
    }

    fn begin_row(&mut self) {
        self.next = next_stop(&mut self.tracer);
        (self.asking, self.is_row_right) =
            (if self.next.is_some() { Asking::Rule } else { Asking::Nothing }, true);
    }

    /// `None` once the last row is reached.
    pub fn question(&self) -> Option<String> {
        match self.asking {
            Asking::Rule => Some("rule? ".into()),
            Asking::Cell(column) => Some(format!("next {}? ", self.job.kind.columns[column].name)),
            Asking::Nothing => None,
        }
    }

    /// Gives what is to be said to it. What was not understood is not marked, but asked for again.
    pub fn answer(&mut self, written: &str) -> Vec<Cell> {
        let (row, mut said) = (&self.current.row, Vec::new());
        match self.asking {
            Asking::Nothing => {}
            Asking::Rule => match judge_rule(self.job.kind, &row.rule, written) {
                Judgement::Unreadable(reason) => {
                    said.push(unreadable(&reason, self.job.kind.sheet.rules[0].name))
                }
                judgement => {
                    let is_right = judgement == Judgement::Right;
                    self.scores.of(&row.rule).named.add(is_right);
                    said.push(if is_right { cell!["right"] } else { cell!["no, it is ", row.why] });
                    self.ask_from(0, &mut said);
                }
            },
            // The first answer may hold all the cells, with `|` or tabs between.
            Asking::Cell(0) if written.contains(['|', '\t']) && !self.next_has_bar() => {
                let (mut cells, columns) =
                    (Vec::from_iter(written.split(['|', '\t'])), self.job.kind.columns.len());
                if cells.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
                    return vec![cell!["unreadable: it has more cells than the table has columns"]];
                }
                cells.resize(columns, "");
                let read = (0..columns)
                    .take_while(|&column| self.mark_cell(column, cells[column], &mut said))
                    .count();
                self.asking = Asking::Cell(read);
                if read == columns {
                    self.ask_from(read, &mut said);
                }
            }
            Asking::Cell(column) => {
                if self.mark_cell(column, written, &mut said) {
                    self.ask_from(column + 1, &mut said);
                }
            }
        }
        said
    }

    fn next_has_bar(&self) -> bool {
        self.next.as_ref().is_some_and(|next| next.row.cells[0].text().contains('|'))
    }

    /// False if it could not be read.
    fn mark_cell(&mut self, column: usize, written: &str, said: &mut Vec<Cell>) -> bool {
        let Some(Stop { row: next, .. }) = &self.next else { return false };
        match judge_cell(&self.key, next.number, column, written) {
            Judgement::Right => {}
            Judgement::Wrong(mistake) => {
                let right = if next.cells[column].is_empty() {
                    cell!["empty"]
                } else {
                    next.cells[column].unmarked()
                };
                said.push(cell!["no, ", self.job.kind.columns[column].name, " is ", right]);
                said.extend(mistake.map(|mistake| cell![mistake]));
                self.is_row_right = false;
            }
            Judgement::Unreadable(reason) => {
                said.push(unreadable(&reason, self.job.kind.vocabulary.columns[column].example));
                return false;
            }
        }
        true
    }

    /// Goes on to the next cell that is worth asking for, or else to the next row.
    fn ask_from(&mut self, first: usize, said: &mut Vec<Cell>) {
        let Some(next) = self.next.take() else { return };
        self.marked += 1;
        let columns = self.job.kind.columns;
        let is_asked = |&column: &usize| {
            !next.row.cells[column].is_empty()
                || !matches!(self.job.kind.vocabulary.columns[column].syntax, Syntax::Environment(_))
        };
        if let Some(column) = (first..columns.len()).find(is_asked) {
            (self.asking, self.next) = (Asking::Cell(column), Some(next));
            return;
        }
        let done = mem::replace(&mut self.current, next).row;
        self.scores.of(&done.rule).applied.add(self.is_row_right);
        said.push(if self.is_row_right { cell!["right"] } else { cell!["by ", done.why] });
        if self.earlier.len() == MOST_EARLIER_ROWS {
            self.earlier.remove(0);
        }
        self.earlier.push(done);
        self.begin_row();
    }

    /// A stuck program makes a fair question, and its last row says why it is stuck. A limit does not.
    pub fn outcome(&self) -> Result<()> {
        match self.tracer.outcome() {
            Some(Err(stop)) if self.asking == Asking::Nothing && stop.status() != Status::Failed => {
                Err(stop.clone())
            }
            _ => Ok(()),
        }
    }

    /// It gives away nothing that is still to be asked.
    pub fn view(&self) -> View {
        let mut row = self.current.row.clone();
        if self.asking != Asking::Nothing {
            row.why = Cell::default();
        }
        if self.asking == Asking::Rule {
            (row.rule, row.place, row.cells) =
                ("?".into(), None, row.cells.iter().map(Cell::unmarked).collect());
        }
        View {
            kind: self.job.kind,
            layout: self.layout,
            source: self.job.source.clone(),
            legend: self.legend.clone(),
            running_line: self.current.running_line,
            lines: self.earlier.iter().cloned().chain([row]).map(|row| Line { row, folded: None }).collect(),
            current: self.earlier.len(),
            last_row: None,
            environments: self.current.environments.clone(),
            printed: String::new(),
            ending: None,
            redex: None,
        }
    }

    /// How many questions have been marked. An answer that was not understood leaves it as it was.
    pub fn marked(&self) -> usize {
        self.marked
    }

    /// The next row, as far as it has been asked for, once the rule is named.
    pub fn row_being_written(&self) -> Option<Row> {
        let (Asking::Cell(asked), Some(next)) = (self.asking, &self.next) else { return None };
        let cell = |(column, cell): (usize, &Cell)| match column.cmp(&asked) {
            Ordering::Less => cell.unmarked(),
            Ordering::Equal => cell!["?"],
            Ordering::Greater => Cell::default(),
        };
        let cells = next.row.cells.iter().enumerate().map(cell).collect();
        Some(Row { number: next.row.number, cells, ..Row::default() })
    }

    pub fn row(&self) -> &Row {
        &self.current.row
    }

    /// How to answer, with a cell to show the notation. It is meant to be spelled in ASCII.
    pub fn advice(&self) -> [Cell; 2] {
        let widest = self.current.row.cells.iter().max_by_key(|cell| cell.text().len());
        let sample = Cell::quote(|sample| {
            widest.iter().flat_map(|cell| cell.tokens()).for_each(|token| sample.push(token.role, token.text))
        });
        [
            cell!["Name the rule, then write the next row. `?` shows the rules; `quit` leaves."],
            cell!["A plain keyboard will do, as in: ", sample],
        ]
    }
}

fn next_stop(tracer: &mut Tracer) -> Option<Stop> {
    let (environments, running_line) = (tracer.environments(), tracer.machine.running_line());
    Some(Stop { row: tracer.next_row(EXPLAINED)?, environments, running_line })
}

fn unreadable(reason: &str, example: &str) -> Cell {
    cell!["unreadable: ", Cell::words(reason), "; write it like ", Cell::words(example)]
}
