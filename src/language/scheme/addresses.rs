//! Lexical addresses: `[x : depth position]` for a bound variable, and `[x free]` for any other.

use std::rc::Rc;

use super::print::Printer;
use super::{Expr, Form, Globals, Level, Program, Scope, Statement, Symbol};
use crate::deep;
use crate::trace::Cell;

/// A line for each statement, with an address in place of each variable.
pub fn with_addresses(program: &Program, globals: &Globals) -> Vec<Cell> {
    let printer = Printer::for_table(globals, program.level);
    let line = |statement: &Statement| {
        Cell::written(usize::MAX, |cell| {
            printer.write_expr(&addressed(&statement.expr, &mut Vec::new()), cell)
        })
    };
    program.statements.iter().map(line).collect()
}

/// `scopes` are the binders around the expression, the innermost last.
pub fn address(expr: &Expr, scopes: &[Rc<Scope>]) -> Option<String> {
    match &expr.form {
        Form::Global(name, _) => Some(format!("[{} free]", name.text)),
        Form::Local { up, index } => {
            let binder = scopes.iter().nth_back(*up as usize)?.names.get(*index as usize)?;
            Some(format!("[{} : {up} {index}]", binder.spelling()))
        }
        _ => None,
    }
}

fn addressed(expr: &Expr, scopes: &mut Vec<Rc<Scope>>) -> Expr {
    if let Some(address) = address(expr, scopes) {
        return Expr::leaf(Form::Global(Symbol::new(&address), Level::Scheme), &expr.place);
    }
    let part = |(index, part): (usize, &Expr)| {
        // The name that a form declares is not a reference, so it has no address.
        if index == 0 && matches!(expr.form, Form::Define | Form::DefineProcedure | Form::NamedLet(_)) {
            return part.clone();
        }
        let outer = scopes.len();
        if expr.form.binds_in(index) {
            scopes.extend(expr.form.scope().cloned());
        }
        let part = deep::recurse(|| addressed(part, scopes));
        scopes.truncate(outer);
        part
    };
    Expr::new(expr.form.clone(), expr.parts.iter().enumerate().map(part).collect(), &expr.place)
}
