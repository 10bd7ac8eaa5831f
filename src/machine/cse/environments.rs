//! What the CSE machine tells about its environments.

use super::run::Run;
use crate::machine::environments::{EnvironmentModel, Event, Reached};
use crate::machine::rpal::Notation;
use crate::machine::rpal::environments;
use crate::trace::Cell;
use crate::trace::environments::{Body, Environment, EnvironmentName, Lookup, WrittenValue};
use crate::trace::notation::Index;

impl EnvironmentModel for Run {
    fn name(&self, index: Index) -> EnvironmentName {
        environments::name(self.notation(), index)
    }

    fn outer(&self, room: usize) -> Vec<Environment> {
        environments::outer(self.notation(), room)
    }

    fn current(&self, room: usize) -> Option<Environment> {
        Some(environments::describe(self.notation(), &self.cse.env, room))
    }

    fn event(&self) -> Option<Event> {
        self.event
    }

    fn returned(&self, room: usize) -> Option<WrittenValue> {
        Some(environments::written(self.notation(), self.cse.stack.last()?, room))
    }

    fn reachable(&self) -> Reached {
        let open = self.cse.frames.iter().map(|frame| &frame.env).chain([&self.cse.env]);
        environments::reachable(self.notation().inheritance(), open, &self.cse.stack)
    }

    fn lookups(&self) -> Vec<Lookup> {
        let (inheritance, cse) = (self.notation().inheritance(), &self.cse);
        let Some(mut lookup) = environments::lookup(inheritance, &cse.env, cse.at) else { return Vec::new() };
        if self.dynamic.is_some() {
            let name = cse.code.name(cse.at);
            let binder = cse.env.chain().find(|env| env.bindings(&cse.code).any(|(own, _)| &**own == name));
            lookup.found_in = binder.map(|env| inheritance.environment(env));
        }
        vec![lookup]
    }

    fn bodies(&self) -> Vec<Body> {
        let notation = self.notation();
        notation.inheritance().listed_deltas.iter().map(|&id| notation.body(id, Cell::QUOTE_ROOM)).collect()
    }
}
