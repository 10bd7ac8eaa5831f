//! Goes through the suite stage by stage, and reports each fault when it is found.

use std::collections::{BTreeSet, VecDeque};

use super::comparison::{Comparison, Symptom, Whitespace};
use super::convention::Convention;
use super::diagnose::{Diagnoser, Diagnosis};
use super::fault::{Cause, Fault};
use super::probe::{Probe, Support};
use super::report::Report;
use super::suite::Suite;
use super::tester::Tester;
use super::trial::{FlagPlace, Runner, Stage};
use crate::source::{Result, Status};
use crate::trace::interrupt;

const MOST_FAULTS_IN_A_PROGRAM: usize = 4;

/// What the user asked for.
pub struct Plan {
    pub stages: Vec<Stage>,
    pub strictness: Strictness,
    pub extent: Extent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// A difference in whitespace that cannot be seen gets only a note.
    Visible,
    /// Any difference in whitespace is a fault.
    Exact,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    FirstFault,
    AllFaults,
}

pub struct FaultSearch<'a> {
    plan: Plan,
    suite: &'a Suite,
    tester: Tester<'a>,
    report: Report<'a>,
    /// The stages at which the simplest program works.
    stages: Vec<Stage>,
    faults: Vec<Fault<'a>>,
    faults_reported: usize,
    noted_whitespace: BTreeSet<Whitespace>,
    /// The programs of the suite that have been tried, by their indices.
    tried: BTreeSet<usize>,
}

impl<'a> FaultSearch<'a> {
    pub fn new(mut plan: Plan, suite: &'a Suite, runner: &'a dyn Runner, report: Report<'a>) -> Self {
        plan.stages.sort();
        plan.stages.dedup();
        Self {
            plan,
            suite,
            tester: Tester::new(runner),
            report,
            stages: Vec::new(),
            faults: Vec::new(),
            faults_reported: 0,
            noted_whitespace: BTreeSet::new(),
            tried: BTreeSet::new(),
        }
    }

    /// `Done` if the interpreter, as it was called, agrees with ours at every stage of the plan.
    pub fn run(mut self) -> Result<Status> {
        if let Err(error) = self.probe().and_then(|()| self.try_suite()) {
            if !self.faults.is_empty() {
                self.report.interrupted(&self.faults, self.suite, self.tried.len())?;
            }
            return Err(error);
        }
        if self.should_stop() {
            self.report.stopped_at_first()?;
            return Ok(Status::Failed);
        }
        self.report.summary(&self.faults, self.suite, self.tried.len(), &self.stages)?;
        let is_called_right = self.tester.flag_place == FlagPlace::AsGiven && self.stages == self.plan.stages;
        Ok(if self.faults.is_empty() && is_called_right { Status::Done } else { Status::Failed })
    }

    fn should_stop(&self) -> bool {
        self.plan.extent == Extent::FirstFault && !self.faults.is_empty()
    }

    fn probe(&mut self) -> Result<()> {
        let probe = Probe::new(&self.suite.host)?;
        probe.place_flag(&self.plan.stages, &mut self.tester)?;
        if self.tester.flag_place == FlagPlace::Last {
            self.report.flag_goes_last()?;
        }
        let mut lacking = Vec::new();
        for stage in self.plan.stages.clone() {
            match probe.support(stage, &mut self.tester)? {
                Support::Works(conventions) => {
                    self.stages.push(stage);
                    for (convention, comparison) in conventions {
                        self.add_convention(convention, comparison);
                    }
                }
                Support::LacksFlag(comparison) => lacking.push(comparison),
                Support::Fails(comparison) => self.add_failed_stage(comparison),
            }
        }
        self.report.lacks_flags(&lacking, &self.plan.stages)?;
        self.report_new_faults()
    }

    fn add_convention(&mut self, convention: Convention, comparison: Comparison) {
        let is_known =
            |fault: &Fault<'_>| matches!(&fault.cause, Cause::Convention(known) if *known == convention);
        if !self.faults.iter().any(is_known) {
            self.faults.push(Fault::new(Cause::Convention(convention), comparison));
        }
    }

    /// Stages that fail in the same way are one fault.
    fn add_failed_stage(&mut self, comparison: Comparison) {
        let (stage, outcome) = (comparison.trial.stage, &comparison.outcome);
        for fault in &mut self.faults {
            let known = &fault.comparison.outcome;
            let fails_alike = known.exit == outcome.exit
                && (!comparison.has_finished() || known.printed == outcome.printed);
            if fails_alike && let Cause::SimplestProgram(stages) = &mut fault.cause {
                return stages.push(stage);
            }
        }
        self.faults.push(Fault::new(Cause::SimplestProgram(vec![stage]), comparison));
    }

    fn try_suite(&mut self) -> Result<()> {
        let suite = self.suite;
        let cases_for =
            |&stage: &Stage| suite.cases_for(stage, &self.stages).into_iter().map(move |case| (stage, case));
        let mut due: VecDeque<(Stage, usize)> = self.stages.iter().flat_map(cases_for).collect();
        while !self.should_stop()
            && let Some((stage, case)) = due.pop_front()
        {
            self.tester.runner.expect(due.len() + 1);
            if self.has_known_hang(stage, case) {
                continue;
            }
            if !self.tester.has_run(&suite.cases[case].program, stage) {
                let next =
                    due.iter().take_while(|(next_stage, _)| *next_stage == stage).map(|(_, next)| *next);
                let batch = [case].into_iter().chain(next).filter(|&case| !self.has_known_hang(stage, case));
                let batch: Vec<usize> = batch.take(self.tester.runner.jobs()).collect();
                self.tester.run_ahead(batch.into_iter().map(|case| &suite.cases[case].program), stage)?;
            }
            self.try_case(stage, case)?;
        }
        interrupt::check()
    }

    /// Whether the program has the trigger of a known hang. Trying it would only use up the timeout.
    fn has_known_hang(&self, stage: Stage, case: usize) -> bool {
        let program = &self.suite.cases[case].program;
        self.faults.iter().flat_map(|fault| &fault.reproducers).any(|reproducer| {
            reproducer.failure.stage() <= stage
                && reproducer.failure.comparison.symptom() == Symptom::Endless
                && reproducer.trigger.is_in(program)
        })
    }

    fn try_case(&mut self, stage: Stage, case: usize) -> Result<()> {
        let program = &self.suite.cases[case].program;
        self.tried.insert(case);
        self.count_conventions(stage, case);
        let comparison = self.tester.comparison(self.tester.first_trial(program, stage))?;
        for whitespace in comparison.whitespace().unwrap_or_default() {
            self.add_whitespace(whitespace, &comparison, case)?;
        }
        let Some(failure) = self.tester.failure(program, stage)? else {
            return self.report_new_faults();
        };
        // One program may show several faults, and each round finds at most one that is new.
        for _ in 0..MOST_FAULTS_IN_A_PROGRAM {
            let mut diagnoser = Diagnoser {
                suite: self.suite,
                stages: &self.stages,
                tester: &mut self.tester,
                faults: &mut self.faults,
                case,
            };
            let diagnosis = diagnoser.diagnose(failure.clone())?;
            self.report_new_faults()?;
            if diagnosis == Diagnosis::Known || self.should_stop() {
                break;
            }
        }
        Ok(())
    }

    /// A stage's conventions affect every program that is tried at that stage.
    fn count_conventions(&mut self, stage: Stage, case: usize) {
        let Some(conventions) = self.tester.conventions.get(&stage) else { return };
        for fault in &mut self.faults {
            if matches!(&fault.cause, Cause::Convention(convention) if conventions.contains(convention)) {
                fault.cases.insert(case);
            }
        }
    }

    fn add_whitespace(&mut self, whitespace: Whitespace, comparison: &Comparison, case: usize) -> Result<()> {
        if self.noted_whitespace.insert(whitespace) {
            match self.plan.strictness {
                Strictness::Visible => self.report.whitespace(whitespace)?,
                Strictness::Exact => {
                    self.faults.push(Fault::new(Cause::Whitespace(whitespace), comparison.clone()))
                }
            }
        }
        for fault in &mut self.faults {
            if matches!(fault.cause, Cause::Whitespace(known) if known == whitespace) {
                fault.cases.insert(case);
            }
        }
        Ok(())
    }

    fn report_new_faults(&mut self) -> Result<()> {
        while let Some(fault) = self.faults.get(self.faults_reported) {
            self.faults_reported += 1;
            self.report.fault(self.faults_reported, fault)?;
        }
        Ok(())
    }
}
