//! The stepper and the quiz as questions and answers on lines of text.

use std::io::Write;

use super::input::Lines;
use super::options::Options;
use super::{Session, Settings};
use crate::render::{Format, Look};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::Cell;
use crate::tutor::screen::Dialogue;

/// A state of a long run can be megabytes wide, so even a pipe gets a width unless `--width 0` says not.
const PIPED_WIDTH: usize = 200;

pub struct Student<'a> {
    pub session: &'a Session,
    pub lines: &'a mut Lines,
    pub given: &'a Options,
}

impl Dialogue for Student<'_> {
    fn say(&mut self, text: &str) -> Result<()> {
        self.session.console.say(text)
    }

    fn report(&mut self, error: &Diagnostic) {
        self.session.report(error, self.given);
    }

    fn ask(&mut self, prompt: &str) -> Result<Option<String>> {
        self.session.console.out().flush()?;
        let line = match self.lines.take(prompt) {
            Err(stop) if stop.status() == Status::Interrupted => None,
            line => line?,
        };
        self.session.console.restart_clock();
        // Nobody typed it, so it is shown, to make the output read as a dialogue.
        if let Some(line) = line.as_ref().filter(|_| !self.lines.feed.is_interactive()) {
            self.say(&format!("{}\n", format!("{prompt}{}", Cell::words(line)).trim_end()))?;
        }
        Ok(line)
    }
}

pub fn dialogue_look(settings: &Settings) -> Result<Look> {
    if settings.options.output.is_some() {
        return Err(Diagnostic::usage("this command is a dialogue, so it takes no `-o`"));
    }
    settings.format(&[Format::Table])?;
    Ok(Look {
        width: settings.look.width.or(settings.options.width.is_none().then_some(PIPED_WIDTH)),
        ..settings.look
    })
}
