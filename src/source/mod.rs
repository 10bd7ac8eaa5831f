//! Source text, places in it, and errors that point at those places.

mod decode;
mod diagnostic;
mod limits;
mod lines;
pub mod markup;
mod printable;
mod report;
mod words;

use std::ops::Range;
use std::rc::Rc;

pub use decode::{MAX_ENCODED_BYTES, text_of};
pub use diagnostic::{Diagnostic, Result, Status};
pub use limits::{MAX_NESTING, MAX_SOURCE_BYTES, too_deep};
pub use lines::{Lexeme, LexemeKind, LineShape};
pub use printable::{is_unprintable, printable, printable_lines, unescaped, with_tabs_expanded};
pub use words::{counted, grouped, listed, parse_grouped};

/// A text to parse, under the name that errors give it.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// A piece of a longer script does not start on line 1.
    pub first_line: usize,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Result<Rc<Self>> {
        Self::from_line(name, text, 1)
    }

    pub fn from_line(name: &str, text: &str, first_line: usize) -> Result<Rc<Self>> {
        if text.len() > MAX_SOURCE_BYTES {
            return Err(limits::too_long(name));
        }
        let (name, text) = (name.to_owned(), decode::with_unix_newlines(text));
        Ok(Rc::new(Self { name, text, first_line }))
    }

    pub fn place(self: &Rc<Self>, range: Range<usize>) -> Place {
        Place { source: Rc::clone(self), start: range.start as u32, end: range.end as u32 }
    }
}

/// A range of bytes in a source.
#[derive(Clone, Debug)]
pub struct Place {
    pub source: Rc<Source>,
    start: u32,
    end: u32,
}

/// A place with the text around it on its first line.
pub struct Excerpt<'a> {
    pub line: usize,
    pub before: &'a str,
    pub marked: &'a str,
    pub after: &'a str,
}

impl Place {
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.range()]
    }

    pub fn excerpt(&self) -> Excerpt<'_> {
        let (text, range) = (&self.source.text, self.range());
        let line_start = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[range.start..].find('\n').map_or(text.len(), |n| range.start + n);
        let end = range.end.min(line_end);
        Excerpt {
            line: self.source.first_line + text[..line_start].matches('\n').count(),
            before: &text[line_start..range.start],
            marked: &text[range.start..end],
            after: &text[end..line_end],
        }
    }
}
