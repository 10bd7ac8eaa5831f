//! The names in a term: which a λ binds, which the program has, and where letters are written together.

use super::Family;
use super::cursor::Cursor;
use super::term::KEYWORDS;
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

impl Cursor<'_> {
    /// What follows the λ.
    pub fn lambda(&mut self) -> Option<Meaning> {
        let start = self.rest;
        let mut parameters = Vec::from_iter(self.pattern());
        // On the SECD machine `λx,y` could be one parameter of two names.
        let next = |cursor: &mut Self| {
            if cursor.family() == Family::Terms {
                cursor.eat(",");
            }
            cursor.pattern()
        };
        parameters.extend(std::iter::from_fn(|| self.attempt(next)));
        let is_chained = self.family() == Family::Terms && (self.is_before("λ") || self.is_before("\\"));
        // Python's colon could as well part two items of a list.
        let has_colon = |cursor: &mut Self| {
            cursor.text[..cursor.text.len() - start.len()].ends_with("lambda") && cursor.touch(":")
        };
        if !(self.eat_any(&[".", "->", "=>", "·"]) || is_chained || has_colon(self)) {
            (self.rest, parameters) = (start, Vec::new());
        }
        if parameters.is_empty() {
            (self.family() == Family::Closures).then_some(())?;
            parameters.push(Meaning::Absent);
        }
        for parameter in &mut parameters {
            self.deepen()?;
            if self.family() == Family::Terms {
                let (Meaning::Name(name) | Meaning::Stranger(name)) = parameter else { return None };
                self.bound.push(std::mem::take(name));
                *parameter = Meaning::Absent;
            }
        }
        let lambda = |body, parameter| Meaning::Group(Shape::Lambda, vec![parameter, body]);
        Some(parameters.into_iter().rev().fold(self.term()?, lambda))
    }

    /// `x`, `(x,y)` or `()`.
    pub fn pattern(&mut self) -> Option<Meaning> {
        if self.is_before("(") && self.family() == Family::Lists {
            return self
                .bracketed(|cursor| cursor.separated(Self::pattern))
                .map(|names| Meaning::Group(Shape::Tuple, names));
        }
        match self.term_name() {
            Some(name) if self.family() == Family::Terms => Some(Meaning::Name(name)),
            Some(name) => Some(self.name_meant(name)),
            None => self.quoted_name(),
        }
    }

    /// Where letters are names, a word that the program does not have is read a letter at a time.
    fn term_name(&mut self) -> Option<String> {
        let start = self.rest;
        let name = self.identifier()?;
        if self.is_in_letters
            && !self.reader.names.contains(&name)
            && name.chars().nth(1).is_some_and(char::is_alphabetic)
        {
            let letter = name.chars().next()?;
            self.rest = &start.trim_start()[letter.len_utf8()..];
            return Some(letter.into());
        }
        Some(name)
    }

    /// A name that is bound here, or that the program has.
    pub fn variable(&mut self) -> Option<Meaning> {
        let name = self.term_name()?;
        let is_same = |bound: &String| bound.replace('_', "") == name.replace('_', "");
        let innermost = self.bound.iter().rev();
        match innermost
            .clone()
            .position(|bound| *bound == name)
            .or_else(|| innermost.clone().position(is_same))
        {
            Some(index) => Some(Meaning::Numbered(Series::Variable, Index::plain(index.try_into().ok()?))),
            None => self.known(&name).map(Meaning::Name),
        }
    }

    pub fn free_name(&mut self) -> Option<Meaning> {
        let start = self.rest;
        let is_sign = self.term_operator().is_some()
            || self.word(&KEYWORDS)
            || self.family() == Family::Lists && self.is_at_ap()
            || self.family() == Family::Closures && self.word(&["ε", "eps", "Γ", "Gamma", "ρ"]);
        self.rest = start;
        let name = self.identifier().filter(|_| !is_sign && !self.is_in_letters)?;
        // A small letter is a variable in anyone's notation.
        let is_variable =
            name.starts_with(|c: char| c.is_ascii_lowercase()) && !name[1..].contains(char::is_alphabetic);
        Some(if is_variable { Meaning::Name(name) } else { self.name_meant(name) })
    }
}
