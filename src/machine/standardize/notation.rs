//! The tree as a program with the fewest brackets, and the sentence that says what happens to it.

use super::rules::Rule;
use super::{Rewriting, Standardizer};
use crate::deep;
use crate::language::rpal::labelled::{Id, Label, LabelledTree};
use crate::language::rpal::operator::{Primitive, Unary};
use crate::language::rpal::syntax::ast::{Literal, without_leading_zeros};
use crate::language::rpal::syntax::{Level, Precedence};
use crate::trace::{Cell, Role, Token, cell};

impl Standardizer {
    /// The program with the next node marked. If there is no room to reach that node, then the node alone.
    pub(super) fn program_cell(&self, room: usize) -> Cell {
        let whole = Cell::written(room, |cell| self.write(self.tree.root, cell));
        match self.next() {
            Some(next) if !whole.tokens().any(|token| token.marked) => Cell::written(room, |cell| {
                cell.push_token(Token::ELISION);
                cell.gap();
                self.write(next.node, cell);
                cell.gap();
                cell.cut_short();
            }),
            _ => whole,
        }
    }

    pub(super) fn write(&self, node: Id, cell: &mut Cell) {
        Printer { tree: &self.tree, marked: self.next().map(|next| next.node), cell }
            .write(node, Level::Within);
    }

    pub(super) fn sentence(&self) -> Cell {
        let Some(Rewriting { rule, node, .. }) = self.next() else {
            return cell!["no more rules apply, so this is the standardized tree"];
        };
        let quote = |tree: &LabelledTree| {
            Cell::quote(|cell| Printer { tree, marked: None, cell }.write(node, Level::Within))
        };
        let mut after = self.tree.clone();
        match rule.fire(&mut after, node, &mut self.temps.clone()) {
            Ok(()) => cell![reason(rule), ", so ", quote(&self.tree), " becomes ", quote(&after)],
            Err(bug) => cell![bug.to_string()],
        }
    }
}

fn reason(rule: Rule) -> &'static str {
    match rule {
        Rule::Let | Rule::Where => "a definition is a function applied to the value",
        Rule::FunctionForm => "each parameter moves to the right as a λ",
        Rule::Lambda => "a λ takes one parameter",
        Rule::Within => "only the second value sees the first name",
        Rule::And => "the names are defined at once, by one tuple",
        Rule::Rec => "a recursive definition is a fixed point",
        Rule::At => "the infix name takes its operands one at a time",
        Rule::Binop | Rule::Unop => "an operator is a function",
        Rule::Conditional => "a λ delays each branch until Cond has chosen",
        Rule::Tau => "a tuple is built from nil, an element at a time",
        Rule::Comma => "each name is selected from one argument",
    }
}

struct Printer<'a> {
    tree: &'a LabelledTree,
    marked: Option<Id>,
    cell: &'a mut Cell,
}

impl Printer<'_> {
    /// Writes a node where nothing looser than `least` may stand.
    fn write(&mut self, node: Id, least: Level) {
        if self.cell.is_cut() {
            return;
        }
        let (is_bracketed, is_marked) =
            (self.tree[node].label.precedence().level < least, self.marked == Some(node));
        if is_bracketed {
            self.cell.punctuate("(");
        }
        if is_marked {
            self.cell.set_marking(true);
        }
        deep::recurse(|| self.write_bare(node));
        if is_marked {
            self.cell.set_marking(false);
        }
        if is_bracketed {
            self.cell.punctuate(")");
        }
    }

    fn write_bare(&mut self, node: Id) {
        let node = &self.tree[node];
        let children = &node.children[..];
        let last = children.len().saturating_sub(1);
        let Precedence { left, right, .. } = node.label.precedence();
        match &node.label {
            Label::Name(name) => self.cell.push(Role::Name, name),
            Label::Temp(name) => self.cell.push(Role::FreshName, name),
            Label::Literal(literal) => write_literal(literal, self.cell),
            Label::Builtin(primitive) => write_builtin(*primitive, self.cell),
            Label::YStar => self.cell.push(Role::Operator, "Y*"),
            Label::Empty => self.cell.punctuate("()"),
            Label::Let => {
                self.prefix(Role::Sign, "let");
                self.pair(children, [left, right], Role::Sign, "in");
            }
            Label::Where => self.pair(children, [left, right], Role::Sign, "where"),
            Label::Lambda => {
                self.cell.push(Role::Function, "λ");
                self.list(&children[..last], left, Cell::gap);
                self.cell.punctuate(".");
                self.write(children[last], right);
            }
            Label::Tau | Label::Comma => self.list(children, left, |cell| cell.punctuate(", ")),
            Label::Conditional => {
                self.pair(children, [left, right], Role::Operator, "->");
                write_infix(Role::Operator, "|", self.cell);
                self.write(children[last], right);
            }
            Label::Binary(operator) => {
                self.pair(children, [left, right], Role::Operator, operator.spelling());
            }
            Label::Unary(unary) => {
                match unary {
                    Unary::Neg => self.cell.push(Role::Operator, "-"),
                    Unary::Not => self.prefix(Role::Operator, "not"),
                }
                self.write(children[0], right);
            }
            Label::At => {
                self.write(children[0], left);
                self.cell.gap();
                self.cell.push(Role::Operator, "@");
                self.list(&children[1..], right, Cell::gap);
            }
            Label::Gamma => {
                self.write(children[0], left);
                self.cell.gap();
                self.write(children[1], right);
            }
            Label::Equals => self.pair(children, [left, right], Role::Punctuation, "="),
            Label::FunctionForm => {
                self.list(&children[..last], left, Cell::gap);
                self.cell.punctuate(" = ");
                self.write(children[last], right);
            }
            Label::Rec => {
                self.prefix(Role::Sign, "rec");
                self.write(children[0], right);
            }
            Label::And => self.list(children, left, |cell| write_infix(Role::Sign, "and", cell)),
            Label::Within => self.pair(children, [left, right], Role::Sign, "within"),
        }
    }

    fn prefix(&mut self, role: Role, word: &str) {
        self.cell.push(role, word);
        self.cell.gap();
    }

    /// The first two nodes, with a word between them.
    fn pair(&mut self, nodes: &[Id], [left, right]: [Level; 2], role: Role, word: &str) {
        self.write(nodes[0], left);
        write_infix(role, word, self.cell);
        self.write(nodes[1], right);
    }

    fn list(&mut self, nodes: &[Id], least: Level, separate: fn(&mut Cell)) {
        for (index, &node) in nodes.iter().enumerate() {
            if self.cell.is_cut() {
                break;
            }
            if index > 0 {
                separate(self.cell);
            }
            self.write(node, least);
        }
    }
}

fn write_infix(role: Role, word: &str, cell: &mut Cell) {
    cell.gap();
    cell.push(role, word);
    cell.gap();
}

fn write_literal(literal: &Literal, cell: &mut Cell) {
    match literal {
        Literal::Integer(digits) => cell.push(Role::Constant, without_leading_zeros(digits)),
        Literal::Text(text) => cell.push(Role::Text, &format!("'{text}'")),
        Literal::Truth(truth) => cell.push(Role::Constant, &truth.to_string()),
        Literal::Nil => cell.push(Role::Constant, "nil"),
        Literal::Dummy => cell.push(Role::Constant, "dummy"),
    }
}

/// The brackets tell the function `(-)` or `(not)` from the operator.
fn write_builtin(primitive: Primitive, cell: &mut Cell) {
    let [open, close] = if primitive == Primitive::Cond { ["", ""] } else { ["(", ")"] };
    cell.punctuate(open);
    cell.push(Role::Operator, primitive.spelling());
    cell.punctuate(close);
}
