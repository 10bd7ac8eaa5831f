//! `let`, `in`, `lambda` and `where` are names in a text that defines or binds them.

use std::borrow::Cow;

use super::grammar::Rule;
use super::words::{Word, starts_definition, words};

pub const KEYWORDS: [&str; 4] = ["let", "in", "lambda", "where"];

/// The text with a capital on each keyword that is meant as a name, so that the grammar takes it for one.
pub fn escape<'t>(text: &'t str, is_defined: &dyn Fn(&str) -> bool) -> Cow<'t, str> {
    let mut escaped = Cow::from(text);
    if !KEYWORDS.iter().any(|keyword| text.contains(keyword)) {
        return escaped;
    }
    let words = words(text);
    for keyword in KEYWORDS.into_iter().filter(|keyword| is_defined(keyword) || is_name_in(&words, keyword)) {
        for (index, word) in words.iter().enumerate().filter(|(_, word)| word.as_str() == keyword) {
            if !starts_let_definition(text, word, &words[index..]) {
                escaped.to_mut()[word.range()][..1].make_ascii_uppercase();
            }
        }
    }
    escaped
}

/// Whether `word`, which is the first of `words`, is the `let` of `let f x =` or of `let (+) m n =`.
fn starts_let_definition(text: &str, word: &Word<'_>, words: &[Word<'_>]) -> bool {
    let defines_after =
        |skipped: usize| words.get(skipped..).is_some_and(|rest| starts_definition(text, rest));
    let is_bracketed = text[word.range().end..].starts_with(" (");
    word.as_str() == "let" && (defines_after(1) || is_bracketed && defines_after(3))
}

/// Whether the text defines or binds the keyword, or uses it as a variable.
fn is_name_in(words: &[Word<'_>], keyword: &str) -> bool {
    let is_introduced = |pair: &[Word<'_>]| {
        pair[0].as_str() == keyword && matches!(pair[1].as_rule(), Rule::equals | Rule::dot | Rule::arrow)
    };
    // The `in` of `λi.λn.in` and of `f(in)` is a term.
    let stands_as_term = |pair: &[Word<'_>]| {
        let touch = pair[0].range().end == pair[1].range().start;
        pair[0].as_rule() == Rule::dot && pair[1].as_rule() == Rule::in_word
            || touch && pair.iter().any(|word| word.as_rule() == Rule::in_word)
    };
    let has_let = || words.iter().any(|word| word.as_rule() == Rule::let_word);
    words.windows(2).any(is_introduced)
        || keyword == "in" && words.windows(2).any(stands_as_term) && !has_let()
}
