//! The environment model of Scheme, as a CSE machine: its state.
//!
//! The control is a position in the code, and under it a marker for each call that is open.

mod dynamic;
mod environments;
mod errors;
mod explain;
mod frames;
mod marking;
mod memory;
mod notation;
mod rules;
mod run;
mod sheet;
mod slips;

use std::rc::Rc;

use super::{Kind, Language, Setting};
use crate::language::scheme::control::{Action, Code, Position};
use crate::language::scheme::{FrameId, Globals, TopLevel, Value};
use crate::source::Place;

pub static KIND: Kind = Kind {
    name: "env",
    title: "The environment model",
    summary: "the environment model, for Scheme and L1 to L4",
    language: Language::L3,
    computes_values: false,
    runs_programs: true,
    columns: super::cse::COLUMNS,
    sheet: &sheet::SHEET,
    vocabulary: &marking::VOCABULARY,
    strategies: &[],
    settings: &[Setting::Scope],
    start: run::start,
};

#[derive(Clone)]
struct State {
    code: Rc<Code>,
    /// The right end of the control.
    at: Position,
    markers: Vec<Marker>,
    stack: Vec<Value>,
    env: FrameId,
    globals: Globals,
    top: TopLevel,
    /// How many operands the γ at the right end has, after `apply` has changed their number.
    spread: Option<u32>,
}

/// What a call comes back to.
#[derive(Clone, Copy)]
struct Marker {
    /// The γ that made the call.
    call: Position,
    caller: FrameId,
    /// How many values lie under the marker on the stack.
    height: u32,
}

/// An item of the lecture's control or stack.
enum Shown<T> {
    Item(T),
    Marker(FrameId),
}

impl State {
    fn action(&self) -> &Action {
        &self.code.item(self.at).action
    }

    #[inline(always)]
    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    #[inline(always)]
    fn is_top_true(&self) -> bool {
        self.stack.last().is_some_and(Value::is_true)
    }

    /// How many operands the γ at this position has, if the program gave it `written`.
    fn operand_count(&self, position: Position, written: u32) -> usize {
        match self.spread {
            Some(count) if position == self.at => count as usize,
            _ => written as usize,
        }
    }

    /// The operator and the operands, if the right end of the control is a γ.
    fn call(&self) -> Option<(&Value, &[Value])> {
        let &Action::Apply(count) = self.action() else { return None };
        self.stack[self.stack.len() - 1 - self.operand_count(self.at, count)..].split_first()
    }

    /// The lecture's control, from right to left.
    fn control(&self) -> impl Iterator<Item = Shown<Position>> {
        let (mut at, mut env, mut markers) = (self.at, self.env, self.markers.iter().rev());
        std::iter::from_fn(move || {
            let item = self.code.item(at);
            let shown = match item.action {
                Action::Halt => return None,
                Action::Return | Action::Finish => Shown::Marker(env),
                _ => Shown::Item(at),
            };
            at = item.next;
            if let Action::Return = item.action {
                let marker = markers.next()?;
                (at, env) = (self.code.item(marker.call).next, marker.caller);
            }
            Some(shown)
        })
    }

    /// The lecture's stack, from its top.
    fn stack_items(&self) -> impl Iterator<Item = Shown<&Value>> {
        let mut markers = self.markers.iter().rev().peekable();
        let (mut height, mut env) = (self.stack.len(), self.env);
        let above_global = std::iter::from_fn(move || {
            if let Some(marker) = markers.next_if(|marker| marker.height as usize == height) {
                return Some(Shown::Marker(std::mem::replace(&mut env, marker.caller)));
            }
            height = height.checked_sub(1)?;
            Some(Shown::Item(&self.stack[height]))
        });
        let global =
            if let Action::Halt = self.action() { None } else { Some(Shown::Marker(FrameId::GLOBAL)) };
        above_global.chain(global)
    }

    fn is_in_library(&self, position: Position) -> bool {
        self.code.origin(position).expr.place.is_in_library()
    }

    /// The place of the right end of the control. For an item of the library, it is that of the program's call.
    fn place(&self) -> Place {
        let mut open = [self.at].into_iter().chain(self.markers.iter().rev().map(|marker| marker.call));
        let own = open.find(|&position| !self.is_in_library(position));
        self.code.origin(own.unwrap_or(self.at)).expr.place.clone()
    }
}
