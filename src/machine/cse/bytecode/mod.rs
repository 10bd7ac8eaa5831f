//! A compiler and its register machine, for a run that is not traced. They give the same results as the rules.
//!
//! The rules still run the top level of a program, where nothing happens twice. Each function that they
//! are about to call is compiled to instructions on registers, and run by a `RegisterMachine`:
//!
//! - Names live in registers. The lecture's environments are made only when a closure needs them.
//! - A call hands over all its rands at once, and makes no tuple for a parameter that would take it apart.
//! - A name that the top level has bound is a constant.
//! - A tail call takes over its caller's registers.
//! - An η whose body is just a λ is not unfolded again (see `recursion`).
//!
//! Values are the rules' own, so one that outlives the run can be traced later.

mod common_cases;
mod compile;
mod data;
mod general_cases;
mod instruction;
mod program;
mod register_machine;
mod registers;

use super::Cse;
use super::rules::Rule;
use crate::language::rpal::runtime::{Stack, Value};
use crate::source::Result;
use crate::trace::Host;
use register_machine::RegisterMachine;

impl Cse {
    pub(super) fn run_compiled(&mut self, host: &mut Host) -> Result<()> {
        let mut register_machine = None;
        while let Some(rule) = self.next_rule() {
            host.count(1)?;
            // Compiling pays only for code that runs again. Once the steps outnumber the items, some code has.
            if host.steps() > self.code.items.len() as u64 && self.is_call(rule) {
                let register_machine = register_machine.get_or_insert_with(|| {
                    RegisterMachine::new(self.code.clone(), self.definitions.clone(), self.integers)
                });
                self.call_on(register_machine, host)?;
            } else {
                self.step(rule, host)?;
            }
        }
        Ok(())
    }

    fn is_call(&self, rule: Rule) -> bool {
        match (rule, self.stack.last()) {
            (Rule::ApplyClosure | Rule::ApplyToTuple, Some(Value::Closure(body, _))) => {
                !self.code.delta(*body).is_top_level
            }
            _ => matches!(rule, Rule::ApplyEta),
        }
    }

    /// Makes a whole call in one step:  … γ ‖ Rator Rand …  ⇒  … ‖ Result …
    fn call_on(&mut self, register_machine: &mut RegisterMachine, host: &mut Host) -> Result<()> {
        let (rator, rand) = (self.stack.take()?, self.stack.take()?);
        let gamma = self.source_position(self.at);
        self.stack.push(register_machine.call(rator, rand, gamma, host)?);
        self.at += 1;
        self.skip_delta_ends();
        Ok(())
    }
}
