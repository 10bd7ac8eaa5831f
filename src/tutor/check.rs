//! Marks a written table, by holding it against the machine's own rows.

use super::answer::{Answer, WrittenRow};
use super::mistakes::{self, Before};
use super::spelling::{illegible, is_rule, spells};
use super::verdict::{Finding, Spot, Verdict};
use crate::machine::{Detail, Job, Language, MACHINES, Tracer, cse};
use crate::rpal::flatten::{Numbering, RuleSet, Style};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::{Cell, Host, Role, Row, cell};

const EXPLAINED: Detail = Detail { room: None, explained: true };

/// What the user left open, for the answer to settle.
#[derive(Clone, Copy)]
pub struct Open {
    pub machine: bool,
    pub rules: bool,
    pub numbering: bool,
    pub strategy: bool,
}

/// The verdict under whichever reading the answer gets furthest in.
pub fn mark(answer: &Answer, job: &Job, open: Open, new_host: &dyn Fn() -> Host) -> Result<Verdict> {
    let (mut best, mut refusal): (Option<(Progress, Verdict)>, _) = (None, None);
    for job in readings(answer, job, open) {
        let tracer = match Tracer::start(&job, new_host()) {
            Ok(tracer) => tracer,
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            Err(stop) => {
                refusal.get_or_insert(stop);
                continue;
            }
        };
        let mut marker =
            Marker { answer, job: &job, tracer, before: Before::default(), previous: None, progress: (0, 0) };
        let finding = marker.walk()?;
        let verdict = Verdict { finding, rows_right: marker.progress.0, reading: describe(&job) };
        if let Finding::Correct = verdict.finding {
            return Ok(verdict);
        }
        if best.as_ref().is_none_or(|best| marker.progress > best.0) {
            best = Some((marker.progress, verdict));
        }
    }
    let stranger = || {
        let column = answer
            .columns
            .iter()
            .flatten()
            .find(|&&name| !has_column(job, name))
            .copied()
            .unwrap_or_default();
        let error = Diagnostic::usage(format!("the {} machine has no column {column}", job.kind.name));
        Ok(Verdict { finding: Finding::Unmarked(error), rows_right: 0, reading: describe(job) })
    };
    best.map(|best| Ok(best.1)).or(refusal.map(Err)).unwrap_or_else(stranger)
}

fn has_column(job: &Job, name: &str) -> bool {
    name == "RULE" || job.kind.columns.iter().any(|column| column.name == name)
}

/// The job as it was given comes first.
fn readings(answer: &Answer, job: &Job, open: Open) -> Vec<Job> {
    let fits = |job: &Job| answer.columns.iter().flatten().all(|name| has_column(job, name));
    let others =
        MACHINES.into_iter().filter(|kind| open.machine && !fits(job) && kind.language == job.kind.language);
    let mut jobs: Vec<Job> =
        [job.kind].into_iter().chain(others).map(|kind| job.on(kind)).filter(fits).collect();
    for job in &mut jobs {
        job.semantics.strategy = answer.strategy.filter(|_| open.strategy).or(job.semantics.strategy);
    }
    if let Some(given) = jobs.iter().find(|job| job.kind.name == cse::KIND.name).cloned() {
        let Style { rules, numbering } = given.semantics.style;
        for rules in [RuleSet::Full, RuleSet::Basic].into_iter().filter(|&other| open.rules || other == rules)
        {
            for numbering in [Numbering::Depth, Numbering::Breadth]
                .into_iter()
                .filter(|&other| open.numbering || other == numbering)
            {
                let mut other = given.clone();
                other.semantics.style = Style { rules, numbering };
                jobs.extend((other.semantics.style != given.semantics.style).then_some(other));
            }
        }
    }
    jobs
}

fn describe(job: &Job) -> String {
    let Style { rules, numbering } = job.semantics.style;
    match job.strategy() {
        Some(strategy) => format!("{}, {} strategy", job.kind.name, strategy.name()),
        None if job.kind.name == cse::KIND.name => {
            format!("cse, {rules:?} rules, {numbering:?} numbering").to_lowercase()
        }
        None => job.kind.name.to_owned(),
    }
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
}

impl Marker<'_> {
    fn walk(&mut self) -> Result<Finding> {
        for written in &self.answer.rows {
            if let Some(finding) = self.mark_row(written)? {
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

    fn mark_state(&mut self, written: &WrittenRow, row: &Row) -> Option<Finding> {
        let mut first = None;
        for (index, column, right) in self.columns(row) {
            match self.answer.cell(written, column) {
                Some(text) if !spells(right, text) => drop(first.get_or_insert((index, column, right, text))),
                _ => self.progress.1 += 1,
            }
        }
        let (index, column, right, text) = first?;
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
