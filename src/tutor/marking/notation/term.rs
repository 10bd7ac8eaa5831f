//! Terms, wherever they stand: λ-terms with names or without, sums, and the SECD machine's expressions.
//!
//! `y + x`, `+ y x`, `+ [y x]` and `plus(y, x)` all mean the same.

use super::Family;
use super::cursor::Cursor;
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

pub const KEYWORDS: [&str; 7] = ["if", "then", "else", "lambda", "lam", "fn", "fun"];

/// RPAL's own, from the loosest.
fn precedence(operator: &str) -> u8 {
    match operator {
        "aug" => 1,
        "or" => 2,
        "&" => 3,
        "not" => 4,
        "+" | "-" | "neg" => 6,
        "*" | "/" => 7,
        "**" => 8,
        _ => 5,
    }
}

fn operation(operator: &'static str, mut rands: Vec<Meaning>) -> Meaning {
    let rand = match (operator, &rands[..]) {
        ("neg", [Meaning::Number(number)]) if !number.starts_with(['-', '0']) => {
            let negative = Meaning::Number(format!("-{number}"));
            let applied = Meaning::Group(Shape::Apply, vec![Meaning::Sign("neg"), rands.remove(0)]);
            return Meaning::Either(vec![applied, negative]);
        }
        (_, [_]) => rands.remove(0),
        _ => Meaning::Group(Shape::Tuple, rands),
    };
    Meaning::Group(Shape::Apply, vec![Meaning::Sign(operator), rand])
}

/// `(f x) y` is `f x y`.
fn applied(mut parts: Vec<Meaning>) -> Option<Meaning> {
    if parts.len() < 2 {
        return parts.pop();
    }
    if let Meaning::Group(Shape::Apply, inner) = &mut parts[0] {
        let inner = std::mem::take(inner);
        parts.splice(..1, inner);
    }
    Some(Meaning::Group(Shape::Apply, parts))
}

impl Cursor<'_> {
    pub fn term_cell(&mut self) -> Vec<Meaning> {
        // Each term of a reduction may have the arrow that leads to it.
        let term = |cursor: &mut Self| {
            if cursor.eat_any(&["-->", "->", "=>", "=", "~>", "▷"])
                && cursor.rest.starts_with([' ', '(', 'λ', '\\'])
            {
                return cursor.term();
            }
            cursor.rest = cursor.text;
            cursor.term()
        };
        let mut readings = self.all_of(term);
        if !self.is_ours {
            self.is_in_letters = true;
            readings.extend(self.all_of(term));
        }
        readings
    }

    pub fn term(&mut self) -> Option<Meaning> {
        self.attempt(|cursor| {
            let has_words = cursor.word(&["if"]);
            let test = cursor.operations(0)?;
            if !(if has_words { cursor.word(&["then"]) } else { cursor.eat("->") }) {
                return (!has_words).then_some(test);
            }
            let then = cursor.term()?;
            (if has_words { cursor.word(&["else"]) } else { cursor.eat("|") }).then_some(())?;
            Some(Meaning::Group(Shape::Conditional, vec![test, then, cursor.term()?]))
        })
    }

    /// Operators that bind at least so tightly.
    fn operations(&mut self, least: u8) -> Option<Meaning> {
        let mut left = self.application()?;
        while let Some((operator, right)) = self.attempt(|cursor| {
            let is_times = cursor.family() == Family::Terms && cursor.eat("·");
            let operator = if is_times { "*" } else { cursor.term_operator()? };
            (precedence(operator) >= least && !matches!(operator, "neg" | "not")).then_some(())?;
            Some((operator, cursor.operations(precedence(operator) + u8::from(operator != "**"))?))
        }) {
            self.deepen()?;
            left = operation(operator, vec![left, right]);
        }
        Some(left)
    }

    /// A name that is bound, or that the program has, is no operator. Nor has the Krivine machine any.
    pub fn term_operator(&mut self) -> Option<&'static str> {
        let start = self.rest;
        let name = self.identifier();
        self.rest = start;
        let is_name = name.is_some_and(|name| {
            name != self.next_word()
                || self.bound.contains(&name)
                || self.reader.names.contains(&name) && name != "neg"
        });
        if is_name || self.family() == Family::Closures {
            return None;
        }
        let quoted = self.attempt(|cursor| match cursor.quoted_name()? {
            Meaning::Sign(operator) if !cursor.is_ours => Some(operator),
            _ => None,
        });
        quoted.or_else(|| self.operator())
    }

    fn application(&mut self) -> Option<Meaning> {
        if let Some(lambda) = self.attempt(|cursor| cursor.eat("^").then(|| cursor.lambda())?) {
            return Some(lambda);
        }
        let mut parts = Vec::new();
        if let Some(operator) = self.term_operator() {
            let is_infix_too = self.family() != Family::Lists && matches!(operator, "not" | "neg");
            let is_sign = operator == "-" && !self.rest.starts_with([' ', '(', '[']);
            if is_infix_too || is_sign {
                let unary = if is_sign { "neg" } else { operator };
                let rand = self.attempt(|cursor| cursor.operations(precedence(unary) + 1));
                return Some(rand.map_or(Meaning::Sign(operator), |rand| operation(unary, vec![rand])));
            }
            let mut rands = self.operands();
            let is_pair = |rand: &Meaning| rand.parts_of(Shape::Tuple).is_some();
            let (operator, count) = match &rands[..] {
                [] => return Some(Meaning::Sign(operator)),
                [first, ..] if is_pair(first) || matches!(operator, "not" | "neg") => (operator, 1),
                [_] if operator == "-" => ("neg", 1),
                [_] => return None,
                _ => (operator, 2),
            };
            parts.push(operation(operator, rands.drain(..count).collect()));
            parts.extend(rands);
        }
        parts.extend(self.operands());
        applied(parts)
    }

    fn operands(&mut self) -> Vec<Meaning> {
        std::iter::from_fn(|| self.attempt(Self::operand)).collect()
    }

    fn operand(&mut self) -> Option<Meaning> {
        if self.family() == Family::Frames {
            let is_hole = self.eat_any(&["□", "[]", "[ ]", "[·]", "[.]", "·", "_", "?", "◯", "○"])
                || self.word(&["hole", "box"]);
            return if is_hole {
                Some(Meaning::Sign("□"))
            } else {
                self.number(false).or_else(|| self.in_brackets())
            };
        }
        if self.eat_any(&["λ", "Λ", "\\"])
            || !self.reader.names.contains(self.next_word()) && self.word(&KEYWORDS[3..])
        {
            return self.lambda();
        }
        if let Some(number) = self.number(false) {
            // On the de Bruijn machine a number may be an index.
            return Some(match (&number, self.family()) {
                (Meaning::Number(digits), Family::Closures) if let Ok(index) = digits.parse() => {
                    Meaning::Either(vec![number, Meaning::Numbered(Series::Variable, Index::plain(index))])
                }
                _ => number,
            });
        }
        self.in_brackets()
            .or_else(|| self.one_or_both(Self::variable, Self::literal))
            .or_else(|| self.free_name())
    }

    fn literal(&mut self) -> Option<Meaning> {
        match self.family() {
            Family::Closures if self.eat("#") => {
                Some(Meaning::Numbered(Series::Variable, self.bare_index()?))
            }
            Family::Closures if self.is_before("_") => {
                Some(Meaning::Numbered(Series::Variable, self.index()?))
            }
            Family::Closures => self.numbered(Series::Variable),
            Family::Lists => self
                .one_or_both(Self::constant, Self::quoted_name)
                .or_else(|| self.primitive().map(Meaning::Sign)),
            _ => self.constant(),
        }
    }

    /// The SECD lecture puts its identifiers in quotes: `'x'`, `'5'`, `'+'`.
    pub fn quoted_name(&mut self) -> Option<Meaning> {
        self.attempt(|cursor| {
            (cursor.family() == Family::Lists && cursor.eat("'")).then_some(())?;
            let (inside, rest) = cursor.rest.split_once('\'')?;
            cursor.rest = rest;
            let mut inside = Cursor::new(inside, cursor.reader, cursor.is_ours);
            let name = inside.known_name().or_else(|| inside.number(false));
            name.or_else(|| inside.operator().map(Meaning::Sign)).filter(|_| inside.rest.is_empty())
        })
    }

    fn in_brackets(&mut self) -> Option<Meaning> {
        let is_list = self.is_before("[") && self.family() == Family::Lists;
        let is_environment = self.is_before("[") && self.family() == Family::Closures;
        if is_environment || self.is_before("<") || self.is_before("⟨") {
            return None;
        }
        let tuple = |elements| Meaning::Group(Shape::Tuple, elements);
        let spaced = if is_list { self.bracketed(|cursor| Some(cursor.operands())) } else { None };
        if let Some(elements) = spaced {
            return Some(if elements.is_empty() { Meaning::Sign("nil") } else { tuple(elements) });
        }
        self.bracketed(|cursor| {
            let mut elements = vec![cursor.term()?];
            while cursor.family() != Family::Closures && cursor.eat(",") {
                elements.push(cursor.term()?);
            }
            if elements.len() == 1 && !is_list { elements.pop() } else { Some(tuple(elements)) }
        })
    }
}
