//! What the Krivine machine skips when it is not traced. The result is the same.

use super::repeats::LONG_RUN;
use super::{Krivine, find};
use crate::language::lambda::NodeKind;
use crate::source::Result;
use crate::trace::Host;

impl Krivine {
    pub(super) fn run_optimized(&mut self, host: &mut Host) -> Result<()> {
        while let Some(rule) = self.next_rule() {
            host.count(1)?;
            if host.steps() == LONG_RUN {
                self.check_for_repeat(host)?;
            }
            self.fire(rule);
            // A variable that is pushed is looked up at once, or chains of them would grow ever longer.
            if let Some(top) = self.stack.last_mut()
                && let NodeKind::Variable(name) = top.term.kind
                && let Some(binding) = find(&top.env, name)
            {
                *top = binding.closure.clone();
            }
        }
        Ok(())
    }
}
