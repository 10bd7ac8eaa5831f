//! The syntax tree.

use std::mem;
use std::rc::Rc;

use crate::deep;
use crate::language::rpal::Name;
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::source::Place;
use crate::trace::{Cell, Role};

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// The digits as they were typed.
    Integer(Rc<str>),
    /// What stands between the quotes, with its escapes.
    Text(Rc<str>),
    Truth(bool),
    Nil,
    Dummy,
}

impl Literal {
    /// Writes it as a program would have it.
    pub fn write(&self, cell: &mut Cell) {
        match self {
            Self::Integer(digits) => cell.push(Role::Constant, without_leading_zeros(digits)),
            Self::Text(text) => cell.push(Role::Text, &format!("'{text}'")),
            Self::Truth(truth) => cell.push(Role::Constant, &truth.to_string()),
            Self::Nil => cell.push(Role::Constant, "nil"),
            Self::Dummy => cell.push(Role::Constant, "dummy"),
        }
    }

    /// `007` is the same as `7`.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => without_leading_zeros(a) == without_leading_zeros(b),
            _ => self == other,
        }
    }
}

pub fn without_leading_zeros(digits: &str) -> &str {
    let significant = digits.trim_start_matches('0');
    if significant.is_empty() { "0" } else { significant }
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum ExprKind {
    Name(Name),
    Literal(Literal),
    Let(Box<Def>, Box<Expr>),
    Where(Box<Expr>, Box<Def>),
    Lambda(Vec<Pattern>, Box<Expr>),
    Tuple(Vec<Expr>),
    /// The test and the two branches.
    Conditional(Box<[Expr; 3]>),
    Binary(Operator, Box<[Expr; 2]>),
    Unary(Unary, Box<Expr>),
    /// The three parts of `E₁ @N E₂`, in that order.
    Infix(Box<[Expr; 3]>),
    /// The rator and the rand.
    Apply(Box<[Expr; 2]>),
}

#[derive(Debug)]
pub struct Def {
    pub kind: DefKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum DefKind {
    Binding(Pattern, Expr),
    Function(Name, Vec<Pattern>, Expr),
    Rec(Box<Def>),
    And(Vec<Def>),
    Within(Box<[Def; 2]>),
}

impl Drop for Expr {
    fn drop(&mut self) {
        deep::dispose(mem::replace(&mut self.kind, ExprKind::Literal(Literal::Nil)));
    }
}

impl Drop for Def {
    fn drop(&mut self) {
        deep::dispose(mem::replace(&mut self.kind, DefKind::And(Vec::new())));
    }
}
