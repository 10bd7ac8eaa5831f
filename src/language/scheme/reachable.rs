//! One walk over the store. It finds what the collector must keep, and the frames that a diagram draws grey.

use std::collections::HashSet;

use super::store::{Marks, Store};
use super::{Expr, Form, FrameId, Globals, PairId, Value};

enum Visit<'a> {
    Pair(PairId),
    Frame(FrameId),
    Expr(&'a Expr),
}

pub struct Walk<'a> {
    store: &'a Store,
    marks: Marks,
    /// Substitution shares expressions, so each is visited only once.
    seen: HashSet<usize>,
    unvisited: Vec<Visit<'a>>,
}

impl<'a> Walk<'a> {
    /// A walk that has reached nothing but the global frame, without its bindings.
    pub fn new(store: &'a Store) -> Self {
        let mut walk = Self { store, marks: store.no_marks(), seen: HashSet::new(), unvisited: Vec::new() };
        walk.frames([FrameId::GLOBAL]);
        walk
    }

    /// A walk that has reached all that outlasts a run.
    pub fn from_globals(globals: &'a Globals) -> Self {
        let mut walk = Self::new(&globals.store);
        walk.values(globals.bindings().map(|(_, value)| value));
        walk.values(&globals.store.literals);
        walk
    }

    pub fn values(&mut self, roots: impl IntoIterator<Item = &'a Value>) {
        for value in roots {
            self.add_value(value);
            self.visit_all();
        }
    }

    pub fn frames(&mut self, roots: impl IntoIterator<Item = FrameId>) {
        for frame in roots {
            self.unvisited.push(Visit::Frame(frame));
            self.visit_all();
        }
    }

    pub fn expressions(&mut self, roots: impl IntoIterator<Item = &'a Expr>) {
        for expr in roots {
            self.add_expr(expr);
            self.visit_all();
        }
    }

    pub fn finish(self) -> Marks {
        self.marks
    }

    fn add_value(&mut self, value: &'a Value) {
        match value {
            Value::Pair(pair) | Value::Promise(pair) => self.unvisited.push(Visit::Pair(*pair)),
            Value::Procedure(procedure) => self.unvisited.push(Visit::Frame(procedure.env)),
            Value::Closure(lambda) => self.add_expr(lambda),
            _ => {}
        }
    }

    fn add_expr(&mut self, expr: &'a Expr) {
        if expr.has_pairs && (!expr.is_shared() || self.seen.insert(expr.identity())) {
            self.unvisited.push(Visit::Expr(expr));
        }
    }

    fn visit_all(&mut self) {
        self.marks.roots += 1;
        while let Some(visit) = self.unvisited.pop() {
            match visit {
                Visit::Pair(id) if mark(&mut self.marks.pairs, id.0) => {
                    let pair = self.store.pair(id);
                    self.add_value(&pair.cdr);
                    self.add_value(&pair.car);
                }
                Visit::Frame(id) if mark(&mut self.marks.frames, id.0) => {
                    let frame = self.store.frame(id);
                    self.unvisited.push(Visit::Frame(frame.parent));
                    self.unvisited.extend(frame.dynamic_parent.map(Visit::Frame));
                    frame.values.iter().flatten().for_each(|value| self.add_value(value));
                }
                Visit::Pair(_) | Visit::Frame(_) => {}
                Visit::Expr(expr) => {
                    self.marks.roots += 1;
                    if let Form::Quote(value) = &expr.form {
                        self.add_value(value);
                    }
                    expr.parts.iter().for_each(|part| self.add_expr(part));
                }
            }
        }
    }
}

/// True if the place had no mark yet.
fn mark(marks: &mut [bool], place: u32) -> bool {
    !std::mem::replace(&mut marks[place as usize], true)
}
