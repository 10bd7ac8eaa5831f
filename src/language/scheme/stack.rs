//! A stack of values. Most values own no memory, so these operations avoid a general copy or drop for them.

use std::mem;

use super::Value;
use super::number::Number::Exact;
use crate::language::integer::Integer::Small;

pub trait Stack {
    fn push_copy(&mut self, value: &Value);

    /// Drops the top value.
    fn discard(&mut self);

    /// Drops the values from `height` up.
    fn cut_to(&mut self, height: usize);

    /// Takes off the top three values, which must own nothing.
    fn forget_three(&mut self);

    /// Moves the values from `height` up into a frame, with the lowest first.
    fn move_into(&mut self, height: usize, frame: &mut Vec<Option<Value>>);
}

impl Stack for Vec<Value> {
    #[inline(always)]
    fn push_copy(&mut self, value: &Value) {
        match *value {
            Value::Number(Exact(Small(small))) => self.push(Value::integer(small)),
            Value::Primitive(primitive) => self.push(Value::Primitive(primitive)),
            Value::Procedure(procedure) => self.push(Value::Procedure(procedure)),
            _ => push_clone(self, value),
        }
    }

    #[inline(always)]
    fn discard(&mut self) {
        if self.last().is_some_and(Value::owns_nothing) { mem::forget(self.pop()) } else { drop_top(self) }
    }

    #[inline(always)]
    fn cut_to(&mut self, height: usize) {
        for _ in height..self.len() {
            self.discard();
        }
    }

    #[inline(always)]
    fn forget_three(&mut self) {
        mem::forget((self.pop(), self.pop(), self.pop()));
    }

    #[inline(always)]
    fn move_into(&mut self, height: usize, frame: &mut Vec<Option<Value>>) {
        for value in &mut self[height..] {
            match *value {
                Value::Number(Exact(Small(small))) => frame.push(Some(Value::integer(small))),
                _ => frame.push(Some(mem::take(value))),
            }
        }
        self.cut_to(height);
    }
}

#[inline(never)]
fn push_clone(stack: &mut Vec<Value>, value: &Value) {
    stack.push(value.clone());
}

#[inline(never)]
fn drop_top(stack: &mut Vec<Value>) {
    stack.pop();
}
