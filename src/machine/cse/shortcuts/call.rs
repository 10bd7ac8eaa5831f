//! Rules 4, 11 and 5 for an unobserved run: entering and leaving an environment without allocating one.

use std::mem;
use std::rc::Rc;

use super::plan::{Plan, Slot};
use crate::language::rpal::control::{Code, DeltaId, Position};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::cse::Frame;

/// Rules 13, 4, 2 and 5, which fire before an η can be applied. Only the live step count uses this.
const STEPS_TO_UNFOLD: u32 = 4;
const MOST_SPARE_ENVIRONMENTS: usize = 1 << 10;

/// A rator that can be entered at once, with the top `names` values of the stack for its names.
pub struct Callee {
    parent: Rc<Env>,
    body: DeltaId,
    start: u32,
    names: u32,
    skipped_steps: u32,
}

impl Callee {
    #[inline(always)]
    pub fn named(slot: Slot, env: &Rc<Env>, code: &Code, plan: &Plan, names: u32) -> Option<Self> {
        let holder = slot.holder(env);
        Self::of(holder.slot(slot.index.into()), holder, code, plan, names)
    }

    #[inline(always)]
    pub fn of(rator: &Value, holder: &Rc<Env>, code: &Code, plan: &Plan, names: u32) -> Option<Self> {
        let (body, parent, skipped_steps) = match rator {
            Value::Knot { function, .. } => (*function, holder, STEPS_TO_UNFOLD),
            Value::Closure(body, env) => (*body, env, 0),
            Value::Eta(part, knot) => (recursion::function(code, *part, knot)?, knot, STEPS_TO_UNFOLD),
            _ => return None,
        };
        let entry = plan.entries[body as usize];
        if entry.names != names {
            return None;
        }
        Some(Self { parent: parent.clone(), body, start: entry.start, names, skipped_steps })
    }

    /// Takes the `items` control items from `at`, and gives the steps that stands for and where to go on.
    #[inline(always)]
    #[expect(
        clippy::too_many_arguments,
        reason = "the machine's registers stay apart, so that they stay in registers"
    )]
    pub fn enter(
        self,
        at: Position,
        items: usize,
        is_tail: bool,
        env: &mut Rc<Env>,
        stack: &mut Vec<Value>,
        frames: &mut Vec<Frame>,
        spare: &mut Spare,
    ) -> (u64, Position) {
        let Self { parent, body, start, names, skipped_steps } = self;
        let mut entered = spare.0.pop().unwrap_or_else(new_environment);
        if let Some(blank) = Rc::get_mut(&mut entered) {
            blank.delta = body;
            mem::forget(blank.parent.replace(parent));
            move_top(stack, &mut blank.first);
            if names > 1 {
                if blank.rest.len() != names as usize - 1 {
                    blank.rest.resize(names as usize - 1, BLANK);
                }
                blank.rest.iter_mut().for_each(|slot| move_top(stack, slot));
            }
        }
        let caller = mem::replace(env, entered);
        if is_tail {
            spare.keep(caller);
        } else {
            frames.push(Frame { resume: (at + items) as u32, height: stack.len() as u32, env: caller });
        }
        (items as u64 + u64::from(skipped_steps) + u64::from(is_tail), start as Position)
    }
}

#[cold]
fn new_environment() -> Rc<Env> {
    Rc::default()
}

/// What each slot of a spare environment holds. It owns nothing, so it is overwritten and not dropped.
const BLANK: Value = Value::Small(0);

#[inline(always)]
fn move_top(stack: &mut Vec<Value>, slot: &mut Value) {
    // Copying an integer as one is quicker than copying any value as two words.
    if let Some(&Value::Small(small)) = stack.last() {
        mem::forget(mem::replace(slot, Value::Small(small)));
        mem::forget(stack.pop());
    } else {
        mem::forget(mem::replace(slot, stack.pop().unwrap_or_default()));
    }
}

#[inline(always)]
pub fn exit(env: &mut Rc<Env>, frames: &mut Vec<Frame>, spare: &mut Spare) -> Position {
    let Some(frame) = frames.pop() else { return Code::HALT };
    spare.keep(mem::replace(env, frame.env));
    frame.resume as Position
}

/// Environments that nothing refers to, and that refer to nothing.
#[derive(Default)]
pub struct Spare(Vec<Rc<Env>>);

impl Spare {
    /// Lets go of an environment. If that was the last reference to it, it is kept, and so on up its chain.
    #[inline(always)]
    fn keep(&mut self, mut env: Rc<Env>) {
        while let Some(unshared) = Rc::get_mut(&mut env) {
            release(&mut unshared.first);
            unshared.rest.iter_mut().for_each(release);
            let Some(parent) = unshared.parent.take() else { return };
            let emptied = mem::replace(&mut env, parent);
            if self.0.len() < MOST_SPARE_ENVIRONMENTS {
                self.0.push(emptied);
            }
        }
    }
}

#[inline(always)]
fn release(slot: &mut Value) {
    if !matches!(slot, Value::Small(_)) {
        *slot = BLANK;
    }
}
