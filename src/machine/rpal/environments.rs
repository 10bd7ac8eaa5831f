//! The environments of the machines that compute RPAL's values.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use super::inherited::Inheritance;
use super::notation::{Notation, describe_definition};
use crate::language::rpal::runtime::control::{Address, DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value, recursion, show};
use crate::language::rpal::{Name, definitions};
use crate::machine::environments::Reached;
use crate::trace::environments::{Binding, Closure, Environment, EnvironmentName, Lookup, WrittenValue};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

pub fn name(notation: &impl Notation, index: Index) -> EnvironmentName {
    EnvironmentName { index, text: Cell::of(Role::Environment, &notation.environment_name(index)) }
}

pub fn written(notation: &impl Notation, value: &Value, room: usize) -> WrittenValue {
    let closures = RefCell::new(Vec::new());
    let text = Cell::written(room, |cell| {
        notation.write_value_noting(value, cell, &|function| {
            if closures.borrow().len() < WrittenValue::MOST_CLOSURES {
                closures.borrow_mut().extend(closure(notation, function, room));
            }
        });
    });
    WrittenValue { text, closures: closures.into_inner() }
}

/// An environment evaluates each λ of its δ once, so the λ and the environment identify a closure.
fn closure(notation: &impl Notation, function: &Value, room: usize) -> Option<Closure> {
    let (body, env, part): (DeltaId, _, _) = match function {
        Value::Closure(body, env) => (*body, env, None),
        Value::Eta(part, knot) => (knot.delta, recursion::environment(knot), Some(*part)),
        _ => return None,
    };
    let inheritance = notation.inheritance();
    Some(Closure {
        text: Cell::written(room, |cell| notation.write_value(function, cell)),
        environment: name(notation, inheritance.environment(env)),
        serial: u64::from(body) << 32 | part.map_or(0, |part| u64::from(part) + 1),
        parameters: Cell::of(Role::Name, &inheritance.code.delta(body).parameter.to_string()),
        body: notation.body(body, room),
        is_recursive: part.is_some(),
    })
}

pub fn describe(notation: &impl Notation, env: &Rc<Env>, room: usize) -> Environment {
    let inheritance = notation.inheritance();
    let index = inheritance.environment(env);
    let is_made_by_this_run = index.number > 0 && !index.primed;
    let binding = |(name, value): (Name, Value)| Binding {
        name: Cell::of(Role::Name, &name),
        value: written(notation, &value, room),
        caption: None,
    };
    Environment {
        name: name(notation, index),
        caption: None,
        parent: inheritance.parent(env).map(|parent| name(notation, parent)),
        body: is_made_by_this_run.then(|| notation.body(env.delta, room)),
        bindings: inheritance.own_bindings(env).into_iter().map(binding).collect(),
    }
}

pub fn outer(notation: &impl Notation, room: usize) -> Vec<Environment> {
    let inheritance = notation.inheritance();
    let (name, defined) = (name(notation, Index::plain(0)), inheritance.definitions.bindings());
    let root = Environment {
        caption: Some(cell![name.text, " = PE"]),
        name,
        parent: None,
        body: None,
        bindings: defined.into_iter().map(|defined| definition(notation, defined, room)).collect(),
    };
    let inherited = inheritance.listed_environments().map(|env| describe(notation, env, room));
    [root].into_iter().chain(inherited).collect()
}

/// The trace has numbers only for what the program uses. Any other value is written as the REPL prints it.
fn definition(notation: &impl Notation, defined: &definitions::Binding, room: usize) -> Binding {
    let Inheritance { code, root, .. } = notation.inheritance();
    let used = root.bindings(code).find(|(name, _)| **name == defined.name);
    let value = match (used, defined.definition.first_values()) {
        (Some((_, value)), _) => written(notation, &value, room),
        (None, Some(values)) => {
            let text = Cell::written(room, |cell| show::write_typed(&values[defined.slot], code, cell));
            WrittenValue { text, closures: Vec::new() }
        }
        (None, None) => WrittenValue { text: cell!["(not evaluated)"], closures: Vec::new() },
    };
    let caption = Some(describe_definition(defined, code));
    Binding { name: Cell::of(Role::Name, &defined.name), value, caption }
}

/// Where static scope finds the name at `position`. `None` if no name stands there.
pub fn lookup(inheritance: &Inheritance, env: &Rc<Env>, position: Position) -> Option<Lookup> {
    let Item::Name(address) = inheritance.code.items[position] else { return None };
    let found_in = match address {
        Address::Slot { up, .. } => Some(inheritance.environment(env.ancestor(up))),
        Address::Primitive(_) | Address::Nowhere { .. } => None,
    };
    Some(Lookup { name: Cell::of(Role::Name, inheritance.code.name(position)), found_in })
}

/// All that the open environments and the stack lead to.
pub fn reachable<'a>(
    inheritance: &'a Inheritance,
    open: impl Iterator<Item = &'a Rc<Env>>,
    stack: &'a [Value],
) -> Reached {
    let mut walk =
        Walk { inheritance, reached: Reached::default(), tuples: HashSet::new(), unvisited: Vec::new() };
    // The definitions hold these. They lead to no newer environment, since values never change.
    for env in inheritance.listed_environments() {
        walk.reached.insert(inheritance.environment(env));
    }
    for env in open {
        walk.enter(env);
        walk.finish();
    }
    for value in stack {
        walk.unvisited.push(value);
        walk.finish();
    }
    walk.reached
}

struct Walk<'a> {
    inheritance: &'a Inheritance,
    reached: Reached,
    /// The shared tuples that have been visited.
    tuples: HashSet<usize>,
    unvisited: Vec<&'a Value>,
}

impl<'a> Walk<'a> {
    fn enter(&mut self, env: &'a Rc<Env>) {
        for env in env.chain() {
            if !self.reached.insert(self.inheritance.environment(env)) || env.parent.is_none() {
                break;
            }
            self.add([&env.first].into_iter().chain(&env.rest));
        }
    }

    fn add(&mut self, values: impl Iterator<Item = &'a Value>) {
        for value in values {
            self.reached.count_visit();
            if !value.owns_nothing() {
                self.unvisited.push(value);
            }
        }
    }

    fn finish(&mut self) {
        while let Some(value) = self.unvisited.pop() {
            self.reached.count_visit();
            match value {
                Value::Closure(_, env) => self.enter(env),
                Value::Eta(_, knot) => self.enter(recursion::environment(knot)),
                Value::Partial(partial) => self.add(partial.rands.iter()),
                Value::Tuple(tuple) if tuple.is_unshared() || self.tuples.insert(tuple.identity()) => {
                    self.add(tuple.iter());
                }
                _ => {}
            }
        }
    }
}
