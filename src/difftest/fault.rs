//! A fault of the other interpreter, with the evidence for it.

use std::collections::BTreeSet;

use super::comparison::{Comparison, Whitespace};
use super::convention::Convention;
use super::tester::Failure;
use super::topics::Topic;
use super::trial::Stage;
use super::trigger::Trigger;

pub struct Fault<'a> {
    pub cause: Cause<'a>,
    /// The run that the report shows.
    pub comparison: Comparison,
    /// The shrunk programs that show a broken rule. `comparison` is about the first of them.
    pub reproducers: Vec<Reproducer>,
    /// The indices of the programs of the suite that fail because of it.
    pub cases: BTreeSet<usize>,
}

pub enum Cause<'a> {
    /// The program was written to test this rule.
    Rule(&'a Topic),
    /// The rule is chosen by what the smallest program still uses.
    LikeliestRule(&'a Topic),
    Convention(Convention),
    Whitespace(Whitespace),
    /// Even the simplest program fails, so these stages are not tested.
    SimplestProgram(Vec<Stage>),
}

#[derive(Clone)]
pub struct Reproducer {
    pub failure: Failure,
    pub trigger: Trigger,
}

impl<'a> Fault<'a> {
    pub fn new(cause: Cause<'a>, comparison: Comparison) -> Self {
        Self { cause, comparison, reproducers: Vec::new(), cases: BTreeSet::new() }
    }

    pub fn stage(&self) -> Stage {
        self.comparison.trial.stage
    }
}

impl<'a> Cause<'a> {
    pub fn topic(&self) -> Option<&'a Topic> {
        match self {
            Self::Rule(topic) | Self::LikeliestRule(topic) => Some(topic),
            Self::Convention(_) | Self::Whitespace(_) | Self::SimplestProgram(_) => None,
        }
    }
}
