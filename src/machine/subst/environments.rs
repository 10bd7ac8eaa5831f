//! The substitution model has one environment, which holds the definitions.

use super::Subst;
use crate::machine::environments::EnvironmentModel;
use crate::trace::environments::{Binding, Environment, EnvironmentName, WrittenValue};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role};

impl EnvironmentModel for Subst {
    fn name(&self, index: Index) -> EnvironmentName {
        EnvironmentName { index, text: Cell::of(Role::Environment, "globals") }
    }

    fn outer(&self, room: usize) -> Vec<Environment> {
        let name = self.name(Index::plain(0));
        vec![Environment { name, caption: None, parent: None, body: None, bindings: self.definitions(room) }]
    }

    fn changeable_bindings(&self, _: Index, room: usize) -> Option<Vec<Binding>> {
        Some(self.definitions(room))
    }
}

impl Subst {
    fn definitions(&self, room: usize) -> Vec<Binding> {
        let bindings = self.globals.bindings().map(|(name, value)| {
            let text = Cell::written(room, |cell| self.printer().write_value(value, cell));
            let value = WrittenValue { text, closures: Vec::new() };
            Binding { name: Cell::of(Role::Name, &name.text), value, caption: None }
        });
        bindings.collect()
    }
}
