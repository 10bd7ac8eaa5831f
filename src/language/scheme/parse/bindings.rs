//! The forms that bind names, and their bodies.

use std::rc::Rc;

use super::Parser;
use super::data::split_at_dot;
use crate::deep;
use crate::language::scheme::missing::USE_SCHEME;
use crate::language::scheme::read::Datum;
use crate::language::scheme::{Expr, Form, Label, Parts, Scope, Symbol};
use crate::source::Result;

/// The parts of a `let`, or of a form like it.
struct Bindings<'d> {
    names: Vec<&'d Datum>,
    values: Vec<&'d Datum>,
    body: &'d [Datum],
}

impl<'d> Bindings<'d> {
    fn of(form: &Datum, keyword: &str, rest: &'d [Datum]) -> Result<Self> {
        let malformed = |at: &Datum| at.malformed(keyword, &format!("({keyword} ((x 1) (y 2)) body)"));
        let [bindings, _, ..] = rest else { return Err(malformed(form)) };
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for binding in bindings.list().ok_or_else(|| malformed(bindings))? {
            let Some([name, value]) = binding.list() else { return Err(malformed(binding)) };
            names.push(name);
            values.push(value);
        }
        Ok(Self { names, values, body: &rest[1..] })
    }
}

impl Parser<'_> {
    pub(super) fn definition(&mut self, datum: &Datum) -> Result<Expr> {
        match datum.form().map_or(&[][..], |(_, rest)| rest) {
            [header, body @ ..] if let Some([name, parameters @ ..]) = header.list() => {
                if !self.level.is_scheme() && name.symbol().is_some() {
                    return Err(self.lacking_short_define(header, name, parameters));
                }
                let variable = self.variable(name)?;
                if body.is_empty() {
                    return Err(datum.malformed("define", "(define (name x y) body)"));
                }
                let lambda = self.procedure(datum, split_at_dot(parameters), body, Some(variable))?;
                Ok(datum.as_form(Form::DefineProcedure, [self.defined_variable(name)?, lambda]))
            }
            [name, value] => self.binding(datum, name, value),
            _ => Err(datum.malformed("define", "(define name value)")),
        }
    }

    fn defined_variable(&mut self, name: &Datum) -> Result<Expr> {
        if self.scopes.is_empty() {
            Ok(name.as_form(Form::Global(self.variable(name)?, self.level), []))
        } else {
            self.reference(name)
        }
    }

    /// A `lambda` that is defined gets the name, for errors and for printing.
    fn binding(&mut self, form: &Datum, name: &Datum, value: &Datum) -> Result<Expr> {
        let (variable, mut value) = (self.defined_variable(name)?, self.expression(value)?);
        if let Form::Lambda(scope) = &value.form {
            let scope = Scope { name: name.symbol().cloned(), ..Scope::clone(scope) };
            value = value.with_same_place(Form::Lambda(Rc::new(scope)), value.parts.clone());
        }
        Ok(form.as_form(Form::Define, [variable, value]))
    }

    pub(super) fn lambda(&mut self, datum: &Datum, rest: &[Datum]) -> Result<Expr> {
        let malformed = || datum.malformed("lambda", "(lambda (x y) body)");
        let [names, _, ..] = rest else { return Err(malformed()) };
        let parameters = match names.list() {
            Some(names) if self.level.is_scheme() => split_at_dot(names),
            Some(names) => (names, None),
            None if self.level.is_scheme() => (&[][..], Some(names)),
            None if names.symbol().is_some() => return Err(malformed().hint(USE_SCHEME)),
            None => return Err(malformed()),
        };
        self.procedure(datum, parameters, &rest[1..], None)
    }

    fn procedure(
        &mut self,
        form: &Datum,
        (required, rest): (&[Datum], Option<&Datum>),
        body: &[Datum],
        name: Option<Symbol>,
    ) -> Result<Expr> {
        self.open_scope(required.iter().chain(rest))?;
        let (label, body) = self.body(body)?;
        let scope = self.close_scope(required.len() + usize::from(rest.is_some()), label);
        Ok(form.as_form(Form::Lambda(Rc::new(Scope { has_rest: rest.is_some(), name, ..scope })), body))
    }

    /// Parses a body. Its definitions add their names to the innermost scope.
    fn body(&mut self, body: &[Datum]) -> Result<(Label, Parts)> {
        let label = self.next_label();
        if !self.level.is_scheme() {
            return Ok((label, self.expressions(body)?));
        }
        let mut forms = Vec::new();
        splice(body, &mut forms);
        for name in forms.iter().filter_map(|form| form.defined_name()) {
            self.declare(name);
        }
        if let Some(last) = forms.last().filter(|last| last.is_definition()) {
            return Err(last
                .error("this body ends with a definition, so it has no value")
                .hint("put an expression after it; if there is one, check the brackets"));
        }
        let part = |form: &&Datum| {
            if form.is_definition() { deep::recurse(|| self.definition(form)) } else { self.expression(form) }
        };
        Ok((label, forms.iter().map(part).collect::<Result<_>>()?))
    }

    /// The expressions of a clause, a `when` or the like. With definitions among them, they are a `(let () …)`.
    pub(super) fn sequence(&mut self, form: &Datum, sequence: &[Datum]) -> Result<Parts> {
        if !sequence.iter().any(Datum::is_definition) {
            return self.expressions(sequence);
        }
        self.open_scope([])?;
        let (label, body) = self.body(sequence)?;
        Ok(Parts::from_iter([form.as_form(Form::Let(self.close_shared_scope(0, label)), body)]))
    }

    pub(super) fn let_form(&mut self, datum: &Datum, rest: &[Datum]) -> Result<Expr> {
        if let Some(name) = rest.first().filter(|name| name.symbol().is_some()) {
            return self.named_let(datum, name, &rest[1..]);
        }
        let Bindings { names, values, body } = Bindings::of(datum, "let", rest)?;
        let values = self.expressions(values)?;
        self.open_scope(names)?;
        let (label, body) = self.body(body)?;
        let scope = self.close_shared_scope(values.len(), label);
        Ok(datum.as_form(Form::Let(scope), values.into_iter().chain(body)))
    }

    /// The first values are evaluated in the frame that has the name, but they do not see the name.
    fn named_let(&mut self, datum: &Datum, name: &Datum, rest: &[Datum]) -> Result<Expr> {
        if !self.level.is_scheme() {
            return Err(self.lacking_named_let(name));
        }
        let Bindings { names, values, body } = Bindings::of(datum, "let", rest)?;
        self.open_scope([])?;
        let values = self.expressions(values)?;
        let procedure = self.variable(name)?;
        self.declare(&procedure);
        let variable = self.reference(name)?;
        self.open_scope(names)?;
        let (label, body) = self.body(body)?;
        let scope = Scope { name: Some(procedure), ..self.close_scope(values.len(), label) };
        let lambda = datum.as_form(Form::Lambda(Rc::new(scope)), body);
        let form = Form::NamedLet(self.close_shared_scope(0, label));
        Ok(datum.as_form(form, [variable, lambda].into_iter().chain(values)))
    }

    pub(super) fn let_star(&mut self, datum: &Datum, rest: &[Datum]) -> Result<Expr> {
        let Bindings { names, values, body } = Bindings::of(datum, "let*", rest)?;
        let mut read = Vec::new();
        for (name, value) in names.into_iter().zip(values) {
            read.push(Some(self.expression(value)?));
            self.open_scope([name])?;
        }
        // With no bindings, the body still has a frame.
        if read.is_empty() {
            read.push(None);
            self.open_scope([])?;
        }
        let (label, mut body) = self.body(body)?;
        for (value, more) in read.into_iter().rev().zip(0..) {
            let scope = self.close_shared_scope(usize::from(value.is_some()), label);
            body = Parts::from_iter([
                datum.as_form(Form::LetStar { scope, more }, value.into_iter().chain(body))
            ]);
        }
        Ok(body.remove(0))
    }

    pub(super) fn letrec(&mut self, datum: &Datum, rest: &[Datum]) -> Result<Expr> {
        let Bindings { names, values, body } = Bindings::of(datum, "letrec", rest)?;
        self.open_scope(names.iter().copied())?;
        let definitions = names.iter().zip(values).map(|(name, value)| self.binding(name, name, value));
        let definitions: Parts = definitions.collect::<Result<_>>()?;
        let (label, body) = self.body(body)?;
        let form = Form::Letrec { scope: self.close_shared_scope(0, label), bindings: names.len() as u32 };
        Ok(datum.as_form(form, definitions.into_iter().chain(body)))
    }
}

/// Lists a body's forms. A `begin` that has definitions is replaced by the forms inside it.
fn splice<'d>(body: &'d [Datum], forms: &mut Vec<&'d Datum>) {
    for form in body {
        match form.form() {
            Some((_, inside)) if form.is_begin_with_definitions() => deep::recurse(|| splice(inside, forms)),
            _ => forms.push(form),
        }
    }
}
