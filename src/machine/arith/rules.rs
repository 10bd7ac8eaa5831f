//! The Eval/Ret machine for arithmetic, after the lecture "Abstract Machines".
//!
//! ```text
//! Eval⟨A | K⟩    about to evaluate A         K ::= done  |  op(□, A); K  |  op(n, □); K
//! Ret⟨n | K⟩     handing n to K              op ::= plus | minus | times
//! ```

use std::rc::Rc;

use super::expr::{Expr, Op, Operation};
use super::{Arith, Frame, State};
use crate::language::integer::Integer;
use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, Host};

pub(super) enum Rule {
    Left(Rc<Operation>),
    Number(Integer),
    Right(Integer, Rc<Operation>),
    Plus(Integer, Integer),
    Minus(Integer, Integer),
    Times(Integer, Integer),
}

impl Arith {
    pub(super) fn next_rule(&self) -> Option<Rule> {
        Some(match &self.state {
            State::Eval(Expr::Operation(operation)) => Rule::Left(operation.clone()),
            State::Eval(Expr::Number(n, _)) => Rule::Number(n.clone()),
            State::Ret(n) => {
                let Frame { operation, left } = self.continuation.last()?;
                match (operation.op, left.clone()) {
                    (_, None) => Rule::Right(n.clone(), operation.clone()),
                    (Op::Plus, Some(m)) => Rule::Plus(m, n.clone()),
                    (Op::Minus, Some(m)) => Rule::Minus(m, n.clone()),
                    (Op::Times, Some(m)) => Rule::Times(m, n.clone()),
                }
            }
        })
    }

    pub(super) fn fire(&mut self, rule: Rule, host: &mut Host) -> Result<()> {
        self.state = match rule {
            // Eval⟨op(A₁, A₂) | K⟩  ↦  Eval⟨A₁ | op(□, A₂); K⟩
            Rule::Left(operation) => {
                self.continuation.push(Frame { operation: operation.clone(), left: None });
                State::Eval(operation.left().clone())
            }
            // Eval⟨n | K⟩  ↦  Ret⟨n | K⟩
            Rule::Number(n) => State::Ret(n),
            // Ret⟨n | op(□, A); K⟩  ↦  Eval⟨A | op(n, □); K⟩
            Rule::Right(n, operation) => {
                self.continuation.pop();
                self.continuation.push(Frame { operation: operation.clone(), left: Some(n) });
                State::Eval(operation.right().clone())
            }
            // Ret⟨n | plus(m, □); K⟩  ↦  Ret⟨m + n | K⟩
            Rule::Plus(m, n) => self.returning(m.plus(&n, host)?),
            // Ret⟨n | minus(m, □); K⟩  ↦  Ret⟨m - n | K⟩   if m ≥ n
            Rule::Minus(m, n) if m < n => return Err(not_natural(&m, &n)),
            Rule::Minus(m, n) => self.returning(m.minus(&n, host)?),
            // Ret⟨n | times(m, □); K⟩  ↦  Ret⟨m × n | K⟩
            Rule::Times(m, n) => self.returning(m.times(&n, host)?),
        };
        Ok(())
    }

    fn returning(&mut self, result: Integer) -> State {
        self.continuation.pop();
        State::Ret(result)
    }
}

fn not_natural(m: &Integer, n: &Integer) -> Diagnostic {
    let [m, n] = [m, n].map(|number| Cell::quote(|cell| number.write(cell)));
    Diagnostic::stuck(format!("minus({m}, {n}) is stuck: the numbers are natural, and {m} is less than {n}"))
}
