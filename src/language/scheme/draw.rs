//! The syntax tree, with the lecture's names for its nodes.

use std::rc::Rc;

use super::addresses::address;
use super::print::Printer;
use super::{Expr, Form, Globals, Program, Scope, Value};
use crate::deep;
use crate::trace::{Cell, Role, Tree, cell};

pub fn syntax_tree(program: &Program, globals: &Globals) -> Tree {
    tree(program, globals, false)
}

/// The same, with each variable's lexical address, and an arrow to its declaration.
pub fn binder_tree(program: &Program, globals: &Globals) -> Tree {
    tree(program, globals, true)
}

/// The binders around an expression, the innermost last.
struct Scopes<'a> {
    printer: Printer<'a>,
    binders: Vec<Rc<Scope>>,
    /// For each of those, the nodes that declare its names.
    declarations: Vec<Vec<usize>>,
    shows_addresses: bool,
}

fn tree(program: &Program, globals: &Globals, shows_addresses: bool) -> Tree {
    let printer = Printer::for_table(globals, program.level);
    let scopes = &mut Scopes { printer, binders: Vec::new(), declarations: Vec::new(), shows_addresses };
    let mut tree = Tree::default();
    tree.add(0, Cell::of(Role::Sign, "program"));
    for statement in &program.statements {
        match statement.definition() {
            None => draw(&statement.expr, 1, scopes, &mut tree),
            Some((name, value)) => {
                tree.add(1, Cell::of(Role::Sign, "def-exp"));
                declare(&name.text, 2, &mut tree);
                draw(value, 2, scopes, &mut tree);
            }
        }
    }
    tree
}

fn declare(name: &str, depth: usize, tree: &mut Tree) {
    tree.add(depth, cell![Cell::of(Role::Sign, "var-decl"), " ", Cell::of(Role::Name, name)]);
}

fn draw(expr: &Expr, depth: usize, scopes: &mut Scopes<'_>, tree: &mut Tree) {
    let kind = match &expr.form {
        Form::Constant(Value::Number(_)) => "num-exp",
        Form::Constant(Value::Boolean(_)) => "bool-exp",
        Form::Constant(_) => "str-exp",
        Form::Quote(_) => "lit-exp",
        Form::Global(name, level) if matches!(name.built_in(*level), Some(Value::Primitive(_))) => "prim-op",
        Form::Global(..) | Form::Local { .. } => "var-ref",
        Form::Lambda(_) => "proc-exp",
        Form::Apply => "app-exp",
        Form::Define | Form::DefineProcedure => "def-exp",
        Form::Set => "set-exp",
        Form::Clause => "clause",
        Form::Data => "data",
        Form::Else | Form::Arrow => "keyword",
        form => &format!("{}-exp", form.keyword()),
    };
    let mut label = Cell::of(Role::Sign, kind);
    if expr.parts.is_empty() {
        label.gap();
        scopes.printer.write_open(expr, &mut scopes.binders, &mut label);
    }
    let node = tree.add(depth, label);
    if scopes.shows_addresses {
        node.details.extend(address(expr, &scopes.binders).as_deref().map(Cell::words));
        if let Form::Local { up, index } = expr.form {
            node.arrow = scopes.declarations.iter().nth_back(up as usize).map(|nodes| nodes[index as usize]);
        }
    }

    let (binders, mut declarations) = (expr.form.scope().map_or(&[][..], |scope| &scope.names), Vec::new());
    let values =
        if let Form::Let(_) | Form::LetStar { .. } = expr.form { expr.parameters().len() } else { 0 };
    for (index, binder) in binders.iter().enumerate() {
        if index < values {
            tree.add(depth + 1, Cell::of(Role::Sign, "binding"));
        }
        declarations.push(tree.nodes.len());
        declare(&binder.spelling(), depth + 1 + usize::from(index < values), tree);
        if index < values {
            deep::recurse(|| draw(&expr.parts[index], depth + 2, scopes, tree));
        }
    }
    let outer = scopes.binders.len();
    if let Some(scope) = expr.form.scope() {
        scopes.binders.push(scope.clone());
        scopes.declarations.push(declarations);
    }
    deep::recurse(|| expr.parts[values..].iter().for_each(|part| draw(part, depth + 1, scopes, tree)));
    scopes.binders.truncate(outer);
    scopes.declarations.truncate(outer);
}
