//! Where the value of a name is, as far as that is known before it is needed.

use std::rc::Rc;

use crate::language::rpal::operator::Primitive;
use crate::language::rpal::runtime::control::{Address, Code, DeltaId, Item, Position};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::cse::bytecode::instruction::{LevelId, Register};
use crate::machine::cse::bytecode::program::{Level, Parent};

pub struct Scope {
    /// The environments whose names are in registers, the innermost last.
    pub levels: Vec<LevelId>,
    /// The environment of one closure of this function, and those of its ancestors that have been asked for.
    /// Another closure has other values in them, except at the top level.
    outer: Vec<Rc<Env>>,
    /// The register of the closure that is being run. A function of the top level needs none.
    closure: Option<u8>,
}

pub enum Meaning {
    Local(Register),
    Constant(Value),
    /// In an environment of the closure in that register.
    Outer {
        closure: u8,
        up: u32,
        index: u32,
    },
    Undefined,
    /// It has to be computed.
    Computed,
}

impl Scope {
    pub fn new(env: Rc<Env>, closure: Option<u8>) -> Self {
        Self { levels: Vec::new(), outer: vec![env], closure }
    }

    pub fn innermost(&self) -> Parent {
        match (self.levels.last(), self.closure) {
            (Some(&level), _) => Parent::Level(level),
            (None, Some(closure)) => Parent::Of(closure.into()),
            (None, None) => Parent::TopLevel(self.outer[0].clone()),
        }
    }

    pub fn meaning(&mut self, position: Position, code: &Code, levels: &[Level]) -> Meaning {
        let (up, index) = match code.items[position] {
            Item::Name(Address::Slot { up, index }) => (up, index),
            Item::Name(Address::Primitive(primitive)) => {
                return Meaning::Constant(Value::Primitive(primitive));
            }
            Item::Name(Address::Nowhere { .. }) => return Meaning::Undefined,
            Item::Constant(index) => return Meaning::Constant(code.constants[index as usize].clone()),
            Item::Gamma
                if let [rator, rand] = code.two_rands(position)
                    && let Item::Name(Address::Primitive(Primitive::Order)) = code.items[rator]
                    && let Item::Name(_) = code.items[rand]
                    && let Meaning::Constant(Value::Tuple(tuple)) = self.meaning(rand, code, levels) =>
            {
                return Meaning::Constant(Value::Small(tuple.len() as i64));
            }
            _ => return Meaning::Computed,
        };
        if let Some(&level) = self.levels.iter().nth_back(up as usize) {
            return Meaning::Local(levels[level as usize].slots[index as usize]);
        }
        let up = up - self.levels.len() as u32;
        while self.outer.len() <= up as usize {
            self.outer.push(self.outer[self.outer.len() - 1].ancestor(1).clone());
        }
        let holder = &self.outer[up as usize];
        match self.closure {
            Some(closure) if !code.delta(holder.delta).is_top_level => Meaning::Outer { closure, up, index },
            _ => Meaning::Constant(holder.get(index)),
        }
    }

    /// Whether an `Outer` name is a tuple's in this one closure, as it then very likely is in the others.
    pub fn holds_tuple(&self, up: u32, index: u32) -> bool {
        matches!(self.outer[up as usize].slot(index), Value::Tuple(_))
    }

    /// If the closure's environment is that of a `rec`, the function in this slot of it. The two share it.
    pub fn fellow(&self, index: u32, code: &Code) -> Option<(DeltaId, Rc<Env>)> {
        let env = &self.outer[0];
        let Value::Eta(part, knot) = env.get(index) else { return None };
        let body = recursion::function(code, part, &knot).filter(|_| knot.delta == env.delta)?;
        Some((body, knot))
    }
}
