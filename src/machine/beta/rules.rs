//! Reduction in the λ-calculus: A. Church, "The Calculi of Lambda-Conversion" (1941).
//!
//! ```text
//! C[ redex ]  →  C[ contractum ]      The state is a term. The strategy picks the context C.
//! ```

use crate::language::lambda::{NameSet, Names, NodeKind, Operation, Term, substitute};
use crate::language::rpal::runtime::{Integers, Value, apply};
use crate::source::{Diagnostic, Result};
use crate::trace::Host;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Beta,
    Delta,
    Definition,
    Eta,
}

impl Rule {
    /// The rule that this term is a redex of.
    pub fn of(term: &Term) -> Option<Self> {
        match &term.kind {
            NodeKind::Apply([rator, _]) if rator.is_lambda() => Some(Self::Beta),
            NodeKind::Operate(operation, rands) if operation.is_ready(rands) => Some(Self::Delta),
            NodeKind::Abbreviation(_) => Some(Self::Definition),
            NodeKind::Lambda(x, body) if let NodeKind::Apply([m, rand]) = &body.kind => {
                let passes_x = matches!(rand.kind, NodeKind::Variable(name) if name == *x);
                if passes_x && !m.free.contains(*x) { Some(Self::Eta) } else { None }
            }
            _ => None,
        }
    }

    /// What the redex becomes. A binder that is renamed takes no name from `around` it.
    #[inline]
    pub fn contract(
        self,
        redex: &Term,
        around: &NameSet,
        names: &mut Names,
        integers: Integers,
        host: &mut Host,
    ) -> Result<Term> {
        let constant = |value: Value| Term::new(NodeKind::Constant(value), redex.origin);
        Ok(match (self, &redex.kind) {
            // (λx.M) N  →  [N/x]M
            (Self::Beta, NodeKind::Apply([rator, n])) if let NodeKind::Lambda(x, m) = &rator.kind => {
                substitute(m, *x, n, around, names, host)?
            }

            // 2 + 3  →  5      -3  →  a negative number      true -> M | N  →  M
            (Self::Delta, NodeKind::Operate(Operation::Binary(operator), rands))
                if let [m, n] = &rands[..] =>
            {
                constant(apply::binary(*operator, value(m)?.clone(), value(n)?.clone(), integers, host)?)
            }
            (Self::Delta, NodeKind::Operate(Operation::Unary(unary), rands)) if let [m] = &rands[..] => {
                constant(apply::unary(*unary, value(m)?, integers)?)
            }
            (Self::Delta, NodeKind::Operate(Operation::Conditional, rands))
                if let [test, m, n] = &rands[..] =>
            {
                if apply::test(value(test)?)? {
                    m.clone()
                } else {
                    n.clone()
                }
            }

            // a defined name  →  what it abbreviates
            (Self::Definition, NodeKind::Abbreviation(abbreviation)) => abbreviation.body.clone(),

            // λx.M x  →  M   if x is not free in M
            (Self::Eta, NodeKind::Lambda(_, body)) if let NodeKind::Apply([m, _]) = &body.kind => m.clone(),

            _ => return Err(Diagnostic::bug("a rule was fired on a term that is not its redex")),
        })
    }
}

fn value(rand: &Term) -> Result<&Value> {
    rand.constant().ok_or_else(|| Diagnostic::bug("an operator was applied to what is no constant"))
}
