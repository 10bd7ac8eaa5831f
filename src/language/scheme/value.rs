//! How values are made, inspected and compared.

use std::rc::Rc;

use super::Value;
use super::number::Number;
use crate::language::integer::Integer;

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

    /// Whether dropping it would do nothing.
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
