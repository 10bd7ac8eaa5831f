//! What the substitution model may skip while nobody observes it. No program can tell.
//!
//! A body that is an `if` is substituted a part at a time, so the branch that is not taken is never
//! built, and nor is a test as simple as `(< n 2)`.

use super::{Frame, Operands, State, Subst};
use crate::language::l3::substitute::Renaming;
use crate::language::l3::{Expr, Form, Value};
use crate::source::Result;
use crate::trace::Host;

/// The rows of `(if (< n 2) …)` up to its branch.
const STEPS_OF_A_SIMPLE_TEST: u64 = 6;

impl Subst {
    /// Substitutes into a body that has nothing to rename, and goes on to reduce it.
    pub(super) fn reduce(&mut self, mut body: &Expr, operands: Operands, host: &mut Host) -> Result<State> {
        while let (Form::If, [test, then, otherwise]) = (&body.form, &body.parts[..]) {
            let Some(holds) = self.simple_test(test, &operands) else {
                let test = Renaming::of_body(&[], &self.globals).substitute(test, &operands, host)?;
                self.wait(Frame::UnsubstitutedTest(body.clone(), operands));
                return host.count(1).map(|()| self.evaluate(test));
            };
            host.count(STEPS_OF_A_SIMPLE_TEST)?;
            body = if holds { then } else { otherwise };
        }
        let body = Renaming::of_body(&[], &self.globals).substitute(body, &operands, host)?;
        Ok(self.evaluate(body))
    }

    /// A primitive that compares two small integers.
    #[inline]
    fn simple_test(&self, test: &Expr, operands: &[Expr]) -> Option<bool> {
        let (Form::Apply, [operator, left, right]) = (&test.form, &test.parts[..]) else { return None };
        let Form::Global(name) = &operator.form else { return None };
        let primitive = name.primitive.filter(|_| self.globals.get(name).is_none())?;
        let result = primitive.on_small_integers(constant(left, operands)?, constant(right, operands)?)?;
        Some(result.is_true())
    }
}

#[inline]
fn constant<'a>(expr: &'a Expr, operands: &'a [Expr]) -> Option<&'a Value> {
    let expr = if let Form::Local { index, .. } = expr.form { operands.get(index as usize)? } else { expr };
    if let Form::Constant(value) = &expr.form { Some(value) } else { None }
}
