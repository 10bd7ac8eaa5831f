//! Single steps and runs of steps, by the rules of `beta`, on the terms of an answer.

use super::task::Task;
use crate::language::lambda::print::Printer;
use crate::language::lambda::{Name, NodeKind, Term, is_renaming, renamings};
use crate::language::printer::TermPrinter;
use crate::language::rpal::syntax::Level;
use crate::machine::beta::{self, Repeats, Rule, Terms, Zipper, redexes};
use crate::machine::{Job, Semantics, Strategy};
use crate::source::{Result, Status};
use crate::trace::{Cell, Host};

/// A longer term is cut short in a verdict.
const ROOM: usize = 2000;
/// One step of an answer may stand for so many, unless the user gives a limit.
const DEFAULT_SEARCH_STEPS: u64 = 100_000;
/// These are enough to tell a student who has skipped steps from one who has gone wrong.
pub const FEW_STEPS: u64 = 2000;

pub struct Reducer {
    pub terms: Terms,
    pub host: Host,
    pub semantics: Semantics,
    /// The step limit of one search.
    most_steps: Option<u64>,
}

pub struct Step {
    pub rule: Rule,
    pub redex: Term,
    /// The whole term after the step.
    pub result: Term,
}

/// How a run of one strategy ended.
pub enum RunEnd {
    /// At the term that was looked for.
    Found,
    /// With no redex left.
    Finished(Term),
    CameBack,
}

impl Reducer {
    pub fn new(job: &Job, task: &Task<'_>) -> Self {
        let most_steps = Some(task.max_steps.unwrap_or(DEFAULT_SEARCH_STEPS)).filter(|&most| most != 0);
        Self {
            terms: Terms::new(job, beta::KIND.name),
            host: task.host.aside(most_steps),
            semantics: job.semantics,
            most_steps,
        }
    }

    /// Each search has the whole step limit.
    pub fn restart(&mut self) {
        self.host = self.host.aside(self.most_steps);
    }

    pub fn show(&self, term: &Term) -> Cell {
        Cell::written(ROOM, |cell| Printer::named(self.terms.names()).write(term, Level::Expression, cell))
    }

    pub fn spelling(&self, name: Name) -> &str {
        self.terms.names().spelling(name)
    }

    pub fn unfold(&mut self, term: &Term) -> Result<Term> {
        let unfolded = self.terms.unfold(term);
        self.host.check_size((unfolded.size as usize).saturating_mul(size_of::<Term>()))?;
        Ok(unfolded)
    }

    /// What the redex in focus becomes. `None` if it is stuck, as `1 / 0` is.
    pub fn contract(&mut self, rule: Rule, zipper: &Zipper) -> Result<Option<Term>> {
        self.host.count(1)?;
        let (around, names) = (zipper.names_around(), self.terms.names_mut());
        match rule.contract(&zipper.focus, &around, names, self.semantics.dialect.integers, &mut self.host) {
            Err(stuck) if stuck.status() == Status::Failed => Ok(None),
            contractum => contractum.map(Some),
        }
    }

    /// A step for each redex, from the left. No abbreviation is unfolded.
    pub fn all_steps(&mut self, term: &Term) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for (path, rule) in redexes(term, true, usize::MAX, Some(&mut self.host))? {
            let mut zipper = Zipper::new(term.clone(), Strategy::Normal);
            zipper.go_to(&path);
            self.host.spend(size_of_val(&zipper.frames[..]))?;
            if rule != Rule::Definition {
                steps.extend(self.step_in_focus(rule, zipper)?);
            }
        }
        Ok(steps)
    }

    pub fn next_step(&mut self, term: &Term, strategy: Strategy) -> Result<Option<Step>> {
        let mut zipper = Zipper::new(term.clone(), strategy);
        match zipper.seek(&mut self.host)? {
            Some(rule) => self.step_in_focus(rule, zipper),
            None => Ok(None),
        }
    }

    /// The leftmost η-step.
    pub fn eta_step(&mut self, term: &Term) -> Result<Option<Step>> {
        Ok(self.all_steps(term)?.into_iter().find(|step| step.rule == Rule::Eta))
    }

    /// A binder that the step had to rename.
    pub fn renamed_binder(&mut self, step: &Step) -> Result<Option<Name>> {
        let NodeKind::Apply([rator, rand]) = &step.redex.kind else { return Ok(None) };
        let NodeKind::Lambda(name, body) = &rator.kind else { return Ok(None) };
        let renamed = renamings(body, *name, rand, &step.redex.names, self.terms.names_mut())?;
        Ok(renamed.first().map(|&(old, _)| old))
    }

    /// Follows a strategy until it comes to `wanted`, up to renaming, or can never come to it.
    pub fn run(&mut self, term: &Term, strategy: Strategy, wanted: Option<&Term>) -> Result<RunEnd> {
        let (mut zipper, mut repeats) = (Zipper::new(term.clone(), strategy), Repeats::default());
        // Putting the whole term together is slow, and its size rules out nearly all.
        let mut size = i64::from(term.size);
        loop {
            let is_wanted =
                |wanted: &Term| i64::from(wanted.size) == size && is_renaming(&zipper.whole(), wanted);
            if wanted.is_some_and(is_wanted) {
                return Ok(RunEnd::Found);
            }
            let Some(rule) = zipper.seek(&mut self.host)? else { return Ok(RunEnd::Finished(zipper.focus)) };
            if repeats.observe(&zipper).is_some() {
                return Ok(RunEnd::CameBack);
            }
            let Some(contractum) = self.contract(rule, &zipper)? else {
                return Ok(RunEnd::Finished(zipper.whole()));
            };
            self.host.check_size(contractum.size as usize)?;
            size += i64::from(contractum.size) - i64::from(zipper.focus.size);
            zipper.focus = contractum;
        }
    }

    /// Does some work in a few steps. `None` if it reaches a limit.
    pub fn briefly<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let aside = self.host.aside(Some(FEW_STEPS));
        let own = std::mem::replace(&mut self.host, aside);
        let done = work(self);
        self.host = own;
        match done {
            Err(stop) if stop.status() == Status::Limit => Ok(None),
            done => done.map(Some),
        }
    }

    pub fn run_briefly(&mut self, term: &Term, strategy: Strategy) -> Result<Option<RunEnd>> {
        self.briefly(|reducer| reducer.run(term, strategy, None))
    }

    fn step_in_focus(&mut self, rule: Rule, mut zipper: Zipper) -> Result<Option<Step>> {
        let Some(contractum) = self.contract(rule, &zipper)? else { return Ok(None) };
        let redex = std::mem::replace(&mut zipper.focus, contractum);
        Ok(Some(Step { rule, redex, result: zipper.whole() }))
    }
}
