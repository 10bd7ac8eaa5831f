//! How the CSE and SECD machines write values and environments.

use std::rc::Rc;

use super::inherited::{Inheritance, MOST_LISTED};
use crate::language::rpal::definitions::Binding;
use crate::language::rpal::runtime::control::{Code, DeltaId};
use crate::language::rpal::runtime::{Env, Partial, Value, show};
use crate::source::grouped;
use crate::trace::environments::Body;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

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
