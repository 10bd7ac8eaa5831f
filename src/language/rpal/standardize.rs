//! From the syntax tree to the standardized tree.

use super::pattern::Pattern;
use super::syntax::ast::{Def, DefKind, Expr, ExprKind};
use super::term::{Term, TermKind};
use crate::deep;
use crate::source::Place;

pub fn expression(expr: &Expr) -> Term {
    let place = &expr.place;
    let node = |kind: TermKind| Term::new(kind, place);
    deep::recurse(|| match &expr.kind {
        // let X = E in P, and P where X = E  ⇒  γ (λX.P) E
        ExprKind::Let(def, body) | ExprKind::Where(body, def) => {
            let (pattern, value) = definition(def);
            Term::gamma(Term::lambda(pattern, expression(body), place), value, place)
        }
        // fn V₁ … Vₙ . E  ⇒  λV₁. … λVₙ.E
        ExprKind::Lambda(parameters, body) => curried(parameters, body, place),
        // E₁ @N E₂  ⇒  γ (γ N E₁) E₂
        ExprKind::Infix(parts) => {
            let [left, name, right] = parts.each_ref().map(expression);
            Term::gamma(Term::gamma(name, left, place), right, place)
        }
        ExprKind::Name(name) => node(TermKind::Name(name.clone())),
        ExprKind::Literal(literal) => node(TermKind::Literal(literal.clone())),
        ExprKind::Tuple(elements) => node(TermKind::Tau(elements.iter().map(expression).collect())),
        ExprKind::Conditional(parts) => node(TermKind::Conditional(parts.each_ref().map(expression).into())),
        ExprKind::Binary(operator, rands) => {
            node(TermKind::Binary(*operator, rands.each_ref().map(expression).into()))
        }
        ExprKind::Unary(unary, rand) => node(TermKind::Unary(*unary, expression(rand).into())),
        ExprKind::Apply(parts) => node(TermKind::Gamma(parts.each_ref().map(expression).into())),
    })
}

/// Every definition comes down to `X = E`.
pub fn definition(def: &Def) -> (Pattern, Term) {
    let place = &def.place;
    deep::recurse(|| match &def.kind {
        DefKind::Binding(pattern, value) => (pattern.clone(), expression(value)),
        // F V₁ … Vₙ = E  ⇒  F = λV₁. … λVₙ.E
        DefKind::Function(name, parameters, body) => {
            (Pattern::Name(name.clone()), curried(parameters, body, place))
        }
        // rec X = E  ⇒  X = γ Y* (λX.E)
        DefKind::Rec(def) => {
            let (pattern, value) = definition(def);
            let y_star = Term::new(TermKind::YStar(pattern.clone()), place);
            (pattern.clone(), Term::gamma(y_star, Term::lambda(pattern, value, place), place))
        }
        // X₁ = E₁ and … and Xₙ = Eₙ  ⇒  X₁, …, Xₙ = τ E₁ … Eₙ
        DefKind::And(defs) => {
            let (patterns, values) = defs.iter().map(definition).unzip();
            (Pattern::tuple(patterns), Term::new(TermKind::Tau(values), place))
        }
        // X₁ = E₁ within X₂ = E₂  ⇒  X₂ = γ (λX₁.E₂) E₁
        DefKind::Within(defs) => {
            let [(hidden, hidden_value), (pattern, value)] = defs.each_ref().map(definition);
            (pattern, Term::gamma(Term::lambda(hidden, value, place), hidden_value, place))
        }
    })
}

fn curried(parameters: &[Pattern], body: &Expr, place: &Place) -> Term {
    let wrap = |body: Term, parameter: &Pattern| Term::lambda(parameter.clone(), body, place);
    parameters.iter().rev().fold(expression(body), wrap)
}
