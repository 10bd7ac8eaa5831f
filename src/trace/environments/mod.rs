//! The environments of a run, in a form that suits every machine. The table, the tree and the diagram are
//! made from it.

mod table;
mod tree;

use std::collections::HashMap;

pub use tree::Remarks;

use super::notation::Index;
use super::{Cell, Part, cell};
use crate::source::Place;

/// What an environment is called: `e₂`, `GE`.
#[derive(Clone, Debug)]
pub struct EnvironmentName {
    /// The root is 0, and those that the run makes count from 1. Those from earlier lines are primed.
    pub index: Index,
    pub text: Cell,
}

/// A part of the program that runs in an environment of its own.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// What the trace calls it: `δ₃`, `B₂`. If the trace has no labels, this is the expression itself.
    pub label: Cell,
    /// The start of its text, if the label is not that already.
    pub text: Cell,
    pub place: Option<Place>,
    /// Other signs that stand for it in the trace, such as `λ₃ˣ`.
    pub other_signs: Vec<Cell>,
}

impl Body {
    /// Whether the trace has a sign for it, and does not write it out.
    pub fn has_label(&self) -> bool {
        !self.text.is_empty()
    }
}

#[derive(Clone, Debug)]
pub struct Closure {
    /// As the trace writes it: `²λ₄ʸ`, `<B₂, E₁>`.
    pub text: Cell,
    pub environment: EnvironmentName,
    /// Distinguishes it from the other closures over the same environment. It is never shown.
    pub serial: u64,
    /// Empty for an operand that waits to be evaluated.
    pub parameters: Cell,
    pub body: Body,
    /// Whether it is an η closure.
    pub is_recursive: bool,
}

impl Closure {
    /// A key that is equal in every value that holds this closure.
    pub fn identity(&self) -> (Index, u64) {
        (self.environment.index, self.serial)
    }
}

/// A value as the trace writes it.
#[derive(Clone, Debug, Default)]
pub struct WrittenValue {
    pub text: Cell,
    /// The first few closures in the text, from left to right.
    pub closures: Vec<Closure>,
}

impl WrittenValue {
    /// No diagram has room for more closures from one value.
    pub const MOST_CLOSURES: usize = 12;

    /// Whether it is that closure, and not some data that holds it.
    pub fn is_just(&self, closure: &Closure) -> bool {
        self.text.text() == closure.text.text()
    }
}

#[derive(Clone, Debug)]
pub struct Binding {
    /// Empty on a machine that has indexes in place of names.
    pub name: Cell,
    pub value: WrittenValue,
    /// What the tree shows, if that is not `name = value`.
    pub caption: Option<Cell>,
}

impl Binding {
    /// The name and the value, with `sign` between them.
    pub fn joined_by(&self, sign: &str) -> Cell {
        let mut joined = self.name.clone();
        if !joined.is_empty() {
            joined.punctuate(sign);
        }
        self.value.text.add_to(&mut joined);
        joined
    }

    /// As the tree and the stepper show it.
    pub fn line(&self) -> Cell {
        self.caption.clone().unwrap_or_else(|| self.joined_by(" = "))
    }

    /// Whether a reader would see no difference.
    fn looks_like(&self, other: &Self) -> bool {
        let closures = |binding: &Self| Vec::from_iter(binding.value.closures.iter().map(Closure::identity));
        self.name.text() == other.name.text()
            && self.value.text.text() == other.value.text.text()
            && closures(self) == closures(other)
    }
}

/// An environment as it stands on one row.
#[derive(Clone, Debug)]
pub struct Environment {
    pub name: EnvironmentName,
    /// What the tree shows, if that is not the name: `e₀ = PE`.
    pub caption: Option<Cell>,
    pub parent: Option<EnvironmentName>,
    pub body: Option<Body>,
    /// A later binding is added at the end, and a changed one keeps its position.
    pub bindings: Vec<Binding>,
}

/// Why a new environment has the parent that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    /// A call under static scope.
    Closure,
    /// A call under dynamic scope.
    Caller,
    /// A form such as `let`, or a λ that takes its operand where it stands.
    Current,
}

impl Linkage {
    /// The clause that names the parent of a new environment, and says why it is the parent.
    pub fn explain(self, new: &Cell, parent: &Cell, caller: &Cell) -> Cell {
        let reason = match self {
            Self::Closure if parent.text() == caller.text() => cell![", the closure's environment"],
            Self::Closure => cell![", the closure's environment, and not to its caller ", caller],
            Self::Caller => cell![", its caller, because the scope is dynamic"],
            Self::Current => cell![", the current environment"],
        };
        cell![new, " is linked to ", parent, reason]
    }
}

/// A name that the rule about to fire looks up. The search starts in the current environment.
#[derive(Clone, Debug)]
pub struct Lookup {
    /// The name, written as in its binding.
    pub name: Cell,
    /// `None` if no environment binds it, as with a primitive.
    pub found_in: Option<Index>,
}

/// Something that holds from one row of the trace onwards.
#[derive(Clone, Debug)]
pub struct Since<T> {
    pub row: u64,
    pub what: T,
}

/// An environment, and all that has happened to it.
#[derive(Clone, Debug)]
pub struct Frame {
    pub name: EnvironmentName,
    pub caption: Option<Cell>,
    pub parent: Option<EnvironmentName>,
    pub body: Option<Body>,
    /// `None` if the run did not make it.
    pub linkage: Option<Linkage>,
    pub caller: Option<EnvironmentName>,
    /// The first row that has it.
    pub born: u64,
    /// For each name, the bindings that it has had. The latest comes last.
    pub slots: Vec<Vec<Since<Binding>>>,
    pub returned: Option<Since<WrittenValue>>,
    /// The first row on which it is unreachable.
    pub unreachable: Option<u64>,
    /// Environments past the limit are only counted, and get no `Frame`. This many have this frame as their
    /// nearest ancestor.
    pub counted_below: u64,
    /// The row on which the first of those was made.
    pub counted_since: u64,
}

impl Frame {
    pub fn new(environment: Environment, born: u64) -> Self {
        let Environment { name, caption, parent, body, bindings } = environment;
        let slots = bindings.into_iter().map(|binding| vec![Since { row: born, what: binding }]).collect();
        Self {
            name,
            caption,
            parent,
            body,
            linkage: None,
            caller: None,
            born,
            slots,
            returned: None,
            unreachable: None,
            counted_below: 0,
            counted_since: 0,
        }
    }

    /// The latest binding of each name.
    pub fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.slots.iter().filter_map(|slot| slot.last()).map(|latest| &latest.what)
    }

    /// Each value that it has held or returned, with the first row that has it.
    pub fn values(&self) -> impl Iterator<Item = (u64, &WrittenValue)> {
        let bound = self.slots.iter().flatten().map(|since| (since.row, &since.what.value));
        bound.chain(self.returned.iter().map(|since| (since.row, &since.what)))
    }

    /// Records one more descendant that is only counted.
    pub fn count_below(&mut self, row: u64) {
        if self.counted_below == 0 {
            self.counted_since = row;
        }
        self.counted_below += 1;
    }

    /// Records the bindings on a row. The one that a binding replaces is dropped if it began after
    /// `last_kept_row`.
    pub fn rebind(&mut self, bindings: Vec<Binding>, row: u64, last_kept_row: u64) {
        self.slots.resize_with(self.slots.len().max(bindings.len()), Vec::new);
        for (slot, binding) in self.slots.iter_mut().zip(bindings) {
            if slot.last().is_some_and(|latest| latest.what.looks_like(&binding)) {
                continue;
            }
            slot.pop_if(|latest| latest.row == row || latest.row > last_kept_row);
            slot.push(Since { row, what: binding });
        }
    }
}

/// The environments of a run, up to some row.
#[derive(Clone, Debug, Default)]
pub struct Environments {
    /// The root first, and then in the order of making. Empty if the machine has no environments.
    pub frames: Vec<Frame>,
    /// The current environment, if it is to be highlighted.
    pub current: Option<Current>,
}

/// What a page needs to draw the environments on any row, and to point at their parts.
#[derive(Default)]
pub struct EnvironmentHistory {
    pub environments: Environments,
    /// Every body that has a label, even one that never ran.
    pub bodies: Vec<Body>,
}

#[derive(Clone, Debug)]
pub enum Current {
    Frame(Index),
    /// It is one of those that were only counted, below the frame with this index.
    Counted {
        below: Index,
        frame: Box<Frame>,
    },
}

impl Environments {
    /// How many environments were only counted.
    pub fn counted(&self) -> u64 {
        self.frames.iter().map(|frame| frame.counted_below).sum()
    }

    pub fn is_current(&self, frame: &Frame) -> bool {
        matches!(self.current, Some(Current::Frame(index)) if index == frame.name.index)
    }

    /// Where each frame's parent is in `frames`. One that is not there is replaced by the root.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let positions = self.positions();
        let parent_of = |frame: &Frame| {
            frame.parent.as_ref().map(|parent| positions.get(&parent.index).copied().unwrap_or(0))
        };
        self.frames.iter().map(parent_of).collect()
    }

    /// Where each frame is in `frames`.
    pub fn positions(&self) -> HashMap<Index, usize> {
        self.frames.iter().enumerate().map(|(position, frame)| (frame.name.index, position)).collect()
    }
}
