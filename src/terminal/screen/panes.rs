//! Lays the screen out: the table, what is said of the row, and the panes beside or below them.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::paint::{faint, pointer, wrapped};
use super::table::Table;
use crate::render::{self, Format, Look, fit};
use crate::source::printable;
use crate::trace::{Cell, Role};
use crate::tutor::view::View;

/// From this width on, the panes stand beside the table.
const WIDE: u16 = 140;
/// Below these, only the table is shown.
const SMALLEST_WITH_PANES: (u16, u16) = (40, 14);

pub struct Pane {
    pub title: &'static str,
    pub lines: Vec<Line<'static>>,
    /// The line to keep in sight.
    pub focus: usize,
}

/// `said` stands under the table. `extra` makes one more pane for a width.
pub fn draw(
    frame: &mut Frame<'_>,
    area: Rect,
    table: &mut Table,
    view: &View,
    said: &[Cell],
    extra: &dyn Fn(u16) -> Option<Pane>,
    look: Look,
) {
    let is_wide = area.width >= WIDE;
    let has_panes = area.width >= SMALLEST_WITH_PANES.0 && area.height >= SMALLEST_WITH_PANES.1;
    let pane_width = if is_wide { area.width * 3 / 10 } else { (area.width / 2).saturating_sub(1) };
    let mut panes = vec![source(view, pane_width, look)];
    panes.extend(
        [
            legend(view, pane_width, look),
            environments(view, pane_width, look),
            printed(view, pane_width, look),
            extra(pane_width),
        ]
        .into_iter()
        .flatten(),
    );

    let mut main = area;
    if has_panes && is_wide {
        let side;
        [main, side] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(pane_width)]).spacing(2).areas(area);
        stack(frame, side, panes, look);
    } else if has_panes {
        let right = panes.split_off(if view.legend.is_empty() || panes.len() == 2 { 1 } else { 2 });
        // The height does not follow the panes' content, or the table would jump about.
        let is_sparse = view.legend.len() < 3
            && view.environments.nodes.is_empty()
            && right.len() < 2
            && extra(pane_width).is_none();
        let height = if is_sparse { area.height / 4 } else { area.height * 9 / 20 };
        let below;
        [main, below] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(area);
        let halves: [Rect; 2] = Layout::horizontal([Constraint::Fill(1); 2]).spacing(2).areas(below);
        stack(frame, halves[0], panes, look);
        stack(frame, halves[1], right, look);
    }

    let lines: Vec<Line<'_>> =
        said.iter().flat_map(|cell| wrapped(cell, ["", "  "], main.width, look)).collect();
    let height = if main.height < 7 { 0 } else { (lines.len().max(2) as u16 + 1).min(main.height / 2) };
    let [above, below] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(main);
    table.draw(frame, above, view, look);
    stack(frame, below, vec![Pane { title: "", lines, focus: 0 }], look);
}

/// Panes one under another. The short get all the lines they want, and the long share the rest.
pub fn stack(frame: &mut Frame<'_>, area: Rect, panes: Vec<Pane>, look: Look) {
    let wanted: Vec<usize> = panes.iter().map(|pane| pane.lines.len() + 1).collect();
    let heights = fit::share(&wanted, &vec![0; panes.len()], area.height.into());
    let mut top = area.y;
    for (Pane { title, lines, focus }, height) in panes.into_iter().zip(heights) {
        let (shown, stroke) = (height.saturating_sub(1), if look.ascii { "-" } else { "─" });
        let first = focus.saturating_sub(shown / 2).min(lines.len().saturating_sub(shown));
        let mut title = look.say(title);
        if lines.len() > shown && !title.is_empty() {
            title += &format!(" ({}-{} of {})", first + 1, first + shown, lines.len());
        }
        let title = if title.is_empty() { title } else { format!(" {title} ") };
        let rule = Line::from(vec![
            faint(stroke),
            Span::styled(title, Modifier::BOLD),
            faint(stroke.repeat(area.width.into())),
        ]);
        let text: Vec<Line<'_>> =
            [rule].into_iter().chain(lines.into_iter().skip(first).take(shown)).collect();
        frame.render_widget(Paragraph::new(text), Rect { y: top, height: height as u16, ..area });
        top += height as u16;
    }
}

fn source(view: &View, width: u16, look: Look) -> Pane {
    let cells = render::source_lines(&view.source, view.row().place.as_ref(), look);
    let lines: Vec<Line<'_>> = cells.iter().flat_map(|line| wrapped(line, ["", "  "], width, look)).collect();
    let is_marked = |line: &Line<'_>| {
        line.spans.iter().any(|span| span.style.add_modifier.contains(Modifier::UNDERLINED))
    };
    Pane { title: "source", focus: lines.iter().position(is_marked).unwrap_or(0), lines }
}

fn legend(view: &View, width: u16, look: Look) -> Option<Pane> {
    const MOST_LINES: usize = 200;
    let has_deltas = view.legend.first()?.text().starts_with('δ');
    let mut pane = Pane {
        title: if has_deltas { "control structures" } else { "definitions" },
        lines: Vec::new(),
        focus: 0,
    };
    let first = view.running_line.map_or(0, |running| running.saturating_sub(MOST_LINES / 2));
    for (index, line) in view.legend.iter().enumerate().skip(first).take(MOST_LINES) {
        let is_running = view.running_line == Some(index);
        if is_running {
            pane.focus = pane.lines.len();
        }
        pane.lines.extend(wrapped(
            line,
            [if is_running { pointer(look) } else { "  " }, "       "],
            width,
            look,
        ));
    }
    Some(pane)
}

pub fn environments(view: &View, width: u16, look: Look) -> Option<Pane> {
    view.environments.nodes.first()?;
    let (mut drawn, plain) =
        (Vec::new(), Look { colored: false, width: Some(usize::from(width).saturating_sub(2)), ..look });
    let mut tree = view.environments.clone();
    let current = tree.nodes.iter().position(|node| node.is_current);
    tree.nodes.iter_mut().for_each(|node| node.is_current = false);
    // The lines of the nodes before the current one tell where it is.
    let earlier =
        crate::trace::Tree { nodes: tree.nodes[..current.unwrap_or(0)].to_vec(), ..Default::default() };
    render::write_tree(Format::Table, &earlier, plain, &mut drawn).ok()?;
    let focus = drawn.drain(..).filter(|&byte| byte == b'\n').count();
    render::write_tree(Format::Table, &tree, plain, &mut drawn).ok()?;
    let line = |(index, text): (usize, &str)| match current.is_some() && index == focus {
        true => Line::styled(format!("{}{text}", pointer(look)), Modifier::BOLD),
        false => Line::raw(format!("  {text}")),
    };
    Some(Pane {
        title: "environments",
        lines: String::from_utf8_lossy(&drawn).lines().enumerate().map(line).collect(),
        focus,
    })
}

fn printed(view: &View, width: u16, look: Look) -> Option<Pane> {
    let line = |text: &str| {
        wrapped(&Cell::of(Role::Text, &printable(&text.replace('\t', "    "))), ["", ""], width, look)
    };
    let lines: Vec<Line<'_>> = view.printed.lines().flat_map(line).collect();
    (!lines.is_empty()).then(|| Pane { title: "printed", focus: lines.len(), lines })
}
