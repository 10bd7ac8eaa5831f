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
    visibility: Visibility,
    arity: Arity,
    action: Action,
    fast_path: Option<FastPath>,
}

/// The programs in which a primitive has its name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Visibility {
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

/// The commonest primitives. Their usual cases are computed without making a `Call`.
#[derive(Clone, Copy)]
enum FastPath {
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

impl FastPath {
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
    if level.is_scheme()
        && let Some((_, value)) = table::constants().find(|(constant, _)| *constant == name)
    {
        return Some(value);
    }
    Primitive::all().find(|found| found.name() == name && found.is_named_in(level)).map(Value::Primitive)
}

/// Every name that has such a meaning.
pub(super) fn names(level: Level) -> Vec<&'static str> {
    let primitives = Primitive::all().filter(|found| found.is_named_in(level));
    let mut names: Vec<&str> = primitives.map(Primitive::name).collect();
    if level.is_scheme() {
        names.extend(table::constants().map(|(name, _)| name));
    }
    names
}

impl Primitive {
    fn all() -> impl Iterator<Item = Self> {
        (0..TABLE.len()).map(Self)
    }

    /// What a name means in the library: Scheme's primitive, or one that programs cannot see.
    pub fn of_library(name: &str) -> Option<Self> {
        Self::all().find(|found| found.name() == name && found.row().visibility != Visibility::BelowScheme)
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
        match self.row().visibility {
            Visibility::From(lowest) => lowest <= level.max(Level::L3),
            Visibility::BelowScheme => !level.is_scheme(),
            Visibility::Library => false,
        }
    }

    pub fn lowest_level(self) -> Level {
        if let Visibility::From(lowest) = self.row().visibility { lowest } else { Level::L1 }
    }

    #[inline]
    pub fn is_in_library(self) -> bool {
        matches!(self.row().action, Action::InLibrary)
    }

    #[inline]
    pub fn is_apply(self) -> bool {
        matches!(self.row().action, Action::Apply)
    }

    /// Calls it, and gives its value and the text that it displays. `level` decides how values are written.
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
            return Err(arity.error(&format!("`{name}`"), operands.len()));
        }
        let mut call = Call { name, operands, level, globals, host, displayed: None };
        let value = compute(&mut call)?;
        call.globals.store.count_bytes(value.bytes());
        Ok((value, call.displayed))
    }

    /// Replaces the primitive at `base` on the stack, and its operands above it, with its value.
    ///
    /// Only the case of two small integers is here, so that this can be inlined in a machine's loop.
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
            && let Some(fast_path) = self.row().fast_path
        {
            if let Some(result) = fast_path.arithmetic(a, b) {
                stack.forget_three();
                stack.push(Value::integer(result));
                return Ok(());
            }
            if let Some(holds) = fast_path.comparison(a, b) {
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
        let (value, displayed) = match self.fast_call(operands, &globals.store) {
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
    pub fn fast_call(self, operands: &[Value], store: &Store) -> Option<Value> {
        match (self.row().fast_path?, operands) {
            (fast_path, &[Value::Number(Exact(Small(a))), Value::Number(Exact(Small(b)))]) => fast_path
                .arithmetic(a, b)
                .map(Value::integer)
                .or_else(|| fast_path.comparison(a, b).map(Value::Boolean)),
            (FastPath::IsEq, [a, b @ (Value::Empty | Value::Symbol(_))]) => Some(Value::Boolean(a.is(b))),
            (FastPath::Not, [value]) => Some(Value::Boolean(!value.is_true())),
            (FastPath::Car, [Value::Pair(pair)]) => Some(store.pair(*pair).car.clone()),
            (FastPath::Cdr, [Value::Pair(pair)]) => Some(store.pair(*pair).cdr.clone()),
            (FastPath::IsPair, [value]) => Some(Value::Boolean(matches!(value, Value::Pair(_)))),
            (FastPath::IsEmpty, [value]) => Some(Value::Boolean(matches!(value, Value::Empty))),
            _ => None,
        }
    }
}
