//! The substitution model, after the lecture of that name, and Abelson and Sussman, "Structure and
//! Interpretation of Computer Programs", section 1.1.5.
//!
//! ```text
//! eval[ E ] ‖ K     E is about to be evaluated       K ::= •  |  (v … □ E …) K
//! v ‖ K             its value goes to what waits            |  (if □ A B) K  |  (□ ; E …) K
//! ```
//!
//! The rules up to `Return` each make a line of the lecture's trace. The others fire between two lines.

use std::mem;

use super::{Focus, Frame, Subst};
use crate::language::scheme::substitute::substituted_body;
use crate::language::scheme::{Expr, Form, Statement, Value, print};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::Host;

pub(super) enum Rule {
    /// `value`, `name`, `lambda` and `quote`.
    Atom(Value),
    If(Expr),
    Let(Expr),
    Apply(Expr),
    Return(Value, Option<std::rc::Rc<str>>),
    Branch(Value, Expr),
    NextPart(Value, Expr, usize),
    Call(Expr, usize),
    NextInBody(Vec<Expr>),
    NextStatement(Value),
}

impl Subst {
    /// Takes from the state what the next rule consumes. `None` if no rule can fire.
    #[inline(always)]
    pub(super) fn take_rule(&mut self) -> Option<Rule> {
        let stuck = match mem::replace(&mut self.focus, Focus::Ended) {
            Focus::Eval(expr) => match expr.form {
                Form::If => return Some(Rule::If(expr)),
                Form::Let(_) => return Some(Rule::Let(expr)),
                Form::Apply => return Some(Rule::Apply(expr)),
                _ if let Some(value) = self.value_of_atom(&expr) => return Some(Rule::Atom(value)),
                _ => Focus::Eval(expr),
            },
            Focus::Return(_, value, displayed) => return Some(Rule::Return(value, displayed)),
            Focus::Call { application, base } => return Some(Rule::Call(application, base)),
            Focus::Value(value) => {
                return Some(match self.frames.pop() {
                    Some(Frame::Test(conditional)) => Rule::Branch(value, conditional),
                    Some(Frame::Parts { application, base }) => Rule::NextPart(value, application, base),
                    Some(Frame::Body(rest)) => Rule::NextInBody(rest),
                    None => Rule::NextStatement(value),
                });
            }
            ended @ (Focus::Failed(..) | Focus::Ended) => ended,
        };
        self.focus = stuck;
        None
    }

    #[inline(always)]
    pub(super) fn fire(&mut self, rule: Rule, host: &mut Host) -> Result<()> {
        self.focus = match rule {
            // eval[ 5 ]  ⇒  5         eval[ name ]  ⇒  its global value
            // eval[ 'd ]  ⇒  d        eval[ (lambda (x) B) ]  ⇒  <Closure (x) B>
            Rule::Atom(value) => Focus::Value(value),

            // eval[ (if T A B) ] ‖ K  ⇒  eval[ T ] ‖ (if □ A B) K
            Rule::If(conditional) => {
                self.frames.push(Frame::Test(conditional.clone()));
                Focus::Eval(conditional.parts[0].clone())
            }

            // eval[ (let ((x E)) B) ]  ⇒  eval[ ((lambda (x) B) E) ]
            Rule::Let(form) => Focus::Eval(form.let_as_application()),

            // eval[ (F E …) ] ‖ K  ⇒  eval[ F ] ‖ (□ E …) K
            Rule::Apply(application) => self.next_part(application, self.values.len()),

            // ==> v  ⇒  v,  once the primitive has displayed what it displays
            Rule::Return(value, displayed) => {
                if let Some(text) = displayed {
                    host.print(&text)?;
                }
                Focus::Value(value)
            }

            // #f ‖ (if □ A B) K  ⇒  eval[ B ] ‖ K   and A for any other value
            Rule::Branch(test, conditional) => {
                Focus::Eval(conditional.parts[if test.is_true() { 1 } else { 2 }].clone())
            }

            // v ‖ (… □ E …) K  ⇒  eval[ E ] ‖ (… v □ …) K   until the call can be made
            Rule::NextPart(value, application, base) => {
                self.values.push(value);
                self.next_part(application, base)
            }

            Rule::Call(application, base) => {
                let called = match self.values[base].clone() {
                    // (<prim-op p> v …)  ⇒  ==> p(v …)
                    Value::Primitive(primitive) => primitive
                        .call(&self.values[base + 1..], host)
                        .map(|(value, displayed)| Focus::Return(application.clone(), value, displayed)),
                    // (<Closure (x) B> E)  ⇒  eval[ B ∘ {x = E} ]   with B's bound variables renamed
                    Value::Closure(closure) => {
                        substituted_body(&closure, &self.operands(&application, base), &self.globals, host)
                            .map(|body| self.sequence(body))
                    }
                    other => Err(not_a_procedure(&other, &application)),
                };
                self.values.truncate(base);
                called.or_else(|stop| failed(stop, application))?
            }

            // v ‖ (□ ; E …) K  ⇒  eval[ E ] ‖ (□ ; …) K
            Rule::NextInBody(rest) => self.sequence(rest),

            // v ‖ •  ⇒  eval[ the next statement ] ‖ •   and `define` binds its name to v
            Rule::NextStatement(value) => {
                self.last = match &self.program[self.statement] {
                    Statement::Evaluate(expr) => Some((expr.place.clone(), value)),
                    Statement::Define(name, _, form) => {
                        self.globals.define(name, value, form.text());
                        None
                    }
                };
                self.statement += 1;
                self.begin_statement()
            }
        };
        Ok(())
    }

    /// Applicative order evaluates every part. Normal order stops after an operator that is no primitive.
    #[inline(always)]
    pub(super) fn next_part(&mut self, application: Expr, base: usize) -> Focus {
        let is_by_name = |operator: &Value| self.is_normal_order && !matches!(operator, Value::Primitive(_));
        match application.parts.get(self.values.len() - base).cloned() {
            Some(part) if !self.values.get(base).is_some_and(is_by_name) => {
                self.frames.push(Frame::Parts { application, base });
                Focus::Eval(part)
            }
            _ => Focus::Call { application, base },
        }
    }
}

/// A call that fails still makes a line of the trace. A limit or Ctrl-C does not.
#[cold]
fn failed(stop: Diagnostic, application: Expr) -> Result<Focus> {
    if stop.status() != Status::Failed {
        return Err(stop);
    }
    let stop = stop.at(application.place.clone());
    Ok(Focus::Failed(application, stop))
}

#[cold]
fn not_a_procedure(operator: &Value, application: &Expr) -> Diagnostic {
    let hint = match application.parts.get(1).map(|part| &part.form) {
        Some(Form::Global(name)) if name.primitive.is_some() => "the operator comes first: (+ 1 2)",
        _ => "brackets always apply something; quote a list of data: '(1 2)",
    };
    Diagnostic::stuck(format!("{} is not a procedure", print::describe(operator))).hint(hint)
}
