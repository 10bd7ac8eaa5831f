//! The CSE machine: its state.
//!
//! The state is a control, a stack and the current environment. The control is never copied: it
//! is a position in the control structures, and below it a frame for each environment marker.

mod bytecode;
mod dynamic;
mod environments;
mod explain;
mod marking;
mod notation;
mod rules;
mod run;
mod sheet;

use std::mem;
use std::rc::Rc;

use super::{Kind, Language, Machine, Setting, link};
use crate::language::rpal::definitions::Definitions;
use crate::language::rpal::runtime::control::{Address, Code, Item, Position};
use crate::language::rpal::runtime::{Env, Integers, Stack, Value};
use crate::source::{Place, Result};
use crate::trace::{Align, Column, Host, Keep};

/// Scheme's environment model is a CSE machine too, and has the same columns.
pub(super) const COLUMNS: &[Column] = &[
    Column::new("CONTROL", Align::Left, Keep::Right),
    Column::new("STACK", Align::Right, Keep::Left),
    Column::new("ENV", Align::Left, Keep::Lines),
];

pub static KIND: Kind = Kind {
    name: "cse",
    title: "The CSE machine",
    summary: "control, stack and environment, for all of RPAL",
    language: Language::Rpal,
    computes_values: true,
    runs_programs: true,
    columns: COLUMNS,
    sheet: &sheet::SHEET,
    vocabulary: &marking::VOCABULARY,
    strategies: &[],
    settings: &[Setting::Rules, Setting::Numbering, Setting::Scope, Setting::Compat],
    start: |job, host| Ok(Box::new(run::Run::new(link::program(job, host)?))),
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
    environments_made: u32,
    last_far_lookup: Option<FarLookup>,
}

/// A lookup that went a long way up a chain of environments.
#[derive(Clone)]
struct FarLookup {
    from: Rc<Env>,
    distance: u32,
    to: Rc<Env>,
}

/// The control to the left of an environment marker, or of a γ that rule 13 added.
#[derive(Clone)]
struct Frame {
    resume: u32,
    /// How many values lie under the marker on the stack.
    height: u32,
    env: Rc<Env>,
}

/// An item of the lecture's stack.
enum StackItem<'a> {
    Value(&'a Value),
    Marker(&'a Rc<Env>),
}

/// A lookup that passes this many environments is worth remembering.
const FAR: u32 = 64;

impl Frame {
    /// The `height` of the frame for an added γ, which has no marker on the stack.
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
            environments_made: 0,
            last_far_lookup: None,
        }
    }

    /// Takes the right end of the control off, and fires its rule.
    #[inline]
    fn step(&mut self, rule: rules::Rule, host: &mut Host) -> Result<()> {
        let taken = self.at;
        self.at += 1;
        if let Err(stuck) = self.fire(rule, taken, host) {
            self.at = taken;
            return Err(stuck.at_if(self.place_of(taken)));
        }
        self.skip_delta_ends();
        Ok(())
    }

    #[inline]
    fn look_up(&mut self, address: Address, name: Position) -> Result<Value> {
        match address {
            Address::Slot { up: up @ FAR.., index } => Ok(self.far_ancestor(up).get(index)),
            _ => self
                .env
                .look_up(address)
                .ok_or_else(|| self.env.undefined(&self.code, name, &self.definitions)),
        }
    }

    /// In a long `and`, each name is one environment further away than the last was. A lookup that reaches the
    /// start of the last one reuses its result, so that the whole takes linear time.
    fn far_ancestor(&mut self, up: u32) -> Rc<Env> {
        let found = if let Some(last) = &self.last_far_lookup
            && let Some(further @ ..FAR) = up.checked_sub(last.distance)
            && Rc::ptr_eq(self.env.ancestor(further), &last.from)
        {
            last.to.clone()
        } else {
            self.env.ancestor(up).clone()
        };
        self.last_far_lookup = Some(FarLookup { from: self.env.clone(), distance: up, to: found.clone() });
        found
    }

    /// Puts `eₙ δₖ` on the control and `eₙ` on the stack.
    #[inline]
    fn enter(&mut self, env: Rc<Env>) {
        let resume = mem::replace(&mut self.at, self.code.delta(env.delta).items.start);
        let caller = mem::replace(&mut self.env, env);
        self.save_frame(resume, self.stack.len() as u32, caller);
    }

    /// Puts one more γ on the control, for rule 13.
    fn add_gamma(&mut self) {
        let resume = mem::replace(&mut self.at, Code::ADDED_GAMMA);
        self.save_frame(resume, Frame::NO_MARKER, self.env.clone());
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
    fn skip_delta_ends(&mut self) {
        loop {
            match self.code.items[self.at] {
                Item::Resume(position) => self.at = position as Position,
                Item::Rejoin => self.restore_frame(),
                _ => return,
            }
        }
    }

    /// The lecture's control from right to left: each item's position, and the environment that it runs in.
    fn control(&self) -> impl Iterator<Item = (Position, &Rc<Env>)> {
        let (mut at, mut env, mut frames) = (self.at, &self.env, self.frames.iter().rev());
        std::iter::from_fn(move || {
            loop {
                let (item, found) = (self.code.items[at], (at, env));
                match item {
                    Item::Resume(position) => at = position as Position,
                    Item::Marker | Item::Rejoin | Item::Halt => {
                        let frame = frames.next()?;
                        (at, env) = (frame.resume as Position, &frame.env);
                    }
                    _ => at += 1,
                }
                if !matches!(item, Item::Resume(_) | Item::Rejoin | Item::Halt) {
                    return Some(found);
                }
            }
        })
    }

    /// The lecture's stack, from its top.
    fn stack_items(&self) -> impl Iterator<Item = StackItem<'_>> {
        let mut markers =
            self.frames.iter().rev().filter(|frame| frame.height != Frame::NO_MARKER).peekable();
        let (mut height, mut env) = (self.stack.len(), &self.env);
        std::iter::from_fn(move || {
            if let Some(frame) = markers.next_if(|frame| frame.height as usize == height) {
                return Some(StackItem::Marker(mem::replace(&mut env, &frame.env)));
            }
            height = height.checked_sub(1)?;
            Some(StackItem::Value(&self.stack[height]))
        })
    }

    /// The position in a δ that the item at `position` came from: for an added γ, that of the γ before it.
    fn source_position(&self, position: Position) -> Option<Position> {
        let resumed = self.frames.iter().rev().map(|frame| frame.resume as Position);
        [position].into_iter().chain(resumed).find(|&position| position != Code::ADDED_GAMMA)
    }

    fn place_of(&self, position: Position) -> Option<Place> {
        self.code.notes[self.source_position(position)?].place.clone()
    }
}

/// Runs a definition's code, and gives its value.
pub(super) fn value_of(linked: link::Linked, host: &mut Host) -> Result<Value> {
    let mut machine = run::Run::new(linked);
    machine.run_unobserved(host)?;
    machine.cse.stack.take()
}
