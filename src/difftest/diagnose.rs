//! Finds the fault behind a failure.
//!
//! A known fault is a *suspect* if the program has its trigger. It is blamed only if the failure goes away
//! when the trigger is taken out. A failure that stays is shrunk, and becomes a *reproducer* of a new fault.

use super::constructs::PRINTS_NOTHING;
use super::fault::{Cause, Fault, Reproducer};
use super::misreading;
use super::program::Program;
use super::shrink::shrink;
use super::suite::Suite;
use super::tester::{Failure, Tester};
use super::topics::Topic;
use super::trial::Stage;
use super::trigger::{self, Trigger};
use crate::source::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Diagnosis {
    /// Known faults explain the whole failure.
    Known,
    /// A new reproducer explains some of it, and perhaps all.
    NewReproducer,
}

pub struct Diagnoser<'a, 's> {
    pub suite: &'a Suite,
    /// The stages that can be tested.
    pub stages: &'s [Stage],
    pub tester: &'s mut Tester<'a>,
    pub faults: &'s mut Vec<Fault<'a>>,
    /// The index in the suite of the program that failed.
    pub case: usize,
}

struct Suspect {
    /// The index of the fault.
    fault: usize,
    trigger: Trigger,
}

impl<'a> Diagnoser<'a, '_> {
    pub fn diagnose(&mut self, mut failure: Failure) -> Result<Diagnosis> {
        // Taking one trigger out may bring another in, so the suspects are gathered until there is no new one.
        let mut removed: Vec<Trigger> = Vec::new();
        loop {
            let suspects = self.suspects(&failure)?;
            if suspects.is_empty() {
                break;
            }
            removed.extend(suspects.iter().map(|suspect| suspect.trigger.clone()));
            let variants = trigger::take_out(&removed, &failure.program, &self.suite.host)?;
            if variants.is_empty() {
                break;
            }
            match self.first_failure(&variants, failure.stage())? {
                Some(remaining) => failure = remaining,
                None => return self.blame(&suspects, &failure),
            }
        }

        let reproducers = self.faults.iter().flat_map(|fault| &fault.reproducers);
        let mut avoided: Vec<Trigger> = reproducers.map(|reproducer| reproducer.trigger.clone()).collect();
        avoided.retain(|trigger| !trigger.is_in(&failure.program));
        let smallest = shrink(failure, &avoided, self.tester, &self.suite.host)?;

        // Nothing can be taken out of the smallest program, so a trigger that is still there is needed.
        if let Some(suspect) = self.suspects(&smallest)?.first() {
            self.faults[suspect.fault].cases.insert(self.case);
            return Ok(Diagnosis::Known);
        }
        for &stage in self.stages.iter().filter(|&&stage| stage < smallest.stage()) {
            if let Some(tree) = self.wrong_tree_behind(&smallest, stage)? {
                return self.diagnose(tree);
            }
        }
        self.add_reproducer(smallest)?;
        Ok(Diagnosis::NewReproducer)
    }

    fn suspects(&mut self, failure: &Failure) -> Result<Vec<Suspect>> {
        let mut suspects = Vec::new();
        for fault in 0..self.faults.len() {
            let reproducers = self.faults[fault].reproducers.iter();
            let triggered: Vec<Reproducer> = reproducers
                .filter(|reproducer| reproducer.trigger.is_in(&failure.program))
                .cloned()
                .collect();
            for reproducer in triggered {
                if self.can_cause(&reproducer.failure, failure)? {
                    suspects.push(Suspect { fault, trigger: reproducer.trigger });
                }
            }
        }
        Ok(suspects)
    }

    fn can_cause(&mut self, known: &Failure, failure: &Failure) -> Result<bool> {
        if known.stage() < failure.stage() {
            return Ok(self.wrong_tree_behind(failure, known.stage())?.is_some());
        }
        Ok(known.stage() == failure.stage()
            && known.comparison.symptom().can_lead_to(failure.comparison.symptom()))
    }

    /// The program's failure at an earlier stage, if that causes this one.
    fn wrong_tree_behind(&mut self, failure: &Failure, stage: Stage) -> Result<Option<Failure>> {
        let tree = self.tester.failure(&failure.program, stage)?;
        Ok(tree.filter(|tree| misreading::causes(tree, failure, &self.suite.host)))
    }

    fn first_failure(&mut self, programs: &[Program], stage: Stage) -> Result<Option<Failure>> {
        for batch in programs.chunks(self.tester.runner.jobs()) {
            self.tester.run_ahead(batch.iter(), stage)?;
            for program in batch {
                if let Some(failure) = self.tester.failure(program, stage)? {
                    return Ok(Some(failure));
                }
            }
        }
        Ok(None)
    }

    /// Counts the case under each fault that makes it fail without the others, or else under the first.
    fn blame(&mut self, suspects: &[Suspect], failure: &Failure) -> Result<Diagnosis> {
        let mut blamed: Vec<usize> = suspects.iter().map(|suspect| suspect.fault).collect();
        blamed.dedup();
        if blamed.len() > 1 {
            let mut responsible = Vec::new();
            for &fault in &blamed {
                let others = suspects.iter().filter(|suspect| suspect.fault != fault);
                let others: Vec<Trigger> = others.map(|suspect| suspect.trigger.clone()).collect();
                let variants = trigger::take_out(&others, &failure.program, &self.suite.host)?;
                if self.first_failure(&variants, failure.stage())?.is_some() {
                    responsible.push(fault);
                }
            }
            blamed = if responsible.is_empty() { vec![blamed[0]] } else { responsible };
        }
        for fault in blamed {
            self.faults[fault].cases.insert(self.case);
        }
        Ok(Diagnosis::Known)
    }

    fn add_reproducer(&mut self, smallest: Failure) -> Result<()> {
        let cause = self.broken_rule(&smallest)?;
        let trigger = match cause {
            Cause::Rule(topic) if !topic.is_basic() => {
                Trigger::of(&smallest.program, |name| topic.uses(name))
            }
            // Where the rule is a guess, any construct may matter.
            _ => Trigger::of(&smallest.program, |name| name != PRINTS_NOTHING),
        };
        let index = match self.faults.iter().position(|fault| is_same_fault(fault, &cause, &smallest)) {
            Some(index) => index,
            None => {
                self.faults.push(Fault::new(cause, smallest.comparison.clone()));
                self.faults.len() - 1
            }
        };
        self.faults[index].reproducers.push(Reproducer { failure: smallest, trigger });
        self.faults[index].cases.insert(self.case);
        Ok(())
    }

    fn broken_rule(&self, smallest: &Failure) -> Result<Cause<'a>> {
        let stage = smallest.stage();
        let is_possible = |topic: &Topic| {
            if smallest.comparison.has_right_tree() {
                return topic.stage == stage && topic.is_basic();
            }
            // The fault may lie in an earlier stage, unless a tree since that stage has been seen.
            topic.stage <= stage && !self.stages.iter().any(|tested| (topic.stage..stage).contains(tested))
        };
        match self.suite.topic_of(self.case) {
            Some(own) if is_possible(own) && own.applies_to(&smallest.program) => {
                Ok(if own.stage == stage { Cause::Rule(own) } else { Cause::LikeliestRule(own) })
            }
            _ => {
                let is_likely = |topic: &Topic| is_possible(topic) && !topic.uses(PRINTS_NOTHING);
                self.suite.likeliest_topic(&smallest.program, is_likely).map(Cause::LikeliestRule)
            }
        }
    }
}

/// One rule may be broken twice. Then one failure is an error and one is not, and their triggers differ.
fn is_same_fault(known: &Fault<'_>, cause: &Cause<'_>, smallest: &Failure) -> bool {
    let title = |cause: &Cause<'_>| cause.topic().map(|topic| topic.title);
    let is_alike = |reproducer: &Reproducer| {
        reproducer.failure.comparison.has_stopped_early() == smallest.comparison.has_stopped_early()
            || reproducer.trigger.is_in(&smallest.program)
    };
    title(&known.cause) == title(cause) && known.reproducers.iter().any(is_alike)
}
