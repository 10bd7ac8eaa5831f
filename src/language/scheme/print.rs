//! Expressions and values as text.

use std::rc::Rc;

use super::{Binder, Expr, Form, Value};
use crate::deep;
use crate::source::Result;
use crate::trace::{Cell, Host, Role};

/// An expression, whose variables may refer to the binders in `scopes`, the innermost last.
pub fn write_open(expr: &Expr, scopes: &mut Vec<Rc<[Binder]>>, cell: &mut Cell) {
    let keyword = match &expr.form {
        _ if cell.is_cut() => return,
        Form::Constant(Value::Primitive(primitive)) => return cell.push(Role::Name, primitive.name()),
        Form::Constant(value) => return write_value(value, cell),
        Form::Quote(value) => {
            cell.punctuate("'");
            return write_datum(value, cell, &write_atom);
        }
        Form::Local { up, index } => {
            return match scopes.iter().nth_back(*up as usize).and_then(|binders| binders.get(*index as usize))
            {
                Some(binder) => write_binder(binder, cell),
                None => cell.push(Role::Prose, "<internal error: no binder>"),
            };
        }
        Form::Global(name) => return cell.push(Role::Name, &name.text),
        Form::Lambda(_) => "lambda",
        Form::Let(_) => "let",
        Form::If => "if",
        Form::Apply => "",
    };
    cell.punctuate("(");
    cell.push(Role::Function, keyword);
    deep::recurse(|| write_parts(expr, scopes, cell));
    cell.punctuate(")");
}

fn write_parts(expr: &Expr, scopes: &mut Vec<Rc<[Binder]>>, cell: &mut Cell) {
    let (binders, is_let) = (expr.form.binders(), matches!(expr.form, Form::Let(_)));
    if let Some(binders) = binders {
        cell.punctuate(" (");
        for (index, binder) in binders.iter().enumerate() {
            cell.punctuate(if index == 0 { "" } else { " " });
            cell.punctuate(if is_let { "(" } else { "" });
            write_binder(binder, cell);
            if is_let {
                cell.gap();
                write_open(&expr.parts[index], scopes, cell);
                cell.punctuate(")");
            }
        }
        cell.punctuate(")");
    }
    scopes.extend(binders.cloned());
    for (index, part) in
        expr.parts.iter().enumerate().filter(|(index, _)| !is_let || expr.form.binds_in(*index))
    {
        if index > 0 || !matches!(expr.form, Form::Apply) {
            cell.gap();
        }
        write_open(part, scopes, cell);
    }
    scopes.truncate(scopes.len() - usize::from(binders.is_some()));
}

pub fn write_expr(expr: &Expr, cell: &mut Cell) {
    write_open(expr, &mut Vec::new(), cell);
}

pub fn write_binder(binder: &Binder, cell: &mut Cell) {
    cell.push(if let Binder::MadeUp(..) = binder { Role::FreshName } else { Role::Name }, &binder.spelling());
}

/// `{x = 5, y = a}`.
pub fn write_substitution<'a>(pairs: impl Iterator<Item = (&'a Binder, &'a Expr)>, cell: &mut Cell) {
    cell.punctuate("{");
    for (index, (name, value)) in pairs.enumerate() {
        cell.punctuate(if index == 0 { "" } else { ", " });
        write_binder(name, cell);
        cell.punctuate(" = ");
        write_expr(value, cell);
    }
    cell.punctuate("}");
}

pub fn write_value(value: &Value, cell: &mut Cell) {
    cell.punctuate(if let Value::Empty = value { "'" } else { "" });
    write_datum(value, cell, &write_atom);
}

fn write_datum(value: &Value, cell: &mut Cell, atom: &dyn Fn(&Value, &mut Cell)) {
    let Value::Pair(_) = value else { return atom(value, cell) };
    let (mut rest, mut before) = (value, "(");
    while let (Value::Pair(pair), false) = (rest, cell.is_cut()) {
        cell.punctuate(std::mem::replace(&mut before, " "));
        deep::recurse(|| write_datum(&pair.car, cell, atom));
        rest = &pair.cdr;
    }
    if !matches!(rest, Value::Empty | Value::Pair(_)) {
        cell.punctuate(" . ");
        atom(rest, cell);
    }
    cell.punctuate(")");
}

fn write_atom(value: &Value, cell: &mut Cell) {
    match value {
        Value::Number(number) => number.write(cell),
        Value::Boolean(truth) => cell.push(Role::Constant, if *truth { "#t" } else { "#f" }),
        Value::Text(text) => {
            let escaped = text.replace('\\', r"\\").replace('"', "\\\"");
            cell.push(Role::Text, &format!("\"{escaped}\""));
        }
        Value::Symbol(symbol) => cell.push(Role::Name, &symbol.text),
        Value::Empty | Value::Pair(_) => cell.punctuate("()"),
        Value::Void => cell.push(Role::Constant, "<void>"),
        Value::Primitive(primitive) => {
            cell.push(Role::Function, "<prim-op");
            cell.gap();
            cell.push(Role::Name, primitive.name());
            cell.push(Role::Function, ">");
        }
        Value::Closure(lambda) => {
            cell.push(Role::Function, "<Closure");
            deep::recurse(|| write_parts(lambda, &mut Vec::new(), cell));
            cell.push(Role::Function, ">");
        }
    }
}

/// What `display` prints: strings have no quotes.
pub fn displayed(value: &Value, host: &Host) -> Result<String> {
    let mut cell = Cell::with_room(host.result_room());
    write_datum(value, &mut cell, &|atom, cell| match atom {
        // As prose, so that the cell leaves a line break as it is.
        Value::Text(text) => cell.push(Role::Prose, text),
        _ => write_atom(atom, cell),
    });
    host.check_uncut(&cell)?;
    Ok(cell.to_string())
}

pub fn quote_value(value: &Value) -> Cell {
    Cell::quote(|cell| write_value(value, cell))
}

/// `the number 3`, `the empty list`.
pub fn describe(value: &Value) -> String {
    let kind = match value {
        Value::Empty => return "the empty list".into(),
        Value::Void => return "void".into(),
        Value::Number(_) => "number",
        Value::Boolean(_) => "boolean",
        Value::Text(_) => "string",
        Value::Symbol(_) => "symbol",
        Value::Pair(_) => "pair",
        Value::Primitive(_) | Value::Closure(_) => "procedure",
    };
    format!("the {kind} {}", quote_value(value))
}
