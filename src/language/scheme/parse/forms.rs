//! Expressions, and the forms that bind no names.

use super::Parser;
use crate::deep;
use crate::language::scheme::missing::{Feature, USE_SCHEME};
use crate::language::scheme::read::{Datum, DatumKind};
use crate::language::scheme::words::{L3_KEYWORDS, SCHEME_KEYWORDS};
use crate::language::scheme::{Expr, Form, Label, Level, Parts, Value};
use crate::source::{Diagnostic, Result};

const COND: &str = "(cond (test value) … (else value))";
const CASE: &str = "(case key ((datum …) value) … (else value))";

impl Parser<'_> {
    pub fn expression(&mut self, datum: &Datum) -> Result<Expr> {
        match &datum.kind {
            DatumKind::Atom(value) => match self.atom(value) {
                Value::Symbol(_) => self.reference(datum),
                constant => Ok(datum.as_form(Form::Constant(constant), [])),
            },
            DatumKind::Dot => {
                Err(datum.error("a dot is allowed only in quoted data").hint("a pair is written '(a . b)"))
            }
            DatumKind::List(elements) => deep::recurse(|| match &elements[..] {
                [] => Err(datum.error("`()` is not an expression").hint("the empty list is written '()")),
                [head, rest @ ..] if let Some(keyword) = self.keyword(head) => {
                    self.form(datum, keyword, rest)
                }
                [head, ..] if let Some(error) = self.unsupported(head) => Err(error),
                _ => self.with_parts(datum, Form::Apply, elements),
            }),
        }
    }

    fn with_parts(&mut self, datum: &Datum, form: Form, parts: &[Datum]) -> Result<Expr> {
        Ok(datum.as_form(form, self.expressions(parts)?))
    }

    pub(super) fn expressions<'d>(&mut self, data: impl IntoIterator<Item = &'d Datum>) -> Result<Parts> {
        data.into_iter().map(|datum| self.expression(datum)).collect()
    }

    /// The datum's text, if it is a keyword here.
    fn keyword<'d>(&self, datum: &'d Datum) -> Option<&'d str> {
        let name = datum.symbol()?;
        let is_of_level = match self.level {
            Level::Scheme => SCHEME_KEYWORDS.contains(&&*name.text),
            Level::L4 => matches!(&*name.text, "letrec" | "set!"),
            _ => false,
        };
        (L3_KEYWORDS.contains(&&*name.text) || is_of_level && !self.is_bound(name)).then_some(&name.text)
    }

    /// The error for a form that starts with `head`, if the language does not have it.
    fn unsupported(&self, head: &Datum) -> Option<Diagnostic> {
        let name = head.symbol().filter(|name| !self.is_bound_or_defined(name))?;
        match &*name.text {
            word if !self.level.is_scheme() => self.lacking_form(word, head),
            word @ ("load" | "provide") => {
                Some(head.error(format!("`{word}` is allowed only at the top level")))
            }
            word => Some(Feature::of_form(word)?.error(word).at(head.place.clone())),
        }
    }

    fn form(&mut self, datum: &Datum, keyword: &str, rest: &[Datum]) -> Result<Expr> {
        if keyword != "define" {
            self.require(if keyword == "quote" { Level::L3 } else { Level::L2 }, keyword, datum)?;
        }
        let is_scheme = self.level.is_scheme();
        let malformed = |pattern: &str| Err(datum.malformed(keyword, pattern));
        match (keyword, rest) {
            ("quote", [quoted]) => Ok(datum.as_form(Form::Quote(self.literal(quoted)?), [])),
            ("quote", _) => malformed("(quote datum), or 'datum"),
            ("if", [_, _, _]) => self.with_parts(datum, Form::If, rest),
            ("if", [_, _]) if is_scheme => self.with_parts(datum, Form::If, rest),
            ("if", _) if is_scheme => {
                malformed("(if test then else); `begin` joins several expressions into one")
            }
            ("if", _) => Err(datum
                .malformed(keyword, "(if test then else), with both branches")
                .hint_if((rest.len() == 2).then_some(USE_SCHEME))),
            ("lambda", _) => self.lambda(datum, rest),
            ("let", _) => self.let_form(datum, rest),
            ("let*", _) => self.let_star(datum, rest),
            ("letrec" | "letrec*", _) => self.letrec(datum, rest),
            ("define", _) if is_scheme => Err(datum
                .error("`define` is allowed only at the top level, or directly in a body")
                .hint("(let () (define x 1) …) makes a body")),
            ("define", _) => Err(datum
                .error("`define` is allowed only at the top level")
                .hint("bind a local name with (let ((x 1)) body)")
                .hint(USE_SCHEME)),
            ("set!", [name, value]) => {
                Ok(datum.as_form(Form::Set, [self.reference(name)?, self.expression(value)?]))
            }
            ("set!", _) => malformed("(set! name value)"),
            ("begin", [_, ..]) => self.with_parts(datum, Form::Begin, rest),
            ("begin", _) => malformed("(begin first … last)"),
            ("when", [test, _, ..]) => Ok(datum.as_form(Form::When, self.guarded(datum, test, &rest[1..])?)),
            ("unless", [test, _, ..]) => {
                Ok(datum.as_form(Form::Unless, self.guarded(datum, test, &rest[1..])?))
            }
            ("when" | "unless", _) => malformed(&format!("({keyword} test body)")),
            ("and", _) => self.with_parts(datum, Form::And, rest),
            ("or", [_, _, ..]) => self.with_parts(datum, Form::Or, rest),
            ("or", _) => self.with_parts(datum, Form::ShortOr, rest),
            ("cond", [_, ..]) => Ok(datum.as_form(Form::Cond, self.clauses(rest, Self::cond_clause)?)),
            ("cond", _) => malformed(COND),
            ("case", [key, clauses @ ..]) if !clauses.is_empty() => {
                let key = self.expression(key)?;
                let clauses = self.clauses(clauses, Self::case_clause)?;
                Ok(datum.as_form(Form::Case, [key].into_iter().chain(clauses)))
            }
            ("case", _) => malformed(CASE),
            ("delay", [delayed]) => self.delay(datum, delayed, "delay"),
            ("delay", _) => malformed("(delay expression)"),
            ("cons-stream", [first, delayed]) => {
                let parts = [self.expression(first)?, self.delay(datum, delayed, "cons-stream")?];
                Ok(datum.as_form(Form::ConsStream, parts))
            }
            ("cons-stream", _) => malformed("(cons-stream first rest)"),
            _ => Err(datum
                .error(format!("`{keyword}` is allowed only in a clause of `cond` or `case`"))
                .hint("a bracket before it may be missing, or may be one too many")),
        }
    }

    /// A test, and then what is evaluated if it holds.
    fn guarded(&mut self, form: &Datum, test: &Datum, body: &[Datum]) -> Result<Parts> {
        Ok([self.expression(test)?].into_iter().chain(self.sequence(form, body)?).collect())
    }

    fn delay(&mut self, form: &Datum, delayed: &Datum, keyword: &'static str) -> Result<Expr> {
        self.open_scope([])?;
        let body = self.expression(delayed)?;
        Ok(form.as_form(Form::Delay(self.close_shared_scope(0, Label::Name(keyword))), [body]))
    }

    fn clauses(&mut self, clauses: &[Datum], parts: fn(&mut Self, &Datum) -> Result<Parts>) -> Result<Parts> {
        let mut read = Parts::new();
        for clause in clauses {
            if read.last().is_some_and(|earlier| matches!(earlier.first_part().form, Form::Else)) {
                return Err(clause.error("this clause comes after `else`, which must be the last"));
            }
            read.push(clause.as_form(Form::Clause, parts(self, clause)?));
        }
        Ok(read)
    }

    fn cond_clause(&mut self, clause: &Datum) -> Result<Parts> {
        match clause.list() {
            Some([test, ..]) if self.keyword(test) == Some("else") => self.else_clause(clause, "cond", COND),
            Some([test, arrow, receiver]) if self.keyword(arrow) == Some("=>") => {
                Ok([self.expression(test)?, arrow.as_form(Form::Arrow, []), self.expression(receiver)?]
                    .into())
            }
            Some([test, body @ ..]) => self.guarded(clause, test, body),
            _ => Err(clause.malformed("cond", COND)),
        }
    }

    fn case_clause(&mut self, clause: &Datum) -> Result<Parts> {
        match clause.list() {
            Some([test, ..]) if self.keyword(test) == Some("else") => self.else_clause(clause, "case", CASE),
            Some([test, body @ ..]) if let (Some(data), [_, ..]) = (test.list(), body) => {
                let quoted =
                    data.iter().map(|datum| Ok(datum.as_form(Form::Quote(self.literal(datum)?), [])));
                let test = test.as_form(Form::Data, quoted.collect::<Result<Parts>>()?);
                Ok([test].into_iter().chain(self.sequence(clause, body)?).collect())
            }
            _ => Err(clause.malformed("case", CASE)),
        }
    }

    fn else_clause(&mut self, clause: &Datum, keyword: &str, pattern: &str) -> Result<Parts> {
        match clause.list() {
            Some([word, body @ ..]) if !body.is_empty() => {
                Ok([word.as_form(Form::Else, [])].into_iter().chain(self.sequence(clause, body)?).collect())
            }
            _ => Err(clause.malformed(keyword, pattern)),
        }
    }
}
