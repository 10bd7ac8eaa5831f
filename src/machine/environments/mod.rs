//! What a machine tells about its environments, and the record that is kept of them.

mod reached;
mod recorder;

pub use reached::Reached;
pub use recorder::{Recorder, Recording};

use crate::trace::environments::{
    Binding, Body, Environment, EnvironmentName, Linkage, Lookup, WrittenValue,
};
use crate::trace::notation::Index;

pub const DEFAULT_SHOWN_ENVIRONMENTS: usize = 60;

/// An environment's place in the tree of environments.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub index: Index,
    pub parent: Option<Index>,
    /// Whether the step that led to this row made it.
    pub is_new: bool,
}

/// What a step did to the environments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// It made the current environment. The one that was current before is the caller, and waits for a value.
    Called(Linkage),
    /// It made the current environment, and nothing waits for a value from it.
    Extended,
    /// It left the environment that was current before, with a value.
    Returned,
    /// It changed a binding of this environment, or added one.
    Assigned(Index),
    /// It changed data, which any binding may hold.
    Mutated,
}

/// A machine's environments as they stand on the current row. `room` is that of each cell.
///
/// The environments that a run makes are numbered from 1, in the order of making.
pub trait EnvironmentModel {
    fn name(&self, index: Index) -> EnvironmentName;

    /// The environments that the run did not make. The root comes first, and a parent before its children.
    fn outer(&self, room: usize) -> Vec<Environment>;

    /// The environment that `Machine::current_link` points at.
    fn current(&self, _room: usize) -> Option<Environment> {
        None
    }

    /// What the step that led to this row did. It is asked after every step, so it must be quick.
    fn event(&self) -> Option<Event> {
        None
    }

    /// After `Event::Returned`, the value.
    fn returned(&self, _room: usize) -> Option<WrittenValue> {
        None
    }

    /// An environment's bindings. `None` if they can no longer change: it is gone, or there is no assignment.
    fn changeable_bindings(&self, _index: Index, _room: usize) -> Option<Vec<Binding>> {
        None
    }

    /// The environments that the state still leads to. The root need not be among them.
    fn reachable(&self) -> Reached {
        Reached::default()
    }

    /// The names that the rule about to fire looks up.
    fn lookups(&self) -> Vec<Lookup> {
        Vec::new()
    }

    /// Every part of the program that has a label, so that a page can point it out.
    fn bodies(&self) -> Vec<Body> {
        Vec::new()
    }
}
