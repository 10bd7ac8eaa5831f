//! The grammar's levels, which tell a printer where a phrase needs brackets.

use super::ast::{Def, DefKind, Expr, ExprKind};
use crate::language::rpal::operator::{Binary, Unary};

/// Loosest first. A phrase needs brackets where the grammar asks for a tighter level than its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    // Definitions
    Within,
    Simultaneous,
    Rec,
    Binding,
    // Expressions
    Expression,
    Tuple,
    Aug,
    Conditional,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Power,
    Infix,
    Application,
    Atom,
}

impl Level {
    /// The level of the phrase, and the loosest that its left and right operands may have.
    pub fn of_binary(operator: Binary) -> [Self; 3] {
        use Level::*;
        match operator {
            Binary::Aug => [Aug, Aug, Conditional],
            Binary::Or => [Or, Or, And],
            Binary::And => [And, And, Not],
            Binary::Gr | Binary::Ge | Binary::Ls | Binary::Le | Binary::Eq | Binary::Ne => {
                [Comparison, Sum, Sum]
            }
            Binary::Plus | Binary::Minus => [Sum, Sum, Product],
            Binary::Times | Binary::Divide => [Product, Product, Power],
            Binary::Power => [Power, Infix, Power],
        }
    }

    /// The level of the phrase, and the loosest that its operand may have.
    pub fn of_unary(operator: Unary) -> [Self; 2] {
        match operator {
            Unary::Not => [Self::Not, Self::Comparison],
            Unary::Neg => [Self::Sum, Self::Product],
        }
    }
}

impl Expr {
    pub fn level(&self) -> Level {
        match &self.kind {
            ExprKind::Let(..) | ExprKind::Where(..) | ExprKind::Lambda(..) => Level::Expression,
            ExprKind::Tuple(_) => Level::Tuple,
            ExprKind::Conditional(_) => Level::Conditional,
            ExprKind::Binary(operator, _) => Level::of_binary(operator.binary)[0],
            ExprKind::Unary(unary, _) => Level::of_unary(*unary)[0],
            ExprKind::Infix(_) => Level::Infix,
            ExprKind::Apply(_) => Level::Application,
            ExprKind::Name(_) | ExprKind::Literal(_) => Level::Atom,
        }
    }
}

impl Def {
    pub fn level(&self) -> Level {
        match self.kind {
            DefKind::Within(_) => Level::Within,
            DefKind::And(_) => Level::Simultaneous,
            DefKind::Rec(_) => Level::Rec,
            DefKind::Binding(..) | DefKind::Function(..) => Level::Binding,
        }
    }
}
