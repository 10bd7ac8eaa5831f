//! What went wrong, where, and what to try.

use std::io::{self, ErrorKind};
use std::rc::Rc;

use super::{Place, Source};

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// How a command ended. Each value is one exit code of the `cse` program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Exit code 0.
    Done = 0,
    /// Exit code 1: the program failed or is stuck, or `check` found a mistake.
    Failed = 1,
    /// Exit code 2: wrong usage, or a file that cannot be read or written.
    Usage = 2,
    /// Exit code 3: a syntax error, or a construct that the machine does not have.
    Syntax = 3,
    /// Exit code 4: a limit was reached.
    Limit = 4,
    /// Exit code 130: Ctrl-C.
    Interrupted = 130,
}

impl Status {
    /// The exit code.
    pub fn code(self) -> u8 {
        self as u8
    }
}

/// An error. It is one pointer wide, so that a `Result` costs a machine's loop nothing.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Diagnostic(pub(super) Box<Details>);

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub status: Status,
    pub is_endless: bool,
    pub undefined_name: Option<String>,
    pub message: String,
    pub place: Option<Place>,
    pub notes: Vec<String>,
    pub hints: Vec<String>,
}

impl Diagnostic {
    #[cold]
    fn new(status: Status, message: String) -> Self {
        Self(Box::new(Details {
            status,
            is_endless: false,
            undefined_name: None,
            message,
            place: None,
            notes: vec![],
            hints: vec![],
        }))
    }

    pub fn stuck(message: impl Into<String>) -> Self {
        Self::new(Status::Failed, message.into())
    }

    pub fn undefined(name: &str) -> Self {
        let mut error = Self::stuck(format!("`{name}` is not defined"));
        error.0.undefined_name = Some(name.to_owned());
        error
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(Status::Usage, message.into())
    }

    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(Status::Syntax, message.into())
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(Status::Limit, message.into())
    }

    /// A run that no higher limit would let finish.
    pub fn endless(message: impl Into<String>) -> Self {
        let mut endless = Self::limit(message);
        endless.0.is_endless = true;
        endless
    }

    pub fn interrupted() -> Self {
        Self::new(Status::Interrupted, "interrupted".into())
    }

    /// A broken invariant. It is an error, so that it is never mistaken for a result.
    #[cold]
    pub fn bug(what: &str) -> Self {
        Self::new(Status::Failed, format!("internal error: {what}"))
            .note("the fault is in cse, not in your program")
    }

    /// An error with no message, for a command that has already said what went wrong.
    pub fn silent(status: Status) -> Self {
        Self::new(status, String::new())
    }

    pub fn file(verb: &str, name: &str, cause: &io::Error) -> Self {
        if cause.kind() == ErrorKind::BrokenPipe {
            return Self::silent(Status::Done);
        }
        let cause = cause.to_string().to_lowercase();
        let cause = cause.split_once(" (os error").map_or(&*cause, |(words, _)| words).trim_end_matches('.');
        Self::usage(format!("cannot {verb} {name}: {cause}"))
    }

    /// Gives the error a place, unless it has a more exact one already.
    pub fn at(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    pub fn at_if(self, place: Option<Place>) -> Self {
        if let Some(place) = place { self.at(place) } else { self }
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        let hint = hint.into();
        if !self.0.hints.contains(&hint) {
            self.0.hints.push(hint);
        }
        self
    }

    /// Removes the hints. They are guesses, and the caller knows the real cause.
    pub fn without_hints(mut self) -> Self {
        self.0.hints.clear();
        self
    }

    /// Puts what the error means for the user in front of its message.
    pub fn causing(mut self, consequence: &str) -> Self {
        self.0.message = format!("{consequence}: {}", self.0.message);
        self
    }

    pub fn has_hints(&self) -> bool {
        !self.0.hints.is_empty()
    }

    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    pub fn undefined_name(&self) -> Option<&str> {
        self.0.undefined_name.as_deref()
    }

    pub fn hint_if(self, hint: Option<impl Into<String>>) -> Self {
        if let Some(hint) = hint { self.hint(hint) } else { self }
    }

    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    pub fn is_in(&self, source: &Rc<Source>) -> bool {
        self.0.place.as_ref().is_some_and(|place| Rc::ptr_eq(&place.source, source))
    }

    /// Suggests the known word that `written` is most likely a misspelling of.
    pub fn suggest<'a>(self, written: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        self.hint_if(closest(written, known).map(|word| format!("did you mean `{word}`?")))
    }

    pub fn status(&self) -> Status {
        self.0.status
    }

    pub fn is_endless(&self) -> bool {
        self.0.is_endless
    }

    pub fn is_silent(&self) -> bool {
        self.0.message.is_empty()
    }
}

impl From<io::Error> for Diagnostic {
    fn from(cause: io::Error) -> Self {
        Self::file("write", "the output", &cause)
    }
}

fn closest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let (lowered, edits_allowed) = (written.to_lowercase(), written.len() / 3);
    known
        .into_iter()
        .filter(|word| *word != written && word.len().max(written.len()) <= LONGEST_COMPARED)
        .map(|word| (strsim::damerau_levenshtein(&lowered, &word.to_lowercase()), word))
        .filter(|(edits, _)| *edits <= edits_allowed)
        .min()
        .map(|(_, word)| word)
}
