//! Where the value of a name is, as far as that is known before it is needed.

use std::rc::Rc;

use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{Address, Code, DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::cse::bytecode::instruction::{LocalEnvId, Register};
use crate::machine::cse::bytecode::program::{LocalEnv, Parent};

pub struct SymbolTable {
    /// The environments whose names are in registers, the innermost last.
    pub local_envs: Vec<LocalEnvId>,
    /// The environment of one closure of this function, and those of its ancestors that have been asked for.
    /// Another closure has other values in them, except at the top level.
    outer: Vec<Rc<Env>>,
    /// The register of the closure that is being run. A function of the top level needs none.
    closure: Option<u8>,
}

pub enum Location {
    Local(Register),
    Constant(Value),
    /// It is in an environment of the closure in that register.
    Outer {
        closure: u8,
        up: u32,
        index: u32,
    },
    Undefined,
    /// It has to be computed.
    Computed,
}

impl SymbolTable {
    pub fn new(env: Rc<Env>, closure: Option<u8>) -> Self {
        Self { local_envs: Vec::new(), outer: vec![env], closure }
    }

    pub fn innermost(&self) -> Parent {
        match (self.local_envs.last(), self.closure) {
            (Some(&local_env), _) => Parent::LocalEnv(local_env),
            (None, Some(closure)) => Parent::Of(closure.into()),
            (None, None) => Parent::TopLevel(self.outer[0].clone()),
        }
    }

    pub fn location(&mut self, position: Position, code: &Code, local_envs: &[LocalEnv]) -> Location {
        let (up, index) = match code.items[position] {
            Item::Name(Address::Slot { up, index }) => (up, index),
            Item::Name(Address::Primitive(primitive)) => {
                return Location::Constant(Value::Primitive(primitive));
            }
            Item::Name(Address::Nowhere { .. }) => return Location::Undefined,
            Item::Constant(index) => return Location::Constant(code.constants[index as usize].clone()),
            Item::Gamma
                if let [rator, rand] = code.two_rands(position)
                    && let Item::Name(Address::Primitive(Primitive::Order)) = code.items[rator]
                    && let Item::Name(_) = code.items[rand]
                    && let Location::Constant(Value::Tuple(tuple)) =
                        self.location(rand, code, local_envs) =>
            {
                return Location::Constant(Value::Small(tuple.len() as i64));
            }
            _ => return Location::Computed,
        };
        if let Some(&local_env) = self.local_envs.iter().nth_back(up as usize) {
            return Location::Local(local_envs[local_env as usize].slots[index as usize]);
        }
        let up = up - self.local_envs.len() as u32;
        while self.outer.len() <= up as usize {
            self.outer.push(self.outer[self.outer.len() - 1].ancestor(1).clone());
        }
        let holder = &self.outer[up as usize];
        match self.closure {
            Some(closure) if !code.delta(holder.delta).is_top_level => Location::Outer { closure, up, index },
            _ => Location::Constant(holder.get(index)),
        }
    }

    /// Whether an `Outer` name holds a tuple in this closure. Then it very likely does in the others too.
    pub fn holds_tuple(&self, up: u32, index: u32) -> bool {
        matches!(self.outer[up as usize].slot(index), Value::Tuple(_))
    }

    /// If a `rec` defined the closure, the function in this slot of that `rec`, with their shared environment.
    pub fn sibling_function(&self, index: u32, code: &Code) -> Option<(DeltaId, Rc<Env>)> {
        let env = &self.outer[0];
        let Value::Eta(part, knot) = env.get(index) else { return None };
        if knot.delta != env.delta {
            return None;
        }
        Some((recursion::function(code, part, &knot)?, knot))
    }
}
