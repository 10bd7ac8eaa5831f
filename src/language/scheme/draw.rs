//! The syntax tree, with the lecture's names for its nodes.

use std::rc::Rc;

use super::addresses::address;
use super::print::Printer;
use super::{Expr, Form, Globals, Program, Scope, Value};
use crate::deep;
use crate::trace::{Cell, Role, Tree, cell};

pub fn syntax_tree(program: &Program, globals: &Globals) -> Tree {
    tree(program, globals, Addresses::Hidden)
}

/// The syntax tree, with each variable's lexical address, and an arrow to its declaration.
pub fn binder_tree(program: &Program, globals: &Globals) -> Tree {
    tree(program, globals, Addresses::Shown)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Addresses {
    Hidden,
    Shown,
}

struct Drawing<'a> {
    tree: Tree,
    printer: Printer<'a>,
    addresses: Addresses,
    /// The scopes around the expression that is being drawn, with the innermost last.
    scopes: Vec<Rc<Scope>>,
    /// For each of those, the nodes that declare its names.
    declarations: Vec<Vec<usize>>,
}

fn tree(program: &Program, globals: &Globals, addresses: Addresses) -> Tree {
    let printer = Printer::for_table(globals, program.level);
    let mut drawing =
        Drawing { tree: Tree::default(), printer, addresses, scopes: Vec::new(), declarations: Vec::new() };
    drawing.tree.add(0, Cell::of(Role::Sign, "program"));
    for statement in &program.statements {
        match statement.definition() {
            None => drawing.add_expr(&statement.expr, 1),
            Some((name, value)) => {
                drawing.tree.add(1, Cell::of(Role::Sign, "def-exp"));
                drawing.add_declaration(&name.text, 2);
                drawing.add_expr(value, 2);
            }
        }
    }
    drawing.tree
}

impl Drawing<'_> {
    fn add_expr(&mut self, expr: &Expr, depth: usize) {
        self.add_node(expr, depth);
        let Some(scope) = expr.form.scope() else { return self.add_all(&expr.parts, depth + 1) };
        // The values of a `let` stand beside their names, and outside its scope.
        let is_let = matches!(expr.form, Form::Let(_) | Form::LetStar { .. });
        let (values, body) = expr.parts.split_at(if is_let { scope.parameters } else { 0 });
        let mut declarations = Vec::new();
        for (index, binder) in scope.names.iter().enumerate() {
            if let Some(value) = values.get(index) {
                self.tree.add(depth + 1, Cell::of(Role::Sign, "binding"));
                declarations.push(self.add_declaration(&binder.spelling(), depth + 2));
                deep::recurse(|| self.add_expr(value, depth + 2));
            } else {
                declarations.push(self.add_declaration(&binder.spelling(), depth + 1));
            }
        }
        self.scopes.push(scope.clone());
        self.declarations.push(declarations);
        self.add_all(body, depth + 1);
        self.scopes.pop();
        self.declarations.pop();
    }

    fn add_all(&mut self, exprs: &[Expr], depth: usize) {
        deep::recurse(|| exprs.iter().for_each(|expr| self.add_expr(expr, depth)));
    }

    /// Gives the index of the new node.
    fn add_declaration(&mut self, name: &str, depth: usize) -> usize {
        self.tree.add(depth, cell![Cell::of(Role::Sign, "var-decl"), " ", Cell::of(Role::Name, name)]);
        self.tree.nodes.len() - 1
    }

    /// Adds the expression's own node, without its parts.
    fn add_node(&mut self, expr: &Expr, depth: usize) {
        let mut label = Cell::of(Role::Sign, &kind_of(&expr.form));
        if expr.parts.is_empty() {
            label.gap();
            self.printer.write_open(expr, &mut self.scopes, &mut label);
        }
        let node = self.tree.add(depth, label);
        if self.addresses == Addresses::Shown {
            node.details.extend(address(expr, &self.scopes).as_deref().map(Cell::words));
            if let Form::Local { up, index } = expr.form {
                node.arrow =
                    self.declarations.iter().nth_back(up as usize).map(|nodes| nodes[index as usize]);
            }
        }
    }
}

fn kind_of(form: &Form) -> String {
    let kind = match form {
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
        _ => return format!("{}-exp", form.keyword()),
    };
    kind.to_owned()
}
