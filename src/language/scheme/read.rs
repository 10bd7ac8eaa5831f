//! From text to Scheme data, with a place for each datum.

use std::mem;
use std::rc::Rc;

use super::missing::Feature;
use super::number::Number;
use super::unclosed::form_left_open;
use super::words::{kind, words};
use super::{Grammar, Rule, Symbol, Value};
use crate::deep;
use crate::language::parsing::{self, Failure, Pair, Pairs};
use crate::source::{Diagnostic, LexemeKind, MAX_NESTING, Place, Result, Source, too_deep, unescaped};
use crate::trace::interrupt;

pub struct Datum {
    pub kind: DatumKind,
    pub place: Place,
}

pub enum DatumKind {
    Atom(Value),
    Dot,
    List(Vec<Datum>),
}

impl Drop for Datum {
    fn drop(&mut self) {
        deep::dispose(mem::replace(&mut self.kind, DatumKind::Dot));
    }
}

pub fn pairs(rule: Rule, source: &Rc<Source>) -> Result<Pairs<'_, Rule>> {
    parsing::parse::<Grammar, _>(rule, &source.text).map_err(|failure| explain(rule, source, failure))
}

/// Whether a bracket, a string or a comment is still open.
pub fn is_unfinished(text: &str) -> bool {
    let mut open = 0;
    for word in words(text) {
        open += kind(&word).opens();
        if word.as_rule() == Rule::broken_comment {
            return true;
        }
        if word.as_rule() == Rule::broken_string {
            return !word.as_str()[word.as_str().ceil_char_boundary(1)..].contains(['"', '”']);
        }
        if open < 0 {
            return false;
        }
    }
    open > 0
}

/// Every datum of a text.
pub fn read_data(source: &Rc<Source>) -> Result<Vec<Datum>> {
    pairs(Rule::program, source)?.filter(is_datum).map(|pair| datum(pair, source, 0)).collect()
}

fn is_datum(pair: &Pair<'_, Rule>) -> bool {
    !matches!(pair.as_rule(), Rule::EOI | Rule::skipped) && kind(pair).opens() == 0
}

pub fn datum(pair: Pair<'_, Rule>, source: &Rc<Source>, depth: usize) -> Result<Datum> {
    interrupt::check()?;
    let (text, place) = (pair.as_str(), source.place(pair.range()));
    let symbol = |name: &str| DatumKind::Atom(Value::Symbol(Symbol::new(name)));
    let kind = match pair.as_rule() {
        Rule::boolean => DatumKind::Atom(Value::Boolean(text[1..].starts_with(['t', 'T']))),
        Rule::number => DatumKind::Atom(Value::Number(Number::parse(&plain(text)))),
        Rule::string => DatumKind::Atom(Value::text(contents(text))),
        Rule::symbol if text == "λ" => symbol("lambda"),
        // Only Scheme has fractions, and it is the parser that knows the level.
        Rule::symbol | Rule::fraction => symbol(&plain(text)),
        Rule::quote_mark => symbol("quote"),
        Rule::dot => DatumKind::Dot,
        _ if depth == MAX_NESTING => return Err(too_deep(place)),
        _ => {
            let inside = pair.into_inner().filter(is_datum);
            DatumKind::List(deep::recurse(|| {
                inside.map(|part| datum(part, source, depth + 1)).collect::<Result<_>>()
            })?)
        }
    };
    Ok(Datum { kind, place })
}

/// The atom with ASCII in place of the look-alike characters that text from slides has.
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
    let is_too_deep = matches!(failure, Failure::TooDeep { .. });
    let offset = match failure {
        Failure::Mismatch { offset, .. } | Failure::TooDeep { offset } => offset,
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
    let error = mismatch(rule, source, found.as_ref(), open.last());
    error.hint_if((rule == Rule::substitution).then_some("write `E o {x = 5, y = a}`, or `{…} o {…}`"))
}

/// `found` is the word at which the parser stopped, and `open` is the innermost bracket that is open there.
fn mismatch(
    rule: Rule,
    source: &Rc<Source>,
    found: Option<&Pair<'_, Rule>>,
    open: Option<&Pair<'_, Rule>>,
) -> Diagnostic {
    let place = |word: &Pair<'_, Rule>| source.place(word.range());
    let end = source.text.trim_end().len();
    match (found, open) {
        (None, Some(_)) if let Some(form) = form_left_open(&source.text) => {
            let form = source.place(form);
            Diagnostic::syntax(format!("this `{}` lacks a `)`", form.text()))
                .note("the indentation shows that a new form starts before it is closed")
                .at(form)
        }
        (Some(word), _) if word.as_rule() == Rule::broken_comment => {
            let start = word.range().start;
            Diagnostic::syntax("this comment is never closed")
                .hint("end it with `|#`")
                .at(source.place(start..start + 2))
        }
        (Some(word), _)
            if rule == Rule::program
                && let Some(feature) = Feature::of_sign(&source.text[word.range().start..]) =>
        {
            feature.error(if word.as_str() == "#" { "#(" } else { word.as_str() }).at(place(word))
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
            let hint = word
                .as_str()
                .starts_with('#')
                .then_some("the truth values are `#t` and `#f`; a comment starts with `;`");
            Diagnostic::syntax(format!("`{}` is not allowed here", word.as_str()))
                .at(place(word))
                .hint_if(hint)
        }
    }
}
