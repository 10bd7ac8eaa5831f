//! The inner loop. It knows only each instruction's common case, which cannot fail. At anything else it
//! stops with nothing changed, and `general_cases` goes on.

use std::hint::cold_path;

use super::instruction::{Instruction as I, Label, Operation};
use super::register_machine::{Caller, RegisterMachine};
use super::registers::{FEW_REGISTERS, Registers, fill_with_copy};
use crate::language::rpal::operator::{Primitive, Unary};
use crate::language::rpal::runtime::Value::{self, Closure, Eta, Small, Text, Truth, Tuple};
use crate::language::rpal::runtime::recursion;
use crate::trace::Host;

/// Every loop goes through a call, so that is where the host gets its turn.
const STEPS_BETWEEN_REPORTS: i64 = 1 << u16::BITS;

impl RegisterMachine {
    /// Gives about how many of the lecture's steps it stood for. `WRAPS` is for the course's 32 bits.
    #[inline(never)]
    #[rustfmt::skip]
    pub fn run_common_cases<const WRAPS: bool, const FEW: bool>(&mut self, host: &mut Host) -> u64 {
        let (program, instructions) = (&self.program, &self.program.instructions[..]);
        let window = if FEW { FEW_REGISTERS } else { program.widest as usize };
        let highest_base = self.stack.len() - window;
        let mut registers = Registers::<FEW>(&mut self.stack[self.base..][..window]);
        let mut next = self.next as usize;
        self.steps_left = STEPS_BETWEEN_REPORTS;

        // These are macros so that they can leave the loop, and keep its variables in the CPU's registers.
        macro_rules! or_stop {
            ($pattern:pat = $value:expr) => { let $pattern = $value else { cold_path(); break }; };
        }
        macro_rules! attempt {
            ($work:expr) => {{ or_stop!(Some(()) = $work); }};
        }
        macro_rules! integer {
            ($register:expr) => {{ or_stop!(Small(small) = *registers.get($register)); small }};
        }
        macro_rules! truth {
            ($register:expr) => {{ or_stop!(Truth(truth) = *registers.get($register)); truth }};
        }
        macro_rules! calculate {
            ($to:expr, $result:expr) => {{
                or_stop!(Some(result) = $result);
                registers.fill($to, Small(if WRAPS { (result as i32).into() } else { result }));
            }};
        }
        macro_rules! replace {
            ($to:expr, $kind:ident, $content:expr) => {{
                let content = $content;
                registers.clear($to);
                registers.fill($to, $kind(content));
            }};
        }
        macro_rules! compare {
            ($orders:expr, $left:expr, $right:expr) => {
                match (registers.get($left), registers.get($right)) {
                    (Small(left), Small(right)) => $orders.hold(*left, *right),
                    _ => {
                        let results = program.notes[next].results;
                        or_stop!(Some(holds) = registers.lend().compare_texts($orders, [$left, $right], results));
                        holds
                    }
                }
            };
        }
        macro_rules! compare_text {
            ($orders:expr, $left:expr, $right:expr, $results:expr) => {{
                or_stop!((Text(left), Text(right)) = (registers.get($left), &program.constants[$right as usize]));
                let holds = $orders.hold_of_texts(left, right);
                if $left >= $results {
                    registers.clear($left);
                }
                holds
            }};
        }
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
        macro_rules! count {
            ($steps:expr) => { self.steps_left -= i64::from($steps); or_stop!(0.. = self.steps_left); };
        }
        macro_rules! set_base {
            ($base:expr) => {{
                self.base = $base;
                registers = Registers(&mut self.stack[self.base..self.base + window]);
            }};
        }
        macro_rules! enter {
            ($target:expr) => {{ self.latest_call = next as Label; jump!($target) }};
        }

        loop {
            match instructions[next] {
                I::Number { to, number } => registers.fill(to, Small(number)),
                I::Constant { to, index } => fill_with_copy!(registers, to, &program.constants[index as usize]),
                I::Copy { to, from } => fill_with_copy!(registers, to, registers.get(from)),
                I::Move { to, from } => registers.shift(to, from),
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
                I::Closure { to, body, level } => attempt!(registers.lend().make_closure(to, body, &program.levels, level)),
                I::Tuple { to, first, order } => registers.lend().make_tuple(to, first, order),
                I::Unpack { to, from, body } => {
                    or_stop!(Some(order) = self.code.delta(body).flat_order());
                    attempt!(registers.lend().unpack(to, from, order));
                }
                I::Slide { to, from } => {
                    registers.clear_between(to, from);
                    registers.shift(to, from);
                }

                I::Add(o) => calculate!(o.to, integer!(o.left).checked_add(integer!(o.right))),
                I::Subtract(o) => calculate!(o.to, integer!(o.left).checked_sub(integer!(o.right))),
                I::Multiply(o) => calculate!(o.to, integer!(o.left).checked_mul(integer!(o.right))),
                I::Divide(o) => calculate!(o.to, integer!(o.left).checked_div(integer!(o.right))),
                I::Power(o) => calculate!(o.to, power(integer!(o.left), integer!(o.right))),
                I::AddNumber(o) => calculate!(o.to, integer!(o.left).checked_add(o.right.into())),
                I::SubtractNumber(o) => calculate!(o.to, integer!(o.left).checked_sub(o.right.into())),
                I::MultiplyNumber(o) => calculate!(o.to, integer!(o.left).checked_mul(o.right.into())),
                I::DivideNumber(o) => calculate!(o.to, integer!(o.left).checked_div(o.right.into())),
                I::Compare(orders, o) => {
                    let holds = compare!(orders, o.left, o.right);
                    registers.fill(o.to, Truth(holds));
                }
                I::CompareNumber(orders, o) => registers.fill(o.to, Truth(orders.hold(integer!(o.left), o.right.into()))),
                I::CompareText(orders, o) => {
                    let holds = compare_text!(orders, o.left, o.right, o.to);
                    registers.fill(o.to, Truth(holds));
                }
                I::Or(o) => registers.fill(o.to, Truth(truth!(o.left) | truth!(o.right))),
                I::And(o) => registers.fill(o.to, Truth(truth!(o.left) & truth!(o.right))),
                I::Aug(operation) => attempt!(registers.lend().aug(operation)),
                I::Conc(operation) => attempt!(registers.lend().conc(operation, host)),
                I::Primitive { primitive, to, rand } => match (primitive, registers.get(rand)) {
                    (Primitive::Order, Tuple(tuple)) => replace!(to, Small, tuple.len() as i64),
                    (Primitive::Null, rand) => replace!(to, Truth, rand.is_nil()),
                    (Primitive::Unary(Unary::Not), Truth(truth)) => registers.fill(to, Truth(!truth)),
                    (Primitive::Unary(Unary::Neg), Small(small)) => calculate!(to, small.checked_neg()),
                    _ => attempt!(registers.lend().primitive(primitive, [to, rand], &self.code, self.integers, host)),
                },

                I::Jump { target } => jump!(target),
                I::JumpUnless { test, target } => jump_unless!(truth!(test), target),
                I::JumpUnlessNull { rand, target } => jump_unless!(registers.get(rand).is_nil(), target),
                I::JumpUnlessOrdered { orders, left, right, target } => jump_unless!(compare!(orders, left, right), target),
                I::JumpUnlessOrderedNumber { orders, left, right, target } => {
                    jump_unless!(orders.hold(integer!(left), right.into()), target);
                }
                I::JumpUnlessOrderedText { orders, left, right, target } => {
                    jump_unless!(compare_text!(orders, left, right, program.notes[next].results), target);
                }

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
                I::Apply { rator, shape, is_tail, steps } => {
                    count!(steps);
                    let body = match *registers.get(rator) {
                        Closure(body, _) => body,
                        Tuple(_) if shape.first() == 1 => {
                            or_stop!(true = registers.select(rator - 1, rator, integer!(rator - 1)));
                            registers.clear(rator);
                            jump!(next + 1)
                        }
                        Eta(part, ref knot) if let Some(body) = recursion::function(&self.code, part, knot) => body,
                        _ => break,
                    };
                    or_stop!(Some(entry) = program.entry(body, shape));
                    let first = rator - u32::from(entry.width);
                    or_stop!(true = self.base + first as usize <= highest_base);
                    if !entry.needs_closure {
                        registers.clear(rator);
                    }
                    if is_tail && entry.takes_all {
                        registers.slide_down(first, u32::from(entry.width) + u32::from(entry.needs_closure), 0);
                    } else {
                        self.callers.push(Caller { resume: next as Label + Label::from(entry.rands), distance: first });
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
                        registers.shift(0, from);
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
        (STEPS_BETWEEN_REPORTS - self.steps_left) as u64
    }
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(u32::try_from(i32::try_from(exponent).ok()?).ok()?)
}
