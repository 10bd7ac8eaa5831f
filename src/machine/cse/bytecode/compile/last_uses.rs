//! Finds the last use of each name. A value that is moved there is not shared, so `aug` can extend it in place.

use crate::machine::cse::bytecode::instruction::{Instruction as I, Label, Operation, Register};
use crate::machine::cse::bytecode::program::Program;

/// One bit for each register. The last bit stands for all further ones.
type RegisterSet = u64;

fn only(register: Register) -> RegisterSet {
    1 << register.min(RegisterSet::BITS - 1)
}

/// Works backwards through the function that begins at `start`, whose jumps all go forwards.
pub fn move_instead_of_copying(program: &mut Program, start: Label) {
    let instructions = &mut program.instructions[start as usize..];
    // The registers that may yet be read, from each instruction on.
    let mut needed: Vec<RegisterSet> = vec![0; instructions.len() + 1];
    for (index, instruction) in instructions.iter_mut().enumerate().rev() {
        let (after, at) = (needed[index + 1], |target: Label| needed[(target - start) as usize]);
        needed[index] = match *instruction {
            I::Copy { to, from } | I::Move { to, from } => {
                if after & only(from) == 0 {
                    *instruction = I::Move { to, from };
                }
                after | only(from)
            }
            I::Add(Operation { left, right, .. })
            | I::Subtract(Operation { left, right, .. })
            | I::Multiply(Operation { left, right, .. })
            | I::Divide(Operation { left, right, .. })
            | I::Compare(_, Operation { left, right, .. })
            | I::Or(Operation { left, right, .. })
            | I::And(Operation { left, right, .. })
            | I::Power(Operation { left, right, .. })
            | I::Conc(Operation { left, right, .. })
            | I::Select { operation: Operation { left, right, .. }, .. } => after | only(left) | only(right),
            I::AddNumber(Operation { left, .. })
            | I::SubtractNumber(Operation { left, .. })
            | I::MultiplyNumber(Operation { left, .. })
            | I::DivideNumber(Operation { left, .. })
            | I::CompareNumber(_, Operation { left, .. })
            | I::CompareText(_, Operation { left, .. })
            | I::SelectNumber { operation: Operation { left, .. }, .. } => after | only(left),
            I::Unpack { from, .. } | I::Primitive { rand: from, .. } => after | only(from),
            I::Outer { closure, .. } | I::SelectFromOuter { closure, .. } => after | only(closure.into()),
            I::Closure { .. } => RegisterSet::MAX,
            I::Jump { target } => at(target),
            I::JumpUnless { test: left, target }
            | I::JumpUnlessNull { rand: left, target }
            | I::JumpUnlessCompareText { left, target, .. }
            | I::JumpUnlessCompareNumber { left, target, .. } => after | at(target) | only(left),
            I::JumpUnlessCompare { left, right, target, .. } => after | at(target) | only(left) | only(right),
            I::Return { from, .. } => only(from),
            // These read no names.
            I::Number { .. }
            | I::Constant { .. }
            | I::SelectFromConstant { .. }
            | I::Tuple { .. }
            | I::Slide { .. }
            | I::Aug(_)
            | I::Apply { .. }
            | I::Call { .. } => after,
            I::TailCall { kept, .. } => kept.into(),
            I::Link { .. } | I::Undefined { .. } | I::Halt => 0,
        };
    }
}
