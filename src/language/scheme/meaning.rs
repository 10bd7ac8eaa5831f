//! Scheme's expressions and values as the values that the marker compares.

use std::rc::Rc;

use super::read::{Datum, Reader, Shape, pairs};
use super::{Binder, Expr, Form, Globals, Rule, Value};
use crate::deep;
use crate::source::Source;
use crate::trace::Cell;
use crate::trace::value::Value as Meaning;

const DOT: Meaning = Meaning::Sign(".");

impl Value {
    pub fn meaning(&self) -> Meaning {
        match self {
            Self::Number(number) => {
                Meaning::Number(Cell::written(usize::MAX, |cell| number.write(cell)).to_string())
            }
            Self::Boolean(truth) => Meaning::Sign(if *truth { "#t" } else { "#f" }),
            Self::Text(text) => Meaning::Text(text.to_string()),
            Self::Symbol(symbol) => Meaning::Name(symbol.text.to_string()),
            Self::Primitive(primitive) => {
                Meaning::node("primitive", [Meaning::Name(primitive.name().into())])
            }
            Self::Closure(lambda) => lambda.meaning(&mut Vec::new()),
            Self::Void => Meaning::Sign("void"),
            Self::Empty | Self::Pair(_) => {
                let (mut elements, mut rest) = (Vec::new(), self);
                while let Self::Pair(pair) = rest {
                    elements.push(deep::recurse(|| pair.car.meaning()));
                    rest = &pair.cdr;
                }
                if !matches!(rest, Self::Empty) {
                    elements.extend([DOT, rest.meaning()]);
                }
                Meaning::tuple(elements)
            }
        }
    }
}

impl Expr {
    /// Its variables may refer to the binders in `scopes`, which have the innermost last.
    pub fn meaning(&self, scopes: &mut Vec<Rc<[Binder]>>) -> Meaning {
        let (binders, mut parts) = (self.parameters(), Vec::new());
        for (index, part) in self.parts.iter().enumerate() {
            let outer = scopes.len();
            scopes.extend(self.form.binds_in(index).then(|| binders.clone()));
            parts.push(deep::recurse(|| part.meaning(scopes)));
            scopes.truncate(outer);
        }
        let names = || binders.iter().map(|binder| Meaning::Fresh(binder.spelling())).collect();
        match &self.form {
            Form::Constant(Value::Primitive(primitive)) => Meaning::Name(primitive.name().into()),
            Form::Constant(value) => value.meaning(),
            Form::Quote(value) => Meaning::node("quote", [value.meaning()]),
            Form::Local { up, index } => {
                let binder =
                    scopes.iter().nth_back(*up as usize).and_then(|scope| scope.get(*index as usize));
                Meaning::Name(binder.map(Binder::spelling).unwrap_or_default())
            }
            Form::Global(name) => Meaning::Name(name.text.to_string()),
            Form::Lambda(_) => lambda(names(), parts),
            Form::Let(_) => {
                let body = parts.split_off(binders.len());
                Meaning::node("let", [Meaning::List(parts), lambda(names(), body)])
            }
            Form::If => Meaning::node("if", parts),
            Form::Apply => Meaning::tuple(parts),
        }
    }
}

fn lambda(names: Vec<Meaning>, body: Vec<Meaning>) -> Meaning {
    Meaning::lambda(Meaning::List(names), Meaning::List(body))
}

/// The meaning of the one expression in a text. Unlike the parser, this takes a form that is malformed.
pub fn meaning_of_text(text: &str) -> Option<Meaning> {
    let (source, mut globals) = (Source::new("", text).ok()?, Globals::default());
    let mut data = pairs(Rule::program, &source).ok()?.filter(|pair| pair.as_rule() != Rule::EOI);
    let datum = Reader { source: &source, globals: &mut globals }.datum(data.next()?, 0).ok()?;
    data.next().is_none().then(|| as_expression(&datum))
}

fn as_expression(datum: &Datum) -> Meaning {
    let Shape::List(parts) = &datum.shape else { return as_data(datum) };
    let all = |data: &[Datum]| -> Vec<Meaning> { deep::recurse(|| data.iter().map(as_expression).collect()) };
    let keyword = match parts.first().map(|first| &first.shape) {
        Some(Shape::Atom(Value::Symbol(symbol))) => &*symbol.text,
        _ => "",
    };
    match (keyword, &parts[..]) {
        ("quote", [_, quoted]) => Meaning::node("quote", [as_data(quoted)]),
        ("if", [_, rest @ ..]) => Meaning::node("if", all(rest)),
        ("lambda", [_, names, body @ ..]) => lambda(as_data(names).parts().to_vec(), all(body)),
        ("let", [_, Datum { shape: Shape::List(bindings), .. }, body @ ..]) => {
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
    match &datum.shape {
        Shape::Atom(value) => value.meaning(),
        Shape::Dot => DOT,
        Shape::List(parts) => {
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
