//! What a word stands for, which depends on what is bound and defined around it.

use std::collections::HashMap;

use super::arithmetic::{Nodes, Piece, Sign, is_built_in_word};
use super::ast::Token;
use super::items::Evidence;
use super::letters::{Ambiguity, Naming, could_be_said, index_of, letters_of};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::ast::Literal;
use crate::language::rpal::term::TermKind;
use crate::source::{Diagnostic, Result};

const RPAL_WORDS: [&str; 5] = ["where", "within", "rec", "and", "aug"];
const RPAL_CONSTANTS: [&str; 2] = ["nil", "dummy"];

pub struct Scope<'a> {
    nodes: Nodes<'a>,
    is_defined: &'a dyn Fn(&str) -> bool,
    /// No word is built in: `not` and `true` are names too.
    has_only_names: bool,
    pub naming: Naming,
    pub keeps_words: bool,
    /// No option has settled the naming.
    pub is_guessing: bool,
    /// The names of the λs around, the innermost last, and how many of them have each.
    binders: Vec<String>,
    bound: HashMap<String, usize>,
    /// Where each word last stood that was neither bound nor defined.
    free_words: HashMap<String, usize>,
    pub evidence: Evidence,
}

impl<'a> Scope<'a> {
    pub fn new(nodes: Nodes<'a>, has_only_names: bool, is_defined: &'a dyn Fn(&str) -> bool) -> Self {
        let (keeps_words, is_guessing, binders, bound, free_words, evidence) = Default::default();
        Self {
            nodes,
            is_defined,
            has_only_names,
            naming: Naming::Words,
            keeps_words,
            is_guessing,
            binders,
            bound,
            free_words,
            evidence,
        }
    }

    pub fn bind(&mut self, name: &str) {
        *self.bound.entry(name.to_owned()).or_default() += 1;
        self.binders.push(name.to_owned());
    }

    /// Gives the name of the innermost binder.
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

    pub fn is_users(&self, name: &str) -> bool {
        self.is_bound(name) || (self.is_defined)(name)
    }

    /// The word has stood free at this token or after it.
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

    /// Adds what a token stands for. One that is not spaced may be letters although it is built in: `λg.λr.gr`.
    pub fn add(&mut self, token: &Token<'_>, is_spaced: bool, pieces: &mut Vec<Piece>) -> Result<()> {
        let (text, range) = (token.text, token.range.clone());
        let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
        let is_word = text.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let is_bound_letters = || {
            self.naming == Naming::Letters
                && !is_spaced
                && letters_of(token).iter().all(|letter| self.is_bound(letter.text))
        };
        let kind = if self.is_users(text) || self.has_only_names && is_word {
            let is_rpals =
                is_built_in_word(text) || RPAL_WORDS.contains(&text) || RPAL_CONSTANTS.contains(&text);
            self.evidence.redefines_built_in |= is_number || is_rpals || text.contains('-');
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
            if self.is_guessing
                && !is_spaced
                && !self.free_words.contains_key(text)
                && let Some([letter, digits]) = self.own_letter_and_digits(token)
                // `x1` is a usual name beside `x`.
                && (matches!(letter.text, "f" | "g" | "h") || (self.is_defined)(letter.text))
            {
                let note = format!(
                    "`{text}` is read as one name; `{} {}` is an application",
                    letter.text, digits.text
                );
                self.evidence.notes.push(note);
            }
            if self.naming == Naming::Letters && letters_of(token).len() > 1 {
                self.evidence.notes.push(Ambiguity::new(token, Naming::Words).to_string());
            }
            self.notice_free(token);
            TermKind::Name(text.into())
        } else {
            let error = Diagnostic::syntax(format!("`{text}` is not defined, and is not built in"));
            let hint = match text {
                "$" => Some("write `f $ g x` as `f (g x)`"),
                _ => text.starts_with('%').then_some("a comment starts with `--`, `#` or `//`"),
            };
            return Err(error.at(self.nodes.0.place(range)).hint_if(hint));
        };
        pieces.push(Piece::Operand(self.nodes.leaf(kind, range)));
        Ok(())
    }

    fn add_each(&mut self, parts: &[Token<'_>], pieces: &mut Vec<Piece>) -> Result<()> {
        parts.iter().try_for_each(|part| self.add(part, true, pieces))
    }

    fn notice_free(&mut self, Token { text, range }: &Token<'_>) {
        self.evidence.has_rpal_word |= RPAL_WORDS.contains(text) || Primitive::named(text).is_some();
        self.evidence.has_rpal_constant |= RPAL_CONSTANTS.contains(text);
        if self.free_words.insert((*text).to_owned(), range.start).is_none() && *text == "else" {
            let note =
                "`if`, `then` and `else` are names like any other; the conditional is `test -> yes | no`";
            self.evidence.notes.push(note.into());
        }
    }

    /// A word that nobody has bound or defined: `n-1` is a subtraction, and `xy` may be two letters.
    fn parts_of<'t>(&self, word: &Token<'t>) -> Vec<Token<'t>> {
        if word.text.contains('-') {
            return around_dashes(word);
        }
        if let Some(parts) = self.own_letter_and_digits(word)
            && self.naming == Naming::Letters
            && self.is_users(parts[1].text)
        {
            return parts.into();
        }
        let letters = if self.naming == Naming::Letters { letters_of(word) } else { Vec::new() };
        let is_foreign =
            || could_be_said(word.text) && letters.iter().all(|letter| !self.is_users(letter.text));
        if self.keeps_words && is_foreign() { Vec::new() } else { letters }
    }

    /// `S0`, if S is bound or defined.
    fn own_letter_and_digits<'t>(&self, word: &Token<'t>) -> Option<[Token<'t>; 2]> {
        let (letter, digits) = word.text.split_at(word.text.find(|c: char| c.is_ascii_digit())?);
        let (start, middle) = (word.range.start, word.range.start + letter.len());
        let is_both = letter.chars().count() == 1 && digits.bytes().all(|byte| byte.is_ascii_digit());
        (is_both && self.is_users(letter)).then_some([
            Token { text: letter, range: start..middle },
            Token { text: digits, range: middle..word.range.end },
        ])
    }
}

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
