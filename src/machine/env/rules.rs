//! The environment model, after Abelson and Sussman, "Structure and Interpretation of Computer Programs",
//! section 3.2. A rule works on the right end of the control, and on the left end of the stack.
//!
//! ```text
//! control ‖ stack        Eₙ is an environment's marker, and the rightmost one names the current environment
//! ```

use super::{Marker, State};
use crate::language::scheme::control::{Action, Item, Position, Variable};
use crate::language::scheme::primitive::spread;
use crate::language::scheme::{FrameId, Procedure, Stack, Value};
use crate::source::Result;
use crate::trace::Host;

impl State {
    /// Fires the rule for the item at the right end of the control.
    #[inline(always)]
    pub(super) fn fire(&mut self, &Item { ref action, next }: &Item, host: &mut Host) -> Result<()> {
        self.at = match action {
            // value:   5 ‖  ⇒  ‖ 5
            Action::Value(value) => {
                self.stack.push_copy(value);
                next
            }

            // name:    x ‖  ⇒  ‖ the value of x in the current environment
            Action::Name(variable) => {
                let Some(value) = self.globals.value_in(self.env, variable) else {
                    return Err(self.unbound(variable));
                };
                self.stack.push_copy(value);
                next
            }

            // lambda:  (lambda (x) Bₖ) ‖  ⇒  ‖ <Bₖ, the current environment>
            &Action::Lambda(body) => self.push(Value::Procedure(Procedure { body, env: self.env }), next),

            // call:    (F A B)       ⇒  γ₂ B A F         if:      (if T A B)    ⇒  β(A, B) T
            // or:      (or A B)      ⇒  or(B) A          case:    (case K C …)  ⇒  case(C, …) K
            // define:  (define x A)  ⇒  define(x) A      set:     (set! x A)    ⇒  set(x) A
            // begin:   (begin A B)   ⇒  B pop A          rewrite: a derived form ⇒ what it stands for
            &Action::Expand(parts) => parts,

            &Action::Apply(count) => self.apply(count, next, host)?,

            // branch:  β(A, B) ‖ #f  ⇒  B ‖     and A for any other value
            &Action::Branch { then, otherwise } => {
                let branch = if self.stack.last().is_some_and(Value::is_true) { then } else { otherwise };
                self.stack.discard();
                branch
            }

            // branch:  or(B) ‖ #f  ⇒  B ‖       and any other value stays on the stack
            &Action::Or(rest) => match self.pop() {
                Value::Boolean(false) => rest,
                value => self.push(value, next),
            },

            // branch:  case(C, …) ‖ v  ⇒  the body of the first clause that lists v ‖
            Action::Case(bodies) => {
                let key = self.pop();
                bodies[self.code.origin(self.at).expr.clause_for(&key).unwrap_or(bodies.len() - 1)]
            }

            // bind:    define(x) ‖ v  ⇒  ‖      and the current frame binds x to v
            Action::Define(variable) => {
                let value = self.pop();
                self.store(variable, value);
                if let Variable::Global(..) = variable {
                    self.top.finish(Value::Void, &self.globals, host)?;
                }
                next
            }

            // assign:  set(x) ‖ v  ⇒  ‖ #void   and the frame that binds x now binds it to v
            Action::Set(variable) => {
                self.globals.value_in(self.env, variable).ok_or_else(|| self.unbound(variable))?;
                let value = self.pop();
                self.store(variable, value);
                self.push(Value::Void, next)
            }

            // pop:     pop ‖ v  ⇒  ‖
            Action::Pop => {
                self.stack.discard();
                next
            }

            // print:   print ‖ v  ⇒  ‖          and v is printed
            Action::Print => {
                let value = self.pop();
                self.top.finish(value, &self.globals, host)?;
                next
            }

            // return:  Eₙ ‖ v Eₙ  ⇒  ‖ v        and the caller's environment is current again
            Action::Return => {
                let Some(Marker { call, caller, .. }) = self.markers.pop() else {
                    return Err(self.no_marker());
                };
                self.env = caller;
                self.code.item(call).next
            }

            // return:  GE ‖ v GE  ⇒  ‖ v        and v is the result
            Action::Finish => {
                if let Some(value) = self.stack.last() {
                    self.top.finish(value.clone(), &self.globals, host)?;
                }
                next
            }

            Action::Halt => self.at,
        };
        Ok(())
    }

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

    /// Makes the frame of a call. The operator is at `base` on the stack, with its operands above it.
    #[inline(always)]
    fn enter(&mut self, closure: Procedure, base: usize) -> Result<Position> {
        let (body, store) = (self.code.body(closure.body), &mut self.globals.store);
        if !body.scope.accepts(self.stack.len() - base - 1) {
            return Err(self.wrong_count(closure, base));
        }
        if body.scope.has_rest {
            let rest = store.list(self.stack.drain(base + 1 + body.scope.required()..), Value::Empty);
            self.stack.push(rest);
        }
        let frame = store.new_frame(closure.body, closure.env);
        let values = &mut store.frame_mut(frame).values;
        self.stack.move_into(base + 1, values);
        while values.len() < body.scope.names.len() {
            values.push(None);
        }
        self.stack.discard();
        self.markers.push(Marker { call: self.at, caller: self.env, height: base as u32 });
        self.env = frame;
        Ok(body.start)
    }

    #[inline(always)]
    fn push(&mut self, value: Value, next: Position) -> Position {
        self.stack.push(value);
        next
    }

    /// The frame that binds a variable.
    pub(super) fn frame_of(&self, variable: &Variable) -> FrameId {
        match variable {
            &Variable::Local { up, .. } => self.globals.store.ancestor(self.env, up),
            Variable::Global(..) => FrameId::GLOBAL,
        }
    }

    fn store(&mut self, variable: &Variable, value: Value) {
        let frame = self.frame_of(variable);
        self.top.note_assignment(self.globals.store.frame(frame));
        match variable {
            &Variable::Local { index, .. } => {
                self.globals.store.frame_mut(frame).values[index as usize] = Some(value)
            }
            Variable::Global(name, _) => self.globals.define(name, value),
        }
    }
}
