//! A line that starts with `;` is a comment, as in Scheme, unless it continues a `let … in`.

use std::borrow::Cow;

use super::grammar::Rule;
use super::words::{starts_definition, words};

/// The text with a `#` in place of each `;` that starts a comment, so that its offsets do not change.
pub fn with_comments_marked(text: &str) -> Cow<'_, str> {
    if !text.lines().any(|line| line.trim_start().starts_with(';')) {
        return text.into();
    }
    // Each open `let` has the lines that continue it if its `in` comes.
    let mut open_lets: Vec<Vec<usize>> = Vec::new();
    let (mut comments, mut line_end) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        line_end += line.len();
        let (line, start) = (line.trim_start(), line_end - line.trim_start().len());
        let words = words(line);
        if line.starts_with(';') {
            let rest = words.get(1..).unwrap_or_default();
            let fits_let = starts_definition(line, rest)
                || rest.first().is_none_or(|word| word.as_rule() == Rule::in_word);
            if fits_let && let Some(continuations) = open_lets.last_mut() {
                continuations.push(start);
            } else {
                comments.push(start);
                continue;
            }
        }
        for word in words {
            match word.as_rule() {
                Rule::let_word => open_lets.push(Vec::new()),
                Rule::in_word => drop(open_lets.pop()),
                _ => {}
            }
        }
    }
    let mut marked = text.to_owned();
    for start in comments.into_iter().chain(open_lets.into_iter().flatten()) {
        marked.replace_range(start..=start, "#");
    }
    marked.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_semicolon_starts_a_comment_only_outside_a_let() {
        for (text, marked) in [
            ("; a = b\n  ;; note\na; b", "# a = b\n  #; note\na; b"),
            ("let a = x\n  ; b = y\nin a", "let a = x\n  ; b = y\nin a"),
            ("let a = x\n; put b in\n; b = y in a", "let a = x\n# put b in\n; b = y in a"),
            ("let a = x\n; b = y\nlet c = a in c", "let a = x\n# b = y\nlet c = a in c"),
        ] {
            assert_eq!(with_comments_marked(text), marked);
        }
    }
}
