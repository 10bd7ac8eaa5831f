//! What an instruction does outside its common case. The work is `apply`'s, as it is for the rules, and so
//! are the errors.

use super::compile;
use super::instruction::{Instruction, Label, Operation, Register, Signature};
use super::program::Metadata;
use super::register_machine::RegisterMachine;
use crate::language::rpal::operator::{Operator, Primitive};
use crate::language::rpal::runtime::control::{Item, Position};
use crate::language::rpal::runtime::{Value, apply, bind, recursion};
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

impl RegisterMachine {
    /// Runs the next instruction, or else prepares what its common case lacks.
    pub fn run_general_case(&mut self, host: &mut Host) -> Result<()> {
        use Instruction as I;
        match self.program.instructions[self.next as usize] {
            I::Add(operation)
            | I::Subtract(operation)
            | I::Multiply(operation)
            | I::Divide(operation)
            | I::Compare(_, operation)
            | I::Or(operation)
            | I::And(operation)
            | I::Power(operation)
            | I::Aug(operation) => {
                let right = self.operand(operation.right);
                let result = self.operate(operation.left, right, host)?;
                self.finish(operation.to, result);
            }
            I::AddNumber(operation)
            | I::SubtractNumber(operation)
            | I::MultiplyNumber(operation)
            | I::DivideNumber(operation)
            | I::CompareNumber(_, operation) => {
                let result = self.operate(operation.left, Value::Small(operation.right.into()), host)?;
                self.finish(operation.to, result);
            }
            I::CompareText(_, Operation { to, left, right }) => {
                let result = self.operate(left, self.program.constants[right as usize].clone(), host)?;
                self.finish(to, result);
            }
            I::Conc(operation) => self.conc(operation, host)?,
            I::Primitive { primitive, to, rand } => {
                let rand = self.operand(rand);
                let result = apply::one_rand(primitive, &rand, &self.code, self.integers, host)?;
                self.finish(to, result);
            }
            I::JumpUnless { test, target } => {
                let test = self.operand(test);
                self.jump_unless(&test, target)?;
            }
            I::JumpUnlessCompare { left, right, target, .. } => {
                let right = self.operand(right);
                let test = self.operate(left, right, host)?;
                self.jump_unless(&test, target)?;
            }
            I::JumpUnlessCompareNumber { left, right, target, .. } => {
                let test = self.operate(left, Value::Small(right.into()), host)?;
                self.jump_unless(&test, target)?;
            }
            I::JumpUnlessCompareText { left, right, target, .. } => {
                let test = self.operate(left, self.program.constants[right as usize].clone(), host)?;
                self.jump_unless(&test, target)?;
            }
            I::Unpack { to, from, body } => {
                let rand = self.registers().get(from).clone();
                let values = bind(&self.code, &self.code.delta(body).parameter, rand)?;
                (to..).zip(values).for_each(|(to, value)| self.registers().fill(to, value));
                self.next += 1;
            }
            I::Apply { rator, signature, .. } => self.apply(rator, signature, host)?,
            I::Link { callee, signature } => {
                let Value::Closure(body, env) = self.program.constants[callee as usize].clone() else {
                    return Err(broken());
                };
                self.next = compile::function(&mut self.program, &self.code, body, &env, signature).start;
                self.program.patch(self.latest_call, self.next);
            }
            I::Undefined { closure } => {
                let env = self.registers().closed_over(closure).ok_or_else(broken)?.clone();
                return Err(env.undefined(&self.code, self.position()?, &self.definitions));
            }
            // These stop only for more registers, or for a check of the limits.
            I::Call { .. } | I::TailCall { .. } | I::Return { .. } if !self.callers.is_empty() => {}
            _ => return Err(broken()),
        }
        Ok(())
    }

    fn metadata(&self) -> Metadata {
        self.program.metadata[self.next as usize]
    }

    fn position(&self) -> Result<Position> {
        self.position_of(self.metadata().origin).ok_or_else(broken)
    }

    #[inline]
    fn operand(&mut self, register: Register) -> Value {
        let is_result = register >= self.metadata().results;
        if is_result { self.registers().take(register) } else { self.registers().get(register).clone() }
    }

    #[inline]
    fn finish(&mut self, to: Register, result: Value) {
        self.registers().fill(to, result);
        self.next += 1;
    }

    fn jump_unless(&mut self, test: &Value, target: Label) -> Result<()> {
        self.next = if apply::test(test)? { self.next + 1 } else { target };
        Ok(())
    }

    fn operate(&mut self, left: Register, right: Value, host: &mut Host) -> Result<Value> {
        let left = self.operand(left);
        apply::binary(self.operator()?, left, right, self.integers, host)
    }

    /// The operator as it was typed, which an error quotes.
    fn operator(&self) -> Result<Operator> {
        if let Item::Binary(operator) = self.code.items[self.position()?] {
            Ok(operator)
        } else {
            Err(broken())
        }
    }

    fn conc(&mut self, Operation { to, left, right }: Operation<Register>, host: &mut Host) -> Result<()> {
        let (left, right) = (self.operand(left), self.operand(right));
        let result = if let (Value::Text(left), Value::Text(right)) = (&left, &right) {
            apply::conc(left, right, host)?
        } else {
            // The instruction stands for the second γ, but a wrong first rand is the fault of the first.
            let first_gamma = self.code.notes[self.position()? - 1].place.clone();
            let partial =
                apply::rator(&Value::Primitive(Primitive::Conc), left, &self.code, self.integers, host)
                    .map_err(|stuck| stuck.at_if(first_gamma))?;
            apply::rator(&partial, right, &self.code, self.integers, host)?
        };
        self.finish(to, result);
        Ok(())
    }

    fn apply(&mut self, rator: Register, signature: Signature, host: &mut Host) -> Result<()> {
        let (code, first) = (&self.code, rator - signature.first());
        match &self.stack[self.base + rator as usize] {
            Value::Closure(body, env) => {
                _ = compile::function(&mut self.program, code, *body, env, signature)
            }
            Value::Eta(part, knot) if let Some(body) = recursion::function(code, *part, knot) => {
                compile::function(&mut self.program, code, body, knot, signature);
            }
            Value::Eta(part, knot) if !recursion::is_group(code, *part) => {
                self.unfold(rator, recursion::unfolded(code, *part, knot));
            }
            _ => {
                let mut registers = self.registers();
                if signature.first() > 1 {
                    registers.reborrow().make_tuple(first, first, signature.first());
                }
                let result = match (registers.take(rator), registers.take(first)) {
                    (Value::YStar(whole), Value::Closure(body, env)) => {
                        recursion::tie(&self.code, whole, body, env)
                    }
                    (rator, rand) => apply::rator(&rator, rand, &self.code, self.integers, host)?,
                };
                self.finish(first, result);
            }
        }
        Ok(())
    }

    /// Rule 13. Its applications leave a new rator in the η's register, and the `Apply` is tried again.
    fn unfold(&mut self, eta: Register, unfolded: Vec<Value>) {
        let (count, origin, retry) = (unfolded.len() as u32 - 1, self.metadata().origin, self.next);
        self.next = *self.unfoldings.entry((retry, count)).or_insert_with(|| {
            self.program.add_applications(eta + count, count, origin, Instruction::Jump { target: retry })
        });
        self.make_room();
        self.registers().clear(eta);
        (eta..).zip(unfolded).for_each(|(to, value)| self.registers().fill(to, value));
    }
}

#[cold]
fn broken() -> Diagnostic {
    Diagnostic::bug("a compiled instruction lacks what it works on")
}
