//! The right environments.

use std::collections::HashMap;

use super::run::{Frames, add_frames};
use crate::machine::Tracer;
use crate::machine::environments::Event;
use crate::source::{Diagnostic, Status};
use crate::trace::environments::{self, Environments};
use crate::trace::notation::Index;
use crate::trace::value::Value;

/// No more environments than this are marked.
const MOST_FRAMES: usize = 2000;

/// All the environments of a run: as `env` shows them, and as values.
pub struct RightEnvironments {
    pub shown: Environments,
    /// As they are made, and as they are after the last assignment.
    pub made: Frames,
    pub frames: Frames,
    pub returned: HashMap<Index, Value>,
    /// The limit that stopped the run before its end.
    pub limit: Option<Diagnostic>,
}

impl RightEnvironments {
    pub fn of(mut tracer: Tracer) -> Self {
        let (mut made, mut changed, mut returned) = (Frames::new(), Frames::new(), HashMap::new());
        tracer.keep_environments(MOST_FRAMES);
        add_frames(&*tracer.machine, &mut made);
        let mut current = tracer.machine.current_link();
        while tracer.advance() && made.len() <= MOST_FRAMES {
            let machine = &*tracer.machine;
            add_frames(machine, &mut made);
            match (machine.environments().and_then(|model| model.event()), current) {
                (Some(Event::Returned), Some(left)) => {
                    returned.extend(machine.latest_value().map(|value| (left.index, value)))
                }
                // The run may free this environment before it ends.
                (Some(Event::Assigned(index)), _) => {
                    changed.extend(machine.changeable_frame(index).map(|frame| (index, frame)))
                }
                _ => {}
            }
            current = machine.current_link();
        }
        let at_the_end =
            made.keys().filter_map(|&index| Some((index, tracer.machine.changeable_frame(index)?)));
        let frames = made.clone().into_iter().chain(changed).chain(at_the_end).collect();
        let too_many = || {
            Diagnostic::limit(format!(
                "the run has more than the {MOST_FRAMES} environments that can be marked"
            ))
        };
        let limit = match tracer.outcome() {
            Some(outcome) => outcome.clone().err().filter(|stop| stop.status() != Status::Failed),
            None => Some(too_many()),
        };
        Self { shown: tracer.environments(), made, frames, returned, limit }
    }

    pub fn frame(&self, index: Index) -> Option<&environments::Frame> {
        self.shown.frames.iter().find(|frame| frame.name.index == index)
    }

    /// The mistake, if the environment was put under its caller and belongs elsewhere.
    pub fn under_caller(&self, index: Index, written_parent: Index) -> Option<String> {
        let frame = self.frame(index)?;
        let (name, parent, caller) = (&frame.name.text, frame.parent.as_ref()?, frame.caller.as_ref()?);
        (written_parent == caller.index && caller.index != parent.index).then(|| {
            let right = format!("belongs under the closure's environment, {}", parent.text);
            format!("{name} is linked to the caller's, {}, but {right}", caller.text)
        })
    }
}
