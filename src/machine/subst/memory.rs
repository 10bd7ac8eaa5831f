//! Frees what a run no longer needs.

use super::{Focus, Frame, Subst};
use crate::language::scheme::reachable::Walk;

impl Subst {
    /// Frees the pairs that nothing leads to any more, if enough have been made.
    #[inline(always)]
    pub(super) fn collect_if_due(&mut self) {
        if self.globals.store.needs_collection() {
            self.collect();
        }
    }

    #[cold]
    fn collect(&mut self) {
        let mut walk = Walk::from_globals(&self.globals);
        walk.values(self.values.iter().chain(&self.top.result));
        for frame in &self.frames {
            match frame {
                Frame::Parts { application: expr, .. } | Frame::Test(expr) => walk.expressions([expr]),
                Frame::Body(rest) => walk.expressions(rest),
            }
        }
        if let Focus::Value(value) | Focus::Return(_, value, _) = &self.focus {
            walk.values([value]);
        }
        if let Focus::Eval(expr)
        | Focus::Return(expr, ..)
        | Focus::Call { application: expr, .. }
        | Focus::Failed(expr, _) = &self.focus
        {
            walk.expressions([expr]);
        }
        let marks = walk.finish();
        self.globals.store.collect(marks);
    }
}
