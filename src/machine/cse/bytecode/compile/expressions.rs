//! Compiles every kind of expression but an application.

use super::compiler::Compiler;
use super::scope::Location;
use crate::deep;
use crate::language::rpal::operator::{Binary, Operator, Primitive};
use crate::language::rpal::runtime::Value;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::machine::cse::bytecode::instruction::{Comparison, Instruction as I, Label, Operation, Register};
use crate::machine::cse::bytecode::program::Origin;

impl Compiler<'_> {
    /// Computes an expression into the first free register.
    pub fn value(&mut self, position: Position) -> Register {
        let to = self.free;
        self.expression(position, false);
        to
    }

    /// Computes an expression, and returns it from the function.
    pub fn tail(&mut self, position: Position) {
        self.expression(position, true);
    }

    /// The register of a local name. Any other expression is computed, as by `value`.
    pub fn operand(&mut self, position: Position) -> Register {
        let Location::Local(register) = self.location(position) else { return self.value(position) };
        self.count_steps(1);
        register
    }

    pub fn location(&mut self, position: Position) -> Location {
        self.scope.location(position, self.code, &self.program.local_envs)
    }

    /// The expression's value, if it is an integer constant that fits in an instruction.
    pub fn number(&mut self, position: Position) -> Option<i32> {
        let Location::Constant(Value::Small(number)) = self.location(position) else { return None };
        number.try_into().ok()
    }

    /// The index of a constant that is a string.
    fn text(&mut self, position: Position) -> Option<u32> {
        let Location::Constant(text @ Value::Text(_)) = self.location(position) else { return None };
        Some(self.program.add_constant(text))
    }

    pub fn expression(&mut self, position: Position, is_tail: bool) {
        let to = self.free;
        self.count_steps(1);
        deep::recurse(|| match self.code.items[position] {
            Item::Gamma if matches!(self.location(position), Location::Computed) => {
                self.application(position, is_tail)
            }
            Item::Beta { then, otherwise } => self.conditional(position, [then, otherwise], is_tail),
            _ if is_tail => {
                let result = self.operand(position);
                self.emit_return(result, position);
            }
            Item::Lambda(body) => self.closure(body, position),
            Item::Binary(operator) => self.binary(operator, position),
            Item::Unary(unary) => self.primitive(Primitive::Unary(unary), position - 1, position),
            Item::Tau(order) => {
                self.elements(position, Self::value);
                self.compute(I::Tuple { to, first: to, order }, position, to);
            }
            _ => self.name_or_constant(position),
        });
    }

    pub fn emit_return(&mut self, from: Register, position: Position) {
        let instruction = I::Return { from, in_use: self.free, steps: self.take_steps() };
        self.emit(instruction, Origin::Item(position), self.free);
    }

    /// Computes the elements of a τ, and gives their registers from left to right.
    pub fn elements(
        &mut self,
        tau: Position,
        mut compute: impl FnMut(&mut Self, Position) -> Register,
    ) -> Vec<Register> {
        let elements: Vec<Position> = self.code.rands(tau).collect();
        let mut registers: Vec<Register> =
            elements.into_iter().rev().map(|root| compute(self, root)).collect();
        registers.reverse();
        registers
    }

    fn name_or_constant(&mut self, position: Position) {
        let to = self.free;
        let instruction = match self.location(position) {
            Location::Local(from) => I::Copy { to, from },
            Location::Constant(Value::Small(number)) => I::Number { to, number },
            Location::Constant(value) => I::Constant { to, index: self.program.add_constant(value) },
            Location::Outer { closure, up, index } => I::Outer { to, closure, up, index },
            Location::Undefined | Location::Computed => {
                // Any closure will do: the error needs only its environment.
                self.closure(0, position);
                I::Undefined { closure: to }
            }
        };
        self.compute(instruction, position, to);
    }

    fn closure(&mut self, body: DeltaId, position: Position) {
        let (to, local_env) = (self.free, self.scope.local_envs[self.scope.local_envs.len() - 1]);
        self.makes_closures = true;
        self.compute(I::Closure { to, body, local_env }, position, to);
    }

    pub fn primitive(&mut self, primitive: Primitive, rand: Position, position: Position) {
        let (to, rand) = (self.free, self.operand(rand));
        self.compute(I::Primitive { primitive, to, rand }, position, to);
    }

    pub fn operands(&mut self, left: Position, right: Position) -> Operation<Register> {
        let (to, right) = (self.free, self.operand(right));
        Operation { to, left: self.operand(left), right }
    }

    fn binary(&mut self, operator: Operator, position: Position) {
        let (to, [left, right]) = (self.free, self.code.two_rands(position));
        let number = self.number(right);
        let with_number = |this: &mut Self, right| Operation { to, left: this.operand(left), right };
        let instruction = match (operator.binary, number, Comparison::of(operator)) {
            (_, Some(number), Some(comparison)) => I::CompareNumber(comparison, with_number(self, number)),
            (Binary::Plus, Some(number), _) => I::AddNumber(with_number(self, number)),
            (Binary::Minus, Some(number), _) => I::SubtractNumber(with_number(self, number)),
            (Binary::Times, Some(number), _) => I::MultiplyNumber(with_number(self, number)),
            (Binary::Divide, Some(number), _) => I::DivideNumber(with_number(self, number)),
            (_, _, Some(comparison)) if let Some(right) = self.text(right) => {
                I::CompareText(comparison, Operation { to, left: self.operand(left), right })
            }
            (_, _, Some(comparison)) => I::Compare(comparison, self.operands(left, right)),
            (Binary::Plus, ..) => I::Add(self.operands(left, right)),
            (Binary::Minus, ..) => I::Subtract(self.operands(left, right)),
            (Binary::Times, ..) => I::Multiply(self.operands(left, right)),
            (Binary::Divide, ..) => I::Divide(self.operands(left, right)),
            (Binary::Or, ..) => I::Or(self.operands(left, right)),
            (Binary::And, ..) => I::And(self.operands(left, right)),
            (Binary::Aug, ..) => I::Aug(Operation { to, right: self.value(right), left: self.value(left) }),
            _ => I::Power(self.operands(left, right)),
        };
        self.compute(instruction, position, to);
    }

    fn conditional(&mut self, position: Position, [then, otherwise]: [DeltaId; 2], is_tail: bool) {
        let (to, to_otherwise, steps) = (self.free, self.jump_unless(position), self.steps);
        self.expression(self.code.root(then), is_tail);
        let to_end = (!is_tail).then(|| self.emit(I::Jump { target: 0 }, Origin::Item(position), to));
        self.program.patch(to_otherwise, self.program.end());
        (self.free, self.steps) = (to, steps);
        self.expression(self.code.root(otherwise), is_tail);
        if let Some(jump) = to_end {
            self.program.patch(jump, self.program.end());
        }
    }

    /// Computes the test of a β. The target of the jump that it gives must still be patched.
    fn jump_unless(&mut self, beta: Position) -> Label {
        let (results, test, target) = (self.free, beta - 1, 0);
        let (jump, origin) = match self.code.items[test] {
            Item::Binary(operator) if let Some(comparison) = Comparison::of(operator) => {
                let [left, right] = self.code.two_rands(test);
                self.count_steps(2);
                if let Some(right) = self.number(right) {
                    (I::JumpUnlessCompareNumber { comparison, left: self.operand(left), right, target }, test)
                } else if let Some(right) = self.text(right) {
                    (I::JumpUnlessCompareText { comparison, left: self.operand(left), right, target }, test)
                } else {
                    let Operation { left, right, .. } = self.operands(left, right);
                    (I::JumpUnlessCompare { comparison, left, right, target }, test)
                }
            }
            Item::Gamma
                if let [Location::Constant(Value::Primitive(Primitive::Null)), Location::Local(rand)] =
                    self.code.two_rands(test).map(|root| self.location(root)) =>
            {
                self.count_steps(3);
                (I::JumpUnlessNull { rand, target }, test)
            }
            _ => (I::JumpUnless { test: self.operand(test), target }, beta),
        };
        self.free = results;
        self.emit(jump, Origin::Item(origin), results)
    }
}
