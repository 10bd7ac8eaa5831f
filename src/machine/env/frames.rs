//! What the rules do with frames: they make one, leave it, and read or change its bindings.

use super::{Marker, State};
use crate::language::scheme::control::{Position, Variable};
use crate::language::scheme::{FrameId, Procedure, Stack, Value};
use crate::source::Result;
use crate::trace::Host;

impl State {
    /// Makes the frame of a call. The operator is at `base` on the stack, with its operands above it.
    #[inline(always)]
    pub(super) fn enter(&mut self, closure: Procedure, base: usize) -> Result<Position> {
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

    /// Ends the innermost call, and gives the position after its γ.
    #[inline(always)]
    pub(super) fn leave(&mut self) -> Result<Position> {
        let Some(Marker { call, caller, .. }) = self.markers.pop() else { return Err(self.no_marker()) };
        self.env = caller;
        Ok(self.code.item(call).next)
    }

    #[inline(always)]
    pub(super) fn push_value_of(&mut self, variable: &Variable) -> Result<()> {
        let Some(value) = self.globals.value_in(self.env, variable) else {
            return Err(self.unbound(variable));
        };
        self.stack.push_copy(value);
        Ok(())
    }

    /// Binds a variable to the value that it takes from the stack. A global definition ends its statement.
    #[inline]
    pub(super) fn bind(&mut self, variable: &Variable, host: &mut Host) -> Result<()> {
        let value = self.pop();
        self.store(variable, value);
        if let Variable::Global(..) = variable {
            self.top.finish(Value::Void, &self.globals, host)?;
        }
        Ok(())
    }

    /// Changes a variable, which must have a value already, to the value that it takes from the stack.
    #[inline]
    pub(super) fn assign(&mut self, variable: &Variable) -> Result<()> {
        if self.globals.value_in(self.env, variable).is_none() {
            return Err(self.unbound(variable));
        }
        let value = self.pop();
        self.store(variable, value);
        Ok(())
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
