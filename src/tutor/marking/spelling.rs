//! The CSE machine's items in our own spelling, for a state that no machine has printed.

use super::meaning::{Meaning, Series, Shape};
use crate::trace::notation;
use crate::trace::{Cell, Role, cell};

pub fn spelled(meaning: &Meaning) -> Cell {
    Cell::written(usize::MAX, |cell| write(meaning, cell))
}

fn write_all(parts: &[Meaning], between: &str, cell: &mut Cell) {
    for (index, part) in parts.iter().enumerate() {
        cell.punctuate(if index == 0 { "" } else { between });
        write(part, cell);
    }
}

fn write(meaning: &Meaning, cell: &mut Cell) {
    match meaning {
        Meaning::Number(number) => cell.push(Role::Constant, number),
        Meaning::Text(text) => cell.push(Role::Text, &quoted(text)),
        Meaning::Name(name) | Meaning::Stranger(name) => cell.push(Role::Name, name),
        Meaning::Sign(sign) => cell.push(Role::Sign, sign),
        Meaning::Numbered(Series::Environment, index) => cell.push(Role::Environment, &index.under("e")),
        Meaning::Numbered(Series::Tau, index) => cell.push(Role::Sign, &index.under("τ")),
        Meaning::Numbered(_, index) => cell.push(Role::Sign, &index.under("δ")),
        Meaning::Either(readings) => write(&readings[0], cell),
        Meaning::Absent => {}
        Meaning::Group(shape, parts) => write_group(*shape, parts, cell),
    }
}

fn write_group(shape: Shape, parts: &[Meaning], cell: &mut Cell) {
    match (shape, parts) {
        (Shape::Sequence, _) => write_all(parts, " ", cell),
        (
            Shape::Function,
            [Meaning::Sign(sign), environment, Meaning::Numbered(_, body), Meaning::Group(_, names), ..],
        ) => {
            let names = Cell::written(usize::MAX, |cell| write_all(names, ",", cell));
            let parameter = if names.is_empty() { cell!["()"] } else { names };
            let environment = environment.index_in(Series::Environment);
            cell.push(Role::Function, &notation::function(sign, environment, *body, parameter.text()));
        }
        (Shape::Definition, [name, parent, bindings @ ..]) => {
            write(name, cell);
            cell.punctuate("=");
            write_all(bindings, "", cell);
            write(parent, cell);
        }
        (Shape::Binding, [name, value]) => {
            cell.punctuate("[");
            write_all(&[value.clone(), name.clone()], "/", cell);
            cell.punctuate("]");
        }
        _ => {
            cell.punctuate("(");
            write_all(parts, if shape == Shape::Tuple { "," } else { " " }, cell);
            cell.punctuate(")");
        }
    }
}

pub fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', r"\\").replace('\'', r"\'").replace('\n', r"\n").replace('\t', r"\t");
    format!("'{escaped}'")
}
