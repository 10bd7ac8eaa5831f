//! The words that start the student's interpreter.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Command;

use crate::difftest::FlagPlace;
use crate::source::Diagnostic;

const FLAG: &str = "{flag}";
const FILE: &str = "{file}";

pub struct InterpreterCommand {
    program: OsString,
    /// Both `{flag}` and `{file}` stand among them.
    arguments: Vec<OsString>,
}

impl InterpreterCommand {
    pub fn new(program: &OsString, given: &[OsString]) -> Self {
        let place_of = |mark: &str| given.iter().position(|word| word.to_string_lossy().contains(mark));
        let (mut arguments, file) = (given.to_vec(), place_of(FILE));
        if place_of(FLAG).is_none() {
            arguments.insert(file.unwrap_or(given.len()), FLAG.into());
        }
        if file.is_none() {
            arguments.push(FILE.into());
        }
        Self { program: program.clone(), arguments }
    }

    pub fn with(&self, flag: Option<&str>, place: FlagPlace, file: &Path) -> Command {
        let (flag, last_flag) = match place {
            FlagPlace::AsGiven => (flag, None),
            FlagPlace::Last => (None, flag),
        };
        let mut command = Command::new(&self.program);
        for word in &self.arguments {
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
        let (path, name) = (Path::new(&self.program), self.program.to_string_lossy());
        let is_missing = cause.kind() == ErrorKind::NotFound;
        let hint = if is_missing && path.is_file() && path.components().count() == 1 {
            Some(format!("to run a program that is in this folder, write `./{name}`"))
        } else if path.is_file() {
            Some("make it executable, or put its interpreter first, as in `-- python3 myrpal.py`".into())
        } else if name.contains(' ') {
            Some("do not put quotes around the whole command, because no shell splits it into words".into())
        } else {
            None
        };
        Diagnostic::file("start", &name, cause).hint_if(hint)
    }
}
