//! Marks one chain. Each step is held against the term before it, so a mistake costs once.

use super::lines::{Arrow, Link, Rule, parse};
use super::readings::{Context, Reading, TermReader, has_reading};
use super::reducer::{FEW_STEPS, Reducer, RunEnd};
use super::step::{Taken, WrittenStep};
use super::task::{Choice, search_limit};
use crate::language::lambda::{Term, is_renaming};
use crate::machine::{Strategy, beta};
use crate::marking::verdict::{Ending, Fault, Finding, Score, Verdict};
use crate::source::{Result, Source, Status};

#[derive(Default)]
pub struct Derivation {
    pub verdict: Verdict,
    pub steps: usize,
    pub context: Context,
    /// The next arrow may stand for several steps.
    pub may_skip: bool,
    /// The last link was `...`.
    trails_off: bool,
    /// The terms in which a redex was reduced.
    reduced: Vec<Term>,
}

impl Derivation {
    pub fn from(question: Option<Term>) -> Self {
        let first = question.map(Reading::of);
        Self { context: Context { last: first.clone(), first }, ..Self::default() }
    }

    fn last(&self) -> Option<&Term> {
        self.context.last.as_ref().map(|last| &last.term)
    }

    pub fn is_over(&self) -> bool {
        self.trails_off || self.has_come_back() || self.last().is_some_and(|last| last.is_normal)
    }

    /// Whether an earlier term, which has been reduced since, is a part of this one.
    fn has_earlier_term(&self, term: &Term) -> bool {
        term.has_part(|part| self.reduced.iter().any(|earlier| is_renaming(earlier, part)))
    }

    fn has_come_back(&self) -> bool {
        self.last().is_some_and(|last| self.has_earlier_term(last))
    }

    pub fn ends_in(&self, readings: &[Reading]) -> bool {
        self.last().is_some_and(|last| has_reading(readings, last))
    }

    /// Whether a few steps lead from the last term to one of these.
    pub fn leads_to(&self, readings: &[Reading], reducer: &mut Reducer) -> Result<bool> {
        for reading in readings {
            if let Some(last) = self.last()
                && WrittenStep::any(last, &reading.term).is_soon_reached(reducer)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn add(&mut self, link: &Link, reader: &mut TermReader<'_>) -> Result<()> {
        reader.reducer.restart();
        self.verdict.marked_lines.push(link.line);
        self.may_skip |= self.trails_off;
        self.trails_off = parse(Rule::and_so_on, &link.text).is_some();
        if self.trails_off || reader.names_a_redex(&link.text, &self.context)? {
            return Ok(());
        }
        let readings = reader.readings(&link.text, &self.context)?;
        let is_step = link.arrow.is_some()
            || self.is_new_term(readings.as_deref().unwrap_or_default(), &mut reader.reducer)?;
        self.steps += usize::from(is_step);
        let finding = match (readings, self.context.last.clone()) {
            (Err(reason), _) => Some(Finding::unreadable(reason, "")),
            (Ok(readings), Some(from)) if is_step => self.step(&from, link, &readings, reader)?,
            (Ok(readings), last) => {
                let same =
                    last.and_then(|last| readings.iter().find(|own| is_renaming(&own.term, &last.term)));
                self.go_on_from(same.unwrap_or(&readings[0]), link);
                None
            }
        };
        if let Some(finding) = finding {
            let fault =
                Fault { number: is_step.then_some(self.steps), ..finding.at(link.line, "", &link.text) };
            // After a term that was not understood, the next has nothing to be held against.
            if fault.is_unreadable() {
                self.context.last = None;
            }
            self.verdict.faults.push(fault);
        }
        Ok(())
    }

    /// A line with no arrow may repeat the question or the last term. That is a step only for a term such as Ω.
    fn is_new_term(&self, readings: &[Reading], reducer: &mut Reducer) -> Result<bool> {
        let Some(last) = self.last() else { return Ok(false) };
        let is_first_link = self.verdict.marked_lines.len() == 1;
        Ok(!self.ends_in(readings)
            || !is_first_link && reducer.all_steps(last)?.iter().any(|step| is_renaming(&step.result, last)))
    }

    fn go_on_from(&mut self, reading: &Reading, link: &Link) {
        self.context.first.get_or_insert_with(|| reading.clone());
        self.context.last = Some(reading.clone());
        self.verdict.other_lines.extend(reading.has_comment.then_some(link.line));
    }

    /// The step holds if it does for some reading.
    fn step(
        &mut self,
        from: &Reading,
        link: &Link,
        readings: &[Reading],
        reader: &mut TermReader<'_>,
    ) -> Result<Option<Finding>> {
        let labels_lead = reader.choices.contains(&Choice::LabelsLead);
        let (may_skip, reducer) = (std::mem::take(&mut self.may_skip), &mut reader.reducer);
        let mut steps = Vec::new();
        for reading in readings {
            let mut arrow = link.arrow.clone().unwrap_or(Arrow::UNWRITTEN);
            arrow.labels.extend(if labels_lead { &from.labels } else { &reading.labels });
            arrow.is_many |= may_skip;
            // A step backwards is meant only where it brings an earlier term back, as in `Y g = … = g (Y g)`.
            arrow.may_go_back = arrow.may_go_back && self.has_earlier_term(&reading.term);
            steps.push(WrittenStep {
                from: &from.term,
                arrow,
                to: &reading.term,
                strategy: reducer.semantics.strategy,
            });
        }
        let mut limit = None;
        for (step, reading) in steps.iter().zip(readings) {
            match step.taken(reducer) {
                Ok(Some(taken)) => {
                    self.accept(&from.term, taken, reducer);
                    self.go_on_from(reading, link);
                    return Ok(None);
                }
                Ok(None) => {}
                Err(stop) if stop.status() == Status::Limit => limit = Some(stop),
                Err(stop) => return Err(stop),
            }
            reducer.restart();
        }
        self.go_on_from(&readings[0], link);
        if let Some(reason) = steps[0].missing_definition(reducer)? {
            return Ok(Some(Finding::unreadable(reason, "")));
        }
        let Some(limit) = limit else { return steps[0].finding(reducer).map(Some) };
        let place = Source::from_line(reader.file, &link.text, link.line)?.place(0..link.text.len());
        self.verdict.ending = Ending::Unmarked(search_limit(&limit).at(place));
        Ok(None)
    }

    fn accept(&mut self, from: &Term, taken: Taken, reducer: &Reducer) {
        let remark = match taken {
            Taken::Several => Some("stands for several"),
            Taken::Backwards => Some("is a reduction from right to left"),
            Taken::One(beta::Rule::Eta) if !reducer.semantics.eta => Some("is by η"),
            Taken::One(_) | Taken::Respelling => None,
        };
        self.verdict.remarks.extend(remark.map(|remark| format!("step {} {remark}", self.steps)));
        self.reduced.extend(matches!(taken, Taken::One(_) | Taken::Several).then(|| from.clone()));
        self.verdict.right_from_top += usize::from(self.verdict.faults.is_empty());
        self.verdict.right_in_all += 1;
    }

    pub fn end(mut self, reducer: &mut Reducer) -> Result<Verdict> {
        let redex =
            reducer.semantics.strategy.map_or("any redex".into(), |own| format!("strategy {}", own.name()));
        (self.verdict.unit, self.verdict.read_as) = ("step", format!("a chain of terms, {redex}"));
        if matches!(self.verdict.ending, Ending::Complete) {
            self.verdict.ending = self.ending(reducer)?;
            // What is left to do counts as one step.
            let out_of = self.steps + usize::from(!matches!(self.verdict.ending, Ending::Complete));
            self.verdict.score = Some(Score { earned: self.verdict.right_in_all, out_of });
        }
        Ok(self.verdict)
    }

    fn ending(&mut self, reducer: &mut Reducer) -> Result<Ending> {
        let Some(Reading { term: last, has_substitution, .. }) = &self.context.last else {
            return Ok(Ending::Complete);
        };
        let strategy = reducer.semantics.strategy.unwrap_or(Strategy::Normal);
        reducer.restart();
        let next = match reducer.next_step(last, strategy)? {
            None if reducer.semantics.eta && last.is_normal => reducer.eta_step(last)?,
            next => next,
        };
        let (left, next) = match next {
            None if *has_substitution => ("a substitution to carry out".into(), last.clone()),
            None => return Ok(Ending::Complete),
            Some(_)
                if (self.trails_off || self.has_come_back())
                    && let Some(why) = why_endless(last, strategy, reducer)? =>
            {
                self.verdict.remarks.push(why);
                return Ok(Ending::Complete);
            }
            Some(step) => (format!("the redex {}", reducer.show(&step.redex)), step.result),
        };
        Ok(Ending::Unfinished {
            summary: format!("the last term still has {left}"),
            next: reducer.show(&next),
        })
    }
}

fn why_endless(term: &Term, strategy: Strategy, reducer: &mut Reducer) -> Result<Option<String>> {
    Ok(match reducer.run_briefly(term, strategy)? {
        Some(RunEnd::CameBack) => Some("a term comes back, so the reduction never ends".into()),
        Some(_) => None,
        None => {
            Some(format!("the reduction is taken to have no end, since {FEW_STEPS} more steps find none"))
        }
    })
}
