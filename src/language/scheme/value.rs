//! The values of every level, on both machines.

use std::rc::Rc;

use super::number::Number;
use super::primitive::Primitive;
use super::{Expr, Symbol};
use crate::language::integer::Integer;

/// A pair's place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PairId(pub(super) u32);

/// A frame's place in the store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FrameId(pub(super) u32);

impl FrameId {
    /// The global environment. Its bindings are in `Globals`.
    pub const GLOBAL: Self = Self(0);
}

/// A body's place in the code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BodyId(pub(super) u32);

/// A closure of the environment model. No `lambda` is evaluated twice in one frame, so two that have the
/// same body and the same environment are one object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Procedure {
    pub body: BodyId,
    pub env: FrameId,
}

#[derive(Clone, Default)]
pub enum Value {
    Number(Number),
    Boolean(bool),
    Text(Rc<String>),
    Symbol(Symbol),
    Empty,
    Pair(PairId),
    /// A pair that holds `#f` and a procedure until the promise is forced, and then `#t` and the value.
    Promise(PairId),
    Primitive(Primitive),
    Procedure(Procedure),
    /// A closure of the substitution model, which has no environment: just a closed `lambda`.
    Closure(Expr),
    #[default]
    Void,
}

impl Value {
    #[inline]
    pub fn integer(small: i64) -> Self {
        Self::Number(Number::Exact(Integer::Small(small)))
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(Rc::new(text.into()))
    }

    /// Only `#f` is false.
    #[inline]
    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Boolean(false))
    }

    /// It needs no drop.
    #[inline(always)]
    pub(super) fn owns_nothing(&self) -> bool {
        matches!(
            self,
            Self::Number(Number::Exact(Integer::Small(_)) | Number::Decimal(_))
                | Self::Boolean(_)
                | Self::Empty
                | Self::Pair(_)
                | Self::Primitive(_)
                | Self::Procedure(_)
                | Self::Void
        )
    }

    pub fn is_procedure(&self) -> bool {
        matches!(self, Self::Primitive(_) | Self::Procedure(_) | Self::Closure(_))
    }

    /// Scheme's `eqv?`: pairs, strings and closures are the same only if they are one object.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.is(b),
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => Rc::ptr_eq(a, b),
            (Self::Symbol(a), Self::Symbol(b)) => a == b,
            (Self::Primitive(a), Self::Primitive(b)) => a == b,
            (Self::Pair(a), Self::Pair(b)) | (Self::Promise(a), Self::Promise(b)) => a == b,
            (Self::Procedure(a), Self::Procedure(b)) => a == b,
            (Self::Closure(a), Self::Closure(b)) => a.is(b),
            (Self::Empty, Self::Empty) | (Self::Void, Self::Void) => true,
            _ => false,
        }
    }

    /// How much memory it holds outside the store.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Number(number) => (number.bits() / 8) as usize,
            Self::Text(text) => text.len(),
            _ => 0,
        }
    }
}
