//! What the Krivine machine tells about its environments. It has no callers, and returns no values.

use super::notation::{index_of, name_of};
use super::{Closure, Env, Krivine, find};
use crate::language::lambda::print::name_cell;
use crate::language::lambda::{Name, NodeKind};
use crate::language::rpal::syntax::Level;
use crate::machine::environments::{EnvironmentModel, Event, Link, Reached};
use crate::trace::Cell;
use crate::trace::environments::{self, Binding, Body, Environment, EnvironmentName, Lookup, WrittenValue};
use crate::trace::notation::Index;

impl EnvironmentModel for Krivine {
    fn name(&self, index: Index) -> EnvironmentName {
        EnvironmentName { index, text: name_of(index) }
    }

    fn outer(&self, room: usize) -> Vec<Environment> {
        vec![self.describe(&None, room)]
    }

    fn current(&self, room: usize) -> Option<Environment> {
        let body = self.has_grabbed.then(|| self.body(&self.focus, room));
        Some(Environment { body, ..self.describe(&self.focus.env, room) })
    }

    fn event(&self) -> Option<Event> {
        self.has_grabbed.then_some(Event::Extended)
    }

    fn reachable(&self) -> Reached {
        let (mut reached, mut unvisited) = (Reached::default(), Vec::new());
        for closure in self.stack.iter().chain([&self.focus]) {
            unvisited.push(&closure.env);
            while let Some(env) = unvisited.pop() {
                if reached.insert(index_of(env))
                    && let Some(binding) = env
                {
                    unvisited.extend(
                        [&binding.rest, &binding.closure.env].into_iter().filter(|env| env.is_some()),
                    );
                }
            }
        }
        reached
    }

    fn lookups(&self) -> Vec<Lookup> {
        let NodeKind::Variable(name) = self.focus.term.kind else { return Vec::new() };
        let found_in = find(&self.focus.env, name).map(|binding| Index::plain(binding.number));
        vec![Lookup { name: self.spelled(name), found_in }]
    }
}

impl Krivine {
    pub(super) fn link(&self) -> Link {
        let env = &self.focus.env;
        let parent = env.as_ref().map(|binding| index_of(&binding.rest));
        Link { index: index_of(env), parent, is_new: self.has_grabbed }
    }

    fn describe(&self, env: &Env, room: usize) -> Environment {
        let bindings = env.iter().map(|binding| Binding {
            name: self.spelled(binding.name),
            value: self.written(&binding.closure, room),
            caption: Some(Cell::quote(|cell| self.write_entry(binding, cell))),
        });
        Environment {
            name: self.name(index_of(env)),
            caption: None,
            parent: env.as_ref().map(|binding| self.name(index_of(&binding.rest))),
            body: None,
            bindings: bindings.collect(),
        }
    }

    /// The name, or an empty cell if indexes stand in place of names.
    fn spelled(&self, name: Name) -> Cell {
        if self.is_nameless { Cell::default() } else { name_cell(&self.names.borrow(), name) }
    }

    fn body(&self, closure: &Closure, room: usize) -> Body {
        Body {
            label: Cell::written(room, |cell| self.write_term(closure, Level::Expression, cell)),
            place: self.places.get(closure.term.origin as usize).cloned(),
            ..Body::default()
        }
    }

    /// Every operand is a closure, but a number needs no environment, and so is not drawn as one.
    fn written(&self, closure: &Closure, room: usize) -> WrittenValue {
        let text = Cell::written(room, |cell| self.write_closure(closure, cell));
        if closure.term.constant().is_some() {
            return WrittenValue { text, closures: Vec::new() };
        }
        let drawn = environments::Closure {
            text: text.clone(),
            environment: self.name(index_of(&closure.env)),
            serial: std::ptr::from_ref(&*closure.term).addr() as u64,
            parameters: Cell::default(),
            body: self.body(closure, room),
            is_recursive: false,
        };
        WrittenValue { text, closures: vec![drawn] }
    }
}
