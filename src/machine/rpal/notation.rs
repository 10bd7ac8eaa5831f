//! How the CSE and SECD machines write values and environments.

use std::rc::Rc;

use super::inherited::Inheritance;
use crate::language::rpal::definitions::Binding;
use crate::language::rpal::runtime::control::{Code, DeltaId};
use crate::language::rpal::runtime::show::{self, Brackets};
use crate::language::rpal::runtime::{Env, Partial, Value, recursion};
use crate::source::grouped;
use crate::trace::environments::Body;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

/// How a machine writes values and environments. The rest of their presentation follows from that.
pub trait Notation: Sized {
    const TUPLES: Brackets;

    fn inheritance(&self) -> &Inheritance;
    fn environment_name(&self, index: Index) -> String;
    fn body(&self, id: DeltaId, room: usize) -> Body;

    fn write_closure(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell);
    fn write_eta(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell);

    /// Writes a value, and calls `note` with each function that it writes.
    fn write_value_noting(&self, value: &Value, cell: &mut Cell, note: &dyn Fn(&Value)) {
        show::write(value, Self::TUPLES, cell, &|function, cell| {
            note(function);
            match function {
                Value::Closure(body, env) => self.write_closure(*body, env, cell),
                Value::Eta(part, knot) => {
                    self.write_eta(knot.delta, recursion::environment(knot), cell);
                    write_selectors(&self.inheritance().code.parts[*part as usize].path, cell);
                }
                Value::Primitive(primitive) => cell.push(Role::Operator, primitive.spelling()),
                Value::Partial(partial) => write_partial(self, partial, cell),
                _ => cell.push(Role::Operator, "Y*"),
            }
        });
    }

    fn write_value(&self, value: &Value, cell: &mut Cell) {
        self.write_value_noting(value, cell, &|_| {});
    }

    fn quote(&self, value: &Value) -> Cell {
        Cell::quote(|cell| self.write_value(value, cell))
    }

    /// Like `quote`, but it gives the word "nothing" if there is no value.
    fn quote_if(&self, value: Option<&Value>) -> Cell {
        value.map_or_else(|| cell!["nothing"], |value| self.quote(value))
    }

    /// The value that an environment gives to one of its own names, as it would be typed.
    fn value_in(&self, env: &Rc<Env>, name: &str) -> Option<Cell> {
        let code = &self.inheritance().code;
        let (_, value) = env.bindings(code).filter(|&(bound, _)| &**bound == name).last()?;
        Some(Cell::quote(|cell| show::write_typed(&value, code, cell)))
    }

    fn name_of(&self, env: &Rc<Env>) -> Cell {
        Cell::written(usize::MAX, |cell| self.write_name(env, cell))
    }

    fn write_name(&self, env: &Rc<Env>, cell: &mut Cell) {
        cell.push(Role::Environment, &self.environment_name(self.inheritance().environment(env)));
    }

    /// `e₁=[5/x][6/y]e₀`.
    fn write_environment(&self, env: &Rc<Env>, cell: &mut Cell) {
        self.write_name(env, cell);
        cell.punctuate("=");
        let Some(parent) = self.inheritance().parent(env) else { return cell.push(Role::Environment, "PE") };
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
        let line = |env| Cell::written(room, |cell| self.write_environment(env, cell));
        let mut lines: Vec<Cell> = self.inheritance().listed_environments().map(line).collect();
        let unlisted = self.inheritance().environments.len() - lines.len();
        if unlisted > 0 {
            lines.push(cell!["… and ", grouped(unlisted as u64), " more environments"]);
        }
        lines
    }
}

/// Data is shown as `x = 3`. For a function, the text of its definition says more than its value does.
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

/// Writes the `.2` of an η that stands for the second function of a `rec`.
fn write_selectors(path: &[u32], cell: &mut Cell) {
    path.iter().for_each(|selector| cell.push(Role::Function, &format!(".{selector}")));
}

/// Writes `(+5)`. There is a space in `(eq 5)` and `(- -5)`, which would be misread without one.
fn write_partial(notation: &impl Notation, partial: &Partial, cell: &mut Cell) {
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
