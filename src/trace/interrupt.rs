//! The flag that Ctrl-C raises and that long computations poll.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::source::{Diagnostic, Result};

static RAISED: AtomicBool = AtomicBool::new(false);

pub fn raise() {
    RAISED.store(true, Ordering::Relaxed);
}

pub fn lower() {
    RAISED.store(false, Ordering::Relaxed);
}

pub fn is_raised() -> bool {
    RAISED.load(Ordering::Relaxed)
}

pub fn check() -> Result<()> {
    if is_raised() { Err(Diagnostic::interrupted()) } else { Ok(()) }
}

/// Runs work that cannot poll on a thread of its own, and stops waiting for it on Ctrl-C.
pub fn unless_raised<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let out_of_resources = || Diagnostic::limit("the system has no room for a number this large");
    check()?;
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(work())).map_err(|_| out_of_resources())?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(out_of_resources()),
        }
    }
}
