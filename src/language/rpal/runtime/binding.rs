//! Binds the names of a parameter to a rand.

use std::rc::Rc;

use super::control::{Code, DeltaId};
use super::show::describe;
use super::{Env, Value, recursion};
use crate::deep;
use crate::language::rpal::pattern::Pattern;
use crate::source::{Diagnostic, Result, counted};

impl Env {
    /// `[rand/x]parent`, where x is the parameter of `delta`.
    pub fn extend(
        parent: Rc<Self>,
        code: &Code,
        delta: DeltaId,
        rand: Value,
        number: u32,
    ) -> Result<Rc<Self>> {
        Ok(match &code.delta(delta).parameter {
            pattern @ Pattern::Tuple(_) => Self::new(number, delta, Some(parent), bind(code, pattern, rand)?),
            _ => Rc::new(Self { number, delta, parent: Some(parent), first: rand, rest: Vec::new() }),
        })
    }
}

/// A value for each name of a pattern. A tuple may have more elements than there are names.
pub fn bind(code: &Code, pattern: &Pattern, rand: Value) -> Result<Vec<Value>> {
    let mut values = Vec::new();
    bind_into(code, pattern, rand, &mut values)?;
    Ok(values)
}

fn bind_into(code: &Code, pattern: &Pattern, rand: Value, values: &mut Vec<Value>) -> Result<()> {
    let Pattern::Tuple(members) = pattern else {
        values.push(rand);
        return Ok(());
    };
    for (index, member) in members.0.iter().enumerate() {
        let element = match &rand {
            Value::Tuple(tuple) => tuple.get(index).cloned(),
            other => recursion::member(code, other, index),
        };
        let element = element.ok_or_else(|| {
            let (wanted, given) = (counted(members.0.len(), "element"), describe(&rand));
            Diagnostic::stuck(format!("the names ({pattern}) need a tuple of {wanted}, but got {given}"))
        })?;
        match member {
            Pattern::Tuple(_) => deep::recurse(|| bind_into(code, member, element, values))?,
            _ => values.push(element),
        }
    }
    Ok(())
}
