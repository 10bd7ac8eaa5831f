//! Environments. Each binds one λ's names and is linked to an older one.

use std::rc::Rc;

use super::Value;
use super::control::{Address, Code, DeltaId};
use crate::deep;
use crate::language::rpal::Name;

#[derive(Debug)]
pub struct Env {
    /// The n of eₙ. Only an observed run numbers its environments.
    pub number: u32,
    /// The δ whose names it binds.
    pub delta: DeltaId,
    pub parent: Option<Rc<Env>>,
    /// The first value is held apart, so that an environment of one name needs no list.
    pub first: Value,
    pub rest: Vec<Value>,
}

impl Drop for Env {
    fn drop(&mut self) {
        self.first.dispose();
        self.rest.iter_mut().for_each(Value::dispose);
        if let Some(parent) = self.parent.take_if(|parent| Rc::strong_count(parent) == 1) {
            deep::dispose(parent);
        }
    }
}

impl Env {
    #[inline]
    pub fn new(
        number: u32,
        delta: DeltaId,
        parent: Option<Rc<Self>>,
        values: impl IntoIterator<Item = Value>,
    ) -> Rc<Self> {
        let mut values = values.into_iter();
        // An e₀ may bind no name, and then its first slot is never read.
        let first = values.next().unwrap_or(Value::Dummy);
        Rc::new(Self { number, delta, parent, first, rest: values.collect() })
    }

    #[inline]
    pub fn ancestor(self: &Rc<Self>, mut up: u32) -> &Rc<Self> {
        let mut env = self;
        while up > 0
            && let Some(parent) = &env.parent
        {
            (env, up) = (parent, up - 1);
        }
        env
    }

    /// This environment and those that it is linked to, nearest first.
    pub fn chain(self: &Rc<Self>) -> impl Iterator<Item = &Rc<Self>> {
        std::iter::successors(Some(self), |env| env.parent.as_ref())
    }

    #[inline]
    pub fn slot(&self, index: u32) -> &Value {
        match index.checked_sub(1) {
            None => &self.first,
            Some(index) => &self.rest[index as usize],
        }
    }

    /// The value in a slot. A `Knot` stands for an η of this environment.
    #[inline]
    pub fn get(self: &Rc<Self>, index: u32) -> Value {
        match self.slot(index) {
            Value::Knot { part, .. } => Value::Eta(*part, self.clone()),
            value => value.clone(),
        }
    }

    pub fn bindings<'a>(self: &'a Rc<Self>, code: &'a Code) -> impl Iterator<Item = (&'a Name, Value)> {
        code.delta(self.delta).names.iter().zip(0..).map(|(name, index)| (name, self.get(index)))
    }

    #[inline]
    pub fn look_up(self: &Rc<Self>, address: Address) -> Option<Value> {
        match address {
            Address::Slot { up, index } => Some(self.ancestor(up).get(index)),
            Address::Primitive(primitive) => Some(Value::Primitive(primitive)),
            Address::Nowhere { .. } => None,
        }
    }
}
