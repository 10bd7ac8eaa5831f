//! A pseudo-terminal, and a model of what its screen shows.

use std::io::ErrorKind;
use std::time::{Duration, Instant};

use expectrl::session::OsSession;
use expectrl::{Expect, Session};

use crate::support::{Folder, quoted};

/// Only a test that has hung waits this long.
const TIMEOUT: Duration = Duration::from_secs(60);
const PAUSE: Duration = Duration::from_millis(10);
const DRAWING_BEGINS: &str = "\x1b[?2026h";
const DRAWING_ENDS: &str = "\x1b[?2026l";

pub struct Window {
    session: OsSession,
    model: vt100::Parser,
    /// All that the program has sent.
    sent: Vec<u8>,
    pub folder: Folder,
}

impl Window {
    /// Runs a line of the shell.
    pub fn shell(line: &str, (columns, rows): (u16, u16)) -> Self {
        println!("start {line:.500}");
        let folder = Folder::new();
        let mut shell = folder.command("sh");
        shell.args(["-c", &format!("read go; {line}")]).env("TERM", "xterm");
        let (session, model) = (Session::spawn(shell).unwrap(), vt100::Parser::default());
        let mut window = Self { session, model, sent: Vec::new(), folder };
        window.resize(columns, rows).press("\n");
        window
    }

    /// `cse ARGUMENTS -e EXPRESSION` at 80 by 24, once it shows its first row.
    pub fn on(arguments: &str, expression: &str) -> Self {
        let line = format!("cse {arguments} -e {}; echo \"exit $?\"", quoted(expression));
        let mut window = Self::shell(&line, (80, 24));
        window.shows(" row 1");
        window
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        println!("press {:.500}", format!("{keys:?}"));
        self.session.send(keys).unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.model.screen_mut().set_size(rows, columns);
        self.session.get_process_mut().set_window_size(columns, rows).unwrap();
        self
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.model.screen()
    }

    /// The whole screen, as soon as `text` is on it and the drawing is finished.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> String {
        let (start, mut bytes) = (Instant::now(), vec![0; 1 << 16]);
        loop {
            let shown = self.screen().rows(0, u16::MAX).map(|line| line + " \n").collect::<String>();
            let sent = String::from_utf8_lossy(&self.sent);
            let is_drawn = sent.rfind(DRAWING_ENDS) >= sent.rfind(DRAWING_BEGINS);
            match self.session.try_read(&mut bytes) {
                Ok(length @ 1..) => {
                    self.model.process(&bytes[..length]);
                    self.sent.extend(&bytes[..length]);
                }
                _ if shown.contains(text) && is_drawn => return shown,
                Err(cause) if cause.kind() == ErrorKind::WouldBlock && start.elapsed() < TIMEOUT => {
                    std::thread::sleep(PAUSE);
                }
                _ => panic!("no {text:?} on:\n{shown}"),
            }
        }
    }

    /// Presses keys that lead to this row, and gives the screen there.
    #[track_caller]
    pub fn reach(&mut self, keys: &str, row: &str) -> String {
        self.press(keys).shows(&format!("\n row {row} "))
    }

    /// What is underlined on each line that has any.
    pub fn underlined(&self) -> Vec<String> {
        let (rows, columns) = self.screen().size();
        let line = |row: u16| {
            let cells = (0..columns).filter_map(|column| self.screen().cell(row, column));
            cells.filter(|cell| cell.underline()).map(vt100::Cell::contents).collect::<String>()
        };
        (0..rows).map(line).filter(|line| !line.is_empty()).collect()
    }

    pub fn has_colour(&self) -> bool {
        let (rows, columns) = self.screen().size();
        let mut cells =
            (0..rows).flat_map(|row| (0..columns).filter_map(move |column| self.screen().cell(row, column)));
        cells.any(|cell| cell.fgcolor() != vt100::Color::Default)
    }
}
