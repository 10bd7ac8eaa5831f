//! Standardizes further, until only names, γ and one-name λs are left and rules 6 to 11 never fire.

use std::collections::HashSet;
use std::rc::Rc;

use super::Name;
use super::operator::{Binary, Operator, Primitive};
use super::pattern::Pattern;
use super::syntax::ast::Literal;
use super::term::{Term, TermKind};
use crate::deep;
use crate::source::Place;

pub const AUG: Primitive = Primitive::Binary(Operator { binary: Binary::Aug, as_sign: false });

pub fn standardize(term: &Term) -> Term {
    BasicStandardizer { temps: Temps::avoiding(term.all_names()) }.term(term)
}

struct BasicStandardizer {
    temps: Temps,
}

impl BasicStandardizer {
    fn term(&mut self, term: &Term) -> Term {
        let place = &term.place;
        let leaf = |kind: TermKind| Term::new(kind, place);
        let apply = |rator: Term, rand: Term| Term::gamma(rator, rand, place);
        let builtin = |primitive: Primitive| leaf(TermKind::Builtin(primitive));
        let nil = || leaf(TermKind::Literal(Literal::Nil));
        deep::recurse(|| match &term.kind {
            // a + b  ⇒  γ γ + a b
            TermKind::Binary(operator, rands) => {
                rands.iter().map(|rand| self.term(rand)).fold(builtin(Primitive::Binary(*operator)), apply)
            }
            // -a  ⇒  γ neg a
            TermKind::Unary(unary, rand) => apply(builtin(Primitive::Unary(*unary)), self.term(rand)),
            // (a, b)  ⇒  nil aug a aug b
            TermKind::Tau(elements) => elements
                .iter()
                .fold(nil(), |tuple, element| apply(apply(builtin(AUG), tuple), self.term(element))),
            // B -> T | E  ⇒  Cond B (λ().T) (λ().E) nil
            TermKind::Conditional(parts) => {
                let delayed = |branch: Term| {
                    let place = branch.place.clone();
                    Term::lambda(Pattern::Empty, branch, &place)
                };
                let [test, then, otherwise] = parts.each_ref().map(|part| self.term(part));
                [test, delayed(then), delayed(otherwise), nil()]
                    .into_iter()
                    .fold(builtin(Primitive::Cond), apply)
            }
            TermKind::Lambda(parameter, body) => {
                let body = self.term(body);
                self.lambda(parameter, body, 0, place)
            }
            TermKind::Gamma(parts) => {
                let [rator, rand] = &**parts;
                apply(self.term(rator), self.term(rand))
            }
            TermKind::Name(name) => leaf(TermKind::Name(name.clone())),
            TermKind::Literal(literal) => leaf(TermKind::Literal(literal.clone())),
            TermKind::Builtin(primitive) => builtin(*primitive),
            TermKind::YStar(pattern) => leaf(TermKind::YStar(pattern.clone())),
        })
    }

    /// λ(x,y).E  ⇒  λTemp.(λx.(λy.E) (Temp 2)) (Temp 1)
    fn lambda(&mut self, parameter: &Pattern, mut body: Term, level: usize, place: &Place) -> Term {
        let Pattern::Tuple(members) = parameter else {
            return Term::lambda(parameter.clone(), body, place);
        };
        let temp = self.temps.at(level);
        for (index, member) in members.0.iter().enumerate().rev() {
            let position =
                Term::new(TermKind::Literal(Literal::Integer((index + 1).to_string().into())), place);
            let element = Term::gamma(Term::new(TermKind::Name(temp.clone()), place), position, place);
            let binder = deep::recurse(|| self.lambda(member, body, level + 1, place));
            body = Term::gamma(binder, element, place);
        }
        Term::lambda(Pattern::Name(temp), body, place)
    }
}

/// A fresh name for each level of a nested tuple parameter: `Temp`, `Temp1` and so on.
#[derive(Clone)]
pub struct Temps {
    taken: Rc<HashSet<Name>>,
    chosen: Vec<Name>,
    tried: usize,
}

impl Temps {
    pub fn avoiding(taken: HashSet<Name>) -> Self {
        Self { taken: Rc::new(taken), chosen: Vec::new(), tried: 0 }
    }

    pub fn at(&mut self, level: usize) -> Name {
        while self.chosen.len() <= level {
            let name: Name =
                if self.tried == 0 { "Temp".into() } else { format!("Temp{}", self.tried).into() };
            self.tried += 1;
            if !self.taken.contains(&name) {
                self.chosen.push(name);
            }
        }
        self.chosen[level].clone()
    }
}
