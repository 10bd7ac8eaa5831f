//! From control structures to instructions, one function at a time, when it is first called.
//!
//! Rands are computed from right to left, as the rules do it, each into the next free register.

mod applications;
mod compiler;
mod expressions;
mod last_uses;
mod scope;

use std::rc::Rc;

use super::instruction::{Instruction, Signature};
use super::program::{Entry, Origin, Program};
use crate::language::rpal::runtime::Env;
use crate::language::rpal::runtime::control::{Code, DeltaId};
use compiler::Compiler;
use scope::SymbolTable;

/// The entry for calls of this signature to any closure with this body. `env` is that of one such closure.
pub fn function(
    program: &mut Program,
    code: &Code,
    body: DeltaId,
    env: &Rc<Env>,
    signature: Signature,
) -> Entry {
    if let Some(entry) = program.entry(body, signature) {
        return *entry;
    }
    let parameters: Vec<(DeltaId, u32)> = code.curried(body).zip(signature.widths()).collect();
    let width: u32 = parameters.iter().map(|&(_, width)| width).sum();
    let entry = Entry {
        signature,
        start: program.end(),
        rands: parameters.len() as u8,
        width: width as u8,
        takes_all: parameters.len() == signature.widths().count(),
        needs_closure: !code.delta(env.delta).is_top_level,
    };
    // Most functions make no closure, and so need no registers for environments. That is tried first.
    for keeps_environments in [false, true] {
        program.instructions.truncate(entry.start as usize);
        program.metadata.truncate(entry.start as usize);
        let scope = SymbolTable::new(env.clone(), entry.needs_closure.then_some(entry.width));
        let mut compiler = Compiler::new(program, code, scope, keeps_environments);
        compiler.function(&parameters, width, entry.needs_closure);
        if !compiler.makes_closures {
            break;
        }
    }
    last_uses::move_instead_of_copying(program, entry.start);
    program.entries[body as usize].push(entry);
    entry
}

impl Compiler<'_> {
    /// Each parameter comes with the number of registers that its rand fills. The first rand lies highest.
    fn function(&mut self, parameters: &[(DeltaId, u32)], width: u32, has_closure: bool) {
        self.reserve(width + u32::from(has_closure));
        let mut first = width;
        for (index, &(body, width)) in parameters.iter().enumerate() {
            first -= width;
            let rand = if width == 1 || self.code.delta(body).flat_order() == Some(width) {
                (first..first + width).rev().collect()
            } else {
                let to = self.reserve(1);
                self.emit(Instruction::Tuple { to, first, order: width }, Origin::Rand(index), to);
                vec![to]
            };
            self.bind(body, rand, Origin::Rand(index));
            if index + 1 == parameters.len() {
                self.tail(self.code.root(body));
            }
        }
        self.add_links();
    }
}
