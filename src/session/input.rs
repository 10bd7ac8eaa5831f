//! Lines from a pipe, a text or a line editor.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::source::{Diagnostic, MAX_SOURCE_BYTES, Result, read_stream};

pub const STDIN: &str = "<stdin>";

static IS_WAITING: AtomicBool = AtomicBool::new(false);

/// Whether the process is blocked on standard input, where it cannot poll for Ctrl-C.
pub fn is_waiting() -> bool {
    IS_WAITING.load(Ordering::Relaxed)
}

pub fn wait_for<T>(read: impl FnOnce() -> T) -> T {
    IS_WAITING.store(true, Ordering::Relaxed);
    let read = read();
    IS_WAITING.store(false, Ordering::Relaxed);
    read
}

pub trait Feed {
    /// One line, or several if they came together. `None` at the end; Ctrl-C is an error.
    fn read(&mut self, prompt: &str) -> Result<Option<String>>;

    /// Someone is typing, so reading ahead would keep them waiting for an answer.
    fn is_interactive(&self) -> bool {
        false
    }

    /// An entry is about to run.
    fn accept(&mut self, _entry: &str) {}

    /// What a line editor should know of the session as it now stands.
    fn learn(&mut self, _session: &super::Session) {}
}

/// A whole text, given at once.
impl Feed for Option<String> {
    fn read(&mut self, _prompt: &str) -> Result<Option<String>> {
        Ok(self.take())
    }
}

/// Standard input, when it is not a terminal.
#[derive(Default)]
pub struct Pipe {
    has_failed: bool,
}

impl Feed for Pipe {
    fn read(&mut self, _prompt: &str) -> Result<Option<String>> {
        if self.has_failed {
            return Ok(None);
        }
        let text = wait_for(|| {
            let (mut stdin, mut line) = (io::stdin().lock(), Vec::new());
            let mut capped = stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 2);
            capped.read_until(b'\n', &mut line).map_err(|cause| Diagnostic::file("read", STDIN, &cause))?;
            // UTF-16 cannot be split at a byte, so all of it is decoded at once.
            let is_wide = line.contains(&0) || line.starts_with(b"\xFF\xFE");
            match line.is_empty() {
                true => Ok(None),
                false if is_wide => read_stream(STDIN, line.chain(stdin)).map(Some),
                false => read_stream(STDIN, &line[..]).map(Some),
            }
        });
        self.has_failed = text.is_err();
        text
    }
}

/// A feed, one line at a time, with room to look ahead.
pub struct Lines {
    pub feed: Box<dyn Feed>,
    pub name: String,
    waiting: VecDeque<String>,
    taken: usize,
}

impl Lines {
    pub fn new(name: &str, feed: impl Feed + 'static) -> Self {
        Self { feed: Box::new(feed), name: name.to_owned(), waiting: VecDeque::new(), taken: 0 }
    }

    /// The number of the line that was taken last.
    pub fn number(&self) -> usize {
        self.taken
    }

    /// The line that comes after `skipped` others, waiting for it if need be.
    pub fn peek(&mut self, skipped: usize, prompt: &str) -> Result<Option<&str>> {
        while self.waiting.len() <= skipped {
            let Some(text) = self.feed.read(prompt)? else { return Ok(None) };
            let text = text.replace("\r\n", "\n");
            self.waiting
                .extend(text.strip_suffix('\n').unwrap_or(&text).split(['\n', '\r']).map(str::to_owned));
        }
        Ok(self.waiting.get(skipped).map(String::as_str))
    }

    /// The same, but never asks a person for it.
    pub fn peek_unasked(&mut self, skipped: usize) -> Result<Option<&str>> {
        if self.feed.is_interactive() && self.waiting.len() <= skipped {
            Ok(None)
        } else {
            self.peek(skipped, "")
        }
    }

    pub fn take(&mut self, prompt: &str) -> Result<Option<String>> {
        self.peek(0, prompt)?;
        self.taken += 1;
        Ok(self.waiting.pop_front())
    }

    /// Forgets the rest of a paste.
    pub fn discard(&mut self) {
        self.waiting.clear();
    }
}
