//! Marks a written table, by holding it against the machine's own rows.

use super::answer::{Answer, WrittenRow};
use super::equivalence::agrees;
use super::mistakes::{self, Before};
use super::readings::{self, Open};
use super::spelling::{illegible, is_rule};
use super::verdict::{self, Ending, Fault, Verdict};
use crate::machine::{Detail, Job, Language, Tracer};
use crate::source::{Diagnostic, Result, Status, counted};
use crate::trace::{Cell, Host, Role, Row, cell};

const EXPLAINED: Detail = Detail { room: None, explained: true };
/// How far on to look for a wrong row's state, in case the rows before it were only left out.
const MOST_ROWS_SKIPPED: usize = 8;

/// The verdict under whichever reading the answer gets furthest in.
pub fn mark(answer: &Answer, job: &Job, open: Open, new_host: &dyn Fn() -> Host) -> Result<Verdict> {
    let (mut best, mut refusal): (Option<(Progress, Finding, Job)>, _) = (None, None);
    for job in readings::of(answer, job, open) {
        let tracer = match Tracer::start(&job, new_host()) {
            Ok(tracer) => tracer,
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            Err(stop) => {
                refusal.get_or_insert(stop);
                continue;
            }
        };
        let mut marker = Marker::new(answer, &job, tracer);
        let finding = marker.walk()?;
        let progress = marker.progress;
        if let Finding::Correct = finding {
            return Ok(verdict_of(finding, progress.0, &job));
        }
        if best.as_ref().is_none_or(|best| progress > best.0) {
            best = Some((progress, finding, job));
        }
    }
    let Some((progress, mut finding, job)) = best else {
        return refusal.map_or_else(|| Ok(Verdict::unmarked(readings::mismatch(answer, job.kind))), Err);
    };
    if let Finding::Wrong { mistake, .. } = &mut finding
        && let Some(name) = strategy_followed(answer, &job, new_host)?
    {
        *mistake = Some(format!("the table is right for another strategy: --strategy {name}"));
    }
    Ok(verdict_of(finding, progress.0, &job))
}

enum Finding {
    Correct,
    Unfinished { next: Cell },
    Wrong { at: Spot, right: Cell, why: Cell, mistake: Option<String> },
    Unreadable { at: Spot, reason: String },
    Unmarked(Diagnostic),
}

struct Spot {
    line: usize,
    column: &'static str,
    written: String,
}

fn verdict_of(finding: Finding, rows: usize, job: &Job) -> Verdict {
    let mut verdict = Verdict { right_from_top: rows, ..Verdict::new("row", readings::describe(job)) };
    let mut fault = |at: Spot, finding| {
        let spot = verdict::Spot { line: at.line, number: Some(rows + 1), part: at.column.into() };
        verdict.faults.push(Fault { at: spot, written: at.written, finding });
    };
    match finding {
        Finding::Correct => {}
        Finding::Wrong { at, right, why, mistake } => {
            fault(at, verdict::Finding::Wrong { right, why, mistake })
        }
        Finding::Unreadable { at, reason } => {
            fault(at, verdict::Finding::Unreadable { reason, would_do: Cell::default() })
        }
        Finding::Unfinished { next } => {
            verdict.ending =
                Ending::Unfinished { summary: format!("right up to row {rows}, but the run goes on"), next }
        }
        Finding::Unmarked(error) => verdict.ending = Ending::Unmarked(error),
    }
    verdict
}

/// A strategy is part of the question, so another one explains an answer but does not make it right.
fn strategy_followed(
    answer: &Answer,
    job: &Job,
    new_host: &dyn Fn() -> Host,
) -> Result<Option<&'static str>> {
    for &strategy in job.kind.strategies.iter().filter(|&&other| Some(other) != job.strategy()) {
        let mut job = job.clone();
        job.semantics.strategy = Some(strategy);
        if let Ok(tracer) = Tracer::start(&job, new_host())
            && let Finding::Correct = Marker::new(answer, &job, tracer).walk()?
        {
            return Ok(Some(strategy.name()));
        }
    }
    Ok(None)
}

/// The rows that are right, and then the cells that are right in the next one.
type Progress = (usize, usize);

struct Marker<'a> {
    answer: &'a Answer,
    job: &'a Job,
    tracer: Tracer,
    before: Before,
    /// The rule that fired last, and why.
    previous: Option<(String, Cell)>,
    progress: Progress,
    /// Of the row that was marked last, whatever its label.
    is_state_right: bool,
}

impl<'a> Marker<'a> {
    fn new(answer: &'a Answer, job: &'a Job, tracer: Tracer) -> Self {
        Self {
            answer,
            job,
            tracer,
            before: Before::default(),
            previous: None,
            progress: (0, 0),
            is_state_right: true,
        }
    }

    fn walk(&mut self) -> Result<Finding> {
        for written in &self.answer.rows {
            let number = self.tracer.row_number();
            if let Some(mut finding) = self.mark_row(written)? {
                if let Finding::Wrong { mistake, .. } = &mut finding
                    && let Some(skipped) = self.rows_skipped(written, number)?
                {
                    *mistake = Some(format!("this state comes later: it skips {}", counted(skipped, "row")));
                }
                return Ok(finding);
            }
            self.progress = (self.progress.0 + 1, 0);
        }
        // The last row may have nothing in the columns that the answer has, and so not be written.
        let (next, _) = match self.next_row()? {
            None => return Ok(self.ending().unwrap_or(Finding::Correct)),
            Some(next) => next,
        };
        let is_blank = self.columns(&next).all(|(_, name, cell)| cell.is_empty() || !self.answer.has(name));
        if is_blank && next.rule.is_empty() && self.progress.0 > 0 {
            return Ok(Finding::Correct);
        }
        Ok(Finding::Unfinished { next: self.previous.take().map_or(next.why, |previous| previous.1) })
    }

    /// How far after row `number` the written state does come.
    fn rows_skipped(&mut self, written: &WrittenRow, number: u64) -> Result<Option<usize>> {
        // One cell of several is too often the same on a later row by chance.
        let filled = |name: &str| self.answer.cell(written, name).is_some_and(|text| !text.is_empty());
        let (columns, is_state_right) = (self.job.kind.columns, self.is_state_right);
        if is_state_right
            || columns.iter().filter(|column| filled(column.name)).count() < columns.len().min(2)
        {
            return Ok(None);
        }
        for _ in 0..MOST_ROWS_SKIPPED {
            let Some((row, _)) = self.next_row()? else { break };
            if self.wrong_cells(written, &row).is_empty() {
                return Ok(Some((row.number - number) as usize));
            }
        }
        Ok(None)
    }

    /// If the trace was cut short, nothing can be said of what follows.
    fn ending(&self) -> Option<Finding> {
        let stop = self.tracer.outcome()?.as_ref().err()?;
        (stop.status() == Status::Limit).then(|| Finding::Unmarked(stop.clone()))
    }

    /// With the name of the environment that is current on it.
    fn next_row(&mut self) -> Result<Option<(Row, Option<String>)>> {
        let environment = self.tracer.environment_name();
        let row = self.tracer.next_row(EXPLAINED);
        match self.tracer.outcome() {
            Some(Err(stop)) if stop.status() == Status::Interrupted => Err(stop.clone()),
            _ => Ok(row.map(|row| (row, environment))),
        }
    }

    fn columns<'r>(&self, row: &'r Row) -> impl Iterator<Item = (usize, &'static str, &'r Cell)> + use<'r> {
        self.job
            .kind
            .columns
            .iter()
            .zip(&row.cells)
            .enumerate()
            .map(|(index, (column, cell))| (index, column.name, cell))
    }

    fn mark_row(&mut self, written: &WrittenRow) -> Result<Option<Finding>> {
        let spot = |column: &'static str| Spot {
            line: written.line,
            column,
            written: self.answer.cell(written, column).unwrap_or_default().into(),
        };
        let attempted = self.tracer.machine.rule();
        let Some((mut row, mut environment)) = self.next_row()? else {
            let filled = self.answer.columns.iter().flatten().find(|name| !spot(name).written.is_empty());
            let (at, why) = (spot(filled.unwrap_or(&"RULE")), cell!["the run has ended on the row before"]);
            return Ok(self.ending().or(Some(Finding::Wrong {
                at,
                right: Cell::default(),
                why,
                mistake: None,
            })));
        };
        if written.cells.iter().skip(self.answer.columns.len()).any(|cell| !cell.trim().is_empty()) {
            let last = self.answer.columns.iter().flatten().next_back().unwrap_or(&"RULE");
            return Ok(Some(Finding::Unreadable {
                at: spot(last),
                reason: "the row has more cells than the header".into(),
            }));
        }
        let state_finding = self.mark_state(written, &row);

        let labels = self.answer.cell(written, "RULE").map(rule_labels);
        let mut fired: Vec<String> = Vec::new();
        for (index, label) in labels.iter().flatten().enumerate() {
            if index > 0 {
                self.previous = Some((row.rule.clone(), row.why.clone()));
                (row, environment) = self.next_row()?.unwrap_or_default();
            }
            fired.extend(Some(row.rule.clone()).filter(|rule| !rule.is_empty()));
            // A stuck row may be labelled with the rule that could not fire.
            let is_right = if row.rule.is_empty() {
                label.is_empty() || attempted.is_some_and(|rule| is_rule(rule, label))
            } else {
                is_rule(&row.rule, label)
            };
            if !is_right {
                return Ok(Some(self.wrong_rule(spot("RULE"), label, &fired, row.why)));
            }
        }
        self.progress.1 += 1;
        (self.previous, self.before) = (Some((row.rule, row.why)), Before { cells: row.cells, environment });
        Ok(state_finding)
    }

    fn wrong_rule(&self, at: Spot, label: &str, fired: &[String], why: Cell) -> Finding {
        if let Some(reason) = illegible(label, "", '\'') {
            return Finding::Unreadable { at, reason };
        }
        let is_late = self.previous.as_ref().map_or(label.is_empty(), |previous| is_rule(&previous.0, label));
        let mistake = is_late.then(|| {
            "a row is labelled with the rule about to fire on it, not the one that led to it".into()
        });
        Finding::Wrong { at, right: Cell::of(Role::Sign, &fired.join(",")), why, mistake }
    }

    /// Each by its index among the machine's columns.
    fn wrong_cells(&self, written: &WrittenRow, row: &Row) -> Vec<usize> {
        let layout = self.tracer.machine.layout();
        let is_wrong = |&(_, column, right): &(usize, &str, &Cell)| {
            self.answer.cell(written, column).is_some_and(|text| !agrees(right, text, self.job, layout))
        };
        self.columns(row).filter(is_wrong).map(|(index, ..)| index).collect()
    }

    fn mark_state(&mut self, written: &WrittenRow, row: &Row) -> Option<Finding> {
        let wrong = self.wrong_cells(written, row);
        self.progress.1 +=
            self.columns(row).filter(|(_, name, _)| self.answer.has(name)).count() - wrong.len();
        self.is_state_right = wrong.is_empty();
        let (index, column, right) = self.columns(row).nth(*wrong.first()?)?;
        let text = self.answer.cell(written, column)?;
        let at = Spot { line: written.line, column, written: text.into() };
        let quote = if self.job.kind.language == Language::L3 { '"' } else { '\'' };
        let known = format!("{}{right}{}", self.job.source.text, if quote == '"' { "#?!" } else { "" });
        if let Some(reason) = illegible(text, &known, quote) {
            return Some(Finding::Unreadable { at, reason });
        }
        let why = self
            .previous
            .as_ref()
            .map_or(cell!["this is the state that the machine starts in"], |previous| {
                cell!["it follows by ", previous.1]
            });
        Some(Finding::Wrong {
            at,
            right: right.clone(),
            why,
            mistake: mistakes::recognise((index, column), right, text, &self.before),
        })
    }
}

/// `1,1,3` is three. A spreadsheet may have made `1,1` into `1.1`, and `1` into `1.0`.
fn rule_labels(cell: &str) -> Vec<String> {
    if let Some(number) = cell.parse::<f64>().ok().filter(|number| number.fract() == 0.0) {
        return vec![number.to_string()];
    }
    let cell = cell.to_lowercase().replace("rules", "").replace("rule", "");
    let labels =
        cell.split([',', ';', '.', ' ', '"']).filter(|label| !matches!(*label, "" | "-" | "–" | "—" | "cse"));
    let labels: Vec<String> = labels.map(str::to_owned).collect();
    if labels.is_empty() { vec![String::new()] } else { labels }
}
