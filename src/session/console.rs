//! Standard output and standard error, and what is known of the terminal behind them.

use std::cell::{Cell, RefCell};
use std::env;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::{Duration, Instant};

use clap::ColorChoice;

use super::options::Options;
use crate::render::Look;
use crate::source::{Diagnostic, Result, grouped};
use crate::trace::Listener;

/// A run shows its step count once it has lasted this long.
const PROGRESS_AFTER: Duration = Duration::from_secs(2);
const PROGRESS_EVERY: Duration = Duration::from_millis(100);
const USUAL_WIDTH: usize = 80;

struct Stream {
    writer: RefCell<Box<dyn Write>>,
    is_terminal: bool,
    takes_color: bool,
}

impl Stream {
    fn is_colored(&self, choice: Option<ColorChoice>) -> bool {
        match choice.unwrap_or_default() {
            ColorChoice::Auto => self.takes_color,
            choice => choice == ColorChoice::Always,
        }
    }
}

pub struct Console {
    out: Stream,
    err: Stream,
    /// Standard output does not end in the middle of a line.
    at_line_start: Cell<bool>,
    next_progress: Cell<Instant>,
    progress_columns: Cell<usize>,
}

impl Console {
    pub fn standard() -> Self {
        let (stdout, stderr) = (io::stdout(), io::stderr());
        let has_color = |choice: anstream::ColorChoice| choice != anstream::ColorChoice::Never;
        let mut console = Self::writing_to(BufWriter::with_capacity(1 << 16, io::stdout()), io::stderr());
        (console.out.is_terminal, console.err.is_terminal) = (stdout.is_terminal(), stderr.is_terminal());
        console.out.takes_color = has_color(anstream::AutoStream::choice(&stdout));
        console.err.takes_color = has_color(anstream::AutoStream::choice(&stderr));
        console
    }

    pub fn writing_to(out: impl Write + 'static, err: impl Write + 'static) -> Self {
        let stream =
            |writer: Box<dyn Write>| Stream { writer: writer.into(), is_terminal: false, takes_color: false };
        Self {
            out: stream(Box::new(out)),
            err: stream(Box::new(err)),
            at_line_start: Cell::new(true),
            next_progress: Cell::new(Instant::now() + PROGRESS_AFTER),
            progress_columns: Cell::new(0),
        }
    }

    pub fn look(&self, options: &Options) -> Look {
        let to_file = options.output.is_some();
        let on_terminal = self.out.is_terminal && !to_file;
        let width = options.width.map(usize::from).or_else(|| on_terminal.then(terminal_width));
        Look {
            ascii: options.ascii.unwrap_or(on_terminal && !locale_has_unicode()),
            colored: if to_file {
                options.color == Some(ColorChoice::Always)
            } else {
                self.out.is_colored(options.color)
            },
            width: width.filter(|&columns| columns > 0),
            standalone: false,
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

    /// A note for a person, about something that is no error. A script's output never has one.
    pub fn advise(&self, note: impl FnOnce() -> Option<String>) {
        if self.out.is_terminal
            && self.err.is_terminal
            && let Some(note) = note()
        {
            self.remark(&format!("{}\n", textwrap::fill(&format!("note: {note}"), terminal_width())));
        }
    }

    pub fn report(&self, error: &Diagnostic, options: &Options) {
        if !error.is_silent() {
            let _ = self.end_line();
            let look = self.look(&Options { output: None, ..options.clone() });
            let width = if self.err.is_terminal { terminal_width() } else { 2 * USUAL_WIDTH };
            self.remark(&error.report(self.err.is_colored(options.color), width, |text| look.say(text)));
        }
    }

    /// Time spent waiting for the user is not time spent running.
    pub fn restart_clock(&self) {
        self.next_progress.set(Instant::now() + PROGRESS_AFTER);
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
        if self.out.is_terminal { Ok(self.out().flush()?) } else { Ok(()) }
    }

    fn progress(&self, steps: u64) {
        let _ = self.out.writer.borrow_mut().flush();
        if !self.err.is_terminal || Instant::now() < self.next_progress.get() {
            return;
        }
        self.next_progress.set(Instant::now() + PROGRESS_EVERY);
        let needs_own_line = self.out.is_terminal && !self.at_line_start.replace(true);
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

fn terminal_width() -> usize {
    terminal_size::terminal_size().map_or(USUAL_WIDTH, |(width, _)| width.0.into())
}

/// A locale that is not set at all says nothing, and nearly every terminal has Unicode.
fn locale_has_unicode() -> bool {
    let mut settings = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    settings.find(|locale| !locale.is_empty()).is_none_or(|locale| locale.to_lowercase().contains("utf"))
}
