//! The playground's side of the core. A worker of the page holds one `Core`, and is answered in JSON.
//!
//! `page/protocol.ts` gives the shape of each answer.

mod browser;
mod catalog;
mod handover;
mod quiz;
mod repl;
mod table;
mod text;

use std::rc::Rc;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::session::Session;
use crate::session::commands::ReplLine;
use crate::session::console::{Console, Stream};
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};
use crate::trace::Printing;
use crate::tutor::quiz::Quiz;
use browser::{Browser, LimitedBuffer};
use handover::Handover;
use repl::Repl;
use table::TableStream;

#[wasm_bindgen]
#[derive(Default)]
pub struct Core {
    browser: Rc<Browser>,
    handover: Rc<Handover>,
    repl: Option<Repl>,
    table: Option<TableStream>,
    /// The session and the options that read the text of the table. They give the hints for its errors.
    hint_context: Option<(Session, Options)>,
    quiz: Option<Quiz>,
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// The machines, their settings, the examples and the exports.
    pub fn catalog(&self) -> String {
        answer(catalog::catalog())
    }

    /// The words of a text, for the editor to colour.
    pub fn words(&self, options: Vec<String>, program: &str) -> String {
        answer(text::words(&options, program))
    }

    /// Starts a table, and gives its heading.
    pub fn open(&mut self, options: Vec<String>, program: String, choices: Vec<u32>) -> String {
        self.table = None;
        answer(self.open_table(&options, program, &choices))
    }

    /// The next few rows of the table, and after the last of them how it ends.
    pub fn rows(&mut self) -> String {
        let add_hints = |error| match &self.hint_context {
            Some((session, options)) => session.with_language_hint(error, options),
            None => error,
        };
        answer(self.table.as_mut().ok_or_else(nothing_open).and_then(|table| table.more(add_hints)))
    }

    /// The term of a row, with each of its redexes marked in turn.
    pub fn redexes(&mut self, row: u32) -> String {
        answer(self.table.as_mut().ok_or_else(nothing_open).and_then(|table| table.redexes(row.into())))
    }

    /// The state of a row as a picture of its tree.
    #[wasm_bindgen(js_name = syntaxTree)]
    pub fn syntax_tree(&mut self, row: u32) -> String {
        answer(self.table.as_mut().ok_or_else(nothing_open).and_then(|table| table.syntax_tree(row.into())))
    }

    /// Starts the table again, with these redexes chosen: a row's number and a redex's, in turn.
    pub fn choose(&mut self, choices: Vec<u32>) -> String {
        answer(self.table.as_mut().ok_or_else(nothing_open).and_then(|table| table.restart(&choices)))
    }

    /// Runs one command as the shell would, in a session of its own.
    pub fn run(&mut self, arguments: Vec<String>) -> String {
        let (output, notes) = (LimitedBuffer::default(), LimitedBuffer::default());
        let (mut session, mut lines) = (self.session(&output, &notes), Lines::new("", None::<String>));
        let no_script = |_: &mut Session, _| Err(Diagnostic::usage("only the REPL loads a file"));
        let outcome =
            ReplLine::read(arguments).and_then(|line| line.run(&mut session, &mut lines, no_script));
        if let Err(error) = &outcome {
            session.report(error, &Options::default());
        }
        self.quiz = self.handover.quiz.take();
        let (output, notes) = (output.take(), notes.take());
        answer(Ok(json!({ "output": output, "notes": notes, "failed": outcome.is_err() })))
    }

    /// Answers the question of the quiz, if given an answer, and shows the quiz as it then stands.
    pub fn quiz(&mut self, written: Option<String>) -> String {
        answer(
            self.quiz.as_mut().ok_or_else(nothing_open).and_then(|open| quiz::answer_and_show(open, written)),
        )
    }

    /// Runs lines of the REPL. What they print goes to the page as it comes.
    pub fn enter(&mut self, lines: String, columns: usize) -> String {
        let repl = self.repl.get_or_insert_with(|| Repl::new(&self.browser, &self.handover));
        repl.enter(lines, columns);
        let (quiz, job) = (self.handover.quiz.take(), self.handover.stepped.take());
        let table = job.map(|job| TableStream::start(job, repl.table_host()?, &[])).transpose();
        answer(table.map(|table| {
            let reply = json!({
                "prompt": repl.prompt(),
                "written": self.browser.take_written(),
                "memento": repl.memento(),
                "table": table.as_ref().map(TableStream::heading),
                "hasQuiz": quiz.is_some(),
            });
            (self.table, self.quiz) = (table.or(self.table.take()), quiz.or(self.quiz.take()));
            reply
        }))
    }

    /// Gives a new REPL the definitions and settings of an earlier one.
    pub fn restore(&mut self, memento: &str) -> String {
        let repl = self.repl.insert(Repl::new(&self.browser, &self.handover));
        answer(repl.restore(memento).map(|()| repl.prompt().into()))
    }

    /// Makes a file that commands can read.
    pub fn put(&self, name: &str, content: Vec<u8>) -> String {
        self.browser.put(name.as_ref(), content);
        answer(Ok(Value::Null))
    }
}

impl Core {
    fn session(&self, output: &LimitedBuffer, notes: &LimitedBuffer) -> Session {
        let [out, err] = [output, notes].map(|buffer| Stream::new(buffer.clone(), None));
        let mut session = Session::new(Console::new(out, err, self.browser.clone()));
        session.screen = Some(self.handover.clone());
        session
    }

    fn open_table(&mut self, options: &[String], program: String, choices: &[u32]) -> Result<Value> {
        let notes = LimitedBuffer::default();
        let mut session = self.session(&LimitedBuffer::default(), &notes);
        let options = Options::read(options)?;
        let subject = Subject { file: None, expression: Some(program) };
        let table = session
            .job(&subject, &options)
            .and_then(|(job, settings)| TableStream::start(job, settings.table_host(Printing::Kept), choices))
            .map_err(|error| session.with_language_hint(error, &options))?;
        let mut heading = table.heading();
        heading["notes"] = notes.take().into();
        self.table = Some(table);
        self.hint_context = Some((session, options));
        Ok(heading)
    }
}

fn answer(outcome: Result<Value>) -> String {
    match outcome {
        Ok(value) => json!({ "value": value }),
        Err(error) => json!({ "problem": text::problem(&error) }),
    }
    .to_string()
}

fn nothing_open() -> Diagnostic {
    Diagnostic::usage("this run was stopped").hint("start it again")
}
