//! One chain as far as it has been marked, and how it ends.

use std::cmp::Reverse;

use super::links::Label;
use super::readings::Reading;
use super::reducer::{Reducer, RunEnd};
use super::step::Taken;
use crate::language::lambda::{Term, is_renaming};
use crate::machine::{Semantics, Strategy, beta};
use crate::marking::verdict::{Ending, Fit, Score, Verdict};
use crate::source::{Result, Status};

/// `...` at the end is taken for "it never ends" if so many steps do not end it.
const STEPS_FOR_EVER: u64 = 2000;

pub struct Progress {
    pub verdict: Verdict,
    pub score: Score,
    /// Those since the last that could not be read, unfolded.
    pub terms: Vec<Term>,
    /// The lines that it has taken in.
    pub lines: Vec<usize>,
    pub has_arrows: bool,
    /// A reduction has led to one of the earlier terms.
    pub has_come_back: bool,
    pub ends_in_substitution: bool,
    /// The last link was `...`.
    pub trails_off: bool,
    /// The next arrow may stand for several steps.
    pub may_skip: bool,
    /// The rules that were named for the next step.
    pub next_labels: Vec<Label>,
}

impl Progress {
    pub fn new(semantics: Semantics) -> Self {
        let redex =
            semantics.strategy.map_or("any redex".into(), |strategy| format!("strategy {}", strategy.name()));
        Self {
            verdict: Verdict::new("step", format!("a chain of terms, {redex}")),
            score: Score { earned: 0, out_of: 0 },
            terms: Vec::new(),
            lines: Vec::new(),
            has_arrows: false,
            has_come_back: false,
            ends_in_substitution: false,
            trails_off: false,
            may_skip: false,
            next_labels: Vec::new(),
        }
    }

    pub fn accept(&mut self, taken: Taken, reading: &Reading, semantics: Semantics) {
        let (number, remarks) = (self.score.out_of, &mut self.verdict.remarks);
        match taken {
            Taken::Several => remarks.push(format!("step {number} stands for several")),
            Taken::One(beta::Rule::Eta) if !semantics.eta => remarks.push(format!("step {number} is by η")),
            Taken::One(_) | Taken::Respelling => {}
        }
        self.has_come_back |=
            taken != Taken::Respelling && self.terms.iter().any(|term| is_renaming(term, &reading.term));
        self.verdict.right_from_top += usize::from(self.verdict.faults.is_empty());
        self.score.earned += 1;
        (self.ends_in_substitution, self.next_labels) = (reading.has_substitution, reading.labels.clone());
        self.terms.push(reading.term.clone());
    }

    pub fn end(self, semantics: Semantics, reducer: &mut Reducer) -> Result<Verdict> {
        let Progress { mut verdict, mut score, terms, .. } = self;
        verdict.fit = Fit { right: score.earned, faults: Reverse(verdict.faults.len()) };

        if let (Some(last), Ending::Complete) = (terms.last(), &verdict.ending) {
            let strategy = semantics.strategy.unwrap_or(Strategy::Normal);

            let next = match reducer.next_step(last, strategy)? {
                None if semantics.eta && last.is_normal => reducer.eta_step(last)?,
                next => next,
            };
            reducer.host = reducer.host.aside(Some(STEPS_FOR_EVER));
            let left_to_do = match (
                (self.has_come_back || self.trails_off).then(|| reducer.run(last, strategy, None)),
                next,
            ) {
                (Some(Ok(RunEnd::CameBack)), _) => {
                    verdict.remarks.push("a term comes back, so the reduction never ends".into());
                    None
                }
                (Some(Err(stop)), _) if self.trails_off && stop.status() == Status::Limit => {
                    verdict.remarks.push(format!("`...` is taken for a reduction with no end, since {STEPS_FOR_EVER} more steps find none"));
                    None
                }
                (_, Some(next)) => Some((
                    format!("the last term still has the redex {}", reducer.show(&next.redex)),
                    next.result,
                )),
                _ => self
                    .ends_in_substitution
                    .then(|| ("the last term still has a substitution to carry out".into(), last.clone())),
            };
            if let Some((summary, next)) = left_to_do {
                verdict.ending = Ending::Unfinished { summary, next: reducer.show(&next) };
                // What is left counts as one step.
                score.out_of += 1;
            }
        }
        let is_scored = !matches!(verdict.ending, Ending::Unmarked(_));
        Ok(Verdict { score: is_scored.then_some(score), ..verdict })
    }
}
