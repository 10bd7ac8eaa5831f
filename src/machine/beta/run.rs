//! Reduces a term a row at a time, by the strategy or by the user's choice.

use super::Beta;
use super::redexes::{Path, redexes};
use super::repeats::Repeats;
use super::rules::Rule;
use super::zipper::Zipper;
use crate::language::lambda::print::Printer;
use crate::language::lambda::{NodeKind, Program, Term};
use crate::language::printer::TermPrinter;
use crate::language::rpal::syntax::Level;
use crate::machine::{EndState, Job, Machine, Strategy, result_cell, run_by_rule};
use crate::source::{Diagnostic, Place, Result, Status};
use crate::trace::{Cell, Host, Layout};

/// The stepper offers no more redexes than this to choose from.
const MOST_CHOICES: usize = 200;

pub(super) fn start(job: &Job, host: &mut Host) -> Result<Box<dyn Machine>> {
    let program = Program::with_abbreviations(job, super::KIND.name, host)?;
    let strategy = job.strategy().unwrap_or(Strategy::Normal);
    let mut beta = Beta {
        zipper: Zipper::new(program.term.clone(), strategy),
        program,
        rule: None,
        strategy,
        with_eta: job.semantics.eta,
        integers: job.semantics.dialect.integers,
        is_off_strategy: false,
        repeats: job.semantics.stops_at_repeat.then(Repeats::default),
        period: None,
        beta_steps: 0,
        contracted: None,
    };
    beta.find_redex(host)?;
    Ok(Box::new(beta))
}

impl Beta {
    /// Replaces the redex with its contractum, and gives the redex.
    #[inline]
    fn contract(&mut self, rule: Rule, host: &mut Host) -> Result<Term> {
        let (redex, around) = (&self.zipper.focus, self.zipper.names_around());
        let contractum = rule
            .contract(redex, &around, &mut self.program.names, self.integers, host)
            .map_err(|stuck| if rule == Rule::Delta { stuck.at_if(self.place()) } else { stuck })?;
        self.beta_steps += u64::from(rule == Rule::Beta);
        Ok(std::mem::replace(&mut self.zipper.focus, contractum))
    }

    #[inline]
    pub(super) fn find_redex(&mut self, host: &mut Host) -> Result<()> {
        if std::mem::take(&mut self.is_off_strategy) {
            self.zipper.go_to(&[]);
        }
        self.rule = self.zipper.seek(host)?;
        if self.rule.is_none() && self.with_eta {
            self.find_eta_redex(host)?;
        }
        if let Some(repeats) = &mut self.repeats
            && let Some(period) = repeats.observe(&self.zipper)
        {
            self.zipper.go_to(&[]);
            (self.rule, self.period) = (None, Some(period));
        }
        Ok(())
    }

    /// η-steps can always wait until the others are done. A strategy that leaves redexes alone looks
    /// for them only among the λs that the term starts with.
    fn find_eta_redex(&mut self, host: &mut Host) -> Result<()> {
        let term = &self.zipper.focus;
        let path = if term.is_normal {
            redexes(term, self.with_eta, 1, Some(host))?.pop().map(|(path, _)| path)
        } else {
            let mut lambdas = std::iter::successors(Some(term), |term| match &term.kind {
                NodeKind::Lambda(_, body) => Some(body),
                _ => None,
            });
            lambdas.position(|term| Rule::of(term) == Some(Rule::Eta)).map(|depth| vec![0; depth])
        };
        if let Some(path) = path {
            self.leave_strategy(&path, Rule::Eta);
        }
        Ok(())
    }

    fn leave_strategy(&mut self, path: &[usize], rule: Rule) {
        self.zipper.go_to(path);
        (self.rule, self.is_off_strategy) = (Some(rule), true);
    }

    fn choices(&self) -> Vec<(Path, Rule)> {
        redexes(&self.zipper.whole(), self.with_eta, MOST_CHOICES, None).into_iter().flatten().collect()
    }
}

impl Machine for Beta {
    fn rule(&self) -> Option<&'static str> {
        self.rule.map(Rule::name)
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        let Some(rule) = self.rule else { return Ok(()) };
        self.contracted = Some(self.contract(rule, host)?);
        self.find_redex(host)
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        // A step limit must stop at the very step, so it allows no optimization.
        while host.step_limit().is_none()
            && let Some(rule) = self.rule
        {
            host.count(1)?;
            self.contract(rule, host)?;
            self.apply_to_waiting_operands(host)?;
            self.find_redex(host)?;
        }
        run_by_rule(self, host)
    }

    fn conclude(&mut self, _: &mut Host) -> Result<()> {
        let Some(period) = self.period else { return Ok(()) };
        Err(Diagnostic::endless(super::endless_message(period)).hint("`--max-steps N` runs N steps anyway"))
    }

    fn explain_limit(&self, stop: Diagnostic) -> Diagnostic {
        if stop.status() != Status::Limit || self.rule.is_none() {
            return stop;
        }
        let stop = stop.causing("no normal form was found");
        if self.strategy == Strategy::Applicative || self.strategy == Strategy::Value {
            stop.note("this strategy can miss a normal form that `--strategy normal` finds")
        } else {
            stop.note(
                "some terms have no normal form, such as the Y combinator; then a higher limit does not help",
            )
        }
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn redex_count(&self) -> usize {
        self.choices().len()
    }

    fn chosen_redex(&self) -> Option<usize> {
        let here: Path = self.zipper.frames.iter().map(|frame| frame.index).collect();
        if self.rule.is_some() { self.choices().iter().position(|(path, _)| *path == here) } else { None }
    }

    fn choose_redex(&mut self, index: usize, _: &mut Host) -> Result<()> {
        let missing = || Diagnostic::usage(format!("there is no redex {} here", index + 1));
        let (path, rule) = self.choices().into_iter().nth(index).ok_or_else(missing)?;
        self.leave_strategy(&path, rule);
        // A term that comes back after a choice says nothing of the strategy.
        if let Some(repeats) = &mut self.repeats {
            *repeats = Repeats::default();
        }
        self.period = None;
        Ok(())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        vec![self.term_cell(room)]
    }

    fn explain(&self) -> Cell {
        self.sentence()
    }

    fn place(&self) -> Option<Place> {
        let redex = &self.zipper.focus;
        self.program.place(if self.rule? == Rule::Beta { &redex.children()[0] } else { redex })
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        let term = &self.zipper.focus;
        result_cell(host, |cell| {
            if term.size as usize > cell.room_left() {
                cell.cut_short();
            } else {
                Printer::named(&self.program.names).write(term, Level::Expression, cell);
            }
        })
    }

    /// Reduction has no calls, so the depth of the redex is used.
    fn depth(&self) -> usize {
        self.zipper.frames.len()
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        let NodeKind::Apply([function, rand]) = &self.contracted.as_ref()?.kind else { return None };
        let is_named =
            matches!(function.kind, NodeKind::Lambda(bound, _) if self.program.names.spelling(bound) == name);
        is_named.then(|| self.quote(rand))
    }

    fn layout(&self) -> Layout {
        Layout::Reduction
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        self.definitions(room)
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("steps", self.beta_steps)]
    }

    fn end_state(&self) -> EndState {
        EndState::Reduced(Box::new(Program { term: self.zipper.focus.clone(), ..self.program.clone() }))
    }
}
