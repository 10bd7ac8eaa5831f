//! The standardized tree.

use std::collections::{HashMap, HashSet};
use std::mem;

use super::Name;
use super::operator::{Operator, Primitive, Unary};
use super::pattern::Pattern;
use super::syntax::ast::Literal;
use crate::deep;
use crate::source::Place;

#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum TermKind {
    Name(Name),
    Literal(Literal),
    /// An operator or `Cond` as a function. No definition can shadow it.
    Builtin(Primitive),
    /// `Y*`, with what its `rec` defines.
    YStar(Pattern),
    Lambda(Pattern, Box<Term>),
    /// The rator and the rand.
    Gamma(Box<[Term; 2]>),
    /// The test and the two branches.
    Conditional(Box<[Term; 3]>),
    Tau(Vec<Term>),
    Binary(Operator, Box<[Term; 2]>),
    Unary(Unary, Box<Term>),
}

impl Drop for Term {
    fn drop(&mut self) {
        deep::dispose(mem::replace(&mut self.kind, TermKind::Literal(Literal::Nil)));
    }
}

impl Term {
    pub fn new(kind: TermKind, place: &Place) -> Self {
        Self { kind, place: place.clone() }
    }

    pub fn gamma(rator: Self, rand: Self, place: &Place) -> Self {
        Self::new(TermKind::Gamma([rator, rand].into()), place)
    }

    pub fn lambda(parameter: Pattern, body: Self, place: &Place) -> Self {
        Self::new(TermKind::Lambda(parameter, body.into()), place)
    }

    pub fn children(&self) -> &[Self] {
        match &self.kind {
            TermKind::Name(_) | TermKind::Literal(_) | TermKind::Builtin(_) | TermKind::YStar(_) => &[],
            TermKind::Lambda(_, only) | TermKind::Unary(_, only) => std::slice::from_ref(only),
            TermKind::Gamma(pair) | TermKind::Binary(_, pair) => &**pair,
            TermKind::Conditional(parts) => &**parts,
            TermKind::Tau(elements) => elements,
        }
    }

    /// Whether the two differ at most in their places and in how their operators are spelled.
    pub fn is_same(&self, other: &Self) -> bool {
        let is_same_node = match (&self.kind, &other.kind) {
            (TermKind::Name(a), TermKind::Name(b)) => a == b,
            (TermKind::Literal(a), TermKind::Literal(b)) => a.is_same_as(b),
            (TermKind::Lambda(a, _), TermKind::Lambda(b, _)) => a.to_string() == b.to_string(),
            (TermKind::Binary(a, _), TermKind::Binary(b, _)) => a.binary == b.binary,
            (TermKind::Unary(a, _), TermKind::Unary(b, _)) => a == b,
            (a, b) => {
                mem::discriminant(a) == mem::discriminant(b)
                    && self.children().len() == other.children().len()
            }
        };
        is_same_node
            && deep::recurse(|| self.children().iter().zip(other.children()).all(|(a, b)| a.is_same(b)))
    }

    /// Every name in the term, bound or free.
    pub fn all_names(&self) -> HashSet<Name> {
        let (mut names, mut unvisited) = (HashSet::new(), vec![self]);
        while let Some(term) = unvisited.pop() {
            match &term.kind {
                TermKind::Name(name) => names.extend([name.clone()]),
                TermKind::Lambda(parameter, _) => names.extend(parameter.names()),
                _ => {}
            }
            unvisited.extend(term.children());
        }
        names
    }

    /// The names that no λ of the term binds, each once.
    pub fn free_names(&self) -> Vec<Name> {
        fn visit(term: &Term, binders: &mut HashMap<Name, usize>, free: &mut Vec<Name>) {
            let bound = match &term.kind {
                TermKind::Name(name) if binders.get(name).is_none_or(|&count| count == 0) => {
                    return free.push(name.clone());
                }
                TermKind::Lambda(parameter, _) => parameter.names(),
                _ => Vec::new(),
            };
            bound.iter().for_each(|name| *binders.entry(name.clone()).or_default() += 1);
            deep::recurse(|| term.children().iter().for_each(|child| visit(child, binders, free)));
            bound.iter().for_each(|name| *binders.entry(name.clone()).or_default() -= 1);
        }
        let (mut free, mut seen) = (Vec::new(), HashSet::new());
        visit(self, &mut HashMap::new(), &mut free);
        free.retain(|name| seen.insert(name.clone()));
        free
    }
}
