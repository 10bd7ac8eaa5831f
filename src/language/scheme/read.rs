//! From text to Scheme data, with a place for each datum.

use std::mem;
use std::rc::Rc;

use super::number::Number;
use super::unclosed::form_left_open;
use super::words::{kind, words};
use super::{Globals, Grammar, Rule, Value};
use crate::deep;
use crate::language::parsing::{self, Failure, Pair, Pairs};
use crate::source::{Diagnostic, LexemeKind, MAX_NESTING, Place, Result, Source, too_deep, unescaped};
use crate::trace::interrupt;

pub struct Datum {
    pub shape: Shape,
    pub place: Place,
}

pub enum Shape {
    Atom(Value),
    Dot,
    List(Vec<Datum>),
}

impl Drop for Datum {
    fn drop(&mut self) {
        deep::dispose(mem::replace(&mut self.shape, Shape::Dot));
    }
}

pub fn pairs(rule: Rule, source: &Rc<Source>) -> Result<Pairs<'_, Rule>> {
    parsing::parse::<Grammar, _>(rule, &source.text).map_err(|failure| explain(rule, source, failure))
}

/// A bracket or a string is still open.
pub fn is_unfinished(text: &str) -> bool {
    let mut open = 0;
    for word in words(text) {
        open += kind(&word).opens();
        if word.as_rule() == Rule::broken_string {
            return !word.as_str()[word.as_str().ceil_char_boundary(1)..].contains(['"', '”']);
        }
        if open < 0 {
            return false;
        }
    }
    open > 0
}

pub struct Reader<'a> {
    pub source: &'a Rc<Source>,
    pub globals: &'a mut Globals,
}

impl Reader<'_> {
    pub fn datum(&mut self, pair: Pair<'_, Rule>, depth: usize) -> Result<Datum> {
        interrupt::check()?;
        let (text, place) = (pair.as_str(), self.source.place(pair.range()));
        let shape = match pair.as_rule() {
            Rule::boolean => Shape::Atom(Value::Boolean(text.starts_with("#t"))),
            Rule::number => Shape::Atom(Value::Number(Number::parse(&plain(text)))),
            Rule::string => Shape::Atom(Value::Text(contents(text).into())),
            Rule::symbol => Shape::Atom(Value::Symbol(self.globals.intern(&plain(if text == "λ" {
                "lambda"
            } else {
                text
            })))),
            Rule::quote_mark => Shape::Atom(Value::Symbol(self.globals.intern("quote"))),
            Rule::dot => Shape::Dot,
            _ if depth == MAX_NESTING => return Err(too_deep(place)),
            _ => {
                let inside = pair.into_inner().filter(|part| kind(part).opens() == 0);
                Shape::List(deep::recurse(|| {
                    inside.map(|part| self.datum(part, depth + 1)).collect::<Result<_>>()
                })?)
            }
        };
        Ok(Datum { shape, place })
    }
}

/// Without the look-alike characters that a copy from slides brings.
fn plain(atom: &str) -> String {
    atom.replace(['−', '–', '—', '‐', '‑'], "-").replace(['×', '∗'], "*")
}

fn contents(string: &str) -> String {
    let mut inside = string.chars();
    inside.next();
    inside.next_back();
    unescaped(inside.as_str())
}

fn explain(rule: Rule, source: &Rc<Source>, failure: Failure<Rule>) -> Diagnostic {
    let (offset, is_too_deep) = match failure {
        Failure::Mismatch { offset, .. } => (offset, false),
        Failure::TooDeep { offset } => (offset, true),
        Failure::Interrupted(stop) => return stop,
    };
    let place = |word: &Pair<'_, Rule>| source.place(word.range());
    let (mut open, mut found) = (Vec::new(), None);
    for word in words(&source.text).filter(|word| word.as_rule() != Rule::comment) {
        match kind(&word) {
            _ if word.range().end > offset => found = Some(word),
            LexemeKind::Open => open.push(word),
            LexemeKind::Close => drop(open.pop()),
            _ => {}
        }
        if found.is_some() || open.len() > MAX_NESTING {
            break;
        }
    }
    if let Err(stop) = interrupt::check() {
        return stop;
    }
    if open.len() > MAX_NESTING || is_too_deep {
        return too_deep(open.last().map_or(source.place(offset..offset), place));
    }
    let end = source.text.trim_end().len();
    let error = match (&found, open.last()) {
        (None, Some(_)) if let Some(form) = form_left_open(&source.text) => {
            let form = source.place(form);
            Diagnostic::syntax(format!("this `{}` lacks a `)`", form.text()))
                .note("a later form, which by its layout is no part of it, starts while it is open")
                .at(form)
        }
        (Some(word), _)
            if word.as_str().starts_with("#|") || source.text[word.range().start..].starts_with("#;") =>
        {
            Diagnostic::syntax("`#| |#` and `#;` comments are not supported")
                .hint("start each line of a comment with `;`")
                .at(place(word))
        }
        (None, Some(bracket)) => {
            Diagnostic::syntax(format!("this `{}` is never closed", bracket.as_str())).at(place(bracket))
        }
        (None, None) => Diagnostic::syntax("the text ends too soon").at(source.place(end..end)),
        (Some(word), _) if word.as_rule() == Rule::broken_string => {
            Diagnostic::syntax("this string is not closed, or has an unknown escape")
                .hint(r#"the escapes are \t, \n, \\ and \""#)
                .at(place(word))
        }
        (Some(word), None) if kind(word) == LexemeKind::Close => {
            Diagnostic::syntax(format!("this `{}` has no opening bracket", word.as_str())).at(place(word))
        }
        (Some(word), _) => {
            let hint = match word.as_str() {
                "`" | "," if rule == Rule::program => {
                    Some("L3 has no quasiquote; build a list with `list` and `cons`")
                }
                hash if hash.starts_with('#') => {
                    Some("the truth values are `#t` and `#f`; a comment starts with `;`")
                }
                _ => None,
            };
            Diagnostic::syntax(format!("`{}` is not allowed here", word.as_str()))
                .at(place(word))
                .hint_if(hint)
        }
    };
    error.hint_if((rule == Rule::substitution).then_some("write `E o {x = 5, y = a}`, or `{…} o {…}`"))
}
