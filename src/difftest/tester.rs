//! Tries programs on the other interpreter, and tells a wrong tree from a wrong run that follows it.

use std::collections::HashMap;

use super::comparison::Comparison;
use super::convention::Convention;
use super::program::Program;
use super::trial::{Exit, FlagPlace, Outcome, Runner, Stage, Trial};
use crate::source::Result;

/// How much is kept of an endless output, beyond the expected length.
const KEPT_OF_ENDLESS_OUTPUT: usize = 1 << 10;

/// A program, and how the interpreter fails on it.
#[derive(Clone)]
pub struct Failure {
    pub program: Program,
    pub comparison: Comparison,
}

impl Failure {
    pub fn stage(&self) -> Stage {
        self.comparison.trial.stage
    }
}

pub struct Tester<'a> {
    pub runner: &'a dyn Runner,
    pub flag_place: FlagPlace,
    /// The conventions that are undone at each stage.
    pub conventions: HashMap<Stage, Vec<Convention>>,
    /// The outcome of every trial so far, so that none is run twice.
    outcomes: HashMap<TrialKey, Outcome>,
    /// A run has hung after its tree, so trees are now asked of programs that do nothing.
    avoids_running: bool,
}

type TrialKey = (Stage, FlagPlace, String);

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

    /// Runs the programs in parallel, so that their outcomes are ready when they are asked for.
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
        let comparison = self.comparison(program.trial(stage))?;
        if comparison.is_right() {
            return Ok(None);
        }
        if stage != Stage::Run && self.is_fault_of_running(program, &comparison)? {
            self.avoids_running |= comparison.outcome.exit.was_killed();
            return Ok(None);
        }
        Ok(Some(Failure { program: program.clone(), comparison }))
    }

    fn is_fault_of_running(&mut self, program: &Program, comparison: &Comparison) -> Result<bool> {
        if comparison.has_right_tree() {
            return Ok(!self.comparison(program.trial(Stage::Run))?.is_right());
        }
        // A crash in the run can lose a tree that was still in a buffer.
        Ok(!comparison.has_finished() && self.has_right_tree_unapplied(program, comparison.trial.stage)?)
    }

    fn has_right_tree_unapplied(&mut self, program: &Program, stage: Stage) -> Result<bool> {
        Ok(self.comparison(program.unapplied_trial(stage))?.has_right_tree())
    }

    /// The comparison after the interpreter's conventions are undone.
    pub fn comparison(&mut self, trial: Trial) -> Result<Comparison> {
        let mut comparison = self.strict_comparison(trial)?;
        for convention in self.conventions.get(&comparison.trial.stage).into_iter().flatten() {
            convention.undo(&mut comparison);
        }
        Ok(comparison)
    }

    pub fn strict_comparison(&mut self, trial: Trial) -> Result<Comparison> {
        self.run(vec![trial.clone()])?;
        let outcome = self.outcomes[&self.key(&trial)].clone();
        Ok(Comparison { trial, outcome })
    }

    fn key(&self, trial: &Trial) -> TrialKey {
        (trial.stage, self.flag_place, trial.text.clone())
    }

    fn run(&mut self, mut trials: Vec<Trial>) -> Result<()> {
        trials.retain(|trial| !self.outcomes.contains_key(&self.key(trial)));
        for batch in trials.chunks(self.runner.jobs()) {
            for (trial, mut outcome) in batch.iter().zip(self.runner.run(batch, self.flag_place)?) {
                if outcome.exit == Exit::EndlessOutput {
                    let kept = trial.tree.len() + trial.output.len() + KEPT_OF_ENDLESS_OUTPUT;
                    outcome.printed = outcome.printed.chars().take(kept).collect();
                }
                self.outcomes.insert(self.key(trial), outcome);
            }
        }
        Ok(())
    }
}
