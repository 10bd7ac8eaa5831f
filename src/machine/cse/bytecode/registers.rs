//! The registers of a call.
//!
//! A register that is not in use owns nothing, so it can be filled without a look at what it holds.
//! The commonest values get arms of their own, because copying one field by field, as it was just written,
//! is much quicker than copying any value whole.

use std::hint::cold_path;
use std::mem;
use std::rc::Rc;

use super::instruction::Register;
use crate::language::rpal::runtime::{Env, Tuple, Value};

/// While no function needs more registers than this, a byte tells them apart, and needs no bounds check.
pub const FEW_REGISTERS: usize = 1 << u8::BITS;

/// If `FEW` is true, the slice has exactly `FEW_REGISTERS` values.
pub struct Registers<'a, const FEW: bool>(pub &'a mut [Value]);

/// Copies a value into a register. It is a macro because the value may be borrowed from the registers.
macro_rules! fill_with_copy {
    ($registers:expr, $to:expr, $value:expr) => {
        match $value {
            &Value::Small(small) => $registers.fill($to, Value::Small(small)),
            Value::Tuple(tuple) => $registers.fill($to, Value::Tuple(tuple.clone())),
            Value::Text(text) => $registers.fill($to, Value::Text(text.clone())),
            Value::Closure(body, env) => $registers.fill($to, Value::Closure(*body, env.clone())),
            value => {
                std::hint::cold_path();
                $registers.fill($to, value.clone())
            }
        }
    };
}

pub(super) use fill_with_copy;

impl<const FEW: bool> Registers<'_, FEW> {
    #[inline(always)]
    fn index(register: Register) -> usize {
        if FEW { (register as u8).into() } else { register as usize }
    }

    /// The registers, to pass to a function that is not inlined. Passing `&mut self` would force the slice's
    /// address and length out of the CPU's registers.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Registers<'_, FEW> {
        cold_path();
        Registers(self.0)
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> &Value {
        &self.0[Self::index(register)]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, register: Register) -> &mut Value {
        &mut self.0[Self::index(register)]
    }

    #[inline(always)]
    pub fn fill(&mut self, register: Register, value: Value) {
        let unused = mem::replace(self.get_mut(register), value);
        debug_assert!(unused.owns_nothing(), "register {register} is in use");
        mem::forget(unused);
    }

    #[inline(always)]
    pub fn take(&mut self, register: Register) -> Value {
        mem::take(self.get_mut(register))
    }

    #[inline(always)]
    pub fn clear(&mut self, register: Register) {
        let value = self.get_mut(register);
        if !value.owns_nothing() {
            cold_path();
            drop_in(value);
        }
    }

    #[inline(always)]
    pub fn clear_between(&mut self, first: Register, end: Register) {
        (first..end).for_each(|register| self.clear(register));
    }

    /// Copies an element of the tuple in `from`, counted from 1, and says whether there is one.
    #[inline(always)]
    pub fn select(&mut self, to: Register, from: Register, position: i64) -> bool {
        let Some(element) = self.get(from).element(position) else { return false };
        fill_with_copy!(self, to, element);
        true
    }

    #[inline(always)]
    pub fn move_value(&mut self, to: Register, from: Register) {
        match self.get_mut(from) {
            &mut Value::Small(small) => self.fill(to, Value::Small(small)),
            Value::Tuple(tuple) => {
                let tuple = mem::replace(tuple, Tuple::NIL);
                mem::forget(mem::replace(self.get_mut(from), Value::Small(0)));
                self.fill(to, Value::Tuple(tuple));
            }
            _ => self.reborrow().move_any(to, from),
        }
    }

    #[inline(never)]
    fn move_any(mut self, to: Register, from: Register) {
        match self.take(from) {
            Value::Closure(body, env) => self.fill(to, Value::Closure(body, env)),
            Value::Text(text) => self.fill(to, Value::Text(text)),
            Value::Truth(truth) => self.fill(to, Value::Truth(truth)),
            value => self.fill(to, value),
        }
    }

    /// Moves `count` registers from `first` on to the very start, in place of all that is under them.
    /// `kept` has a bit for each register at the start that holds its value already.
    #[inline(always)]
    pub fn slide_down(&mut self, first: Register, count: u32, mut kept: u32) {
        for to in 0..count {
            if kept & 1 == 0 {
                self.clear(to);
                self.move_value(to, first + to);
            }
            kept >>= 1;
        }
        self.clear_between(count, first);
    }

    /// The environment of the closure or η in a register.
    #[inline(always)]
    pub fn closed_over(&self, register: Register) -> Option<&Rc<Env>> {
        match self.get(register) {
            Value::Closure(_, env) | Value::Eta(_, env) => Some(env),
            _ => None,
        }
    }
}

#[inline(never)]
fn drop_in(register: &mut Value) {
    match mem::take(register) {
        Value::Tuple(tuple) => drop(tuple),
        Value::Closure(_, env) | Value::Eta(_, env) => drop(env),
        Value::Text(text) => drop(text),
        value => drop(value),
    }
}
