//! What a word stands for, which depends on what is bound and defined around it.

use std::collections::HashMap;

use super::arithmetic::{Piece, Sign, TermBuilder, is_built_in_word};
use super::ast::Token;
use super::items::Evidence;
use super::letters::{Ambiguity, Naming, index_of, is_pronounceable, letters_of};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::TermKind;
use crate::source::{Diagnostic, Result};

const RPAL_WORDS: [&str; 5] = ["where", "within", "rec", "and", "aug"];
const RPAL_CONSTANTS: [&str; 2] = ["nil", "dummy"];

pub struct NameResolver<'a> {
    builder: TermBuilder<'a>,
    is_defined: &'a dyn Fn(&str) -> bool,
    /// Whether no word is built in, as in Elsa's files, where `not` and `true` are names too.
    has_only_names: bool,
    pub naming: Naming,
    pub keeps_words: bool,
    /// Whether the naming is a guess, because no option chose it.
    pub is_guessing: bool,
    /// The names that the λs around bind, with the innermost last.
    binders: Vec<String>,
    /// How many of those λs bind each name.
    bound: HashMap<String, usize>,
    /// The latest offset of each word that was neither bound nor defined.
    free_words: HashMap<String, usize>,
    pub evidence: Evidence,
}

impl<'a> NameResolver<'a> {
    pub fn new(builder: TermBuilder<'a>, has_only_names: bool, is_defined: &'a dyn Fn(&str) -> bool) -> Self {
        Self {
            builder,
            is_defined,
            has_only_names,
            naming: Naming::Words,
            keeps_words: false,
            is_guessing: false,
            binders: Vec::new(),
            bound: HashMap::new(),
            free_words: HashMap::new(),
            evidence: Evidence::default(),
        }
    }

    pub fn bind(&mut self, name: &str) {
        *self.bound.entry(name.to_owned()).or_default() += 1;
        self.binders.push(name.to_owned());
    }

    /// Leaves the innermost binder, and gives its name.
    pub fn unbind(&mut self) -> Result<String> {
        let name = self.binders.pop().ok_or_else(|| Diagnostic::bug("no λ is around it"))?;
        *self.bound.entry(name.clone()).or_default() -= 1;
        Ok(name)
    }

    pub fn depth(&self) -> usize {
        self.binders.len()
    }

    pub fn is_bound(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|&binders| binders > 0)
    }

    pub fn is_bound_or_defined(&self, name: &str) -> bool {
        self.is_bound(name) || (self.is_defined)(name)
    }

    /// Whether the word has occurred free at this token or after it.
    pub fn is_free_since(&self, word: &Token<'_>) -> bool {
        self.free_words.get(word.text).is_some_and(|&at| at >= word.range.start)
    }

    pub fn names_of(&self, binders: &[Token<'_>]) -> Vec<String> {
        let split = |binder: &Token<'_>| match self.naming {
            Naming::Letters => letters_of(binder).iter().map(|letter| letter.text.to_owned()).collect(),
            Naming::Words => vec![binder.text.to_owned()],
        };
        binders.iter().flat_map(split).collect()
    }

    /// Adds what a token stands for. A built-in word that is not spaced may be letters, as in `λg.λr.gr`.
    pub fn add(&mut self, token: &Token<'_>, is_spaced: bool, pieces: &mut Vec<Piece>) -> Result<()> {
        let (text, range) = (token.text, token.range.clone());
        let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
        let is_word = text.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let is_bound_letters = || {
            self.naming == Naming::Letters
                && !is_spaced
                && letters_of(token).iter().all(|letter| self.is_bound(letter.text))
        };
        let kind = if self.is_bound_or_defined(text) || self.has_only_names && is_word {
            let is_rpal_word =
                is_built_in_word(text) || RPAL_WORDS.contains(&text) || RPAL_CONSTANTS.contains(&text);
            self.evidence.redefines_built_in |= is_number || is_rpal_word || text.contains('-');
            TermKind::Name(text.into())
        } else if is_built_in_word(text) && is_bound_letters() {
            return self.add_each(&letters_of(token), pieces);
        } else if let Some(sign) = Sign::named(text) {
            pieces.push(Piece::Sign(sign, range));
            return Ok(());
        } else if is_number {
            TermKind::Literal(Literal::Integer(text.into()))
        } else if let Ok(truth) = text.parse() {
            TermKind::Literal(Literal::Truth(truth))
        } else if let Some(binder) = index_of(text).and_then(|index| self.binders.iter().nth_back(index)) {
            TermKind::Name(binder.as_str().into())
        } else if is_word {
            let parts = self.parts_of(token);
            if parts.len() > 1 {
                return self.add_each(&parts, pieces);
            }
            if self.is_guessing && !is_spaced {
                self.note_letter_and_digits(token);
            }
            self.note_free_word(token);
            TermKind::Name(text.into())
        } else {
            let error = Diagnostic::syntax(format!("`{text}` is not defined, and is not built in"));
            let hint = match text {
                "$" => Some("write `f $ g x` as `f (g x)`"),
                _ if text.starts_with('%') => Some("a comment starts with `--`, `#` or `//`"),
                _ => None,
            };
            return Err(error.at(self.builder.source.place(range)).hint_if(hint));
        };
        pieces.push(Piece::Operand(self.builder.leaf(kind, range)));
        Ok(())
    }

    fn add_each(&mut self, parts: &[Token<'_>], pieces: &mut Vec<Piece>) -> Result<()> {
        // The parts of a word stand beside one another, so each counts as spaced.
        let is_spaced = true;
        parts.iter().try_for_each(|part| self.add(part, is_spaced, pieces))
    }

    /// `f3` may have been meant as `f 3`. But `x1` is a usual name beside `x`, and gets no note.
    fn note_letter_and_digits(&mut self, word: &Token<'_>) {
        if !self.free_words.contains_key(word.text)
            && let Some([letter, digits]) = self.own_letter_and_digits(word)
            && (matches!(letter.text, "f" | "g" | "h") || (self.is_defined)(letter.text))
        {
            let note = format!(
                "`{}` is read as one name; `{} {}` is an application",
                word.text, letter.text, digits.text
            );
            self.evidence.notes.push(note);
        }
    }

    fn note_free_word(&mut self, word: &Token<'_>) {
        if self.naming == Naming::Letters && letters_of(word).len() > 1 {
            self.evidence.notes.push(Ambiguity::new(word, Naming::Words).to_string());
        }
        let Token { text, range } = word;
        self.evidence.has_rpal_word |= RPAL_WORDS.contains(text) || Primitive::named(text).is_some();
        self.evidence.has_rpal_constant |= RPAL_CONSTANTS.contains(text);
        if self.free_words.insert((*text).to_owned(), range.start).is_none() && *text == "else" {
            let note =
                "`if`, `then` and `else` are names like any other; the conditional is `test -> yes | no`";
            self.evidence.notes.push(note.into());
        }
    }

    /// Splits a word that is neither bound nor defined: `n-1` is a subtraction, and `xy` may be two letters.
    fn parts_of<'t>(&self, word: &Token<'t>) -> Vec<Token<'t>> {
        if word.text.contains('-') {
            return around_dashes(word);
        }
        if self.naming == Naming::Letters
            && let Some([letter, digits]) = self.own_letter_and_digits(word)
            && self.is_bound_or_defined(digits.text)
        {
            return vec![letter, digits];
        }
        let letters = if self.naming == Naming::Letters { letters_of(word) } else { Vec::new() };
        let is_foreign = || {
            is_pronounceable(word.text) && letters.iter().all(|letter| !self.is_bound_or_defined(letter.text))
        };
        if self.keeps_words && is_foreign() { Vec::new() } else { letters }
    }

    /// Splits a word such as `S0` in two, if its letter is bound or defined.
    fn own_letter_and_digits<'t>(&self, word: &Token<'t>) -> Option<[Token<'t>; 2]> {
        let (letter, digits) = word.text.split_at(word.text.find(|c: char| c.is_ascii_digit())?);
        let (start, middle) = (word.range.start, word.range.start + letter.len());
        let is_both = letter.chars().count() == 1 && digits.bytes().all(|byte| byte.is_ascii_digit());
        if !is_both || !self.is_bound_or_defined(letter) {
            return None;
        }
        Some([
            Token { text: letter, range: start..middle },
            Token { text: digits, range: middle..word.range.end },
        ])
    }
}

/// Splits `n-1` into `n`, `-` and `1`.
fn around_dashes<'t>(word: &Token<'t>) -> Vec<Token<'t>> {
    let mut start = word.range.start;
    let pieces = word.text.split_inclusive('-');
    let pieces = pieces.flat_map(|piece| piece.strip_suffix('-').map_or([piece, ""], |name| [name, "-"]));
    let token = |text: &'t str| {
        start += text.len();
        Token { text, range: start - text.len()..start }
    };
    pieces.filter(|text| !text.is_empty()).map(token).collect()
}
