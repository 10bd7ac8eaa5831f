//! RPAL's trees as the values that the marker compares.

use super::labelled::{Id, Label, LabelledTree};
use super::operator::{Primitive, Unary};
use super::pattern::Pattern;
use super::syntax::ast::{Literal, without_leading_zeros};
use super::term::{Term, TermKind};
use crate::deep;
use crate::source::unescaped;
use crate::trace::value::{Form, Value};

impl Literal {
    pub fn meaning(&self) -> Value {
        match self {
            Self::Integer(digits) => Value::Number(without_leading_zeros(digits).into()),
            Self::Text(escaped) => Value::Text(unescaped(escaped)),
            Self::Truth(truth) => Value::Sign(if *truth { "true" } else { "false" }),
            Self::Nil => Value::Sign("nil"),
            Self::Dummy => Value::Sign("dummy"),
        }
    }
}

impl Primitive {
    pub fn meaning(self) -> Value {
        Value::Sign(if let Self::Binary(operator) = self { operator.label() } else { self.spelling() })
    }
}

impl Pattern {
    pub fn meaning(&self) -> Value {
        match self {
            Self::Name(name) => Value::Name(name.to_string()),
            Self::Empty => Value::tuple([]),
            Self::Tuple(members) => deep::recurse(|| Value::tuple(members.0.iter().map(Self::meaning))),
        }
    }
}

impl Term {
    pub fn meaning(&self) -> Value {
        let mut parts: Vec<Value> = deep::recurse(|| self.children().iter().map(Self::meaning).collect());
        match &self.kind {
            TermKind::Name(name) => Value::Name(name.to_string()),
            TermKind::Literal(literal) => literal.meaning(),
            TermKind::Builtin(primitive) => primitive.meaning(),
            TermKind::YStar(_) => Value::Sign("Y*"),
            TermKind::Lambda(parameter, _) => Value::lambda(parameter.meaning(), parts.remove(0)),
            TermKind::Gamma(_) => Value::Compound(Form::Apply, parts),
            TermKind::Conditional(_) => Value::Compound(Form::Conditional, parts),
            TermKind::Tau(_) => Value::tuple(parts),
            // `-3` is an operation before it is computed, and a number afterwards.
            TermKind::Unary(Unary::Neg, _) if let [Value::Number(digits)] = &parts[..] => {
                let negative = Value::Number(format!("-{digits}"));
                Value::OneOf(vec![Value::operation("neg", parts), negative])
            }
            TermKind::Unary(unary, _) => Value::operation(unary.spelling(), parts),
            TermKind::Binary(operator, _) => Value::operation(operator.label(), parts),
        }
    }
}

impl LabelledTree {
    pub fn meaning(&self, id: Id) -> Value {
        let node = &self[id];
        let mut parts: Vec<Value> =
            deep::recurse(|| node.children.iter().map(|&child| self.meaning(child)).collect());
        match &node.label {
            Label::Name(name) => Value::Name(name.to_string()),
            Label::Temp(name) => Value::Fresh(name.to_string()),
            Label::Literal(literal) => literal.meaning(),
            Label::Builtin(primitive) => primitive.meaning(),
            Label::YStar => Value::Sign("Y*"),
            Label::Empty | Label::Comma | Label::Tau => Value::tuple(parts),
            Label::Lambda => {
                let body = parts.pop().unwrap_or(Value::EMPTY);
                Value::lambda(Value::List(parts), body)
            }
            label => Value::node(label.word(), parts),
        }
    }
}
