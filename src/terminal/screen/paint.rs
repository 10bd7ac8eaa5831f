//! Cells as styled lines of the screen.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};

use super::input::Field;
use crate::render::{Look, fit};
use crate::source::printable;
use crate::trace::{Cell, Keep, Role, Token};

/// Styles a cell that has been through `Look::spell`. What is marked shows without colour too.
pub fn spans(cell: &Cell, look: Look) -> Vec<Span<'static>> {
    let color = |role: Role| match role {
        _ if !look.colored => Color::Reset,
        Role::Function | Role::FreshName => Color::Magenta,
        Role::Environment => Color::Green,
        Role::Sign => Color::LightBlue,
        Role::Constant | Role::Text => Color::Cyan,
        _ => Color::Reset,
    };
    let span = |token: Token<'_>| {
        let emphasis = match token {
            Token { marked: true, .. } => Modifier::BOLD | Modifier::UNDERLINED,
            Token { role: Role::Elision, .. } => Modifier::DIM,
            _ => Modifier::empty(),
        };
        Span::styled(token.text.to_owned(), Style::new().fg(color(token.role)).add_modifier(emphasis))
    };
    cell.tokens().map(span).collect()
}

/// The cell on as many lines as it takes. `first` and `rest` stand before them.
pub fn wrapped(cell: &Cell, [first, rest]: [&str; 2], width: u16, look: Look) -> Vec<Line<'static>> {
    let (cell, room) =
        (look.spell(cell.clone()), |start: &str| usize::from(width).saturating_sub(fit::columns(start)));
    let fits = fit::columns(cell.text()) <= room(first);
    let lines = if fits { vec![cell] } else { fit::wrap(&cell, room(first).min(room(rest)).max(1)) };
    let starts = [first].into_iter().chain(std::iter::repeat(rest));
    starts
        .zip(&lines)
        .map(|(start, line)| Line::from([vec![Span::raw(start.to_owned())], spans(line, look)].concat()))
        .collect()
}

/// The cell, spelled, without what does not fit on one line.
pub fn cut(cell: &Cell, width: usize, keep: Keep, look: Look) -> Cell {
    // Spelling shortens nothing, and a long cell is slow to spell.
    let short = fit::one_line(cell, 2 * width + 8, keep, look.elision());
    fit::one_line(&look.spell(short), width, keep, look.elision())
}

/// A line with `^` under what is marked in this one, if anything is.
pub fn carets(line: &Line<'_>) -> Option<Line<'static>> {
    let under = |span: &Span<'_>| if is_marked(span) { "^" } else { " " }.repeat(span.width());
    line.iter().any(is_marked).then(|| Line::raw(line.iter().map(under).collect::<String>()))
}

pub fn is_marked(span: &Span<'_>) -> bool {
    span.style.add_modifier.contains(Modifier::UNDERLINED)
}

pub fn pointer(look: Look) -> &'static str {
    if look.ascii { "> " } else { "▶ " }
}

pub fn faint(text: impl Into<String>) -> Span<'static> {
    Span::styled(text.into(), Modifier::DIM)
}

/// Draws `left` in bold, and the keys beside it. If they do not all fit, the last two are kept longest.
pub fn status_line(frame: &mut Frame<'_>, area: Rect, left: &str, keys: &[&str], look: Look) {
    let left = format!(" {} ", look.say(&printable(left)));
    let spelled = |key: &str| key.replace("←→", "arrows").replace("↑↓", "arrows");
    let mut keys: Vec<String> =
        keys.iter().map(|&key| if look.ascii { spelled(key) } else { key.into() }).collect();
    let room = usize::from(area.width).saturating_sub(fit::columns(&left) + 1);
    while !keys.is_empty() && fit::columns(&keys.join("  ")) + 2 > room {
        keys.remove(keys.len().saturating_sub(3));
    }
    let line = Line::from(vec![
        Span::styled(left, Modifier::BOLD),
        Span::raw(format!("{:>room$} ", keys.join("  "))),
    ]);
    frame.render_widget(line.style(Modifier::REVERSED), area);
}

/// Shows a line that is being typed, scrolled so that the cursor is in sight.
pub fn field(frame: &mut Frame<'_>, area: Rect, prompt: &str, field: &Field) {
    let room = usize::from(area.width).saturating_sub(fit::columns(prompt) + 1);
    let [before, after] =
        [&field.before, &field.after].map(|text| printable(&text.replace('\t', "|")).into_owned());
    let mut before = &before[before.ceil_char_boundary(before.len().saturating_sub(4 * room))..];
    while fit::columns(before) > room {
        before = &before[before.ceil_char_boundary(1)..];
    }
    let typed = format!("{before}{after}");
    frame.render_widget(
        Line::from(vec![Span::styled(prompt.to_owned(), Modifier::BOLD), Span::raw(typed)]),
        area,
    );
    frame.set_cursor_position((area.x + (fit::columns(prompt) + fit::columns(before)) as u16, area.y));
}
