//! Finds the runs of control items that an unobserved machine may take in one stride.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::language::rpal::control::{Address, Code, Delta, DeltaId, Item, Position};
use crate::language::rpal::operator::Binary;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Env, Integers, Value, apply};

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub up: u16,
    pub index: u16,
}

impl Slot {
    #[inline(always)]
    pub fn holder(self, mut env: &Rc<Env>) -> &Rc<Env> {
        let mut up = self.up;
        while up > 0
            && let Some(parent) = &env.parent
        {
            (env, up) = (parent, up - 1);
        }
        env
    }

    #[inline(always)]
    pub fn in_env(self, env: &Rc<Env>) -> &Value {
        self.holder(env).slot(self.index.into())
    }
}

/// A comparison and the `δ δ β` that consumes it.
#[derive(Clone, Copy, Debug)]
pub struct Fork {
    if_less: u32,
    if_equal: u32,
    if_greater: u32,
}

impl Fork {
    #[inline]
    pub fn target(&self, left: i64, right: i64) -> Position {
        let unless_less = if left == right { self.if_equal } else { self.if_greater };
        (if left < right { self.if_less } else { unless_less }) as Position
    }
}

/// Each is named for the items that it covers, given here as the lecture writes them.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// Left to the rules.
    None,
    /// `x`
    Name(Slot),
    /// `1`
    Number(i64),
    /// `λ`
    Lambda(DeltaId),
    /// `+`
    Add,
    /// `*`
    Operate(Binary),
    /// `+ x 1`, `- x 1`
    AddToName(Slot, i64),
    /// `* x 2`
    OperateOnName(Binary, Slot, i64),
    /// `+ x y`
    OperateOnNames(Binary, Slot, Slot),
    /// `δ δ β`
    Branch { then: u32, otherwise: u32 },
    /// `δ δ β ls x 2`
    CompareName(Slot, i32, Fork),
    /// `δ δ β ls x y`
    CompareNames(Slot, Slot, Fork),
    /// `γ`. A call is a tail call if only the marker is left to do after it.
    Call { is_tail: bool },
    /// `γ f`
    CallName { rator: Slot, is_tail: bool },
    /// `γ f τₙ`, with no tuple made.
    CallNameOnTuple { rator: Slot, order: u32, is_tail: bool },
    /// `eₙ`
    Exit,
    /// `eₙ x`
    ExitWithName(Slot),
    /// The end of a branch.
    Resume(u32),
}

/// What a call needs to know of a δ.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub start: u32,
    /// 1 for a parameter that is no tuple; n for a flat tuple of n names; otherwise 0.
    pub names: u32,
}

/// A shortcut for each position of the code, and an entry for each δ.
pub struct Plan {
    pub shortcuts: Vec<Shortcut>,
    pub entries: Vec<Entry>,
}

impl Plan {
    pub fn new(code: &Code, integers: Integers) -> Self {
        let entry = |delta: &Delta| {
            let names = match &delta.parameter {
                Pattern::Tuple(members) if members.0.len() == delta.names.len() => members.0.len() as u32,
                Pattern::Tuple(_) => 0,
                _ => 1,
            };
            Entry { start: delta.items.start as u32, names }
        };
        let mut planner = Planner { code, integers, ends: vec![false; code.items.len()] };
        // A branch is stored before the δ that it resumes.
        for position in (0..code.items.len()).rev() {
            planner.ends[position] = match code.items[position] {
                Item::Resume(resumed) => planner.ends[resumed as usize],
                item => matches!(item, Item::Marker),
            };
        }
        let shortcuts = (0..code.items.len()).map(|position| planner.shortcut(position)).collect();
        Self { shortcuts, entries: code.deltas.iter().map(entry).collect() }
    }
}

struct Planner<'a> {
    code: &'a Code,
    integers: Integers,
    /// Whether the marker is the next item at each position.
    ends: Vec<bool>,
}

/// An item as far as shortcuts care.
#[derive(Clone, Copy)]
enum Seen {
    Name(Slot),
    Number(i64),
    Operator(Binary),
    Other(Item),
}

impl Planner<'_> {
    fn see(&self, position: Position) -> Seen {
        match self.code.items.get(position).copied().unwrap_or(Item::Halt) {
            Item::Name(Address::Slot { up, index }) if up < 64 && index <= u16::MAX.into() => {
                Seen::Name(Slot { up: up as u16, index: index as u16 })
            }
            Item::Constant(index) if let Value::Small(number) = self.code.constants[index as usize] => {
                Seen::Number(number)
            }
            Item::Binary(operator) if self.integers == Integers::Unbounded => Seen::Operator(operator.binary),
            item => Seen::Other(item),
        }
    }

    fn start(&self, id: DeltaId) -> u32 {
        self.code.delta(id).items.start as u32
    }

    fn fork(&self, comparison: Binary, next: Seen) -> Option<Fork> {
        use Binary::{Eq, Ge, Gr, Le, Ls, Ne};
        let (Gr | Ge | Ls | Le | Eq | Ne, Seen::Other(Item::Beta { then, otherwise })) = (comparison, next)
        else {
            return None;
        };
        let target =
            |order: Ordering| self.start(if apply::holds(comparison, order) { then } else { otherwise });
        Some(Fork {
            if_less: target(Ordering::Less),
            if_equal: target(Ordering::Equal),
            if_greater: target(Ordering::Greater),
        })
    }

    /// The patterns read in the order in which the machine meets the items: right to left.
    fn shortcut(&self, position: Position) -> Shortcut {
        use Seen::{Name, Number, Operator, Other};
        let ends_after = |items: usize| self.ends[position + items];
        match [0, 1, 2, 3].map(|ahead| self.see(position + ahead)) {
            _ if ends_after(0) => Shortcut::Exit,
            [Number(number), Name(name), Operator(operator), next] => {
                match (operator, self.fork(operator, next), i32::try_from(number)) {
                    (_, Some(fork), Ok(number)) => Shortcut::CompareName(name, number, fork),
                    (Binary::Plus, ..) => Shortcut::AddToName(name, number),
                    (Binary::Minus, ..) => Shortcut::AddToName(name, -number),
                    _ => Shortcut::OperateOnName(operator, name, number),
                }
            }
            [Name(right), Name(left), Operator(operator), next] => match self.fork(operator, next) {
                Some(fork) => Shortcut::CompareNames(left, right, fork),
                None => Shortcut::OperateOnNames(operator, left, right),
            },
            [Other(Item::Tau(order)), Name(rator), Other(Item::Gamma), _] => {
                Shortcut::CallNameOnTuple { rator, order, is_tail: ends_after(3) }
            }
            [Name(rator), Other(Item::Gamma), ..] => Shortcut::CallName { rator, is_tail: ends_after(2) },
            [Name(name), ..] if ends_after(1) => Shortcut::ExitWithName(name),
            [Name(name), ..] => Shortcut::Name(name),
            [Number(number), ..] => Shortcut::Number(number),
            [Operator(Binary::Plus), ..] => Shortcut::Add,
            [Operator(operator), ..] => Shortcut::Operate(operator),
            [Other(Item::Lambda(body)), ..] => Shortcut::Lambda(body),
            [Other(Item::Gamma), ..] => Shortcut::Call { is_tail: ends_after(1) },
            [Other(Item::Beta { then, otherwise }), ..] => {
                Shortcut::Branch { then: self.start(then), otherwise: self.start(otherwise) }
            }
            [Other(Item::Resume(resumed)), ..] => Shortcut::Resume(resumed),
            _ => Shortcut::None,
        }
    }
}
