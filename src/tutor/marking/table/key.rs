//! The right table, under one reading of the question. A whole class is marked against the same one.

use std::ops::RangeInclusive;

use crate::machine::{Detail, Job, Tracer};
use crate::source::{Diagnostic, Result, Status, counted};
use crate::trace::{Cell, Host};
use crate::tutor::marking::judge::{Judge, State};

const MOST_STEPS_ASIDE: u64 = 1000;
const EXPLAINED: Detail = Detail { room: None, explained: true };
const UNEXPLAINED: Detail = Detail { room: None, explained: false };

pub struct Key {
    pub job: Job,
    pub judge: Judge,
    /// The rows that are asked for, as far as any answer has needed them.
    pub states: Vec<State>,
    /// How many are asked for, or how many there are before a limit is reached.
    pub length: usize,
    /// The limit that was reached within the rows that are asked for.
    pub limit: Option<Diagnostic>,
    pub outcome: Outcome,
    tracer: Tracer,
}

/// How the whole run ends.
pub enum Outcome {
    Finished { result: Option<Cell>, printed: String, last_cells: Vec<Cell> },
    Stuck { printed: String },
    Unknown,
}

fn unless_interrupted(outcome: Option<&Result<()>>) -> Result<()> {
    match outcome {
        Some(Err(stop)) if stop.status() == Status::Interrupted => Err(stop.clone()),
        _ => Ok(()),
    }
}

impl Key {
    /// Runs the program once to count its rows. They are built only when they are needed, since an
    /// endless run has thousands, each longer than the last.
    pub fn new(job: Job, rows: &RangeInclusive<u64>, host: &Host) -> Result<Self> {
        let mut counter = Tracer::start(&job, host.clone())?;
        let ending = counter.finish();
        unless_interrupted(Some(&ending))?;
        let last = counter.row_number();
        let limit = ending.clone().err().filter(|stop| stop.status() == Status::Limit && last < *rows.end());
        if last < *rows.start() {
            let message =
                format!("there is no row {}: the trace has {}", rows.start(), counted(last as usize, "row"));
            return Err(limit.unwrap_or_else(|| Diagnostic::usage(message)));
        }
        let printed = counter.host.take_printed();
        let outcome = match ending.and_then(|()| counter.machine.result(&mut counter.host)) {
            Ok(result) => Outcome::Finished {
                result,
                printed,
                last_cells: counter.machine.cells(counter.host.row_room()),
            },
            Err(stop) if stop.status() == Status::Failed => Outcome::Stuck { printed },
            Err(_) => Outcome::Unknown,
        };
        let mut tracer = Tracer::start(&job, host.clone())?;
        let mut judge = Judge::new(&job, &*tracer.machine);
        while tracer.row_number() < *rows.start() && tracer.outcome().is_none() {
            if tracer.machine.current_link().is_some_and(|link| link.is_new) {
                judge.note(&tracer.peek(UNEXPLAINED));
            }
            tracer.advance();
        }
        let length = (last.min(*rows.end()) + 1 - rows.start()) as usize;
        Ok(Self { job, judge, states: Vec::new(), length, limit, outcome, tracer })
    }

    /// For a short run beside the key's own.
    pub fn host(&self) -> Host {
        self.tracer.host.aside(Some(MOST_STEPS_ASIDE))
    }

    pub fn has_rules_of(&self, other: &Self) -> bool {
        self.job.semantics.style.rules == other.job.semantics.style.rules
    }

    /// Most programs come out the same under both numberings.
    pub fn is_like(&self, other: &Self) -> bool {
        self.has_rules_of(other)
            && self.judge.legend.iter().map(Cell::text).eq(other.judge.legend.iter().map(Cell::text))
    }

    pub fn build(&mut self, count: usize) -> Result<()> {
        while self.states.len() < count.min(self.length) {
            let attempted = self.tracer.machine.rule();
            let row = self.tracer.next_row(EXPLAINED);
            unless_interrupted(self.tracer.outcome())?;
            let Some(row) = row else {
                // A row that is too large to show ends the table.
                self.length = self.states.len();
                self.limit = self.tracer.outcome().and_then(|outcome| outcome.clone().err());
                break;
            };
            let mut state = State { attempted, ..self.judge.understand(row) };
            if let Some(before) = self.states.last_mut() {
                before.lead_to(&mut state);
            }
            self.states.push(state);
        }
        Ok(())
    }
}
