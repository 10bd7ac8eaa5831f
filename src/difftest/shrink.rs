//! Cuts a failing program down to the smallest that fails in the same way.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::comparison::Symptom;
use super::edits::{self, Edit};
use super::program::Program;
use super::tester::{Failure, Tester};
use super::trigger::Trigger;
use crate::source::{Result, Status};
use crate::trace::{Host, interrupt};

const LONGEST_SHRUNK: usize = 20_000;
const MOST_RUNS: usize = 400;
const MOST_CANDIDATES: usize = 5_000;
/// Each of these may cost the whole timeout.
const MOST_ENDLESS_RUNS: usize = 3;

/// No step brings in one of the `avoided` triggers, so a new fault cannot turn into a known one.
pub fn shrink(
    failure: Failure,
    avoided: &[Trigger],
    tester: &mut Tester<'_>,
    host: &Host,
) -> Result<Failure> {
    let mut shrinker = Shrinker {
        smallest: failure,
        avoided,
        tester,
        host,
        tried: HashSet::new(),
        runs: 0,
        endless_runs: 0,
    };
    match shrinker.shrink() {
        // An interrupted search still reports what it has.
        Err(error) if error.status() != Status::Interrupted => Err(error),
        _ => Ok(shrinker.smallest),
    }
}

struct Shrinker<'a, 'r> {
    smallest: Failure,
    avoided: &'a [Trigger],
    tester: &'a mut Tester<'r>,
    host: &'a Host,
    tried: HashSet<String>,
    runs: usize,
    endless_runs: usize,
}

impl Shrinker<'_, '_> {
    fn shrink(&mut self) -> Result<()> {
        let mut last_saving = isize::MAX;
        while self.smallest.program.text.len() <= LONGEST_SHRUNK {
            let mut edits = edits::of(&self.smallest.program.text)?;
            edits.retain(|edit| edit.saving() > 0);
            // Large edits come first, except those larger than the last success: they have just been tried.
            edits.sort_by_key(|edit| (edit.saving() > last_saving, Reverse(edit.saving())));
            match self.apply_first_that_fails(&edits)? {
                Some(edit) => last_saving = edit.saving(),
                None => break,
            }
        }
        Ok(())
    }

    fn has_budget(&self) -> bool {
        self.runs < MOST_RUNS && self.endless_runs < MOST_ENDLESS_RUNS && self.tried.len() < MOST_CANDIDATES
    }

    fn apply_first_that_fails<'e>(&mut self, edits: &'e [Edit]) -> Result<Option<&'e Edit>> {
        let (stage, symptom) = (self.smallest.stage(), self.smallest.comparison.symptom());
        let mut edits = edits.iter();
        while self.has_budget() {
            let batch = self.next_batch(&mut edits)?;
            if batch.is_empty() {
                break;
            }
            self.tester.run_ahead(batch.iter().map(|(_, program)| program), stage)?;
            for (edit, program) in batch {
                self.tried.insert(program.text.clone());
                self.runs += 1;
                let Some(failure) = self.tester.failure(&program, stage)? else { continue };
                if failure.comparison.symptom() == Symptom::Endless {
                    self.endless_runs += 1;
                }
                if failure.comparison.symptom() == symptom {
                    self.smallest = failure;
                    return Ok(Some(edit));
                }
            }
        }
        Ok(None)
    }

    /// The next edits that give a program worth trying, one for each job.
    fn next_batch<'e>(
        &mut self,
        edits: &mut impl Iterator<Item = &'e Edit>,
    ) -> Result<Vec<(&'e Edit, Program)>> {
        let mut batch = Vec::new();
        while batch.len() < self.tester.runner.jobs()
            && let Some(edit) = edits.next()
        {
            interrupt::check()?;
            let current = &self.smallest.program;
            let text = edit.applied_to(&current.text);
            if text.len() >= current.text.len() || self.tried.contains(&text) {
                continue;
            }
            match current.variant(&text, self.host) {
                Some(program) if !self.avoided.iter().any(|trigger| trigger.is_in(&program)) => {
                    batch.push((edit, program));
                }
                _ => _ = self.tried.insert(text),
            }
        }
        Ok(batch)
    }
}
