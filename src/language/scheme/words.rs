//! A text as a sequence of words, whether or not it parses.

use super::{Grammar, Level, Rule};
use crate::language::parsing::{self, Pair};
use crate::source::{Lexeme, LexemeKind, LineShape};

/// These are never variables.
pub(super) const L3_KEYWORDS: [&str; 5] = ["define", "lambda", "if", "let", "quote"];

/// Scheme's other keywords. A program may bind them as variables.
pub(super) const SCHEME_KEYWORDS: [&str; 15] = [
    "let*",
    "letrec",
    "letrec*",
    "set!",
    "begin",
    "cond",
    "case",
    "else",
    "=>",
    "when",
    "unless",
    "and",
    "or",
    "delay",
    "cons-stream",
];

pub(super) fn keywords(level: Level) -> impl Iterator<Item = &'static str> {
    let others: &[&str] = if level.is_scheme() { &SCHEME_KEYWORDS } else { &[] };
    L3_KEYWORDS.iter().chain(others).copied()
}

pub(super) fn words(text: &str) -> impl Iterator<Item = Pair<'_, Rule>> {
    parsing::parse::<Grammar, _>(Rule::words, text).into_iter().flatten().flat_map(Pair::into_inner)
}

pub(super) fn kind(word: &Pair<'_, Rule>) -> LexemeKind {
    match word.as_rule() {
        Rule::symbol => LexemeKind::Name,
        Rule::number | Rule::fraction | Rule::boolean => LexemeKind::Constant,
        Rule::string | Rule::broken_string => LexemeKind::Text,
        Rule::comment | Rule::broken_comment => LexemeKind::Comment,
        Rule::open_round | Rule::open_square | Rule::open_brace => LexemeKind::Open,
        Rule::close_round | Rule::close_square | Rule::close_brace => LexemeKind::Close,
        _ => LexemeKind::Other,
    }
}

pub fn lexemes(text: &str, level: Level) -> Vec<Lexeme> {
    let lexeme = |word: Pair<'_, Rule>| {
        let is_keyword = keywords(level).any(|keyword| keyword == word.as_str());
        Lexeme { kind: if is_keyword { LexemeKind::Keyword } else { kind(&word) }, range: word.range() }
    };
    words(text).map(lexeme).collect()
}

pub(super) fn is_fraction(word: &str) -> bool {
    word.len() > 2
        && word.contains('/')
        && words(word).next().is_some_and(|word| word.as_rule() == Rule::fraction)
}

/// Whether the text has a comment of a kind that L3 never had: `#| … |#` or `#;`.
pub fn has_scheme_comment(text: &str) -> bool {
    let is_such = |word: &str| word.starts_with("#|") || word == "#;";
    (text.contains("#|") || text.contains("#;")) && words(text).any(|word| is_such(word.as_str()))
}

/// `None` for a line with nothing but space and comments.
pub fn line_shape(line: &str) -> Option<LineShape> {
    let kinds: Vec<LexemeKind> =
        words(line).filter(|word| word.as_rule() != Rule::comment).map(|word| kind(&word)).collect();
    if kinds.is_empty() {
        return None;
    }
    let opens = kinds.iter().map(|kind| kind.opens()).sum();
    Some(LineShape { continues: false, opens, dangles: false })
}

/// Whether the word names a level, even one that is not supported, such as `L21`.
pub(super) fn is_level(word: &str) -> bool {
    word.strip_prefix('L').is_some_and(|digits| digits.parse::<u8>().is_ok())
}
