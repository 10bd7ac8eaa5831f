//! The machine that runs compiled code.

use std::collections::HashMap;
use std::rc::Rc;

use super::instruction::Label;
use super::program::{Origin, Program};
use super::registers::{FEW_REGISTERS, Registers};
use crate::language::rpal::definitions::Definitions;
use crate::language::rpal::runtime::control::{Code, Position};
use crate::language::rpal::runtime::{Integers, Value};
use crate::source::Result;
use crate::trace::Host;

/// Registers are added this many at a time, so that a deep recursion touches only the memory it needs.
const MORE_REGISTERS: usize = 1 << 9;

// These name the values of the inner loop's two constant parameters.
const WRAPPING: bool = true;
const UNBOUNDED: bool = false;
const FEW: bool = true;
const MANY: bool = false;

pub struct RegisterMachine {
    pub code: Rc<Code>,
    pub definitions: Definitions,
    pub integers: Integers,
    pub program: Program,
    /// The registers of all open calls. Those of the running one begin at `base`.
    pub stack: Vec<Value>,
    pub base: usize,
    pub callers: Vec<Caller>,
    pub next: Label,
    pub latest_call: Label,
    /// How many steps may be taken before the next check of the limits.
    pub steps_left: i64,
    /// For an `Apply` and a number of applications, the instructions that unfold an η for it.
    pub unfoldings: HashMap<(Label, u32), Label>,
}

pub struct Caller {
    pub resume: Label,
    /// How far under the callee's registers its own begin.
    pub distance: u32,
}

impl RegisterMachine {
    pub fn new(code: Rc<Code>, definitions: Definitions, integers: Integers) -> Self {
        Self {
            program: Program::new(code.deltas.len()),
            code,
            definitions,
            integers,
            stack: vec![Value::Dummy; 2],
            base: 0,
            callers: Vec::new(),
            next: Program::START,
            latest_call: Program::START,
            steps_left: 0,
            unfoldings: HashMap::new(),
        }
    }

    /// Runs a call to its end. `gamma` is the γ that applies the rator to the rand.
    pub fn call(
        &mut self,
        rator: Value,
        rand: Value,
        gamma: Option<Position>,
        host: &mut Host,
    ) -> Result<Value> {
        (self.stack[0], self.stack[1], self.next) = (rand, rator, Program::START);
        while self.next != Program::HALT {
            let origin = self.program.metadata[self.next as usize].origin;
            if let Err(stuck) = self.run_general_case(host) {
                let position = self.position_of(origin).or(gamma);
                return Err(
                    stuck.at_if(position.and_then(|position| self.code.notes[position].place.clone()))
                );
            }
            self.make_room();
            // The inner loop is compiled four times, so that it tests neither of these as it runs.
            let has_few = self.program.most_registers as usize <= FEW_REGISTERS;
            let steps = match self.integers {
                Integers::Unbounded if has_few => self.run_common_cases::<UNBOUNDED, FEW>(host),
                Integers::Unbounded => self.run_common_cases::<UNBOUNDED, MANY>(host),
                Integers::Course if has_few => self.run_common_cases::<WRAPPING, FEW>(host),
                Integers::Course => self.run_common_cases::<WRAPPING, MANY>(host),
            };
            host.count(steps)?;
        }
        Ok(self.registers().take(0))
    }

    pub fn registers(&mut self) -> Registers<'_, MANY> {
        Registers(&mut self.stack[self.base..])
    }

    /// Makes room for the running function, and for any that it calls.
    pub fn make_room(&mut self) {
        let needed = self.base + 2 * FEW_REGISTERS.max(self.program.most_registers as usize);
        if self.stack.len() < needed {
            self.stack.resize(needed + MORE_REGISTERS, Value::Dummy);
        }
    }

    pub fn position_of(&self, origin: Origin) -> Option<Position> {
        match (origin, self.program.metadata[self.latest_call as usize].origin) {
            (Origin::Item(position), _) => Some(position),
            // The γs of one call are next to each other.
            (Origin::Rand(index), Origin::Item(first)) => Some(first + index),
            _ => None,
        }
    }
}
