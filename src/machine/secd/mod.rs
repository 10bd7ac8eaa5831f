//! Landin's SECD machine, extended as little as will run all of RPAL: its state.
//!
//! The control holds whole expressions, each named by the position of its root in the control
//! structures. The dump's stacks and controls lie under the current ones in the same lists, so
//! saving a state copies nothing.

mod environments;
mod explain;
mod marking;
mod notation;
mod optimizations;
mod rules;
mod run;
mod sheet;

use std::cell::OnceCell;
use std::rc::Rc;

use super::environments::Event;
use super::link::{self, Linked};
use super::{Kind, Language, Setting};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value};
use crate::source::{Diagnostic, Result};
use crate::trace::{Align, Column, Keep};

pub static KIND: Kind = Kind {
    name: "secd",
    title: "The SECD machine",
    summary: "Landin's stack, environment, control and dump, for all of RPAL",
    language: Language::Rpal,
    computes_values: true,
    runs_programs: true,
    columns: &[
        Column::new("STACK", Align::Left, Keep::Lines),
        Column::new("ENV", Align::Left, Keep::Lines),
        Column::new("CONTROL", Align::Left, Keep::Lines),
        Column::new("DUMP", Align::Left, Keep::Left),
    ],
    sheet: &sheet::SHEET,
    vocabulary: &marking::VOCABULARY,
    strategies: &[],
    settings: &[Setting::Numbering, Setting::Compat],
    start: |job, host| Ok(Box::new(Secd::new(link::program(job, host)?))),
};

/// An item of the control.
#[derive(Clone, Copy)]
enum Task {
    Evaluate(Position),
    /// The operator of an operation, as an identifier.
    Operator(Position),
    /// The two operands of an operation, or the elements of a tuple.
    List(Position),
    Ap(Position),
    Gather(Position),
    Choose(Position),
}

/// A state on the dump: how much of the stack and of the control is its own.
#[derive(Clone)]
struct Saved {
    stack: usize,
    control: usize,
    env: Rc<Env>,
}

#[derive(Clone)]
struct Secd {
    stack: Vec<Value>,
    env: Rc<Env>,
    /// The head is last.
    control: Vec<Task>,
    dump: Vec<Saved>,
    linked: Linked,
    notation: Rc<OnceCell<notation::SecdNotation>>,
    /// What the last step did to the environments.
    event: Option<Event>,
    environments: u32,
    deepest_stack: usize,
    deepest_dump: usize,
    most_pending: usize,
}

impl Secd {
    /// How much of the stack and of the control belongs to the states below this level of the dump.
    fn floor(&self, level: usize) -> (usize, usize) {
        level.checked_sub(1).map_or((0, 0), |below| (self.dump[below].stack, self.dump[below].control))
    }

    fn new(linked: Linked) -> Self {
        let mut machine = Self {
            stack: Vec::new(),
            env: linked.root.clone(),
            control: Vec::new(),
            dump: Vec::new(),
            linked,
            notation: Rc::default(),
            event: None,
            environments: 0,
            deepest_stack: 0,
            deepest_dump: 0,
            most_pending: 1,
        };
        machine.control.push(machine.task_for(machine.env.delta));
        machine
    }

    /// Whether this is the first row that shows the current environment.
    fn has_entered(&self) -> bool {
        matches!(self.event, Some(Event::Called(_)))
    }

    fn item(&self, position: Position) -> Item {
        self.linked.code.items[position]
    }

    fn task_for(&self, body: DeltaId) -> Task {
        self.evaluate(self.linked.code.root(body))
    }

    fn evaluate(&self, root: Position) -> Task {
        if let Item::Tau(_) = self.item(root) { Task::List(root) } else { Task::Evaluate(root) }
    }

    fn head(&self) -> Option<Task> {
        self.control[self.dump.last().map_or(0, |saved| saved.control)..].last().copied()
    }

    /// An operation is the combination of its operator and the list of its operands.
    fn parts_of_combination(&self, root: Position) -> (Task, Task) {
        match self.item(root) {
            Item::Binary(_) => (Task::Operator(root), Task::List(root)),
            Item::Unary(_) => (Task::Operator(root), self.evaluate(root - 1)),
            _ => {
                let [rator, rand] = self.linked.code.two_rands(root);
                (self.evaluate(rator), self.evaluate(rand))
            }
        }
    }

    fn is_list_of_identifiers(&self, list: Position) -> bool {
        self.linked.code.rands(list).all(|root| matches!(self.item(root), Item::Name(_) | Item::Constant(_)))
    }

    fn look_up(&self, position: Position) -> Result<Value> {
        let Linked { code, definitions, .. } = &self.linked;
        match self.item(position) {
            Item::Name(address) => {
                self.env.look_up(address).ok_or_else(|| self.env.undefined(code, position, definitions))
            }
            Item::Constant(index) => Ok(code.constants[index as usize].clone()),
            Item::Binary(operator) => Ok(Value::Primitive(Primitive::Binary(operator))),
            Item::Unary(unary) => Ok(Value::Primitive(Primitive::Unary(unary))),
            _ => Err(Diagnostic::bug("what was looked up is no identifier")),
        }
    }
}
