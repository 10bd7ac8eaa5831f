//! Whether two terms are the same, exactly or up to their bound names (α-equivalence).

use super::{Name, NodeKind, Term};
use crate::deep;
use crate::language::renaming::Renaming;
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
    renaming: Renaming<Name>,
}

impl Comparison {
    fn same(&mut self, left: &Term, right: &Term) -> bool {
        // A term that shares its parts can be too large to walk, so Ctrl-C must be able to end the walk.
        let is_given_up = left.size == u32::MAX && interrupt::is_raised();
        if left.size != right.size || is_given_up {
            return false;
        }
        if left.is(right) && self.renaming.renames_nothing() {
            return true;
        }
        match (&left.kind, &right.kind) {
            (NodeKind::Variable(x), NodeKind::Variable(y)) => self.renaming.is_same_variable(x, y),
            (NodeKind::Abbreviation(a), NodeKind::Abbreviation(b)) => a.name == b.name,
            (NodeKind::Constant(a), NodeKind::Constant(b)) => is_same_constant(a, b),
            (NodeKind::Lambda(x, m), NodeKind::Lambda(y, n)) if x == y || self.may_rename => {
                self.renaming.enter(*x, *y);
                let is_same = deep::recurse(|| self.same(m, n));
                self.renaming.leave();
                is_same
            }
            (NodeKind::Apply(a), NodeKind::Apply(b)) => self.all_same(a, b),
            (NodeKind::Operate(f, a), NodeKind::Operate(g, b)) => f.is_same(*g) && self.all_same(a, b),
            _ => false,
        }
    }

    fn all_same(&mut self, left: &[Term], right: &[Term]) -> bool {
        deep::recurse(|| left.iter().zip(right).all(|(a, b)| self.same(a, b)))
    }
}

fn is_same_constant(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Text(a), Value::Text(b)) => a.equals(b),
        (Value::Truth(a), Value::Truth(b)) => a == b,
        (Value::Dummy, Value::Dummy) => true,
        _ => left.integer().is_some() && left.integer() == right.integer(),
    }
}
