//! Numbers δs and environments for a trace. Those from earlier lines of the REPL get a prime.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use super::link::Linked;
use crate::language::rpal::Name;
use crate::language::rpal::control::{Code, DeltaId};
use crate::language::rpal::definitions::{Binding, Definitions};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::{Env, Partial, Value, recursion, show};
use crate::machine::Link;
use crate::source::grouped;
use crate::trace::environments::Body;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

/// A value from an earlier line can hold any number of environments; only so many are spelled out.
const MOST_LISTED: usize = 200;

/// All that the definitions in a program's e₀ bring with them.
pub struct Inheritance {
    pub code: Rc<Code>,
    /// The δs of the program by number, and then the primed ones.
    pub listed_deltas: Vec<DeltaId>,
    /// In the order in which they were defined.
    deltas: Vec<DeltaId>,
    pub definitions: Definitions,
    /// The program's own e₀.
    pub root: Rc<Env>,
    /// Parents first.
    environments: Vec<Rc<Env>>,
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
        let mut unvisited: VecDeque<Value> = root.bindings(code).map(|binding| binding.1).collect();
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
                unvisited.extend(env.bindings(code).map(|binding| binding.1));
            }
        }
        found.listed_deltas.sort_by_key(|&id| code.delta(id).number);
        found.listed_deltas.extend(&deltas);
        found.deltas.extend(deltas);
        found
    }

    /// An earlier line's e₀ is still e₀, unless a name that it uses has been defined again.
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

    pub fn link(&self, env: &Rc<Env>, is_new: bool) -> Link {
        let index = self.environment(env);
        let outermost = index.primed.then_some(Index::plain(0));
        Link {
            index,
            parent: env.parent.as_ref().map(|parent| self.environment(parent)).or(outermost),
            is_new,
        }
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

/// How a machine writes values and environments. The rest of their presentation follows from that.
pub trait Notation {
    fn inheritance(&self) -> &Inheritance;
    fn environment_name(&self, index: Index) -> String;
    fn body(&self, id: DeltaId, room: usize) -> Body;

    /// Writes a value, and calls `note` with each function that it writes.
    fn write_value_noting(&self, value: &Value, cell: &mut Cell, note: &dyn Fn(&Value));

    fn write_value(&self, value: &Value, cell: &mut Cell) {
        self.write_value_noting(value, cell, &|_| {});
    }

    fn quote(&self, value: &Value) -> Cell {
        Cell::quote(|cell| self.write_value(value, cell))
    }

    /// A value on the stack, for a sentence that is only said where there is one.
    fn quote_if(&self, value: Option<&Value>) -> Cell {
        value.map_or_else(|| cell!["nothing"], |value| self.quote(value))
    }

    /// The value that an environment gives to one of its own names, as it would be typed.
    fn value_in(&self, env: &Rc<Env>, name: &str) -> Option<Cell> {
        let code = &self.inheritance().code;
        let (_, value) = env.bindings(code).filter(|binding| &**binding.0 == name).last()?;
        Some(Cell::quote(|cell| show::write_typed(&value, code, cell)))
    }

    fn name_of(&self, env: &Rc<Env>) -> Cell {
        Cell::of(Role::Environment, &self.environment_name(self.inheritance().environment(env)))
    }

    /// `e₁=[5/x][6/y]e₀`.
    fn write_environment(&self, env: &Rc<Env>, cell: &mut Cell) {
        let link = self.inheritance().link(env, false);
        cell.push(Role::Environment, &self.environment_name(link.index));
        cell.punctuate("=");
        let Some(parent) = link.parent else { return cell.push(Role::Environment, "PE") };
        for (name, value) in self.inheritance().own_bindings(env) {
            cell.punctuate("[");
            self.write_value(&value, cell);
            cell.punctuate("/");
            cell.push(Role::Name, &name);
            cell.punctuate("]");
        }
        cell.push(Role::Environment, &self.environment_name(parent));
    }

    /// The primed environments, for the lines above a table.
    fn inherited_environments(&self, room: usize) -> Vec<Cell> {
        let environments = &self.inheritance().environments;
        let listed = self.inheritance().listed_environments();
        let listed = listed.map(|env| Cell::written(room, |cell| self.write_environment(env, cell)));
        let unlisted = environments.len().saturating_sub(MOST_LISTED) as u64;
        listed
            .chain((unlisted > 0).then(|| cell!["… and ", grouped(unlisted), " more environments"]))
            .collect()
    }
}

/// `x = 3` for data; for a function, the text of its definition says more than its value.
pub fn describe_definition(binding: &Binding, code: &Code) -> Cell {
    let Binding { name, definition, slot } = binding;
    let value = definition.first_values().map(|values| values[*slot].clone());
    match value.filter(|value| !value.is_function() || definition.pattern.names().len() > 1) {
        Some(value) => cell![
            Cell::of(Role::Name, name),
            " = ",
            Cell::quote(|cell| show::write_typed(&value, code, cell))
        ],
        None => Cell::excerpt(&definition.text, Cell::QUOTE_ROOM),
    }
}

/// The `.2` of an η that stands for the second function of a `rec`.
pub fn write_selectors(path: &[u32], cell: &mut Cell) {
    path.iter().for_each(|selector| cell.push(Role::Function, &format!(".{selector}")));
}

/// `(+5)`, but `(eq 5)` and `(- -5)`, where running the two together would mislead.
pub fn write_partial(notation: &impl Notation, partial: &Partial, cell: &mut Cell) {
    let name = partial.primitive.spelling();
    cell.punctuate("(");
    cell.push(Role::Operator, name);
    for rand in &partial.rands {
        if name.starts_with(char::is_alphabetic) || rand.integer().is_none_or(|integer| integer.is_negative())
        {
            cell.gap();
        }
        notation.write_value(rand, cell);
    }
    cell.punctuate(")");
}
