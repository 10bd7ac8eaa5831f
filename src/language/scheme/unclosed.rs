//! Finds the form that lacks its `)`. The parser notices only at the end of the text.

use std::ops::Range;

use super::words::{kind, words};
use super::{Level, Rule};
use crate::source::LexemeKind;

/// A bracket that is still open.
struct Open {
    start: usize,
    /// `None` unless it is the first word of its line.
    indentation: Option<usize>,
    is_wrapper: bool,
}

/// The opening of the form that is left open, such as `(define f`, if the indentation shows which it is.
pub fn form_left_open(text: &str) -> Option<Range<usize>> {
    let (mut open, mut by_indentation, mut end) = (Vec::<Open>::new(), None, 0);
    for word in words(text).filter(|word| word.as_rule() != Rule::comment) {
        let start = word.range().start;
        let before = &text[std::mem::replace(&mut end, word.range().end)..start];
        let indentation =
            before.rsplit_once('\n').map(|(_, indent)| indent).or((start == before.len()).then_some(before));
        let indentation = indentation.map(|indent| indent.replace('\t', "    ").chars().count());
        let outermost = open.iter().find(|form| !form.is_wrapper);
        let head = text[end..].trim_start().split(|c: char| c.is_whitespace() || c == '(').next();
        let has_inner_defines = open.first().is_some_and(|form| !form.is_wrapper);
        let is_outside =
            |form: &Open| !has_inner_defines || indentation.is_some() && form.indentation >= indentation;
        match kind(&word) {
            LexemeKind::Close => drop(open.pop()),
            // A `define` that is not indented under the open form is no part of it.
            LexemeKind::Open if head == Some("define") && outermost.is_some_and(is_outside) => {
                return outermost.map(|form| opening(text, form.start));
            }
            kind => {
                if by_indentation.is_none() && indentation.is_some() {
                    by_indentation =
                        outermost.filter(|form| form.indentation >= indentation).map(|form| form.start);
                }
                if kind == LexemeKind::Open {
                    let is_wrapper = open.is_empty() && head.and_then(Level::of_wrapper).is_some();
                    open.push(Open { start, indentation, is_wrapper });
                }
            }
        }
    }
    by_indentation.map(|start| opening(text, start))
}

/// The bracket and the two words after it.
fn opening(text: &str, start: usize) -> Range<usize> {
    // A procedure's name stands after a bracket of its own.
    let named = if text[start..].starts_with("(define (") { "define (".len() } else { 0 };
    let rest = text[start + 1 + named..].split(['(', '[', ')', ']', '\n']).next().unwrap_or("");
    let head = &text[start + 1..start + 1 + named + rest.len()];
    let length: usize = head.split_inclusive(' ').take(2).map(str::len).sum();
    start..start + 1 + head[..length].trim_end().len()
}
