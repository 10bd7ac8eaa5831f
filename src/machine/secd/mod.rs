//! Landin's SECD machine, extended as little as will run all of RPAL.
//!
//! A state is a stack, an environment, a control and a dump. The control holds whole expressions, each
//! named by the position of its root in the control structures. The dump's stacks and controls lie
//! under the current ones in the same lists, so saving a state copies nothing.

mod notation;
mod rules;
mod sheet;

use std::cell::OnceCell;
use std::rc::Rc;

use super::inherited::{Inheritance, Notation};
use super::link::{self, Linked};
use super::{EndState, Environment, Kind, Language, Link, Machine, Setting, result_cell, run_by_rule};
use crate::language::rpal::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value, recursion, show};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep};
use notation::SecdNotation;

pub static KIND: Kind = Kind {
    name: "secd",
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
    strategies: &[],
    heeds: &[Setting::Numbering, Setting::Compat],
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
    notation: Rc<OnceCell<SecdNotation>>,
    is_observed: bool,
    has_entered: bool,
    environments: u32,
    deepest_stack: usize,
    deepest_dump: usize,
    most_pending: usize,
}

impl Secd {
    fn new(linked: Linked) -> Self {
        let mut machine = Self {
            stack: Vec::new(),
            env: linked.root.clone(),
            control: Vec::new(),
            dump: Vec::new(),
            linked,
            notation: Rc::default(),
            is_observed: true,
            has_entered: false,
            environments: 0,
            deepest_stack: 0,
            deepest_dump: 0,
            most_pending: 1,
        };
        machine.control.push(machine.task_for(machine.env.delta));
        machine
    }

    fn notation(&self) -> &SecdNotation {
        self.notation.get_or_init(|| SecdNotation(Inheritance::of(&self.linked)))
    }

    fn item(&self, position: Position) -> Item {
        self.linked.code.items[position]
    }

    fn task_for(&self, body: DeltaId) -> Task {
        self.evaluate(self.linked.code.delta(body).items.end - 1)
    }

    fn evaluate(&self, root: Position) -> Task {
        if let Item::Tau(_) = self.item(root) { Task::List(root) } else { Task::Evaluate(root) }
    }

    fn head(&self) -> Option<Task> {
        self.control[self.dump.last().map_or(0, |saved| saved.control)..].last().copied()
    }

    fn top(&self, depth: usize) -> &Value {
        self.stack.iter().nth_back(depth).unwrap_or(&Value::Dummy)
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }
}

impl Machine for Secd {
    fn rule(&self) -> Option<&'static str> {
        self.next_rule()
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.has_entered = false;
        let Some(head) = self.head() else {
            // return:  (value : S, E, [], (S′, E′, C′, D′))  →  (value : S′, E′, C′, D′)
            self.dump.pop().into_iter().for_each(|saved| self.env = saved.env);
            return Ok(());
        };
        let rest = self.control.len() - 1;
        self.control.truncate(rest);
        if let Err(stuck) = self.transform(head, host) {
            self.control.truncate(rest);
            self.control.push(head);
            return Err(self.place().into_iter().fold(stuck, Diagnostic::at));
        }
        self.deepest_stack = self.deepest_stack.max(self.stack.len());
        self.deepest_dump = self.deepest_dump.max(self.dump.len());
        self.most_pending = self.most_pending.max(self.control.len());
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        self.is_observed = host.step_limit().is_some();
        run_by_rule(self, host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        self.notation().state(self, room)
    }

    fn explain(&self) -> Cell {
        self.notation().sentence(self)
    }

    fn place(&self) -> Option<Place> {
        let (Task::Evaluate(root)
        | Task::Operator(root)
        | Task::List(root)
        | Task::Ap(root)
        | Task::Gather(root)
        | Task::Choose(root)) = self.head().unwrap_or_else(|| self.task_for(self.env.delta));
        self.linked.code.notes[root].place.clone()
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        result_cell(host, |cell| show::write_typed(self.top(0), &self.linked.code, cell))
    }

    fn depth(&self) -> usize {
        self.dump.len()
    }

    fn returns_in_call(&self) -> usize {
        1 + if self.rule() == Some("unfold") {
            recursion::applications(&self.linked.code, self.top(0))
        } else {
            0
        }
    }

    fn has_bound(&self, name: &str) -> bool {
        self.has_entered && self.linked.code.delta(self.env.delta).names.iter().any(|bound| &**bound == name)
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        self.notation().inherited_environments(room)
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("environments", u64::from(self.environments) + 1),
            ("deepest stack", self.deepest_stack as u64),
            ("deepest dump", self.deepest_dump as u64),
            ("most pending work", self.most_pending as u64),
        ]
    }

    fn outer_environments(&self) -> Vec<Environment> {
        self.notation().outer_environments()
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.notation().0.link(&self.env, self.has_entered))
    }

    fn current_environment(&self) -> Option<Environment> {
        Some(self.notation().describe_environment(&self.env, self.has_entered))
    }

    fn end_state(&self) -> EndState {
        EndState::Value(self.top(0).clone())
    }
}
