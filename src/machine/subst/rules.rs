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
use std::rc::Rc;

use super::{Focus, Frame, Subst, lambda_of};
use crate::language::scheme::primitive::{not_a_procedure, spread, wrong_count};
use crate::language::scheme::print::Printer;
use crate::language::scheme::substitute::substituted_body;
use crate::language::scheme::{Expr, Form, Value};
use crate::source::Result;
use crate::trace::Host;

pub(super) enum Rule {
    /// `value`, `name`, `lambda` and `quote`.
    Atom(Value),
    If(Expr),
    /// `let` and `rewrite`.
    Rewrite(Expr),
    Begin(Expr),
    Apply(Expr),
    Return(Value, Option<Rc<str>>),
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
                Form::If | Form::Or | Form::Case => return Some(Rule::If(expr)),
                Form::Begin => return Some(Rule::Begin(expr)),
                Form::Apply => return Some(Rule::Apply(expr)),
                _ if let Some(value) = self.value_of_atom(&expr) => return Some(Rule::Atom(value)),
                _ if let Some(simpler) = expr.rewritten() => return Some(Rule::Rewrite(simpler)),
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

            // eval[ (if T A B) ] ‖ K  ⇒  eval[ T ] ‖ (if □ A B) K   and so for `or` and `case`
            Rule::If(conditional) => {
                self.frames.push(Frame::Test(conditional.clone()));
                Focus::Eval(conditional.first_part().clone())
            }

            // eval[ (let ((x E)) B) ]  ⇒  eval[ ((lambda (x) B) E) ]   and so for each derived form
            Rule::Rewrite(simpler) => Focus::Eval(simpler),

            // eval[ (begin A B) ] ‖ K  ⇒  eval[ A ] ‖ (□ ; B) K
            Rule::Begin(form) => self.sequence(form.parts.iter().rev().cloned().collect()),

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
            Rule::Branch(test, conditional) => Focus::Eval(conditional.branch_for(test)),

            // v ‖ (… □ E …) K  ⇒  eval[ E ] ‖ (… v □ …) K   until the call can be made
            Rule::NextPart(value, application, base) => {
                self.values.push(value);
                self.next_part(application, base)
            }

            Rule::Call(application, base) => {
                let called = self.call(&application, base, host);
                self.values.truncate(base);
                called.or_else(|stop| self.failed(stop, application))?
            }

            // v ‖ (□ ; E …) K  ⇒  eval[ E ] ‖ (□ ; …) K
            Rule::NextInBody(rest) => self.sequence(rest),

            // v ‖ •  ⇒  eval[ the next statement ] ‖ •   and `define` binds its name to v
            Rule::NextStatement(value) => {
                match self.top.statement().and_then(|statement| statement.definition()) {
                    Some((name, _)) => {
                        self.globals.define(name, value);
                        self.top.finish(Value::Void, &self.globals, host)?;
                    }
                    None => self.top.finish(value, &self.globals, host)?,
                }
                self.begin_statement()
            }
        };
        Ok(())
    }

    fn call(&mut self, application: &Expr, base: usize, host: &mut Host) -> Result<Focus> {
        let (operator, level) = (self.values[base].clone(), self.top.level());
        match operator {
            // (<Closure (x) B> E)  ⇒  eval[ B ∘ {x = E} ]   with B's bound variables renamed
            _ if let Some(closure) = lambda_of(&operator) => {
                let given = application.parts.len() - 1;
                if let Some(scope) = closure.form.scope().filter(|scope| !scope.accepts(given)) {
                    let printer = Printer::for_output(&self.globals, level);
                    return Err(wrong_count(&operator, scope, given, printer));
                }
                let operands = self.operands(&closure, application, base);
                let body = substituted_body(&closure, &operands, &self.globals, host)?;
                Ok(self.sequence(body))
            }
            // (<prim-op apply> f v … (w …))  ⇒  eval[ (f v … w …) ]
            Value::Primitive(primitive) if primitive.is_apply() => {
                let parts = spread(&self.values[base + 1..], &mut self.globals, host)?;
                let parts = parts.into_iter().map(|value| Expr::of_value(value, &application.place));
                Ok(Focus::Eval(application.with_same_place(Form::Apply, parts)))
            }
            // (<prim-op p> v …)  ⇒  ==> p(v …)
            Value::Primitive(primitive) => {
                let (value, displayed) =
                    primitive.call(&self.values[base + 1..], level, &mut self.globals, host)?;
                Ok(Focus::Return(application.clone(), value, displayed))
            }
            _ => Err(not_a_procedure(&operator, application, Printer::for_output(&self.globals, level))),
        }
    }
}
