//! What stands on the stack. Values never change, so a copy shares all their parts.

use std::mem;
use std::rc::Rc;

use num_bigint::BigInt;

use super::control::{DeltaId, PartId};
use super::{Env, Text, Tuple};
use crate::deep;
use crate::language::integer::Integer;
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::ast::Literal;
use crate::source::unescaped;

#[derive(Clone, Debug, Default)]
#[repr(u32)]
pub enum Value {
    /// `Small` and `Big` are the two halves of `Integer`. Held apart, they let a value fit in two words.
    Small(i64),
    Truth(bool),
    #[default]
    Dummy,
    Primitive(Primitive),
    YStar(PartId),
    /// Never on the stack: in a slot, it stands for an η of the environment that holds it.
    Knot {
        part: PartId,
        function: DeltaId,
    },
    Big(Rc<BigInt>),
    Text(Text),
    Tuple(Tuple),
    /// `ᶜλₖˣ`: the body δₖ and the environment e꜀.
    Closure(DeltaId, Rc<Env>),
    /// `ᶜηₖᶠ`. `recursion` says what the environment is.
    Eta(PartId, Rc<Env>),
    Partial(Rc<Partial>),
}

/// A primitive that has had some of its rands, such as `(+5)`.
#[derive(Debug)]
pub struct Partial {
    pub primitive: Primitive,
    pub rands: Vec<Value>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Integers {
    #[default]
    Unbounded,
    /// `--compat`: the course interpreter's 32 bits. Its `Isfunction` comes with them.
    Course,
}

impl Integers {
    pub fn value(self, integer: Integer) -> Value {
        match self {
            Self::Unbounded => integer.into(),
            Self::Course => Value::Small(integer.wrapped().into()),
        }
    }
}

impl From<Integer> for Value {
    fn from(integer: Integer) -> Self {
        match integer {
            Integer::Small(small) => Self::Small(small),
            Integer::Big(big) => Self::Big(big),
        }
    }
}

impl Value {
    pub fn integer(&self) -> Option<Integer> {
        match self {
            Self::Small(small) => Some(Integer::Small(*small)),
            Self::Big(big) => Some(Integer::Big(big.clone())),
            _ => None,
        }
    }

    pub fn of_literal(literal: &Literal, integers: Integers) -> Self {
        match literal {
            Literal::Integer(digits) => integers.value(Integer::from_digits(digits)),
            Literal::Text(escaped) => Self::Text(unescaped(escaped).as_str().into()),
            Literal::Truth(truth) => Self::Truth(*truth),
            Literal::Nil => Self::Tuple(Tuple::NIL),
            Literal::Dummy => Self::Dummy,
        }
    }

    #[inline(always)]
    pub fn is_nil(&self) -> bool {
        matches!(self, Self::Tuple(tuple) if tuple.is_nil())
    }

    /// The element of a tuple at a position that counts from 1.
    #[inline(always)]
    pub fn element(&self, position: i64) -> Option<&Self> {
        let Self::Tuple(tuple) = self else { return None };
        tuple.get(usize::try_from(position).ok()?.wrapping_sub(1))
    }

    /// Whether dropping it would do nothing.
    #[inline(always)]
    pub fn owns_nothing(&self) -> bool {
        use Value::*;
        matches!(self, Small(_) | Truth(_) | Dummy | Primitive(_) | YStar(_) | Knot { .. })
    }

    /// Drops a part of a tuple or an environment, however deep it goes.
    #[inline(always)]
    pub(super) fn dispose(&mut self) {
        if !self.owns_nothing() {
            match mem::take(self) {
                Self::Tuple(tuple) if !tuple.is_unshared() => drop(tuple),
                value => deep::dispose(value),
            }
        }
    }

    pub fn is_function(&self) -> bool {
        matches!(
            self,
            Self::Closure(..) | Self::Eta(..) | Self::Partial(_) | Self::Primitive(_) | Self::YStar(_)
        )
    }
}
