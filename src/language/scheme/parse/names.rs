//! Scopes, and what each name refers to.

use std::rc::Rc;

use super::Parser;
use super::lower_levels::DIFFERING_NAMES;
use crate::language::scheme::missing::{USE_SCHEME, is_only_in_scheme};
use crate::language::scheme::read::{Datum, DatumKind};
use crate::language::scheme::words::{L3_KEYWORDS, SCHEME_KEYWORDS, is_fraction};
use crate::language::scheme::{Binder, Expr, Form, Label, Primitive, Scope, Symbol, Value};
use crate::source::Result;

impl Parser<'_> {
    pub(super) fn variable(&mut self, datum: &Datum) -> Result<Symbol> {
        match datum.symbol() {
            Some(name) if L3_KEYWORDS.contains(&&*name.text) => {
                Err(datum.error(format!("`{}` is a keyword, not a variable", name.text)))
            }
            Some(name) if !(self.level.is_scheme() && is_fraction(&name.text)) => {
                self.globals.reserve(name);
                Ok(name.clone())
            }
            None if matches!(datum.kind, DatumKind::Dot) && self.level.is_scheme() => Err(datum
                .error("this dot is misplaced")
                .hint("one name follows the dot: (lambda (x . rest) …)")),
            None if matches!(datum.kind, DatumKind::Dot) => {
                Err(datum.error("a procedure takes a fixed number of operands in L3").hint(USE_SCHEME))
            }
            _ => Err(datum.error("expected the name of a variable")),
        }
    }

    pub(super) fn reference(&mut self, datum: &Datum) -> Result<Expr> {
        let name = self.variable(datum)?;
        if let Some(&(scope, index)) = self.binder(&name) {
            let up = self.scopes.len() - 1 - scope;
            return Ok(datum.as_form(Form::Local { up: up as u32, index: index as u32 }, []));
        }
        // The library keeps its primitives, whatever a program defines.
        if self.library_procedure.is_some()
            && let Some(primitive) = Primitive::of_library(&name.text)
        {
            return Ok(datum.as_form(Form::Constant(Value::Primitive(primitive)), []));
        }
        if !self.is_bound_or_defined(&name) {
            self.check_built_in(&name, datum)?;
        }
        Ok(datum.as_form(Form::Global(name, self.level), []))
    }

    /// Checks a name that the program uses and does not define.
    fn check_built_in(&mut self, name: &Symbol, datum: &Datum) -> Result<()> {
        if self.level.is_scheme() {
            if SCHEME_KEYWORDS.contains(&&*name.text) {
                return Err(datum.error(format!("`{}` is a keyword, not a variable", name.text)));
            }
            return Ok(());
        }
        self.uses_scheme_name |= is_only_in_scheme(name);
        if DIFFERING_NAMES.contains(&&*name.text) {
            self.differing_name.get_or_insert_with(|| name.clone());
        }
        match name.built_in(self.level) {
            Some(Value::Primitive(primitive)) => self.require(primitive.lowest_level(), &name.text, datum),
            _ => Ok(()),
        }
    }

    fn binder(&self, name: &Symbol) -> Option<&(usize, usize)> {
        self.locals.get(name)?.last()
    }

    /// Whether the program binds the name here, or defines it anywhere.
    pub(super) fn is_bound_or_defined(&self, name: &Symbol) -> bool {
        self.is_bound(name) || self.defined.contains(name)
    }

    /// Whether the program binds the name here, or has defined it before.
    pub(super) fn is_bound(&self, name: &Symbol) -> bool {
        self.binder(name).is_some() || self.defined_so_far.contains(name) || self.globals.get(name).is_some()
    }

    pub(super) fn open_scope<'d>(&mut self, names: impl IntoIterator<Item = &'d Datum>) -> Result<()> {
        self.scopes.push(Vec::new());
        for datum in names {
            let name = self.variable(datum)?;
            if !self.declare(&name) {
                return Err(datum.error(format!("`{}` is bound twice here", name.text)));
            }
        }
        Ok(())
    }

    /// Adds a name to the innermost scope. False if that has it already.
    pub(super) fn declare(&mut self, name: &Symbol) -> bool {
        let innermost = self.scopes.len() - 1;
        if self.binder(name).is_some_and(|&(scope, _)| scope == innermost) {
            return false;
        }
        self.locals.entry(name.clone()).or_default().push((innermost, self.scopes[innermost].len()));
        self.scopes[innermost].push(name.clone());
        true
    }

    /// Leaves the innermost scope, whose first names are its parameters.
    pub(super) fn close_scope(&mut self, parameters: usize, label: Label) -> Scope {
        let names = self.scopes.pop().unwrap_or_default();
        for name in &names {
            self.locals.get_mut(name).and_then(Vec::pop);
        }
        Scope { parameters, ..Scope::of(names.into_iter().map(Binder::Written), label) }
    }

    pub(super) fn close_shared_scope(&mut self, parameters: usize, label: Label) -> Rc<Scope> {
        Rc::new(self.close_scope(parameters, label))
    }

    /// The label of the body that starts here.
    pub(super) fn next_label(&mut self) -> Label {
        if let Some(procedure) = self.library_procedure {
            return Label::Name(procedure.name());
        }
        self.globals.bodies += 1;
        Label::Number(self.globals.bodies)
    }
}
