//! Taking values off a machine's stack. A rule finds there what it needs, or else the machine is broken.

use std::rc::Rc;

use super::control::{DeltaId, PartId};
use super::{Env, Value};
use crate::source::{Diagnostic, Result};

pub trait Stack {
    /// The nth value from the top.
    fn peek(&self, depth: usize) -> Option<&Value>;

    fn top(&self) -> Result<&Value> {
        self.peek(0).ok_or_else(|| lacks("a value"))
    }

    fn take(&mut self) -> Result<Value>;

    /// The top `order` values, with the topmost first.
    fn take_tuple(&mut self, order: usize) -> Result<Value>;

    #[inline]
    fn take_closure(&mut self) -> Result<(DeltaId, Rc<Env>)> {
        if let Value::Closure(body, env) = self.take()? { Ok((body, env)) } else { Err(lacks("a closure")) }
    }

    fn take_eta(&mut self) -> Result<(PartId, Rc<Env>)> {
        if let Value::Eta(part, knot) = self.take()? { Ok((part, knot)) } else { Err(lacks("an η closure")) }
    }
}

impl Stack for Vec<Value> {
    #[inline]
    fn peek(&self, depth: usize) -> Option<&Value> {
        self.iter().nth_back(depth)
    }

    #[inline]
    fn take(&mut self) -> Result<Value> {
        self.pop().ok_or_else(|| lacks("a value"))
    }

    fn take_tuple(&mut self, order: usize) -> Result<Value> {
        let first = self.len().checked_sub(order).ok_or_else(|| lacks("a tuple's elements"))?;
        Ok(Value::Tuple(self.drain(first..).rev().collect()))
    }
}

#[cold]
fn lacks(what: &str) -> Diagnostic {
    Diagnostic::bug(&format!("the stack lacks {what}"))
}
