//! Whether two terms are the same, exactly or up to their bound names (α-equivalence).

use std::collections::HashMap;

use super::{Name, NodeKind, Term};
use crate::deep;
use crate::language::rpal::runtime::Value;
use crate::trace::interrupt;

/// Whether the terms differ at most in their bound names. Both must take their names from one `Names`.
pub fn is_renaming(left: &Term, right: &Term) -> bool {
    Comparison { may_rename: true, ..Comparison::default() }.same(left, right)
}

pub fn is_identical(left: &Term, right: &Term) -> bool {
    Comparison::default().same(left, right)
}

#[derive(Default)]
struct Comparison {
    may_rename: bool,
    /// For each term, the depth of the innermost λ that binds each name.
    left_binders: HashMap<Name, usize>,
    right_binders: HashMap<Name, usize>,
    /// How many λs are around, and how many of them bind different names in the two terms.
    depth: usize,
    renamed: usize,
}

impl Comparison {
    fn same(&mut self, left: &Term, right: &Term) -> bool {
        // A term that shares its parts can be too large to walk, so Ctrl-C must be able to end the walk.
        let is_given_up = left.size == u32::MAX && interrupt::is_raised();
        if left.size != right.size || is_given_up {
            return false;
        }
        if left.is(right) && self.renamed == 0 {
            return true;
        }
        match (&left.kind, &right.kind) {
            (NodeKind::Variable(x), NodeKind::Variable(y)) => self.same_variables(*x, *y),
            (NodeKind::Abbreviation(a), NodeKind::Abbreviation(b)) => a.name == b.name,
            (NodeKind::Constant(a), NodeKind::Constant(b)) => is_same_constant(a, b),
            (NodeKind::Lambda(x, m), NodeKind::Lambda(y, n)) if x == y || self.may_rename => {
                self.same_bodies(*x, m, *y, n)
            }
            (NodeKind::Apply(a), NodeKind::Apply(b)) => self.all_same(a, b),
            (NodeKind::Operate(f, a), NodeKind::Operate(g, b)) => f.is_same(*g) && self.all_same(a, b),
            _ => false,
        }
    }

    /// Free variables must have the same name, and bound ones must have their binders at the same depth.
    fn same_variables(&self, x: Name, y: Name) -> bool {
        match (self.left_binders.get(&x), self.right_binders.get(&y)) {
            (None, None) => x == y,
            (left_depth, right_depth) => left_depth == right_depth,
        }
    }

    fn all_same(&mut self, left: &[Term], right: &[Term]) -> bool {
        deep::recurse(|| left.iter().zip(right).all(|(a, b)| self.same(a, b)))
    }

    /// Compares the bodies of `λx.m` and `λy.n`.
    fn same_bodies(&mut self, x: Name, m: &Term, y: Name, n: &Term) -> bool {
        self.depth += 1;
        self.renamed += usize::from(x != y);
        let hidden_left = self.left_binders.insert(x, self.depth);
        let hidden_right = self.right_binders.insert(y, self.depth);
        let is_same = deep::recurse(|| self.same(m, n));
        restore(&mut self.left_binders, x, hidden_left);
        restore(&mut self.right_binders, y, hidden_right);
        self.renamed -= usize::from(x != y);
        self.depth -= 1;
        is_same
    }
}

/// Gives a name back the binder that an inner λ had hidden.
fn restore(binders: &mut HashMap<Name, usize>, name: Name, hidden: Option<usize>) {
    match hidden {
        Some(depth) => binders.insert(name, depth),
        None => binders.remove(&name),
    };
}

fn is_same_constant(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Text(a), Value::Text(b)) => a.equals(b),
        (Value::Truth(a), Value::Truth(b)) => a == b,
        (Value::Dummy, Value::Dummy) => true,
        _ => left.integer().is_some() && left.integer() == right.integer(),
    }
}
