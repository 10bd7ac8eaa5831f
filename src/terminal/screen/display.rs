//! Takes control of the terminal, reads its keys, and restores it however the screen is left.

use std::io::{self, Stdout};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, DisableMouseCapture, EnableMouseCapture, KeyCode};
use ratatui::crossterm::style::{Attribute, Print, SetAttribute};
use ratatui::crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::crossterm::{cursor, execute};
use ratatui::{Frame, Terminal};

use super::input::Input;
use crate::source::{Diagnostic, Result, Status};
use crate::terminal::signals::{self, Cleanup};

const POLL: Duration = Duration::from_millis(25);
/// With no time at all, crossterm does not look for keys.
const MOMENT: Duration = Duration::from_millis(1);
/// Work that takes longer than this is announced.
const TIME_BEFORE_ANNOUNCING: Duration = Duration::from_millis(250);

/// This lock is held while the screen is written to, so that nothing is drawn after a signal has restored the
/// terminal.
static IS_TAKEN: Mutex<bool> = Mutex::new(false);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Work {
    Idle,
    Since(Instant),
    Announced,
}

/// What the thread that reads keys has in common with the one that draws.
struct Shared {
    is_open: AtomicBool,
    work: Mutex<Work>,
}

pub struct Display {
    terminal: Terminal<CrosstermBackend<Stdout>>,
    inputs: Receiver<Input>,
    /// An input that was taken only to see whether there is one.
    waiting: Option<Input>,
    shared: Arc<Shared>,
    reader: Option<JoinHandle<()>>,
    _restore: Cleanup,
}

impl Display {
    pub fn open() -> Result<Self> {
        restore_on_panic();
        let _restore = Cleanup::new(|| restore_terminal(&mut locked(&IS_TAKEN)));
        let mut is_taken = locked(&IS_TAKEN);
        *is_taken = true;
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
        let terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;

        // Keys are read on another thread, so that Ctrl-C reaches a move that is still running.
        let shared = Arc::new(Shared { is_open: true.into(), work: Work::Idle.into() });
        let ((sender, inputs), theirs) = (mpsc::channel(), shared.clone());
        let reader = thread::Builder::new().spawn(move || drop(read_keys(&theirs, &sender)))?;
        Ok(Self { terminal, inputs, waiting: None, shared, reader: Some(reader), _restore })
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> Result<()> {
        let is_taken = locked(&IS_TAKEN);
        if *is_taken {
            // A terminal that knows these shows the drawing all at once, without flicker.
            execute!(io::stdout(), terminal::BeginSynchronizedUpdate)?;
            self.terminal.draw(draw)?;
            execute!(io::stdout(), terminal::EndSynchronizedUpdate)?;
        }
        Ok(())
    }

    pub fn height(&self) -> Result<u16> {
        Ok(self.terminal.size()?.height)
    }

    /// Clears the screen, so that the next drawing paints everything. This is needed if something else has
    /// written to it.
    pub fn clear(&mut self) -> Result<()> {
        let is_taken = locked(&IS_TAKEN);
        if *is_taken {
            execute!(io::stdout(), Clear(ClearType::All))?;
            self.terminal.swap_buffers();
        }
        Ok(())
    }

    /// Does work that may take long. If it does, the last line says so, and how to stop it.
    pub fn while_working<T>(&mut self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        *locked(&self.shared.work) = Work::Since(Instant::now());
        let outcome = work();
        if std::mem::replace(&mut *locked(&self.shared.work), Work::Idle) == Work::Announced {
            self.clear()?;
        }
        outcome
    }

    /// Whether more has been typed already, so that drawing can wait.
    pub fn has_input(&mut self) -> bool {
        self.waiting = self.waiting.or_else(|| self.inputs.try_recv().ok());
        self.waiting.is_some()
    }

    /// Drops the presses of this key that are waiting, so that a move which was stopped does not start again.
    pub fn skip_repeats(&mut self, input: Input) {
        while self.has_input() && self.waiting == Some(input) {
            self.waiting = None;
        }
    }

    /// Waits for the next input. An interruption that no move has handled counts as Ctrl-C.
    pub fn input(&mut self) -> Result<Input> {
        loop {
            if !self.has_input() && signals::is_interrupted() {
                signals::clear_interrupt();
                return Ok(Input::Control('c'));
            }
            match self.waiting.take().map_or_else(|| self.inputs.recv_timeout(POLL), Ok) {
                Ok(Input::Control('l')) => return self.clear().map(|()| Input::Resize),
                Ok(input) => return Ok(input),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(Diagnostic::silent(Status::Done)),
            }
        }
    }
}

impl Drop for Display {
    /// The reader must be gone before the REPL reads again, or it would take the REPL's keys.
    fn drop(&mut self) {
        self.shared.is_open.store(false, SeqCst);
        if let Some(reader) = self.reader.take() {
            let _ = reader.join();
        }
        // Keys that were read and not used would otherwise reach the next screen.
        while event::poll(MOMENT).unwrap_or(false) && event::read().is_ok() {}
        signals::clear_interrupt();
    }
}

fn read_keys(shared: &Shared, inputs: &Sender<Input>) -> io::Result<()> {
    while shared.is_open.load(SeqCst) {
        let input = if event::poll(POLL)? { Input::of(event::read()?) } else { None };
        let mut work = locked(&shared.work);
        if matches!(*work, Work::Since(start) if start.elapsed() > TIME_BEFORE_ANNOUNCING) {
            *work = Work::Announced;
            announce_work()?;
        }
        let Some(input) = input else { continue };
        let is_leaving = matches!(input, Input::Key(KeyCode::Esc | KeyCode::Char('q')));
        if input == Input::Control('c') || is_leaving && *work == Work::Announced {
            signals::interrupt();
        }
        if input != Input::Control('c') {
            inputs.send(input).map_err(io::Error::other)?;
        }
    }
    Ok(())
}

fn announce_work() -> io::Result<()> {
    let (is_taken, (width, height)) = (locked(&IS_TAKEN), terminal::size()?);
    if !*is_taken {
        return Ok(());
    }
    let note = format!("{:1$.1$}", " working; Ctrl-C stops", usize::from(width));
    let start = cursor::MoveTo(0, height.saturating_sub(1));
    execute!(
        io::stdout(),
        start,
        SetAttribute(Attribute::Reverse),
        Print(note),
        SetAttribute(Attribute::Reset)
    )
}

fn restore_terminal(is_taken: &mut bool) {
    if std::mem::take(is_taken) {
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}

/// Restores the terminal on a panic, which aborts and drops nothing. The panic may come while the lock is
/// held.
fn restore_on_panic() {
    static HOOKED: Once = Once::new();
    HOOKED.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore_terminal(IS_TAKEN.try_lock().as_deref_mut().unwrap_or(&mut true));
            report(panic);
        }));
    });
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
