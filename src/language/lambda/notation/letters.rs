//! A word as the letters that it may stand for.

use std::fmt;

use super::ast::Token;
use crate::language::rpal::definitions::Notation;
use crate::trace::notation::from_subscript;

/// Whether `xy` is two names or one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Letters,
    Words,
}

impl Naming {
    pub fn notation(self) -> Notation {
        if self == Self::Letters { Notation::Letters } else { Notation::Words }
    }
}

/// A word that could have been read with the other naming.
pub struct Ambiguity {
    pub taken: Naming,
    word: String,
    apart: String,
}

impl Ambiguity {
    pub(super) fn new(word: &Token<'_>, taken: Naming) -> Self {
        let letters: Vec<&str> = letters_of(word).iter().map(|letter| letter.text).collect();
        Self { taken, word: word.text.to_owned(), apart: letters.join(" ") }
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { word, apart, taken } = self;
        match taken {
            Naming::Letters => {
                write!(out, "`{word}` is read as the letters `{apart}`; `--names words` makes it one name")
            }
            Naming::Words => {
                write!(out, "`{word}` is read as one name; `--names letters` makes it `{apart}`")
            }
        }
    }
}

/// The letters of a word: `x₁y'` has `x₁` and `y'`. One with `-`, `?` or an inner `_` is not split.
pub(super) fn letters_of<'a>(word: &Token<'a>) -> Vec<Token<'a>> {
    let is_joined = word.text.contains(['-', '?', '!', '#'])
        || word.text.split('_').skip(1).any(|after| !after.starts_with(char::is_numeric));
    let starts = word.text.char_indices().filter(|&(at, c)| at == 0 || c.is_alphabetic() && !is_joined);
    let starts: Vec<usize> = starts.map(|(at, _)| at).chain([word.text.len()]).collect();
    let letter = |ends: &[usize]| Token {
        text: &word.text[ends[0]..ends[1]],
        range: word.range.start + ends[0]..word.range.start + ends[1],
    };
    starts.windows(2).map(letter).collect()
}

/// The de Bruijn index that a word stands for: 1 for `var₁`.
pub(super) fn index_of(word: &str) -> Option<usize> {
    let digits = word.strip_prefix("var")?.trim_start_matches('_').chars();
    digits.map(|c| from_subscript(c).unwrap_or(c)).collect::<String>().parse().ok()
}

/// Whether its letters follow one another in the alphabet, as those of `xyz` do.
pub(super) fn is_run(word: &str) -> bool {
    word.as_bytes().windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// True of `foo`, but not of `xzy` or `abc`.
pub fn is_pronounceable(word: &str) -> bool {
    word == "id" || word.len() > 2 && word.contains(['a', 'e', 'i', 'o', 'u']) && !is_run(word)
}
