//! What the machine may skip while nobody observes it. No program can tell.
//!
//! - A few items that always go together, such as `- n 1`, are taken in one stride.
//! - A tail call drops the marker that it would only return to.
//! - An η whose body is just a λ is not unfolded again (see `recursion`).
//! - An environment that nothing refers to any more is used again.
//!
//! A shortcut handles only the common case. If it finds anything else, it changes nothing and the
//! rules take the next step, so every error and every primitive is theirs.

mod plan;

use std::mem;
use std::rc::Rc;

use super::{Cse, Frame};
use crate::integer::Integer;
use crate::rpal::control::{Code, DeltaId, Position};
use crate::rpal::operator::Binary;
use crate::rpal::runtime::{Env, Value, apply, recursion};
use crate::source::Result;
use crate::trace::Host;
use plan::{Plan, Shortcut, Slot};

/// Rules 13, 4, 2 and 5, which fire before an η can be applied.
const STEPS_TO_UNFOLD: u64 = 4;
const STEPS_BETWEEN_REPORTS: u64 = 1 << 14;
const MOST_SPARE_ENVIRONMENTS: usize = 1 << 10;

impl Cse {
    pub(super) fn run_with_shortcuts(&mut self, host: &mut Host) -> Result<()> {
        let (plan, mut spare) = (Plan::new(&self.code, self.integers), Spare(Vec::new()));
        loop {
            host.count(self.take_shortcuts(&plan, &mut spare))?;
            self.settle();
            let Some(rule) = self.next_rule() else { return Ok(()) };
            host.count(1)?;
            self.fire(rule, &mut (), host)?;
        }
    }

    /// Goes on for as long as shortcuts apply, and gives the number of the lecture's steps that they stood for.
    #[inline]
    fn take_shortcuts(&mut self, plan: &Plan, spare: &mut Spare) -> u64 {
        let Self { code, frames, stack, env, .. } = self;
        let (mut at, mut steps) = (self.at, 0);
        loop {
            let (items, next) = match plan.shortcuts[at] {
                Shortcut::None => break,
                Shortcut::Name(slot) => {
                    stack.push(value(env, slot));
                    (1, at + 1)
                }
                Shortcut::Number(number) => {
                    stack.push(Value::small(number));
                    (1, at + 1)
                }
                Shortcut::Lambda(body) => {
                    stack.push(Value::Closure(body, env.clone()));
                    (1, at + 1)
                }
                Shortcut::Operate(operator) => {
                    let [.., right, left] = stack.as_mut_slice() else { break };
                    let Some(result) = operate(operator, small(left), small(right)) else { break };
                    // Small integers own nothing.
                    mem::forget(mem::replace(right, result));
                    mem::forget(stack.pop());
                    (1, at + 1)
                }
                Shortcut::AddToName(slot, number) => {
                    let Some(sum) = small_at(env, slot).and_then(|name| name.checked_add(number)) else {
                        break;
                    };
                    stack.push(Value::small(sum));
                    (3, at + 3)
                }
                Shortcut::OperateOnName(operator, slot, number) => {
                    let Some(result) = operate(operator, small_at(env, slot), Some(number)) else { break };
                    stack.push(result);
                    (3, at + 3)
                }
                Shortcut::OperateOnNames(operator, left, right) => {
                    let Some(result) = operate(operator, small_at(env, left), small_at(env, right)) else {
                        break;
                    };
                    stack.push(result);
                    (3, at + 3)
                }
                Shortcut::Branch { then, otherwise } => {
                    let Some(&Value::Truth(truth)) = stack.last() else { break };
                    mem::forget(stack.pop());
                    (1, if truth { then } else { otherwise } as Position)
                }
                Shortcut::CompareName(slot, number, fork) => {
                    let Some(name) = small_at(env, slot) else { break };
                    (4, fork.target(name.cmp(&number.into())))
                }
                Shortcut::CompareNames(left, right, fork) => {
                    let (Some(left), Some(right)) = (small_at(env, left), small_at(env, right)) else {
                        break;
                    };
                    (4, fork.target(left.cmp(&right)))
                }
                Shortcut::Call { is_tail } => {
                    let Some(callee) = stack.last().and_then(|rator| Callee::of(rator, env, code, plan, 1))
                    else {
                        break;
                    };
                    if steps > STEPS_BETWEEN_REPORTS {
                        break;
                    }
                    stack.pop();
                    let items = 1 + callee.skipped + u64::from(is_tail);
                    (items, callee.call(1, (!is_tail).then_some(at + 1), env, stack, frames, spare))
                }
                Shortcut::CallName { rator, is_tail } => {
                    let Some(callee) = Callee::at(env, rator, code, plan, 1) else { break };
                    if steps > STEPS_BETWEEN_REPORTS {
                        break;
                    }
                    let items = 2 + callee.skipped + u64::from(is_tail);
                    (items, callee.call(1, (!is_tail).then_some(at + 2), env, stack, frames, spare))
                }
                Shortcut::CallNameOnTuple { rator, order, is_tail } => {
                    let Some(callee) = Callee::at(env, rator, code, plan, order) else { break };
                    if steps > STEPS_BETWEEN_REPORTS {
                        break;
                    }
                    let items = 3 + callee.skipped + u64::from(is_tail);
                    (items, callee.call(order, (!is_tail).then_some(at + 3), env, stack, frames, spare))
                }
                Shortcut::Exit => (1, exit(env, frames, spare)),
                Shortcut::ExitWithName(slot) => {
                    stack.push(value(env, slot));
                    (2, exit(env, frames, spare))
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
fn value(env: &Rc<Env>, slot: Slot) -> Value {
    let holder = env.ancestor(slot.up.into());
    match holder.slot(slot.index.into()) {
        Value::Integer(Integer::Small(small)) => Value::small(*small),
        Value::Closure(body, env) => Value::Closure(*body, env.clone()),
        _ => holder.get(slot.index.into()),
    }
}

#[inline(always)]
fn small(value: &Value) -> Option<i64> {
    if let Value::Integer(Integer::Small(small)) = value { Some(*small) } else { None }
}

#[inline(always)]
fn small_at(env: &Rc<Env>, slot: Slot) -> Option<i64> {
    small(env.ancestor(slot.up.into()).slot(slot.index.into()))
}

#[inline(always)]
fn operate(operator: Binary, left: Option<i64>, right: Option<i64>) -> Option<Value> {
    let (left, right) = (left?, right?);
    Some(match operator {
        Binary::Plus => Value::small(left.checked_add(right)?),
        Binary::Minus => Value::small(left.checked_sub(right)?),
        Binary::Times => Value::small(left.checked_mul(right)?),
        Binary::Divide => Value::small(left.checked_div(right)?),
        Binary::Aug | Binary::Or | Binary::And | Binary::Power => return None,
        comparison => Value::Truth(apply::holds(comparison, left.cmp(&right))),
    })
}

/// Rule 5.
#[inline(always)]
fn exit(env: &mut Rc<Env>, frames: &mut Vec<Frame>, spare: &mut Spare) -> Position {
    let Some(frame) = frames.pop() else { return Code::HALT };
    spare.keep(mem::replace(env, frame.env));
    frame.resume as Position
}

/// A rator that rule 4 or rule 11 can apply at once.
struct Callee {
    body: DeltaId,
    start: Position,
    parent: Rc<Env>,
    skipped: u64,
}

impl Callee {
    #[inline(always)]
    fn at(env: &Rc<Env>, slot: Slot, code: &Code, plan: &Plan, names: u32) -> Option<Self> {
        let holder = env.ancestor(slot.up.into());
        Self::of(holder.slot(slot.index.into()), holder, code, plan, names)
    }

    #[inline(always)]
    fn of(rator: &Value, holder: &Rc<Env>, code: &Code, plan: &Plan, names: u32) -> Option<Self> {
        let (body, parent, skipped) = match rator {
            Value::Knot { function, .. } => (*function, holder, STEPS_TO_UNFOLD),
            Value::Closure(body, env) => (*body, env, 0),
            Value::Eta(part, knot) => (recursion::function(code, *part, knot)?, knot, STEPS_TO_UNFOLD),
            _ => return None,
        };
        let entry = plan.entries[body as usize];
        (entry.names == names).then(|| Self {
            body,
            start: entry.start as Position,
            parent: parent.clone(),
            skipped,
        })
    }

    /// Binds the top `names` values of the stack. With nothing to `resume`, the caller's marker is dropped.
    #[inline(always)]
    fn call(
        self,
        names: u32,
        resume: Option<Position>,
        env: &mut Rc<Env>,
        stack: &mut Vec<Value>,
        frames: &mut Vec<Frame>,
        spare: &mut Spare,
    ) -> Position {
        let mut entered = spare.0.pop().unwrap_or_default();
        if let Some(blank) = Rc::get_mut(&mut entered) {
            blank.delta = self.body;
            // What a spare environment holds owns nothing.
            mem::forget(blank.parent.replace(self.parent));
            mem::forget(mem::replace(&mut blank.first, stack.pop().unwrap_or_default()));
            for _ in 1..names {
                blank.rest.push(stack.pop().unwrap_or_default());
            }
        }
        let caller = mem::replace(env, entered);
        match resume {
            Some(resume) => {
                frames.push(Frame { resume: resume as u32, height: stack.len() as u32, env: caller })
            }
            None => spare.keep(caller),
        }
        self.start
    }
}

/// Emptied environments that nothing else refers to.
struct Spare(Vec<Rc<Env>>);

impl Spare {
    /// Lets go of an environment. If that was the last reference to it, it is kept, and so on up its chain.
    #[inline(always)]
    fn keep(&mut self, mut env: Rc<Env>) {
        while let Some(unshared) = Rc::get_mut(&mut env) {
            if small(&unshared.first).is_none() {
                unshared.first = Value::Dummy;
            }
            while let Some(value) = unshared.rest.pop() {
                if small(&value).is_some() {
                    mem::forget(value);
                }
            }
            let Some(parent) = unshared.parent.take() else { return };
            let emptied = mem::replace(&mut env, parent);
            if self.0.len() < MOST_SPARE_ENVIRONMENTS {
                self.0.push(emptied);
            }
        }
    }
}
