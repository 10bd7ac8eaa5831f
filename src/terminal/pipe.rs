//! Standard input, when it is not a terminal.

use std::io::{self, BufRead, Read};

use super::signals::while_blocked;
use crate::session::files::STDIN;
use crate::session::input::LineSource;
use crate::source::{Diagnostic, MAX_ENCODED_BYTES, MAX_SOURCE_BYTES, Result, text_of};

#[derive(Default)]
pub struct Pipe {
    has_failed: bool,
}

impl LineSource for Pipe {
    fn read(&mut self, _prompt: &str) -> Result<Option<String>> {
        if self.has_failed {
            return Ok(None);
        }
        let text = match while_blocked(next_line) {
            Ok(line) if line.is_empty() => Ok(None),
            Ok(line) => text_of(STDIN, &line).map(Some),
            Err(cause) => Err(Diagnostic::file("read", STDIN, &cause)),
        };
        self.has_failed = text.is_err();
        text
    }
}

fn next_line() -> io::Result<Vec<u8>> {
    let (mut stdin, mut line) = (io::stdin().lock(), Vec::new());
    stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 2).read_until(b'\n', &mut line)?;
    // UTF-16 cannot be split at a byte, so all of it is decoded at once.
    if line.contains(&0) || line.starts_with(b"\xFF\xFE") {
        stdin.take(MAX_ENCODED_BYTES as u64).read_to_end(&mut line)?;
    }
    Ok(line)
}
