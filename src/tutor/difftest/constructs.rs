//! What a program's text is made of. Programs that fail for one cause have a construct in common.

use std::collections::HashSet;

use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax;
use crate::source::LexemeKind;
use crate::trace::Tree;

/// Labels of the syntax tree, names of primitives, kinds of word, and what `monitor` sees a run do.
pub type Constructs = HashSet<String>;

/// The construct that every program has.
pub const ANYTHING: &str = "anything";

pub fn written_in(text: &str, ast: &Tree) -> Constructs {
    let mut found: Constructs = ast.nodes.iter().map(|node| kind_of_label(node.label.text())).collect();
    found.insert(ANYTHING.into());
    let (mut end, mut previous, mut follows_rand) = (0, "", false);
    for lexeme in syntax::lexemes(text) {
        let (gap, word, kind) = (&text[end..lexeme.range.start], &text[lexeme.range.clone()], lexeme.kind);
        let primitive = Primitive::named(word);
        found.extend(primitive.map(|primitive| primitive.spelling().to_owned()));
        let is_plain_name = word.len() == 1 && word != word.to_uppercase();
        let needs_no_space = matches!(previous, "" | "(" | "@") || matches!(word, ")" | ",");
        let kinds = [
            (word, primitive.is_some()),
            ("long-name", kind == LexemeKind::Name && primitive.is_none() && !is_plain_name),
            ("long-integer", word.len() > 1 && word.starts_with(|c: char| c.is_ascii_digit())),
            ("escape", kind == LexemeKind::Text && word.contains('\\')),
            ("comment", kind == LexemeKind::Comment),
            ("brackets", kind == LexemeKind::Open),
            ("plus-sign", word == "+" && !follows_rand),
            ("no-space", gap.is_empty() && !needs_no_space),
            ("layout", !matches!(gap, "" | " ")),
        ];
        found.extend(kinds.into_iter().filter(|kind| kind.1).map(|kind| kind.0.to_owned()));
        follows_rand = matches!(kind, LexemeKind::Name | LexemeKind::Constant | LexemeKind::Close);
        (end, previous) = (lexeme.range.end, word);
    }
    if &text[end..] != "\n" {
        found.insert("layout".into());
    }
    found
}

/// `<ID:x>` is an `<ID>`.
fn kind_of_label(label: &str) -> String {
    label.split_once(':').map_or(label.to_owned(), |(kind, _)| format!("{kind}>"))
}

/// Something in the text that the course's interpreter does not read as we do.
pub fn disputed_spelling(text: &str) -> Option<&'static str> {
    if !text.is_ascii() {
        return Some("has a character outside ASCII");
    }
    syntax::lexemes(text).into_iter().find_map(|lexeme| match &text[lexeme.range.clone()] {
        "[" | "{" | "\\" => Some("uses the lectures' notation"),
        "<" | ">" if !text[lexeme.range.end..].starts_with(' ') => Some("has no space after `<` or `>`"),
        _ => None,
    })
}
