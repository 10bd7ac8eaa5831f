//! An RPAL program that is partly standardized. It means its syntax tree, so `let` is not yet a λ.

use super::cursor::Cursor;
use crate::language::rpal::syntax::parse_program;
use crate::source::Source;
use crate::trace::Tree;
use crate::tutor::marking::markup::string_at;
use crate::tutor::marking::meaning::{Meaning, Shape};

/// RPAL has no way to write `Y*` or `(+)`, so its parser gets names that stand for them.
const STAND_IN: &str = "Standardized_";

impl Cursor<'_> {
    pub fn program(&mut self) -> Option<Meaning> {
        let mut text = String::new();
        while let Some(c) = self.rest.chars().next() {
            if let Some(sign) = self.standardized_sign(&text) {
                text +=
                    &format!(" {STAND_IN}{} ", sign.bytes().map(|byte| byte.to_string()).collect::<String>());
                continue;
            }
            let piece = if c == '\'' { string_at(self.rest)? } else { &self.rest[..c.len_utf8()] };
            text += piece;
            self.touch(piece);
        }
        let parsed = Source::new("", &text).and_then(|source| parse_program(&source));
        self.advice = Some("it is not a program in RPAL");
        let mut tree = Tree::default();
        parsed.ok()?.draw(0, &mut tree);
        let nodes = tree.nodes.iter().flat_map(|node| {
            let label = match node.label.text().strip_prefix("<ID:").and_then(|name| name.strip_suffix('>')) {
                Some(name) if !name.starts_with(STAND_IN) => self.name_meant(name.into()),
                _ => Meaning::Text(node.label.text().into()),
            };
            [Meaning::Number(node.depth.to_string()), label]
        });
        Some(Meaning::Group(Shape::Tree, nodes.collect()))
    }

    fn standardized_sign(&mut self, before: &str) -> Option<&'static str> {
        if self.rest.starts_with('(') {
            return self.bracketed(|cursor| cursor.known_name().is_none().then(|| cursor.operator())?);
        }
        let may_be_y =
            self.rest.starts_with('Y') && !before.ends_with(|c: char| c.is_alphanumeric() || c == '_');
        self.attempt(|cursor| {
            // With a variable Y in the program, only `Y*` is the fixed point.
            (may_be_y && (cursor.rest.starts_with("Y*") || !cursor.reader.names.contains("Y")))
                .then_some(())?;
            (cursor.constant()? == Meaning::Sign("Y*")).then_some("Y*")
        })
    }
}
