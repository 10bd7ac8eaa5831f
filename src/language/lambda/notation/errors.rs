//! Says what is wrong with a text that does not parse, and whether it was meant as λ-notation at all.

use std::rc::Rc;

use super::grammar::Rule;
use super::semicolons::with_comments_marked;
use super::words::{Word, kind, words, words_and_comments};
use crate::source::{Diagnostic, LexemeKind, Source, markup};

/// Whether a text has more words that only λ-notation has, or more that only RPAL has. `None` if neither.
pub fn looks_like_lambda(text: &str) -> Option<bool> {
    let text = markup::plain_in_place(text);
    let text = &with_comments_marked(&text);
    // Each word votes: a positive number is for λ-notation, and a negative one is for RPAL.
    let (mut votes, mut is_in_binders, mut is_defining) = (0, false, false);
    for word in words_and_comments(text) {
        let written = word.as_str();
        votes += match word.as_rule() {
            Rule::comment => i32::from(!written.starts_with("//")),
            Rule::lambda => i32::from(is_in_binders || !matches!(written, "λ" | "𝜆" | "\\" | "fn")),
            Rule::arrow => i32::from(is_in_binders),
            Rule::equals => i32::from(!is_defining || written != "="),
            Rule::step | Rule::colon | Rule::semicolon => 1,
            Rule::sign if written == "$" => 1,
            Rule::word if matches!(written, "where" | "within" | "rec" | "aug" | "Print") => -2,
            Rule::word => i32::from(!written.is_ascii() || written.ends_with('\'')),
            Rule::comma => -1,
            Rule::stray if written == "'" => -2,
            _ => 0,
        };
        is_in_binders = word.as_rule() == Rule::lambda || is_in_binders && word.as_rule() == Rule::word;
        is_defining = matches!(written, "let" | "and" | "where" | "within") || is_defining && written != "=";
    }
    if votes == 0 { None } else { Some(votes > 0) }
}

/// Whether a text has a λ in any spelling but RPAL's own `fn`.
pub fn has_lambda(text: &str) -> bool {
    let text = markup::plain_in_place(text);
    words(&text).iter().any(|word| word.as_rule() == Rule::lambda && word.as_str() != "fn")
}

/// The error for `if a = b then …`, whose `=` would be taken for that of a definition.
pub(super) fn foreign_conditional(source: &Rc<Source>, words: &[Word<'_>]) -> Option<Diagnostic> {
    let start = words.iter().position(|word| word.as_str() == "if")?;
    let then = start + words[start..].iter().position(|word| word.as_str() == "then")?;
    let test = &words[start + 1..then];
    let equals = test.iter().position(|word| word.as_rule() == Rule::equals)?;
    // These are definitions of `if`, with `then` as a name: `if = λtest then else. …`.
    if equals == 0 || test.iter().any(|word| word.as_rule() == Rule::lambda) {
        return None;
    }
    let error =
        Diagnostic::syntax("a λ-term has no `if … then … else`").at(source.place(words[start].range()));
    Some(error.hint("write `test -> yes | no`, and compare with `eq`, as in `x eq 0 -> 1 | 2`"))
}

pub(super) fn explain(
    source: &Rc<Source>,
    words: &[Word<'_>],
    offset: usize,
    expected: &[Rule],
) -> Diagnostic {
    let (before, after) = words.split_at(words.partition_point(|word| word.range().end <= offset));
    let mut open = Vec::new();
    for word in before {
        match kind(word) {
            LexemeKind::Open => open.push(word),
            LexemeKind::Close => drop(open.pop()),
            _ => {}
        }
    }
    let at = |word: &Word<'_>, message: String| Diagnostic::syntax(message).at(source.place(word.range()));
    match (after.first(), open.last(), before.last()) {
        (None, Some(bracket), _) => at(bracket, format!("this `{}` is never closed", bracket.as_str())),
        (None, _, Some(last)) if expected.contains(&Rule::in_word) => {
            at(last, "expected `in` after this".into())
        }
        (None, _, Some(last)) => at(last, format!("expected a term after `{}`", last.as_str())),
        (Some(found), None, _) if kind(found).opens() < 0 => {
            at(found, format!("this `{}` has no opening bracket", found.as_str()))
        }
        (Some(found), _, _) => at(found, format!("`{}` is not allowed here in a λ-term", found.as_str()))
            .hint_if(hint_for_stray(found, words)),
        (None, None, None) => Diagnostic::syntax("there is no term here").at(source.place(offset..offset)),
    }
}

fn hint_for_stray(found: &Word<'_>, words: &[Word<'_>]) -> Option<&'static str> {
    let has_types = words.windows(3).any(|three| {
        matches!(three[0].as_rule(), Rule::lambda | Rule::open_round) && three[2].as_rule() == Rule::colon
    });
    match found.as_rule() {
        Rule::dot | Rule::colon if has_types => Some("terms have no types: write `λx.body`"),
        Rule::dot => Some("a function is written `λx.body`; a nameless one has no dot: `λvar0`"),
        Rule::equals => Some("a definition starts a line: `name = term`"),
        Rule::step => Some("steps follow `eval NAME :` or `conf NAME :`"),
        Rule::comma => Some("a λ-term has no tuples; write operands with spaces between them: `f a b`"),
        _ => None,
    }
}
