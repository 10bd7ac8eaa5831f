//! What a line editor needs to know about a language's text, short of parsing it.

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
    /// It starts with a word that nothing can start with.
    pub continues: bool,
    /// The phrases it opens, less those it closes.
    pub opens: isize,
    /// It ends with a word that nothing can end with.
    pub dangles: bool,
}
