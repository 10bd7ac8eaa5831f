//! The Krivine machine, with names (`krivine`) and with de Bruijn indexes (`debruijn`).
//!
//! A state is `⟨M | Γ | Π⟩`: a term, an environment and a stack. Both hold closures `[Γ]M`. A
//! variable's index is the position of its name in Γ, so the two machines differ only in notation.

mod notation;
mod sheet;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::{Calculus, Environment, Job, Kind, Language, Link, Machine, result_cell, run_by_rule};
use crate::deep;
use crate::language::lambda::print::Level;
use crate::language::lambda::{Name, Names, Program, Shape, Term, substitute_all};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep};

pub static NAMED: Kind = Kind {
    name: "krivine",
    summary: "call by name with closures, for λ-terms",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: true,
    columns: &[
        Column::new("TERM", Align::Left, Keep::Lines),
        Column::new("ENV", Align::Left, Keep::Lines),
        Column::new("STACK", Align::Left, Keep::Left),
    ],
    sheet: &sheet::NAMED,
    strategies: &[],
    heeds: &[],
    start: |job, _| Krivine::start(job, &NAMED),
};

pub static NAMELESS: Kind = Kind {
    name: "debruijn",
    summary: "the Krivine machine with indexes in place of names",
    sheet: &sheet::NAMELESS,
    start: |job, _| Krivine::start(job, &NAMELESS),
    ..NAMED
};

/// `None` is ε.
type Env = Option<Rc<Binding>>;

#[derive(Clone)]
struct Closure {
    term: Term,
    env: Env,
}

/// `Γₙ = x=[Γ]M, rest`.
struct Binding {
    number: u32,
    name: Name,
    closure: Closure,
    rest: Env,
}

impl Drop for Binding {
    fn drop(&mut self) {
        deep::dispose((self.closure.env.take(), self.rest.take()));
    }
}

fn find(env: &Env, name: Name) -> Option<(usize, &Rc<Binding>)> {
    std::iter::successors(env.as_ref(), |entry| entry.rest.as_ref())
        .enumerate()
        .find(|(_, entry)| entry.name == name)
}

#[derive(Clone)]
struct Krivine {
    focus: Closure,
    stack: Vec<Closure>,
    /// Reading the result back may have to make names up.
    names: RefCell<Names>,
    places: Vec<Place>,
    is_nameless: bool,
    is_observed: bool,
    has_grabbed: bool,
    environments: u32,
    deepest_stack: usize,
}

impl Machine for Krivine {
    fn rule(&self) -> Option<&'static str> {
        match self.focus.term.shape {
            Shape::Apply(_) => Some("push"),
            Shape::Lambda(..) if !self.stack.is_empty() => Some("grab"),
            Shape::Variable(name) => find(&self.focus.env, name).map(|_| "access"),
            _ => None,
        }
    }

    fn step(&mut self, _: &mut Host) -> Result<()> {
        let Closure { term, env } = self.focus.clone();
        self.has_grabbed = term.is_lambda();
        self.focus = match &term.shape {
            // push:  ⟨M N | Γ | Π⟩  ↦  ⟨M | Γ | [Γ]N; Π⟩
            Shape::Apply([rator, rand]) => {
                self.stack.push(match rand.shape {
                    // Unobserved, a variable is looked up at once, or chains of them would grow ever longer.
                    Shape::Variable(name)
                        if !self.is_observed
                            && let Some((_, entry)) = find(&env, name) =>
                    {
                        entry.closure.clone()
                    }
                    _ => Closure { term: rand.clone(), env: env.clone() },
                });
                self.deepest_stack = self.deepest_stack.max(self.stack.len());
                Closure { term: rator.clone(), env }
            }
            // grab:  ⟨λx.M | Γ | [Γ′]N; Π⟩  ↦  ⟨M | x=[Γ′]N, Γ | Π⟩
            Shape::Lambda(name, body) if let Some(closure) = self.stack.pop() => {
                self.environments = self.environments.saturating_add(1);
                Closure {
                    term: body.clone(),
                    env: Some(Rc::new(Binding {
                        number: self.environments,
                        name: *name,
                        closure,
                        rest: env,
                    })),
                }
            }
            // access:  ⟨x | Γ | Π⟩  ↦  ⟨N | Γ′ | Π⟩  if x=[Γ′]N is in Γ
            Shape::Variable(name) if let Some((_, entry)) = find(&env, *name) => entry.closure.clone(),
            _ => return Ok(()),
        };
        Ok(())
    }

    fn conclude(&mut self, _: &mut Host) -> Result<()> {
        let term = self.quote_focus();
        let stuck = match self.focus.term.shape {
            Shape::Variable(_) => {
                Diagnostic::stuck(format!("`{term}` is a free variable, so the machine is stuck"))
                    .hint("`-m beta` reduces terms with free variables")
            }
            _ if self.stack.is_empty() => return Ok(()),
            _ => Diagnostic::stuck(format!(
                "the number {term} is applied to an operand, so the machine is stuck"
            )),
        };
        Err(self.place().into_iter().fold(stuck, Diagnostic::at))
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        self.is_observed = host.step_limit().is_some();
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
        result_cell(host, |cell| self.write_term(&Closure { term, env: None }, Level::Lambda, cell))
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn has_bound(&self, name: &str) -> bool {
        self.has_grabbed
            && self.focus.env.as_ref().is_some_and(|entry| self.names.borrow().spelling(entry.name) == name)
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("environments", u64::from(self.environments) + 1), ("deepest stack", self.deepest_stack as u64)]
    }

    fn outer_environments(&self) -> Vec<Environment> {
        vec![self.describe(&None)]
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.link(&self.focus.env))
    }

    fn current_environment(&self) -> Option<Environment> {
        Some(self.describe(&self.focus.env))
    }
}

impl Krivine {
    fn start(job: &Job, kind: &Kind) -> Result<Box<dyn Machine>> {
        let Program { term, names, places, .. } = Program::with_lets(job, kind.name, Calculus::Pure)?;
        Ok(Box::new(Self {
            focus: Closure { term, env: None },
            stack: Vec::new(),
            names: names.into(),
            places,
            is_nameless: kind.name == NAMELESS.name,
            is_observed: true,
            has_grabbed: false,
            environments: 0,
            deepest_stack: 0,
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
    for (name, (_, entry)) in
        closure.term.free.iter().filter_map(|name| Some((name, find(&closure.env, name)?)))
    {
        if !known.contains_key(&Rc::as_ptr(entry)) {
            let value = deep::recurse(|| read_back(&entry.closure, known, names, host))?;
            known.insert(Rc::as_ptr(entry), value);
        }
        values.push((name, known[&Rc::as_ptr(entry)].clone()));
    }
    substitute_all(&closure.term, &values, names, host)
}
