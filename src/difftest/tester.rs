//! Tries programs on the other interpreter, and tells a wrong tree from a wrong run that follows it.

use std::collections::HashMap;

use super::convention::Convention;
use super::program::Program;
use super::trial::{Ending, FlagPlace, Outcome, Runner, Stage, Trial};
use super::verdict::Verdict;
use crate::source::Result;

/// How much is kept of an endless output, beyond the expected length.
const KEPT_OF_FLOOD: usize = 1 << 10;

/// A program, and how the interpreter fails on it.
#[derive(Clone)]
pub struct Failure {
    pub program: Program,
    pub verdict: Verdict,
}

impl Failure {
    pub fn stage(&self) -> Stage {
        self.verdict.trial.stage
    }
}

pub struct Tester<'a> {
    pub runner: &'a dyn Runner,
    pub flag_place: FlagPlace,
    /// What is allowed for at each stage.
    pub conventions: HashMap<Stage, Vec<Convention>>,
    /// No trial is run twice.
    outcomes: HashMap<Key, Outcome>,
    /// A run has hung after its tree, so trees are now asked of programs that do nothing.
    avoids_running: bool,
}

type Key = (Stage, FlagPlace, String);

impl<'a> Tester<'a> {
    pub fn new(runner: &'a dyn Runner) -> Self {
        Self {
            runner,
            flag_place: FlagPlace::AsGiven,
            conventions: HashMap::new(),
            outcomes: HashMap::new(),
            avoids_running: false,
        }
    }

    /// Runs the programs side by side, so that their verdicts are ready when they are asked for.
    pub fn run_ahead<'p>(&mut self, programs: impl Iterator<Item = &'p Program>, stage: Stage) -> Result<()> {
        self.run(programs.map(|program| self.first_trial(program, stage)).collect())
    }

    pub fn has_run(&self, program: &Program, stage: Stage) -> bool {
        self.outcomes.contains_key(&self.key(&self.first_trial(program, stage)))
    }

    /// The trial that `failure` starts with.
    pub fn first_trial(&self, program: &Program, stage: Stage) -> Trial {
        if self.avoids_running && stage != Stage::Run {
            program.unapplied_trial(stage)
        } else {
            program.trial(stage)
        }
    }

    /// `None` if the program passes. An interpreter may run a program after printing its tree, and what goes
    /// wrong then is left for the stage `Run`.
    pub fn failure(&mut self, program: &Program, stage: Stage) -> Result<Option<Failure>> {
        if self.avoids_running && stage != Stage::Run && self.has_right_tree_unapplied(program, stage)? {
            return Ok(None);
        }
        let verdict = self.verdict(program.trial(stage))?;
        if verdict.is_right() {
            return Ok(None);
        }
        if stage != Stage::Run && self.is_fault_of_running(program, &verdict)? {
            self.avoids_running |= verdict.outcome.ending.is_forced();
            return Ok(None);
        }
        Ok(Some(Failure { program: program.clone(), verdict }))
    }

    fn is_fault_of_running(&mut self, program: &Program, verdict: &Verdict) -> Result<bool> {
        if verdict.has_right_tree() {
            return Ok(!self.verdict(program.trial(Stage::Run))?.is_right());
        }
        // A crash in the run can lose a tree that was still in a buffer.
        Ok(!verdict.has_finished() && self.has_right_tree_unapplied(program, verdict.trial.stage)?)
    }

    fn has_right_tree_unapplied(&mut self, program: &Program, stage: Stage) -> Result<bool> {
        Ok(self.verdict(program.unapplied_trial(stage))?.has_right_tree())
    }

    /// The verdict once the interpreter's conventions are allowed for.
    pub fn verdict(&mut self, trial: Trial) -> Result<Verdict> {
        let mut verdict = self.strict_verdict(trial)?;
        for convention in self.conventions.get(&verdict.trial.stage).into_iter().flatten() {
            convention.allow_for(&mut verdict);
        }
        Ok(verdict)
    }

    pub fn strict_verdict(&mut self, trial: Trial) -> Result<Verdict> {
        self.run(vec![trial.clone()])?;
        let outcome = self.outcomes[&self.key(&trial)].clone();
        Ok(Verdict { trial, outcome })
    }

    fn key(&self, trial: &Trial) -> Key {
        (trial.stage, self.flag_place, trial.text.clone())
    }

    fn run(&mut self, mut trials: Vec<Trial>) -> Result<()> {
        trials.retain(|trial| !self.outcomes.contains_key(&self.key(trial)));
        for batch in trials.chunks(self.runner.jobs()) {
            for (trial, mut outcome) in batch.iter().zip(self.runner.run(batch, self.flag_place)?) {
                if outcome.ending == Ending::Flooded {
                    let kept = trial.tree.len() + trial.output.len() + KEPT_OF_FLOOD;
                    outcome.printed = outcome.printed.chars().take(kept).collect();
                }
                self.outcomes.insert(self.key(trial), outcome);
            }
        }
        Ok(())
    }
}
