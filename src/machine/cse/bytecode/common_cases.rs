//! The inner loop. It knows only each instruction's common case, which cannot fail. At anything else it
//! stops with nothing changed, and `general_cases` goes on.
//!
//! The loop is one long function, and its helpers are macros. A macro can leave the loop with `break`, and it
//! lets `next` and `registers` stay in the CPU's registers. With ordinary functions, a run took 15% longer.

use std::hint::cold_path;

use super::instruction::{Instruction as I, Label, Operation};
use super::register_machine::{Caller, RegisterMachine};
use super::registers::{FEW_REGISTERS, Registers, fill_with_copy};
use crate::language::rpal::operator::{Primitive, Unary};
use crate::language::rpal::runtime::Value::{self, Closure, Eta, Small, Text, Truth, Tuple};
use crate::language::rpal::runtime::recursion;
use crate::trace::Host;

/// The host checks its limits and Ctrl-C this often. Every loop goes through a call, which counts its steps.
const STEPS_BETWEEN_CHECKS: i64 = 1 << u16::BITS;

impl RegisterMachine {
    /// Runs until an instruction needs its general case, and gives about how many of the lecture's steps
    /// that was. If `WRAPS` is true, integers have the course's 32 bits. `FEW` is that of `Registers`.
    #[inline(never)]
    #[rustfmt::skip]
    pub fn run_common_cases<const WRAPS: bool, const FEW: bool>(&mut self, host: &mut Host) -> u64 {
        let (program, instructions) = (&self.program, &self.program.instructions[..]);
        let window = if FEW { FEW_REGISTERS } else { program.most_registers as usize };
        let highest_base = self.stack.len() - window;
        let mut registers = Registers::<FEW>(&mut self.stack[self.base..][..window]);
        let mut next = self.next as usize;
        self.steps_left = STEPS_BETWEEN_CHECKS;

        // Matches a pattern, or else leaves the loop.
        macro_rules! or_stop {
            ($pattern:pat = $value:expr) => { let $pattern = $value else { cold_path(); break }; };
        }
        // Does work that gives an `Option`, and leaves the loop if that is `None`.
        macro_rules! attempt {
            ($work:expr) => {{ or_stop!(Some(()) = $work); }};
        }
        // These two read a register, and leave the loop if it holds another type.
        macro_rules! integer {
            ($register:expr) => {{ or_stop!(Small(small) = *registers.get($register)); small }};
        }
        macro_rules! truth {
            ($register:expr) => {{ or_stop!(Truth(truth) = *registers.get($register)); truth }};
        }
        // Stores the result of checked arithmetic, and leaves the loop after an overflow.
        macro_rules! calculate {
            ($to:expr, $result:expr) => {{
                or_stop!(Some(result) = $result);
                registers.fill($to, Small(if WRAPS { (result as i32).into() } else { result }));
            }};
        }
        // Stores a result in a register that may still hold the operand.
        macro_rules! replace {
            ($to:expr, $kind:ident, $content:expr) => {{
                let content = $content;
                registers.clear($to);
                registers.fill($to, $kind(content));
            }};
        }
        // Compares two integers or two strings in registers.
        macro_rules! compare {
            ($comparison:expr, $left:expr, $right:expr) => {
                match (registers.get($left), registers.get($right)) {
                    (Small(left), Small(right)) => $comparison.holds(*left, *right),
                    _ => {
                        let results = program.metadata[next].results;
                        let texts = registers.reborrow();
                        or_stop!(Some(holds) = texts.compare_texts($comparison, [$left, $right], results));
                        holds
                    }
                }
            };
        }
        // Compares a string in a register with a constant.
        macro_rules! compare_text {
            ($comparison:expr, $left:expr, $right:expr, $results:expr) => {{
                or_stop!(Text(left) = registers.get($left));
                or_stop!(Text(right) = &program.constants[$right as usize]);
                let holds = $comparison.holds_for_texts(left, right);
                if $left >= $results {
                    registers.clear($left);
                }
                holds
            }};
        }
        // Selects an element, and then skips the two instructions that would load the tuple and apply it.
        macro_rules! select_from {
            ($tuple:expr, $to:expr) => {
                if let Small(position) = *registers.get($to) && let Some(element) = $tuple.element(position) {
                    fill_with_copy!(registers, $to, element);
                    jump!(next + 3);
                }
            };
        }
        macro_rules! jump {
            ($target:expr) => {{ next = $target as usize; continue }};
        }
        macro_rules! jump_unless {
            // Without the hint this becomes a selection, for which the next instruction would have to wait.
            ($test:expr, $target:expr) => { if !$test { cold_path(); jump!($target) } };
        }
        // Counts steps, and leaves the loop when the host must check its limits.
        macro_rules! count {
            ($steps:expr) => { self.steps_left -= i64::from($steps); or_stop!(0.. = self.steps_left); };
        }
        // Moves the window of registers, for a call or a return.
        macro_rules! set_base {
            ($base:expr) => {{
                self.base = $base;
                registers = Registers(&mut self.stack[self.base..self.base + window]);
            }};
        }
        // Jumps to a function, and remembers the call for an error in its parameters.
        macro_rules! enter {
            ($target:expr) => {{ self.latest_call = next as Label; jump!($target) }};
        }

        loop {
            match instructions[next] {
                // Moving values
                I::Number { to, number } => registers.fill(to, Small(number)),
                I::Constant { to, index } => {
                    fill_with_copy!(registers, to, &program.constants[index as usize]);
                }
                I::Copy { to, from } => fill_with_copy!(registers, to, registers.get(from)),
                I::Move { to, from } => registers.move_value(to, from),
                I::Outer { to, closure, up, index } => {
                    or_stop!(Some(env) = registers.closed_over(closure.into()));
                    let holder = env.ancestor(up);
                    match holder.slot(index) {
                        &Small(small) => registers.fill(to, Small(small)),
                        Tuple(tuple) => registers.fill(to, Tuple(tuple.clone())),
                        Closure(body, env) => registers.fill(to, Closure(*body, env.clone())),
                        _ => registers.fill(to, holder.get(index)),
                    }
                }
                I::Closure { to, body, local_env } => {
                    attempt!(registers.reborrow().make_closure(to, body, &program.local_envs, local_env));
                }
                I::Tuple { to, first, order } => registers.reborrow().make_tuple(to, first, order),
                I::Unpack { to, from, body } => {
                    or_stop!(Some(order) = self.code.delta(body).flat_order());
                    attempt!(registers.reborrow().unpack(to, from, order));
                }
                I::Slide { to, from } => {
                    registers.clear_between(to, from);
                    registers.move_value(to, from);
                }

                // Operators
                I::Add(op) => calculate!(op.to, integer!(op.left).checked_add(integer!(op.right))),
                I::Subtract(op) => calculate!(op.to, integer!(op.left).checked_sub(integer!(op.right))),
                I::Multiply(op) => calculate!(op.to, integer!(op.left).checked_mul(integer!(op.right))),
                I::Divide(op) => calculate!(op.to, integer!(op.left).checked_div(integer!(op.right))),
                I::Power(op) => calculate!(op.to, power(integer!(op.left), integer!(op.right))),
                I::AddNumber(op) => calculate!(op.to, integer!(op.left).checked_add(op.right.into())),
                I::SubtractNumber(op) => calculate!(op.to, integer!(op.left).checked_sub(op.right.into())),
                I::MultiplyNumber(op) => calculate!(op.to, integer!(op.left).checked_mul(op.right.into())),
                I::DivideNumber(op) => calculate!(op.to, integer!(op.left).checked_div(op.right.into())),
                I::Compare(comparison, op) => {
                    let holds = compare!(comparison, op.left, op.right);
                    registers.fill(op.to, Truth(holds));
                }
                I::CompareNumber(comparison, op) => {
                    registers.fill(op.to, Truth(comparison.holds(integer!(op.left), op.right.into())));
                }
                I::CompareText(comparison, op) => {
                    let holds = compare_text!(comparison, op.left, op.right, op.to);
                    registers.fill(op.to, Truth(holds));
                }
                I::Or(op) => registers.fill(op.to, Truth(truth!(op.left) | truth!(op.right))),
                I::And(op) => registers.fill(op.to, Truth(truth!(op.left) & truth!(op.right))),
                I::Aug(operation) => attempt!(registers.reborrow().aug(operation)),
                I::Conc(operation) => attempt!(registers.reborrow().conc(operation, host)),
                I::Primitive { primitive, to, rand } => match (primitive, registers.get(rand)) {
                    (Primitive::Order, Tuple(tuple)) => replace!(to, Small, tuple.len() as i64),
                    (Primitive::Null, rand) => replace!(to, Truth, rand.is_nil()),
                    (Primitive::Unary(Unary::Not), Truth(truth)) => registers.fill(to, Truth(!truth)),
                    (Primitive::Unary(Unary::Neg), Small(small)) => calculate!(to, small.checked_neg()),
                    _ => {
                        let registers = registers.reborrow();
                        attempt!(registers.primitive(primitive, [to, rand], &self.code, self.integers, host));
                    }
                },

                // Jumps
                I::Jump { target } => jump!(target),
                I::JumpUnless { test, target } => jump_unless!(truth!(test), target),
                I::JumpUnlessNull { rand, target } => jump_unless!(registers.get(rand).is_nil(), target),
                I::JumpUnlessCompare { comparison, left, right, target } => {
                    jump_unless!(compare!(comparison, left, right), target);
                }
                I::JumpUnlessCompareNumber { comparison, left, right, target } => {
                    jump_unless!(comparison.holds(integer!(left), right.into()), target);
                }
                I::JumpUnlessCompareText { comparison, left, right, target } => {
                    let holds = compare_text!(comparison, left, right, program.metadata[next].results);
                    jump_unless!(holds, target);
                }

                // Selections, calls and returns
                I::Select { skip, operation: Operation { to, left, right } } => {
                    if let Small(position) = *registers.get(right) && registers.select(to, left, position) {
                        jump!(next + 1 + usize::from(skip));
                    }
                }
                I::SelectNumber { skip, operation: Operation { to, left, right } } => {
                    if registers.select(to, left, right.into()) {
                        jump!(next + 1 + usize::from(skip));
                    }
                }
                I::SelectFromConstant { to, index } => select_from!(program.constants[index as usize], to),
                I::SelectFromOuter { to, closure, up, index } => {
                    or_stop!(Some(env) = registers.closed_over(closure.into()));
                    select_from!(env.ancestor(up).slot(index), to);
                }
                I::Apply { rator, signature, is_tail, steps } => {
                    count!(steps);
                    let body = match *registers.get(rator) {
                        Closure(body, _) => body,
                        Tuple(_) if signature.first() == 1 => {
                            or_stop!(true = registers.select(rator - 1, rator, integer!(rator - 1)));
                            registers.clear(rator);
                            jump!(next + 1)
                        }
                        Eta(part, ref knot)
                            if let Some(body) = recursion::function(&self.code, part, knot) => body,
                        _ => break,
                    };
                    or_stop!(Some(entry) = program.entry(body, signature));
                    let first = rator - u32::from(entry.width);
                    or_stop!(true = self.base + first as usize <= highest_base);
                    if !entry.needs_closure {
                        registers.clear(rator);
                    }
                    if is_tail && entry.takes_all {
                        let count = u32::from(entry.width) + u32::from(entry.needs_closure);
                        registers.slide_down(first, count, 0);
                    } else {
                        let resume = next as Label + Label::from(entry.rands);
                        self.callers.push(Caller { resume, distance: first });
                        set_base!(self.base + first as usize);
                    }
                    enter!(entry.start);
                }
                I::Call { first, target, steps } => {
                    count!(steps);
                    or_stop!(true = self.base + first as usize <= highest_base);
                    self.callers.push(Caller { resume: next as Label + 1, distance: first });
                    set_base!(self.base + first as usize);
                    enter!(target);
                }
                I::TailCall { first, count, kept, target, steps } => {
                    count!(steps);
                    registers.slide_down(first, count.into(), kept);
                    enter!(target);
                }
                I::Return { from, in_use, steps } => {
                    count!(steps);
                    or_stop!(Some(Caller { resume, distance }) = self.callers.pop());
                    if from > 0 {
                        registers.clear(0);
                        registers.move_value(0, from);
                    }
                    registers.clear_between(1, in_use);
                    set_base!(self.base - distance as usize);
                    jump!(resume);
                }
                I::Link { .. } | I::Undefined { .. } | I::Halt => break,
            }
            next += 1;
        }
        self.next = next as Label;
        (STEPS_BETWEEN_CHECKS - self.steps_left) as u64
    }
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(u32::try_from(i32::try_from(exponent).ok()?).ok()?)
}
