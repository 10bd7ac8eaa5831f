//! What the substitution model skips in applicative order when it is not traced. The result is the same.
//!
//! The atoms of an application are evaluated in one go. And a body with nothing to rename is simplified
//! as it is substituted into, so that neither `(- 5 1)` nor a branch that is not taken is ever built.

use super::rules::Rule;
use super::{Focus, Subst};
use crate::deep;
use crate::language::scheme::substitute::Renaming;
use crate::language::scheme::{Expr, Form, Parts, Value};
use crate::source::Result;
use crate::trace::Host;

impl Subst {
    pub(super) fn run_optimized(&mut self, host: &mut Host) -> Result<()> {
        while let Some(rule) = self.take_rule() {
            host.count(1)?;
            self.focus = match rule {
                Rule::Apply(application) => self.evaluate_atoms(application, self.values.len(), host)?,
                Rule::NextPart(value, application, base) => {
                    self.values.push(value);
                    self.evaluate_atoms(application, base, host)?
                }
                rule => {
                    self.fire(rule, host)?;
                    self.collect_if_due();
                    continue;
                }
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn evaluate_atoms(&mut self, application: Expr, base: usize, host: &mut Host) -> Result<Focus> {
        for part in &application.parts[self.values.len() - base..] {
            let Some(value) = self.value_of_atom(part) else { return Ok(self.next_part(application, base)) };
            self.values.push(value);
        }
        let focus = match &self.values[base..] {
            [Value::Primitive(primitive), operands @ ..]
                if let Some(value) = primitive.fast_call(operands, &self.globals.store) =>
            {
                Focus::Value(value)
            }
            [Value::Closure(closure), operands @ ..]
                if let [body] = &closure.parts[..]
                    && !body.has_binders
                    && body.size <= deep::SHALLOW
                    && closure
                        .form
                        .scope()
                        .is_some_and(|scope| scope.parameters == operands.len() && !scope.has_rest) =>
            {
                let body = self.branch_taken(body, operands);
                match self.quick_value(body, operands) {
                    Some(value) => Focus::Value(value),
                    None => Focus::Eval(self.simplified(body, operands, host)?),
                }
            }
            _ => return Ok(Focus::Call { application, base }),
        };
        self.values.truncate(base);
        Ok(focus)
    }

    /// Replaces each `if` with its branch, as long as `quick_value` can compute the test.
    #[inline(always)]
    fn branch_taken<'e>(&self, mut expr: &'e Expr, operands: &[Value]) -> &'e Expr {
        while let (Form::If, [test, then, otherwise]) = (&expr.form, &expr.parts[..])
            && let Some(test) = self.quick_value(test, operands)
        {
            expr = if test.is_true() { then } else { otherwise };
        }
        expr
    }

    /// The value of an atom, or of a cheap primitive on atoms that neither fails nor displays.
    #[inline(always)]
    fn quick_value(&self, expr: &Expr, operands: &[Value]) -> Option<Value> {
        let atom = |expr: &Expr| match expr.form {
            Form::Local { index, .. } => operands.get(index as usize).cloned(),
            _ => self.value_of_atom(expr),
        };
        let (Form::Apply, [operator, rest @ ..]) = (&expr.form, &expr.parts[..]) else { return atom(expr) };
        let Form::Global(name, level) = &operator.form else { return None };
        let Value::Primitive(primitive) = self.globals.look_up(name, *level)? else { return None };
        match rest {
            [only] => primitive.fast_call(&[atom(only)?], &self.globals.store),
            [left, right] => primitive.fast_call(&[atom(left)?, atom(right)?], &self.globals.store),
            _ => None,
        }
    }

    fn simplified(&self, expr: &Expr, operands: &[Value], host: &mut Host) -> Result<Expr> {
        let expr = self.branch_taken(expr, operands);
        Ok(match expr.form {
            _ if expr.reach == 0 => expr.clone(),
            _ if let Some(value) = self.quick_value(expr, operands) => Expr::of_value(value, &expr.place),
            Form::Apply => {
                let mut parts = Parts::new();
                for part in &expr.parts {
                    parts.push(if part.reach == 0 {
                        part.clone()
                    } else {
                        self.simplified(part, operands, host)?
                    });
                }
                Expr::new(Form::Apply, parts, &expr.place)
            }
            _ => {
                let operands: Parts =
                    operands.iter().map(|value| Expr::of_value(value.clone(), &expr.place)).collect();
                Renaming::of_body(&[], &self.globals).substitute(expr, &operands, host)?
            }
        })
    }
}
