//! The library's public interface: a session that writes to memory.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use super::system::System;
use crate::session::Session;
use crate::session::console::{Console, Stream};
use crate::session::input::Lines;
use crate::session::script::Script;
use crate::source::Status;

/// A REPL without a terminal. Its definitions and settings last from one call to the next.
pub struct Interpreter {
    session: Session,
    output: SharedBuffer,
    errors: SharedBuffer,
}

/// What [`Interpreter::enter`] gives back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// What the `cse` program would write to standard output.
    pub output: String,
    /// What it would write to standard error.
    pub errors: String,
    /// The status of the first line that failed, or [`Status::Done`].
    pub status: Status,
}

impl Interpreter {
    /// No definitions, and the default settings.
    pub fn new() -> Self {
        let (output, errors) = (SharedBuffer::default(), SharedBuffer::default());
        let [out, err] = [&output, &errors].map(|buffer| Stream::new(buffer.clone(), None));
        Self { session: Session::new(Console::new(out, err, Rc::new(System))), output, errors }
    }

    /// Runs lines as if they were piped into `cse`, and so carries on after an error.
    ///
    /// The lines can do all that the REPL can: `:load`, `:save` and `-o` read and write files, and an
    /// endless loop runs until a limit stops it.
    ///
    /// ```
    /// use cse::{Interpreter, Status};
    ///
    /// let reply = Interpreter::new().enter("1 / 0\n1 + 2");
    /// assert_eq!(reply.status, Status::Failed);
    /// assert!(reply.errors.contains("division by zero"));
    /// assert_eq!(reply.output, "3\n");
    /// ```
    pub fn enter(&mut self, lines: &str) -> Reply {
        let status = Script::new(Lines::new("<input>", Some(lines.to_owned()))).run(&mut self.session);
        Reply { output: self.output.take(), errors: self.errors.take(), status }
    }
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new()
    }
}

#[derive(Clone, Default)]
struct SharedBuffer(Rc<RefCell<Vec<u8>>>);

impl SharedBuffer {
    fn take(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

impl Write for SharedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
