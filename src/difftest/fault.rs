//! A fault of the other interpreter, with the evidence for it.

use std::collections::BTreeSet;

use super::convention::Convention;
use super::tester::Failure;
use super::topics::Topic;
use super::trial::Stage;
use super::trigger::Trigger;
use super::verdict::{Verdict, Whitespace};

pub struct Fault<'a> {
    pub cause: Cause<'a>,
    /// The run that the report shows.
    pub verdict: Verdict,
    /// The shrunk programs that show a broken rule. The first is the one of `verdict`.
    pub examples: Vec<Example>,
    /// The programs of the suite that met it, by their indices.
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
pub struct Example {
    pub failure: Failure,
    pub trigger: Trigger,
}

impl<'a> Fault<'a> {
    pub fn new(cause: Cause<'a>, verdict: Verdict) -> Self {
        Self { cause, verdict, examples: Vec::new(), cases: BTreeSet::new() }
    }

    pub fn stage(&self) -> Stage {
        self.verdict.trial.stage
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
