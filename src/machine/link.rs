//! Makes a term ready to run: its control structures, and an e₀ with the definitions that it uses.

use std::collections::HashSet;
use std::rc::Rc;

use crate::deep;
use crate::language::rpal::Name;
use crate::language::rpal::definitions::{Binding, Definition, Definitions, Dialect, Scope};
use crate::language::rpal::flatten::{Context, Style, flatten};
use crate::language::rpal::runtime::control::Code;
use crate::language::rpal::runtime::{Env, Value, bind, recursion};
use crate::language::rpal::term::Term;
use crate::machine::{Job, evaluate_definition};
use crate::source::Result;
use crate::trace::Host;

/// A table's step limit is about its length, so it is too tight for a definition that adds no rows.
const STEPS_FOR_A_DEFINITION: u64 = 10_000_000;

#[derive(Clone)]
pub struct Linked {
    pub code: Rc<Code>,
    /// e₀. Its δ is δ₀.
    pub root: Rc<Env>,
    pub definitions: Definitions,
    pub style: Style,
    pub dialect: Dialect,
}

pub fn program(job: &Job, host: &mut Host) -> Result<Linked> {
    let (term, definitions, dialect) = (job.term()?, &job.workspace.rpal, job.semantics.dialect);
    let uses = definitions.used_by(&term, dialect.scope);
    Linker { definitions, style: job.semantics.style }.link(&term, &uses, &[], dialect, host)
}

/// Runs a definition, and remembers the values of its names.
pub fn evaluate(
    definition: &Definition,
    definitions: &Definitions,
    style: Style,
    host: &mut Host,
) -> Result<Rc<[Value]>> {
    Linker { definitions, style }.evaluate(definition, definition.dialect.scope, host)
}

struct Linker<'a> {
    definitions: &'a Definitions,
    style: Style,
}

impl Linker<'_> {
    fn link(
        &self,
        term: &Term,
        uses: &[Binding],
        defining: &[Name],
        dialect: Dialect,
        host: &mut Host,
    ) -> Result<Linked> {
        let values = uses
            .iter()
            .map(|binding| self.value(binding, dialect.scope, host))
            .collect::<Result<Vec<_>>>()?;
        let definitions =
            uses.iter().map(|binding| (binding.name.clone(), binding.definition.serial)).collect();
        let around = Context { definitions, defining, integers: dialect.integers };
        let mut code = self.definitions.code.borrow_mut();
        let root = flatten(Rc::make_mut(&mut code), term, self.style, around);
        let (code, root) = (code.clone(), Env::new(0, root, None, values));
        Ok(Linked { code, root, definitions: self.definitions.clone(), style: self.style, dialect })
    }

    fn evaluate(&self, definition: &Definition, scope: Scope, host: &mut Host) -> Result<Rc<[Value]>> {
        let Definition { term, uses, pattern, dialect, .. } = definition;
        let linked = self.link(term, uses, &pattern.names(), Dialect { scope, ..*dialect }, host)?;
        let code = linked.code.clone();
        let value = evaluate_definition(linked, host)?;
        let values = bind(&code, pattern, value).map_err(|stuck| stuck.at(term.place.clone()))?;
        let values: Rc<[Value]> = values.into();
        definition.remember_under(self.style, scope, values.clone());
        Ok(values)
    }

    /// The value of a name, for a run under `scope`.
    fn value(&self, binding: &Binding, scope: Scope, host: &mut Host) -> Result<Value> {
        let Binding { definition, slot, .. } = binding;
        let value = self.values(definition, definition.dialect.scope, host)?[*slot].clone();
        // Dynamic scope links an environment to its caller's, where static scope would not find its names.
        if (definition.dialect.scope, scope) == (Scope::Dynamic, Scope::Static)
            && holds_linked_environment(&value)
        {
            return Ok(self.values(definition, scope, host)?[*slot].clone());
        }
        Ok(value)
    }

    /// A definition that was made in another style, or on another machine, is run again without its output.
    fn values(&self, definition: &Definition, scope: Scope, host: &mut Host) -> Result<Rc<[Value]>> {
        if let Some(values) = definition.values(self.style, scope) {
            return Ok(values);
        }
        let is_known_to_end = scope == definition.dialect.scope && definition.first_values().is_some();
        let limit = if is_known_to_end { None } else { host.step_limit() };
        let mut aside = host.aside(limit.map(|steps| steps.max(STEPS_FOR_A_DEFINITION)));
        deep::recurse(|| self.evaluate(definition, scope, &mut aside))
            .map_err(|stop| stop.at(definition.term.place.clone()))
    }
}

/// Whether a value leads to any environment but an e₀.
fn holds_linked_environment(value: &Value) -> bool {
    let (mut unvisited, mut seen) = (vec![value], HashSet::new());
    while let Some(value) = unvisited.pop() {
        let env = match value {
            Value::Closure(_, env) => env,
            Value::Eta(_, knot) => recursion::environment(knot),
            Value::Tuple(tuple) if seen.insert(tuple.identity()) => {
                unvisited.extend(tuple.iter());
                continue;
            }
            Value::Partial(partial) => {
                unvisited.extend(&partial.rands);
                continue;
            }
            _ => continue,
        };
        if env.parent.is_some() {
            return true;
        }
        if seen.insert(Rc::as_ptr(env).addr()) {
            unvisited.extend([&env.first].into_iter().chain(&env.rest));
        }
    }
    false
}
