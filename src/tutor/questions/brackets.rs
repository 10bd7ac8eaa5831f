//! Reads a tree that is written with brackets: `gamma(f, 2)`, `(gamma f 2)` or `[gamma [f] [2]]`.

use super::label::{is_inner, is_label};
use super::outline::WrittenNode;
use super::parts::Line;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Open,
    Close,
    Comma,
    Label(&'a str),
}

/// `None` unless the lines are one such tree, whose root has children and is no name or value.
pub fn nodes<'a>(lines: &[Line<'a>]) -> Option<Vec<WrittenNode<'a>>> {
    let mut tokens = Vec::new();
    for &line in lines {
        tokens.extend(tokens_of(line.text)?.into_iter().map(|token| (line, token)));
    }
    // Each label stands either after its opening bracket or before it, as the root's does.
    let is_label_inside = tokens.first()?.1 == Token::Open;
    let (mut nodes, mut open) = (Vec::new(), 0_usize);
    for (at, &(line, token)) in tokens.iter().enumerate() {
        let previous = at.checked_sub(1).map(|before| tokens[before].1);
        let next = tokens.get(at + 1).map(|next| next.1);
        let is_head = is_label_inside && previous == Some(Token::Open);
        let label = match token {
            Token::Open if is_head => return None,
            Token::Open => {
                let follows_label = matches!(previous, Some(Token::Label(_) | Token::Comma));
                (is_label_inside || follows_label).then_some(())?;
                open += 1;
                continue;
            }
            Token::Close => {
                open = open.checked_sub(1).filter(|&open| (open == 0) == next.is_none())?;
                continue;
            }
            Token::Comma if is_head || !is_label_inside && next == Some(Token::Open) => ",",
            Token::Comma => continue,
            Token::Label(label) => label,
        };
        nodes.push(WrittenNode { line, depth: open - usize::from(is_head), label });
    }
    let [root, below @ ..] = &nodes[..] else { return None };
    let is_tree = open == 0
        && is_inner(root.label)
        && !below.is_empty()
        && below.iter().all(|node| node.depth > 0 && is_label(node.label));
    is_tree.then_some(nodes)
}

/// Whether a line that looks like words may be the first of such a tree.
pub fn starts_tree(line: &str) -> bool {
    matches!(tokens_of(line).as_deref(), Some([Token::Open, Token::Label(root), ..] | [Token::Label(root), Token::Open, ..]) if is_inner(root))
}

fn tokens_of(line: &str) -> Option<Vec<Token<'_>>> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            '(' if rest.starts_with("()") => (Token::Label("()"), 2),
            '(' | '[' => (Token::Open, 1),
            ')' | ']' => (Token::Close, 1),
            ',' => (Token::Comma, 1),
            _ => {
                let length = label_length(rest)?;
                (Token::Label(&rest[..length]), length)
            }
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Some(tokens)
}

/// `None` if a string is left open.
fn label_length(text: &str) -> Option<usize> {
    if text.starts_with("<()>") {
        return Some("<()>".len());
    }
    let (mut is_in_string, mut is_escaped) = (false, false);
    for (at, c) in text.char_indices() {
        if !is_in_string && (c.is_whitespace() || "()[],".contains(c)) {
            return Some(at);
        }
        is_in_string ^= c == '\'' && !is_escaped;
        is_escaped = is_in_string && c == '\\' && !is_escaped;
    }
    (!is_in_string).then_some(text.len())
}
