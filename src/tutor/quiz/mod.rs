//! The quiz: for each row, the student names the rule and writes the next row.

mod environments;
mod feedback;
mod request;
mod scores;
mod stages;

use std::cmp::Ordering;
use std::mem;

use super::view::{ShownRow, View};
use crate::machine::markable::Syntax;
use crate::machine::{DEFAULT_SHOWN_ENVIRONMENTS, Detail, Job, Tracer};
use crate::marking::judge::Judge;
use crate::marking::key::Key;
use crate::marking::quiz::{cell_finding, rule_finding};
use crate::marking::verdict::Finding;
use crate::source::{Diagnostic, Result, Status};
use crate::trace::environments::Environments;
use crate::trace::{Cell, Host, Layout, Row, cell};
pub use environments::EnvironmentQuiz;
pub use feedback::Feedback;
pub use request::{Request, is_skip};
pub use scores::Scores;
pub use stages::StageQuiz;

const EXPLAINED: Detail = Detail { room: None, explained: true };
const MOST_EARLIER_ROWS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Asking {
    Rule,
    /// The cell of the next row in this column.
    Cell(usize),
    Nothing,
}

/// A row, with the environments as they are on it.
struct QuizRow {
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
    judge: Judge,
    earlier: Vec<Row>,
    current: QuizRow,
    next: Option<QuizRow>,
    asking: Asking,
    /// The feedback on the rule, and then on each cell. It stays until the next rule is named.
    feedback: Vec<Feedback>,
    /// Why the last answer could not be read.
    complaint: Option<Cell>,
}

impl Quiz {
    pub fn new(job: &Job, host: Host) -> Result<Self> {
        let (key, mut tracer) = (Key::new(job, 1..=u64::MAX, host.aside(None))?, Tracer::start(job, host)?);
        tracer.keep_environments(DEFAULT_SHOWN_ENVIRONMENTS);
        let machine = &*tracer.machine;
        let (legend, layout) = (machine.legend(Cell::LEGEND_ROOM), machine.layout());
        let Some(current) = next_row(&mut tracer) else {
            return Err(tracer.finish().err().unwrap_or_else(|| Diagnostic::bug("a run has no row")));
        };
        let (job, scores, earlier, asking) = (job.clone(), Scores::default(), Vec::new(), Asking::Rule);
        let mut quiz = Self {
            job,
            legend,
            scores,
            layout,
            tracer,
            judge: Judge::new(key.into()),
            earlier,
            current,
            next: None,
            asking,
            feedback: Vec::new(),
            complaint: None,
        };
        quiz.begin_row();
        Ok(quiz)
    }

    fn begin_row(&mut self) {
        self.next = next_row(&mut self.tracer);
        self.asking = if self.next.is_some() { Asking::Rule } else { Asking::Nothing };
    }

    /// `None` once the last row is reached.
    pub fn question(&self) -> Option<String> {
        match self.asking {
            Asking::Rule => Some("rule? ".into()),
            Asking::Cell(column) => Some(format!("next {}? ", self.job.kind.columns[column].name)),
            Asking::Nothing => None,
        }
    }

    /// Marks an answer, and gives the reply. An answer that cannot be read is not marked, and is asked for
    /// again.
    pub fn answer(&mut self, written: &str) -> Vec<Cell> {
        let mut reply = Vec::new();
        self.complaint = None;
        match self.asking {
            Asking::Nothing => {}
            Asking::Rule => {
                if self.mark_rule(written, &mut reply) {
                    self.ask_from(0, &mut reply);
                }
            }
            // The first answer may hold all the cells, with `|` or tabs between.
            Asking::Cell(0) if written.contains(['|', '\t']) && !self.next_has_bar() => {
                let (mut cells, columns) =
                    (Vec::from_iter(written.split(['|', '\t'])), self.job.kind.columns.len());
                if cells.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
                    self.complain(
                        cell!["unreadable: it has more cells than the table has columns"],
                        &mut reply,
                    );
                    return reply;
                }
                cells.resize(columns, "");
                let read = (0..columns)
                    .take_while(|&column| self.mark_cell(column, cells[column], &mut reply))
                    .count();
                self.asking = Asking::Cell(read);
                if read == columns {
                    self.ask_from(read, &mut reply);
                }
            }
            Asking::Cell(column) => {
                if self.mark_cell(column, written, &mut reply) {
                    self.ask_from(column + 1, &mut reply);
                }
            }
        }
        reply
    }

    fn next_has_bar(&self) -> bool {
        self.next.as_ref().is_some_and(|next| next.row.cells[0].text().contains('|'))
    }

    /// False if it could not be read.
    fn mark_rule(&mut self, written: &str, reply: &mut Vec<Cell>) -> bool {
        let (row, written) = (&self.current.row, Some(written).filter(|written| !is_skip(written)));
        let judgement = written.map(|written| rule_finding(self.job.kind, &row.rule, written));
        let sentence = match &judgement {
            None => cell!["it is rule ", row.rule.as_str()],
            Some(None) => cell!["right, it is rule ", row.rule.as_str()],
            Some(Some(Finding::Wrong { .. })) => cell!["no, it is rule ", row.rule.as_str()],
            Some(Some(Finding::Unreadable { reason, example })) => {
                self.complain(unreadable(reason, example), reply);
                return false;
            }
        };
        let is_right = matches!(judgement, Some(None));
        self.scores.of(&row.rule).named.add(is_right);
        reply.push(if is_right {
            cell!["right"]
        } else {
            cell![if written.is_some() { "no, it is " } else { "it is " }, row.why]
        });
        self.feedback =
            vec![Feedback { is_right, written: written.map(str::to_owned), sentence, mistake: None }];
        true
    }

    /// False if it could not be read.
    fn mark_cell(&mut self, column: usize, written: &str, reply: &mut Vec<Cell>) -> bool {
        let Some(QuizRow { row: next, .. }) = &self.next else { return false };
        let (name, written) =
            (self.job.kind.columns[column].name, Some(written).filter(|written| !is_skip(written)));
        let expected =
            if next.cells[column].is_empty() { cell!["empty"] } else { next.cells[column].unmarked() };
        let judgement = written.map(|written| cell_finding(&self.judge, next.number, column, written));
        let is_right = matches!(judgement, Some(None));
        let (sentence, mistake) = match judgement {
            None => (cell![name, " is ", expected], None),
            Some(None) => (cell![name, " is right"], None),
            Some(Some(Finding::Wrong { mistake, .. })) => {
                (cell!["no, ", name, " is ", expected], mistake.map(|text| cell![text]))
            }
            Some(Some(Finding::Unreadable { reason, example })) => {
                self.complain(unreadable(&reason, &example), reply);
                return false;
            }
        };
        let feedback = Feedback { is_right, written: written.map(str::to_owned), sentence, mistake };
        reply.extend(feedback.lines());
        self.feedback.push(feedback);
        true
    }

    fn complain(&mut self, complaint: Cell, reply: &mut Vec<Cell>) {
        reply.push(complaint.clone());
        self.complaint = Some(complaint);
    }

    /// Goes on to the next cell that is worth asking for, or else to the next row.
    fn ask_from(&mut self, first: usize, reply: &mut Vec<Cell>) {
        let Some(next) = self.next.take() else { return };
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
        let is_row_right = self.feedback.iter().skip(1).all(|feedback| feedback.is_right);
        self.scores.of(&done.rule).applied.add(is_row_right);
        if !is_row_right {
            reply.push(cell!["by ", done.why]);
        }
        if self.earlier.len() == MOST_EARLIER_ROWS {
            self.earlier.remove(0);
        }
        self.earlier.push(done);
        self.begin_row();
    }

    /// An error if a limit ended the run. A stuck program is no error, since its last row says why it is
    /// stuck.
    pub fn outcome(&self) -> Result<()> {
        match self.tracer.outcome() {
            Some(Err(stop)) if self.asking == Asking::Nothing && stop.status() != Status::Failed => {
                Err(stop.clone())
            }
            _ => Ok(()),
        }
    }

    /// What the student may see. It shows no answer to a question that is still to come.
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
            lines: self
                .earlier
                .iter()
                .cloned()
                .chain([row])
                .map(|row| ShownRow { row, folded: None })
                .collect(),
            current: self.earlier.len(),
            last_row: None,
            environments: self.current.environments.clone(),
            printed: String::new(),
            ending: None,
            redexes: None,
        }
    }

    pub fn feedback(&self) -> &[Feedback] {
        &self.feedback
    }

    /// Why the last answer could not be read, if it could not.
    pub fn complaint(&self) -> Option<&Cell> {
        self.complaint.as_ref()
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
            cell![
                "Name the rule, then write the next row. Type `?` to see the rules, `skip` to see the answer, or `quit` to stop."
            ],
            cell!["You can type plain letters, for example: ", sample],
        ]
    }
}

fn next_row(tracer: &mut Tracer) -> Option<QuizRow> {
    let (environments, running_line) = (tracer.environments(), tracer.machine.running_line());
    Some(QuizRow { row: tracer.next_row(EXPLAINED)?, environments, running_line })
}

fn unreadable(reason: &str, example: &str) -> Cell {
    cell!["unreadable: ", Cell::words(reason), "; an example is ", Cell::words(example)]
}
