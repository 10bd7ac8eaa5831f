//! All that has been compiled so far.

use std::rc::Rc;

use super::instruction::{Instruction, Label, LocalEnvId, Register, Signature};
use crate::language::rpal::runtime::control::{DeltaId, Position};
use crate::language::rpal::runtime::{Env, Value};

pub struct Program {
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub metadata: Vec<Metadata>,
    pub constants: Vec<Value>,
    pub local_envs: Vec<LocalEnv>,
    /// For each δ, an entry for each signature of call that it has met.
    pub entries: Vec<Vec<Entry>>,
    /// The most registers that any function uses.
    pub most_registers: u32,
}

/// What an instruction needs only outside its common case.
#[derive(Clone, Copy)]
pub struct Metadata {
    pub origin: Origin,
    /// The instruction uses up its operands in this register and above.
    pub results: Register,
}

/// The control item whose work an instruction does, and at which its errors are reported.
#[derive(Clone, Copy)]
pub enum Origin {
    Item(Position),
    /// The γ for this rand, counted from 0, of the call that has just been made.
    Rand(usize),
    /// The γ that the rules have handed over.
    Rules,
}

/// One of the lecture's environments, while its names are in registers.
pub struct LocalEnv {
    pub delta: DeltaId,
    pub parent: Parent,
    pub slots: Vec<Register>,
    /// Holds a closure over the environment once that has been made, so that it is made only once.
    pub made: Register,
}

pub enum Parent {
    LocalEnv(LocalEnvId),
    /// The environment of the closure in this register.
    Of(Register),
    TopLevel(Rc<Env>),
}

/// A function, compiled for one signature of call.
#[derive(Clone, Copy)]
pub struct Entry {
    pub signature: Signature,
    pub start: Label,
    /// How many of the call's rands it takes, and how many registers those fill.
    pub rands: u8,
    pub width: u8,
    pub takes_all: bool,
    /// Whether it needs its closure, in the register after the rands.
    pub needs_closure: bool,
}

impl Program {
    /// Applies register 1 to register 0, and halts.
    pub const START: Label = 0;
    pub const HALT: Label = 1;

    pub fn new(deltas: usize) -> Self {
        let mut program = Self {
            instructions: Vec::new(),
            metadata: Vec::new(),
            constants: Vec::new(),
            local_envs: Vec::new(),
            entries: vec![Vec::new(); deltas],
            most_registers: 0,
        };
        program.add_applications(1, 1, Origin::Rules, Instruction::Halt);
        program
    }

    pub fn end(&self) -> Label {
        self.instructions.len() as Label
    }

    pub fn add(&mut self, instruction: Instruction, metadata: Metadata) -> Label {
        self.instructions.push(instruction);
        self.metadata.push(metadata);
        self.end() - 1
    }

    /// Applies register `rator` to the `count` registers under it, one at a time.
    pub fn add_applications(
        &mut self,
        rator: Register,
        count: u32,
        origin: Origin,
        then: Instruction,
    ) -> Label {
        let (start, metadata) = (self.end(), Metadata { origin, results: rator - count });
        for rator in (metadata.results + 1..=rator).rev() {
            self.add(
                Instruction::Apply { rator, signature: Signature::SINGLE, is_tail: false, steps: 1 },
                metadata,
            );
        }
        self.add(then, metadata);
        self.most_registers = self.most_registers.max(rator + 1);
        start
    }

    pub fn add_constant(&mut self, value: Value) -> u32 {
        self.constants.push(value);
        self.constants.len() as u32 - 1
    }

    #[inline(always)]
    pub fn entry(&self, body: DeltaId, signature: Signature) -> Option<&Entry> {
        self.entries[body as usize].iter().find(|entry| entry.signature == signature)
    }

    /// Sets where the jump or call at `label` goes.
    pub fn patch(&mut self, label: Label, destination: Label) {
        use Instruction::*;
        if let Jump { target }
        | JumpUnless { target, .. }
        | JumpUnlessNull { target, .. }
        | JumpUnlessCompare { target, .. }
        | JumpUnlessCompareNumber { target, .. }
        | JumpUnlessCompareText { target, .. }
        | Call { target, .. }
        | TailCall { target, .. } = &mut self.instructions[label as usize]
        {
            *target = destination;
        }
    }
}
