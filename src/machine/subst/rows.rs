//! The substitution model as rows: one for each `eval[ ]`, and one for each `==> value`.

use super::{Arrival, Frame, State, Subst};
use crate::language::l3::print::{self, quote_value, write_expr, write_value};
use crate::language::l3::substitute::Renaming;
use crate::language::l3::{Expr, Form, Value};
use crate::machine::{EndState, Environment, Link, Machine, result_cell};
use crate::source::{Place, Result};
use crate::trace::notation::Index;
use crate::trace::{Aside, Cell, Host, Layout, Role, cell};

fn quote(expr: &Expr) -> Cell {
    Cell::quote(|cell| write_expr(expr, cell))
}

impl Subst {
    fn expression(&self) -> Option<&Expr> {
        match &self.state {
            State::Compound(expr)
            | State::Atom(expr, _)
            | State::Return(expr, _)
            | State::Failed(expr, _) => Some(expr),
            State::Ended => None,
        }
    }

    /// The two lines that show how a body with binders was made ready.
    fn working(&self, closure: &Expr, operands: &[Expr], room: usize, host: &mut Host) -> Result<[Cell; 2]> {
        let parameters = closure.form.binders().cloned().unwrap_or_default();
        let mut renaming = Renaming::of_body(&parameters, &self.globals);
        let renamed: Vec<Expr> =
            closure.parts.iter().map(|part| renaming.rename(part, host)).collect::<Result<_>>()?;
        let [before, after] = [&closure.parts[..], &renamed].map(|body| {
            Cell::written(room, |cell| {
                for part in body {
                    cell.separate();
                    print::write_open(part, &mut vec![parameters.clone()], cell);
                }
            })
        });
        let substitution =
            Cell::written(room, |cell| print::write_substitution(parameters.iter().zip(operands), cell));
        Ok([cell!["rename: ", before, " → ", after], cell!["substitute: ", after, " ∘ ", substitution]])
    }

    fn sentence(&self) -> Cell {
        match &self.state {
            State::Atom(expr, value) => match &expr.form {
                Form::Global(name) if self.globals.get(name).is_some() => {
                    cell![quote(expr), " is a global, defined as ", quote_value(value)]
                }
                Form::Lambda(_) => {
                    cell!["a lambda is packed into a closure, and its body is not evaluated yet"]
                }
                Form::Quote(_) => cell![quote(expr), " is quoted, so its value is the datum itself"],
                _ => cell![quote(expr), " is its own value"],
            },
            State::Return(application, value) => cell![
                "the primitive of ",
                quote(application),
                " has its operands, and gives ",
                quote_value(value)
            ],
            State::Compound(expr) => match expr.form {
                Form::If => {
                    cell!["the test ", quote(&expr.parts[0]), " is evaluated first, and then only one branch"]
                }
                Form::Let(_) => cell!["a let is short for applying a lambda to the values"],
                _ if self.is_normal_order => {
                    cell![
                        "the operator ",
                        quote(&expr.parts[0]),
                        " is evaluated; the operands are too only if it is a primitive"
                    ]
                }
                _ => cell![
                    "the operator ",
                    quote(&expr.parts[0]),
                    " is evaluated, and then the operands from left to right"
                ],
            },
            State::Failed(expr, _) => cell![quote(expr), " has no value"],
            State::Ended => cell!["the program has only definitions"],
        }
    }
}

impl Machine for Subst {
    #[inline]
    fn rule(&self) -> Option<&'static str> {
        let is_last_value = self.frames.is_empty() && self.expressions_left == 0;
        Some(match &self.state {
            State::Failed(..) | State::Ended => return None,
            State::Atom(..) | State::Return(..) if is_last_value => return None,
            State::Return(..) => "return",
            State::Atom(expr, _) | State::Compound(expr) => match &expr.form {
                Form::Global(name) if self.globals.get(name).is_some() => "name",
                Form::Constant(_) | Form::Global(_) | Form::Local { .. } => "value",
                Form::Quote(_) => "quote",
                Form::Lambda(_) => "lambda",
                Form::Let(_) => "let",
                Form::If => "if",
                Form::Apply => "apply",
            },
        })
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.advance(host)?;
        self.pass_defines(host)
    }

    /// The last value is still to be delivered, and `define`s may follow it.
    fn conclude(&mut self, host: &mut Host) -> Result<()> {
        while !matches!(self.state, State::Ended) {
            self.step(host)?;
        }
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        self.is_observed = host.step_limit().is_some();
        while !self.frames.is_empty() && !matches!(self.state, State::Failed(..)) || self.rule().is_some() {
            host.count(1)?;
            self.step(host)?;
        }
        self.conclude(host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        let [mut expression, mut value] = [(); 2].map(|()| Cell::with_room(room));
        if let State::Compound(expr) | State::Atom(expr, _) | State::Failed(expr, _) = &self.state {
            write_expr(expr, &mut expression);
        }
        if let State::Atom(_, result) | State::Return(_, result) = &self.state {
            write_value(result, &mut value);
        }
        vec![Cell::of(Role::Constant, &self.frames.len().to_string()), expression, value]
    }

    fn asides(&self, room: usize, host: &mut Host) -> Vec<Aside> {
        // The earlier expressions of a body stand one level in, under the call.
        let is_in_body = matches!((&self.arrival, self.frames.last()), (Arrival::Body { closure, .. }, Some(Frame::Body(_))) if closure.parts.len() > 1);
        let depth = self.frames.len() - usize::from(is_in_body);
        let mut asides = Vec::new();
        if let Arrival::Body { closure, operands } = &self.arrival
            && closure.parts.iter().any(|part| part.has_binders)
        {
            let working = self.working(closure, operands, room, host).into_iter().flatten();
            asides.extend(working.map(|text| Aside { depth: depth + 1, text }));
        }
        if !matches!(self.arrival, Arrival::AsWritten) && !is_in_body {
            asides.push(Aside { depth, text: cell!["==>"] });
        }
        asides
    }

    fn explain(&self) -> Cell {
        let Arrival::Body { closure, operands } = &self.arrival else { return self.sentence() };
        let parameters = closure.form.binders().cloned().unwrap_or_default();
        let substitution =
            Cell::quote(|cell| print::write_substitution(parameters.iter().zip(operands), cell));
        cell!["this is the closure's body under ", substitution, "; ", self.sentence()]
    }

    fn place(&self) -> Option<Place> {
        self.expression().map(|expr| expr.place.clone())
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        match &self.last {
            None | Some((_, Value::Void)) => Ok(None),
            Some((_, value)) => result_cell(host, |cell| write_value(value, cell)),
        }
    }

    /// A body or a branch is half a level in: it has no frame, yet the call is not over.
    fn depth(&self) -> usize {
        let is_tail = matches!(self.state, State::Compound(_)) && !matches!(self.arrival, Arrival::AsWritten);
        2 * self.frames.len() + usize::from(is_tail)
    }

    fn has_bound(&self, name: &str) -> bool {
        let Arrival::Body { closure, .. } = &self.arrival else { return false };
        let mut parameters = closure.form.binders().into_iter().flat_map(|binders| binders.iter());
        parameters.any(|binder| *binder.stem().text == *name || binder.spelling() == name)
    }

    fn layout(&self) -> Layout {
        Layout::Outline { word: if self.is_normal_order { "normal-eval" } else { "applicative-eval" } }
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("closures applied", self.applications), ("most pending work", self.deepest as u64)]
    }

    fn outer_environments(&self) -> Vec<Environment> {
        let bindings = self
            .globals
            .bindings()
            .map(|(name, value)| cell![Cell::of(Role::Name, &name.text), " = ", quote_value(value)]);
        let link = Link { index: Index::plain(0), parent: None, is_new: false };
        vec![Environment { link, name: Cell::of(Role::Environment, "globals"), bindings: bindings.collect() }]
    }

    fn end_state(&self) -> EndState {
        let last = self.last.clone().filter(|last| !matches!(last.1, Value::Void));
        EndState::Globals { globals: self.globals.clone(), last }
    }
}
