//! Runs the SECD machine a row at a time, and measures the run.

use super::notation::SecdNotation;
use super::rules::Rule;
use super::{Secd, Task};
use crate::language::rpal::runtime::{Stack, recursion, show};
use crate::machine::environments::{EnvironmentModel, Event};
use crate::machine::rpal::Notation;
use crate::machine::{EndState, Link, Machine, result_cell, run_by_rule};
use crate::source::{Place, Result};
use crate::trace::environments::Linkage;
use crate::trace::{Cell, Host};

impl Secd {
    pub(super) fn notation(&self) -> &SecdNotation {
        self.notation.get_or_init(|| SecdNotation::new(&self.linked))
    }
}

impl Machine for Secd {
    fn rule(&self) -> Option<&'static str> {
        self.next_rule().as_ref().map(Rule::name)
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        let Some(rule) = self.next_rule() else { return Ok(()) };
        let head = self.head();
        let rest = self.control.len() - usize::from(head.is_some());
        self.control.truncate(rest);
        if let Err(stuck) = self.fire(rule, host) {
            self.control.truncate(rest);
            self.control.extend(head);
            return Err(stuck.at_if(self.place()));
        }
        self.event = match rule {
            Rule::Enter => Some(Event::Called(Linkage::Closure)),
            Rule::Return => Some(Event::Returned),
            _ => None,
        };
        self.deepest_stack = self.deepest_stack.max(self.stack.len());
        self.deepest_dump = self.deepest_dump.max(self.dump.len());
        self.most_pending = self.most_pending.max(self.control.len());
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        while host.step_limit().is_none() && (self.head().is_some() || !self.dump.is_empty()) {
            host.count(1)?;
            self.step(host)?;
            if self.has_entered() {
                self.drop_dump_of_tail_call();
            }
        }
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
        let value = self.stack.top()?;
        result_cell(host, |cell| show::write_typed(value, &self.linked.code, cell))
    }

    fn depth(&self) -> usize {
        self.dump.len()
    }

    fn returns_in_call(&self) -> usize {
        match (self.next_rule(), self.stack.last()) {
            (Some(Rule::Unfold(_)), Some(eta)) => 1 + recursion::applications(&self.linked.code, eta),
            _ => 1,
        }
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        if self.has_entered() { self.notation().value_in(&self.env, name) } else { None }
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        self.notation().inherited_environments(room)
    }

    fn returned_value(&self) -> Option<Cell> {
        Some(self.notation().quote(self.stack.last()?))
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("environments", u64::from(self.environments) + 1),
            ("deepest stack", self.deepest_stack as u64),
            ("deepest dump", self.deepest_dump as u64),
            ("most items waiting", self.most_pending as u64),
        ]
    }

    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        Some(self)
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.notation().inheritance.link(&self.env, self.has_entered()))
    }

    fn end_state(&self) -> EndState {
        self.stack.last().cloned().map_or(EndState::Term, EndState::Value)
    }
}
