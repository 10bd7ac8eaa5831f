//! Writes a term as text, with the fewest brackets that parse back.
//!
//! The machines hold terms in different kinds of tree. Each kind implements `TermPrinter`, which gives it the
//! brackets, the marking and the common forms.

use super::rpal::operator::{Operator, Unary};
use super::rpal::syntax::{Level, Precedence};
use crate::deep;
use crate::trace::{Cell, Role};

/// `Node` names one node of the tree that is printed.
pub trait TermPrinter<Node: Copy> {
    /// How tightly the node holds together.
    fn level(&self, node: Node) -> Level;

    /// Writes the node without brackets around it.
    fn write_bare(&mut self, node: Node, cell: &mut Cell);

    /// Whether the next rule works on this node.
    fn is_marked(&self, _node: Node) -> bool {
        false
    }

    /// Writes the node, in brackets if it is looser than `least`.
    fn write(&mut self, node: Node, least: Level, cell: &mut Cell) {
        if cell.is_cut() {
            return;
        }
        let is_bracketed = self.level(node) < least;
        if is_bracketed {
            cell.punctuate("(");
        }
        deep::recurse(|| {
            if self.is_marked(node) {
                cell.mark(|cell| self.write_bare(node, cell));
            } else {
                self.write_bare(node, cell);
            }
        });
        if is_bracketed {
            cell.punctuate(")");
        }
    }

    /// `λx.M`
    fn write_lambda(&mut self, write_binder: impl FnOnce(&mut Self, &mut Cell), body: Node, cell: &mut Cell) {
        cell.push(Role::Function, "λ");
        write_binder(self, cell);
        cell.punctuate(".");
        self.write(body, Precedence::LAMBDA.right, cell);
    }

    /// `M N`
    fn write_application(&mut self, rator: Node, rand: Node, cell: &mut Cell) {
        self.write(rator, Precedence::APPLICATION.left, cell);
        cell.gap();
        self.write(rand, Precedence::APPLICATION.right, cell);
    }

    /// `-M` and `not M`
    fn write_unary(&mut self, unary: Unary, rand: Node, cell: &mut Cell) {
        cell.push(Role::Operator, unary.sign());
        if unary == Unary::Not {
            cell.gap();
        }
        self.write(rand, Precedence::of_unary(unary).right, cell);
    }

    /// `M + N`
    fn write_binary(&mut self, operator: Operator, left: Node, right: Node, cell: &mut Cell) {
        let precedence = Precedence::of_binary(operator.binary);
        self.write(left, precedence.left, cell);
        write_infix(Role::Operator, operator.spelling(), cell);
        self.write(right, precedence.right, cell);
    }

    /// `B -> M | N`
    fn write_conditional(&mut self, test: Node, then: Node, otherwise: Node, cell: &mut Cell) {
        self.write(test, Precedence::CONDITIONAL.left, cell);
        write_infix(Role::Operator, "->", cell);
        self.write(then, Precedence::CONDITIONAL.right, cell);
        write_infix(Role::Operator, "|", cell);
        self.write(otherwise, Precedence::CONDITIONAL.right, cell);
    }
}

/// Writes a word with a space on each side.
pub fn write_infix(role: Role, word: &str, cell: &mut Cell) {
    cell.gap();
    cell.push(role, word);
    cell.gap();
}
