//! Runs the CSE machine a row at a time, and measures the run.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Cse;
use super::dynamic::DynamicScope;
use super::notation::CseNotation;
use super::rules::Rule;
use crate::language::rpal::definitions::Scope;
use crate::language::rpal::runtime::control::{DeltaId, Item};
use crate::language::rpal::runtime::{Stack, recursion, show};
use crate::machine::environments::{EnvironmentModel, Event};
use crate::machine::link::Linked;
use crate::machine::rpal::{Inheritance, Notation};
use crate::machine::{EndState, Link, Machine, result_cell, run_by_rule};
use crate::source::{Place, Result};
use crate::trace::environments::Linkage;
use crate::trace::{Cell, Host};

#[derive(Clone)]
pub(super) struct Run {
    pub cse: Cse,
    pub dynamic: Option<DynamicScope>,
    linked: Linked,
    notation: Rc<OnceCell<CseNotation>>,
    /// Whether this is the first row that shows the current environment.
    pub has_entered: bool,
    /// What the last step did to the environments.
    pub event: Option<Event>,
    open_markers: usize,
    /// How many items other than markers the lecture's control has.
    pending: usize,
    most_pending: usize,
    deepest_stack: usize,
}

impl Run {
    pub fn new(linked: Linked) -> Self {
        let mut dynamic = (linked.dialect.scope == Scope::Dynamic).then(DynamicScope::default);
        if let Some(scope) = &mut dynamic {
            scope.enter(&linked.root, &linked.code);
        }
        let mut machine = Self {
            cse: Cse::new(&linked),
            dynamic,
            linked,
            notation: Rc::default(),
            has_entered: true,
            event: None,
            open_markers: 1,
            pending: 0,
            most_pending: 0,
            deepest_stack: 1,
        };
        machine.pending = machine.length(machine.linked.root.delta);
        machine.most_pending = machine.pending;
        machine
    }

    /// The same run in another state, whose code may differ in its constants.
    pub fn in_state(&self, cse: Cse) -> Self {
        let linked = Linked { code: cse.code.clone(), ..self.linked.clone() };
        Self { cse, linked, notation: Rc::default(), ..self.clone() }
    }

    pub fn notation(&self) -> &CseNotation {
        self.notation.get_or_init(|| CseNotation { inheritance: Inheritance::of(&self.linked) })
    }

    /// How many items a δ puts on the lecture's control, where `δ δ β` counts as three.
    fn length(&self, id: DeltaId) -> usize {
        let items = &self.cse.code.items[self.cse.code.delta(id).items.clone()];
        items.len() + 2 * items.iter().filter(|item| matches!(item, Item::Beta { .. })).count()
    }

    fn measure(&mut self, fired: Rule, frames_before: usize) {
        self.has_entered = matches!(fired, Rule::ApplyClosure | Rule::ApplyToTuple);
        self.event = None;
        match fired {
            Rule::ExitEnvironment => {
                self.event = Some(Event::Returned);
                self.open_markers -= 1;
            }
            Rule::ApplyClosure | Rule::ApplyToTuple => {
                let linkage = if self.dynamic.is_some() { Linkage::Caller } else { Linkage::Closure };
                self.event = Some(Event::Called(linkage));
                self.open_markers += 1;
                self.pending = self.pending - 1 + self.length(self.cse.env.delta);
            }
            Rule::Conditional { then, otherwise } => {
                let kept =
                    if self.cse.at == self.cse.code.delta(then).items.start { then } else { otherwise };
                self.pending = self.pending - 3 + self.length(kept);
            }
            Rule::ApplyEta => self.pending += self.cse.frames.len() - frames_before,
            _ => self.pending -= 1,
        }
        self.most_pending = self.most_pending.max(self.pending);
        self.deepest_stack = self.deepest_stack.max(self.cse.stack.len() + self.open_markers);
    }
}

impl Machine for Run {
    fn rule(&self) -> Option<&'static str> {
        self.cse.next_rule().map(|rule| rule.number(self.linked.style.rules))
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        let Some(rule) = self.cse.next_rule() else { return Ok(()) };
        let frames_before = self.cse.frames.len();
        match &mut self.dynamic {
            Some(scope) => scope.fire(&mut self.cse, rule, host)?,
            None => self.cse.step(rule, host)?,
        }
        self.measure(rule, frames_before);
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        // A step limit must stop at the very step, and dynamic scope needs every marker.
        if host.step_limit().is_some() || self.dynamic.is_some() {
            return run_by_rule(self, host);
        }
        self.cse.run_compiled(host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        let (cse, notation) = (&self.cse, self.notation());
        let mut env = Cell::with_room(room);
        if self.has_entered {
            notation.write_environment(&cse.env, &mut env);
        }
        let consumed = cse.next_rule().map_or(0, Rule::consumes);
        vec![notation.control(cse, room), notation.stack(cse, consumed, room), env]
    }

    fn explain(&self) -> Cell {
        self.notation().sentence(&self.cse, self.dynamic.as_ref())
    }

    fn place(&self) -> Option<Place> {
        let code = &self.cse.code;
        match code.items[self.cse.at] {
            // What is being left is the whole body, whose root comes last.
            Item::Marker => code.notes[code.root(self.cse.env.delta)].place.clone(),
            _ => self.cse.place_of(self.cse.at),
        }
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        let value = self.cse.stack.top()?;
        result_cell(host, |cell| show::write_typed(value, &self.cse.code, cell))
    }

    fn depth(&self) -> usize {
        self.open_markers
    }

    fn returns_in_call(&self) -> usize {
        match (self.cse.next_rule(), self.cse.stack.last()) {
            (Some(Rule::ApplyEta), Some(eta)) => 1 + recursion::applications(&self.cse.code, eta),
            _ => 1,
        }
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        if self.has_entered { self.notation().value_in(&self.cse.env, name) } else { None }
    }

    fn running_line(&self) -> Option<usize> {
        self.notation().line_of(self.cse.source_position(self.cse.at)?)
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        [self.notation().control_structures(room), self.notation().inherited_environments(room)].concat()
    }

    fn returned_value(&self) -> Option<Cell> {
        Some(self.notation().quote(self.cse.stack.last()?))
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("environments", u64::from(self.cse.environments_made) + 1),
            ("deepest stack", self.deepest_stack as u64),
            ("most items waiting", self.most_pending as u64),
        ]
    }

    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        Some(self)
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.notation().inheritance.link(&self.cse.env, self.has_entered))
    }

    fn end_state(&self) -> EndState {
        self.cse.stack.last().cloned().map_or(EndState::Term, EndState::Value)
    }
}
