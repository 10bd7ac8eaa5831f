//! Whether two terms are the same, exactly or up to their bound names.

use std::collections::HashMap;

use super::{Name, NodeKind, Term};
use crate::deep;
use crate::language::rpal::runtime::Value;
use crate::trace::interrupt;

/// The terms differ at most in their bound names. Both take their names from one `Names`.
pub fn is_renaming(left: &Term, right: &Term) -> bool {
    Comparison { may_rename: true, ..Comparison::default() }.same(left, right)
}

pub fn is_identical(left: &Term, right: &Term) -> bool {
    Comparison::default().same(left, right)
}

#[derive(Default)]
struct Comparison {
    may_rename: bool,
    /// On each side, the depth of each name's innermost binder.
    depths: [HashMap<Name, usize>; 2],
    depth: usize,
    /// How many of the binders around have two names.
    renamed: usize,
}

impl Comparison {
    fn same(&mut self, left: &Term, right: &Term) -> bool {
        if left.size != right.size || left.size == u32::MAX && interrupt::is_raised() {
            return false;
        }
        if left.is(right) && self.renamed == 0 {
            return true;
        }
        match (&left.kind, &right.kind) {
            (NodeKind::Variable(a), NodeKind::Variable(b)) => {
                match (self.depths[0].get(a), self.depths[1].get(b)) {
                    (None, None) => a == b,
                    (a, b) => a == b,
                }
            }
            (NodeKind::Abbreviation(a), NodeKind::Abbreviation(b)) => a.name == b.name,
            (NodeKind::Constant(a), NodeKind::Constant(b)) => is_same_constant(a, b),
            (NodeKind::Lambda(a, m), NodeKind::Lambda(b, n)) if a == b || self.may_rename => {
                self.same_bodies([*a, *b], m, n)
            }
            (NodeKind::Apply(a), NodeKind::Apply(b)) => self.all_same(a, b),
            (NodeKind::Operate(f, a), NodeKind::Operate(g, b)) => f.is_same(*g) && self.all_same(a, b),
            _ => false,
        }
    }

    fn all_same(&mut self, left: &[Term], right: &[Term]) -> bool {
        deep::recurse(|| left.iter().zip(right).all(|(a, b)| self.same(a, b)))
    }

    fn same_bodies(&mut self, binders: [Name; 2], left: &Term, right: &Term) -> bool {
        let is_renamed = usize::from(binders[0] != binders[1]);
        (self.depth, self.renamed) = (self.depth + 1, self.renamed + is_renamed);
        let outer = [0, 1].map(|side| self.depths[side].insert(binders[side], self.depth));
        let is_same = deep::recurse(|| self.same(left, right));
        for (side, outer) in outer.into_iter().enumerate() {
            match outer {
                Some(depth) => self.depths[side].insert(binders[side], depth),
                None => self.depths[side].remove(&binders[side]),
            };
        }
        (self.depth, self.renamed) = (self.depth - 1, self.renamed - is_renamed);
        is_same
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
