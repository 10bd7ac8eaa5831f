//! The global environment, with all else that lasts from one line of the REPL to the next.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use rpds::{RedBlackTreeSet, Vector};

use super::control::{Code, Variable};
use super::history::IT;
use super::store::Store;
use super::{FrameId, History, Level, Symbol, Value};
use crate::source::{Result, Source};

const BLOCK: usize = 256;

/// Reads the file that a `load` names.
pub type Loader = Rc<dyn Fn(&Path) -> Result<Rc<Source>>>;

#[derive(Clone, Default)]
pub struct Globals {
    pub store: Store,
    pub history: History,
    pub loader: Option<Loader>,
    /// Whether the substitution model ran last, and so may have made closures of its own kind.
    pub(super) has_closed_lambdas: bool,
    /// The code is only ever added to, so all clones share it.
    pub(super) code: Rc<RefCell<Rc<Code>>>,
    /// How many bodies the programs so far have had.
    pub(super) bodies: u32,
    /// The stem's number and the suffix of each name such as `y__1`.
    suffixed: RedBlackTreeSet<(u32, u32)>,
    /// The value of each symbol, by its number. They are in blocks, so that a change copies only one block.
    values: Vec<Rc<[Option<Value>; BLOCK]>>,
    defined: Vector<Symbol>,
    /// Whether the REPL gave `it` its value, and the user did not.
    is_it_automatic: bool,
}

impl Globals {
    /// Records that a program has this name, so that renaming avoids it.
    pub(super) fn reserve(&mut self, name: &Symbol) {
        if let Some(suffix) = name.suffix() {
            self.suffixed.insert_mut((name.stem().number, suffix));
        }
    }

    /// Whether the program has the name `stem__suffix`.
    pub fn has_name(&self, stem: &Symbol, suffix: u32) -> bool {
        !self.suffixed.is_empty() && self.suffixed.contains(&(stem.number, suffix))
    }

    /// What the program has defined the name as.
    #[inline]
    pub fn get(&self, name: &Symbol) -> Option<&Value> {
        self.values.get(name.number as usize / BLOCK)?[name.number as usize % BLOCK].as_ref()
    }

    /// The value of a variable, in an environment.
    #[inline(always)]
    pub fn value_in<'a>(&'a self, env: FrameId, variable: &'a Variable) -> Option<&'a Value> {
        match variable {
            &Variable::Local { up, index } => {
                self.store.frame(self.store.ancestor(env, up)).values[index as usize].as_ref()
            }
            Variable::Global(name, level) => self.look_up(name, *level),
        }
    }

    /// The program's definition, or else the language's.
    #[inline]
    pub fn look_up<'a>(&'a self, name: &'a Symbol, level: Level) -> Option<&'a Value> {
        self.get(name).or_else(|| name.built_in(level))
    }

    pub fn define(&mut self, name: &Symbol, value: Value) {
        self.is_it_automatic &= *name.text != *IT;
        self.replace(name, value);
    }

    pub(super) fn replace(&mut self, name: &Symbol, value: Value) {
        let (block, slot) = (name.number as usize / BLOCK, name.number as usize % BLOCK);
        if self.values.len() <= block {
            self.values.resize(block + 1, Rc::new([const { None }; BLOCK]));
        }
        if Rc::make_mut(&mut self.values[block])[slot].replace(value).is_none() {
            self.defined.push_back_mut(name.clone());
        }
    }

    /// Gives `it` the value of a line. False if a Scheme program has its own use for that name.
    pub(super) fn define_it(&mut self, value: Value, level: Level) -> bool {
        let it = Symbol::new(IT);
        if level.is_scheme() && self.get(&it).is_some() && !self.is_it_automatic {
            return false;
        }
        self.replace(&it, value);
        self.is_it_automatic = true;
        true
    }

    /// Whether this is the REPL's `it`.
    pub fn is_automatic(&self, name: &Symbol) -> bool {
        self.is_it_automatic && *name.text == *IT
    }

    /// The names and their values, in the order in which the names were first defined.
    pub fn bindings(&self) -> impl Iterator<Item = (&Symbol, &Value)> {
        self.defined.iter().filter_map(|name| Some((name, self.get(name)?)))
    }

    /// Whether the environment model has run.
    pub fn has_code(&self) -> bool {
        !self.code.borrow().items.is_empty()
    }

    pub fn code(&self) -> Rc<Code> {
        self.code.borrow().clone()
    }
}
