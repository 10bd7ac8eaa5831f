//! Environments. Each binds one λ's names and is linked to an older one.

use std::rc::Rc;

use super::control::{Address, Code, DeltaId, Item, Position};
use super::show::describe;
use super::{Value, recursion};
use crate::deep;
use crate::language::rpal::Name;
use crate::language::rpal::definitions::{Definitions, IT};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::pattern::Pattern;
use crate::source::{Diagnostic, Result, counted};

#[derive(Debug)]
pub struct Env {
    /// The n of eₙ. Only an observed run numbers its environments.
    pub number: u32,
    /// The δ whose names it binds.
    pub delta: DeltaId,
    pub parent: Option<Rc<Env>>,
    /// Most environments bind one name, and so need no list.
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

    /// Why the name at `position` has no value here.
    pub fn undefined(self: &Rc<Self>, code: &Code, position: Position, defined: &Definitions) -> Diagnostic {
        let name = code.name(position);
        let error = Diagnostic::undefined(name);
        let error = error.at_if(code.notes[position].place.clone());
        match (name, code.items[position]) {
            (_, Item::Name(Address::Nowhere { being_defined: true })) => {
                error.hint(format!("a definition sees its own name only with `rec`: `let rec {name} …`"))
            }
            ("if" | "then" | "else", _) => error.hint("a conditional is written `test -> yes | no`"),
            ("lambda" | "fun", _) => error.hint("a function is written `fn x. body` or `λx.body`"),
            ("True" | "False" | "Nil", _) => error.hint(format!("write `{}`", name.to_lowercase())),
            ("mod" | "rem", _) => error.hint("RPAL has no remainder; write `a - a / b * b`"),
            ("help" | "quit" | "exit" | "trace" | "env" | "step" | "quiz" | "rules" | "examples", _) => {
                error.hint(format!("the REPL's commands start with a colon: `:{name}`"))
            }
            (IT, _) => error.hint("`it` is the last value in the REPL, and there is none yet"),
            _ if defined.get(name).is_some() => {
                error.hint(format!("`{name}` was defined after this function was; define the function again"))
            }
            _ => {
                let bindings = defined.bindings();
                let local = self.chain().flat_map(|env| &code.delta(env.delta).names);
                let known = local.chain(bindings.iter().map(|binding| &binding.name)).map(|name| &**name);
                error.suggest(name, known.chain(Primitive::NAMED.map(|named| named.0)))
            }
        }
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
