//! What a line editor needs to know about a language's text, without parsing it.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    Keyword,
    Name,
    Constant,
    Text,
    Comment,
    Open,
    Close,
    Other,
}

impl LexemeKind {
    /// How many brackets it opens; -1 if it closes one.
    pub fn opens(self) -> isize {
        isize::from(self == Self::Open) - isize::from(self == Self::Close)
    }
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub kind: LexemeKind,
    pub range: Range<usize>,
}

/// How a line that is not blank relates to its neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub struct LineShape {
    /// It starts with a word that cannot start an expression, such as `in`.
    pub continues: bool,
    /// The number of brackets and `let`s that it opens, minus the number that it closes.
    pub opens: isize,
    /// It ends with a word that cannot end an expression, such as `+`.
    pub dangles: bool,
}
