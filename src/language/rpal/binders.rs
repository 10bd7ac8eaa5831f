//! The standardized tree, with each name's binder and the number of λs skipped on the way up to it.

use std::collections::HashMap;

use super::Name;
use super::definitions::Definitions;
use super::operator::Primitive;
use super::syntax::ast::{Literal, without_leading_zeros};
use super::term::{Term, TermKind};
use crate::deep;
use crate::trace::{Cell, Role, Tree, cell};

pub fn tree(term: &Term, definitions: &Definitions) -> Tree {
    let mut drawing = Drawing { definitions, tree: Tree::default(), binders: HashMap::new(), lambdas: 0 };
    drawing.add(term, 0, 0);
    drawing.tree
}

struct Binder {
    node: usize,
    /// How many λs enclose its body.
    level: usize,
}

struct Drawing<'a> {
    definitions: &'a Definitions,
    tree: Tree,
    /// For each name, the enclosing λs that bind it, the innermost last.
    binders: HashMap<Name, Vec<Binder>>,
    lambdas: usize,
}

impl Drawing<'_> {
    /// `level` λs enclose the term.
    fn add(&mut self, term: &Term, depth: usize, mut level: usize) {
        let (node, mut bound) = (self.tree.nodes.len(), Vec::new());
        if let TermKind::Lambda(parameter, _) = &term.kind {
            (bound, level) = (parameter.names(), level + 1);
            self.lambdas += 1;
        }
        let label = self.label(term);
        self.tree.add(depth, label);
        if let TermKind::Name(name) = &term.kind {
            self.point_at_binder(node, name, level);
        }
        for name in &bound {
            self.binders.entry(name.clone()).or_default().push(Binder { node, level });
        }
        deep::recurse(|| term.children().iter().for_each(|child| self.add(child, depth + 1, level)));
        for name in bound {
            self.binders.entry(name).or_default().pop();
        }
    }

    fn point_at_binder(&mut self, node: usize, name: &Name, level: usize) {
        let binder = self.binders.get(name).and_then(|binders| binders.last());
        self.tree.nodes[node].arrow = binder.map(|binder| binder.node);
        self.tree.nodes[node].details = match binder {
            Some(binder) => vec![
                cell!["bound by ", self.tree.nodes[binder.node].label],
                cell![format!("skips {}", level - binder.level)],
            ],
            None if self.definitions.get(name).is_some() => vec![cell!["defined"]],
            None if Primitive::named(name).is_some() => vec![cell!["primitive"]],
            None => vec![cell!["free"]],
        };
    }

    fn label(&self, term: &Term) -> Cell {
        match &term.kind {
            TermKind::Name(name) => Cell::of(Role::Name, name),
            TermKind::Literal(Literal::Integer(digits)) => {
                Cell::of(Role::Constant, without_leading_zeros(digits))
            }
            TermKind::Literal(Literal::Text(text)) => Cell::of(Role::Text, &format!("'{text}'")),
            TermKind::Literal(Literal::Truth(truth)) => Cell::of(Role::Constant, &truth.to_string()),
            TermKind::Literal(Literal::Nil) => Cell::of(Role::Constant, "nil"),
            TermKind::Literal(Literal::Dummy) => Cell::of(Role::Constant, "dummy"),
            TermKind::Builtin(primitive) => Cell::of(Role::Operator, primitive.spelling()),
            TermKind::YStar(_) => Cell::of(Role::Operator, "Y*"),
            TermKind::Lambda(parameter, _) => {
                let parameter = Cell::of(Role::Name, &parameter.to_string());
                cell![Cell::of(Role::Function, "λ"), parameter, format!(" #{}", self.lambdas)]
            }
            TermKind::Gamma(_) => Cell::of(Role::Sign, "apply"),
            TermKind::Conditional(_) => Cell::of(Role::Operator, "->"),
            TermKind::Tau(_) => Cell::of(Role::Sign, "tuple"),
            TermKind::Binary(operator, _) => Cell::of(Role::Operator, operator.spelling()),
            TermKind::Unary(unary, _) => Cell::of(Role::Operator, unary.spelling()),
        }
    }
}
