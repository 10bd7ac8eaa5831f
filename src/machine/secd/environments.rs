//! What the SECD machine tells about its environments.

use super::Secd;
use super::rules::Rule;
use crate::machine::environments::{EnvironmentModel, Event, Reached};
use crate::machine::rpal::environments;
use crate::trace::environments::{Environment, EnvironmentName, Lookup, WrittenValue};
use crate::trace::notation::Index;

impl EnvironmentModel for Secd {
    fn name(&self, index: Index) -> EnvironmentName {
        environments::name(self.notation(), index)
    }

    fn outer(&self, room: usize) -> Vec<Environment> {
        environments::outer(self.notation(), room)
    }

    fn current(&self, room: usize) -> Option<Environment> {
        Some(environments::describe(self.notation(), &self.env, room))
    }

    fn event(&self) -> Option<Event> {
        self.event
    }

    fn returned(&self, room: usize) -> Option<WrittenValue> {
        Some(environments::written(self.notation(), self.stack.last()?, room))
    }

    fn reachable(&self) -> Reached {
        let open = self.dump.iter().map(|saved| &saved.env).chain([&self.env]);
        environments::reachable(&self.notation().inheritance, open, &self.stack)
    }

    fn lookups(&self) -> Vec<Lookup> {
        let identifiers = match self.next_rule() {
            Some(Rule::Identifier(position)) => vec![position],
            Some(Rule::List(list)) => self.linked.code.rands(list).collect(),
            _ => Vec::new(),
        };
        let inheritance = &self.notation().inheritance;
        identifiers
            .into_iter()
            .filter_map(|position| environments::lookup(inheritance, &self.env, position))
            .collect()
    }
}
