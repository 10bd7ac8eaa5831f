//! Standardizes further, until only names, γ and one-name λs are left and rules 6 to 11 never fire.

use std::collections::HashSet;

use super::Name;
use super::operator::{Binary, Operator, Primitive};
use super::pattern::Pattern;
use super::syntax::ast::Literal;
use super::term::{Term, TermKind};
use crate::deep;
use crate::source::Place;

const AUG: Primitive = Primitive::Binary(Operator { binary: Binary::Aug, as_sign: false });

pub fn standardize(term: &Term) -> Term {
    Basic { taken: term.all_names(), temps: Vec::new(), tried: 0 }.term(term)
}

struct Basic {
    taken: HashSet<Name>,
    /// A fresh name for each level of a nested tuple parameter.
    temps: Vec<Name>,
    tried: usize,
}

impl Basic {
    fn term(&mut self, term: &Term) -> Term {
        let place = &term.place;
        let leaf = |kind: TermKind| Term::new(kind, place);
        let apply = |rator: Term, rand: Term| Term::gamma(rator, rand, place);
        let nil = || leaf(TermKind::Literal(Literal::Nil));
        let children: Vec<Term> =
            deep::recurse(|| term.children().iter().map(|child| self.term(child)).collect());
        let mut children = children.into_iter();
        let mut next = || children.next().unwrap_or_else(|| leaf(TermKind::Name("<internal error>".into())));
        match &term.kind {
            // a + b  ⇒  γ γ + a b
            TermKind::Binary(operator, _) => {
                apply(apply(leaf(TermKind::Builtin(Primitive::Binary(*operator))), next()), next())
            }
            // -a  ⇒  γ neg a
            TermKind::Unary(unary, _) => apply(leaf(TermKind::Builtin(Primitive::Unary(*unary))), next()),
            // (a, b)  ⇒  nil aug a aug b
            TermKind::Tau(_) => children
                .fold(nil(), |tuple, element| apply(apply(leaf(TermKind::Builtin(AUG)), tuple), element)),
            // B -> T | E  ⇒  Cond B (λ().T) (λ().E) nil
            TermKind::Conditional(_) => {
                let delayed = |branch: Term| {
                    let place = branch.place.clone();
                    Term::lambda(Pattern::Empty, branch, &place)
                };
                let rands = [next(), delayed(next()), delayed(next()), nil()];
                rands.into_iter().fold(leaf(TermKind::Builtin(Primitive::Cond)), apply)
            }
            TermKind::Lambda(parameter, _) => self.lambda(parameter, next(), 0, place),
            TermKind::Gamma(_) => apply(next(), next()),
            TermKind::Name(name) => leaf(TermKind::Name(name.clone())),
            TermKind::Literal(literal) => leaf(TermKind::Literal(literal.clone())),
            TermKind::Builtin(primitive) => leaf(TermKind::Builtin(*primitive)),
            TermKind::YStar(pattern) => leaf(TermKind::YStar(pattern.clone())),
        }
    }

    /// λ(x,y).E  ⇒  λTemp.(λx.(λy.E) (Temp 2)) (Temp 1)
    fn lambda(&mut self, parameter: &Pattern, mut body: Term, level: usize, place: &Place) -> Term {
        let Pattern::Tuple(members) = parameter else {
            return Term::lambda(parameter.clone(), body, place);
        };
        let temp = self.temp(level);
        for (index, member) in members.0.iter().enumerate().rev() {
            let position =
                Term::new(TermKind::Literal(Literal::Integer((index + 1).to_string().into())), place);
            let element = Term::gamma(Term::new(TermKind::Name(temp.clone()), place), position, place);
            let binder = deep::recurse(|| self.lambda(member, body, level + 1, place));
            body = Term::gamma(binder, element, place);
        }
        Term::lambda(Pattern::Name(temp), body, place)
    }

    fn temp(&mut self, level: usize) -> Name {
        while self.temps.len() <= level {
            let name: Name =
                if self.tried == 0 { "Temp".into() } else { format!("Temp{}", self.tried).into() };
            self.tried += 1;
            if !self.taken.contains(&name) {
                self.temps.push(name);
            }
        }
        self.temps[level].clone()
    }
}
