//! The syntax tree, with the course's labels.

use std::mem;
use std::rc::Rc;

use crate::deep;
use crate::language::integer::Integer;
use crate::language::rpal::Name;
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::pattern::{Pattern, name_label};
use crate::language::rpal::runtime::Integers;
use crate::source::Place;
use crate::trace::{Cell, Role, Tree};

#[derive(Clone, Debug)]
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
    pub fn label(&self) -> Cell {
        match self {
            Self::Integer(digits) => {
                Cell::of(Role::Constant, &format!("<INT:{}>", without_leading_zeros(digits)))
            }
            Self::Text(text) => Cell::of(Role::Text, &format!("<STR:'{text}'>")),
            Self::Truth(truth) => Cell::of(Role::Constant, &format!("<{truth}>")),
            Self::Nil => Cell::of(Role::Constant, "<nil>"),
            Self::Dummy => Cell::of(Role::Constant, "<dummy>"),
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

impl Expr {
    pub fn draw(&self, depth: usize, tree: &mut Tree) {
        let sign = |label: &str| Cell::of(Role::Sign, label);
        let label = match &self.kind {
            ExprKind::Name(name) => name_label(name),
            ExprKind::Literal(literal) => literal.label(),
            ExprKind::Let(..) => sign("let"),
            ExprKind::Where(..) => sign("where"),
            ExprKind::Lambda(..) => Cell::of(Role::Function, "lambda"),
            ExprKind::Tuple(_) => sign("tau"),
            ExprKind::Conditional(_) => sign("->"),
            ExprKind::Binary(operator, _) => Cell::of(Role::Operator, operator.label()),
            ExprKind::Unary(unary, _) => Cell::of(Role::Operator, unary.spelling()),
            ExprKind::Infix(_) => sign("@"),
            ExprKind::Apply(_) => sign("gamma"),
        };
        tree.add(depth, label);
        let below = depth + 1;
        let draw_all = |kids: &[Self], tree: &mut Tree| kids.iter().for_each(|kid| kid.draw(below, tree));
        deep::recurse(|| match &self.kind {
            ExprKind::Name(_) | ExprKind::Literal(_) => {}
            ExprKind::Let(def, body) => {
                def.draw(below, tree);
                body.draw(below, tree);
            }
            ExprKind::Where(body, def) => {
                body.draw(below, tree);
                def.draw(below, tree);
            }
            ExprKind::Lambda(parameters, body) => draw_function(parameters, body, below, tree),
            ExprKind::Tuple(kids) => draw_all(kids, tree),
            ExprKind::Conditional(kids) | ExprKind::Infix(kids) => draw_all(&**kids, tree),
            ExprKind::Binary(_, kids) | ExprKind::Apply(kids) => draw_all(&**kids, tree),
            ExprKind::Unary(_, rand) => rand.draw(below, tree),
        });
    }
}

impl Def {
    pub fn draw(&self, depth: usize, tree: &mut Tree) {
        let label = match self.kind {
            DefKind::Binding(..) => "=",
            DefKind::Function(..) => "function_form",
            DefKind::Rec(_) => "rec",
            DefKind::And(_) => "and",
            DefKind::Within(_) => "within",
        };
        tree.add(depth, Cell::of(Role::Sign, label));
        let below = depth + 1;
        deep::recurse(|| match &self.kind {
            DefKind::Binding(pattern, value) => {
                draw_function(std::slice::from_ref(pattern), value, below, tree);
            }
            DefKind::Function(name, parameters, body) => {
                tree.add(below, name_label(name));
                draw_function(parameters, body, below, tree);
            }
            DefKind::Rec(def) => def.draw(below, tree),
            DefKind::And(defs) => defs.iter().for_each(|def| def.draw(below, tree)),
            DefKind::Within(defs) => defs.iter().for_each(|def| def.draw(below, tree)),
        });
    }
}

fn draw_function(parameters: &[Pattern], body: &Expr, depth: usize, tree: &mut Tree) {
    parameters.iter().for_each(|parameter| parameter.draw(depth, tree));
    body.draw(depth, tree);
}

/// Gives each integer of a drawn tree the value that it has in these integers.
pub fn wrap_integers(tree: &mut Tree, integers: Integers) {
    for node in tree.nodes.iter_mut().filter(|_| integers == Integers::Course) {
        if let Some(digits) = node.label.text().strip_prefix("<INT:").and_then(|rest| rest.strip_suffix('>'))
        {
            node.label =
                Cell::of(Role::Constant, &format!("<INT:{}>", Integer::from_digits(digits).wrapped()));
        }
    }
}
