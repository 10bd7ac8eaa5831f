//! The instructions that functions are compiled to.
//!
//! A call's registers are used as a stack: first its rands, then its local names, then the results that
//! are waiting for an operator. An instruction uses up those results, and leaves the names as they are.

use std::cmp::Ordering;

use crate::language::rpal::operator::{Binary, Operator, Primitive};
use crate::language::rpal::runtime::control::DeltaId;
use crate::language::rpal::runtime::{Text, apply};

/// Counted from the first register of the running call.
pub type Register = u32;
/// An index into `Program::instructions`.
pub type Label = u32;
/// An index into `Program::local_envs`.
pub type LocalEnvId = u32;

/// `to` is the register for the result. `steps` is about how many of the lecture's steps have been taken
/// since the last call or return, for the count that a long run shows.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum Instruction {
    Number { to: Register, number: i64 },
    Constant { to: Register, index: u32 },
    Copy { to: Register, from: Register },
    /// A copy of a name that is not needed again.
    Move { to: Register, from: Register },
    /// A name from the environment of the closure in `closure`.
    Outer { to: Register, closure: u8, up: u32, index: u32 },
    Closure { to: Register, body: DeltaId, local_env: LocalEnvId },
    /// The elements lie from `first` on, the last one lowest.
    Tuple { to: Register, first: Register, order: u32 },
    /// Gives a register, from `to` on, to each name in the parameter of `body`.
    Unpack { to: Register, from: Register, body: DeltaId },
    /// Ends a `let`: its result takes the place of its names.
    Slide { to: Register, from: Register },

    Add(Operation<Register>),
    Subtract(Operation<Register>),
    Multiply(Operation<Register>),
    Divide(Operation<Register>),
    Compare(Comparison, Operation<Register>),
    AddNumber(Operation<i32>),
    SubtractNumber(Operation<i32>),
    MultiplyNumber(Operation<i32>),
    DivideNumber(Operation<i32>),
    CompareNumber(Comparison, Operation<i32>),
    /// `right` is the index of a string among the constants.
    CompareText(Comparison, Operation<u32>),
    Or(Operation<Register>),
    And(Operation<Register>),
    Power(Operation<Register>),
    /// The tuple is always a result, so that it can grow in place.
    Aug(Operation<Register>),
    Conc(Operation<Register>),
    Primitive { primitive: Primitive, to: Register, rand: Register },

    Jump { target: Label },
    JumpUnless { test: Register, target: Label },
    JumpUnlessNull { rand: Register, target: Label },
    JumpUnlessCompare { comparison: Comparison, left: Register, right: Register, target: Label },
    JumpUnlessCompareNumber { comparison: Comparison, left: Register, right: i32, target: Label },
    JumpUnlessCompareText { comparison: Comparison, left: Register, right: u32, target: Label },

    /// If `left` is a tuple with that element, selects it, and skips the instructions that would apply it:
    /// the copy of the selector if it needs one, the copy of `left`, and the `Apply`.
    Select { skip: u8, operation: Operation<Register> },
    SelectNumber { skip: u8, operation: Operation<i32> },
    /// Like `Select`, for a tuple that is not in a register. The selector is in `to`.
    SelectFromConstant { to: Register, index: u32 },
    SelectFromOuter { to: Register, closure: u8, up: u32, index: u32 },
    /// Applies any value to as many of the rands under it as it takes. One `Apply` follows for each
    /// further rand, and those for the rands that were taken are skipped.
    Apply { rator: Register, signature: Signature, is_tail: bool, steps: u16 },
    /// The callee's registers begin at `first`, and that is where it leaves its result.
    Call { first: Register, target: Label, steps: u16 },
    /// `kept` has a bit for each rand that is where the callee wants it already, and so was not copied.
    TailCall { count: u8, steps: u16, first: Register, kept: u32, target: Label },
    Return { from: Register, in_use: u32, steps: u16 },
    /// Where a call goes until its callee, a closure among the constants, has been compiled.
    Link { callee: u32, signature: Signature },
    /// Fails, with a suggestion from the environment of the closure in `closure`.
    Undefined { closure: Register },
    Halt,
}

#[derive(Clone, Copy, Debug)]
pub struct Operation<Right> {
    pub to: Register,
    pub left: Register,
    pub right: Right,
}

/// A comparison, as one bit for each order of two integers that makes it true.
#[derive(Clone, Copy, Debug)]
pub struct Comparison(u8);

impl Comparison {
    pub fn of(operator: Operator) -> Option<Self> {
        use Binary::{Eq, Ge, Gr, Le, Ls, Ne};
        if !matches!(operator.binary, Gr | Ge | Ls | Le | Eq | Ne) {
            return None;
        }
        let bit = |order| u8::from(apply::holds(operator.binary, order));
        Some(Self(bit(Ordering::Less) | bit(Ordering::Equal) << 1 | bit(Ordering::Greater) << 2))
    }

    #[inline(always)]
    pub fn holds(self, left: i64, right: i64) -> bool {
        // This is 0 for less, 1 for equal and 2 for greater, and it needs no branch.
        let bit = u8::from(left >= right) + u8::from(left > right);
        self.0 >> bit & 1 != 0
    }

    #[inline(always)]
    pub fn holds_for_texts(self, left: &Text, right: &Text) -> bool {
        // `eq` and `ne` treat less and greater alike, and a test of equality is quicker than an ordering.
        let is_about_equality = self.holds(0, 1) == self.holds(1, 0);
        let order = if is_about_equality { (!left.equals(right)).into() } else { left.compare(right) as i64 };
        self.holds(order, 0)
    }
}

/// How many registers each rand of a call takes: one, or one for each element of a tuple that is written
/// out. `f (a, b) c` has the widths 2 and 1. Each is a hexadecimal digit, the first rand's lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature(u32);

impl Signature {
    pub const NONE: Self = Self(0);
    pub const SINGLE: Self = Self(1);
    pub const MOST_RANDS: usize = 8;
    pub const WIDEST_RAND: u32 = 15;

    pub fn with_first(self, width: u32) -> Self {
        Self(self.0 << 4 | width)
    }

    pub fn first(self) -> u32 {
        self.0 & 15
    }

    pub fn rest(self) -> Self {
        Self(self.0 >> 4)
    }

    pub fn widths(self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(self), |signature| Some(signature.rest()))
            .map(Self::first)
            .take_while(|&width| width > 0)
    }
}
