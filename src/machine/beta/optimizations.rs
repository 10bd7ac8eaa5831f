//! What a reduction skips when it is not traced. The result is the same.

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
            && self.repeats.as_mut().is_none_or(|repeats| repeats.try_skip())
            && let Some(application) = self.zipper.frames.pop()
        {
            host.count(1)?;
            let (rand, around) = (&application.parent.children()[1], &application.names_outside);
            // Once the λ is dropped, its body is often unshared, and can be changed in place.
            let x = *x;
            self.zipper.focus = body.clone();
            substitute_in_place(&mut self.zipper.focus, x, rand, around, &mut self.program.names, host)?;
            self.beta_steps += 1;
        }
        Ok(())
    }
}
