//! The user's definitions. They are kept as terms, so that they mean something to every machine.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::mem;
use std::rc::Rc;

use rpds::RedBlackTreeMap;

use super::Name;
use super::flatten::Style;
use super::pattern::Pattern;
use super::runtime::control::Code;
use super::runtime::{Integers, Value};
use super::term::{Term, TermKind};
use crate::deep;

/// The name of the last value.
pub const IT: &str = "it";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// A new environment is linked to the closure's
    #[default]
    Static,
    /// A new environment is linked to the caller's
    Dynamic,
}

/// The choices that change what a term computes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    pub scope: Scope,
    pub integers: Integers,
    pub notation: Notation,
}

/// How a term was written, and so how its text must be read again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Rpal,
    /// The λ-notation of textbooks, in which `xy` is one name.
    Words,
    Letters,
}

/// `X = E`, with what the names in `E` meant when it was made.
pub struct Definition {
    /// A later definition has a larger serial number.
    pub serial: u64,
    /// The definition as it was typed, without `let`.
    pub text: String,
    pub pattern: Pattern,
    pub term: Rc<Term>,
    pub uses: Vec<Binding>,
    pub dialect: Dialect,
    /// A value for each name. Closures point into control structures, so each style has its own.
    evaluations: RefCell<Vec<Evaluation>>,
}

struct Evaluation {
    style: Style,
    scope: Scope,
    values: Rc<[Value]>,
}

impl Drop for Definition {
    fn drop(&mut self) {
        deep::dispose(mem::take(&mut self.uses));
    }
}

impl Definition {
    pub fn values(&self, style: Style, scope: Scope) -> Option<Rc<[Value]>> {
        let evaluations = self.evaluations.borrow();
        evaluations
            .iter()
            .find(|known| known.style == style && known.scope == scope)
            .map(|known| known.values.clone())
    }

    /// Its values in whichever style it was first evaluated.
    pub fn first_values(&self) -> Option<Rc<[Value]>> {
        self.evaluations.borrow().first().map(|known| known.values.clone())
    }

    pub fn remember(&self, style: Style, values: Rc<[Value]>) {
        self.remember_under(style, self.dialect.scope, values);
    }

    pub fn remember_under(&self, style: Style, scope: Scope, values: Rc<[Value]>) {
        self.evaluations.borrow_mut().push(Evaluation { style, scope, values });
    }
}

/// One of the names that a definition binds.
#[derive(Clone)]
pub struct Binding {
    pub name: Name,
    pub definition: Rc<Definition>,
    pub slot: usize,
}

impl Binding {
    /// Tells this binding from every other, and orders it by age.
    pub fn key(&self) -> (u64, usize) {
        (self.definition.serial, self.slot)
    }

    /// The term that stands for this one name. There is none if a tuple must be computed first.
    pub fn term(&self) -> Option<&Term> {
        match (&self.definition.pattern, &self.definition.term.kind) {
            (Pattern::Name(_), _) => Some(&self.definition.term),
            (Pattern::Tuple(members), TermKind::Tau(elements))
                if members.0.len() == self.definition.pattern.names().len() =>
            {
                elements.get(self.slot)
            }
            _ => None,
        }
    }
}

/// The definitions in e₀. A clone is cheap, and later definitions do not change it.
#[derive(Clone, Default)]
pub struct Definitions {
    visible: RedBlackTreeMap<Name, Binding>,
    made: u64,
    /// The code is only ever added to, so all clones can share it.
    pub code: Rc<RefCell<Rc<Code>>>,
}

impl Definitions {
    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.visible.get(name)
    }

    /// The visible bindings, oldest first.
    pub fn bindings(&self) -> Vec<&Binding> {
        let mut bindings: Vec<&Binding> = self.visible.values().collect();
        bindings.sort_by_key(|binding| binding.key());
        bindings
    }

    /// The definitions that a term may reach. Under dynamic scope, the free names of those count too.
    pub fn used_by(&self, term: &Term, scope: Scope) -> Vec<Binding> {
        let resolve = |term: &Term| term.free_names().into_iter().filter_map(|name| self.get(&name).cloned());
        let mut uses: Vec<Binding> = resolve(term).collect();
        if scope == Scope::Dynamic {
            let mut seen: HashSet<Name> = uses.iter().map(|binding| binding.name.clone()).collect();
            let mut searched = HashSet::new();
            let mut unsearched = uses.clone();
            while let Some(Binding { definition, .. }) = unsearched.pop() {
                if searched.insert(definition.serial) {
                    let found: Vec<Binding> = resolve(&definition.term).collect();
                    unsearched.extend(found.iter().chain(&definition.uses).cloned());
                    uses.extend(found.into_iter().filter(|binding| seen.insert(binding.name.clone())));
                }
            }
        }
        uses
    }

    pub fn define(
        &mut self,
        text: String,
        pattern: Pattern,
        term: impl Into<Rc<Term>>,
        dialect: Dialect,
    ) -> Rc<Definition> {
        let term = term.into();
        self.made += 1;
        let (serial, uses) = (self.made, self.used_by(&term, dialect.scope));
        let evaluations = RefCell::default();
        let definition = Rc::new(Definition { serial, text, pattern, term, uses, dialect, evaluations });
        for (slot, name) in definition.pattern.names().into_iter().enumerate() {
            self.visible.insert_mut(name.clone(), Binding { name, definition: definition.clone(), slot });
        }
        definition
    }

    /// All that was defined and still matters, oldest first. `it` matters only where it is used.
    pub fn worth_keeping(&self) -> Vec<Rc<Definition>> {
        with_dependencies(self.visible.values().filter(|binding| &*binding.name != IT))
    }
}

/// The definitions behind these names, and all that those use, oldest first.
fn with_dependencies<'a>(bindings: impl IntoIterator<Item = &'a Binding>) -> Vec<Rc<Definition>> {
    let mut found = BTreeMap::new();
    let mut unvisited: Vec<&Binding> = bindings.into_iter().collect();
    while let Some(Binding { definition, .. }) = unvisited.pop() {
        if found.insert(definition.serial, definition.clone()).is_none() {
            unvisited.extend(&definition.uses);
        }
    }
    found.into_values().collect()
}
