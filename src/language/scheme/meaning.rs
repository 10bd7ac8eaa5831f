//! Scheme's expressions and values as the values that the marker compares.

use std::rc::Rc;

use super::number::Number;
use super::print::Printer;
use super::read::{Datum, DatumKind, read_data};
use super::{Binder, Expr, Form, Level, Procedure, Scope, Value};
use crate::deep;
use crate::source::Source;
use crate::trace::Cell;
use crate::trace::value::Value as Meaning;

const DOT: Meaning = Meaning::Sign(".");

/// No cell that is longer than this is read, so a longer list need not be taken apart.
const LONGEST_READ: usize = 1 << 16;

/// Gives the meaning of a closure of the environment model.
pub type ClosureMeaning<'a> = &'a dyn Fn(Procedure) -> Meaning;

impl Printer<'_> {
    pub fn meaning(&self, value: &Value) -> Meaning {
        self.meaning_with(value, &|_| Meaning::Any)
    }

    /// A circular list means only its own spelling.
    pub fn meaning_with(&self, value: &Value, closures: ClosureMeaning<'_>) -> Meaning {
        let text = Cell::written(LONGEST_READ, |cell| self.write_value(value, cell));
        if matches!(value, Value::Pair(_)) && (text.is_cut() || self.is_circular(value, LONGEST_READ)) {
            return Meaning::Name(text.to_string());
        }
        self.finite_meaning(value, closures)
    }

    fn finite_meaning(&self, value: &Value, closures: ClosureMeaning<'_>) -> Meaning {
        let store = &self.globals.store;
        match value {
            Value::Closure(lambda) => self.expr_meaning(lambda, &mut Vec::new()),
            Value::Procedure(procedure) => closures(*procedure),
            Value::Promise(id) if store.pair(*id).car.is_true() => Meaning::node("promise", []),
            Value::Promise(id) => {
                Meaning::node("promise", [self.finite_meaning(&store.pair(*id).cdr, closures)])
            }
            Value::Pair(_) => {
                let element = |id| deep::recurse(|| self.finite_meaning(&store.pair(id).car, closures));
                let mut elements = Vec::from_iter(store.spine(value).map(element));
                match store.end_of(value) {
                    Value::Empty => {}
                    tail => elements.extend([DOT, self.finite_meaning(tail, closures)]),
                }
                Meaning::tuple(elements)
            }
            atom => atom_meaning(atom),
        }
    }

    /// Its variables may refer to `scopes`, which have the innermost last.
    pub fn expr_meaning(&self, expr: &Expr, scopes: &mut Vec<Rc<Scope>>) -> Meaning {
        let is_plain = match &expr.form {
            Form::Lambda(scope) => !scope.has_rest,
            Form::Let(_) => true,
            Form::DefineProcedure | Form::ConsStream | Form::Data => false,
            form => form.scope().is_none(),
        };
        // Any other form has parts that are not written as expressions, so it is read back from its text.
        if !is_plain {
            let text = Cell::written(LONGEST_READ, |cell| self.write_open(expr, scopes, cell)).to_string();
            return meaning_of_text(&text).unwrap_or(Meaning::Name(text));
        }
        let mut parts = Vec::new();
        for (index, part) in expr.parts.iter().enumerate() {
            let outer = scopes.len();
            if expr.form.binds_in(index) {
                scopes.extend(expr.form.scope().cloned());
            }
            parts.push(deep::recurse(|| self.expr_meaning(part, scopes)));
            scopes.truncate(outer);
        }
        let names = || expr.parameters().iter().map(|binder| Meaning::Fresh(binder.spelling())).collect();
        match &expr.form {
            Form::Constant(Value::Primitive(primitive)) => Meaning::Name(primitive.name().into()),
            Form::Constant(value) => self.meaning(value),
            Form::Quote(value) => Meaning::node("quote", [self.meaning(value)]),
            Form::Local { up, index } => {
                let binder =
                    scopes.iter().nth_back(*up as usize).and_then(|scope| scope.names.get(*index as usize));
                Meaning::Name(binder.map(Binder::spelling).unwrap_or_default())
            }
            Form::Global(name, _) => Meaning::Name(name.text.to_string()),
            Form::Lambda(_) => lambda(names(), parts),
            Form::Let(scope) => {
                let body = parts.split_off(scope.parameters);
                Meaning::node("let", [Meaning::List(parts), lambda(names(), body)])
            }
            Form::If => Meaning::node("if", parts),
            Form::Apply | Form::Clause => Meaning::tuple(parts),
            Form::Else | Form::Arrow => Meaning::Name(expr.form.keyword().into()),
            form => Meaning::tuple([Meaning::Name(form.keyword().into())].into_iter().chain(parts)),
        }
    }
}

/// A number means its value, so 2.0 is 2. The reader takes a fraction for a name.
fn atom_meaning(atom: &Value) -> Meaning {
    let digits =
        |number: &Number| Cell::written(usize::MAX, |cell| number.write(Level::L3, cell)).to_string();
    match atom {
        Value::Number(fraction @ Number::Ratio(_)) => Meaning::Name(digits(fraction)),
        Value::Number(number) => Meaning::Number(digits(number)),
        Value::Boolean(truth) => Meaning::Sign(if *truth { "#t" } else { "#f" }),
        Value::Text(text) => Meaning::Text(text.to_string()),
        Value::Symbol(symbol) => Meaning::Name(symbol.text.to_string()),
        Value::Primitive(primitive) => Meaning::node("primitive", [Meaning::Name(primitive.name().into())]),
        Value::Empty => Meaning::tuple([]),
        _ => Meaning::Sign("void"),
    }
}

fn lambda(names: Vec<Meaning>, body: Vec<Meaning>) -> Meaning {
    Meaning::lambda(Meaning::List(names), Meaning::List(body))
}

/// The meaning of the one expression in a text. Unlike the parser, this takes a form that is malformed.
pub fn meaning_of_text(text: &str) -> Option<Meaning> {
    let [datum] = &read_data(&Source::new("", text).ok()?).ok()?[..] else { return None };
    Some(as_expression(datum))
}

fn as_expression(datum: &Datum) -> Meaning {
    let DatumKind::List(parts) = &datum.kind else { return as_data(datum) };
    let all = |data: &[Datum]| -> Vec<Meaning> { deep::recurse(|| data.iter().map(as_expression).collect()) };
    let keyword = match parts.first().map(|first| &first.kind) {
        Some(DatumKind::Atom(Value::Symbol(symbol))) => &*symbol.text,
        _ => "",
    };
    match (keyword, &parts[..]) {
        ("quote", [_, quoted]) => Meaning::node("quote", [as_data(quoted)]),
        ("if", [_, rest @ ..]) => Meaning::node("if", all(rest)),
        ("lambda", [_, names, body @ ..]) => lambda(as_data(names).parts().to_vec(), all(body)),
        ("let", [_, Datum { kind: DatumKind::List(bindings), .. }, body @ ..]) => {
            let part =
                |binding: &Meaning, index| binding.parts().get(index).cloned().unwrap_or(Meaning::EMPTY);
            let (names, values) =
                all(bindings).iter().map(|binding| (part(binding, 0), part(binding, 1))).unzip();
            Meaning::node("let", [Meaning::List(values), lambda(names, all(body))])
        }
        _ => Meaning::tuple(all(parts)),
    }
}

fn as_data(datum: &Datum) -> Meaning {
    match &datum.kind {
        DatumKind::Atom(value) => atom_meaning(value),
        DatumKind::Dot => DOT,
        DatumKind::List(parts) => {
            let mut elements: Vec<Meaning> = deep::recurse(|| parts.iter().map(as_data).collect());
            // `(1 . (2))` is `(1 2)`.
            if let [.., Meaning::Sign("."), Meaning::Compound(_, tail)] = &elements[..] {
                let tail = tail.clone();
                elements.truncate(elements.len() - 2);
                elements.extend(tail);
            }
            Meaning::tuple(elements)
        }
    }
}
