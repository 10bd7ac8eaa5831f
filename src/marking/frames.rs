//! The right environments.

use std::collections::HashMap;

use crate::machine::environments::Event;
use crate::machine::{Machine, Tracer};
use crate::marking::values::Frames;
use crate::source::{Diagnostic, Status};
use crate::trace::environments::{self, Environments};
use crate::trace::notation::Index;
use crate::trace::value::Value;

/// No more environments than this are marked.
const MOST_FRAMES: usize = 2000;

/// All the environments of a run: as `env` shows them, and as values.
pub struct Solution {
    pub shown: Environments,
    pub frames: Frames,
    pub returned: HashMap<Index, Value>,
    /// The run was stopped before its end.
    pub limit: Option<Diagnostic>,
}

impl Solution {
    pub fn of(mut tracer: Tracer) -> Self {
        let (mut frames, mut returned) = (Frames::new(), HashMap::new());
        tracer.keep_environments(MOST_FRAMES);
        add_frames(&*tracer.machine, &mut frames);
        let mut current = tracer.machine.current_link();
        while tracer.advance() && frames.len() <= MOST_FRAMES {
            add_frames(&*tracer.machine, &mut frames);
            if let (Some(Event::Returned), Some(left)) =
                (tracer.machine.environments().and_then(|model| model.event()), current)
            {
                returned.extend(tracer.machine.latest_value().map(|value| (left.index, value)));
            }
            current = tracer.machine.current_link();
        }
        let too_many = || {
            Diagnostic::limit(format!(
                "the run has more than the {MOST_FRAMES} environments that can be marked"
            ))
        };
        let limit = match tracer.outcome() {
            Some(outcome) => outcome.clone().err().filter(|stop| stop.status() != Status::Failed),
            None => Some(too_many()),
        };
        Self { shown: tracer.environments(), frames, returned, limit }
    }

    pub fn frame(&self, index: Index) -> Option<&environments::Frame> {
        self.shown.frames.iter().find(|frame| frame.name.index == index)
    }
}

pub fn add_frames(machine: &dyn Machine, frames: &mut Frames) {
    for frame in machine.new_frames() {
        if let Some(Value::Environment(index)) = frame.name {
            frames.insert(index, frame);
        }
    }
}
