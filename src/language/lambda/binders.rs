//! The tree of a λ-term, with each variable's binder.

use super::print::{Printer, name_cell};
use super::{Names, NodeKind, Operation, Program, Term};
use crate::deep;
use crate::language::binder_tree::BinderTree;
use crate::trace::{Cell, Role, Tree};

pub fn tree(program: &Program) -> Tree {
    let mut drawing = BinderTree::default();
    add(&program.term, 0, &program.names, &mut drawing);
    drawing.tree
}

fn add(term: &Term, depth: usize, names: &Names, drawing: &mut BinderTree) {
    let label = label(term, names);
    match term.kind {
        NodeKind::Lambda(name, _) => drawing.open_lambda(depth, label, vec![names.spelling(name).into()]),
        NodeKind::Variable(name) => drawing.add_variable(depth, label, names.spelling(name), "free"),
        _ => _ = drawing.tree.add(depth, label),
    }
    for child in term.children() {
        deep::recurse(|| add(child, depth + 1, names, drawing));
    }
    if term.is_lambda() {
        drawing.close_lambda();
    }
}

/// For a λ, only its parameter.
fn label(term: &Term, names: &Names) -> Cell {
    match &term.kind {
        NodeKind::Lambda(name, _) => name_cell(names, *name),
        NodeKind::Apply(_) => Cell::of(Role::Sign, "apply"),
        NodeKind::Operate(Operation::Binary(operator), _) => Cell::of(Role::Operator, operator.spelling()),
        NodeKind::Operate(Operation::Unary(unary), _) => Cell::of(Role::Operator, unary.spelling()),
        NodeKind::Operate(Operation::Conditional, _) => Cell::of(Role::Operator, "->"),
        NodeKind::Variable(_) | NodeKind::Constant(_) | NodeKind::Abbreviation(_) => {
            Printer::named(names).quote(term)
        }
    }
}
