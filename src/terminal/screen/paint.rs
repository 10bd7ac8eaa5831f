//! Cells as styled lines of the screen.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};

use super::display::Field;
use crate::render::{Look, fit};
use crate::source::printable;
use crate::trace::{Cell, Role};

/// A cell that is spelled already. What is marked shows without colour too.
pub fn spans(cell: &Cell, look: Look) -> Vec<Span<'static>> {
    let color = |role: Role| match role {
        _ if !look.colored => Color::Reset,
        Role::Function | Role::FreshName => Color::Magenta,
        Role::Environment => Color::Green,
        Role::Sign => Color::LightBlue,
        Role::Constant | Role::Text => Color::Cyan,
        _ => Color::Reset,
    };
    let span = |token: crate::trace::Token<'_>| {
        let emphasis = if token.marked { Modifier::BOLD | Modifier::UNDERLINED } else { Modifier::empty() };
        Span::styled(token.text.to_owned(), Style::new().fg(color(token.role)).add_modifier(emphasis))
    };
    cell.tokens().map(span).collect()
}

/// The cell on as many lines as it takes. `first` and `rest` stand before them.
pub fn wrapped(cell: &Cell, [first, rest]: [&str; 2], width: u16, look: Look) -> Vec<Line<'static>> {
    let lines =
        fit::wrap(&look.spell(cell.clone()), usize::from(width).saturating_sub(fit::columns(rest)).max(1));
    let starts = [first].into_iter().chain(std::iter::repeat(rest));
    starts
        .zip(&lines)
        .map(|(start, line)| Line::from([vec![Span::raw(start.to_owned())], spans(line, look)].concat()))
        .collect()
}

pub fn pointer(look: Look) -> &'static str {
    if look.ascii { "> " } else { "▶ " }
}

pub fn faint(text: impl Into<String>) -> Span<'static> {
    Span::styled(text.into(), Modifier::DIM)
}

/// `left` stands out; `right` gives way, a key at a time, if there is no room for both.
pub fn status_line(frame: &mut Frame<'_>, area: Rect, left: &str, keys: &[&str], look: Look) {
    let left = format!(" {} ", look.say(&printable(left)));
    let mut keys: Vec<String> =
        keys.iter().map(|key| if look.ascii { key.replace("←→", "arrows") } else { (*key).into() }).collect();
    let room = usize::from(area.width).saturating_sub(fit::columns(&left) + 1);
    while keys.len() > 1 && fit::columns(&keys.join("  ")) > room {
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
    let mut before = field.before.as_str();
    while fit::columns(before) > room {
        before = &before[before.ceil_char_boundary(1)..];
    }
    let typed = printable(&format!("{before}{}", field.after)).into_owned();
    frame.render_widget(
        Line::from(vec![Span::styled(prompt.to_owned(), Modifier::BOLD), Span::raw(typed)]),
        area,
    );
    frame.set_cursor_position((area.x + (fit::columns(prompt) + fit::columns(before)) as u16, area.y));
}
