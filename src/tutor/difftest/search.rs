//! Goes through the programs stage by stage, and sorts the failures by their causes.

use std::collections::{HashSet, VecDeque};

use super::bench::{Bench, Runner};
use super::finding::Finding;
use super::shrink::{Failure, shrink};
use super::suite::{Case, Suite};
use super::topics::Topic;
use super::trial::Stage;
use super::verdict::Verdict;
use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;

const CASES_AT_ONCE: usize = 64;

pub struct Search<'a> {
    pub stops_at_first: bool,
    /// Blemishes count as faults.
    pub is_exact: bool,
    pub(super) stages: Vec<Stage>,
    pub(super) bench: Bench<'a>,
    pub(super) findings: Vec<Finding<'a>>,
    pub(super) tried: HashSet<usize>,
    pub(super) is_complete: bool,
    pub(super) suite: &'a Suite,
    failed: HashSet<usize>,
}

impl<'a> Search<'a> {
    pub fn new(suite: &'a Suite, runner: &'a dyn Runner, stages: &[Stage]) -> Self {
        Self {
            stops_at_first: false,
            is_exact: false,
            stages: Stage::ALL.into_iter().filter(|stage| stages.contains(stage)).collect(),
            bench: Bench::new(runner),
            findings: Vec::new(),
            tried: HashSet::new(),
            is_complete: false,
            suite,
            failed: HashSet::new(),
        }
    }

    pub fn fault_count(&self) -> usize {
        self.findings.len() + if self.is_exact { self.bench.blemishes.len() } else { 0 }
    }

    /// What has been found is kept, even if this fails.
    pub fn run(&mut self) -> Result<()> {
        for stage in self.stages.clone() {
            let later = self.stages.iter().filter(|&&later| later > stage);
            let later_runs: usize = later.map(|&later| self.due_at(later).len()).sum();
            let mut due = self.due_at(stage);
            while !due.is_empty() {
                self.bench.runner.expect(due.len() + later_runs);
                let programs: Vec<_> =
                    due.iter().take(CASES_AT_ONCE).map(|&case| &self.suite.cases[case].program).collect();
                let (faults, known) = (self.bench.suspect(&programs, stage)?, self.findings.len());
                for (case, fault) in due.drain(..faults.len()).zip(faults) {
                    self.tried.insert(case);
                    if let Some(fault) = fault {
                        self.explain(case, fault)?;
                    }
                    if self.stops_at_first && self.fault_count() > 0 {
                        return Ok(());
                    }
                }
                if self.findings.len() > known || !self.is_usable(stage) {
                    due.retain(|&case| self.is_worth_trying(case, stage));
                }
            }
        }
        interrupt::check()?;
        self.is_complete = true;
        Ok(())
    }

    fn due_at(&self, stage: Stage) -> VecDeque<usize> {
        let cases = self.suite.cases_for(stage, self.is_usable(Stage::Ast));
        cases.into_iter().filter(|&case| self.is_worth_trying(case, stage)).collect()
    }

    fn is_usable(&self, stage: Stage) -> bool {
        let ends_it = |finding: &Finding<'_>| finding.ended_stages.contains(&stage);
        self.stages.contains(&stage) && !self.findings.iter().any(ends_it)
    }

    /// Not if it has failed already, nor if it would only wait out the timeout for a known cause.
    fn is_worth_trying(&self, case: usize, stage: Stage) -> bool {
        let program = &self.suite.cases[case].program;
        let would_hang = |finding: &Finding<'_>| {
            finding.smallest.verdict.outcome.ending.is_slow() && finding.accounts_for(program, stage)
        };
        self.is_usable(stage) && !self.failed.contains(&case) && !self.findings.iter().any(would_hang)
    }

    fn explain(&mut self, index: usize, fault: Verdict) -> Result<()> {
        let (case, stage) = (&self.suite.cases[index], fault.trial.stage);
        if !self.is_usable(stage) {
            return Ok(());
        }
        let is_the_cause = |known: &&mut Finding<'_>| {
            known.accounts_for(&case.program, stage)
                && (!known.is_of_punctuation || fault.is_of_punctuation())
        };
        if let Some(known) = self.findings.iter_mut().find(is_the_cause) {
            known.cases.push(case);
            self.failed.insert(index);
            return Ok(());
        }
        let Some(fault) = self.bench.confirm(fault)? else { return Ok(()) };
        let failure = Failure { program: case.program.clone(), verdict: self.earliest(case, fault)? };
        let smallest = shrink(failure, &mut self.bench, &self.suite.host)?;
        let finding = self.name_the_rule(case, smallest)?;
        if finding.ended_stages.is_empty() {
            self.failed.insert(index);
        }
        match self.findings.iter_mut().find(|known| known.has_the_cause_of(&finding)) {
            Some(known) => known.absorb(finding),
            None => self.findings.push(finding),
        }
        Ok(())
    }

    /// The case's fault at the first stage that shows one.
    fn earliest(&mut self, case: &Case, fault: Verdict) -> Result<Verdict> {
        for stage in Stage::ALL.into_iter().filter(|&stage| stage < fault.trial.stage) {
            if self.is_usable(stage)
                && let Some(earlier) = self.bench.fault_in(&case.program, stage)?
            {
                return Ok(earlier);
            }
        }
        Ok(fault)
    }

    fn name_the_rule(&self, case: &'a Case, smallest: Failure) -> Result<Finding<'a>> {
        let stage = smallest.verdict.trial.stage;
        // A stage that could not be looked at may be where the fault lies.
        let admits =
            |topic: &Topic| topic.stage == stage || topic.stage < stage && !self.is_usable(topic.stage);
        let own = self.suite.topic_of(case);
        let own = own.filter(|topic| admits(topic) && topic.bears_on(&smallest.program.constructs));
        let topic = own.or_else(|| self.suite.likeliest_topic(&smallest.program, admits));
        let topic = topic.ok_or_else(|| Diagnostic::bug("no rule bears on a program"))?;
        let ended_stages = if own.is_some_and(Topic::is_basic) { vec![stage] } else { Vec::new() };
        let (is_certain, is_of_punctuation) = (own.is_some(), smallest.verdict.is_of_punctuation());
        Ok(Finding { topic, is_certain, smallest, cases: vec![case], ended_stages, is_of_punctuation })
    }
}
