//! Fits cells into so many columns, by leaving items out and by breaking lines.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::trace::{Cell, Keep, Role, Token};

const MOST_LINES: usize = 6;
/// In tokens.
const LONGEST_BINDING: usize = 8;

pub fn columns(text: &str) -> usize {
    // Latin, Greek and the scripts are one column each, and nearly all that a table holds.
    let is_narrow = |c: char| matches!(c, ' '..='~' | '®'..='ʸ' | 'Α'..='ω' | 'ᵃ'..='ᶻ' | '⁰'..='ₙ');
    text.chars().try_fold(0, |count, c| is_narrow(c).then_some(count + 1)).unwrap_or_else(|| text.width())
}

/// Shares `available` columns out. The narrow get all they want, and the wide split what is left.
pub fn share(wanted: &[usize], least: &[usize], available: usize) -> Vec<usize> {
    let capped =
        |cap: usize| wanted.iter().zip(least).map(move |(&wanted, &least)| wanted.min(cap).max(least));
    let widest = wanted.iter().copied().max().unwrap_or(0).min(available);
    let cap = (0..=widest).rev().find(|&cap| capped(cap).sum::<usize>() <= available);
    capped(cap.unwrap_or(0)).collect()
}

/// The lines that show a cell in `width` columns. `elision` stands for what is left out.
pub fn fit(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Vec<Cell> {
    if cell.text().len() <= width || columns(cell.text()) <= width {
        return vec![cell.clone()];
    }
    let kept = match keep {
        Keep::Left => keep_start(cell, width, width, elision),
        Keep::Right => keep_start(&cell.reversed(), width, width, elision).reversed(),
        Keep::Lines => {
            let budget = width * (MOST_LINES - 1);
            keep_start(&from_near_mark(cell, budget, elision), budget, width, elision)
        }
    };
    wrap(&kept, width)
}

/// The cell on one line, without what does not fit at the end that `keep` cares less for.
pub fn one_line(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Cell {
    if columns(cell.text()) <= width { cell.clone() } else { with_elision(cell, width, keep, elision) }
}

/// As many tokens as fit beside an elision.
pub fn with_elision(cell: &Cell, width: usize, keep: Keep, elision: Token<'_>) -> Cell {
    let (cell, mut used) =
        (if keep == Keep::Right { cell.reversed() } else { cell.clone() }, columns(elision.text));
    let fits = |token: &Token<'_>| {
        used += columns(token.text);
        used <= width
    };
    let kept: Cell = cell.tokens().take_while(fits).chain([elision]).collect();
    if keep == Keep::Right { kept.reversed() } else { kept }
}

/// The whole items that fit in `budget` columns. The first item and the marked ones may take a few lines more.
fn keep_start(cell: &Cell, budget: usize, width: usize, elision: Token<'_>) -> Cell {
    if columns(cell.text()) <= budget {
        return cell.clone();
    }
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let needed = tokens.iter().rposition(|token| token.marked).unwrap_or(0);
    let (budget, most) = (budget.saturating_sub(columns(elision.text) + 1), width * MOST_LINES);
    let (mut used, mut end) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        used += columns(token.text);
        if used > most && end <= needed {
            let mut kept: Cell = tokens[..index].iter().copied().collect();
            let spare = (most + columns(token.text)).saturating_sub(used);
            kept.push_token(Token { text: split(token.text, spare).0, ..*token });
            kept.push_token(elision);
            return kept;
        }
        if used > budget && end > needed {
            break;
        }
        if tokens.get(index + 1).is_none_or(|next| next.role == Role::Gap) {
            end = index + 1;
        }
    }
    let rest = (end < tokens.len()).then_some([Token::GAP, elision]);
    tokens[..end].iter().copied().chain(rest.into_iter().flatten()).collect()
}

/// Leaves out the start of a cell if the marked part would otherwise be out of sight.
fn from_near_mark(cell: &Cell, budget: usize, elision: Token<'_>) -> Cell {
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let mark = tokens.iter().position(|token| token.marked).filter(|_| columns(cell.text()) > budget);
    let mut used = 0;
    let start = (0..mark.unwrap_or(0)).rev().find(|&index| {
        used += columns(tokens[index].text);
        used > budget / 3
    });
    match start {
        Some(start) => [elision].into_iter().chain(tokens[start + 1..].iter().copied()).collect(),
        None => cell.clone(),
    }
}

/// Breaks between items if it can, between tokens if it must, and within a token if nothing else helps.
pub fn wrap(cell: &Cell, width: usize) -> Vec<Cell> {
    let tokens: Vec<Token<'_>> = cell.tokens().collect();
    let (mut lines, mut line, mut used) = (Vec::new(), Cell::default(), 0);
    for (index, &token) in tokens.iter().enumerate() {
        let next_item = || tokens[index + 1..].iter().take_while(|next| next.role != Role::Gap);
        let needs = match token.role {
            Role::Gap => 1 + next_item().map(|next| columns(next.text)).sum::<usize>(),
            // A line should not end with the bracket that opens a binding.
            Role::Punctuation if token.text == "[" => {
                let binding = next_item().take_while(|next| next.text != "[").take(LONGEST_BINDING);
                1 + binding.map(|next| columns(next.text)).sum::<usize>()
            }
            _ => columns(token.text),
        };
        if used > 0 && used + needs > width {
            lines.push(std::mem::take(&mut line));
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

/// At least one character, and then as many as fit.
fn split(text: &str, width: usize) -> (&str, &str) {
    let mut used = 0;
    let overflow = text.char_indices().find(|&(index, c)| {
        used += c.width().unwrap_or(0);
        used > width && index > 0
    });
    text.split_at(overflow.map_or(text.len(), |(index, _)| index))
}
