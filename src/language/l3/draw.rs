//! The syntax tree, with the lecture's names for its nodes.

use std::rc::Rc;

use super::print::write_open;
use super::{Binder, Expr, Form, Statement, Value};
use crate::deep;
use crate::trace::{Cell, Role, Tree, cell};

pub fn syntax_tree(program: &[Statement]) -> Tree {
    let mut tree = Tree::default();
    tree.add(0, Cell::of(Role::Sign, "program"));
    for statement in program {
        match statement {
            Statement::Evaluate(expr) => draw(expr, 1, &mut Vec::new(), &mut tree),
            Statement::Define(name, value, _) => {
                tree.add(1, Cell::of(Role::Sign, "def-exp"));
                declare(&name.text, 2, &mut tree);
                draw(value, 2, &mut Vec::new(), &mut tree);
            }
        }
    }
    tree
}

fn declare(name: &str, depth: usize, tree: &mut Tree) {
    tree.add(depth, cell![Cell::of(Role::Sign, "var-decl"), " ", Cell::of(Role::Name, name)]);
}

fn draw(expr: &Expr, depth: usize, scopes: &mut Vec<Rc<[Binder]>>, tree: &mut Tree) {
    let kind = match &expr.form {
        Form::Constant(Value::Number(_)) => "num-exp",
        Form::Constant(Value::Boolean(_)) => "bool-exp",
        Form::Constant(_) => "str-exp",
        Form::Quote(_) => "lit-exp",
        Form::Global(name) if name.primitive.is_some() => "prim-op",
        Form::Global(_) | Form::Local { .. } => "var-ref",
        Form::Lambda(_) => "proc-exp",
        Form::Let(_) => "let-exp",
        Form::If => "if-exp",
        Form::Apply => "app-exp",
    };
    let mut label = Cell::of(Role::Sign, kind);
    if expr.parts.is_empty() {
        label.gap();
        write_open(expr, scopes, &mut label);
    }
    tree.add(depth, label);
    let binders = expr.form.binders().cloned().unwrap_or_default();
    if let Form::Lambda(_) = expr.form {
        binders.iter().for_each(|binder| declare(&binder.spelling(), depth + 1, tree));
    }
    for (index, part) in expr.parts.iter().enumerate() {
        let is_scoped = expr.form.binds_in(index);
        let binding = binders.get(index).filter(|_| !is_scoped);
        if let Some(binder) = binding {
            tree.add(depth + 1, Cell::of(Role::Sign, "binding"));
            declare(&binder.spelling(), depth + 2, tree);
        }
        scopes.extend(is_scoped.then(|| binders.clone()));
        deep::recurse(|| draw(part, depth + 1 + usize::from(binding.is_some()), scopes, tree));
        scopes.truncate(scopes.len() - usize::from(is_scoped));
    }
}
