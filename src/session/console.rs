//! Standard output and standard error, and what is known of the terminal behind them.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::rc::Rc;
use std::time::Duration;

use clap::ColorChoice;

use super::options::Options;
use crate::render::Look;
use crate::source::{Diagnostic, Result, grouped, printable};
use crate::trace::notation::to_ascii;
use crate::trace::{Listener, Surroundings};

/// A run shows its step count once it has lasted this long.
const PROGRESS_AFTER: Duration = Duration::from_secs(2);
const PROGRESS_EVERY: Duration = Duration::from_millis(100);
const PIPED_ERROR_WIDTH: usize = 160;

/// The terminal behind a stream.
#[derive(Clone, Copy)]
pub struct Window {
    /// Its columns and rows, which may change at any time.
    pub size: fn() -> (usize, usize),
    pub has_unicode: bool,
}

impl Window {
    pub fn columns(self) -> usize {
        let (columns, _) = (self.size)();
        columns
    }

    pub fn rows(self) -> usize {
        let (_, rows) = (self.size)();
        rows
    }
}

pub struct Stream {
    writer: RefCell<Box<dyn Write>>,
    window: Option<Window>,
    takes_color: bool,
}

impl Stream {
    /// A stream that gets no colour unless `--color always` is given.
    pub fn new(writer: impl Write + 'static, window: Option<Window>) -> Self {
        Self { writer: RefCell::new(Box::new(writer)), window, takes_color: false }
    }

    pub fn with_color(self) -> Self {
        Self { takes_color: true, ..self }
    }

    fn width(&self) -> Option<usize> {
        self.window.map(Window::columns)
    }

    fn is_colored(&self, choice: Option<ColorChoice>) -> bool {
        match choice.unwrap_or_default() {
            ColorChoice::Auto => self.takes_color,
            choice => choice == ColorChoice::Always,
        }
    }
}

pub struct Console {
    pub surroundings: Rc<dyn Surroundings>,
    out: Stream,
    err: Stream,
    /// Standard output does not end in the middle of a line.
    at_line_start: Cell<bool>,
    next_progress: Cell<Duration>,
    progress_columns: Cell<usize>,
    /// What the current command has noted already.
    notes: RefCell<Vec<String>>,
}

impl Console {
    pub fn new(out: Stream, err: Stream, surroundings: Rc<dyn Surroundings>) -> Self {
        Self {
            out,
            err,
            at_line_start: Cell::new(true),
            next_progress: Cell::new(surroundings.now() + PROGRESS_AFTER),
            progress_columns: Cell::new(0),
            notes: RefCell::default(),
            surroundings,
        }
    }

    /// The terminal that a command's output goes to, if it goes to one.
    pub fn window(&self, options: &Options) -> Option<Window> {
        if options.output.is_some() { None } else { self.out.window }
    }

    pub fn is_on_terminal(&self) -> bool {
        self.out.window.is_some()
    }

    pub fn look(&self, options: &Options) -> Look {
        let (to_file, window) = (options.output.is_some(), self.window(options));
        let width = options.width.map(usize::from).or(window.map(Window::columns));
        Look {
            ascii: options.ascii.unwrap_or(window.is_some_and(|window| !window.has_unicode)),
            colored: if to_file {
                options.color == Some(ColorChoice::Always)
            } else {
                self.out.is_colored(options.color)
            },
            width: width.filter(|&columns| columns > 0),
            standalone: options.standalone,
            medium: options.layout.unwrap_or_default(),
            reveals: options.reveal,
        }
    }

    pub fn out(&self) -> Out<'_> {
        Out(self)
    }

    pub fn say(&self, text: &str) -> Result<()> {
        Ok(self.out().write_all(text.as_bytes())?)
    }

    pub fn is_at_line_start(&self) -> bool {
        self.at_line_start.get()
    }

    /// Ends the line that a program's own output left open.
    pub fn end_line(&self) -> Result<()> {
        if self.is_at_line_start() { Ok(()) } else { self.say("\n") }
    }

    /// Writes to standard error. If that fails, there is nowhere left to say so.
    pub fn remark(&self, text: &str) {
        let _ = self.out().flush();
        let _ = self.err.writer.borrow_mut().write_all(text.as_bytes());
    }

    /// Writes a note to standard error, even if that is not a terminal. One command gives each note once.
    pub fn note(&self, note: &str) {
        if self.notes.borrow().iter().any(|said| said == note) {
            return;
        }
        self.notes.borrow_mut().push(note.to_owned());
        let line = format!("note: {}", printable(note));
        let line = match self.err.window {
            Some(window) if window.has_unicode => textwrap::fill(&line, window.columns()),
            Some(window) => textwrap::fill(&to_ascii(&line), window.columns()),
            None => line,
        };
        self.remark(&format!("{line}\n"));
    }

    /// A note that is only for a person at a terminal.
    pub fn advise(&self, note: impl FnOnce() -> Option<String>) {
        if self.out.window.is_some()
            && self.err.window.is_some()
            && let Some(note) = note()
        {
            self.note(&note);
        }
    }

    pub fn begin_command(&self) {
        self.notes.borrow_mut().clear();
        self.restart_clock();
    }

    pub fn report(&self, error: &Diagnostic, options: &Options) {
        if !error.is_silent() {
            let _ = self.end_line();
            let look = self.look(&Options { output: None, ..options.clone() });
            let width = self.err.width().unwrap_or(PIPED_ERROR_WIDTH);
            self.remark(&error.report(self.err.is_colored(options.color), width, |text| look.say(text)));
        }
    }

    /// Time spent waiting for the user is not time spent running.
    pub fn restart_clock(&self) {
        self.next_progress.set(self.surroundings.now() + PROGRESS_AFTER);
    }

    fn erase_progress(&self) {
        let columns = self.progress_columns.replace(0);
        if columns > 0 {
            let _ = write!(self.err.writer.borrow_mut(), "\r{:columns$}\r", "");
        }
    }
}

impl Listener for Console {
    fn print(&self, text: &str) -> Result<()> {
        self.say(text)?;
        if self.out.window.is_some() { Ok(self.out().flush()?) } else { Ok(()) }
    }

    fn progress(&self, steps: u64) {
        let _ = self.out.writer.borrow_mut().flush();
        if self.err.window.is_none() || self.surroundings.now() < self.next_progress.get() {
            return;
        }
        self.next_progress.set(self.surroundings.now() + PROGRESS_EVERY);
        let needs_own_line = self.out.window.is_some() && !self.at_line_start.replace(true);
        let count = format!("{} steps (Ctrl-C stops)", grouped(steps));
        self.progress_columns.set(count.len().max(self.progress_columns.get()));
        let _ = write!(self.err.writer.borrow_mut(), "{}\r{count}", if needs_own_line { "\n" } else { "" });
    }
}

/// Standard output.
pub struct Out<'a>(&'a Console);

impl Write for Out<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.erase_progress();
        let written = self.0.out.writer.borrow_mut().write(bytes)?;
        if let Some(&last) = bytes[..written].last() {
            self.0.at_line_start.set(last == b'\n');
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.erase_progress();
        self.0.out.writer.borrow_mut().flush()
    }
}
