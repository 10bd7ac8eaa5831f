//! Marks one chain. Each step is held against the term before it, so a mistake costs once.

use super::lines::{Arrow, Gap, Label, Link, Rule, parse};
use super::readings::{Context, Reading, TermReader, has_reading};
use super::reducer::{Reducer, RunEnd};
use super::step::{Taken, WrittenStep};
use super::task::{Task, search_limit};
use crate::language::lambda::{Term, is_renaming};
use crate::machine::{Semantics, Strategy, beta};
use crate::marking::verdict::{Ending, Fault, Finding, Score, Verdict};
use crate::source::{Result, Source, Status};

/// A reduction is taken to have no end if so many more steps find none.
const STEPS_FOR_EVER: u64 = 2000;

/// How clearly some lines are meant as an answer. Only those with the best claim in a file are marked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    LoneTerm,
    InASentence,
    Chain,
}

pub struct Derivation<'a> {
    task: &'a Task<'a>,
    semantics: Semantics,
    verdict: Verdict,
    steps: usize,
    pub context: Context,
    pub first: Option<Term>,
    /// Its first line is the question, or a step from it that has an arrow.
    pub is_at_the_question: bool,
    starts_in_a_sentence: bool,
    /// The clearest gap before one of its lines that has no arrow.
    pub widest_gap: Gap,
    /// The next arrow may stand for several steps.
    pub may_skip: bool,
    /// The terms from which a redex was reduced.
    reduced: Vec<Term>,
    ends_in_substitution: bool,
    /// The last link was `...`.
    trails_off: bool,
    /// If a rule is named after the first term, each rule is that of the next step, and waits here.
    next_labels: Option<Vec<Label>>,
}

impl<'a> Derivation<'a> {
    pub fn new(
        task: &'a Task<'a>,
        semantics: Semantics,
        question: Option<Term>,
        starts_in_a_sentence: bool,
    ) -> Self {
        let redex =
            semantics.strategy.map_or("any redex".into(), |strategy| format!("strategy {}", strategy.name()));
        Self {
            task,
            semantics,
            verdict: Verdict::new("step", format!("a chain of terms, {redex}")),
            steps: 0,
            context: Context {
                names: question.as_ref().map(|term| term.names.iter().collect()),
                last: question.clone(),
            },
            first: question,
            is_at_the_question: false,
            starts_in_a_sentence,
            widest_gap: Gap::None,
            may_skip: false,
            reduced: Vec::new(),
            ends_in_substitution: false,
            trails_off: false,
            next_labels: None,
        }
    }

    pub fn has_steps(&self) -> bool {
        self.steps > 0
    }

    pub fn claim(&self) -> Claim {
        let has_one_line = self.verdict.marked_lines.first() == self.verdict.marked_lines.last();
        match self.starts_in_a_sentence && has_one_line {
            _ if !self.has_steps() => Claim::LoneTerm,
            true => Claim::InASentence,
            false => Claim::Chain,
        }
    }

    pub fn is_over(&self) -> bool {
        self.trails_off
            || self.has_come_back()
            || self.context.last.as_ref().is_some_and(|last| last.is_normal)
    }

    /// The last term has an earlier one in it.
    fn has_come_back(&self) -> bool {
        let is_earlier = |part: &Term| self.reduced.iter().any(|earlier| is_renaming(earlier, part));
        self.context.last.as_ref().is_some_and(|last| last.has_part(is_earlier))
    }

    pub fn ends_in(&self, readings: &[Reading]) -> bool {
        self.context.last.as_ref().is_some_and(|last| has_reading(readings, last))
    }

    /// Whether a few steps lead from the last term to one of these.
    pub fn leads_to(&self, readings: &[Reading], reducer: &mut Reducer) -> Result<bool> {
        for (from, reading) in
            self.context.last.iter().flat_map(|last| readings.iter().map(move |own| (last, own)))
        {
            if (WrittenStep { from, arrow: Arrow::UNWRITTEN, to: &reading.term, strategy: None })
                .is_soon_reached(reducer)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn add(&mut self, link: &Link, reader: &mut TermReader<'_>) -> Result<()> {
        reader.reducer.host = self.task.search_host();
        let is_first_link = self.verdict.marked_lines.is_empty();
        self.verdict.marked_lines.push(link.line);
        self.may_skip |= self.trails_off;
        self.trails_off = parse(Rule::and_so_on, &link.text).is_some();
        if self.trails_off || reader.names_a_redex(&link.text, &self.context)? {
            return Ok(());
        }
        let readings = reader.readings(&link.text, &self.context)?;
        let is_repeated = readings.as_ref().is_ok_and(|readings| self.ends_in(readings));
        self.is_at_the_question |= is_first_link && (is_repeated || link.arrow.is_some());
        // A line with no arrow may start with the term that the last one ended in. But Ω reduces to itself.
        let is_step = match &self.context.last {
            Some(last) if link.arrow.is_none() && is_repeated => {
                !is_first_link
                    && reader.reducer.all_steps(last)?.iter().any(|step| is_renaming(&step.result, last))
            }
            last => last.is_some() || link.arrow.is_some(),
        };
        self.steps += usize::from(is_step);
        let finding = match (readings, self.context.last.clone()) {
            (Err(reason), _) => Some(Finding::unreadable(reason, "")),
            (Ok(readings), Some(from)) if is_step => self.step(&from, link, &readings, reader)?,
            (Ok(readings), last) => {
                let same =
                    readings.iter().find(|own| last.as_ref().is_none_or(|last| is_renaming(&own.term, last)));
                self.go_on_from(same.unwrap_or(&readings[0]), link);
                None
            }
        };
        if let Some(finding) = finding {
            let fault =
                Fault { number: is_step.then_some(self.steps), ..finding.at(link.line, "", &link.text) };
            // After a term that was not understood, the next has nothing to be held against.
            self.context.last.take_if(|_| fault.is_unreadable());
            self.verdict.faults.push(fault);
        }
        Ok(())
    }

    fn go_on_from(&mut self, reading: &Reading, link: &Link) {
        self.context.names.get_or_insert_with(|| reading.term.names.iter().collect());
        self.first.get_or_insert_with(|| reading.term.clone());
        self.context.last = Some(reading.term.clone());
        self.ends_in_substitution = reading.has_substitution;
        self.verdict.other_lines.extend(reading.has_comment.then_some(link.line));
        if self.next_labels.is_some() || self.steps == 0 && !reading.labels.is_empty() {
            self.next_labels = Some(reading.labels.clone());
        }
    }

    /// The step holds if it does for some reading.
    fn step(
        &mut self,
        from: &Term,
        link: &Link,
        readings: &[Reading],
        reader: &mut TermReader<'_>,
    ) -> Result<Option<Finding>> {
        let (may_skip, labels_ahead, strategy) =
            (std::mem::take(&mut self.may_skip), self.next_labels.clone(), self.semantics.strategy);
        let steps = Vec::from_iter(readings.iter().map(|reading| {
            let mut arrow = link.arrow.clone().unwrap_or(Arrow::UNWRITTEN);
            arrow.labels.extend(labels_ahead.as_ref().unwrap_or(&reading.labels));
            arrow.is_many |= may_skip;
            WrittenStep { from, arrow, to: &reading.term, strategy }
        }));
        let mut limit = None;
        for (step, reading) in steps.iter().zip(readings) {
            match step.taken(&mut reader.reducer) {
                Ok(Some(taken)) => {
                    self.accept(from, taken);
                    self.go_on_from(reading, link);
                    return Ok(None);
                }
                Ok(None) => {}
                Err(stop) if stop.status() == Status::Limit => limit = Some(stop),
                Err(stop) => return Err(stop),
            }
            reader.reducer.host = self.task.search_host();
        }
        self.go_on_from(&readings[0], link);
        match (steps[0].missing_definition(&mut reader.reducer)?, limit) {
            (Some(reason), _) => Ok(Some(Finding::unreadable(reason, ""))),
            (None, None) => steps[0].finding(&mut reader.reducer).map(Some),
            (None, Some(limit)) => {
                let place = Source::from_line(reader.file, &link.text, link.line)?.place(0..link.text.len());
                self.verdict.ending = Ending::Unmarked(search_limit(&limit).at(place));
                Ok(None)
            }
        }
    }

    fn accept(&mut self, from: &Term, taken: Taken) {
        let remark = match taken {
            Taken::Several => Some("stands for several"),
            Taken::Backwards => Some("is a reduction from right to left"),
            Taken::One(beta::Rule::Eta) if !self.semantics.eta => Some("is by η"),
            Taken::One(_) | Taken::Respelling => None,
        };
        self.verdict.remarks.extend(remark.map(|remark| format!("step {} {remark}", self.steps)));
        self.reduced.extend(matches!(taken, Taken::One(_) | Taken::Several).then(|| from.clone()));
        self.verdict.right_from_top += usize::from(self.verdict.faults.is_empty());
        self.verdict.right_in_all += 1;
    }

    pub fn end(mut self, reducer: &mut Reducer) -> Result<Verdict> {
        if matches!(self.verdict.ending, Ending::Unmarked(_)) {
            return Ok(self.verdict);
        }
        if self.next_labels.is_some() {
            self.verdict.remarks.push("a rule that is named after a term is that of the next step".into());
        }
        if let Some((summary, next)) = self.left_to_do(reducer)? {
            self.verdict.ending = Ending::Unfinished { summary, next: reducer.show(&next) };
            // What is left counts as one step.
            self.steps += 1;
        }
        Ok(Verdict {
            score: Some(Score { earned: self.verdict.right_in_all, out_of: self.steps }),
            ..self.verdict
        })
    }

    /// Why the chain is unfinished, and its next term.
    fn left_to_do(&mut self, reducer: &mut Reducer) -> Result<Option<(String, Term)>> {
        let Some(last) = self.context.last.clone() else { return Ok(None) };
        let strategy = self.semantics.strategy.unwrap_or(Strategy::Normal);
        reducer.host = self.task.search_host();
        let next = match reducer.next_step(&last, strategy)? {
            None if self.semantics.eta && last.is_normal => reducer.eta_step(&last)?,
            next => next,
        };
        let Some(next) = next else {
            return Ok(self
                .ends_in_substitution
                .then(|| ("the last term still has a substitution to carry out".into(), last)));
        };
        if self.trails_off || self.has_come_back() {
            let remark = match reducer.run_briefly(&last, strategy, STEPS_FOR_EVER)? {
                Some(RunEnd::CameBack) => Some("a term comes back, so the reduction never ends".into()),
                None => Some(format!(
                    "the reduction is taken to have no end, since {STEPS_FOR_EVER} more steps find none"
                )),
                Some(_) => None,
            };
            if let Some(remark) = remark {
                self.verdict.remarks.push(remark);
                return Ok(None);
            }
        }
        Ok(Some((format!("the last term still has the redex {}", reducer.show(&next.redex)), next.result)))
    }
}
