//! The tokens that a scanner hands to the parser.

use std::rc::Rc;

use super::words::{Word, words};
use super::{Rule, errors};
use crate::language::parsing::Failure;
use crate::source::{LexemeKind, Result, Source};
use crate::trace::interrupt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Keyword,
    Identifier,
    Integer,
    String,
    Operator,
    Punctuation,
}

impl TokenKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Identifier => "identifier",
            Self::Integer => "integer",
            Self::String => "string",
            Self::Operator => "operator",
            Self::Punctuation => "punctuation",
        }
    }

    /// `None` for what is no token of RPAL.
    fn of(word: &Word<'_>) -> Option<Self> {
        Some(match word.rule {
            Rule::stray | Rule::broken_string => return None,
            Rule::name => Self::Identifier,
            Rule::integer => Self::Integer,
            Rule::string => Self::String,
            Rule::lambda => Self::Keyword,
            Rule::comma => Self::Punctuation,
            _ if word.is_reserved() => Self::Keyword,
            _ if matches!(word.kind(), LexemeKind::Open | LexemeKind::Close) => Self::Punctuation,
            _ => Self::Operator,
        })
    }
}

pub struct Token<'a> {
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub kind: TokenKind,
    pub text: &'a str,
}

/// The tokens as far as there are any, and then what stopped the scanner. The text need not parse.
pub fn scan(source: &Rc<Source>) -> (Vec<Token<'_>>, Result<()>) {
    let (mut tokens, mut line, mut column, mut counted) = (Vec::new(), source.first_line, 1, 0);
    for word in words(&source.text) {
        let Some(kind) = TokenKind::of(&word) else {
            let failure = Failure::Mismatch { offset: word.range.start, expected: Vec::new() };
            return (tokens, Err(errors::explain(source, failure)));
        };
        for c in source.text[counted..word.range.start].chars() {
            (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        counted = word.range.start;
        tokens.push(Token { line, column, kind, text: word.text });
    }
    (tokens, interrupt::check())
}
