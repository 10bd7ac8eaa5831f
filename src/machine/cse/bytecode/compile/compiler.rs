//! The compiler's state: which registers are in use, and for what.

use std::mem;

use super::scope::SymbolTable;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::{Code, DeltaId, Position};
use crate::machine::cse::bytecode::instruction::{Instruction, Label, Register};
use crate::machine::cse::bytecode::program::{LocalEnv, Metadata, Origin, Program};

/// How many control items of other functions may be compiled into one, in place of calls.
const MOST_INLINED_ITEMS: usize = 400;

pub struct Compiler<'a> {
    pub program: &'a mut Program,
    pub code: &'a Code,
    pub scope: SymbolTable,
    /// The first register that is not in use.
    pub free: Register,
    /// How many of the lecture's steps lie between the last call and this instruction.
    pub steps: u16,
    pub room_for_inlining: usize,
    /// Each call whose callee is known, and the `Link` that it is to go to at first.
    pub links: Vec<(Label, Instruction)>,
    pub makes_closures: bool,
    /// Whether each local environment gets a register, which `makes_closures` shows to be needed.
    keeps_environments: bool,
}

impl<'a> Compiler<'a> {
    pub fn new(
        program: &'a mut Program,
        code: &'a Code,
        scope: SymbolTable,
        keeps_environments: bool,
    ) -> Self {
        Self {
            program,
            code,
            scope,
            free: 0,
            steps: 0,
            room_for_inlining: MOST_INLINED_ITEMS,
            links: Vec::new(),
            makes_closures: false,
            keeps_environments,
        }
    }

    /// Takes `count` more registers, and gives the first of them.
    pub fn reserve(&mut self, count: u32) -> Register {
        self.free += count;
        self.program.most_registers = self.program.most_registers.max(self.free);
        self.free - count
    }

    pub fn emit(&mut self, instruction: Instruction, origin: Origin, results: Register) -> Label {
        self.program.add(instruction, Metadata { origin, results })
    }

    /// Emits an instruction that uses up the registers from `to` on, and leaves its result in `to`.
    pub fn compute(&mut self, instruction: Instruction, position: Position, to: Register) -> Label {
        self.free = to;
        self.reserve(1);
        self.emit(instruction, Origin::Item(position), to)
    }

    pub fn count_steps(&mut self, steps: u16) {
        self.steps = self.steps.saturating_add(steps);
    }

    /// The result is never 0, so that even an empty loop comes to a check of the limits.
    pub fn take_steps(&mut self) -> u16 {
        mem::take(&mut self.steps).max(1)
    }

    /// Rules 4 and 11. `rand` is one register, or else one for each name of a flat tuple of names.
    pub fn bind(&mut self, body: DeltaId, rand: Vec<Register>, origin: Origin) {
        let delta = self.code.delta(body);
        let slots = match (&delta.parameter, &rand[..]) {
            (Pattern::Tuple(_), &[from]) => {
                let to = self.reserve(delta.names.len() as u32);
                self.emit(Instruction::Unpack { to, from, body }, origin, to);
                (to..self.free).collect()
            }
            _ => rand,
        };
        let made = self.reserve(self.keeps_environments.into());
        self.program.local_envs.push(LocalEnv { delta: body, parent: self.scope.innermost(), slots, made });
        self.scope.local_envs.push(self.program.local_envs.len() as u32 - 1);
        self.count_steps(3);
    }

    pub fn add_links(&mut self) {
        for (call, link) in mem::take(&mut self.links) {
            let link = self.program.add(link, self.program.metadata[call as usize]);
            self.program.patch(call, link);
        }
    }
}
