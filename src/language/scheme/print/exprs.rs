//! Expressions as text. A derived form is written as the user wrote it.

use std::rc::Rc;

use super::Printer;
use crate::deep;
use crate::language::scheme::{Binder, Expr, Form, Scope, Value};
use crate::trace::{Cell, Part, Role};

/// The scopes around an expression, with the innermost last.
type Scopes = Vec<Rc<Scope>>;

impl Printer<'_> {
    pub fn write_expr(&self, expr: &Expr, cell: &mut Cell) {
        self.write_open(expr, &mut Vec::new(), cell);
    }

    pub fn quote_expr(&self, expr: &Expr) -> Cell {
        Cell::quote(|cell| self.write_expr(expr, cell))
    }

    /// Writes an expression whose variables may refer to `scopes`.
    pub fn write_open(&self, expr: &Expr, scopes: &mut Scopes, cell: &mut Cell) {
        match &expr.form {
            _ if cell.is_cut() => {}
            Form::Constant(Value::Primitive(primitive)) => cell.push(Role::Name, primitive.name()),
            Form::Constant(value) => self.write_value(value, cell),
            Form::Quote(value) => {
                cell.punctuate("'");
                self.write_datum(value, cell);
            }
            Form::Local { up, index } => {
                match scopes.iter().nth_back(*up as usize).and_then(|scope| scope.names.get(*index as usize))
                {
                    Some(binder) => write_binder(binder, cell),
                    None => cell.push(Role::Prose, "<internal error: no binder>"),
                }
            }
            Form::Global(name, _) => cell.push(Role::Name, &name.text),
            Form::Else | Form::Arrow => cell.push(Role::Function, expr.form.keyword()),
            form => {
                cell.punctuate("(");
                cell.push(Role::Function, form.keyword());
                deep::recurse(|| self.write_parts(expr, scopes, cell));
                cell.punctuate(")");
            }
        }
    }

    /// Writes all that follows a form's keyword.
    pub(super) fn write_parts(&self, expr: &Expr, scopes: &mut Scopes, cell: &mut Cell) {
        let outer = scopes.len();
        let body = self.write_head(expr, scopes, cell);
        for (index, part) in body.iter().enumerate() {
            if index > 0 || !expr.form.keyword().is_empty() {
                cell.gap();
            }
            match (&expr.form, &part.form) {
                (Form::Data, Form::Quote(datum)) => self.write_datum(datum, cell),
                _ => self.write_open(part, scopes, cell),
            }
        }
        scopes.truncate(outer);
    }

    /// Writes a form's parameters or bindings, enters their scopes, and gives the parts that follow them.
    fn write_head<'e>(&self, expr: &'e Expr, scopes: &mut Scopes, cell: &mut Cell) -> &'e [Expr] {
        match (&expr.form, &expr.parts[..]) {
            (Form::Lambda(scope), body) => {
                cell.gap();
                write_parameters(None, scope, cell);
                scopes.push(scope.clone());
                body
            }
            (Form::DefineProcedure, [name, lambda]) if let Form::Lambda(scope) = &lambda.form => {
                cell.gap();
                let name = Cell::written(usize::MAX, |cell| self.write_open(name, scopes, cell));
                write_parameters(Some(name), scope, cell);
                scopes.push(scope.clone());
                &lambda.parts
            }
            (Form::Let(scope), parts) => {
                self.write_bindings(scope.parameters(), parts, scopes, cell);
                scopes.push(scope.clone());
                &parts[scope.parameters..]
            }
            (Form::NamedLet(own), [name, lambda, values @ ..]) => {
                scopes.push(own.clone());
                cell.gap();
                self.write_open(name, scopes, cell);
                self.write_bindings(lambda.parameters(), values, scopes, cell);
                scopes.extend(lambda.form.scope().cloned());
                &lambda.parts
            }
            (Form::LetStar { .. }, _) => self.write_nested_bindings(expr, scopes, cell),
            (Form::Letrec { scope, bindings }, parts) => {
                let (definitions, body) = parts.split_at(*bindings as usize);
                let values =
                    Vec::from_iter(definitions.iter().map(|definition| definition.assigned_value().clone()));
                scopes.push(scope.clone());
                self.write_bindings(&scope.names[..values.len()], &values, scopes, cell);
                body
            }
            (Form::ConsStream, [first, delayed]) => {
                cell.gap();
                self.write_open(first, scopes, cell);
                self.write_head(delayed, scopes, cell)
            }
            (form, parts) => {
                scopes.extend(form.scope().cloned());
                parts
            }
        }
    }

    fn write_bindings(&self, names: &[Binder], values: &[Expr], scopes: &mut Scopes, cell: &mut Cell) {
        cell.punctuate(" (");
        for (index, (name, value)) in names.iter().zip(values).enumerate() {
            cell.punctuate(if index == 0 { "" } else { " " });
            self.write_binding(name, value, scopes, cell);
        }
        cell.punctuate(")");
    }

    /// The bindings of a `let*`, each of which has a scope of its own.
    fn write_nested_bindings<'e>(
        &self,
        mut expr: &'e Expr,
        scopes: &mut Scopes,
        cell: &mut Cell,
    ) -> &'e [Expr] {
        cell.punctuate(" (");
        while let Form::LetStar { scope, more } = &expr.form {
            let (values, body) = expr.parts.split_at(scope.parameters);
            if let ([name], [value]) = (scope.parameters(), values) {
                self.write_binding(name, value, scopes, cell);
            }
            scopes.push(scope.clone());
            match body {
                [next_binding] if *more > 0 => expr = next_binding,
                _ => break,
            }
            cell.gap();
        }
        cell.punctuate(")");
        &expr.parts[expr.parameters().len()..]
    }

    fn write_binding(&self, name: &Binder, value: &Expr, scopes: &mut Scopes, cell: &mut Cell) {
        cell.punctuate("(");
        write_binder(name, cell);
        cell.gap();
        self.write_open(value, scopes, cell);
        cell.punctuate(")");
    }

    /// `{x = 5, y = a}`.
    pub fn write_substitution<'e>(
        &self,
        pairs: impl Iterator<Item = (&'e Binder, &'e Expr)>,
        cell: &mut Cell,
    ) {
        cell.punctuate("{");
        for (index, (name, value)) in pairs.enumerate() {
            cell.punctuate(if index == 0 { "" } else { ", " });
            write_binder(name, cell);
            cell.punctuate(" = ");
            self.write_expr(value, cell);
        }
        cell.punctuate("}");
    }
}

/// `(x y)`, `(f x . rest)`, or a lone `rest`.
fn write_parameters(procedure: Option<Cell>, scope: &Scope, cell: &mut Cell) {
    if procedure.is_none()
        && scope.has_rest
        && let [rest] = scope.parameters()
    {
        return write_binder(rest, cell);
    }
    cell.punctuate("(");
    if let Some(name) = &procedure {
        name.add_to(cell);
    }
    for (index, binder) in scope.parameters().iter().enumerate() {
        cell.punctuate(if index == 0 && procedure.is_none() { "" } else { " " });
        cell.punctuate(if index == scope.required() { ". " } else { "" });
        write_binder(binder, cell);
    }
    cell.punctuate(")");
}

pub fn write_binder(binder: &Binder, cell: &mut Cell) {
    cell.push(if let Binder::MadeUp(..) = binder { Role::FreshName } else { Role::Name }, &binder.spelling());
}
