//! How values are made, inspected and dropped.

use std::mem;

use super::{Tuple, Value};
use crate::deep;
use crate::language::integer::Integer;
use crate::language::rpal::syntax::ast::Literal;
use crate::source::unescaped;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Integers {
    #[default]
    Unbounded,
    /// For `--compat`: 32 bits, as in the course's interpreter. `Isfunction` then behaves as it does there too.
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
