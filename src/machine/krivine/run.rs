//! Runs the Krivine machine a row at a time, and reads its result back.

use std::collections::HashMap;
use std::rc::Rc;

use super::repeats::by_name;
use super::rules::Rule;
use super::{Binding, Closure, Krivine, NAMELESS, find};
use crate::deep;
use crate::language::lambda::{Names, NodeKind, Program, Term, substitute_all};
use crate::language::rpal::syntax::Level;
use crate::machine::environments::EnvironmentModel;
use crate::machine::{Calculus, Job, Kind, Link, Machine, result_cell, run_by_rule};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Cell, Host};

impl Machine for Krivine {
    fn rule(&self) -> Option<&'static str> {
        self.next_rule().as_ref().map(Rule::name)
    }

    fn step(&mut self, _: &mut Host) -> Result<()> {
        if let Some(rule) = self.next_rule() {
            self.has_grabbed = matches!(rule, Rule::Grab { .. });
            self.fire(rule);
        }
        self.deepest_stack = self.deepest_stack.max(self.stack.len());
        Ok(())
    }

    fn conclude(&mut self, _: &mut Host) -> Result<()> {
        let term = self.quote_focus();
        let stuck = match self.focus.term.kind {
            NodeKind::Variable(_) => {
                Diagnostic::stuck(format!("`{term}` is a free variable, so the machine is stuck"))
                    .hint("`-m beta` reduces terms with free variables")
            }
            _ if self.stack.is_empty() => return Ok(()),
            _ => Diagnostic::stuck(format!(
                "the number {term} is applied to an operand, so the machine is stuck"
            )),
        };
        Err(stuck.at_if(self.place()))
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        if host.step_limit().is_none() {
            self.run_optimized(host)?;
        }
        run_by_rule(self, host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        self.state(room)
    }

    fn explain(&self) -> Cell {
        self.sentence()
    }

    fn place(&self) -> Option<Place> {
        self.places.get(self.focus.term.origin as usize).cloned()
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        let term = read_back(&self.focus, &mut HashMap::new(), &mut self.names.borrow_mut(), host)?;
        result_cell(host, |cell| self.write_term(&Closure { term, env: None }, Level::Expression, cell))
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        let binding = self.new_binding()?;
        let is_named = self.names.borrow().spelling(binding.name) == name;
        is_named.then(|| Cell::quote(|cell| self.write_term(&binding.closure, Level::Expression, cell)))
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("environments", u64::from(self.environments) + 1), ("deepest stack", self.deepest_stack as u64)]
    }

    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        Some(self)
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.link())
    }
}

impl Krivine {
    pub(super) fn start(job: &Job, kind: &Kind) -> Result<Box<dyn Machine>> {
        let Program { term, names, places, .. } = Program::with_lets(job, kind.name, Calculus::Pure)?;
        Ok(Box::new(Self {
            focus: Closure { term, env: None },
            stack: Vec::new(),
            names: names.into(),
            places,
            is_nameless: kind.name == NAMELESS.name,
            has_grabbed: false,
            environments: 0,
            deepest_stack: 0,
            reduction: job.semantics.stops_at_repeat.then(|| by_name(job).into()),
        }))
    }
}

/// The closure's term, with its environment substituted in.
fn read_back(
    closure: &Closure,
    known: &mut HashMap<*const Binding, Term>,
    names: &mut Names,
    host: &mut Host,
) -> Result<Term> {
    let mut values = Vec::new();
    for name in closure.term.free.iter() {
        let Some(binding) = find(&closure.env, name) else { continue };
        if !known.contains_key(&Rc::as_ptr(binding)) {
            let value = deep::recurse(|| read_back(&binding.closure, known, names, host))?;
            known.insert(Rc::as_ptr(binding), value);
        }
        values.push((name, known[&Rc::as_ptr(binding)].clone()));
    }
    substitute_all(&closure.term, &values, names, host)
}
