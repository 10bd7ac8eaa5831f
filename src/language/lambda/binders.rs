//! The syntax tree, with each variable's binder and the number of λs skipped on the way up to it.

use super::print::{Printer, write_name};
use super::{Name, Names, NodeKind, Operation, Program, Term};
use crate::deep;
use crate::trace::{Cell, Role, Tree, cell};

pub fn tree(program: &Program) -> Tree {
    let mut drawing =
        Drawing { names: &program.names, tree: Tree::default(), binders: Vec::new(), lambdas: 0 };
    drawing.add(&program.term, 0);
    drawing.tree
}

struct Drawing<'a> {
    names: &'a Names,
    tree: Tree,
    /// The enclosing λs: the name that each binds, and its node.
    binders: Vec<(Name, usize)>,
    lambdas: usize,
}

impl Drawing<'_> {
    fn add(&mut self, term: &Term, depth: usize) {
        let label = match &term.kind {
            NodeKind::Lambda(name, _) => {
                self.binders.push((*name, self.tree.nodes.len()));
                self.lambdas += 1;
                let name = Cell::written(usize::MAX, |cell| write_name(self.names, *name, cell));
                cell![Cell::of(Role::Function, "λ"), name, format!(" #{}", self.lambdas)]
            }
            NodeKind::Apply(_) => Cell::of(Role::Sign, "apply"),
            NodeKind::Operate(Operation::Binary(operator), _) => {
                Cell::of(Role::Operator, operator.spelling())
            }
            NodeKind::Operate(Operation::Unary(unary), _) => Cell::of(Role::Operator, unary.spelling()),
            NodeKind::Operate(Operation::Conditional, _) => Cell::of(Role::Operator, "->"),
            _ => Printer::named(self.names).quote(term),
        };
        let (mut details, mut arrow) = (Vec::new(), None);
        if let NodeKind::Variable(name) = term.kind {
            let binder = self.binders.iter().rev().enumerate().find(|(_, binder)| binder.0 == name);
            arrow = binder.map(|(_, binder)| binder.1);
            details = match binder {
                Some((skipped, binder)) => vec![
                    cell!["bound by ", self.tree.nodes[binder.1].label],
                    cell![format!("skips {skipped}")],
                ],
                None => vec![cell!["free"]],
            };
        }
        let node = self.tree.add(depth, label);
        (node.details, node.arrow) = (details, arrow);
        deep::recurse(|| term.children().iter().for_each(|child| self.add(child, depth + 1)));
        if term.is_lambda() {
            self.binders.pop();
        }
    }
}
