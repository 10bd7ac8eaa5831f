//! The statements of a text as they are written, before it is known what their words stand for.

use std::ops::Range;

use crate::deep;

/// A word, a numeral or a sign.
#[derive(Clone)]
pub struct Token<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
}

/// Parts that stand side by side.
pub struct Phrase<'a>(pub Vec<Part<'a>>);

pub enum Part<'a> {
    Word(Token<'a>),
    Number(Token<'a>),
    Sign(Token<'a>),
    Bracketed(Phrase<'a>, Range<usize>),
    /// A λ in de Bruijn's notation has no binders.
    Lambda {
        sign: Token<'a>,
        binders: Vec<Token<'a>>,
        body: Phrase<'a>,
    },
    Let {
        start: usize,
        definitions: Vec<Definition<'a>>,
        body: Phrase<'a>,
    },
    Substitution(Box<Substitution<'a>>),
}

/// `body[variable := value]`.
pub struct Substitution<'a> {
    pub variable: Token<'a>,
    pub value: Phrase<'a>,
    pub body: Phrase<'a>,
    pub brackets: Range<usize>,
}

pub struct Definition<'a> {
    pub name: Token<'a>,
    pub parameters: Vec<Token<'a>>,
    pub body: Phrase<'a>,
}

pub enum Statement<'a> {
    Definition(Definition<'a>),
    Term(Phrase<'a>),
    Block { must_end: bool, name: Token<'a>, first: Phrase<'a>, steps: Vec<(Token<'a>, Phrase<'a>)> },
}

impl Drop for Phrase<'_> {
    fn drop(&mut self) {
        deep::recurse(|| self.0.clear());
    }
}

impl Phrase<'_> {
    /// Whether a name, a number or an infix operator stands next to this part.
    pub fn is_spaced(&self, index: usize) -> bool {
        let is_after_prefix = index == 1 && matches!(self.0[0], Part::Sign(_));
        let before = if is_after_prefix { None } else { self.0[..index].last() };
        let neighbours = [before, self.0.get(index + 1)];
        neighbours.iter().any(|part| matches!(part, Some(Part::Word(_) | Part::Number(_) | Part::Sign(_))))
    }

    /// Whether a name or a number stands next to this part.
    pub fn is_beside_name(&self, index: usize) -> bool {
        let neighbours = [self.0[..index].last(), self.0.get(index + 1)];
        neighbours.iter().any(|part| matches!(part, Some(Part::Word(_) | Part::Number(_))))
    }
}

impl<'a> Statement<'a> {
    pub fn defined_name(&self) -> Option<&'a str> {
        if let Self::Definition(definition) = self { Some(definition.name.text) } else { None }
    }
}
