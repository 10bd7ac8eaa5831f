//! The line editor: editing, history, completion and highlighting.

mod complete;
mod highlight;
mod history;

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::rc::Rc;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use super::pipe::Pipe;
use crate::machine::Language;
use crate::session::Session;
use crate::session::console::Console;
use crate::session::files::STDIN;
use crate::session::input::{EditingAids, LineSource, Lines};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::interrupt;
use history::HistoryFile;

const GREETING: &str = "cse: type an expression, such as (\\x.x-1)4 * 2, and then :trace or :env.\n\
    :help lists the commands and :examples the lectures' examples. Ctrl-D leaves.\n";

/// The greeting is for the person who types, even if the answers go to a file.
pub fn greet(console: &Console) -> Result<()> {
    if io::stdout().is_terminal() {
        console.say(GREETING)?
    } else {
        console.remark(GREETING)
    }
    Ok(console.out().flush()?)
}

/// Standard input: a line editor if someone types there, and otherwise a plain pipe.
pub fn standard_input(session: &Session) -> Lines {
    let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
    let config = Config::builder().behavior(behavior).completion_type(CompletionType::List);
    let config = config.max_history_size(history::MOST_ENTRIES);
    let editor = io::stdin().is_terminal().then(|| Editor::with_config(config?.build()));
    match editor {
        Some(Ok(mut editor)) => {
            editor.set_helper(Some(EditorHelper::default()));
            Lines::new("<input>", TypedLines { editor, history: None, console: session.console.clone() })
        }
        _ => Lines::new(STDIN, Pipe::default()),
    }
}

type LineEditor = Editor<EditorHelper, FileHistory>;

struct TypedLines {
    editor: LineEditor,
    /// Opened by the REPL's first prompt. The stepper and the quiz alone keep no history.
    history: Option<HistoryFile>,
    console: Rc<Console>,
}

/// What completion and highlighting know of the session.
#[derive(Default)]
struct EditorHelper {
    language: Language,
    names: Vec<String>,
    colored: bool,
    /// Enter was pressed, so no bracket should stay marked.
    is_line_done: Cell<bool>,
}

impl rustyline::Helper for EditorHelper {}
impl rustyline::validate::Validator for EditorHelper {}
impl rustyline::hint::Hinter for EditorHelper {
    type Hint = String;
}

impl LineSource for TypedLines {
    fn read(&mut self, prompt: &str) -> Result<Option<String>> {
        // On a terminal that it cannot drive, the editor would send the prompt to standard output.
        let is_dumb = std::env::var("TERM").is_ok_and(|name| ["dumb", "cons25", "emacs"].contains(&&*name));
        let line = if is_dumb && !io::stdout().is_terminal() {
            self.console.remark(prompt);
            self.editor.readline("")
        } else {
            self.editor.readline(prompt)
        };
        interrupt::clear();
        match line {
            Ok(line) => Ok(Some(line)),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => {
                Err(Diagnostic::silent(Status::Interrupted))
            }
            Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
                Err(Diagnostic::usage("the terminal sent text that is not UTF-8").hint("type `\\` for λ"))
            }
            Err(_) => Ok(None),
        }
    }

    fn is_interactive(&self) -> bool {
        true
    }

    fn accept(&mut self, entry: &str) {
        if let Some(history) = &mut self.history {
            history.add(entry, &mut self.editor);
        }
    }

    fn learn(&mut self, EditingAids { language, names, colored }: EditingAids) {
        self.editor.set_helper(Some(EditorHelper { language, names, colored, ..EditorHelper::default() }));
        if self.history.is_none() {
            self.history = Some(HistoryFile::open(&mut self.editor, self.console.clone()));
        }
    }
}
