//! The procedures that a program need not define. `table.rs` lists them for every level.

mod call;
mod lists;
mod numbers;
mod table;
mod text;

use std::rc::Rc;

use call::Call;
pub use call::{not_a_procedure, spread, wrong_count};
use table::TABLE;

use super::number::Number::Exact;
use super::store::Store;
use super::{Globals, Level, Primitive, Stack, Value};
use crate::language::integer::Integer::Small;
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

struct Row {
    name: &'static str,
    users: Users,
    arity: Arity,
    action: Action,
    quick: Option<Quick>,
}

/// The programs in which a primitive has its name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Users {
    /// This level and those above it.
    From(Level),
    /// L1 to L4. The name means something else in Scheme.
    BelowScheme,
    /// Only the library and the derived forms.
    Library,
}

/// How many operands a procedure takes.
#[derive(Clone, Copy)]
pub struct Arity {
    pub least: usize,
    pub most: Option<usize>,
}

#[derive(Clone, Copy)]
enum Action {
    Compute(fn(&mut Call<'_>) -> Result<Value>),
    /// It calls a procedure, so it is written in `library.scm`.
    InLibrary,
    /// `apply`, which each machine does for itself.
    Apply,
}

/// The commonest calls, which are answered without the general machinery.
#[derive(Clone, Copy)]
enum Quick {
    Plus,
    Minus,
    Times,
    Less,
    Greater,
    Equal,
    Not,
    Car,
    Cdr,
    IsPair,
    IsEmpty,
    IsEq,
}

impl Quick {
    #[inline(always)]
    fn arithmetic(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Plus => a.checked_add(b),
            Self::Minus => a.checked_sub(b),
            Self::Times => a.checked_mul(b),
            _ => None,
        }
    }

    #[inline(always)]
    fn comparison(self, a: i64, b: i64) -> Option<bool> {
        match self {
            Self::Less => Some(a < b),
            Self::Greater => Some(a > b),
            Self::Equal | Self::IsEq => Some(a == b),
            _ => None,
        }
    }
}

/// What a name means at a level, until the program defines it.
pub(super) fn value_named(name: &str, level: Level) -> Option<Value> {
    let constant = table::constants().find(|constant| level.is_scheme() && constant.0 == name);
    let primitive = || Primitive::all().find(|found| found.name() == name && found.is_named_in(level));
    constant.map(|constant| constant.1).or_else(|| primitive().map(Value::Primitive))
}

/// Every name that has such a meaning.
pub(super) fn names(level: Level) -> impl Iterator<Item = &'static str> {
    let constants = table::constants().filter(move |_| level.is_scheme()).map(|constant| constant.0);
    Primitive::all().filter(move |found| found.is_named_in(level)).map(Primitive::name).chain(constants)
}

impl Primitive {
    fn all() -> impl Iterator<Item = Self> {
        (0..TABLE.len()).map(Self)
    }

    /// What a name means in the library: Scheme's primitive, or one that programs cannot see.
    pub fn of_library(name: &str) -> Option<Self> {
        Self::all().find(|found| found.name() == name && found.row().users != Users::BelowScheme)
    }

    #[inline]
    fn row(self) -> &'static Row {
        &TABLE[self.0]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// L1 and L2 know L3's names too, so that an error can say which level they need.
    fn is_named_in(self, level: Level) -> bool {
        match self.row().users {
            Users::From(lowest) => lowest <= level.max(Level::L3),
            Users::BelowScheme => !level.is_scheme(),
            Users::Library => false,
        }
    }

    pub fn lowest_level(self) -> Level {
        if let Users::From(lowest) = self.row().users { lowest } else { Level::L1 }
    }

    #[inline]
    pub fn is_in_library(self) -> bool {
        matches!(self.row().action, Action::InLibrary)
    }

    #[inline]
    pub fn is_apply(self) -> bool {
        matches!(self.row().action, Action::Apply)
    }

    /// Its value, and what it displays. `level` decides how values are written.
    pub fn call(
        self,
        operands: &[Value],
        level: Level,
        globals: &mut Globals,
        host: &mut Host,
    ) -> Result<(Value, Option<Rc<str>>)> {
        let Row { name, arity, action, .. } = *self.row();
        let Action::Compute(compute) = action else {
            return Err(Diagnostic::bug(&format!("`{name}` was not called by a machine's own rule")));
        };
        if operands.len() < arity.least || arity.most.is_some_and(|most| operands.len() > most) {
            return Err(arity.refusal(&format!("`{name}`"), operands.len()));
        }
        let mut call = Call { name, operands, level, globals, host, displayed: None };
        let value = compute(&mut call)?;
        call.globals.store.count_bytes(value.bytes());
        Ok((value, call.displayed))
    }

    /// Replaces the primitive at `base` on the stack, and its operands above it, with its value.
    #[inline(always)]
    pub fn apply(
        self,
        stack: &mut Vec<Value>,
        base: usize,
        level: Level,
        globals: &mut Globals,
        host: &mut Host,
    ) -> Result<()> {
        if let [_, Value::Number(Exact(Small(a))), Value::Number(Exact(Small(b)))] = stack[base..]
            && let Some(quick) = self.row().quick
        {
            if let Some(result) = quick.arithmetic(a, b) {
                stack.forget_three();
                stack.push(Value::integer(result));
                return Ok(());
            }
            if let Some(holds) = quick.comparison(a, b) {
                stack.forget_three();
                stack.push(Value::Boolean(holds));
                return Ok(());
            }
        }
        self.apply_to_any(stack, base, level, globals, host)
    }

    #[inline(never)]
    fn apply_to_any(
        self,
        stack: &mut Vec<Value>,
        base: usize,
        level: Level,
        globals: &mut Globals,
        host: &mut Host,
    ) -> Result<()> {
        let operands = &stack[base + 1..];
        let (value, displayed) = match self.quick_call(operands, &globals.store) {
            Some(value) => (value, None),
            None => self.call(operands, level, globals, host)?,
        };
        if let Some(text) = displayed {
            host.print(&text)?;
        }
        stack.cut_to(base);
        stack.push(value);
        Ok(())
    }

    /// The value of a call that is cheap, and that neither fails nor changes anything.
    #[inline(always)]
    pub fn quick_call(self, operands: &[Value], store: &Store) -> Option<Value> {
        match (self.row().quick?, operands) {
            (quick, &[Value::Number(Exact(Small(a))), Value::Number(Exact(Small(b)))]) => quick
                .arithmetic(a, b)
                .map(Value::integer)
                .or_else(|| quick.comparison(a, b).map(Value::Boolean)),
            (Quick::IsEq, [a, b @ (Value::Empty | Value::Symbol(_))]) => Some(Value::Boolean(a.is(b))),
            (Quick::Not, [value]) => Some(Value::Boolean(!value.is_true())),
            (Quick::Car, [Value::Pair(pair)]) => Some(store.pair(*pair).car.clone()),
            (Quick::Cdr, [Value::Pair(pair)]) => Some(store.pair(*pair).cdr.clone()),
            (Quick::IsPair, [value]) => Some(Value::Boolean(matches!(value, Value::Pair(_)))),
            (Quick::IsEmpty, [value]) => Some(Value::Boolean(matches!(value, Value::Empty))),
            _ => None,
        }
    }
}
