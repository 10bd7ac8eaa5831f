//! The core's surroundings on an operating system.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, UNIX_EPOCH};

use same_file::Handle;

use super::{replace, signals};
use crate::session::files::name_of;
use crate::source::{Diagnostic, Result};
use crate::trace::{ContentWriter, FileKind, Surroundings, interrupt};

const TIME_BETWEEN_POLLS: Duration = Duration::from_millis(20);

pub struct System;

impl Surroundings for System {
    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>> {
        let (owned, mut bytes) = (path.to_owned(), Vec::new());
        let bytes = if path == Path::new("-") {
            signals::while_blocked(|| io::stdin().take(most as u64).read_to_end(&mut bytes)).map(|_| bytes)
        } else {
            let read = move || File::open(owned)?.take(most as u64).read_to_end(&mut bytes).map(|_| bytes);
            // Anything but a plain file may wait for ever, as a FIFO with no writer does.
            if path.is_file() { read() } else { interrupt::unless_raised(read)? }
        };
        bytes.map_err(|cause| Diagnostic::file("read", &name_of(path), &cause))
    }

    fn write(&self, path: &Path, content: ContentWriter<'_>) -> Result<()> {
        replace::write_file(path, content)
    }

    fn make_folder(&self, path: &Path) -> Result<()> {
        fs::create_dir_all(path).map_err(|cause| Diagnostic::file("make the folder", &name_of(path), &cause))
    }

    fn kind_of(&self, path: &Path) -> Option<FileKind> {
        Some(if path.metadata().ok()?.is_dir() { FileKind::Folder } else { FileKind::File })
    }

    fn list(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let names = fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.file_name().into())).collect());
        names.map_err(|cause| Diagnostic::file("read", &name_of(folder), &cause))
    }

    fn is_same_file(&self, input: &Path, output: &Path) -> bool {
        let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let Some(output) = open(output) else { return false };
        Some(output) == if input == Path::new("-") { Handle::stdin().ok() } else { open(input) }
    }

    fn without_links(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn now(&self) -> Duration {
        UNIX_EPOCH.elapsed().unwrap_or(Duration::ZERO)
    }

    fn memory_in_use(&self) -> usize {
        memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
    }

    fn is_interrupted(&self) -> bool {
        signals::is_interrupted()
    }

    fn clear_interrupt(&self) {
        signals::clear_interrupt();
    }

    fn wait_for(&self, work: Box<dyn FnOnce() + Send>) -> Result<()> {
        interrupt::check()?;
        let (working, done) = mpsc::channel::<()>();
        let worker = thread::Builder::new().spawn(move || {
            work();
            drop(working);
        });
        worker.map_err(|_| Diagnostic::limit("the system has no room for another thread"))?;
        while done.recv_timeout(TIME_BETWEEN_POLLS) == Err(RecvTimeoutError::Timeout) {
            interrupt::check()?;
        }
        Ok(())
    }
}
