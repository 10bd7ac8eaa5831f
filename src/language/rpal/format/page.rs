//! The pieces that a layout is made of: words, gaps, brackets and indentation.

use pretty::{Arena, DocAllocator, DocBuilder};

use super::wording::Wording;
use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Deeper phrases are not indented further, or there would be no room left for them.
const DEEPEST_INDENT: usize = 40;
/// A line may break after this many brackets in a row.
const MOST_BRACKETS_IN_A_ROW: usize = 8;

/// How a gap is set if there is no comment in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Touching,
    Space,
    /// A space, or a new line if its group does not fit on one.
    Break,
    /// Like `Break`, but with nothing in place of the space.
    TouchingBreak,
    /// A break that keeps a blank line of the source.
    Paragraph,
    /// A space, or a new line if the next piece does not fit on this one.
    Fill,
    /// Like `Fill`, but with nothing in place of the space.
    TouchingFill,
}

/// Hands out the words in order. Between each two, the caller asks for the gap once.
pub struct Page<'a> {
    arena: &'a Arena<'a>,
    wording: Wording<'a>,
    words_written: usize,
    gaps_written: usize,
    indent_left: usize,
    brackets_in_a_row: usize,
}

impl<'a> Page<'a> {
    pub fn new(arena: &'a Arena<'a>, wording: Wording<'a>, width: usize) -> Self {
        let indent_left = DEEPEST_INDENT.min(width / 2);
        Self { arena, wording, words_written: 0, gaps_written: 0, indent_left, brackets_in_a_row: 0 }
    }

    /// The program, with the comments before and after it.
    pub fn whole(&mut self, program: impl FnOnce(&mut Self) -> Result<Doc<'a>>) -> Result<Doc<'a>> {
        let whole = self.gap(Spacing::Touching)? + program(self)? + self.gap(Spacing::Touching)?;
        if self.gaps_written == self.wording.gaps.len() { Ok(whole) } else { Err(mismatch()) }
    }

    pub fn nothing(&self) -> Doc<'a> {
        self.arena.nil()
    }

    pub fn next_word(&self) -> Result<&'a str> {
        self.wording.words.get(self.words_written).copied().ok_or_else(mismatch)
    }

    pub fn word(&mut self) -> Result<Doc<'a>> {
        interrupt::check()?;
        let word = self.next_word()?;
        self.words_written += 1;
        if self.words_written == self.gaps_written { Ok(self.arena.text(word)) } else { Err(mismatch()) }
    }

    /// A gap, and the word after it.
    pub fn word_after(&mut self, spacing: Spacing) -> Result<Doc<'a>> {
        Ok(self.gap(spacing)? + self.word()?)
    }

    pub fn gap(&mut self, spacing: Spacing) -> Result<Doc<'a>> {
        let (arena, gap) = (self.arena, self.wording.gaps.get(self.gaps_written).ok_or_else(mismatch)?);
        self.gaps_written += 1;
        if !matches!(spacing, Spacing::Touching | Spacing::Space) {
            self.brackets_in_a_row = 0;
        }
        if gap.has_comment() || spacing == Spacing::Paragraph && !gap.lines.is_empty() {
            let trailing_comment = gap
                .trailing_comment
                .map(|trailing_comment| self.widthless(" ") + self.widthless(trailing_comment));
            let lines = gap.lines.iter().map(|line| arena.text(*line) + arena.hardline());
            return Ok(arena.nil() + trailing_comment + arena.hardline() + arena.concat(lines));
        }
        Ok(match spacing {
            Spacing::Touching => arena.nil(),
            Spacing::Space => arena.space(),
            Spacing::Break | Spacing::Paragraph => arena.line(),
            Spacing::TouchingBreak => arena.line_(),
            Spacing::Fill => arena.softline(),
            Spacing::TouchingFill => arena.softline_(),
        })
    }

    /// Text that counts as having no width, so that a long comment does not break the code before it.
    fn widthless(&self, text: &'a str) -> Doc<'a> {
        let text = self.arena.alloc(pretty::Doc::BorrowedText(text));
        DocBuilder(self.arena, pretty::Doc::RenderLen(0, text).into())
    }

    pub fn indented(
        &mut self,
        columns: usize,
        inside: impl FnOnce(&mut Self) -> Result<Doc<'a>>,
    ) -> Result<Doc<'a>> {
        let columns = columns.min(self.indent_left);
        self.indent_left -= columns;
        let inside = inside(self)?;
        self.indent_left += columns;
        Ok(inside.nest(columns as isize))
    }

    pub fn bracketed(&mut self, inside: impl FnOnce(&mut Self) -> Result<Doc<'a>>) -> Result<Doc<'a>> {
        Ok(self.bracket("(") + self.indented(1, inside)? + self.bracket(")"))
    }

    fn bracket(&mut self, bracket: &'a str) -> Doc<'a> {
        self.brackets_in_a_row += 1;
        if self.brackets_in_a_row <= MOST_BRACKETS_IN_A_ROW {
            return self.arena.text(bracket);
        }
        self.brackets_in_a_row = 1;
        self.arena.softline_() + bracket
    }
}

fn mismatch() -> Diagnostic {
    Diagnostic::bug("the words of a program do not match its tree")
}
