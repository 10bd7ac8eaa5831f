//! Tries programs on the other interpreter, and tells a wrong tree from a wrong run that follows it.

use std::collections::BTreeMap;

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
    /// A run has broken down after a tree, so from now on trees are asked of programs that do nothing.
    keeps_from_running: bool,
    /// A wrong output has followed a right tree, so from now on only the tree is read.
    reads_only_trees: bool,
}

impl<'a> Bench<'a> {
    pub fn new(runner: &'a dyn Runner) -> Self {
        Self {
            runner,
            runs: 0,
            blemishes: BTreeMap::new(),
            keeps_from_running: false,
            reads_only_trees: false,
        }
    }

    /// For each of the first programs, and at least one, the fault that it seems to show.
    pub fn suspect(&mut self, programs: &[&Program], stage: Stage) -> Result<Vec<Option<Verdict>>> {
        let trial = |program: &&Program| match self.trial(program, stage) {
            trial if self.keeps_from_running && stage != Stage::Run => trial.unapplied(),
            trial => trial,
        };
        self.run(&programs.iter().map(trial).collect::<Vec<_>>())
    }

    fn trial(&self, program: &Program, stage: Stage) -> Trial {
        Trial { ends_with_tree: self.reads_only_trees && stage != Stage::Run, ..Trial::new(program, stage) }
    }

    /// The fault, unless it lies in the run that an interpreter may go on to after a tree.
    pub fn confirm(&mut self, fault: Verdict) -> Result<Option<Verdict>> {
        let trial = &fault.trial;
        if trial.stage == Stage::Run || fault.has_finished() && fault.wrong_node().is_some() {
            return Ok(Some(fault));
        }
        let is_of_running = if fault.has_finished() {
            let run =
                Trial { stage: Stage::Run, tree: String::new(), ends_with_tree: false, ..trial.clone() };
            let is_its_output = self.reads_only_trees
                || self.run_one(run)?.is_some_and(|run| run.after_tree().trim() == fault.after_tree().trim());
            self.reads_only_trees = is_its_output;
            is_its_output
        } else {
            let works_unapplied = self
                .run_one(trial.unapplied())?
                .is_none_or(|run| run.has_finished() && run.wrong_node().is_none());
            self.keeps_from_running |= works_unapplied;
            works_unapplied
        };
        Ok((!is_of_running).then_some(fault))
    }

    /// The same fault in the program as it stands, if it does not need to be kept from running.
    pub fn plainly(&mut self, program: &Program, fault: Verdict) -> Result<Verdict> {
        if fault.trial.text == program.text {
            return Ok(fault);
        }
        let plain = self.run_one(self.trial(program, fault.trial.stage))?;
        Ok(plain.filter(|plain| plain.outcome.ending == fault.outcome.ending).unwrap_or(fault))
    }

    pub fn fault_in(&mut self, program: &Program, stage: Stage) -> Result<Option<Verdict>> {
        let suspected = self.suspect(&[program], stage)?.pop().flatten();
        suspected.map_or(Ok(None), |fault| self.confirm(fault))
    }

    fn run_one(&mut self, trial: Trial) -> Result<Option<Verdict>> {
        Ok(self.run(&[trial])?.pop().flatten())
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
