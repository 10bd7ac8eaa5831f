//! Lexical addresses: `[x : depth position]` for a bound variable, and `[x free]` for any other.

use std::rc::Rc;

use super::print::write_expr;
use super::{Binder, Expr, Form, Globals, Statement};
use crate::deep;
use crate::trace::{Cell, Role, cell};

/// A line for each statement, with an address in place of each variable.
pub fn with_addresses(program: &[Statement]) -> Vec<Cell> {
    let written = |expr: &Expr| {
        let addressed = addressed(expr, &mut Vec::new(), &mut Globals::default());
        Cell::written(usize::MAX, |cell| write_expr(&addressed, cell))
    };
    let line = |statement: &Statement| match statement {
        Statement::Evaluate(expr) => written(expr),
        Statement::Define(name, value, _) => {
            cell!["(define ", Cell::of(Role::Name, &name.text), " ", written(value), ")"]
        }
    };
    program.iter().map(line).collect()
}

/// `scopes` are the binders around the expression, the innermost last.
pub fn address(expr: &Expr, scopes: &[Rc<[Binder]>]) -> Option<String> {
    match &expr.form {
        Form::Global(name) => Some(format!("[{} free]", name.text)),
        Form::Local { up, index } => {
            let binder = scopes.iter().nth_back(*up as usize)?.get(*index as usize)?;
            Some(format!("[{} : {up} {index}]", binder.spelling()))
        }
        _ => None,
    }
}

fn addressed(expr: &Expr, scopes: &mut Vec<Rc<[Binder]>>, spellings: &mut Globals) -> Expr {
    if let Some(address) = address(expr, scopes) {
        return Expr::leaf(Form::Global(spellings.intern(&address)), &expr.place);
    }
    let part = |(index, part): (usize, &Expr)| {
        let outer = scopes.len();
        scopes.extend(expr.form.binders().filter(|_| expr.form.binds_in(index)).cloned());
        let part = deep::recurse(|| addressed(part, scopes, spellings));
        scopes.truncate(outer);
        part
    };
    Expr::new(expr.form.clone(), expr.parts.iter().enumerate().map(part).collect(), &expr.place)
}
