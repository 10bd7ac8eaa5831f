//! A place in a cell's plain text. Each method reads something and moves past it, or else stays.

use super::{Family, Reader};
use crate::source::unescaped;
use crate::trace::notation::Index;
use crate::tutor::marking::markup::{self, latex::UNKNOWN_COMMAND};
use crate::tutor::marking::meaning::Meaning;

/// How deeply attempts may nest. It keeps the reader, and every walk of a meaning, off the stack's end.
const MOST_DEPTH: usize = 160;
/// Trying one reading after another could take exponential time, so the attempts are rationed.
const ATTEMPTS_PER_BYTE: usize = 20;
const LEAST_ATTEMPTS: usize = 20_000;
const QUOTED_CHARACTERS: usize = 24;

pub const BRACKETS: [(&str, &str); 5] = [("(", ")"), ("[", "]"), ("<", ">"), ("⟨", "⟩"), ("{", "}")];

pub struct Cursor<'a> {
    pub rest: &'a str,
    pub reader: &'a Reader,
    /// The cell is one of our own, so every word in it is known.
    pub is_ours: bool,
    /// The names that are bound round this place, innermost last.
    pub bound: Vec<String>,
    /// `xy` is two names.
    pub is_in_letters: bool,
    /// The innermost bracket is `<`, so `>` is no operator.
    pub is_in_angles: bool,
    /// What to say if the cell cannot be read, where we know better than the place.
    pub advice: Option<&'static str>,
    pub text: &'a str,
    furthest: &'a str,
    depth: usize,
    attempts_left: usize,
}

/// A Greek letter is a word by itself, so that `γγ` and `λx` are two things.
pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !('Α'..='ω').contains(&c)
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, reader: &'a Reader, is_ours: bool) -> Self {
        Self {
            rest: text,
            reader,
            is_ours,
            bound: Vec::new(),
            is_in_letters: false,
            is_in_angles: false,
            advice: None,
            text,
            furthest: text,
            depth: 0,
            attempts_left: LEAST_ATTEMPTS + ATTEMPTS_PER_BYTE * text.len(),
        }
    }

    pub fn family(&self) -> Family {
        self.reader.family
    }

    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (start, bound, depth) = (self.rest, self.bound.len(), self.depth);
        self.deepen()?;
        let found = read(self);
        self.depth = depth;
        self.bound.truncate(bound);
        if found.is_none() {
            self.rest = start;
        } else if self.rest.len() < self.furthest.len() {
            self.furthest = self.rest;
        }
        found
    }

    /// Counts one more level, until the attempt ends. Once a limit is reached, nothing more is read.
    pub fn deepen(&mut self) -> Option<()> {
        if self.depth == MOST_DEPTH {
            self.attempts_left = 0;
        }
        self.attempts_left = self.attempts_left.checked_sub(1)?;
        self.depth += 1;
        Some(())
    }

    /// The reading of the whole cell by `read`, if there is one.
    pub fn all_of(&mut self, read: impl FnOnce(&mut Self) -> Option<Meaning>) -> Vec<Meaning> {
        self.rest = self.text;
        let found = self.attempt(read);
        found.filter(|_| self.is_at_end() && self.attempts_left > 0).into_iter().collect()
    }

    pub fn either(&self, mut readings: Vec<Meaning>) -> Option<Meaning> {
        readings.dedup();
        if readings.len() > 1 { Some(Meaning::Either(readings)) } else { readings.pop() }
    }

    /// Both readings if they are of the same text. Otherwise the first that there is.
    pub fn one_or_both(
        &mut self,
        first: impl FnOnce(&mut Self) -> Option<Meaning>,
        second: impl FnOnce(&mut Self) -> Option<Meaning>,
    ) -> Option<Meaning> {
        let start = self.rest;
        let Some(first) = self.attempt(first) else { return self.attempt(second) };
        let end = std::mem::replace(&mut self.rest, start);
        let second = self.attempt(second).filter(|_| self.rest.len() == end.len());
        self.rest = end;
        self.either([first].into_iter().chain(second).collect())
    }

    pub fn complaint(&self) -> String {
        let place: String = self.furthest.trim().chars().take(QUOTED_CHARACTERS).collect();
        let count = |sign: &str| self.text.matches(sign).count();
        let unpaired = BRACKETS.iter().find(|(open, close)| *open != "<" && count(open) != count(close));
        match (self.advice, unpaired) {
            _ if self.text.contains("..") => "part of it is left out".into(),
            _ if self.attempts_left == 0 => "it is nested too deeply to be read".into(),
            _ if let Some((_, rest)) = self.text.split_once(UNKNOWN_COMMAND) => {
                let name: String = rest.chars().take_while(char::is_ascii_alphabetic).collect();
                format!("the LaTeX command `\\{name}` is not known")
            }
            (Some(advice), _) => advice.into(),
            (_, Some((open, close))) if count(open) > count(close) => format!("its `{open}` is never closed"),
            (_, Some((_, close))) => format!("its `{close}` closes no bracket"),
            _ if place.is_empty() => "it stops short".into(),
            _ => format!("it was not understood from `{place}` on"),
        }
    }

    pub fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.trim_start().is_empty()
    }

    pub fn is_before(&self, sign: &str) -> bool {
        self.rest.trim_start().starts_with(sign)
    }

    /// A sign with no space before it.
    pub fn touch(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).inspect(|rest| self.rest = rest).is_some()
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).inspect(|rest| self.rest = rest).is_some()
    }

    pub fn eat_any(&mut self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.eat(sign))
    }

    pub fn expect(&mut self, sign: &str) -> Option<()> {
        self.eat(sign).then_some(())
    }

    /// The letters that come next, after any space.
    pub fn next_word(&self) -> &'a str {
        let rest = self.rest.trim_start();
        match rest.find(|c| !is_letter(c)).unwrap_or(rest.len()) {
            0 => &rest[..rest.chars().next().filter(|c| c.is_alphabetic()).map_or(0, char::len_utf8)],
            length => &rest[..length],
        }
    }

    /// One of these words, in any letter case.
    pub fn word(&mut self, words: &[&str]) -> bool {
        let word = self.next_word();
        words.iter().any(|known| known.eq_ignore_ascii_case(word)) && self.eat(word)
    }

    pub fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !is_taken(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        Some(taken).filter(|taken| !taken.is_empty())
    }

    /// What `read` reads, in any kind of brackets.
    pub fn bracketed<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (open, close) = BRACKETS.iter().find(|(open, _)| self.is_before(open))?;
        let was_in_angles = std::mem::replace(&mut self.is_in_angles, *open == "<");
        let inside = self.attempt(|cursor| {
            cursor.expect(open)?;
            let inside = read(cursor)?;
            cursor.expect(close).map(|()| inside)
        });
        self.is_in_angles = was_in_angles;
        inside
    }

    /// `12` or `12′`, with no space before it.
    pub fn bare_index(&mut self) -> Option<Index> {
        self.attempt(|cursor| {
            let number = cursor.take_while(|c| c.is_ascii_digit())?.parse().ok()?;
            Some(Index { number, primed: cursor.touch("'") })
        })
    }

    /// `1`, `_1`, `_{1}` or `^{1}`, with no space before it.
    pub fn index(&mut self) -> Option<Index> {
        self.attempt(|cursor| {
            let is_script = cursor.eat("_") || cursor.touch("^");
            if !(is_script && cursor.touch("{")) {
                return cursor.bare_index();
            }
            cursor.skip_space();
            let index = cursor.bare_index()?;
            cursor.expect("}")?;
            Some(Index { primed: cursor.touch("'") || index.primed, ..index })
        })
    }

    /// `4` or `-4`. A spreadsheet may have made it `4.0`. A leading zero is more likely part of `1,000`.
    pub fn number(&mut self, may_be_negative: bool) -> Option<Meaning> {
        self.attempt(|cursor| {
            cursor.skip_space();
            let sign = if may_be_negative && cursor.touch("-") { "-" } else { "" };
            let digits = cursor.take_while(|c| c.is_ascii_digit())?;
            if cursor.rest.trim_end() == ".0" {
                cursor.rest = "";
            }
            (digits == "0" || !digits.starts_with('0')).then(|| Meaning::Number(format!("{sign}{digits}")))
        })
    }

    /// A string in either kind of quotes. It may have been escaped for Markdown or HTML.
    pub fn string(&mut self) -> Option<Meaning> {
        let rest = self.rest.trim_start();
        rest.starts_with(['\'', '"']).then_some(())?;
        let literal = markup::string_at(rest)?;
        self.rest = &rest[literal.len()..];
        let text = unescaped(&literal[1..literal.len() - 1]);
        let from_html = text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
        self.either(vec![Meaning::Text(text), Meaning::Text(from_html)])
    }
}
