//! What the parser asks of a datum, and quoted data.

use std::mem;

use super::Parser;
use crate::deep;
use crate::language::scheme::number::Number;
use crate::language::scheme::read::{Datum, DatumKind};
use crate::language::scheme::words::is_fraction;
use crate::language::scheme::{Symbol, Value};
use crate::source::{Diagnostic, Result};

impl Datum {
    pub(super) fn symbol(&self) -> Option<&Symbol> {
        if let DatumKind::Atom(Value::Symbol(symbol)) = &self.kind { Some(symbol) } else { None }
    }

    pub(super) fn list(&self) -> Option<&[Self]> {
        if let DatumKind::List(elements) = &self.kind { Some(elements) } else { None }
    }

    /// For a list that starts with a symbol, the symbol and the other elements.
    pub(super) fn form(&self) -> Option<(&str, &[Self])> {
        let (head, rest) = self.list()?.split_first()?;
        Some((&head.symbol()?.text, rest))
    }

    /// The elements of a list after its first.
    pub(super) fn into_rest(mut self) -> Vec<Self> {
        if let DatumKind::List(elements) = &mut self.kind {
            mem::take(elements).split_off(1)
        } else {
            Vec::new()
        }
    }

    pub(super) fn is_definition(&self) -> bool {
        matches!(self.form(), Some(("define", _)))
    }

    /// The `f` of `(define f …)` or of `(define (f x) …)`.
    pub(super) fn defined_name(&self) -> Option<&Symbol> {
        let ("define", [target, ..]) = self.form()? else { return None };
        target.list().map_or(Some(target), <[Self]>::first)?.symbol()
    }

    /// Such a `begin` only groups its forms, which belong to the body around it.
    pub(super) fn is_begin_with_definitions(&self) -> bool {
        let Some(("begin", forms)) = self.form() else { return false };
        deep::recurse(|| forms.iter().any(|form| form.is_definition() || form.is_begin_with_definitions()))
    }

    /// The forms that it stands for in a body.
    pub(super) fn into_spliced(self) -> Vec<Self> {
        if !self.is_begin_with_definitions() {
            return vec![self];
        }
        deep::recurse(|| self.into_rest().into_iter().flat_map(Self::into_spliced).collect())
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::syntax(message).at(self.place.clone())
    }

    pub(super) fn malformed(&self, keyword: &str, pattern: &str) -> Diagnostic {
        self.error(format!("this `{keyword}` is not well formed")).hint(format!("write {pattern}"))
    }
}

/// The elements of a list, and what follows its dot if it has one.
pub(super) fn split_at_dot(elements: &[Datum]) -> (&[Datum], Option<&Datum>) {
    match elements {
        [first @ .., Datum { kind: DatumKind::Dot, .. }, last] => (first, Some(last)),
        all => (all, None),
    }
}

impl Parser<'_> {
    /// `1/2` is a number in Scheme, and a name in L1 to L4.
    pub(super) fn atom(&mut self, value: &Value) -> Value {
        match value {
            Value::Symbol(name) if self.level.is_scheme() && is_fraction(&name.text) => {
                Value::Number(Number::parse(&name.text))
            }
            Value::Symbol(name) => {
                self.globals.reserve(name);
                value.clone()
            }
            _ => value.clone(),
        }
    }

    /// The value of a quoted datum. It is never freed, because the program refers to it.
    pub(super) fn literal(&mut self, datum: &Datum) -> Result<Value> {
        let value = self.quoted(datum)?;
        if let Value::Pair(_) = value {
            self.globals.store.literals.push(value.clone());
        }
        Ok(value)
    }

    fn quoted(&mut self, datum: &Datum) -> Result<Value> {
        let misplaced = |dot: &Datum| dot.error("this dot is misplaced").hint("a pair is written (a . b)");
        let (elements, tail) = match &datum.kind {
            DatumKind::Atom(value) => return Ok(self.atom(value)),
            DatumKind::Dot => return Err(misplaced(datum)),
            DatumKind::List(all) => match split_at_dot(all) {
                ([], Some(_)) => return Err(misplaced(&all[0])),
                parts => parts,
            },
        };
        deep::recurse(|| {
            let elements: Vec<Value> =
                elements.iter().map(|element| self.quoted(element)).collect::<Result<_>>()?;
            let tail = tail.map_or(Ok(Value::Empty), |tail| self.quoted(tail))?;
            Ok(self.globals.store.list(elements.into_iter(), tail))
        })
    }
}
