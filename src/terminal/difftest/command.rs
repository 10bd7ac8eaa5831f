//! The words that start the student's interpreter.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Command;

use crate::difftest::FlagPlace;
use crate::source::Diagnostic;

const FLAG: &str = "{flag}";
const FILE: &str = "{file}";

/// The program and its arguments, among which both `{flag}` and `{file}` stand.
pub struct CommandLine(Vec<OsString>);

impl CommandLine {
    pub fn new(given: &[OsString]) -> Self {
        let place_of =
            |mark: &str| given.iter().skip(1).position(|word| word.to_string_lossy().contains(mark));
        let (mut words, file) = (given.to_vec(), place_of(FILE));
        if place_of(FLAG).is_none() {
            words.insert(file.map_or(given.len(), |argument| argument + 1), FLAG.into());
        }
        if file.is_none() {
            words.push(FILE.into());
        }
        Self(words)
    }

    pub fn with(&self, flag: Option<&str>, place: FlagPlace, file: &Path) -> Command {
        let (flag, last_flag) = match place {
            FlagPlace::AsGiven => (flag, None),
            FlagPlace::Last => (None, flag),
        };
        let mut command = Command::new(&self.0[0]);
        for word in &self.0[1..] {
            match word.to_str() {
                Some(FLAG) => command.args(flag),
                Some(FILE) => command.arg(file),
                Some(text) => {
                    command.arg(text.replace(FLAG, flag.unwrap_or("")).replace(FILE, &file.to_string_lossy()))
                }
                None => command.arg(word),
            };
        }
        command.args(last_flag);
        command
    }

    pub fn cannot_start(&self, cause: &io::Error) -> Diagnostic {
        let (path, name) = (Path::new(&self.0[0]), self.0[0].to_string_lossy());
        let is_missing = cause.kind() == ErrorKind::NotFound;
        let hint = if is_missing && path.is_file() && path.components().count() == 1 {
            Some(format!("a program in this folder is named as `./{name}`"))
        } else if path.is_file() {
            Some("make it executable, or name what runs it, as in `-- python3 myrpal.py`".into())
        } else if name.contains(' ') {
            Some("no shell reads the command, so give its words without quotes around them all".into())
        } else {
            None
        };
        Diagnostic::file("start", &name, cause).hint_if(hint)
    }
}
