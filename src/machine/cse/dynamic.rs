//! Dynamic scope. Each environment is linked to its caller's, so a name means its latest open binding.

use std::collections::HashMap;
use std::rc::Rc;

use crate::language::rpal::Name;
use crate::language::rpal::control::Code;
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::{Env, Value};

/// Each name's open bindings, so that a lookup need not walk a chain as long as the recursion.
#[derive(Clone, Default)]
pub(super) struct DynamicScope(HashMap<Name, Vec<Value>>);

impl DynamicScope {
    pub fn enter(&mut self, env: &Rc<Env>, code: &Code) {
        env.bindings(code).for_each(|(name, value)| self.0.entry(name.clone()).or_default().push(value));
    }

    pub fn exit(&mut self, env: &Env, code: &Code) {
        for name in &code.delta(env.delta).names {
            self.0.get_mut(name).and_then(Vec::pop);
        }
    }

    pub fn look_up(&self, name: &Name) -> Option<Value> {
        let bound = self.0.get(name).and_then(|values| values.last()).cloned();
        bound.or_else(|| Primitive::named(name).map(Value::Primitive))
    }
}
