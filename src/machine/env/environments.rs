//! What the environment model tells about its environments.

use std::cell::RefCell;

use super::notation::{environment_name, label_cell};
use super::run::Run;
use crate::language::scheme::control::Action;
use crate::language::scheme::print::write_binder;
use crate::language::scheme::{BodyId, FrameId, Procedure, Value};
use crate::machine::environments::{EnvironmentModel, Event, Reached};
use crate::trace::environments::{
    Binding, Body, Closure, Environment, EnvironmentName, Lookup, WrittenValue,
};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role};

/// No diagram has room for more frames of earlier lines.
const MOST_INHERITED: usize = 200;
/// A walk does very little for most places of the store, so this many of them count as one visit.
const PLACES_IN_A_VISIT: usize = 4;

impl Run {
    fn describe(&self, frame: FrameId, room: usize) -> Environment {
        let parent = self.parent(frame).map(|parent| self.name(self.index(parent)));
        Environment {
            name: self.name(self.index(frame)),
            caption: None,
            body: parent
                .is_some()
                .then(|| self.describe_body(self.state.globals.store.frame(frame).body, room)),
            parent,
            bindings: self.written_bindings(frame, room),
        }
    }

    fn written_bindings(&self, frame: FrameId, room: usize) -> Vec<Binding> {
        let binding = |(name, value): (String, &Value)| Binding {
            name: Cell::of(Role::Name, &name),
            value: self.written(value, room),
            caption: None,
        };
        self.bindings(frame).into_iter().map(binding).collect()
    }

    fn written(&self, value: &Value, room: usize) -> WrittenValue {
        let closures = RefCell::new(Vec::new());
        let write_closure = |closure: Procedure, cell: &mut Cell| {
            if closures.borrow().len() < WrittenValue::MOST_CLOSURES {
                closures.borrow_mut().push(self.describe_closure(closure, room));
            }
            self.write_closure(closure, cell);
        };
        let text = Cell::written(room, |cell| {
            self.printer().with_sharing().with_closures(&write_closure).write_value(value, cell)
        });
        WrittenValue { text, closures: closures.take() }
    }

    fn describe_closure(&self, closure: Procedure, room: usize) -> Closure {
        let body = self.state.code.body(closure.body);
        let parameters = Cell::written(room, |cell| {
            for (index, binder) in body.scope.parameters().iter().enumerate() {
                cell.separate();
                cell.punctuate(if index == body.scope.required() { ". " } else { "" });
                write_binder(binder, cell);
            }
            cell.punctuate(if body.scope.parameters == 0 { "()" } else { "" });
        });
        Closure {
            text: Cell::written(room, |cell| self.write_closure(closure, cell)),
            environment: self.name(self.index(closure.env)),
            serial: body.start.into(),
            parameters,
            body: self.describe_body(closure.body, room),
            is_recursive: false,
        }
    }

    fn describe_body(&self, body: BodyId, room: usize) -> Body {
        let place = self.state.code.body(body).lambda.as_ref().map(|lambda| lambda.place.clone());
        Body {
            label: label_cell(self.label(body)),
            text: Cell::written(room.min(Cell::QUOTE_ROOM), |cell| self.write_body(body, cell)),
            place: place.filter(|place| !place.is_in_library()),
            other_signs: Vec::new(),
        }
    }
}

impl EnvironmentModel for Run {
    fn name(&self, index: Index) -> EnvironmentName {
        EnvironmentName { index, text: environment_name(index) }
    }

    fn outer(&self, room: usize) -> Vec<Environment> {
        let frames = [FrameId::GLOBAL].into_iter().chain(self.inherited_frames(MOST_INHERITED));
        frames.map(|frame| self.describe(frame, room)).collect()
    }

    fn current(&self, room: usize) -> Option<Environment> {
        Some(self.describe(self.state.env, room))
    }

    fn event(&self) -> Option<Event> {
        self.event
    }

    fn returned(&self, room: usize) -> Option<WrittenValue> {
        Some(self.written(self.state.stack.last()?, room))
    }

    fn changeable_bindings(&self, index: Index, room: usize) -> Option<Vec<Binding>> {
        Some(self.written_bindings(self.frame_at(index)?, room))
    }

    fn reachable(&self) -> Reached {
        let (marks, mut reached) = (self.state.marks(), Reached::default());
        for frame in marks.frames() {
            reached.insert(self.index(frame));
        }
        (0..marks.size() / PLACES_IN_A_VISIT).for_each(|_| reached.count_visit());
        reached
    }

    fn lookups(&self) -> Vec<Lookup> {
        let (Action::Name(variable) | Action::Set(variable)) = self.state.action() else { return Vec::new() };
        let name = Cell::of(Role::Name, &self.state.code.name(self.state.at, variable).text);
        let found_in =
            if self.is_built_in(variable) { None } else { Some(self.index(self.binding_frame(variable))) };
        vec![Lookup { name, found_in }]
    }

    fn bodies(&self) -> Vec<Body> {
        self.listed_bodies().into_iter().map(|body| self.describe_body(body, Cell::QUOTE_ROOM)).collect()
    }
}
