//! A text as a sequence of words, whether or not it parses.

use std::ops::Range;

use super::{Grammar, Rule};
use crate::language::parsing;
use crate::source::{Lexeme, LexemeKind, LineShape};

/// The reserved words that are worth completing.
pub const KEYWORDS: [&str; 10] =
    ["let", "where", "within", "rec", "and", "aug", "true", "false", "nil", "dummy"];

#[derive(Clone)]
pub(super) struct Word<'a> {
    pub rule: Rule,
    pub text: &'a str,
    pub range: Range<usize>,
}

fn words_and_comments(text: &str) -> impl Iterator<Item = Word<'_>> {
    let sequence = parsing::parse::<Grammar, _>(Rule::words, text).into_iter().flatten();
    sequence.flat_map(|sequence| sequence.into_inner()).map(|pair| Word {
        rule: pair.as_rule(),
        text: pair.as_str(),
        range: pair.range(),
    })
}

pub(super) fn words(text: &str) -> Vec<Word<'_>> {
    words_and_comments(text).filter(|word| word.rule != Rule::comment).collect()
}

impl Word<'_> {
    pub fn kind(&self) -> LexemeKind {
        match self.rule {
            Rule::name => LexemeKind::Name,
            Rule::integer | Rule::true_word | Rule::false_word | Rule::nil | Rule::dummy => {
                LexemeKind::Constant
            }
            Rule::string | Rule::broken_string => LexemeKind::Text,
            Rule::comment => LexemeKind::Comment,
            Rule::open_round | Rule::open_square | Rule::open_brace => LexemeKind::Open,
            Rule::close_round | Rule::close_square | Rule::close_brace => LexemeKind::Close,
            Rule::lambda => LexemeKind::Keyword,
            _ if self.is_reserved() => LexemeKind::Keyword,
            _ => LexemeKind::Other,
        }
    }

    pub fn is_reserved(&self) -> bool {
        self.rule != Rule::name && self.text.starts_with(|c: char| c.is_ascii_alphabetic())
    }

    pub fn can_end_phrase(&self) -> bool {
        use LexemeKind::{Close, Constant, Name, Text};
        matches!(self.kind(), Name | Constant | Text | Close)
    }

    fn can_start_phrase(&self) -> bool {
        use LexemeKind::{Constant, Name, Open, Text};
        use Rule::{fn_word, lambda, let_word, minus, not_word, plus, reserved, stray};
        matches!(self.kind(), Name | Constant | Text | Open)
            || matches!(self.rule, let_word | fn_word | lambda | not_word | plus | minus | reserved | stray)
    }
}

pub fn lexemes(text: &str) -> Vec<Lexeme> {
    words_and_comments(text).map(|word| Lexeme { kind: word.kind(), range: word.range }).collect()
}

/// `None` for a line with nothing but space and comments.
pub fn line_shape(line: &str) -> Option<LineShape> {
    let words = words(line);

    Some(LineShape {
        continues: !words.first()?.can_start_phrase(),
        opens: words.iter().map(|word| word.kind().opens()).sum(),
        dangles: !words.last()?.can_end_phrase(),
    })
}
