//! A tree with the course's labels, which holds a program at any stage between its two trees.

use std::collections::HashSet;
use std::ops::Index;

use rpds::Vector;

use crate::deep;
use crate::language::rpal::Name;
use crate::language::rpal::operator::{Operator, Primitive, Unary};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::ast::{Def, DefKind, Expr, ExprKind, Literal};
use crate::source::Place;

#[derive(Clone)]
pub enum Label {
    Name(Name),
    /// A name that a rule made up.
    Temp(Name),
    Literal(Literal),
    Builtin(Primitive),
    YStar,
    /// The parameter `()`.
    Empty,
    Comma,
    Let,
    Where,
    Lambda,
    Tau,
    Conditional,
    Binary(Operator),
    Unary(Unary),
    At,
    Gamma,
    Equals,
    FunctionForm,
    Rec,
    And,
    Within,
}

pub type Id = usize;

#[derive(Clone)]
pub struct Node {
    pub label: Label,
    pub children: Vec<Id>,
    pub place: Place,
}

/// Nodes name their children by number, so one can be replaced without its parent knowing. A clone is cheap.
#[derive(Clone, Default)]
pub struct Tree(Vector<Node>);

impl Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id]
    }
}

impl Tree {
    pub fn add(&mut self, label: Label, children: Vec<Id>, place: &Place) -> Id {
        self.0.push_back_mut(Node { label, children, place: place.clone() });
        self.0.len() - 1
    }

    pub fn replace(&mut self, old: Id, new: Id) {
        self.0[old] = self[new].clone();
    }

    pub fn names(&self) -> HashSet<Name> {
        let name = |node: &Node| if let Label::Name(name) = &node.label { Some(name.clone()) } else { None };
        self.0.iter().filter_map(name).collect()
    }

    pub fn add_expression(&mut self, expr: &Expr) -> Id {
        let place = &expr.place;
        let (label, children) = deep::recurse(|| match &expr.kind {
            ExprKind::Name(name) => (Label::Name(name.clone()), Vec::new()),
            ExprKind::Literal(literal) => (Label::Literal(literal.clone()), Vec::new()),
            ExprKind::Let(def, body) => {
                (Label::Let, vec![self.add_definition(def), self.add_expression(body)])
            }
            ExprKind::Where(body, def) => {
                (Label::Where, vec![self.add_expression(body), self.add_definition(def)])
            }
            ExprKind::Lambda(parameters, body) => (Label::Lambda, self.add_function(parameters, body, place)),
            ExprKind::Tuple(elements) => (Label::Tau, self.add_expressions(elements)),
            ExprKind::Conditional(parts) => (Label::Conditional, self.add_expressions(&**parts)),
            ExprKind::Binary(operator, rands) => (Label::Binary(*operator), self.add_expressions(&**rands)),
            ExprKind::Unary(unary, rand) => (Label::Unary(*unary), vec![self.add_expression(rand)]),
            ExprKind::Infix(parts) => (Label::At, self.add_expressions(&**parts)),
            ExprKind::Apply(parts) => (Label::Gamma, self.add_expressions(&**parts)),
        });
        self.add(label, children, place)
    }

    pub fn add_definition(&mut self, def: &Def) -> Id {
        let place = &def.place;
        let (label, children) = deep::recurse(|| match &def.kind {
            DefKind::Binding(names, value) => {
                (Label::Equals, vec![self.add_pattern(names, place), self.add_expression(value)])
            }
            DefKind::Function(name, parameters, body) => {
                let name = self.add(Label::Name(name.clone()), Vec::new(), place);
                (Label::FunctionForm, [vec![name], self.add_function(parameters, body, place)].concat())
            }
            DefKind::Rec(def) => (Label::Rec, vec![self.add_definition(def)]),
            DefKind::And(defs) => (Label::And, defs.iter().map(|def| self.add_definition(def)).collect()),
            DefKind::Within(defs) => {
                (Label::Within, defs.iter().map(|def| self.add_definition(def)).collect())
            }
        });
        self.add(label, children, place)
    }

    fn add_expressions(&mut self, exprs: &[Expr]) -> Vec<Id> {
        exprs.iter().map(|expr| self.add_expression(expr)).collect()
    }

    fn add_function(&mut self, parameters: &[Pattern], body: &Expr, place: &Place) -> Vec<Id> {
        let mut children: Vec<Id> =
            parameters.iter().map(|pattern| self.add_pattern(pattern, place)).collect();
        children.push(self.add_expression(body));
        children
    }

    fn add_pattern(&mut self, pattern: &Pattern, place: &Place) -> Id {
        let (label, children) = match pattern {
            Pattern::Name(name) => (Label::Name(name.clone()), Vec::new()),
            Pattern::Empty => (Label::Empty, Vec::new()),
            Pattern::Tuple(members) => {
                (Label::Comma, members.0.iter().map(|member| self.add_pattern(member, place)).collect())
            }
        };
        self.add(label, children, place)
    }
}
