//! Where a term may end, and a comment on it begin.

use super::lines::{Label, Rule, parse};

const MOST_COMMENT_STARTS: usize = 8;

/// What parts a comment from its term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Border {
    /// A wide gap, or a sign such as `,`.
    Clear,
    /// The comment is in brackets, as an operand may be too.
    Brackets,
    OneSpace,
}

pub struct Comment<'t> {
    /// What stands before it.
    pub term: &'t str,
    pub text: &'t str,
    pub border: Border,
    /// The rules that it names.
    pub labels: Vec<Label>,
    /// Its other words of two or more letters.
    pub words: Vec<&'t str>,
}

/// Each way to cut the text into a term and a comment.
pub fn possible_comments(text: &str) -> Vec<Comment<'_>> {
    let starts = parse(Rule::with_comments, text).unwrap_or_default();
    let comments = starts.iter().take(MOST_COMMENT_STARTS).map(|start| {
        let (term, comment) = text.split_at(start.range().start);
        let words = parse(Rule::comment_words, comment).unwrap_or_default();
        Comment {
            term,
            text: comment.trim(),
            border: match start.as_rule() {
                Rule::comment_start => Border::Clear,
                Rule::last_bracket => Border::Brackets,
                _ => Border::OneSpace,
            },
            labels: words.iter().filter_map(Label::of).collect(),
            words: words
                .iter()
                .filter(|word| word.as_rule() == Rule::long_word)
                .map(|word| word.as_str())
                .collect(),
        }
    });
    comments.collect()
}
