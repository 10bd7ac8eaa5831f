//! Keys and the mouse, and a line that is being typed.

use ratatui::crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::layout::Position;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Key(KeyCode),
    Control(char),
    /// Lines down, or up if negative.
    Wheel(isize, Position),
    Click(Position),
    Resize,
}

impl Input {
    pub fn of(event: Event) -> Option<Self> {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => None,
            // AltGr comes as Ctrl and Alt together, and types a character.
            Event::Key(key) => Some(match (key.code, key.modifiers == KeyModifiers::CONTROL) {
                (KeyCode::Char('j'), true) => Self::Key(KeyCode::Enter),
                (KeyCode::Char('h'), true) => Self::Key(KeyCode::Backspace),
                (KeyCode::Char(letter), true) => Self::Control(letter),
                (code, _) => Self::Key(code),
            }),
            Event::Mouse(mouse) => {
                let position = Position::new(mouse.column, mouse.row);
                match mouse.kind {
                    MouseEventKind::ScrollDown => Some(Self::Wheel(1, position)),
                    MouseEventKind::ScrollUp => Some(Self::Wheel(-1, position)),
                    MouseEventKind::Down(MouseButton::Left) => Some(Self::Click(position)),
                    _ => None,
                }
            }
            Event::Resize(..) => Some(Self::Resize),
            _ => None,
        }
    }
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
            Input::Key(KeyCode::Backspace) => drop(self.before.pop()),
            Input::Key(KeyCode::Delete) if !self.after.is_empty() => drop(self.after.remove(0)),
            Input::Key(KeyCode::Left) if let Some(c) = self.before.pop() => self.after.insert(0, c),
            Input::Key(KeyCode::Right) if !self.after.is_empty() => self.before.push(self.after.remove(0)),
            Input::Key(KeyCode::Home) | Input::Control('a') => self.after = self.take(),
            Input::Key(KeyCode::End) | Input::Control('e') => self.before = self.take(),
            Input::Control('u') => self.before.clear(),
            Input::Control('k') => self.after.clear(),
            Input::Control('w') => {
                self.before.truncate(self.before.trim_end().trim_end_matches(|c| c != ' ').len());
            }
            // A tab separates the cells of a row that was copied from a table.
            Input::Key(KeyCode::Tab) => self.before.push('\t'),
            _ => {}
        }
    }

    pub fn is_empty(&self) -> bool {
        self.before.is_empty() && self.after.is_empty()
    }

    pub fn take(&mut self) -> String {
        let Self { before, after } = std::mem::take(self);
        before + &after
    }
}
