//! What the SECD machine may skip while nobody observes it. No program can tell.

use super::Secd;

impl Secd {
    /// Forgets the state that was just dumped if it would only return again, so a loop needs no memory.
    pub(super) fn drop_idle_dump(&mut self) {
        if let [.., outer, inner] = &self.dump[..]
            && outer.control == inner.control
        {
            self.dump.pop();
        }
    }
}
