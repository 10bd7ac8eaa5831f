//! Values as text: as `Print` writes them, as they would be typed, and in a machine's notation.

use super::control::Code;
use super::{Text, Tuple, Value};
use crate::source::{Result, counted};
use crate::trace::{Cell, Host, Role};

enum Piece<'a> {
    Open { order: usize },
    Comma,
    Close,
    Leaf(&'a Value),
}

/// The pieces of a value from left to right. They are found without recursion.
fn pieces(value: &Value) -> impl Iterator<Item = Piece<'_>> {
    let (mut next, mut open): (_, Vec<(&Tuple, usize)>) = (Some(value), Vec::new());
    std::iter::from_fn(move || match next.take() {
        Some(Value::Tuple(tuple)) if tuple.len() > 0 => {
            next = tuple.get(0);
            open.push((tuple, 0));
            Some(Piece::Open { order: tuple.len() })
        }
        Some(leaf) => Some(Piece::Leaf(leaf)),
        None => {
            let (tuple, index) = open.pop()?;
            next = tuple.get(index + 1);
            if next.is_none() {
                return Some(Piece::Close);
            }
            open.push((tuple, index + 1));
            Some(Piece::Comma)
        }
    })
}

pub fn print(value: &Value, code: &Code, host: &mut Host) -> Result<()> {
    pieces(value).try_for_each(|piece| match piece {
        Piece::Open { .. } => host.print("("),
        Piece::Comma => host.print(", "),
        Piece::Close => host.print(")"),
        Piece::Leaf(Value::Text(text)) => text.chunks().try_for_each(|chunk| host.print(&chunk)),
        Piece::Leaf(leaf) if let Some(integer) = leaf.integer() => host.print(&integer.decimal()?),
        Piece::Leaf(leaf) => {
            host.print(Cell::written(usize::MAX, |cell| write_typed(leaf, code, cell)).text())
        }
    })
}

/// How a notation writes a tuple.
#[derive(Clone, Copy)]
pub struct Brackets {
    pub open: &'static str,
    /// Opens a tuple of one element.
    pub open_single: &'static str,
    pub comma: &'static str,
    pub close: &'static str,
}

/// Writes a value's data; `function` writes each function in it.
pub fn write(value: &Value, brackets: Brackets, cell: &mut Cell, function: &dyn Fn(&Value, &mut Cell)) {
    for piece in pieces(value) {
        match piece {
            _ if cell.is_cut() => return,
            Piece::Open { order: 1 } => cell.punctuate(brackets.open_single),
            Piece::Open { .. } => cell.punctuate(brackets.open),
            Piece::Comma => cell.punctuate(brackets.comma),
            Piece::Close => cell.punctuate(brackets.close),
            Piece::Leaf(leaf) if let Some(integer) = leaf.integer() => integer.write(cell),
            Piece::Leaf(Value::Text(text)) => write_string(text, cell),
            Piece::Leaf(Value::Truth(truth)) => {
                cell.push(Role::Constant, if *truth { "true" } else { "false" })
            }
            Piece::Leaf(Value::Tuple(_)) => cell.push(Role::Constant, "nil"),
            Piece::Leaf(Value::Dummy) => cell.push(Role::Constant, "dummy"),
            Piece::Leaf(leaf) => function(leaf, cell),
        }
    }
}

const TYPED: Brackets = Brackets { open: "(", open_single: "(nil aug ", comma: ", ", close: ")" };

/// Data as it would be typed, and functions as `Print` shows them.
pub fn write_typed(value: &Value, code: &Code, cell: &mut Cell) {
    write(value, TYPED, cell, &|function, cell| {
        let closure = |kind: &str, body| {
            let delta = code.delta(body);
            format!("[{kind} closure: {}: {}]", delta.parameter, delta.number)
        };
        let text = match function {
            Value::Closure(body, _) => closure("lambda", *body),
            Value::Eta(_, knot) => closure("eta", knot.delta),
            Value::Primitive(primitive) => format!("[primitive: {}]", primitive.spelling()),
            Value::Partial(partial) => format!("[primitive: {}]", partial.primitive.spelling()),
            _ => "[primitive: Y*]".to_owned(),
        };
        cell.push(Role::Function, &text);
    });
}

fn write_string(text: &Text, cell: &mut Cell) {
    let room = cell.room_left().saturating_add(8);
    let mut quoted = String::from("'");
    for chunk in text.chunks() {
        for c in chunk.chars() {
            match c {
                _ if quoted.len() > room => {
                    cell.push(Role::Text, &quoted);
                    return cell.cut_short();
                }
                '\t' | '\n' | '\\' | '\'' => quoted.extend(c.escape_default()),
                _ => quoted.push(c),
            }
        }
    }
    quoted.push('\'');
    cell.push(Role::Text, &quoted);
}

/// Data as it would be typed, where there is no code to tell one function from another.
pub fn write_data(value: &Value, cell: &mut Cell) {
    write(value, TYPED, cell, &|_, cell| cell.push(Role::Function, "fn…"));
}

/// The start of a value, for a message.
pub fn quote(value: &Value) -> Cell {
    Cell::written(32, |cell| write_data(value, cell))
}

/// A value in words, such as `the integer 3` or `a tuple of 2 elements`.
pub fn describe(value: &Value) -> String {
    match value {
        Value::Small(_) | Value::Big(_) => format!("the integer {}", quote(value)),
        Value::Text(_) => format!("the string {}", quote(value)),
        Value::Truth(truth) => format!("the truthvalue {truth}"),
        Value::Dummy => "dummy".into(),
        Value::Tuple(tuple) if tuple.len() == 0 => "nil".into(),
        Value::Tuple(tuple) => format!("a tuple of {}", counted(tuple.len(), "element")),
        Value::Primitive(primitive) => format!("the function {}", primitive.spelling()),
        _ => "a function".into(),
    }
}
