//! Cuts a failing program down to the smallest that still fails.

use std::collections::HashSet;

use super::bench::Bench;
use super::edits::{self, Edit};
use super::program::Program;
use super::verdict::Verdict;
use crate::source::{Result, Status};
use crate::trace::{Host, interrupt};

const LONGEST_SHRUNK: usize = 20_000;
const MOST_RUNS: usize = 400;
const MOST_CANDIDATES: usize = 5_000;
/// Each of these costs the whole timeout.
const MOST_SLOW_RUNS: usize = 3;
const CANDIDATES_AT_ONCE: usize = 8;

/// A program, and how the interpreter fails on it.
#[derive(Clone)]
pub struct Failure {
    pub program: Program,
    pub verdict: Verdict,
}

pub fn shrink(failure: Failure, bench: &mut Bench<'_>, host: &Host) -> Result<Failure> {
    let last_run = bench.runs + MOST_RUNS;
    let mut shrinker =
        Shrinker { smallest: failure, bench, host, tried: HashSet::new(), last_run, slow_runs: 0 };
    match shrinker.shrink() {
        // An interrupted search still reports what it has.
        Err(error) if error.status() != Status::Interrupted => Err(error),
        _ => Ok(shrinker.smallest),
    }
}

struct Shrinker<'a, 'r> {
    smallest: Failure,
    bench: &'a mut Bench<'r>,
    host: &'a Host,
    tried: HashSet<String>,
    last_run: usize,
    slow_runs: usize,
}

impl Shrinker<'_, '_> {
    fn shrink(&mut self) -> Result<()> {
        // After a success it goes on with edits no larger, and comes back to the larger ones only at the end.
        let mut most_saving = usize::MAX;
        while self.smallest.program.text.len() <= LONGEST_SHRUNK {
            let mut edits = edits::of(&self.smallest.program.text)?;
            edits.sort_by_key(|edit| edit.saving() > most_saving);
            let Some(saving) = self.take_first_that_fails(&edits)? else { break };
            most_saving = saving;
        }
        self.smallest.verdict = self.bench.plainly(&self.smallest.program, self.smallest.verdict.clone())?;
        Ok(())
    }

    fn has_time(&self) -> bool {
        self.bench.runs < self.last_run
            && self.slow_runs < MOST_SLOW_RUNS
            && self.tried.len() < MOST_CANDIDATES
    }

    /// Gives what that edit saved.
    fn take_first_that_fails(&mut self, edits: &[Edit]) -> Result<Option<usize>> {
        let (mut edits, mut waiting) = (edits.iter(), Vec::<(&Edit, Program)>::new());
        while self.has_time() {
            while waiting.len() < CANDIDATES_AT_ONCE
                && let Some(edit) = edits.next()
            {
                interrupt::check()?;
                if let Some(program) =
                    self.candidate(edit).filter(|new| waiting.iter().all(|old| old.1.text != new.text))
                {
                    waiting.push((edit, program));
                }
            }
            if waiting.is_empty() {
                break;
            }
            let programs: Vec<&Program> = waiting.iter().map(|candidate| &candidate.1).collect();
            let faults = self.bench.suspect(&programs, self.smallest.verdict.trial.stage)?;
            for ((edit, program), fault) in waiting.drain(..faults.len()).zip(faults) {
                self.tried.insert(program.text.trim_end().to_owned());
                if let Some(verdict) = self.same_fault(fault)? {
                    self.smallest = Failure { program, verdict };
                    return Ok(Some(edit.saving()));
                }
            }
        }
        Ok(None)
    }

    /// The edited program, if it is new, runs, and is no more open to dispute than it was.
    fn candidate(&mut self, edit: &Edit) -> Option<Program> {
        let current = &self.smallest.program;
        let text = edit.applied_to(&current.text);
        if self.tried.contains(&text) || text.len() + 1 >= current.text.len() {
            return None;
        }
        let program = Program::new(&text, 2 * current.steps, self.host).ok();
        let program =
            program.filter(|program| program.dispute.is_none() || program.dispute == current.dispute);
        if program.is_none() {
            self.tried.insert(text);
        }
        program
    }

    /// A crash may shrink to a wrong answer, but a wrong value that turns into a crash, or into wrong
    /// punctuation, is another fault.
    fn same_fault(&mut self, fault: Option<Verdict>) -> Result<Option<Verdict>> {
        let (Some(fault), known) = (fault, &self.smallest.verdict) else { return Ok(None) };
        self.slow_runs += usize::from(fault.outcome.ending.is_slow());
        let ends_alike = fault.has_finished() || fault.outcome.ending == known.outcome.ending;
        let is_alike = ends_alike && (known.is_of_punctuation() || !fault.is_of_punctuation());
        if is_alike { self.bench.confirm(fault) } else { Ok(None) }
    }
}
