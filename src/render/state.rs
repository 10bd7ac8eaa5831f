//! One state, set out for the stepper and the quiz: a line for each column.

use std::rc::Rc;

use super::{Look, fit};
use crate::source::{Place, Source};
use crate::trace::{Cell, Column, Role, Token};

const NAME_COLUMNS: usize = 14;

/// Empty cells are left out.
pub fn state(columns: &[Column], cells: &[Cell], look: Look) -> String {
    let margin = columns.iter().map(|column| column.name.len() + 4).max().unwrap_or(0).min(NAME_COLUMNS + 2);
    let width = look.width.map_or(usize::MAX, |width| width.saturating_sub(margin).max(12));
    let mut text = String::new();
    for (column, cell) in columns.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
        for (number, line) in
            fit::fit(&look.spell(cell.clone()), width, column.keep, look.elision()).iter().enumerate()
        {
            let name = format!("  {:1$}", if number == 0 { column.name } else { "" }, margin - 2);
            text += &marked_line(&look.faint(&name), margin, line, look);
        }
    }
    text
}

/// The source line, with the place marked.
pub fn excerpt(place: &Place, look: Look) -> String {
    let excerpt = place.excerpt();
    let number = format!("  {} | ", excerpt.line);
    let parts = excerpt.fitted(look.width.map_or(usize::MAX, |width| width.saturating_sub(number.len())));
    let parts = parts.map(|part| look.say_source(&part));
    let line =
        parts.iter().zip([false, true, false]).map(|(text, marked)| Token { text, role: Role::Name, marked });
    marked_line(&look.faint(&number), number.len(), &line.collect(), look)
}

/// The lines of a source around a place, with the place marked.
pub fn source_lines(source: &Rc<Source>, place: Option<&Place>, look: Look) -> Vec<Cell> {
    const BYTES_AROUND: usize = 2000;
    let (text, marked) = place.map_or((&source.text, 0..0), |place| (&place.source.text, place.range()));
    let start = text.floor_char_boundary(marked.start.saturating_sub(BYTES_AROUND));
    let start = text[start..marked.start].find('\n').filter(|_| start > 0).map_or(start, |at| start + at + 1);
    let end = text.floor_char_boundary(marked.start + 2 * BYTES_AROUND);
    let inner_end = marked.end.min(end);
    let mut lines = vec![Cell::default()];
    for (part, is_marked) in
        [(start..marked.start, false), (marked.start..inner_end, true), (inner_end..end, false)]
    {
        let part = look.say_source(&text[part]).replace('\t', "  ").replace('\r', "");
        for (index, piece) in part.split('\n').enumerate() {
            if index > 0 {
                lines.push(Cell::default());
            }
            let (last, mut is_indent) = (lines.len() - 1, index > 0);
            for token in Cell::words(piece).tokens() {
                is_indent &= token.role == Role::Gap;
                lines[last].push_token(Token { marked: is_marked && !is_indent, ..token });
            }
        }
    }
    lines.pop_if(|last| last.is_empty());
    lines
}

fn marked_line(start: &str, margin: usize, line: &Cell, look: Look) -> String {
    let carets = look.carets(line);
    let under = if look.colored || !carets.contains('^') {
        String::new()
    } else {
        format!("{:margin$}{}\n", "", carets.trim_end())
    };
    format!("{start}{}\n{under}", look.paint(line))
}
