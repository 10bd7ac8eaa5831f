//! The CSE machine. `rules` has rules 1 to 13; the other files show them, load them, or speed them up.
//!
//! The state is a control, a stack and the current environment. The control is not copied about: it
//! is a position in the control structures, and below it a frame for each environment marker.

mod dynamic;
mod explain;
mod notation;
mod observed;
mod rules;
mod sheet;
mod shortcuts;

use std::rc::Rc;

use super::{Kind, Language, Machine, Setting, link};
use crate::language::rpal::control::{Code, Item, Position};
use crate::language::rpal::definitions::Definitions;
use crate::language::rpal::runtime::{Env, Integers, Value};
use crate::source::{Place, Result};
use crate::trace::{Align, Column, Host, Keep};

pub static KIND: Kind = Kind {
    name: "cse",
    summary: "control, stack and environment, for all of RPAL",
    language: Language::Rpal,
    computes_values: true,
    runs_programs: true,
    columns: &[
        Column::new("CONTROL", Align::Left, Keep::Right),
        Column::new("STACK", Align::Right, Keep::Left),
        Column::new("ENV", Align::Left, Keep::Lines),
    ],
    sheet: &sheet::SHEET,
    strategies: &[],
    heeds: &[Setting::Rules, Setting::Numbering, Setting::Scope, Setting::Compat],
    start: |job, host| Ok(Box::new(observed::ObservedCse::new(link::program(job, host)?))),
};

#[derive(Clone)]
struct Cse {
    code: Rc<Code>,
    /// The right end of the control.
    at: Position,
    frames: Vec<Frame>,
    stack: Vec<Value>,
    env: Rc<Env>,
    integers: Integers,
    definitions: Definitions,
}

/// The control to the left of an environment marker, or of a γ that rule 13 added.
#[derive(Clone)]
struct Frame {
    resume: u32,
    /// How many values lie under the marker on the stack.
    height: u32,
    env: Rc<Env>,
}

impl Frame {
    const NO_MARKER: u32 = u32::MAX;
}

impl Cse {
    /// `e₀ δ₀` on the control and `e₀` on the stack.
    fn new(linked: &link::Linked) -> Self {
        Self {
            at: linked.code.delta(linked.root.delta).items.start,
            frames: vec![Frame { resume: Code::HALT as u32, height: 0, env: linked.root.clone() }],
            stack: Vec::new(),
            env: linked.root.clone(),
            code: linked.code.clone(),
            integers: linked.dialect.integers,
            definitions: linked.definitions.clone(),
        }
    }

    /// A rule never pops more than the items to its right have pushed.
    #[inline]
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    /// The stack's nth value, from the top.
    fn peek(&self, depth: usize) -> &Value {
        self.stack.iter().nth_back(depth).unwrap_or(&Value::Dummy)
    }

    #[inline]
    fn save_frame(&mut self, resume: Position, height: u32, env: Rc<Env>) {
        self.frames.push(Frame { resume: resume as u32, height, env });
    }

    #[inline]
    fn restore_frame(&mut self) {
        if let Some(frame) = self.frames.pop() {
            (self.at, self.env) = (frame.resume as Position, frame.env);
        }
    }

    /// Moves past the ends of control structures, which are not items of the lecture's control.
    #[inline]
    fn settle(&mut self) {
        loop {
            match self.code.items[self.at] {
                Item::Resume(position) => self.at = position as Position,
                Item::Rejoin => self.restore_frame(),
                _ => return,
            }
        }
    }

    /// The source of the item at `position`. An added γ has that of the γ it came from.
    fn place_of(&self, position: Position) -> Option<Place> {
        let resumed = self.frames.iter().rev().map(|frame| frame.resume as Position);
        let position =
            [position].into_iter().chain(resumed).find(|&position| position != Code::ADDED_GAMMA)?;
        self.code.notes[position].place.clone()
    }
}

/// Runs a definition's code, and gives its value.
pub(super) fn value_of(linked: link::Linked, host: &mut Host) -> Result<Value> {
    let mut machine = observed::ObservedCse::new(linked);
    machine.run_unobserved(host)?;
    Ok(machine.cse.pop())
}
