//! Where the layout of a text ends one statement and begins the next.

use std::borrow::Cow;
use std::ops::Range;

use super::grammar::Rule;
use super::semicolons::with_comments_marked;
use super::words::{Word, kind, starts_definition, words, words_and_comments};
use crate::source::markup::NO_INDENT;
use crate::source::{Lexeme, LineShape};

/// Whether more must follow this word, because no statement ends with it.
fn dangles(word: &Word<'_>) -> bool {
    use Rule::{arrow, colon, dot, equals, in_word, lambda, let_word, step};
    matches!(word.as_rule(), dot | arrow | equals | colon | step | lambda | let_word | in_word)
        || word.as_str() == "|"
}

/// Whether this word continues a statement, because none starts with it.
fn continues(word: &Word<'_>) -> bool {
    use Rule::{arrow, colon, dot, equals, in_word, step};
    matches!(word.as_rule(), dot | arrow | equals | colon | step | in_word)
        || matches!(word.as_str(), "|" | "where")
}

/// The text of a statement, with a `;` before each line that starts one more definition of a `let … in`.
pub(super) fn with_semicolons<'t>(text: &'t str, words: &[Word<'_>]) -> Cow<'t, str> {
    let offset = words[0].range().start;
    let mut statement = Cow::from(&text[offset..words[words.len() - 1].range().end]);
    let last_in = words.iter().rposition(|word| word.as_rule() == Rule::in_word).unwrap_or(0);
    for index in 1..last_in {
        let (previous, word) = (&words[index - 1], &words[index]);
        let gap = previous.range().end..word.range().start;
        if text[gap.clone()].contains('\n')
            && !dangles(previous)
            && previous.as_rule() != Rule::semicolon
            && matches!(word.as_rule(), Rule::word | Rule::number | Rule::sign)
            && starts_definition(text, &words[index..])
        {
            let semicolon = [";", &" ".repeat(gap.len() - 1)].concat();
            statement.to_mut().replace_range(gap.start - offset..gap.end - offset, &semicolon);
        }
    }
    statement
}

/// Whether the words start with `eval NAME :` or `conf NAME :`.
fn starts_block(words: &[Word<'_>]) -> bool {
    let [first, _name, third, ..] = words else { return false };
    matches!(first.as_str(), "eval" | "conf") && third.as_rule() == Rule::colon
}

/// Whether the text is in Elsa's format.
pub fn has_block(text: &str) -> bool {
    let may_start_one = |line: &str| matches!(line.split_whitespace().next(), Some("eval" | "conf"));
    text.lines().any(may_start_one) && words(text).windows(3).any(starts_block)
}

/// The words of each statement. One ends at `;`, or before a line that is indented no further than it is.
pub(super) fn split(text: &str, words: &[Word<'_>]) -> Vec<Range<usize>> {
    let (mut starts, mut open_lets) = (vec![0], Vec::new());
    let (mut depth, mut statement_indentation) = (0, 0);
    for (index, word) in words.iter().enumerate() {
        let previous = index.checked_sub(1).map(|previous| &words[previous]);
        let gap = &text[previous.map_or(0, |previous| previous.range().end)..word.range().start];
        let indentation = indentation(gap, previous);
        let is_definition = words.get(index + 1).is_some_and(|next| next.as_rule() == Rule::equals);
        let is_new_line = indentation.is_some_and(|indentation| {
            // Elsa ignores layout, so in a block only an empty line separates two terms.
            let is_separated =
                !starts_block(&words[starts[starts.len() - 1]..]) || gap.matches('\n').count() > 1;
            indentation <= statement_indentation && is_separated
                || is_definition
                || word.as_rule() == Rule::let_word
        });
        match previous {
            None => statement_indentation = indentation.unwrap_or(0),
            Some(previous) if starts_block(&words[index..]) && previous.as_rule() != Rule::lambda => {
                starts.push(index);
                (depth, statement_indentation) = (0, indentation.unwrap_or(0));
            }
            Some(previous) if depth > 0 || dangles(previous) => {}
            Some(previous) if previous.as_rule() == Rule::semicolon || is_new_line && !continues(word) => {
                starts.push(index);
                statement_indentation = indentation.unwrap_or(statement_indentation);
            }
            Some(_) => {}
        }
        depth += kind(word).opens();
        // An `in` shows that all since its `let` was one statement.
        match word.as_rule() {
            Rule::let_word => open_lets.push((starts.len(), statement_indentation)),
            Rule::in_word if let Some((statements, indentation)) = open_lets.pop() => {
                starts.truncate(statements);
                statement_indentation = indentation;
            }
            _ => {}
        }
    }
    let ends = starts.iter().skip(1).copied().chain([words.len()]);
    let without_semicolons = |(&start, end): (&usize, usize)| {
        let semicolons = words[start..end].iter().rev().take_while(|word| word.as_rule() == Rule::semicolon);
        start..end - semicolons.count()
    };
    starts.iter().zip(ends).map(without_semicolons).filter(|statement| !statement.is_empty()).collect()
}

/// How far the word after this gap is indented. `None` unless it is the first word of its line.
fn indentation(gap: &str, previous: Option<&Word<'_>>) -> Option<usize> {
    let line_start = match gap.rsplit_once('\n') {
        Some((_, line_start)) => line_start,
        None if previous.is_none() => gap,
        None => return None,
    };
    Some(line_start.chars().take_while(|&c| c.is_whitespace() && c != NO_INDENT).count())
}

pub fn lexemes(text: &str) -> Vec<Lexeme> {
    words_and_comments(&with_comments_marked(text))
        .map(|word| Lexeme { kind: kind(&word), range: word.range() })
        .collect()
}

/// `None` for a line with nothing but space and comments.
pub fn line_shape(line: &str) -> Option<LineShape> {
    let line = with_comments_marked(line);
    let words = words(&line);
    let opens = words.iter().map(|word| kind(word).opens()).sum();
    let is_defined_here = words.get(1).is_some_and(|second| second.as_rule() == Rule::equals);
    Some(LineShape {
        continues: continues(words.first()?) && !is_defined_here,
        opens,
        dangles: dangles(words.last()?),
    })
}

pub fn is_unfinished(text: &str) -> bool {
    let opens_comment =
        |word: &Word<'_>| ["{-", "/*"].iter().any(|open| text[word.range().start..].starts_with(open));
    let is_in_comment = words(text).iter().any(opens_comment);
    is_in_comment
        || line_shape(text).is_some_and(|shape| shape.opens > 0 || shape.opens == 0 && shape.dangles)
}
