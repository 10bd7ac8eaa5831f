//! Drives any machine a row at a time.

use std::collections::HashMap;

use super::environments::{Recorder, Recording};
use super::{Job, Machine, RuleCard};
use crate::source::{Diagnostic, Result, Status, grouped};
use crate::trace::environments::{EnvironmentHistory, Environments};
use crate::trace::{Cell, Host, Role, Row, cell, interrupt};

/// How much of each row to build.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    /// The room for each cell; `None` if no cell may be shortened.
    pub room: Option<usize>,
    pub explained: bool,
}

pub type Stats = Vec<(String, u64)>;

pub struct Tracer {
    pub machine: Box<dyn Machine>,
    pub host: Host,
    /// There is a recorder only if one was asked for.
    recorder: Option<Recorder>,
    cards: &'static [RuleCard],
    /// The number of the row that the machine stands on.
    row: u64,
    /// How often each rule has fired, if that was asked for.
    fired: Option<HashMap<&'static str, u64>>,
    outcome: Option<Result<()>>,
    /// Whether a rule was begun and not finished, so the machine is between two rows.
    is_mid_step: bool,
}

impl Tracer {
    pub fn start(job: &Job, mut host: Host) -> Result<Self> {
        let (machine, cards) = (job.start(&mut host)?, job.kind.sheet.rules);
        Ok(Self {
            machine,
            host,
            recorder: None,
            cards,
            row: 1,
            fired: None,
            outcome: None,
            is_mid_step: false,
        })
    }

    /// A copy that goes on by itself.
    pub fn fork(&self) -> Self {
        let (machine, host, recorder) = (self.machine.fork(), self.host.clone(), self.recorder.clone());
        Self { machine, host, recorder, fired: self.fired.clone(), outcome: self.outcome.clone(), ..*self }
    }

    /// The environments so far, with the current one marked. Empty unless they are recorded.
    pub fn environments(&self) -> Environments {
        match (&self.recorder, self.machine.environments()) {
            (Some(recorder), Some(model)) => recorder.environments(model, self.row),
            _ => Environments::default(),
        }
    }

    /// The environments for an exported page. None is current, because the page marks that on each row.
    pub fn history(&self) -> EnvironmentHistory {
        let bodies = self.machine.environments().map_or(Vec::new(), |model| model.bodies());
        EnvironmentHistory { environments: Environments { current: None, ..self.environments() }, bodies }
    }

    /// From this row on, the record has each value of a name, and the row on which each frame becomes
    /// unreachable.
    pub fn keep_history(&mut self) {
        if let Some(recorder) = &mut self.recorder {
            recorder.keep_history(&*self.machine, self.row);
        }
    }

    pub fn count_rules(&mut self) -> &mut Self {
        self.fired = Some(HashMap::new());
        self
    }

    pub fn keep_environments(&mut self, most: usize) {
        self.record_environments(Recording { most, ..Recording::default() });
    }

    pub fn record_environments(&mut self, recording: Recording) {
        self.recorder = Recorder::new(&*self.machine, recording);
    }

    pub fn row_number(&self) -> u64 {
        self.row
    }

    /// How the run ended, once the last row has been passed.
    pub fn outcome(&self) -> Option<&Result<()>> {
        self.outcome.as_ref()
    }

    /// The row that the machine stands on, before its rule has had the chance to print or fail.
    pub fn peek(&mut self, detail: Detail) -> Row {
        let (machine, room) = (&self.machine, detail.room.unwrap_or(self.host.row_room()));
        Row {
            number: self.row,
            rule: machine.rule().unwrap_or_default().to_owned(),
            cells: machine.cells(room),
            hidden_widths: Vec::new(),
            asides: machine.asides(room, &mut self.host),
            output: String::new(),
            why: if detail.explained { self.sentence() } else { Cell::default() },
            place: if detail.explained { machine.place() } else { None },
            environment: machine.current_link().map(|link| link.index),
            lookups: match machine.environments() {
                Some(model) if detail.explained => model.lookups(),
                _ => Vec::new(),
            },
            opens_environment: machine.current_link().is_some_and(|link| link.is_new),
            depth: machine.depth(),
            returns_in_call: machine.returns_in_call(),
        }
    }

    fn sentence(&self) -> Cell {
        let rule = self.machine.rule().map(|rule| format!("rule {rule}: "));
        cell![rule.unwrap_or_default(), self.machine.explain()]
    }

    /// The next row, or `None` after the last.
    pub fn next_row(&mut self, detail: Detail) -> Option<Row> {
        if self.outcome.is_some() {
            return None;
        }
        let mut row = self.peek(detail);
        let admitted = match detail.room {
            None => row.cells.iter().try_for_each(|cell| self.host.check_uncut(cell)),
            Some(_) => interrupt::check(),
        };
        if let Err(stop) = admitted {
            self.stop(stop);
            return None;
        }
        self.advance();
        row.output = self.host.take_printed();
        if let Some(Err(stuck)) = self.outcome.as_ref().filter(|outcome| is_stuck(outcome)) {
            row.rule.clear();
            if detail.explained {
                row.why = cell!["stuck: ", Cell::of(Role::Text, &stuck.to_string())];
            }
        }
        Some(row)
    }

    /// Passes one row without building it. False if that was the last.
    pub fn advance(&mut self) -> bool {
        if self.outcome.is_some() {
            return false;
        }
        match self.machine.rule() {
            Some(rule) => match self.fire(rule) {
                Ok(()) => return true,
                Err(stop) => self.stop(stop),
            },
            None => match self.machine.conclude(&mut self.host) {
                Ok(()) => self.outcome = Some(Ok(())),
                Err(stop) => self.stop(stop),
            },
        }
        false
    }

    fn fire(&mut self, rule: &'static str) -> Result<()> {
        self.host.count(1)?;
        self.is_mid_step = true;
        self.machine.step(&mut self.host)?;
        self.is_mid_step = false;
        self.row += 1;
        if let Some(fired) = &mut self.fired {
            *fired.entry(rule).or_default() += 1;
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.observe(&*self.machine, self.row);
        }
        Ok(())
    }

    fn stop(&mut self, stop: Diagnostic) {
        let (stop, row) = (self.machine.explain_limit(stop), grouped(self.row));
        let note = match (self.machine.rule(), stop.status()) {
            (Some(rule), Status::Failed) => format!("rule {rule} could not fire on row {row}"),
            (Some(rule), _) => format!("rule {rule} was about to fire on row {row}"),
            (None, Status::Failed) => format!("no rule can fire on row {row}"),
            (None, _) => format!("the run had reached row {row}"),
        };
        self.outcome = Some(Err(stop.note(note)));
    }

    /// Lets a run go on that was stopped between two steps, and says whether it could.
    pub fn resume(&mut self) -> bool {
        !self.is_mid_step && self.outcome.take().is_some()
    }

    /// Passes all the rows that are left.
    pub fn finish(&mut self) -> Result<()> {
        while self.advance() {}
        self.outcome.clone().unwrap_or(Ok(()))
    }

    pub fn stats(&self) -> Stats {
        let measures = self.machine.measures();
        // A machine may count its steps in its own way, as `beta` counts only β-steps.
        let own_steps = measures.iter().find(|(name, _)| *name == "steps").map(|&(_, steps)| steps);
        let mut stats = vec![("steps".to_owned(), own_steps.unwrap_or(self.host.steps()))];
        for card in self.cards {
            if let Some(&times) = self.fired.as_ref().and_then(|fired| fired.get(card.name)) {
                stats.push((format!("rule {}", card.name), times));
            }
        }
        let others = measures.iter().filter(|(name, _)| *name != "steps");
        stats.extend(others.map(|&(name, value)| (name.to_owned(), value)));
        stats
    }
}

fn is_stuck(outcome: &Result<()>) -> bool {
    outcome.as_ref().is_err_and(|stop| stop.status() == Status::Failed)
}
