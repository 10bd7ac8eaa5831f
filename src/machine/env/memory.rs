//! Frees what a run no longer needs.

use super::State;
use crate::language::scheme::control::Action;
use crate::language::scheme::reachable::Walk;
use crate::language::scheme::store::Marks;

impl State {
    /// The pairs and frames that the state leads to.
    pub(super) fn marks(&self) -> Marks {
        let mut walk = Walk::from_globals(&self.globals);
        walk.values(&self.stack);
        walk.frames(self.markers.iter().map(|marker| marker.caller).chain([self.env]));
        walk.finish()
    }

    #[cold]
    pub(super) fn collect(&mut self) {
        let marks = self.marks();
        self.globals.store.collect(marks);
    }

    /// After a tail call, the caller only returns. So its marker can go, and with it the caller's frame.
    /// The program's latest call stays, because an error in the library is shown there.
    #[cold]
    pub(super) fn drop_tail_markers(&mut self) {
        let latest = self.markers.iter().rposition(|marker| !self.is_in_library(marker.call));
        let (code, mut indexes) = (&self.code, 0..);
        self.markers.retain(|marker| {
            let is_tail_call = matches!(code.item(code.item(marker.call).next).action, Action::Return);
            indexes.next() == latest || !is_tail_call
        });
    }
}
