//! One line or one cell of an answer, in which LaTeX, HTML and Markdown may be mixed.

use pest::iterators::Pair;

use super::html::{self, Piece};
use super::latex;
use super::letters::look_alikes_made_plain;
use super::tokens::{Rule, tokens};

pub fn plain(text: &str) -> String {
    let text = look_alikes_made_plain(text);
    if !text.contains(['$', '\\', '<', '&', '~', '*', '`', '{']) {
        return text.into_owned();
    }
    // A string may hold a `$` or a backslash, and that makes no LaTeX of the text.
    let outside_strings: String = tokens(Rule::inline, &text)
        .filter(|token| !matches!(token.as_rule(), Rule::string | Rule::math))
        .map(|token| token.as_str())
        .collect();
    let text = if latex::has_command(&outside_strings) { latex::plain(&text).into() } else { text };
    // With no `\)` to close it, `\(` is a λ with a tuple for its parameter.
    let has_fences = text.contains(r"\)");
    let piece = |token: Pair<'_, Rule>| {
        if token.as_str() == r"\(" && !has_fences { Some(Piece::Text(r"\(".into())) } else { piece(token) }
    };
    let pieces = html::seen(tokens(Rule::inline, &text).filter_map(piece).enumerate());
    let line: String = pieces.iter().map(|(_, piece)| piece.in_line()).collect();
    look_alikes_made_plain(&with_short_subscripts(&line)).into_owned()
}

fn piece(token: Pair<'_, Rule>) -> Option<Piece> {
    let text = token.as_str();
    let inside = || token.clone().into_inner().next().map_or("", |inner| inner.as_str());
    Some(Piece::Text(match token.as_rule() {
        Rule::struck | Rule::backtick | Rule::math_fence => return None,
        Rule::math => latex::plain(inside()),
        Rule::escape => text[1..].into(),
        Rule::emphasis => {
            let indentation = text.len() - text.trim_start().len();
            " ".repeat(indentation) + &plain(inside())
        }
        _ => return html::piece(token),
    }))
}

/// `e_1` for `e _{1}`, so that a name with a subscript is one word.
fn with_short_subscripts(text: &str) -> String {
    let mut pieces = text.split("_{");
    let mut short = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('}') {
            Some((digits, rest))
                if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                let gap = if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) { " " } else { "" };
                short.truncate(short.trim_end_matches(' ').len());
                short.extend(["_", digits, gap, rest]);
            }
            _ => short.extend(["_{", piece]),
        }
    }
    short
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_markup_gives_the_same_text() {
        for written in
            ["e_1", "$e_{1}$", r"\mathbf{e}_1", "e <sub>1</sub>", "`e_1`", "**e_1**", "<b>𝑒</b>_{1}"]
        {
            assert_eq!(plain(written), "e_1", "{written}");
        }
    }

    #[test]
    fn what_is_struck_out_is_left_out() {
        for written in
            ["~~9~~5", "<del>9</del>5", r"$\cancel{9}5$", "<span style=\"display: none\">9</span>5"]
        {
            assert_eq!(plain(written), "5", "{written}");
        }
    }

    #[test]
    fn notation_that_looks_like_markup_stays() {
        for text in
            ["'<b>$x$' e0", "(**2) (**3)", "<0 lambda 1 x>", r"\x.\_.x", "* γ Y* n", "$ e0", "<(E, s), [s]>"]
        {
            assert_eq!(plain(text), text);
        }
    }
}
