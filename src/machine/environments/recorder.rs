//! Keeps a record of a run's environments. Past the first few, it only counts them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::{DEFAULT_SHOWN_ENVIRONMENTS, EnvironmentModel, Event, Link};
use crate::machine::Machine;
use crate::trace::Cell;
use crate::trace::environments::{Current, Environments, Frame, Linkage, Since};
use crate::trace::notation::Index;

/// A history looks for unreachable frames on every row, unless one look takes more visits than this.
/// Then it waits in proportion, and a frame turns grey a few rows late.
const VISITS_FOR_EACH_ROW: u64 = 400;

/// How much to record.
#[derive(Clone, Copy)]
pub struct Recording {
    /// How many of the run's own environments are recorded.
    pub most: usize,
    /// The room for each value.
    pub room: usize,
    /// Up to this row it keeps each value that a name has had, and the row on which a frame became unreachable.
    pub history_rows: u64,
}

impl Default for Recording {
    fn default() -> Self {
        Self { most: DEFAULT_SHOWN_ENVIRONMENTS, room: Cell::QUOTE_ROOM, history_rows: 0 }
    }
}

#[derive(Clone)]
pub struct Recorder {
    recording: Recording,
    /// Copies of a run share the frames that neither has changed.
    frames: Vec<Rc<Frame>>,
    /// Where the environments that the run did not make are in `frames`.
    outer: HashMap<Index, usize>,
    /// For e₁, e₂ …: where it is in `frames`, or else where its nearest recorded ancestor is.
    /// Copies of a run make the same environments, so they share this, and a copy costs little.
    positions: Rc<RefCell<Vec<u32>>>,
    made: usize,
    /// The environment that was current on the row before.
    previous: Option<Index>,
    /// The next row on which to look for unreachable frames.
    next_search: u64,
}

impl Recorder {
    /// `None` if the machine has no environments.
    pub fn new(machine: &dyn Machine, recording: Recording) -> Option<Self> {
        let outer = machine.environments()?.outer(recording.room);
        Some(Self {
            recording,
            outer: outer.iter().enumerate().map(|(position, outer)| (outer.name.index, position)).collect(),
            frames: outer.into_iter().map(|outer| Rc::new(Frame::new(outer, 1))).collect(),
            positions: Rc::default(),
            made: 0,
            previous: machine.current_link().map(|link| link.index),
            next_search: 0,
        })
    }

    /// Records the step that led to this row.
    pub fn observe(&mut self, machine: &dyn Machine, row: u64) {
        let Some(model) = machine.environments() else { return };
        let link = machine.current_link();
        let previous = std::mem::replace(&mut self.previous, link.map(|link| link.index));
        match (model.event(), link, previous) {
            (Some(Event::Called(linkage)), Some(link), _) => self.add(model, link, linkage, previous, row),
            (Some(Event::Extended), Some(link), _) => self.add(model, link, Linkage::Current, None, row),
            (Some(Event::Returned), _, Some(left)) => self.note_return(model, left, row),
            (Some(Event::Assigned(index)), ..) => {
                if let Some(position) = self.position(index) {
                    self.read_again(model, position, row);
                }
            }
            (Some(Event::Mutated), ..) => self.read_all_again(model, row),
            _ => {}
        }
        if (self.next_search..=self.recording.history_rows).contains(&row) {
            self.mark_unreachable(model, row);
        }
    }

    pub fn keep_history(&mut self, machine: &dyn Machine, row: u64) {
        self.recording.history_rows = u64::MAX;
        if let Some(model) = machine.environments() {
            self.mark_unreachable(model, row);
        }
    }

    /// The record as it stands on this row.
    pub fn environments(&self, model: &dyn EnvironmentModel, row: u64) -> Environments {
        let mut latest = self.clone();
        // A run may add to its root after its last row.
        latest.read_all_again(model, row);
        latest.mark_unreachable(model, row);
        let frames = latest.frames.into_iter().map(Rc::unwrap_or_clone).collect();
        Environments { frames, current: self.current(model, row) }
    }

    fn current(&self, model: &dyn EnvironmentModel, row: u64) -> Option<Current> {
        let environment = model.current(self.recording.room)?;
        let index = environment.name.index;
        let nearest = self.frames[self.nearest_position(index)].name.index;
        Some(if nearest == index {
            Current::Frame(index)
        } else {
            Current::Counted { below: nearest, frame: Box::new(Frame::new(environment, row)) }
        })
    }

    /// Where an environment is in `frames`, or else where its nearest recorded ancestor is.
    fn nearest_position(&self, index: Index) -> usize {
        if index.primed || index.number == 0 {
            return self.outer.get(&index).copied().unwrap_or(0);
        }
        self.positions.borrow().get(index.number as usize - 1).map_or(0, |&position| position as usize)
    }

    fn position(&self, index: Index) -> Option<usize> {
        let nearest = self.nearest_position(index);
        if self.frames[nearest].name.index == index { Some(nearest) } else { None }
    }

    fn add(
        &mut self,
        model: &dyn EnvironmentModel,
        link: Link,
        linkage: Linkage,
        caller: Option<Index>,
        row: u64,
    ) {
        let mut position = self.frames.len();
        if self.made < self.recording.most
            && let Some(environment) = model.current(self.recording.room)
        {
            let caller = caller.map(|caller| model.name(caller));
            self.frames.push(Rc::new(Frame {
                linkage: Some(linkage),
                caller,
                ..Frame::new(environment, row)
            }));
        } else {
            position = link.parent.map_or(0, |parent| self.nearest_position(parent));
            Rc::make_mut(&mut self.frames[position]).count_below(row);
        }
        self.made += 1;
        let mut positions = self.positions.borrow_mut();
        if positions.len() < self.made {
            positions.push(position as u32);
        }
    }

    /// Only a frame with a caller has somewhere to return to.
    fn note_return(&mut self, model: &dyn EnvironmentModel, left: Index, row: u64) {
        if let Some(position) = self.position(left)
            && self.frames[position].caller.is_some()
        {
            let returned = model.returned(self.recording.room).map(|what| Since { row, what });
            Rc::make_mut(&mut self.frames[position]).returned = returned;
        }
    }

    fn read_again(&mut self, model: &dyn EnvironmentModel, position: usize, row: u64) {
        let frame = &mut self.frames[position];
        if let Some(bindings) = model.changeable_bindings(frame.name.index, self.recording.room) {
            Rc::make_mut(frame).rebind(bindings, row, self.recording.history_rows);
        }
    }

    fn read_all_again(&mut self, model: &dyn EnvironmentModel, row: u64) {
        for position in 0..self.frames.len() {
            self.read_again(model, position, row);
        }
    }

    /// Marks the frames that nothing reaches. Nothing can reach such a frame later either.
    fn mark_unreachable(&mut self, model: &dyn EnvironmentModel, row: u64) {
        let reached = model.reachable();
        self.next_search = row + 1 + (reached.visits() + self.frames.len() as u64) / VISITS_FOR_EACH_ROW;
        for frame in self.frames.iter_mut().skip(1) {
            if frame.unreachable.is_none() && !reached.contains(frame.name.index) {
                Rc::make_mut(frame).unreachable = Some(row);
            }
        }
    }
}
