//! Values as text.

use std::collections::HashMap;
use std::rc::Rc;

use super::cycles::{Labelled, labelled_pairs};
use super::{Printer, Style};
use crate::deep;
use crate::language::scheme::store::Pair;
use crate::language::scheme::{Expr, Scope, Value};
use crate::trace::{Cell, Role};

/// What is still to be written of a list.
enum Pending<'a> {
    Datum(&'a Value),
    /// The elements after the first, and the closing bracket.
    Rest(&'a Value),
}

impl Printer<'_> {
    pub fn write_value(&self, value: &Value, cell: &mut Cell) {
        if matches!(value, Value::Empty) && self.style == Style::Lecture && !self.level.is_scheme() {
            cell.punctuate("'");
        }
        self.write_datum(value, cell);
    }

    pub fn quote_value(&self, value: &Value) -> Cell {
        Cell::quote(|cell| self.write_value(value, cell))
    }

    /// Whether it is a circular list, as far as its first `most` pairs show.
    pub fn is_circular(&self, value: &Value, most: usize) -> bool {
        !labelled_pairs(Labelled::Circular, value, &self.globals.store, most).is_empty()
    }

    /// A value in words, such as `the number 3` or `the empty list`.
    pub fn describe(&self, value: &Value) -> String {
        let kind = match value {
            Value::Empty => return "the empty list".into(),
            Value::Void => return "void".into(),
            Value::Promise(_) => return "a promise".into(),
            Value::Number(_) => "number",
            Value::Boolean(_) => "boolean",
            Value::Text(_) => "string",
            Value::Symbol(_) => "symbol",
            Value::Pair(_) => "pair",
            Value::Primitive(_) | Value::Closure(_) | Value::Procedure(_) => "procedure",
        };
        format!("the {kind} {}", self.quote_value(value))
    }

    pub(super) fn write_datum(&self, value: &Value, cell: &mut Cell) {
        let Value::Pair(_) = value else { return self.write_atom(value, cell) };
        let store = &self.globals.store;
        let (labelled, mut labels) =
            (labelled_pairs(self.labelled, value, store, cell.room_left()), HashMap::new());
        let mut pending = vec![Pending::Datum(value)];
        while !cell.is_cut()
            && let Some(next) = pending.pop()
        {
            match next {
                Pending::Datum(Value::Pair(id)) if let Some(label) = labels.get(id) => {
                    cell.push(Role::Constant, &format!("#{label}#"));
                }
                Pending::Datum(&Value::Pair(id)) => {
                    if labelled.contains(&id) {
                        cell.push(Role::Constant, &format!("#{}=", labels.len()));
                        labels.insert(id, labels.len());
                    }
                    cell.punctuate("(");
                    pending.extend([Pending::Rest(&store.pair(id).cdr), Pending::Datum(&store.pair(id).car)]);
                }
                Pending::Datum(atom) => self.write_atom(atom, cell),
                Pending::Rest(Value::Empty) => cell.punctuate(")"),
                Pending::Rest(&Value::Pair(id)) if !labelled.contains(&id) => {
                    cell.gap();
                    pending.extend([Pending::Rest(&store.pair(id).cdr), Pending::Datum(&store.pair(id).car)]);
                }
                Pending::Rest(tail) => {
                    cell.punctuate(" . ");
                    pending.extend([Pending::Rest(&Value::Empty), Pending::Datum(tail)]);
                }
            }
        }
    }

    fn write_atom(&self, value: &Value, cell: &mut Cell) {
        let is_scheme_output = self.level.is_scheme() && self.style != Style::Lecture;
        match value {
            Value::Number(number) => number.write(self.level, cell),
            Value::Boolean(truth) => cell.push(Role::Constant, if *truth { "#t" } else { "#f" }),
            // It is pushed as prose, because a cell would escape a line break in a user's text.
            Value::Text(text) if self.style == Style::Display => cell.push(Role::Prose, text),
            Value::Text(text) => {
                let escaped = text.replace('\\', r"\\").replace('"', "\\\"");
                cell.push(Role::Text, &format!("\"{escaped}\""));
            }
            Value::Symbol(symbol) => cell.push(Role::Name, &symbol.text),
            Value::Empty | Value::Pair(_) => cell.punctuate("()"),
            Value::Void if is_scheme_output => cell.push(Role::Constant, "#<unspecified>"),
            Value::Void if self.level.is_scheme() || self.closures.is_some() => {
                cell.push(Role::Constant, "#void")
            }
            Value::Void => cell.push(Role::Constant, "<void>"),
            Value::Promise(_) if is_scheme_output => cell.push(Role::Function, "#<promise>"),
            Value::Promise(id) => {
                cell.push(Role::Function, "<promise");
                // The value of a forced promise may be a stream with no end, so it is left out.
                let Pair { car: is_forced, cdr: procedure } = self.globals.store.pair(*id);
                if !is_forced.is_true() {
                    cell.gap();
                    self.write_atom(procedure, cell);
                }
                cell.push(Role::Function, ">");
            }
            Value::Primitive(primitive) if is_scheme_output => {
                write_named("#<procedure", primitive.name(), cell)
            }
            Value::Primitive(primitive) => write_named("<prim-op", primitive.name(), cell),
            Value::Procedure(procedure) if let Some(write) = self.closures => write(*procedure, cell),
            Value::Procedure(procedure) => {
                let code = self.globals.code();
                let body = code.body(procedure.body);
                if let Some(lambda) = &body.lambda {
                    self.write_closure(lambda, code.scopes(body.outer, lambda), cell);
                }
            }
            Value::Closure(lambda) => self.write_closure(lambda, Vec::new(), cell),
        }
    }

    fn write_closure(&self, lambda: &Expr, mut scopes: Vec<Rc<Scope>>, cell: &mut Cell) {
        if self.level.is_scheme() && self.style != Style::Lecture {
            return match lambda.form.scope().and_then(|scope| scope.name.as_ref()) {
                Some(name) => write_named("#<procedure", &name.text, cell),
                None => cell.push(Role::Function, "#<procedure>"),
            };
        }
        cell.push(Role::Function, "<Closure");
        deep::recurse(|| Self { style: Style::Lecture, ..*self }.write_parts(lambda, &mut scopes, cell));
        cell.push(Role::Function, ">");
    }
}

fn write_named(opening: &str, name: &str, cell: &mut Cell) {
    cell.push(Role::Function, opening);
    cell.gap();
    cell.push(Role::Name, name);
    cell.push(Role::Function, ">");
}
