//! Takes the terminal over, reads its keys, and puts it back on every way out.

use std::io::{self, Stdout};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{
    self, DisableMouseCapture, EnableMouseCapture, Event, KeyCode, KeyEventKind, KeyModifiers, MouseEventKind,
};
use ratatui::crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::crossterm::{cursor, execute};
use ratatui::{Frame, Terminal};

use crate::source::{Diagnostic, Result, Status};
use crate::terminal::signals::{self, Cleanup};

const POLL: Duration = Duration::from_millis(25);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Key(KeyCode),
    Control(char),
    /// Rows down, or up if negative.
    Wheel(isize),
    Resize,
}

pub struct Display {
    terminal: Terminal<CrosstermBackend<Stdout>>,
    inputs: Receiver<Input>,
    /// An input that was taken only to see whether there is one.
    waiting: Option<Input>,
    is_open: Arc<AtomicBool>,
    reader: Option<JoinHandle<()>>,
    _put_back: Cleanup,
}

impl Display {
    pub fn open() -> Result<Self> {
        let _put_back = Cleanup::new(|| {
            let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
            let _ = terminal::disable_raw_mode();
        });
        terminal::enable_raw_mode()?;
        execute!(
            io::stdout(),
            EnterAlternateScreen,
            terminal::Clear(terminal::ClearType::All),
            EnableMouseCapture
        )?;
        let terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;

        // Keys are read aside, so that Ctrl-C reaches a move that is still running.
        let ((sender, inputs), is_open) = (mpsc::channel(), Arc::new(AtomicBool::new(true)));
        let goes_on = is_open.clone();
        let reader = thread::Builder::new().spawn(move || {
            while goes_on.load(SeqCst)
                && let Ok(input) = next_input()
            {
                if input == Some(Input::Control('c')) {
                    signals::set_interrupted(true);
                } else if input.is_some_and(|input| sender.send(input).is_err()) {
                    break;
                }
            }
        })?;
        Ok(Self { terminal, inputs, waiting: None, is_open, reader: Some(reader), _put_back })
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> Result<()> {
        Ok(self.terminal.draw(draw).map(drop)?)
    }

    /// Whether more has been typed already, so that drawing can wait.
    pub fn has_input(&mut self) -> bool {
        self.waiting = self.waiting.or_else(|| self.inputs.try_recv().ok());
        self.waiting.is_some()
    }

    /// An interruption that no move took counts as Ctrl-C.
    pub fn input(&mut self) -> Result<Input> {
        loop {
            if signals::is_interrupted() {
                signals::set_interrupted(false);
                return Ok(Input::Control('c'));
            }
            match self.waiting.take().map_or_else(|| self.inputs.recv_timeout(POLL), Ok) {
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
        self.is_open.store(false, SeqCst);
        if let Some(reader) = self.reader.take() {
            let _ = reader.join();
        }
    }
}

fn next_input() -> io::Result<Option<Input>> {
    if !event::poll(POLL)? {
        return Ok(None);
    }
    Ok(match event::read()? {
        Event::Key(key) if key.kind == KeyEventKind::Release => None,
        Event::Key(key) => Some(match key.code {
            // AltGr comes as Ctrl and Alt together, and types a character.
            KeyCode::Char('j') if key.modifiers == KeyModifiers::CONTROL => Input::Key(KeyCode::Enter),
            KeyCode::Char(letter) if key.modifiers == KeyModifiers::CONTROL => Input::Control(letter),
            code => Input::Key(code),
        }),
        Event::Mouse(mouse) if mouse.kind == MouseEventKind::ScrollDown => Some(Input::Wheel(1)),
        Event::Mouse(mouse) if mouse.kind == MouseEventKind::ScrollUp => Some(Input::Wheel(-1)),
        Event::Resize(..) => Some(Input::Resize),
        _ => None,
    })
}

/// A line that is being typed.
#[derive(Default)]
pub struct Field {
    pub before: String,
    pub after: String,
}

impl Field {
    pub fn edit(&mut self, input: Input) {
        match input {
            Input::Key(KeyCode::Char(c)) => self.before.push(c),
            Input::Key(KeyCode::Backspace) | Input::Control('h') => drop(self.before.pop()),
            Input::Key(KeyCode::Delete) if !self.after.is_empty() => drop(self.after.remove(0)),
            Input::Key(KeyCode::Left) if let Some(c) = self.before.pop() => self.after.insert(0, c),
            Input::Key(KeyCode::Right) if !self.after.is_empty() => self.before.push(self.after.remove(0)),
            Input::Key(KeyCode::Home) | Input::Control('a') => self.after = self.take(),
            Input::Key(KeyCode::End) | Input::Control('e') => self.before = self.take(),
            Input::Control('u') => self.before.clear(),
            _ => {}
        }
    }

    pub fn take(&mut self) -> String {
        let Self { before, after } = std::mem::take(self);
        before + &after
    }
}
