//! Names, constants and operators, in the spellings that courses have for them.

use super::Family;
use super::cursor::{Cursor, is_letter};
use crate::language::rpal::operator::Primitive;
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series};

/// Where one starts with another, the longer comes first.
const OPERATOR_SIGNS: [(&str, &str); 20] = [
    ("**", "**"),
    ("<=", "<="),
    (">=", ">="),
    ("==", "eq"),
    ("!=", "ne"),
    ("<>", "ne"),
    ("&&", "&"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("^", "**"),
    ("<", "<"),
    (">", ">"),
    ("=", "eq"),
    ("≠", "ne"),
    ("&", "&"),
    ("∧", "&"),
    ("∨", "or"),
    ("¬", "not"),
];

fn operator_called(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "plus" | "add" => "+",
        "minus" | "sub" | "subtract" => "-",
        "times" | "mul" | "mult" | "multiply" => "*",
        "div" | "divide" => "/",
        "exp" | "pow" | "power" => "**",
        "ls" | "lt" | "less" => "<",
        "gr" | "gt" | "greater" => ">",
        "le" | "leq" => "<=",
        "ge" | "geq" => ">=",
        "eq" | "equal" | "equals" => "eq",
        "ne" | "neq" => "ne",
        "and" => "&",
        "or" => "or",
        "aug" => "aug",
        "neg" | "negate" => "neg",
        "not" => "not",
        _ => return None,
    })
}

pub fn primitive_called(word: &str) -> Option<&'static str> {
    let named = Primitive::NAMED.iter().map(|(_, primitive)| primitive.spelling());
    named.chain(["Cond"]).find(|name| name.eq_ignore_ascii_case(word))
}

impl Cursor<'_> {
    pub fn operator(&mut self) -> Option<&'static str> {
        // `&delta` is what is left of some markup.
        let is_entity = self
            .rest
            .trim_start()
            .strip_prefix('&')
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if self.is_before("->") || self.is_before("^{") || is_entity && self.family() == Family::Items {
            return None;
        }
        if let Some((_, operator)) = OPERATOR_SIGNS.iter().find(|(sign, _)| self.eat(sign)) {
            return Some(operator);
        }
        let word = self.next_word();
        operator_called(word).filter(|_| self.eat(word))
    }

    pub fn primitive(&mut self) -> Option<&'static str> {
        let word = self.next_word();
        primitive_called(word).filter(|_| self.eat(word))
    }

    /// A string, a truthvalue, `nil`, `dummy` or `Y*`.
    pub fn constant(&mut self) -> Option<Meaning> {
        if let Some(string) = self.string() {
            return Some(string);
        }
        self.attempt(|cursor| {
            let is_term = matches!(cursor.family(), Family::Terms | Family::Closures);
            let sign = match cursor.next_word() {
                // On these machines `T` and `F` are names for Church's truthvalues.
                word if is_term && word.len() == 1 => return None,
                _ if cursor.word(&["true", "t", "tt"]) || cursor.eat_any(&["⊤", "#t"]) => "true",
                _ if cursor.word(&["false", "f", "ff"]) || cursor.eat_any(&["⊥", "#f"]) => "false",
                _ if cursor.word(&["nil"]) => "nil",
                _ if cursor.word(&["dummy"]) => "dummy",
                _ if cursor.word(&["ystar"]) => "Y*",
                "Y" | "Υ" => {
                    cursor.eat(cursor.next_word());
                    ["*", "^*", "^{*}", "_{*}"].into_iter().find(|star| cursor.touch(star));
                    "Y*"
                }
                _ => return None,
            };
            (!cursor.rest.starts_with(|c: char| c.is_ascii_digit() || c == '_'))
                .then_some(Meaning::Sign(sign))
        })
    }

    /// `δ₂`, `delta 2`, `d_2` or `tau(2)`. A Latin letter must touch its number.
    pub fn numbered(&mut self, series: Series) -> Option<Meaning> {
        let words: &[&str] = match series {
            Series::Delta => &["δ", "Δ", "delta", "del", "d"],
            Series::Tau => &["τ", "tau", "t", "tuple"],
            Series::Gather => &["gather", "τ", "tau"],
            Series::Variable => &["var", "v"],
            Series::Environment if self.family() == Family::Closures => {
                &["Γ", "gamma", "g", "e", "env", "ρ", "rho"]
            }
            Series::Environment => &["e", "env", "ρ", "rho"],
        };
        let is_one_letter = self.next_word().len() == 1;
        if !self.next_word().is_empty() && series == Series::Environment && self.primitive_environment() {
            return Some(Meaning::environment(0));
        }
        self.attempt(|cursor| {
            cursor.word(words).then_some(())?;
            let index = cursor.index().or_else(|| cursor.bracketed_index()).or_else(|| {
                cursor.rest = cursor.rest.strip_prefix(' ').filter(|_| !is_one_letter)?;
                cursor.index()
            });
            Some(Meaning::Numbered(series, index?))
        })
    }

    fn primitive_environment(&mut self) -> bool {
        let is_spelled_out = self.word(&["primitive"]);
        if is_spelled_out {
            self.word(&["environment", "env"]);
        }
        is_spelled_out || self.word(&["pe"]) || self.eat("P.E.")
    }

    fn bracketed_index(&mut self) -> Option<Index> {
        if self.rest.starts_with(['(', '[']) { self.bracketed(Self::bare_index) } else { None }
    }

    /// A name as it is written, but that `x₁` is `x1`.
    pub fn identifier(&mut self) -> Option<String> {
        self.attempt(|cursor| {
            cursor.skip_space();
            let first =
                cursor.rest.chars().next().filter(|&c| (c.is_alphabetic() || c == '_') && c != 'λ')?;
            cursor.rest = &cursor.rest[first.len_utf8()..];
            // `Y*` is never the variable y, times something.
            (first != 'Y' || !["*", "^*", "^{*}"].iter().any(|star| cursor.rest.starts_with(star)))
                .then_some(())?;
            let mut name = String::from(first);
            loop {
                if cursor.rest.starts_with("_{") {
                    name += &cursor.index()?.to_string().replace('′', "'");
                } else if let Some(c) = cursor
                    .rest
                    .chars()
                    .next()
                    .filter(|&c| is_letter(c) || c.is_ascii_digit() || "_'".contains(c))
                {
                    name.push(c);
                    cursor.rest = &cursor.rest[c.len_utf8()..];
                } else {
                    return Some(name);
                }
            }
        })
    }

    /// The program's own spelling of a name. A word processor may have given it a capital.
    pub fn known(&self, name: &str) -> Option<String> {
        let names = &self.reader.names;
        if names.contains(name) {
            return Some(name.into());
        }
        let lower = name.chars().take(1).flat_map(char::to_lowercase).chain(name.chars().skip(1)).collect();
        [name.replace('_', ""), lower].into_iter().find(|other| !self.is_ours && names.contains(other))
    }

    pub fn name_meant(&self, name: String) -> Meaning {
        match self.known(&name) {
            Some(known) => Meaning::Name(known),
            None if self.is_ours => Meaning::Name(name),
            None => Meaning::Stranger(name),
        }
    }

    pub fn known_name(&mut self) -> Option<Meaning> {
        // Our own `e₁` is never the variable `e1`.
        let is_scripted = self.rest.trim_start()[self.next_word().len()..].starts_with("_{");
        if self.is_ours && is_scripted {
            return None;
        }
        self.attempt(|cursor| cursor.identifier().and_then(|name| cursor.known(&name)).map(Meaning::Name))
    }
}
