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
    pub frames: Frames,
    pub returned: HashMap<Index, Value>,
    /// The limit that stopped the run before its end.
    pub limit: Option<Diagnostic>,
}

impl RightEnvironments {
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

    /// The mistake, if the environment was put under its caller and belongs elsewhere.
    pub fn under_caller(&self, index: Index, written_parent: Index) -> Option<String> {
        let frame = self.frame(index)?;
        let (name, parent, caller) = (&frame.name.text, frame.parent.as_ref()?, frame.caller.as_ref()?);
        (written_parent == caller.index && caller.index != parent.index).then(|| {
            let (caller, parent) = (&caller.text, &parent.text);
            format!("{name} is linked to the caller's, {caller}, but belongs under the closure's environment, {parent}")
        })
    }
}
