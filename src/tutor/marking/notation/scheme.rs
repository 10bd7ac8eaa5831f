//! L3's expressions and values. Bound names are the writer's to choose, since substitution renames them all.

use super::cursor::Cursor;
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

const FORMS: [&str; 6] = ["if", "let", "define", "quote", "L3", "."];

fn list(elements: Vec<Meaning>) -> Meaning {
    Meaning::Group(Shape::Tuple, elements)
}

fn closure(lambda: Meaning) -> Meaning {
    Meaning::Group(Shape::Closure, vec![Meaning::Absent, lambda])
}

impl<'a> Cursor<'a> {
    pub fn scheme_cell(&mut self, is_value: bool) -> Option<Meaning> {
        if self.is_at_end() {
            return Some(Meaning::Absent);
        }
        // A value is often written as the expression for it.
        let written = self.expression(false)?;
        let value = match &written {
            _ if !is_value => return Some(written),
            Meaning::Group(Shape::Lambda, _) => closure(written.clone()),
            Meaning::Group(Shape::Tuple, parts)
                if let [Meaning::Name(form), datum] = &parts[..]
                    && form == "quote" =>
            {
                datum.clone()
            }
            _ => return Some(written),
        };
        Some(Meaning::Either(vec![written, value]))
    }

    /// In what is quoted, no name is bound.
    fn expression(&mut self, is_quoted: bool) -> Option<Meaning> {
        self.attempt(|cursor| {
            if cursor.is_before("\"") {
                cursor.string()
            } else if cursor.eat("'") {
                Some(list(vec![Meaning::Name("quote".into()), cursor.expression(true)?]))
            } else if cursor.is_before("(") || cursor.is_before("[") {
                cursor.bracketed(|cursor| cursor.form(is_quoted))
            } else {
                cursor.attempt(Self::procedure).or_else(|| cursor.atom(is_quoted))
            }
        })
    }

    fn expressions(&mut self, is_quoted: bool) -> Vec<Meaning> {
        std::iter::from_fn(|| self.expression(is_quoted)).collect()
    }

    fn form(&mut self, is_quoted: bool) -> Option<Meaning> {
        let start = self.rest;
        let special = self.attempt(|cursor| match cursor.symbol().filter(|_| !is_quoted)?.as_str() {
            "lambda" | "λ" => cursor.procedure_body(),
            "let" => cursor.let_body(),
            "quote" => Some(list(vec![Meaning::Name("quote".into()), cursor.expression(true)?])),
            _ => None,
        });
        if special.is_none() {
            self.rest = start;
        }
        special.or_else(|| Some(list(self.expressions(is_quoted))))
    }

    fn procedure_body(&mut self) -> Option<Meaning> {
        let names = self.bracketed(|cursor| Some(std::iter::from_fn(|| cursor.symbol()).collect()))?;
        Some(self.under(names))
    }

    fn let_body(&mut self) -> Option<Meaning> {
        let binding =
            |cursor: &mut Self| cursor.bracketed(|cursor| cursor.symbol().zip(cursor.expression(false)));
        let (names, values) =
            self.bracketed(|cursor| Some(std::iter::from_fn(|| binding(cursor)).unzip()))?;
        Some(list(vec![Meaning::Name("let".into()), list(values), self.under(names)]))
    }

    fn under(&mut self, names: Vec<String>) -> Meaning {
        let parameters = list(vec![Meaning::Absent; names.len()]);
        self.bound.extend(names);
        Meaning::Group(Shape::Lambda, vec![parameters, list(self.expressions(false))])
    }

    /// `<Closure (x) x>`, `<prim-op +>` or `#<procedure:+>`. A primitive means what its name does.
    fn procedure(&mut self) -> Option<Meaning> {
        self.eat("#");
        let close = if self.eat("⟨") { "⟩" } else { self.eat("<").then_some(">")? };
        let was_in_angles = std::mem::replace(&mut self.is_in_angles, true);
        let procedure = if self.word(&["closure"]) {
            self.procedure_body().map(closure)
        } else if self.word(&["prim", "primop", "primitive", "procedure"]) {
            ["-op", "_op", ":"].into_iter().find(|more| self.touch(more));
            self.atom(true)
        } else {
            None
        };
        self.is_in_angles = was_in_angles;
        procedure.filter(|_| self.eat(close))
    }

    fn symbol(&mut self) -> Option<String> {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || "()[]\"⟨⟩".contains(c)).unwrap_or(rest.len());
        // In `<prim-op >>` the last `>` closes, and in `(> a b)` none does.
        let is_operator =
            rest[..end] == *">" && !matches!(rest[end..].trim_start().chars().next(), None | Some(']'));
        let is_first = self.text[..self.text.len() - rest.len()].ends_with('(');
        let closes = self.is_in_angles
            && rest[..end].ends_with('>')
            && !(is_operator && (is_first || self.rest.starts_with(' ')));
        let symbol = Some(&rest[..end - usize::from(closes)]).filter(|symbol| !symbol.is_empty())?;
        self.rest = &rest[symbol.len()..];
        Some(symbol.replace("_{", "").replace('}', ""))
    }

    fn atom(&mut self, is_quoted: bool) -> Option<Meaning> {
        let symbol = self.symbol()?;
        let bound = self.bound.iter().rev().position(|name| *name == symbol).filter(|_| !is_quoted);
        let is_variable = symbol.len() == 1
            && symbol.starts_with(|c: char| c.is_ascii_lowercase() || "+-*/<>=".contains(c));
        Some(match symbol.as_str() {
            _ if let Some(index) = bound => {
                Meaning::Numbered(Series::Variable, Index::plain(index.try_into().ok()?))
            }
            _ if symbol.contains("..") => return None,
            _ if self.reader.names.contains(&symbol) => Meaning::Name(symbol),
            "#t" | "#T" | "#true" | "true" => Meaning::Sign("true"),
            "#f" | "#F" | "#false" | "false" => Meaning::Sign("false"),
            _ if let Some(number) = decimal(&symbol) => Meaning::Number(number),
            form if is_variable || FORMS.contains(&form) => Meaning::Name(symbol),
            _ => self.name_meant(symbol),
        })
    }
}

/// `2.50` is `2.5`, and `2.0` is `2`.
fn decimal(symbol: &str) -> Option<String> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = symbol.split_once('.').unwrap_or((symbol, "0"));
    (is_digits(whole.strip_prefix('-').unwrap_or(whole)) && is_digits(fraction))
        .then(|| format!("{whole}.{}", fraction.trim_end_matches('0')).trim_end_matches('.').into())
}
