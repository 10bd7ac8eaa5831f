//! Whether one step of a chain holds, and if not, what the mistake is.

use super::capture::capturing_binder;
use super::links::{Arrow, Label};

use super::reducer::{Reducer, RunEnd, Step, likeliest};
use super::search::reduces_to;
use crate::language::lambda::{NodeKind, Term, is_renaming};
use crate::machine::Strategy;
use crate::machine::beta::Rule;
use crate::marking::verdict::Finding;
use crate::source::{Result, Status};
use crate::trace::{Cell, cell};

/// Enough to tell a student who has skipped steps from one who has gone wrong.
const STEPS_FOR_A_HINT: u64 = 2000;

/// A step as it is written. Neither term has an abbreviation.
pub struct Written<'a> {
    from: &'a Term,
    arrow: &'a Arrow,
    to: &'a Term,
    /// With none, any redex will do.
    strategy: Option<Strategy>,
}

/// What a step that holds has done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    /// It renames binders, or folds or unfolds definitions.
    Respelling,
    One(Rule),
    Several,
}

impl<'a> Written<'a> {
    pub fn new(from: &'a Term, arrow: &'a Arrow, to: &'a Term, strategy: Option<Strategy>) -> Self {
        Self { from, arrow, to, strategy }
    }

    pub fn taken(&self, reducer: &mut Reducer) -> Result<Option<Taken>> {
        let steps = self.steps(reducer)?;
        let is_meant = |step: &&Step| self.allows(label_of(step.rule)) && is_renaming(&step.result, self.to);
        if let Some(step) = steps.iter().filter(is_meant).min_by_key(|step| step.rule == Rule::Eta) {
            return Ok(Some(Taken::One(step.rule)));
        }
        let may_respell = self.allows(Label::Alpha) || self.allows(Label::Delta) || self.arrow.is_many;
        if may_respell && is_renaming(self.from, self.to) {
            return Ok(Some(Taken::Respelling));
        }
        let may_be_several = self.arrow.is_many && self.arrow.labels != [Label::Alpha];
        let holds = may_be_several && self.capture(reducer, &steps).is_none() && self.is_reached(reducer)?;
        Ok(holds.then_some(Taken::Several))
    }

    /// What is wrong with a step that does not hold.
    pub fn finding(&self, reducer: &mut Reducer) -> Result<Finding> {
        let steps = self.steps(reducer)?;
        let reductions =
            steps.iter().filter(|step| step.rule != Rule::Eta || self.arrow.labels == [Label::Eta]);
        let is_near = |step: &&Step| {
            is_renaming(&step.result, self.to) || capturing_binder(&step.result, self.to).is_some()
        };
        let is_respelling =
            self.arrow.labels == [Label::Alpha] || capturing_binder(self.from, self.to).is_some();
        let meant =
            steps.iter().find(is_near).or_else(|| likeliest(reductions, self.to).filter(|_| !is_respelling));
        let (right, why) = match meant {
            Some(step) => {
                let redex =
                    self.strategy.map_or("the".into(), |strategy| format!("by `{}`, the", strategy.name()));
                let redex = format!("{redex} {}-redex ", step.rule.name());
                (reducer.show(&step.result), cell![redex, reducer.show(&step.redex), " is reduced"])
            }
            None if is_respelling => (reducer.show(self.from), cell!["a renaming changes bound names only"]),
            None => (Cell::default(), cell!["no redex is left in ", reducer.show(self.from)]),
        };
        Ok(Finding::Wrong { right, why, mistake: self.mistake(reducer, &steps)? })
    }

    fn mistake(&self, reducer: &mut Reducer, steps: &[Step]) -> Result<Option<String>> {
        let leads_there = |step: &&Step| is_renaming(&step.result, self.to);
        if let Some(step) = steps.iter().find(leads_there) {
            return Ok(Some(format!("the term is right, but the rule is {}", step.rule.name())));
        }
        if is_renaming(self.from, self.to) {
            return Ok(Some("nothing is reduced here, so the rule is α, or δ for a definition".into()));
        }
        if let Some(capture) = self.capture(reducer, steps) {
            return Ok(Some(capture));
        }
        if let (Some(strategy), Some(step)) =
            (self.strategy, reducer.all_steps(self.from)?.iter().find(leads_there))
        {
            let (redex, strategy) = (reducer.show(&step.redex), strategy.name());
            return Ok(Some(format!(
                "this reduces {}, which is not the redex that `{strategy}` takes",
                redex.text()
            )));
        }
        reducer.host = reducer.host.aside(Some(STEPS_FOR_A_HINT));
        match self.is_reached(reducer) {
            Ok(true) => {
                Ok(Some("this takes several steps at once; write each of them, or the arrow `→*`".into()))
            }
            Err(stop) if stop.status() == Status::Interrupted => Err(stop),
            Ok(false) | Err(_) => Ok(None),
        }
    }

    fn allows(&self, label: Label) -> bool {
        self.arrow.labels.is_empty() || self.arrow.labels.contains(&label)
    }

    /// Those that may be taken. No strategy says when an η-step is.
    fn steps(&self, reducer: &mut Reducer) -> Result<Vec<Step>> {
        let mut steps = reducer.all_steps(self.from)?;
        if let Some(strategy) = self.strategy {
            steps.retain(|step| step.rule == Rule::Eta);
            steps.splice(0..0, reducer.next_step(self.from, strategy)?);
        }
        Ok(steps)
    }

    fn capture(&self, reducer: &Reducer, steps: &[Step]) -> Option<String> {
        let mut right_terms = steps.iter().map(|step| &step.result).chain([self.from]);
        let binder = reducer.spelling(right_terms.find_map(|right| capturing_binder(right, self.to))?);
        Some(format!("the binder {binder} has captured another {binder}; it needs a fresh name"))
    }

    /// By any number of steps. η-steps can always be the last.
    fn is_reached(&self, reducer: &mut Reducer) -> Result<bool> {
        let is_reached = match self.strategy {
            Some(strategy) => matches!(reducer.run(self.from, strategy, Some(self.to))?, RunEnd::Found),
            None => reduces_to(reducer, self.from, self.to)?,
        };
        if is_reached || !self.to.is_normal || !self.allows(Label::Eta) {
            return Ok(is_reached);
        }
        let strategy = self.strategy.unwrap_or(Strategy::Normal);
        // A run that goes on for ever has been told apart from the written term already.
        let mut term = match reducer.run(self.from, strategy, None) {
            Ok(RunEnd::Finished(term)) => term,
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            _ => return Ok(false),
        };
        while let Some(step) = reducer.eta_step(&term)? {
            term = step.result;
            if is_renaming(&term, self.to) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Why a step that does not hold may be right all the same: it unfolds a definition that we were not given.
///
/// That may be so if a name that is no small letter is lost, and the name is applied or the term has grown.
pub fn missing_definition(reducer: &mut Reducer, from: &Term, to: &Term) -> Option<String> {
    reducer.host = reducer.host.aside(Some(STEPS_FOR_A_HINT));
    let normal_form = if let Ok(RunEnd::Finished(term)) = reducer.run(from, Strategy::Normal, None) {
        term
    } else {
        from.clone()
    };
    reducer.host = reducer.host.aside(Some(STEPS_FOR_A_HINT));
    let may_be_defined = |part: &Term| match &part.kind {
        NodeKind::Variable(name) => {
            let spelling = reducer.spelling(*name);
            from.free.contains(*name)
                && (!spelling.starts_with(|c: char| c.is_ascii_lowercase())
                    || spelling.chars().filter(|c| c.is_alphabetic()).count() > 1)
        }
        NodeKind::Constant(_) => true,
        _ => false,
    };
    let count = |term: &Term, name: &Term| term.parts().filter(|part| is_renaming(part, name)).count();
    let is_applied = |name: &Term| {
        [from, &normal_form].iter().any(|term| {
            term.has_part(
                |part| matches!(&part.kind, NodeKind::Apply([rator, _]) if is_renaming(rator, name)),
            )
        })
    };
    let has_grown = |name: &Term| name.constant().is_none() && to.size > from.size;
    let name = from.find_part(|part| {
        may_be_defined(part) && count(to, part) < count(from, part) && (has_grown(part) || is_applied(part))
    })?;
    Some(format!("`{}` is not defined; define it above the chain", reducer.show(name)))
}

fn label_of(rule: Rule) -> Label {
    match rule {
        Rule::Beta => Label::Beta,
        Rule::Delta | Rule::Definition => Label::Delta,
        Rule::Eta => Label::Eta,
    }
}
