//! Fits cells into a width on a terminal, by leaving items out and by breaking lines.
//!
//! An item is a run of tokens with no gap in it, such as `e₁=[4/x]e₀`. An elision is the `…` that stands for
//! what is left out.

use std::mem;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::trace::{Cell, Keep, Role, Token};

/// No cell takes more lines than this.
const MOST_LINES: usize = 6;
/// So many tokens after a `[` are kept on the same line as it.
const LONGEST_BINDING: usize = 8;

/// How many columns of a terminal the text takes.
pub fn columns(text: &str) -> usize {
    // Nearly all that a table holds is Latin, Greek or a script. These take one column each, so they can be
    // counted, which is faster than looking each one up.
    let mut count = 0;
    for c in text.chars() {
        if !matches!(c, ' '..='~' | '®'..='ʸ' | 'Α'..='ω' | 'ᵃ'..='ᶻ' | '⁰'..='ₙ') {
            return text.width();
        }
        count += 1;
    }
    count
}

/// Divides the `available` width among a table's columns. The narrow ones get all that they want, and the
/// wide ones get equal parts of the rest.
pub fn share(wanted: &[usize], least: &[usize], available: usize) -> Vec<usize> {
    let limited_to =
        |limit: usize| wanted.iter().zip(least).map(move |(&wanted, &least)| wanted.min(limit).max(least));
    let widest = wanted.iter().copied().max().unwrap_or(0).min(available);
    let limit = (0..=widest).rev().find(|&limit| limited_to(limit).sum::<usize>() <= available);
    limited_to(limit.unwrap_or(0)).collect()
}

/// The lines that show a cell in `width` columns.
pub fn fit(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Vec<Cell> {
    if cell.text().len() <= width || columns(cell.text()) <= width {
        return vec![cell.clone()];
    }
    let kept = match keep {
        Keep::Left => keep_start(cell, width, width, elision),
        Keep::Right => keep_start(&cell.reversed(), width, width, elision).reversed(),
        Keep::Lines => {
            let room = width * (MOST_LINES - 1);
            keep_start(&start_near_mark(cell, room, elision), room, width, elision)
        }
    };
    wrap(&kept, width)
}

/// The cell on one line. If it is too wide, only the end that `keep` names stays.
pub fn one_line(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Cell {
    if columns(cell.text()) <= width { cell.clone() } else { with_elision(cell, width, keep, elision) }
}

/// An elision, and as many tokens as fit beside it.
pub fn with_elision(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Cell {
    if keep == Keep::Right {
        return with_elision(&cell.reversed(), width, Keep::Left, elision).reversed();
    }
    let mut kept = Cell::default();
    let mut used = columns(elision.text);
    for token in cell.tokens() {
        used += columns(token.text);
        if used > width {
            break;
        }
        kept.push_token(token);
    }
    kept.push_token(elision);
    kept
}

/// The first items, as many as fit in `room` columns. The very first item and all marked ones stay even if
/// they do not fit, unless they would fill more than `MOST_LINES` lines of `width`.
fn keep_start(cell: &Cell, room: usize, width: usize, elision: Token<'_>) -> Cell {
    if columns(cell.text()) <= room {
        return cell.clone();
    }
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let last_needed = tokens.iter().rposition(|token| token.marked).unwrap_or(0);
    let room = room.saturating_sub(columns(elision.text) + 1);
    let most_room = width * MOST_LINES;
    let mut used = 0;
    // The tokens before this index are whole items.
    let mut end = 0;
    for (index, token) in tokens.iter().enumerate() {
        let used_before = used;
        used += columns(token.text);
        let is_needed = end <= last_needed;
        if is_needed && used > most_room {
            let (start, _) = split(token.text, most_room.saturating_sub(used_before));
            return tokens[..index]
                .iter()
                .copied()
                .chain([Token { text: start, ..*token }, elision])
                .collect();
        }
        if !is_needed && used > room {
            break;
        }
        if tokens.get(index + 1).is_none_or(|next| next.role == Role::Gap) {
            end = index + 1;
        }
    }
    let mut kept: Cell = tokens[..end].iter().copied().collect();
    if end < tokens.len() {
        kept.push_token(Token::GAP);
        kept.push_token(elision);
    }
    kept
}

/// Leaves out the start of a long cell, so that its marked part begins in the first third of the `room`.
fn start_near_mark(cell: &Cell, room: usize, elision: Token<'_>) -> Cell {
    if columns(cell.text()) <= room {
        return cell.clone();
    }
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let first_marked = tokens.iter().position(|token| token.marked).unwrap_or(0);
    let mut used = 0;
    for index in (0..first_marked).rev() {
        used += columns(tokens[index].text);
        if used > room / 3 {
            return [elision].into_iter().chain(tokens[index + 1..].iter().copied()).collect();
        }
    }
    cell.clone()
}

/// Breaks a cell into lines: between items if it can, else between tokens, and else inside a token.
pub fn wrap(cell: &Cell, width: usize) -> Vec<Cell> {
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let mut lines = Vec::new();
    let mut line = Cell::default();
    let mut used = 0;
    for (index, &token) in tokens.iter().enumerate() {
        if used > 0 && used + unbroken_width(token, &tokens[index + 1..]) > width {
            lines.push(mem::take(&mut line));
            used = 0;
            if token.role == Role::Gap {
                continue;
            }
        }
        let (mut piece, mut rest) = split(token.text, width);
        while !rest.is_empty() {
            lines.push(Cell::from_iter([Token { text: piece, ..token }]));
            (piece, rest) = split(rest, width);
        }
        line.push_token(Token { text: piece, ..token });
        used += columns(piece);
    }
    lines.push(line);
    lines
}

/// The width of a token, and of the `following` ones that should stay on its line.
fn unbroken_width(token: Token<'_>, following: &[Token<'_>]) -> usize {
    let rest_of_item = following.iter().take_while(|next| next.role != Role::Gap);
    match token.role {
        Role::Gap => 1 + rest_of_item.map(|next| columns(next.text)).sum::<usize>(),
        // A line should not end with the bracket that opens a binding.
        Role::Punctuation if token.text == "[" => {
            let binding = rest_of_item.take_while(|next| next.text != "[").take(LONGEST_BINDING);
            1 + binding.map(|next| columns(next.text)).sum::<usize>()
        }
        _ => columns(token.text),
    }
}

/// Splits a text after as many characters as fit in `width`, but after at least one.
fn split(text: &str, width: usize) -> (&str, &str) {
    let mut used = 0;
    for (index, c) in text.char_indices() {
        used += c.width().unwrap_or(0);
        if used > width && index > 0 {
            return text.split_at(index);
        }
    }
    (text, "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(text: &str, width: usize, keep: Keep) -> Vec<String> {
        fit(&Cell::words(text), width, keep, Token::ELISION).iter().map(Cell::to_string).collect()
    }

    #[test]
    fn a_wide_cell_keeps_whole_items_at_the_end_that_was_asked_for() {
        assert_eq!(lines("10 20 30 40", 8, Keep::Left), ["10 20 …"]);
        assert_eq!(lines("10 20 30 40", 8, Keep::Right), ["… 30 40"]);
        assert_eq!(lines("10 20 30 40", 8, Keep::Lines), ["10 20 30", "40"]);
    }

    #[test]
    fn narrow_columns_get_all_that_they_want() {
        assert_eq!(share(&[4, 50, 90], &[4, 4, 4], 64), [4, 30, 30]);
    }
}
