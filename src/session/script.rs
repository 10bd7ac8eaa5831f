//! Gathers lines into entries and runs them: the read and the eval of the REPL.

use std::io::Write;
use std::rc::Rc;

use super::input::{EditingAids, Entry, Lines};
use super::options::Options;
use super::state::LastExpression;
use super::{Session, command_line, evaluate, language};
use crate::machine::{Kind, Language, Workspace};
use crate::source::{Diagnostic, LineShape, MAX_SOURCE_BYTES, Result, Status};
use crate::trace::interrupt;

/// A longer entry is parsed only when its brackets balance, or a paste would take quadratic time.
const LINES_ALWAYS_PARSED: usize = 40;

pub struct Script {
    pub lines: Lines,
    /// The previous entry, and the definitions from before it ran.
    previous: Option<(String, Workspace)>,
}

impl Script {
    pub fn new(lines: Lines) -> Self {
        Self { lines, previous: None }
    }

    /// Runs every entry, reports each error, and gives the status of the first.
    pub fn run(&mut self, session: &mut Session) -> Status {
        let mut first_failure = None;
        session.has_quit = false;
        while !session.has_quit {
            let earlier = session.last.clone();
            let ran = self.run_next(session);
            // Once the output is closed or the disk is full, no later line could show its answer.
            if let Err(cause) = session.console.out().flush() {
                let error = Diagnostic::from(cause);
                session.report(&error, &Options::default());
                return first_failure.unwrap_or(error.status());
            }
            let error = match ran {
                Ok(true) => continue,
                Ok(false) => break,
                Err(error) => error,
            };
            session.report(&error, &Options::default());
            // A text that did not parse is no expression, so the one before is still the last.
            let is_new = |last: &LastExpression| {
                earlier.as_ref().is_none_or(|earlier| !Rc::ptr_eq(&earlier.source, &last.source))
            };
            if session.last.as_ref().is_none_or(|last| is_new(last) && is_unreadable(last, session, &error)) {
                session.last = earlier;
            }
            let is_output_closed = error.status() == Status::Done;
            match error.status() {
                _ if is_output_closed => break,
                Status::Interrupted if self.lines.feed.is_interactive() => self.lines.discard(),
                Status::Interrupted => return Status::Interrupted,
                status => first_failure = first_failure.or(Some(status)),
            }
            interrupt::clear();
        }
        first_failure.unwrap_or(Status::Done)
    }

    /// False at the end of the input.
    fn run_next(&mut self, session: &mut Session) -> Result<bool> {
        if self.lines.feed.is_interactive() {
            let colored = session.console.look(&session.options).colored;
            self.lines.feed.learn(EditingAids {
                language: session.typed_language(),
                names: session.defined_names(),
                colored,
            });
        }
        let Some(entry) = self.gather(session)? else { return Ok(false) };
        self.lines.feed.accept(&entry.text);
        session.console.begin_command();
        session.files.begin_command();
        interrupt::check()?;
        let is_command = entry.text.trim_start().starts_with(':');
        let may_be_continued = self.lines.feed.is_interactive() && !is_command;
        self.previous = may_be_continued.then(|| (entry.text.clone(), session.workspace.clone()));
        if is_command {
            session.is_repl = true;
            command_line::read(&entry.text, session)?.run(session, &mut self.lines, run_until_error)?;
        } else {
            evaluate::enter(session, &entry, &self.lines)?;
        }
        Ok(true)
    }

    fn gather(&mut self, session: &mut Session) -> Result<Option<Entry>> {
        let prompt = prompt(session);
        let (mut text, language, shape) = loop {
            let Some(line) = self.lines.take(&prompt)? else { return Ok(None) };
            let language = language::of_opening(command_line::expression_in(&line).unwrap_or_default());
            let language =
                language.or(command_line::language_in(&line)).unwrap_or_else(|| session.typed_language());
            match command_line::expression_in(&line).and_then(|expression| language.line_shape(expression)) {
                Some(shape) => break (line, language, shape),
                None if line.trim_start().starts_with(':') => return Ok(Some(self.entry(line))),
                None => {}
            }
        };
        // A terminal that does not mark a paste sends it line by line, so the entry before has run
        // already. It is taken back, and runs again with its continuation.
        if shape.continues
            && !text.trim_start().starts_with(':')
            && let Some((previous, workspace)) = self.previous.take()
            && let joined = format!("{previous}\n{text}")
            && (language.is_unfinished(&joined) || language.parses(&joined))
        {
            (text, session.workspace) = (joined, workspace);
        }
        let mut entry = self.entry(text);
        self.extend(&mut entry.text, language, shape, &format!("{:>1$}", "...> ", prompt.len()))?;
        Ok(Some(entry))
    }

    fn entry(&self, text: String) -> Entry {
        Entry { text, first_line: if self.lines.feed.is_interactive() { 1 } else { self.lines.number() } }
    }

    /// Adds lines for as long as the text is unfinished, or the next line can only continue it.
    fn extend(
        &mut self,
        text: &mut String,
        language: Language,
        mut shape: LineShape,
        prompt: &str,
    ) -> Result<()> {
        let indent = indentation(text);
        let mut is_last_blank = false;
        for count in 1.. {
            let is_surely_unfinished = count > LINES_ALWAYS_PARSED && (shape.opens > 0 || shape.dangles);
            let goes_on = is_last_blank
                || is_surely_unfinished
                || self.is_continued(language, indent)?
                || language.is_unfinished(command_line::expression_in(text).unwrap_or_default());
            if !goes_on || text.len() > MAX_SOURCE_BYTES {
                break;
            }
            if self.lines.peek(0, prompt)?.is_none_or(|line| line.trim_start().starts_with(':')) {
                break;
            }
            let Some(line) = self.lines.take(prompt)? else { break };
            let added = language.line_shape(&line);
            is_last_blank = added.is_none() && count > LINES_ALWAYS_PARSED;
            shape = added.map_or(shape, |added| LineShape { opens: shape.opens + added.opens, ..added });
            text.extend(["\n", &line]);
        }
        Ok(())
    }

    /// Whether the next line that is not blank has arrived, and is indented or cannot start an entry.
    fn is_continued(&mut self, language: Language, indent: usize) -> Result<bool> {
        for skipped in 0.. {
            let Some(line) = self.lines.peek_unasked(skipped)? else { break };
            if line.trim_start().starts_with(':') {
                break;
            }
            if let Some(shape) = language.line_shape(line) {
                let is_indented = language.family() != Language::L3
                    && indentation(line) > indent
                    && !starts_definition(line);
                return Ok(shape.continues || is_indented);
            }
        }
        Ok(false)
    }
}

fn run_until_error(session: &mut Session, lines: Lines) -> Result<()> {
    let mut script = Script::new(lines);
    while script.run_next(session)? {}
    Ok(())
}

pub fn prompt(session: &Session) -> String {
    let settings = session.settings(&Options::default(), None);
    if session.typed_language() == Language::Scheme && session.options.machine.is_none() {
        return "scheme> ".into();
    }
    format!("{}> ", settings.map_or(Kind::default_for(session.language()), |settings| settings.kind).name)
}

fn is_unreadable(last: &LastExpression, session: &Session, error: &Diagnostic) -> bool {
    let typed = session.typed_language();
    let language = if typed.family() == last.language { typed } else { last.language };
    matches!(error.status(), Status::Syntax | Status::Limit) && !language.parses(&last.source.text)
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}

fn starts_definition(line: &str) -> bool {
    let mut words = line.split_whitespace();
    matches!(words.next(), Some("let" | "def")) || words.next() == Some(":=")
}
