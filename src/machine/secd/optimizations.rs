//! What the SECD machine skips when it is not traced. The result is the same.

use super::Secd;

impl Secd {
    /// After a tail call, the state that was just dumped would only return. Without it, a loop needs no memory.
    pub(super) fn drop_dump_of_tail_call(&mut self) {
        if let [.., outer, inner] = &self.dump[..]
            && outer.control == inner.control
        {
            self.dump.pop();
        }
    }
}
