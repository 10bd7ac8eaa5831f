//! A text as a sequence of words, whether or not it parses.

use super::{Grammar, Rule};
use crate::language::parsing::{self, Pair};
use crate::source::{Lexeme, LexemeKind, LineShape};

pub const KEYWORDS: [&str; 5] = ["define", "lambda", "if", "let", "quote"];

pub(super) fn words(text: &str) -> impl Iterator<Item = Pair<'_, Rule>> {
    parsing::parse::<Grammar, _>(Rule::words, text).into_iter().flatten().flat_map(Pair::into_inner)
}

pub(super) fn kind(word: &Pair<'_, Rule>) -> LexemeKind {
    match word.as_rule() {
        Rule::symbol if KEYWORDS.contains(&word.as_str()) => LexemeKind::Keyword,
        Rule::symbol => LexemeKind::Name,
        Rule::number | Rule::boolean => LexemeKind::Constant,
        Rule::string | Rule::broken_string => LexemeKind::Text,
        Rule::comment => LexemeKind::Comment,
        Rule::open_round | Rule::open_square | Rule::open_brace => LexemeKind::Open,
        Rule::close_round | Rule::close_square | Rule::close_brace => LexemeKind::Close,
        _ => LexemeKind::Other,
    }
}

pub fn lexemes(text: &str) -> Vec<Lexeme> {
    words(text).map(|word| Lexeme { kind: kind(&word), range: word.range() }).collect()
}

/// `None` for a line with nothing but space and comments.
pub fn line_shape(line: &str) -> Option<LineShape> {
    let kinds: Vec<LexemeKind> =
        words(line).map(|word| kind(&word)).filter(|&kind| kind != LexemeKind::Comment).collect();
    let opens = kinds.iter().map(|kind| kind.opens()).sum();
    (!kinds.is_empty()).then_some(LineShape { continues: false, opens, dangles: false })
}

/// The text opens with `#lang`, `(L1`, `(L2` or `(L3`, comments aside.
pub fn opens_program(text: &str) -> bool {
    let mut rest = text.trim_start();
    while rest.starts_with(';') {
        rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
    }
    let after_level = rest.strip_prefix("(L").and_then(|rest| rest.strip_prefix(['1', '2', '3']));
    rest.starts_with("#lang")
        || after_level.is_some_and(|rest| rest.chars().next().is_none_or(|c| c.is_whitespace() || c == '('))
}
