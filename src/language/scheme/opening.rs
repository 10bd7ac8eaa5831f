//! What the start of a text says about its language.

use super::Level;
use super::history::SAVED;
use super::words::{is_level, keywords};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    /// A level, such as `(L3`.
    Wrapper,
    /// `#lang` or `#|`, which L3 and Scheme both may have.
    Hash,
    /// `(define`, which another language might have too.
    Define,
    /// The first line of a file of Scheme that `:save` wrote.
    Saved,
}

/// How the text opens, after any comments.
pub fn opening(text: &str) -> Option<Opening> {
    if text.starts_with(SAVED) {
        return Some(Opening::Saved);
    }
    let mut rest = text.trim_start();
    while rest.starts_with(';') || rest.starts_with("#!") {
        rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
    }
    let mut words = rest
        .strip_prefix('(')
        .into_iter()
        .flat_map(|rest| rest.split(|c: char| c.is_whitespace() || c == '('));
    let first = words.next();
    let opens_level = first.is_some_and(|word| {
        // `(L4 x)` is valid RPAL, so a higher level counts only before a Scheme form.
        matches!(word, "L1" | "L2" | "L3")
            || is_level(word)
                && words.find(|word| !word.is_empty()).is_some_and(|word| {
                    !word.starts_with(char::is_alphanumeric)
                        || keywords(Level::Scheme).any(|keyword| keyword == word)
                })
    });
    if opens_level {
        Some(Opening::Wrapper)
    } else if rest.starts_with("#lang") || rest.starts_with("#|") {
        Some(Opening::Hash)
    } else if first == Some("define") {
        Some(Opening::Define)
    } else {
        None
    }
}
