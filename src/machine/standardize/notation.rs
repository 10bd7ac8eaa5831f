//! The tree as a program with the fewest brackets, and the sentence that says what happens to it.

use super::rules::Rule;
use super::{Rewriting, Standardizer};
use crate::language::printer::{TermPrinter, write_infix};
use crate::language::rpal::labelled::{Id, Label, LabelledTree};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::{Level, Precedence};
use crate::trace::{Cell, Role, Token, cell};

impl Standardizer {
    /// The program with the next node marked. If there is no room to reach that node, only the node.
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
        let marked = self.next().map(|next| next.node);
        ProgramPrinter { tree: &self.tree, marked }.write(node, Level::Within, cell);
    }

    pub(super) fn sentence(&self) -> Cell {
        let Some(Rewriting { rule, node, .. }) = self.next() else {
            return cell!["no more rules apply, so this is the standardized tree"];
        };
        let quote = |tree: &LabelledTree| {
            Cell::quote(|cell| ProgramPrinter { tree, marked: None }.write(node, Level::Within, cell))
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

struct ProgramPrinter<'a> {
    tree: &'a LabelledTree,
    marked: Option<Id>,
}

impl TermPrinter<Id> for ProgramPrinter<'_> {
    fn level(&self, node: Id) -> Level {
        self.tree[node].label.precedence().level
    }

    fn is_marked(&self, node: Id) -> bool {
        self.marked == Some(node)
    }

    fn write_bare(&mut self, node: Id, cell: &mut Cell) {
        let node = &self.tree[node];
        let children = &node.children[..];
        let last = children.len().saturating_sub(1);
        let Precedence { left, right, .. } = node.label.precedence();
        match &node.label {
            Label::Name(name) => cell.push(Role::Name, name),
            Label::Temp(name) => cell.push(Role::FreshName, name),
            Label::Literal(literal) => literal.write(cell),
            Label::Builtin(primitive) => write_builtin(*primitive, cell),
            Label::YStar => cell.push(Role::Operator, "Y*"),
            Label::Empty => cell.punctuate("()"),
            Label::Lambda => self.write_lambda(
                |printer, cell| printer.write_list(&children[..last], left, Cell::gap, cell),
                children[last],
                cell,
            ),
            Label::Gamma => self.write_application(children[0], children[1], cell),
            Label::Unary(unary) => self.write_unary(*unary, children[0], cell),
            Label::Binary(operator) => self.write_binary(*operator, children[0], children[1], cell),
            Label::Conditional => self.write_conditional(children[0], children[1], children[2], cell),
            Label::Tau | Label::Comma => self.write_list(children, left, |cell| cell.punctuate(", "), cell),
            Label::At => {
                self.write(children[0], left, cell);
                cell.gap();
                cell.push(Role::Operator, "@");
                self.write_list(&children[1..], right, Cell::gap, cell);
            }
            Label::Let => {
                cell.push(Role::Sign, "let");
                cell.gap();
                self.write(children[0], left, cell);
                write_infix(Role::Sign, "in", cell);
                self.write(children[1], right, cell);
            }
            Label::Where | Label::Within => {
                self.write(children[0], left, cell);
                write_infix(Role::Sign, node.label.word(), cell);
                self.write(children[1], right, cell);
            }
            Label::Equals | Label::FunctionForm => {
                self.write_list(&children[..last], left, Cell::gap, cell);
                cell.punctuate(" = ");
                self.write(children[last], right, cell);
            }
            Label::Rec => {
                cell.push(Role::Sign, "rec");
                cell.gap();
                self.write(children[0], right, cell);
            }
            Label::And => self.write_list(children, left, |cell| write_infix(Role::Sign, "and", cell), cell),
        }
    }
}

impl ProgramPrinter<'_> {
    fn write_list(&mut self, nodes: &[Id], least: Level, separate: fn(&mut Cell), cell: &mut Cell) {
        for (index, &node) in nodes.iter().enumerate() {
            if cell.is_cut() {
                break;
            }
            if index > 0 {
                separate(cell);
            }
            self.write(node, least, cell);
        }
    }
}

/// The brackets tell the function `(-)` or `(not)` from the operator.
fn write_builtin(primitive: Primitive, cell: &mut Cell) {
    let [open, close] = if primitive == Primitive::Cond { ["", ""] } else { ["(", ")"] };
    cell.punctuate(open);
    cell.push(Role::Operator, primitive.spelling());
    cell.punctuate(close);
}
