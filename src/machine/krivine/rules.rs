//! The Krivine machine: J.-L. Krivine, "A call-by-name lambda-calculus machine" (2007).
//!
//! ```text
//! ⟨M | Γ | Π⟩    a term, its environment, and a stack of operands
//!
//! Γ ::= ε  |  x=[Γ]M, Γ          Π ::= done  |  [Γ]M; Π
//! ```
//!
//! A variable's de Bruijn index is the position of its name in Γ, so `debruijn` has the same rules.

use std::rc::Rc;

use super::{Binding, Closure, Krivine, find};
use crate::language::lambda::{Name, NodeKind, Term};

pub(super) enum Rule {
    Push { rator: Term, rand: Term },
    Grab { name: Name, body: Term, top: Closure },
    Access(Closure),
}

impl Krivine {
    pub(super) fn next_rule(&self) -> Option<Rule> {
        Some(match &self.focus.term.kind {
            NodeKind::Apply([rator, rand]) => Rule::Push { rator: rator.clone(), rand: rand.clone() },
            NodeKind::Lambda(name, body) => {
                Rule::Grab { name: *name, body: body.clone(), top: self.stack.last()?.clone() }
            }
            NodeKind::Variable(name) => Rule::Access(find(&self.focus.env, *name)?.closure.clone()),
            _ => return None,
        })
    }

    pub(super) fn fire(&mut self, rule: Rule) {
        let env = self.focus.env.take();
        self.focus = match rule {
            // ⟨M N | Γ | Π⟩  ↦  ⟨M | Γ | [Γ]N; Π⟩
            Rule::Push { rator, rand } => {
                self.stack.push(Closure { term: rand, env: env.clone() });
                Closure { term: rator, env }
            }
            // ⟨λx.M | Γ | [Γ′]N; Π⟩  ↦  ⟨M | x=[Γ′]N, Γ | Π⟩
            Rule::Grab { name, body, top } => {
                self.stack.pop();
                self.environments = self.environments.saturating_add(1);
                let binding = Binding { number: self.environments, name, closure: top, rest: env };
                Closure { term: body, env: Some(Rc::new(binding)) }
            }
            // ⟨x | Γ | Π⟩  ↦  ⟨N | Γ′ | Π⟩   if x=[Γ′]N is in Γ
            Rule::Access(closure) => closure,
        };
    }
}
