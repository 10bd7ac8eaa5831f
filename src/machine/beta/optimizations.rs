//! What a reduction may skip while nobody observes it. No program can tell.

use super::Beta;
use crate::language::lambda::{NodeKind, substitute_in_place};
use crate::source::Result;
use crate::trace::Host;

impl Beta {
    /// A contractum that is a λ with an operand beside it is applied at once, so that redex is never built.
    #[inline]
    pub(super) fn apply_to_waiting_operands(&mut self, host: &mut Host) -> Result<()> {
        while !self.is_off_strategy
            && self.zipper.is_next_rator()
            && let NodeKind::Lambda(x, body) = &self.zipper.focus.kind
            && self.repeats.as_mut().is_none_or(|repeats| repeats.lets_pass())
            && let Some(application) = self.zipper.frames.pop()
        {
            host.count(1)?;
            let (rand, around) = (&application.parent.children()[1], &application.names_outside);
            // With the λ gone, nothing else may hold its body.
            let x = *x;
            self.zipper.focus = body.clone();
            substitute_in_place(&mut self.zipper.focus, x, rand, around, &mut self.program.names, host)?;
            self.beta_steps += 1;
        }
        Ok(())
    }
}
