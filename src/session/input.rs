//! Lines from a pipe, a text or a line editor.

use std::collections::VecDeque;

use crate::machine::Language;
use crate::source::Result;

/// A definition, an expression or a command.
pub struct Entry {
    pub text: String,
    pub first_line: usize,
}

/// What a line editor needs for completion and highlighting.
#[derive(Default)]
pub struct EditingAids {
    pub language: Language,
    pub names: Vec<String>,
    pub colored: bool,
}

pub trait LineSource {
    /// One line, or several if they came together. `None` at the end; Ctrl-C is an error.
    fn read(&mut self, prompt: &str) -> Result<Option<String>>;

    /// Whether a person is typing. If so, reading ahead would keep them waiting for an answer.
    fn is_interactive(&self) -> bool {
        false
    }

    /// This is called just before an entry runs.
    fn accept(&mut self, _entry: &str) {}

    /// This is called before each entry that a person types.
    fn learn(&mut self, _aids: EditingAids) {}
}

/// A whole text, given at once.
impl LineSource for Option<String> {
    fn read(&mut self, _prompt: &str) -> Result<Option<String>> {
        Ok(self.take())
    }
}

/// Takes one line at a time from a `LineSource`, and can look ahead.
pub struct Lines {
    pub feed: Box<dyn LineSource>,
    pub name: String,
    waiting: VecDeque<String>,
    taken: usize,
}

impl Lines {
    pub fn new(name: &str, feed: impl LineSource + 'static) -> Self {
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

    /// Like `peek`, but it never waits for a person to type the line.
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
