//! The state that a student's slip leads to, so that the rows after it can be marked by their own logic.

use super::State;
use super::run::Run;
use crate::language::scheme::{FrameId, Value};
use crate::trace::value::{Frame, Value as Meaning};

impl Run {
    /// `None` unless the stack has the right length, with its markers in their places.
    pub(super) fn slip_stack(&self, state: &mut State, written: &[Meaning], right: &[Meaning]) -> Option<()> {
        let is_marker = |item: &Meaning| matches!(item, Meaning::Environment(_));
        let is_in_place =
            |(own, item): (&Meaning, &Meaning)| own == item || !is_marker(own) && !is_marker(item);
        if written.len() != right.len() || !written.iter().zip(right).all(is_in_place) {
            return None;
        }
        let values = written.iter().rev().filter(|item| !is_marker(item));
        state.stack =
            values.map(|item| self.slipped_value(item, &self.state.stack)).collect::<Option<_>>()?;
        Some(())
    }

    /// Gives the new frame the values that were written for it. A wrong parent cannot be followed, because
    /// each name was resolved before the run.
    pub(super) fn slip_frame(&self, state: &mut State, written: &Frame) -> Option<()> {
        let parent = self.parent(state.env).map(|parent| Meaning::Environment(self.index(parent)));
        if state.env == FrameId::GLOBAL || written.parent.is_some() && written.parent != parent {
            return None;
        }
        let frame = state.globals.store.frame_mut(state.env);
        let own = Vec::from_iter(frame.values.iter().flatten().cloned());
        for (binder, slot) in state.code.body(frame.body).scope.parameters().iter().zip(&mut frame.values) {
            let (_, value) = written.bindings.iter().find(|(name, _)| *name == binder.spelling())?;
            *slot = Some(self.slipped_value(value, &own)?);
        }
        Some(())
    }

    /// The value that was written. It must be one of `at_hand`, or else an integer or a boolean.
    fn slipped_value(&self, written: &Meaning, at_hand: &[Value]) -> Option<Value> {
        match written {
            _ if let Some(value) = at_hand.iter().find(|value| self.value_meaning(value) == *written) => {
                Some(value.clone())
            }
            Meaning::Number(digits) => digits.parse().ok().map(Value::integer),
            Meaning::Sign(truth @ ("#t" | "#f")) => Some(Value::Boolean(*truth == "#t")),
            _ => None,
        }
    }
}
