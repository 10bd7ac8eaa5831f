//! Arithmetic expressions, taken from RPAL terms.

use std::collections::HashMap;
use std::rc::Rc;

use super::KIND;
use crate::deep;
use crate::language::integer::Integer;
use crate::language::rpal::definitions::Binding;
use crate::language::rpal::operator::Binary;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::{Term, TermKind};
use crate::machine::construct::Construct;
use crate::source::{Diagnostic, Place, Result};

#[derive(Clone, Copy)]
pub enum Op {
    Plus,
    Minus,
    Times,
}

const OPERATIONS: [(Binary, Op); 3] =
    [(Binary::Plus, Op::Plus), (Binary::Minus, Op::Minus), (Binary::Times, Op::Times)];

impl Op {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plus => "plus",
            Self::Minus => "minus",
            Self::Times => "times",
        }
    }
}

#[derive(Clone)]
pub enum Expr {
    Number(Integer, Place),
    Operation(Rc<Operation>),
}

pub struct Operation {
    pub op: Op,
    pub operands: Vec<Expr>,
    pub place: Place,
}

impl Drop for Operation {
    fn drop(&mut self) {
        deep::dispose(std::mem::take(&mut self.operands));
    }
}

/// Reads `a + b` and `plus(a, b)` alike. A defined name stands for its expression.
pub fn translate(term: &Term, uses: &[Binding], defined: &mut HashMap<(u64, usize), Expr>) -> Result<Expr> {
    let is_named =
        |rator: &Term, name: &str| matches!(&rator.kind, TermKind::Name(written) if **written == *name);
    let refused =
        |term: &Term| Construct::of(term).unwrap_or(Construct::Variable).refused(KIND.name, &term.place);
    let (op, operands) = match &term.kind {
        TermKind::Literal(Literal::Integer(digits)) => {
            return Ok(Expr::Number(Integer::from_digits(digits), term.place.clone()));
        }
        TermKind::Name(name) if let Some(binding) = uses.iter().find(|binding| binding.name == *name) => {
            let key = binding.key();
            if !defined.contains_key(&key) {
                let body = binding
                    .term()
                    .ok_or_else(|| Construct::Tuple.refused(KIND.name, &binding.definition.term.place))?;
                let expr = deep::recurse(|| translate(body, &binding.definition.uses, defined))?;
                defined.insert(key, expr);
            }
            return Ok(defined[&key].clone());
        }
        TermKind::Binary(operator, operands)
            if let Some(&(_, op)) = OPERATIONS.iter().find(|known| known.0 == operator.binary) =>
        {
            (op, &operands[..])
        }
        TermKind::Gamma(parts)
            if let Some(&(_, op)) = OPERATIONS.iter().find(|known| is_named(&parts[0], known.1.name())) =>
        {
            match &parts[1].kind {
                TermKind::Tau(operands) if operands.len() == 2 => (op, &operands[..]),
                _ => {
                    let name = op.name();
                    let error =
                        Diagnostic::syntax(format!("`{name}` takes two operands")).at(term.place.clone());
                    return Err(error.hint(format!("write `{name}(1, 2)`")));
                }
            }
        }
        TermKind::Gamma(parts) if let TermKind::Lambda(..) = parts[0].kind => return Err(refused(&parts[0])),
        _ => return Err(refused(term)),
    };
    let operands = deep::recurse(|| {
        operands.iter().map(|operand| translate(operand, uses, defined)).collect::<Result<_>>()
    })?;
    Ok(Expr::Operation(Rc::new(Operation { op, operands, place: term.place.clone() })))
}
