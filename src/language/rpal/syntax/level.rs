//! RPAL's precedence, as its grammar has it. Every printer asks here where a phrase needs brackets.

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

/// The level of one kind of phrase, and the loosest levels that its parts may have without brackets.
#[derive(Clone, Copy)]
pub struct Precedence {
    pub level: Level,
    /// For its first part.
    pub left: Level,
    /// For its last part.
    pub right: Level,
}

impl Precedence {
    pub const WITHIN: Self = Self::new(Level::Within, Level::Simultaneous, Level::Within);
    pub const AND: Self = Self::new(Level::Simultaneous, Level::Rec, Level::Rec);
    pub const REC: Self = Self::new(Level::Rec, Level::Binding, Level::Binding);
    pub const BINDING: Self = Self::new(Level::Binding, Level::Tuple, Level::Expression);
    pub const FUNCTION_FORM: Self = Self::new(Level::Binding, Level::Atom, Level::Expression);
    pub const LET: Self = Self::new(Level::Expression, Level::Within, Level::Expression);
    pub const WHERE: Self = Self::new(Level::Expression, Level::Tuple, Level::Rec);
    pub const LAMBDA: Self = Self::new(Level::Expression, Level::Atom, Level::Expression);
    pub const TUPLE: Self = Self::new(Level::Tuple, Level::Aug, Level::Aug);
    /// Both branches have the level `right`.
    pub const CONDITIONAL: Self = Self::new(Level::Conditional, Level::Or, Level::Conditional);
    pub const INFIX: Self = Self::new(Level::Infix, Level::Infix, Level::Application);
    pub const APPLICATION: Self = Self::new(Level::Application, Level::Application, Level::Atom);
    pub const ATOM: Self = Self::new(Level::Atom, Level::Atom, Level::Atom);

    const fn new(level: Level, left: Level, right: Level) -> Self {
        Self { level, left, right }
    }

    pub fn of_binary(operator: Binary) -> Self {
        use Level::*;
        match operator {
            Binary::Aug => Self::new(Aug, Aug, Conditional),
            Binary::Or => Self::new(Or, Or, And),
            Binary::And => Self::new(And, And, Not),
            Binary::Gr | Binary::Ge | Binary::Ls | Binary::Le | Binary::Eq | Binary::Ne => {
                Self::new(Comparison, Sum, Sum)
            }
            Binary::Plus | Binary::Minus => Self::new(Sum, Sum, Product),
            Binary::Times | Binary::Divide => Self::new(Product, Product, Power),
            Binary::Power => Self::new(Power, Infix, Power),
        }
    }

    pub fn of_unary(operator: Unary) -> Self {
        match operator {
            Unary::Not => Self::new(Level::Not, Level::Comparison, Level::Comparison),
            Unary::Neg => Self::new(Level::Sum, Level::Product, Level::Product),
        }
    }
}

impl Expr {
    pub fn precedence(&self) -> Precedence {
        match &self.kind {
            ExprKind::Let(..) => Precedence::LET,
            ExprKind::Where(..) => Precedence::WHERE,
            ExprKind::Lambda(..) => Precedence::LAMBDA,
            ExprKind::Tuple(_) => Precedence::TUPLE,
            ExprKind::Conditional(_) => Precedence::CONDITIONAL,
            ExprKind::Binary(operator, _) => Precedence::of_binary(operator.binary),
            ExprKind::Unary(unary, _) => Precedence::of_unary(*unary),
            ExprKind::Infix(_) => Precedence::INFIX,
            ExprKind::Apply(_) => Precedence::APPLICATION,
            ExprKind::Name(_) | ExprKind::Literal(_) => Precedence::ATOM,
        }
    }

    pub fn level(&self) -> Level {
        self.precedence().level
    }
}

impl Def {
    pub fn level(&self) -> Level {
        match self.kind {
            DefKind::Within(_) => Precedence::WITHIN.level,
            DefKind::And(_) => Precedence::AND.level,
            DefKind::Rec(_) => Precedence::REC.level,
            DefKind::Binding(..) => Precedence::BINDING.level,
            DefKind::Function(..) => Precedence::FUNCTION_FORM.level,
        }
    }
}
