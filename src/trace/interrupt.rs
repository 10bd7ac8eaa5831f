//! Lets any code check for Ctrl-C. The parsers and printers need this, because they have no `Host`.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::mpsc;

use super::Surroundings;
use crate::source::{Diagnostic, Result};

thread_local! {
    static WATCHED: RefCell<Option<Rc<dyn Surroundings>>> = const { RefCell::new(None) };
}

/// From now on, interruptions come from these surroundings.
pub fn watch(surroundings: Rc<dyn Surroundings>) {
    WATCHED.set(Some(surroundings));
}

pub fn clear() {
    if let Some(surroundings) = WATCHED.with_borrow(Clone::clone) {
        surroundings.clear_interrupt();
    }
}

pub fn is_raised() -> bool {
    WATCHED.with_borrow(|watched| watched.as_ref().is_some_and(|surroundings| surroundings.is_interrupted()))
}

pub fn check() -> Result<()> {
    if is_raised() { Err(Diagnostic::interrupted()) } else { Ok(()) }
}

/// Does slow work that cannot call `check`, and fails if it is interrupted.
pub fn unless_raised<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let Some(surroundings) = WATCHED.with_borrow(Clone::clone) else { return Ok(work()) };
    let (sender, receiver) = mpsc::channel();
    surroundings.wait_for(Box::new(move || drop(sender.send(work()))))?;
    receiver.try_recv().map_err(|_| Diagnostic::bug("slow work gave no result"))
}
