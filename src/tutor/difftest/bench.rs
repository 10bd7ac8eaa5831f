//! Tries programs on the other interpreter, and tells a wrong tree from a wrong run that follows it.

use std::collections::BTreeMap;
use std::slice;

use super::program::Program;
use super::trial::{Stage, Trial};
use super::verdict::{Blemish, Verdict};
use crate::source::Result;

/// Runs the other interpreter.
pub trait Runner {
    /// The verdicts of the first trials, in order: at least up to the first fault, or else of them all.
    fn run_until_fault(&self, trials: &[Trial]) -> Result<Vec<Verdict>>;

    /// Hears how many runs are still planned.
    fn expect(&self, runs: usize);
}

pub struct Bench<'a> {
    pub runner: &'a dyn Runner,
    pub runs: usize,
    /// The first example of each.
    pub blemishes: BTreeMap<Blemish, Verdict>,
    /// Running has spoilt a tree, so from now on trees are asked of programs that do nothing.
    keeps_from_running: bool,
}

impl<'a> Bench<'a> {
    pub fn new(runner: &'a dyn Runner) -> Self {
        Self { runner, runs: 0, blemishes: BTreeMap::new(), keeps_from_running: false }
    }

    /// For each of the first programs, and at least one, the fault that it seems to show.
    pub fn suspect(&mut self, programs: &[&Program], stage: Stage) -> Result<Vec<Option<Verdict>>> {
        let trial = |program: &&Program| match Trial::new(program, stage) {
            trial if self.keeps_from_running && stage != Stage::Run => trial.unapplied(),
            trial => trial,
        };
        self.run(&programs.iter().map(trial).collect::<Vec<_>>())
    }

    /// The fault, unless it belongs to a later stage.
    pub fn confirm(&mut self, fault: Verdict) -> Result<Option<Verdict>> {
        if fault.may_be_of_running() && self.run(slice::from_ref(&fault.trial.unapplied()))?[0].is_none() {
            self.keeps_from_running = true;
            return Ok(None);
        }
        Ok(Some(fault))
    }

    pub fn fault_in(&mut self, program: &Program, stage: Stage) -> Result<Option<Verdict>> {
        let suspected = self.suspect(&[program], stage)?.pop().flatten();
        suspected.map_or(Ok(None), |fault| self.confirm(fault))
    }

    fn run(&mut self, trials: &[Trial]) -> Result<Vec<Option<Verdict>>> {
        let verdicts = self.runner.run_until_fault(trials)?;
        self.runs += verdicts.len();
        for verdict in &verdicts {
            for &blemish in &verdict.blemishes {
                self.blemishes.entry(blemish).or_insert_with(|| verdict.clone());
            }
        }
        Ok(verdicts.into_iter().map(|verdict| verdict.is_fault.then_some(verdict)).collect())
    }
}
