//! Dynamic scope, as a change to rules 1, 4, 11 and 5. Each environment is linked to its caller's, so a
//! name means its latest open binding.

use std::collections::HashMap;
use std::rc::Rc;

use super::Cse;
use super::rules::Rule;
use crate::language::rpal::Name;
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{Address, Code};
use crate::language::rpal::runtime::{Env, Value};
use crate::source::Result;
use crate::trace::Host;

/// Each name's open bindings, so that a lookup need not walk a chain as long as the recursion.
#[derive(Clone, Default)]
pub(super) struct DynamicScope(HashMap<Name, Vec<Value>>);

impl DynamicScope {
    pub fn fire(&mut self, cse: &mut Cse, rule: Rule, host: &mut Host) -> Result<()> {
        match rule {
            Rule::StackName(_) => match self.look_up(cse) {
                Some(value) => {
                    cse.stack.push(value);
                    cse.at += 1;
                    cse.skip_delta_ends();
                }
                None => cse.step(Rule::StackName(Address::Nowhere { being_defined: false }), host)?,
            },
            Rule::ApplyClosure | Rule::ApplyToTuple => {
                if let Some(Value::Closure(_, closed_over)) = cse.stack.last_mut() {
                    *closed_over = cse.env.clone();
                }
                cse.step(rule, host)?;
                self.enter(&cse.env, &cse.code);
            }
            Rule::ExitEnvironment => {
                for name in &cse.code.delta(cse.env.delta).names {
                    self.0.get_mut(name).and_then(Vec::pop);
                }
                cse.step(rule, host)?;
            }
            _ => cse.step(rule, host)?,
        }
        Ok(())
    }

    pub fn enter(&mut self, env: &Rc<Env>, code: &Code) {
        env.bindings(code).for_each(|(name, value)| self.0.entry(name.clone()).or_default().push(value));
    }

    /// The value of the name at the right end of the control.
    pub fn look_up(&self, cse: &Cse) -> Option<Value> {
        let name = cse.code.notes[cse.at].name.as_ref()?;
        let bound = self.0.get(name).and_then(|values| values.last()).cloned();
        bound.or_else(|| Primitive::named(name).map(Value::Primitive))
    }
}
