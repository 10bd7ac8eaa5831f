//! The standardized tree, with each name's binder.

use super::definitions::Definitions;
use super::operator::Primitive;
use super::term::{Term, TermKind};
use crate::deep;
use crate::language::binder_tree::BinderTree;
use crate::trace::{Cell, Role, Tree};

pub fn tree(term: &Term, definitions: &Definitions) -> Tree {
    let mut drawing = BinderTree::default();
    add(term, 0, definitions, &mut drawing);
    drawing.tree
}

fn add(term: &Term, depth: usize, definitions: &Definitions, drawing: &mut BinderTree) {
    let label = label(term);
    match &term.kind {
        TermKind::Lambda(parameter, _) => drawing.open_lambda(depth, label, parameter.names()),
        TermKind::Name(name) => drawing.add_variable(depth, label, name, describe_unbound(name, definitions)),
        _ => _ = drawing.tree.add(depth, label),
    }
    for child in term.children() {
        deep::recurse(|| add(child, depth + 1, definitions, drawing));
    }
    if let TermKind::Lambda(..) = term.kind {
        drawing.close_lambda();
    }
}

fn describe_unbound(name: &str, definitions: &Definitions) -> &'static str {
    if definitions.get(name).is_some() {
        "defined"
    } else if Primitive::named(name).is_some() {
        "primitive"
    } else {
        "free"
    }
}

/// For a λ, only its parameter.
fn label(term: &Term) -> Cell {
    match &term.kind {
        TermKind::Name(name) => Cell::of(Role::Name, name),
        TermKind::Literal(literal) => Cell::written(usize::MAX, |cell| literal.write(cell)),
        TermKind::Builtin(primitive) => Cell::of(Role::Operator, primitive.spelling()),
        TermKind::YStar(_) => Cell::of(Role::Operator, "Y*"),
        TermKind::Lambda(parameter, _) => Cell::of(Role::Name, &parameter.to_string()),
        TermKind::Gamma(_) => Cell::of(Role::Sign, "apply"),
        TermKind::Conditional(_) => Cell::of(Role::Operator, "->"),
        TermKind::Tau(_) => Cell::of(Role::Sign, "tuple"),
        TermKind::Binary(operator, _) => Cell::of(Role::Operator, operator.spelling()),
        TermKind::Unary(unary, _) => Cell::of(Role::Operator, unary.spelling()),
    }
}
