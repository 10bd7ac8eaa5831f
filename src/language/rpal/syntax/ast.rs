//! The syntax tree.

use std::mem;
use std::rc::Rc;

use crate::deep;
use crate::language::rpal::Name;
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::source::Place;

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
    /// Test, then, else.
    Conditional(Box<[Expr; 3]>),
    Binary(Operator, Box<[Expr; 2]>),
    Unary(Unary, Box<Expr>),
    /// Left, name, right.
    Infix(Box<[Expr; 3]>),
    /// Rator, rand.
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
