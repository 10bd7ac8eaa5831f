//! Dynamic scope: a new frame hangs under the caller's, so a name must be searched for during the run.
//!
//! The library keeps static scope, and its parameters hide none of the program's names.

use std::collections::HashSet;
use std::rc::Rc;

use super::State;
use crate::language::scheme::control::{Action, Code, Item, Variable};
use crate::language::scheme::{Binder, FrameId, Symbol};
use crate::source::Result;
use crate::trace::Host;

#[derive(Clone)]
pub(super) struct DynamicScope {
    /// Only these names can be in a frame, so no other is searched for.
    local_names: Rc<HashSet<Symbol>>,
}

impl DynamicScope {
    pub fn new(code: &Code) -> Self {
        let names = code.body_ids().flat_map(|body| code.body(body).scope.names.iter().map(Binder::symbol));
        Self { local_names: Rc::new(names.collect()) }
    }

    /// Searches for a variable's binding, and gives a frame and an address that the static rules can use.
    pub fn search(&self, state: &State, variable: &Variable) -> (FrameId, Variable) {
        if state.is_in_library(state.at) {
            return (state.env, variable.clone());
        }
        let name = state.code.name(state.at, variable);
        let mut env = if self.local_names.contains(&name) { state.env } else { FrameId::GLOBAL };
        while env != FrameId::GLOBAL {
            let frame = state.globals.store.frame(env);
            let body = state.code.body(frame.body);
            let index = body.scope.names.iter().position(|binder| binder.symbol() == name);
            if let Some(index) = index
                && frame.values[index].is_some()
                && !state.is_in_library(body.start)
            {
                return (env, Variable::Local { up: 0, index: index as u32 });
            }
            env = frame.dynamic_parent.unwrap_or(frame.parent);
        }
        let level = if let Variable::Global(_, level) = variable { *level } else { state.top.level() };
        (env, Variable::Global(name, level))
    }

    pub fn fire(&self, state: &mut State, item: &Item, host: &mut Host) -> Result<()> {
        let (current, frames_before) = (state.env, state.globals.store.frames_made);
        if let Action::Name(variable) | Action::Set(variable) = &item.action {
            let (env, found) = self.search(state, variable);
            let action =
                if let Action::Name(_) = item.action { Action::Name(found) } else { Action::Set(found) };
            state.env = env;
            let fired = state.fire(&Item { action, next: item.next }, host);
            state.env = current;
            return fired;
        }
        state.fire(item, host)?;
        if state.globals.store.frames_made > frames_before {
            state.globals.store.frame_mut(state.env).dynamic_parent = Some(current);
        }
        Ok(())
    }
}
