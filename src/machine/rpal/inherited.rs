//! Numbers δs and environments for a trace. Those from earlier lines of the REPL get a prime.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use crate::language::rpal::Name;
use crate::language::rpal::definitions::Definitions;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::{Code, DeltaId};
use crate::language::rpal::runtime::{Env, Value, recursion};
use crate::machine::Link;
use crate::machine::link::Linked;
use crate::trace::notation::Index;

/// A value from an earlier line can hold any number of environments; only so many are spelled out.
const MOST_LISTED: usize = 200;

/// All that the definitions in a program's e₀ bring with them.
pub struct Inheritance {
    pub code: Rc<Code>,
    /// The δs of the program by number, and then the primed ones.
    pub listed_deltas: Vec<DeltaId>,
    /// The primed δs, in the order in which they were defined.
    deltas: Vec<DeltaId>,
    pub definitions: Definitions,
    /// The program's own e₀.
    pub root: Rc<Env>,
    /// The primed environments. A parent comes before its children.
    pub(super) environments: Vec<Rc<Env>>,
    indexes: HashMap<*const Env, Index>,
}

impl Inheritance {
    pub fn of(linked: &Linked) -> Self {
        let (code, root) = (&linked.code, &linked.root);
        let mut found = Self {
            code: code.clone(),
            listed_deltas: code.breadth_first(root.delta),
            deltas: Vec::new(),
            definitions: linked.definitions.clone(),
            root: root.clone(),
            environments: Vec::new(),
            indexes: HashMap::new(),
        };
        let (mut deltas, mut tuples) = (BTreeSet::new(), HashSet::new());
        let mut unvisited: VecDeque<Value> = root.bindings(code).map(|(_, value)| value).collect();
        while let Some(value) = unvisited.pop_front() {
            let (body, env) = match &value {
                Value::Closure(body, env) => (*body, env),
                Value::Eta(_, knot) => (knot.delta, recursion::environment(knot)),
                Value::Tuple(tuple) if tuples.insert(tuple.identity()) => {
                    unvisited.extend(tuple.iter().cloned());
                    continue;
                }
                _ => continue,
            };
            if !deltas.contains(&body) {
                deltas.extend(code.breadth_first(body));
            }
            let unseen: Vec<&Rc<Env>> =
                env.chain().take_while(|env| !found.indexes.contains_key(&Rc::as_ptr(env))).collect();
            for env in unseen.into_iter().rev() {
                found.number(env);
                unvisited.extend(env.bindings(code).map(|(_, value)| value));
            }
        }
        found.listed_deltas.sort_by_key(|&id| code.delta(id).number);
        found.listed_deltas.extend(&deltas);
        found.deltas.extend(deltas);
        found
    }

    /// Gives an environment its index. An earlier line's e₀ is still e₀, unless a name that it uses has been
    /// defined again.
    fn number(&mut self, env: &Rc<Env>) {
        let mut index = Index::plain(0);
        if env.parent.is_some() || !self.own_bindings(env).is_empty() {
            self.environments.push(env.clone());
            index = Index { number: self.environments.len() as u32, primed: true };
        }
        self.indexes.insert(Rc::as_ptr(env), index);
    }

    pub fn delta(&self, id: DeltaId) -> Index {
        match self.deltas.binary_search(&id) {
            Ok(position) => Index { number: position as u32 + 1, primed: true },
            Err(_) => Index::plain(self.code.delta(id).number),
        }
    }

    pub fn environment(&self, env: &Rc<Env>) -> Index {
        self.indexes.get(&Rc::as_ptr(env)).copied().unwrap_or(Index::plain(env.number))
    }

    /// The first of the primed environments, parents first.
    pub fn listed_environments(&self) -> impl Iterator<Item = &Rc<Env>> {
        self.environments.iter().take(MOST_LISTED)
    }

    /// An earlier line's e₀ that has got a prime is shown under this line's e₀.
    pub fn parent(&self, env: &Rc<Env>) -> Option<Index> {
        match &env.parent {
            Some(parent) => Some(self.environment(parent)),
            None if self.environment(env).primed => Some(Index::plain(0)),
            None => None,
        }
    }

    pub fn link(&self, env: &Rc<Env>, is_new: bool) -> Link {
        Link { index: self.environment(env), parent: self.parent(env), is_new }
    }

    /// What an environment binds that its parent does not.
    pub fn own_bindings(&self, env: &Rc<Env>) -> Vec<(Name, Value)> {
        let delta = self.code.delta(env.delta);
        if let Pattern::Empty = delta.parameter {
            return vec![("()".into(), env.first.clone())];
        }
        let is_in_e0 = |slot: usize, name: &Name| {
            let current = self.definitions.get(name).map(|binding| &binding.definition.serial);
            env.parent.is_none() && current == delta.definitions.get(slot)
        };
        let own = env.bindings(&self.code).enumerate().filter(|(slot, (name, _))| !is_in_e0(*slot, name));
        own.map(|(_, (name, value))| (name.clone(), value)).collect()
    }
}
