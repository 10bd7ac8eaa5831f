//! Ctrl-C, which asks the run to stop, and the signals that end the process.

use std::process;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::source::Status;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
static IS_BLOCKED: AtomicBool = AtomicBool::new(false);

type Cleanups = Vec<Option<Box<dyn FnOnce() + Send>>>;
static CLEANUPS: Mutex<Cleanups> = Mutex::new(Vec::new());

pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(SeqCst)
}

pub fn interrupt() {
    IS_INTERRUPTED.store(true, SeqCst);
}

pub fn clear_interrupt() {
    IS_INTERRUPTED.store(false, SeqCst);
}

/// Makes Ctrl-C an interruption. If the handler cannot be set, Ctrl-C ends the process as usual.
pub fn catch_ctrl_c() {
    let _ = ctrlc::set_handler(|| {
        if IS_BLOCKED.load(SeqCst) {
            clean_up();
            process::exit(Status::Interrupted.code().into());
        }
        interrupt();
    });
}

/// Runs a read of standard input. It cannot check for Ctrl-C, so Ctrl-C ends the process meanwhile.
pub fn while_blocked<T>(read: impl FnOnce() -> T) -> T {
    IS_BLOCKED.store(true, SeqCst);
    let read = read();
    IS_BLOCKED.store(false, SeqCst);
    read
}

/// An action that runs once: when this is dropped, or when a signal ends the process.
pub struct Cleanup(usize);

impl Cleanup {
    pub fn new(undo: impl FnOnce() + Send + 'static) -> Self {
        static WATCHING: Once = Once::new();
        WATCHING.call_once(watch_for_termination);
        let mut cleanups = cleanups();
        let free = cleanups.iter().position(Option::is_none).unwrap_or(cleanups.len());
        if free == cleanups.len() {
            cleanups.push(None);
        }
        cleanups[free] = Some(Box::new(undo));
        Self(free)
    }
}

impl Drop for Cleanup {
    fn drop(&mut self) {
        if let Some(undo) = cleanups()[self.0].take() {
            undo();
        }
    }
}

fn cleanups() -> MutexGuard<'static, Cleanups> {
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The lock is kept, so that no other thread starts anything new before the process ends.
fn clean_up() {
    let mut cleanups = cleanups();
    cleanups.iter_mut().rev().filter_map(Option::take).for_each(|undo| undo());
    std::mem::forget(cleanups);
}

#[cfg(unix)]
fn watch_for_termination() {
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM};
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGQUIT]) else { return };
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            clean_up();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

/// Elsewhere a process is ended without warning.
#[cfg(not(unix))]
fn watch_for_termination() {}
