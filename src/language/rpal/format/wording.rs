//! What a new layout keeps of the text: its words, and the comments in the gaps between them.

use std::mem;

use crate::language::rpal::syntax::lexemes;
use crate::source::{LexemeKind, Result};
use crate::trace::interrupt;

/// What stands between two words, apart from brackets.
#[derive(Default)]
pub struct Gap<'a> {
    /// The comment that ends the line of the word before.
    pub trailing_comment: Option<&'a str>,
    /// The lines between the two words: comments, and `""` for a run of blank ones.
    pub lines: Vec<&'a str>,
}

impl Gap<'_> {
    pub fn has_comment(&self) -> bool {
        self.trailing_comment.is_some() || self.lines.iter().any(|line| !line.is_empty())
    }
}

pub struct Wording<'a> {
    /// The words, without brackets and unary `+`, which leave no trace in the tree. `()` is one word.
    pub words: Vec<&'a str>,
    /// There is a gap before each word, and one after the last.
    pub gaps: Vec<Gap<'a>>,
}

impl<'a> Wording<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        use LexemeKind::{Close, Comment, Constant, Name, Open, Text};
        let (mut words, mut gaps, mut gap) = (Vec::new(), Vec::new(), Gap::default());
        let (mut end, mut previous) = (0, None);
        for lexeme in lexemes(text) {
            let newlines = text[end..lexeme.range.start].matches('\n').count();
            end = lexeme.range.end;
            if newlines > 1 && gap.lines.last() != Some(&"") {
                gap.lines.push("");
            }
            let spelling = text[lexeme.range].trim_end();
            match lexeme.kind {
                Comment if newlines == 0 && !words.is_empty() && !gap.has_comment() => {
                    gap.trailing_comment = Some(spelling);
                }
                Comment => gap.lines.push(spelling),
                Close if previous == Some(Open) => {
                    gaps.push(mem::take(&mut gap));
                    words.push("()");
                }
                Open | Close => {}
                _ if spelling == "+" && !matches!(previous, Some(Name | Constant | Text | Close)) => {}
                _ => {
                    gaps.push(mem::take(&mut gap));
                    words.push(spelling);
                }
            }
            if lexeme.kind != Comment {
                previous = Some(lexeme.kind);
            }
        }
        gaps.push(gap);
        interrupt::check()?;
        Ok(Self { words, gaps })
    }
}
