//! Renaming bound variables, and putting operands in place of parameters.

use std::rc::Rc;

use super::expr::{Node, Parts};
use super::{Binder, Expr, Form, Globals};
use crate::deep;
use crate::source::Result;
use crate::trace::Host;

/// A closed part of a body that is larger than this keeps its names. Nothing is substituted into it, so
/// nothing can be captured, and renaming it at every call would make a chain of closures quadratic.
pub const LARGEST_RENAMED: u32 = 1000;

/// A closure's body, last expression first, with its bound variables renamed and its parameters replaced.
pub fn substituted_body(
    closure: &Expr,
    operands: &[Expr],
    globals: &Globals,
    host: &mut Host,
) -> Result<Vec<Expr>> {
    let mut renaming = Renaming::of_body(closure.parameters(), globals);
    let mut body: Vec<Expr> =
        closure.parts.iter().map(|expr| renaming.substitute(expr, operands, host)).collect::<Result<_>>()?;
    body.reverse();
    Ok(body)
}

/// One application's renaming. Its counter starts at 1, and skips the names that are in use.
pub struct Renaming<'a> {
    globals: &'a Globals,
    parameters: &'a [Binder],
    counter: u32,
    largest: u32,
}

impl<'a> Renaming<'a> {
    pub fn of_body(parameters: &'a [Binder], globals: &'a Globals) -> Self {
        Self { globals, parameters, counter: 0, largest: LARGEST_RENAMED }
    }

    pub fn of_everything(globals: &'a Globals) -> Self {
        Self { globals, parameters: &[], counter: 0, largest: u32::MAX }
    }

    pub fn rename(&mut self, expr: &Expr, host: &mut Host) -> Result<Expr> {
        self.substitute(expr, &[], host)
    }

    /// Renames a body's bound variables and replaces its parameters, in one walk.
    #[inline]
    pub fn substitute(&mut self, body: &Expr, operands: &[Expr], host: &mut Host) -> Result<Expr> {
        self.walk(body, 0, operands, host)
    }

    #[inline(always)]
    fn walk(&mut self, expr: &Expr, depth: u32, operands: &[Expr], host: &mut Host) -> Result<Expr> {
        let is_renamed = expr.has_binders && (expr.reach > 0 || expr.size <= self.largest);
        match expr.form {
            _ if expr.reach <= depth && !is_renamed => Ok(expr.clone()),
            Form::Local { index, .. } => Ok(operands.get(index as usize).unwrap_or(expr).clone()),
            _ if expr.size > deep::SHALLOW => self.rebuild_deep(expr, depth, operands, host),
            _ => self.rebuild(expr, depth, operands, host),
        }
    }

    #[inline(never)]
    fn rebuild_deep(&mut self, expr: &Expr, depth: u32, operands: &[Expr], host: &mut Host) -> Result<Expr> {
        deep::recurse(|| self.rebuild(expr, depth, operands, host))
    }

    fn rebuild(&mut self, expr: &Expr, depth: u32, operands: &[Expr], host: &mut Host) -> Result<Expr> {
        host.spend(size_of::<Node>())?;
        let mut form = expr.form.clone();
        if let Some(scope) = form.scope_mut() {
            Rc::make_mut(scope).names.iter_mut().for_each(|binder| *binder = self.fresh(binder));
        }
        let mut parts = Parts::new();
        for (index, part) in expr.parts.iter().enumerate() {
            parts.push(self.walk(part, depth + u32::from(form.binds_in(index)), operands, host)?);
        }
        Ok(Expr::new(form, parts, &expr.place))
    }

    fn fresh(&mut self, old: &Binder) -> Binder {
        let stem = old.stem();
        loop {
            self.counter += 1;
            let is_parameter = |binder: &Binder| match binder {
                Binder::MadeUp(own_stem, suffix) => own_stem == stem && *suffix == self.counter,
                Binder::Written(_) => false,
            };
            if !self.globals.has_name(stem, self.counter) && !self.parameters.iter().any(is_parameter) {
                return Binder::MadeUp(stem.clone(), self.counter);
            }
        }
    }
}
