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

/// `L4`, `L21`.
pub(super) fn is_level(word: &str) -> bool {
    word.strip_prefix('L').is_some_and(|digits| digits.parse::<u8>().is_ok())
}

/// The text opens with `#lang`, `#|` or a level such as `(L3`, comments aside.
pub fn opens_program(text: &str) -> bool {
    let mut rest = text.trim_start();
    while rest.starts_with(';') {
        rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
    }
    let mut words = rest
        .strip_prefix('(')
        .into_iter()
        .flat_map(|rest| rest.split(|c: char| c.is_whitespace() || c == '('));
    let opens_level = words.next().is_some_and(|word| {
        // `(L4 x)` is fair RPAL, so a higher level counts only before a Scheme form.
        matches!(word, "L1" | "L2" | "L3")
            || is_level(word)
                && words
                    .find(|word| !word.is_empty())
                    .is_some_and(|word| !word.starts_with(char::is_alphanumeric) || KEYWORDS.contains(&word))
    });
    opens_level || rest.starts_with("#lang") || rest.starts_with("#|")
}
