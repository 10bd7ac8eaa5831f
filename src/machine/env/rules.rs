//! The environment model, after Abelson and Sussman, "Structure and Interpretation of Computer Programs",
//! section 3.2. A rule works on the right end of the control, and on the left end of the stack.
//!
//! ```text
//! control ‖ stack        Eₙ is an environment's marker, and the rightmost one names the current environment
//! ```

use super::State;
use crate::language::scheme::control::{Action, Item, Position};
use crate::language::scheme::primitive::spread;
use crate::language::scheme::{FrameId, Procedure, Stack, Value};
use crate::source::Result;
use crate::trace::Host;

impl State {
    /// Fires the rule for the item at the right end of the control. The item to its left is at `next`.
    #[inline(always)]
    pub(super) fn fire(&mut self, &Item { ref action, mut next }: &Item, host: &mut Host) -> Result<()> {
        match action {
            // value:   5 ‖  ⇒  ‖ 5
            Action::Value(value) => self.stack.push_copy(value),

            // name:    x ‖  ⇒  ‖ the value of x in the current environment
            Action::Name(variable) => self.push_value_of(variable)?,

            // lambda:  (lambda (x) Bₖ) ‖  ⇒  ‖ <Bₖ, the current environment>
            &Action::Lambda(body) => self.stack.push(Value::Procedure(Procedure { body, env: self.env })),

            // call:    (F A B)       ⇒  γ₂ B A F         if:      (if T A B)    ⇒  β(A, B) T
            // or:      (or A B)      ⇒  or(B) A          case:    (case K C …)  ⇒  case(C, …) K
            // define:  (define x A)  ⇒  define(x) A      set:     (set! x A)    ⇒  set(x) A
            // begin:   (begin A B)   ⇒  B pop A          rewrite: a derived form ⇒ what it stands for
            &Action::Expand(parts) => next = parts,

            // The rules for γ are in `apply`.
            &Action::Apply(count) => next = self.apply(count, next, host)?,

            // branch:  β(A, B) ‖ #f  ⇒  B ‖     and A for any other value
            &Action::Branch { then, otherwise } => {
                next = if self.is_top_true() { then } else { otherwise };
                self.stack.discard();
            }

            // branch:  or(B) ‖ #f  ⇒  B ‖       and any other value stays on the stack
            Action::Or(_) if self.is_top_true() => {}
            &Action::Or(rest) => {
                next = rest;
                self.stack.discard();
            }

            // branch:  case(C, …) ‖ v  ⇒  the body of the first clause that lists v ‖
            Action::Case(bodies) => {
                let key = self.pop();
                next = bodies[self.code.origin(self.at).expr.clause_for(&key).unwrap_or(bodies.len() - 1)];
            }

            // bind:    define(x) ‖ v  ⇒  ‖      and the current frame binds x to v
            Action::Define(variable) => self.bind(variable, host)?,

            // assign:  set(x) ‖ v  ⇒  ‖ #void   and the frame that binds x now binds it to v
            Action::Set(variable) => {
                self.assign(variable)?;
                self.stack.push(Value::Void);
            }

            // pop:     pop ‖ v  ⇒  ‖
            Action::Pop => self.stack.discard(),

            // print:   print ‖ v  ⇒  ‖          and v is printed
            Action::Print => {
                let value = self.pop();
                self.top.finish(value, &self.globals, host)?;
            }

            // return:  Eₙ ‖ v Eₙ  ⇒  ‖ v        and the caller's environment is current again
            Action::Return => next = self.leave()?,

            // return:  GE ‖ v GE  ⇒  ‖ v        and v is the result
            Action::Finish => {
                if let Some(value) = self.stack.last() {
                    self.top.finish(value.clone(), &self.globals, host)?;
                }
            }

            Action::Halt => next = self.at,
        }
        self.at = next;
        Ok(())
    }

    /// The operator is at `base` on the stack, under its operands. Gives the new right end of the control.
    #[inline(always)]
    fn apply(&mut self, count: u32, next: Position, host: &mut Host) -> Result<Position> {
        let base = self.stack.len() - 1 - self.spread.take().unwrap_or(count) as usize;
        match self.stack[base] {
            // enter:      γ₁ ‖ v <Bₖ, E>  ⇒  Eₙ Bₖ ‖ Eₙ     where Eₙ = [v/x]E is new
            Value::Procedure(closure) => self.enter(closure, base),
            Value::Primitive(procedure)
                if procedure.is_in_library()
                    && let Some(body) = self.code.library_body(procedure) =>
            {
                self.enter(Procedure { body, env: FrameId::GLOBAL }, base)
            }

            // apply:      γ₂ ‖ (v w) f <prim-op apply>  ⇒  γ₂ ‖ w v f
            Value::Primitive(primitive) if primitive.is_apply() => {
                let call = spread(&self.stack[base + 1..], &mut self.globals, host)?;
                self.spread = Some(call.len() as u32 - 1);
                self.stack.splice(base.., call);
                Ok(self.at)
            }

            // primitive:  γ₂ ‖ w v <prim-op p>  ⇒  ‖ p(v, w)
            Value::Primitive(primitive) => {
                primitive.apply(&mut self.stack, base, self.top.level(), &mut self.globals, host)?;
                Ok(next)
            }

            _ => Err(self.not_a_procedure(base)),
        }
    }
}
