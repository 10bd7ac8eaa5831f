//! RPAL's values and what can be done with them. The CSE and SECD machines share all of it.
//!
//! Environments, tuples and control structures hold values, and values hold them. So `Value` is defined here.

pub mod apply;
mod binding;
pub mod control;
mod env;
mod meaning;
pub mod recursion;
pub mod show;
mod stack;
mod text;
mod tuple;
mod value;

use std::rc::Rc;

use num_bigint::BigInt;

use super::operator::Primitive;
pub use binding::bind;
use control::{DeltaId, PartId};
pub use env::Env;
pub use stack::Stack;
pub use text::Text;
pub use tuple::Tuple;
pub use value::Integers;

/// What stands on the stack. Values never change, so a copy shares all their parts.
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
    /// This is never on the stack. In a slot, it stands for an η of the environment that holds it.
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
