//! Whether one step of a chain holds, and if not, what the mistake is.

use super::capture::{capturing_binder, nearest};
use super::lines::{self, Arrow, Label, parse};
use super::reducer::{Reducer, RunEnd, Step};
use super::search::reduces_to;
use crate::language::lambda::{NodeKind, Term, is_renaming};
use crate::machine::Strategy;
use crate::machine::beta::Rule;
use crate::marking::verdict::Finding;
use crate::source::Result;
use crate::trace::{Cell, cell};

/// Neither term has an abbreviation.
pub struct WrittenStep<'a> {
    pub from: &'a Term,
    pub arrow: Arrow,
    pub to: &'a Term,
    /// With none, any redex will do.
    pub strategy: Option<Strategy>,
}

/// What a step that holds has done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    /// It renames binders, or folds or unfolds definitions.
    Respelling,
    One(Rule),
    Several,
    /// The term after an `=` reduces to the one before it.
    Backwards,
}

impl<'a> WrittenStep<'a> {
    /// Any number of steps, at any redexes.
    pub fn any(from: &'a Term, to: &'a Term) -> Self {
        Self { from, arrow: Arrow::UNWRITTEN, to, strategy: None }
    }

    /// `None` if the step does not hold.
    pub fn taken(&self, reducer: &mut Reducer) -> Result<Option<Taken>> {
        let steps = self.steps(reducer)?;
        let is_meant = |step: &&Step| self.allows(label_of(step.rule)) && is_renaming(&step.result, self.to);
        if let Some(step) = steps.iter().filter(is_meant).min_by_key(|step| step.rule == Rule::Eta) {
            return Ok(Some(Taken::One(step.rule)));
        }
        if is_renaming(self.from, self.to) {
            let may_respell = self.allows(Label::Alpha) || self.allows(Label::Delta) || self.arrow.is_many;
            return Ok(may_respell.then_some(Taken::Respelling));
        }
        if !self.arrow.is_many
            || self.arrow.labels == [Label::Alpha]
            || self.capture(reducer, &steps).is_some()
        {
            return Ok(None);
        }
        if self.is_soon_reached(reducer)? {
            return Ok(Some(Taken::Several));
        }
        let backwards = Self::any(self.to, self.from);
        if self.arrow.may_go_back && self.strategy.is_none() && backwards.is_soon_reached(reducer)? {
            return Ok(Some(Taken::Backwards));
        }
        Ok(self.is_reached(reducer)?.then_some(Taken::Several))
    }

    /// What is wrong with a step that does not hold.
    pub fn finding(&self, reducer: &mut Reducer) -> Result<Finding> {
        let mut steps = self.steps(reducer)?;
        let mistake = self.mistake(reducer, &steps)?;
        let is_renaming_only =
            self.arrow.labels == [Label::Alpha] || capturing_binder(self.from, self.to).is_some();
        let is_usual =
            |rule: Rule| !is_renaming_only && (rule != Rule::Eta || self.arrow.labels == [Label::Eta]);
        steps.retain(|step| is_usual(step.rule) || is_renaming(&step.result, self.to));
        let (right, why) = match nearest(&steps, self.to) {
            Some(step) => {
                let by =
                    self.strategy.map(|strategy| format!("by `{}`, ", strategy.name())).unwrap_or_default();
                let redex = format!("{by}the {}-redex ", step.rule.name());
                (reducer.show(&step.result), cell![redex, reducer.show(&step.redex), " is reduced"])
            }
            None if is_renaming_only => {
                (reducer.show(self.from), cell!["a renaming changes bound names only"])
            }
            None => (Cell::default(), cell!["no redex is left in ", reducer.show(self.from)]),
        };
        Ok(Finding::Wrong { right, why, mistake })
    }

    fn mistake(&self, reducer: &mut Reducer, steps: &[Step]) -> Result<Option<String>> {
        let leads_there = |step: &&Step| is_renaming(&step.result, self.to);
        Ok(if let Some(step) = steps.iter().find(leads_there) {
            Some(format!("the term is right, but the rule is {}", step.rule.name()))
        } else if is_renaming(self.from, self.to) {
            Some("nothing is reduced here, so the rule is α, or δ for a definition".into())
        } else if let Some(capture) = self.capture(reducer, steps) {
            Some(capture)
        } else if let (Some(strategy), Some(step)) =
            (self.strategy, reducer.all_steps(self.from)?.iter().find(leads_there))
        {
            Some(format!(
                "this reduces {}, which is not the redex that `{}` takes",
                reducer.show(&step.redex),
                strategy.name()
            ))
        } else {
            let mistake = "this takes several steps at once; write each of them, or the arrow `→*`";
            self.is_soon_reached(reducer)?.then(|| mistake.into())
        })
    }

    /// Why a step that does not hold may be right all the same: it unfolds a definition that we were not given.
    ///
    /// That may be so if a name that does not look like a variable is lost, and the name is applied or the
    /// term has grown.
    pub fn missing_definition(&self, reducer: &mut Reducer) -> Result<Option<String>> {
        let (from, to) = (self.from, self.to);
        let end = match reducer.run_briefly(from, Strategy::Normal)? {
            Some(RunEnd::Finished(normal_form)) => normal_form,
            _ => from.clone(),
        };
        let is_variable = |name: &str| parse(lines::Rule::variable, name).is_some();
        let is_applied = |name: &Term| {
            let applies_it =
                |part: &Term| matches!(&part.kind, NodeKind::Apply([rator, _]) if is_renaming(rator, name));
            from.has_part(applies_it) || end.has_part(applies_it)
        };
        let count = |term: &Term, name: &Term| term.parts().filter(|part| is_renaming(part, name)).count();
        let may_be_unfolded = |part: &Term| match part.kind {
            NodeKind::Variable(name) if from.free.contains(name) && !is_variable(reducer.spelling(name)) => {
                count(to, part) < count(from, part) && (to.size > from.size || is_applied(part))
            }
            NodeKind::Constant(_) => count(to, part) < count(from, part) && is_applied(part),
            _ => false,
        };
        Ok(from
            .find_part(may_be_unfolded)
            .map(|name| format!("`{}` is not defined; define it above the chain", reducer.show(name))))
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

    pub fn is_soon_reached(&self, reducer: &mut Reducer) -> Result<bool> {
        Ok(reducer.briefly(|reducer| self.is_reached(reducer))? == Some(true))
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
        let Some(RunEnd::Finished(mut term)) = reducer.run_briefly(self.from, strategy)? else {
            return Ok(false);
        };
        while !is_renaming(&term, self.to) {
            let Some(step) = reducer.eta_step(&term)? else { return Ok(false) };
            term = step.result;
        }
        Ok(true)
    }
}

fn label_of(rule: Rule) -> Label {
    match rule {
        Rule::Beta => Label::Beta,
        Rule::Delta | Rule::Definition => Label::Delta,
        Rule::Eta => Label::Eta,
    }
}
