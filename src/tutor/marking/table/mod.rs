//! Marks written tables, by holding them against the machine's own rows.

mod align;
mod alignment;
mod around;
mod attempt;
mod carried;
mod columns;
mod delta_lines;
mod doubts;
mod environment_lines;
mod faults;
mod habits;
mod key;
mod other_names;
mod readings;
mod result;
mod sentence;
mod summing_up;
mod supposed;
mod written;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::answer::{Answer, Record};
use super::notation::label;
use super::verdict::{Finding, Verdict};
use crate::machine::{Job, Kind};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::Host;
use attempt::Attempt;
use columns::Columns;
use key::Key;
pub use readings::Open;

/// The key is built this many rows further than an answer seems to go, since it may have left rows out.
const SPARE_ROWS: usize = 300;

/// What the lecturer asked for.
pub struct Setup {
    pub job: Job,
    pub open: Open,
    pub rows: RangeInclusive<u64>,
    /// The columns without which an answer is unfinished.
    pub required: Vec<&'static str>,
}

/// Marks any number of answers to one question, and runs the machine once for each reading of it.
pub struct Marker {
    setup: Setup,
    host: Host,
    /// By the description of the reading.
    keys: HashMap<String, Result<Rc<Key>>>,
}

impl Marker {
    pub fn new(setup: Setup, host: Host) -> Self {
        Self { setup, host, keys: HashMap::new() }
    }

    /// The verdict under whichever reading suits the answer best.
    pub fn mark(&mut self, answer: &Answer) -> Result<Verdict> {
        let (mut best, mut refusal): (Option<Attempt>, Option<Diagnostic>) = (None, None);
        for (kind, columns) in readings::machines(answer, &self.setup.job, self.setup.open) {
            if best.as_ref().is_some_and(|best| !best.is_poor()) {
                break;
            }
            match self.keys_on(kind, &columns, answer) {
                Ok(keys) => {
                    for key in keys {
                        best = Some(self.improve(best, key, &columns, answer)?);
                    }
                }
                Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
                Err(stop) => refusal = refusal.or(Some(stop)),
            }
        }
        let Some(attempt) = best else {
            return match refusal {
                // The question itself is at fault, unless the answer is for a machine that cannot run it.
                Some(stop) if self.key(self.setup.job.clone(), 0).is_err() => Err(stop),
                Some(stop) => Ok(Verdict::unmarked(stop)),
                None => Ok(Verdict::unmarked(readings::mismatch(answer, self.setup.job.kind))),
            };
        };
        let mut verdict = summing_up::verdict(answer, &attempt, &self.setup);
        let (job, columns) = (attempt.key.job.clone(), attempt.columns.clone());
        drop(attempt);
        if let Some(Finding::Wrong { mistake, .. }) =
            verdict.faults.first_mut().map(|fault| &mut fault.finding)
            && let Some(name) = self.strategy_followed(answer, &job, &columns)?
        {
            *mistake = Some(format!("the table is right for another strategy: --strategy {name}"));
        }
        Ok(verdict)
    }

    fn key(&mut self, job: Job, rows: usize) -> Result<Rc<Key>> {
        let entry = self.keys.entry(readings::describe(&job));
        let key = entry.or_insert_with(|| Key::new(job, &self.setup.rows, &self.host).map(Rc::new));
        let key = key.as_mut().map_err(|stop| stop.clone())?;
        // A key that an attempt holds was built for this very answer.
        if let Some(unshared) = Rc::get_mut(key) {
            unshared.build(rows)?;
        }
        Ok(key.clone())
    }

    fn attempt(&self, key: Rc<Key>, columns: &Columns, answer: &Answer) -> Result<Attempt> {
        let attempt = Attempt::new(answer, columns.clone(), key, &self.host)?;
        let mut attempt = self.with_columns_guessed(attempt, answer)?;
        attempt.adopt_habits(answer, &self.host)?;
        Ok(attempt)
    }

    /// One machine's rule sets and numberings. The one that the answer goes furthest in comes first.
    fn keys_on(&mut self, kind: &'static Kind, columns: &Columns, answer: &Answer) -> Result<Vec<Rc<Key>>> {
        let rows = rows_needed(answer, columns, kind);
        let mut keys: Vec<(usize, Rc<Key>)> = Vec::new();
        for job in readings::jobs(answer, self.setup.job.on(kind), self.setup.open) {
            match self.key(job, rows) {
                Ok(key) if keys.iter().any(|(_, other)| other.is_like(&key)) => {}
                Ok(key) => {
                    let (right_rows, is_all) = Attempt::right_start(answer, columns, &key);
                    keys.push((right_rows, key));
                    // The δs above a table may still be numbered in the other way.
                    if is_all && answer.asides.is_empty() {
                        break;
                    }
                }
                Err(stop) if keys.is_empty() || stop.status() == Status::Interrupted => return Err(stop),
                Err(_) => {}
            }
        }
        keys.sort_by_key(|(right_rows, _)| Reverse(*right_rows));
        Ok(keys.into_iter().map(|(_, key)| key).collect())
    }

    /// Lining rows up is the costly part, so it is done only for a key that may be better.
    fn improve(
        &self,
        best: Option<Attempt>,
        key: Rc<Key>,
        columns: &Columns,
        answer: &Answer,
    ) -> Result<Attempt> {
        let Some(best) = best else { return self.attempt(key, columns, answer) };
        let faults = |attempt: &Attempt| (attempt.distance(), around::mark(answer, attempt).faults.len());
        let is_same_machine = key.job.kind.name == best.key.job.kind.name;
        let may_be_better = || {
            is_same_machine && key.has_rules_of(&best.key)
                || Attempt::promise(answer, columns, &key)
                    >= Attempt::promise(answer, &best.columns, &best.key)
        };
        if faults(&best) == (0, 0) || !may_be_better() {
            return Ok(best);
        }
        let other = self.attempt(key, columns, answer)?;
        let is_better =
            if is_same_machine { faults(&other) < faults(&best) } else { other.is_better_than(&best) };
        Ok(if is_better { other } else { best })
    }

    /// A column with a name that we do not know is an absent one if most of it is right as that.
    fn with_columns_guessed(&self, mut attempt: Attempt, answer: &Answer) -> Result<Attempt> {
        let kind = attempt.key.job.kind;
        for unknown in attempt.columns.unknown.clone() {
            for name in attempt.columns.absent(kind) {
                let columns = attempt.columns.guessing(unknown, name, kind);
                let guess = Attempt::new(answer, columns, attempt.key.clone(), &self.host)?;
                let blank = answer.rows.iter().filter(|row| row.cell(unknown).is_empty()).count();
                let gained = guess.right_cells().saturating_sub(attempt.right_cells() + blank);
                if 2 * gained > answer.rows.len() - blank {
                    attempt = guess;
                    break;
                }
            }
        }
        Ok(attempt)
    }

    /// A strategy is part of the question, so another one explains an answer but does not make it right.
    fn strategy_followed(
        &mut self,
        answer: &Answer,
        job: &Job,
        columns: &Columns,
    ) -> Result<Option<&'static str>> {
        let rows = rows_needed(answer, columns, job.kind);
        for &strategy in job.kind.strategies.iter().filter(|&&other| Some(other) != job.strategy()) {
            let mut job = job.clone();
            job.semantics.strategy = Some(strategy);
            let key = match self.key(job, rows) {
                Err(stop) if stop.status() != Status::Interrupted => continue,
                key => key?,
            };
            if Attempt::right_start(answer, columns, &key).1 {
                return Ok(Some(strategy.name()));
            }
        }
        Ok(None)
    }
}

fn rows_needed(answer: &Answer, columns: &Columns, kind: &Kind) -> usize {
    let steps = |row: &Record| {
        columns.rule.and_then(|at| label::read(row.cell(at), kind)).map_or(1, |labels| labels.len())
    };
    answer.rows.iter().map(steps).sum::<usize>() + SPARE_ROWS
}
