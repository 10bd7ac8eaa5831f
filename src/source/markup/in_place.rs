//! A λ-term that was pasted from LaTeX or HTML, as plain text of the same length, so that places in it still hold.

use std::borrow::Cow;
use std::iter::repeat_n;

use super::{html, latex};

/// A space to the grammar, but no indentation.
pub const NO_INDENT: char = '\r';

pub fn plain_in_place(text: &str) -> Cow<'_, str> {
    let pieces = if is_latex(text) {
        from_latex(text)
    } else if text.contains("</") || text.contains("&lambda;") {
        from_html(text)
    } else {
        return text.into();
    };
    let mut plain = String::with_capacity(text.len());
    for (offset, piece) in pieces {
        // A subscript or a prime belongs to the name before it, however much markup stood between them.
        let is_suffix = piece.starts_with(['_', '\'']) || plain.ends_with('_');
        if !(is_suffix && text.get(plain.len()..offset).is_some_and(str::is_ascii)) {
            pad(&mut plain, offset);
        }
        plain += &piece;
    }
    pad(&mut plain, text.len());
    // A macro may print more than its name has room for.
    if plain.len() == text.len() { plain.into() } else { text.into() }
}

/// Outside LaTeX, any command could be a λ and its binder.
fn is_latex(text: &str) -> bool {
    let is_in_dollars =
        text.trim_start().starts_with('$') && text.matches('$').count() > 1 && !text.contains("$ =");
    is_in_dollars || [r"\lambda", r"\,", r"\;"].iter().any(|sign| text.contains(sign))
}

fn pad(plain: &mut String, length: usize) {
    let is_line_start = plain.is_empty() || plain.ends_with(['\n', NO_INDENT]);
    plain.extend(repeat_n(if is_line_start { NO_INDENT } else { ' ' }, length.saturating_sub(plain.len())));
}

/// Braces are brackets in λ-notation, so they stay unless they hold one word at most.
fn from_latex(text: &str) -> Vec<(usize, String)> {
    let (mut printed, mut open): (Vec<(usize, String)>, Vec<usize>) = (Vec::new(), Vec::new());
    for (offset, piece) in latex::pieces(text) {
        let piece = match piece {
            latex::Piece::Text(text) | latex::Piece::Unknown(text) => text,
            latex::Piece::Newline => "\n".into(),
            latex::Piece::NextCell => "&".into(),
            latex::Piece::OpenGroup => {
                open.push(printed.len());
                "{".into()
            }
            latex::Piece::CloseGroup => match open.pop() {
                Some(start) if printed[start + 1..].iter().all(|(_, text)| is_part_of_word(text)) => {
                    printed.remove(start);
                    continue;
                }
                _ => "}".into(),
            },
            _ => continue,
        };
        printed.push((offset, piece));
    }
    printed
}

fn is_part_of_word(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || "-_'.:".contains(c))
}

fn from_html(text: &str) -> Vec<(usize, String)> {
    let printed = |(offset, piece): (usize, html::Piece)| match piece {
        html::Piece::Text(text) => Some((offset, text)),
        html::Piece::Newline => Some((offset, "\n".into())),
        html::Piece::Open(tag) if tag.name == "sub" => Some((offset, "_".into())),
        _ => None,
    };
    html::pieces(text).into_iter().filter_map(printed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_stay_where_they_were() {
        for (written, words) in [
            (r"$(\lambda x_{1}.\,x_{1})\;\mathit{succ}$", "(λ x_1 . x_1 ) succ"),
            ("(&lambda;x<sub>1</sub>.x<sub>1</sub>) y", "(λ x_1 .x_1 ) y"),
            (r"{\lambda x.x} y", "{λ x.x} y"),
        ] {
            let plain = plain_in_place(written);
            assert_eq!(plain.len(), written.len(), "{written}");
            assert_eq!(plain.split_whitespace().collect::<Vec<_>>().join(" "), words);
        }
    }
}
