//! The tree between two steps, with the labels of `ast` and `st`.

use super::Standardizer;
use crate::language::rpal::labelled::Label;
use crate::language::rpal::pattern::name_label;
use crate::trace::{Cell, Role, Tree};

impl Standardizer {
    pub(super) fn drawing(&self) -> Tree {
        let rewritten = self.next().map(|next| next.node);
        let mut drawing = Tree::default();
        let mut unvisited = vec![(self.root, 0)];
        while let Some((id, depth)) = unvisited.pop() {
            let node = &self.tree[id];
            let mut label = Cell::default();
            label.set_marking(rewritten == Some(id));
            label.push(Role::Name, &spelling(&node.label));
            drawing.add(depth, label);
            unvisited.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
        }
        drawing
    }
}

fn spelling(label: &Label) -> String {
    let word = match label {
        Label::Name(name) | Label::Temp(name) => return name_label(name).to_string(),
        Label::Literal(literal) => return literal.label().to_string(),
        Label::Builtin(primitive) => primitive.spelling(),
        Label::Binary(operator) => operator.label(),
        Label::Unary(unary) => unary.spelling(),
        Label::YStar => "<Y*>",
        Label::Empty => "<()>",
        Label::Comma => ",",
        Label::Let => "let",
        Label::Where => "where",
        Label::Lambda => "lambda",
        Label::Tau => "tau",
        Label::Conditional => "->",
        Label::At => "@",
        Label::Gamma => "gamma",
        Label::Equals => "=",
        Label::FunctionForm => "function_form",
        Label::Rec => "rec",
        Label::And => "and",
        Label::Within => "within",
    };
    word.to_owned()
}
