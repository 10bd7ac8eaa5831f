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

impl Op {
    fn of_operator(binary: Binary) -> Option<Self> {
        match binary {
            Binary::Plus => Some(Self::Plus),
            Binary::Minus => Some(Self::Minus),
            Binary::Times => Some(Self::Times),
            _ => None,
        }
    }

    fn of_function(rator: &Term) -> Option<Self> {
        let TermKind::Name(name) = &rator.kind else { return None };
        [Self::Plus, Self::Minus, Self::Times].into_iter().find(|op| op.name() == &**name)
    }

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
    /// The left and the right operand.
    pub operands: Vec<Expr>,
    pub place: Place,
}

impl Operation {
    pub fn left(&self) -> &Expr {
        &self.operands[0]
    }

    pub fn right(&self) -> &Expr {
        &self.operands[1]
    }
}

impl Drop for Operation {
    fn drop(&mut self) {
        deep::dispose(std::mem::take(&mut self.operands));
    }
}

/// Reads `a + b` and `plus(a, b)` alike. A defined name stands for its expression.
pub fn translate(term: &Term, uses: &[Binding], defined: &mut HashMap<(u64, usize), Expr>) -> Result<Expr> {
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
        TermKind::Binary(operator, operands) if let Some(op) = Op::of_operator(operator.binary) => {
            (op, &operands[..])
        }
        TermKind::Gamma(parts) => {
            let [rator, rand] = &**parts;
            match (Op::of_function(rator), &rand.kind) {
                (Some(op), TermKind::Tau(operands)) if operands.len() == 2 => (op, &operands[..]),
                (Some(op), _) => return Err(wrong_operand_count(op, &term.place)),
                (None, _) if let TermKind::Lambda(..) = rator.kind => return Err(refused(rator)),
                (None, _) => return Err(refused(term)),
            }
        }
        _ => return Err(refused(term)),
    };
    let operands = deep::recurse(|| {
        operands.iter().map(|operand| translate(operand, uses, defined)).collect::<Result<_>>()
    })?;
    Ok(Expr::Operation(Rc::new(Operation { op, operands, place: term.place.clone() })))
}

fn wrong_operand_count(op: Op, place: &Place) -> Diagnostic {
    let name = op.name();
    let error = Diagnostic::syntax(format!("`{name}` takes two operands")).at(place.clone());
    error.hint(format!("write `{name}(1, 2)`"))
}
