//! One state, set out for the stepper and the quiz: a line for each column.

use std::ops::Range;
use std::rc::Rc;

use super::{Look, fit};
use crate::source::{Place, Source};
use crate::trace::{Cell, Column, Role, Token};

/// The columns' names stand in a margin that is no wider than this.
const WIDEST_MARGIN: usize = 16;
/// The spaces on each side of a name in the margin.
const PADDING: usize = 2;
/// Of a long source, so many bytes are shown before the place, and twice as many after its start.
const BYTES_BEFORE: usize = 2000;

/// Each cell after the name of its column. Empty cells are left out.
pub fn state(columns: &[Column], cells: &[Cell], look: Look) -> String {
    let margin = columns.iter().map(|column| column.name.len() + 2 * PADDING).max().unwrap_or(0);
    let margin = margin.min(WIDEST_MARGIN);
    let mut text = String::new();
    for (column, cell) in columns.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
        let lines =
            fit::fit(&look.spell(cell.clone()), look.width_after(margin), column.keep, look.elision());
        for (index, line) in lines.iter().enumerate() {
            let name = if index == 0 { column.name } else { "" };
            let name = format!("{:PADDING$}{name:width$}", "", width = margin - PADDING);
            text += &marked_line(&look.faint(&name), margin, line, look);
        }
    }
    text
}

/// The source line, with the place marked.
pub fn excerpt(place: &Place, look: Look) -> String {
    let excerpt = place.excerpt();
    let number = format!("  {} | ", excerpt.line);
    let width = look.width.map_or(usize::MAX, |width| width.saturating_sub(number.len()));
    let [before, inside, after] = excerpt.fitted(width).map(|part| look.say_source(&part));
    let line = Cell::from_iter([
        Token { text: &before, role: Role::Name, marked: false },
        Token { text: &inside, role: Role::Name, marked: true },
        Token { text: &after, role: Role::Name, marked: false },
    ]);
    marked_line(&look.faint(&number), number.len(), &line, look)
}

/// The lines of a source around a place, with the place marked.
pub fn source_lines(source: &Rc<Source>, place: Option<&Place>, look: Look) -> Vec<Cell> {
    let (text, marked) = match place {
        Some(place) => (&place.source.text, place.range()),
        None => (&source.text, 0..0),
    };
    let shown = range_around(text, marked.start);
    let marked = marked.start..marked.end.min(shown.end);
    let mut lines = Vec::new();
    let mut line = Cell::default();
    for (part, is_marked) in
        [(shown.start..marked.start, false), (marked.clone(), true), (marked.end..shown.end, false)]
    {
        let part = look.say_source(&text[part]).replace('\t', "  ").replace('\r', "");
        for (index, piece) in part.split('\n').enumerate() {
            // The spaces that start a line are not marked.
            let mut is_indent = index > 0;
            if index > 0 {
                lines.push(std::mem::take(&mut line));
            }
            for token in Cell::words(piece).tokens() {
                is_indent &= token.role == Role::Gap;
                line.push_token(Token { marked: is_marked && !is_indent, ..token });
            }
        }
    }
    if !line.is_empty() {
        lines.push(line);
    }
    lines
}

/// The part of a source that is shown. It starts with a whole line if it can.
fn range_around(text: &str, place: usize) -> Range<usize> {
    let mut start = text.floor_char_boundary(place.saturating_sub(BYTES_BEFORE));
    if start > 0
        && let Some(line_end) = text[start..place].find('\n')
    {
        start += line_end + 1;
    }
    start..text.floor_char_boundary(place + 2 * BYTES_BEFORE)
}

/// A line after its margin. Without colour, a second line has `^` under what is marked.
fn marked_line(margin: &str, margin_width: usize, line: &Cell, look: Look) -> String {
    let mut text = format!("{margin}{}\n", look.paint(line));
    let carets = look.carets(line);
    if !look.colored && carets.contains('^') {
        text += &format!("{:margin_width$}{}\n", "", carets.trim_end());
    }
    text
}
