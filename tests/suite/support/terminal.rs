//! A real pseudo-terminal, 80 columns wide.

use std::time::Duration;

use expectrl::process::unix::WaitStatus;
use expectrl::session::OsSession;
use expectrl::{Eof, Expect, Session};

use super::Folder;

/// Only a test that has hung waits this long.
const TIMEOUT: Duration = Duration::from_secs(120);

pub struct Terminal(OsSession);

impl Terminal {
    /// Runs a line of the shell. `TERM` is `xterm` unless the line sets it.
    pub fn start(folder: &Folder, line: &str) -> Self {
        println!("start {line:.500}");
        let mut shell = folder.command("sh");
        shell.args(["-c", line]).env("TERM", "xterm");
        let mut session = Session::spawn(shell).unwrap();
        session.set_expect_timeout(Some(TIMEOUT));
        Self(session)
    }

    /// A REPL without colour, at its first prompt.
    pub fn repl(folder: &Folder) -> Self {
        let mut terminal = Self::start(folder, "exec cse --color never");
        terminal.until("cse> ");
        terminal
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        println!("press {:.500}", format!("{keys:?}"));
        self.0.send(keys).unwrap();
        self
    }

    /// All that is written before `text`.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        match self.0.expect(text) {
            Ok(found) => shown(found.before()),
            Err(cause) => {
                let mut seen = vec![0; 1 << 16];
                let length = self.0.try_read(&mut seen).unwrap_or(0);
                panic!("no {text:?} ({cause}) after:\n{}", shown(&seen[..length]))
            }
        }
    }

    /// Types a line into the editor, and gives all that is written after it and before the next prompt.
    #[track_caller]
    pub fn enter(&mut self, line: &str, prompt: &str) -> String {
        self.press(line).press("\r").until("\n");
        without_escapes(&self.until(prompt))
    }

    /// The exit code, and all that is written until then.
    #[track_caller]
    pub fn finish(&mut self) -> (i32, String) {
        let rest = shown(self.0.expect(Eof).unwrap().as_bytes());
        match self.0.get_process().wait().unwrap() {
            WaitStatus::Exited(_, code) => (code, rest),
            other => panic!("{other:?} after:\n{rest}"),
        }
    }
}

fn shown(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\r', "")
}

fn without_escapes(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}
