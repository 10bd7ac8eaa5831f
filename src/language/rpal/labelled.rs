//! A tree with the course's labels. It holds a syntax tree, a standardized tree, or any stage between them.

use std::collections::HashSet;
use std::ops::Index;

use rpds::Vector;

use super::Name;
use super::operator::{Operator, Primitive, Unary};
use super::pattern::Pattern;
use super::runtime::Integers;
use super::syntax::ast::{Def, DefKind, Expr, ExprKind, Literal, without_leading_zeros};
use super::syntax::{Precedence, TopLevel};
use super::term::{Term, TermKind};
use crate::deep;
use crate::language::integer::Integer;
use crate::source::Place;
use crate::trace::{Cell, Role, Tree};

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

impl Label {
    /// The label as the course's interpreter prints it.
    pub fn cell(&self) -> Cell {
        let word = self.word();
        match self {
            Self::Name(name) | Self::Temp(name) => Cell::of(Role::Name, &format!("<{word}:{name}>")),
            Self::Literal(Literal::Integer(digits)) => {
                Cell::of(Role::Constant, &format!("<{word}:{}>", without_leading_zeros(digits)))
            }
            Self::Literal(Literal::Text(text)) => Cell::of(Role::Text, &format!("<{word}:'{text}'>")),
            Self::Literal(_) | Self::Empty => Cell::of(Role::Constant, &format!("<{word}>")),
            Self::YStar => Cell::of(Role::Operator, &format!("<{word}>")),
            Self::Builtin(_) | Self::Binary(_) | Self::Unary(_) => Cell::of(Role::Operator, word),
            Self::Lambda => Cell::of(Role::Function, word),
            _ => Cell::of(Role::Sign, word),
        }
    }

    /// The course's word for this kind of node, without angle brackets: `gamma`, `nil`, or `ID` for `<ID:x>`.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Name(_) | Self::Temp(_) => "ID",
            Self::Literal(Literal::Integer(_)) => "INT",
            Self::Literal(Literal::Text(_)) => "STR",
            Self::Literal(Literal::Truth(true)) => "true",
            Self::Literal(Literal::Truth(false)) => "false",
            Self::Literal(Literal::Nil) => "nil",
            Self::Literal(Literal::Dummy) => "dummy",
            Self::Builtin(primitive) => primitive.spelling(),
            Self::Binary(operator) => operator.label(),
            Self::Unary(unary) => unary.spelling(),
            Self::YStar => "Y*",
            Self::Empty => "()",
            Self::Comma => ",",
            Self::Let => "let",
            Self::Where => "where",
            Self::Lambda => "lambda",
            Self::Tau => "tau",
            Self::Conditional => "->",
            Self::At => "@",
            Self::Gamma => "gamma",
            Self::Equals => "=",
            Self::FunctionForm => "function_form",
            Self::Rec => "rec",
            Self::And => "and",
            Self::Within => "within",
        }
    }

    pub fn precedence(&self) -> Precedence {
        match self {
            Self::Within => Precedence::WITHIN,
            Self::And => Precedence::AND,
            Self::Rec => Precedence::REC,
            Self::Equals => Precedence::BINDING,
            Self::FunctionForm => Precedence::FUNCTION_FORM,
            Self::Let => Precedence::LET,
            Self::Where => Precedence::WHERE,
            Self::Lambda => Precedence::LAMBDA,
            Self::Tau | Self::Comma => Precedence::TUPLE,
            Self::Conditional => Precedence::CONDITIONAL,
            Self::Binary(operator) => Precedence::of_binary(operator.binary),
            Self::Unary(unary) => Precedence::of_unary(*unary),
            Self::At => Precedence::INFIX,
            Self::Gamma => Precedence::APPLICATION,
            Self::Name(_) | Self::Temp(_) | Self::Literal(_) => Precedence::ATOM,
            Self::Builtin(_) | Self::YStar | Self::Empty => Precedence::ATOM,
        }
    }
}

pub type Id = usize;

#[derive(Clone)]
pub struct Node {
    pub label: Label,
    pub children: Vec<Id>,
    /// The phrase of the program that it comes from. A parameter has the phrase that binds it.
    pub place: Place,
}

/// Nodes name their children by number, so one can be replaced without its parent knowing. A clone is cheap.
#[derive(Clone, Default)]
pub struct LabelledTree {
    nodes: Vector<Node>,
    pub root: Id,
}

impl Index<Id> for LabelledTree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}

impl LabelledTree {
    /// The syntax tree of a program.
    pub fn of_expression(expr: &Expr) -> Self {
        Self::build(|tree| tree.add_expression(expr))
    }

    /// The syntax tree of a program, or of a definition that stands alone.
    pub fn of_top_level(top_level: &TopLevel) -> Self {
        Self::build(|tree| match top_level {
            TopLevel::Expression(expr) => tree.add_expression(expr),
            TopLevel::Definition(def) => tree.add_definition(def),
        })
    }

    /// The standardized tree of a program.
    pub fn of_term(term: &Term) -> Self {
        Self::build(|tree| tree.add_term(term, &term.place))
    }

    /// The standardized tree of a definition, which is always `X = E`.
    pub fn of_binding(names: &Pattern, value: &Term) -> Self {
        Self::build(|tree| {
            let children = vec![tree.add_pattern(names, &value.place), tree.add_term(value, &value.place)];
            tree.add(Label::Equals, children, &value.place)
        })
    }

    fn build(add_root: impl FnOnce(&mut Self) -> Id) -> Self {
        let mut tree = Self::default();
        tree.root = add_root(&mut tree);
        tree
    }

    pub fn add(&mut self, label: Label, children: Vec<Id>, place: &Place) -> Id {
        self.nodes.push_back_mut(Node { label, children, place: place.clone() });
        self.nodes.len() - 1
    }

    pub fn replace(&mut self, old: Id, new: Id) {
        self.nodes[old] = self[new].clone();
    }

    /// Each node with its depth. A parent comes before its children.
    pub fn preorder(&self) -> Vec<(Id, usize)> {
        let (mut order, mut unvisited) = (Vec::new(), vec![(self.root, 0)]);
        while let Some((id, depth)) = unvisited.pop() {
            order.push((id, depth));
            unvisited.extend(self[id].children.iter().rev().map(|&child| (child, depth + 1)));
        }
        order
    }

    pub fn names(&self) -> HashSet<Name> {
        let name = |node: &Node| if let Label::Name(name) = &node.label { Some(name.clone()) } else { None };
        self.nodes.iter().filter_map(name).collect()
    }

    /// The tree to show. Under `--compat`, an integer is shown wrapped around to 32 bits.
    pub fn drawing(&self, integers: Integers) -> Tree {
        let mut drawing = Tree::default();
        for (id, depth) in self.preorder() {
            let label = match (&self[id].label, integers) {
                (Label::Literal(Literal::Integer(digits)), Integers::Course) => {
                    Cell::of(Role::Constant, &format!("<INT:{}>", Integer::from_digits(digits).wrapped()))
                }
                (label, _) => label.cell(),
            };
            drawing.add(depth, label);
        }
        drawing
    }

    fn add_expression(&mut self, expr: &Expr) -> Id {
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

    fn add_definition(&mut self, def: &Def) -> Id {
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

    fn add_term(&mut self, term: &Term, parent: &Place) -> Id {
        // The λ that delays a branch has the branch's place, but it is the conditional that makes it.
        let place = match &term.kind {
            TermKind::Lambda(Pattern::Empty, body) if body.place.range() == term.place.range() => parent,
            _ => &term.place,
        };
        let mut children = Vec::new();
        if let TermKind::Lambda(parameter, _) = &term.kind {
            children.push(self.add_pattern(parameter, place));
        }
        for child in term.children() {
            children.push(deep::recurse(|| self.add_term(child, &term.place)));
        }
        let label = match &term.kind {
            TermKind::Name(name) => Label::Name(name.clone()),
            TermKind::Literal(literal) => Label::Literal(literal.clone()),
            TermKind::Builtin(primitive) => Label::Builtin(*primitive),
            TermKind::YStar(_) => Label::YStar,
            TermKind::Lambda(..) => Label::Lambda,
            TermKind::Gamma(_) => Label::Gamma,
            TermKind::Conditional(_) => Label::Conditional,
            TermKind::Tau(_) => Label::Tau,
            TermKind::Binary(operator, _) => Label::Binary(*operator),
            TermKind::Unary(unary, _) => Label::Unary(*unary),
        };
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
                let add_members = || members.0.iter().map(|member| self.add_pattern(member, place)).collect();
                (Label::Comma, deep::recurse(add_members))
            }
        };
        self.add(label, children, place)
    }
}
