//! The Krivine machine's states and sentences, written as in the lecture.

use super::{Binding, Closure, Env, Krivine, de_bruijn_index, find};
use crate::language::lambda::print::{Printer, write_name};
use crate::language::lambda::{Name, NodeKind};
use crate::language::printer::TermPrinter;
use crate::language::rpal::syntax::Level;
use crate::trace::environments::Linkage;
use crate::trace::notation::Index;
use crate::trace::{Cell, Part, Role, cell};

impl Krivine {
    pub(super) fn state(&self, room: usize) -> Vec<Cell> {
        let term = Cell::written(room, |cell| self.write_term(&self.focus, Level::Expression, cell));
        let mut env = Cell::written(room, |cell| write_env(&self.focus.env, cell));
        if let Some(binding) = self.new_binding() {
            env.punctuate(" = ");
            self.write_entry(binding, &mut env);
            env.punctuate(", ");
            write_env(&binding.rest, &mut env);
        }
        let mut stack = Cell::with_room(room);
        stack.set_marking(self.focus.term.is_lambda());
        for closure in self.stack.iter().rev() {
            if stack.is_cut() {
                break;
            }
            self.write_closure(closure, &mut stack);
            stack.set_marking(false);
            stack.punctuate("; ");
        }
        stack.set_marking(false);
        stack.push(Role::Sign, "done");
        vec![term, env, stack]
    }

    pub(super) fn sentence(&self) -> Cell {
        let (Closure { term, env }, focus) = (&self.focus, self.quote_focus());
        let quote = |closure: &Closure| Cell::quote(|cell| self.write_closure(closure, cell));
        match (&term.kind, self.stack.last()) {
            (NodeKind::Apply([_, rand]), _) => {
                let pushed = quote(&Closure { term: rand.clone(), env: env.clone() });
                cell!["the term is an application, so its operand is pushed unevaluated, as ", pushed]
            }
            (NodeKind::Lambda(name, _), Some(top)) => {
                let bound = if self.is_nameless {
                    cell!["index 0"]
                } else {
                    Cell::of(Role::Name, self.names.borrow().spelling(*name))
                };
                let (new, current) = (name_of(Index::plain(self.environments + 1)), name_of(index_of(env)));
                cell![
                    "the term is a λ and the stack is not empty, so ",
                    new,
                    " binds ",
                    bound,
                    " to ",
                    quote(top),
                    "; ",
                    Linkage::Current.explain(&new, &current, &current)
                ]
            }
            (NodeKind::Variable(name), _) if let Some(binding) = find(env, *name) => {
                let env = Cell::quote(|cell| write_env(env, cell));
                cell![
                    env,
                    " binds ",
                    focus,
                    " to ",
                    quote(&binding.closure),
                    ", so the machine continues with that closure"
                ]
            }
            (NodeKind::Variable(_), _) => cell![focus, " is free, so no rule applies"],
            (_, Some(_)) => cell![focus, " is a number but the stack is not empty, so no rule applies"],
            (_, None) => cell![focus, " is a value and the stack is empty, so the run ends"],
        }
    }

    pub(super) fn quote_focus(&self) -> Cell {
        Cell::quote(|cell| self.write_term(&self.focus, Level::Expression, cell))
    }

    pub(super) fn write_term(&self, closure: &Closure, least: Level, cell: &mut Cell) {
        let names = self.names.borrow();
        let index = |name: Name| de_bruijn_index(&closure.env, name);
        let mut printer =
            if self.is_nameless { Printer::nameless(&names, &index) } else { Printer::named(&names) };
        printer.write(&closure.term, least, cell);
    }

    pub(super) fn write_closure(&self, closure: &Closure, cell: &mut Cell) {
        cell.punctuate("[");
        write_env(&closure.env, cell);
        cell.punctuate("]");
        self.write_term(closure, Level::Atom, cell);
    }

    pub(super) fn write_entry(&self, binding: &Binding, cell: &mut Cell) {
        if !self.is_nameless {
            write_name(&self.names.borrow(), binding.name, cell);
            cell.punctuate("=");
        }
        self.write_closure(&binding.closure, cell);
    }
}

fn write_env(env: &Env, cell: &mut Cell) {
    name_of(index_of(env)).add_to(cell);
}

pub(super) fn index_of(env: &Env) -> Index {
    Index::plain(env.as_ref().map_or(0, |binding| binding.number))
}

pub(super) fn name_of(index: Index) -> Cell {
    Cell::of(Role::Environment, &if index.number == 0 { "ε".to_owned() } else { index.under("Γ") })
}
