//! What the machine may skip while nobody observes it. No program can tell.
//!
//! - A few items that always go together, such as `- n 1`, are taken in one stride.
//! - A tail call drops the marker that it would only return to.
//! - An η whose body is just a λ is not unfolded again (see `recursion`).
//! - An environment that nothing refers to any more is used again.
//!
//! A shortcut handles only the common case. If it finds anything else, it changes nothing and the
//! rules take the next step, so every error and every primitive is theirs.

mod call;
mod plan;

use std::mem;
use std::rc::Rc;

use super::Cse;
use crate::language::rpal::control::Position;
use crate::language::rpal::operator::Binary;
use crate::language::rpal::runtime::{Env, Value, apply};
use crate::source::Result;
use crate::trace::Host;
use call::{Callee, Spare};
use plan::{Plan, Shortcut, Slot};

const STEPS_BETWEEN_REPORTS: u64 = 1 << 14;

impl Cse {
    pub(super) fn run_with_shortcuts(&mut self, host: &mut Host) -> Result<()> {
        let (mut plan, mut spare) = (None, Spare::default());
        loop {
            // A plan covers the code of every earlier line too, so a short run is better off without one.
            if host.steps() > self.code.items.len() as u64 {
                let plan = plan.get_or_insert_with(|| Plan::new(&self.code, self.integers));
                host.count(self.take_shortcuts(plan, &mut spare))?;
                self.settle();
            }
            let Some(rule) = self.next_rule() else { return Ok(()) };
            host.count(1)?;
            self.step(rule, host)?;
        }
    }

    /// Goes on for as long as shortcuts apply, and gives the number of the lecture's steps that they stood for.
    #[inline(never)]
    fn take_shortcuts(&mut self, plan: &Plan, spare: &mut Spare) -> u64 {
        let Self { code, frames, stack, env, .. } = self;
        let (shortcuts, mut at, mut steps) = (&plan.shortcuts[..], self.at, 0);
        loop {
            let (items, next) = match shortcuts[at] {
                Shortcut::None => break,
                Shortcut::Name(slot) => {
                    push_name(stack, env, slot);
                    (1, at + 1)
                }
                Shortcut::Number(number) => {
                    stack.push(Value::Small(number));
                    (1, at + 1)
                }
                Shortcut::Lambda(body) => {
                    stack.push(Value::Closure(body, env.clone()));
                    (1, at + 1)
                }
                Shortcut::Add => {
                    let [.., Value::Small(right), Value::Small(left)] = stack.as_mut_slice() else { break };
                    let Some(sum) = left.checked_add(*right) else { break };
                    *right = sum;
                    // A small integer owns nothing, so there is nothing to drop.
                    mem::forget(stack.pop());
                    (1, at + 1)
                }
                Shortcut::Operate(operator) => {
                    let [.., right, left] = stack.as_mut_slice() else { break };
                    let Some(result) = operate(operator, left, right) else { break };
                    mem::forget(mem::replace(right, result));
                    mem::forget(stack.pop());
                    (1, at + 1)
                }
                Shortcut::AddToName(slot, number) => {
                    let Value::Small(name) = slot.in_env(env) else { break };
                    let Some(sum) = name.checked_add(number) else { break };
                    stack.push(Value::Small(sum));
                    (3, at + 3)
                }
                Shortcut::OperateOnName(operator, slot, number) => {
                    let Some(result) = operate(operator, slot.in_env(env), &Value::Small(number)) else {
                        break;
                    };
                    stack.push(result);
                    (3, at + 3)
                }
                Shortcut::OperateOnNames(operator, left, right) => {
                    let Some(result) = operate(operator, left.in_env(env), right.in_env(env)) else { break };
                    stack.push(result);
                    (3, at + 3)
                }
                Shortcut::Branch { then, otherwise } => {
                    let Some(&Value::Truth(truth)) = stack.last() else { break };
                    mem::forget(stack.pop());
                    (1, if truth { then } else { otherwise } as Position)
                }
                Shortcut::CompareName(slot, number, ref fork) => {
                    let Value::Small(name) = *slot.in_env(env) else { break };
                    (4, fork.target(name, number.into()))
                }
                Shortcut::CompareNames(left, right, ref fork) => {
                    let (Value::Small(left), Value::Small(right)) = (left.in_env(env), right.in_env(env))
                    else {
                        break;
                    };
                    (4, fork.target(*left, *right))
                }
                // Every loop goes through a call, so that is where the host gets its turn.
                Shortcut::Call { is_tail } if steps < STEPS_BETWEEN_REPORTS => {
                    let Some(callee) = stack.last().and_then(|rator| Callee::of(rator, env, code, plan, 1))
                    else {
                        break;
                    };
                    stack.pop();
                    callee.enter(at, 1, is_tail, env, stack, frames, spare)
                }
                Shortcut::CallName { rator, is_tail } if steps < STEPS_BETWEEN_REPORTS => {
                    let Some(callee) = Callee::named(rator, env, code, plan, 1) else { break };
                    callee.enter(at, 2, is_tail, env, stack, frames, spare)
                }
                Shortcut::CallNameOnTuple { rator, order, is_tail } if steps < STEPS_BETWEEN_REPORTS => {
                    let Some(callee) = Callee::named(rator, env, code, plan, order) else { break };
                    callee.enter(at, 3, is_tail, env, stack, frames, spare)
                }
                Shortcut::Call { .. } | Shortcut::CallName { .. } | Shortcut::CallNameOnTuple { .. } => break,
                Shortcut::Exit => (1, call::exit(env, frames, spare)),
                Shortcut::ExitWithName(slot) => {
                    push_name(stack, env, slot);
                    (2, call::exit(env, frames, spare))
                }
                Shortcut::Resume(resumed) => (0, resumed as Position),
            };
            (at, steps) = (next, steps + items);
        }
        self.at = at;
        steps
    }
}

#[inline(always)]
fn push_name(stack: &mut Vec<Value>, env: &Rc<Env>, slot: Slot) {
    match slot.in_env(env) {
        Value::Small(small) => stack.push(Value::Small(*small)),
        Value::Closure(body, env) => stack.push(Value::Closure(*body, env.clone())),
        _ => stack.push(slot.holder(env).get(slot.index.into())),
    }
}

#[inline(always)]
fn operate(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    let (&Value::Small(left), &Value::Small(right)) = (left, right) else { return None };
    Some(match operator {
        Binary::Plus => Value::Small(left.checked_add(right)?),
        Binary::Minus => Value::Small(left.checked_sub(right)?),
        Binary::Times => Value::Small(left.checked_mul(right)?),
        Binary::Divide => Value::Small(left.checked_div(right)?),
        Binary::Aug | Binary::Or | Binary::And | Binary::Power => return None,
        comparison => Value::Truth(apply::holds(comparison, left.cmp(&right))),
    })
}
