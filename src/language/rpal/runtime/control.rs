//! Control structures: the δs of every program and definition so far, in one list of items.
//!
//! The machine reads a δ from its right end, so each is stored right to left. One more item closes
//! it, and says how the control goes on.

use std::ops::Range;

use super::Value;
use crate::language::rpal::Name;
use crate::language::rpal::operator::{Operator, Primitive, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::source::Place;

pub type Position = usize;
pub type DeltaId = u32;
pub type PartId = u32;

/// Where a name's value will be found under static scope.
#[derive(Clone, Copy, Debug)]
pub enum Address {
    Slot {
        up: u32,
        index: u32,
    },
    Primitive(Primitive),
    /// No binder is in scope. If `being_defined`, the name occurs in its own definition, which lacks a `rec`.
    Nowhere {
        being_defined: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Item {
    Name(Address),
    /// An index into `Code::constants`.
    Constant(u32),
    Lambda(DeltaId),
    Gamma,
    Binary(Operator),
    Unary(Unary),
    /// The three items `δ δ β`.
    Beta {
        then: DeltaId,
        otherwise: DeltaId,
    },
    Tau(u32),
    /// Closes the body of a λ: the environment marker is next.
    Marker,
    /// Closes a branch: the control goes on to the left of its β.
    Resume(u32),
    /// Closes a γ that rule 13 added.
    Rejoin,
    /// The control is empty.
    Halt,
}

/// What is known of an item besides what the CSE machine's rules need.
#[derive(Clone, Debug, Default)]
pub struct Note {
    pub name: Option<Name>,
    pub place: Option<Place>,
    /// The number of items in the expression whose root is this item.
    pub size: u32,
}

#[derive(Clone, Debug)]
pub struct Delta {
    /// Its items, without the one that closes it.
    pub items: Range<Position>,
    /// Its index among the δs of its own program.
    pub number: u32,
    /// For the body of a λ, the parameter. For a δ₀, the definitions that the program uses.
    pub parameter: Pattern,
    /// The parameter's names, one for each slot of an environment.
    pub names: Vec<Name>,
    /// For a δ₀, the serial number of the definition that each of those names meant.
    pub definitions: Vec<u64>,
    /// Whether it is a δ₀, or a `let` or `rec` outside every function. Then each name only ever has one value.
    pub is_top_level: bool,
}

impl Delta {
    /// How many names its parameter has, if that is a tuple with no tuple in it.
    #[inline]
    pub fn flat_order(&self) -> Option<u32> {
        let Pattern::Tuple(members) = &self.parameter else { return None };
        if members.0.len() == self.names.len() { Some(self.names.len() as u32) } else { None }
    }
}

/// What an η stands for: all that a `rec` defines, or one member of `rec (f … and g …)`.
#[derive(Clone, Debug, Default)]
pub struct Part {
    pub whole: PartId,
    /// The selections that lead from the whole to this part.
    pub path: Vec<u32>,
    pub members: Vec<PartId>,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub items: Vec<Item>,
    pub notes: Vec<Note>,
    pub constants: Vec<Value>,
    pub deltas: Vec<Delta>,
    pub parts: Vec<Part>,
}

impl Default for Code {
    fn default() -> Self {
        let items = vec![Item::Halt, Item::Gamma, Item::Rejoin];
        let notes = vec![Note::default(); items.len()];
        Self { items, notes, constants: Vec::new(), deltas: Vec::new(), parts: Vec::new() }
    }
}

impl Code {
    pub const HALT: Position = 0;
    pub const ADDED_GAMMA: Position = 1;

    #[inline]
    pub fn delta(&self, id: DeltaId) -> &Delta {
        &self.deltas[id as usize]
    }

    /// The position of the root of a δ's expression.
    pub fn root(&self, id: DeltaId) -> Position {
        self.delta(id).items.end - 1
    }

    /// The bodies of `λx.λy.λz.E`, given the first.
    pub fn curried(&self, body: DeltaId) -> impl Iterator<Item = DeltaId> {
        std::iter::successors(Some(body), |&body| match self.items[self.root(body)] {
            Item::Lambda(inner) => Some(inner),
            _ => None,
        })
    }

    /// The δs that this one mentions, from left to right.
    pub fn mentioned_by(&self, id: DeltaId) -> impl Iterator<Item = DeltaId> {
        let mentioned = |item: &Item| match *item {
            Item::Lambda(body) => [Some(body), None],
            Item::Beta { then, otherwise } => [Some(then), Some(otherwise)],
            _ => [None, None],
        };
        self.items[self.delta(id).items.clone()].iter().rev().flat_map(mentioned).flatten()
    }

    /// This δ and all that it leads to, in breadth-first order.
    pub fn breadth_first(&self, root: DeltaId) -> Vec<DeltaId> {
        let (mut order, mut next) = (vec![root], 0);
        while let Some(&id) = order.get(next) {
            order.extend(self.mentioned_by(id));
            next += 1;
        }
        order
    }

    /// How many expressions the item at `position` works on.
    pub fn rand_count(&self, position: Position) -> usize {
        match self.items[position] {
            Item::Gamma | Item::Binary(_) => 2,
            Item::Unary(_) | Item::Beta { .. } => 1,
            Item::Tau(order) => order as usize,
            _ => 0,
        }
    }

    /// The δs of a `δ δ β`.
    pub fn branches(&self, position: Position) -> Option<[DeltaId; 2]> {
        if let Item::Beta { then, otherwise } = self.items[position] { Some([then, otherwise]) } else { None }
    }

    /// The name that an `Item::Name` was written as.
    pub fn name(&self, position: Position) -> &str {
        self.notes[position].name.as_deref().unwrap_or("<internal error: no name>")
    }

    /// The roots of the left and the right child of a γ or a binary operator.
    pub fn two_rands(&self, position: Position) -> [Position; 2] {
        [position - 1, position - 1 - self.notes[position - 1].size as usize]
    }

    /// The roots of the expressions that the item at `position` works on, from left to right.
    pub fn rands(&self, position: Position) -> impl Iterator<Item = Position> {
        let next = |&root: &Position| root.checked_sub(self.notes[root].size as usize);
        std::iter::successors(position.checked_sub(1), next).take(self.rand_count(position))
    }
}
