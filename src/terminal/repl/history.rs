//! The lines of earlier REPLs. A problem with the file gives one warning, and the REPL goes on.

use std::path::PathBuf;
use std::rc::Rc;
use std::{env, fs, io};

use directories::ProjectDirs;
use rustyline::error::ReadlineError;

use super::LineEditor;
use crate::session::console::Console;
use crate::source::Diagnostic;

pub const MOST_ENTRIES: usize = 2000;

pub struct HistoryFile {
    /// This is `None` once reading or writing the file has failed.
    path: Option<PathBuf>,
    console: Rc<Console>,
}

impl HistoryFile {
    pub fn open(editor: &mut LineEditor, console: Rc<Console>) -> Self {
        let usual = || Some(ProjectDirs::from("", "", "cse")?.data_dir().join("history"));
        let path = env::var_os("CSE_HISTORY").map(PathBuf::from).or_else(usual);
        let mut history = Self { path: path.filter(|path| !path.as_os_str().is_empty()), console };
        history.attempt("read", |path| match editor.load_history(path) {
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::NotFound => Ok(()),
            // Only the damaged characters are lost.
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                fs::write(path, String::from_utf8_lossy(&fs::read(path)?).as_bytes())?;
                editor.clear_history()?;
                editor.load_history(path)
            }
            loaded => loaded,
        });
        history
    }

    /// Appends at once, so that two REPLs share the file and a killed one loses nothing.
    pub fn add(&mut self, entry: &str, editor: &mut LineEditor) {
        if editor.add_history_entry(entry).is_ok_and(|is_new| is_new) {
            self.attempt("write", |path| {
                path.parent().map_or(Ok(()), fs::create_dir_all)?;
                editor.append_history(path)
            });
        }
    }

    fn attempt(&mut self, verb: &str, action: impl FnOnce(&PathBuf) -> rustyline::Result<()>) {
        let Some(path) = &self.path else { return };
        if let Err(cause) = action(path) {
            let trouble = Diagnostic::file(verb, &path.display().to_string(), &io::Error::other(cause));
            self.console.remark(&format!("warning: history is not saved: {trouble}\n"));
            self.path = None;
        }
    }
}
