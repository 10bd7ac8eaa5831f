//! L3's values.

use std::mem;
use std::rc::Rc;

use super::number::Number;
use super::primitive::Primitive;
use super::{Expr, Symbol};
use crate::deep;

#[derive(Clone, Default)]
pub enum Value {
    Number(Number),
    Boolean(bool),
    Text(Rc<String>),
    Symbol(Symbol),
    Empty,
    Pair(Rc<Pair>),
    Primitive(Primitive),
    /// Parameters and a body, and no environment: just a closed `lambda`.
    Closure(Expr),
    #[default]
    Void,
}

pub struct Pair {
    pub car: Value,
    pub cdr: Value,
}

impl Drop for Pair {
    fn drop(&mut self) {
        deep::dispose((mem::take(&mut self.car), mem::take(&mut self.cdr)));
    }
}

impl Value {
    pub fn cons(car: Self, cdr: Self) -> Self {
        Self::Pair(Rc::new(Pair { car, cdr }))
    }

    pub fn list(elements: impl DoubleEndedIterator<Item = Self>, tail: Self) -> Self {
        elements.rev().fold(tail, |cdr, car| Self::cons(car, cdr))
    }

    /// Only `#f` is false.
    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Boolean(false))
    }

    /// `eq?`: pairs and closures are the same only if they are one object.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.exact_if_whole() == b.exact_if_whole(),
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::Primitive(a), Self::Primitive(b)) => a == b,
            (Self::Pair(a), Self::Pair(b)) => Rc::ptr_eq(a, b),
            (Self::Closure(a), Self::Closure(b)) => a.is(b),
            (Self::Empty, Self::Empty) | (Self::Void, Self::Void) => true,
            _ => false,
        }
    }
}
