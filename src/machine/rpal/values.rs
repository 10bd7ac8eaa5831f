//! The values and environments of RPAL's two machines, as the marker sees them.

use std::rc::Rc;

use super::inherited::Inheritance;
use crate::language::rpal::runtime::control::DeltaId;
use crate::language::rpal::runtime::{Env, Value, recursion, show};
use crate::trace::Cell;
use crate::trace::notation::Index;
use crate::trace::value::{Form, Frame, Value as Meaning};

pub struct RpalValues<'a> {
    pub inheritance: &'a Inheritance,
    /// How the machine shows the body of a λ.
    pub body: &'a dyn Fn(DeltaId) -> Meaning,
}

impl RpalValues<'_> {
    pub fn environment(&self, env: &Rc<Env>) -> Meaning {
        Meaning::Environment(self.inheritance.environment(env))
    }

    pub fn lambda(&self, body: DeltaId) -> Meaning {
        Meaning::lambda(self.inheritance.code.delta(body).parameter.meaning(), (self.body)(body))
    }

    pub fn value(&self, value: &Value) -> Meaning {
        let closure =
            |body: DeltaId, env: &Rc<Env>| Meaning::closure(self.environment(env), self.lambda(body));
        value.meaning(&|function| match function {
            Value::Closure(body, env) => closure(*body, env),
            Value::Eta(part, knot) => {
                let path = self.inheritance.code.parts[*part as usize].path.iter();
                let selectors = path.map(|selector| Meaning::Number(selector.to_string()));
                let whole = closure(knot.delta, recursion::environment(knot));
                Meaning::Compound(Form::Eta, [whole].into_iter().chain(selectors).collect())
            }
            _ => Meaning::Any,
        })
    }

    /// A value that is too large to be written may be written in any way.
    fn bound_value(&self, value: &Value) -> Meaning {
        if Cell::written(1 << 16, |cell| show::write_data(value, cell)).is_cut() {
            Meaning::Any
        } else {
            self.value(value)
        }
    }

    /// The frames that are new when `env` is entered. With e₀ come those of earlier definitions.
    pub fn frames(&self, env: &Rc<Env>) -> Vec<Frame> {
        let frame = |env: &Rc<Env>| {
            let bindings = match env.parent {
                None => {
                    env.bindings(&self.inheritance.code).map(|(name, value)| (name.clone(), value)).collect()
                }
                Some(_) => self.inheritance.own_bindings(env),
            };
            Frame {
                name: Some(self.environment(env)),
                body: Some((self.body)(env.delta)),
                parent: self.inheritance.parent(env).map(Meaning::Environment),
                bindings: bindings
                    .iter()
                    .map(|(name, value)| (name.to_string(), self.bound_value(value)))
                    .collect(),
            }
        };
        if env.parent.is_some() {
            return vec![frame(env)];
        }
        self.inheritance.listed_environments().chain([env]).map(frame).collect()
    }

    /// The value that has this meaning. A function must be one of `known`.
    pub fn slipped_value(&self, meaning: &Meaning, known: &[Value]) -> Option<Value> {
        Value::from_meaning(meaning, &|function| {
            known.iter().find(|value| self.value(value) == *function).cloned()
        })
    }

    /// The new environment `env`, with the bindings and the parent that were written for it.
    pub fn slipped_environment(&self, env: &Rc<Env>, caller: &Rc<Env>, written: &Frame) -> Option<Rc<Env>> {
        let own: Vec<Value> = env.bindings(&self.inheritance.code).map(|(_, value)| value).collect();
        let value_of = |name: &str| {
            let (_, meaning) = written.bindings.iter().find(|(bound, _)| bound == name)?;
            self.slipped_value(meaning, &own)
        };
        let names = &self.inheritance.code.delta(env.delta).names;
        let values: Vec<Value> = names.iter().map(|name| value_of(name)).collect::<Option<_>>()?;
        let parent = env.parent.as_ref()?;
        let parent = match &written.parent {
            Some(other) if *other != self.environment(parent) => {
                let other =
                    caller.chain().chain(parent.chain()).find(|env| self.environment(env) == *other)?;
                self.in_shape_of(parent, other)
            }
            _ => parent.clone(),
        };
        Some(Env::new(env.number, env.delta, Some(parent), values))
    }

    /// Names are found by their places in a chain. So `other`'s values are copied into a chain like `shape`.
    fn in_shape_of(&self, shape: &Rc<Env>, other: &Rc<Env>) -> Rc<Env> {
        let code = &self.inheritance.code;
        let seen_from_other = |name: &str| {
            let mut bindings = other.chain().flat_map(|env| env.bindings(code));
            bindings.find(|(bound, _)| &***bound == name).map(|(_, value)| value)
        };
        let mut copy = None;
        for env in shape.chain().collect::<Vec<_>>().into_iter().rev() {
            let values = env.bindings(code).map(|(name, value)| seen_from_other(name).unwrap_or(value));
            let number = if Rc::ptr_eq(env, shape) { other.number } else { env.number };
            copy = Some(Env::new(number, env.delta, copy, values));
        }
        copy.unwrap_or_else(|| shape.clone())
    }
}

pub fn numbered(sign: &'static str, number: usize) -> Meaning {
    Meaning::Numbered(sign, Index::plain(number as u32))
}
